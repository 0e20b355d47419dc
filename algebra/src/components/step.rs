//! One branch: its basis, and whether it is dropped, put off to a lower level, or split by factors.

use super::branch::Branch;
use super::component::{Component, Outcome, Prime};
use super::ideal::Ideal;
use super::problem::Problem;
use super::workspace::Workspace;
use super::{Poly, finite};
use crate::Error;
use crate::f4::Basis;
use crate::groebner::normal_form;

/// The most terms of a basis element that is factored, and the same if linear algebra can do without.
pub const MAX_FACTORED: usize = 1000;
pub const MAX_FACTORED_FINITE: usize = 24;

pub struct Step<'a, 'w> {
    pub problem: &'a Problem,
    pub known: &'a [Prime],
    pub level: usize,
    pub workspace: &'a mut Workspace<'w>,
    pub outcome: Outcome,
}

impl Step<'_, '_> {
    pub fn push(&mut self, branches: impl IntoIterator<Item = Branch>) {
        self.outcome.branches.extend(branches.into_iter().filter(|branch| branch.least <= branch.greatest));
    }

    /// Puts a branch back with its basis.
    pub fn postpone(&mut self, mut branch: Branch, ideal: Ideal) {
        branch.greatest = ideal.dimension;
        branch.implied = Vec::new();
        branch.basis = Some(ideal.basis);
        self.push([branch]);
    }

    /// Whether no minimal prime of the branch can contain `ideal`.
    fn is_void(&self, branch: &Branch, ideal: &Ideal) -> Result<bool, Error> {
        let cancel = self.workspace.cancel;
        if ideal.dimension < branch.least || self.problem.has_unit(ideal.polynomials(), self.workspace)? {
            return Ok(true);
        }
        for prime in self.known {
            if ideal.contains_all(&prime.0, cancel)? {
                return Ok(true);
            }
        }
        ideal.contains_any(&branch.nonzero, cancel)
    }

    pub fn accept(&mut self, branch: &Branch, prime: Ideal) -> Result<(), Error> {
        if self.is_void(branch, &prime)? {
            return Ok(());
        }
        let component = if self.problem.extension.is_prime_field() {
            let basis = self.problem.converted(prime.polynomials().to_vec(), self.workspace)?;
            Some(Component { basis, dimension: prime.dimension, degree: prime.degree })
        } else {
            self.problem.component(prime.polynomials(), self.workspace)?
        };
        self.outcome.primes.extend(component.is_some().then_some(Prime(prime.system.generators)));
        self.outcome.components.extend(component);
        Ok(())
    }

    /// Replaces the branch by others if one of these `elements` of its ideal is reducible. No lead of theirs divides
    /// another's, so that a factor is something new.
    fn split_by_factors(&mut self, branch: &mut Branch, elements: &[Poly], most_terms: usize) -> Result<bool, Error> {
        let mut best = None::<Vec<Poly>>;
        let mut is_enlarged = false;
        for f in elements.iter().filter(|f| f.len() <= most_terms) {
            let mut factors = self.workspace.factors(f)?;
            if let [(_, 1)] = factors[..] {
                continue;
            }
            factors.retain(|factor| !branch.nonzero.contains(&factor.0));
            let size = |factors: &[Poly]| (factors.len(), factors.iter().map(Poly::len).sum::<usize>());
            match &factors[..] {
                [] => return Ok(true),
                [(factor, 1)] => branch.implied.push(factor.clone()),
                [(factor, _)] => branch.fresh.push(factor.clone()),
                _ => {
                    let factors = Vec::from_iter(factors.into_iter().map(|factor| factor.0));
                    best = best.into_iter().chain([factors]).min_by_key(|factors| size(factors));
                    continue;
                }
            }
            is_enlarged = true;
        }
        match best {
            _ if is_enlarged => self.push([std::mem::take(branch)]),
            Some(factors) => self.push(std::mem::take(branch).cases(factors)),
            None => return Ok(false),
        }
        Ok(true)
    }

