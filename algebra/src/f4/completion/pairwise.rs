//! Buchberger's algorithm with pairs reduced ahead, in parallel.
//!
//! A round reduces the next pairs by the basis as it stands, and the leader finishes each remainder by what has come
//! since. The sugar strategy commits them in the sequential order, as in Attardi and Traverso, "Strategy-accurate
//! parallel Buchberger algorithms", so its elements do not depend on the workers. The greedy one commits them as they
//! came, as in Kredel's parallel and distributed bases.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use foldhash::HashMap;

use super::hilbert_bound::HilbertBound;
use super::reducer::{Reduced, Reducer};
use super::rounds::{Change, Commit, Completion, Found, Outcome, Round, Rounds, Update, Work, sugar};
use super::simulation::Simulation;
use crate::f4::elimination::interreduction::Interreduction;
use crate::f4::elimination::reduction::row_field;
use crate::f4::input::algebra::Multiplication;
use crate::f4::input::method::Strategy;
use crate::f4::output::basis::Basis;
use crate::f4::output::counts::Counts;
use crate::f4::packed::batch::{Batch, Members, Row};
use crate::field::Arithmetic;
use crate::groebner::pairs::Pairs;
use crate::polynomial::Order;
use crate::{Cancel, Error};

/// The most pairs in a round. The paper finds little use for more processors than this.
const WINDOW: usize = 128;

/// The places of two basis elements, ascending; or twice the place of a generator.
type Item = (usize, usize);

fn encode(item: Item) -> u64 {
    (item.0 as u64) << 32 | item.1 as u64
}

fn decode(item: u64) -> Item {
    ((item >> 32) as usize, item as u32 as usize)
}

/// The basis at the beginning of a round, and reducers that threads take turns with.
#[derive(Clone)]
struct Simplifier<A: Arithmetic> {
    field: A,
    order: Order,
    multiplication: Multiplication,
    /// The generators, and then the basis.
    members: Members,
    spare: Arc<Mutex<Vec<Reducer<A>>>>,
}

impl<A: Arithmetic> Simplifier<A> {
    fn generators(&self) -> &Batch {
        &self.members.batches[0]
    }

    fn reduce(
        &self,
        load: impl FnOnce(&mut Reducer<A>) -> Result<(), Error>,
        cancel: &Cancel,
    ) -> Result<Reduced, Error> {
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let generators = self.generators();
        let found = spare().pop().filter(|reducer| !reducer.is_full());
        let mut reducer =
            found.map_or_else(|| Reducer::new(&self.field, generators, &self.order, &self.multiplication), Ok)?;
        load(&mut reducer)?;
        reducer.reduce(&self.members, cancel).inspect(|_| spare().push(reducer))
    }
}

impl<A: Arithmetic> Work for Simplifier<A> {
    fn size(&self) -> usize {
        let newest = self.members.len().checked_sub(1).map_or(0, |last| self.members.shape(last).length);
        16 * self.members.len() * newest
    }

    fn work(&self, item: u64, cancel: &Cancel) -> Result<Outcome, Error> {
        let (i, j) = decode(item);
        let members = &self.members;
        let one = self.field.one();
        let load = |reducer: &mut Reducer<A>| {
            if i == j {
                reducer.add_terms(&members.shape(i).lead, std::slice::from_ref(&one));
                return reducer.add_tail(&one, members, i, &members.shape(i).lead, cancel);
            }
            let [f, g] = [i, j].map(|element| self.generators().len() + element);
            let mut lcm: Vec<u32> =
                members.shape(f).lead.iter().zip(&members.shape(g).lead).map(|(a, b)| *a.max(b)).collect();
            lcm[0] = lcm[1..].iter().sum();
            reducer.add_tail(&one, members, f, &lcm, cancel)?;
            reducer.add_tail(&self.field.neg(&one), members, g, &lcm, cancel)
        };
        Ok(Outcome(Found::Pair(self.reduce(load, cancel)?)))
    }
}

pub struct Pairwise<A: Arithmetic> {
    simplifier: Simplifier<A>,
    greedy: bool,
    /// The generators that have not had their turn, the next one last. They come before all pairs.
    waiting: Vec<usize>,
    pairs: Pairs,
    hilbert: Option<HilbertBound>,
    simulation: Simulation,
    counts: Counts,
    /// The items of this round that are still to be handed out, and those that are back, in their order.
    window: VecDeque<Item>,
    arrived: Vec<Item>,
    expected: usize,
    /// Reductions that are not committed.
    ahead: HashMap<Item, Reduced>,
}

