//! The threads that compute, apart from the one that communicates.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender, unbounded};

use crate::{Error, spawn};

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
        let mut reading = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let now = Instant::now();
        let elapsed = reading.since.replace(now).map_or(Duration::ZERO, |since| now - since) * reading.active;
        reading.busy += elapsed;
        change(&mut reading)
    }

    /// Books the time of `work`, and the tasks that `count` finds in its result.
    pub fn measure<T>(&self, work: impl FnOnce() -> T, count: impl FnOnce(&T) -> usize) -> T {
        self.update(|reading| reading.active += 1);
        let result = work();
        self.update(|reading| {
            reading.active = reading.active - 1;
            reading.tasks = reading.tasks + count(&result) as u64;
        });
        result
    }

    /// The tasks and the time since the last call.
    pub fn take(&self) -> (u64, Duration) {
        self.update(|reading| (std::mem::take(&mut reading.tasks), std::mem::take(&mut reading.busy)))
    }
}

type Channel<T> = (Sender<T>, Receiver<T>);
type Job<T> = Box<dyn FnOnce() -> Result<T, Error> + Send>;

/// Threads start when there is work for them, and end once the crew is dropped.
pub struct Crew<T> {
    jobs: Channel<Job<T>>,
    results: Channel<Result<T, Error>>,
    meter: Arc<Meter>,
    /// The number of tasks in a result.
    count: fn(&T) -> usize,
    started: usize,
}

impl<T: Send + 'static> Crew<T> {
    pub fn new(meter: Arc<Meter>, count: fn(&T) -> usize) -> Crew<T> {
        Crew { jobs: unbounded(), results: unbounded(), meter, count, started: 0 }
    }

    /// Queues a job, and sees that there are this many `threads`. They call `wake` with each result.
    pub fn submit(
        &mut self,
        job: impl FnOnce() -> Result<T, Error> + Send + 'static,
        threads: usize,
        wake: impl Fn() + Clone + Send + 'static,
    ) -> Result<(), Error> {
        while self.started < threads {
            let jobs = self.jobs.1.clone();
            let results = self.results.0.clone();
            let wake = wake.clone();
            let meter = Arc::clone(&self.meter);
            let count = self.count;
            spawn("compute", move || {
                while jobs.recv().is_ok_and(|job| results.send(run(job, &meter, count)).is_ok()) {
                    wake();
                }
            })?;
            self.started += 1;
        }
        self.jobs.0.send(Box::new(job)).map_err(|_| Error::Internal("the crew has no threads".into()))
    }

    pub fn result(&self) -> Option<Result<T, Error>> {
        self.results.1.try_recv().ok()
    }
}

fn run<T>(job: Job<T>, meter: &Meter, count: fn(&T) -> usize) -> Result<T, Error> {
    let describe = |panic: Box<dyn Any + Send>| {
        let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(Error::Internal(message.unwrap_or("a task panicked").to_owned()))
    };
    meter.measure(
        || catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(describe),
        |result| result.as_ref().map_or(0, count),
    )
}
