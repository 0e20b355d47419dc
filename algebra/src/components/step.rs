//! One branch: it is dropped, put off to a lower level, split, or found to be prime.

use super::branch::Branch;
use super::component::{Component, Outcome, Prime};
use super::generic::{Arrangement, GenericFibre, Verdict, independent};
use super::ideal::Ideal;
use super::problem::Problem;
use super::projection::{Finding, Projection, project};
use super::slices::{Degrees, Slice, slice};
use super::workspace::Workspace;
use super::{Poly, finite};
use crate::Error;
use crate::f4::{Basis, EASY};

/// The most terms of a basis element that is factored, and the same if linear algebra can do without.
const MAX_FACTORED: usize = 1000;
const MAX_FACTORED_FINITE: usize = 24;
/// A projection whose divisors have more terms waits for the slices, which may be cheaper.
const SHORT_DIVISOR: usize = 12;

pub struct Step<'a, 'w> {
    pub problem: &'a Problem,
    pub known: &'a [Prime],
    pub level: usize,
    pub workspace: &'a mut Workspace<'w>,
    pub outcome: Outcome,
}

/// A branch with its ideal, which has the dimension of the level.
struct Case {
    branch: Branch,
    ideal: Ideal,
    /// Whether the ideal has grown since its basis was factored.
    has_grown: bool,
}

impl Step<'_, '_> {
    fn push(&mut self, branches: impl IntoIterator<Item = Branch>) {
        self.outcome.branches.extend(branches.into_iter().filter(|branch| branch.least <= branch.greatest));
    }

    /// Puts a branch back with its basis.
    fn postpone(&mut self, mut branch: Branch, ideal: Ideal) {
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
        branch.nonzero.iter().try_fold(false, |any, h| Ok(any || ideal.contains(h, cancel)?))
    }

