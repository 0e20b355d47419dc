//! Incremental solving, as in Moreno Maza and Xie, "Component-level parallelization of triangular decompositions".
//!
//! A task `[F, T]` stands for the zeros of `F` in the quasi-component of the regular chain `T`. Its chains cover those,
//! and lie in the zeros of `F` on the closure. One polynomial of `F` is taken at a time; whatever that leaves undone
//! goes on top of `F`.

use serde::{Deserialize, Serialize};

use super::chain::{Chain, Gcd, Splitter, element, replaced};
use super::recursive::{Domain, Nested};
use super::tower::from;
use crate::Error;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
enum Goal {
    Vanish(Nested),
    /// An element that is above the chain: only points where its initial is not zero count.
    Adjoin(Nested),
    /// The initial of an element by which an equation was reduced. Where that is zero, the equation may not hold.
    Avoid(Nested),
}
use Goal::{Adjoin, Avoid, Vanish};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct State {
    /// The next is last.
    goals: Vec<Goal>,
    pub chain: Chain,
    /// Whether an element with the derivative zero was adjoined, so that the chain may not be squarefree.
    pub is_inseparable: bool,
}

impl State {
    /// Small equations in few variables come first.
    pub fn new(mut equations: Vec<Nested>) -> State {
        equations.sort_by_cached_key(|f| std::cmp::Reverse((std::cmp::Reverse(f.variable()), f.degree(), f.size())));
        State { goals: equations.into_iter().map(Vanish).collect(), chain: Vec::new(), is_inseparable: false }
    }

    /// No chain of its solution is shorter.
    pub fn height(&self) -> usize {
        self.chain.len() + self.goals.iter().filter(|goal| matches!(goal, Adjoin(_))).count()
    }

    pub fn is_solved(&self) -> bool {
        self.goals.is_empty()
    }

    /// Whether its chain has all its elements.
    pub fn is_whole(&self) -> bool {
        self.height() == self.chain.len()
    }

    fn then<const N: usize>(&self, chain: Chain, goals: [Goal; N]) -> State {
        State { goals: [&self.goals[..], &goals].concat(), chain, is_inseparable: self.is_inseparable }
    }

    /// With `new` as the element for its main variable. Those above must then be adjoined again.
    fn inserted(&self, mut chain: Chain, new: Nested) -> State {
        let above = chain.split_off(from(&chain, new.variable()).len());
        let mut state = self.then(Vec::new(), []);
        chain.pop_if(|t| t.variable() == new.variable());
        state.goals.extend(above.into_iter().rev().chain([new]).map(Adjoin));
        State { chain, ..state }
    }

    /// Those on which `f` is zero, or those on which it is not.
    fn parts(&self, f: &Nested, zero: bool, splitter: &mut Splitter<'_>) -> Result<Vec<State>, Error> {
        let parts = splitter.regularize(f, self.chain.clone())?.into_iter().filter(|part| part.0 == zero);
        Ok(parts.map(|part| self.then(part.1, [])).collect())
    }

    fn vanish(&self, f: &Nested, splitter: &mut Splitter<'_>) -> Result<Vec<State>, Error> {
        let domain = splitter.domain;
        let chain = self.chain.clone();
        let again = |g: Nested| Ok(vec![self.then(self.chain.clone(), [Vanish(g)])]);
        if f.is_number() || domain.is_tower(&chain, f.variable()) {
            return self.parts(f, true, splitter);
        }
        let variable = f.variable();
        let lower = from(&chain, f.variable() + 1);
        if let Some(t) = element(&chain, variable).filter(|t| t.degree() <= f.degree()) {
            return Ok(vec![self.then(chain.clone(), [Avoid(t.initial().clone()), Vanish(domain.remainder(f, t)?)])]);
        }
        let ground = lower.iter().take_while(|t| domain.is_tower(lower, t.variable())).count();
        let mut simpler = domain.reduce(f, &lower[..ground])?;
        if !domain.is_tower(&chain, variable + 1) {
            // Resultants are full of factors of initials, which do not vanish here.
            let pending = self.goals.iter().filter_map(|goal| if let Adjoin(t) = goal { Some(t) } else { None });
            simpler = chain.iter().chain(pending).try_fold(simpler, |f, t| domain.without(f, t.initial()))?;
        }
        if simpler.variable() != variable {
            return again(simpler);
        }
        let (content, mut f) = domain.split_content(&simpler)?;
        let mut states = if content.is_number() { Vec::new() } else { again(content)? };
        if domain.is_tame(&f) && !domain.is_tower(&chain, variable + 1) {
            f = domain.squarefree(&f)?;
        }
        let Some(t) = element(&chain, variable).cloned() else {
            for (is_zero, part) in splitter.regularize(f.initial(), chain)? {
                if is_zero {
                    states.push(self.then(part, [Vanish(f.tail())]));
                } else {
                    states.push(self.then(part.clone(), [Vanish(f.tail()), Vanish(f.initial().clone())]));
                    states.push(self.inserted(part, f.clone()));
                }
            }
            return Ok(states);
        };
        if let Some(parts) = self.meet_plainly(&f, &t, domain)? {
            return Ok([states, parts].concat());
        }
        for (gcd, part) in splitter.gcd(&f, &t, chain)? {
            match gcd {
                Gcd::Whole => states.push(self.then(part, [])),
                Gcd::Trivial(resultant) => states.push(self.then(part, [Vanish(f.clone()), Vanish(resultant)])),
                Gcd::Factor(gcd, principal) => {
                    states.push(self.then(part.clone(), [Vanish(f.clone()), Vanish(principal)]));
                    states.push(self.inserted(part, gcd));
                }
            }
        }
        Ok(states)
    }

