//! The step that splits a case, with irreducible conditions.
//!
//! Three things keep the cases few and their ideals small. A grading of the family orders all bases. A leading monomial
//! takes a leading coefficient that another has already, if the ideal allows that. And where the coefficient of a
//! monomial vanishes, those of its other elements join the equations if they vanish too.

use super::case::{Branch, Case, Poly, Split};
use super::locus::{Equations, Loci};
use crate::f4::{Basis, Method, System};
use crate::fan::homogeneity::{grading, homogeneity};
use crate::field::Field;
use crate::monomial::divides;
use crate::polynomial::{Block, Order, Ring};
use crate::{Cancel, Error, Int};

/// A grading with greater weights is not used.
const MAX_WEIGHT: u32 = 1 << 10;

pub struct Step<'a> {
    /// The family, with the order of its results.
    system: &'a System,
    /// On so many first variables, which are no parameters.
    order: &'a Order,
    variables: usize,
    /// For the bases of the family. It finds the same leading monomials in the variables.
    working_order: Order,
    loci: Loci<'a>,
    cancel: &'a Cancel,
}

/// An element of a branch's basis, with its leading coefficient and those of others with its leading monomial.
struct Chosen {
    element: Poly,
    coefficient: Poly,
    others: Vec<Poly>,
}

impl<'a> Step<'a> {
    pub fn new(
        system: &'a System,
        order: &'a Order,
        variables: usize,
        case: &Case,
        method: Method,
        cancel: &'a Cancel,
    ) -> Self {
        let forms = Vec::from_iter(system.generators.iter().chain(&case.zero).filter(|f| !f.is_empty()).cloned());
        let small = |weight: &Int| u32::try_from(weight.to_i64()?).ok().filter(|&weight| weight <= MAX_WEIGHT);
        let weights: Option<Vec<u32>> = grading(&homogeneity(&forms, system.variables), system.variables)
            .and_then(|weights| weights.iter().map(small).collect());
        let working_order = weights.as_ref().map_or(system.order.clone(), |weights| {
            let mut blocks = [order.blocks(variables), vec![Block::weighted(&weights[variables..])]].concat();
            blocks[0].weights.insert(0, weights.iter().map(|&weight| weight as i32).collect());
            Order::of_blocks(blocks)
        });
        let loci = Loci::new(system, weights.unwrap_or(vec![1; system.variables]), method, cancel);
        Step { system, order, variables, working_order, loci, cancel }
    }

