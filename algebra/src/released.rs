//! The former names of released items.

use crate::triangular::{Component, Family, Task};

/// The former name of [`GitFan`](crate::git::GitFan).
#[deprecated = "renamed to `GitFan`"]
pub type Atlas = crate::git::GitFan;

/// The former name of [`Inference`](crate::smooth::Inference).
#[deprecated = "renamed to `Inference`"]
pub type Step = crate::smooth::Inference;

impl Task {
    /// The former name of [`Task::irredundant`].
    #[deprecated = "renamed to `irredundant`"]
    pub fn sieve(dimension: usize, known: &[Component], families: Vec<Family>) -> Task {
        Task::irredundant(dimension, known, families)
    }
}
