//! Zariski's runtime: timely dataflows across threads and machines, resumable from a journal.
//!
//! A [`Runtime`] runs stages one after another. Each is a traversal of a graph, a descent through tasks that a plan
//! names, or rounds on a shared state. A module per problem, such as [`fans`], wires the
//! steps of `zariski_algebra` into them. [`custom`] does so for a graph of your own.
//!
//! Each process has one timely worker, which routes nodes and keeps its shard of the sets, and a pool of threads that
//! run the steps. So a long step never stalls communication, and hosts may differ in their number of cores.

mod closure;
pub mod cluster;
pub mod commands;
mod crew;
pub mod custom;
mod dispatch;
pub mod fans;
pub mod gb;
pub mod gitfan;
mod graph;
mod live;
mod member;
mod options;
pub mod parametric;
mod progress;
mod runtime;
pub mod smooth;
pub mod synthetic;
mod traversal;
pub mod triangular;
mod wire;

pub use options::Options;
pub use progress::{ProcessStatus, Progress, StageTime, Statistics};
pub use runtime::{Runtime, kept};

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
    NotASymmetry(Box<gitfan::Witness>),
    /// A stage would need more than [`Options::memory_limit`]. The run can be resumed with a greater one.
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

fn encode(value: &impl serde::Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("our types have sequences of known length")
}

fn decode<'a, T: serde::Deserialize<'a>>(bytes: &'a [u8]) -> Result<T, Error> {
    postcard::from_bytes(bytes).map_err(|error| Error::Internal(format!("a record cannot be read: {error}")))
}

fn spawn(name: &str, body: impl FnOnce() + Send + 'static) -> Result<(), Error> {
    let thread = std::thread::Builder::new().name(name.to_owned()).spawn(body);
    thread.map(drop).map_err(|error| Error::Cluster(format!("cannot start a thread: {error}")))
}
