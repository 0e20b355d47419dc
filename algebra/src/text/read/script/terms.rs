//! What an element is in its own ring: with coefficients in the field, and terms in the ring's order.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::element::{Element, bits, residues};
use super::ring::ScriptRing;
use super::work::{Outcome, Work};
use crate::field::{Field, Rationals};
use crate::groebner::{Limits, complete, remainder};
use crate::polynomial::{Order, Polynomial};
use crate::{Cancel, Int, Rational};

/// The exponents of the variables, and the coefficient.
pub type Term = (Vec<u32>, Element);

type Rewrite<'a> = dyn FnMut(Vec<u32>, &Work) -> Outcome<Option<Vec<u32>>> + 'a;

impl ScriptRing {
    /// Fails if the script's system would look at another representative of an element than ours.
    pub fn is_inspected(&self, work: &Work) -> Outcome<()> {
        if self.is_reduced && !self.quotient.is_empty() {
            return Err(work.unknown("we do not evaluate this in a quotient ring, where it depends on normal forms"));
        }
        Ok(())
    }

    fn weigh(&self, exponents: &[u32], weights: Option<&[i64]>, work: &Work) -> Outcome<i64> {
        let unknown = || work.unknown("we do not evaluate degrees in this order or grading");
        let weights = weights.or(self.weights.as_deref()).ok_or_else(unknown)?;
        Ok(weights.iter().zip(exponents).map(|(w, &e)| w * i64::from(e)).sum())
    }
}

impl Element {
    /// The numerator in normal form modulo the characteristic and the relations of the parameters.
    pub fn reduced_numerator(&self, work: &mut Work) -> Outcome<Polynomial<Rational>> {
        let ring = &self.ring;
        work.spend_terms(self.numerator.len(), ring.width(), bits(&self.numerator) + ring.characteristic().bits())?;
        let f = residues(ring, &self.numerator, work)?;
        if ring.declared.field.relations.is_empty() || f.degree() == 0 {
            return Ok(f);
        }
        let mut relations = Vec::new();
        for (relation, _) in &ring.declared.field.relations {
            relations.push(residues(ring, &ring.widened(relation, work)?, work)?);
        }
        let prime = ring.over_prime_field(ring.width(), Order::Grevlex);
        let words = Some(&work.basis_words);
        let cancel = Cancel::default();
        let basis = complete(&prime, &relations, Limits { words, ..Limits::default() }, &cancel);
        work.checked(basis.and_then(|found| remainder(&prime, &f, &found.basis, words, &cancel)))
    }

    pub fn is_zero(&self, work: &mut Work) -> Outcome<bool> {
        if self.numerator.is_empty() {
            return Ok(true);
        }
        self.ring.is_inspected(work)?;
        Ok(self.class(work)?.is_none())
    }

    pub fn equals(&self, other: &Element, work: &mut Work) -> Outcome<bool> {
        self.minus(other, work)?.is_zero(work)
    }

    /// The monic numerator and its hash, unless it is zero. Equal ones belong to multiples of each other.
    pub fn class(&self, work: &mut Work) -> Outcome<&Option<(u64, Polynomial<Rational>)>> {
        if let Some(class) = self.class.get() {
            return Ok(class);
        }
        let f = self.ring.over_prime_field(self.ring.width(), Order::Grevlex).monic(&self.reduced_numerator(work)?);
        let mut hasher = DefaultHasher::new();
        f.terms().for_each(|term| term.hash(&mut hasher));
        Ok(self.class.get_or_init(|| (!f.is_empty()).then(|| (hasher.finish(), f))))
    }

    /// The number in the prime field that this is; modulo a prime, the one of least absolute value.
    pub fn as_number(&self, work: &mut Work) -> Outcome<Option<Rational>> {
        let f = self.reduced_numerator(work)?;
        let prime = self.ring.characteristic();
        let least = |c: Rational| {
            let is_large = !prime.is_zero() && c.numerator() + c.numerator() > *prime;
            if is_large { (c.numerator() - prime).into() } else { c }
        };
        Ok(self.with_numerator(f, work).written_number().map(least))
    }

