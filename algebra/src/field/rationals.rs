//! The rational numbers as a field.

use super::traits::{Field, Prime};
use crate::{Int, Rational};

/// The field of rational numbers.
#[derive(Clone, Copy, Debug)]
pub struct Rationals;

impl Field for Rationals {
    type Element = Rational;

    fn characteristic(&self) -> Int {
        Int::ZERO
    }
    fn integer(&self, value: &Int) -> Rational {
        value.clone().into()
    }
    fn as_rational(&self, a: &Rational) -> Option<Rational> {
        Some(self.fraction(a))
    }
    fn is_zero(&self, a: &Rational) -> bool {
        a.numerator().is_zero()
    }
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }
    fn neg(&self, a: &Rational) -> Rational {
        -a
    }
    fn inverse(&self, a: &Rational) -> Option<Rational> {
        Rational::new(a.denominator(), a.numerator())
    }
    fn rational(&self, value: &Rational) -> Option<Rational> {
        Some(value.clone())
    }
}

impl Prime for Rationals {
    fn fraction(&self, a: &Rational) -> Rational {
        a.clone()
    }
}
