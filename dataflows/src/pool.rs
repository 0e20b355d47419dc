//! The threads that compute, apart from the one that communicates.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender, unbounded};

use crate::Error;

/// That of a main thread, so that a recursion behaves alike wherever it runs.
const STACK_BYTES: usize = 8 << 20;

pub fn spawn(name: &str, body: impl FnOnce() + Send + 'static) -> Result<(), Error> {
    let thread = std::thread::Builder::new().name(name.to_owned()).stack_size(STACK_BYTES).spawn(body);
    thread.map(drop).map_err(|error| Error::Cluster(format!("cannot start a thread: {error}")))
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
            reading.active -= 1;
            reading.tasks += count(&result) as u64;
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

/// Threads start when there is work for them, and end once the pool is dropped.
pub struct ThreadPool<T> {
    jobs: Channel<Job<T>>,
    results: Channel<Result<T, Error>>,
    meter: Arc<Meter>,
    /// The number of tasks in a result.
    count: fn(&T) -> usize,
    started: usize,
    /// Whether jobs run on the thread that submits them.
    is_inline: bool,
}

impl<T: Send + 'static> ThreadPool<T> {
    pub fn new(meter: Arc<Meter>, count: fn(&T) -> usize, is_inline: bool) -> ThreadPool<T> {
        ThreadPool { jobs: unbounded(), results: unbounded(), meter, count, started: 0, is_inline }
    }

    /// Queues a job, and sees that there are this many `threads`. They call `wake` with each result.
    pub fn submit(
        &mut self,
        job: impl FnOnce() -> Result<T, Error> + Send + 'static,
        threads: usize,
        wake: impl Fn() + Clone + Send + 'static,
    ) -> Result<(), Error> {
        if self.is_inline {
            self.results.0.send(run(Box::new(job), &self.meter, self.count)).ok();
            wake();
            return Ok(());
        }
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
        self.jobs.0.send(Box::new(job)).map_err(|_| Error::Internal("the pool has no threads".into()))
    }

    pub fn result(&self) -> Option<Result<T, Error>> {
        self.results.1.try_recv().ok()
    }
}

/// Turns a panic into an error, so that nobody waits for a thread that is gone.
pub fn catch_panic<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    let describe = |panic: Box<dyn Any + Send>| {
        let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(Error::Internal(message.unwrap_or("a task panicked").to_owned()))
    };
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(describe)
}

fn run<T>(job: Job<T>, meter: &Meter, count: fn(&T) -> usize) -> Result<T, Error> {
    meter.measure(|| catch_panic(job), |result| result.as_ref().map_or(0, count))
}
