//! Singular's statements: declarations are evaluated, those that change no value are passed over, others refused.

use std::rc::Rc;

use super::evaluator::Evaluator;
use super::lexer::{Kind, Lexer};
use super::value::{Item, Scalar, Shape, Value};
use crate::Int;
use crate::text::declared::{Declared, DeclaredRing, MatrixInput};
use crate::text::error::Error;
use crate::text::limits::MAX_VARIABLES;
use crate::text::reading::Reading;
use crate::text::source::{Source, Span};

const HARMLESS: [&str; 7] = ["LIB", "option", "short", "printlevel", "echo", "print", "export"];
const TYPES: [&str; 11] =
    ["int", "bigint", "number", "poly", "vector", "intvec", "ideal", "module", "intmat", "bigintmat", "matrix"];

struct Reader<'a> {
    evaluator: Evaluator<'a>,
    declared: Declared,
    ring_name: &'a str,
    /// An algebra that has been made from the present ring, and not yet entered.
    algebra: Option<(&'a str, DeclaredRing)>,
}

pub fn read(source: &Source, _reading: &Reading) -> Result<Declared, Error> {
    let evaluator = Evaluator::new(Lexer::new(source)?);
    let mut reader = Reader { evaluator, declared: Declared::default(), ring_name: "", algebra: None };
    loop {
        let lexer = &mut reader.evaluator.lexer;
        if lexer.next.kind == Kind::End || ["quit", "exit", "$"].contains(&lexer.next.text) {
            return Ok(reader.declared);
        }
        if lexer.next.kind == Kind::Text {
            lexer.take()?;
        } else if !lexer.accept(";")? {
            reader.statement()?;
            // Without its semicolon the last statement may be what is left of a longer one.
            reader.evaluator.lexer.expect(";")?;
        }
    }
}

