//! Reduced Gröbner bases over any prime field and the rationals, for any global order: of ideals and of modules,
//! in commutative rings and in solvable algebras.
//!
//! [`System::basis`] and the operations beside it are exact and run on the calling thread. The long parts of a
//! computation are each cut into pieces that any worker can take; a [`Driver`] decides where they run.
//!
//! [`reduced_basis`] is the same algorithm over any field.

// The folders are the phases, and each uses only earlier ones: packed, input, output, preprocessing, elimination,
// direct, completion, quotient, conversion, functions, modular. The files beside them choose the way through those.
mod any_field;
mod budget;
mod completion;
mod compute;
mod conversion;
mod direct;
mod driver;
mod elimination;
mod functions;
mod input;
mod lifts;
mod modular;
mod operations;
mod output;
mod packed;
mod preprocessing;
mod proof;
mod quotient;
mod race;
pub mod systems;
#[cfg(test)]
mod tests;

pub use crate::field::coefficients::Coefficients;
pub use any_field::reduced_basis;
pub(crate) use completion::easy::EASY;
pub use completion::rounds::{Completion, Outcome, Round, Rounds, Update, Work};
pub(crate) use compute::register_tasks;
pub use driver::{Driver, OneThread};
pub use elimination::claim::{Checker, Claim};
pub(crate) use functions::{Failure, Interpolation, Skeleton};
pub use input::algebra::{Algebra, Relations, Side};
pub use input::method::{Method, Strategy};
pub use input::system::System;
pub use modular::images::{Image, Images, PrimeTask};
pub use modular::lifting::Lifting;
pub use output::basis::Basis;
pub use output::counts::{Counts, Parallelism};
pub use output::modules::FreeModule;
pub use preprocessing::relations::Defect;
pub use proof::Fault;
pub(crate) use quotient::residues::Product;
pub use race::Entrant;
