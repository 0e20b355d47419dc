//! A task of the incremental method: a regular chain, and a stack of what is left to do.

use serde::{Deserialize, Serialize};

use super::chain::Chain;
use super::recursive::Nested::{self, Number};
use super::recursive::{Domain, ONE, ZERO};
use super::tower::from;
use crate::{Error, Int};

/// Forms are solved in an affine chart if they leave at most this dimension, and their degrees have a greater product.
const MAX_CONE_DIMENSION: usize = 2;
const MAX_PLAIN_DEGREE: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Goal {
    Vanish(Nested),
    /// An element that is above the chain: only points where its initial is not zero count.
    Adjoin(Nested),
    /// Only points where this is not zero count.
    Avoid(Nested),
    /// The same as `Adjoin` for the common zeros of the first with the second, which was an element. Their principal
    /// subresultant coefficients below this index vanish on the chain.
    Meet(Nested, Nested, usize),
    /// This variable is 1 in the chain, which is to become the cone over its zeros.
    Cone(usize),
    /// It vanishes at the points that count. Nothing is left to do.
    Holds(Nested),
}
use Goal::{Adjoin, Avoid, Cone, Holds, Meet, Vanish};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct State {
    /// The next is last.
    pub goals: Vec<Goal>,
    pub chain: Chain,
    /// Whether an element with the derivative zero was adjoined, so that the chain may not be squarefree.
    pub is_inseparable: bool,
}

/// `f`, which lacks the variable, with powers of that to make up this degree in the `unknowns`.
fn homogenised(f: &Nested, degree: usize, variable: usize, unknowns: usize) -> Nested {
    if f.variable() >= unknowns {
        return Nested::new(variable, [vec![ZERO; degree], vec![f.clone()]].concat());
    }
    let term =
        |(k, c): (usize, &Nested)| if c.is_zero() { ZERO } else { homogenised(c, degree - k, variable, unknowns) };
    Nested::new(f.variable(), f.coefficients(f.variable()).iter().enumerate().map(term).collect())
}

fn is_form(f: &Nested, degree: usize, unknowns: usize) -> bool {
    let mut terms = f.coefficients(f.variable()).iter().enumerate().filter(|term| !term.1.is_zero());
    if f.variable() >= unknowns {
        degree == 0
    } else {
        terms.all(|(k, c)| k <= degree && is_form(c, degree - k, unknowns))
    }
}

/// Small equations in few variables come first.
fn stack(mut equations: Vec<Nested>) -> impl Iterator<Item = Goal> {
    equations.sort_by_cached_key(|f| (std::cmp::Reverse(f.variable()), f.degree(), f.total_degree(), f.terms()));
    equations.into_iter().rev().map(Vanish)
}

impl State {
    /// The first tasks for some equations. If enough of them are forms, their last variable is taken to be 1 and then 0,
    /// which saves a variable in every resultant.
    pub fn cases(mut equations: Vec<Nested>, domain: &Domain<'_>) -> Result<Vec<State>, Error> {
        let unknowns = domain.unknowns();
        let mut chain = domain.relations()?;
        let mut states = Vec::new();
        let state = |goals, chain| State { goals, chain, is_inseparable: false };
        loop {
            equations.retain(|f| !f.is_zero());
            let is_form = |f: &Nested| is_form(f, f.degree_above(unknowns), unknowns);
            let (forms, others): (Vec<_>, Vec<_>) = equations.iter().cloned().partition(is_form);
            let degrees = Vec::from_iter(forms.iter().map(|f| domain.degrees(f)));
            let present = Vec::from_iter((0..unknowns).filter(|&variable| degrees.iter().any(|own| own[variable] > 0)));
            let product = forms.iter().fold(1usize, |product, f| product.saturating_mul(f.degree_above(unknowns)));
            let is_worthwhile = forms.len() > 1 && product > MAX_PLAIN_DEGREE;
            let is_small = present.len() <= forms.len() + MAX_CONE_DIMENSION;
            let is_last = |last: &&usize| chain.last().is_none_or(|t| t.variable() > **last);
            let Some(&last) = present.last().filter(is_last).filter(|_| is_worthwhile && is_small) else {
                states.push(state(stack(equations).collect(), chain));
                return Ok(states);
            };
            let at = |equations: &[Nested], value: Int| {
                let value = |variable| (variable == last).then(|| value.clone());
                Vec::from_iter(equations.iter().map(|f| domain.evaluate(f, &value)))
            };
            let goals = stack(others).chain([Cone(last)]).chain(stack(at(&forms, Int::ONE))).collect();
            let chart = Nested::new(last, vec![Number(domain.residue((-1).into())), ONE]);
            states.push(state(goals, [&chain[..], &[chart]].concat()));
            equations = at(&equations, Int::ZERO);
            chain.push(Nested::new(last, vec![ZERO, ONE]));
        }
    }