impl<'a> Reader<'a> {
    fn lexer(&mut self) -> &mut Lexer<'a> {
        &mut self.evaluator.lexer
    }

    fn statement(&mut self) -> Result<(), Error> {
        let word = self.lexer().name()?;
        let known = self.evaluator.values.get(word.text).map(|value| (value.shape, value.items.len()));
        match (word.text, known) {
            ("ring", _) => {
                self.algebra = None;
                self.ring_name = self.evaluator.declare_ring()?;
                Ok(())
            }
            ("setring", _) if self.evaluator.lexer.next.text == self.ring_name => self.lexer().take().map(drop),
            ("setring", _)
                if self.algebra.as_ref().is_some_and(|algebra| algebra.0 == self.evaluator.lexer.next.text) =>
            {
                self.evaluator.leave_ring();
                self.ring_name = self.lexer().take()?.text;
                self.evaluator.ring = self.algebra.take().map(|algebra| Rc::new(algebra.1));
                Ok(())
            }
            ("def", _) => {
                self.algebra = Some(self.evaluator.define_algebra()?);
                Ok(())
            }
            ("attrib", _) => self.attribute(),
            (name, Some((Shape::Matrix(columns), size))) if self.evaluator.lexer.next.text == "[" => {
                self.entry(name, size / columns, columns, word.span)
            }
            (keyword, _) if TYPES.contains(&keyword) => self.declaration(keyword),
            (keyword, _) if HARMLESS.contains(&keyword) => self.pass_over(),
            (_, Some(_)) if self.evaluator.lexer.next.text == ";" => Ok(()),
            (name, Some((shape, size))) if self.evaluator.lexer.next.text == "=" => {
                self.lexer().take()?;
                let value = self.evaluator.list()?;
                let is_integral = self.declared.matrices.iter().any(|known| known.0 == name);
                self.assign(name, shape, Some(size), is_integral, value, word.span)
            }
            _ => Err(self
                .lexer()
                .error(word.span, format!("cannot evaluate a statement that begins with `{:.40}`", word.text))
                .help(format!("a file holds declarations: ring, {}", TYPES.join(", ")))),
        }
    }

    /// Skips to the semicolon, but not over a declaration: that would be a semicolon missing.
    fn pass_over(&mut self) -> Result<(), Error> {
        let lexer = self.lexer();
        while lexer.next.kind != Kind::End
            && !(TYPES.contains(&lexer.next.text) || [";", "ring"].contains(&lexer.next.text))
        {
            lexer.take()?;
        }
        Ok(())
    }

    /// `attrib(M, "rank", 3)`. Other attributes change no value.
    fn attribute(&mut self) -> Result<(), Error> {
        self.lexer().expect("(")?;
        let name = self.lexer().name()?;
        self.lexer().expect(",")?;
        let module = self.evaluator.values.get(name.text).filter(|value| value.shape == Shape::Module).cloned();
        let Some(module) = module.filter(|_| self.evaluator.lexer.next.text == "\"rank\"") else {
            return self.pass_over();
        };
        self.lexer().take().and_then(|_| self.lexer().expect(","))?;
        let rank = self.evaluator.single().and_then(|item| self.evaluator.bounded(&item, 1, MAX_VARIABLES as i64))?;
        self.declared.set_ideal(name.text, self.evaluator.module(&module.items, Some(rank as usize), &name.span)?);
        self.lexer().expect(")")
    }

    /// `D[1,2] = x`.
    fn entry(&mut self, name: &str, rows: usize, columns: usize, span: Span) -> Result<(), Error> {
        let mut index = |before: &str, limit: usize| {
            self.lexer().expect(before)?;
            self.evaluator
                .single()
                .and_then(|item| self.evaluator.bounded(&item, 1, limit as i64))
                .map(|index| index as usize - 1)
        };
        let row = index("[", rows)?;
        let column = index(",", columns)?;
        ["]", "="].into_iter().try_for_each(|text| self.lexer().expect(text))?;
        let item = self.evaluator.single()?;
        if let Some(integers) = self.declared.matrices.iter_mut().find(|known| known.0 == name) {
            integers.1.rows[row][column] = self.evaluator.integer(&item)?;
        }
        let value =
            self.evaluator.values.get_mut(name).ok_or_else(|| self.evaluator.lexer.error(span, "expected a matrix"))?;
        value.items[row * columns + column] = item;
        Ok(())
    }

    fn declaration(&mut self, keyword: &str) -> Result<(), Error> {
        let stem = self.lexer().name()?;
        let names = self.evaluator.indexed_names(stem.text)?;
        let mut dimensions = Vec::new();
        while keyword.contains("mat")
            && dimensions.len() < 2
            && (!dimensions.is_empty() || self.lexer().next.text == "[")
        {
            self.lexer().expect("[")?;
            dimensions
                .push(self.evaluator.single().and_then(|item| self.evaluator.bounded(&item, 1, 1 << 20))? as usize);
            self.lexer().expect("]")?;
        }
        let span = stem.span.start..self.lexer().end;
        let size = dimensions.iter().product();
        if names.len() > 1 || self.evaluator.variables.contains_key(&names[0]) {
            return Err(self.lexer().error(span, "expected one name, which is not that of a variable"));
        }
        let value = if self.lexer().accept("=")? {
            self.evaluator.list()?
        } else {
            self.evaluator.spend(size, 0, &span)?;
            let zero = Item { scalar: Scalar::Number(Int::ZERO.into()), span: span.clone(), terms: Vec::new() };
            Value { shape: Shape::List, items: vec![zero; size] }
        };
        // A missing comma or semicolon is the better diagnosis than a wrong count.
        if self.lexer().next.text != ";" {
            return Err(self.lexer().unexpected("an operator, `,` or `;`"));
        }
        let shape = match (keyword, &dimensions[..], value.shape) {
            ("ideal", ..) => Shape::Ideal,
            ("module", ..) => Shape::Module,
            ("intvec", ..) => Shape::List,
            (_, &[_, columns], _) | ("intmat" | "bigintmat" | "matrix", _, Shape::Matrix(columns)) => {
                Shape::Matrix(columns)
            }
            ("intmat" | "bigintmat" | "matrix", ..) => {
                return Err(self.lexer().error(span, "a matrix needs its size, as in Q[2][4]"));
            }
            _ => Shape::Single,
        };
        if keyword.contains("int") {
            value.items.iter().try_for_each(|item| self.evaluator.integer(item).map(drop))?;
        }
        self.assign(&names[0], shape, (!dimensions.is_empty()).then_some(size), keyword.contains("int"), value, span)
    }

    fn assign(
        &mut self,
        name: &str,
        shape: Shape,
        size: Option<usize>,
        is_integral: bool,
        value: Value,
        span: Span,
    ) -> Result<(), Error> {
        if shape == Shape::Module {
            let (items, rank) = self.evaluator.vectors(value)?;
            self.declared.set_ideal(name, self.evaluator.module(&items, rank, &span)?);
            self.evaluator.values.insert(name.to_owned(), Value { shape, items });
            return Ok(());
        }
        let evaluator = &self.evaluator;
        let items = value.items;
        let error = |cause: String| evaluator.lexer.error(span.clone(), cause);
        match shape {
            Shape::Single if items.len() != 1 => {
                return Err(error(format!("{name} takes one value, and gets {}", items.len())));
            }
            Shape::Single | Shape::List | Shape::Module => {}
            Shape::Ideal => self.declared.set_ideal(name, evaluator.ideal(&items, &span)?),
            Shape::Matrix(columns) => {
                let size = size.unwrap_or(items.len());
                if items.len() != size || matches!(value.shape, Shape::Matrix(other) if other != columns) {
                    let rows = size / columns;
                    let given = items.len();
                    return Err(error(format!(
                        "{name} has {rows} rows and {columns} columns, so it needs {size} entries; it gets {given}"
                    )));
                }
                let integers = |row: &[Item]| row.iter().map(|item| evaluator.integer(item)).collect();
                let cover = |row: &[Item]| row[0].span.start..row[columns - 1].span.end.max(row[0].span.end);
                self.declared.matrices.retain(|known| known.0 != name);
                if is_integral {
                    let rows = items.chunks(columns).map(integers).collect::<Result<_, _>>()?;
                    let row_spans = items.chunks(columns).map(cover).collect();
                    self.declared.matrices.push((name.to_owned(), MatrixInput { rows, span, row_spans, first: 1 }));
                }
            }
        }
        self.evaluator.values.insert(name.to_owned(), Value { shape, items });
        Ok(())
    }
}
