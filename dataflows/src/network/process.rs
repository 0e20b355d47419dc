//! One process's part in a cluster: its timely worker, and the signals that pass beside the dataflows.
//!
//! Signals hold no capability, so an idle process can ask for work without keeping a traversal from ending.

use std::collections::{BTreeSet, VecDeque};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};
use timely::communication::{Pull, Push};
use timely::worker::Worker;
use timely::{Bincode, WorkerConfig};

use super::mesh::Mesh;
use crate::Error;
use crate::pool::{Meter, ThreadPool};
use crate::progress::{ProcessStatus, host_name, resident_memory};

/// The longest sleep, and so the delay in noticing a stop or a fault.
const MAX_SLEEP: Duration = Duration::from_millis(25);
/// How long the launcher waits for last reports.
const LAST_REPORTS: Duration = Duration::from_millis(300);
const REPORT_EVERY: Duration = Duration::from_secs(1);

#[derive(Serialize, Deserialize)]
pub enum Signal {
    /// The next stage: the name under which its kind is registered, and its encoded problem.
    Stage(String, Vec<u8>),
    /// The run is over.
    Finish,
    /// The encoded output of a stage that is a single task, and the time that it took.
    Output(Vec<u8>, Duration),
    /// Start no more tasks.
    Stop,
    /// This process has an idle thread.
    Idle(usize),
    /// A process, its state, and the bytes that it has sent.
    Report(usize, ProcessStatus, u64),
    /// The answer to [`Signal::Finish`], after a last report.
    Left,
    Refuted(zariski_algebra::Error),
    Crashed(String),
}

/// What a process contributes.
#[derive(Clone)]
pub struct Resources {
    pub threads: usize,
    /// Whether tasks run on the communicating thread. There is then no other process.
    pub is_inline: bool,
    pub memory: usize,
    pub scratch: PathBuf,
}

/// The threads of one of `sharing` processes on this machine.
pub fn threads(wanted: Option<usize>, sharing: usize) -> usize {
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    wanted.unwrap_or_else(|| cores() / sharing.max(1)).max(1)
}

/// Fields drop in order: the links close once the worker and its channels are gone.
pub struct Process {
    pub worker: Worker,
    senders: Vec<Box<dyn Push<Bincode<Signal>>>>,
    receiver: Box<dyn Pull<Bincode<Signal>>>,
    pub mesh: Mesh,
    pub resources: Resources,
    /// The processes from this one on own shards and compute; a launcher on a login node does neither. The first
    /// of them is the *leader*, which decides what must be decided in order.
    pub first_owner: usize,
    pub stopping: bool,
    pub idle: BTreeSet<usize>,
    pub meter: Arc<Meter>,
    /// On the launcher: the last report of each process.
    pub reports: Vec<(ProcessStatus, u64)>,
    /// On the launcher: what the leader has returned from a single task.
    pub output: Option<(Vec<u8>, Duration)>,
    stages: VecDeque<(String, Vec<u8>)>,
    is_finished: bool,
    reported: Instant,
    /// The workers that have left.
    left: usize,
}

impl Process {
    pub fn new(mut mesh: Mesh, resources: Resources, first_owner: usize) -> Result<Process, Error> {
        let worker = Worker::new(WorkerConfig::default(), mesh.allocator()?, Some(Instant::now()));
        // The address of no dataflow: a signal wakes the worker and no operator.
        let (senders, receiver) = worker.allocate(worker.new_identifier(), Rc::from([usize::MAX]));
        let mut process = Process {
            reports: vec![Default::default(); worker.peers()],
            worker,
            senders,
            receiver,
            mesh,
            resources,
            first_owner,
            stopping: false,
            idle: BTreeSet::new(),
            meter: Arc::default(),
            output: None,
            stages: VecDeque::new(),
            is_finished: false,
            reported: Instant::now(),
            left: 0,
        };
        process.report();
        Ok(process)
    }

    /// The number of shards.
    pub fn owners(&self) -> usize {
        self.worker.peers() - self.first_owner
    }

    pub fn index(&self) -> usize {
        self.worker.index()
    }

    pub fn is_leader(&self) -> bool {
        self.index() == self.first_owner
    }

