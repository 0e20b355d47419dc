//! Finds which factors modulo a prime power belong together, as in van Hoeij, "Factoring polynomials and the knapsack
//! problem", with the gradual feeding of Hart, van Hoeij and Novocin, "Practical polynomial factoring in polynomial
//! time".
//!
//! For a true factor `g` of `f`, the coefficients of `f·g′/g` are small, and they are the sums of those for its modular
//! factors. The lattice always contains a short vector for each true factor, which begins with its set of modular ones.

use super::echelon::classes;
use super::lattice::{EXACT, Lattice};
use crate::{Cancel, Error, Int};

/// At least the bits of the coefficient of `xʲ` in `f·g′/g`, for any factor `g`.
///
/// That is a sum of coefficients of `f/(x − α)`, which can be written in the terms of `f` above `j` or in the others.
/// The first form is small for the roots inside a circle and the second for those outside.
pub fn coefficient_bits(f: &[Int], j: usize) -> usize {
    const UNIT: i64 = 256;
    let bits = |range: std::ops::Range<usize>, radius: i64| {
        let terms = range.filter(|&i| !f[i].is_zero());
        terms.map(|i| f[i].bits() as i64 * UNIT + (i as i64 - j as i64 - 1) * radius).max().unwrap_or(0)
    };
    let mut high = f.iter().map(Int::bits).max().unwrap_or(0) as i64 * UNIT;
    let mut low = -high;
    while high - low > 1 {
        let middle = (low + high) / 2;
        *(if bits(j + 1..f.len(), middle) < bits(0..j + 1, middle) { &mut low } else { &mut high }) = middle;
    }
    let greatest = |radius: i64| bits(j + 1..f.len(), radius).max(bits(0..j + 1, radius));
    (greatest(low).min(greatest(high)).max(0) / UNIT) as usize + 1 + 2 * Int::from(f.len()).bits()
}

pub struct Knapsack {
    factors: usize,
    lattice: Lattice,
    /// The bits that are fed at a time.
    step: usize,
}

impl Knapsack {
    pub fn new(factors: usize) -> Knapsack {
        Knapsack { factors, lattice: Lattice::new(factors, factors as f64), step: 20 }
    }

    /// Sets of modular factors that no true factor separates.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        let column = |i: usize| Vec::from_iter(self.lattice.rows.iter().map(|row| row[i] as i64));
        classes(&Vec::from_iter((0..self.factors).map(column)))
    }

    /// Whether the lattice has no room for more sets than the classes.
    pub fn is_partition(&self) -> bool {
        self.classes().len() <= self.lattice.rows.len()
    }

    /// The combination of numbers, one for each modular factor, that a row begins with.
    fn combination(&self, row: &[f64], numbers: impl Iterator<Item = i128>) -> i128 {
        row.iter().zip(numbers).map(|(&v, number)| i128::from((v / self.factors as f64) as i64) * number).sum()
    }

    /// Adds the condition that the sum of these residues has at most so many `bits`. Tells whether that was news.
    pub fn impose(&mut self, residues: &[Int], modulus: &Int, bits: usize, cancel: &Cancel) -> Result<bool, Error> {
        let count = self.factors;
        let mut left = modulus.bits().saturating_sub(bits + 1);
        let fractions: Vec<Int> = residues.iter().map(|a| &a.shifted_up(left) / modulus).collect();
        let digits = |below: usize, length: usize| {
            Vec::from_iter(fractions.iter().map(|a| i128::from(a.shifted_down(below).residue(1 << length))))
        };
        // With fewer bits, the row that a condition adds would outweigh it.
        if left < 3 * Int::from(count).bits() + 8 {
            return Ok(false);
        }
        let length = left.min(60);
        let leading = digits(left - length, length);
        let holds = |row: &Vec<f64>| {
            let sum = self.combination(row, leading.iter().copied()).rem_euclid(1 << length);
            sum.min((1 << length) - sum) as f64 <= row[..count].iter().map(|v| v.abs()).sum::<f64>()
        };
        if self.lattice.rows.iter().all(holds) {
            return Ok(false);
        }
        let column = self.lattice.rows[0].len();
        self.lattice.rows.insert(0, vec![0.0; column]);
        self.lattice.rows.iter_mut().for_each(|row| row.push(0.0));
        self.lattice.rows[0][column] = 1.0;
        // The entry of a true factor is the error of cutting the fractions off, and at most 1 more.
        let bound = (count.pow(3) + (column + 1 - count) * (count + 1).pow(2)) as u64;
        while left > 0 {
            let length = left.min(self.step);
            left -= length;
            let digits = digits(left, length);
            let entry = |row: &Vec<f64>| {
                (((row[column] as i128) << length) + self.combination(row, digits.iter().copied())) as f64
            };
            let entries: Vec<f64> = self.lattice.rows.iter().map(entry).collect();
            let greatest = entries.iter().fold(0.0, |greatest, entry| entry.abs().max(greatest));
            self.lattice.rows.iter_mut().zip(entries).for_each(|(row, entry)| row[column] = entry);
            if greatest >= EXACT || !self.lattice.reduce(cancel)? {
                *self = Knapsack { step: self.step.div_ceil(2), ..Knapsack::new(count) };
                break;
            }
            self.lattice.drop_long(bound);
            if greatest * greatest <= bound as f64 && self.is_partition() {
                break;
            }
        }
        Ok(true)
    }
}
