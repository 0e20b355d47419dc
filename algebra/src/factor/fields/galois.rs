//! Finite fields of any size, as polynomials modulo an irreducible one.

use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::finite::{Finite, Vectors};
use crate::factor::binary::word_product;
use crate::field::coefficients::{Coefficients, Opaque};
use crate::field::{Arithmetic, Field, SmallField};
use crate::univariate::Univariate;
use crate::{Cancel, Error, Int, Random};

/// Coefficients by ascending exponent, without a zero at the top. In characteristic 2, a word has 32 of them.
type Element = SmallVec<[u32; 6]>;
type Sum = SmallVec<[u64; 9]>;

/// A finite extension of a prime field of words.
#[derive(Clone, Debug)]
pub struct Galois {
    base: SmallField,
    modulus: Vec<u32>,
    /// The words of an element.
    words: usize,
    /// The places and the words of the terms that the leading one of the modulus equals.
    tail: Vec<(usize, u32)>,
    /// In characteristic 2, the power of the variable that is 32 above the modulus, by that, without its leading term.
    reciprocal: u32,
}

#[inline]
fn trimmed(mut a: Element) -> Element {
    a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    a
}

impl Galois {
    /// The field of this degree, by a modulus with few terms.
    pub fn new(base: SmallField, degree: usize, cancel: &Cancel) -> Result<Galois, Error> {
        let mut random = Random::new(1);
        for attempt in 0.. {
            let mut modulus = vec![0; degree + 1];
            (0..attempt / degree).for_each(|_| modulus[random.below(degree)] = base.random(&mut random));
            modulus[0] = base.random_unit(&mut random);
            modulus[degree] = 1;
            if Univariate(&base).is_irreducible(&modulus, cancel)? {
                return Ok(Galois::modulo(base, modulus));
            }
        }
        unreachable!("there are irreducible polynomials of every degree")
    }

    /// The quotient by a monic polynomial, which is a field if that is irreducible.
    pub fn modulo(base: SmallField, modulus: Vec<u32>) -> Galois {
        let degree = modulus.len() - 1;
        let words = if base.prime == 2 { degree.div_ceil(32) } else { degree };
        let mut field = Galois { base, modulus, words, tail: Vec::new(), reciprocal: 0 };
        let tail = field.packed(&Vec::from_iter(field.modulus[..degree].iter().map(|c| base.neg(c))));
        field.tail = tail.into_iter().enumerate().filter(|term| term.1 != 0).collect();
        if base.prime == 2 {
            let power = [vec![0; degree + 32], vec![1]].concat();
            field.reciprocal = field.packed(&Univariate(&base).divide(&power, &field.modulus).0)[0];
        }
        field
    }

    /// The root of the modulus.
    pub fn generator(&self) -> Element {
        self.packed(&[0, 1])
    }

    fn packed(&self, coordinates: &[u32]) -> Element {
        trimmed(match self.base.prime {
            2 => coordinates.chunks(32).map(|bits| bits.iter().rev().fold(0, |word, bit| word << 1 | bit)).collect(),
            _ => Element::from_slice(coordinates),
        })
    }

    /// Barrett's reduction, 32 bits at a time. Each entry of the sum has two words, and overlaps the next.
    fn settle_bits(&self, sum: &mut [u64]) -> Element {
        let offset = self.degree() % 32;
        let whole = self.degree() / 32;
        let word = |sum: &[u64], place: usize| {
            sum[place] as u32 ^ place.checked_sub(1).map_or(0, |below| (sum[below] >> 32) as u32)
        };
        for place in (0..self.words).rev() {
            let top = ((u64::from(word(sum, whole + place + 1)) << 32 | u64::from(word(sum, whole + place))) >> offset)
                as u32;
            let quotient = top ^ (word_product(top, self.reciprocal) >> 32) as u32;
            self.tail.iter().for_each(|&(e, a)| sum[place + e] ^= word_product(quotient, a));
            sum[whole + place] ^= u64::from(quotient) << offset;
        }
        let value = (0..self.words).map(|place| word(sum, place)).collect();
        sum.fill(0);
        trimmed(value)
    }
}

impl Field for Galois {
    type Element = Element;

