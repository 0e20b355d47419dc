//! Lists of polynomials as they are pasted from SymPy, Sage, Maple, Magma, Mathematica and OSCAR.
//!
//! A paste may declare a ring, name polynomials and lists, and hand one to a computation. Nothing else is evaluated, and
//! what could change the problem is refused. A note says what was taken, since much has to be inferred.

mod assignments;
mod computations;
mod descriptions;
mod environment;
mod expressions;
mod fields;
mod layout;
mod problem;
mod rings;
mod statements;
mod variables;

use self::environment::Environment;
use super::formulas::{Language, given_names};
use crate::text::declared::Declared;
use crate::text::error::Error;
use crate::text::reading::Reading;
use crate::text::source::Source;

/// `code` is the text without comments.
pub fn read(source: &Source, language: Language, reading: &Reading, code: &str) -> Result<Declared, Error> {
    let mut environment = Environment::new(source, language, code);
    environment.wanted.clone_from(&reading.name);
    if let Some(entries) = &reading.variables {
        let names = given_names(entries)?;
        environment.given = Some(environment.symbols.enter_all(&names, &(0..0), &mut environment.arithmetic)?);
    }
    statements::run(&mut environment, code)?;
    environment.conclude()
}
