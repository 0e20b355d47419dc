//! Buchberger's algorithm one polynomial at a time, for the systems on which a matrix would be mostly waste.
//!
//! These completions count their work, roughly in nanoseconds, and can stop at any count and go on later.

pub mod binomials;
pub mod division;
pub mod solver;
pub mod sugar;
pub mod table;
