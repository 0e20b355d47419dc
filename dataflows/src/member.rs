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
use zariski_algebra::group::Permutation;

use crate::cluster::Mesh;
use crate::crew::Meter;
use crate::dispatch::{self, Assignment};
use crate::graph::Step;
use crate::progress::{ProcessStatus, host_name, resident_memory};
use crate::{Error, closure, decode, encode, traversal};

/// The longest sleep, and so the delay in noticing a stop or a fault.
const NAP: Duration = Duration::from_millis(25);
/// How long the launcher waits for last reports.
const LAST_REPORTS: Duration = Duration::from_millis(300);
const REPORT_EVERY: Duration = Duration::from_secs(1);

/// What the launcher has every process do next.
#[derive(Serialize, Deserialize)]
pub enum Command {
    Traverse(Step),
    Close(Vec<Permutation>),
    Follow(Assignment),
    Finish,
}

#[derive(Serialize, Deserialize)]
pub enum Signal {
    /// An encoded [`Command`].
    Command(Vec<u8>),
    /// Start no more tasks.
    Stop,
    /// This process has an idle thread.
    Hungry(usize),
    /// A process, its state, and the bytes that it has sent.
    Report(usize, ProcessStatus, u64),
    /// The answer to [`Command::Finish`], after a last report.
    Farewell,
    Refuted(zariski_algebra::Error),
    Crashed(String),
}

/// What a process contributes.
#[derive(Clone)]
pub struct Resources {
    pub threads: usize,
    pub memory: usize,
    pub scratch: PathBuf,
}

/// Fields drop in order: the links close once the worker and its channels are gone.
pub struct Member {
    pub worker: Worker,
    senders: Vec<Box<dyn Push<Bincode<Signal>>>>,
    receiver: Box<dyn Pull<Bincode<Signal>>>,
    pub mesh: Mesh,
    pub resources: Resources,
    /// The processes from this one on own shards and compute; a launcher on a login node does neither.
    pub first_owner: usize,
    pub stopping: bool,
    pub hungry: BTreeSet<usize>,
    pub meter: Arc<Meter>,
    /// On the launcher: the last report of each process.
    pub reports: Vec<(ProcessStatus, u64)>,
    commands: VecDeque<Vec<u8>>,
    reported: Instant,
    farewells: usize,
}

impl Member {
    pub fn new(mut mesh: Mesh, resources: Resources, first_owner: usize) -> Result<Member, Error> {
        let worker = Worker::new(WorkerConfig::default(), mesh.allocator()?, Some(Instant::now()));
        // The address of no dataflow: a signal wakes the worker and no operator.
        let (senders, receiver) = worker.allocate(worker.new_identifier(), Rc::from([usize::MAX]));
        let mut member = Member {
            reports: vec![Default::default(); worker.peers()],
            worker,
            senders,
            receiver,
            mesh,
            resources,
            first_owner,
            stopping: false,
            hungry: BTreeSet::new(),
            meter: Arc::default(),
            commands: VecDeque::new(),
            reported: Instant::now(),
            farewells: 0,
        };
        member.report();
        Ok(member)
    }

    /// The number of shards.
    pub fn owners(&self) -> usize {
        self.worker.peers() - self.first_owner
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

    pub fn command(&mut self, command: &Command) {
        if self.worker.peers() > 1 {
            let bytes = encode(command);
            self.broadcast(|| Signal::Command(bytes.clone()));
        }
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
    pub fn turn(&mut self) -> Result<(), Error> {
        self.worker.step_or_park(Some(NAP));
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
                Signal::Command(command) => self.commands.push_back(command),
                Signal::Stop => self.stopping = true,
                Signal::Hungry(process) => self.hungry.extend([process]),
                Signal::Report(process, status, bytes) => self.reports[process] = (status, bytes),
                Signal::Farewell => self.farewells += 1,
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

    /// Carries out the launcher's commands until it says that the run is over.
    pub fn serve(mut self) -> Result<(), Error> {
        loop {
            let outcome = match self.commands.pop_front().map(|command| decode(&command)).transpose()? {
                Some(Command::Traverse(step)) => step.graph().and_then(|graph| traversal::serve(&mut self, graph)),
                Some(Command::Close(generators)) => closure::close(&mut self, generators, &[], |_| Ok(())).map(drop),
                Some(Command::Follow(assignment)) => dispatch::follow(&mut self, &assignment),
                Some(Command::Finish) => break,
                None => self.turn(),
            };
            // Another process would fail in the same way, so the launcher must end the run rather than retry.
            match outcome {
                Err(Error::Algebra(error)) => self.send(0, Signal::Refuted(error)),
                Err(Error::Internal(message)) => self.send(0, Signal::Crashed(message)),
                outcome => outcome?,
            }
        }
        self.report();
        self.send(0, Signal::Farewell);
        self.worker.step();
        self.mesh.part_gracefully();
        Ok(())
    }

    /// Tells the others that the run is over, and takes their last reports.
    pub fn dismiss(&mut self) {
        self.command(&Command::Finish);
        let deadline = Instant::now() + LAST_REPORTS;
        while self.farewells + 1 < self.worker.peers() && Instant::now() < deadline && self.turn().is_ok() {}
        self.mesh.part_gracefully();
    }
}

impl Drop for Member {
    fn drop(&mut self) {
        self.mesh.sever_unless_parting();
    }
}
