//! Polynomials of a known ring: one alone, or on each line some with commas between them.

use super::formulas::{DeclaredVariables, Kind, Language, Parser, Scanner, generator};
use crate::polynomial::{Order, Polynomial};
use crate::text::declared::DeclaredRing;
use crate::text::error::Error;
use crate::text::source::{Source, Span};
use crate::{Int, Rational};

struct Reader<'a> {
    source: &'a Source,
    ring: DeclaredRing,
    scope: DeclaredVariables<'a>,
}

impl<'a> Reader<'a> {
    fn new(source: &'a Source, characteristic: &Int, names: &[String]) -> Result<Reader<'a>, Error> {
        let ring = DeclaredRing::new(characteristic.clone(), names.to_vec(), Ok(Order::Grevlex)).map_err(Error::new)?;
        Ok(Reader { source, ring, scope: DeclaredVariables::new(source, names, &(0..0))? })
    }

    /// All of `span`: a list that may be empty, or else one polynomial.
    fn read(&mut self, span: Span, is_list: bool) -> Result<Vec<Polynomial<Rational>>, Error> {
        let mut parser = Parser::new(Scanner::within(self.source, span.clone(), Language::Msolve)?);
        let mut generators = Vec::new();
        let mut has_more = !is_list || parser.scanner.next.kind != Kind::End;
        while has_more {
            generators.push(generator(&mut self.scope, &parser.formula()?)?);
            has_more = is_list && parser.scanner.accept(",")?;
        }
        if parser.scanner.next.kind != Kind::End {
            let wanted = if is_list { "an operator, `,` or the end of the line" } else { "an operator or the end" };
            return Err(parser.scanner.unexpected(wanted));
        }
        Ok(self.scope.symbols.ideal(&self.ring, &generators, &span, &mut self.scope.arithmetic)?.generators)
    }
}

/// The whole source as a polynomial over the rationals.
pub fn read_polynomial(source: &Source, names: &[String]) -> Result<Polynomial<Rational>, Error> {
    Ok(Reader::new(source, &Int::ZERO, names)?.read(0..source.text().len(), false)?.remove(0))
}

/// The polynomials of each line that has any.
pub fn read_lines(
    source: &Source,
    characteristic: &Int,
    names: &[String],
) -> Result<Vec<Vec<Polynomial<Rational>>>, Error> {
    let mut reader = Reader::new(source, characteristic, names)?;
    let lists = source.lines().map(|(span, _)| reader.read(span, true));
    lists.filter(|list| !list.as_ref().is_ok_and(Vec::is_empty)).collect()
}
