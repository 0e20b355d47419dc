//! Fractions from their residues: the Chinese remainder theorem and rational reconstruction.

use crate::field::{Field, SmallField};
use crate::{Int, Rational};

/// A fraction this many bits shorter than the modulus is taken to be the right one; by chance that is rare.
const MARGIN: usize = 40;

/// The Chinese remainder theorem for fixed primes.
pub struct Reconstruction {
    fields: Vec<SmallField>,
    modulus: Int,
    /// For each prime, the product of the others as words, and its inverse modulo the prime.
    cofactors: Vec<(Vec<u64>, u32)>,
}

/// As many of Euclid's steps on `a > b` as their leading words decide, by Lehmer's method, as a matrix.
fn leading_steps(a: &Int, b: &Int) -> [[i64; 2]; 2] {
    let [mut x, mut y] = [a, b].map(|value| value.shifted_down(a.bits().saturating_sub(61)).to_i64().unwrap_or(0));
    let mut upper = [1, 0];
    let mut lower = [0, 1];
    while y + lower[0] > 0 && y + lower[1] > 0 {
        let quotient = (x + upper[0]) / (y + lower[0]);
        // A large quotient is what the caller looks for.
        if quotient != (x + upper[1]) / (y + lower[1]) || quotient >> 16 != 0 {
            break;
        }
        (upper, lower) = (lower, [0, 1].map(|k| upper[k] - quotient * lower[k]));
        (x, y) = (y, x - quotient * y);
    }
    [upper, lower]
}

impl Reconstruction {
    /// The primes are distinct.
    pub fn new(primes: impl Iterator<Item = u32>) -> Reconstruction {
        let fields: Vec<SmallField> = primes.map(SmallField::new).collect();
        let modulus = fields.iter().fold(Int::ONE, |product, field| product * field.characteristic());
        let cofactor = |field: &SmallField| {
            let others = &modulus / &field.characteristic();
            (others.to_words(), field.inverse(&field.integer(&others)).expect("the primes are distinct"))
        };
        Reconstruction { cofactors: fields.iter().map(cofactor).collect(), fields, modulus }
    }

    /// The weights with which [`Reconstruction::combine`] gives `scale` times the number with some residues.
    fn weights(&self, scale: &Int) -> Vec<u32> {
        let weight = |(field, cofactor): (&SmallField, &(_, u32))| field.mul(&field.integer(scale), &cofactor.1);
        self.fields.iter().zip(&self.cofactors).map(weight).collect()
    }

    /// A solution of small absolute value: the least, unless that is close to half the modulus.
    fn combine(&self, residues: impl Iterator<Item = u32>, weights: &[u32]) -> Int {
        let mut sums = vec![0u128; self.modulus.bits() / 64 + 2];
        let mut multiples = 0.5;
        for (((field, cofactor), residue), weight) in self.fields.iter().zip(&self.cofactors).zip(residues).zip(weights)
        {
            let factor = field.mul(&residue, weight);
            sums.iter_mut().zip(&cofactor.0).for_each(|(sum, &word)| *sum += u128::from(factor) * u128::from(word));
            multiples += f64::from(factor) / f64::from(field.prime);
        }
        let carried = sums.iter().scan(0, |carry: &mut u128, sum| {
            *carry = (*carry >> 64) + sum;
            Some(*carry as u64)
        });
        Int::from_words(&carried.collect::<Vec<_>>()) - &self.modulus * &Int::from(multiples as u64)
    }

    /// The small fraction congruent to `value`. A factor that it has in common above and below is a bad prime, and
    /// cancels (Böhm, Decker, Fieker and Pfister, "The use of bad primes in rational reconstruction").
    fn reconstruct(&self, value: &Int) -> Option<Rational> {
        let mut previous = [self.modulus.clone(), Int::ZERO];
        let mut current = [value.abs(), Int::from(value.signum())];
        while current[0].bits() + current[1].bits() + MARGIN > self.modulus.bits() {
            if current[0].is_zero() {
                return None;
            }
            let steps = match leading_steps(&previous[0], &current[0]) {
                [[1, 0], _] => [[Int::ZERO, Int::ONE], [Int::ONE, -&(&previous[0] / &current[0])]],
                steps => steps.map(|row| row.map(Int::from)),
            };
            [previous, current] = steps.map(|[a, b]| [0, 1].map(|k| &a * &previous[k] + &b * &current[k]));
        }
        Rational::new(&current[0], &current[1])
    }

    /// The fractions with these residues, a list for each prime, and a common denominator that is a multiple of the
    /// given one. The coefficients of a polynomial tend to share their denominator, and the last ones have the least.
    pub fn fractions(&self, residues: &[&[u32]], mut denominator: Int) -> Option<(Vec<Rational>, Int)> {
        let mut weights = self.weights(&denominator);
        let mut numerators = Vec::new();
        let mut denominators = Vec::new();
        for term in (0..residues.first()?.len()).rev() {
            let mut numerator = self.combine(residues.iter().map(|list| list[term]), &weights);
            if numerator.bits() + MARGIN > self.modulus.bits() {
                let scaled = self.reconstruct(&numerator)?;
                let next = &denominator * scaled.denominator();
                denominators.push(std::mem::replace(&mut denominator, next));
                numerator = scaled.numerator().clone();
                weights = self.weights(&denominator);
            }
            numerators.push((numerator, denominators.len()));
        }
        denominators.push(denominator.clone());
        let fractions =
            numerators.iter().rev().map(|(numerator, place)| Rational::new(numerator, &denominators[*place]));
        Some((fractions.collect::<Option<_>>()?, denominator))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn fractions_come_back_from_enough_primes_even_with_a_wrong_residue() {
        let primes: Vec<u32> = (1u32 << 29..).filter(|&n| Int::from(n).is_probable_prime()).take(60).collect();
        let mut random = Random::new(23);
        for words in (1..12).cycle().take(100) {
            let mut number = || Int::from_words(&(0..words).map(|_| random.word()).collect::<Vec<_>>());
            let fractions = [Rational::new(&-&number(), &number()).unwrap(), Int::ZERO.into(), number().into()];
            let image = |&prime: &u32| fractions.each_ref().map(|c| SmallField::new(prime).rational(c).unwrap());
            let mut residues: Vec<[u32; 3]> = primes.iter().map(image).collect();
            residues[1] = [1; 3];
            let lift = |count: usize| {
                let residues: Vec<&[u32]> = residues[..count].iter().map(|list| &list[..]).collect();
                Reconstruction::new(primes[..count].iter().copied()).fractions(&residues, Int::ONE).map(|found| found.0)
            };
            assert_eq!(lift(60).unwrap(), fractions);
            assert_eq!(lift(4 * words), None);
        }
    }
}
