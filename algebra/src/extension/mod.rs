//! Fields beyond the prime ones: finite fields, number fields and fields of functions.
//!
//! An [`Extension`] presents one, and computes Gröbner bases over it. An [`ExtensionField`] does its arithmetic.

mod basis;
mod coefficients;
mod conway;
mod field;
mod fraction_free;
mod presentation;
mod race;
#[cfg(test)]
mod tests;
mod tower;

pub use basis::ExtendedBasis;
pub(crate) use conway::conway;
pub use field::{Element, ExtensionField};
pub use presentation::Extension;
pub(crate) use race::register_tasks;
pub(crate) use tower::main_generator;
