//! The division of one polynomial, which touches only the monomials that get a coefficient.
//!
//! A monomial's reducer is the one that adds least sugar, and then the shortest. Its multiple is kept as a list of
//! numbers, so that a step which has been taken before needs no monomial arithmetic.

use super::table::{Queue, Table};
use crate::f4::packed::divisors::Divisors;
use crate::f4::packed::packing::Packing;
use crate::field::Arithmetic;
use crate::polynomial::{MAX_DEGREE, Order, Over, Polynomial};
use crate::{Cancel, Error};

/// The numbers in kept multiples, and the monomials in the table, beyond which both are dropped between divisions.
const KEPT: (usize, usize) = (1 << 23, 1 << 19);
/// A table with more monomials leaves the nearest caches. It is kept only if each is used so often on average.
const CACHED: usize = 1 << 10;
const REUSE: usize = 6;
const NONE: u32 = u32::MAX;

/// Terms with packed monomials, the greatest first.
#[derive(Clone, Default)]
pub struct Terms<E> {
    pub words: Vec<u64>,
    pub coefficients: Vec<E>,
}

/// A monic polynomial.
pub struct Member<E> {
    pub lead: Vec<u32>,
    pub terms: Terms<E>,
    /// By how much the greatest total degree exceeds that of the lead.
    rise: u32,
    /// By how much the sugar exceeds the weighted degree of the lead.
    pub excess: u64,
}

impl<E> Member<E> {
    /// The better reducer has the smaller one.
    fn rank(&self) -> u64 {
        self.excess.min(1 << 31) << 32 | self.terms.coefficients.len() as u64
    }
}

/// What is known of a monomial.
#[derive(Clone, Copy)]
struct Entry {
    /// The best among so many reducers, by its place among the members.
    searched: u32,
    reducer: u32,
    /// Where the multiple of that reducer begins in the lists.
    list: u32,
    degree: u32,
    weighted: u64,
}

/// Why a division has stopped.
pub enum Stop {
    Done,
    /// The work has reached its limit.
    Paused,
    /// The leading term has a reducer, which would raise the sugar to this.
    Raises(u64),
}

pub struct Division<A: Arithmetic> {
    field: A,
    order: Order,
    weights: Vec<u32>,
    pub packing: Packing,
    pub members: Vec<Member<A::Element>>,
    /// Polynomials whose division is put off.
    pub postponed: Vec<Terms<A::Element>>,
    /// Members with their ranks.
    reducers: Vec<(u32, u64)>,
    divisors: Divisors,
    table: Table,
    entries: Vec<Entry>,
    lists: Vec<u32>,
    exponents: Vec<u32>,
    shift: Vec<u64>,
    /// The polynomial at work: the terms that are final, and the others with the monomials that have a sum.
    remainder: Terms<A::Element>,
    sums: Vec<A::Sum>,
    queued: Vec<bool>,
    queue: Queue,
    pub sugar: u64,
    /// If they are recorded: the reducer of each step, and the packed monomial that it cancelled.
    pub steps: Option<Terms<u32>>,
    pub work: u64,
    /// That of a product of coefficients.
    cost: u64,
    /// The terms that were added since the table was empty.
    added: usize,
}

impl<A: Arithmetic> Division<A> {
    /// Sugar is measured by `weights`. The monomials to come are expected to have about this `degree`.
    pub fn new(field: &A, order: &Order, weights: Vec<u32>, degree: u32) -> Self {
        let packing = Packing::new(weights.len(), order, degree);
        Division {
            field: field.clone(),
            order: order.clone(),
            table: Table::new(packing.words),
            exponents: vec![0; weights.len() + 1],
            packing,
            weights,
            members: Vec::new(),
            postponed: Vec::new(),
            reducers: Vec::new(),
            divisors: Divisors::default(),
            entries: Vec::new(),
            lists: Vec::new(),
            shift: Vec::new(),
            remainder: Terms::default(),
            sums: Vec::new(),
            queued: Vec::new(),
            queue: Queue::default(),
            sugar: 0,
            steps: None,
            work: 0,
            cost: if field.as_small().is_some() { 2 } else { 16 + field.characteristic().bits() as u64 / 4 },
            added: 0,
        }
    }

    /// Roughly the bytes that the monomials at work take.
    pub fn size(&self) -> usize {
        self.table.len() * (80 + 8 * self.packing.words)
    }

    fn forget_monomials(&mut self) {
        self.table.clear(self.packing.words);
        self.added = 0;
        self.entries.clear();
        self.lists.clear();
        self.sums.clear();
        self.queued.clear();
    }

    /// No polynomial is at work.
    pub fn forget_reducers(&mut self) {
        self.forget_monomials();
        self.reducers.clear();
        self.divisors = Divisors::default();
    }

