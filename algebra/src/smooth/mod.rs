//! Whether a scheme is smooth: whether the Jacobian matrix has, at each point, the codimension there as its rank.
//!
//! The question is a tree of [`Chart`]s. With `c` the codimension of the whole, one branch proves that the rank is at
//! least `c` everywhere, which makes the largest components smooth and keeps them apart from all others. The other
//! branch sets those components aside and asks the same of the rest. A point of smaller rank is singular.

mod candidates;
mod chart;
mod choice;
mod components;
pub mod examples;
mod hybrid;
mod locus;
mod minors;
mod points;
mod projection;
mod scheme;
#[cfg(test)]
mod tests;
mod variety;

pub use chart::{Chart, Inference, Join, Method};
pub use choice::Choice;
pub use minors::Pivots;
pub use scheme::{Scheme, Witness};

#[allow(deprecated)]
pub use crate::released::Step;

type Poly = crate::polynomial::Polynomial<crate::Rational>;
