//! Fields as row reduction sees them: sums of products are gathered first and reduced once.

use serde::{Deserialize, Serialize};

use crate::field::{Field, Rationals};
use crate::product_sum::ProductSum;
use crate::vector::Modulus;
use crate::{Int, Random, Rational};

/// Elements of any one field. Residues are the least non-negative ones.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Coefficients {
    /// Modulo a prime below 2³¹.
    Small(#[serde(with = "crate::words")] Vec<u32>),
    /// Modulo a larger prime.
    Large(Vec<Int>),
    /// Over the rationals.
    Rational(Vec<Rational>),
}

impl Coefficients {
    /// One of them, as a rational number.
    pub fn get(&self, place: usize) -> Rational {
        match self {
            Coefficients::Small(residues) => Int::from(residues[place]).into(),
            Coefficients::Large(residues) => residues[place].clone().into(),
            Coefficients::Rational(fractions) => fractions[place].clone(),
        }
    }
}

pub trait Arithmetic: Field<Element: Default> + 'static {
    /// A sum of products; zero by default.
    type Sum: Clone + Default + Send;

    fn accumulate(&self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element);
    /// The value of a sum, which starts again at zero.
    fn settle(&self, sum: &mut Self::Sum) -> Self::Element;
    fn wrap(elements: Vec<Self::Element>) -> Coefficients;
    /// Panics on those of another field.
    fn view(coefficients: &Coefficients) -> &[Self::Element];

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

/// A field that is chosen at run time.
#[derive(Clone, Debug)]
pub enum AnyField {
    Small(SmallField),
    Large(LargeField),
    Rational(Rationals),
}

impl AnyField {
    pub fn new(characteristic: &Int) -> AnyField {
        match characteristic.to_i64().and_then(|p| i32::try_from(p).ok()) {
            Some(0) => AnyField::Rational(Rationals),
            Some(prime) => AnyField::Small(SmallField::new(prime as u32)),
            None => AnyField::Large(LargeField(characteristic.clone())),
        }
    }
}

/// Evaluates an expression with a name for the field inside an [`AnyField`].
macro_rules! with_field {
    ($any:expr, $field:ident => $body:expr) => {
        match $any {
            $crate::arithmetic::AnyField::Small($field) => $body,
            $crate::arithmetic::AnyField::Large($field) => $body,
            $crate::arithmetic::AnyField::Rational($field) => $body,
        }
    };
}
pub(crate) use with_field;

/// The integers modulo a prime below 2³¹.
#[derive(Clone, Copy, Debug)]
pub struct SmallField {
    pub prime: u32,
    /// 2⁶⁴ divided by the prime, for Barrett's reduction.
    reciprocal: u64,
    pub modulus: Modulus,
}

impl SmallField {
    pub fn new(prime: u32) -> SmallField {
        SmallField { prime, reciprocal: u64::MAX / u64::from(prime), modulus: Modulus::new(prime) }
    }

    #[inline]
    pub fn reduce(&self, value: u64) -> u32 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (value - quotient * u64::from(self.prime)) as u32;
        rest.min(rest.wrapping_sub(self.prime))
    }
}

impl Field for SmallField {
    type Element = u32;

    fn characteristic(&self) -> Int {
        self.prime.into()
    }
    fn integer(&self, value: &Int) -> u32 {
        value.residue(self.prime.into()) as u32
    }
    fn lift(&self, a: &u32) -> Rational {
        Int::from(*a).into()
    }
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }
    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }
    fn neg(&self, a: &u32) -> u32 {
        if *a == 0 { 0 } else { self.prime - a }
    }
    fn inverse(&self, a: &u32) -> Option<u32> {
        (*a != 0).then(|| if *a == 1 { 1 } else { self.power(a, u64::from(self.prime) - 2) })
    }
    fn one(&self) -> u32 {
        1
    }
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
    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        self.modulus.dot(a, b)
    }
}

/// The integers modulo a prime of any size, as least non-negative residues.
#[derive(Clone, Debug)]
pub struct LargeField(pub Int);

impl Field for LargeField {
    type Element = Int;

    fn characteristic(&self) -> Int {
        self.0.clone()
    }
    fn integer(&self, value: &Int) -> Int {
        let rest = value % &self.0;
        if rest.signum() < 0 { &rest + &self.0 } else { rest }
    }
    fn lift(&self, a: &Int) -> Rational {
        a.clone().into()
    }
    fn is_zero(&self, a: &Int) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &Int, b: &Int) -> Int {
        self.integer(&(a + b))
    }
    fn mul(&self, a: &Int, b: &Int) -> Int {
        self.integer(&(a * b))
    }
    fn neg(&self, a: &Int) -> Int {
        if a.is_zero() { Int::ZERO } else { &self.0 - a }
    }
    fn inverse(&self, a: &Int) -> Option<Int> {
        a.inverse_modulo(&self.0)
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
