//! The generators of a field, sorted into transcendental and algebraic ones.

use super::presentation::Extension;
use crate::Rational;
use crate::polynomial::Polynomial;

/// The first generator that occurs in a relation.
pub(crate) fn main_generator(relation: &Polynomial<Rational>) -> Option<usize> {
    relation.terms().filter_map(|term| term.1.iter().position(|&e| e > 0)).min()
}

impl Extension {
    /// Each relation with its main generator, the greatest of those first.
    pub(crate) fn tower(&self) -> Vec<(usize, &Polynomial<Rational>)> {
        let mut tower = Vec::from_iter(self.relations.iter().filter_map(|f| Some((main_generator(f)?, f))));
        tower.sort_by_key(|level| level.0);
        tower
    }

    /// The generators that have no minimal polynomial. They are a transcendence basis.
    pub fn transcendental(&self) -> Vec<usize> {
        let tower = self.tower();
        (0..self.generators).filter(|&generator| tower.iter().all(|level| level.0 != generator)).collect()
    }

    /// The degree over the rational functions in those.
    pub fn degree(&self) -> u64 {
        let degree = |(main, f): (usize, &Polynomial<Rational>)| f.terms().map(|term| term.1[main]).max().unwrap_or(1);
        self.tower().into_iter().fold(1, |product, level| product.saturating_mul(degree(level).into()))
    }

    /// Whether each generator is needed for some polynomials, whose last variables the generators are.
    pub(crate) fn needed(&self, polynomials: &[Polynomial<Rational>]) -> Vec<bool> {
        let mut needed = vec![false; self.generators];
        let mark = |needed: &mut [bool], f: &Polynomial<Rational>| {
            for (_, exponents) in f.terms() {
                needed.iter_mut().rev().zip(exponents.iter().rev()).for_each(|(needed, &e)| *needed |= e > 0);
            }
        };
        polynomials.iter().for_each(|f| mark(&mut needed, f));
        for (main, relation) in self.tower() {
            if needed[main] {
                mark(&mut needed, relation);
            }
        }
        needed
    }
}
