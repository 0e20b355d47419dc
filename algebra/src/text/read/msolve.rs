//! The input of msolve: the variables, the characteristic, and polynomials with commas between them.

use super::formulas::{DeclaredVariables, Kind, Language, Parser, Scanner, declared_names, generator};
use crate::Int;
use crate::polynomial::Order;
use crate::text::declared::{Declared, DeclaredRing};
use crate::text::error::Error;
use crate::text::source::Source;

/// Whether names are followed by an integer that is no entry of a table.
pub fn is_msolve(source: &Source) -> bool {
    let look = || {
        let mut scanner = Scanner::new(source, Language::Msolve).ok()?;
        let mut depth = 0usize;
        let mut expects_name = true;
        while depth > 0 || expects_name || scanner.next.kind != Kind::Number {
            let token = scanner.take().ok()?;
            match (token.kind, token.text) {
                (Kind::Name, _) if expects_name => expects_name = false,
                (_, "," | "..") if !expects_name => expects_name = depth == 0,
                (_, "[" | "(") if !expects_name => depth += 1,
                (_, "]" | ")") => depth = depth.checked_sub(1)?,
                (Kind::Number, _) if depth > 0 => {}
                _ => return None,
            }
        }
        scanner.take().ok().filter(|characteristic| !characteristic.text.contains('.'))?;
        let next = scanner.take().ok()?;
        let is_column = next.kind == Kind::Number && scanner.next.kind == Kind::Number;
        let begins_polynomial =
            next.kind == Kind::End || next.begins_line || (next.is_spaced && next.kind == Kind::Name);
        Some(begins_polynomial && !is_column && !(next.kind == Kind::Name && scanner.next.kind == Kind::Number))
    };
    look().unwrap_or(false)
}

pub fn read(source: &Source) -> Result<Declared, Error> {
    let mut parser = Parser::new(Scanner::new(source, Language::Msolve)?);
    let start = parser.scanner.next.span.start;
    let names = declared_names(&mut parser)?;
    let mut scope = DeclaredVariables::new(source, &names, &(start..parser.scanner.end))?;
    let characteristic = Int::parse(parser.scanner.next.text, 10);
    let characteristic = characteristic.ok_or_else(|| parser.scanner.unexpected("the characteristic"))?;
    let place = parser.scanner.take()?.span;
    let ring = DeclaredRing::new(characteristic, names, Ok(Order::Grevlex));
    let ring = ring.map_err(|cause| Error::at(source, place, cause))?;
    let span = parser.scanner.next.span.clone();
    let mut generators = Vec::new();
    while generators.is_empty() || parser.scanner.accept(",")? {
        generators.push(generator(&mut scope, &parser.formula()?)?);
    }
    if parser.scanner.next.kind != Kind::End {
        return Err(parser.scanner.unexpected("an operator, `,` or the end"));
    }
    let mut declared = Declared::default();
    declared.set_ideal("I", scope.symbols.ideal(&ring, &generators, &span, &mut scope.arithmetic)?);
    Ok(declared)
}
