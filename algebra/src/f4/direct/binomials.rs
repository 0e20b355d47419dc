//! Buchberger's algorithm for binomials, which stay binomials (Eisenbud and Sturmfels, "Binomial ideals").
//!
//! An element is a rule that rewrites a monomial as one term. A rule is applied as often as it fits in a single step, so
//! that large exponents cost about what they do in Euclid's algorithm.

use std::sync::Arc;

use super::solver::{Solution, Solver};
use crate::f4::input::system::System;
use crate::f4::output::basis::Basis;
use crate::f4::output::counts::Counts;
use crate::f4::packed::batch::Batch;
use crate::f4::packed::divisors::Divisors;
use crate::field::{Arithmetic, Ground, with_field};
use crate::groebner::pairs::Pairs;
use crate::polynomial::{MAX_DEGREE, Polynomial};
use crate::{Cancel, Error, Rational};

/// A coefficient and a monomial, unless the term is zero.
type Term<E> = Option<(E, Vec<u32>)>;

/// Two equal terms, their sugar, and whether they come from a pair.
type Equation<E> = ([Term<E>; 2], u64, bool);

impl System {
    /// Whether no generator has more than two terms. Over the rationals those must differ at most in sign, as other
    /// numbers would be raised to great powers.
    pub(crate) fn is_binomial(&self) -> bool {
        let is_tame = |a: &Rational, b: &Rational| !self.is_rational() || a == b || *a == -b;
        self.algebra.relations.is_none()
            && self.generators.iter().all(|f| f.len() < 2 || (f.len() == 2 && is_tame(f.term(0).0, f.term(1).0)))
    }
}

pub struct Binomials<A: Arithmetic> {
    field: A,
    /// Without its generators.
    ring: System,
    /// The generators that have not had their turn, each with its sugar, the next one last.
    waiting: Vec<(u64, [Term<A::Element>; 2])>,
    pairs: Pairs,
    divisors: Divisors,
    /// What each lead equals.
    tails: Vec<Term<A::Element>>,
    /// What is being rewritten.
    current: Option<Equation<A::Element>>,
    /// So many tails have been reduced by the complete basis.
    reduced: usize,
    counts: Counts,
    work: u64,
}

/// The system [is binomial](System::is_binomial). Sugar is measured by `weights`.
pub fn binomials(field: &Ground, system: &System, weights: Vec<u32>) -> Result<Box<dyn Solver>, Error> {
    with_field!(field, field => Ok(Box::new(Binomials::new(field, system, weights)?)))
}

impl<A: Arithmetic> Binomials<A> {
    fn new(field: &A, system: &System, weights: Vec<u32>) -> Result<Self, Error> {
        let pairs = system.algebra.pairs(&system.order, weights);
        let batch = system.monic_generators()?;
        let generator = |place: usize| {
            let mut tail = A::view(&batch.tails[place]).iter().zip(batch.tail_monomials(place));
            let tail = tail.find(|term| !field.is_zero(term.0)).map(|(c, monomial)| (field.neg(c), monomial.to_vec()));
            let sides = [Some((field.one(), batch.shapes[place].lead.clone())), tail];
            (sides.iter().flatten().fold(0, |sugar, term| pairs.degree(&term.1).max(sugar)), sides)
        };
        let mut waiting = Vec::from_iter((0..batch.len()).rev().map(generator));
        waiting.sort_by_key(|next| std::cmp::Reverse(next.0));
        Ok(Binomials {
            field: field.clone(),
            ring: system.with(Vec::new()),
            waiting,
            pairs,
            divisors: Divisors::default(),
            tails: Vec::new(),
            current: None,
            reduced: 0,
            counts: Counts::default(),
            work: 0,
        })
    }

    /// Applies a rule so many `times`.
    fn apply(&self, rule: usize, times: u32, term: &mut Term<A::Element>) -> Result<(), Error> {
        let (Some((c, monomial)), Some((factor, tail))) = (&mut *term, &self.tails[rule]) else {
            *term = None;
            return Ok(());
        };
        let lead = self.divisors.get(rule);
        if i64::from(monomial[0]) + i64::from(times) * (i64::from(tail[0]) - i64::from(lead[0])) > MAX_DEGREE.into() {
            return Err(Error::Degree);
        }
        for (e, (a, b)) in monomial.iter_mut().zip(lead.iter().zip(tail)) {
            *e = e.wrapping_add(times.wrapping_mul(b.wrapping_sub(*a)));
        }
        if *factor != self.field.one() {
            *c = self.field.mul(c, &self.field.power(factor, times.into()));
        }
        Ok(())
    }

