//! Bases over rational functions modulo a prime, by evaluation and interpolation.
//!
//! F4 runs once at a random value of the parameters, and its trace is replayed at others. The work grows with the size of
//! the answer, and not with that of the polynomials on the way there. The result rests on chance.

mod evaluation;
mod interpolation;
mod lines;
mod points;
mod slices;

pub use evaluation::Failure;
pub use interpolation::{Interpolation, Skeleton, image};
