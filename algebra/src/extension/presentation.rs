//! A field by its generators and their relations, as it is stored and sent.

use serde::{Deserialize, Serialize};

use crate::Rational;
use crate::polynomial::Polynomial;

/// The field of fractions of `k[c₁, …, cᵣ]` modulo a prime ideal, where `k` is the prime field.
///
/// A polynomial over it is written without denominators, as one over `k` with `c₁, …, cᵣ` as its last variables. So a
/// [`System`](crate::f4::System) over it counts them among its variables, and its order is one on the others. The
/// default is the prime field itself.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Extension {
    /// The number `r` of generators.
    pub generators: usize,
    /// A minimal polynomial for each algebraic generator, in `c₁, …, cᵣ` alone. It has no earlier generator, and is
    /// irreducible over the field of the later ones.
    pub relations: Vec<Polynomial<Rational>>,
}

impl Extension {
    /// The field with so many generators, and these relations among them.
    pub fn new(generators: usize, relations: Vec<Polynomial<Rational>>) -> Extension {
        Extension { generators, relations }
    }

    /// Whether this is the prime field.
    pub fn is_prime_field(&self) -> bool {
        self.generators == 0
    }
}
