//! Guesses a polynomial over the rationals from its images modulo primes.

use super::sparse::{Integers, Polynomials};
use crate::Int;
use crate::field::{Field, SmallField};
use crate::polynomial::Polynomial;

/// The residue nearest to zero, from the least natural one.
pub fn symmetric(residue: Int, modulus: &Int) -> Int {
    let below = &residue - modulus;
    if -&below < residue { below } else { residue }
}

/// The denominator of a fraction with this residue, if the numerator has at most so many bits.
fn denominator(residue: &Int, modulus: &Int, bits: usize) -> Int {
    let mut previous = [modulus.clone(), Int::ZERO];
    let mut current = [residue.clone(), Int::ONE];
    while current[0].bits() > bits {
        let quotient = &previous[0] / &current[0];
        let next = [0, 1].map(|i| &previous[i] - &(&quotient * &current[i]));
        previous = std::mem::replace(&mut current, next);
    }
    current[1].abs()
}

/// A polynomial modulo a product of primes.
#[derive(Clone)]
pub struct Remainders {
    residues: Polynomial<Int>,
    modulus: Int,
    pub primes: usize,
}

impl Remainders {
    pub fn new() -> Remainders {
        Remainders { residues: Polynomial::zero(), modulus: Int::ONE, primes: 0 }
    }

    /// Takes in an image. If its leading monomial is another, one of the primes was unlucky, and it starts again.
    pub fn add(&mut self, field: &SmallField, image: &Polynomial<u32>) {
        if self.primes == 0 || image.lead() != self.residues.lead() {
            *self = Remainders { residues: image.map(|&c| c.into()), modulus: field.prime.into(), primes: 1 };
            return;
        }
        let inverse = field.inverse(&field.integer(&self.modulus)).expect("the primes differ");
        let error = Polynomials(field).sub(image, &self.residues.map(|c| field.integer(c)));
        let digits = error.map(|c| field.mul(c, &inverse).into());
        self.residues = Polynomials(&Integers).combination(&self.residues, &self.modulus, &digits);
        self.modulus = &self.modulus * &field.prime.into();
        self.primes += 1;
    }

    /// The primitive part of the multiple by `scale`, if all its residues are small.
    fn scaled(&self, scale: &Int) -> Option<Polynomial<Int>> {
        let small = |c: &Int| {
            Some(symmetric(&(c * scale) % &self.modulus, &self.modulus))
                .filter(|c| !c.is_zero() && c.bits() + 3 < self.modulus.bits())
        };
        Some(Polynomials(&Integers).normal(self.residues.try_map(small)?))
    }

    /// A primitive polynomial with these images up to a factor. The positive `scale` may clear their denominators.
    pub fn guess(&self, scale: &Int) -> Option<Polynomial<Int>> {
        if let Some(found) = self.scaled(scale).filter(|_| scale.bits() + 3 < self.modulus.bits()) {
            return Some(found);
        }
        // Fractions cost the square of the size, so they are tried ever more seldom.
        if !self.primes.is_multiple_of((self.primes / 8 + 1).next_power_of_two()) {
            return None;
        }
        let bits = self.modulus.bits() / 2;
        let mut common = Int::ONE;
        for (c, _) in self.residues.terms() {
            common = &common
                * &denominator(&symmetric(&(c * &common) % &self.modulus, &self.modulus).abs(), &self.modulus, bits);
            if common.bits() + 2 > bits {
                return None;
            }
        }
        self.scaled(&common)
    }
}
