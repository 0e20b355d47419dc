//! What factorisation asks of a finite field.

use crate::field::{Arithmetic, Field, LargeField, SmallField};
use crate::{Int, Random};

/// A finite field.
pub trait Finite: Arithmetic<Element: Eq + std::hash::Hash> {
    /// The degree over the prime field.
    fn degree(&self) -> usize {
        1
    }

    /// The number of elements.
    fn size(&self) -> Int {
        (0..self.degree()).fold(Int::ONE, |size, _| size * self.characteristic())
    }

    /// Elements that differ for all indices below the size, and are zero for zero.
    fn element(&self, index: u64) -> Self::Element {
        self.integer(&index.into())
    }

    /// Any element.
    fn random(&self, random: &mut Random) -> Self::Element {
        self.element(random.word() >> 1)
    }

    /// Any element but zero.
    fn random_unit(&self, random: &mut Random) -> Self::Element {
        loop {
            let a = self.random(random);
            if !self.is_zero(&a) {
                return a;
            }
        }
    }

    /// `a` to a power of any size.
    fn raise(&self, a: &Self::Element, exponent: &Int) -> Self::Element {
        let step = |power: Self::Element, &word: &u64| {
            self.mul(&self.power(&self.power(&power, 1 << 32), 1 << 32), &self.power(a, word))
        };
        match exponent.to_i64() {
            Some(small) => self.power(a, small as u64),
            None => exponent.to_words().iter().rev().fold(self.one(), step),
        }
    }

    /// Runs `work`, which should be inlined, compiled for the processor's vectors if they help.
    #[inline(always)]
    fn compiled<T>(&self, work: impl FnOnce() -> T) -> T {
        work()
    }

    /// [`Arithmetic::settle`] in a form that suits vectors.
    #[inline(always)]
    fn settle_lane(&self, sum: &mut Self::Sum) -> Self::Element {
        self.settle(sum)
    }

    /// [`Field::mul`] in a form that suits vectors.
    #[inline(always)]
    fn mul_lane(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.mul(a, b)
    }

    #[inline(always)]
    fn sum(&self, terms: &[Self::Element]) -> Self::Element {
        terms.iter().fold(Default::default(), |sum, term| self.add(&sum, term))
    }

    fn are_distinct(&self, elements: &[Self::Element]) -> bool {
        let mut seen = hashbrown::HashSet::new();
        elements.len() < 2 || elements.iter().all(|a| seen.insert(a))
    }

    /// Adds the products of the entries of two vectors.
    #[inline(always)]
    fn add_products(&self, sums: &mut [Self::Sum], a: &[Self::Element], b: &[Self::Element]) {
        for ((sum, a), b) in sums.iter_mut().zip(a).zip(b) {
            self.accumulate(sum, a, b);
        }
    }

    /// Adds a multiple of a vector.
    #[inline(always)]
    fn add_multiple(&self, sums: &mut [Self::Sum], factor: &Self::Element, row: &[Self::Element]) {
        for (sum, a) in sums.iter_mut().zip(row) {
            self.accumulate(sum, factor, a);
        }
    }

    /// The values of sums, which start again at zero.
    #[inline(always)]
    fn settle_all(&self, sums: &mut [Self::Sum], values: &mut [Self::Element]) {
        for (value, sum) in values.iter_mut().zip(sums) {
            *value = self.settle_lane(sum);
        }
    }

    /// The combination, with these factors, of the rows of a matrix with so many columns.
    fn combine(&self, factors: &[Self::Element], rows: &[Self::Element], columns: usize) -> Vec<Self::Element> {
        let mut sums = vec![Self::Sum::default(); columns];
        let mut values = vec![Self::Element::default(); columns];
        self.compiled(
            #[inline(always)]
            || {
                for (factor, row) in factors.iter().zip(rows.chunks(columns)) {
                    if !self.is_zero(factor) {
                        self.add_multiple(&mut sums, factor, row);
                    }
                }
                self.settle_all(&mut sums, &mut values);
            },
        );
        values
    }
}

/// A finite field as a vector space over a prime field of words.
pub trait Vectors: Finite {
    fn coordinates(&self, a: &Self::Element) -> impl Iterator<Item = u32> + use<Self>;
}

impl Finite for SmallField {
    #[inline]
    fn element(&self, index: u64) -> u32 {
        self.reduce(index)
    }
    #[inline(always)]
    fn compiled<T>(&self, work: impl FnOnce() -> T) -> T {
        self.modulus.compiled(work)
    }
    #[inline(always)]
    fn settle_lane(&self, sum: &mut u64) -> u32 {
        self.modulus.reduce(std::mem::take(sum))
    }
    #[inline(always)]
    fn mul_lane(&self, a: &u32, b: &u32) -> u32 {
        self.modulus.reduce(u64::from(*a) * u64::from(*b))
    }
    #[inline(always)]
    fn sum(&self, terms: &[u32]) -> u32 {
        self.reduce(terms.iter().map(|&term| u64::from(term)).sum())
    }
}

impl Vectors for SmallField {
    fn coordinates(&self, a: &u32) -> impl Iterator<Item = u32> + use<> {
        std::iter::once(*a)
    }
}

impl Finite for LargeField {
    fn random(&self, random: &mut Random) -> Int {
        self.integer(&Int::from_words(&Vec::from_iter((0..self.0.bits() / 64 + 1).map(|_| random.word()))))
    }
}
