//! Triangular decomposition: a descent by decreasing dimension, whose chains are final once theirs is done.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashSet;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_128;
use zariski_algebra::Cancel;
use zariski_algebra::triangular::{Component, Decomposition, Family, Outcome, Solver, Task};
use zariski_storage::Journal;

use crate::dispatch::descent::{Plan, descend};
use crate::dispatch::{self, Assignment};
use crate::gb::Stages;
use crate::live::Live;
use crate::traversal::for_each_finished;
use crate::{Error, Runtime, decode, encode};

const STAGE: &str = "chains";
const START: &str = "start";

/// When a task may start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Schedule {
    /// Once all greater dimensions are done. The chains then do not depend on the workers.
    #[default]
    Dimension,
    /// As soon as a thread is idle.
    Greedy,
}

/// Tasks are numbered as outcomes come in, and a resumed run takes those in the same order.
type Place = (Reverse<usize>, usize);

struct Levels<'a> {
    solver: &'a Solver,
    schedule: Schedule,
    /// The tasks that are not finished, and those of them that are not handed out.
    pending: BTreeMap<Place, Task>,
    waiting: BTreeSet<Place>,
    live: Live,
    /// The hashes of all tasks so far: many ways lead to the same one.
    seen: HashSet<u128>,
    families: BTreeMap<usize, Vec<Family>>,
    components: Vec<Component>,
    decomposition: Decomposition,
    redundant: usize,
    found: &'a mut dyn FnMut(&Decomposition) -> Result<(), Error>,
}

impl Levels<'_> {
    fn add(&mut self, task: Task) {
        if self.seen.insert(xxh3_128(&encode(&task))) {
            let place = (Reverse(task.dimension()), self.seen.len());
            self.live.add(0, place.1);
            self.waiting.insert(place);
            self.pending.insert(place, task);
        }
    }

    fn take_in(&mut self, outcome: Outcome, cancel: &Cancel) -> Result<(), Error> {
        self.decomposition.by_chance |= outcome.by_chance;
        outcome
            .families
            .into_iter()
            .for_each(|(dimension, family)| self.families.entry(dimension).or_default().push(family));
        for component in &outcome.components {
            self.solver.extend(&mut self.decomposition, component)?;
            (self.found)(&self.decomposition)?;
        }
        for (place, task) in &self.pending {
            if self.solver.is_redundant(task, &outcome.components, cancel)? {
                self.live.settle(place.1);
                self.redundant += 1;
            }
        }
        self.components.extend(outcome.components);
        for task in outcome.tasks {
            if self.solver.is_redundant(&task, &self.components, cancel)? {
                self.redundant += 1
            } else {
                self.add(task)
            }
        }
        self.live.update();
        self.pending.retain(|place, _| self.live.contains(place.1));
        self.waiting.retain(|place| self.live.contains(place.1));
        if let Some(level) = self.families.last_entry()
            && self.pending.keys().next().is_none_or(|first| first.0.0 < *level.key())
        {
            let (dimension, families) = level.remove_entry();
            self.add(Task::sieve(dimension, &self.components, families));
            self.live.update();
        }
        Ok(())
    }
}

impl Plan for Levels<'_> {
    type Task = (usize, Task);
    type Outcome = Outcome;

    fn next_task(&mut self) -> Option<(usize, Task)> {
        let level = self.pending.keys().next()?.0;
        let place =
            self.waiting.first().copied().filter(|place| place.0 == level || self.schedule == Schedule::Greedy)?;
        self.waiting.remove(&place);
        Some((place.1, self.pending[&place].clone()))
    }

    fn absorb(&mut self, (number, _): (usize, Task), outcome: Outcome, cancel: &Cancel) -> Result<(), Error> {
        self.live.settle(number);
        self.pending.retain(|place, _| place.1 != number);
        self.take_in(outcome, cancel)
    }

    fn wants(&self, task: &(usize, Task)) -> bool {
        self.live.contains(task.0)
    }

    fn is_done(&self) -> bool {
        self.pending.is_empty()
    }

    fn describe(&self) -> String {
        let dimension = self.pending.keys().next().map_or(0, |place| place.0.0);
        let open = self.pending.len();
        format!(
            "dimension {dimension}, {open} tasks open, {} redundant, {} chains final",
            self.redundant,
            self.components.len()
        )
    }
}

pub(crate) fn task_solver(solver: &Solver) -> dispatch::Solver {
    let solver = solver.clone();
    dispatch::solver(move |(_, task): (usize, Task), cancel| solver.solve(&task, cancel))
}

/// Does what the journal lacks. `found` sees the decomposition whenever a chain has joined it, in earlier invocations too.
pub fn run(
    runtime: &mut Runtime<'_>,
    solver: &Solver,
    schedule: Schedule,
    found: &mut dyn FnMut(&Decomposition) -> Result<(), Error>,
) -> Result<Decomposition, Error> {
    let first = runtime.remember(STAGE, START, |runtime| solver.start(&mut Stages::new(runtime)))?;
    let (pending, waiting, seen, families, components, mut decomposition): (_, _, _, _, _, Decomposition) =
        Default::default();
    decomposition.degrees = Some(BTreeMap::new());
    let live = Live::new();
    let mut levels = Levels {
        solver,
        schedule,
        pending,
        waiting,
        live,
        seen,
        families,
        components,
        decomposition,
        redundant: 0,
        found,
    };
    levels.take_in(first, runtime.stop())?;
    descend(runtime, STAGE, &Assignment::Chains(solver.clone()), &task_solver(solver), &mut levels)?;
    Ok(levels.decomposition)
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
