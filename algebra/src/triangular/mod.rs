//! Triangular decompositions into squarefree regular chains. The first variable is the greatest.
//!
//! A [`Solver`] turns a system into [`Task`]s, by decreasing dimension. Once all tasks of a dimension are done, a last
//! one drops the redundant chains, and those that remain are final.

mod chain;
mod characteristic;
mod division;
mod evaluation;
mod factors;
mod fibre;
mod finite;
mod incremental;
mod lifted;
mod prime;
mod real;
mod recursive;
mod redundancy;
mod roots;
mod saturated;
mod solver;
mod state;
mod subresultants;
#[cfg(test)]
mod tests;
mod tidy;
mod tower;
mod verification;

pub(crate) use finite::{image, radical};
pub use real::Interval;
pub(crate) use recursive::{Domain, Nested};
pub use redundancy::{Component, Family, Sense};
pub(crate) use solver::register_tasks;
pub use solver::{Decomposition, Method, Outcome, Solver, Task};
pub use verification::Fault;

/// The most variables. Polynomials are nested a level for each.
pub const MAX_VARIABLES: usize = 256;
/// The greatest exponent of an input. Polynomials are dense in each variable.
pub const MAX_EXPONENT: u32 = 1 << 16;

type Poly = crate::polynomial::Polynomial<crate::Rational>;
