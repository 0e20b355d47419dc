//! Singular's statements: declarations are evaluated, those that change no value are passed over, others refused.

use std::rc::Rc;

use zariski_algebra::Int;
use zariski_algebra::polynomial::Order;

use super::expression::{Evaluator, Item, Scalar, Shape, Value};
use super::lexer::{Kind, Lexer};
use super::orders::{self, DeclaredOrder, Written};
use super::{DeclaredRing, Document, MatrixInput, Span};
use crate::failure::Failure;

const HARMLESS: [&str; 7] = ["LIB", "option", "short", "printlevel", "echo", "print", "export"];
const TYPES: [&str; 8] = ["int", "bigint", "number", "poly", "intvec", "ideal", "intmat", "bigintmat"];
const ORDERS: [&str; 15] = ["lp", "rp", "dp", "Dp", "wp", "Wp", "ls", "ds", "Ds", "ws", "Ws", "M", "a", "c", "C"];

struct Reader<'a, 'd> {
    evaluator: Evaluator<'a>,
    document: &'d mut Document,
    ring_name: &'a str,
}

pub fn read(document: &mut Document) -> Result<(), Failure> {
    let source = Rc::clone(&document.source);
    let mut reader = Reader { evaluator: Evaluator::new(Lexer::new(&source)?), document, ring_name: "" };
    loop {
        let lexer = &mut reader.evaluator.lexer;
        if lexer.next.kind == Kind::End || ["quit", "exit", "$"].contains(&lexer.next.text) {
            return Ok(());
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

impl<'a> Reader<'a, '_> {
    fn lexer(&mut self) -> &mut Lexer<'a> {
        &mut self.evaluator.lexer
    }

    fn statement(&mut self) -> Result<(), Failure> {
        let word = self.lexer().name()?;
        let known = self.evaluator.values.get(word.text).map(|value| (value.shape, value.items.len()));
        match (word.text, known) {
            ("ring", _) => self.ring(),
            ("setring", _) if self.evaluator.lexer.next.text == self.ring_name => self.lexer().take().map(drop),
            (keyword, _) if TYPES.contains(&keyword) => self.declaration(keyword),
            (keyword, _) if HARMLESS.contains(&keyword) => self.pass_over(),
            (_, Some(_)) if self.evaluator.lexer.next.text == ";" => Ok(()),
            (name, Some((shape, size))) if self.evaluator.lexer.next.text == "=" => {
                self.lexer().take()?;
                let value = self.evaluator.list()?;
                self.assign(name, shape, Some(size), value, word.span)
            }
            _ => Err(self
                .lexer()
                .error(word.span, format!("cannot evaluate a statement that begins with `{:.40}`", word.text))
                .help(format!("a file holds declarations: ring, {}", TYPES.join(", ")))),
        }
    }

    /// Skips to the semicolon, but not over a declaration: that would be a semicolon missing.
    fn pass_over(&mut self) -> Result<(), Failure> {
        let lexer = self.lexer();
        while lexer.next.kind != Kind::End
            && !(TYPES.contains(&lexer.next.text) || [";", "ring"].contains(&lexer.next.text))
        {
            lexer.take()?;
        }
        Ok(())
    }

    fn ring(&mut self) -> Result<(), Failure> {
        let name = self.lexer().name()?;
        // What belongs to the last ring has no meaning in this one.
        let is_number = |item: &Item| matches!(item.scalar, Scalar::Number(_));
        self.evaluator.values.retain(|_, value| value.shape != Shape::Ideal && value.items.iter().all(is_number));
        self.evaluator.variables.clear();
        self.lexer().expect("=")?;
        let (parenthesised, start) = (self.lexer().accept("(")?, self.lexer().next.span.clone());
        let characteristic = if self.lexer().accept("QQ")? {
            Int::ZERO
        } else if parenthesised && (self.lexer().accept("integer")? || self.lexer().accept("ZZ")?) {
            self.lexer().expect(",")?;
            self.evaluator.single().and_then(|item| self.evaluator.integer(&item))?
        } else if ["real", "complex", "integer", "ZZ"].contains(&self.lexer().next.text) {
            return Err(self.lexer().error(start, "the coefficients must be the rationals (0) or a prime field"));
        } else {
            self.evaluator.single().and_then(|item| self.evaluator.integer(&item))?
        };
        let span = start.start..self.lexer().end;
        if parenthesised && !self.lexer().accept(")")? {
            let next = self.lexer().next.span.clone();
            return Err(self.lexer().error(next, "fields with parameters are not supported"));
        }
        let (names, order) = if self.lexer().accept("[")? {
            (self.variables(Some("]"))?, Ok(Order::Grevlex))
        } else {
            self.lexer().expect(",")?;
            let closer = self.lexer().accept("(")?.then_some(")");
            let names = self.variables(closer)?;
            self.lexer().expect(",")?;
            let order = self.order(names.len())?;
            (names, order)
        };
        let ring = DeclaredRing::new(characteristic, names, order).map_err(|cause| self.lexer().error(span, cause))?;
        (self.evaluator.ring, self.ring_name) = (Some(Rc::new(ring)), name.text);
        Ok(())
    }

    /// Names up to `closer`, or a single one with its indices.
    fn variables(&mut self, closer: Option<&str>) -> Result<Vec<String>, Failure> {
        let mut names = Vec::new();
        loop {
            let stem = self.lexer().name()?;
            for name in self.evaluator.indexed_names(stem.text)? {
                let span = stem.span.start..self.lexer().end;
                self.evaluator.declare_variable(name, &mut names, &span)?;
            }
            let Some(closer) = closer else { return Ok(names) };
            if !self.lexer().accept(",")? {
                return self.lexer().expect(closer).map(|()| names);
            }
        }
    }

    fn order(&mut self, variables: usize) -> Result<DeclaredOrder, Failure> {
        let (parenthesised, mut blocks) = (self.lexer().accept("(")?, Vec::new());
        while blocks.is_empty() || (parenthesised && self.lexer().accept(",")?) {
            if !ORDERS.contains(&self.lexer().next.text) {
                return Err(self.lexer().unexpected("a monomial order such as dp"));
            }
            let (name, mut arguments) = (self.lexer().take()?, Vec::new());
            if self.lexer().accept("(")? {
                arguments = self
                    .evaluator
                    .list()?
                    .items
                    .iter()
                    .map(|item| self.evaluator.integer(item))
                    .collect::<Result<_, _>>()?;
                self.lexer().expect(")")?;
            }
            blocks.push(Written { name: name.text, arguments, span: name.span.start..self.lexer().end });
        }
        if parenthesised {
            self.lexer().expect(")")?;
        }
        Ok(orders::order(&blocks, variables))
    }

    fn declaration(&mut self, keyword: &str) -> Result<(), Failure> {
        let stem = self.lexer().name()?;
        let names = self.evaluator.indexed_names(stem.text)?;
        let mut dimensions = Vec::new();
        while keyword.ends_with("mat")
            && dimensions.len() < 2
            && (!dimensions.is_empty() || self.lexer().next.text == "[")
        {
            self.lexer().expect("[")?;
            dimensions
                .push(self.evaluator.single().and_then(|item| self.evaluator.bounded(&item, 1, 1 << 20))? as usize);
            self.lexer().expect("]")?;
        }
        let (span, size) = (stem.span.start..self.lexer().end, dimensions.iter().product());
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
            ("intvec", ..) => Shape::List,
            (_, &[_, columns], _) | ("intmat" | "bigintmat", _, Shape::Matrix(columns)) => Shape::Matrix(columns),
            ("intmat" | "bigintmat", ..) => {
                return Err(self.lexer().error(span, "a matrix needs its size, as in Q[2][4]"));
            }
            _ => Shape::Single,
        };
        if keyword.contains("int") {
            value.items.iter().try_for_each(|item| self.evaluator.integer(item).map(drop))?;
        }
        self.assign(&names[0], shape, (!dimensions.is_empty()).then_some(size), value, span)
    }

    fn assign(
        &mut self,
        name: &str,
        shape: Shape,
        size: Option<usize>,
        value: Value,
        span: Span,
    ) -> Result<(), Failure> {
        let (evaluator, items) = (&self.evaluator, value.items);
        let error = |cause: String| evaluator.lexer.error(span.clone(), cause);
        match shape {
            Shape::Single if items.len() != 1 => {
                return Err(error(format!("{name} takes one value, and gets {}", items.len())));
            }
            Shape::Single | Shape::List => {}
            Shape::Ideal => self.document.set_ideal(name, evaluator.ideal(&items, &span)?),
            Shape::Matrix(columns) => {
                let size = size.unwrap_or(items.len());
                if items.len() != size || matches!(value.shape, Shape::Matrix(other) if other != columns) {
                    let (rows, given) = (size / columns, items.len());
                    return Err(error(format!(
                        "{name} has {rows} rows and {columns} columns, so it needs {size} entries; it gets {given}"
                    )));
                }
                let integers = |row: &[Item]| row.iter().map(|item| evaluator.integer(item)).collect();
                let rows = items.chunks(columns).map(integers).collect::<Result<_, _>>()?;
                let cover = |row: &[Item]| row[0].span.start..row[columns - 1].span.end.max(row[0].span.end);
                self.document.matrices.retain(|known| known.0 != name);
                self.document.matrices.push((
                    name.to_owned(),
                    MatrixInput { rows, span, row_spans: items.chunks(columns).map(cover).collect(), first: 1 },
                ));
            }
        }
        self.evaluator.values.insert(name.to_owned(), Value { shape, items });
        Ok(())
    }
}