    /// Intersects `f` with the element `t`, if they have a common factor or are curves above no other element.
    fn meet_plainly(&self, f: &Nested, t: &Nested, domain: &Domain<'_>) -> Result<Option<Vec<State>>, Error> {
        let chain = &self.chain;
        let common = domain.gcd(f, t)?;
        if domain.is_tower(chain, t.variable() + 1) {
            return Ok(None);
        } else if let Some([f, t]) = domain
            .divide(f, &common)
            .zip(domain.divide(t, &common))
            .map(<[_; 2]>::from)
            .filter(|_| common.variable() == t.variable())
        {
            return Ok(Some(vec![self.then(replaced(chain, common), []), self.then(replaced(chain, t), [Vanish(f)])]));
        }
        let lowest = if from(chain, t.variable() + 1).is_empty() { domain.lowest_subresultants(t, f)? } else { None };
        Ok(lowest.map(|[resultant, linear]| {
            let mut simple = self.inserted(chain.clone(), linear.clone());
            simple.goals.extend([Avoid(t.initial().clone()), Vanish(resultant.clone())]);
            let mut multiple = self.then(Vec::new(), [Vanish(f.clone())]).inserted(chain.clone(), t.clone());
            multiple.goals.extend([Vanish(linear.initial().clone()), Vanish(resultant)]);
            vec![simple, multiple]
        }))
    }

    fn adjoin(&self, t: &Nested, splitter: &mut Splitter<'_>) -> Result<Vec<State>, Error> {
        let domain = splitter.domain;
        let mut states = Vec::new();
        for (_, chain) in splitter.regularize(t.initial(), self.chain.clone())?.into_iter().filter(|part| !part.0) {
            let t = match domain.is_tower(&chain, t.variable() + 1).then(|| domain.monic(t, &chain)).transpose()? {
                None => t.clone(),
                Some(Ok(monic)) => monic.expect("the initial is regular"),
                Some(Err(factor)) => {
                    states.extend(domain.split(&chain, factor)?.map(|part| self.then(part, [Adjoin(t.clone())])));
                    continue;
                }
            };
            let extended = |chain: &[Nested]| {
                let t = if domain.is_tower(chain, t.variable() + 1) { domain.reduce(&t, chain)? } else { t.clone() };
                Ok::<_, Error>(self.then([chain, &[t]].concat(), []))
            };
            let derivative = domain.derivative(&t);
            let whole = extended(&chain)?;
            if t.degree() == 1
                || (!domain.is_tower(&chain, t.variable() + 1)
                    && domain.is_surely_regular(&derivative, &whole.chain)?)
            {
                states.push(whole);
                continue;
            }
            for (gcd, part) in splitter.gcd(&derivative, &t, chain)? {
                let Gcd::Factor(factor, _) = gcd else {
                    let state = extended(&part)?;
                    states.push(State { is_inseparable: state.is_inseparable || matches!(gcd, Gcd::Whole), ..state });
                    continue;
                };
                states.push(self.then(part.clone(), [Adjoin(splitter.cofactor(&t, &factor, &part)?)]));
                states.push(self.then(part.clone(), [Adjoin(t.clone()), Vanish(factor.initial().clone())]));
                states.extend((!domain.is_tame(&t)).then(|| self.then(part, [Adjoin(factor)])));
            }
        }
        Ok(states)
    }

    /// The paper's `SplitByHeight`: works on until each part is solved, or has a longer chain and a further equation of
    /// the input before it. Chains that would be longer than `max_height` are dropped.
    pub fn split_by_height(self, max_height: usize, domain: &Domain<'_>) -> Result<Vec<State>, Error> {
        let height = self.height();
        let mut splitter = Splitter::new(domain);
        let mut done = Vec::new();
        let depth = self.goals.len();
        let mut pending = vec![self];
        while let Some(mut state) = pending.pop() {
            domain.cancel.check()?;
            if state.height() > max_height {
                continue;
            }
            let is_due = state.height() == height || !state.is_whole() || state.goals.len() >= depth;
            let Some(goal) = state.goals.pop_if(|_| is_due) else {
                done.push(state);
                continue;
            };
            pending.extend(match &goal {
                Vanish(f) => state.vanish(f, &mut splitter)?,
                Adjoin(t) => state.adjoin(t, &mut splitter)?,
                Avoid(h) => state.parts(h, false, &mut splitter)?,
            });
            pending.extend(
                splitter.gaps.drain(..).map(|(initial, chain)| state.then(chain, [goal.clone(), Vanish(initial)])),
            );
        }
        Ok(done)
    }
}
