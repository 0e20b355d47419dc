//! Rounds: a completion whose items are spread over threads and processes.
//!
//! As in Kredel's hybrid, "Parallel and distributed Gröbner bases computation in JAS", each process has one copy of
//! the basis, a new polynomial crosses to it once, and work is sent as indices. The journal has a block for each round:
//! an entry for each item, the last of which holds the update.

use std::sync::Arc;
use std::time::Duration;

use foldhash::HashMap;
use zariski_algebra::Cancel;
use zariski_algebra::f4::{Basis, Completion, Rounds, Work};
use zariski_storage::{Entries, Kind};

use super::desk::{Desk, dispatch};
use super::{Assignment, Solver, State, solver};
use crate::{Error, Runtime, decode, encode};

/// Items with fewer operations take less time than handing them out.
const SMALL: usize = 1 << 14;
/// The orders that a distant thread has at once, so that it need not wait for the launcher.
const DEPTH: usize = 2;

fn item_solver(work: Arc<dyn Work>) -> Solver {
    solver(move |item: u64, cancel| work.work(item, cancel))
}

/// A worker's copy of the state.
pub struct Replica {
    rounds: Box<dyn Rounds>,
    begun: bool,
}

impl Replica {
    pub fn new(completion: &Completion) -> Result<Replica, Error> {
        let mut rounds = completion.start()?;
        Ok(Replica { begun: rounds.begin(&Cancel::default())?.is_some(), rounds })
    }
}

impl State for Replica {
    fn hear(&mut self, update: &[u8]) -> Result<(), Error> {
        self.rounds.apply(decode(update)?);
        self.begun = self.rounds.begin(&Cancel::default())?.is_some();
        Ok(())
    }

    fn solver(&mut self) -> Result<Option<Solver>, Error> {
        Ok(self.begun.then(|| self.rounds.prepare(&Cancel::default())).transpose()?.map(item_solver))
    }
}

/// Does the rounds that the journal lacks.
pub fn complete(runtime: &mut Runtime<'_>, stage: &str, completion: &Completion) -> Result<Basis, Error> {
    runtime.timed(stage, |runtime| {
        let assignment = Assignment::Completion(completion.clone());
        let rounds = dispatch(runtime, stage, &assignment, |desk| lead(desk, stage, completion))?;
        Ok(rounds.finish(runtime.stop())?)
    })
}

fn lead(desk: &mut Desk<'_, '_>, stage: &str, completion: &Completion) -> Result<Box<dyn Rounds>, Error> {
    let mut rounds = completion.start()?;
    let stop = desk.runtime.stop().clone();
    let mut history = desk.runtime.journal().blocks(Kind::Finished, stage);
    while let Some(round) = rounds.begin(&stop)? {
        let note = format!("degree {}, {} pairs left", round.degree, round.pairs);
        tracing::debug!(stage, "{note}");
        desk.runtime.note(note);
        desk.look()?;
        if let Some(block) = history.next().transpose()? {
            let update = block.iter().last().map_or(&[][..], |entry| entry.1);
            desk.announce(update);
            rounds.apply(decode(update)?);
            continue;
        }
        let work = rounds.prepare(&stop)?;
        let mut credits = Vec::new();
        if work.size() < SMALL || desk.is_alone() {
            while !rounds.is_gathered()
                && let Some(item) = rounds.next_item()
            {
                credits
                    .push((desk.first_owner(), desk.do_here(|| rounds.gather(item, work.work(item, &stop)?, &stop))?));
            }
            drop(work);
        } else {
            gather(desk, &mut *rounds, &item_solver(work), &mut credits)?;
        }
        credits.resize(credits.len().max(1), (desk.first_owner(), Duration::ZERO));
        let update = encode(&rounds.close(&stop)?);
        desk.announce(&update);
        let mut block: Entries = credits[1..].iter().map(|_| []).collect();
        block.push(&[], &update);
        desk.commit(&block, &credits)?;
    }
    Ok(rounds)
}

fn gather(
    desk: &mut Desk<'_, '_>,
    rounds: &mut dyn Rounds,
    solver: &Solver,
    credits: &mut Vec<(usize, Duration)>,
) -> Result<(), Error> {
    let mut items = HashMap::default();
    while !rounds.is_gathered() {
        while let Some(process) = desk.vacancy(DEPTH)
            && let Some(item) = rounds.next_item()
        {
            items.insert(desk.order(process, encode(&item), solver)?, item);
        }
        if let Some(report) = desk.report()?
            && let Some(item) = items.remove(&report.order)
        {
            rounds.gather(item, decode(&report.outcome)?, desk.runtime.stop())?;
            credits.push((report.process, report.elapsed));
        }
    }
    items.into_keys().for_each(|order| desk.cancel(order));
    desk.flush();
    Ok(())
}
