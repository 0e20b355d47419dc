//! Regularity tests and regular gcds, which split a regular chain as far as they must.
//!
//! This follows Chen and Moreno Maza, "Algorithms for computing triangular decompositions of polynomial systems", but
//! lazily. The parts have the chain's dimension. The points that they miss, where a new initial vanishes, are not
//! solved for: they are left as [`Splitter::gaps`].

use foldhash::HashMap;

use super::recursive::{Domain, Nested, ONE, ZERO};
use super::subresultants::Subresultants;
use super::tower::from;
use crate::Error;

/// By ascending main variable, so by descending number.
pub type Chain = Vec<Nested>;

/// The gcd of a polynomial and an element `t` of a chain, on one part of it.
pub enum Gcd {
    Trivial,
    /// A proper factor of `t`, whose initial is regular.
    Factor(Nested),
    Whole,
}

pub struct Splitter<'a> {
    pub domain: &'a Domain<'a>,
    /// Each is a chain, and a regular polynomial on whose zeros it has not been covered.
    pub gaps: Vec<(Nested, Chain)>,
    /// They do not depend on the chain below, so all its parts share them.
    subresultants: HashMap<(Nested, Nested), Subresultants>,
    factors: HashMap<Nested, Vec<Nested>>,
}

/// The chain with `element` in place of the one with its main variable.
pub fn replaced(chain: &[Nested], element: Nested) -> Chain {
    chain.iter().map(|t| if t.variable() == element.variable() { &element } else { t }).cloned().collect()
}

pub fn element(chain: &[Nested], variable: usize) -> Option<&Nested> {
    from(chain, variable).last().filter(|t| t.variable() == variable)
}

