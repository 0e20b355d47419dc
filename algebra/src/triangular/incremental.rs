//! Incremental solving: `Intersect` of Chen and Moreno Maza, "Algorithms for computing triangular decompositions of
//! polynomial systems", in the tasks of Moreno Maza and Xie, "Component-level parallelization of triangular
//! decompositions".
//!
//! A task `[F, T]` stands for the zeros of `F` in the quasi-component of the regular chain `T`. Its chains cover those,
//! and lie in the zeros of `F` on the closure. One polynomial of `F` is taken at a time. Its resultants go down the chain,
//! and are factored; on the way back up, the same subresultant chains give the regular gcds.

use super::chain::{Chain, Gcd, Splitter, element};
use super::fibre::Saturation;
use super::recursive::{Domain, Nested, ONE};
use super::state::Goal::{self, Adjoin, Avoid, Cone, Holds, Meet, Vanish};
use super::state::State;
use super::subresultants::resultant_degree;
use super::tower::from;
use crate::Error;

/// The branch of a later factor avoids the earlier ones that have at most so many terms.
const MAX_AVOIDED: usize = 8;

impl State {
    /// Those on which `f` is zero, or those on which it is not.
    fn parts(&self, f: &Nested, zero: bool, splitter: &mut Splitter<'_>) -> Result<Vec<State>, Error> {
        let parts = splitter.regularize(f, self.chain.clone())?.into_iter().filter(|part| part.0 == zero);
        Ok(parts.map(|part| self.then(part.1, [])).collect())
    }

    /// `f` reduced by the elements that cannot make it grow, and whose initials are units.
    fn simplified(&self, f: &Nested, domain: &Domain<'_>) -> Result<Nested, Error> {
        let chain = from(&self.chain, f.variable());
        let finite = domain.finite_part(chain);
        let is_short = |t: &&Nested| t.keeps_degree() || (t.initial().is_number() && t.terms() <= 2);
        let mut short = chain[finite.len()..].iter().rev().filter(is_short);
        Ok(domain.normal(&domain.reduce(&short.try_fold(f.clone(), |f, t| domain.remainder(&f, t))?, finite)?))
    }

    fn vanish(&self, f: &Nested, splitter: &mut Splitter<'_>) -> Result<Vec<State>, Error> {
        let domain = splitter.domain;
        if domain.is_constant(f) || domain.is_finite(&self.chain, f.variable()) {
            return self.parts(f, true, splitter);
        }
        let mut f = self.simplified(f, domain)?;
        if domain.is_constant(&f) || domain.is_finite(&self.chain, f.variable()) {
            return self.parts(&f, true, splitter);
        }
        // Resultants are full of factors of initials, which do not vanish here.
        for h in self.nonzero() {
            f = domain.without(f, h)?;
        }
        let factors = splitter.factors(&f)?;
        let saturation = Saturation::new(from(&self.chain, f.variable()), domain)?;
        for factor in &factors {
            if saturation.contains(factor)? {
                return Ok(vec![self.clone()]);
            }
        }
        if let [factor] = &factors[..]
            && *factor == domain.normal(&f)
            && !domain.is_finite(&self.chain, factor.variable())
        {
            return self.intersect(factor, &saturation, splitter);
        }
        let branch = |(place, factor): (usize, &Nested)| {
            let earlier = factors[..place].iter().filter(|h| h.terms() <= MAX_AVOIDED && factor.terms() <= MAX_AVOIDED);
            self.then(self.chain.clone(), earlier.cloned().map(Avoid).chain([Vanish(factor.clone())]))
        };
        Ok(factors.iter().enumerate().map(branch).collect())
    }

    /// The same for a factor that is not in the `saturation` of the chain up to its main variable.
    fn intersect(
        &self,
        f: &Nested,
        saturation: &Saturation<'_>,
        splitter: &mut Splitter<'_>,
    ) -> Result<Vec<State>, Error> {
        let domain = splitter.domain;
        let variable = f.variable();
        let Some(t) = element(&self.chain, variable) else {
            let mut states = Vec::new();
            for (is_zero, part) in splitter.regularize(f.initial(), self.chain.clone())? {
                if is_zero {
                    states.push(self.then(part, [Vanish(f.tail())]));
                    continue;
                }
                states.push(self.then(part.clone(), [Vanish(f.tail()), Vanish(f.initial().clone())]));
                states.push(self.then(part, []).below(variable, [Adjoin(f.clone())]));
            }
            return Ok(states);
        };
        // A gcd has long coefficients. To find the points of a curve, an equation that it came from will do.
        let lower = from(&self.chain, variable + 1);
        let is_curve = domain.dimension(saturation.chain) == variable + 1;
        let shorter = self.known(variable).min_by_key(|g| resultant_degree(f, g));
        if let Some(g) = shorter.filter(|g| is_curve && 3 * resultant_degree(f, g) < 2 * resultant_degree(f, t)) {
            let resultant = splitter.subresultant(f, g, 0)?;
            if domain.is_surely_regular(&resultant, lower)? {
                return Ok(vec![self.below(variable, [Vanish(f.clone()), Adjoin(t.clone()), Vanish(resultant)])]);
            }
        }
        let resultant = splitter.subresultant(f, t, 0)?;
        let state = self.below(variable, [Meet(f.clone(), t.clone(), 1), Vanish(resultant)]);
        Ok(vec![if t.degree() > 1 { state.knowing([f, t]) } else { state }])
    }

