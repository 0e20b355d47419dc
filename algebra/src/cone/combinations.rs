//! A target as a non-negative combination of some of a list of vectors.
//!
//! One fraction-free tableau serves a whole search: each question starts from the basis that the last one left, and
//! Bland's rule ends it.

use crate::linear::Vector;
use crate::{BitSet, Cancel, Int};

/// The equations `Σ λᵢ·vᵢ = target`, solved for some of the `λᵢ`.
#[derive(Clone)]
pub struct Combinations {
    /// An entry for each vector, and then one for the target.
    rows: Vec<Vector>,
    /// For each row, the vector for which it is solved.
    basis: Vec<Option<usize>>,
    /// Positive.
    denominator: Int,
    count: usize,
    /// The pivots so far, as a measure of work.
    pub pivots: u64,
}

impl Combinations {
    pub fn new(vectors: &[Vector], target: &[Int]) -> Combinations {
        let row = |i: usize| vectors.iter().map(|vector| &vector[i]).chain([&target[i]]).cloned().collect();
        Combinations {
            rows: (0..target.len()).map(row).collect(),
            basis: vec![None; target.len()],
            denominator: Int::ONE,
            count: vectors.len(),
            pivots: 0,
        }
    }

    /// Independent `available` vectors of which the target is a positive combination, if it lies in their cone.
    pub fn support(&mut self, available: &BitSet) -> Option<BitSet> {
        for row in 0..self.rows.len() {
            if self.basis[row].is_some_and(|vector| available.contains(vector)) {
                continue;
            }
            let entering = available.iter().find(|&vector| !self.rows[row][vector].is_zero());
            match entering {
                Some(vector) => self.pivot(row, vector, 0),
                None if self.target(row).is_zero() => {}
                None => return None,
            }
        }
        loop {
            let negative = (0..self.rows.len()).filter(|&row| self.target(row).signum() < 0);
            let Some(row) = negative.min_by_key(|&row| self.basis[row]) else { return Some(self.positive()) };
            let entering = available.iter().find(|&vector| self.rows[row][vector].signum() < 0)?;
            self.pivot(row, entering, 0);
        }
    }

    /// All sets of independent vectors of which the target is a positive combination, unless the `budget` of pivots
    /// runs out or the token is set. The tableau must be new.
    pub fn all_supports(&self, budget: &mut u64, cancel: &Cancel) -> Option<Vec<BitSet>> {
        let mut supports = Vec::new();
        if self.spans_target() {
            supports.push(self.positive());
        } else {
            self.extend(0, budget, &mut supports, cancel)?;
        }
        Some(supports)
    }

    fn extend(&self, first: usize, budget: &mut u64, supports: &mut Vec<BitSet>, cancel: &Cancel) -> Option<()> {
        *budget = budget.checked_sub(1).filter(|_| !cancel.is_set())?;
        for vector in first..self.count {
            let is_open = |&row: &usize| self.basis[row].is_none() && !self.rows[row][vector].is_zero();
            let Some(row) = (0..self.rows.len()).find(is_open) else { continue };
            // The sign that the target's entry in another row would have after the pivot.
            let sign = |other: usize| {
                let minor = &self.rows[row][vector] * self.target(other) - &self.rows[other][vector] * self.target(row);
                minor.signum() * self.rows[row][vector].signum()
            };
            let others = (0..self.rows.len()).filter(|&other| other != row);
            if others.clone().any(|other| self.basis[other].is_none() && sign(other) != 0) {
                let mut next = self.clone();
                next.pivot(row, vector, vector);
                next.extend(vector + 1, budget, supports, cancel)?;
            } else if self.target(row).signum() == self.rows[row][vector].signum()
                && others.filter(|&other| self.basis[other].is_some()).all(|other| sign(other) > 0)
            {
                *budget = budget.checked_sub(1)?;
                supports.push(BitSet::of(self.count, self.basis.iter().flatten().copied().chain([vector])));
            }
        }
        Some(())
    }

    fn target(&self, row: usize) -> &Int {
        &self.rows[row][self.count]
    }

    fn spans_target(&self) -> bool {
        (0..self.rows.len()).all(|row| self.basis[row].is_some() || self.target(row).is_zero())
    }

    fn positive(&self) -> BitSet {
        let used = (0..self.rows.len()).filter(|&row| !self.target(row).is_zero());
        BitSet::of(self.count, used.filter_map(|row| self.basis[row]))
    }

    /// Leaves the columns before `first` behind.
    fn pivot(&mut self, row: usize, vector: usize, first: usize) {
        let mut pivot_row = std::mem::take(&mut self.rows[row]);
        if pivot_row[vector].signum() < 0 {
            pivot_row.iter_mut().for_each(|entry| *entry = -&*entry);
        }
        let pivot = pivot_row[vector].clone();
        for other in self.rows.iter_mut().filter(|other| !other.is_empty()) {
            let factor = other[vector].clone();
            if factor.is_zero() && pivot == self.denominator {
                continue;
            }
            for (x, y) in other.iter_mut().zip(&pivot_row).skip(first) {
                *x = (&pivot * &*x - &factor * y) / self.denominator.clone();
            }
        }
        self.rows[row] = pivot_row;
        self.basis[row] = Some(vector);
        self.denominator = pivot;
        self.pivots += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::cone::Cone;
    use crate::linear::tests::random_matrix;

    #[test]
    fn supports_are_the_minimal_sets_whose_cone_has_the_target() {
        let mut random = Random::new(3);
        for _ in 0..150 {
            let dimension = 1 + random.below(4);
            let vectors = random_matrix(&mut random, 6, dimension, 2);
            let target = random_matrix(&mut random, 1, dimension, 2).remove(0);
            let mut combinations = Combinations::new(&vectors, &target);
            let mut budget = u64::MAX;
            let mut all = combinations.all_supports(&mut budget, &Cancel::default()).unwrap();
            let mut holding = Vec::new();
            for mask in 0..64 {
                let set = BitSet::of(6, (0..6).filter(|i| mask >> i & 1 == 1));
                let generators = Vec::from_iter(set.iter().map(|i| vectors[i].clone()));
                let holds =
                    Cone::from_generators(dimension, &generators, &Cancel::default()).unwrap().contains(&target);
                let support = combinations.support(&set);
                assert_eq!(support.is_some(), holds);
                assert!(support.is_none_or(|support| support.is_subset(&set) && all.contains(&support)));
                holding.extend(holds.then_some(set));
            }
            let mut minimal = crate::set_trie::minimal_sets(holding);
            minimal.sort();
            all.sort();
            assert_eq!(all, minimal);
        }
    }
}
