//! Rational numbers in lowest terms.

use std::fmt;
use std::ops::{Add, Mul, Neg};

use serde::{Deserialize, Serialize};

use crate::Int;

/// A fraction in lowest terms with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Rational {
    numerator: Int,
    denominator: Int,
}

impl Rational {
    /// The quotient, unless `denominator` is zero.
    pub fn new(numerator: &Int, denominator: &Int) -> Option<Rational> {
        (!denominator.is_zero()).then(|| Self::reduced(numerator, denominator))
    }

    fn reduced(numerator: &Int, denominator: &Int) -> Rational {
        let common = numerator.gcd(denominator) * Int::from(denominator.signum());
        if common.is_one() {
            return Rational { numerator: numerator.clone(), denominator: denominator.clone() };
        }
        Rational { numerator: numerator / &common, denominator: denominator / &common }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Int {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &Int {
        &self.denominator
    }
}

impl Default for Rational {
    fn default() -> Rational {
        Int::ZERO.into()
    }
}

impl From<Int> for Rational {
    fn from(numerator: Int) -> Rational {
        Rational { numerator, denominator: Int::ONE }
    }
}

impl Add for &Rational {
    type Output = Rational;
    fn add(self, other: &Rational) -> Rational {
        if self.denominator.is_one() && other.denominator.is_one() {
            return (&self.numerator + &other.numerator).into();
        }
        if self.denominator == other.denominator {
            return Rational::reduced(&(&self.numerator + &other.numerator), &self.denominator);
        }
        let numerator = &self.numerator * &other.denominator + &other.numerator * &self.denominator;
        Rational::reduced(&numerator, &(&self.denominator * &other.denominator))
    }
}

impl Mul for &Rational {
    type Output = Rational;
    fn mul(self, other: &Rational) -> Rational {
        let numerator = &self.numerator * &other.numerator;
        if self.denominator.is_one() && other.denominator.is_one() {
            return numerator.into();
        }
        Rational::reduced(&numerator, &(&self.denominator * &other.denominator))
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.numerator)?;
        if self.denominator.is_one() { Ok(()) } else { write!(f, "/{}", self.denominator) }
    }
}