impl<'a> Splitter<'a> {
    pub fn new(domain: &'a Domain<'a>) -> Splitter<'a> {
        Splitter { domain, gaps: Vec::new(), subresultants: HashMap::default(), factors: HashMap::default() }
    }

    /// The [factors](Domain::cheap_factors), which are remembered.
    pub fn factors(&mut self, f: &Nested) -> Result<Vec<Nested>, Error> {
        if !self.factors.contains_key(f) {
            let factors = self.domain.cheap_factors(f)?;
            self.factors.extend(factors.iter().map(|factor| (factor.clone(), vec![factor.clone()])));
            self.factors.insert(f.clone(), factors);
        }
        Ok(self.factors[f].clone())
    }

    /// The [regular](Subresultants::regular) subresultant of `f` and `t`, or at the end of their chain the one of smaller
    /// degree. `f` has no greater variable.
    pub fn subresultant(&mut self, f: &Nested, t: &Nested, index: usize) -> Result<Nested, Error> {
        let degree = f.coefficients(t.variable()).len() - 1;
        if index >= degree.min(t.degree()) {
            return Ok(if index == t.degree() {
                t
            } else if index == degree {
                f
            } else {
                &ZERO
            }
            .clone());
        }
        let chain = self.subresultants.entry((f.clone(), t.clone())).or_insert_with(|| Subresultants::new(f, t));
        chain.regular(index, self.domain).cloned()
    }

    /// Parts of the chain, each with whether `f` is zero on it. Where it is not, it is regular.
    pub fn regularize(&mut self, f: &Nested, chain: Chain) -> Result<Vec<(bool, Chain)>, Error> {
        let domain = self.domain;
        if domain.is_constant(f) {
            return Ok(vec![(domain.reduce(f, &chain)?.is_zero(), chain)]);
        } else if !domain.is_tower(&chain, f.variable()) && domain.is_surely_regular(f, &chain)? {
            return Ok(vec![(false, chain)]);
        }
        let mut parts = Vec::new();
        // Above points a remainder stays small. Elsewhere only that by one element is worth its growth.
        let reducers = if domain.is_finite(&chain, f.variable() + 1) {
            &chain[..]
        } else {
            element(&chain, f.variable()).map_or(&[][..], std::slice::from_ref)
        };
        if let [t] = reducers
            && t.variable() == f.variable()
            && !domain.is_tower(&chain, t.variable() + 1)
        {
            // A factor of the polynomial itself is far easier to find than one modulo the chain.
            let common = domain.gcd(f, t)?;
            if common.variable() == t.variable() {
                if let Some(rest) = domain.divide(t, &common).filter(|rest| rest.variable() == t.variable()) {
                    parts = self.regularize(f, replaced(&chain, rest))?;
                }
                parts.push((true, replaced(&chain, common)));
                return Ok(parts);
            }
        }
        let remainder = domain.normal(&domain.reduce(f, reducers)?);
        if remainder.variable() != f.variable() {
            return self.regularize(&remainder, chain);
        }
        let f = remainder;
        if f.is_number() {
            parts.push((f.is_zero(), chain));
        } else if domain.is_tower(&chain, f.variable()) {
            let Err(factor) = domain.inverse(&f, &chain)? else { return Ok(vec![(false, chain)]) };
            for part in domain.split(&chain, factor)? {
                parts.extend(self.regularize(&f, part)?);
            }
        } else if let Some(t) = element(&chain, f.variable()).cloned() {
            for (gcd, part) in self.gcd(&f, &t, chain)? {
                let Gcd::Factor(factor) = gcd else {
                    parts.push((matches!(gcd, Gcd::Whole), part));
                    continue;
                };
                parts.extend(self.regularize(&f, replaced(&part, self.cofactor(&t, &factor, &part)?))?);
                self.gaps.push((factor.initial().clone(), part.clone()));
                parts.push((true, replaced(&part, factor)));
            }
        } else {
            for (is_zero, part) in self.regularize(f.initial(), chain)? {
                parts.extend(if is_zero { self.regularize(&f.tail(), part)? } else { vec![(false, part)] });
            }
        }
        Ok(parts)
    }

    /// `t` divided by a factor that it has modulo the chain.
    pub fn cofactor(&self, t: &Nested, factor: &Nested, chain: &[Nested]) -> Result<Nested, Error> {
        let domain = self.domain;
        let lower = from(chain, t.variable() + 1);
        if domain.is_tower(lower, t.variable() + 1) {
            return Ok(domain.divide_in(t, factor, lower)?.0);
        }
        domain.tidy(&domain.pseudo_divide(t, factor)?.0, lower)
    }

    /// Parts of the chain, split below the main variable of `t`, with the gcd of `f` and `t` on each. The initial of `t`
    /// is regular, and `f` has no greater variable, and a smaller degree in that one unless the chain is a tower.
    pub fn gcd(&mut self, f: &Nested, t: &Nested, chain: Chain) -> Result<Vec<(Gcd, Chain)>, Error> {
        let domain = self.domain;
        let variable = t.variable();
        let mut parts = Vec::new();
        if domain.is_tower(&chain, variable + 1) {
            let lower = from(&chain, variable + 1);
            match domain.euclid(&domain.reduce(t, lower)?, &domain.reduce(f, lower)?, lower)? {
                Ok((gcd, _)) if gcd == ONE => parts.push((Gcd::Trivial, chain)),
                Ok((gcd, _)) if gcd.degree() == t.degree() => parts.push((Gcd::Whole, chain)),
                Ok((gcd, _)) => parts.push((Gcd::Factor(gcd), chain)),
                Err(factor) => {
                    for part in domain.split(&chain, factor)? {
                        parts.extend(self.gcd(f, t, part)?);
                    }
                }
            }
            return Ok(parts);
        }
        // The gcd is the first subresultant whose principal coefficient is not zero.
        let mut undecided = vec![chain];
        for index in 0..t.degree() {
            let candidate = if undecided.is_empty() { break } else { &self.subresultant(f, t, index)? };
            let principal = if candidate.variable() == variable { candidate.initial() } else { candidate };
            for chain in std::mem::take(&mut undecided) {
                for (is_zero, part) in self.regularize(principal, chain)? {
                    if is_zero {
                        undecided.push(part);
                    } else if candidate.variable() == variable {
                        parts.push((Gcd::Factor(domain.tidy(candidate, from(&part, variable + 1))?), part));
                    } else {
                        parts.push((Gcd::Trivial, part));
                    }
                }
            }
        }
        Ok(parts.into_iter().chain(undecided.into_iter().map(|part| (Gcd::Whole, part))).collect())
    }
}
