//! Products, quotients and powers in an input, each charged against the limits before it is computed.

use zariski_algebra::field::{Field, Rationals};
use zariski_algebra::polynomial::Polynomial;
use zariski_algebra::{Cancel, Int, Rational};

use super::expression::{Evaluator, Item, Scalar};
use super::vectors::Entries;
use super::{MAX_SIZE, Span};
use crate::failure::Failure;

/// The terms that one product in a solvable algebra may pass through.
const MAX_STEPS: usize = 1 << 20;

fn bits(value: &Rational) -> usize {
    value.numerator().bits().max(value.denominator().bits())
}

impl Scalar {
    pub fn terms(&self) -> usize {
        match self {
            Scalar::Number(_) => 1,
            Scalar::Polynomial(f) => f.len(),
            Scalar::Vector(entries) => entries.values().map(Polynomial::len).sum(),
        }
    }

    /// A bound on the terms of a power: the choices of terms, or the monomials of its degree in its variables.
    fn terms_of_power(&self, exponent: u32) -> usize {
        let Scalar::Polynomial(f) = self else { return 1 };
        let choices = |size: f64, kinds: usize| (1..=kinds).fold(1.0, |count, k| count * (size + k as f64) / k as f64);
        let width = f.terms().next().map_or(0, |term| term.1.len());
        let used = (0..width).filter(|&variable| f.terms().any(|term| term.1[variable] > 0)).count();
        let exponent = f64::from(exponent);
        let degree = f64::from(f.degree());
        choices(exponent, f.len().saturating_sub(1)).min(choices(exponent * degree, used)) as usize
    }

    pub fn bits(&self) -> usize {
        match self {
            Scalar::Number(value) => bits(value),
            Scalar::Polynomial(f) => f.terms().map(|term| bits(term.0)).max().unwrap_or(0),
            Scalar::Vector(entries) => {
                entries.values().flat_map(|f| f.terms()).map(|term| bits(term.0)).max().unwrap_or(0)
            }
        }
    }
}

impl Evaluator<'_> {
    pub fn reciprocal(&self, divisor: &Item) -> Result<Scalar, Failure> {
        let error = |cause| self.lexer.error(divisor.span.clone(), cause);
        let invert = |value: &Rational| {
            let inverse = Rationals
                .inverse(value)
                .filter(|_| self.ring.as_ref().is_none_or(|ring| ring.is_unit(value.numerator())));
            inverse.ok_or_else(|| error("division by zero in the ring's field"))
        };
        // In the short notation 3/2x the fraction is the coefficient.
        let written = &self.lexer.source.text[divisor.span.clone()];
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

    pub fn multiply(&mut self, a: &Scalar, b: &Scalar, span: &Span) -> Result<Scalar, Failure> {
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
    ) -> Result<Polynomial<Rational>, Failure> {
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

    pub fn raise(&mut self, base: &Scalar, exponent: u32, span: &Span) -> Result<Scalar, Failure> {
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

pub fn negated(item: Item) -> Item {
    let scalar = match &item.scalar {
        Scalar::Number(value) => Scalar::Number(-value),
        Scalar::Polynomial(f) => Scalar::Polynomial(f.map(|c| -c)),
        Scalar::Vector(entries) => {
            Scalar::Vector(entries.iter().map(|(&component, f)| (component, f.map(|c| -c))).collect())
        }
    };
    Item { scalar, ..item }
}