    /// Adjoins the regular gcd of `f` and `t`, whose principal subresultant coefficients below `index` vanish.
    fn meet(&self, f: &Nested, t: &Nested, index: usize, splitter: &mut Splitter<'_>) -> Result<Vec<State>, Error> {
        let domain = splitter.domain;
        if index == t.degree() {
            return Ok(vec![self.then(self.chain.clone(), [Adjoin(t.clone())])]);
        }
        let mut states = Vec::new();
        for (_, chain) in splitter.regularize(t.initial(), self.chain.clone())?.into_iter().filter(|part| !part.0) {
            if index > 1 && domain.is_tower(&chain, t.variable() + 1) {
                // Above points Euclid's algorithm is cheaper than further subresultants.
                let t = domain.tidy(t, &chain)?;
                for (gcd, part) in splitter.gcd(f, &t, chain)? {
                    match gcd {
                        Gcd::Whole => states.push(self.then(part, [Adjoin(t.clone())])),
                        Gcd::Factor(gcd) => states.push(self.then(part, [Adjoin(gcd)])),
                        Gcd::Trivial => {}
                    }
                }
                continue;
            }
            let gcd = splitter.subresultant(f, t, index)?;
            let next = || Meet(f.clone(), t.clone(), index + 1);
            for (is_zero, part) in splitter.regularize(gcd.initial(), chain)? {
                if is_zero {
                    states.push(self.then(part, [next()]));
                    continue;
                }
                if !domain.is_finite(&part, gcd.initial().variable()) {
                    states.push(self.then(part.clone(), [next(), Vanish(gcd.initial().clone())]));
                }
                states.push(self.then(part, [Adjoin(gcd.clone())]));
            }
        }
        Ok(states)
    }

    fn adjoin(&self, t: &Nested, splitter: &mut Splitter<'_>) -> Result<Vec<State>, Error> {
        let domain = splitter.domain;
        let mut states = Vec::new();
        for (_, chain) in splitter.regularize(t.initial(), self.chain.clone())?.into_iter().filter(|part| !part.0) {
            let t = domain.tidy(t, &chain)?;
            let is_monic = domain.is_tower(&chain, t.variable() + 1);
            let is_plain = t.degree() == 1 || (is_monic && t.numbers(t.variable()).is_none());
            let factors = if is_plain { vec![t.clone()] } else { splitter.factors(&t)? };
            if factors.len() > 1 || factors[0].degree() < t.degree() {
                states.extend(factors.into_iter().map(|factor| self.then(chain.clone(), [Adjoin(factor)])));
            } else {
                states.extend(self.adjoin_squarefree(&t, chain, splitter)?);
            }
        }
        Ok(states)
    }

    /// The same if the initial is regular, and `t` is tidy.
    fn adjoin_squarefree(&self, t: &Nested, chain: Chain, splitter: &mut Splitter<'_>) -> Result<Vec<State>, Error> {
        let domain = splitter.domain;
        let is_monic = domain.is_tower(&chain, t.variable() + 1);
        let extended = |chain: &[Nested]| {
            let t = if is_monic { domain.reduce(t, chain)? } else { t.clone() };
            Ok::<_, Error>(self.then([chain, &[t]].concat(), []))
        };
        let derivative = domain.derivative(t);
        let whole = extended(&chain)?;
        if t.degree() == 1 || (!is_monic && domain.is_surely_regular(&derivative, &whole.chain)?) {
            return Ok(vec![whole]);
        }
        let mut states = Vec::new();
        for (gcd, part) in splitter.gcd(&derivative, t, chain)? {
            let Gcd::Factor(factor) = gcd else {
                let state = extended(&part)?;
                states.push(State { is_inseparable: state.is_inseparable || matches!(gcd, Gcd::Whole), ..state });
                continue;
            };
            states.push(self.then(part.clone(), [Adjoin(splitter.cofactor(t, &factor, &part)?)]));
            if *factor.initial() != ONE {
                states.push(self.then(part.clone(), [Adjoin(t.clone()), Vanish(factor.initial().clone())]));
            }
            states.extend((!domain.is_tame(t)).then(|| self.then(part, [Adjoin(factor)])));
        }
        Ok(states)
    }

    fn pursue(&self, goal: &Goal, splitter: &mut Splitter<'_>) -> Result<Vec<State>, Error> {
        let mut states = match goal {
            Vanish(f) => self.vanish(f, splitter)?,
            Adjoin(t) => self.adjoin(t, splitter)?,
            Avoid(h) => self.parts(h, false, splitter)?,
            Meet(f, t, index) => self.meet(f, t, *index, splitter)?,
            Cone(variable) => vec![self.cone(*variable, splitter.domain)],
            Holds(_) => vec![self.clone()],
        };
        let domain = splitter.domain;
        let gaps = splitter.gaps.drain(..).filter(|(initial, chain)| !domain.is_finite(chain, initial.variable()));
        states.extend(gaps.map(|(initial, chain)| self.then(chain, [goal.clone(), Vanish(initial)])));
        Ok(states)
    }

    /// The paper's `SplitByHeight`: works on until each part is solved, or has a longer chain and a further equation of
    /// the input before it. Chains that would be longer than `max_height` are dropped.
    pub fn split_by_height(self, max_height: usize, domain: &Domain<'_>) -> Result<Vec<State>, Error> {
        let height = self.height();
        let depth = self.depth();
        let mut splitter = Splitter::new(domain);
        let mut done = Vec::new();
        let mut pending = vec![self];
        while let Some(mut state) = pending.pop() {
            domain.cancel.check()?;
            if state.height() > max_height || state.is_plainly_empty(domain) {
                continue;
            }
            let is_last = state.depth() == 0;
            let is_due = is_last || state.height() == height || state.is_lifting() || state.depth() >= depth;
            match state.goals.pop_if(|_| is_due) {
                Some(goal) => pending.extend(state.pursue(&goal, &mut splitter)?),
                None => done.push(state),
            }
        }
        Ok(done)
    }
}
