//! What a run keeps on disk. Keys and values are opaque bytes: nothing here knows any mathematics.
//!
//! The [`Manifest`] and the [`Journal`] in a [`RunDirectory`] are the durable record. [`Visited`] and [`Frontier`] are
//! one process's working sets, which spill into sled and are rebuilt from the journal after any interruption.

mod block_file;
mod blocks;
mod disk;
mod entries;
mod error;
mod format;
mod frontier;
#[cfg(any(debug_assertions, feature = "fault-injection"))]
mod injection;
mod journal;
mod key_table;
mod lock;
mod operation;
mod results;
mod run_directory;
mod visited;

pub use blocks::Blocks;
pub use disk::{create_directories, replace_file};
pub use entries::Entries;
pub use error::Error;
pub use format::FORMAT;
pub use frontier::Frontier;
pub use journal::{Journal, Kind, Tally};
pub use results::ResultFile;
pub use run_directory::{Manifest, RunDirectory};
pub use visited::{Sighting, Visited};
