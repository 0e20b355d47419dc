//! Buchberger's algorithm by least sugar (Giovini, Mora, Niesi, Robbiano and Traverso, "'One sugar cube, please'").
//!
//! Unless the order compares a degree first, a polynomial whose sugar would pass that of other work waits for it. A
//! better reducer often comes meanwhile, as it would in the homogenised ideal, whose far larger basis is never built.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::division::{Division, Stop, Terms};
use super::solver::{Derivation, Solution, Solver};
use crate::f4::input::system::System;
use crate::f4::output::basis::Basis;
use crate::f4::output::counts::Counts;
use crate::f4::packed::batch::Batch;
use crate::f4::packed::divisors::Divisors;
use crate::f4::preprocessing::request::Request;
use crate::field::Arithmetic;
use crate::groebner::pairs::Pairs;
use crate::{Cancel, Error};

/// Multiples of members, each with its leading monomial. The first is what the others were subtracted from.
type Multiples = Vec<(usize, Vec<u32>)>;

/// A generator, or a polynomial that was put off. The least is due first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    due: u64,
    rank: Vec<i64>,
    /// Among the postponed ones.
    place: usize,
    sugar: u64,
    is_pair: bool,
    multiples: Multiples,
}

/// The polynomial at work.
struct Current {
    /// The sugar up to which its lead is reduced at once.
    bound: u64,
    is_pair: bool,
    multiples: Multiples,
}

pub struct Sugar<A: Arithmetic> {
    field: A,
    /// Without its generators. Those are the first members.
    ring: System,
    generators: usize,
    is_graded: bool,
    division: Division<A>,
    pairs: Pairs,
    waiting: BinaryHeap<Reverse<Waiting>>,
    current: Option<Current>,
    /// Once no pair is left: the members whose tails are still to be reduced, the next one last, and the results.
    unreduced: Option<Vec<usize>>,
    basis: Vec<usize>,
    /// For each member after the generators, if steps are recorded.
    history: Vec<Multiples>,
    counts: Counts,
    size: usize,
}

impl<A: Arithmetic> Sugar<A> {
    /// The variables commute. Sugar is measured by `weights`.
    pub fn new(field: &A, system: &System, weights: Vec<u32>, records: bool) -> Result<Self, Error> {
        let batch = system.monic_generators()?;
        let degree = system.generators.iter().fold(7, |degree, f| f.degree().max(degree));
        let mut division = Division::new(field, &system.order, weights.clone(), degree.saturating_mul(2).min(1 << 30));
        division.steps = records.then(Terms::default);
        let pairs = system.algebra.pairs(&system.order, weights);
        let mut waiting = BinaryHeap::new();
        for (place, shape) in batch.shapes.iter().enumerate() {
            let mut terms = Terms::default();
            let one = field.one();
            let tail = A::view(&batch.tails[place]).iter().zip(batch.tail_monomials(place)).rev();
            for (c, monomial) in [(&one, &shape.lead[..])].into_iter().chain(tail).filter(|t| !field.is_zero(t.0)) {
                division.packing.pack(monomial, &mut terms.words);
                terms.coefficients.push(c.clone());
            }
            division.postponed.push(terms.clone());
            division.add_member(terms, None)?;
            let sugar = pairs.degree(&shape.lead) + division.members[place].excess;
            let rank = system.order.rank(&shape.lead[1..]);
            let multiples = vec![(place, shape.lead.clone())];
            waiting.push(Reverse(Waiting { due: sugar, rank, place, sugar, is_pair: false, multiples }));
        }
        Ok(Sugar {
            field: field.clone(),
            ring: system.with(Vec::new()),
            generators: batch.len(),
            is_graded: system.order.grading(system.variables).is_some(),
            division,
            pairs,
            waiting,
            current: None,
            unreduced: None,
            basis: Vec::new(),
            history: Vec::new(),
            counts: Counts::default(),
            size: 0,
        })
    }

