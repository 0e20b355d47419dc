//! The generic fibre over some independent variables `u`: an ideal of dimension zero over `k(u)`.
//!
//! See Gianni, Trager and Zacharias, "Gröbner bases and primary decomposition of polynomial ideals". Where a variable
//! is inseparable over `k(u)` it takes the place of one in `u`, as in MacLane's proof that a perfect field gives
//! separating transcendence bases. That lowers the degree of inseparability.

use super::Poly;
use super::finite;
use super::ideal::Ideal;
use super::projection::{Solved, substitute};
use super::slices::Degrees;
use super::workspace::Workspace;
use crate::f4::{Basis, System};
use crate::field::Field;
use crate::monomial::divides;
use crate::polynomial::{Block, Order};
use crate::{Cancel, Error, HilbertSeries, Int, Rational};

/// So many fibres in a row may rule out no degree, before the proof by degrees is given up.
const PATIENCE: usize = 12;

/// As many variables as the dimension, of which no leading monomial is a product; the earliest in `preference`.
pub fn independent(ideal: &Ideal, preference: &[usize], cancel: &Cancel) -> Result<Vec<usize>, Error> {
    let variables = ideal.system.variables;
    let mut supports: Vec<Vec<u32>> =
        ideal.basis.leading_monomials().map(|lead| lead.iter().map(|&e| e.min(1)).collect()).collect();
    let mut chosen = Vec::new();
    for &variable in preference {
        if chosen.len() == ideal.dimension {
            break;
        }
        let mut localised = supports.clone();
        localised.iter_mut().for_each(|support| support[variable] = 0);
        let keeps_dimension = localised == supports
            || (HilbertSeries::new(variables, localised.clone(), cancel)?.dimension_and_degree())
                .is_some_and(|size| size.0 == ideal.dimension);
        if keeps_dimension {
            chosen.push(variable);
            supports = localised;
        }
    }
    chosen.sort_unstable();
    Ok(chosen)
}

/// The variables, with the free ones last.
#[derive(Clone, PartialEq)]
pub struct Arrangement {
    places: Vec<usize>,
    bound: usize,
}

impl Arrangement {
    pub fn new(variables: usize, free: &[usize]) -> Arrangement {
        let places = (0..variables).filter(|v| !free.contains(v)).chain(free.iter().copied()).collect();
        Arrangement { places, bound: variables - free.len() }
    }

    pub fn free(&self) -> &[usize] {
        &self.places[self.bound..]
    }

    /// The system whose basis is one over the field of the free variables too.
    pub fn system(&self, system: &System) -> Result<System, Error> {
        let sizes = [self.bound, self.places.len() - self.bound];
        let order = Order::Blocks(sizes.map(|size| Block::weighted(&vec![1; size])).into());
        system.rewritten(system.variables, order, |exponents, _| self.places.iter().map(|&v| exponents[v]).collect())
    }

    /// The terms of an arranged polynomial whose bound part is `part`, without that; or all of it.
    fn restored(&self, f: &Poly, part: Option<&[u32]>, workspace: &Workspace<'_>) -> Result<Poly, Error> {
        workspace.ring.import(f, |exponents| {
            let mut restored = vec![0; exponents.len()];
            let skipped = part.map_or(0, <[u32]>::len);
            self.places.iter().zip(exponents).skip(skipped).for_each(|(&place, &e)| restored[place] = e);
            part.is_none_or(|part| exponents.starts_with(part)).then_some(restored)
        })
    }
}

/// A minimal basis over the field of the free variables.
pub struct GenericFibre {
    arrangement: Arrangement,
    /// In the arranged variables.
    elements: Vec<Poly>,
}

/// What an ideal is, if all its associated primes are finite over the free variables.
pub enum Verdict {
    Prime,
    /// Each minimal prime has just one of these, and the ideal has none.
    Factors(Vec<Poly>),
}

