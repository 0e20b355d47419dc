//! Products, quotients and powers in an input, each charged against the limits before it is computed.

use super::evaluator::Evaluator;
use super::value::{Entries, Item, Scalar};
use crate::field::{Field, Rationals};
use crate::polynomial::Polynomial;
use crate::text::error::Error;
use crate::text::limits::MAX_SIZE;
use crate::text::source::Span;
use crate::{Cancel, Int, Rational};

/// The terms that one product in a solvable algebra may pass through.
const MAX_STEPS: usize = 1 << 20;

impl Evaluator<'_> {
    pub fn reciprocal(&self, divisor: &Item) -> Result<Scalar, Error> {
        let error = |cause| self.lexer.error(divisor.span.clone(), cause);
        let invert = |value: &Rational| {
            let inverse = Rationals
                .inverse(value)
                .filter(|_| self.ring.as_ref().is_none_or(|ring| ring.is_unit(value.numerator())));
            inverse.ok_or_else(|| error("division by zero in the ring's field"))
        };
        // In the short notation 3/2x the fraction is the coefficient.
        let written = &self.lexer.source.text()[divisor.span.clone()];
        let short =
            written.starts_with(|c: char| c.is_ascii_digit()) && written.chars().all(|c| c.is_ascii_alphanumeric());
        match &divisor.scalar {
            Scalar::Number(value) => Ok(Scalar::Number(invert(value)?)),
            Scalar::Polynomial(f) if short => {
                let inverse = invert(f.terms().next().map_or(&Rational::from(Int::ZERO), |term| term.0))?;
                Ok(Scalar::Polynomial(f.map(|_| inverse.clone())))
            }
            _ => Err(error("only division by a number is supported")),
        }
    }

    pub fn multiply(&mut self, a: &Scalar, b: &Scalar, span: &Span) -> Result<Scalar, Error> {
        let terms = a.terms().saturating_mul(b.terms());
        let bits = a.bits() + b.bits();
        // The product of two small terms replaces its factors, and the length of the file bounds their number.
        self.spend(terms.saturating_sub(usize::from(bits < 256)), bits, span)?;
        Ok(match (a, b) {
            (Scalar::Number(a), Scalar::Number(b)) => Scalar::Number(a * b),
            (Scalar::Number(a), Scalar::Polynomial(f)) | (Scalar::Polynomial(f), Scalar::Number(a)) => {
                Scalar::Polynomial(if Rationals.is_zero(a) { Polynomial::zero() } else { f.map(|c| c * a) })
            }
            (Scalar::Polynomial(f), Scalar::Polynomial(g)) => Scalar::Polynomial(self.times(f, g, span)?),
            (Scalar::Vector(_), Scalar::Vector(_)) => {
                return Err(self.lexer.error(span.clone(), "vectors cannot be multiplied"));
            }
            (Scalar::Vector(entries), other) | (other, Scalar::Vector(entries)) => {
                let mut product = Entries::new();
                for (&component, f) in entries {
                    let entry = Scalar::Polynomial(f.clone());
                    let (left, right) = if let Scalar::Vector(_) = a { (&entry, other) } else { (other, &entry) };
                    if let Scalar::Polynomial(f) = self.multiply(left, right, span)? {
                        product.extend((!f.is_empty()).then_some((component, f)));
                    }
                }
                Scalar::Vector(product)
            }
        })
    }

    /// In the ring's algebra.
    fn times(
        &mut self,
        f: &Polynomial<Rational>,
        g: &Polynomial<Rational>,
        span: &Span,
    ) -> Result<Polynomial<Rational>, Error> {
        let ring = self.ring(span)?;
        if ring.relations.is_none() {
            return ring.rational.mul(f, g).map_err(|error| self.lexer.error(span.clone(), error));
        }
        let allowed = (MAX_SIZE.saturating_sub(self.spent) / (self.variables.len() + 24)).min(MAX_STEPS);
        let mut left = allowed;
        let product = ring.system().multiply(f, g, &mut left, &Cancel::default());
        self.spend(allowed - left, 0, span)?;
        product.map_err(|error| self.lexer.error(span.clone(), error))
    }

    pub fn raise(&mut self, base: &Scalar, exponent: u32, span: &Span) -> Result<Scalar, Error> {
        // The last squaring is charged in advance, so that a hopeless power is refused at once.
        self.spend(base.terms_of_power(exponent / 2).saturating_pow(2) - 1, 0, span)?;
        let mut power = Scalar::Number(Rationals.one());
        for bit in (0..32 - exponent.leading_zeros()).rev() {
            power = self.multiply(&power, &power, span)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(&power, base, span)?;
            }
        }
        Ok(power)
    }
}