    fn count(&self, is_wanted: impl Fn(&Goal) -> bool) -> usize {
        self.goals.iter().filter(|goal| is_wanted(goal)).count()
    }

    /// No chain of its solution is shorter.
    pub fn height(&self) -> usize {
        self.chain.len() + self.count(|goal| matches!(goal, Adjoin(_) | Meet(..)))
            - self.count(|goal| matches!(goal, Cone(_)))
    }

    /// The number of equations that are left.
    pub fn depth(&self) -> usize {
        self.count(|goal| matches!(goal, Vanish(_)))
    }

    pub fn is_solved(&self) -> bool {
        self.goals.is_empty()
    }

    /// Whether elements wait above its chain.
    pub fn is_lifting(&self) -> bool {
        self.goals.iter().any(|goal| matches!(goal, Adjoin(_) | Meet(..)))
    }

    /// Whether all its zeros lie in the quasi-component of its chain.
    pub fn is_whole(&self) -> bool {
        self.count(|goal| matches!(goal, Adjoin(_) | Meet(..) | Cone(_))) == 0
    }

    /// Whether a later equation is a number once the variables are zero that the chain says are.
    pub fn is_plainly_empty(&self, domain: &Domain<'_>) -> bool {
        let zeros = Vec::from_iter(self.chain.iter().filter(|t| t.terms() == 1).map(Nested::variable));
        let value = |variable| zeros.contains(&variable).then_some(Int::ZERO);
        let is_unit = |f: Nested| f.is_number() && !f.is_zero();
        !zeros.is_empty()
            && self.goals.iter().any(|goal| matches!(goal, Vanish(f) if is_unit(domain.evaluate(f, &value))))
    }

    /// Polynomials whose zeros do not count.
    pub fn nonzero(&self) -> impl Iterator<Item = &Nested> {
        let pending = self.goals.iter().filter_map(|goal| match goal {
            Adjoin(t) | Meet(_, t, _) => Some(t.initial()),
            Avoid(h) => Some(h),
            _ => None,
        });
        self.chain.iter().map(Nested::initial).chain(pending).filter(|h| !h.is_number())
    }

    /// Equations with this main variable that are known to hold.
    pub fn known(&self, variable: usize) -> impl Iterator<Item = &Nested> {
        let all = self.goals.iter().filter_map(|goal| if let Holds(f) = goal { Some(f) } else { None });
        all.filter(move |f| f.variable() == variable)
    }

    /// With two further such equations, unless some are known for their variable.
    pub fn knowing(mut self, pair: [&Nested; 2]) -> State {
        if self.known(pair[0].variable()).next().is_none() {
            self.goals.splice(..0, pair.map(|f| Holds(f.clone())));
        }
        self
    }

    pub fn then(&self, chain: Chain, goals: impl IntoIterator<Item = Goal>) -> State {
        State { goals: self.goals.iter().cloned().chain(goals).collect(), chain, is_inseparable: self.is_inseparable }
    }

    /// With the chain below a variable, and goals that give it an element for that. Those above are then adjoined again.
    pub fn below<const N: usize>(&self, variable: usize, goals: [Goal; N]) -> State {
        let above = self.chain[from(&self.chain, variable).len()..].iter().rev().cloned().map(Adjoin);
        self.then(from(&self.chain, variable + 1).to_vec(), above.chain(goals))
    }

    /// Leaves the chart in which this variable is 1. No other element has it, or a later one that is no generator.
    pub fn cone(&self, variable: usize, domain: &Domain<'_>) -> State {
        let unknowns = domain.unknowns();
        let form = |t: &Nested| match t.variable() < variable {
            true => homogenised(t, t.degree_above(unknowns), variable, unknowns),
            false => t.clone(),
        };
        let mut state = self.then(self.chain.iter().filter(|t| t.variable() != variable).map(form).collect(), []);
        state.goals.retain(|goal| !matches!(goal, Holds(_)));
        state
    }
}