impl<A: Arithmetic> Pairwise<A> {
    pub fn new(field: &A, completion: &Completion) -> Result<Self, Error> {
        let system = &completion.system;
        let generators = completion.system.monic_generators()?;
        let weights = system.order.grading(system.variables).unwrap_or(vec![1; system.variables]);
        let pairs = system.algebra.pairs(&system.order, weights);
        let order = system.order.clone();
        let mut waiting: Vec<usize> = (0..generators.len()).collect();
        waiting.sort_by_cached_key(|&index| std::cmp::Reverse((sugar(&generators, index, &pairs), index)));
        let members = Members::of([Arc::new(generators)]);
        Ok(Pairwise {
            simplifier: Simplifier {
                field: field.clone(),
                order,
                multiplication: system.multiplication(),
                members,
                spare: Arc::default(),
            },
            greedy: completion.strategy == Strategy::Greedy,
            waiting,
            pairs,
            hilbert: completion.series.clone().map(HilbertBound::new),
            simulation: Simulation::default(),
            counts: Counts::default(),
            window: VecDeque::new(),
            arrived: Vec::new(),
            expected: 0,
            ahead: HashMap::default(),
        })
    }

    /// What is still to be reduced, in the sequential order, with its sugar.
    fn due(&mut self) -> impl Iterator<Item = (Item, u64)> {
        let generators = self.waiting.iter().rev().take(WINDOW);
        let generators = generators.map(|&i| ((i, i), sugar(self.simplifier.generators(), i, &self.pairs)));
        let generators: Vec<_> = generators.collect();
        let proper = self.pairs.leads.last().is_none_or(|lead| lead.monomial[0] > 0);
        let pairs = self.pairs.waiting().map(|pair| ((pair.first, pair.second), pair.sugar));
        generators.into_iter().chain(pairs).take_while(move |_| proper)
    }

    /// The monomials and reducers of the steps that one reduction takes in place of these two.
    fn steps<'r>(&self, parts: [&'r Reduced; 2]) -> Vec<(&'r [u32], usize)> {
        let Simplifier { field, order, .. } = &self.simplifier;
        let mut steps = Vec::new();
        for part in parts {
            let monomials = part.cancelled.chunks(self.simplifier.generators().variables + 1);
            steps.extend(monomials.zip(A::view(&part.factors)).zip(&part.reducers).map(|((m, c), &r)| (m, c, r)));
        }
        steps.sort_by(|a, b| order.compare(b.0, a.0));
        let alike = steps.chunk_by(|a, b| a.0 == b.0);
        let kept = alike.filter(|alike| alike.len() == 1 || !field.is_zero(&field.add(alike[0].1, alike[1].1)));
        kept.map(|alike| (alike[0].0, alike[0].2 as usize - self.simplifier.generators().len())).collect()
    }

    fn finish_item(&self, item: Item, sugar: u64, early: &Reduced, cancel: &Cancel) -> Result<Commit, Error> {
        let Simplifier { field, order, .. } = &self.simplifier;
        let load = |reducer: &mut Reducer<A>| {
            reducer.add_terms(&early.monomials, A::view(&early.coefficients));
            Ok(())
        };
        let late = self.simplifier.reduce(load, cancel)?;
        let variables = self.simplifier.generators().variables;
        let steps = self.steps([early, &late]);
        let sugar = steps
            .iter()
            .fold(sugar, |sugar, step| sugar.max(self.pairs.degree(step.0) + self.pairs.leads[step.1].excess));
        let needs = [item.1].into_iter().chain(steps.iter().map(|step| step.1));
        let busy = self.simulation.schedule(needs.take_while(|_| item.0 != item.1));
        let Some((lead, tail)) = A::view(&late.coefficients).split_first() else {
            return Ok(Commit { item, element: None, busy });
        };
        let inverse = field.inverse(lead).ok_or(Error::Composite)?;
        let coefficients = tail.iter().rev().map(|c| field.mul(c, &inverse)).collect();
        let (lead, monomials) = late.monomials.split_at(variables + 1);
        let monomials: Vec<u32> = monomials.rchunks(variables + 1).flatten().copied().collect();
        let tail = Row { columns: (0..tail.len() as u32).collect(), coefficients };
        let element = Batch::pack::<A>(variables, order, &monomials, vec![(lead.to_vec(), tail)]);
        Ok(Commit { item, element: Some((Arc::new(element), sugar)), busy })
    }

    fn commit(&mut self, Commit { item, element, busy }: Commit) {
        if item.0 == item.1 {
            self.waiting.retain(|&generator| generator != item.0);
        } else {
            self.pairs.remove(item.0, item.1);
            self.counts.reduced += 1;
            self.counts.zero += u64::from(element.is_none());
        }
        self.simulation.book(&busy, element.is_some());
        if let Some((batch, sugar)) = element {
            self.pairs.insert(&batch.shapes[0].lead, sugar);
            self.simplifier.members.push(batch);
        }
    }
}

