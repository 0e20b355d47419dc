//! Lists of variables, and formulas in nothing but those.

use super::evaluation::{Scope, unknown_function};
use super::parser::Parser;
use super::scanner::{Kind, Language, Scanner};
use super::sparse::{Arithmetic, Sparse};
use super::symbols::Symbols;
use super::syntax::{Form, Node};
use crate::text::error::Error;
use crate::text::limits::MAX_VARIABLES;
use crate::text::source::{Source, Span};

/// The names from `first` to `last`, as in `a..d`, `x1..x4` or `x[1]..x[4]`.
fn name_range(first: &str, last: &str) -> Option<Vec<String>> {
    if let (&[a], &[b]) = (first.as_bytes(), last.as_bytes()) {
        return Some((a..=b).filter(u8::is_ascii_alphabetic).map(|letter| char::from(letter).to_string()).collect());
    }
    let (numbered, closer) = first.split_at(first.trim_end_matches([']', ')']).len());
    let stem = numbered.trim_end_matches(|c: char| c.is_ascii_digit());
    let low: u32 = numbered[stem.len()..].parse().ok().filter(|_| stem.len() < 1000)?;
    let high: u32 = last.strip_prefix(stem)?.strip_suffix(closer)?.parse().ok()?;
    Some((low..=high).take(MAX_VARIABLES + 1).map(|index| format!("{stem}{index}{closer}")).collect())
}

/// Names and ranges of names, with commas between them.
pub fn declared_names(parser: &mut Parser<'_>) -> Result<Vec<String>, Error> {
    let mut names = Vec::new();
    loop {
        if parser.scanner.next.kind != Kind::Name {
            return Err(parser.scanner.unexpected("a variable"));
        }
        let node = parser.formula()?;
        let run = match &node.form {
            Form::Range(ends) => ends[0].spelling().zip(ends[1].spelling()).and_then(|(a, b)| name_range(&a, &b)),
            _ => node.spelling().map(|name| vec![name]),
        };
        let refuse = |cause: String| parser.scanner.error(node.span.clone(), cause);
        names.extend(
            run.filter(|run| !run.is_empty()).ok_or_else(|| refuse("this is no name or range of names".into()))?,
        );
        if names.len() > MAX_VARIABLES {
            return Err(refuse(format!("this exceeds the limit of {MAX_VARIABLES} variables")));
        }
        if !parser.scanner.accept(",")? {
            return Ok(names);
        }
    }
}

/// The names that the user has given beside a text. An entry may be a range, or several names with blanks between them.
pub fn given_names(entries: &[String]) -> Result<Vec<String>, Error> {
    let words = Vec::from_iter(entries.iter().flat_map(|entry| entry.split_whitespace()));
    let source = Source::new("--variables", words.join(","));
    let mut parser = Parser::new(Scanner::new(&source, Language::Msolve)?);
    let names = declared_names(&mut parser)?;
    if parser.scanner.next.kind != Kind::End {
        return Err(parser.scanner.unexpected("`,` or the end"));
    }
    Symbols::default().enter_all(&names, &(0..source.text().len()), &mut Arithmetic::new(&source))?;
    Ok(names)
}

/// The scope of a ring that is declared first. Its variables may stand side by side.
pub struct DeclaredVariables<'a> {
    pub symbols: Symbols,
    pub arithmetic: Arithmetic<'a>,
}

impl<'a> DeclaredVariables<'a> {
    pub fn new(source: &'a Source, names: &[String], span: &Span) -> Result<DeclaredVariables<'a>, Error> {
        let mut arithmetic = Arithmetic::new(source);
        let mut symbols = Symbols::default();
        symbols.enter_all(names, span, &mut arithmetic)?;
        Ok(DeclaredVariables { symbols, arithmetic })
    }
}

impl<'a> Scope<'a> for DeclaredVariables<'a> {
    fn arithmetic(&mut self) -> &mut Arithmetic<'a> {
        &mut self.arithmetic
    }

    fn factors(&mut self, node: &Node<'a>) -> Result<Vec<Sparse>, Error> {
        let DeclaredVariables { symbols, arithmetic } = self;
        if let Form::Number(written) = node.form {
            return Ok(vec![Sparse::constant(arithmetic.number(written, &node.span)?)]);
        }
        let Some(name) = node.spelling() else {
            return Err(match node.call() {
                Some((name, ..)) => unknown_function(arithmetic, name, node),
                None => arithmetic.error(&node.span, "expected a polynomial"),
            });
        };
        if let Some(symbol) = symbols.number(&name) {
            return Ok(vec![Sparse::power_of(symbol, 1)]);
        }
        symbols.factors(&name, &node.span, arithmetic)?.ok_or_else(|| {
            arithmetic
                .error(&node.span, format!("`{name:.40}` is neither a variable of the ring nor a product of some"))
        })
    }
}
