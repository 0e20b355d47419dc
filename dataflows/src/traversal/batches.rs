//! The expansion of batches of nodes by a pool.

use std::sync::Arc;
use std::time::{Duration, Instant};

use timely::scheduling::SyncActivator;
use zariski_algebra::Cancel;
use zariski_storage::Entries;

use super::graph::{Expansion, Graph};
use crate::Error;
use crate::network::Process;
use crate::pool::ThreadPool;

/// A batch that takes longer gives back its remaining nodes, so that others can have them.
const OVERDUE: Duration = Duration::from_millis(40);
/// Reading the clock is not free next to the quickest tasks.
const CHECK_EVERY: usize = 16;

/// A batch after its expansion.
pub struct ExpandedBatch {
    pub expansion: Expansion,
    /// The keys expanded, with their records.
    pub finished: Entries,
    pub untouched: Entries,
    pub elapsed: Duration,
}

/// The batches at work. Dropping this cancels them without waiting.
pub struct Batches {
    pool: ThreadPool<ExpandedBatch>,
    graph: Arc<dyn Graph>,
    shards: usize,
    cancel: Cancel,
}

impl Batches {
    pub fn new(graph: Arc<dyn Graph>, process: &Process) -> Batches {
        let pool = process.pool(|batch: &ExpandedBatch| batch.finished.len());
        Batches { pool, graph, shards: process.owners(), cancel: Cancel::default() }
    }

    /// Queues a batch, and sees that there are this many `threads`. They call `wake` when one is expanded.
    pub fn submit(&mut self, batch: Entries, threads: usize, wake: &SyncActivator) -> Result<(), Error> {
        let graph = Arc::clone(&self.graph);
        let shards = self.shards;
        let cancel = self.cancel.clone();
        let wake = wake.clone();
        self.pool.submit(
            move || expand(&*graph, shards, batch, &cancel),
            threads,
            move || wake.activate().unwrap_or(()),
        )
    }

    pub fn next_expanded(&self) -> Option<Result<ExpandedBatch, Error>> {
        self.pool.result()
    }
}

impl Drop for Batches {
    fn drop(&mut self) {
        self.cancel.set();
    }
}

fn expand(graph: &dyn Graph, shards: usize, mut batch: Entries, cancel: &Cancel) -> Result<ExpandedBatch, Error> {
    cancel.check()?;
    let start = Instant::now();
    let mut expansion = Expansion::new(shards);
    let mut finished = Entries::default();
    for (key, data) in batch.iter() {
        expansion.record.clear();
        graph.expand(key, data, &mut expansion, cancel)?;
        finished.push(key, &expansion.record);
        let look = batch.len() < CHECK_EVERY * CHECK_EVERY || finished.len() % CHECK_EVERY == 0;
        if look && start.elapsed() > OVERDUE {
            break;
        }
    }
    Ok(ExpandedBatch { expansion, untouched: batch.split_off(finished.len()), finished, elapsed: start.elapsed() })
}
