//! Sets of values of the parameters: their equations in irreducible polynomials, and whether they are empty.

use super::case::{Case, Poly};
use crate::f4::{Basis, Method, System};
use crate::factor::Factoriser;
use crate::order::{Order, degree};
use crate::{Cancel, Error, Int, Random};

/// What the equations of a case come to.
pub enum Equations {
    /// They are irreducible, and the other conditions hold on a dense part of their largest components.
    Irreducible(Vec<Poly>),
    /// One of them has several factors, and these cases make up the given one. There are none if that is empty.
    Cases(Vec<Case>),
}

/// The arithmetic of conditions. All that it returns is normal, as the [`Factoriser`] has it.
pub struct Loci<'a> {
    /// The ring of all variables, with the order of the `weights`.
    ring: System,
    weights: Vec<u32>,
    pub factoriser: Factoriser,
    method: Method,
    /// Whether any answer so far rests on chance.
    pub by_chance: bool,
    cancel: &'a Cancel,
}

impl<'a> Loci<'a> {
    /// Any positive `weights` will do, but those for which the conditions are homogeneous are far quicker.
    pub fn new(ring: &System, weights: Vec<u32>, method: Method, cancel: &'a Cancel) -> Self {
        let factoriser = Factoriser::new(&ring.characteristic, ring.variables);
        let ring = System { order: Order::weighted(&weights), ..ring.with(Vec::new()) };
        Loci { ring, weights, factoriser, method, by_chance: false, cancel }
    }

    pub fn basis(&mut self, system: &System) -> Result<Basis, Error> {
        let basis = system.normalised()?.basis_by(&self.method, self.cancel)?;
        self.by_chance |= basis.rests_on_chance();
        Ok(basis)
    }

    pub fn normal(&self, f: &Poly) -> Result<Poly, Error> {
        self.factoriser.gcd(f, &Poly::zero(), self.cancel)
    }

    /// The distinct factors of `f` that are not `known`.
    pub fn factors(&self, f: &Poly, known: &[Poly]) -> Result<Vec<Poly>, Error> {
        let factors = self.factoriser.factors(f, self.cancel)?.into_iter().map(|factor| factor.0);
        Ok(factors.filter(|factor| !known.contains(factor)).collect())
    }

    /// Whether `f` vanishes wherever all of `zero` do.
    pub fn vanishes(&mut self, f: &Poly, zero: &[Poly]) -> Result<bool, Error> {
        if zero.is_empty() {
            return Ok(false);
        }
        let is_homogeneous =
            |g: &Poly| g.terms().all(|term| degree(&self.weights, term.1) == degree(&self.weights, &g.lead()[1..]));
        let system = self.ring.with(zero.to_vec()).normalised()?;
        let system = if f.degree() > 0 && zero.iter().chain([f]).all(is_homogeneous) {
            // On a cone, a value that is not zero can be scaled to 1.
            let less_one = self.ring.ring().add(f, &self.ring.ring().term(Int::from(-1).into(), &[]));
            system.with([zero, &[less_one]].concat()).normalised()?
        } else {
            system.localised(std::slice::from_ref(f))?
        };
        if system.is_rational() && !self.method.certify {
            // A prime decides, unless the proof is quick. The numbers on the way to 1 are long.
            if let Some(basis) = system.basis_if_easy(self.cancel)? {
                return Ok(basis.is_unit());
            }
            self.by_chance = true;
            return Ok(self.basis(&system.modular(&mut Random::new(self.method.seed)))?.is_unit());
        }
        Ok(self.basis(&system)?.is_unit())
    }

    fn dimension(&self, basis: &Basis) -> Result<Option<usize>, Error> {
        Ok(basis.hilbert_series(self.cancel)?.dimension_and_degree().map(|found| found.0))
    }

    /// A basis with the same zeros where none of `nonzero` vanishes, unless there are none. It is saturated only as far
    /// as it takes to show that: until each of `nonzero` lowers its dimension.
    pub fn closure(&mut self, zero: &[Poly], nonzero: &[Poly]) -> Result<Option<Vec<Poly>>, Error> {
        if zero.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let mut basis = self.basis(&self.ring.with(zero.to_vec()))?;
        let mut open = nonzero.to_vec();
        'saturating: while let Some(dimension) = self.dimension(&basis)? {
            let generators = basis.polynomials()?;
            for place in 0..open.len() {
                let section = self.basis(&self.ring.with([&generators, &open[place..=place]].concat()))?;
                if self.dimension(&section)? == Some(dimension) {
                    let f = open.remove(place);
                    if self.vanishes(&f, &generators)? {
                        return Ok(None);
                    }
                    let localised = self.ring.with(generators).localised(&[f])?;
                    let eliminated = self.basis(&System { order: Order::Eliminate(1), ..localised })?.polynomials()?;
                    let saturated = crate::groebner::contracted(&self.ring.ring(), &eliminated, 1)?;
                    basis = self.basis(&self.ring.with(saturated))?;
                    continue 'saturating;
                }
            }
            return generators.iter().map(|f| self.normal(f)).collect::<Result<_, _>>().map(Some);
        }
        Ok(None)
    }

    /// The equations of the values at which all of `zero` vanish and none of `nonzero`, which are irreducible.
    pub fn equations(&mut self, zero: &[Poly], nonzero: &[Poly]) -> Result<Equations, Error> {
        let mut zero = zero.to_vec();
        loop {
            let Some(closure) = self.closure(&zero, nonzero)? else { return Ok(Equations::Cases(Vec::new())) };
            let factors = closure.iter().map(|f| self.factors(f, nonzero)).collect::<Result<Vec<_>, _>>()?;
            let smaller = factors.iter().filter(|factors| factors.len() == 1 && !closure.contains(&factors[0]));
            zero = smaller.flatten().chain(&closure).cloned().collect();
            if zero.len() > closure.len() {
                continue;
            }
            let Some(fewest) = factors.iter().filter(|factors| factors.len() != 1).min_by_key(|factors| factors.len())
            else {
                return Ok(Equations::Irreducible(closure));
            };
            let case = |place: usize| Case {
                zero: [&closure, &fewest[place..=place]].concat(),
                nonzero: [nonzero, &fewest[..place]].concat(),
                not_all_zero: Vec::new(),
            };
            return Ok(Equations::Cases((0..fewest.len()).map(case).collect()));
        }
    }
}
