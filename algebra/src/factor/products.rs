//! Products and exact quotients of sparse polynomials.
//!
//! Kronecker's substitution makes a number of each monomial. Products of terms are gathered under those numbers, in an
//! array where it would be dense and in a hash table otherwise, and each sum is reduced once.

use std::collections::BinaryHeap;
use std::hash::Hash;

use dashu_int::UBig;
use hashbrown::HashMap;

use super::sparse::{Domain, Polynomials, Sparse, degrees, raised};
use crate::monomial::divides;
use crate::polynomial::Polynomial;

/// The most entries of an array of sums.
const DENSE: u64 = 1 << 22;

type Quotient<D> = Result<Option<Sparse<D>>, <D as Domain>::Element>;

/// A monomial as a number, whose digits are its exponents.
trait Key: Clone + Ord + Hash + From<u64> {
    fn pack(exponents: &[u32], radices: &[u64]) -> Self;
    fn unpack(&self, radices: &[u64], exponents: &mut [u32]);
    fn plus(&self, other: &Self) -> Self;
    fn index(&self) -> usize;
}

impl Key for u64 {
    #[inline]
    fn pack(exponents: &[u32], radices: &[u64]) -> u64 {
        exponents.iter().zip(radices).fold(0, |key, (&e, radix)| key * radix + u64::from(e))
    }
    #[inline]
    fn unpack(&self, radices: &[u64], exponents: &mut [u32]) {
        let mut rest = *self;
        for (e, radix) in exponents.iter_mut().zip(radices).rev() {
            *e = (rest % radix) as u32;
            rest /= radix;
        }
    }
    #[inline]
    fn plus(&self, other: &u64) -> u64 {
        self + other
    }
    #[inline]
    fn index(&self) -> usize {
        *self as usize
    }
}

impl Key for UBig {
    fn pack(exponents: &[u32], radices: &[u64]) -> UBig {
        exponents.iter().zip(radices).fold(UBig::ZERO, |key, (&e, &radix)| key * radix + e)
    }
    fn unpack(&self, radices: &[u64], exponents: &mut [u32]) {
        let mut rest = self.clone();
        for (e, &radix) in exponents.iter_mut().zip(radices).rev() {
            *e = dashu_int::ops::DivRemAssign::div_rem_assign(&mut rest, radix) as u32;
        }
    }
    fn plus(&self, other: &UBig) -> UBig {
        self + other
    }
    fn index(&self) -> usize {
        unreachable!("an array has fewer entries than a word counts")
    }
}

/// Sums by their monomials.
enum Sums<K, S> {
    Dense(Vec<S>),
    Sparse(HashMap<K, S>, BinaryHeap<K>),
}

impl<K: Key, S: Clone + Default> Sums<K, S> {
    /// For about so many products, among `size` monomials.
    fn new(size: Option<u64>, products: usize) -> Self {
        match size.filter(|&size| size <= DENSE.min(4 * products as u64)) {
            Some(size) => Sums::Dense(vec![S::default(); size as usize]),
            None => Sums::Sparse(HashMap::new(), BinaryHeap::new()),
        }
    }

    /// Adds the product of a term and a polynomial.
    fn add<D: Domain<Sum = S>>(&mut self, domain: &D, c: &D::Element, key: &K, terms: &[(&D::Element, K)]) {
        match self {
            Sums::Dense(sums) => {
                let sums = &mut sums[key.index()..];
                terms.iter().for_each(|(b, other)| domain.gather(&mut sums[other.index()], c, b));
            }
            Sums::Sparse(sums, keys) => {
                for (b, other) in terms {
                    let sum = sums.entry(key.plus(other)).or_insert_with_key(|key| {
                        keys.push(key.clone());
                        S::default()
                    });
                    domain.gather(sum, c, b);
                }
            }
        }
    }

    /// Takes the greatest term that is not zero.
    fn pop<D: Domain<Sum = S>>(&mut self, domain: &D) -> Option<(D::Element, K)> {
        loop {
            let (mut sum, key) = match self {
                Sums::Dense(sums) => (sums.pop()?, K::from(sums.len() as u64)),
                Sums::Sparse(sums, keys) => keys.pop().and_then(|key| Some((sums.remove(&key)?, key)))?,
            };
            let c = domain.total(&mut sum);
            if c != D::Element::default() {
                return Some((c, key));
            }
        }
    }
}

fn packed<'a, K: Key, E>(f: &'a Polynomial<E>, radices: &[u64]) -> Vec<(&'a E, K)> {
    f.terms().map(|(c, exponents)| (c, K::pack(exponents, radices))).collect()
}

fn size(radices: &[u64]) -> Option<u64> {
    radices.iter().try_fold(1u64, |size, &radix| size.checked_mul(radix))
}

