//! Macaulay2's language. Each statement is parsed and then evaluated, up to the first basis computation.

mod control;
mod effects;
mod elements;
mod evaluation;
mod fields;
mod functions;
mod ideals;
mod interpreter;
mod lists;
mod matrices;
mod monoids;
mod operators;
mod parser;
mod polynomials;
mod rings;
mod session;
mod subscripts;
mod syntax;
mod tables;
mod tokens;
mod value;

use interpreter::Interpreter;

use crate::text::declared::Declared;
use crate::text::error::Error;
use crate::text::reading::Reading;
use crate::text::source::Source;

/// Reads a script or a pasted session.
pub fn read(source: &Source, reading: &Reading) -> Result<Declared, Error> {
    Interpreter::new(source, reading.name.clone()).run().map_err(super::script::Stop::into_error)
}
