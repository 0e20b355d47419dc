//! The one error type of the runtime and of all problems.

use zariski_algebra::BitSet;
use zariski_algebra::group::Permutation;

/// Why a run did not finish.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit or a signal stopped it. It can be resumed.
    #[error("the run was stopped")]
    Stopped,
    /// The problem has no answer of the kind asked for.
    #[error(transparent)]
    Algebra(zariski_algebra::Error),
    /// A permutation is no symmetry.
    #[error("a permutation is no symmetry: it maps an a-face to a set of variables that is none")]
    NotASymmetry(Box<Witness>),
    /// A stage would need more than [`crate::Options::memory_limit`]. The run can be resumed with a greater one.
    #[error("the stage \"{stage}\" would exceed its {limit} MB of memory, with {needed} MB or more: {reason}")]
    Memory {
        /// Its name.
        stage: String,
        /// What it would hold.
        reason: String,
        /// An estimate, in megabytes.
        needed: zariski_algebra::Int,
        /// In megabytes.
        limit: usize,
    },
    /// A file could not be read or written.
    #[error(transparent)]
    Storage(#[from] zariski_storage::Error),
    /// A link to another process broke.
    #[error("{0}")]
    Lost(String),
    /// Processes could not be started or kept alive.
    #[error("{0}")]
    Cluster(String),
    /// A fault of this program.
    #[error("internal error: {0}")]
    Internal(String),
}

impl From<zariski_algebra::Error> for Error {
    fn from(error: zariski_algebra::Error) -> Error {
        if error == zariski_algebra::Error::Cancelled { Error::Stopped } else { Error::Algebra(error) }
    }
}

/// The proof that a permutation does not permute the a-faces.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Witness {
    /// The permutation.
    pub permutation: Permutation,
    /// An a-face whose image is none.
    pub face: BitSet,
}
