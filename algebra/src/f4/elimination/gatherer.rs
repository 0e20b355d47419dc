//! Handing out the items of a matrix, and knowing when their remainders are enough.

use std::sync::Arc;

use super::blocks::Blocks;
use super::echelon::{Form, Remainders};
use super::reduction::{Item, Reduction, SHARE};
use crate::f4::packed::batch::Batch;
use crate::f4::preprocessing::matrix::Matrix;
use crate::polynomial::Order;
use crate::{Cancel, Error};

impl Reduction {
    /// A gatherer, which stops early on finding `goal` pivots.
    pub fn gatherer(&self, goal: Option<usize>) -> Gatherer {
        let form: Box<dyn Form> = match (&self.schedule, self.field.as_small()) {
            (Some(_), Some(field)) => Box::new(Blocks::new(*field, self.matrix.free)),
            _ => self.field.echelon(self.matrix.free),
        };
        let rows = self.matrix.rows.len();
        Gatherer {
            form,
            matrix: Arc::clone(&self.matrix),
            rows_per_item: self.rows_per_item,
            zeros_needed: self.chance.map(|chance| chance.1),
            goal: goal.unwrap_or(rows).min(rows).min(self.matrix.free),
            abundant: rows >= 8 * SHARE as usize * self.rows_per_item,
            patience: self.matrix.entries()
                / (1 + self.matrix.rows.iter().map(|row| row.length as usize).sum::<usize>()),
            issued: 0,
            gathered: 0,
            zeros: 0,
            useful: Vec::new(),
        }
    }
}

/// Hands out the items of a matrix, and takes in their remainders in any order.
pub struct Gatherer {
    form: Box<dyn Form>,
    matrix: Arc<Matrix>,
    rows_per_item: usize,
    zeros_needed: Option<usize>,
    /// A bound on the new pivots.
    goal: usize,
    /// Whether every combination so far has given a pivot, in a matrix with many rows.
    abundant: bool,
    /// Only a combination of all rows can end the search, so leaving rows out costs an item more. We do it once those
    /// rows have cost as much, which is after this many items.
    patience: usize,
    issued: usize,
    gathered: usize,
    /// The combinations of all rows that gave zero, since the last pivot or together with it.
    zeros: usize,
    /// For each new pivot, the row that gave it, unless rows are combined.
    pub useful: Vec<usize>,
}

impl Gatherer {
    pub fn next_item(&mut self) -> Option<u64> {
        let item = match self.zeros_needed {
            None if self.issued * self.rows_per_item >= self.matrix.rows.len() => return None,
            None => Item::Rows(self.issued),
            Some(_) if self.abundant && self.issued >= self.patience => Item::SomeCombined(self.issued),
            Some(_) => Item::AllCombined(self.issued),
        };
        self.issued += 1;
        Some(item.encode())
    }

    pub fn gather(&mut self, item: u64, remainders: Remainders, cancel: &Cancel) -> Result<(), Error> {
        let new = self.form.take_in(remainders, cancel)?;
        let zeros = if matches!(Item::decode(item), Item::AllCombined(_)) { self.rows_per_item - new.len() } else { 0 };
        self.zeros = if new.is_empty() { self.zeros + zeros } else { zeros };
        self.abundant &= new.len() == self.rows_per_item;
        self.useful.extend(new.iter().map(|place| (item / 3) as usize * self.rows_per_item + place));
        self.gathered += 1;
        Ok(())
    }

    pub fn is_done(&self) -> bool {
        let exhausted = self.gathered * self.rows_per_item >= self.matrix.rows.len();
        self.useful.len() >= self.goal || self.zeros_needed.map_or(exhausted, |needed| self.zeros >= needed)
    }

    /// Whether a pivot may have been missed.
    pub fn by_chance(&self) -> bool {
        self.zeros_needed.is_some() && self.useful.len() < self.goal
    }

    /// Does all the work on this thread.
    pub fn drive(&mut self, reduction: &Reduction, cancel: &Cancel) -> Result<(), Error> {
        while !self.is_done()
            && let Some(item) = self.next_item()
        {
            self.gather(item, reduction.work(item, cancel)?, cancel)?;
        }
        Ok(())
    }

    /// The new polynomials, reduced by each other.
    pub fn finish(self, variables: usize, order: &Order, cancel: &Cancel) -> Result<Batch, Error> {
        self.form.into_batch(&self.matrix, variables, order, cancel)
    }
}