    /// Makes room for monomials of this total degree, and tells whether that has renumbered all.
    fn make_room(&mut self, degree: u32) -> Result<bool, Error> {
        if degree > MAX_DEGREE {
            return Err(Error::Degree);
        } else if degree <= self.packing.limit {
            return Ok(false);
        }
        let mut open = self.open_terms();
        let wider = Packing::new(self.weights.len(), &self.order, 2 * degree.min(MAX_DEGREE / 2));
        let members = self.members.iter_mut().map(|member| &mut member.terms);
        let all = members.chain(&mut self.postponed).chain([&mut open, &mut self.remainder]);
        for words in all.map(|terms| &mut terms.words).chain(self.steps.as_mut().map(|steps| &mut steps.words)) {
            *words = wider.repacked(&self.packing, words);
        }
        self.packing = wider;
        self.forget_monomials();
        self.add_terms(&open);
        Ok(true)
    }

    /// Adds the monic multiple of some terms to the members, and returns its place. Its sugar is by default its degree.
    pub fn add_member(&mut self, mut terms: Terms<A::Element>, sugar: Option<u64>) -> Result<usize, Error> {
        let inverse = self.field.inverse(&terms.coefficients[0]).ok_or(Error::Composite)?;
        terms.coefficients.iter_mut().for_each(|c| *c = self.field.mul(c, &inverse));
        let lead = self.packing.monomial(&terms.words);
        let mut rise = 0;
        let mut top = 0;
        for words in terms.words.chunks_exact(self.packing.words) {
            self.packing.unpack(words, &mut self.exponents);
            rise = rise.max(self.exponents[0].saturating_sub(lead[0]));
            top = top.max(crate::order::degree(&self.weights, &self.exponents[1..]));
        }
        self.work += (terms.coefficients.len() * (16 + 2 * lead.len())) as u64;
        let excess = sugar.unwrap_or(top).saturating_sub(crate::order::degree(&self.weights, &lead[1..]));
        self.members.push(Member { lead, terms, rise, excess });
        Ok(self.members.len() - 1)
    }

    /// Lets a member reduce.
    pub fn admit(&mut self, member: usize) {
        self.reducers.push((member as u32, self.members[member].rank()));
        self.divisors.push(&self.members[member].lead);
    }

    pub fn polynomial(&self, member: usize) -> Over<A> {
        let Terms { words, coefficients } = &self.members[member].terms;
        let mut f = Polynomial::zero();
        let mut monomial = self.exponents.clone();
        for (c, words) in coefficients.iter().zip(words.chunks_exact(self.packing.words)) {
            self.packing.unpack(words, &mut monomial);
            f.push(c.clone(), &monomial);
        }
        f
    }

    /// Begins a polynomial with this sugar.
    pub fn begin(&mut self, sugar: u64) {
        let is_idle = self.table.len() > CACHED && self.added < REUSE * self.table.len();
        if is_idle || self.lists.len() > KEPT.0 || self.table.len() > KEPT.1 {
            self.forget_monomials();
        }
        self.sugar = sugar;
    }

    fn adopt_monomials(&mut self) {
        self.work += ((self.table.len() - self.entries.len()) * (24 + 2 * self.packing.words)) as u64;
        self.entries.resize(self.table.len(), Entry { searched: 0, reducer: NONE, list: NONE, degree: 0, weighted: 0 });
        self.sums.resize(self.table.len(), A::Sum::default());
        self.queued.resize(self.table.len(), false);
    }

    pub fn add_terms(&mut self, terms: &Terms<A::Element>) {
        let mut ids = Vec::new();
        self.table.intern(&terms.words, &vec![0; self.packing.words], &mut ids);
        self.adopt_monomials();
        self.work += 10 * ids.len() as u64;
        for (id, c) in ids.into_iter().zip(&terms.coefficients) {
            self.field.accumulate(&mut self.sums[id as usize], &self.field.one(), c);
            if !std::mem::replace(&mut self.queued[id as usize], true) {
                self.queue.push(id, &self.table);
            }
        }
    }

    /// Lists the tail of a member's multiple, whose packed lead is in `shift`. Returns where the list begins.
    fn list(&mut self, member: usize) -> usize {
        let start = self.lists.len();
        let (lead, tail) = self.members[member].terms.words.split_at(self.packing.words);
        self.shift.iter_mut().zip(lead).for_each(|(shift, &word)| *shift = shift.wrapping_sub(word));
        self.table.intern(tail, &self.shift, &mut self.lists);
        self.work += ((self.lists.len() - start) * (6 + self.packing.words)) as u64;
        self.adopt_monomials();
        start
    }

    #[inline]
    fn add_listed(&mut self, factor: &A::Element, member: usize, start: usize) {
        let coefficients = &self.members[member].terms.coefficients[1..];
        self.work += self.cost * coefficients.len() as u64;
        self.added += coefficients.len();
        let sums = &mut self.sums[..];
        let queued = &mut self.queued[..sums.len()];
        for (&id, c) in self.lists[start..].iter().zip(coefficients) {
            self.field.accumulate(&mut sums[id as usize], factor, c);
            if !queued[id as usize] {
                queued[id as usize] = true;
                self.queue.push(id, &self.table);
            }
        }
    }

