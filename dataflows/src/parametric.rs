//! Comprehensive Gröbner systems: each case of the parameters is a task of a descent.

use std::collections::{BTreeMap, BTreeSet};

use zariski_algebra::parametric::{Branch, Case, Family, Split};
use zariski_algebra::{Cancel, Rational};
use zariski_storage::Journal;

use crate::dispatch::descent::{Plan, descend};
use crate::dispatch::{Assignment, Solver, solver};
use crate::traversal::for_each_finished;
use crate::{Error, Runtime, decode};

const STAGE: &str = "cases";

/// The choices that lead from all values to a case.
type Path = Vec<usize>;

/// What is asked of a family.
#[derive(Clone, Copy, Debug)]
pub enum Scope<'a> {
    /// The one branch of almost all values, with the reduced basis over the fractions.
    Generic,
    /// All branches.
    All,
    /// The branch that has these values of the parameters.
    At(&'a [Rational]),
}

/// Takes each branch when it is found.
pub type Found<'a> = dyn FnMut(&Branch) -> Result<(), Error> + 'a;

struct Cases<'a, 'f> {
    family: &'a Family,
    scope: Scope<'a>,
    /// Not handed out; and not finished.
    waiting: BTreeMap<Path, Option<Case>>,
    open: BTreeSet<Path>,
    branches: BTreeMap<Path, Branch>,
    by_chance: bool,
    found: &'a mut Found<'f>,
}

pub(crate) fn case_solver(family: &Family) -> Solver {
    let family = family.clone();
    solver(move |(_, case): (Path, Option<Case>), cancel| match case {
        Some(case) => family.split(&case, cancel),
        None => family.generic(cancel),
    })
}

impl Plan for Cases<'_, '_> {
    /// Without a case, the task is the generic basis.
    type Task = (Path, Option<Case>);
    type Outcome = Split;

    fn next_task(&mut self) -> Option<Self::Task> {
        self.waiting.pop_first()
    }

    fn absorb(&mut self, (path, _): Self::Task, split: Split, _: &Cancel) -> Result<(), Error> {
        let is_wanted = |case: &Case| {
            if let Scope::At(values) = self.scope { self.family.contains(case, values) } else { Ok(true) }
        };
        let below = |choice: usize| [&path[..], &[choice]].concat();
        self.waiting.remove(&path);
        self.open.remove(&path);
        self.by_chance |= split.by_chance;
        for (choice, branch) in split.branches.into_iter().enumerate() {
            if is_wanted(&branch.case)? {
                (self.found)(&branch)?;
                self.branches.insert(below(choice), branch);
            }
        }
        for (choice, case) in split.cases.into_iter().enumerate() {
            if is_wanted(&case)? {
                self.open.insert(below(choice));
                self.waiting.insert(below(choice), Some(case));
            }
        }
        Ok(())
    }

    fn wants(&self, _: &Self::Task) -> bool {
        true
    }

    fn is_done(&self) -> bool {
        self.open.is_empty()
    }

    fn describe(&self) -> String {
        format!("{} branches, {} cases open", self.branches.len(), self.open.len())
    }
}

/// Does what the journal lacks. Returns the branches in an order that is the same in every run, and whether they rest on
/// chance; `found` gets them in the order of the journal.
pub fn run(
    runtime: &mut Runtime<'_>,
    family: &Family,
    scope: Scope<'_>,
    found: &mut Found<'_>,
) -> Result<(Vec<Branch>, bool), Error> {
    let root = (!matches!(scope, Scope::Generic)).then(Case::default);
    let waiting = [(Path::new(), root)].into();
    let open = [Path::new()].into();
    let mut cases = Cases { family, scope, waiting, open, branches: BTreeMap::new(), by_chance: false, found };
    descend(runtime, STAGE, &Assignment::Cases(family.clone()), &case_solver(family), &mut cases)?;
    Ok((cases.branches.into_values().collect(), cases.by_chance))
}

/// The cases that a finished, stopped or live run has split, by the choices that lead to them.
pub fn splits(journal: &Journal) -> Result<BTreeMap<Vec<usize>, (Case, Split)>, Error> {
    let mut splits = BTreeMap::new();
    for_each_finished(journal, STAGE, |task, split| {
        let (path, case): (Path, Option<Case>) = decode(task)?;
        splits.insert(path, (case.unwrap_or_default(), decode(split)?));
        Ok(())
    })?;
    Ok(splits)
}

/// The branches of those cases, in the order in which they were found.
pub fn branches(journal: &Journal) -> Result<Vec<Branch>, Error> {
    let mut branches = Vec::new();
    for_each_finished(journal, STAGE, |_, split| decode(split).map(|split: Split| branches.extend(split.branches)))?;
    Ok(branches)
}