    /// Threads that book their time to this process. `count` tells the number of tasks in a result.
    pub fn pool<T: Send + 'static>(&self, count: fn(&T) -> usize) -> ThreadPool<T> {
        ThreadPool::new(Arc::clone(&self.meter), count, self.resources.is_inline)
    }

    pub fn send(&mut self, to: usize, signal: Signal) {
        self.senders[to].send(signal.into());
        self.senders[to].done();
    }

    /// Sends a signal to every other process.
    pub fn broadcast(&mut self, signal: impl Fn() -> Signal) {
        let me = self.worker.index();
        (0..self.worker.peers()).filter(|&to| to != me).for_each(|to| self.send(to, signal()));
    }

    /// Has every other process begin a stage. The `problem` is encoded only if there is any.
    pub fn announce(&mut self, kind: &str, problem: impl FnOnce() -> Vec<u8>) {
        if self.worker.peers() > 1 {
            let problem = problem();
            self.broadcast(|| Signal::Stage(kind.to_owned(), problem.clone()));
        }
    }

    /// Tells all processes to start no more tasks.
    pub fn stop_all(&mut self) {
        if !std::mem::replace(&mut self.stopping, true) {
            self.broadcast(|| Signal::Stop);
        }
    }

    /// Fails once the launcher has stopped the run.
    pub fn check_stop(&self) -> Result<(), Error> {
        if self.stopping { Err(Error::Stopped) } else { Ok(()) }
    }

    fn report(&mut self) {
        let seconds = self.reported.elapsed().as_secs_f64().max(1e-3);
        let threads = self.resources.threads;
        let (tasks, busy) = self.meter.take();
        let status = ProcessStatus {
            host: host_name(),
            pid: std::process::id(),
            threads,
            rate: tasks as f64 / seconds,
            busy: (busy.as_secs_f64() / seconds / threads.max(1) as f64).min(1.0),
            memory: resident_memory(),
        };
        self.reported = Instant::now();
        self.send(0, Signal::Report(self.worker.index(), status, self.mesh.bytes_sent()));
    }

    /// Runs the operators that have work, or sleeps a little, and takes in signals.
    pub fn step_or_park(&mut self) -> Result<(), Error> {
        self.worker.step_or_park(Some(MAX_SLEEP));
        self.listen()
    }

    /// The same without sleeping.
    pub fn step(&mut self) -> Result<(), Error> {
        self.worker.step();
        self.listen()
    }

    fn listen(&mut self) -> Result<(), Error> {
        while let Some(signal) = self.receiver.recv() {
            match signal.payload {
                Signal::Stage(kind, problem) => self.stages.push_back((kind, problem)),
                Signal::Finish => self.is_finished = true,
                Signal::Output(output, elapsed) => self.output = Some((output, elapsed)),
                Signal::Stop => self.stopping = true,
                Signal::Idle(process) => self.idle.extend([process]),
                Signal::Report(process, status, bytes) => self.reports[process] = (status, bytes),
                Signal::Left => self.left += 1,
                Signal::Refuted(error) => return Err(error.into()),
                Signal::Crashed(message) => return Err(Error::Internal(message)),
            }
        }
        if self.reported.elapsed() >= REPORT_EVERY {
            self.report();
        }
        self.mesh.check()
    }

    pub fn is_running(&self, dataflow: usize) -> bool {
        self.worker.installed_dataflows().contains(&dataflow)
    }

    /// On a worker: waits for the kind and the problem of a stage, unless the run is over.
    pub fn next_stage(&mut self) -> Result<Option<(String, Vec<u8>)>, Error> {
        while self.stages.is_empty() && !self.is_finished {
            self.step_or_park()?;
        }
        Ok(self.stages.pop_front().filter(|_| !self.is_finished))
    }

    /// On a worker: sends a last report, and closes the links.
    pub fn leave(mut self) {
        self.report();
        self.send(0, Signal::Left);
        self.worker.step();
        self.mesh.close_gracefully();
    }

    /// Tells the others that the run is over, and takes their last reports.
    pub fn dismiss(&mut self) {
        self.broadcast(|| Signal::Finish);
        let deadline = Instant::now() + LAST_REPORTS;
        while self.left + 1 < self.worker.peers() && Instant::now() < deadline && self.step_or_park().is_ok() {}
        self.mesh.close_gracefully();
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.mesh.sever_unless_closing();
    }
}