    fn characteristic(&self) -> Int {
        self.base.characteristic()
    }
    fn integer(&self, value: &Int) -> Element {
        trimmed(smallvec![self.base.integer(value)])
    }
    #[inline]
    fn is_zero(&self, a: &Element) -> bool {
        a.is_empty()
    }
    fn add(&self, a: &Element, b: &Element) -> Element {
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        let mut sum = Element::from_slice(long);
        let pairs = sum.iter_mut().zip(short.iter());
        match self.base.prime {
            2 => pairs.for_each(|(x, y)| *x ^= y),
            _ => pairs.for_each(|(x, y)| *x = self.base.add(x, y)),
        }
        trimmed(sum)
    }
    fn mul(&self, a: &Element, b: &Element) -> Element {
        let mut sum = Sum::new();
        self.accumulate(&mut sum, a, b);
        self.settle(&mut sum)
    }
    fn neg(&self, a: &Element) -> Element {
        let mut negative = Element::from_slice(a);
        negative.iter_mut().filter(|_| self.base.prime != 2).for_each(|c| *c = self.base.neg(c));
        negative
    }
    fn inverse(&self, a: &Element) -> Option<Element> {
        let ring = Univariate(&self.base);
        if a[..] == [1] {
            return Some(a.clone());
        }
        Some(self.packed(&ring.inverse(&ring.trimmed(self.coordinates(a).collect()), &self.modulus)?))
    }
}

impl Arithmetic for Galois {
    type Sum = Sum;

    #[inline]
    fn accumulate(&self, sum: &mut Sum, a: &Element, b: &Element) {
        if sum.is_empty() {
            *sum = Sum::from_elem(0, 2 * self.words + 1);
        }
        let sum = sum.as_mut_slice();
        let b = b.as_slice();
        for (i, x) in a.iter().enumerate() {
            match self.base.prime {
                2 => sum[i..].iter_mut().zip(b).for_each(|(sum, y)| *sum ^= word_product(*x, *y)),
                _ => self.base.add_multiple(&mut sum[i..], x, b),
            }
        }
    }
    fn settle(&self, sum: &mut Sum) -> Element {
        let degree = self.words;
        let sum = sum.as_mut_slice();
        if sum.is_empty() {
            return Element::new();
        } else if self.base.prime == 2 {
            return self.settle_bits(sum);
        }
        for top in (degree..2 * degree - 1).rev() {
            let c = self.base.settle(&mut sum[top]);
            self.tail.iter().for_each(|(e, a)| self.base.accumulate(&mut sum[top - degree + e], &c, a));
        }
        let mut value = Element::from_elem(0, degree);
        value.iter_mut().zip(sum).for_each(|(c, sum)| *c = self.base.settle(sum));
        trimmed(value)
    }
    fn wrap(elements: Vec<Element>) -> Coefficients {
        Coefficients::Other(Opaque(Arc::new(elements)))
    }
    fn view(coefficients: &Coefficients) -> &[Element] {
        let Coefficients::Other(Opaque(list)) = coefficients else { unreachable!("a computation has one field") };
        list.downcast_ref::<Vec<Element>>().expect("a computation has one field")
    }

    fn crossover(&self) -> usize {
        if self.base.prime == 2 { usize::MAX } else { 8 }
    }
    /// By Kronecker's substitution, over the prime field.
    fn long_product(&self, f: &[Element], g: &[Element]) -> Vec<Element> {
        let stride = 2 * self.words - 1;
        let spread = |h: &[Element]| {
            let mut all = vec![0; (h.len() - 1) * stride + self.words];
            all.chunks_mut(stride).zip(h).for_each(|(place, c)| place[..c.len()].copy_from_slice(c));
            all
        };
        let mut sum = Sum::from_elem(0, stride);
        let settled = |product: &[u32]| {
            sum.iter_mut().zip(product).for_each(|(sum, &c)| *sum = c.into());
            self.settle(&mut sum)
        };
        self.base.long_product(&spread(f), &spread(g)).chunks(stride).map(settled).collect()
    }
}

impl Finite for Galois {
    #[inline]
    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }
    fn element(&self, index: u64) -> Element {
        let prime = u64::from(self.base.prime);
        let digits = std::iter::successors(Some(index), |rest| Some(rest / prime)).map(|rest| (rest % prime) as u32);
        self.packed(&Vec::from_iter(digits.take(self.degree())))
    }
    fn random(&self, random: &mut Random) -> Element {
        self.packed(&Vec::from_iter((0..self.degree()).map(|_| self.base.random(random))))
    }
}

impl Vectors for Galois {
    fn coordinates(&self, a: &Element) -> impl Iterator<Item = u32> + use<> {
        let a = a.clone();
        let is_binary = self.base.prime == 2;
        (0..self.degree()).map(move |i| match is_binary {
            true => a.get(i / 32).map_or(0, |word| word >> (i % 32) & 1),
            false => a.get(i).copied().unwrap_or(0),
        })
    }
}
