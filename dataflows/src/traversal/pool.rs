//! The threads that expand nodes, apart from the one that communicates.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender, unbounded};
use timely::scheduling::SyncActivator;
use zariski_algebra::Cancel;
use zariski_storage::Entries;

use crate::graph::{Expansion, Graph};
use crate::{Error, spawn};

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

/// The tasks finished and the time spent in tasks, those still running included.
#[derive(Default)]
pub struct Meter(Mutex<Reading>);

#[derive(Default)]
struct Reading {
    active: u32,
    since: Option<Instant>,
    tasks: u64,
    busy: Duration,
}

impl Meter {
    fn update<T>(&self, change: impl FnOnce(&mut Reading) -> T) -> T {
        let (mut reading, now) = (self.0.lock().unwrap_or_else(PoisonError::into_inner), Instant::now());
        let elapsed = reading.since.replace(now).map_or(Duration::ZERO, |since| now - since) * reading.active;
        reading.busy += elapsed;
        change(&mut reading)
    }

    /// The tasks and the time since the last call.
    pub fn take(&self) -> (u64, Duration) {
        self.update(|reading| (std::mem::take(&mut reading.tasks), std::mem::take(&mut reading.busy)))
    }
}

/// Threads start when there is work for them. Dropping the pool cancels their tasks without waiting.
pub struct Pool {
    crew: Crew,
    batches: Sender<Entries>,
    harvests: Receiver<Result<Harvest, Error>>,
    started: usize,
}

#[derive(Clone)]
struct Crew {
    graph: Arc<dyn Graph>,
    shards: usize,
    batches: Receiver<Entries>,
    harvests: Sender<Result<Harvest, Error>>,
    meter: Arc<Meter>,
    cancel: Cancel,
}

impl Pool {
    pub fn new(graph: Arc<dyn Graph>, shards: usize, meter: Arc<Meter>) -> Pool {
        let ((batches, waiting), (reaped, harvests)) = (unbounded(), unbounded());
        let crew = Crew { graph, shards, batches: waiting, harvests: reaped, meter, cancel: Cancel::default() };
        Pool { crew, batches, harvests, started: 0 }
    }

    /// Queues a batch, and sees that there are this many `threads`. They call `wake` with each harvest.
    pub fn submit(&mut self, batch: Entries, threads: usize, wake: &SyncActivator) -> Result<(), Error> {
        while self.started < threads {
            let (crew, wake) = (self.crew.clone(), wake.clone());
            spawn("compute", move || crew.work(&wake))?;
            self.started += 1;
        }
        self.batches.send(batch).expect("the pool holds a receiver");
        Ok(())
    }

    pub fn harvest(&self) -> Option<Result<Harvest, Error>> {
        self.harvests.try_recv().ok()
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        self.crew.cancel.set();
    }
}

impl Crew {
    fn work(&self, wake: &SyncActivator) {
        for batch in self.batches.iter().take_while(|_| !self.cancel.is_set()) {
            self.meter.update(|reading| reading.active += 1);
            let harvest = catch_unwind(AssertUnwindSafe(|| self.expand(batch))).unwrap_or_else(|panic| {
                let message =
                    panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
                Err(Error::Internal(message.unwrap_or("a task panicked").to_owned()))
            });
            self.meter.update(|reading| {
                reading.active -= 1;
                reading.tasks += harvest.as_ref().map_or(0, |harvest| harvest.finished.len() as u64);
            });
            if self.harvests.send(harvest).is_err() || wake.activate().is_err() {
                break;
            }
        }
    }

    fn expand(&self, mut batch: Entries) -> Result<Harvest, Error> {
        let (start, mut expansion, mut finished) = (Instant::now(), Expansion::new(self.shards), Entries::default());
        for (key, data) in batch.iter() {
            expansion.record.clear();
            self.graph.expand(key, data, &mut expansion, &self.cancel)?;
            finished.push(key, &expansion.record);
            let look = batch.len() < CHECK_EVERY * CHECK_EVERY || finished.len() % CHECK_EVERY == 0;
            if look && start.elapsed() > OVERDUE {
                break;
            }
        }
        Ok(Harvest { expansion, untouched: batch.split_off(finished.len()), finished, elapsed: start.elapsed() })
    }
}
