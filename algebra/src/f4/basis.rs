//! A reduced Gröbner basis, and how it is made from any other.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::algebra::Algebra;
use super::batch::{Batch, Members};
use super::matrix::{Matrix, Multiplication, Request};
use super::reduction::{Reduction, RowField};
use super::ticks::Parallelism;
use crate::field::Ground;
use crate::field::coefficients::Coefficients;
use crate::polynomial::{Order, Polynomial};
use crate::{Cancel, Error, HilbertSeries, Int, Rational};

/// What became of the critical pairs. Over the rationals these are the figures of one prime.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counts {
    /// All pairs of a new element with an earlier one that was not redundant.
    pub made: u64,
    /// Those that were reduced; the criteria and the Hilbert series pruned the others.
    pub reduced: u64,
    /// Those of them that gave nothing new.
    pub zero: u64,
    /// Of the sugar strategy.
    pub parallelism: Option<Parallelism>,
}

/// A reduced Gröbner basis, monic and by ascending leading monomial.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Basis {
    pub(super) characteristic: Int,
    pub(super) order: Order,
    pub(super) algebra: Algebra,
    pub(super) batch: Arc<Batch>,
    pub(super) by_chance: bool,
    pub(super) counts: Counts,
}

impl Basis {
    /// The number of polynomials.
    pub fn len(&self) -> usize {
        self.batch.len()
    }

    /// Whether the ideal is zero.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the ideal is the whole ring.
    pub fn is_unit(&self) -> bool {
        self.batch.shapes.first().is_some_and(|shape| shape.lead[0] == 0)
    }

    /// Whether random choices may have made it wrong.
    pub fn rests_on_chance(&self) -> bool {
        self.by_chance
    }

    /// The rank of the free module in which it lies, whose components are the first variables; zero for an ideal.
    pub fn rank(&self) -> usize {
        self.algebra.components
    }

    /// The order for which it is a basis.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// What became of the critical pairs.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// The exponents of the leading monomials.
    pub fn leading_monomials(&self) -> impl Iterator<Item = &[u32]> {
        self.batch.shapes.iter().map(|shape| &shape.lead[1..])
    }

    /// The exponents of the monomials to which [`Basis::tail`] refers, ascending.
    pub fn monomials(&self) -> impl Iterator<Item = &[u32]> {
        self.batch.monomials.chunks(self.batch.variables + 1).map(|monomial| &monomial[1..])
    }

    /// The coefficients of a polynomial below its lead, some of which may be zero, and the places of their monomials.
    /// Those ascend.
    pub fn tail(&self, index: usize) -> (&Coefficients, impl DoubleEndedIterator<Item = usize> + ExactSizeIterator) {
        let shape = &self.batch.shapes[index];
        (&self.batch.tails[index], (0..shape.length).map(|term| shape.place(term)))
    }

    /// The polynomials, with residues as integers.
    pub fn polynomials(&self) -> Result<Vec<Polynomial<Rational>>, Error> {
        self.batch.polynomials(&self.order)
    }

    /// The Hilbert series of the quotient by the leading ideal or module.
    pub fn hilbert_series(&self, cancel: &Cancel) -> Result<HilbertSeries, Error> {
        self.algebra.hilbert_series(
            self.batch.variables,
            self.leading_monomials().map(<[u32]>::to_vec).collect(),
            cancel,
        )
    }

    pub(crate) fn field(&self) -> Ground {
        Ground::new(&self.characteristic)
    }

    /// This basis, as one that was converted from `source`.
    pub(super) fn derived_from(mut self, source: &Basis) -> Basis {
        let own = self.counts;
        let other = source.counts;
        self.by_chance |= source.by_chance;
        self.counts = Counts {
            made: own.made + other.made,
            reduced: own.reduced + other.reduced,
            zero: own.zero + other.zero,
            parallelism: own.parallelism.or(other.parallelism),
        };
        self
    }
}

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
        let reducers = members.minimal(basis, order);
        let rows = reducers.iter().map(|&member| (member, members.shape(member).lead.clone())).collect();
        let request = Request { rows, reducers, multiplication: multiplication.clone(), ..Request::default() };
        Ok(Interreduction(Arc::new(Matrix::new(members, &request, order, cancel)?), request.multiplication.algebra))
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
