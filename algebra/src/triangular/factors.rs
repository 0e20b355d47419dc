//! Gcds and factors over the prime field, by way of a [`Factoriser`].

use super::Poly;
use super::division::dense;
use super::recursive::{Domain, Nested, ONE, ZERO};
use crate::Error;
use crate::factor::Factoriser;

/// Above this degree a polynomial in one variable over a finite field is only made squarefree. Zero divisors split it
/// more cheaply where that is needed.
const MAX_FACTORED: usize = 128;

impl Domain<'_> {
    pub fn factoriser(&self) -> Factoriser {
        Factoriser::new(&self.modulus, self.variables)
    }

    fn nest_all(&self, factors: Vec<(Poly, u32)>) -> Vec<Nested> {
        factors.iter().map(|factor| self.normal(&self.nest(&factor.0))).collect()
    }

    /// The distinct irreducible factors of a polynomial that is not zero, normal, and the shortest first. Those in the
    /// generators of the field alone are left out.
    pub fn factors(&self, f: &Nested) -> Result<Vec<Nested>, Error> {
        let mut factors = match f {
            _ if self.is_constant(f) => Vec::new(),
            _ if f.degree() == 1 && f.coefficients(f.variable()).iter().any(|c| c.is_number() && !c.is_zero()) => {
                vec![self.normal(f)]
            }
            _ => self.nest_all(self.factoriser().factors(&self.expand(f)?, self.cancel)?),
        };
        factors.retain(|factor| !self.is_constant(factor));
        factors.sort_by_cached_key(Nested::terms);
        Ok(factors)
    }

    /// The same, but a long polynomial in one variable over a finite field only gives coprime, squarefree parts.
    pub fn cheap_factors(&self, f: &Nested) -> Result<Vec<Nested>, Error> {
        if !self.is_field() || f.degree() <= MAX_FACTORED || f.numbers(f.variable()).is_none() {
            return self.factors(f);
        }
        let mut factors = Vec::new();
        for part in self.nest_all(self.factoriser().square_free(&self.expand(f)?, self.cancel)?) {
            factors.extend(if part.degree() <= MAX_FACTORED { self.factors(&part)? } else { vec![part] });
        }
        Ok(factors)
    }

    /// Normal, so up to a number.
    pub fn gcd(&self, f: &Nested, g: &Nested) -> Result<Nested, Error> {
        if f.is_zero() || g.is_zero() {
            Ok(self.normal(if f.is_zero() { g } else { f }))
        } else if f.is_number() || g.is_number() {
            Ok(ONE)
        } else if let Some((ring, [a, b])) = self.univariate(f, g) {
            Ok(dense(g.variable(), ring.gcd(&a, &b)))
        } else {
            let gcd = self.factoriser().gcd(&self.expand(f)?, &self.expand(g)?, self.cancel)?;
            Ok(self.normal(&self.nest(&gcd)))
        }
    }

    /// The content and the primitive part of a polynomial that is no number, both normal.
    pub fn split_content(&self, f: &Nested) -> Result<(Nested, Nested), Error> {
        let mut coefficients: Vec<&Nested> = f.coefficients(f.variable()).iter().collect();
        coefficients.sort_by_cached_key(|c| c.size());
        let content = coefficients.into_iter().try_fold(ZERO, |content, c| self.gcd(&content, c))?;
        let primitive = self.normal(&self.divide(f, &content).expect("the content divides"));
        Ok((content, primitive))
    }

    /// Whether no factor of `f` can repeat as often as the characteristic.
    pub fn is_tame(&self, f: &Nested) -> bool {
        !self.is_field() || self.modulus > f.degree().into()
    }

    /// `f` without the factors that it shares with `g`, which is not zero.
    pub fn without(&self, mut f: Nested, g: &Nested) -> Result<Nested, Error> {
        let mut common = self.gcd(&f, g)?;
        while !common.is_number() && !f.is_zero() {
            f = self.divide(&f, &common).expect("a gcd divides");
            common = self.gcd(&f, &common)?;
        }
        Ok(f)
    }

    /// The product of the distinct factors.
    pub fn squarefree(&self, f: &Nested) -> Result<Nested, Error> {
        let parts = self.nest_all(self.factoriser().square_free(&self.expand(f)?, self.cancel)?);
        Ok(parts.iter().fold(ONE, |product, part| self.mul(&product, part)))
    }
}
