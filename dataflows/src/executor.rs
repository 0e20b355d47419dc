//! Numbered tasks on the threads of one process, each of which can be cancelled by itself.

use std::sync::Arc;
use std::time::{Duration, Instant};

use foldhash::HashMap;
use zariski_algebra::Cancel;

use crate::Error;
use crate::network::Process;
use crate::pool::ThreadPool;

/// From an encoded task to its encoded outcome.
pub type Solver = Arc<dyn Fn(&[u8], &Cancel) -> Result<Vec<u8>, Error> + Send + Sync>;

/// A task that is done.
pub struct Solved {
    pub number: u64,
    pub outcome: Vec<u8>,
    pub elapsed: Duration,
}

/// Dropping it cancels its tasks without waiting.
pub struct Executor {
    pool: ThreadPool<Option<Solved>>,
    tokens: HashMap<u64, Cancel>,
    threads: usize,
}

impl Executor {
    pub fn new(process: &Process) -> Executor {
        let pool = process.pool(|solved: &Option<Solved>| solved.iter().len());
        Executor { pool, tokens: HashMap::default(), threads: process.resources.threads }
    }

    /// `wake` is called when the task ends.
    pub fn start(
        &mut self,
        number: u64,
        task: Vec<u8>,
        solver: &Solver,
        wake: impl Fn() + Clone + Send + 'static,
    ) -> Result<(), Error> {
        let solver = Arc::clone(solver);
        let cancel = self.tokens.entry(number).or_default().clone();
        let job = move || {
            let start = Instant::now();
            let outcome = cancel.check().map_err(Error::from).and_then(|()| solver(&task, &cancel));
            (!cancel.is_set()).then(|| Ok(Solved { number, outcome: outcome?, elapsed: start.elapsed() })).transpose()
        };
        self.pool.submit(job, self.tokens.len().min(self.threads), wake)
    }

    /// The task will not be reported.
    pub fn cancel(&mut self, number: u64) {
        self.tokens.remove(&number).iter().for_each(Cancel::set);
    }

    pub fn next_solved(&mut self) -> Result<Option<Solved>, Error> {
        while let Some(solved) = self.pool.result().transpose()? {
            if let Some(solved) = solved.filter(|solved| self.tokens.remove(&solved.number).is_some()) {
                return Ok(Some(solved));
            }
        }
        Ok(None)
    }
}

impl Drop for Executor {
    fn drop(&mut self) {
        self.tokens.values().for_each(Cancel::set);
    }
}

/// Wakes the calling thread from a sleep in its timely worker.
pub fn unparker() -> impl Fn() + Clone + Send + 'static {
    let thread = std::thread::current();
    move || thread.unpark()
}

/// The threads of each process, and how many tasks it has.
#[derive(Default)]
pub struct Load(Vec<(usize, usize)>);

impl Load {
    pub fn set_threads(&mut self, process: usize, threads: usize) {
        self.0.resize(self.0.len().max(process + 1), (0, 0));
        self.0[process].0 = threads;
    }

    /// The least loaded of the processes that have fewer than `depth(process)` tasks for each thread.
    pub fn vacancy(&self, depth: impl Fn(usize) -> usize) -> Option<usize> {
        let vacant = self.0.iter().enumerate().filter(|&(process, &(threads, tasks))| tasks < threads * depth(process));
        vacant.min_by_key(|&(_, &(threads, tasks))| (tasks << 16) / threads).map(|(process, _)| process)
    }

    pub fn add(&mut self, process: usize) {
        self.0[process].1 += 1;
    }

    pub fn remove(&mut self, process: usize) {
        self.0[process].1 -= 1;
    }
}
