//! Stabiliser chains, by the deterministic algorithm of Schreier and Sims.
//!
//! Each base point is the least point that the stabiliser of the earlier ones moves. So the base depends on the group
//! alone, and a descent of the chain meets the coordinates of a vector in lexicographic order.

use std::collections::{BTreeMap, BinaryHeap};

use super::Permutation;
use crate::Int;

/// The cosets of the next stabiliser in this one.
#[derive(Clone, Debug)]
pub(super) struct Level {
    /// For each point in the orbit of the base point, an element that sends the base point there.
    pub transversal: Vec<Permutation>,
    /// The inverses of those elements, by that point.
    inverses: BTreeMap<usize, Permutation>,
}

/// A permutation group, never listed.
#[derive(Clone, Debug)]
pub struct Group {
    degree: usize,
    generators: Vec<Permutation>,
    /// By base point.
    pub(super) levels: BTreeMap<usize, Level>,
    /// Strong generators, each with the first point that it moves.
    strong: Vec<(usize, Permutation)>,
}

/// A base point, a place in its transversal and a strong generator, whose product is yet to be sifted.
type Pair = (usize, usize, usize);

impl Group {
    /// The group on `0..degree` that these elements generate.
    pub fn new(degree: usize, elements: &[Permutation]) -> Group {
        let mut group = Group { degree, generators: Vec::new(), levels: BTreeMap::new(), strong: Vec::new() };
        for element in elements {
            if let Some((base, residue)) = group.sift(element.clone()) {
                group.generators.push(element.clone());
                group.extend(base, residue);
            }
        }
        group
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The given elements, without those that earlier ones generate.
    pub fn generators(&self) -> &[Permutation] {
        &self.generators
    }

    /// The number of elements.
    pub fn order(&self) -> Int {
        self.levels.values().fold(Int::ONE, |order, level| order * level.transversal.len().into())
    }

    /// Whether `element` belongs to the group.
    pub fn contains(&self, element: &Permutation) -> bool {
        self.sift(element.clone()).is_none()
    }

    /// All elements, the identity first. Only for small groups.
    pub(crate) fn elements(&self) -> Vec<Permutation> {
        self.levels.values().fold(vec![Permutation::identity(self.degree)], |heads, level| {
            heads.iter().flat_map(|head| level.transversal.iter().map(|coset| head.after(coset))).collect()
        })
    }

    /// Divides `element` by coset representatives. Returns what is left, unless that is the identity.
    fn sift(&self, mut element: Permutation) -> Option<(usize, Permutation)> {
        loop {
            let base = element.first_moved()?;
            match self.levels.get(&base).and_then(|level| level.inverses.get(&element.image(base))) {
                Some(inverse) => element = inverse.after(&element),
                None => return Some((base, element)),
            }
        }
    }

    fn extend(&mut self, base: usize, element: Permutation) {
        // Deep levels first, so that sifting meets complete stabilisers and few strong generators arise.
        let mut pairs = BinaryHeap::new();
        self.add_strong(base, element, &mut pairs);
        while let Some((base, coset, generator)) = pairs.pop() {
            let product = self.strong[generator].1.after(&self.levels[&base].transversal[coset]);
            if !self.levels[&base].inverses.contains_key(&product.image(base)) {
                self.add_coset(base, product, &mut pairs);
            } else if let Some((deeper, residue)) = self.sift(product) {
                self.add_strong(deeper, residue, &mut pairs);
            }
        }
    }

    fn add_strong(&mut self, base: usize, element: Permutation, pairs: &mut BinaryHeap<Pair>) {
        if !self.levels.contains_key(&base) {
            self.add_coset(base, Permutation::identity(self.degree), pairs);
        }
        for (&above, level) in self.levels.range(..=base) {
            pairs.extend((0..level.transversal.len()).map(|coset| (above, coset, self.strong.len())));
        }
        self.strong.push((base, element));
    }

    fn add_coset(&mut self, base: usize, element: Permutation, pairs: &mut BinaryHeap<Pair>) {
        let level = self.levels.entry(base).or_insert(Level { transversal: Vec::new(), inverses: BTreeMap::new() });
        let generators = (0..self.strong.len()).filter(|&generator| self.strong[generator].0 >= base);
        pairs.extend(generators.map(|generator| (base, level.transversal.len(), generator)));
        level.inverses.insert(element.image(base), element.inverse());
        level.transversal.push(element);
    }
}
