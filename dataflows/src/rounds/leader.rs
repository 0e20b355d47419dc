//! The process that hands out the items of each round, gathers their outcomes and closes it.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use foldhash::HashMap;
use zariski_algebra::Cancel;
use zariski_storage::{Entries, Kind};

use super::mailbox::{Mailbox, Message};
use super::replica::{Replica, Work};
use crate::executor::{Executor, Load, Solved, Solver, unparker};
use crate::network::Process;
use crate::runtime::Runtime;
use crate::{Error, decode, encode};

/// Items with fewer operations take less time than handing them out.
const SMALL: usize = 1 << 14;
/// The items that a distant thread has at once, so that it need not wait for the leader.
const DEPTH: usize = 2;

/// The process and the time of each item of a round.
type Credits = Vec<(usize, Duration)>;
type Updates = Box<dyn Iterator<Item = Result<Vec<u8>, Error>>>;

/// The updates of the rounds that the journal has.
pub fn recorded_updates(runtime: &Runtime<'_>, stage: &str) -> Updates {
    let blocks = runtime.journal().blocks(Kind::Finished, stage);
    Box::new(blocks.map(|block| Ok(block?.iter().last().map_or(Vec::new(), |entry| entry.1.to_vec()))))
}

/// Writes a round to the journal.
pub fn commit(runtime: &mut Runtime<'_>, stage: &str, update: &[u8], credits: &Credits) -> Result<(), Error> {
    let mut block: Entries = credits[1..].iter().map(|_| []).collect();
    block.push(&[], update);
    runtime.commit(stage, &block, credits)
}

pub fn note(runtime: &mut Runtime<'_>, stage: &str, note: String) {
    tracing::debug!(stage, "{note}");
    runtime.note(note);
}

pub struct Leader<'a, 'r> {
    process: &'a mut Process,
    mailbox: Mailbox,
    /// The runtime and the stage, if this process is the launcher too.
    launcher: Option<(&'a mut Runtime<'r>, &'a str)>,
    cancel: Cancel,
    executor: Executor,
    load: Load,
    /// The process and the item under each number that is handed out.
    open: HashMap<u64, (usize, u64)>,
    issued: u64,
}

impl<'a, 'r> Leader<'a, 'r> {
    pub fn new(process: &'a mut Process, mailbox: Mailbox, launcher: Option<(&'a mut Runtime<'r>, &'a str)>) -> Self {
        let cancel =
            launcher.as_ref().map_or_else(|| process.mesh.disconnected(), |launcher| launcher.0.stop().clone());
        let mut load = Load::default();
        load.set_threads(process.index(), process.resources.threads);
        let executor = Executor::new(process);
        Leader { process, mailbox, launcher, cancel, executor, load, open: HashMap::default(), issued: 0 }
    }

    /// Does the rounds that the journal lacks.
    pub fn run<R: Replica>(&mut self, problem: &R::Problem) -> Result<R::Answer, Error> {
        let mut history = self.history()?;
        let mut replica = R::start(problem)?;
        while let Some(description) = replica.begin(&self.cancel)? {
            match &mut self.launcher {
                Some((runtime, stage)) => note(runtime, stage, description),
                None => self.mailbox.send(0, &Message::Note(description), &[]),
            }
            self.poll()?;
            if let Some(update) = history.next().transpose()? {
                self.broadcast(&Message::Update, &update);
                replica.apply(decode(&update)?);
                continue;
            }
            let work = replica.prepare(&self.cancel)?;
            let is_alone = self.process.owners() == 1 && self.process.resources.threads == 1;
            let mut credits = match work.size < SMALL || is_alone {
                true => self.gather_here(&mut replica, work)?,
                false => self.scatter(&mut replica, &work.into_solver())?,
            };
            credits.resize(credits.len().max(1), (self.process.index(), Duration::ZERO));
            let update = encode(&replica.close(&self.cancel)?);
            match &mut self.launcher {
                Some((runtime, stage)) => commit(runtime, stage, &update, &credits)?,
                None => self.mailbox.send(0, &Message::Closed(credits), &update),
            }
            self.broadcast(&Message::Update, &update);
        }
        self.broadcast(&Message::End, &[]);
        replica.finish(&self.cancel)
    }

