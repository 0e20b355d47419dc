//! Subtractions that wait for others of their family, so that the cells are read and written once for all.
//!
//! A row may wait until the sweep comes down to the highest column that it touches.

use std::collections::BinaryHeap;

use super::arithmetic::{Arithmetic, FAMILY};
use super::reduction::{MatrixRow, Sweep};
use crate::field::Field;

/// Shorter rows are not worth postponing.
const SHORT_ROW: usize = 32;

pub struct Postponed<'m, E> {
    families: Vec<Waiting<'m, E>>,
    /// The highest column that each waiting row touches, and its family.
    due: BinaryHeap<(u32, usize)>,
}

struct Waiting<'m, E> {
    /// Of the longest row.
    columns: &'m [u32],
    rows: Vec<&'m [E]>,
    factors: Vec<E>,
}

impl<'m, E: Clone> Postponed<'m, E> {
    pub fn new(sizes: &[u32]) -> Self {
        let families = sizes.iter().map(|_| Waiting { columns: &[], rows: Vec::new(), factors: Vec::new() }).collect();
        Postponed { families, due: BinaryHeap::new() }
    }

    /// Subtracts `row` with the sweep's present factors, now or later.
    pub fn subtract<A: Arithmetic<Target: Field<Element = E>>>(
        &mut self,
        sweep: &mut Sweep<'_, A>,
        row: &MatrixRow<'m, E>,
        sizes: &[u32],
    ) {
        let (MatrixRow { row, family }, waiting) = (row, &mut self.families[row.family]);
        if sizes[*family] == 1 || A::ROWS == 1 || row.columns.len() < SHORT_ROW {
            return sweep.subtract(row.again());
        }
        if row.columns.len() > waiting.columns.len() {
            waiting.columns = row.columns;
            self.due.push((row.columns[row.columns.len() - 1], *family));
        }
        waiting.rows.push(row.coefficients);
        waiting.factors.extend_from_slice(&sweep.factors);
        if waiting.rows.len() == FAMILY {
            waiting.flush(sweep);
        }
    }

    /// Makes the cells from `column` on up to date.
    pub fn settle<A: Arithmetic<Target: Field<Element = E>>>(&mut self, sweep: &mut Sweep<'_, A>, column: usize) {
        while let Some(&(_, family)) = self.due.peek().filter(|due| due.0 as usize >= column) {
            self.due.pop();
            let waiting = &mut self.families[family];
            if waiting.columns.last().is_some_and(|&top| top as usize >= column) {
                waiting.flush(sweep);
            }
        }
    }
}

impl<E> Waiting<'_, E> {
    fn flush<A: Arithmetic<Target: Field<Element = E>>>(&mut self, sweep: &mut Sweep<'_, A>) {
        sweep.field.subtract_family(&mut sweep.cells, std::mem::take(&mut self.columns), &self.rows, &self.factors);
        self.rows.clear();
        self.factors.clear();
    }
}
