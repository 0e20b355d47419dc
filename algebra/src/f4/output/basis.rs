//! A reduced Gröbner basis.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::counts::Counts;
use crate::f4::input::algebra::Algebra;
use crate::f4::input::system::System;
use crate::f4::packed::batch::Batch;
use crate::field::coefficients::Coefficients;
use crate::field::{Ground, Rationals};
use crate::polynomial::{Order, Polynomial, Ring};
use crate::{Cancel, Error, HilbertSeries, Int, Rational};

/// A reduced Gröbner basis, monic and by ascending leading monomial.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Basis {
    pub(crate) characteristic: Int,
    pub(crate) order: Order,
    pub(crate) algebra: Algebra,
    pub(crate) batch: Arc<Batch>,
    pub(crate) by_chance: bool,
    pub(crate) counts: Counts,
}

impl Basis {
    /// One that rests on no chance, in the ring of a system.
    pub(crate) fn exact(ring: &System, batch: Arc<Batch>, counts: Counts) -> Basis {
        let characteristic = ring.characteristic.clone();
        let algebra = ring.algebra.clone();
        Basis { characteristic, order: ring.order.clone(), algebra, batch, by_chance: false, counts }
    }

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

    /// The system that has the basis as its generators.
    pub fn system(&self) -> Result<System, Error> {
        Ok(self.ring_system().with(self.polynomials()?))
    }

    /// The zero ideal of its ring.
    pub(crate) fn ring_system(&self) -> System {
        let characteristic = self.characteristic.clone();
        let order = self.order.clone();
        System::new(characteristic, self.batch.variables, order, Vec::new())
    }

    pub(crate) fn ring(&self) -> Ring<Rationals> {
        Ring::new(Rationals, self.batch.variables, self.order.clone())
    }

    /// The weights that the order compares first; ones if it has none.
    pub(crate) fn weights(&self) -> Vec<u32> {
        self.order.grading(self.batch.variables).unwrap_or(vec![1; self.batch.variables])
    }

    /// This basis, as one that was converted from `source`.
    pub(crate) fn derived_from(mut self, source: &Basis) -> Basis {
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

impl System {
    /// A Gröbner basis of this system, not reduced, from one of its homogenisation.
    pub(crate) fn dehomogenised(&self, basis: &Basis) -> Result<System, Error> {
        let projective = System { generators: basis.polynomials()?, ..self.clone() };
        projective.rewritten(self.variables, self.order.clone(), |exponents, _| exponents[..self.variables].to_vec())
    }

    /// The generators, made monic and sorted, as a basis that is still to be [verified](System::verify).
    pub fn as_basis(&self) -> Result<Basis, Error> {
        let mut basis = self.as_list()?;
        let batch = Arc::make_mut(&mut basis.batch);
        let mut members: Vec<_> = batch.shapes.drain(..).zip(batch.tails.drain(..)).collect();
        members.sort_by(|a, b| self.order.compare(&a.0.lead, &b.0.lead));
        (batch.shapes, batch.tails) = members.into_iter().unzip();
        Ok(basis)
    }

    /// The generators, made monic, in the form in which images are lifted.
    pub(crate) fn as_list(&self) -> Result<Basis, Error> {
        Ok(Basis { by_chance: true, ..Basis::exact(self, Arc::new(self.monic_generators()?), Counts::default()) })
    }
}
