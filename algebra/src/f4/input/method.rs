//! How a basis is to be computed.

use serde::{Deserialize, Serialize};

use crate::Random;

/// How pairs are reduced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Strategy {
    /// All pairs of least degree at once, as a matrix.
    #[default]
    F4,
    /// One by one, committed by least sugar whatever the number of workers.
    Sugar,
    /// One by one, committed as workers finish them.
    Greedy,
}

/// How a basis is computed. By default that is F4, with chance allowed.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Method {
    /// How pairs are reduced.
    pub strategy: Strategy,
    /// The seed of all random choices.
    pub seed: u64,
    /// Whether the basis must be proved. Bad luck then costs only time.
    pub certify: bool,
}

impl Method {
    /// The same with other random choices.
    pub(crate) fn reseeded(&self) -> Method {
        Method { seed: Random::new(self.seed).word(), ..*self }
    }
}
