//! Ideals with parameters: the generic basis, and comprehensive Gröbner systems.
//!
//! We follow Kapur, Sun and Wang, "A new algorithm for computing comprehensive Gröbner systems". A [`Case`] is a set of
//! values of the parameters. One basis for a block order settles all of it but where a leading coefficient vanishes,
//! and those parts are further cases. Values range over the algebraic closure.

mod case;
mod coefficients;
mod family;
mod generic;
mod locus;
mod step;
#[cfg(test)]
mod tests;
mod unfactored;

pub use self::case::{Branch, Case, Poly, Split};
pub use self::family::Family;
pub(crate) use self::generic::Conditions;
pub use self::generic::generic_branch;

/// The most variables and parameters together.
pub const MAX_VARIABLES: usize = crate::triangular::MAX_VARIABLES;
