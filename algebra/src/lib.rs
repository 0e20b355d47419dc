//! The mathematics of Zariski: exact numbers, polynomials, cones, groups, and one step of each algorithm.
//!
//! Nothing here knows of threads, files or clocks. A step depends on its arguments alone, so any worker may repeat
//! it after a crash and get the same answer.

mod bitset;
mod cancel;
pub mod cone;
mod error;
pub mod f4;
pub mod fan;
pub mod field;
pub mod git;
pub mod groebner;
pub mod group;
mod hilbert;
mod integer;
pub mod linear;
mod monomial;
mod notation;
mod order;
pub mod parametric;
pub mod polynomial;
mod primality;
mod product_sum;
mod random;
mod rational;
mod released;
mod set_trie;
pub mod smooth;
mod task;
pub mod text;
mod torus;
pub mod triangular;
mod univariate;
mod vector;
mod words;

pub use bitset::BitSet;
pub use cancel::Cancel;
pub use error::Error;
pub use hilbert::HilbertSeries;
pub use integer::Int;
pub use random::Random;
pub use rational::Rational;
pub use task::{Task, TaskRegistry};

/// Tells `registry` every kind of task that this crate gives to a [`Driver`](f4::Driver).
pub fn register_tasks(registry: &mut impl TaskRegistry) {
    f4::register_tasks(registry);
    triangular::register_tasks(registry);
}