    fn accept(&mut self, branch: &Branch, prime: Ideal) -> Result<(), Error> {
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
        match self.workspace.attempt(system.clone(), 4 * EASY)? {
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
            || crate::groebner::normal_form(&self.workspace.ring, f, &problem.relations, cancel)?.is_empty()
        {
            return Ok(false);
        }
        for (factor, _) in problem.factors(f, self.workspace)? {
            self.outcome.components.extend(problem.component(&[factor], self.workspace)?);
        }
        Ok(true)
    }

    pub fn advance(&mut self, mut branch: Branch) -> Result<(), Error> {
        let cancel = self.workspace.cancel;
        self.workspace.spend(0)?;
        self.workspace.note_irreducible(branch.equations.iter().chain(&branch.nonzero));
        let basis = match branch.basis.take() {
            None if self.hypersurface(&branch)? => None,
            None => self.complete(&mut branch)?,
            known => known,
        };
        let Some(ideal) = basis.map(|basis| Ideal::new(basis, cancel)).transpose()?.flatten() else { return Ok(()) };
        if self.is_void(&branch, &ideal)? {
            return Ok(());
        }
        if ideal.dimension < self.level {
            self.postpone(branch, ideal);
            return Ok(());
        }
        if ideal.is_linear() {
            return self.accept(&branch, ideal);
        }
        for h in std::mem::take(&mut branch.nonzero) {
            let rest = Some(ideal.remainder(&h, cancel)?).filter(|rest| rest.len() <= h.len());
            self.workspace.distinct_factors(&rest.unwrap_or(h))?.iter().for_each(|factor| branch.exclude(factor));
        }
        branch.implied = ideal.polynomials().to_vec();
        let most_terms = if ideal.dimension == 0 { MAX_FACTORED_FINITE } else { MAX_FACTORED };
        if self.split_by_factors(&mut branch, ideal.polynomials(), most_terms)? {
            return Ok(());
        }
        if ideal.dimension > 0 {
            return self.decide(Case { branch, ideal, has_grown: false });
        }
        for part in finite::split(&ideal, self.workspace)? {
            let Some(part_ideal) = Ideal::new(part.basis, cancel)? else { continue };
            if part.is_prime { self.accept(&branch, part_ideal)? } else { self.postpone(branch.clone(), part_ideal) }
        }
        Ok(())
    }

    /// Inverts irreducible polynomials. The components on which one vanishes become branches of their own. Returns the
    /// rest, unless it has left the level.
    fn localise(&mut self, mut case: Case, divisors: &[Poly]) -> Result<Option<Case>, Error> {
        let mut divisors = divisors.to_vec();
        divisors.sort_by_key(|h| !case.branch.nonzero.contains(h));
        for h in divisors {
            if let Some(basis) = case.ideal.saturation(&h, self.workspace)? {
                let rest = Ideal::new(basis, self.workspace.cancel)?;
                if !case.branch.nonzero.contains(&h) {
                    let mut part = case.branch.with(h.clone());
                    let is_whole = |rest: &Ideal| rest.dimension == self.level && rest.degree == case.ideal.degree;
                    part.greatest -= usize::from(rest.as_ref().is_some_and(is_whole));
                    self.push([part]);
                }
                let Some(rest) = rest else { return Ok(None) };
                case.branch.implied = rest.polynomials().to_vec();
                case.ideal = rest;
                case.has_grown = true;
            }
            case.branch.exclude(&h);
            if case.ideal.dimension < self.level {
                self.postpone(case.branch, case.ideal);
                return Ok(None);
            }
        }
        Ok(Some(case))
    }

    /// The same, but an ideal that has grown starts again, as its basis may have factors now.
    fn localise_unchanged(&mut self, case: Case, divisors: &[Poly]) -> Result<Option<Case>, Error> {
        match self.localise(case, divisors)? {
            Some(case) if case.has_grown => {
                self.postpone(case.branch, case.ideal);
                Ok(None)
            }
            case => Ok(case),
        }
    }

    /// Follows a projection. Returns the case if that leads nowhere.
    fn follow(&mut self, case: Case, projection: &Projection) -> Result<Option<Case>, Error> {
        match &projection.finding {
            Finding::Prime => {
                if let Some(case) = self.localise(case, &projection.divisors)? {
                    self.accept(&case.branch, case.ideal)?;
                }
            }
            Finding::Factors(factors) => {
                if let Some(case) = self.localise_unchanged(case, &projection.divisors)? {
                    self.push(case.branch.cases(factors.clone()));
                }
            }
            Finding::Nothing => {
                let variables = (0..self.workspace.variables()).map(|variable| self.workspace.variable(variable));
                let mut divisors = Vec::from_iter(variables.filter(|x| !case.ideal.polynomials().contains(x)));
                let is_short = |h: &&Poly| h.len() <= SHORT_DIVISOR && (h.len() > 1 || h.degree() > 1);
                divisors.extend(projection.divisors.iter().filter(is_short).cloned());
                divisors.retain(|h| !case.branch.nonzero.contains(h));
                return self.localise_unchanged(case, &divisors);
            }
        }
        Ok(None)
    }

    /// Removes the associated primes that are of no interest: those with an element that is not zero, or with one of
    /// the field, and those of this level that contain a known prime. Returns the case if there are none.
    fn prune(&mut self, case: Case) -> Result<Option<Case>, Error> {
        let cancel = self.workspace.cancel;
        let nonzero = case.branch.nonzero.clone();
        let Some(mut case) = self.localise_unchanged(case, &nonzero)? else { return Ok(None) };
        let mut divisors = Vec::new();
        if !self.problem.transcendental.is_empty() {
            let arrangement = Arrangement::new(self.workspace.variables(), &self.problem.transcendental);
            let basis = self.workspace.basis(arrangement.system(&case.ideal.system)?)?;
            divisors = GenericFibre::new(arrangement, &basis)?.divisors(self.workspace)?;
            divisors.retain(|h| !nonzero.contains(h));
            divisors.iter().for_each(|h| case.branch.exclude(h));
        }
        for prime in self.known {
            let meet = self.workspace.image(&case.ideal.with(&prime.0));
            let Some(meet) = self.workspace.within(&meet, 16 * EASY)? else { continue };
            if meet.hilbert_series(cancel)?.dimension_and_degree().is_some_and(|size| size.0 == self.level) {
                let remainders = case.ideal.basis.normal_forms(&prime.0, cancel)?;
                let least = remainders.iter().filter(|f| !f.is_empty()).min_by_key(|f| (f.degree(), f.len()));
                divisors.extend(least.map(|f| self.workspace.distinct_factors(f)).transpose()?.unwrap_or_default());
                break;
            }
        }
        self.localise_unchanged(case, &divisors)
    }

    /// Splits the case if an equation is reducible over the extension.
    fn split_over_extension(&mut self, case: Case) -> Result<Option<Case>, Error> {
        let cancel = self.workspace.cancel;
        let Case { branch, ideal, .. } = &case;
        let is_candidate = |f: &&Poly| f.len() <= MAX_FACTORED_FINITE && !self.problem.relations.is_empty();
        for f in branch.equations.iter().chain(ideal.polynomials()).filter(is_candidate) {
            let f = &crate::groebner::normal_form(&self.workspace.ring, f, &self.problem.relations, cancel)?;
            if f.terms().all(|term| term.1[..self.problem.variables()].iter().sum::<u32>() <= 1) {
                continue;
            }
            let mut factors = Vec::new();
            for (factor, _) in self.problem.factors(f, self.workspace)? {
                let own = self.workspace.distinct_factors(&factor)?;
                factors.extend(Vec::from_iter(own.into_iter().filter(|h| !factors.contains(h))));
            }
            if factors.len() > 1 && ideal.basis.normal_forms(&factors, cancel)?.iter().all(|f| !f.is_empty()) {
                self.push(case.branch.cases(factors));
                return Ok(None);
            }
        }
        Ok(Some(case))
    }

    /// Sets of independent variables, the likeliest first. No rule tells over which a basis is cheapest.
    fn arrangements(&mut self, ideal: &Ideal, solved: &[usize]) -> Result<Vec<Arrangement>, Error> {
        let variables = self.workspace.variables();
        let height = |v: usize| ideal.polynomials().iter().flat_map(Poly::terms).map(|term| term.1[v]).max();
        let descending = Vec::from_iter((0..variables).rev());
        let mut preferences = vec![descending; 3];
        preferences[1].sort_by_cached_key(|&v| (solved.contains(&v), std::cmp::Reverse(height(v))));
        preferences[2].reverse();
        let mut arrangements = Vec::new();
        for preference in preferences {
            let free = independent(ideal, &preference, self.workspace.cancel)?;
            let arrangement = Arrangement::new(variables, &free);
            arrangements.extend((!arrangements.contains(&arrangement)).then_some(arrangement));
        }
        Ok(arrangements)
    }

    /// Whether slices prove the ideal prime, each within `limit`. Without `degrees` they are known to be useless.
    fn slices_prove(
        &mut self,
        case: &Case,
        free: &[usize],
        degrees: &mut Option<Degrees>,
        round: usize,
    ) -> Result<bool, Error> {
        let is_unmixed = case.branch.equations.len() + case.branch.fresh.len() == case.ideal.codimension();
        while let Some(own) = degrees.as_mut().filter(|own| !own.is_prime() && !own.is_stalled(5 + 2 * round)) {
            match slice(&case.ideal, free, is_unmixed, limit(round + 2), self.workspace)? {
                Slice::Fibre(fibre) => own.meet(&fibre, self.workspace)?,
                Slice::Special => own.idle += 1,
                Slice::Useless => *degrees = None,
                Slice::TooLong => break,
            }
        }
        Ok(degrees.as_ref().is_some_and(Degrees::is_prime))
    }

    /// A case of positive dimension whose basis has no factors.
    fn decide(&mut self, case: Case) -> Result<(), Error> {
        let projection = project(&case.ideal, &case.branch.equations, &case.branch.nonzero, self.workspace)?;
        let is_short = projection.divisors.iter().all(|h| h.len() <= SHORT_DIVISOR);
        if is_short && !matches!(projection.finding, Finding::Nothing) {
            return self.follow(case, &projection).map(drop);
        }
        let Some(case) = self.prune(case)? else { return Ok(()) };
        let arrangements = self.arrangements(&case.ideal, &projection.solved)?;
        let free = arrangements[0].free();
        let mut degrees = Degrees::new(&case.ideal.degree);
        if self.slices_prove(&case, free, &mut degrees, 0)? {
            return self.accept(&case.branch, case.ideal);
        }
        let Some(case) = self.follow(case, &projection)? else { return Ok(()) };
        let Some(case) = self.split_over_extension(case)? else { return Ok(()) };
        for round in 0.. {
            for arrangement in &arrangements {
                let system = arrangement.system(&case.ideal.system)?;
                let image = self.workspace.image(&system);
                if let Some(basis) = self.workspace.within(&image, limit(round))? {
                    let basis = if system.is_rational() { self.workspace.basis(system)? } else { basis };
                    return self.decide_over(case, &GenericFibre::new(arrangement.clone(), &basis)?);
                }
            }
            if self.slices_prove(&case, free, &mut degrees, round + 1)? {
                break;
            }
        }
        self.accept(&case.branch, case.ideal)
    }

    /// The same with its generic fibre.
    fn decide_over(&mut self, mut case: Case, fibre: &GenericFibre) -> Result<(), Error> {
        let is_field = fibre.is_field(self.workspace)?;
        if !is_field {
            let mut elements = fibre.elements(self.workspace)?;
            elements.sort_by_key(Poly::len);
            for f in elements.iter().filter(|f| f.len() <= MAX_FACTORED) {
                let factors = self.workspace.distinct_factors(f)?;
                if case.ideal.basis.normal_forms(&factors, self.workspace.cancel)?.iter().all(|f| !f.is_empty()) {
                    self.push(case.branch.cases(factors));
                    return Ok(());
                }
            }
        }
        let mut divisors = fibre.divisors(self.workspace)?;
        divisors.retain(|h| !case.branch.nonzero.contains(h));
        case = match if is_field { self.localise(case, &divisors)? } else { self.localise_unchanged(case, &divisors)? }
        {
            Some(case) => case,
            None => return Ok(()),
        };
        match if is_field { Verdict::Prime } else { fibre.decide(&case.ideal, self.workspace)? } {
            Verdict::Prime => self.accept(&case.branch, case.ideal)?,
            Verdict::Factors(factors) => {
                case.branch.least = self.level;
                for (place, factor) in factors.iter().enumerate() {
                    let mut part = case.branch.with(factor.clone());
                    for other in (0..factors.len()).filter(|&other| other != place) {
                        self.workspace.distinct_factors(&factors[other])?.iter().for_each(|h| part.exclude(h));
                    }
                    self.push([part]);
                }
            }
        }
        Ok(())
    }
}

/// The work that a method gets in a round of a race.
fn limit(round: usize) -> usize {
    EASY.saturating_mul(4usize.saturating_pow(round as u32))
}
