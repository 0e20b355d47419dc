//! Subresultants from their values on a grid, and over the integers from those modulo primes (Collins, "The calculation
//! of multivariate polynomial resultants").
//!
//! Degrees and numbers are bounded beforehand, and a subresultant is a determinant, so no point and no prime is unlucky.

use std::ops::Range;

use super::recursive::Nested::{self, Number, Sum};
use super::recursive::{Domain, ZERO};
use crate::field::{Arithmetic, Field, SmallField};
use crate::{Cancel, Error, Int};

/// The most values that are kept at once.
const MAX_VALUES: usize = 1 << 26;
/// So many lines of the grid are interpolated together.
const LINES: usize = 64;

/// A variable other than the main one.
struct Axis {
    variable: usize,
    /// One more than its degree in the two polynomials, and in the subresultants.
    length: usize,
    points: usize,
}

/// The points that determine some subresultants of two polynomials with one main variable.
pub struct Grid<'a> {
    pair: [&'a Nested; 2],
    indices: Range<usize>,
    axes: Vec<Axis>,
    /// A bound on the numbers, if those are integers.
    bits: usize,
}

/// The coefficients of the subresultants with these indices, one after another. The top coefficients of `a` and `b` may
/// be zero, and both are used up.
fn values<'a>(field: &SmallField, mut a: &'a mut [u32], mut b: &'a mut [u32], indices: &Range<usize>, all: &mut [u32]) {
    // For even and for odd indices.
    let mut factors = [1, 1];
    let exchange = |factors: &mut [u32; 2], m: usize, n: usize| {
        if m % 2 == n % 2 {
            factors[1 - m % 2] = field.neg(&factors[1 - m % 2]);
        }
    };
    if a[a.len() - 1] == 0 {
        exchange(&mut factors, a.len() - 1, b.len() - 1);
        std::mem::swap(&mut a, &mut b);
    }
    while let Some(inverse) = field.inverse(&a[a.len() - 1]) {
        let m = a.len() - 1;
        let n = b.len() - 1;
        for top in (m..=n).rev() {
            let factor = u64::from(field.neg(&field.mul(&b[top], &inverse)));
            let row = b[top - m..top].iter_mut().zip(&*a);
            row.for_each(|(sum, &c)| *sum = field.reduce(u64::from(*sum) + factor * u64::from(c)));
        }
        let Some(k) = b[..m.min(n + 1)].iter().rposition(|&c| c != 0) else { return };
        for j in (k.max(indices.start)..m.min(n).min(indices.end)).filter(|&j| j == k || j == m - 1) {
            let scale = field.mul(&field.power(&a[m], (n - j) as u64), &field.power(&b[k], (m - j - 1) as u64));
            let scale = field.mul(&scale, &factors[j % 2]);
            let start = (j * (j + 1) - indices.start * (indices.start + 1)) / 2;
            all[start..].iter_mut().zip(&b[..=k]).for_each(|(value, c)| *value = field.mul(c, &scale));
        }
        if k <= indices.start {
            return;
        }
        let scale = field.power(&a[m], (n - k) as u64);
        factors = factors.map(|factor| field.mul(&factor, &scale));
        exchange(&mut factors, m, k);
        (a, b) = (&mut b[..=k], a);
    }
}

/// Adds `factor` times a row to sums.
fn add_row(field: &SmallField, sums: &mut [u64], factor: u32, row: &[u32]) {
    if factor != 0 {
        field.modulus.compiled(
            #[inline(always)]
            || sums.iter_mut().zip(row).for_each(|(sum, c)| field.accumulate(sum, &factor, c)),
        );
    }
}