    fn next_sugar(&mut self) -> Option<u64> {
        self.pairs.next_sugar().into_iter().chain(self.waiting.peek().map(|next| next.0.due)).min()
    }

    /// Loads the next pair or waiting polynomial.
    fn load(&mut self) -> Result<Option<Current>, Error> {
        if self.pairs.leads.last().is_some_and(|lead| lead.monomial[0] == 0) {
            return Ok(None);
        }
        let pair = self.pairs.waiting().next();
        let precedes = |Reverse(next): &Reverse<Waiting>| {
            pair.is_none_or(|pair| {
                next.due.cmp(&pair.sugar).then_with(|| next.rank.cmp(&self.ring.order.rank(&pair.lcm[1..]))).is_le()
            })
        };
        let mut current = if self.waiting.peek().is_some_and(precedes) {
            let Some(Reverse(next)) = self.waiting.pop() else { return Ok(None) };
            let terms = std::mem::take(&mut self.division.postponed[next.place]);
            self.size = self.size.saturating_sub(8 * terms.words.len());
            self.division.begin(next.sugar);
            self.division.add_terms(&terms);
            Current { bound: next.due, is_pair: next.is_pair, multiples: next.multiples }
        } else if let Some(pair) = self.pairs.pop() {
            let halves = [pair.first, pair.second].map(|element| self.generators + element);
            self.counts.reduced += 1;
            self.division.work += 200;
            self.division.begin(pair.sugar);
            self.division.add_tail(&self.field.one(), halves[0], &pair.lcm)?;
            self.division.add_tail(&self.field.neg(&self.field.one()), halves[1], &pair.lcm)?;
            Current { bound: pair.sugar, is_pair: true, multiples: halves.map(|half| (half, pair.lcm.clone())).into() }
        } else {
            return Ok(None);
        };
        let other = self.next_sugar().filter(|_| !self.is_graded);
        current.bound = other.map_or(u64::MAX, |other| other.max(current.bound));
        Ok(Some(current))
    }

    /// Loads the next tail of a minimal basis. They ascend, so all that reduces one is reduced already.
    fn load_tail(&mut self) -> Result<Option<Current>, Error> {
        if self.unreduced.is_none() {
            let members = &self.division.members;
            let mut sorted = Vec::from_iter(self.generators..members.len());
            sorted.sort_by(|&a, &b| self.ring.order.compare(&members[a].lead, &members[b].lead));
            let divisors = Divisors::new(sorted.iter().map(|&member| &members[member].lead[..]).collect());
            let minimal = (0..sorted.len()).filter(|&place| divisors.first(divisors.get(place)) == Some(place));
            self.unreduced = Some(minimal.rev().map(|place| sorted[place]).collect());
            self.division.forget_reducers();
        }
        let Some(member) = self.unreduced.as_mut().and_then(Vec::pop) else { return Ok(None) };
        let lead = self.division.members[member].lead.clone();
        self.division.begin(0);
        self.division.keep_lead(member);
        self.division.add_tail(&self.field.one(), member, &lead)?;
        Ok(Some(Current { bound: u64::MAX, is_pair: false, multiples: vec![(member, lead)] }))
    }

    /// Appends the recorded steps.
    fn with_steps(&mut self, mut multiples: Multiples) -> Multiples {
        let packing = &self.division.packing;
        if let Some(steps) = self.division.steps.as_mut().map(std::mem::take) {
            let leads = steps.words.chunks(packing.words).map(|words| packing.monomial(words));
            multiples.extend(steps.coefficients.iter().map(|&member| member as usize).zip(leads));
            // A trace will have a number for each term of each multiple.
            let terms = steps
                .coefficients
                .iter()
                .map(|&member| self.division.members[member as usize].terms.coefficients.len());
            self.size += terms.map(|terms| 48 + 4 * self.ring.variables + terms).sum::<usize>();
        }
        multiples
    }

