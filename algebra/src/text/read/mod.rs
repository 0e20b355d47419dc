//! The readers: scripts of Singular and Macaulay2, plain formulas and the formats that are made of them, and numbers.

pub mod dialects;
mod formulas;
mod gfan;
pub mod lines;
mod macaulay2;
mod msolve;
mod number_lists;
mod paste;
mod points;
mod polymake;
pub mod script;
mod singular;
pub mod ssi;
mod tables;
