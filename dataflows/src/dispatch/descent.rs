//! The descent: tasks of very unequal length, whose results decide what else is to be done.
//!
//! The journal has each task with its outcome, in the order in which the plan took them. A resumed run feeds them to a
//! new plan, which so comes to the same state.

use std::collections::{BTreeMap, VecDeque};

use serde::Serialize;
use serde::de::DeserializeOwned;
use zariski_algebra::Cancel;
use zariski_storage::{Entries, Journal, Kind};

use super::desk::{Desk, dispatch};
use super::{Assignment, Solver};
use crate::{Error, Runtime, decode, encode};

/// The launcher's knowledge of a descent.
pub trait Plan {
    type Task: Serialize + DeserializeOwned;
    type Outcome: DeserializeOwned;

    /// The most urgent task that has not been handed out.
    fn next_task(&mut self) -> Option<Self::Task>;
    /// Takes in an outcome. Before the first task is handed out, those are the outcomes of an earlier run.
    fn absorb(&mut self, task: Self::Task, outcome: Self::Outcome, cancel: &Cancel) -> Result<(), Error>;
    /// Whether a task that was handed out is still of use. If not, it is cancelled.
    fn wants(&self, task: &Self::Task) -> bool;
    fn is_done(&self) -> bool;
    /// How far it has come, in a few words.
    fn describe(&self) -> String;
}

/// Feeds `plan` what the journal has.
pub fn replay<P: Plan>(journal: &Journal, stage: &str, plan: &mut P, cancel: &Cancel) -> Result<(), Error> {
    for block in journal.blocks(Kind::Finished, stage) {
        block?.iter().try_for_each(|(task, outcome)| plan.absorb(decode(task)?, decode(outcome)?, cancel))?;
    }
    Ok(())
}

/// Carries out `plan`. Other processes derive their `solver` from the `assignment`.
pub fn descend<P: Plan>(
    runtime: &mut Runtime<'_>,
    stage: &str,
    assignment: &Assignment,
    solver: &Solver,
    plan: &mut P,
) -> Result<(), Error> {
    runtime.timed(stage, |runtime| {
        replay(runtime.journal(), stage, plan, runtime.stop())?;
        let mut open = BTreeMap::new();
        let mut orphans = VecDeque::new();
        if plan.is_done() {
            return Ok(());
        }
        dispatch(runtime, stage, assignment, |desk| {
            orphans.extend(std::mem::take(&mut open).into_values());
            lead(desk, solver, plan, &mut open, &mut orphans)
        })
    })
}

/// `orphans` were open when a process was lost.
fn lead<P: Plan>(
    desk: &mut Desk<'_, '_>,
    solver: &Solver,
    plan: &mut P,
    open: &mut BTreeMap<u64, P::Task>,
    orphans: &mut VecDeque<P::Task>,
) -> Result<(), Error> {
    desk.runtime.note(plan.describe());
    while !plan.is_done() {
        orphans.retain(|task| plan.wants(task));
        while let Some(process) = desk.vacancy(1) {
            let Some(task) = orphans.pop_front().or_else(|| plan.next_task()) else {
                if open.is_empty() {
                    return Err(Error::Internal("a plan is not done, and has no task".into()));
                }
                break;
            };
            open.insert(desk.order(process, encode(&task), solver)?, task);
        }
        let Some(report) = desk.report()? else { continue };
        let Some(task) = open.remove(&report.order) else { continue };
        let mut finished = Entries::default();
        finished.push(&encode(&task), &report.outcome);
        desk.commit(&finished, &[(report.process, report.elapsed)])?;
        plan.absorb(task, decode(&report.outcome)?, desk.runtime.stop())?;
        open.retain(|&order, task| {
            let wanted = plan.wants(task);
            if !wanted {
                desk.cancel(order);
            }
            wanted
        });
        desk.runtime.note(plan.describe());
    }
    Ok(())
}
