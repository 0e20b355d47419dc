//! Figures that describe the work on a basis.

use serde::{Deserialize, Serialize};

/// How parallel Buchberger's algorithm could be at best, in the simulation of Attardi and Traverso: every pair has a
/// processor, and each reduction step takes a tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Parallelism {
    /// The steps of all pairs, where forming an S-polynomial counts as one.
    pub length: u64,
    /// The ticks until all processors have stopped.
    pub depth: u64,
    /// The most processors that work in one tick.
    pub width: u64,
}

impl Parallelism {
    /// The length over the depth; one if there is no step.
    pub fn speed_up(&self) -> f64 {
        self.length.max(1) as f64 / self.depth.max(1) as f64
    }
}

/// What became of the critical pairs. Over the rationals these are the figures of one prime.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counts {
    /// All pairs of a new element with an earlier one that was not redundant.
    pub made: u64,
    /// Those that were reduced; the criteria and the Hilbert series pruned the others.
    pub reduced: u64,
    /// Those of them that gave nothing new.
    pub zero: u64,
    /// Of the sugar strategy.
    pub parallelism: Option<Parallelism>,
}
