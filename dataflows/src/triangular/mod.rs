//! Triangular decomposition: a descent by decreasing dimension, whose chains are final once theirs is done.

mod levels;
mod tasks;

use std::collections::BTreeMap;

pub use levels::Schedule;
use zariski_algebra::Int;
use zariski_algebra::triangular::{Decomposition, Fault, Interval, Outcome, Solver};
use zariski_storage::Journal;

use self::levels::Chains;
use self::tasks::{Points, RealRoots, Verification};
use crate::descent::{self, descend};
use crate::gb::Stages;
use crate::traversal::for_each_finished;
use crate::{Error, Runtime, decode, task};

const STAGE: &str = "chains";
const START: &str = "start";

pub(crate) fn register() {
    descent::register::<Chains>();
    task::register::<RealRoots>();
    task::register::<Points>();
    task::register::<Verification>();
}

/// Does what the journal lacks. `found` sees the decomposition whenever a chain has joined it, in earlier invocations too.
pub fn run(
    runtime: &mut Runtime<'_>,
    solver: &Solver,
    schedule: Schedule,
    found: &mut dyn FnMut(&Decomposition) -> Result<(), Error>,
) -> Result<Decomposition, Error> {
    let first = runtime.remember(STAGE, START, |runtime| solver.start(&mut Stages::new(runtime)))?;
    let chains = Chains { solver: solver.clone(), schedule, first };
    let mut decomposition = Decomposition::default();
    decomposition.degrees = Some(BTreeMap::new());
    decomposition.by_chance = descend(runtime, STAGE, chains, &mut |component| {
        solver.extend(&mut decomposition, &component)?;
        found(&decomposition)
    })?;
    Ok(decomposition)
}

/// [`Solver::real_solutions`] as a task.
pub fn real_solutions(
    runtime: &mut Runtime<'_>,
    solver: &Solver,
    decomposition: &Decomposition,
) -> Result<Option<Vec<Vec<Interval>>>, Error> {
    task::run(runtime, RealRoots(solver.clone(), decomposition.clone()))
}

/// [`Solver::points`] as a task.
pub fn points(
    runtime: &mut Runtime<'_>,
    solver: &Solver,
    decomposition: &Decomposition,
) -> Result<Option<Vec<Vec<Int>>>, Error> {
    task::run(runtime, Points(solver.clone(), decomposition.clone()))
}

/// [`Solver::verify`] as a task.
pub fn verify(
    runtime: &mut Runtime<'_>,
    solver: &Solver,
    decomposition: &Decomposition,
) -> Result<Result<(), Fault>, Error> {
    task::run(runtime, Verification(solver.clone(), decomposition.clone()))
}

/// The chains that are final in a finished, stopped or live run.
pub fn chains(journal: &Journal, solver: &Solver) -> Result<Decomposition, Error> {
    let mut decomposition = Decomposition::default();
    let first = journal.value(STAGE, START.as_bytes())?;
    let mut take_in = |outcome: &[u8]| {
        Ok(decode::<Outcome>(outcome)?
            .components
            .iter()
            .try_for_each(|component| solver.extend(&mut decomposition, component))?)
    };
    first.map_or(Ok(()), |outcome| take_in(&outcome))?;
    for_each_finished(journal, STAGE, |_, outcome| take_in(outcome))?;
    Ok(decomposition)
}
