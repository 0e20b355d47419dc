//! Gröbner bases by Buchberger's algorithm, and saturation.
//!
//! This algorithm is short and direct, so that it can serve as the reference for faster ones.

mod buchberger;
mod elimination;
pub(crate) mod pairs;
mod saturation;
#[cfg(test)]
mod tests;

pub(crate) use buchberger::{Limits, complete, remainder};
pub use buchberger::{minimal_generators, normal_form, reduced_basis};
pub(crate) use elimination::{contracted, localised};
#[cfg(test)]
pub(crate) use saturation::meets_torus;
pub use saturation::{saturate, saturate_by_variables};
