//! Exact linear algebra over the rationals, carried out on integer vectors without fractions.
//!
//! A matrix is a list of rows. Cones do not notice positive factors, so inverses come scaled by one.

use serde::{Deserialize, Serialize};

use crate::Int;

/// A vector of integers.
pub type Vector = Vec<Int>;

/// The scalar product.
pub fn dot(a: &[Int], b: &[Int]) -> Int {
    let mut small = 0i128;
    let mut large = Int::ZERO;
    for (x, y) in a.iter().zip(b) {
        match x.to_i64().zip(y.to_i64()).and_then(|(x, y)| small.checked_add(i128::from(x) * i128::from(y))) {
            Some(sum) => small = sum,
            None => large += &(x * y),
        }
    }
    large + Int::from(small)
}

fn content<'a>(entries: impl IntoIterator<Item = &'a Int>) -> Int {
    let mut content = Int::ZERO;
    for entry in entries {
        content = content.gcd(entry);
        if content.is_one() {
            break;
        }
    }
    content
}

/// The shortest integer vector in the direction of `vector`.
pub fn primitive(mut vector: Vector) -> Vector {
    let content = content(&vector);
    if content > Int::ONE {
        vector.iter_mut().for_each(|entry| *entry = &*entry / &content);
    }
    vector
}

/// The opposite vector.
pub fn negated(vector: &[Int]) -> Vector {
    vector.iter().map(|entry| -entry).collect()
}

/// Whether all entries vanish.
pub fn is_zero(vector: &[Int]) -> bool {
    vector.iter().all(Int::is_zero)
}

/// `a·x − b·y`.
pub(crate) fn difference(a: &Int, x: &[Int], b: &Int, y: &[Int]) -> Vector {
    x.iter().zip(y).map(|(x, y)| a * x - b * y).collect()
}

/// The `i`-th standard basis vector of length `n`.
pub(crate) fn unit(n: usize, i: usize) -> Vector {
    (0..n).map(|j| Int::from(u32::from(i == j))).collect()
}

/// The transpose of a matrix with `width` columns.
pub fn transpose(rows: &[Vector], width: usize) -> Vec<Vector> {
    (0..width).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect()
}

/// The product of a matrix and a column vector.
pub fn apply(rows: &[Vector], vector: &[Int]) -> Vector {
    rows.iter().map(|row| dot(row, vector)).collect()
}

/// The product `a · b`, where `b` has `width` columns.
pub(crate) fn product(a: &[Vector], b: &[Vector], width: usize) -> Vec<Vector> {
    let columns = transpose(b, width);
    a.iter().map(|row| apply(&columns, row)).collect()
}

/// A positive multiple of the inverse of a regular square matrix.
pub(crate) fn scaled_inverse(rows: &[Vector]) -> Vec<Vector> {
    let n = rows.len();
    let augmented = rows.iter().enumerate().map(|(i, row)| [row.clone(), unit(n, i)].concat());
    Echelon::new(augmented, 2 * n).rows.into_iter().map(|row| row[n..].to_vec()).collect()
}

/// The index of the lattice that `vectors` generate, or zero if it is infinite.
pub(crate) fn covolume(mut vectors: Vec<Vector>, dimension: usize) -> Int {
    let mut index = Int::ONE;
    for axis in 0..dimension {
        let Some(mut pivot) = vectors.pop() else { return Int::ZERO };
        for other in &mut vectors {
            while !other[axis].is_zero() {
                let quotient = -&(&pivot[axis] / &other[axis]);
                pivot.iter_mut().zip(&*other).for_each(|(x, y)| *x += &(&quotient * y));
                std::mem::swap(&mut pivot, other);
            }
        }
        index = index * pivot[axis].abs();
    }
    index
}

/// The reduced row echelon form of a matrix, times the least positive integer that clears its denominators.
///
/// It depends on the row space alone.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Echelon {
    rows: Vec<Vector>,
    pivots: Vec<usize>,
    width: usize,
}

