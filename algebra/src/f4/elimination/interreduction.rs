//! From any Gröbner basis to the reduced one.

use std::sync::Arc;

use super::reduction::{Reduction, RowField};
use crate::f4::input::algebra::{Algebra, Multiplication};
use crate::f4::input::system::System;
use crate::f4::output::basis::Basis;
use crate::f4::output::counts::Counts;
use crate::f4::packed::batch::Members;
use crate::f4::preprocessing::matrix::{Matrix, Pace};
use crate::f4::preprocessing::request::Request;
use crate::polynomial::Order;
use crate::{Cancel, Error};

/// The matrix that reduces the tails of a Gröbner basis.
pub struct Interreduction(Arc<Matrix>, Algebra);

impl Interreduction {
    pub fn new(
        members: &Members,
        basis: impl Iterator<Item = usize>,
        order: &Order,
        multiplication: &Multiplication,
        cancel: &Cancel,
    ) -> Result<Interreduction, Error> {
        Interreduction::paced(members, basis, order, multiplication, &mut |_| Ok(()), cancel)
    }

    pub fn paced(
        members: &Members,
        basis: impl Iterator<Item = usize>,
        order: &Order,
        multiplication: &Multiplication,
        pace: Pace<'_>,
        cancel: &Cancel,
    ) -> Result<Interreduction, Error> {
        let reducers = members.minimal(basis, order);
        let rows = reducers.iter().map(|&member| (member, members.shape(member).lead.clone())).collect();
        let request = Request { rows, reducers, multiplication: multiplication.clone(), ..Request::default() };
        Ok(Interreduction(
            Arc::new(Matrix::paced(members, &request, order, pace, cancel)?),
            request.multiplication.algebra,
        ))
    }

    pub fn basis(
        &self,
        field: &Arc<dyn RowField>,
        members: Members,
        order: &Order,
        cancel: &Cancel,
    ) -> Result<Basis, Error> {
        let reduction = Reduction::new(field, Arc::clone(&self.0), members, None);
        Ok(Basis {
            characteristic: field.characteristic(),
            order: order.clone(),
            algebra: self.1.clone(),
            batch: Arc::new(field.with_reduced_tails(&reduction, order, cancel)?),
            by_chance: false,
            counts: Counts::default(),
        })
    }
}

impl System {
    /// The reduced basis, if the generators are a Gröbner basis.
    pub(crate) fn interreduced(&self, cancel: &Cancel) -> Result<Basis, Error> {
        let members = Members::of([Arc::new(self.monic_generators()?)]);
        let interreduction =
            Interreduction::new(&members, 0..members.len(), &self.order, &self.multiplication(), cancel)?;
        interreduction.basis(&self.field().rows(), members, &self.order, cancel)
    }
}
