//! The grammar of Singular's expressions.
//!
//! The functions that call each other only read, and others do the arithmetic. That keeps their frames small, so the
//! deepest nesting fits the stack of any thread.

use super::interpreter::Interpreter;
use super::tokens::Kind;
use super::value::{Item, Value, settled};
use crate::text::read::script::{Element, Outcome};

const SUM: u8 = 5;
const PRODUCT: u8 = 6;

/// How tightly an operator binds. As in Singular, `and` and `or` bind alike.
fn precedence(operator: &str) -> Option<u8> {
    Some(match operator {
        "and" | "or" | "&&" | "||" => 1,
        "==" | "!=" | "<>" => 2,
        "<" | ">" | "<=" | ">=" => 3,
        ".." => 4,
        "+" | "-" | ":" => SUM,
        "*" | "/" | "%" | "mod" | "div" => PRODUCT,
        _ => return None,
    })
}

impl Interpreter<'_> {
    pub fn with_integers<T>(&mut self, wanted: bool, read: fn(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let before = std::mem::replace(&mut self.wants_integer, wanted);
        let outcome = read(self);
        self.wants_integer = before;
        outcome
    }

    /// Reads what takes more of the stack than a parenthesis.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.work.at(self.tokens.next.span.clone()).enter()?;
        let outcome = read(self);
        self.work.leave();
        outcome
    }

    pub fn expression(&mut self) -> Outcome<Value> {
        self.binary(0)
    }

    /// Expressions with commas between them. One that stands for several gives them all.
    pub fn list(&mut self) -> Outcome<Vec<Item>> {
        let mut items = Vec::new();
        loop {
            let start = self.tokens.start();
            let value = self.expression()?;
            let span = start..self.tokens.end;
            match value {
                Value::Tuple(values) => {
                    self.work.at(span.clone()).step(8 * values.len())?;
                    items.extend(values.iter().map(|value| Item { value: value.clone(), span: span.clone() }));
                }
                value => items.push(Item { value, span }),
            }
            if !self.tokens.accept(",")? {
                return Ok(items);
            }
        }
    }

    pub fn enclosed(&mut self, open: &str, close: &str) -> Outcome<Vec<Item>> {
        self.tokens.expect(open)?;
        let items = if self.tokens.next.text == close { Vec::new() } else { self.list()? };
        self.tokens.expect(close)?;
        Ok(items)
    }

    fn binary(&mut self, lowest: u8) -> Outcome<Value> {
        let start = self.tokens.start();
        let mut value = self.signed()?;
        loop {
            let operator = self.tokens.next.text;
            let Some(level) = precedence(operator).filter(|&level| level >= lowest) else { return Ok(value) };
            value = match (operator, &value) {
                ("+" | "-", Value::Int(_) | Value::Element(_)) => self.sum(value, start)?,
                ("/", _) => self.quotient(&value, start)?,
                _ => {
                    self.tokens.take()?;
                    let right =
                        if level < SUM { self.nested(|this| this.binary(level + 1)) } else { self.binary(level + 1) }?;
                    self.operate_since(operator, &value, &right, start)?
                }
            };
        }
    }

    fn operate_since(&mut self, operator: &str, left: &Value, right: &Value, start: usize) -> Outcome<Value> {
        self.since(start);
        settled(self.operate(operator, left, right))
    }

    /// Many terms are added at once, and remember their places.
    fn sum(&mut self, first: Value, start: usize) -> Outcome<Value> {
        let mut summands = vec![Item { value: first, span: start..self.tokens.end }];
        while let sign @ ("+" | "-") = self.tokens.next.text {
            self.tokens.take()?;
            let own = self.tokens.start();
            let value = self.binary(SUM + 1)?;
            if !matches!(value, Value::Int(_) | Value::Element(_)) {
                let left = settled(self.add(&summands, start))?;
                return self.operate_since(sign, &left, &value, start);
            }
            self.since(own);
            let value = if sign == "-" { settled(self.negate(&value))? } else { value };
            summands.push(Item { value, span: own..self.tokens.end });
        }
        settled(self.add(&summands, start))
    }

    fn add(&mut self, summands: &[Item], start: usize) -> Outcome<Value> {
        if summands.iter().all(|item| matches!(item.value, Value::Int(_))) {
            self.since(start);
            return summands[1..]
                .iter()
                .try_fold(summands[0].value.clone(), |sum, item| self.operate("+", &sum, &item.value));
        }
        let elements = summands.iter().map(|item| self.element_at(item)).collect::<Outcome<Vec<_>>>()?;
        Element::sum(&self.numbers()?, &elements, self.since(start)).map(Value::Element)
    }

    /// For Singular `3/4` and `3/4x2` are single words, and `/` between other integers drops the remainder.
    fn quotient(&mut self, left: &Value, start: usize) -> Outcome<Value> {
        let before = &self.tokens.text[start..self.tokens.start()];
        let stem = before.trim_end_matches(|c: char| c.is_ascii_digit());
        let follows_number =
            stem.len() < before.len() && !stem.ends_with(|c: char| c.is_ascii_alphabetic() || "_@'".contains(c));
        let slash = self.tokens.take()?.span;
        let divisor = self.tokens.next.clone();
        let is_word =
            follows_number && divisor.span.start == slash.end && divisor.text.starts_with(|c: char| c.is_ascii_digit());
        let right = self.binary(PRODUCT + 1)?;
        let is_raised = self.tokens.end > divisor.span.end;
        self.since(start);
        if is_word && (is_raised || stem.trim_end().ends_with('/')) {
            self.note_doubt(
                "Singular reads a fraction such as 3/4 as one number, before any other operator",
                "add parentheses",
            );
        }
        settled(if is_word { self.fraction(left, &right, is_raised) } else { self.divide(left, &right) })
    }

    fn signed(&mut self) -> Outcome<Value> {
        let start = self.tokens.start();
        self.work.at(self.tokens.next.span.clone()).enter()?;
        let value = match self.tokens.next.text {
            "-" | "+" | "!" => self.prefixed(start),
            "not" if !self.numbers().is_ok_and(|ring| ring.index.contains_key("not")) => self.prefixed(start),
            _ => self.power(),
        };
        self.work.leave();
        value
    }

    fn prefixed(&mut self, start: usize) -> Outcome<Value> {
        let operator = self.tokens.take()?.text;
        let value = self.signed()?;
        self.since(start);
        settled(match operator {
            "+" => Ok(value),
            "-" => self.negate(&value),
            _ => self.is_true(&value).map(|truth| Value::truth(!truth)),
        })
    }

    fn power(&mut self) -> Outcome<Value> {
        let start = self.tokens.start();
        let mut value = self.subscripted()?;
        while self.tokens.accept("^")? || self.tokens.accept("**")? {
            let read = if self.tokens.next.text == "-" { Self::signed } else { Self::subscripted };
            let exponent = self.with_integers(true, read)?;
            value = self.operate_since("^", &value, &exponent, start)?;
        }
        Ok(value)
    }

    fn subscripted(&mut self) -> Outcome<Value> {
        let start = self.tokens.start();
        let mut value = self.atom()?;
        while ["[", "."].contains(&self.tokens.next.text) {
            value = self.subscript(&value, start)?;
        }
        Ok(value)
    }

    fn subscript(&mut self, value: &Value, start: usize) -> Outcome<Value> {
        if self.tokens.accept(".")? {
            self.tokens.name()?;
            return settled(Err(value.misfit("no member of a structure", self.since(start))));
        }
        let indices = self.with_integers(true, |this| this.enclosed("[", "]"))?;
        self.since(start);
        settled(self.entries(value, &indices))
    }

    fn atom(&mut self) -> Outcome<Value> {
        let start = self.tokens.start();
        match self.tokens.next.text {
            "(" => {
                self.tokens.take()?;
                let items = self.list()?;
                self.tokens.expect(")")?;
                Ok(Value::several(items.into_iter().map(|item| item.value).collect()))
            }
            "[" => {
                let items = self.enclosed("[", "]")?;
                self.since(start);
                settled(self.convert("vector", None, &items))
            }
            text if self.tokens.next.kind == Kind::Text => {
                self.tokens.take()?;
                Ok(Value::Text(text[1..text.len() - 1].into()))
            }
            _ => self.word(),
        }
    }
}