/// Lagrange's formula at 0, 1, … along the first axis of an array. That axis becomes the last.
fn interpolate(field: &SmallField, values: &[u32], points: usize, cancel: &Cancel) -> Result<Vec<u32>, Error> {
    let mut product = vec![1];
    let mut factorials = vec![1];
    for x in 0..points as u32 {
        product.insert(0, 0);
        for k in 1..product.len() {
            product[k - 1] = field.add(&product[k - 1], &field.mul(&product[k], &field.neg(&x)));
        }
        factorials.push(field.mul(&factorials[x as usize], &(x + 1)));
    }
    let weight = |x: usize| {
        let size = field.inverse(&field.mul(&factorials[x], &factorials[points - 1 - x])).unwrap_or(0);
        if (points - x).is_multiple_of(2) { field.neg(&size) } else { size }
    };
    let weights: Vec<u32> = (0..points).map(weight).collect();
    let lines = values.len() / points;
    let mut coefficients = Vec::with_capacity(values.len());
    let mut quotient = vec![0; points];
    for first in (0..lines).step_by(LINES) {
        let count = LINES.min(lines - first);
        let mut sums = vec![0; count * points];
        for (x, weight) in weights.iter().enumerate() {
            cancel.check()?;
            let own = &values[x * lines + first..][..count];
            if own.iter().all(|&value| value == 0) {
                continue;
            }
            let mut carry = 0;
            for (c, &above) in quotient.iter_mut().zip(&product[1..]).rev() {
                carry = field.reduce(u64::from(above) + u64::from(carry) * x as u64);
                *c = carry;
            }
            for (sums, value) in sums.chunks_mut(points).zip(own) {
                add_row(field, sums, field.mul(value, weight), &quotient);
            }
        }
        coefficients.extend(sums.into_iter().map(|sum| field.reduce(sum)));
    }
    Ok(coefficients)
}

fn unflatten(cells: &[Int], axes: &[Axis]) -> Nested {
    match axes {
        _ if cells.iter().all(Int::is_zero) => ZERO,
        [] => Number(cells[0].clone()),
        [axis, later @ ..] => {
            let parts = cells.chunks(cells.len() / axis.points);
            Nested::new(axis.variable, parts.map(|part| unflatten(part, later)).collect())
        }
    }
}

fn norm(f: &Nested) -> Int {
    match f {
        Number(value) => value.abs(),
        Sum(_, coefficients) => coefficients.iter().fold(Int::ZERO, |sum, c| sum + norm(c)),
    }
}

/// A bound on the degree of subresultant `j` in a variable, from that of each coefficient that is not zero. A row of its
/// matrix has a bound for any weight of the main variable.
fn degree_bound(degrees: &[Vec<Option<usize>>; 2], j: usize) -> usize {
    let [m, n] = degrees.each_ref().map(|own| (own.len() - 1 - j) as i64);
    let shifts = (m * (m - 1) + n * (n - 1) - (m + n - 1) * (m + n + 2 * j as i64)) / 2;
    let bound = |quarters: i64| {
        let [f, g] = degrees.each_ref().map(|own| {
            let weighted = own.iter().zip(0..).filter_map(|(degree, k)| Some(4 * (*degree)? as i64 + quarters * k));
            weighted.max().unwrap_or(0)
        });
        (n * f + m * g + quarters * shifts + (-quarters * j as i64).max(0)) / 4
    };
    (-16..=16).map(bound).min().unwrap_or(0).max(0) as usize
}

impl<'a> Grid<'a> {
    /// The indices are below both degrees. There is none if the field lacks points, or if it would be too large.
    pub fn new(pair: [&'a Nested; 2], indices: Range<usize>, domain: &Domain<'_>) -> Option<Grid<'a>> {
        let main = pair[0].variable();
        let all = pair.map(|f| Vec::from_iter(f.coefficients(main).iter().map(|c| (c.is_zero(), domain.degrees(c)))));
        let mut axes = Vec::new();
        for variable in main + 1..domain.variables {
            let degrees =
                all.each_ref().map(|own| own.iter().map(|c| (!c.0).then(|| c.1[variable])).collect::<Vec<_>>());
            let length = 1 + degrees.iter().flatten().flatten().max()?;
            let points = 1 + indices.clone().map(|j| degree_bound(&degrees, j)).max()?;
            axes.extend((length > 1).then_some(Axis { variable, length, points }));
        }
        let [f, g] = pair.map(|h| if domain.is_field() { 0 } else { norm(h).bits() });
        let bits = f * (pair[1].degree() - indices.start) + g * (pair[0].degree() - indices.start);
        let grid = Grid { pair, indices, axes, bits };
        let width = grid.outputs().max(pair[0].degree() + pair[1].degree() + 2);
        let size = grid.axes.iter().try_fold(width, |size, axis| size.checked_mul(axis.points.max(axis.length)))?;
        let available = if domain.is_field() { domain.field.small()?.prime as usize } else { MAX_VALUES };
        (size <= MAX_VALUES && grid.axes.iter().all(|axis| axis.points < available)).then_some(grid)
    }

    fn outputs(&self) -> usize {
        self.indices.clone().map(|j| j + 1).sum()
    }

    pub fn points(&self) -> usize {
        self.axes.iter().map(|axis| axis.points).product()
    }

    pub fn dimension(&self) -> usize {
        self.axes.len()
    }

