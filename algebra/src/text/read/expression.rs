//! Singular's expressions: integers, polynomials, and lists and matrices of them.
//!
//! The functions that call each other only read, and others do the arithmetic. That keeps their frames small, so the
//! deepest nesting fits the stack of any thread, even without optimisation.

use super::evaluator::Evaluator;
use super::lexer::Kind;
use super::value::{Item, Scalar, Shape, Value, negated};
use crate::field::{Field, Rationals};
use crate::polynomial::MAX_DEGREE;
use crate::text::declared::term_hash;
use crate::text::error::Error;
use crate::text::limits::{MAX_NESTING, MAX_VARIABLES};
use crate::text::source::Span;
use crate::{Int, Rational};

const FUNCTIONS: [&str; 6] = ["ideal", "module", "intvec", "transpose", "var", "gen"];

impl Evaluator<'_> {
    fn only(&self, mut value: Value, start: usize) -> Result<Item, Error> {
        let item = value.items.pop().filter(|_| value.shape == Shape::Single);
        item.ok_or_else(|| self.lexer.error(start..self.lexer.end, "expected a single number or polynomial"))
    }

    pub fn single(&mut self) -> Result<Item, Error> {
        let start = self.lexer.next.span.start;
        let value = self.sum()?;
        self.only(value, start)
    }

    /// Expressions and ranges with commas between them, flattened if there are several.
    pub fn list(&mut self) -> Result<Value, Error> {
        let mut list = self.range()?;
        while self.lexer.accept(",")? {
            list.shape = Shape::List;
            list.items.extend(self.range()?.items);
        }
        Ok(list)
    }

    pub fn range(&mut self) -> Result<Value, Error> {
        let start = self.lexer.next.span.start;
        let value = self.sum()?;
        if !self.lexer.accept("..")? {
            return Ok(value);
        }
        let first = self.only(value, start)?;
        let last = self.single()?;
        self.integers(&first, &last, start..self.lexer.end)
    }

    /// From `first` to `last`, up or down.
    fn integers(&mut self, first: &Item, last: &Item, span: Span) -> Result<Value, Error> {
        let limit = i64::from(i32::MAX);
        let first = self.bounded(first, -limit, limit)?;
        let last = self.bounded(last, -limit, limit)?;
        self.spend(first.abs_diff(last) as usize + 1, 0, &span)?;
        let item = |step| Item {
            scalar: Scalar::Number(Int::from(first + step * (last - first).signum()).into()),
            span: span.clone(),
            terms: Vec::new(),
        };
        Ok(Value { shape: Shape::List, items: (0..=(last - first).abs()).map(item).collect() })
    }

    fn sum(&mut self) -> Result<Value, Error> {
        let start = self.lexer.next.span.start;
        let mut first = self.product()?;
        if matches!(first.shape, Shape::Ideal | Shape::Module) {
            while self.lexer.accept("+")? {
                first.items.extend(self.product()?.items);
            }
            return Ok(first);
        }
        if !["+", "-"].contains(&self.lexer.next.text) {
            return Ok(first);
        }
        let mut summands = vec![self.only(first, start)?];
        while let sign @ ("+" | "-") = self.lexer.next.text {
            self.lexer.take()?;
            let start = self.lexer.next.span.start;
            let value = self.product()?;
            let summand = self.only(value, start)?;
            summands.push(if sign == "-" { negated(summand) } else { summand });
        }
        self.add(&summands, start..self.lexer.end)
    }

    fn add(&self, summands: &[Item], span: Span) -> Result<Value, Error> {
        let zero = Rational::from(Int::ZERO);
        let add = |sum: Rational, item: &Item| {
            if let Scalar::Number(value) = &item.scalar { Some(&sum + value) } else { None }
        };
        if let Some(number) = summands.iter().try_fold(zero, add) {
            return Ok(Value::single(Scalar::Number(number), span));
        }
        if summands.iter().any(|item| matches!(item.scalar, Scalar::Vector(_))) {
            return Ok(Value::single(self.sum_of_vectors(summands, &span)?, span));
        }
        let parts = summands.iter().map(|item| self.polynomial(item)).collect::<Result<Vec<_>, _>>()?;
        let sum = self.ring(&span)?.rational.sum(parts.iter().flat_map(|f| f.terms()).map(|(c, e)| (c.clone(), e)))?;
        let written = summands.iter().zip(&parts).filter(|(_, f)| f.len() == 1);
        let terms =
            written.flat_map(|(item, f)| f.terms().map(|term| (item.span.clone(), term_hash(term.1)))).collect();
        Ok(Value { shape: Shape::Single, items: vec![Item { scalar: Scalar::Polynomial(sum), span, terms }] })
    }

    fn product(&mut self) -> Result<Value, Error> {
        let start = self.lexer.next.span.start;
        let mut value = self.signed()?;
        loop {
            let operator = self.lexer.next.text;
            let next = &self.lexer.next;
            let juxtaposed = !self.powers_of_words && next.kind == Kind::Word && next.span.start == self.lexer.end;
            if !(juxtaposed || self.lexer.accept("*")? || self.lexer.accept("/")?) {
                return Ok(value);
            }
            let left = self.only(value, start)?;
            let right_start = self.lexer.next.span.start;
            let right = self.signed()?;
            value = self.apply(operator, &left, self.only(right, right_start)?, start..self.lexer.end)?;
        }
    }

    /// A quotient if the `operator` is `/`, and else a product.
    fn apply(&mut self, operator: &str, left: &Item, mut right: Item, span: Span) -> Result<Value, Error> {
        if operator == "/" {
            right.scalar = self.reciprocal(&right)?;
        }
        Ok(Value::single(self.multiply(&left.scalar, &right.scalar, &span)?, span))
    }

    fn signed(&mut self) -> Result<Value, Error> {
        self.depth += 1;
        let span = self.lexer.next.span.clone();
        if self.depth > MAX_NESTING {
            return Err(self.lexer.error(span, format!("the nesting exceeds the limit of {MAX_NESTING}")));
        }
        let value = if self.lexer.accept("-")? {
            let value = self.signed()?;
            let widen = |item: Item| {
                if value.shape == Shape::Single { Item { span: span.start..self.lexer.end, ..item } } else { item }
            };
            Value { shape: value.shape, items: value.items.iter().cloned().map(negated).map(widen).collect() }
        } else if self.lexer.accept("+")? {
            self.signed()?
        } else {
            self.power()?
        };
        self.depth -= 1;
        Ok(value)
    }

    fn power(&mut self) -> Result<Value, Error> {
        let start = self.lexer.next.span.start;
        let mut value = self.atom()?;
        while self.lexer.accept("^")? || self.lexer.accept("**")? {
            let base = self.only(value, start)?;
            if self.lexer.next.text == "-" {
                return Err(self.lexer.error(self.lexer.next.span.clone(), "an exponent cannot be negative"));
            }
            let exponent_start = self.lexer.next.span.start;
            let exponent = self.atom()?;
            value = self.exponentiate(&base, &self.only(exponent, exponent_start)?, start..self.lexer.end)?;
        }
        Ok(value)
    }

    fn exponentiate(&mut self, base: &Item, exponent: &Item, span: Span) -> Result<Value, Error> {
        let exponent = self.bounded(exponent, 0, i64::from(MAX_DEGREE))?;
        Ok(Value::single(self.raise(&base.scalar, exponent as u32, &span)?, span))
    }

    /// The length of the first factor, if the next word is a product such as `2x` or `xy`.
    fn first_factor(&self) -> Option<usize> {
        let word = self.lexer.next.text;
        if self.powers_of_words || self.variables.contains_key(word) || self.values.contains_key(word) {
            return None;
        }
        let number = word.find(|c: char| !c.is_ascii_digit())?;
        let is_factor =
            |&end: &usize| word.as_bytes()[end].is_ascii_alphabetic() && self.variables.contains_key(&word[..end]);
        // Only before a power: elsewhere a mistyped name is better reported whole.
        let raised = self.lexer.source.text()[self.lexer.next.span.end..].trim_start().starts_with('^');
        if number > 0 { Some(number) } else { (1..word.len().min(64)).rfind(is_factor).filter(|_| raised) }
    }

    fn arguments(&mut self) -> Result<Value, Error> {
        self.lexer.expect("(")?;
        let value = self.list()?;
        self.lexer.expect(")").map(|()| value)
    }

    /// `stem` with each choice of the indices in parentheses that follow.
    pub fn indexed_names(&mut self, stem: &str) -> Result<Vec<String>, Error> {
        let start = self.lexer.end - stem.len();
        let mut names = vec![stem.to_owned()];
        while self.lexer.next.text == "(" {
            let indices =
                self.arguments()?.items.iter().map(|item| self.integer(item)).collect::<Result<Vec<_>, _>>()?;
            if names.len() * indices.len() > MAX_VARIABLES || names[0].len() > 1000 {
                return Err(self
                    .lexer
                    .error(start..self.lexer.end, format!("this exceeds the limit of {} variables", MAX_VARIABLES)));
            }
            names = names.iter().flat_map(|name| indices.iter().map(move |index| format!("{name}({index})"))).collect();
        }
        Ok(names)
    }

    fn atom(&mut self) -> Result<Value, Error> {
        match self.lexer.next.text {
            "(" => self.arguments(),
            "[" => self.brackets(),
            _ => self.word(),
        }
    }

    fn brackets(&mut self) -> Result<Value, Error> {
        let start = self.lexer.take()?.span.start;
        let entries = self.list()?;
        self.lexer.expect("]")?;
        Ok(Value::single(Scalar::Vector(self.vector(&entries.items)?), start..self.lexer.end))
    }

    fn word(&mut self) -> Result<Value, Error> {
        if self.lexer.next.kind != Kind::Word {
            return Err(self.lexer.unexpected("a number, a variable or `(`"));
        }
        self.first_factor().into_iter().for_each(|length| self.lexer.shorten(length));
        let word = self.lexer.take()?;
        if word.text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(Value::single(self.number(word.text, &word.span)?, word.span));
        }
        // Files of results know components as variables.
        let is_function =
            FUNCTIONS.contains(&word.text) && !(word.text == "gen" && self.variables.contains_key("gen(1)"));
        if self.lexer.next.text == "(" && is_function {
            let value = self.arguments()?;
            return self.call(word.text, value, word.span.start..self.lexer.end);
        }
        let names = self.indexed_names(word.text)?;
        self.look_up_all(&names, word.span.start..self.lexer.end)
    }

    fn look_up_all(&mut self, names: &[String], span: Span) -> Result<Value, Error> {
        let mut values = Vec::new();
        for name in names {
            values.push(self.look_up(name, span.clone())?);
        }
        Ok(match values.len() {
            1 => values.remove(0),
            _ => Value { shape: Shape::List, items: values.into_iter().flat_map(|value| value.items).collect() },
        })
    }

    fn number(&mut self, digits: &str, span: &Span) -> Result<Scalar, Error> {
        self.spend(1, digits.len() * 10 / 3, span)?;
        let value = Int::parse(digits, 10).ok_or_else(|| self.lexer.error(span.clone(), "expected a number"))?;
        Ok(Scalar::Number(value.into()))
    }

    fn call(&mut self, function: &str, value: Value, span: Span) -> Result<Value, Error> {
        match (function, value.shape) {
            ("ideal", _) => Ok(Value { shape: Shape::Ideal, ..value }),
            ("module", Shape::Matrix(_)) => Ok(value),
            ("module", _) => Ok(Value { shape: Shape::Module, ..value }),
            ("gen", Shape::Single) => {
                let component = self.bounded(&value.items[0], 1, MAX_VARIABLES as i64)? as usize - 1;
                let one = self.ring(&span)?.rational.term(Rationals.one(), &[]);
                Ok(Value::single(Scalar::Vector([(component, one)].into()), span))
            }
            ("intvec", _) => Ok(Value { shape: Shape::List, ..value }),
            ("transpose", Shape::Matrix(columns)) => {
                let items =
                    (0..columns).flat_map(|column| value.items.iter().skip(column).step_by(columns)).cloned().collect();
                Ok(Value { shape: Shape::Matrix(value.items.len() / columns), items })
            }
            ("var", Shape::Single) => {
                let index = self.bounded(&value.items[0], 1, self.variables.len() as i64)?;
                Ok(Value::single(self.variable(index as usize - 1, &span)?, span))
            }
            _ => Err(self.lexer.error(span, format!("{function} cannot be applied to this"))),
        }
    }

    fn variable(&mut self, index: usize, span: &Span) -> Result<Scalar, Error> {
        self.spend(1, 0, span)?;
        Ok(Scalar::Polynomial(self.ring(span)?.rational.term(Rationals.one(), &[index])))
    }

    fn look_up(&mut self, name: &str, span: Span) -> Result<Value, Error> {
        if let Some(&index) = self.variables.get(name) {
            return Ok(Value::single(self.variable(index, &span)?, span));
        }
        if let Some(mut value) = self.values.get(name).cloned() {
            value
                .items
                .iter()
                .try_for_each(|item| self.spend(item.scalar.terms().max(1), item.scalar.bits(), &span))?;
            if value.shape == Shape::Single {
                value.items[0].span = span;
            }
            return Ok(value);
        }
        // Singular's short notation for a monomial in variables of one letter, as in 3x2y.
        let digits = |text: &str| text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len());
        let (coefficient, mut rest) = name.split_at(digits(name));
        let mut product = self.number(if coefficient.is_empty() { "1" } else { coefficient }, &span)?;
        while let Some((letter, tail)) = rest.split_at_checked(1) {
            let (exponent, tail) = tail.split_at(digits(tail));
            let exponent = if exponent.is_empty() { Some(1) } else { exponent.parse().ok() };
            let Some((&index, exponent)) = self.variables.get(letter).zip(exponent) else {
                self.ring(&span)?;
                return Err(self
                    .lexer
                    .error(span, format!("`{name:.40}` is neither a variable of the ring nor a declared value")));
            };
            let variable = self.variable(index, &span)?;
            let before = product;
            let power = self.raise(&variable, exponent, &span)?;
            product = self.multiply(&before, &power, &span)?;
            rest = tail;
        }
        Ok(Value::single(product, span))
    }
}
