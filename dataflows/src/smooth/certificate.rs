//! The evidence for an answer about smoothness.

use serde::{Deserialize, Serialize};
use zariski_algebra::smooth::{Choice, Quotient, Witness};

/// A step that was taken.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Entry {
    /// Which chart of which chart, from the root down.
    pub chart: Vec<usize>,
    /// What it did.
    pub choice: Choice,
    /// The dimension of the part or the locus that it found, unless that is empty.
    pub dimension: Option<usize>,
    /// The charts that it left.
    pub charts: usize,
    /// The singular points that it found, in the input's variables.
    pub witness: Option<Witness>,
}

impl Entry {
    pub(crate) fn quotient(&self) -> Option<&Quotient> {
        if let Choice::Quotient(quotient) = &self.choice { Some(quotient) } else { None }
    }
}

/// An answer with its evidence.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Certificate {
    /// The steps, in the order in which they were finished.
    pub entries: Vec<Entry>,
    /// The charts that were given up unfinished, since others had made them needless.
    pub cancelled: u64,
}

impl Certificate {
    /// The dimension of the scheme, unless that is empty.
    pub fn dimension(&self) -> Option<usize> {
        self.entries.iter().find(|entry| entry.chart.is_empty() && entry.quotient().is_none())?.dimension
    }

    /// What is known of the quotient, if that was asked.
    pub fn quotient(&self) -> Option<&Quotient> {
        self.entries.iter().find_map(Entry::quotient)
    }

    /// Singular points, unless the scheme is smooth.
    pub fn witness(&self) -> Option<&Witness> {
        self.entries.iter().find_map(|entry| entry.witness.as_ref())
    }
}
