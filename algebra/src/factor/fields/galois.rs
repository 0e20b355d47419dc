//! Finite fields of any size, as polynomials modulo an irreducible one.

use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::finite::{Finite, Vectors};
use crate::field::coefficients::{Coefficients, Opaque};
use crate::field::{Arithmetic, Field, SmallField};
use crate::univariate::Univariate;
use crate::{Cancel, Error, Int, Random};

/// Coefficients by ascending exponent, without a zero at the top.
type Element = SmallVec<[u32; 6]>;
type Sum = SmallVec<[u64; 7]>;

/// A finite extension of a prime field of words.
#[derive(Clone, Debug)]
pub struct Galois {
    base: SmallField,
    modulus: Vec<u32>,
    /// The exponents and coefficients of the terms that the leading one of the modulus equals.
    tail: Vec<(usize, u32)>,
}

fn trimmed(mut a: Element) -> Element {
    while a.last() == Some(&0) {
        a.pop();
    }
    a
}

impl Galois {
    /// The field of this degree, by a modulus with few terms.
    pub fn new(base: SmallField, degree: usize, cancel: &Cancel) -> Result<Galois, Error> {
        let mut random = Random::new(1);
        for attempt in 0.. {
            let mut modulus = vec![0; degree + 1];
            modulus[0] = base.random_unit(&mut random);
            (0..attempt / degree).for_each(|_| modulus[random.below(degree)] = base.random(&mut random));
            modulus[degree] = 1;
            if Univariate(&base).is_irreducible(&modulus, cancel)? {
                return Ok(Galois::modulo(base, modulus));
            }
        }
        unreachable!("there are irreducible polynomials of every degree")
    }

    /// The quotient by a monic polynomial, which is a field if that is irreducible.
    pub fn modulo(base: SmallField, modulus: Vec<u32>) -> Galois {
        let terms = modulus[..modulus.len() - 1].iter().map(|c| base.neg(c)).enumerate();
        Galois { base, tail: terms.filter(|term| term.1 != 0).collect(), modulus }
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
        sum.iter_mut().zip(short.iter()).for_each(|(x, y)| *x = self.base.add(x, y));
        trimmed(sum)
    }
    fn mul(&self, a: &Element, b: &Element) -> Element {
        let mut sum = Sum::new();
        self.accumulate(&mut sum, a, b);
        self.settle(&mut sum)
    }
    fn neg(&self, a: &Element) -> Element {
        a.iter().map(|c| self.base.neg(c)).collect()
    }
    fn inverse(&self, a: &Element) -> Option<Element> {
        Some(Element::from_slice(&Univariate(&self.base).inverse(a, &self.modulus)?))
    }
}

impl Arithmetic for Galois {
    type Sum = Sum;

    #[inline]
    fn accumulate(&self, sum: &mut Sum, a: &Element, b: &Element) {
        if sum.is_empty() {
            *sum = Sum::from_elem(0, 2 * self.degree() - 1);
        }
        let sum = sum.as_mut_slice();
        let b = b.as_slice();
        a.iter().enumerate().for_each(|(i, x)| self.base.add_multiple(&mut sum[i..], x, b));
    }
    fn settle(&self, sum: &mut Sum) -> Element {
        let degree = self.degree();
        let sum = sum.as_mut_slice();
        for top in (degree..sum.len()).rev() {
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
}

impl Finite for Galois {
    #[inline]
    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }
    fn element(&self, index: u64) -> Element {
        let prime = u64::from(self.base.prime);
        let digits = std::iter::successors(Some(index), |rest| Some(rest / prime)).map(|rest| (rest % prime) as u32);
        trimmed(digits.take(self.degree()).collect())
    }
    fn random(&self, random: &mut Random) -> Element {
        trimmed((0..self.degree()).map(|_| self.base.random(random)).collect())
    }
}

impl Vectors for Galois {
    fn coordinates(&self, a: &Element) -> impl Iterator<Item = u32> + use<> {
        a.clone().into_iter().chain(std::iter::repeat(0)).take(self.degree())
    }
}