    /// The basis of a branch, unless that has been replaced by others on the way.
    fn complete(&mut self, branch: &mut Branch) -> Result<Option<Basis>, Error> {
        if let Some(parts) = branch.simplify(self.workspace)? {
            self.push(parts);
            return Ok(None);
        }
        if branch.least > branch.greatest || self.problem.has_unit(&branch.equations, self.workspace)? {
            return Ok(None);
        }
        let further = branch.equations.iter().filter(|f| !branch.implied.contains(f));
        let system = self.workspace.zero.with(branch.implied.iter().chain(further).cloned().collect());
        match self.workspace.attempt(system.clone())? {
            Ok(basis) => Ok(Some(basis)),
            Err(elements) => {
                branch.implied.extend(Vec::from_iter(elements.iter().filter(|f| !branch.implied.contains(f)).cloned()));
                match self.split_by_factors(branch, &elements, MAX_FACTORED_FINITE)? {
                    true => Ok(None),
                    false => self.workspace.long_basis(&system).map(Some),
                }
            }
        }
    }

    /// The components of one equation over an extension, which are its factors. False if there are more equations.
    fn hypersurface(&mut self, branch: &Branch) -> Result<bool, Error> {
        let problem = self.problem;
        let is_root = branch.equations.is_empty() && branch.level() == problem.system.variables;
        let [f] = &problem.system.generators[..] else { return Ok(false) };
        let cancel = self.workspace.cancel;
        if !is_root
            || problem.extension.is_prime_field()
            || normal_form(&self.workspace.ring, f, &problem.relations, cancel)?.is_empty()
        {
            return Ok(false);
        }
        for (factor, _) in problem.factors(f, self.workspace)? {
            self.outcome.components.extend(problem.component(&[factor], self.workspace)?);
        }
        Ok(true)
    }

    /// Returns the branch with its ideal if that has the positive dimension of the level, and no factors in its basis.
    pub fn reduce(&mut self, mut branch: Branch) -> Result<Option<(Branch, Ideal)>, Error> {
        let cancel = self.workspace.cancel;
        self.workspace.spend(0)?;
        self.workspace.note_irreducible(branch.equations.iter().chain(&branch.nonzero));
        let basis = match branch.basis.take() {
            None if self.hypersurface(&branch)? => None,
            None => self.complete(&mut branch)?,
            known => known,
        };
        let Some(ideal) = basis.map(|basis| Ideal::new(basis, cancel)).transpose()?.flatten() else { return Ok(None) };
        if self.is_void(&branch, &ideal)? {
            return Ok(None);
        }
        if ideal.dimension < self.level {
            self.postpone(branch, ideal);
            return Ok(None);
        }
        if ideal.is_linear() {
            return self.accept(&branch, ideal).map(|()| None);
        }
        for h in std::mem::take(&mut branch.nonzero) {
            let rest = Some(ideal.remainder(&h, cancel)?).filter(|rest| rest.len() <= h.len());
            self.workspace.distinct_factors(&rest.unwrap_or(h))?.iter().for_each(|factor| branch.exclude(factor));
        }
        branch.implied = ideal.polynomials().to_vec();
        let most_terms = if ideal.dimension == 0 { MAX_FACTORED_FINITE } else { MAX_FACTORED };
        if self.split_by_factors(&mut branch, ideal.polynomials(), most_terms)? {
            return Ok(None);
        }
        if ideal.dimension > 0 {
            return Ok(Some((branch, ideal)));
        }
        for part in finite::split(&ideal, self.workspace)? {
            let Some(part_ideal) = Ideal::new(part.basis, cancel)? else { continue };
            if part.is_prime { self.accept(&branch, part_ideal)? } else { self.postpone(branch.clone(), part_ideal) }
        }
        Ok(None)
    }
}