    /// Rewrites a term until no rule applies, which it tells, or until the work reaches `limit`.
    fn rewrite(
        &mut self,
        term: &mut Term<A::Element>,
        sugar: &mut u64,
        limit: u64,
        cancel: &Cancel,
    ) -> Result<bool, Error> {
        while let Some((_, monomial)) = term {
            cancel.check()?;
            if self.work >= limit {
                return Ok(false);
            }
            self.work += (30 + monomial.len() * (3 + self.tails.len() / 256)) as u64;
            let mut best: Option<(u64, usize)> = None;
            self.divisors.find(0, monomial, |rule| {
                let excess = self.pairs.leads[rule].excess;
                self.work += 10;
                best = best.filter(|best| best.0 <= excess).or(Some((excess, rule)));
                // No rule is better than one that adds no sugar.
                self.pairs.degree(monomial) + excess <= *sugar
            });
            let Some((excess, rule)) = best else { break };
            let lead = self.divisors.get(rule);
            let tail = self.tails[rule].as_ref().map_or(lead, |tail| &tail.1);
            let falling = (1..lead.len()).filter(|&v| lead[v] > tail[v]);
            let times = 1 + falling.map(|v| (monomial[v] - lead[v]) / (lead[v] - tail[v])).min().unwrap_or(0);
            *sugar = (self.pairs.degree(monomial) + excess).max(*sugar);
            self.apply(rule, times, term)?;
        }
        Ok(true)
    }

    fn load(&mut self) -> Result<Option<Equation<A::Element>>, Error> {
        if self.pairs.leads.last().is_some_and(|lead| lead.monomial[0] == 0) {
            return Ok(None);
        }
        let due = self.pairs.next_sugar().unwrap_or(u64::MAX);
        if let Some((sugar, sides)) = self.waiting.pop_if(|next| next.0 <= due) {
            return Ok(Some((sides, sugar, false)));
        }
        let Some(pair) = self.pairs.pop() else { return Ok(None) };
        let mut sides = [Some((self.field.one(), pair.lcm.clone())), Some((self.field.one(), pair.lcm))];
        self.apply(pair.first, 1, &mut sides[0])?;
        self.apply(pair.second, 1, &mut sides[1])?;
        self.counts.reduced += 1;
        self.work += 150;
        Ok(Some((sides, pair.sugar, true)))
    }

    /// Makes a rule of the equality of two irreducible terms, and tells whether there is one.
    fn insert(&mut self, sides: [Term<A::Element>; 2], sugar: u64) -> Result<bool, Error> {
        let ((c, lead), tail) = match sides {
            [a, b] if a == b => return Ok(false),
            [Some(a), Some(b)] if a.1 == b.1 => (a, None),
            [Some(a), Some(b)] if self.ring.order.compare(&a.1, &b.1).is_lt() => (b, Some(a)),
            [Some(a), b] | [b @ None, Some(a)] => (a, b),
            [None, None] => return Ok(false),
        };
        let inverse = self.field.inverse(&c).ok_or(Error::Composite)?;
        let sugar = tail.as_ref().map_or(sugar, |tail| self.pairs.degree(&tail.1).max(sugar));
        self.pairs.insert_element(&lead, sugar, tail.is_none());
        self.divisors.push(&lead);
        self.tails.push(tail.map(|(c, monomial)| (self.field.mul(&c, &inverse), monomial)));
        self.work += self.pairs.cost();
        Ok(true)
    }
}

impl<A: Arithmetic> Solver for Binomials<A> {
    fn advance(&mut self, limit: u64, cancel: &Cancel) -> Result<bool, Error> {
        while let Some((mut sides, mut sugar, is_pair)) =
            self.current.take().map_or_else(|| self.load(), |c| Ok(Some(c)))?
        {
            let [left, right] = &mut sides;
            if !(self.rewrite(left, &mut sugar, limit, cancel)? && self.rewrite(right, &mut sugar, limit, cancel)?) {
                self.current = Some((sides, sugar, is_pair));
                return Ok(false);
            }
            let is_new = self.insert(sides, sugar)?;
            self.counts.zero += u64::from(is_pair && !is_new);
        }
        while self.reduced < self.tails.len() {
            if !self.pairs.leads[self.reduced].redundant {
                let mut tail = self.tails[self.reduced].clone();
                let is_done = self.rewrite(&mut tail, &mut 0, limit, cancel)?;
                self.tails[self.reduced] = tail;
                if !is_done {
                    return Ok(false);
                }
            }
            self.reduced += 1;
        }
        Ok(true)
    }

    fn work(&self) -> u64 {
        self.work
    }

    fn size(&self) -> usize {
        (self.pairs.len() + 3 * self.tails.len()) * (64 + 4 * self.ring.variables)
    }

    fn finish(self: Box<Self>) -> Result<Solution, Error> {
        let System { variables, order, .. } = &self.ring;
        let mut polynomials = Vec::new();
        for (lead, tail) in self.pairs.leads.iter().zip(&self.tails).filter(|rule| !rule.0.redundant) {
            let mut f = Polynomial::zero();
            f.push(self.field.one(), &lead.monomial);
            tail.iter().for_each(|(c, monomial)| f.push(self.field.neg(c), monomial));
            polynomials.push(f);
        }
        polynomials.sort_by(|f, g| order.compare(f.lead(), g.lead()));
        let batch = Batch::of_images(&self.field, *variables, order, &polynomials, |c| Ok(c.clone()))?;
        let basis = Basis::exact(&self.ring, Arc::new(batch), Counts { made: self.pairs.made, ..self.counts });
        Ok(Solution { basis, derivation: None })
    }
}
