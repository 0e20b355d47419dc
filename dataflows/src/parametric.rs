//! Comprehensive Gröbner systems: each case of the parameters is a task of a descent.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use zariski_algebra::parametric::{Branch, Case, Family, Split};
use zariski_algebra::{Cancel, Rational};
use zariski_storage::Journal;

use crate::descent::{self, Agenda, Descent, Plan, descend};
use crate::traversal::for_each_finished;
use crate::{Error, Runtime, decode};

const STAGE: &str = "factored cases";
/// The stage of version 0.1, whose conditions were only coprime.
const UNFACTORED: &str = "cases";

/// A run keeps to the step that it began with, so that `verify` can repeat it.
fn stage(journal: &Journal) -> &'static str {
    if journal.tally(UNFACTORED).finished > 0 { UNFACTORED } else { STAGE }
}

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

pub(crate) fn register() {
    descent::register::<Cases>();
}

#[derive(Serialize, Deserialize)]
struct Cases {
    family: Family,
    is_generic: bool,
    is_factored: bool,
    /// Only cases that have these values are wanted.
    values: Option<Vec<Rational>>,
}

impl Descent for Cases {
    const NAME: &str = "zariski cases";
    /// Without a case, the task is the generic basis.
    type Task = (Path, Option<Case>);
    type Outcome = Split;
    type Finding = (Path, Branch);
    /// Whether the branches rest on chance.
    type Answer = bool;

    fn plan(&self) -> impl Plan<Self> {
        Distinction { cases: self, open: 1, branches: 0, by_chance: false }
    }

    fn solve(&self, (_, case): Self::Task, cancel: &Cancel) -> Result<Split, Error> {
        Ok(match case {
            Some(case) if self.is_factored => self.family.split(&case, cancel)?,
            Some(case) => self.family.split_unfactored(&case, cancel)?,
            None => self.family.generic(cancel)?,
        })
    }
}

struct Distinction<'a> {
    cases: &'a Cases,
    open: usize,
    branches: usize,
    by_chance: bool,
}

impl Plan<Cases> for Distinction<'_> {
    fn start(&mut self, agenda: &mut Agenda<Cases>) -> Result<(), Error> {
        agenda.add((Path::new(), (!self.cases.is_generic).then(Case::default)));
        Ok(())
    }

    fn priority(&self, (path, _): &(Path, Option<Case>)) -> Vec<u64> {
        path.iter().map(|&choice| choice as u64).collect()
    }

    fn absorb(
        &mut self,
        (path, _): (Path, Option<Case>),
        split: Split,
        agenda: &mut Agenda<Cases>,
    ) -> Result<(), Error> {
        let Cases { family, values, .. } = self.cases;
        let is_wanted = |case: &Case| values.as_ref().map_or(Ok(true), |values| family.contains(case, values));
        let below = |choice: usize| [&path[..], &[choice]].concat();
        self.open -= 1;
        self.by_chance |= split.by_chance;
        for (choice, branch) in split.branches.into_iter().enumerate() {
            if is_wanted(&branch.case)? {
                self.branches += 1;
                agenda.report((below(choice), branch));
            }
        }
        for (choice, case) in split.cases.into_iter().enumerate() {
            if is_wanted(&case)? {
                self.open += 1;
                agenda.add((below(choice), Some(case)));
            }
        }
        Ok(())
    }

    fn describe(&self) -> String {
        format!("{} branches, {} cases open", self.branches, self.open)
    }

    fn finish(self) -> Result<bool, Error> {
        Ok(self.by_chance)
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
    let is_factored = stage(runtime.journal()) == STAGE;
    run_with(runtime, family, scope, is_factored, found)
}

/// The same by either step.
pub(crate) fn run_with(
    runtime: &mut Runtime<'_>,
    family: &Family,
    scope: Scope<'_>,
    is_factored: bool,
    found: &mut Found<'_>,
) -> Result<(Vec<Branch>, bool), Error> {
    let values = if let Scope::At(values) = scope { Some(values.to_vec()) } else { None };
    let cases = Cases { family: family.clone(), is_generic: matches!(scope, Scope::Generic), is_factored, values };
    let mut branches = BTreeMap::new();
    let by_chance = descend(runtime, if is_factored { STAGE } else { UNFACTORED }, cases, &mut |(path, branch)| {
        found(&branch)?;
        branches.insert(path, branch);
        Ok(())
    })?;
    Ok((branches.into_values().collect(), by_chance))
}

/// The cases that a finished, stopped or live run has split, by the choices that lead to them.
pub fn splits(journal: &Journal) -> Result<BTreeMap<Vec<usize>, (Case, Split)>, Error> {
    let mut splits = BTreeMap::new();
    for_each_finished(journal, stage(journal), |task, split| {
        let (path, case): (Path, Option<Case>) = decode(task)?;
        splits.insert(path, (case.unwrap_or_default(), decode(split)?));
        Ok(())
    })?;
    Ok(splits)
}

/// The branches of those cases, in the order in which they were found.
pub fn branches(journal: &Journal) -> Result<Vec<Branch>, Error> {
    let mut branches = Vec::new();
    for_each_finished(journal, stage(journal), |_, split| {
        decode(split).map(|split: Split| branches.extend(split.branches))
    })?;
    Ok(branches)
}
