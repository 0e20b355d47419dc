//! Fields that the library does not have, written against [`Field`] alone, as a caller would.

use super::{Field, Ground, Rationals};
use crate::polynomial::{Over, Ring};
use crate::univariate::Univariate;
use crate::{Int, Rational};

/// A prime field with a square root `i` of −1, which it must lack.
#[derive(Clone, Debug)]
pub struct Gaussian(Ground);

impl Gaussian {
    /// The field and its `i`.
    pub fn new(characteristic: u32) -> (Gaussian, [Rational; 2]) {
        (Gaussian(Ground::new(&characteristic.into())), [Int::ZERO.into(), Int::ONE.into()])
    }
}

impl Field for Gaussian {
    type Element = [Rational; 2];

    fn characteristic(&self) -> Int {
        self.0.characteristic()
    }
    fn integer(&self, value: &Int) -> [Rational; 2] {
        [self.0.integer(value), Rational::default()]
    }
    fn is_zero(&self, a: &[Rational; 2]) -> bool {
        a.iter().all(|part| self.0.is_zero(part))
    }
    fn add(&self, [a, b]: &[Rational; 2], [c, d]: &[Rational; 2]) -> [Rational; 2] {
        [self.0.add(a, c), self.0.add(b, d)]
    }
    fn mul(&self, [a, b]: &[Rational; 2], [c, d]: &[Rational; 2]) -> [Rational; 2] {
        [self.0.add(&(a * c), &-&(b * d)), self.0.add(&(a * d), &(b * c))]
    }
    fn neg(&self, [a, b]: &[Rational; 2]) -> [Rational; 2] {
        [self.0.neg(a), self.0.neg(b)]
    }
    fn inverse(&self, [a, b]: &[Rational; 2]) -> Option<[Rational; 2]> {
        let scale = self.0.inverse(&self.0.add(&(a * a), &(b * b)))?;
        Some([self.0.mul(a, &scale), self.0.mul(&-b, &scale)])
    }
    fn as_rational(&self, [a, b]: &[Rational; 2]) -> Option<Rational> {
        self.0.is_zero(b).then(|| a.clone())
    }
}

/// ℚ(t).
#[derive(Clone, Debug)]
pub struct RationalFunctions;

/// A numerator and a monic denominator without a common factor.
type Fraction = [Vec<Rational>; 2];

const POLYNOMIALS: Univariate<'static, Rationals> = Univariate(&Rationals);

impl RationalFunctions {
    pub fn t() -> Fraction {
        [vec![Rational::default(), Rationals.one()], vec![Rationals.one()]]
    }
}

fn fraction(numerator: &[Rational], denominator: &[Rational]) -> Fraction {
    let common = POLYNOMIALS.scaled(&POLYNOMIALS.gcd(numerator, denominator), denominator.last().unwrap());
    [numerator, denominator].map(|f| POLYNOMIALS.divide(f, &common).0)
}

impl Field for RationalFunctions {
    type Element = Fraction;

    fn characteristic(&self) -> Int {
        Int::ZERO
    }
    fn integer(&self, value: &Int) -> Fraction {
        [POLYNOMIALS.trimmed(vec![value.clone().into()]), vec![Rationals.one()]]
    }
    fn is_zero(&self, a: &Fraction) -> bool {
        a[0].is_empty()
    }
    fn add(&self, [a, b]: &Fraction, other: &Fraction) -> Fraction {
        let [c, d] = &self.neg(other);
        fraction(&POLYNOMIALS.sub(&product(a, d), &product(c, b)), &product(b, d))
    }
    fn mul(&self, [a, b]: &Fraction, [c, d]: &Fraction) -> Fraction {
        fraction(&product(a, c), &product(b, d))
    }
    fn neg(&self, [a, b]: &Fraction) -> Fraction {
        [POLYNOMIALS.sub(&[], a), b.clone()]
    }
    fn inverse(&self, [a, b]: &Fraction) -> Option<Fraction> {
        (!a.is_empty()).then(|| fraction(b, a))
    }
}

fn product(f: &[Rational], g: &[Rational]) -> Vec<Rational> {
    if f.is_empty() || g.is_empty() { Vec::new() } else { POLYNOMIALS.mul(f, g) }
}

/// The sum of terms `c·aᵉ·m`, each given by `c`, `e` and the letters of `m` from `x` on.
pub fn polynomial<F: Field>(ring: &Ring<F>, a: &F::Element, terms: &[(i64, i32, &str)]) -> Over<F> {
    let field = ring.field();
    let term = |&(c, exponent, letters): &(i64, i32, &str)| {
        let base = if exponent < 0 { field.inverse(a).unwrap() } else { a.clone() };
        let coefficient = field.mul(&field.integer(&c.into()), &field.power(&base, exponent.unsigned_abs().into()));
        ring.term(coefficient, &Vec::from_iter(letters.bytes().map(|letter| usize::from(letter - b'x'))))
    };
    terms.iter().map(term).fold(Over::<F>::zero(), |sum, term| ring.add(&sum, &term))
}
