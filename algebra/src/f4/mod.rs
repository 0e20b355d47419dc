//! Reduced Gröbner bases over any prime field and the rationals, for any global order: of ideals and of modules,
//! in commutative rings and in solvable algebras.
//!
//! [`System::basis`] and the operations beside it are exact and run on the calling thread. The long parts of a
//! computation are each cut into pieces that any worker can take; a [`Driver`] decides where they run.

mod algebra;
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
mod modules;
mod monomials;
mod operations;
mod pairwise;
mod products;
mod proof;
mod quotient;
mod race;
mod reducer;
mod reduction;
mod remainders;
mod residues;
mod rounds;
mod route;
mod sparse;
mod standard;
pub mod systems;
mod tasks;
#[cfg(test)]
mod tests;
mod ticks;
mod trace;

pub use algebra::{Algebra, Defect, Relations, Side};
pub use basis::{Basis, Counts};
pub use images::{Image, Images, PrimeTask};
pub use lifting::Lifting;
pub use modules::FreeModule;
pub use proof::Fault;
pub use race::Entrant;
pub(crate) use residues::Product;
pub use rounds::{Completion, Outcome, Round, Rounds, Update, Work};
pub use route::{Driver, Method, OneThread, Strategy, System};
pub use standard::{Checker, Claim};
pub(crate) use tasks::register as register_tasks;
pub use ticks::Parallelism;

pub use crate::arithmetic::Coefficients;
