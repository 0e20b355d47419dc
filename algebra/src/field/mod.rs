//! Coefficient fields.
//!
//! [`Field`] is all that an algorithm knows of its coefficients. [`Rationals`] and [`PrimeField`] implement it, and so
//! may a finite extension or a field of rational functions: [`Ring`](crate::polynomial::Ring), all of
//! [`groebner`](crate::groebner) and [`f4::reduced_basis`](crate::f4::reduced_basis) then work over it.
//!
//! A problem that is stored or sent, such as a [`System`](crate::f4::System), names a prime field by its
//! characteristic. That chooses the fastest representation: vector lanes, big residues, or images modulo primes.

mod arithmetic;
pub(crate) mod coefficients;
#[cfg(test)]
pub(crate) mod extensions;
mod general;
mod ground;
mod prime;
mod rationals;
mod residues;
#[cfg(test)]
mod tests;
mod traits;

pub(crate) use arithmetic::{Arithmetic, schoolbook};
pub(crate) use general::General;
pub(crate) use ground::{Ground, with_field};
pub use prime::PrimeField;
pub use rationals::Rationals;
pub(crate) use residues::{LargeField, SmallField};
pub use traits::Field;
pub(crate) use traits::Prime;
