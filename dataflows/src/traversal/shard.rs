//! The state that one process's operators share.

use std::collections::BTreeSet;
use std::time::Duration;

use zariski_storage::{Blocks, Entries, Frontier, Visited};

use crate::Error;
use crate::network::Resources;

pub struct Shard {
    /// The keys that this process owns.
    pub visited: Visited,
    /// The nodes that this process will expand, unless it gives them away.
    pub frontier: Frontier,
    pub blocks: Blocks,
    pub stopping: bool,
    /// The processes that have asked for work.
    pub idle: BTreeSet<usize>,
    /// Whether this one should ask.
    pub wants_work: bool,
    /// How long the pool can do without the worker.
    pub rest: Duration,
    /// Operators cannot return errors, so they leave them here and stand still, holding their capabilities.
    pub failure: Option<Error>,
    failed: bool,
}

impl Shard {
    pub fn new(resources: &Resources) -> Shard {
        Shard {
            visited: Visited::new(resources.memory / 4 * 3),
            frontier: Frontier::new(resources.memory / 8),
            blocks: Blocks::new(&resources.scratch),
            stopping: false,
            idle: BTreeSet::new(),
            wants_work: false,
            rest: Duration::ZERO,
            failure: None,
            failed: false,
        }
    }

    /// Runs `work` unless something has failed, and keeps its error.
    pub fn guard(&mut self, work: impl FnOnce(&mut Shard) -> Result<(), Error>) {
        if !self.failed {
            self.failure = work(self).err();
            self.failed = self.failure.is_some();
        }
    }

    pub fn enqueue(&mut self, nodes: &Entries) -> Result<(), Error> {
        Ok(nodes.iter().try_for_each(|(key, data)| self.frontier.push(key, data, &mut self.blocks))?)
    }
}
