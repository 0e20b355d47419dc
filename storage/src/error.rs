//! Why storage failed.

use std::io;
use std::path::{Path, PathBuf};

use crate::format::FORMAT;

/// A failure to read or write what a run keeps.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The operating system refused.
    #[error("cannot {action} {}: {source}", path.display())]
    Io {
        /// What we tried, as a verb.
        action: &'static str,
        /// The file.
        path: PathBuf,
        /// The cause.
        source: io::Error,
    },
    /// Stored data fails its checks.
    #[error("{} is damaged: {cause}", path.display())]
    Damaged {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: String,
    },
    /// Another process has the run directory.
    #[error("the run directory {} is in use by another process", .0.display())]
    InUse(PathBuf),
    /// The run directory holds a run of something else.
    #[error("the run directory {} belongs to another problem", .0.display())]
    OtherProblem(PathBuf),
    /// The directory has no manifest.
    #[error("{} is not a run directory: it has no manifest.json", .0.display())]
    NotARun(PathBuf),
    /// A run would overwrite something that it did not make.
    #[error("{} exists and belongs to no run", .0.display())]
    Foreign(PathBuf),
    /// The run was stored by a later release.
    #[error("{} has format {format}, and this release reads formats up to {FORMAT}", path.display())]
    Newer {
        /// The run directory.
        path: PathBuf,
        /// Its format version.
        format: u64,
    },
    /// Another process is writing the file of results.
    #[error("{} is being written by another process", .0.display())]
    Busy(PathBuf),
    /// Something else has removed, replaced, cut or extended the file of results.
    #[error("{} was changed or removed while the results were written to it", .0.display())]
    Changed(PathBuf),
    /// The file system has no `flock`, and there is a lock file from a host whose processes we cannot see.
    #[error("a process on the host {host} holds the lock {}", lock.display())]
    LockedElsewhere {
        /// The lock file.
        lock: PathBuf,
        /// The host.
        host: String,
    },
}

pub fn failed<'a>(action: &'static str, path: &'a Path) -> impl Fn(io::Error) -> Error + 'a {
    move |source| Error::Io { action, path: path.to_owned(), source }
}

pub fn damaged(path: &Path, cause: impl ToString) -> Error {
    Error::Damaged { path: path.to_owned(), cause: cause.to_string() }
}
