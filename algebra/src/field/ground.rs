//! The ground field of a stored problem. This is the one place where a characteristic chooses a representation.

use super::rationals::Rationals;
use super::residues::{LargeField, SmallField};
use super::traits::{Field, Prime};
use crate::{Int, Rational};

/// A prime field that is chosen at run time.
///
/// As a [`Field`] it works on fractions, which are the least natural residues if it is finite. A long loop opens it
/// with [`with_field`] instead, and runs on the representation inside.
#[derive(Clone, Debug)]
pub enum Ground {
    Small(SmallField),
    Large(LargeField),
    Rational(Rationals),
}

/// Evaluates an expression with a name for the representation inside a [`Ground`].
macro_rules! with_field {
    ($ground:expr, $field:ident => $body:expr) => {
        match $ground {
            $crate::field::Ground::Small($field) => $body,
            $crate::field::Ground::Large($field) => $body,
            $crate::field::Ground::Rational($field) => $body,
        }
    };
}
pub(crate) use with_field;

impl Ground {
    pub fn new(characteristic: &Int) -> Ground {
        match characteristic.to_i64().and_then(|p| i32::try_from(p).ok()) {
            Some(0) => Ground::Rational(Rationals),
            Some(prime) => Ground::Small(SmallField::new(prime as u32)),
            None => Ground::Large(LargeField(characteristic.clone())),
        }
    }

    /// Whether numbers can grow, and have images modulo primes.
    pub fn is_rational(&self) -> bool {
        matches!(self, Ground::Rational(_))
    }

    /// The representation, if residues fit vector lanes.
    pub fn small(&self) -> Option<&SmallField> {
        if let Ground::Small(field) = self { Some(field) } else { None }
    }

    /// The least natural residue; over the rationals, the number itself.
    #[inline]
    pub fn residue(&self, value: Int) -> Int {
        match self {
            Ground::Small(field) => field.integer(&value).into(),
            Ground::Large(field) => field.integer(&value),
            Ground::Rational(_) => value,
        }
    }

    #[inline]
    fn reduced(&self, value: Rational) -> Rational {
        if self.is_rational() { value } else { self.integer(value.numerator()) }
    }
}

impl Field for Ground {
    type Element = Rational;

    fn characteristic(&self) -> Int {
        with_field!(self, field => field.characteristic())
    }
    fn integer(&self, value: &Int) -> Rational {
        with_field!(self, field => field.fraction(&field.integer(value)))
    }
    fn as_rational(&self, a: &Rational) -> Option<Rational> {
        Some(a.clone())
    }
    fn is_zero(&self, a: &Rational) -> bool {
        a.numerator().is_zero()
    }
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        self.reduced(a + b)
    }
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        self.reduced(a * b)
    }
    fn neg(&self, a: &Rational) -> Rational {
        self.reduced(-a)
    }
    fn inverse(&self, a: &Rational) -> Option<Rational> {
        if self.is_rational() {
            return Rationals.inverse(a);
        }
        a.numerator().inverse_modulo(&self.characteristic()).map(Rational::from)
    }
    fn rational(&self, value: &Rational) -> Option<Rational> {
        with_field!(self, field => Some(field.fraction(&field.rational(value)?)))
    }
}
