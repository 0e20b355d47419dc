//! Prime fields for callers of the generic algorithms. Their fractions are the residues nearest to zero.

use super::traits::{Field, Prime};
use crate::primality::is_prime;
use crate::{Int, Rational};

/// The integers modulo a prime below 2⁶³.
#[derive(Clone, Copy, Debug)]
pub struct PrimeField {
    prime: u64,
}

impl PrimeField {
    /// The field with `prime` elements, if that is a prime below 2⁶³.
    pub fn new(prime: u64) -> Option<PrimeField> {
        (prime < 1 << 63 && is_prime(prime)).then_some(PrimeField { prime })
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
    fn as_rational(&self, a: &u64) -> Option<Rational> {
        Some(self.fraction(a))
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

impl Prime for PrimeField {
    fn fraction(&self, a: &u64) -> Rational {
        Int::from(if *a > self.prime / 2 { *a as i64 - self.prime as i64 } else { *a as i64 }).into()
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