    /// The leading exponents of the variables.
    fn lead<'p>(&self, f: &'p Poly) -> &'p [u32] {
        &f.lead()[1..=self.variables]
    }

    fn coefficient(&self, f: &Poly) -> Result<Poly, Error> {
        let lead = self.lead(f);
        let in_parameters = |e: &[u32]| e.starts_with(lead).then(|| [&vec![0; lead.len()], &e[lead.len()..]].concat());
        self.loci.normal(&self.system.ring().import(f, in_parameters)?)
    }

    /// Monic, and in the order of the results.
    fn presented(&self, f: Poly) -> Result<Poly, Error> {
        let ring = Ring::new(self.system.field(), self.system.variables, self.system.order.clone());
        Ok(ring.monic(&self.system.with(vec![f]).normalised()?.generators[0]))
    }

    /// The branch in which the ideal has a constant, since not all of the `equations` that it implies hold.
    fn unit_branch(&mut self, zero: &[Poly], nonzero: &[Poly], equations: &[Poly]) -> Result<Option<Branch>, Error> {
        let mut case = Case { zero: zero.to_vec(), nonzero: nonzero.to_vec(), not_all_zero: Vec::new() };
        let mut is_empty = true;
        for f in equations.iter().filter(|f| !zero.contains(f)) {
            if f.degree() == 0 || !self.loci.vanishes(f, zero)? {
                is_empty = is_empty
                    && f.degree() > 0
                    && self.loci.closure(zero, &[std::slice::from_ref(f), nonzero].concat())?.is_none();
                case.not_all_zero.push(f.clone());
            }
        }
        if let [only] = &case.not_all_zero[..] {
            case.nonzero.extend(self.loci.factors(only, nonzero)?);
            case.not_all_zero.clear();
        }
        Ok((!is_empty).then(|| Branch { case, basis: vec![self.system.ring().term(Int::ONE.into(), &[])] }))
    }

    /// An element of the ideal whose leading term is this coefficient times a monomial, if there is one.
    fn with_lead(&self, basis: &Basis, coefficient: &Poly, lead: &[u32]) -> Result<Option<Poly>, Error> {
        let ring = Ring::new(self.system.field(), self.system.variables, self.working_order.clone());
        let term = ring.import(coefficient, |e| Some([lead, &e[lead.len()..]].concat()))?;
        let rest = basis.normal_forms(std::slice::from_ref(&term), self.cancel)?.remove(0);
        let is_lower = rest.terms().all(|term| !term.1.starts_with(lead));
        Ok(is_lower.then(|| ring.add(&term, &rest.map(|c| ring.field().neg(c)))))
    }

    /// An element for each minimal leading monomial, ascending. Factors of their coefficients are added to `nonzero`.
    fn choose(&self, basis: &Basis, mut elements: Vec<Poly>, nonzero: &mut Vec<Poly>) -> Result<Vec<Chosen>, Error> {
        elements.sort_by_cached_key(|f| self.order.rank(self.lead(f)));
        let mut chosen: Vec<Chosen> = Vec::new();
        for like in elements.chunk_by(|f, g| self.lead(f) == self.lead(g)) {
            let lead = self.lead(&like[0]);
            if chosen.iter().any(|earlier| divides(self.lead(&earlier.element), lead)) {
                continue;
            }
            let coefficient = self.coefficient(&like[0])?;
            let factors = self.loci.factors(&coefficient, nonzero)?;
            let mut known = chosen.iter().filter(|earlier| !factors.is_empty() && earlier.coefficient.degree() > 0);
            let reused = known.find_map(|earlier| self.with_lead(basis, &earlier.coefficient, lead).transpose());
            chosen.push(match reused.transpose()? {
                Some(element) => {
                    Chosen { element, coefficient: self.system.ring().term(Int::ONE.into(), &[]), others: Vec::new() }
                }
                None => {
                    nonzero.extend(factors);
                    let others = like[1..].iter().map(|f| self.coefficient(f)).collect::<Result<_, _>>()?;
                    Chosen { element: like[0].clone(), coefficient, others }
                }
            });
        }
        Ok(chosen)
    }

    /// Settles the values at which the ideal implies no further equation than `zero`, as far as its basis does.
    fn settle(&mut self, basis: &Basis, elements: Vec<Poly>, mut case: Case, split: &mut Split) -> Result<(), Error> {
        let known = case.nonzero.len();
        let chosen = self.choose(basis, elements, &mut case.nonzero)?;
        for (place, factor) in case.nonzero.iter().enumerate().skip(known) {
            let mut zero = [&case.zero[..], std::slice::from_ref(factor)].concat();
            let source =
                chosen.iter().find(|chosen| self.loci.factoriser.quotient(&chosen.coefficient, factor).is_some());
            for other in source.iter().flat_map(|source| &source.others) {
                if !self.loci.vanishes(other, &zero)? {
                    break;
                }
                zero.push(other.clone());
            }
            split.cases.push(Case { zero, nonzero: case.nonzero[..place].to_vec(), not_all_zero: Vec::new() });
        }
        if known == case.nonzero.len() || self.loci.closure(&case.zero, &case.nonzero)?.is_some() {
            let basis = chosen.into_iter().map(|chosen| self.presented(chosen.element)).collect::<Result<_, _>>()?;
            split.branches.push(Branch { case, basis });
        }
        Ok(())
    }

    fn divide(&mut self, case: &Case, split: &mut Split) -> Result<(), Error> {
        let mut zero = match self.loci.equations(&case.zero, &case.nonzero)? {
            Equations::Irreducible(zero) => zero,
            Equations::Cases(cases) => {
                split.cases = cases;
                return Ok(());
            }
        };
        let system = self.system.with([&self.system.generators[..], &zero].concat());
        let basis = self.loci.basis(&System { order: self.working_order.clone(), ..system })?;
        let (equations, elements): (Vec<Poly>, Vec<Poly>) =
            basis.polynomials()?.into_iter().partition(|f| self.lead(f).iter().all(|&e| e == 0));
        let equations: Vec<Poly> = equations.iter().map(|f| self.loci.normal(f)).collect::<Result<_, _>>()?;
        if equations != zero {
            split.branches.extend(self.unit_branch(&zero, &case.nonzero, &equations)?);
            zero = match self.loci.equations(&equations, &case.nonzero)? {
                Equations::Irreducible(zero) => zero,
                Equations::Cases(cases) => {
                    split.cases = cases;
                    return Ok(());
                }
            };
        }
        let rest = Case { zero, nonzero: case.nonzero.clone(), not_all_zero: Vec::new() };
        if rest.zero != equations {
            // The leading coefficients may vanish by the smaller equations.
            split.cases.push(rest);
            return Ok(());
        }
        self.settle(&basis, elements, rest, split)
    }

    pub fn split(mut self, case: &Case) -> Result<Split, Error> {
        let mut split = Split::default();
        self.divide(case, &mut split)?;
        split.by_chance = self.loci.by_chance;
        Ok(split)
    }
}
