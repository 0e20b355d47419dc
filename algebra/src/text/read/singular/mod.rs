//! Singular's language. It is evaluated as it is read, and a loop reads its body again.

mod arrays;
mod assignments;
mod control;
mod expressions;
mod functions;
mod indices;
mod interpreter;
mod maps;
mod matrices;
mod names;
mod operators;
mod polynomials;
mod rings;
mod session;
mod statements;
mod tokens;
mod value;

use interpreter::Interpreter;
use tokens::Tokens;

use crate::text::declared::Declared;
use crate::text::error::Error;
use crate::text::reading::Reading;
use crate::text::source::Source;

/// Reads a file of declarations, a script, or a pasted session.
pub fn read(source: &Source, reading: &Reading) -> Result<Declared, Error> {
    let text = session::input(source.text());
    let mut interpreter = Interpreter::new(Tokens::new(source, &text, 0..text.len())?, reading.name.clone());
    interpreter.run().and_then(|()| interpreter.finish()).map_err(super::script::Stop::into_error)
}
