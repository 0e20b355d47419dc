//! A descent on the calling thread, with the same scheduler and no dataflow.

use std::time::Instant;

use zariski_algebra::Cancel;
use zariski_storage::{Entries, Journal, Kind};

use super::ledger::Ledger;
use super::plan::Descent;
use super::protocol::{Change, Channel, Event, Record};
use super::scheduler::schedule;
use crate::executor::Solver;
use crate::network::Resources;
use crate::runtime::Runtime;
use crate::{Error, Options, decode};

type History = Box<dyn Iterator<Item = Result<Entries, zariski_storage::Error>>>;

/// Solves each task when the scheduler waits for its outcome.
pub struct CallingThread<'a, 'l, 'r> {
    runtime: &'a mut Runtime<'r>,
    ledger: &'a mut Ledger<'l>,
    solver: Solver,
    /// None once it is replayed.
    history: Option<History>,
    task: Option<(u64, Vec<u8>)>,
}

impl<'a, 'l, 'r> CallingThread<'a, 'l, 'r> {
    pub fn new(runtime: &'a mut Runtime<'r>, ledger: &'a mut Ledger<'l>, solver: Solver) -> Self {
        let history = Box::new(runtime.journal().blocks(Kind::Finished, ledger.stage));
        CallingThread { runtime, ledger, solver, history: Some(history), task: None }
    }
}

impl Channel for CallingThread<'_, '_, '_> {
    fn receive(&mut self) -> Result<(Event, Vec<u8>), Error> {
        self.runtime.stop().check()?;
        if let Some(history) = &mut self.history {
            if let Some(block) = history.next() {
                return Ok((Event::Recorded, block?.into_bytes()));
            }
            self.history = None;
            return Ok((Event::Resume, Vec::new()));
        }
        let Some((number, task)) = self.task.take() else {
            return Ok((Event::Threads { process: 0, threads: 1 }, Vec::new()));
        };
        let start = Instant::now();
        let outcome = (self.solver)(&task, self.runtime.stop())?;
        Ok((Event::Solved { number, elapsed: start.elapsed() }, outcome))
    }

    fn change(&mut self, _: usize, change: Change, body: Vec<u8>) {
        self.task = match change {
            Change::Insert(number) => Some((number, body)),
            Change::Retract(_) => None,
        };
    }

    fn record(&mut self, record: Record, body: Vec<u8>) -> Result<(), Error> {
        self.ledger.accept(self.runtime, vec![(record, body)])
    }
}

/// Stops the scheduler at the end of the journal.
struct Replay {
    history: History,
    findings: Vec<Vec<u8>>,
}

impl Channel for Replay {
    fn receive(&mut self) -> Result<(Event, Vec<u8>), Error> {
        Ok((Event::Recorded, self.history.next().ok_or(Error::Stopped)??.into_bytes()))
    }

    fn change(&mut self, _: usize, _: Change, _: Vec<u8>) {}

    fn record(&mut self, record: Record, body: Vec<u8>) -> Result<(), Error> {
        self.findings.extend(matches!(record, Record::Finding).then_some(body));
        Ok(())
    }
}

/// The findings of the tasks in the journal of a finished, stopped or live run.
pub fn recorded_findings<D: Descent>(journal: &Journal, stage: &str, problem: &D) -> Result<Vec<D::Finding>, Error> {
    let mut replay = Replay { history: Box::new(journal.blocks(Kind::Finished, stage)), findings: Vec::new() };
    let memory = Options::default().memory;
    let resources = Resources { threads: 0, is_inline: true, memory, scratch: std::env::temp_dir() };
    match schedule(problem, &resources, &mut replay, &Cancel::default()) {
        Ok(_) | Err(Error::Stopped) => replay.findings.iter().map(|finding| decode(finding)).collect(),
        Err(error) => Err(error),
    }
}
