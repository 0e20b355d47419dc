//! Whether a scheme is smooth: whether the Jacobian matrix has, at each point, the codimension there as its rank.
//!
//! The question is a tree of [`Chart`]s. With `c` the codimension of the whole, one branch proves that the rank is at
//! least `c` everywhere, which makes the largest components smooth and keeps them apart from all others. The other
//! branch sets those components aside and asks the same of the rest. A point of smaller rank is singular.
//!
//! Under a grading by several rows, and over a field that is not prime, the tree begins with affine charts that cover
//! the scheme.

mod action;
mod candidates;
mod chart;
mod choice;
mod components;
mod covering;
pub mod examples;
mod hybrid;
mod locus;
mod minors;
mod nesting;
mod points;
mod projection;
mod quotient;
mod scheme;
mod slice;
mod space;
mod strata;
#[cfg(test)]
mod tests;
mod variety;
mod witness;

pub(crate) use action::Cell;
pub use action::only_chamber;
pub use chart::{Chart, Inference, Join, Method};
pub use choice::Choice;
pub use minors::Pivots;
pub use quotient::Quotient;
pub use scheme::Scheme;
pub(crate) use slice::Slice;
pub use witness::Witness;

#[allow(deprecated)]
pub use crate::released::Step;

type Poly = crate::polynomial::Polynomial<crate::Rational>;
