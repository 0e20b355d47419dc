//! Row reduction one row at a time, for short rows and for fields without vector arithmetic.

use crate::f4::packed::batch::Row;
use crate::field::Arithmetic;
use crate::{Cancel, Error};

/// A set of columns that gives up its greatest first.
pub struct Marks {
    words: Vec<u64>,
    /// All words from here on are zero.
    end: usize,
}

impl Marks {
    pub fn new(width: usize) -> Marks {
        Marks { words: vec![0; width.div_ceil(64)], end: 0 }
    }

    #[inline]
    pub fn insert(&mut self, column: u32) {
        self.words[column as usize / 64] |= 1 << (column % 64);
        self.end = self.end.max(column as usize / 64 + 1);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<u32> {
        self.end = self.words[..self.end].iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        let word = self.words[..self.end].last_mut()?;
        let bit = word.ilog2();
        *word ^= 1 << bit;
        Some(64 * (self.end as u32 - 1) + bit)
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        crate::bitset::ones(self.words[..self.end].iter().copied())
    }
}

/// A dense row that knows where it may be nonzero. It is zero between uses.
pub struct Accumulator<A: Arithmetic> {
    field: A,
    sums: Vec<A::Sum>,
    marks: Marks,
}

impl<A: Arithmetic> Accumulator<A> {
    pub fn new(field: &A, width: usize) -> Self {
        Accumulator { field: field.clone(), sums: vec![A::Sum::default(); width], marks: Marks::new(width) }
    }

    #[inline]
    pub fn add(&mut self, factor: &A::Element, columns: &[u32], coefficients: &[A::Element]) {
        for (&column, coefficient) in columns.iter().zip(coefficients) {
            self.field.accumulate(&mut self.sums[column as usize], factor, coefficient);
            self.marks.insert(column);
        }
    }

    /// Takes out the remainder by the pivots, each of which is the tail of a monic row in lower columns.
    pub fn reduce<'r>(
        &mut self,
        pivot: impl Fn(u32) -> Option<(&'r [u32], &'r [A::Element])>,
        cancel: &Cancel,
    ) -> Result<Row<A::Element>, Error> {
        let mut remainder = Row::default();
        while let Some(column) = self.marks.pop() {
            let entry = self.field.settle(&mut self.sums[column as usize]);
            if self.field.is_zero(&entry) {
                continue;
            }
            cancel.check()?;
            match pivot(column) {
                Some((columns, coefficients)) => self.add(&self.field.neg(&entry), columns, coefficients),
                None => remainder.push(column, entry),
            }
        }
        remainder.reverse();
        Ok(remainder)
    }
}

/// The leading column and the tail of a monic row.
pub type Pivot<E> = (u32, Row<E>);

/// Rows in echelon form, by their greatest column.
pub struct Echelon<A: Arithmetic> {
    accumulator: Accumulator<A>,
    tails: Vec<Option<Row<A::Element>>>,
}

impl<A: Arithmetic> Echelon<A> {
    pub fn new(field: &A, width: usize) -> Self {
        Echelon { accumulator: Accumulator::new(field, width), tails: vec![None; width] }
    }

    pub fn remainder(
        &mut self,
        columns: &[u32],
        coefficients: &[A::Element],
        cancel: &Cancel,
    ) -> Result<Row<A::Element>, Error> {
        self.accumulator.add(&self.accumulator.field.one(), columns, coefficients);
        let pivot = |column: u32| self.tails[column as usize].as_ref().map(|t| (&t.columns[..], &t.coefficients[..]));
        self.accumulator.reduce(pivot, cancel)
    }

    /// Adds a remainder, and tells whether it is not zero.
    pub fn insert(&mut self, mut remainder: Row<A::Element>) -> Result<bool, Error> {
        let Some((lead, c)) = remainder.columns.pop().zip(remainder.coefficients.pop()) else { return Ok(false) };
        let field = &self.accumulator.field;
        let inverse = field.inverse(&c).ok_or(Error::Composite)?;
        remainder.coefficients.iter_mut().for_each(|c| *c = field.mul(c, &inverse));
        self.tails[lead as usize] = Some(remainder);
        Ok(true)
    }

    /// The reduced echelon form.
    pub fn finish(mut self, cancel: &Cancel) -> Result<Vec<Pivot<A::Element>>, Error> {
        for lead in 0..self.tails.len() {
            if let Some(tail) = self.tails[lead].take() {
                self.tails[lead] = Some(self.remainder(&tail.columns, &tail.coefficients, cancel)?);
            }
        }
        Ok((0..).zip(self.tails).filter_map(|(lead, tail)| Some((lead, tail?))).collect())
    }
}
