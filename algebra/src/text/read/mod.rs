//! The readers: tokens, then values and their arithmetic, then expressions, and on those the statements of each language.

mod arithmetic;
pub mod dialects;
mod evaluator;
mod expression;
mod lexer;
pub mod macaulay2;
pub mod script;
pub mod singular;
pub mod ssi;
mod value;
mod vectors;