    /// In no particular order.
    fn unsorted_terms(&self, work: &mut Work) -> Outcome<Vec<Term>> {
        let ring = &self.ring;
        ring.is_inspected(work)?;
        let f = self.reduced_numerator(work)?;
        work.spend_terms(2 * f.len(), ring.width(), 0)?;
        let mut groups = BTreeMap::<&[u32], Vec<_>>::new();
        for (c, exponents) in f.terms() {
            let (own, parameters) = exponents.split_at(ring.variables());
            groups.entry(own).or_default().push((c.clone(), [&vec![0; own.len()], parameters].concat()));
        }
        let term = |(exponents, parts): (&[u32], Vec<_>)| {
            Ok((exponents.to_vec(), self.with_numerator(work.checked(ring.declared.rational.sum(parts))?, work)))
        };
        groups.into_iter().map(term).collect()
    }

    pub fn size(&self, work: &mut Work) -> Outcome<usize> {
        Ok(self.unsorted_terms(work)?.len())
    }

    /// The leading term first.
    pub fn terms(&self, work: &mut Work) -> Outcome<Vec<Term>> {
        let mut terms = self.unsorted_terms(work)?;
        if terms.len() > 1 {
            let order = self.ring.declared.order.as_ref().map_err(|(_, cause)| work.unknown(cause))?;
            work.spend(terms.len() * self.ring.width() * order.rank(&terms[0].0).len() / 16)?;
            terms.sort_by_cached_key(|term| std::cmp::Reverse(order.rank(&term.0)));
        }
        Ok(terms)
    }

    /// This scalar times the monomial with these exponents of the variables.
    pub fn times_monomial(&self, exponents: &[u32], work: &mut Work) -> Outcome<Element> {
        work.spend_terms(self.numerator.len(), self.ring.width(), 0)?;
        let shift = |own: &[u32]| Some([exponents, &own[exponents.len()..]].concat());
        Ok(self.with_numerator(work.checked(self.ring.declared.rational.import(&self.numerator, shift))?, work))
    }

    /// The sum of its terms with other exponents; `None` drops a term.
    fn rewritten(&self, work: &mut Work, rewrite: &mut Rewrite<'_>) -> Outcome<Element> {
        let mut kept = Vec::new();
        for (exponents, coefficient) in self.unsorted_terms(work)? {
            if let Some(exponents) = rewrite(exponents, work)? {
                kept.push(coefficient.times_monomial(&exponents, work)?);
            }
        }
        Element::sum(&self.ring, &kept, work)
    }

    /// The degrees of its terms for these weights, or else for the ring's.
    pub fn degrees(&self, weights: Option<&[i64]>, work: &mut Work) -> Outcome<Vec<i64>> {
        self.unsorted_terms(work)?.iter().map(|term| self.ring.weigh(&term.0, weights, work)).collect()
    }

    /// The terms whose degree is from `low` to `high`.
    pub fn part(&self, low: i64, high: i64, weights: Option<&[i64]>, work: &mut Work) -> Outcome<Element> {
        self.rewritten(work, &mut |e, work| {
            Ok((low..=high).contains(&self.ring.weigh(&e, weights, work)?).then_some(e))
        })
    }

    pub fn homogenised(&self, variable: usize, weights: Option<&[i64]>, work: &mut Work) -> Outcome<Element> {
        let top = self.degrees(weights, work)?.into_iter().max().unwrap_or(0);
        if weights.or(self.ring.weights.as_deref()).and_then(|weights| weights.get(variable)) != Some(&1) {
            return Err(work.unknown("the variable that homogenises must have degree 1"));
        }
        self.rewritten(work, &mut |mut exponents, work| {
            let lacking = u32::try_from(top - self.ring.weigh(&exponents, weights, work)?).unwrap_or(u32::MAX);
            exponents[variable] = exponents[variable].saturating_add(lacking);
            Ok(Some(exponents))
        })
    }

