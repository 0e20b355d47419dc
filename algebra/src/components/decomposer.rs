//! The levels of a decomposition, and one step within a level.

use serde::{Deserialize, Serialize};

use super::branch::Branch;
use super::component::{Component, Outcome, Prime};
use super::problem::Problem;
use super::step::Step;
use super::workspace::Workspace;
use crate::extension::Extension;
use crate::f4::{Method, System};
use crate::{Cancel, Error};

/// After so many word operations, some hundredths of a second, a step hands back the branches that it has not begun.
const STEP: usize = 1 << 25;

/// An ideal that is to be decomposed. Its steps depend on their arguments alone.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Decomposer {
    pub(super) problem: Problem,
    pub(super) method: Method,
}

/// All minimal primes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Decomposition {
    /// By descending dimension, and then by ascending degree.
    pub components: Vec<Component>,
    /// Whether a basis was lifted from primes without a proof.
    pub by_chance: bool,
}

impl Decomposer {
    /// For an ideal of a commutative ring, with the generators of the `extension` as its last variables.
    pub fn new(system: &System, extension: &Extension, method: Method, cancel: &Cancel) -> Result<Decomposer, Error> {
        Ok(Decomposer { problem: Problem::new(system, extension, cancel)?, method })
    }

    pub(super) fn workspace<'a>(&self, limit: usize, cancel: &'a Cancel) -> Workspace<'a> {
        Workspace::new(&self.problem.system, &self.method, limit, cancel)
    }

    /// Works on a branch for a short while, or for as long as one basis takes. All primes above its level are `known`.
    pub fn step(&self, branch: Branch, known: &[Prime], cancel: &Cancel) -> Result<Outcome, Error> {
        self.step_in(branch, known, &mut self.workspace(usize::MAX, cancel))
    }

    fn step_in(&self, branch: Branch, known: &[Prime], workspace: &mut Workspace<'_>) -> Result<Outcome, Error> {
        let level = branch.level();
        let start = workspace.work;
        let mut step = Step { problem: &self.problem, known, level, workspace, outcome: Outcome::default() };
        let mut later = Vec::new();
        step.advance(branch)?;
        while step.workspace.work - start < STEP
            && let Some(branch) = step.outcome.branches.pop()
        {
            if branch.level() < level { later.push(branch) } else { step.advance(branch)? }
        }
        step.outcome.branches.extend(later);
        Ok(Outcome { by_chance: step.workspace.by_chance, ..step.outcome })
    }

    /// Goes down the levels. `complete` takes [steps](Decomposer::step) on the branches of one, with the primes that are
    /// known, until only lower branches are left. `found` gets the components in their final order.
    pub fn decompose<E>(
        &self,
        mut complete: impl FnMut(usize, Vec<Branch>, &[Prime]) -> Result<Outcome, E>,
        mut found: impl FnMut(&Component) -> Result<(), E>,
    ) -> Result<Decomposition, E> {
        let mut all = Outcome { branches: vec![self.problem.root()], ..Outcome::default() };
        while let Some(level) = all.branches.iter().map(Branch::level).max() {
            let branches = all.branches.extract_if(.., |branch| branch.level() == level).collect();
            let mut outcome = complete(level, branches, &all.primes)?;
            outcome.components.sort_by(Component::compare);
            outcome.components.iter().try_for_each(&mut found)?;
            all.absorb(outcome);
        }
        Ok(Decomposition { components: all.components, by_chance: all.by_chance })
    }

    /// The whole decomposition on this thread, unless it takes more than `limit` word operations.
    pub(crate) fn run_within(&self, limit: usize, cancel: &Cancel) -> Result<Option<Decomposition>, Error> {
        let mut workspace = self.workspace(limit, cancel);
        let complete = |level, mut branches: Vec<Branch>, known: &[Prime]| {
            let mut all = Outcome::default();
            while let Some(branch) = branches.pop() {
                let mut outcome = self.step_in(branch, known, &mut workspace)?;
                branches.extend(outcome.branches.extract_if(.., |branch| branch.level() == level));
                all.absorb(outcome);
            }
            Ok(all)
        };
        match self.decompose(complete, |_| Ok(())) {
            Err(Error::Size) if workspace.work > limit => Ok(None),
            decomposition => decomposition.map(Some),
        }
    }
}
