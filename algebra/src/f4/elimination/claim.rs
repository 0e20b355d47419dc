//! Exact checks that polynomials reduce to zero by a basis: given ones, and the S-polynomials of Buchberger's criterion.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::integers::{IntegerSweep, Integral, integral};
use super::reduction::Reduction;
use crate::f4::input::algebra::Multiplication;
use crate::f4::input::system::System;
use crate::f4::packed::batch::{Batch, Members};
use crate::f4::preprocessing::matrix::Matrix;
use crate::f4::preprocessing::request::{Request, request};
use crate::field::{Arithmetic, Rationals};
use crate::polynomial::Order;
use crate::{Cancel, Error};

/// That some polynomials reduce to zero by others, and perhaps that those are a Gröbner basis.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Claim {
    pub(crate) multiplication: Multiplication,
    pub(crate) order: Order,
    pub(crate) basis: Arc<Batch>,
    pub(crate) members: Arc<Batch>,
    /// Whether the S-polynomials reduce to zero too. No lead of the basis then divides another.
    pub(crate) criterion: bool,
    /// Whether it belongs to a proof that makes no detour through homogenised generators.
    pub(crate) is_direct: bool,
}

/// A claim as a matrix, whose rows can be checked in parts.
pub struct Checker {
    reduction: Reduction,
    parts: usize,
    /// Over the rationals: for each member, a common denominator and the numerators of its tail.
    integral: Option<Vec<Integral>>,
}

impl Claim {
    /// That `members` reduce to zero by `basis`, in the ring of a system.
    pub(crate) fn new(ring: &System, basis: Arc<Batch>, members: Arc<Batch>) -> Claim {
        let multiplication = ring.multiplication();
        Claim { multiplication, order: ring.order.clone(), basis, members, criterion: false, is_direct: false }
    }

    /// Whether it belongs to a proof that makes no detour through homogenised generators.
    #[doc(hidden)]
    pub fn is_direct(&self) -> bool {
        self.is_direct
    }

    /// The number of parts that can be checked apart.
    pub fn parts(&self) -> usize {
        ((self.basis.len() + self.members.len()) / 8).clamp(1, 256)
    }

    /// Builds the matrix.
    pub fn checker(&self, cancel: &Cancel) -> Result<Checker, Error> {
        let members = Members::of([Arc::clone(&self.basis), Arc::clone(&self.members)]);
        let field = self.multiplication.field();
        let algebra = &self.multiplication.algebra;
        let mut pairs = algebra.pairs(&self.order, vec![1; self.basis.variables]);
        let mut opposite = Vec::new();
        for (member, shape) in self.basis.shapes.iter().enumerate().filter(|_| self.criterion) {
            cancel.check()?;
            pairs.insert(&shape.lead, 0);
            opposite.extend(algebra.opposite_leads(&shape.lead).into_iter().map(|lead| (member, lead)));
        }
        let pairs: Vec<_> = std::iter::from_fn(|| pairs.pop()).collect();
        let whole: Vec<usize> = (self.basis.len()..members.len()).collect();
        let reducers = members.minimal(0..self.basis.len(), &self.order);
        let request = Request {
            reducers,
            opposite,
            multiplication: self.multiplication.clone(),
            ..request(&members, 0, &pairs, &whole, &self.order)
        };
        let matrix = Arc::new(Matrix::new(&members, &request, &self.order, cancel)?);
        let tails = self.basis.tails.iter().chain(&self.members.tails).chain(&*matrix.products);
        let integral = field.is_rational().then(|| tails.map(|tail| integral(Rationals::view(tail))).collect());
        Ok(Checker { reduction: Reduction::new(&field.rows(), matrix, members, None), parts: self.parts(), integral })
    }
}

impl Checker {
    /// Whether a part of the claim holds.
    pub fn holds(&self, part: usize, cancel: &Cancel) -> Result<bool, Error> {
        let parts = self.parts;
        let matrix = &*self.reduction.matrix;
        let Some(integral) = &self.integral else {
            return self.reduction.vanishes(part, parts, cancel);
        };
        let mut sweep = IntegerSweep::new(matrix, integral, usize::MAX);
        for row in matrix.rows.iter().skip(part).step_by(parts) {
            sweep.load(row, true)?;
            if sweep.next_term(cancel)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
