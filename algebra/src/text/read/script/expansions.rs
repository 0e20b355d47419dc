//! An element as a polynomial in some of its variables: coefficients, resultants, derivatives and remainders.

use std::collections::BTreeMap;

use super::element::Element;
use super::matrix::{Listing, Matrix};
use super::terms::Term;
use super::work::{Outcome, Work};
use crate::Cancel;
use crate::groebner::{Limits, complete, remainder};

impl Element {
    /// The monomials in these `variables`, the greatest first, with their coefficients in the others.
    pub fn expansion(&self, variables: &[usize], work: &mut Work) -> Outcome<Vec<Term>> {
        let order = self.ring.declared.order.as_ref().map_err(|(_, cause)| work.unknown(cause))?;
        let mut groups = BTreeMap::new();
        for (mut rest, coefficient) in self.terms(work)? {
            work.spend(variables.len())?;
            let mut own = vec![0; rest.len()];
            variables.iter().for_each(|&variable| own[variable] += std::mem::take(&mut rest[variable]));
            let group = groups.entry(order.rank(&own)).or_insert((own, Vec::new()));
            group.1.push(coefficient.times_monomial(&rest, work)?);
        }
        groups.into_values().rev().map(|(own, parts)| Ok((own, Element::sum(&self.ring, &parts, work)?))).collect()
    }

    /// The coefficients of the powers of one variable, from the zeroth up to the highest.
    pub fn powers(&self, variable: usize, work: &mut Work) -> Outcome<Vec<Element>> {
        let expansion = self.expansion(&[variable], work)?;
        let length = expansion.first().map_or(1, |term| term.0[variable] as usize + 1);
        work.spend(8 * length)?;
        let mut all = vec![Element::zero(&self.ring, work); length];
        expansion.into_iter().for_each(|(own, coefficient)| all[own[variable] as usize] = coefficient);
        Ok(all)
    }

    /// The determinant of Sylvester's matrix.
    pub fn resultant(&self, other: &Element, variable: usize, work: &mut Work) -> Outcome<Element> {
        let f = self.powers(variable, work)?;
        let g = other.powers(variable, work)?;
        if f.len() == 1 || g.len() == 1 {
            return Err(work.unknown("we evaluate resultants only of polynomials in which the variable occurs"));
        }
        let zero = Element::zero(&self.ring, work);
        let sylvester = Matrix::build(&self.ring, [f.len() + g.len() - 2; 2], work, &mut |i, j, _| {
            let (row, shift) = if i + 1 < g.len() { (&f, i) } else { (&g, i + 1 - g.len()) };
            Ok((row.len() - 1 + shift).checked_sub(j).and_then(|power| row.get(power)).unwrap_or(&zero).clone())
        })?;
        sylvester.determinant(work)
    }

    /// Under the differential operator that has the variables of `operator` for their derivatives.
    pub fn differentiated(&self, operator: &Element, work: &mut Work) -> Outcome<Element> {
        let mut summands = Vec::new();
        for (exponents, coefficient) in operator.terms(work)? {
            let mut f = self.clone();
            for (variable, &count) in exponents.iter().enumerate() {
                f = (0..count).try_fold(f, |f, _| f.derivative(variable, work))?;
            }
            summands.push(f.times(&coefficient, work)?);
        }
        Element::sum(&self.ring, &summands, work)
    }
}

impl Matrix {
    /// The reduced basis of its ideal in the ring's order; or, if there is a `dividend`, the row of its normal form.
    pub fn reduced(&self, dividend: Option<&Element>, work: &mut Work) -> Outcome<Matrix> {
        let ring = &self.ring;
        let is_plain = ring.parameters() == 0 && ring.quotient.is_empty() && ring.is_commutative();
        let Some(order) = ring.declared.order.as_ref().ok().filter(|_| is_plain) else {
            return Err(work.unknown(
                "this needs a basis, which we compute on the way only in polynomial rings over a prime field",
            ));
        };
        let ordered = ring.over_prime_field(ring.width(), order.clone());
        let mut all = Vec::new();
        for f in self.entries.iter().chain(dividend) {
            let f = f.reduced_numerator(work)?;
            all.push(work.checked(ordered.import(&f, |exponents| Some(exponents.to_vec())))?);
        }
        let (generators, dividends) = all.split_at(self.entries.len());
        let words = Some(&work.basis_words);
        let cancel = Cancel::default();
        let mut found =
            work.checked(complete(&ordered, generators, Limits { words, ..Limits::default() }, &cancel))?.basis;
        if let [f] = dividends {
            found = vec![work.checked(remainder(&ordered, f, &found, words, &cancel))?];
        }
        let sorted = |f| work.checked(ring.declared.rational.import(f, |exponents| Some(exponents.to_vec())));
        let entries = found.iter().map(|f| Ok(Element::new(ring, sorted(f)?, work))).collect::<Outcome<_>>()?;
        Ok(Matrix::row(ring, entries).listed(if dividend.is_some() { Listing::Exact } else { Listing::Shuffled }))
    }
}
