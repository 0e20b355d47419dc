//! Lattices of small integer vectors, reduced as in Lenstra, Lenstra and Lovász, "Factoring polynomials with rational
//! coefficients".
//!
//! Floating point only chooses the row operations. The entries are integers below 2⁵², on which it is exact, and a
//! vector is dropped only after a proof in integers.

use super::sparse::{Domain, IntegerSum, Integers};
use crate::vector::Isa;
use crate::{Cancel, Error, Int};

/// Entries and multiples of rows stay below this, so that their sums are exact.
pub const EXACT: f64 = (1u64 << 51) as f64;
/// Lovász's constant.
const DELTA: f64 = 0.75;

pub struct Lattice {
    pub rows: Vec<Vec<f64>>,
    /// The rows in an orthonormal basis, in which they are lower triangular.
    triangle: Vec<Vec<f64>>,
}

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (a, a_rest) = a.as_chunks::<8>();
    let (b, b_rest) = b.as_chunks::<8>();
    let mut sums = [0.0; 8];
    a.iter().zip(b).for_each(|(x, y)| (0..8).for_each(|i| sums[i] += x[i] * y[i]));
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(x, y)| x * y).sum::<f64>()
}

/// Subtracts a multiple of a row, and tells whether all results are small enough to be exact.
#[inline(always)]
fn subtract(row: &mut [f64], factor: f64, other: &[f64]) -> bool {
    let mut is_exact = true;
    for (a, b) in row.iter_mut().zip(other) {
        *a -= factor * b;
        is_exact &= a.abs() < EXACT;
    }
    is_exact
}

fn exact_dot<'a>(pairs: impl Iterator<Item = (&'a Int, &'a Int)>) -> Int {
    let mut sum = IntegerSum::default();
    pairs.for_each(|(a, b)| Integers.gather(&mut sum, a, b));
    Integers.total(&mut sum)
}

impl Lattice {
    /// The multiples of `scale` in each coordinate.
    pub fn new(dimension: usize, scale: f64) -> Lattice {
        let row = |i: usize| (0..dimension).map(|j| if i == j { scale } else { 0.0 }).collect();
        Lattice { rows: (0..dimension).map(row).collect(), triangle: Vec::new() }
    }

    /// Gram and Schmidt's method, in its stable form.
    #[inline(always)]
    fn orthogonalise(&mut self) {
        let mut units: Vec<Vec<f64>> = Vec::new();
        self.triangle.clear();
        for row in &self.rows {
            let mut rest = row.clone();
            let mut coordinates = vec![0.0; self.rows.len()];
            for (coordinate, unit) in coordinates.iter_mut().zip(&units) {
                *coordinate = dot(&rest, unit);
                subtract(&mut rest, *coordinate, unit);
            }
            let length = dot(&rest, &rest).sqrt();
            coordinates[units.len()] = length;
            rest.iter_mut().for_each(|a| *a /= length);
            units.push(rest);
            self.triangle.push(coordinates);
        }
    }

    /// Shortens row `k` by those before it.
    #[inline(always)]
    fn shorten(&mut self, k: usize) -> bool {
        let (rows, [row, ..]) = self.rows.split_at_mut(k) else { return true };
        let (triangle, [coordinates, ..]) = self.triangle.split_at_mut(k) else { return true };
        let mut is_exact = true;
        for j in (0..k).rev() {
            if coordinates[j].abs() > 0.51 * triangle[j][j].abs() {
                let factor = (coordinates[j] / triangle[j][j]).round_ties_even();
                subtract(coordinates, factor, &triangle[j][..=j]);
                is_exact &= subtract(row, factor, &rows[j]);
            }
        }
        is_exact
    }

    /// Exchanges row `k` with the one before, and rotates the triangle back into shape.
    #[inline(always)]
    fn exchange(&mut self, k: usize) {
        self.rows.swap(k - 1, k);
        self.triangle.swap(k - 1, k);
        let [a, b] = [k - 1, k].map(|j| self.triangle[k - 1][j]);
        let length = (a * a + b * b).sqrt();
        let [cosine, sine] = [a / length, b / length];
        for row in &mut self.triangle[k - 1..] {
            let [x, y] = [row[k - 1], row[k]];
            row[k - 1] = cosine * x + sine * y;
            row[k] = cosine * y - sine * x;
        }
    }

    /// Reduces the basis. If an entry grows too large, this says so, and the lattice is lost.
    pub fn reduce(&mut self, cancel: &Cancel) -> Result<bool, Error> {
        Isa::chosen().compiled(
            #[inline(always)]
            || {
                self.orthogonalise();
                let mut k = 1;
                while k < self.rows.len() {
                    cancel.check()?;
                    if !self.shorten(k) {
                        return Ok(false);
                    }
                    let [a, b] = [k - 1, k].map(|j| self.triangle[k][j]);
                    if a * a + b * b < DELTA * self.triangle[k - 1][k - 1].powi(2) {
                        self.exchange(k);
                        k = (k - 1).max(1);
                    } else {
                        k += 1;
                    }
                }
                Ok(true)
            },
        )
    }

    /// Drops rows from the end of a reduced basis that no vector of at most this squared length needs.
    pub fn drop_long(&mut self, bound: u64) {
        let is_long = |k: &usize| self.triangle[*k][*k].powi(2) > 1.25 * bound as f64;
        let Some(first) = (0..self.rows.len()).rev().take_while(is_long).last() else { return };
        if self.proves_long(first, bound) {
            self.rows.truncate(first);
        }
    }

    /// Whether each row from `first` on is farther than the root of `bound` from the span of those before it.
    ///
    /// Adding multiples of earlier rows keeps those distances. If the rows then are so nearly orthogonal that the
    /// cosines in a row add up to 1/8 at most, then by Gershgorin's theorem a squared distance is at least 7/8 of the
    /// squared length.
    fn proves_long(&self, first: usize, bound: u64) -> bool {
        const SHIFT: usize = 24;
        let count = self.rows.len();
        let column = |j: usize| Vec::from_iter(self.rows.iter().map(|row| Int::from(row[j] as i64)));
        let columns: Vec<Vec<Int>> = (0..self.rows[0].len()).map(column).collect();
        let mut straight: Vec<Vec<Int>> = Vec::new();
        let mut squares = Vec::new();
        for k in 0..count {
            let mut rest: Vec<f64> = self.triangle[k].iter().map(|a| a * f64::from(1 << SHIFT)).collect();
            let mut factors = vec![Int::from(1 << SHIFT); k + 1];
            for j in (0..k).rev() {
                let factor = (rest[j] / self.triangle[j][j]).round_ties_even();
                subtract(&mut rest, factor, &self.triangle[j][..=j]);
                factors[j] = Int::from(-factor as i64);
            }
            let row: Vec<Int> = columns.iter().map(|column| exact_dot(factors.iter().zip(column))).collect();
            let square = exact_dot(row.iter().zip(&row));
            let is_orthogonal = |(other, bits): (&Vec<Int>, &usize)| {
                2 * (exact_dot(row.iter().zip(other)).bits() + Int::from(8 * count).bits() + 1) <= square.bits() + bits
            };
            let is_short = k >= first && &square * &7.into() <= Int::from(bound).shifted_up(2 * SHIFT + 3);
            if is_short || !straight.iter().zip(&squares).all(is_orthogonal) {
                return false;
            }
            squares.push(square.bits());
            straight.push(row);
        }
        true
    }
}
