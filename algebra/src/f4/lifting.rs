//! From bases modulo primes to a basis over the rationals.
//!
//! Images vote by their leading monomials. Coefficients are put together by the Chinese remainder theorem and rational
//! reconstruction, and then compared with one further image that had no part in that. This is evidence, not proof.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::arithmetic::SmallField;
use super::{Basis, Terms};
use crate::field::Field;
use crate::polynomial::Order;
use crate::{Cancel, Error, Int, Rational};

/// A residue this many bits below the modulus is taken for a numerator; by chance that is rare.
const MARGIN: usize = 24;

/// The Chinese remainder theorem for fixed primes.
struct Remainders {
    fields: Vec<SmallField>,
    modulus: Int,
    /// For each prime, the product of the others as words, and its inverse modulo the prime.
    cofactors: Vec<(Vec<u64>, u32)>,
}

impl Remainders {
    fn new(primes: &[u32]) -> Remainders {
        let modulus = primes.iter().fold(Int::ONE, |product, &prime| product * prime.into());
        let fields: Vec<SmallField> = primes.iter().map(|&prime| SmallField::new(prime)).collect();
        let cofactor = |field: &SmallField| {
            let others = &modulus / &field.characteristic();
            (others.to_words(), field.inverse(&field.integer(&others)).expect("the primes are distinct"))
        };
        Remainders { cofactors: fields.iter().map(cofactor).collect(), fields, modulus }
    }

    /// The weights with which [`Remainders::combine`] gives `scale` times the number with some residues.
    fn weights(&self, scale: &Int) -> Vec<u32> {
        self.fields
            .iter()
            .zip(&self.cofactors)
            .map(|(field, cofactor)| field.mul(&field.integer(scale), &cofactor.1))
            .collect()
    }

    /// The solution of least absolute value.
    fn combine(&self, residues: &[u32], weights: &[u32]) -> Int {
        let mut sums = vec![0u128; self.modulus.bits() / 64 + 2];
        for (((field, cofactor), residue), weight) in self.fields.iter().zip(&self.cofactors).zip(residues).zip(weights)
        {
            let factor = u128::from(field.mul(residue, weight));
            sums.iter_mut().zip(&cofactor.0).for_each(|(sum, &word)| *sum += factor * u128::from(word));
        }
        let carried = sums.iter().scan(0, |carry: &mut u128, sum| {
            *carry = (*carry >> 64) + sum;
            Some(*carry as u64)
        });
        let value = &Int::from_words(&carried.collect::<Vec<_>>()) % &self.modulus;
        if value.bits() + 1 >= self.modulus.bits() { &value - &self.modulus } else { value }
    }

    /// The small fraction congruent to `value`. A factor that it has in common above and below is a bad prime, and
    /// cancels (Böhm, Decker, Fieker and Pfister, "The use of bad primes in rational reconstruction").
    fn reconstruct(&self, value: &Int) -> Option<Rational> {
        let (mut previous, mut current) = ((self.modulus.clone(), Int::ZERO), (value.abs(), Int::from(value.signum())));
        while current.0.bits() + current.1.bits() + MARGIN > self.modulus.bits() {
            if current.0.is_zero() {
                return None;
            }
            let quotient = &previous.0 / &current.0;
            let next = (&previous.0 - &(&quotient * &current.0), &previous.1 - &(&quotient * &current.1));
            previous = std::mem::replace(&mut current, next);
        }
        Rational::new(&current.0, &current.1)
    }

    /// The coefficients of one polynomial, from a row of residues for each. They tend to share their denominator.
    fn fractions<'r>(&self, rows: impl Iterator<Item = &'r [u32]>, witness: SmallField) -> Option<Vec<Rational>> {
        let (mut denominator, mut weights) = (Int::ONE, self.weights(&Int::ONE));
        let fraction = |residues: &[u32]| {
            let mut numerator = self.combine(residues, &weights);
            if numerator.bits() + MARGIN > self.modulus.bits() {
                let scaled = self.reconstruct(&numerator)?;
                (numerator, denominator) = (scaled.numerator().clone(), &denominator * scaled.denominator());
                weights = self.weights(&denominator);
            }
            let confirmed =
                witness.integer(&numerator) == witness.mul(&witness.integer(&denominator), residues.last()?);
            Rational::new(&numerator, &denominator).filter(|_| confirmed)
        };
        rows.map(fraction).collect()
    }
}

/// The basis whose images these are, by prime; or `None` if more images are needed.
pub fn lift(
    images: &BTreeMap<u32, Basis<u32>>,
    order: &Order,
    cancel: &Cancel,
) -> Result<Option<Basis<Rational>>, Error> {
    let mut parties = BTreeMap::<Vec<&[u32]>, Vec<(u32, &Basis<u32>)>>::new();
    images.iter().for_each(|(&prime, image)| {
        parties.entry(image.leading_monomials().collect()).or_default().push((prime, image))
    });
    let Some(majority) = parties.into_values().find(|party| 2 * party.len() > images.len().max(2)) else {
        return Ok(None);
    };
    let (primes, images): (Vec<u32>, Vec<&Basis<u32>>) = majority.into_iter().unzip();
    let (remainders, witness) =
        (Remainders::new(&primes[..primes.len() - 1]), SmallField::new(primes[primes.len() - 1]));

    // A coefficient may vanish modulo some of the primes, so their monomials may differ.
    let mut numbers: HashMap<&Vec<u32>, u32> =
        images.iter().flat_map(|image| &image.monomials).map(|m| (m, 0)).collect();
    let mut graded: Vec<Vec<u32>> = numbers.keys().map(|m| [&[m.iter().sum()], &m[..]].concat()).collect();
    graded.sort_unstable_by(|a, b| order.compare(a, b));
    let monomials: Vec<Vec<u32>> = graded.iter().map(|monomial| monomial[1..].to_vec()).collect();
    monomials
        .iter()
        .zip(0..)
        .for_each(|(monomial, number)| numbers.get_mut(monomial).into_iter().for_each(|slot| *slot = number));
    let translations: Vec<Vec<u32>> =
        images.iter().map(|image| image.monomials.iter().map(|m| numbers[m]).collect()).collect();

    // The last polynomials tend to have the largest coefficients, so a failure shows early.
    let (mut polynomials, mut places) = (Vec::new(), vec![None; monomials.len()]);
    for index in (0..images[0].len()).rev() {
        cancel.check()?;
        let (mut support, mut residues) = (Vec::new(), Vec::new());
        for (prime, (image, translation)) in images.iter().zip(&translations).enumerate() {
            for (&monomial, &residue) in
                image.polynomials[index].monomials.iter().zip(&image.polynomials[index].coefficients)
            {
                let monomial = translation[monomial as usize];
                let place = *places[monomial as usize].get_or_insert_with(|| {
                    support.push(monomial);
                    residues.resize(residues.len() + primes.len(), 0);
                    support.len() - 1
                });
                residues[place * primes.len() + prime] = residue;
            }
        }
        // From the leading term down, denominators tend to grow by small steps.
        support.sort_unstable();
        let rows = support
            .iter()
            .rev()
            .filter_map(|&m| Some(&residues[places[m as usize].take()? * primes.len()..][..primes.len()]));
        let Some(coefficients) = remainders.fractions(rows, witness) else { return Ok(None) };
        let terms =
            support.into_iter().zip(coefficients.into_iter().rev()).filter(|term| !term.1.numerator().is_zero());
        let (monomials, coefficients) = terms.unzip();
        polynomials.push(Terms { monomials, coefficients });
    }
    polynomials.reverse();
    Ok(Some(Basis { monomials, polynomials, by_chance: true }))
}
