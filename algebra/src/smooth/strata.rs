//! The ranks of a matrix of polynomials on a locally closed set, by elimination with a case for each pivot.

use super::Poly;
use super::locus::Locus;
use super::minors::{Matrix, Pivots};
use crate::f4::Product;
use crate::{Cancel, Error};

/// The points of a locus at which no unit vanishes. There are some.
pub struct Stratum {
    pub locus: Locus,
    pub units: Vec<Poly>,
    /// As many as the rank at each of them, or as were asked for.
    pub pivots: Pivots,
}

/// The matrix with zeros in the row and the column of a pivot, and one rank less wherever that is not zero.
fn eliminated(locus: &Locus, matrix: &Matrix, (row, column): (usize, usize), cancel: &Cancel) -> Result<Matrix, Error> {
    let pivot = &matrix[row][column];
    let mut sums: Vec<Vec<Product<'_>>> = Vec::new();
    for other in matrix {
        let pairs = other.iter().zip(&matrix[row]);
        sums.extend(pairs.map(|(entry, above)| match other[column].is_empty() {
            true => Vec::new(),
            false => vec![(pivot, entry, false), (&other[column], above, true)],
        }));
    }
    let rows = locus.basis.sums_of_products(&sums, cancel)?;
    let pick = |(old, new): (&Vec<Poly>, &[Poly])| if old[column].is_empty() { old.clone() } else { new.to_vec() };
    Ok(matrix.iter().zip(rows.chunks(matrix[row].len())).map(pick).collect())
}

/// The first stratum that is `wanted`, of those that make up the part of `locus` where no unit vanishes. Ranks are
/// counted up to `most`.
pub fn find(
    locus: &Locus,
    units: Vec<Poly>,
    matrix: Matrix,
    most: usize,
    mut wanted: impl FnMut(&Pivots) -> bool,
    cancel: &Cancel,
) -> Result<Option<Stratum>, Error> {
    let mut pending = vec![(Stratum { locus: locus.clone(), units, pivots: Pivots::default() }, matrix)];
    while let Some((stratum, mut matrix)) = pending.pop() {
        let Stratum { locus, units, pivots } = &stratum;
        if locus.lies_in(units, cancel)? {
            continue;
        }
        let mut reduced = locus.basis.normal_forms(&matrix.concat(), cancel)?.into_iter();
        matrix.iter_mut().flatten().zip(&mut reduced).for_each(|(entry, reduced)| *entry = reduced);
        let places = matrix.iter().enumerate().flat_map(|(row, entries)| (0..entries.len()).map(move |c| (row, c)));
        let places = places.filter(|&(row, column)| !matrix[row][column].is_empty() && pivots.0.len() < most);
        let size = |&(row, column): &(usize, usize)| (matrix[row][column].degree(), matrix[row][column].len());
        let Some((row, column)) = places.min_by_key(size) else {
            if wanted(pivots) {
                return Ok(Some(stratum));
            }
            continue;
        };
        let entry = std::slice::from_ref(&matrix[row][column]);
        let open = Stratum { locus: locus.clone(), units: [units, entry].concat(), pivots: pivots.and((row, column)) };
        let smaller = eliminated(locus, &matrix, (row, column), cancel)?;
        if let Some(locus) = locus.cut(entry, cancel)? {
            matrix[row][column] = Poly::zero();
            pending.push((Stratum { locus, ..stratum }, matrix));
        }
        pending.push((open, smaller));
    }
    Ok(None)
}
