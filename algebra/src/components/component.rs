//! What a decomposition finds.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::Poly;
use super::branch::Branch;
use crate::Int;

/// A minimal prime, over the field of the problem and not its closure.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Component {
    /// The reduced basis for the system's order, by ascending leading monomial.
    pub basis: Vec<Poly>,
    /// The Krull dimension.
    pub dimension: usize,
    /// The degree of the projective closure.
    pub degree: Int,
}

impl Component {
    /// A claim, which is yet to be [examined](super::Decomposer::examine).
    pub fn new(basis: Vec<Poly>, dimension: usize, degree: Int) -> Component {
        Component { basis, dimension, degree }
    }

    /// The order of the results: by descending dimension, by degree, and then by the terms.
    pub fn compare(&self, other: &Component) -> Ordering {
        fn terms(f: &Poly) -> Vec<(std::cmp::Reverse<&[u32]>, &Int, &Int)> {
            f.terms().map(|(c, exponents)| (std::cmp::Reverse(exponents), c.numerator(), c.denominator())).collect()
        }
        let sizes = other.dimension.cmp(&self.dimension).then_with(|| self.degree.cmp(&other.degree));
        sizes.then_with(|| self.basis.iter().map(terms).cmp(other.basis.iter().map(terms)))
    }
}

/// A minimal prime as the later steps need it: its grevlex basis over the prime field.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Prime(pub(super) Vec<Poly>);

/// What some steps have found.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// Minimal primes.
    pub components: Vec<Component>,
    /// What is left to do, at the same level or below.
    pub branches: Vec<Branch>,
    pub(super) primes: Vec<Prime>,
    pub(super) by_chance: bool,
}

impl Outcome {
    /// Appends what other steps have found.
    pub fn absorb(&mut self, other: Outcome) {
        self.components.extend(other.components);
        self.branches.extend(other.branches);
        self.primes.extend(other.primes);
        self.by_chance |= other.by_chance;
    }
}
