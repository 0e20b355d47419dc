//! Fields as row reduction sees them: sums of products are gathered first and reduced once.

use super::coefficients::Coefficients;
use super::rationals::Rationals;
use super::residues::{LargeField, SmallField};
use super::traits::Field;
use crate::product_sum::ProductSum;
use crate::{Int, Random, Rational};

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

    /// The bits of a [`Arithmetic::sample`]; zero if there is no sampling.
    fn entropy(&self) -> usize {
        self.characteristic().bits().saturating_sub(1).min(63)
    }

    /// An element chosen uniformly from a set whose size is 2 to the entropy.
    fn sample(&self, random: &mut Random) -> Self::Element {
        self.integer(&(random.word() >> 1 >> (63 - self.entropy())).into())
    }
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
        self.modulus.dot(a, b)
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
