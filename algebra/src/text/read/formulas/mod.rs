//! Formulas as most systems write them: tokens, then a tree, then its expansion over the rationals.
//!
//! The inputs of msolve and gfan, and pasted lists, are read with these. The variables need not be known in advance.

mod declared_variables;
mod evaluation;
mod parser;
mod scanner;
mod sparse;
mod symbols;
mod syntax;

pub use declared_variables::{DeclaredVariables, declared_names, given_names};
pub use evaluation::{Scope, generator, polynomial, unknown_function};
pub use parser::{LineBreaks, Parser};
pub use scanner::{Kind, Language, Scanner};
pub use sparse::{Arithmetic, Sparse};
pub use symbols::{Generator, Symbols};
pub use syntax::{Form, Node, Operator};