    /// The number of the variable or parameter that this is.
    pub fn as_variable(&self, work: &Work) -> Outcome<usize> {
        let is_monic = |term: &(&Rational, &[u32])| *term.0 == Int::ONE.into();
        let is_linear = self.numerator.len() == 1 && self.numerator.degree() == 1 && self.denominator.is_empty();
        let term = self.numerator.terms().next().filter(|term| is_linear && is_monic(term));
        term.and_then(|term| term.1.iter().position(|&e| e == 1))
            .ok_or_else(|| work.unknown("expected a variable of the ring"))
    }

    /// The variables that are written in it.
    pub fn support(&self) -> Vec<usize> {
        (0..self.ring.variables()).filter(|&variable| self.numerator.terms().any(|term| term.1[variable] > 0)).collect()
    }

    /// The number of the variable that this is, if it is no parameter.
    pub fn as_proper_variable(&self, work: &Work) -> Outcome<usize> {
        let index = self.as_variable(work)?;
        if index < self.ring.variables() {
            Ok(index)
        } else {
            Err(work.unknown("expected a variable, found a parameter"))
        }
    }

    /// The quotient by a scalar, by a term, which drops the terms that it does not divide, or by a factor.
    pub fn quotient(&self, divisor: &Element, work: &mut Work) -> Outcome<Element> {
        if divisor.is_scalar() {
            return self.times(&divisor.inverse(work)?, work);
        }
        let terms = divisor.unsorted_terms(work)?;
        match &terms[..] {
            [] => Err(work.invalid("division by zero in the ring's field")),
            _ if !self.ring.is_commutative() => {
                Err(work.unknown("we do not divide in an algebra that is not commutative"))
            }
            [(by, coefficient)] => {
                let lowered =
                    &mut |own: Vec<u32>, _: &Work| Ok(own.iter().zip(by).map(|(a, b)| a.checked_sub(*b)).collect());
                self.rewritten(work, lowered)?.times(&coefficient.inverse(work)?, work)
            }
            _ => self.exact_quotient(divisor, work),
        }
    }

    /// Fails unless `divisor` is a factor.
    pub fn exact_quotient(&self, divisor: &Element, work: &mut Work) -> Outcome<Element> {
        let f = self.reduced_numerator(work)?;
        let quotient = self.polynomial_quotient(&f, &divisor.reduced_numerator(work)?, work)?;
        let unit = divisor.with_numerator(self.ring.declared.rational.term(Rationals.one(), &[]), work);
        quotient.times(&unit.inverse(work)?, work)
    }

    /// `f / g` over this denominator, for polynomials over the prime field. Fails unless `g` is a factor of `f`.
    pub fn polynomial_quotient(
        &self,
        f: &Polynomial<Rational>,
        g: &Polynomial<Rational>,
        work: &mut Work,
    ) -> Outcome<Element> {
        let prime = self.ring.over_prime_field(self.ring.width(), Order::Grevlex);
        let field = prime.field();
        let inverse = g.terms().next().and_then(|lead| field.inverse(lead.0));
        let inverse = inverse.ok_or_else(|| work.invalid("division by zero in the ring's field"))?;
        let mut rest = f.clone();
        let mut quotient = Polynomial::zero();
        while !rest.is_empty() {
            work.spend_terms(rest.len() / 4 + g.len(), self.ring.width(), bits(&rest) + bits(g))?;
            let (coefficient, monomial) = rest.term(0);
            let shift: Option<Vec<u32>> = monomial.iter().zip(g.lead()).map(|(a, b)| a.checked_sub(*b)).collect();
            let shift = shift.ok_or_else(|| {
                work.unknown("this division by a polynomial leaves a remainder")
                    .help("multiply by the denominator instead")
            })?;
            let factor = field.mul(coefficient, &inverse);
            rest = prime.add_multiple(&rest, 1, &field.neg(&factor), &shift, g, 1);
            quotient.push(factor, &shift);
        }
        Ok(self.with_numerator(quotient, work))
    }
}
