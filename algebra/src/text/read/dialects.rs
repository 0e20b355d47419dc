//! The inputs of msolve and gfan: each a ring in its own notation, and then Singular's expressions.

use std::rc::Rc;

use super::evaluator::Evaluator;
use super::lexer::{Kind, Lexer};
use crate::Int;
use crate::linear::{Vector, transpose};
use crate::polynomial::Order;
use crate::text::declared::{Declared, DeclaredRing, MatrixInput};
use crate::text::error::Error;
use crate::text::limits::MAX_VARIABLES;
use crate::text::reading::Reading;
use crate::text::source::{Source, Span};

#[derive(Clone, Copy)]
pub enum Dialect {
    Msolve,
    Gfan,
    Macaulay2,
}

/// Tells by the first tokens; `None` means Singular.
pub fn recognise(source: &Source) -> Option<Dialect> {
    let mut lexer = Lexer::with_comments(source, "--").ok()?;
    let [first, second, third] = [(); 3].map(|()| lexer.take().map_or("", |token| token.text));
    match (first, second, third) {
        ("Q", "[", _) | ("Z", "/", _) | ("{", _, _) => Some(Dialect::Gfan),
        (_, "=", "QQ" | "ZZ" | "GF" | "(") | ("QQ" | "ZZ", "[" | "/", _) => Some(Dialect::Macaulay2),
        (_, ",", _) => Some(Dialect::Msolve),
        _ => second.starts_with(|c: char| c.is_ascii_digit()).then_some(Dialect::Msolve),
    }
}

pub fn read(source: &Source, dialect: Dialect, reading: &Reading) -> Result<Declared, Error> {
    let mut reader = Reader { evaluator: Evaluator::new(Lexer::new(source)?), declared: Declared::default() };
    reader.evaluator.powers_of_words = false;
    match dialect {
        Dialect::Msolve => reader.msolve(),
        Dialect::Gfan => reader.gfan(),
        Dialect::Macaulay2 => return super::macaulay2::read(source, reading),
    }?;
    if reader.lexer().next.kind == Kind::End {
        Ok(reader.declared)
    } else {
        Err(reader.lexer().unexpected("an operator, `,` or the end"))
    }
}

struct Reader<'a> {
    evaluator: Evaluator<'a>,
    declared: Declared,
}

/// The names from `first` to `last`, as in `a..d` or `x_1..x_4`.
fn name_range(first: &str, last: &str) -> Option<Vec<String>> {
    if let (&[a], &[b]) = (first.as_bytes(), last.as_bytes()) {
        return Some((a..=b).filter(u8::is_ascii_alphabetic).map(|letter| char::from(letter).to_string()).collect());
    }
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let low: u32 = first[stem.len()..].parse().ok()?;
    let high: u32 = last.strip_prefix(stem)?.parse().ok()?;
    Some((low..=high).take(MAX_VARIABLES + 1).map(|index| format!("{stem}{index}")).collect())
}

