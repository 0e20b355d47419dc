//! Interned monomials.
//!
//! A monomial is its degree followed by its exponents. Its hash is a linear form in them, so the hash of a product is a
//! sum.

use hashbrown::HashTable;

use crate::Error;
use crate::polynomial::MAX_DEGREE;
use crate::random::mix;

pub type Id = u32;

pub struct Monomials {
    stride: usize,
    exponents: Vec<u32>,
    hashes: Vec<u64>,
    table: HashTable<Id>,
    weights: Vec<u64>,
}

impl Monomials {
    pub fn new(variables: usize) -> Monomials {
        let weights = (0..=variables as u64).map(mix).collect();
        Monomials { stride: variables + 1, exponents: Vec::new(), hashes: Vec::new(), table: HashTable::new(), weights }
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    #[inline]
    pub fn get(&self, id: Id) -> &[u32] {
        &self.exponents[id as usize * self.stride..][..self.stride]
    }

    pub fn intern(&mut self, monomial: &[u32]) -> Id {
        let hash =
            monomial.iter().zip(&self.weights).fold(0u64, |sum, (&e, w)| sum.wrapping_add(w.wrapping_mul(e.into())));
        if let Some(&id) = self.table.find(hash, |&id| self.get(id) == monomial) {
            return id;
        }
        let id = Id::try_from(self.len()).expect("memory ends before the numbers do");
        self.exponents.extend_from_slice(monomial);
        self.hashes.push(hash);
        self.table.insert_unique(hash, id, |&id| self.hashes[id as usize]);
        id
    }

    #[inline]
    pub fn product(&mut self, a: Id, b: Id) -> Result<Id, Error> {
        let (x, y, hash) = (self.get(a), self.get(b), self.hashes[a as usize].wrapping_add(self.hashes[b as usize]));
        let is_product =
            |&id: &Id| self.get(id).iter().zip(x).zip(y).fold(0, |off, ((z, x), y)| off | (z ^ (x + y))) == 0;
        if let Some(&id) = self.table.find(hash, is_product) {
            return Ok(id);
        }
        let product: Vec<u32> = x.iter().zip(y).map(|(x, y)| x + y).collect();
        if product[0] > MAX_DEGREE { Err(Error::Degree) } else { Ok(self.intern(&product)) }
    }

    /// `a / b`, where `b` divides `a`.
    pub fn quotient(&mut self, a: Id, b: Id) -> Id {
        self.intern(&self.get(a).iter().zip(self.get(b)).map(|(x, y)| x - y).collect::<Vec<_>>())
    }
}
