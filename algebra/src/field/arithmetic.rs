//! Fields as row reduction sees them: sums of products are gathered first and reduced once.

use super::coefficients::Coefficients;
use super::rationals::Rationals;
use super::residues::{LargeField, SmallField};
use super::traits::Field;
use crate::product_sum::ProductSum;
use crate::{Int, Random, Rational, convolution};

/// A field whose default element is zero. [`General`](super::General) makes one of any field.
pub trait Arithmetic: Field<Element: Default> + 'static {
    /// A sum of products; zero by default.
    type Sum: Clone + Default + Send;

    fn accumulate(&self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element);
    /// The value of a sum, which starts again at zero.
    fn settle(&self, sum: &mut Self::Sum) -> Self::Element;
    fn wrap(elements: Vec<Self::Element>) -> Coefficients;
    /// Panics on those of another field.
    fn view(coefficients: &Coefficients) -> &[Self::Element];

    /// The field itself, if its rows fit vector lanes.
    fn as_small(&self) -> Option<&SmallField> {
        None
    }

    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        let mut sum = Self::Sum::default();
        a.iter().zip(b).for_each(|(x, y)| self.accumulate(&mut sum, x, y));
        self.settle(&mut sum)
    }

    /// The length from which dense polynomials are multiplied by [`Arithmetic::long_product`].
    fn crossover(&self) -> usize {
        usize::MAX
    }

    /// The product of dense polynomials that are not empty, by ascending exponent.
    fn long_product(&self, f: &[Self::Element], g: &[Self::Element]) -> Vec<Self::Element> {
        schoolbook(self, f, g)
    }

    /// Replaces the dense `f` by a multiple of its remainder by `g`, if it is one longer and that is quick.
    fn euclid_step(&self, _f: &mut Vec<Self::Element>, _g: &[Self::Element]) -> bool {
        false
    }

    /// The bits of a [`Arithmetic::sample`]; zero if there is no sampling.
    fn entropy(&self) -> usize {
        self.characteristic().bits().saturating_sub(1).min(63)
    }

    /// An element chosen uniformly from a set whose size is 2 to the entropy.
    fn sample(&self, random: &mut Random) -> Self::Element {
        self.integer(&(random.word() >> 1 >> (63 - self.entropy())).into())
    }
}

/// The product of dense polynomials that are not empty, by a scalar product for each coefficient.
pub fn schoolbook<A: Arithmetic>(field: &A, f: &[A::Element], g: &[A::Element]) -> Vec<A::Element> {
    let reversed: Vec<A::Element> = g.iter().rev().cloned().collect();
    let coefficient = |k: usize| match k.checked_sub(g.len()) {
        Some(skipped) => field.dot(&f[skipped + 1..], &reversed),
        None => field.dot(f, &reversed[g.len() - 1 - k..]),
    };
    (0..f.len() + g.len() - 1).map(coefficient).collect()
}

macro_rules! stored_as {
    ($variant:ident) => {
        fn wrap(elements: Vec<Self::Element>) -> Coefficients {
            Coefficients::$variant(elements)
        }
        #[inline]
        fn view(coefficients: &Coefficients) -> &[Self::Element] {
            let Coefficients::$variant(elements) = coefficients else { unreachable!("a computation has one field") };
            elements
        }
    };
}

impl Arithmetic for SmallField {
    type Sum = u64;
    stored_as!(Small);

    #[inline]
    fn accumulate(&self, sum: &mut u64, a: &u32, b: &u32) {
        *sum = self.modulus.fold(*sum + u64::from(*a) * u64::from(*b));
    }
    #[inline]
    fn settle(&self, sum: &mut u64) -> u32 {
        self.reduce(std::mem::take(sum))
    }
    fn as_small(&self) -> Option<&SmallField> {
        Some(self)
    }
    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        if a.len().min(b.len()) > 8 {
            return self.modulus.dot(a, b);
        }
        self.reduce(a.iter().zip(b).fold(0, |sum, (&x, &y)| self.modulus.fold(sum + u64::from(x) * u64::from(y))))
    }
    fn crossover(&self) -> usize {
        8
    }
    fn long_product(&self, f: &[u32], g: &[u32]) -> Vec<u32> {
        convolution::word_product(&self.modulus, self.prime, f, g)
    }
    fn euclid_step(&self, f: &mut Vec<u32>, g: &[u32]) -> bool {
        let (&[.., next, top], &[.., second, lead]) = (&f[..], g) else { return false };
        let low = self.add(&self.mul(&top, &second), &self.neg(&self.mul(&next, &lead)));
        f.truncate(g.len() - 1);
        convolution::euclid_step(&self.modulus, f, g, [self.mul(&lead, &lead), self.neg(&self.mul(&top, &lead)), low]);
        true
    }
}

impl Arithmetic for LargeField {
    type Sum = ProductSum;
    stored_as!(Large);

    #[inline]
    fn accumulate(&self, sum: &mut ProductSum, a: &Int, b: &Int) {
        sum.add(a, b);
    }
    fn settle(&self, sum: &mut ProductSum) -> Int {
        self.integer(&sum.take())
    }
    fn dot(&self, a: &[Int], b: &[Int]) -> Int {
        let in_words = |modulus: i64| {
            let product = |x: &Int, y: &Int| Some(i128::from(x.to_i64()?) * i128::from(y.to_i64()?));
            let sum = a.iter().zip(b).try_fold(0i128, |sum, (x, y)| sum.checked_add(product(x, y)?))?;
            Some(sum.rem_euclid(modulus.into()).into())
        };
        self.0.to_i64().and_then(in_words).unwrap_or_else(|| {
            let mut sum = ProductSum::default();
            a.iter().zip(b).for_each(|(x, y)| sum.add(x, y));
            self.settle(&mut sum)
        })
    }
    fn crossover(&self) -> usize {
        (self.0.bits() / 12).clamp(12, 96)
    }
    fn long_product(&self, f: &[Int], g: &[Int]) -> Vec<Int> {
        convolution::integer_product(f, g).iter().map(|c| self.integer(c)).collect()
    }
}

impl Arithmetic for Rationals {
    type Sum = Rational;
    stored_as!(Rational);

    fn accumulate(&self, sum: &mut Rational, a: &Rational, b: &Rational) {
        if !self.is_zero(a) && !self.is_zero(b) {
            *sum = &*sum + &(a * b);
        }
    }
    fn settle(&self, sum: &mut Rational) -> Rational {
        std::mem::take(sum)
    }
}
