//! The descent through the branches of one dimension.
//!
//! Its tasks know the primes of all greater dimensions and nothing of each other, so which tasks there are does not
//! depend on the workers. That is the schedule of Moreno Maza and Xie, "Component-level parallelization of triangular
//! decompositions".

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use zariski_algebra::Cancel;
use zariski_algebra::components::{Branch, Decomposer, Outcome, Prime};

use crate::Error;
use crate::descent::{Agenda, Descent, Plan};

#[derive(Serialize, Deserialize)]
pub struct Level {
    pub decomposer: Decomposer,
    pub branches: Vec<Branch>,
    pub known: Vec<Prime>,
}

#[derive(Serialize, Deserialize)]
pub struct Task {
    /// Its place in the tree of branches.
    path: Vec<u64>,
    branch: Branch,
}

struct Tree<'a> {
    level: &'a Level,
    /// What each task has left for the end of the level.
    outcomes: BTreeMap<Vec<u64>, Outcome>,
    open: usize,
    found: usize,
}

impl Descent for Level {
    const NAME: &str = "minimal primes";
    type Task = Task;
    type Outcome = Outcome;
    type Finding = ();
    type Answer = Outcome;

    fn plan(&self) -> impl Plan<Self> {
        Tree { level: self, outcomes: BTreeMap::new(), open: 0, found: self.known.len() }
    }

    fn solve(&self, task: Task, cancel: &Cancel) -> Result<Outcome, Error> {
        Ok(self.decomposer.step(task.branch, &self.known, cancel)?)
    }
}

impl Tree<'_> {
    fn add(&mut self, parent: &[u64], branches: impl Iterator<Item = Branch>, agenda: &mut Agenda<'_, Level>) {
        for (branch, number) in branches.zip(0..) {
            self.open += 1;
            agenda.add(Task { path: [parent, &[number]].concat(), branch });
        }
    }
}

impl Plan<Level> for Tree<'_> {
    fn start(&mut self, agenda: &mut Agenda<'_, Level>) -> Result<(), Error> {
        self.add(&[], self.level.branches.iter().cloned(), agenda);
        Ok(())
    }

    fn priority(&self, task: &Task) -> Vec<u64> {
        task.path.clone()
    }

    fn absorb(&mut self, task: Task, mut outcome: Outcome, agenda: &mut Agenda<'_, Level>) -> Result<(), Error> {
        self.open -= 1;
        self.found += outcome.components.len();
        self.add(&task.path, outcome.branches.extract_if(.., |branch| branch.level() == task.branch.level()), agenda);
        self.outcomes.insert(task.path, outcome);
        Ok(())
    }

    fn finish(self) -> Result<Outcome, Error> {
        let mut all = Outcome::default();
        self.outcomes.into_values().for_each(|outcome| all.absorb(outcome));
        Ok(all)
    }

    fn describe(&self) -> String {
        format!("{} components, {} open branches", self.found, self.open)
    }
}