    fn postpone(&mut self, current: Current, due: u64) {
        let terms = self.division.open_terms();
        let rank = self.ring.order.rank(&self.division.packing.monomial(&terms.words)[1..]);
        let multiples = self.with_steps(current.multiples);
        let place = self.division.postponed.len();
        let sugar = self.division.sugar;
        self.size += 8 * terms.words.len();
        self.division.postponed.push(terms);
        self.waiting.push(Reverse(Waiting { due, rank, place, sugar, is_pair: current.is_pair, multiples }));
    }

    fn conclude(&mut self, current: Current) -> Result<(), Error> {
        let terms = self.division.remainder();
        if terms.coefficients.is_empty() {
            self.counts.zero += u64::from(current.is_pair);
            self.division.steps.iter_mut().for_each(|steps| *steps = Terms::default());
            return Ok(());
        }
        self.size += 8 * (terms.words.len() + terms.coefficients.len());
        let sugar = self.unreduced.is_none().then_some(self.division.sugar);
        let member = self.division.add_member(terms, sugar)?;
        let multiples = self.with_steps(current.multiples);
        self.history.push(multiples);
        self.division.admit(member);
        if self.unreduced.is_some() {
            self.basis.push(member);
            return Ok(());
        }
        let new = &self.division.members[member];
        let sugar = self.pairs.degree(&new.lead) + new.excess;
        self.pairs.insert_element(&new.lead, sugar, new.terms.coefficients.len() == 1);
        self.division.work += self.pairs.cost();
        Ok(())
    }

    /// The steps to those members that the basis needs.
    fn derivation(&mut self) -> Derivation {
        let mut is_needed = vec![false; self.division.members.len()];
        is_needed[..self.generators].fill(true);
        self.basis.iter().for_each(|&member| is_needed[member] = true);
        for (place, multiples) in self.history.iter().enumerate().rev() {
            if is_needed[self.generators + place] {
                multiples.iter().for_each(|multiple| is_needed[multiple.0] = true);
            }
        }
        let mut places = Vec::from_iter(0..self.generators);
        let mut requests = Vec::new();
        for mut multiples in std::mem::take(&mut self.history) {
            let member = places.len();
            if let [(same, _)] = multiples[..]
                && same >= self.generators
            {
                places.push(places[same]);
                continue;
            }
            places.push(self.generators + requests.len());
            if is_needed[member] {
                multiples.iter_mut().for_each(|multiple| multiple.0 = places[multiple.0]);
                let pivots = multiples.split_off(1);
                requests.push(Request { rows: multiples, pivots, ..Request::default() });
            }
        }
        Derivation { requests, basis: self.basis.iter().map(|&member| places[member]).collect() }
    }
}

impl<A: Arithmetic> Solver for Sugar<A> {
    fn advance(&mut self, limit: u64, cancel: &Cancel) -> Result<bool, Error> {
        loop {
            cancel.check()?;
            if self.current.is_none() && self.unreduced.is_none() {
                self.current = self.load()?;
            }
            let Some(current) = self.current.take().map_or_else(|| self.load_tail(), |current| Ok(Some(current)))?
            else {
                return Ok(true);
            };
            match self.division.run(current.bound, limit, cancel)? {
                Stop::Done => self.conclude(current)?,
                Stop::Raises(due) => self.postpone(current, due),
                Stop::Paused => {
                    self.current = Some(current);
                    return Ok(false);
                }
            }
        }
    }

    fn work(&self) -> u64 {
        self.division.work
    }

    fn size(&self) -> usize {
        self.size + self.division.size() + 128 * self.pairs.len()
    }

    fn finish(mut self: Box<Self>) -> Result<Solution, Error> {
        let polynomials = Vec::from_iter(self.basis.iter().map(|&member| self.division.polynomial(member)));
        let batch =
            Batch::of_images(&self.field, self.ring.variables, &self.ring.order, &polynomials, |c| Ok(c.clone()))?;
        let basis = Basis::exact(&self.ring, Arc::new(batch), Counts { made: self.pairs.made, ..self.counts });
        Ok(Solution { basis, derivation: self.division.steps.is_some().then(|| self.derivation()) })
    }
}
