//! Exact checks that polynomials reduce to zero by a basis: given ones, and the S-polynomials of Buchberger's criterion.
//!
//! Over the rationals a row is kept in integers, and scaled whenever a pivot's denominator does not divide its entry.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::reduction::Reduction;
use super::sparse::Marks;
use crate::f4::input::algebra::Multiplication;
use crate::f4::packed::batch::{Batch, Members};
use crate::f4::preprocessing::matrix::{Matrix, Multiple};
use crate::f4::preprocessing::request::{Request, request};
use crate::field::{Arithmetic, Rationals};
use crate::polynomial::Order;
use crate::product_sum::ProductSum;
use crate::{Cancel, Error, Int, Rational};

/// That some polynomials reduce to zero by others, and perhaps that those are a Gröbner basis.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Claim {
    pub(crate) multiplication: Multiplication,
    pub(crate) order: Order,
    pub(crate) basis: Arc<Batch>,
    pub(crate) members: Arc<Batch>,
    /// Whether the S-polynomials reduce to zero too. No lead of the basis then divides another.
    pub(crate) criterion: bool,
}

/// A claim as a matrix, whose rows can be checked in parts.
pub struct Checker {
    reduction: Reduction,
    parts: usize,
    /// Over the rationals: for each member, a common denominator and the numerators of its tail.
    integral: Option<Vec<(Int, Vec<Int>)>>,
}

fn integral(tail: &[Rational]) -> (Int, Vec<Int>) {
    let common = tail.iter().fold(Int::ONE, |common, c| common.lcm(c.denominator()));
    let numerators = tail.iter().map(|c| c.numerator() * &(&common / c.denominator())).collect();
    (common, numerators)
}

impl Claim {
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
        let sums = vec![ProductSum::default(); matrix.width()];
        let marks = Marks::new(matrix.width());
        let mut sweep = IntegerSweep { matrix, integral, sums, marks };
        for row in matrix.rows.iter().skip(part).step_by(parts) {
            if !sweep.vanishes(row, cancel)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

struct IntegerSweep<'a> {
    matrix: &'a Matrix,
    integral: &'a [(Int, Vec<Int>)],
    sums: Vec<ProductSum>,
    marks: Marks,
}

impl IntegerSweep<'_> {
    fn add_tail(&mut self, factor: &Int, multiple: &Multiple) {
        for (&column, c) in self.matrix.columns(multiple).iter().zip(&self.integral[multiple.member as usize].1) {
            self.sums[column as usize].add(factor, c);
            self.marks.insert(column);
        }
    }

    fn vanishes(&mut self, row: &Multiple, cancel: &Cancel) -> Result<bool, Error> {
        self.add_tail(&Int::ONE, row);
        self.sums[row.lead as usize].add(&Int::ONE, &self.integral[row.member as usize].0);
        self.marks.insert(row.lead);
        while let Some(column) = self.marks.pop() {
            cancel.check()?;
            let entry = self.sums[column as usize].take();
            if entry.is_zero() {
                continue;
            }
            let Some(pivot) = self.matrix.pivot(column) else { return Ok(false) };
            let denominator = &self.integral[pivot.member as usize].0;
            let common = denominator.gcd(&(&entry % denominator));
            if common != *denominator {
                let scale = denominator / &common;
                for column in self.marks.iter() {
                    let value = self.sums[column].take();
                    self.sums[column].add(&value, &scale);
                }
            }
            self.add_tail(&-&(entry / common), pivot);
        }
        Ok(true)
    }
}
