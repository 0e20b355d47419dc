//! The echelon form of the remainders of a matrix, whichever way they were reduced.

use serde::{Deserialize, Serialize};

use super::blocks::Blocks;
use super::lanes::Strip;
use super::sparse::Echelon;
use crate::f4::packed::batch::{Batch, Row};
use crate::f4::preprocessing::matrix::Matrix;
use crate::field::coefficients::Coefficients;
use crate::field::{Arithmetic, SmallField};
use crate::polynomial::Order;
use crate::{Cancel, Error};

/// What an item leaves in the free columns.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Remainders {
    Strip(Strip),
    Rows(Vec<(Vec<u32>, Coefficients)>),
}

/// An echelon form in the making.
pub trait Form: Send {
    /// Returns the places of remainders that are a basis of what all of them add.
    fn take_in(&mut self, remainders: Remainders, cancel: &Cancel) -> Result<Vec<usize>, Error>;
    fn into_batch(
        self: Box<Self>,
        matrix: &Matrix,
        variables: usize,
        order: &Order,
        cancel: &Cancel,
    ) -> Result<Batch, Error>;
}

/// The greatest first, so that a lead that is a multiple of another is marked redundant when that is inserted.
fn batch<A: Arithmetic>(
    mut rows: Vec<(u32, Row<A::Element>)>,
    matrix: &Matrix,
    variables: usize,
    order: &Order,
) -> Batch {
    rows.sort_unstable_by_key(|row| std::cmp::Reverse(row.0));
    let monomial = |column: u32| matrix.monomials[column as usize * (variables + 1)..][..variables + 1].to_vec();
    Batch::pack::<A>(
        variables,
        order,
        &matrix.monomials,
        rows.into_iter().map(|row| (monomial(row.0), row.1)).collect(),
    )
}

impl Form for Blocks {
    fn take_in(&mut self, remainders: Remainders, cancel: &Cancel) -> Result<Vec<usize>, Error> {
        let Remainders::Strip(strip) = remainders else { unreachable!("a matrix has one method") };
        self.absorb(strip, cancel)
    }

    fn into_batch(
        self: Box<Self>,
        matrix: &Matrix,
        variables: usize,
        order: &Order,
        cancel: &Cancel,
    ) -> Result<Batch, Error> {
        Ok(batch::<SmallField>(self.finish(cancel)?, matrix, variables, order))
    }
}

impl<A: Arithmetic> Form for Echelon<A> {
    fn take_in(&mut self, remainders: Remainders, cancel: &Cancel) -> Result<Vec<usize>, Error> {
        let Remainders::Rows(rows) = remainders else { unreachable!("a matrix has one method") };
        let mut new = Vec::new();
        for (place, (columns, coefficients)) in rows.iter().enumerate() {
            let remainder = self.remainder(columns, A::view(coefficients), cancel)?;
            new.extend(self.insert(remainder)?.then_some(place));
        }
        Ok(new)
    }

    fn into_batch(
        self: Box<Self>,
        matrix: &Matrix,
        variables: usize,
        order: &Order,
        cancel: &Cancel,
    ) -> Result<Batch, Error> {
        Ok(batch::<A>(self.finish(cancel)?, matrix, variables, order))
    }
}