impl GenericFibre {
    /// From the basis of the [arranged system](Arrangement::system).
    pub fn new(arrangement: Arrangement, basis: &Basis) -> Result<GenericFibre, Error> {
        let bound = arrangement.bound;
        let mut elements = Vec::<Poly>::new();
        for f in basis.polynomials()? {
            if !elements.iter().any(|g| divides(&g.lead()[1..=bound], &f.lead()[1..=bound])) {
                elements.push(f);
            }
        }
        Ok(GenericFibre { arrangement, elements })
    }

    fn lead<'f>(&self, f: &'f Poly) -> &'f [u32] {
        &f.lead()[1..=self.arrangement.bound]
    }

    /// The irreducible factors of the leading coefficients, the shortest first. The saturation by them leaves just the
    /// associated primes on which the free variables are independent.
    pub fn divisors(&self, workspace: &mut Workspace<'_>) -> Result<Vec<Poly>, Error> {
        let mut divisors = Vec::new();
        for f in &self.elements {
            let coefficient = self.arrangement.restored(f, Some(self.lead(f)), workspace)?;
            let factors = workspace.distinct_factors(&coefficient)?;
            divisors.extend(Vec::from_iter(factors.into_iter().filter(|h| !divisors.contains(h))));
        }
        divisors.sort_by_key(|h| (h.degree(), h.len()));
        Ok(divisors)
    }

    /// The elements in the variables as they were.
    pub fn elements(&self, workspace: &Workspace<'_>) -> Result<Vec<Poly>, Error> {
        self.elements.iter().map(|f| self.arrangement.restored(f, None, workspace)).collect()
    }

    fn degree(&self, cancel: &Cancel) -> Result<Int, Error> {
        let leads = self.elements.iter().map(|f| self.lead(f).to_vec()).collect();
        let size = HilbertSeries::new(self.arrangement.bound, leads, cancel)?.dimension_and_degree();
        Ok(size.map_or(Int::ZERO, |size| size.1))
    }

    /// The basis of the fibre over a random point, unless a leading coefficient vanishes there.
    fn specialised(&self, size: i64, workspace: &mut Workspace<'_>) -> Result<Option<Basis>, Error> {
        let bound = self.arrangement.bound;
        let point: Vec<Rational> = self.arrangement.free().iter().map(|_| workspace.number(size)).collect();
        let field = workspace.ring.field();
        let ring = crate::polynomial::Ring::new(field.clone(), bound, Order::Grevlex);
        let value = |c: &Rational, exponents: &[u32]| {
            let powers = point.iter().zip(&exponents[bound..]).filter(|power| *power.1 > 0);
            powers.fold(c.clone(), |c, (a, &e)| field.mul(&c, &field.power(a, e.into())))
        };
        let mut generators = Vec::new();
        for f in &self.elements {
            let g = ring.sum(f.terms().map(|(c, exponents)| (value(c, exponents), &exponents[..bound])))?;
            if g.is_empty() || g.lead()[1..] != *self.lead(f) {
                return Ok(None);
            }
            generators.push(g);
        }
        System::new(field.characteristic(), bound, Order::Grevlex, generators).interreduced(workspace.cancel).map(Some)
    }

    /// True only if it is a field, as fibres over points show. Over the rationals most of those are fields then, by
    /// Hilbert's irreducibility theorem.
    pub fn is_field(&self, workspace: &mut Workspace<'_>) -> Result<bool, Error> {
        let degree = self.degree(workspace.cancel)?;
        let Some(mut degrees) = Degrees::new(&degree).filter(|_| !degree.is_one()) else { return Ok(degree.is_one()) };
        if workspace.zero.is_rational() {
            for size in [20, 200] {
                let fibre = (0..8).find_map(|_| self.specialised(size, workspace).transpose()).transpose()?;
                if let Some(fibre) = fibre.map(|basis| Ideal::new(basis, workspace.cancel)).transpose()?.flatten()
                    && finite::is_prime(&fibre, workspace)?
                {
                    return Ok(true);
                }
            }
            return Ok(false);
        }
        while !degrees.is_prime() && !degrees.is_stalled(PATIENCE) {
            match self.specialised(0, workspace)? {
                Some(fibre) => degrees.meet(&fibre, workspace)?,
                None => degrees.idle += 1,
            }
        }
        Ok(degrees.is_prime())
    }

    /// The minimal polynomial of `element`, with the last bound variable standing for it.
    fn eliminant(&self, ideal: &Ideal, element: &Poly, workspace: &mut Workspace<'_>) -> Result<Poly, Error> {
        let Arrangement { places, bound } = &self.arrangement;
        let arranged = |exponents: &[u32], _| {
            let mut arranged: Vec<u32> = places.iter().map(|&place| exponents[place]).collect();
            arranged.insert(*bound, 0);
            arranged
        };
        let graph = ideal.with(std::slice::from_ref(element));
        let mut graph = graph.rewritten(places.len() + 1, Order::Eliminate(*bound), arranged)?;
        let ring = graph.ring();
        let last = graph.generators.len() - 1;
        graph.generators[last] = ring.add(&graph.generators[last], &ring.term(Int::from(-1).into(), &[*bound]));
        let least = workspace.basis(graph)?.polynomials()?.remove(0);
        workspace.ring.import(&least, |exponents| {
            let mut restored = vec![0; places.len()];
            places.iter().zip(&exponents[1..]).skip(bound - 1).for_each(|(&place, &e)| restored[place] = e);
            Some(restored)
        })
    }

    /// A random element: a linear form at first, and later with more monomials and with free variables, which a small
    /// field needs.
    fn element(&self, attempt: usize, workspace: &mut Workspace<'_>) -> Poly {
        let (bound, free) = self.arrangement.places.split_at(self.arrangement.bound);
        let mut sum = Poly::zero();
        for &variable in bound {
            for power in 0..=attempt / 3 {
                let monomial = [vec![variable], vec![free[attempt % free.len()]; power]].concat();
                let c = workspace.number(2 + 2 * attempt as i64);
                sum = workspace.ring.add(&sum, &workspace.ring.term(c, &monomial));
            }
        }
        sum
    }

    /// Decides by minimal polynomials. All associated primes of `ideal` are finite over the free variables.
    pub fn decide(&self, ideal: &Ideal, workspace: &mut Workspace<'_>) -> Result<Verdict, Error> {
        let Arrangement { places, bound } = &self.arrangement;
        let degree = self.degree(workspace.cancel)?;
        let slot = places[bound - 1];
        // The others are rational functions of these, and of the free ones.
        let is_needed = |&place: &usize| {
            !self.elements.iter().any(|f| self.lead(f)[place] == 1 && self.lead(f).iter().sum::<u32>() == 1)
        };
        let variables: Vec<usize> = (0..*bound).rev().filter(is_needed).map(|place| places[place]).collect();
        for attempt in 0.. {
            let variable = variables.get(attempt).copied();
            let element = match variable {
                Some(variable) => workspace.variable(variable),
                None => self.element(attempt - variables.len(), workspace),
            };
            let eliminant = self.eliminant(ideal, &element, workspace)?;
            let factors = workspace.factors(&eliminant)?;
            if !matches!(factors[..], [(_, 1)]) {
                let value = Solved {
                    variable: slot,
                    numerator: element,
                    denominator: workspace.ring.term(Int::ONE.into(), &[]),
                };
                let factors = factors.iter().map(|factor| substitute(&factor.0, &value, workspace));
                return factors.collect::<Result<_, _>>().map(Verdict::Factors);
            }
            if eliminant.terms().any(|term| degree == term.1[slot].into()) {
                break;
            }
            let is_separable = |v: usize| !workspace.ring.derivative(&eliminant, v).is_empty();
            if let Some(variable) = variable.filter(|_| !is_separable(slot)) {
                let mut free = self.arrangement.free().to_vec();
                let leaving = free.iter().position(|&v| is_separable(v)).expect("it is no power, being irreducible");
                free[leaving] = variable;
                let arrangement = Arrangement::new(places.len(), &free);
                let basis = workspace.basis(arrangement.system(&ideal.system)?)?;
                return GenericFibre::new(arrangement, &basis)?.decide(ideal, workspace);
            }
        }
        Ok(Verdict::Prime)
    }
}