    /// Ends the stage on a leader that is not the launcher.
    pub fn send_answer(mut self, answer: &[u8]) {
        self.mailbox.send(0, &Message::Answer, answer);
    }

    fn history(&mut self) -> Result<Updates, Error> {
        if let Some((runtime, stage)) = &self.launcher {
            return Ok(recorded_updates(runtime, stage));
        }
        let mut updates = VecDeque::new();
        loop {
            match self.mailbox.receive()? {
                Some((_, Message::Update, update)) => updates.push_back(Ok(update)),
                Some((from, Message::Threads(threads), _)) => self.load.set_threads(from, threads),
                Some(_) => return Ok(Box::new(updates.into_iter())),
                None => self.process.step_or_park().and_then(|()| self.poll())?,
            }
        }
    }

    /// Reports progress, and fails if the run is to stop or a process is lost.
    fn poll(&mut self) -> Result<(), Error> {
        match &mut self.launcher {
            Some((runtime, stage)) => runtime.poll(self.process, stage)?,
            None => self.process.check_stop()?,
        }
        self.process.mesh.check()
    }

    /// Sends what is waiting, before this thread turns to something long.
    fn flush(&mut self) {
        if self.process.worker.peers() > 1 {
            self.process.worker.step();
        }
    }

    fn broadcast(&mut self, message: &Message, body: &[u8]) {
        for follower in self.process.index() + 1..self.process.worker.peers() {
            self.mailbox.send(follower, message, body);
        }
        self.flush();
    }

    fn gather_here<R: Replica>(&mut self, replica: &mut R, work: Work<R::Outcome>) -> Result<Credits, Error> {
        let mut credits = Vec::new();
        while !replica.is_gathered()
            && let Some(item) = replica.next_item()
        {
            let start = Instant::now();
            let solve = || replica.gather(item, (work.solve)(item, &self.cancel)?, &self.cancel);
            self.process.meter.measure(solve, |_| 1)?;
            self.process.step()?;
            self.poll()?;
            credits.push((self.process.index(), start.elapsed()));
        }
        Ok(credits)
    }

    fn scatter<R: Replica>(&mut self, replica: &mut R, solver: &Solver) -> Result<Credits, Error> {
        let me = self.process.index();
        let mut credits = Vec::new();
        while !replica.is_gathered() {
            while let Some(process) = self.load.vacancy(|process| if process == me { 1 } else { DEPTH })
                && let Some(item) = replica.next_item()
            {
                self.issued += 1;
                self.open.insert(self.issued, (process, item));
                self.load.add(process);
                if process == me {
                    self.executor.start(self.issued, encode(&item), solver, unparker())?;
                } else {
                    self.mailbox.send(process, &Message::Item(self.issued), &encode(&item));
                }
            }
            if let Some(Solved { number, outcome, elapsed }) = self.next_solved()?
                && let Some((process, item)) = self.open.remove(&number)
            {
                self.load.remove(process);
                replica.gather(item, decode(&outcome)?, &self.cancel)?;
                credits.push((process, elapsed));
            }
        }
        for (number, (process, _)) in self.open.drain() {
            self.load.remove(process);
            if process == me {
                self.executor.cancel(number);
            } else {
                self.mailbox.send(process, &Message::Cancel(number), &[]);
            }
        }
        self.flush();
        Ok(credits)
    }

    /// The next outcome; or `None`, after a short sleep unless there are new threads.
    fn next_solved(&mut self) -> Result<Option<Solved>, Error> {
        self.process.step()?;
        self.poll()?;
        if let Some(solved) = self.executor.next_solved()? {
            return Ok(Some(solved));
        }
        match self.mailbox.receive()? {
            Some((_, Message::Solved(number, elapsed), outcome)) => {
                return Ok(Some(Solved { number, outcome, elapsed }));
            }
            Some((from, Message::Threads(threads), _)) => self.load.set_threads(from, threads),
            _ => self.process.step_or_park()?,
        }
        Ok(None)
    }
}
