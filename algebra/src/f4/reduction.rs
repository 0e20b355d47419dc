//! Row reduction. Columns are numbered by ascending monomial, so a sweep runs from the last to the first.
//!
//! Several rows are spread out densely, side by side, and swept together: each pivot row is then read once for all of
//! them. Most rows of F4 reduce to zero, so we may reduce random combinations instead until enough of those do (Monagan
//! and Pearce, "A compact parallel implementation of F4").

use super::arithmetic::{Arithmetic, Element};
use super::postponed::Postponed;
use crate::field::Field;
use crate::{Cancel, Error, Random};

/// A matrix misses a pivot with probability below 2 to minus this, so a run of up to 2²⁰ matrices stays below 2⁻⁶⁰.
const CONFIDENCE: usize = 84;

/// A sparse row, without its leading entry if it is a pivot; that entry is one.
pub struct Row<'a, E> {
    pub columns: &'a [u32],
    pub coefficients: &'a [E],
}

/// The same, owned. Columns ascend.
pub struct Tail<E> {
    pub columns: Vec<u32>,
    pub coefficients: Vec<E>,
}

impl<E> Tail<E> {
    pub fn new() -> Tail<E> {
        Tail { columns: Vec::new(), coefficients: Vec::new() }
    }

    pub fn row(&self) -> Row<'_, E> {
        Row { columns: &self.columns, coefficients: &self.coefficients }
    }

    pub fn push(&mut self, column: usize, coefficient: E) {
        self.columns.push(column as u32);
        self.coefficients.push(coefficient);
    }
}

/// Dense rows, side by side. They are zero between uses.
pub struct Sweep<'a, A: Arithmetic> {
    pub field: &'a A,
    pub cells: Vec<A::Cell>,
    /// What [`Sweep::subtract`] multiplies by, for each row.
    pub factors: Vec<Element<A>>,
}

impl<'a, A: Arithmetic> Sweep<'a, A> {
    pub fn new(field: &'a A, width: usize) -> Self {
        Sweep { field, cells: vec![A::Cell::default(); width], factors: vec![field.one(); A::ROWS] }
    }

    pub fn subtract(&mut self, row: Row<'_, Element<A>>) {
        self.field.subtract(&mut self.cells, row.columns, row.coefficients, &self.factors);
    }

    /// Adds `factor · row` to the dense row at `place`.
    pub fn add(&mut self, place: usize, factor: &Element<A>, row: Row<'_, Element<A>>) {
        self.factors.fill(self.field.integer(&crate::Int::ZERO));
        self.factors[place] = self.field.neg(factor);
        self.subtract(row);
    }

    /// Clears the columns below `end` that have a pivot.
    pub fn eliminate<'r>(
        &mut self,
        end: usize,
        pivot: impl Fn(usize) -> Option<Row<'r, Element<A>>>,
        cancel: &Cancel,
    ) -> Result<(), Error>
    where
        Element<A>: 'r,
    {
        for column in (0..end).rev() {
            if let Some(row) = pivot(column)
                && self.field.drain(&mut self.cells[column], &mut self.factors)
            {
                cancel.check()?;
                self.subtract(row);
            }
        }
        Ok(())
    }

    /// Takes out the first `count` rows, which are zero from `end` on.
    pub fn take(&mut self, count: usize, end: usize) -> Vec<Tail<Element<A>>> {
        let mut rows: Vec<_> = (0..count).map(|_| Tail::new()).collect();
        for column in 0..end {
            if self.field.drain(&mut self.cells[column], &mut self.factors) {
                let entries = rows.iter_mut().zip(&self.factors).filter(|(_, entry)| !self.field.is_zero(entry));
                entries.for_each(|(row, entry)| row.push(column, entry.clone()));
            }
        }
        rows
    }

    /// Reduces the rows by `pivots` and by each other, and adds what remains to those. Returns how many remain.
    fn absorb(&mut self, pivots: &mut [Option<Tail<Element<A>>>], cancel: &Cancel) -> Result<usize, Error> {
        let (field, mut found) = (self.field, 0);
        for column in (0..self.cells.len()).rev() {
            if !field.drain(&mut self.cells[column], &mut self.factors) {
                continue;
            }
            cancel.check()?;
            if pivots[column].is_none() {
                let place = self.factors.iter().take_while(|factor| field.is_zero(factor)).count();
                let (inverse, mut tail) = (field.inverse(&self.factors[place]).ok_or(Error::Composite)?, Tail::new());
                for (column, cell) in self.cells[..column].iter().enumerate() {
                    let entry = field.entry(cell, place);
                    if !field.is_zero(&entry) {
                        tail.push(column, field.mul(&entry, &inverse));
                    }
                }
                pivots[column] = Some(tail);
                found += 1;
            }
            pivots[column].iter().for_each(|tail| self.subtract(tail.row()));
        }
        Ok(found)
    }
}

