//! What an algorithm may ask of a field.

use std::fmt::Debug;

use crate::{Int, Rational};

/// A field, as an object that does the arithmetic of its elements.
pub trait Field: Clone + Debug + Send + Sync {
    /// An element, in a normal form: equal elements compare equal.
    type Element: Clone + Debug + PartialEq + Send + Sync;

    /// Zero or a prime.
    fn characteristic(&self) -> Int;
    /// The image of an integer.
    fn integer(&self, value: &Int) -> Self::Element;
    /// Whether `a` is zero.
    fn is_zero(&self, a: &Self::Element) -> bool;
    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// `a · b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// `−a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;
    /// `1 / a`, unless `a` is zero.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    /// One.
    fn one(&self) -> Self::Element {
        self.integer(&Int::ONE)
    }

    /// The image of a fraction, unless its denominator vanishes here.
    fn rational(&self, value: &Rational) -> Option<Self::Element> {
        Some(self.mul(&self.integer(value.numerator()), &self.inverse(&self.integer(value.denominator()))?))
    }

    /// A rational number whose image is `a`, if `a` is known to lie in the prime field. Polynomials with only such
    /// coefficients take the fast paths; `None` is always correct.
    fn as_rational(&self, _a: &Self::Element) -> Option<Rational> {
        None
    }

    /// A rational number whose image is `a`. Panics if [`Field::as_rational`] has none.
    #[deprecated = "only a prime field has one for every element: use `as_rational`"]
    fn lift(&self, a: &Self::Element) -> Rational {
        self.as_rational(a).expect("the element lies in the prime field")
    }

    /// `a` to the power `exponent`.
    fn power(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        (0..64 - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }
}

/// The rationals, or the integers modulo a prime. Code that stores coefficients as fractions asks for this.
pub trait Prime: Field {
    /// A rational number whose image is `a`.
    fn fraction(&self, a: &Self::Element) -> Rational;
}
