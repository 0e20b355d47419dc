//! Conway polynomials, by which Singular and Macaulay2 name the generator of a finite field.
//!
//! The one of degree `k` is the first primitive polynomial whose root has, in each subfield, the root of that subfield's
//! as its norm. Coefficients are compared from the top, with alternating signs. We search by this definition.

use crate::field::{Field, SmallField};
use crate::univariate::Univariate;

/// The greatest size of a field, so that trial division finds the primes of its group of units.
const MAX_SIZE: u64 = 1 << 40;
/// The products of residues that a search may take: a fraction of a second.
const BUDGET: u64 = 1 << 28;

fn prime_divisors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut divisor = 2;
    while divisor * divisor <= n {
        primes.extend(n.is_multiple_of(divisor).then_some(divisor));
        while n.is_multiple_of(divisor) {
            n /= divisor;
        }
        divisor += 1;
    }
    primes.extend((n > 1).then_some(n));
    primes
}

/// The residues modulo a candidate.
struct Residues<'a> {
    polynomials: Univariate<'a, SmallField>,
    modulus: &'a [u32],
}

impl Residues<'_> {
    fn mul(&self, f: &[u32], g: &[u32]) -> Vec<u32> {
        self.polynomials.divide(&self.polynomials.mul(f, g), self.modulus).1
    }

    fn power_of_root(&self, exponent: u64) -> Vec<u32> {
        (0..64 - exponent.leading_zeros()).rev().fold(vec![1], |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, &[0, 1]) } else { square }
        })
    }

    fn is_zero_of(&self, f: &[u32], value: &[u32]) -> bool {
        let step = |sum: Vec<u32>, c| self.polynomials.sub(&self.mul(&sum, value), &[self.polynomials.0.neg(c)]);
        f.iter().rev().fold(Vec::new(), step).is_empty()
    }
}

/// The coefficients of the Conway polynomial for `prime` to the power `degree`, by ascending exponent. It is found for
/// all fields below 2²⁰, and for most below 2⁴⁰.
pub(crate) fn conway(prime: u32, degree: u32) -> Option<Vec<u32>> {
    let p = u64::from(prime);
    let size = p.checked_pow(degree).filter(|&size| size <= MAX_SIZE && degree > 0 && prime < 1 << 31)?;
    let field = SmallField::new(prime);
    let divisors = prime_divisors(size - 1);
    let subfield = |quotient: u64| {
        let degree = degree / quotient as u32;
        Some((conway(prime, degree)?, (size - 1) / (p.pow(degree) - 1)))
    };
    let subfields: Vec<_> = prime_divisors(degree.into()).into_iter().map(subfield).collect::<Option<_>>()?;
    // The norm to the prime field fixes the last digit.
    let (first, step) = if degree == 1 { (1, 1) } else { (field.neg(&conway(prime, 1)?[0]).into(), prime as usize) };
    let candidates = BUDGET / (u64::from(degree + 8).pow(2) * u64::from(size.ilog2()));
    let candidate = |number: u64| {
        let digit = |e: u32| (number / p.pow(e) % p) as u32;
        let coefficient = |e: u32| if (degree - e).is_multiple_of(2) { digit(e) } else { field.neg(&digit(e)) };
        Vec::from_iter((0..degree).map(coefficient).chain([1]))
    };
    (first..size).step_by(step).take(candidates as usize).map(candidate).find(|modulus| {
        let residues = Residues { polynomials: Univariate(&field), modulus };
        residues.power_of_root(size - 1) == [1]
            && subfields.iter().all(|(f, exponent)| residues.is_zero_of(f, &residues.power_of_root(*exponent)))
            && divisors.iter().all(|divisor| residues.power_of_root((size - 1) / divisor) != [1])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn they_are_those_of_singular() {
        assert_eq!(conway(2, 1).unwrap(), [1, 1]);
        assert_eq!(conway(3, 2).unwrap(), [2, 2, 1]);
        assert_eq!(conway(2, 6).unwrap(), [1, 1, 0, 1, 1, 0, 1]);
        assert_eq!(conway(2, 8).unwrap(), [1, 0, 1, 1, 1, 0, 0, 0, 1]);
        assert_eq!(conway(5, 3).unwrap(), [3, 3, 0, 1]);
        assert_eq!(conway(7, 4).unwrap(), [3, 4, 5, 0, 1]);
        assert_eq!(conway(2, 41), None);
    }
}
