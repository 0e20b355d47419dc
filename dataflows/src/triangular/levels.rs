//! The plan of a decomposition: tasks by decreasing dimension, each followed by the removal of redundant chains.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashSet;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_128;
use zariski_algebra::Cancel;
use zariski_algebra::triangular::{Component, Family, Outcome, Solver, Task};

use crate::descent::{Agenda, Descent, LiveTasks, Plan};
use crate::{Error, encode};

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

#[derive(Serialize, Deserialize)]
pub struct Chains {
    pub solver: Solver,
    pub schedule: Schedule,
    /// The outcome of the solver's first step.
    pub first: Outcome,
}

impl Descent for Chains {
    const NAME: &str = "zariski chains";
    /// Tasks are numbered as outcomes come in, and a resumed run takes those in the same order.
    type Task = (usize, Task);
    type Outcome = Outcome;
    type Finding = Component;
    /// Whether the components rest on chance.
    type Answer = bool;

    fn plan(&self) -> impl Plan<Self> {
        Levels {
            chains: self,
            open: BTreeSet::new(),
            live: LiveTasks::new(),
            seen: HashSet::default(),
            families: BTreeMap::new(),
            components: Vec::new(),
            by_chance: false,
            redundant: 0,
        }
    }

    fn solve(&self, (_, task): (usize, Task), cancel: &Cancel) -> Result<Outcome, Error> {
        Ok(self.solver.solve(&task, cancel)?)
    }
}

struct Levels<'a> {
    chains: &'a Chains,
    /// The dimension and the number of each task that is neither finished nor retracted.
    open: BTreeSet<(Reverse<usize>, usize)>,
    live: LiveTasks,
    /// The hashes of all tasks so far: many ways lead to the same one.
    seen: HashSet<u128>,
    families: BTreeMap<usize, Vec<Family>>,
    components: Vec<Component>,
    by_chance: bool,
    redundant: usize,
}

impl Levels<'_> {
    /// The greatest dimension of an open task.
    fn level(&self) -> Option<usize> {
        self.open.first().map(|&(Reverse(dimension), _)| dimension)
    }

    fn add(&mut self, task: Task, agenda: &mut Agenda<Chains>) {
        if self.seen.insert(xxh3_128(&encode(&task))) {
            let number = self.seen.len();
            self.live.add(0, number);
            self.open.insert((Reverse(task.dimension()), number));
            agenda.add((number, task));
        }
    }

    fn retract_covered(&mut self, components: &[Component], agenda: &Agenda<Chains>) -> Result<(), Error> {
        agenda.for_each_open(|(number, task)| {
            if self.live.contains(*number) && self.chains.solver.is_redundant(task, components, agenda.cancel())? {
                self.live.settle(*number);
                self.open.remove(&(Reverse(task.dimension()), *number));
                self.redundant += 1;
            }
            Ok(())
        })
    }

    fn take_in(&mut self, outcome: Outcome, agenda: &mut Agenda<Chains>) -> Result<(), Error> {
        self.by_chance |= outcome.by_chance;
        for (dimension, family) in outcome.families {
            self.families.entry(dimension).or_default().push(family);
        }
        if !outcome.components.is_empty() {
            outcome.components.iter().for_each(|component| agenda.report(component.clone()));
            self.retract_covered(&outcome.components, agenda)?;
            self.components.extend(outcome.components);
        }
        for task in outcome.tasks {
            if self.chains.solver.is_redundant(&task, &self.components, agenda.cancel())? {
                self.redundant += 1;
            } else {
                self.add(task, agenda);
            }
        }
        let level = self.level();
        if let Some(highest) = self.families.last_entry().filter(|highest| level < Some(*highest.key())) {
            let (dimension, families) = highest.remove_entry();
            self.add(Task::irredundant(dimension, &self.components, families), agenda);
        }
        self.live.update();
        Ok(())
    }
}

impl Plan<Chains> for Levels<'_> {
    fn start(&mut self, agenda: &mut Agenda<Chains>) -> Result<(), Error> {
        self.take_in(self.chains.first.clone(), agenda)
    }

    fn priority(&self, (number, task): &(usize, Task)) -> Vec<u64> {
        vec![u64::MAX - task.dimension() as u64, *number as u64]
    }

    fn may_start(&self, (_, task): &(usize, Task)) -> bool {
        self.chains.schedule == Schedule::Greedy || self.level() == Some(task.dimension())
    }

    fn absorb(
        &mut self,
        (number, task): (usize, Task),
        outcome: Outcome,
        agenda: &mut Agenda<Chains>,
    ) -> Result<(), Error> {
        self.live.settle(number);
        self.open.remove(&(Reverse(task.dimension()), number));
        self.take_in(outcome, agenda)
    }

    fn wants(&self, (number, _): &(usize, Task)) -> bool {
        self.live.contains(*number)
    }

    fn is_done(&self) -> bool {
        self.open.is_empty()
    }

    fn describe(&self) -> String {
        format!(
            "dimension {}, {} tasks open, {} redundant, {} chains final",
            self.level().unwrap_or(0),
            self.open.len(),
            self.redundant,
            self.components.len()
        )
    }

    fn finish(self) -> Result<bool, Error> {
        match self.open.len() {
            0 => Ok(self.by_chance),
            open => Err(Error::Internal(format!("a decomposition ended with {open} tasks open"))),
        }
    }
}