    /// Adds `factor` times the tail of the multiple of `member` with this lead.
    pub fn add_tail(&mut self, factor: &A::Element, member: usize, lead: &[u32]) -> Result<(), Error> {
        self.make_room(lead[0].saturating_add(self.members[member].rise))?;
        self.shift.clear();
        self.packing.pack(lead, &mut self.shift);
        let start = self.list(member);
        self.add_listed(factor, member, start);
        self.lists.truncate(start);
        Ok(())
    }

    /// Makes the lead of a member the first term of the remainder.
    pub fn keep_lead(&mut self, member: usize) {
        self.remainder.words.extend_from_slice(&self.members[member].terms.words[..self.packing.words]);
        self.remainder.coefficients.push(self.field.one());
    }

    #[inline]
    fn entry(&mut self, id: u32) -> Entry {
        let entry = &mut self.entries[id as usize];
        if (entry.searched as usize) < self.reducers.len() {
            self.packing.unpack(self.table.get(id), &mut self.exponents);
            let mut best = self.members.get(entry.reducer as usize).map_or(u64::MAX, Member::rank);
            self.divisors.find(entry.searched as usize, &self.exponents, |place| {
                let (member, rank) = self.reducers[place];
                self.work += 4;
                if rank < best {
                    best = rank;
                    entry.reducer = member;
                    entry.list = NONE;
                }
                false
            });
            self.work += (self.exponents.len() * (3 + (self.reducers.len() - entry.searched as usize) / 256)) as u64;
            entry.searched = self.reducers.len() as u32;
            entry.degree = self.exponents[0];
            entry.weighted = crate::order::degree(&self.weights, &self.exponents[1..]);
        }
        *entry
    }

    /// The greatest monomial with a coefficient. That is taken out of its sum, and the monomial stays in the queue.
    #[inline]
    fn greatest(&mut self) -> Option<(u32, A::Element)> {
        loop {
            let id = self.queue.peek()?;
            let c = self.field.settle(&mut self.sums[id as usize]);
            if !self.field.is_zero(&c) {
                return Some((id, c));
            }
            self.pop(id);
        }
    }

    #[inline]
    fn pop(&mut self, id: u32) {
        self.work += 12 + 4 * u64::from(self.queue.len().ilog2()) + self.cost;
        self.queued[id as usize] = false;
        self.queue.pop(&self.table);
    }

    /// Divides until the work reaches `limit`. The lead is not reduced by what would raise the sugar beyond `bound`.
    pub fn run(&mut self, bound: u64, limit: u64, cancel: &Cancel) -> Result<Stop, Error> {
        while self.work < limit {
            let Some((id, c)) = self.greatest() else { return Ok(Stop::Done) };
            let entry = self.entry(id);
            let member = entry.reducer as usize;
            let is_lead = self.remainder.coefficients.is_empty();
            let reducer = self.members.get(member).map(|f| (entry.weighted + f.excess, entry.degree + f.rise));
            let Some((sugar, degree)) = reducer else {
                self.pop(id);
                self.remainder.words.extend_from_slice(self.table.get(id));
                self.remainder.coefficients.push(c);
                continue;
            };
            cancel.check()?;
            if (is_lead && sugar > bound) || degree > self.packing.limit.min(MAX_DEGREE) {
                self.field.accumulate(&mut self.sums[id as usize], &self.field.one(), &c);
                if self.make_room(degree)? {
                    continue;
                }
                return Ok(Stop::Raises(sugar));
            }
            self.pop(id);
            if is_lead {
                self.sugar = self.sugar.max(sugar);
            }
            self.cancel_term(id, &c, entry);
        }
        Ok(Stop::Paused)
    }

    #[inline]
    fn cancel_term(&mut self, id: u32, c: &A::Element, entry: Entry) {
        if let Some(steps) = &mut self.steps {
            steps.words.extend_from_slice(self.table.get(id));
            steps.coefficients.push(entry.reducer);
        }
        let mut start = entry.list as usize;
        if entry.list == NONE {
            self.shift.clear();
            self.shift.extend_from_slice(self.table.get(id));
            start = self.list(entry.reducer as usize);
        }
        self.add_listed(&self.field.neg(c), entry.reducer as usize, start);
        if start <= KEPT.0 {
            self.entries[id as usize].list = start as u32;
        } else {
            self.lists.truncate(start);
        }
    }

    /// Takes out the terms that are not yet final.
    pub fn open_terms(&mut self) -> Terms<A::Element> {
        let mut terms = Terms::default();
        while let Some((id, c)) = self.greatest() {
            self.pop(id);
            terms.words.extend_from_slice(self.table.get(id));
            terms.coefficients.push(c);
        }
        terms
    }

    /// Takes out the result of a division that is done.
    pub fn remainder(&mut self) -> Terms<A::Element> {
        std::mem::take(&mut self.remainder)
    }
}