/// A row of a matrix. Rows of one `family` have the first columns of one list.
pub struct MatrixRow<'a, E> {
    pub row: Row<'a, E>,
    pub family: usize,
}

/// The rows of one round: known pivots by column, and the rows to reduce with their leading columns.
pub struct Matrix<'a, E> {
    pub pivots: Vec<Option<MatrixRow<'a, E>>>,
    pub rows: Vec<(u32, MatrixRow<'a, E>)>,
    /// The number of rows in each family.
    pub families: Vec<u32>,
}

impl<E> Row<'_, E> {
    pub fn again(&self) -> Row<'_, E> {
        Row { columns: self.columns, coefficients: self.coefficients }
    }
}

/// The new pivots of a matrix in reduced echelon form, over its columns that had none.
pub struct Echelon<E> {
    /// Those columns.
    pub free: Vec<u32>,
    pub pivots: Vec<Option<Tail<E>>>,
    /// Whether a pivot may have been missed.
    pub by_chance: bool,
}

/// Random combinations are used only if there is a source for them.
pub fn echelonise<A: Arithmetic>(
    field: &A,
    matrix: &Matrix<'_, Element<A>>,
    random: Option<&mut Random>,
    cancel: &Cancel,
) -> Result<Echelon<Element<A>>, Error> {
    let (width, one) = (matrix.pivots.len(), [field.one()]);
    let free: Vec<u32> = (0..width as u32).filter(|&column| matrix.pivots[column as usize].is_none()).collect();
    let (mut wide, mut narrow) = (Sweep::new(field, width), Sweep::new(field, free.len()));
    let mut pivots: Vec<Option<Tail<_>>> = free.iter().map(|_| None).collect();
    let mut postponed = Postponed::new(&matrix.families);
    let zeros_needed = CONFIDENCE.div_ceil(field.entropy().max(1));
    let mut random = random.filter(|_| field.entropy() > 0 && matrix.rows.len() > 2 * A::ROWS + 2 * zeros_needed);
    let (mut batches, mut zeros, mut rank) = (matrix.rows.chunks(A::ROWS), 0, 0);
    loop {
        if let Some(random) = &mut random {
            if zeros >= zeros_needed || rank == matrix.rows.len() {
                break;
            }
            for (lead, row) in &matrix.rows {
                wide.factors.fill_with(|| field.sample(random));
                wide.subtract(Row { columns: &[*lead], coefficients: &one });
                postponed.subtract(&mut wide, row, &matrix.families);
            }
        } else {
            let Some(batch) = batches.next() else { break };
            for (place, (lead, row)) in batch.iter().enumerate() {
                wide.add(place, &one[0], Row { columns: &[*lead], coefficients: &one });
                postponed.subtract(&mut wide, row, &matrix.families);
            }
        }
        for (column, pivot) in
            matrix.pivots.iter().enumerate().rev().filter_map(|(column, pivot)| Some((column, pivot.as_ref()?)))
        {
            postponed.settle(&mut wide, column);
            if field.drain(&mut wide.cells[column], &mut wide.factors) {
                cancel.check()?;
                postponed.subtract(&mut wide, pivot, &matrix.families);
            }
        }
        postponed.settle(&mut wide, 0);
        narrow
            .cells
            .iter_mut()
            .zip(&free)
            .for_each(|(cell, &column)| std::mem::swap(cell, &mut wide.cells[column as usize]));
        let found = narrow.absorb(&mut pivots, cancel)?;
        // Only zeros since the last new pivot count, and those of its own batch.
        zeros = if found > 0 { A::ROWS - found } else { zeros + A::ROWS };
        rank += found;
    }
    let leads: Vec<usize> = (0..free.len()).filter(|&column| pivots[column].is_some()).collect();
    for batch in leads.chunks(A::ROWS) {
        let tails = batch.iter().filter_map(|&lead| pivots[lead].as_ref());
        tails.enumerate().for_each(|(place, tail)| narrow.add(place, &one[0], tail.row()));
        let end = batch[batch.len() - 1];
        narrow.eliminate(end, |column| pivots[column].as_ref().map(Tail::row), cancel)?;
        batch.iter().zip(narrow.take(batch.len(), end)).for_each(|(&lead, tail)| pivots[lead] = Some(tail));
    }
    Ok(Echelon { free, pivots, by_chance: random.is_some() && rank < matrix.rows.len() })
}
