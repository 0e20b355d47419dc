//! The fields over which fans of ideals are computed, and the stored form of their polynomials.

use std::borrow::Cow;

use foldhash::HashMap;

use super::marked::Marked;
use crate::extension::{Element, ExtensionField};
use crate::f4::System;
use crate::field::{Field, Ground};
use crate::polynomial::{Order, Over, Polynomial};
use crate::{Cancel, Error};

/// A field whose polynomials can be stored and sent, as an [`Extension`](crate::extension::Extension) prescribes.
pub trait Storable: Field + 'static {
    /// The number of generators of the field, which are further variables of a stored polynomial.
    fn parameters(&self) -> usize;
    /// Multiples of these polynomials that have no denominators, with their terms in the same order.
    fn store<'a>(&self, polynomials: &'a [Over<Self>]) -> Cow<'a, [Marked]>;
    /// The inverse of [`Storable::store`] on monic polynomials.
    fn load(&self, stored: Vec<Marked>) -> Vec<Over<Self>>;
    /// The reduced basis for the order of a stored `system`, by the fastest exact method.
    fn basis_of(&self, system: &System, cancel: &Cancel) -> Result<Vec<Over<Self>>, Error>;

    /// The stored system of these generators.
    fn system(&self, variables: usize, order: Order, generators: &[Over<Self>]) -> System {
        System::new(self.characteristic(), variables + self.parameters(), order, self.store(generators).into_owned())
    }
}

impl Storable for Ground {
    fn parameters(&self) -> usize {
        0
    }

    fn store<'a>(&self, polynomials: &'a [Marked]) -> Cow<'a, [Marked]> {
        Cow::Borrowed(polynomials)
    }

    fn load(&self, stored: Vec<Marked>) -> Vec<Marked> {
        stored
    }

    fn basis_of(&self, system: &System, cancel: &Cancel) -> Result<Vec<Marked>, Error> {
        system.basis(cancel)?.polynomials()
    }
}

impl Storable for ExtensionField {
    fn parameters(&self) -> usize {
        self.extension.generators
    }

    fn store<'a>(&self, polynomials: &'a [Over<Self>]) -> Cow<'a, [Marked]> {
        polynomials.iter().map(|f| self.join(f)).collect()
    }

    fn load(&self, stored: Vec<Marked>) -> Vec<Over<Self>> {
        stored.iter().map(|f| split(self, f)).collect()
    }

    fn basis_of(&self, system: &System, cancel: &Cancel) -> Result<Vec<Over<Self>>, Error> {
        Ok(self.load(self.extension.basis(system, cancel)?))
    }
}

/// The monic multiple of a stored polynomial, with its monomials in the order in which they first appear.
fn split(field: &ExtensionField, f: &Marked) -> Polynomial<Element> {
    let mut places = HashMap::default();
    let mut terms = Vec::<(Vec<u32>, Marked)>::new();
    let with_degree = |exponents: &[u32]| [&[exponents.iter().sum()], exponents].concat();
    for (c, exponents) in f.terms() {
        let (own, generators) = exponents.split_at(exponents.len() - field.parameters());
        let place = *places.entry(own).or_insert_with(|| {
            terms.push((with_degree(own), Polynomial::zero()));
            terms.len() - 1
        });
        terms[place].1.push(c.clone(), &with_degree(generators));
    }
    let mut monic = Polynomial::zero();
    let mut scale = None;
    for (monomial, coefficient) in terms {
        let c = field.element(&coefficient).expect("a stored coefficient lies in the field");
        scale = scale.or_else(|| field.inverse(&c));
        if let Some(scale) = scale.as_ref().filter(|_| !field.is_zero(&c)) {
            monic.push(field.mul(&c, scale), &monomial);
        }
    }
    monic
}

/// Evaluates an expression with a name for the [`Storable`] field of a characteristic and an extension.
macro_rules! with_storable {
    ($characteristic:expr, $extension:expr, $field:ident => $body:expr) => {
        if $extension.is_prime_field() {
            let $field = $crate::field::Ground::new($characteristic);
            $body
        } else {
            let $field = $crate::extension::ExtensionField::new($characteristic, $extension)
                .expect("the field was checked when the problem was prepared");
            $body
        }
    };
}
pub(super) use with_storable;
