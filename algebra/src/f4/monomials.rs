//! Interned monomials.
//!
//! A monomial is its degree followed by its exponents. While its degree is small it also has a *key*, which packs the
//! exponents into 96 bits. The key of a product is a sum, and a direct-mapped cache takes it to the product's number
//! with one access to memory. Greater degrees simply pass the cache by, so nothing needs widening.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use crate::Error;
use crate::polynomial::MAX_DEGREE;

pub type Id = u32;

const KEY_BITS: usize = 96;
const EXPONENTS: u128 = (1 << KEY_BITS) - 1;

pub struct Monomials {
    stride: usize,
    exponents: Vec<u32>,
    /// The degree above the packed exponents, which mean nothing unless the degree is below 2 to the `width`.
    keys: Vec<u128>,
    width: usize,
    table: HashTable<Id>,
    /// One more than a monomial's number, above its packed exponents.
    cache: Vec<u128>,
    scratch: Vec<u32>,
}

fn hash(monomial: &[u32]) -> u64 {
    FixedState::default().hash_one(monomial)
}

impl Monomials {
    pub fn new(variables: usize) -> Monomials {
        let (exponents, keys, table, scratch) = Default::default();
        let width = (KEY_BITS / variables.max(1)).min(24);
        Monomials { stride: variables + 1, exponents, keys, width, table, cache: vec![0; 1 << 8], scratch }
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    #[inline]
    pub fn get(&self, id: Id) -> &[u32] {
        &self.exponents[id as usize * self.stride..][..self.stride]
    }

    pub fn intern(&mut self, monomial: &[u32]) -> Id {
        if let Some(&id) = self.table.find(hash(monomial), |&id| self.get(id) == monomial) {
            return id;
        }
        let id = Id::try_from(self.len()).expect("memory ends before the numbers do");
        self.exponents.extend_from_slice(monomial);
        let packed = monomial[1..].iter().fold(0u128, |key, &e| key << self.width | u128::from(e));
        self.keys.push(u128::from(monomial[0]) << KEY_BITS | packed & EXPONENTS);
        self.table
            .insert_unique(hash(monomial), id, |&id| hash(&self.exponents[id as usize * self.stride..][..self.stride]));
        if self.width > 0 && 4 * self.len() > self.cache.len() {
            self.cache = vec![0; 2 * self.cache.len()];
        }
        id
    }

    #[inline]
    fn slot(&self, key: u128) -> usize {
        let folded = (key as u64).wrapping_add(((key >> 64) as u64).wrapping_mul(0xbf58_476d_1ce4_e5b9));
        ((folded ^ folded >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.cache.len().trailing_zeros()))
            as usize
    }

    #[inline]
    pub fn product(&mut self, a: Id, b: Id) -> Result<Id, Error> {
        let key = self.keys[a as usize] + self.keys[b as usize];
        let (fits, entry) = (key >> KEY_BITS < 1 << self.width, self.cache[self.slot(key)]);
        if fits && (entry ^ key) & EXPONENTS == 0 && entry != 0 {
            return Ok((entry >> KEY_BITS) as Id - 1);
        }
        let id = self.combine(a, b, |x, y| x + y);
        if fits {
            let slot = self.slot(key);
            self.cache[slot] = u128::from(id + 1) << KEY_BITS | key & EXPONENTS;
        }
        if self.get(id)[0] > MAX_DEGREE { Err(Error::Degree) } else { Ok(id) }
    }

    /// `a / b`, where `b` divides `a`.
    pub fn quotient(&mut self, a: Id, b: Id) -> Id {
        self.combine(a, b, |x, y| x - y)
    }

    #[inline(never)]
    fn combine(&mut self, a: Id, b: Id, operation: impl Fn(u32, u32) -> u32) -> Id {
        let mut monomial = std::mem::take(&mut self.scratch);
        monomial.clear();
        monomial.extend(self.get(a).iter().zip(self.get(b)).map(|(&x, &y)| operation(x, y)));
        let id = self.intern(&monomial);
        self.scratch = monomial;
        id
    }
}
