//! Coefficient fields: the rationals and prime fields.

use std::fmt::Debug;

use crate::{Int, Rational};

/// A field, as an object that does the arithmetic of its elements.
pub trait Field: Clone + Debug + Send + Sync {
    /// An element, in a normal form: equal elements compare equal.
    type Element: Clone + Debug + PartialEq + Send + Sync;

    /// Zero, or the prime number of elements.
    fn characteristic(&self) -> Int;
    /// The image of an integer.
    fn integer(&self, value: &Int) -> Self::Element;
    /// A rational number whose image is `a`.
    fn lift(&self, a: &Self::Element) -> Rational;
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

    /// `a` to the power `exponent`.
    fn power(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        (0..64 - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }
}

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
    fn lift(&self, a: &Rational) -> Rational {
        a.clone()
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

/// The integers modulo a prime below 2⁶³.
#[derive(Clone, Copy, Debug)]
pub struct PrimeField {
    prime: u64,
}

impl PrimeField {
    /// The field with `prime` elements, if that is a prime below 2⁶³.
    pub fn new(prime: u64) -> Option<PrimeField> {
        let candidate = PrimeField { prime };
        ((2..1 << 63).contains(&prime) && candidate.passes_miller_rabin()).then_some(candidate)
    }

    /// The first twelve primes as bases decide every 64-bit number (Sorenson and Webster, "Strong pseudoprimes to
    /// twelve prime bases").
    fn passes_miller_rabin(&self) -> bool {
        let minus_one = self.prime - 1;
        let twos = minus_one.trailing_zeros();
        [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].iter().all(|&base| {
            let root = self.power(&(base % self.prime), minus_one >> twos);
            let mut squares = std::iter::successors(Some(root), |x| Some(self.mul(x, x))).take(twos as usize);
            base % self.prime == 0 || root == 1 || squares.any(|x| x == minus_one)
        })
    }
}

impl Field for PrimeField {
    type Element = u64;

    fn characteristic(&self) -> Int {
        self.prime.into()
    }
    fn integer(&self, value: &Int) -> u64 {
        value.residue(self.prime)
    }
    fn lift(&self, a: &u64) -> Rational {
        Int::from(if *a > self.prime / 2 { *a as i64 - self.prime as i64 } else { *a as i64 }).into()
    }
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }
    fn add(&self, a: &u64, b: &u64) -> u64 {
        let sum = a + b;
        if sum >= self.prime { sum - self.prime } else { sum }
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        (u128::from(*a) * u128::from(*b) % u128::from(self.prime)) as u64
    }
    fn neg(&self, a: &u64) -> u64 {
        if *a == 0 { 0 } else { self.prime - a }
    }
    fn inverse(&self, a: &u64) -> Option<u64> {
        (*a != 0).then(|| self.power(a, self.prime - 2))
    }
}

/// The prime field of this characteristic, with the least natural residues for elements if it is finite.
#[derive(Clone, Debug)]
pub(crate) struct Ground(pub Int);

impl Ground {
    fn reduced(&self, value: Rational) -> Rational {
        if self.0.is_zero() { value } else { self.integer(value.numerator()) }
    }
}

impl Field for Ground {
    type Element = Rational;

    fn characteristic(&self) -> Int {
        self.0.clone()
    }
    fn integer(&self, value: &Int) -> Rational {
        let residue = if self.0.is_zero() { value.clone() } else { value % &self.0 };
        (if residue.signum() < 0 { &residue + &self.0 } else { residue }).into()
    }
    fn lift(&self, a: &Rational) -> Rational {
        a.clone()
    }
    fn is_zero(&self, a: &Rational) -> bool {
        a.numerator().is_zero()
    }
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        self.reduced(a + b)
    }
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        self.reduced(a * b)
    }
    fn neg(&self, a: &Rational) -> Rational {
        self.reduced(-a)
    }
    fn inverse(&self, a: &Rational) -> Option<Rational> {
        if self.0.is_zero() { Rationals.inverse(a) } else { a.numerator().inverse_modulo(&self.0).map(Rational::from) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_are_those_of_trial_division() {
        for n in 0..2000u64 {
            assert_eq!(PrimeField::new(n).is_some(), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
        assert!(PrimeField::new((1 << 61) - 1).is_some());
        assert!(PrimeField::new(3_215_031_751).is_none(), "a strong pseudoprime to the bases 2, 3, 5 and 7");
    }

    #[test]
    fn fractions_map_unless_the_denominator_vanishes() {
        let field = PrimeField::new(7).unwrap();
        let fraction = |a: i64, b: i64| Rational::new(&a.into(), &b.into()).unwrap();
        assert_eq!(field.rational(&fraction(3, -2)), Some(2));
        assert_eq!(field.rational(&fraction(1, 14)), None);
        assert_eq!(&fraction(1, 6) + &fraction(-2, 3), fraction(2, -4));
    }
}