impl<A: Arithmetic> Rounds for Pairwise<A> {
    fn begin(&mut self, cancel: &Cancel) -> Result<Option<Round>, Error> {
        let variables = self.simplifier.generators().variables;
        while let Some(bound) = self.hilbert.as_mut().filter(|_| self.waiting.is_empty())
            && let Some(sugar) = self.pairs.next_sugar()
            && bound.missing(&self.pairs, variables, sugar, cancel)? == 0
        {
            while self.pairs.next_sugar() == Some(sugar) {
                self.pairs.pop();
            }
        }
        let pairs = self.pairs.len();
        Ok(self.due().next().map(|(_, degree)| Round { degree, pairs }))
    }

    fn prepare(&mut self, _: &Cancel) -> Result<Arc<dyn Work>, Error> {
        let due: Vec<(Item, u64)> = self.due().take(WINDOW).collect();
        // Pairs of greater sugar would mostly wait for reducers that are yet to come.
        let now = due.iter().take_while(|next| next.1 == due[0].1).map(|next| next.0);
        self.window = now.filter(|item| !self.ahead.contains_key(item)).collect();
        self.expected = self.window.len();
        self.arrived = Vec::new();
        Ok(Arc::new(self.simplifier.clone()))
    }

    fn next_item(&mut self) -> Option<u64> {
        self.window.pop_front().map(encode)
    }

    fn gather(&mut self, item: u64, outcome: Outcome, _: &Cancel) -> Result<(), Error> {
        let Found::Pair(reduced) = outcome.0 else { panic!("the outcome is of another strategy") };
        self.ahead.insert(decode(item), reduced);
        self.arrived.push(decode(item));
        Ok(())
    }

    fn is_gathered(&self) -> bool {
        self.arrived.len() == self.expected
    }

    fn close(&mut self, cancel: &Cancel) -> Result<Update, Error> {
        let mut commits = Vec::new();
        let mut arrived = std::mem::take(&mut self.arrived).into_iter();
        loop {
            let next = match self.greedy {
                true => arrived.find_map(|item| self.due().find(|due| due.0 == item)),
                false => self.due().next(),
            };
            let Some((early, (item, sugar))) = next.and_then(|next| Some((self.ahead.remove(&next.0)?, next))) else {
                break;
            };
            commits.push(self.finish_item(item, sugar, &early, cancel)?);
            self.commit(commits[commits.len() - 1].clone());
        }
        let kept = if self.greedy { 0 } else { 8 * WINDOW };
        let due: Vec<Item> = self.due().take(kept).map(|due| due.0).collect();
        self.ahead.retain(|item, _| due.contains(item));
        Ok(Update(Change::Pairs(commits)))
    }

    fn apply(&mut self, update: Update) {
        let Change::Pairs(commits) = update.0 else { panic!("the update is of another strategy") };
        commits.into_iter().for_each(|commit| self.commit(commit));
    }

    fn leading_monomials(&self) -> Vec<&[u32]> {
        self.pairs.leads.iter().map(|lead| &lead.monomial[1..]).collect()
    }

    fn finish(self: Box<Self>, cancel: &Cancel) -> Result<Basis, Error> {
        let basis = self.simplifier.generators().len()..self.simplifier.members.len();
        let Pairwise {
            simplifier: Simplifier { field, order, multiplication, members, .. },
            pairs,
            greedy,
            simulation,
            counts,
            ..
        } = *self;
        let interreduction = Interreduction::new(&members, basis, &order, &multiplication, cancel)?;
        let counts = Counts { made: pairs.made, parallelism: (!greedy).then(|| simulation.figures()), ..counts };
        Ok(Basis { counts, ..interreduction.basis(&row_field(&field), members, &order, cancel)? })
    }
}
