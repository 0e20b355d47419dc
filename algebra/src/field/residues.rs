//! The two representations of a finite ground field. Their elements are the least non-negative residues.

use super::traits::{Field, Prime};
use crate::vector::Modulus;
use crate::{Int, Rational};

/// The integers modulo a prime below 2³¹.
#[derive(Clone, Copy, Debug)]
pub struct SmallField {
    pub prime: u32,
    /// 2⁶⁴ divided by the prime, for Barrett's reduction.
    reciprocal: u64,
    pub modulus: Modulus,
}

impl SmallField {
    pub fn new(prime: u32) -> SmallField {
        SmallField { prime, reciprocal: u64::MAX / u64::from(prime), modulus: Modulus::new(prime) }
    }

    #[inline]
    pub fn reduce(&self, value: u64) -> u32 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (value - quotient * u64::from(self.prime)) as u32;
        rest.min(rest.wrapping_sub(self.prime))
    }
}

impl Field for SmallField {
    type Element = u32;

    fn characteristic(&self) -> Int {
        self.prime.into()
    }
    fn integer(&self, value: &Int) -> u32 {
        value.residue(self.prime.into()) as u32
    }
    fn as_rational(&self, a: &u32) -> Option<Rational> {
        Some(self.fraction(a))
    }
    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }
    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }
    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }
    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        if *a == 0 { 0 } else { self.prime - a }
    }
    fn inverse(&self, a: &u32) -> Option<u32> {
        let mut previous = (self.prime, 0);
        let mut current = (*a, 1);
        while current.0 > 1 {
            let next = (previous.0 % current.0, previous.1 - i64::from(previous.0 / current.0) * current.1);
            previous = std::mem::replace(&mut current, next);
        }
        (current.0 == 1).then(|| (current.1 + if current.1 < 0 { self.prime.into() } else { 0 }) as u32)
    }
    fn one(&self) -> u32 {
        1
    }
}

impl Prime for SmallField {
    fn fraction(&self, a: &u32) -> Rational {
        Int::from(*a).into()
    }
}

/// The integers modulo a prime of any size, as least non-negative residues.
#[derive(Clone, Debug)]
pub struct LargeField(pub Int);

impl Field for LargeField {
    type Element = Int;

    fn characteristic(&self) -> Int {
        self.0.clone()
    }
    fn integer(&self, value: &Int) -> Int {
        if value.signum() >= 0 && *value < self.0 {
            return value.clone();
        }
        let rest = value % &self.0;
        if rest.signum() < 0 { &rest + &self.0 } else { rest }
    }
    fn as_rational(&self, a: &Int) -> Option<Rational> {
        Some(self.fraction(a))
    }
    fn is_zero(&self, a: &Int) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &Int, b: &Int) -> Int {
        let sum = a + b;
        let sum = if sum < self.0 { sum } else { &sum - &self.0 };
        if sum.signum() >= 0 && sum < self.0 { sum } else { self.integer(&sum) }
    }
    fn mul(&self, a: &Int, b: &Int) -> Int {
        match [a, b, &self.0].map(Int::to_i64) {
            [Some(a), Some(b), Some(modulus)] => (i128::from(a) * i128::from(b)).rem_euclid(modulus.into()).into(),
            _ => self.integer(&(a * b)),
        }
    }
    fn neg(&self, a: &Int) -> Int {
        if a.is_zero() { Int::ZERO } else { &self.0 - a }
    }
    fn inverse(&self, a: &Int) -> Option<Int> {
        if a.is_one() { Some(Int::ONE) } else { a.inverse_modulo(&self.0) }
    }
}

impl Prime for LargeField {
    fn fraction(&self, a: &Int) -> Rational {
        a.clone().into()
    }
}
