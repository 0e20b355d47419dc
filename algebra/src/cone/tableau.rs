//! A dense, fraction-free simplex tableau for a system of homogeneous inequalities.
//!
//! Each column stands for an inequality of the basis and each row for another one, written as a combination of the
//! basis: `denominator · row = Σ entry · column`. Entries are minors of the system, so every division is exact
//! (Edmonds, "Systems of distinct representatives and linear algebra"). Storage is by columns, so that a vector holds
//! consecutive rows and a pivot yields the signs of a column as a bit mask.

use super::entry::{Entry, Overflow, mark_negative};
use crate::BitSet;
use crate::vector::{Aligned, Isa, LANES};

pub struct Tableau<E> {
    pub isa: Isa,
    /// The number of rows, padded with zero rows to fill vectors.
    pub height: usize,
    entries: Aligned<E>,
    /// For each column, the rows in which it is negative.
    signs: Vec<u64>,
    /// Positive.
    pub denominator: E,
    /// Inequalities are labelled `0..count`, and coordinates from `count` on.
    pub row_labels: Vec<usize>,
    pub column_labels: Vec<usize>,
    /// The rows that are inequalities and still matter.
    pub live: BitSet,
    spare: Aligned<E>,
}

impl<E: Entry> Tableau<E> {
    /// The tableau of the `chosen` rows of a matrix, with as many of them in the basis as their rank allows.
    ///
    /// The coordinates that they displace stay as rows that are not live. Earlier rows are preferred for the basis.
    #[inline(always)]
    pub fn new(matrix: &[E], width: usize, chosen: &[u32]) -> Result<Self, Overflow> {
        let count = chosen.len();
        let height = count.next_multiple_of(LANES).max(LANES);
        let mut entries = Aligned::zeros(width * height);
        for (row, &index) in chosen.iter().enumerate() {
            let source = &matrix[index as usize * width..][..width];
            entries.chunks_exact_mut(height).zip(source).for_each(|(column, entry)| column[row] = entry.clone());
        }
        let mut tableau = Tableau {
            isa: Isa::chosen(),
            height,
            signs: vec![0; width * height.div_ceil(64)],
            entries,
            denominator: E::one(),
            row_labels: (0..count).collect(),
            column_labels: (count..count + width).collect(),
            live: BitSet::of(height, 0..count),
            spare: Aligned::zeros(height),
        };
        let zero = E::default();
        for column in 0..width {
            let entries = tableau.column(column);
            let Some(row) = tableau.live.iter().find(|&row| entries[row] != zero) else { continue };
            tableau.pivot(row, column)?;
            tableau.live.remove(row);
        }
        Ok(tableau)
    }

    pub fn width(&self) -> usize {
        self.column_labels.len()
    }

    #[inline]
    pub fn column(&self, column: usize) -> &[E] {
        &self.entries[column * self.height..][..self.height]
    }

    #[inline]
    pub fn entry(&self, row: usize, column: usize) -> &E {
        &self.entries[column * self.height + row]
    }

    /// The rows in which `column` is negative; exact on live rows.
    #[inline]
    pub fn negative(&self, column: usize) -> &[u64] {
        let words = self.height.div_ceil(64);
        &self.signs[column * words..][..words]
    }

    /// Exchanges the inequality of `row` with that of `column`; their entry must not be zero.
    #[inline(always)]
    pub fn pivot(&mut self, row: usize, column: usize) -> Result<(), Overflow> {
        let zero = E::default();
        let words = self.height.div_ceil(64);
        let pivots = &mut self.spare[..self.height];
        pivots.swap_with_slice(&mut self.entries[column * self.height..][..self.height]);
        let mut corner = self.denominator.clone();
        if pivots[row] < zero {
            pivots.iter_mut().for_each(|entry| *entry = entry.negated());
            corner = corner.negated();
        }
        let pivot = pivots[row].clone();
        let pivoting = E::pivoting(&pivot, &self.denominator);
        let rescales = pivot != self.denominator;
        // With this value the general formula also gives the new pivot row.
        pivots[row] = pivot.plus(&corner);
        let columns = self.entries.chunks_exact_mut(self.height).zip(self.signs.chunks_exact_mut(words));
        for (index, (entries, signs)) in columns.enumerate() {
            let factor = entries[row].clone();
            if index != column && (rescales || factor != zero) {
                E::eliminate(self.isa, &pivoting, &factor, entries, pivots, signs)?;
            }
        }
        pivots[row] = corner;
        // Passing the pivot column through the identity step stores it and finds its signs at once.
        let entries = &mut self.entries[column * self.height..][..self.height];
        let signs = &mut self.signs[column * words..][..words];
        E::eliminate(self.isa, &E::pivoting(&zero, &E::one()), &E::one().negated(), entries, pivots, signs)?;
        self.denominator = pivot;
        std::mem::swap(&mut self.row_labels[row], &mut self.column_labels[column]);
        Ok(())
    }

    /// Drops the rows that are not live.
    #[inline(always)]
    pub fn compact(&mut self) {
        let kept: Vec<usize> = self.live.iter().collect();
        let height = kept.len().next_multiple_of(LANES).max(LANES);
        let mut entries = Aligned::<E>::zeros(self.width() * height);
        for (new, old) in entries.chunks_exact_mut(height).zip(self.entries.chunks_exact(self.height)) {
            new.iter_mut().zip(&kept).for_each(|(entry, &row)| *entry = old[row].clone());
        }
        self.signs.truncate(self.width() * height.div_ceil(64));
        for (column, signs) in entries.chunks_exact(height).zip(self.signs.chunks_exact_mut(height.div_ceil(64))) {
            mark_negative(column, signs);
        }
        self.row_labels = kept.iter().map(|&row| self.row_labels[row]).collect();
        self.live = BitSet::of(height, 0..kept.len());

        self.entries = entries;
        self.height = height;
    }
}
