//! Row reduction over the rationals, in integers.
//!
//! A row is scaled whenever a pivot's denominator does not divide its entry. That takes a gcd for each step, where
//! fractions take two for each product.

use std::sync::{Mutex, PoisonError};

use super::echelon::{Form, Remainders};
use super::reduction::{Item, Reduction, RowField, row_field};
use super::sparse::Marks;
use crate::f4::packed::batch::{Batch, Row};
use crate::f4::preprocessing::matrix::{Matrix, Multiple};
use crate::field::{Arithmetic, Rationals, SmallField};
use crate::polynomial::Order;
use crate::product_sum::ProductSum;
use crate::{Cancel, Error, Int, Random, Rational};

/// A common denominator, and the numerators of a tail.
pub type Integral = (Int, Vec<Int>);

pub fn integral(tail: &[Rational]) -> Integral {
    let common = tail.iter().fold(Int::ONE, |common, c| common.lcm(c.denominator()));
    let numerators = tail.iter().map(|c| c.numerator() * &(&common / c.denominator())).collect();
    (common, numerators)
}

fn words(value: &Int) -> usize {
    2 + value.bits() / 64
}

pub struct IntegerSweep<'a> {
    matrix: &'a Matrix,
    /// For each member.
    integral: &'a [Integral],
    sums: Vec<ProductSum>,
    marks: Marks,
    /// The row is the sums over this.
    denominator: Int,
    /// The products of words that are still allowed.
    pub budget: usize,
}

impl<'a> IntegerSweep<'a> {
    pub fn new(matrix: &'a Matrix, integral: &'a [Integral], budget: usize) -> Self {
        let sums = vec![ProductSum::default(); matrix.width()];
        IntegerSweep { matrix, integral, sums, marks: Marks::new(matrix.width()), denominator: Int::ONE, budget }
    }

    fn spend(&mut self, work: usize) -> Result<(), Error> {
        self.budget = self.budget.checked_sub(work).ok_or(Error::Size)?;
        Ok(())
    }

    fn add_tail(&mut self, factor: &Int, multiple: &Multiple) -> Result<(), Error> {
        let mut length = 0;
        for (&column, c) in self.matrix.columns(multiple).iter().zip(&self.integral[multiple.member as usize].1) {
            self.sums[column as usize].add(factor, c);
            self.marks.insert(column);
            length += words(c);
        }
        self.spend(length * words(factor))
    }

    /// Begins a row, or its tail alone. Nothing is left of the last one.
    pub fn load(&mut self, row: &Multiple, with_lead: bool) -> Result<(), Error> {
        self.denominator = self.integral[row.member as usize].0.clone();
        if with_lead {
            self.sums[row.lead as usize].add(&Int::ONE, &self.denominator);
            self.marks.insert(row.lead);
        }
        self.add_tail(&Int::ONE, row)
    }

    /// Takes out the next term of the remainder: its column and its numerator.
    pub fn next_term(&mut self, cancel: &Cancel) -> Result<Option<(u32, Int)>, Error> {
        while let Some(column) = self.marks.pop() {
            cancel.check()?;
            let entry = self.sums[column as usize].take();
            if entry.is_zero() {
                continue;
            }
            let Some(pivot) = self.matrix.pivot(column) else { return Ok(Some((column, entry))) };
            let denominator = &self.integral[pivot.member as usize].0;
            let common = denominator.gcd(&(&entry % denominator));
            let mut work = 8 * words(denominator) * words(&entry);
            if common != *denominator {
                let scale = denominator / &common;
                for column in self.marks.iter() {
                    let value = self.sums[column].take();
                    self.sums[column].add(&value, &scale);
                    work += (8 + words(&value)) * words(&scale);
                }
                self.denominator = &self.denominator * &scale;
            }
            self.spend(work)?;
            self.add_tail(&-&(entry / common), pivot)?;
        }
        Ok(None)
    }

    /// The remainder of the row that was loaded, which is then to be one of so many `rows` of an echelon form.
    fn remainder(&mut self, rows: usize, cancel: &Cancel) -> Result<Row<Rational>, Error> {
        let mut remainder = Row::default();
        while let Some((column, numerator)) = self.next_term(cancel)? {
            let entry = Rational::new(&numerator, &self.denominator).ok_or(Error::Composite)?;
            self.spend(16 * (words(&numerator).pow(2) + rows * words(entry.numerator()).pow(2)))?;
            remainder.push(column, entry);
        }
        remainder.reverse();
        Ok(remainder)
    }
}

/// The rationals, for the matrices of one growing list of members. Work beyond a budget ends in [`Error::Size`].
pub struct IntegerRows(Mutex<(Vec<Integral>, usize)>);

impl IntegerRows {
    pub fn new(budget: usize) -> IntegerRows {
        IntegerRows(Mutex::new((Vec::new(), budget)))
    }
}

impl RowField for IntegerRows {
    fn characteristic(&self) -> Int {
        Int::ZERO
    }

    fn as_small(&self) -> Option<&SmallField> {
        None
    }

    fn entropy(&self) -> usize {
        0
    }

    fn one_by_one(
        &self,
        reduction: &Reduction,
        item: Item,
        with_leads: bool,
        _: &mut Random,
        cancel: &Cancel,
    ) -> Result<Remainders, Error> {
        let Item::Rows(number) = item else { unreachable!("rows are not combined without entropy") };
        let Reduction { matrix, members, .. } = reduction;
        let (forms, budget) = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        forms.extend((forms.len()..members.len()).map(|member| integral(members.tail::<Rationals>(member))));
        let mut sweep = IntegerSweep::new(matrix, forms, *budget);
        let mut rows = Vec::new();
        for row in reduction.batch(number).unwrap_or_default() {
            sweep.load(row, with_leads)?;
            let remainder = sweep.remainder(if with_leads { matrix.rows.len().min(64) } else { 0 }, cancel)?;
            rows.push((remainder.columns, Rationals::wrap(remainder.coefficients)));
        }
        *budget = sweep.budget;
        Ok(Remainders::Rows(rows))
    }

    fn echelon(&self, width: usize) -> Box<dyn Form> {
        row_field(&Rationals).echelon(width)
    }

    fn with_reduced_tails(&self, reduction: &Reduction, order: &Order, cancel: &Cancel) -> Result<Batch, Error> {
        row_field(&Rationals).with_reduced_tails(reduction, order, cancel)
    }
}
