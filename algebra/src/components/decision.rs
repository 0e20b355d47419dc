//! A branch of positive dimension whose basis has no factors: the search for a zero divisor, or a proof that it is prime.

use super::Poly;
use super::branch::Branch;
use super::generic::{Arrangement, GenericFibre, Verdict, independent};
use super::ideal::Ideal;
use super::projection::{Finding, Projection, project};
use super::slices::{Degrees, Slice, slice};
use super::step::{MAX_FACTORED, MAX_FACTORED_FINITE, Step};
use crate::Error;
use crate::f4::EASY;
use crate::groebner::normal_form;

/// A projection whose divisors have more terms waits for the slices, which may be cheaper.
const SHORT_DIVISOR: usize = 12;
/// The last round of a race has no limit in practice, so a basis fails there only by its degree.
const ROUNDS: usize = 20;

/// A branch with its ideal, which has the dimension of the level.
struct Case {
    branch: Branch,
    ideal: Ideal,
    /// Whether the ideal has grown since its basis was factored.
    has_grown: bool,
}

impl Step<'_, '_> {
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
            let f = &normal_form(&self.workspace.ring, f, &self.problem.relations, cancel)?;
            if f.terms().all(|term| term.1[..self.problem.variables()].iter().sum::<u32>() <= 1) {
                continue;
            }
            let mut factors = Vec::new();
            for (factor, _) in self.problem.factors(f, self.workspace)? {
                let own = self.workspace.distinct_factors(&factor)?;
                factors.extend(Vec::from_iter(own.into_iter().filter(|h| !factors.contains(h))));
            }
            if factors.len() > 1 && !ideal.contains_any(&factors, cancel)? {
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

    /// Whether slices prove the ideal prime, each within the limit of a round. Without `degrees` they are known to be useless.
    fn slices_prove(
        &mut self,
        case: &Case,
        free: &[usize],
        degrees: &mut Option<Degrees>,
        round: usize,
    ) -> Result<bool, Error> {
        if case.ideal.degree.to_i64().is_none_or(|degree| (degree as usize).saturating_pow(3) / 8 > limit(round)) {
            return Ok(false);
        }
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

    /// Replaces a branch by others, or by its prime.
    pub fn advance(&mut self, branch: Branch) -> Result<(), Error> {
        let Some((branch, ideal)) = self.reduce(branch)? else { return Ok(()) };
        let case = Case { branch, ideal, has_grown: false };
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
        for round in 0..ROUNDS {
            for arrangement in &arrangements {
                let system = arrangement.system(&case.ideal.system)?;
                let image = self.workspace.image(&system);
                if let Some(basis) = self.workspace.within(&image, limit(round))? {
                    let basis = if system.is_rational() { self.workspace.basis(system)? } else { basis };
                    return self.decide_over(case, &GenericFibre::new(arrangement.clone(), &basis)?);
                }
            }
            if self.slices_prove(&case, free, &mut degrees, round + 1)? {
                return self.accept(&case.branch, case.ideal);
            }
        }
        Err(Error::Degree)
    }

    /// The same for a case with its generic fibre.
    fn decide_over(&mut self, mut case: Case, fibre: &GenericFibre) -> Result<(), Error> {
        let is_field = fibre.is_field(self.workspace)?;
        if !is_field {
            let mut elements = fibre.elements(self.workspace)?;
            elements.sort_by_key(Poly::len);
            for f in elements.iter().filter(|f| f.len() <= MAX_FACTORED) {
                let factors = self.workspace.distinct_factors(f)?;
                if !case.ideal.contains_any(&factors, self.workspace.cancel)? {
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
