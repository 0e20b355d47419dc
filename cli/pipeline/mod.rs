//! The one way of every run: its directory and settings, its computing, and the files of its results.

mod compute;
pub mod destination;
mod invocation;
mod placement;
mod remembered;
mod settings;
mod stored;

pub use compute::{Start, resume, start};
pub use invocation::{INCOMPLETE, Invocation, survive_file_size_limit};
pub use stored::StoredRun;
