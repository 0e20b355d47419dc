//! Polynomials of a known ring: one alone, or on each line some with commas between them.

use super::interpreter::Interpreter;
use super::tokens::{Kind, Tokens};
use crate::polynomial::{Order, Polynomial};
use crate::text::declared::DeclaredRing;
use crate::text::error::Error;
use crate::text::read::script::{Outcome, ScriptRing, Stop};
use crate::text::source::{Source, Span};
use crate::{Int, Rational};

fn interpreter<'a>(source: &'a Source, characteristic: &Int, names: &[String]) -> Outcome<Interpreter<'a>> {
    let ring = DeclaredRing::new(characteristic.clone(), names.to_vec(), Ok(Order::Grevlex)).map_err(Error::new)?;
    let mut interpreter = Interpreter::new(Tokens::new(source, source.text(), 0..0)?, None);
    interpreter.current = interpreter.add_scope(Ok(ScriptRing::of(ring)))?;
    interpreter.powers_of_words = false;
    Ok(interpreter)
}

impl Interpreter<'_> {
    fn polynomials(&mut self, span: Span) -> Outcome<Vec<Polynomial<Rational>>> {
        self.tokens = Tokens::new(self.tokens.source, self.tokens.text, span)?;
        if self.tokens.next.kind == Kind::End {
            return Ok(Vec::new());
        }
        let items = self.list()?;
        if self.tokens.next.kind != Kind::End {
            return Err(self.tokens.unexpected("an operator, `,` or the end").into());
        }
        items.iter().map(|item| self.element_at(item).map(|f| f.numerator.clone())).collect()
    }
}

/// The whole source as a polynomial over the rationals.
pub fn read_polynomial(source: &Source, names: &[String]) -> Result<Polynomial<Rational>, Error> {
    let whole = 0..source.text().len();
    let all = interpreter(source, &Int::ZERO, names).and_then(|mut interpreter| interpreter.polynomials(whole.clone()));
    let one = <[_; 1]>::try_from(all.map_err(Stop::into_error)?);
    one.map(|[f]| f).map_err(|all| Error::at(source, whole, format!("expected one polynomial, found {}", all.len())))
}

/// The polynomials of each line that has any.
pub fn read_lines(
    source: &Source,
    characteristic: &Int,
    names: &[String],
) -> Result<Vec<Vec<Polynomial<Rational>>>, Error> {
    let mut interpreter = interpreter(source, characteristic, names).map_err(Stop::into_error)?;
    let lines = source.lines().map(|(span, _)| interpreter.polynomials(span).map_err(Stop::into_error));
    lines.filter(|line| !line.as_ref().is_ok_and(Vec::is_empty)).collect()
}
