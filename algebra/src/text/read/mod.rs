//! The readers: tokens, then values and their arithmetic, then expressions, and on those the statements of each language.

pub mod algebras;
mod arithmetic;
pub mod declarations;
pub mod dialects;
mod evaluator;
mod expression;
mod lexer;
pub mod lines;
pub mod macaulay2;
mod rings;
pub mod ssi;
mod value;
mod vectors;
