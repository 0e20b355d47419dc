//! What a run keeps on disk. Keys and values are opaque bytes: nothing here knows any mathematics.
//!
//! | Item | What it is |
//! |---|---|
//! | [`RunDirectory`] | the files of one run, which one process at a time may write |
//! | [`Manifest`] | the command, the problem and the [`FORMAT`] of a run |
//! | [`Journal`] | the durable record: blocks of [`Entries`], each of a [`Kind`] and a stage |
//! | [`ResultFile`] | an output in which each result appears exactly once across crashes |
//! | [`Visited`], [`Frontier`] | a process's working sets, which are rebuilt from the journal after an interruption |
//! | [`Blocks`] | the sled database into which those spill |
//!
//! A run that is claimed again finds what it had written:
//!
//! ```
//! use serde_json::json;
//! use zariski_storage::{Manifest, RunDirectory};
//!
//! # let parent = tempfile::tempdir()?;
//! # let path = parent.path().join("run");
//! let manifest = || Manifest::new("count", json!({ "up to": 100 }), json!({}));
//! {
//!     let run = RunDirectory::claim(&path, manifest())?;
//!     let mut journal = run.journal()?;
//!     journal.set_value("primes", b"count", &[25])?;
//!     journal.sync()?;
//! }
//! let run = RunDirectory::claim(&path, manifest())?;
//! assert_eq!(run.journal()?.value("primes", b"count")?, Some(vec![25]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A search queues each node the first time that it sees it:
//!
//! ```
//! use zariski_storage::{Blocks, Frontier, Sighting, Visited};
//!
//! # let scratch = tempfile::tempdir()?;
//! let mut blocks = Blocks::new(scratch.path());
//! let mut visited = Visited::new(1 << 20);
//! let mut frontier = Frontier::new(1 << 20);
//! for key in [b"a", b"b", b"a"] {
//!     if visited.offer(key, &[], &mut blocks)? == Sighting::First {
//!         frontier.push(key, &[], &mut blocks)?;
//!     }
//! }
//! // Once the set has spilled, some answers come later.
//! for (key, value) in visited.settle(&mut blocks)?.iter() {
//!     frontier.push(key, value, &mut blocks)?;
//! }
//! assert_eq!(frontier.len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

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
mod priority_frontier;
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
pub use priority_frontier::PriorityFrontier;
pub use results::ResultFile;
pub use run_directory::{Manifest, RunDirectory};
pub use visited::{Sighting, Visited};
