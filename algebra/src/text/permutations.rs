//! Permutations, from the rows of a matrix.

use super::declared::MatrixInput;
use super::error::Error;
use super::source::{Source, Span};
use crate::group::Permutation;
use crate::linear::Vector;
use crate::{BitSet, Int};

/// The rows of `matrix` as permutations of so many points.
pub fn permutations(source: &Source, matrix: &MatrixInput, degree: usize) -> Result<Vec<Permutation>, Error> {
    let first = matrix.first;
    let last = matrix.first + degree as i64 - 1;
    let read = |(row, span): (&Vector, &Span)| {
        let image = |entry: &Int| entry.to_i64().filter(|i| (first..=last).contains(i)).map(|i| (i - first) as u32);
        let refuse = |remark: String| {
            let cause = format!("this is no permutation of {first}..{last}");
            Error::labelled(source, &[(span.clone(), remark)], cause)
                .help(format!("a permutation is the list of the images of {first}, {}, …", first + 1))
        };
        if row.len() != degree {
            return Err(refuse(format!("it has {} entries", row.len())));
        }
        let images = row.iter().map(|entry| image(entry).ok_or_else(|| refuse(format!("{entry} is out of range"))));
        let images = images.collect::<Result<Vec<u32>, _>>()?;
        let present = BitSet::of(degree, images.iter().map(|&image| image as usize));
        let missing = (0..degree).take_while(|&point| present.contains(point)).count() as i64 + first;
        Permutation::new(images).ok_or_else(|| refuse(format!("{missing} does not occur")))
    };
    matrix.rows.iter().zip(&matrix.row_spans).map(read).collect()
}
