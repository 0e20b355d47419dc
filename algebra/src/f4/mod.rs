//! Reduced Gröbner bases over any prime field and the rationals, for any global order.
//!
//! [`System::basis`] and the operations beside it are exact and run on the calling thread. The long parts of a
//! computation are each cut into pieces that any worker can take; a [`Driver`] decides where they run.

mod basis;
mod batch;
mod blocks;
mod divisors;
mod engine;
mod fglm;
mod finite;
mod images;
mod lanes;
mod lifting;
mod matrix;
mod monomials;
mod operations;
mod pairwise;
mod proof;
mod quotient;
mod reducer;
mod reduction;
mod remainders;
mod residues;
mod rounds;
mod route;
mod sparse;
mod standard;
pub mod systems;
#[cfg(test)]
mod tests;
mod ticks;
mod trace;

pub use basis::{Basis, Counts};
pub use images::{Image, Images, PrimeTask};
pub use lifting::Lifting;
pub use proof::Fault;
pub(crate) use residues::Product;
pub use rounds::{Completion, Outcome, Round, Rounds, Update, Work};
pub use route::{Driver, Method, OneThread, Strategy, System};
pub use standard::{Checker, Claim};
pub use ticks::Parallelism;

pub use crate::arithmetic::Coefficients;
