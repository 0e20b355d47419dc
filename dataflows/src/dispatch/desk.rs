//! The launcher's side: which process has which order, and what goes into the journal.

use std::time::{Duration, Instant};

use foldhash::HashMap;
use zariski_storage::{Entries, Kind};

use super::post::{Letter, Post};
use super::{Assignment, Orders, Report, Solver};
use crate::member::{Command, Member};
use crate::{Error, Runtime};

const SYNC_EVERY: Duration = Duration::from_secs(1);

pub struct Desk<'d, 'r> {
    pub runtime: &'d mut Runtime<'r>,
    member: &'d mut Member,
    stage: &'d str,
    post: Post,
    own: Orders,
    /// The process of each open order, and the number of those for each process.
    open: HashMap<u64, usize>,
    load: Vec<usize>,
    issued: u64,
    synced: Instant,
}

/// Lets `lead` give orders, and again from its start whenever a process is lost.
pub fn dispatch<T>(
    runtime: &mut Runtime<'_>,
    stage: &str,
    assignment: &Assignment,
    mut lead: impl FnMut(&mut Desk<'_, '_>) -> Result<T, Error>,
) -> Result<T, Error> {
    let outcome = runtime.persevere(|runtime, member| {
        member.command(&Command::Follow(assignment.clone()));
        let post = Post::open(member);
        let own = Orders::new(member);
        let load = vec![0; member.worker.peers()];
        let open = HashMap::default();
        let synced = Instant::now();
        let mut desk = Desk { runtime, member, stage, post, own, open, load, issued: 0, synced };
        let outcome = lead(&mut desk);
        desk.tell_all(Letter::End, &[]);
        // A stop leaves the cluster whole, so that the workers are dismissed in good order.
        if matches!(outcome, Err(Error::Stopped)) { Ok(None) } else { outcome.map(Some) }
    });
    outcome?.ok_or(Error::Stopped)
}

impl Desk<'_, '_> {
    /// The process that answers for what the launcher computes itself.
    pub fn first_owner(&self) -> usize {
        self.member.first_owner
    }

    /// Whether the run has a single computing thread.
    pub fn is_alone(&self) -> bool {
        self.load.len() == 1 && self.own.threads == 1
    }

    /// Does a task on this thread, and tells its time.
    pub fn do_here(&mut self, task: impl FnOnce() -> Result<(), zariski_algebra::Error>) -> Result<Duration, Error> {
        let start = Instant::now();
        self.member.meter.measure(task, |_| 1)?;
        self.member.step()?;
        self.look().map(|()| start.elapsed())
    }

    /// The process that is least loaded, if it has an idle thread. A distant thread takes `depth` orders at once.
    pub fn vacancy(&self, depth: usize) -> Option<usize> {
        let threads =
            |process: usize| if process == 0 { self.own.threads } else { self.member.reports[process].0.threads };
        let vacant = (0..self.load.len()).filter(|&p| self.load[p] < threads(p) * if p == 0 { 1 } else { depth });
        vacant.min_by_key(|&process| (self.load[process] << 16) / threads(process))
    }

    /// Returns the number of the order. `solver` is this process's.
    pub fn order(&mut self, process: usize, task: Vec<u8>, solver: &Solver) -> Result<u64, Error> {
        self.issued += 1;
        self.open.insert(self.issued, process);
        self.load[process] += 1;
        match process {
            0 => self.own.start(self.issued, task, solver)?,
            _ => self.post.send(process, Letter::Order(self.issued), &task),
        }
        Ok(self.issued)
    }

    fn close(&mut self, order: u64) -> Option<usize> {
        self.open.remove(&order).inspect(|&process| self.load[process] -= 1)
    }

    /// No report of this order will follow.
    pub fn cancel(&mut self, order: u64) {
        match self.close(order) {
            Some(0) => self.own.cancel(order),
            Some(process) => self.post.send(process, Letter::Cancel(order), &[]),
            None => {}
        }
    }

    fn tell_all(&mut self, letter: Letter, body: &[u8]) {
        (1..self.load.len()).for_each(|process| self.post.send(process, letter, body));
        self.flush();
    }

    /// Changes the state of all other processes. No order is open.
    pub fn announce(&mut self, news: &[u8]) {
        self.tell_all(Letter::News, news);
    }

    /// Sends what is waiting, before the launcher turns to something long.
    pub fn flush(&mut self) {
        if self.load.len() > 1 {
            self.member.worker.step();
        }
    }

    /// Reports progress, and fails if the run is to stop or a process is lost.
    pub fn look(&mut self) -> Result<(), Error> {
        self.runtime.look(self.member, self.stage)?;
        self.member.mesh.check()
    }

    /// The next report, or `None` after a short sleep.
    pub fn report(&mut self) -> Result<Option<Report>, Error> {
        self.member.step()?;
        self.look()?;
        let mut report = self.own.report()?;
        while report.is_none()
            && let Some((process, letter, outcome)) = self.post.receive()?
        {
            let Letter::Report(order, elapsed) = letter else { continue };
            report = self.open.contains_key(&order).then_some(Report { order, process, outcome, elapsed });
        }
        match &report {
            Some(report) => drop(self.close(report.order)),
            None => self.member.turn()?,
        }
        Ok(report)
    }

    /// Writes finished tasks to the journal as one block. `credits` has the process and the time of each.
    pub fn commit(&mut self, tasks: &Entries, credits: &[(usize, Duration)]) -> Result<(), Error> {
        self.runtime.journal_mut().append(Kind::Finished, self.stage, tasks)?;
        credits.iter().for_each(|&(process, busy)| self.runtime.book(self.stage, process, 1, busy));
        if self.synced.elapsed() >= SYNC_EVERY {
            self.synced = Instant::now();
            self.runtime.journal_mut().sync_in_background()?;
        }
        Ok(())
    }
}
