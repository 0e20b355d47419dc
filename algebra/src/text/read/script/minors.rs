//! Determinants, minors and Pfaffians, by expansion along a row with the smaller ones remembered.

use std::collections::HashMap;

use super::element::Element;
use super::matrix::{Listing, Matrix};
use super::work::{Outcome, Work};

/// No expansion of a larger determinant is tried, unless its entries are numbers.
const MAX_ORDER: usize = 64;

type Known = HashMap<Vec<usize>, Element>;

/// The subsets of `0..n` with `k` elements, in colexicographic order.
pub fn subsets(n: usize, k: usize, work: &mut Work) -> Outcome<Vec<Vec<usize>>> {
    if k > n {
        return Ok(Vec::new());
    }
    work.spend(k)?;
    let count = (0..k.min(n - k)).fold(1.0, |count, i| count * (n - i) as f64 / (i + 1) as f64);
    work.spend((count as usize).saturating_mul(2 * k + 24))?;
    let mut all = Vec::new();
    let mut subset = Vec::from_iter(0..k);
    loop {
        all.push(subset.clone());
        let Some(free) = (0..k).find(|&i| subset[i] + 1 < subset.get(i + 1).copied().unwrap_or(n)) else {
            return Ok(all);
        };
        subset[free] += 1;
        (0..free).for_each(|i| subset[i] = i);
    }
}

fn without(indices: &[usize], place: usize) -> Vec<usize> {
    [&indices[..place], &indices[place + 1..]].concat()
}

impl Matrix {
    /// The alternating sum along the first of the `rows`. Without rows it is the Pfaffian on the `columns`.
    fn expand(
        &self,
        rows: Option<&[usize]>,
        columns: &[usize],
        known: &mut Known,
        work: &mut Work,
    ) -> Outcome<Element> {
        if columns.is_empty() {
            return Element::integer(&self.ring, 1, work);
        }
        work.spend_terms(2, self.ring.width() + 2 * columns.len(), 0)?;
        let key = [rows.unwrap_or_default(), columns].concat();
        if let Some(value) = known.get(&key) {
            return Ok(value.clone());
        }
        let (row, others) = rows.map_or((columns[0], &columns[1..]), |rows| (rows[0], columns));
        let mut summands = Vec::new();
        for (place, &column) in others.iter().enumerate().filter(|other| !self.at(row, *other.1).numerator.is_empty()) {
            let cofactor = self.expand(rows.map(|rows| &rows[1..]), &without(others, place), known, work)?;
            let entry = self.at(row, column);
            summands.push(if place % 2 == 0 { entry.clone() } else { entry.negated(work)? }.times(&cofactor, work)?);
        }
        let value = Element::sum(&self.ring, &summands, work)?;
        known.insert(key, value.clone());
        Ok(value)
    }

    fn is_expanded(&self, order: usize, work: &Work) -> Outcome<()> {
        if !self.ring.is_commutative() {
            return Err(work.unknown("we do not evaluate determinants in an algebra that is not commutative"));
        } else if order > MAX_ORDER {
            return Err(work.unknown(format!("this determinant exceeds the limit of {MAX_ORDER} rows")));
        }
        Ok(())
    }

    pub fn determinant(&self, work: &mut Work) -> Outcome<Element> {
        let size = self.exact(work)?.rows;
        if size != self.columns {
            return Err(
                work.invalid(format!("a determinant needs a square matrix; this is {size} by {}", self.columns))
            );
        }
        work.spend(self.entries.len())?;
        if size > 8 && self.entries.iter().all(|entry| entry.written_number().is_some()) {
            return self.eliminated_determinant(work);
        }
        self.is_expanded(size, work)?;
        let all = Vec::from_iter(0..size);
        self.expand(Some(&all), &all, &mut Known::new(), work)
    }

    /// By Gauss's elimination, for a square matrix of numbers.
    fn eliminated_determinant(&self, work: &mut Work) -> Outcome<Element> {
        work.spend_terms(self.rows.saturating_pow(3), self.ring.width(), 0)?;
        let mut rows = Vec::from_iter(self.entries.chunks(self.columns).map(<[Element]>::to_vec));
        let mut product = Element::integer(&self.ring, 1, work)?;
        for column in 0..self.columns {
            let is_pivot = |row: &Vec<Element>| {
                row[column].written_number().is_some_and(|number| self.ring.declared.is_unit(number.numerator()))
            };
            let Some(place) = rows.iter().position(is_pivot) else { return Ok(Element::zero(&self.ring, work)) };
            let pivot = rows.remove(place);
            product = if place % 2 == 0 { product } else { product.negated(work)? }.times(&pivot[column], work)?;
            let inverse = pivot[column].inverse(work)?;
            for row in &mut rows {
                let factor = row[column].times(&inverse, work)?;
                for j in column..self.columns {
                    row[j] = row[j].minus(&factor.times(&pivot[j], work)?, work)?;
                }
            }
        }
        Ok(product)
    }

    /// The matrix of the minors of this order, with the subsets of rows and columns in colexicographic order.
    pub fn exterior_power(&self, order: usize, work: &mut Work) -> Outcome<Matrix> {
        self.known(Listing::Shuffled, work)?.is_expanded(order.min(self.rows).min(self.columns), work)?;
        let rows = subsets(self.rows, order, work)?;
        let columns = subsets(self.columns, order, work)?;
        work.spend_terms((rows.len() * columns.len()).saturating_mul(order), self.ring.width(), 0)?;
        let mut known = Known::new();
        let minor =
            &mut |i: usize, j: usize, work: &mut Work| self.expand(Some(&rows[i]), &columns[j], &mut known, work);
        Ok(Matrix::build(&self.ring, [rows.len(), columns.len()], work, minor)?.listed(self.listing))
    }

    /// The row of those minors that are not zero.
    pub fn minors(&self, order: usize, work: &mut Work) -> Outcome<Matrix> {
        self.exterior_power(order, work)?.transposed(work)?.without_zeros(work)
    }

    /// The row of the Pfaffians of this order, of a skew-symmetric matrix.
    pub fn pfaffians(&self, order: usize, work: &mut Work) -> Outcome<Matrix> {
        let size = self.exact(work)?.rows;
        let is_skew =
            size == self.columns && self.plus(&self.transposed(work)?, work)?.without_zeros(work)?.columns == 0;
        if !is_skew {
            return Err(work.unknown("Pfaffians need a skew-symmetric matrix"));
        }
        self.is_expanded(order.min(size), work)?;
        let mut known = Known::new();
        let all = if order.is_multiple_of(2) { subsets(size, order, work)? } else { Vec::new() };
        let pfaffians = all.iter().map(|subset| self.expand(None, subset, &mut known, work)).collect::<Outcome<_>>()?;
        Matrix::row(&self.ring, pfaffians).without_zeros(work)
    }
}
