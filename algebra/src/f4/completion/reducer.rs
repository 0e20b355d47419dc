//! The reduction of one polynomial at a time, always by the oldest element that can.
//!
//! So a monomial keeps its reducer as the basis grows, and that multiple is built once. And reducing first by a part of
//! the basis and later by all of it takes, in sum, the same steps as reducing by all of it at once.

use std::collections::BinaryHeap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::f4::input::algebra::Multiplication;
use crate::f4::packed::batch::{Batch, Members};
use crate::f4::packed::monomials::Monomials;
use crate::f4::preprocessing::products::Multiplier;
use crate::field::Arithmetic;
use crate::field::coefficients::Coefficients;
use crate::monomial::divides;
use crate::polynomial::{MAX_DEGREE, Order};
use crate::{Cancel, Error};

/// The terms of multiples that are kept, at four bytes each.
const CACHE: usize = 1 << 25;

/// A remainder and the steps that gave it. Monomials descend, one after another.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Reduced {
    pub monomials: Vec<u32>,
    pub coefficients: Coefficients,
    /// For each step: the term that it cancelled, and by which member.
    pub cancelled: Vec<u32>,
    pub factors: Coefficients,
    pub reducers: Vec<u32>,
}

/// The numbers of its monomials, and its coefficients unless they are the member's.
type Tail = (Vec<u32>, Option<Coefficients>);

struct Entry {
    rank: Arc<[i64]>,
    /// No member before this one divides the monomial.
    searched: usize,
    /// The tail of the multiple of that member, if it does.
    multiple: Option<Tail>,
}

pub struct Reducer<A: Arithmetic> {
    field: A,
    order: Order,
    /// The members before this one are generators, and no reducers.
    first: usize,
    products: Option<Box<dyn Multiplier + Send>>,
    table: Monomials,
    entries: Vec<Entry>,
    cached: usize,
    /// The polynomial at work: its coefficients, and the monomials that have one.
    sums: Vec<A::Sum>,
    queued: Vec<bool>,
    queue: BinaryHeap<(Arc<[i64]>, u32)>,
}

impl<A: Arithmetic> Reducer<A> {
    pub fn new(field: &A, generators: &Batch, order: &Order, multiplication: &Multiplication) -> Result<Self, Error> {
        let table = Monomials::wide(generators.variables);
        let first = generators.len();
        let products = multiplication.multiplier(generators.variables, false)?;
        Ok(Reducer {
            field: field.clone(),
            order: order.clone(),
            first,
            products,
            table,
            entries: Vec::new(),
            cached: 0,
            sums: Vec::new(),
            queued: Vec::new(),
            queue: BinaryHeap::new(),
        })
    }

    /// Whether it had better be replaced by a new one.
    pub fn is_full(&self) -> bool {
        self.cached > CACHE
    }

    fn intern(&mut self, monomial: &[u32]) -> u32 {
        let id = self.table.intern(monomial);
        if id as usize == self.entries.len() {
            self.entries.push(Entry {
                rank: self.order.rank(&monomial[1..]).into(),
                searched: self.first,
                multiple: None,
            });
            self.sums.push(Default::default());
            self.queued.push(false);
            self.cached += 4 * monomial.len() + 20;
        }
        id
    }

    /// The tail of the monic multiple of `member` with this lead.
    fn multiple(&mut self, members: &Members, member: usize, lead: &[u32], cancel: &Cancel) -> Result<Tail, Error> {
        let (batch, index) = members.places[member];
        let mut product = lead.to_vec();
        let multiplier: Vec<u32> = lead.iter().zip(&members.shape(member).lead).map(|(a, b)| a - b).collect();
        if let Some(mut products) = self.products.take_if(|products| !products.is_plain(&multiplier)) {
            let (numbers, coefficients) = products.tail(members, member, lead, cancel)?;
            let ids = numbers.into_iter().map(|number| self.intern(products.monomial(number))).collect();
            self.products = Some(products);
            return Ok((ids, Some(coefficients)));
        }
        let shift = |monomial: &[u32]| {
            product.iter_mut().zip(monomial.iter().zip(&multiplier)).for_each(|(sum, (a, b))| *sum = a + b);
            if product[0].max(lead[0]) > MAX_DEGREE { Err(Error::Degree) } else { Ok(self.intern(&product)) }
        };
        Ok((members.batches[batch].tail_monomials(index).map(shift).collect::<Result<_, _>>()?, None))
    }

    fn add_multiple(&mut self, factor: &A::Element, members: &Members, member: usize, tail: &Tail) {
        self.add(factor, &tail.0, tail.1.as_ref().map_or_else(|| members.tail::<A>(member), A::view));
    }

    fn add(&mut self, factor: &A::Element, ids: &[u32], coefficients: &[A::Element]) {
        for (&id, coefficient) in ids.iter().zip(coefficients) {
            self.field.accumulate(&mut self.sums[id as usize], factor, coefficient);
            if !self.queued[id as usize] {
                self.queued[id as usize] = true;
                self.queue.push((Arc::clone(&self.entries[id as usize].rank), id));
            }
        }
    }

    /// Adds terms, whose monomials follow each other.
    pub fn add_terms(&mut self, monomials: &[u32], coefficients: &[A::Element]) {
        let stride = monomials.len().checked_div(coefficients.len()).unwrap_or(1);
        let ids: Vec<u32> = monomials.chunks(stride).map(|monomial| self.intern(monomial)).collect();
        self.add(&self.field.one(), &ids, coefficients);
    }

    /// Adds `factor` times the tail of the multiple of `member` with this lead.
    pub fn add_tail(
        &mut self,
        factor: &A::Element,
        members: &Members,
        member: usize,
        lead: &[u32],
        cancel: &Cancel,
    ) -> Result<(), Error> {
        let tail = self.multiple(members, member, lead, cancel)?;
        self.add_multiple(factor, members, member, &tail);
        Ok(())
    }

    /// Reduces what was added. After an error the reducer is of no further use.
    pub fn reduce(&mut self, members: &Members, cancel: &Cancel) -> Result<Reduced, Error> {
        let mut monomials = Vec::new();
        let mut coefficients = Vec::new();
        let mut cancelled = Vec::new();
        let mut factors = Vec::new();
        let mut reducers = Vec::new();
        while let Some((_, id)) = self.queue.pop() {
            cancel.check()?;
            self.queued[id as usize] = false;
            let c = self.field.settle(&mut self.sums[id as usize]);
            let entry = &mut self.entries[id as usize];
            if self.field.is_zero(&c) {
                continue;
            }
            let monomial = self.table.get(id);
            while entry.searched < members.len() && !divides(&members.shape(entry.searched).lead, monomial) {
                entry.searched += 1;
            }
            if entry.searched >= members.len() {
                monomials.extend_from_slice(monomial);
                coefficients.push(c);
                continue;
            }
            let member = entry.searched;
            let start = cancelled.len();
            cancelled.extend_from_slice(monomial);
            let tail = match entry.multiple.take() {
                Some(tail) => tail,
                None => self
                    .multiple(members, member, &cancelled[start..], cancel)
                    .inspect(|tail| self.cached += tail.0.len())?,
            };
            self.add_multiple(&self.field.neg(&c), members, member, &tail);
            self.entries[id as usize].multiple = Some(tail);
            factors.push(c);
            reducers.push(member as u32);
        }
        Ok(Reduced { monomials, coefficients: A::wrap(coefficients), cancelled, factors: A::wrap(factors), reducers })
    }
}
