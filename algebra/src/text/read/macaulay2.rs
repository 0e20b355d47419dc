//! Macaulay2's rings and ideals.

use std::rc::Rc;

use super::evaluator::Evaluator;
use super::lexer::{Kind, Lexer};
use super::value::Shape;
use crate::Int;
use crate::polynomial::Order;
use crate::text::declared::{Declared, DeclaredRing};
use crate::text::error::Error;
use crate::text::limits::MAX_VARIABLES;
use crate::text::reading::Reading;
use crate::text::source::{Source, Span};

pub fn read(source: &Source, _reading: &Reading) -> Result<Declared, Error> {
    let lexer = Lexer::with_comments(source, "--")?;
    let mut reader = Reader { evaluator: Evaluator::new(lexer), declared: Declared::default() };
    reader.evaluator.powers_of_words = false;
    reader.macaulay2()?;
    Ok(reader.declared)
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

    fn macaulay2(&mut self) -> Result<(), Error> {
        let starts_ring = |text| ["QQ", "ZZ", "GF"].contains(&text);
        while self.lexer().next.kind != Kind::End {
            let name = if starts_ring(self.lexer().next.text) { None } else { Some(self.lexer().name()?) };
            name.as_ref().map_or(Ok(()), |_| self.lexer().expect("="))?;
            let opens_ring = self.evaluator.ring.is_none() || starts_ring(self.lexer().next.text);
            if let Some(name) = name.filter(|_| !opens_ring) {
                let value = self.evaluator.list()?;
                if value.shape == Shape::Ideal {
                    self.declared.set_ideal(name.text, self.evaluator.ideal(&value.items, &name.span)?);
                }
                self.evaluator.values.insert(name.text.to_owned(), value);
            } else {
                self.macaulay2_ring()?;
            }
            self.lexer().accept(";")?;
        }
        Ok(())
    }

    fn macaulay2_ring(&mut self) -> Result<(), Error> {
        let parenthesised = self.lexer().accept("(")?;
        let span = self.lexer().next.span.clone();
        let characteristic = if self.lexer().accept("QQ")? {
            (Int::ZERO, span)
        } else if self.lexer().accept("GF")? || (self.lexer().accept("ZZ")? && self.lexer().accept("/")?) {
            let inner = self.lexer().accept("(")?;
            let number = self.characteristic("")?;
            if inner { self.lexer().expect(")") } else { Ok(()) }.map(|()| number)?
        } else {
            return Err(self.lexer().error(span, "the coefficients must be QQ or a prime field"));
        };
        if parenthesised {
            self.lexer().expect(")")?;
        }
        self.lexer().expect("[")?;
        let names = self.variables()?;
        let mut order = Order::Grevlex;
        if self.lexer().accept("MonomialOrder")? {
            self.lexer().expect("=")?;
            self.lexer().expect(">")?;
            order = match self.lexer().next.text {
                "GRevLex" => Order::Grevlex,
                "Lex" => Order::Lex,
                "GLex" => Order::deglex(names.len()),
                _ => return Err(self.lexer().unexpected("GRevLex, Lex or GLex")),
            };
            self.lexer().take()?;
        }
        self.lexer().expect("]")?;
        self.evaluator.values.clear();
        self.set_ring(characteristic, names, order)
    }
}
