//! The monomials of one matrix, interned.
//!
//! A monomial's key is a linear form in its exponents, so a product's key is a sum. While degrees are small, the key
//! packs the exponents and identifies the monomial. Otherwise it is a hash, and the exponents are compared too.

use super::packing::Packing;
use crate::polynomial::Order;
use crate::random::mix;

const EMPTY: u32 = u32::MAX;

pub struct Monomials {
    stride: usize,
    weights: Vec<u64>,
    /// If keys are packed: the degree below which they tell monomials apart.
    base: Option<u64>,
    exponents: Vec<u32>,
    keys: Vec<u64>,
    /// Open addressing: the halves of a key, and its number.
    slots: Vec<[u32; 3]>,
    shift: u32,
}

impl Monomials {
    /// For monomials of any degree.
    pub fn wide(variables: usize) -> Monomials {
        let weights = (0..variables as u64).map(mix).collect();
        let slots = vec![[EMPTY; 3]; 1 << 6];
        Monomials {
            stride: variables + 1,
            weights,
            base: None,
            exponents: Vec::new(),
            keys: Vec::new(),
            slots,
            shift: 64 - 6,
        }
    }

    /// For degrees that [`Monomials::holds`]. Under lex and grevlex, keys compare as their monomials do.
    pub fn packed(variables: usize, order: &Order) -> Monomials {
        let base = (2f64.powf(63.9 / variables.max(2) as f64) as u64).max(1);
        let weight = |variable: u32| match (order, variables as u32 - 1) {
            (Order::Grevlex, last) => base.pow(last) - variable.checked_sub(1).map_or(0, |digit| base.pow(digit)),
            (_, last) => base.pow(last - variable),
        };
        Monomials { weights: (0..variables as u32).map(weight).collect(), base: Some(base), ..Self::wide(variables) }
    }

    pub fn holds(&self, degree: u32) -> bool {
        self.base.is_none_or(|base| u64::from(degree) < base)
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[u32] {
        &self.exponents[id as usize * self.stride..][..self.stride]
    }

    #[inline]
    pub fn key(&self, monomial: &[u32]) -> u64 {
        let terms = self.weights.iter().zip(&monomial[1..]).map(|(weight, &e)| weight.wrapping_mul(e.into()));
        terms.fold(0, u64::wrapping_add)
    }

    #[inline]
    fn home(&self, key: u64) -> usize {
        ((key ^ key >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> self.shift) as usize
    }

    /// Reads where these keys belong. Such reads overlap, while those of [`Monomials::find`] wait for each other.
    #[inline]
    pub fn warm(&self, keys: impl Iterator<Item = u64>) {
        if self.len() > 1 << 15 {
            std::hint::black_box(keys.fold(0, |any, key| any | self.slots[self.home(key)][2]));
        }
    }

    pub fn intern(&mut self, monomial: &[u32]) -> u32 {
        self.find(self.key(monomial), || monomial.iter().copied())
    }

    /// The number of the monomial with this key. Its exponents are asked for only if need be.
    #[inline(always)]
    pub fn find<I: Iterator<Item = u32>>(&mut self, key: u64, monomial: impl Fn() -> I) -> u32 {
        let mut slot = self.home(key);
        loop {
            let [low, high, id] = self.slots[slot];
            if id == EMPTY {
                self.exponents.extend(monomial());
                return self.insert(slot, key);
            }
            if u64::from(low) | u64::from(high) << 32 == key
                && (self.base.is_some() || self.get(id).iter().zip(monomial()).fold(0, |any, (a, b)| any | a ^ b) == 0)
            {
                return id;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    fn insert(&mut self, slot: usize, key: u64) -> u32 {
        let id = u32::try_from(self.len()).expect("memory ends before the numbers do");
        self.keys.push(key);
        self.slots[slot] = [key as u32, (key >> 32) as u32, id];
        // A collision costs a mispredicted branch, so a table that is still small is kept very sparse.
        if self.len() * if self.len() < 1 << 15 { 8 } else { 2 } > self.slots.len() {
            self.grow();
        }
        id
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![[EMPTY; 3]; 2 * self.slots.len()];
        self.shift -= 1;
        for (&key, id) in self.keys.iter().zip(0..) {
            let mut slot = self.home(key);
            while self.slots[slot][2] != EMPTY {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = [key as u32, (key >> 32) as u32, id];
        }
    }

    /// All numbers, by ascending monomial. A packed table was made for this `order`.
    pub fn ascending(&self, order: &Order) -> Vec<u32> {
        let mut keyed: Vec<(u64, u32)> = self.keys.iter().copied().zip(0..).collect();
        if self.base.is_some() && matches!(order, Order::Grevlex | Order::Lex) {
            keyed.sort_unstable_by_key(|entry| entry.0);
        } else if self.len() < 32 {
            keyed.sort_unstable_by(|a, b| order.compare(self.get(a.1), self.get(b.1)));
        } else {
            let monomials = self.exponents.chunks_exact(self.stride);
            let packing = Packing::new(self.stride - 1, order, monomials.clone().fold(0, |top, m| top.max(m[0])));
            let mut words = Vec::with_capacity(self.len() * packing.words);
            monomials.for_each(|monomial| packing.pack(monomial, &mut words));
            sort_by_words(&mut keyed, &words, packing.words, 0);
        }
        keyed.into_iter().map(|entry| entry.1).collect()
    }
}

/// Sorts numbers whose monomials, of `length` words each, agree in the words before `word`.
fn sort_by_words(keyed: &mut [(u64, u32)], words: &[u64], length: usize, word: usize) {
    keyed.iter_mut().for_each(|entry| entry.0 = words[entry.1 as usize * length + word]);
    keyed.sort_unstable_by_key(|entry| entry.0);
    for alike in keyed.chunk_by_mut(|a, b| a.0 == b.0).filter(|alike| alike.len() > 1 && word + 1 < length) {
        sort_by_words(alike, words, length, word + 1);
    }
}