impl<'a> Reader<'a> {
    fn lexer(&mut self) -> &mut Lexer<'a> {
        &mut self.evaluator.lexer
    }

    /// Names with commas between them, up to an option if there is one.
    fn variables(&mut self) -> Result<Vec<String>, Error> {
        let mut names = Vec::new();
        self.evaluator.variables.clear();
        while self.lexer().next.text != "MonomialOrder" {
            let first = self.lexer().name()?;
            let run = if self.lexer().accept("..")? {
                name_range(first.text, self.lexer().name()?.text)
            } else {
                Some(vec![first.text.to_owned()])
            };
            let span = first.span.start..self.lexer().end;
            for name in run
                .filter(|run| !run.is_empty())
                .ok_or_else(|| self.lexer().error(span.clone(), "this is no range of names"))?
            {
                self.evaluator.declare_variable(name, &mut names, &span)?;
            }
            if !self.lexer().accept(",")? {
                break;
            }
        }
        if names.is_empty() { Err(self.lexer().unexpected("a variable")) } else { Ok(names) }
    }

    /// A number that may end in `suffix`, as in gfan's `7Z`.
    fn characteristic(&mut self, suffix: &str) -> Result<(Int, Span), Error> {
        let text = self.lexer().next.text;
        let number = Int::parse(text.strip_suffix(suffix).unwrap_or(text), 10);
        Ok((number.ok_or_else(|| self.lexer().unexpected("the characteristic"))?, self.lexer().take()?.span))
    }

    fn set_ring(&mut self, (characteristic, span): (Int, Span), names: Vec<String>, order: Order) -> Result<(), Error> {
        let ring =
            DeclaredRing::new(characteristic, names, Ok(order)).map_err(|cause| self.lexer().error(span, cause))?;
        self.evaluator.ring = Some(Rc::new(ring));
        Ok(())
    }

    fn generators(&mut self) -> Result<(), Error> {
        let span = self.lexer().next.span.clone();
        let list = self.evaluator.list()?;
        self.declared.set_ideal("I", self.evaluator.ideal(&list.items, &span)?);
        Ok(())
    }

    fn msolve(&mut self) -> Result<(), Error> {
        let names = self.variables()?;
        let characteristic = self.characteristic("")?;
        self.set_ring(characteristic, names, Order::Grevlex)?;
        self.generators()
    }

    /// A list of equally long vectors, as in `{(1,0),(0,1)}`.
    fn vectors(&mut self) -> Result<MatrixInput, Error> {
        let lexer = self.lexer();
        let start = lexer.next.span.start;
        let mut rows = Vec::<Vector>::new();
        let mut row_spans = Vec::new();
        lexer.expect("{")?;
        while !lexer.accept("}")? {
            let first = lexer.next.span.start;
            let mut row = Vec::new();
            lexer.expect("(")?;
            while !lexer.accept(")")? {
                let is_negative = lexer.accept("-")?;
                let entry = Int::parse(lexer.next.text, 10).ok_or_else(|| lexer.unexpected("an integer or `)`"))?;
                row.push(if is_negative { -&entry } else { entry });
                lexer.take().and_then(|_| lexer.accept(","))?;
            }
            if let Some(width) = rows.first().map(Vec::len).filter(|&width| width != row.len()) {
                let cause =
                    format!("the matrix is ragged: this vector has {} entries, and the first has {width}", row.len());
                return Err(lexer.error(first..lexer.end, cause));
            }
            rows.push(row);
            row_spans.push(first..lexer.end);
            lexer.accept(",")?;
        }
        Ok(MatrixInput { rows, span: start..lexer.end, row_spans, first: 0 })
    }

    /// An ideal or a vector configuration, then perhaps permutations, and then perhaps their signs, which we find anyway.
    fn gfan(&mut self) -> Result<(), Error> {
        if self.lexer().next.text == "{" {
            let vectors = self.vectors()?;
            let rows = transpose(&vectors.rows, vectors.rows.first().map_or(0, Vec::len));
            let row_spans = vec![vectors.span.clone(); rows.len()];
            self.declared.matrices.push(("A".to_owned(), MatrixInput { rows, row_spans, ..vectors }));
        } else {
            self.gfan_ideal()?;
        }
        for name in ["G", "signs"] {
            if self.lexer().next.text == "{" {
                let matrix = self.vectors()?;
                self.declared.matrices.push((name.to_owned(), matrix));
            }
        }
        Ok(())
    }

    fn gfan_ideal(&mut self) -> Result<(), Error> {
        let field = self.lexer().take()?;
        let characteristic =
            if self.lexer().accept("/")? { self.characteristic("Z")? } else { (Int::ZERO, field.span) };
        self.lexer().expect("[")?;
        let names = self.variables()?;
        self.lexer().expect("]")?;
        self.set_ring(characteristic, names, Order::Grevlex)?;
        self.lexer().expect("{")?;
        self.generators()?;
        self.lexer().expect("}")
    }
}
