//! The expansion of batches of nodes by a crew.

use std::sync::Arc;
use std::time::{Duration, Instant};

use timely::scheduling::SyncActivator;
use zariski_algebra::Cancel;
use zariski_storage::Entries;

use crate::Error;
use crate::crew::{Crew, Meter};
use crate::graph::{Expansion, Graph};

/// A batch that takes longer gives back its remaining nodes, so that others can have them.
const OVERDUE: Duration = Duration::from_millis(40);
/// Reading the clock is not free next to the quickest tasks.
const CHECK_EVERY: usize = 16;

/// A batch after its expansion.
pub struct Harvest {
    pub expansion: Expansion,
    /// The keys expanded, with their records.
    pub finished: Entries,
    pub untouched: Entries,
    pub elapsed: Duration,
}

/// Dropping the pool cancels its tasks without waiting.
pub struct Pool {
    crew: Crew<Harvest>,
    graph: Arc<dyn Graph>,
    shards: usize,
    cancel: Cancel,
}

impl Pool {
    pub fn new(graph: Arc<dyn Graph>, shards: usize, meter: Arc<Meter>) -> Pool {
        Pool { crew: Crew::new(meter, |harvest| harvest.finished.len()), graph, shards, cancel: Cancel::default() }
    }

    /// Queues a batch, and sees that there are this many `threads`. They call `wake` with each harvest.
    pub fn submit(&mut self, batch: Entries, threads: usize, wake: &SyncActivator) -> Result<(), Error> {
        let graph = Arc::clone(&self.graph);
        let shards = self.shards;
        let cancel = self.cancel.clone();
        let wake = wake.clone();
        self.crew.submit(
            move || expand(&*graph, shards, batch, &cancel),
            threads,
            move || wake.activate().unwrap_or(()),
        )
    }

    pub fn harvest(&self) -> Option<Result<Harvest, Error>> {
        self.crew.result()
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        self.cancel.set();
    }
}

fn expand(graph: &dyn Graph, shards: usize, mut batch: Entries, cancel: &Cancel) -> Result<Harvest, Error> {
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
    Ok(Harvest { expansion, untouched: batch.split_off(finished.len()), finished, elapsed: start.elapsed() })
}
