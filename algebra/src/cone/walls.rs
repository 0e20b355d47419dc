//! Which inequalities of a full-dimensional cone are facets, decided in one tableau.
//!
//! The signs of the tableau are the proofs. A row without a negative entry is a consequence of the basis, hence
//! redundant. A column that is negative in one row only is a direction that violates that row alone, hence a facet.
//! Every pivot is searched for both, so most candidates are decided while the simplex method works on another.
//!
//! All vertices of a cone coincide, which leaves the ratio test without guidance. So each row gets a floating-point
//! slack, as if its hyperplane were shifted outwards. Slacks only choose pivots and cannot change the answer; should
//! they stall, Bland's rule takes over and guarantees an end.

use super::entry::{Entry, Overflow};
use super::tableau::Tableau;
use crate::BitSet;
use crate::bitset::ones;
use crate::vector::LANES;

/// Guided pivots on one candidate, per column, before Bland's rule takes over.
const PATIENCE: usize = 8;
/// Keeps slacks positive in spite of rounding.
const LEAST_SLACK: f32 = 1e-6;

struct Search<E> {
    tableau: Tableau<E>,
    /// By label: the candidates not yet decided.
    open: BitSet,
    facets: Vec<usize>,
    slacks: Vec<f32>,
    /// For each column, the number of live rows in which it is negative.
    blockers: Vec<u32>,
    mask: Vec<u64>,
}

/// The labels below `candidates` that are facets, ascending.
#[inline(always)]
pub fn facets<E: Entry>(tableau: Tableau<E>, candidates: usize) -> Result<Vec<usize>, Overflow> {
    let mut search = Search {
        open: BitSet::of(tableau.height + tableau.width(), 0..candidates),
        facets: Vec::with_capacity(2 * tableau.width()),
        slacks: Vec::new(),
        blockers: vec![0; tableau.width()],
        mask: Vec::new(),
        tableau,
    };
    search.read_tableau();
    while !search.open.is_empty() {
        if 2 * search.tableau.live.len().next_multiple_of(LANES).max(LANES) <= search.tableau.height {
            search.tableau.compact();
        }
        match search.next_row() {
            Some(row) => search.decide(row)?,
            None => search.release_column()?,
        }
    }
    search.facets.sort_unstable();
    Ok(search.facets)
}

impl<E: Entry> Search<E> {
    /// Draws every conclusion that the present signs allow.
    #[inline(always)]
    fn read_tableau(&mut self) {
        let tableau = &mut self.tableau;
        self.mask.clear();
        self.mask.resize(tableau.live.words().len(), 0);
        for column in 0..tableau.width() {
            let negative = tableau.negative(column);
            let live = tableau.live.words();
            let mut count = 0;
            for ((any, negative), live) in self.mask.iter_mut().zip(negative).zip(live) {
                *any |= negative;
                count += (negative & live).count_ones();
            }
            self.blockers[column] = count;
            if count == 1 {
                for row in ones(negative.iter().zip(live).map(|(a, b)| a & b)) {
                    let label = tableau.row_labels[row];
                    if self.open.contains(label) {
                        self.open.remove(label);
                        self.facets.push(label);
                    }
                }
            }
        }
        for row in ones(tableau.live.words().iter().zip(&self.mask).map(|(live, any)| live & !any)) {
            self.open.remove(tableau.row_labels[row]);
        }
        tableau.live.words_mut().iter_mut().zip(&self.mask).for_each(|(live, any)| *live &= any);
    }

    #[inline(always)]
    fn next_row(&self) -> Option<usize> {
        self.tableau.live.iter().find(|&row| self.open.contains(self.tableau.row_labels[row]))
    }

    /// Takes an open candidate out of the basis, or proves it a facet because nothing stops its violation.
    #[inline(always)]
    fn release_column(&mut self) -> Result<(), Overflow> {
        let tableau = &mut self.tableau;
        let zero = E::default();
        let column = tableau.column_labels.iter().position(|&label| self.open.contains(label));
        let column = column.expect("an open candidate is a live row or a column");
        let entries = tableau.column(column);
        let row = tableau.live.iter().filter(|&row| entries[row] > zero).max_by_key(|&row| &entries[row]);
        if let Some(row) = row {
            tableau.pivot(row, column)?;
            self.read_tableau();
        } else {
            self.open.remove(tableau.column_labels[column]);
            self.facets.push(tableau.column_labels[column]);
        }
        Ok(())
    }

    /// Minimises the inequality in `target` subject to the others, until it is decided.
    #[inline(always)]
    fn decide(&mut self, target: usize) -> Result<(), Overflow> {
        let label = self.tableau.row_labels[target];
        self.reset_slacks();
        let mut patience = PATIENCE * self.tableau.width();
        while self.open.contains(label) {
            let tableau = &self.tableau;
            let descents = (0..tableau.width()).filter(|&column| *tableau.entry(target, column) < E::default());
            let column = if patience > 0 {
                descents.min_by_key(|&column| self.blockers[column])
            } else {
                descents.min_by_key(|&column| tableau.column_labels[column])
            };
            let column = column.expect("a live row has a negative entry");
            self.mask.clear();
            self.mask.extend(tableau.negative(column).iter().zip(tableau.live.words()).map(|(a, b)| a & b));
            self.mask[target / 64] &= !(1 << (target % 64));
            let row = if patience > 0 {
                patience -= 1;
                self.advance(column)
            } else {
                let blocking = ones(self.mask.iter().copied());
                blocking.min_by_key(|&row| tableau.row_labels[row]).expect("an open row is not the only negative one")
            };
            self.tableau.pivot(row, column)?;
            self.read_tableau();
        }
        Ok(())
    }

    /// Gives each row the sum of its positive entries, with a jitter against ties. The redundant rows then lie far out,
    /// and the walk keeps to the facets: this takes a third of the pivots that equal slacks do.
    #[inline(always)]
    fn reset_slacks(&mut self) {
        let tableau = &self.tableau;
        self.slacks.clear();
        self.slacks.resize(tableau.height, LEAST_SLACK);
        for column in 0..tableau.width() {
            for (slack, entry) in self.slacks.iter_mut().zip(tableau.column(column)) {
                let value = entry.ratio(&tableau.denominator);
                *slack += if value > 0.0 { value } else { 0.0 };
            }
        }
        self.slacks.iter_mut().zip(0i32..).for_each(|(slack, row)| *slack *= 1.0 + ((row * 37) & 63) as f32 / 256.0);
    }

    /// Moves along `column` until a row in the mask has no slack left, and returns that row.
    #[inline(always)]
    fn advance(&mut self, column: usize) -> usize {
        let entries = self.tableau.column(column);
        let denominator = &self.tableau.denominator;
        let row = E::tightest(self.tableau.isa, entries, denominator, &self.slacks, &self.mask);
        let distance = -self.slacks[row] / entries[row].ratio(denominator);
        for (slack, entry) in self.slacks.iter_mut().zip(entries) {
            let moved = *slack + distance * entry.ratio(denominator);
            *slack = if moved > LEAST_SLACK { moved } else { LEAST_SLACK };
        }
        self.slacks[row] = distance.max(LEAST_SLACK);
        row
    }
}
