//! Short forms of an element of a chain: reduced, primitive, and above points with a number as its initial.

use super::recursive::{Domain, Nested, ZERO};
use super::tower::from;
use crate::Error;

/// A longer element is not reduced by elements whose initials are polynomials, as it would all but surely grow.
const MAX_REDUCED: usize = 400;
/// Above more points an initial is not inverted in characteristic zero, as the numbers would be far longer.
const MAX_INVERTED: usize = 12;

impl Domain<'_> {
    /// The elements at the bottom of a chain that have finitely many zeros.
    pub fn finite_part<'c>(&self, chain: &'c [Nested]) -> &'c [Nested] {
        &chain[..chain.iter().take_while(|t| self.is_finite(chain, t.variable())).count()]
    }

    /// A primitive polynomial that may stand for `t`, whose initial is regular modulo the `lower` chain. It is reduced by
    /// the finite part of that, and by each other element if that makes it no longer. Its initial has no further zero in
    /// the quasi-component.
    pub fn tidy(&self, t: &Nested, lower: &[Nested]) -> Result<Nested, Error> {
        if self.is_tower(lower, t.variable() + 1)
            && let Ok(Some(monic)) = self.monic(t, lower)?
        {
            return Ok(monic);
        }
        let finite = self.finite_part(lower);
        let shortened = |t: &Nested| Ok::<_, Error>(self.split_content(&self.reduce(t, finite)?)?.1);
        let mut t = shortened(t)?;
        for element in lower[finite.len()..].iter().rev() {
            let excess = (self.degrees(&t)[element.variable()] + 1).saturating_sub(element.degree());
            let growth = element.initial().terms().saturating_pow(excess as u32).saturating_mul(t.terms());
            let is_cheap = growth <= MAX_REDUCED && element.terms() <= MAX_REDUCED;
            if excess > 0 && (is_cheap || element.keeps_degree()) {
                let reduced = shortened(&self.remainder(&t, element)?)?;
                if reduced.terms() <= t.terms() || element.keeps_degree() {
                    t = reduced;
                }
            }
        }
        let is_few = finite.iter().fold(1usize, |points, t| points.saturating_mul(t.degree())) <= MAX_INVERTED;
        if is_few && self.is_finite(lower, t.initial().variable()) {
            let rationalised = self.rationalised(&t, finite)?;
            if !self.has_parameters() || rationalised.words() <= t.words() {
                return Ok(rationalised);
            }
        }
        Ok(t)
    }

    /// A regular chain with each element made tidy.
    pub fn tidied(&self, chain: &[Nested]) -> Result<Vec<Nested>, Error> {
        let above = self.above_field(chain);
        above.iter().try_fold(chain[..chain.len() - above.len()].to_vec(), |mut lower, t| {
            lower.push(self.tidy(t, &lower)?);
            Ok(lower)
        })
    }

    /// A multiple of `t` by a unit, whose initial has as few algebraic variables as Euclid's algorithm can leave it
    /// without meeting a zero divisor. Both `t` and the result are reduced by the `finite` chain.
    fn rationalised(&self, t: &Nested, finite: &[Nested]) -> Result<Nested, Error> {
        let variable = t.initial().variable();
        let Some((element, lower)) = from(finite, variable).split_last().filter(|last| last.0.variable() == variable)
        else {
            return Ok(t.clone());
        };
        let mut previous = Nested::new(t.variable(), [vec![ZERO; t.degree()], vec![element.clone()]].concat());
        let mut current = t.clone();
        while current.initial().variable() == variable {
            let (quotient, _, power) = self.pseudo_divide(previous.initial(), current.initial())?;
            let scaled = self.mul(&previous, &self.power(current.initial().initial(), power));
            let next = self.reduce(&self.sub(scaled, &self.mul(&quotient, &current)), finite)?;
            if (next.variable(), next.degree()) != (t.variable(), t.degree()) {
                return Ok(t.clone());
            }
            let (content, primitive) = self.split_content(&next)?;
            if !content.is_number() && !self.is_surely_regular(&content, finite)? {
                return Ok(t.clone());
            }
            previous = std::mem::replace(&mut current, primitive);
        }
        if self.is_surely_regular(current.initial(), lower)? {
            self.rationalised(&current, finite)
        } else {
            Ok(t.clone())
        }
    }
}

impl Nested {
    /// Whether a remainder by it has no greater total degree, and is no multiple.
    pub fn keeps_degree(&self) -> bool {
        self.total_degree() == self.degree()
    }
}
