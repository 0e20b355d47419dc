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
        (*a != 0).then(|| if *a == 1 { 1 } else { self.power(a, u64::from(self.prime) - 2) })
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
        self.integer(&(a + b))
    }
    fn mul(&self, a: &Int, b: &Int) -> Int {
        self.integer(&(a * b))
    }
    fn neg(&self, a: &Int) -> Int {
        if a.is_zero() { Int::ZERO } else { &self.0 - a }
    }
    fn inverse(&self, a: &Int) -> Option<Int> {
        a.inverse_modulo(&self.0)
    }
}

impl Prime for LargeField {
    fn fraction(&self, a: &Int) -> Rational {
        a.clone().into()
    }
}