impl Echelon {
    /// Reduces a matrix with `width` columns, by the method of Bareiss.
    pub fn new(rows: impl IntoIterator<Item = Vector>, width: usize) -> Echelon {
        let mut rows: Vec<Vector> = rows.into_iter().collect();
        let mut pivots = Vec::new();
        let mut divisor = Int::ONE;
        for column in 0..width {
            let rank = pivots.len();
            let Some(found) = (rank..rows.len()).find(|&i| !rows[i][column].is_zero()) else { continue };
            rows.swap(rank, found);
            let pivot_row = std::mem::take(&mut rows[rank]);
            let pivot = &pivot_row[column];
            for row in rows.iter_mut().filter(|row| !row.is_empty()) {
                let factor = row[column].clone();
                if factor.is_zero() && *pivot == divisor {
                    continue;
                }
                for (x, y) in row.iter_mut().zip(&pivot_row) {
                    let minor = pivot * &*x - &factor * y;
                    *x = if divisor.is_one() { minor } else { &minor / &divisor };
                }
            }
            divisor = pivot.clone();
            rows[rank] = pivot_row;
            pivots.push(column);
        }
        rows.truncate(pivots.len());
        let common = content(rows.iter().flatten()) * Int::from(divisor.signum());
        if !common.is_one() {
            rows.iter_mut().flatten().for_each(|entry| *entry = &*entry / &common);
        }
        Echelon { rows, pivots, width }
    }

    /// The nonzero rows.
    pub fn rows(&self) -> &[Vector] {
        &self.rows
    }

    /// The first maximal independent set of columns.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The columns without a pivot.
    pub(crate) fn free(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.width).filter(|column| self.pivots.binary_search(column).is_err())
    }

    /// A basis of the kernel which, on the free columns, is a positive multiple of the identity.
    pub fn kernel(&self) -> Vec<Vector> {
        let scale = self.rows.first().map_or(Int::ONE, |row| row[self.pivots[0]].clone());
        let solution = |free: usize| {
            let mut vector = vec![Int::ZERO; self.width];
            vector[free] = scale.clone();
            self.rows.iter().zip(&self.pivots).for_each(|(row, &pivot)| vector[pivot] = -&row[free]);
            vector
        };
        self.free().map(solution).collect()
    }
}

/// A linear subspace, with coordinates of its own.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Subspace {
    equations: Echelon,
    basis: Vec<Vector>,
}

impl Subspace {
    /// The solutions of `equations` in `ambient` unknowns.
    pub fn new(equations: impl IntoIterator<Item = Vector>, ambient: usize) -> Subspace {
        let equations = Echelon::new(equations, ambient);
        Subspace { basis: equations.kernel(), equations }
    }

    pub fn ambient(&self) -> usize {
        self.equations.width
    }

    pub fn dimension(&self) -> usize {
        self.basis.len()
    }

    pub fn equations(&self) -> &[Vector] {
        self.equations.rows()
    }

    pub fn basis(&self) -> &[Vector] {
        &self.basis
    }

    /// A linear form on the ambient space as a primitive one on this.
    pub fn restrict(&self, form: &[Int]) -> Vector {
        primitive(if self.equations.rank() == 0 { form.to_vec() } else { apply(&self.basis, form) })
    }

    /// The canonical form on the ambient space that restricts to `form`.
    pub fn extend(&self, form: &[Int]) -> Vector {
        let mut extended = vec![Int::ZERO; self.ambient()];
        self.equations.free().zip(form).for_each(|(column, entry)| extended[column] = entry.clone());
        extended
    }

    /// The coordinates of the direction of a point of this subspace.
    pub fn coordinates(&self, point: &[Int]) -> Vector {
        self.equations.free().map(|column| point[column].clone()).collect()
    }

    /// The direction with these coordinates, in the ambient space.
    pub fn embed(&self, point: &[Int]) -> Vector {
        if self.equations.rank() == 0 {
            return primitive(point.to_vec());
        }
        primitive(apply(&transpose(&self.basis, self.ambient()), point))
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use crate::Random;

    pub fn random_matrix(random: &mut Random, rows: usize, width: usize, size: i64) -> Vec<Vector> {
        (0..rows).map(|_| (0..width).map(|_| random.between(-size, size).into()).collect()).collect()
    }

    #[test]
    fn kernel_and_inverse_obey_their_laws() {
        let mut random = Random::new(1);
        for round in 0..300 {
            let height = random.below(6);
            let width = 1 + random.below(6);
            let matrix = random_matrix(&mut random, height, width, [1, 1 << 40][round % 2]);
            let echelon = Echelon::new(matrix.clone(), width);
            assert_eq!(echelon.rank(), Echelon::new(transpose(&matrix, width), height).rank());
            assert_eq!(echelon, Echelon::new(matrix.iter().rev().map(|row| negated(row)), width));
            assert!(echelon.kernel().iter().all(|vector| is_zero(&apply(&matrix, vector))));
            if height == width && echelon.rank() == width {
                for (i, row) in product(&scaled_inverse(&matrix), &matrix, width).into_iter().enumerate() {
                    assert_eq!(primitive(row), unit(width, i));
                }
            }
        }
    }
}
