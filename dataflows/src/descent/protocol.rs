//! The messages of a descent. Each is a header; what its body holds is said with it.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::Error;

/// To the scheduler.
#[derive(Serialize, Deserialize)]
pub enum Event {
    /// A block of the journal. Those come first.
    Recorded,
    /// The journal has no more.
    Resume,
    /// A process has so many threads.
    Threads { process: usize, threads: usize },
    /// An outcome.
    Solved { number: u64, elapsed: Duration },
}

/// To a process that solves: a change to its set of tasks.
#[derive(Serialize, Deserialize)]
pub enum Change {
    /// A task.
    Insert(u64),
    Retract(u64),
}

/// To the launcher.
#[derive(Serialize, Deserialize)]
pub enum Record {
    /// A task with its outcome, as a block of one entry.
    Finished { process: usize, elapsed: Duration },
    /// A finding. It follows the task that led to it.
    Finding,
    /// A block of the journal is taken in.
    Replayed,
    /// How far the plan has come.
    Note(String),
    /// The answer.
    Answer,
}

/// The scheduler's connection to the rest of a descent.
pub trait Channel {
    /// Waits for the next event.
    fn receive(&mut self) -> Result<(Event, Vec<u8>), Error>;
    fn change(&mut self, process: usize, change: Change, body: Vec<u8>);
    fn record(&mut self, record: Record, body: Vec<u8>) -> Result<(), Error>;
}