impl<D: Domain> Polynomials<'_, D> {
    pub fn mul(&self, f: &Sparse<D>, g: &Sparse<D>) -> Sparse<D> {
        let (f, g) = if f.len() <= g.len() { (f, g) } else { (g, f) };
        if f.len() <= 1 {
            return f.terms().next().map_or(Polynomial::zero(), |(c, by)| self.scaled(&raised(g, by), c));
        }
        let radices: Vec<u64> = degrees(f).iter().zip(degrees(g)).map(|(a, b)| u64::from(a + b) + 1).collect();
        match size(&radices) {
            Some(_) => self.mul_by::<u64>(f, g, &radices),
            None => self.mul_by::<UBig>(f, g, &radices),
        }
    }

    fn mul_by<K: Key>(&self, f: &Sparse<D>, g: &Sparse<D>, radices: &[u64]) -> Sparse<D> {
        let mut sums = Sums::<K, D::Sum>::new(size(radices), f.len() * g.len());
        let terms = packed(g, radices);
        f.terms().for_each(|(c, exponents)| sums.add(self.0, c, &K::pack(exponents, radices), &terms));
        let mut product = Polynomial::with_capacity(f.len() + g.len(), radices.len());
        let mut exponents = vec![0; radices.len()];
        while let Some((c, key)) = sums.pop(self.0) {
            key.unpack(radices, &mut exponents);
            product.push_term(c, &exponents);
        }
        product
    }

    /// `f / g`, if that is a polynomial.
    pub fn quotient(&self, f: &Sparse<D>, g: &Sparse<D>) -> Option<Sparse<D>> {
        if f.is_empty() || g.is_empty() {
            return (!g.is_empty()).then(Polynomial::zero);
        }
        let (c, last) = f.term(f.len() - 1);
        let (d, other) = g.term(g.len() - 1);
        if !divides(other, last) || (g.len() > 8 && self.0.divider(d)(c).is_none()) {
            return None;
        }
        self.quotient_modulo(f, g, &[]).ok().flatten()
    }

    /// `f / g` modulo `relations`, by which both are reduced and neither is zero. Their leads are powers of the last
    /// variables, the very last first. The error is a leading coefficient that a number was not divisible by.
    pub fn quotient_modulo(&self, f: &Sparse<D>, g: &Sparse<D>, relations: &[Sparse<D>]) -> Quotient<D> {
        let mut top = degrees(f);
        let mut below = degrees(g);
        for (variable, relation) in (0..top.len()).rev().zip(relations) {
            below[variable] = relation.lead()[variable + 1] - 1;
            top[variable] = 2 * below[variable];
        }
        let bounds: Option<Vec<u32>> = top.iter().zip(below).map(|(a, b)| a.checked_sub(b)).collect();
        let radices: Vec<u64> = top.iter().map(|&e| u64::from(e) + 1).collect();
        let divisors = Vec::from_iter(relations.iter().chain([g]));
        match (bounds, size(&radices)) {
            (None, _) => Ok(None),
            (Some(bounds), Some(_)) => self.quotient_by::<u64>(f, &divisors, &radices, &bounds),
            (Some(bounds), None) => self.quotient_by::<UBig>(f, &divisors, &radices, &bounds),
        }
    }

    /// The quotient by the last divisor. Its exponents are at most the `bounds`, so that no digit of a key overflows.
    fn quotient_by<K: Key>(
        &self,
        f: &Sparse<D>,
        divisors: &[&Sparse<D>],
        radices: &[u64],
        bounds: &[u32],
    ) -> Quotient<D> {
        let last = divisors.len() - 1;
        let mut rest = Sums::<K, D::Sum>::new(size(radices), f.len() * divisors[last].len().isqrt().max(2));
        rest.add(self.0, &self.0.number(&1.into()), &K::from(0), &packed(f, radices));
        let prepared = Vec::from_iter(divisors.iter().map(|g| (packed(g, radices), self.0.divider(g.term(0).0))));
        let mut quotient = Polynomial::zero();
        let mut exponents = vec![0; radices.len()];
        while let Some((c, key)) = rest.pop(self.0) {
            key.unpack(radices, &mut exponents);
            let Some(place) = divisors.iter().position(|g| divides(&g.lead()[1..], &exponents)) else {
                return Ok(None);
            };
            exponents.iter_mut().zip(&divisors[place].lead()[1..]).for_each(|(e, lead)| *e -= lead);
            if place == last && !divides(&exponents, bounds) {
                return Ok(None);
            }
            let (terms, divide) = &prepared[place];
            let c = divide(&c).ok_or_else(|| terms[0].0.clone())?;
            rest.add(self.0, &self.0.negative(&c), &K::pack(&exponents, radices), &terms[1..]);
            if place == last {
                quotient.push_term(c, &exponents);
            }
        }
        Ok(Some(quotient))
    }
}