    /// Roughly the products of residues.
    pub fn cost(&self) -> f64 {
        let [m, n] = self.pair.map(Nested::degree);
        let interpolation = self.outputs() * self.axes.iter().map(|axis| axis.points).sum::<usize>() / 8;
        self.points() as f64 * (m * n + 60 * m.min(n) + interpolation) as f64 * (1 + self.bits / 30) as f64
    }

    /// Writes the residues of `f` into an array whose cells are `width` apart.
    fn flatten(field: &SmallField, f: &Nested, axes: &[Axis], width: usize, cells: &mut [u32]) {
        let Some((axis, later)) = axes.split_first() else { return cells[0] = field.integer(f.lead()) };
        let stride = later.iter().fold(width, |stride, axis| stride * axis.length);
        for (k, c) in f.coefficients(axis.variable).iter().enumerate().filter(|term| !term.1.is_zero()) {
            Grid::flatten(field, c, later, width, &mut cells[k * stride..]);
        }
    }

    /// Writes the values at all points along the `axes`. The `cells` are the coefficients of the pair by those.
    fn sample(&self, field: &SmallField, cells: &mut [u32], axes: &[Axis], all: &mut [u32], cancel: &Cancel) {
        let Some((axis, later)) = axes.split_first() else {
            let (a, b) = cells.split_at_mut(self.pair[0].degree() + 1);
            return values(field, b, a, &self.indices, all);
        };
        let mut sums = vec![0; cells.len() / axis.length];
        let mut image = vec![0; sums.len()];
        for (own, x) in all.chunks_mut(all.len() / axis.points).zip(0..).take_while(|_| !cancel.is_set()) {
            let mut power = 1;
            for row in cells.chunks(sums.len()) {
                add_row(field, &mut sums, power, row);
                power = field.mul(&power, &x);
            }
            image.iter_mut().zip(&mut sums).for_each(|(value, sum)| *value = field.settle(sum));
            self.sample(field, &mut image, later, own, cancel);
        }
    }

    fn residues(&self, field: &SmallField, cancel: &Cancel) -> Result<Vec<u32>, Error> {
        let coefficients = Vec::from_iter(self.pair.iter().flat_map(|f| f.coefficients(f.variable())));
        let mut cells = vec![0; self.axes.iter().fold(coefficients.len(), |size, axis| size * axis.length)];
        for (place, c) in coefficients.iter().enumerate() {
            Grid::flatten(field, c, &self.axes, coefficients.len(), &mut cells[place..]);
        }
        let mut all = vec![0; self.points() * self.outputs()];
        self.sample(field, &mut cells, &self.axes, &mut all, cancel);
        cancel.check()?;
        self.axes.iter().try_fold(all, |all, axis| interpolate(field, &all, axis.points, cancel))
    }

    /// By Garner's formula with digits of either sign, so that a number stops growing once it is right.
    fn integers(&self, cancel: &Cancel) -> Result<Vec<Int>, Error> {
        let mut numbers = vec![Int::ZERO; self.points() * self.outputs()];
        let mut modulus = Int::ONE;
        let mut primes = (1u32 << 29..1 << 30).rev().filter(|&n| n % 2 == 1 && Int::from(n).is_probable_prime());
        while modulus.bits() <= self.bits + 1 {
            let field = SmallField::new(primes.next().ok_or(Error::Size)?);
            let inverse = field.inverse(&field.integer(&modulus)).ok_or(Error::Composite)?;
            for (number, residue) in numbers.iter_mut().zip(self.residues(&field, cancel)?) {
                let error = field.add(&residue, &field.neg(&field.integer(number)));
                if error != 0 {
                    let digit = i64::from(field.mul(&error, &inverse));
                    let prime = i64::from(field.prime);
                    *number += &(&modulus * &Int::from(if 2 * digit > prime { digit - prime } else { digit }));
                }
            }
            modulus = modulus * field.prime.into();
        }
        Ok(numbers)
    }

    /// The subresultants, up to sign.
    pub fn subresultants(&self, domain: &Domain<'_>) -> Result<Vec<Nested>, Error> {
        let numbers = match domain.field.small() {
            Some(field) => self.residues(field, domain.cancel)?.into_iter().map(Int::from).collect(),
            None => self.integers(domain.cancel)?,
        };
        let mut coefficients = numbers.chunks(self.points()).map(|cells| unflatten(cells, &self.axes));
        let main = self.pair[0].variable();
        Ok(self.indices.clone().map(|j| Nested::new(main, coefficients.by_ref().take(j + 1).collect())).collect())
    }
}
