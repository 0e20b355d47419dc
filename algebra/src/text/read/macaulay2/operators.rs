//! Macaulay2's operators.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::{Bracket, Value};
use crate::polynomial::MAX_DEGREE;
use crate::text::read::script::{Element, Listing, Matrix, Origin, Outcome, Stop};
use crate::{Int, Rational};

impl<'a> Interpreter<'a> {
    pub fn unary(&mut self, operator: &str, value: &Value<'a>) -> Outcome<Value<'a>> {
        match (operator, value) {
            ("time" | "elapsedTime" | "shield" | "+", _) => Ok(value.clone()),
            (_, Value::Unknown(unknown)) => Err(unknown.into()),
            ("-", Value::Int(n)) => self.work.spend(n.bits() / 32).map(|()| Value::Int(-n)),
            ("-", Value::Element(f)) => f.negated(&mut self.work).map(Value::Element),
            ("-", _) => self.operate("*", &Value::int(-1), value),
            ("not", _) => Ok(Value::Truth(!self.is_true(value)?)),
            ("#", Value::List(_, values, _)) => Ok(Value::int(values.len())),
            ("#", Value::Table(_)) => self.call("#", value),
            ("!", Value::Int(n)) => self.work.falling(n, value.count(&self.work)?, false).map(Value::Int),
            ("_*", Value::Ideal(matrix)) => self.list_of(&matrix.exact(&self.work)?.entries),
            ("_*", Value::Ring(ring)) => self.generators(ring).and_then(|row| self.list_of(&row.entries)),
            _ => Err(self.work.unknown(format!("we do not evaluate `{operator}` of the type {}", value.type_name()))),
        }
    }

    /// `left right`, which `touches` if it is written as in `x^2y`.
    pub fn juxtapose(&mut self, left: &Value<'a>, right: &Value<'a>, touches: bool) -> Outcome<Value<'a>> {
        match (left, right) {
            (Value::Function(..), _) => self.apply(left, right),
            (Value::Symbol(name), _) if &**name == "monoid" => self.call(name, right),
            (Value::Ring(_) | Value::Symbol(_) | Value::Unknown(_), Value::List(Bracket::Array, ..)) => {
                self.polynomial_ring(left, right)
            }
            (Value::Symbol(name), _) => self.call(name, right),
            (Value::Map(map), _) => self.mapped(map, right),
            (Value::List(Bracket::Curried, pair, _), _) => {
                let arguments =
                    Value::enclose(Bracket::Sequence, [&pair[1..], right.arguments()].concat(), &mut self.work)?;
                self.apply(&pair[0], &arguments)
            }
            (Value::Int(_), _) => self.operate("*", left, right),
            (Value::Element(f), _) if touches || f.ring.width() == 0 => self.operate("*", left, right),
            (Value::Element(_), _) => {
                Err(self.misapplied("juxtaposition", left, right).help("write * for a product, and sub for a value"))
            }
            _ => Err(self.not_evaluated("a value", std::slice::from_ref(left), right.arguments())?),
        }
    }

    /// In `3/4x^2` the fraction is the coefficient, since a quotient by a variable is no polynomial.
    pub fn coefficient_fraction(&mut self, left: &Value<'a>, right: &Value<'a>) -> Outcome<Value<'a>> {
        let (Value::Int(_), Value::Element(f)) = (left, right) else { return self.operate("/", left, right) };
        let Some((coefficient, _)) = f.numerator.terms().next().filter(|_| f.numerator.len() == 1 && !f.is_scalar())
        else {
            return self.operate("/", left, right);
        };
        let inverse = Element::number(&f.ring, coefficient * coefficient, &mut self.work)?.inverse(&mut self.work)?;
        let factor = f.times(&inverse, &mut self.work)?;
        self.operate("*", left, &Value::Element(factor))
    }

    fn misapplied(&self, operator: &str, left: &Value<'a>, right: &Value<'a>) -> Stop {
        if let Some(unknown) = [left, right].iter().find(|value| matches!(value, Value::Unknown(_))) {
            return unknown.misfit("", &self.work);
        }
        let [left, right] = [left, right].map(Value::type_name);
        self.work.unknown(format!("we do not evaluate `{operator}` between the types {left} and {right}"))
    }

    pub fn operate(&mut self, operator: &str, left: &Value<'a>, right: &Value<'a>) -> Outcome<Value<'a>> {
        use Value::{Element as Polynomial, Int as Integer, List, Symbol, Unknown};
        let is_field =
            |value: &Value<'_>| matches!(value, Value::Ring(_)) || matches!(value.symbol(), Some("QQ" | "ZZ"));
        match (operator, left, right) {
            ("=>", ..) => Value::enclose(Bracket::Option, vec![left.clone(), right.clone()], &mut self.work),
            (":", Integer(_), _) => {
                let count = left.count(&self.work)?;
                self.work.spend(8 * count)?;
                Value::enclose(Bracket::Sequence, vec![right.clone(); count], &mut self.work)
            }
            ("/" | "**" | "^", ..) if is_field(left) => self.on_ring(operator, left, right),
            ("/", List(..), Value::Function(..) | Symbol(_) | Value::Map(_) | List(Bracket::Curried, ..)) => {
                self.apply_to_each(left, right)
            }
            ("\\", _, List(..)) => self.apply_to_each(right, left),
            ("//", _, Value::Function(..) | Symbol(_)) => self.apply(right, left),
            ("_", ..) => self.subscript(left, right),
            (_, Unknown(unknown), _) | (_, _, Unknown(unknown)) => {
                self.forget_calls(&[left.clone(), right.clone()], unknown)?;
                let is_ideal = [left, right].iter().any(|value| matches!(value, Value::Ideal(_)));
                Err(Stop::from(unknown).with_origin(if is_ideal && operator != "==" {
                    Origin::Ideal
                } else {
                    unknown.origin
                }))
            }
            ("and" | "or", ..) => self.is_true(left).and_then(|_| self.is_true(right)).map(Value::Truth),
            ("#?", &Value::Table(table), _) => Ok(Value::Truth(self.entry(table, right)?.is_some())),
            ("#" | ".", &Value::Table(table), _) => {
                self.entry(table, right)?.ok_or_else(|| self.work.unknown("the table has no such entry"))
            }
            ("===" | "=!=", ..) if left.type_name() != right.type_name() => Ok(Value::Truth(operator == "=!=")),
            ("%", Integer(_) | Polynomial(_), Value::Ideal(_) | Polynomial(_)) => {
                let (both, _) = self.matrices(&[left.clone(), right.clone()])?;
                Ok(Value::element(both[1].reduced(both[0].entries.first(), &mut self.work)?.entries.remove(0)))
            }
            ("==" | "===", ..) => self.are_equal(left, right).map(Value::Truth),
            ("!=" | "=!=", ..) => self.are_equal(left, right).map(|equal| Value::Truth(!equal)),
            ("<" | ">" | "<=" | ">=", ..) => {
                let order = self.compare(left, right)?;
                Ok(Value::Truth(if order.is_eq() {
                    operator.ends_with('=')
                } else {
                    order.is_lt() == operator.starts_with('<')
                }))
            }
            (".." | "..<", ..) => self.range(left, right, operator == ".."),
            ("#", List(_, values, _), _) => Ok(values[right.place(values.len(), &self.work)?].clone()),
            ("#?", List(_, values, _), Integer(_)) => Ok(Value::Truth(right.place(values.len(), &self.work).is_ok())),
            ("|", List(bracket, a, _), List(_, b, _)) => Value::enclose(*bracket, [&a[..], b].concat(), &mut self.work),
            ("|", Value::Text(a), Value::Text(b)) => {
                self.work.spend(a.len() + b.len()).map(|()| Value::Text(format!("{a}{b}").into()))
            }
            ("+" | "-", List(Bracket::List, a, _), List(Bracket::List, b, _)) if a.len() == b.len() => {
                self.work.spend_terms(a.len(), 0, 0)?;
                let sums =
                    a.iter().zip(b.iter()).map(|(a, b)| self.operate(operator, a, b)).collect::<Outcome<Vec<_>>>()?;
                Value::list(sums, &mut self.work)
            }
            ("*", Integer(_) | Polynomial(_), List(Bracket::List, values, _)) => {
                self.work.spend_terms(values.len(), 0, 0)?;
                let products =
                    values.iter().map(|value| self.operate("*", left, value)).collect::<Outcome<Vec<_>>>()?;
                Value::list(products, &mut self.work)
            }
            ("+" | "-" | "*" | "//" | "%", Integer(a), Integer(b)) => self.on_integers(operator, a, b).map(Integer),
            ("^", Integer(a), Integer(b)) if b.signum() >= 0 => {
                self.work.power(a, right.bounded(0, MAX_DEGREE.into(), &self.work)? as u32).map(Integer)
            }
            ("^" | "**", Symbol(word), Integer(_)) => self.power_of_word(word, right),
            ("^" | "**", Integer(_) | Polynomial(_), Integer(exponent)) => {
                self.element(left)?.signed_power(exponent, &mut self.work).map(Value::element)
            }
            (
                "+" | "-" | "*" | "/" | "//",
                Integer(_) | Polynomial(_) | Symbol(_),
                Integer(_) | Polynomial(_) | Symbol(_),
            ) => {
                let [a, b] = self.pair(left, right)?;
                let work = &mut self.work;
                match operator {
                    "+" => a.plus(&b, work),
                    "-" => a.minus(&b, work),
                    "*" => a.times(&b, work),
                    _ if b.is_scalar() || operator == "//" => a.quotient(&b, work),
                    _ => Err(work
                        .unknown("a quotient by a polynomial is no polynomial")
                        .help("multiply by it instead, or write // if it is a factor")),
                }
                .map(Value::element)
            }
            ("^", Value::Matrix(matrix), List(..)) => {
                let rows = right.places(matrix.rows, &mut self.work)?;
                matrix.submatrix(&rows, &Vec::from_iter(0..matrix.columns), &mut self.work).map(Value::matrix)
            }
            (_, Value::Ideal(_) | Value::Matrix(_), _) | (_, _, Value::Ideal(_) | Value::Matrix(_)) => {
                self.on_matrices(operator, left, right)?.ok_or_else(|| {
                    let is_result = [left, right].iter().any(|value| matches!(value, Value::Ideal(_)));
                    self.misapplied(operator, left, right).with_origin(if is_result {
                        Origin::Result
                    } else {
                        Origin::Other
                    })
                })
            }
            _ => Err(self.misapplied(operator, left, right)),
        }
    }

    /// In `xy^2` the power is one of the last variable.
    fn power_of_word(&mut self, word: &str, exponent: &Value<'a>) -> Outcome<Value<'a>> {
        let mut factors = Vec::new();
        let mut rest = word;
        while !self.variables.contains(rest) {
            let is_factor =
                |&end: &usize| rest.as_bytes()[end].is_ascii_alphabetic() && self.variables.contains(&rest[..end]);
            let Some(end) = (1..rest.len().min(64)).rfind(is_factor) else { break };
            self.work.spend(1024 + rest.len())?;
            factors.push(self.global(&rest[..end])?);
            rest = &rest[end..];
        }
        let last = self.global(rest)?;
        let last = Value::Element(self.element(&last).map_err(|_| Value::Symbol(word.into()).misfit("", &self.work))?);
        let power = self.operate("^", &last, exponent)?;
        factors.iter().try_fold(power, |product, factor| self.operate("*", factor, &product))
    }

    fn on_integers(&mut self, operator: &str, a: &Int, b: &Int) -> Outcome<Int> {
        let work = &mut self.work;
        work.spend((a.bits() + b.bits()) / 32)?;
        match operator {
            "+" => Ok(a + b),
            "-" => Ok(a - b),
            "*" => work.product(a, b),
            _ => {
                work.divide(a, b, true).map(|(quotient, remainder)| if operator == "%" { remainder } else { quotient })
            }
        }
    }

    /// `None` if we know no such operation.
    fn on_matrices(&mut self, operator: &str, left: &Value<'a>, right: &Value<'a>) -> Outcome<Option<Value<'a>>> {
        #[derive(Clone, Copy, PartialEq)]
        enum Shape {
            Ideal,
            Table,
            Scalar,
        }
        use Shape::{Ideal, Scalar, Table};
        let shape = |value: &Value<'_>| match value {
            Value::Ideal(_) => Some(Ideal),
            Value::Matrix(_) => Some(Table),
            Value::Int(_) | Value::Element(_) | Value::Symbol(_) => Some(Scalar),
            _ => None,
        };
        let Some(shapes) = shape(left).zip(shape(right)) else { return Ok(None) };
        let (both, ring) = self.matrices(&[left.clone(), right.clone()])?;
        let [a, b] = [&*both[0], &*both[1]];
        let work = &mut self.work;
        let is_sum = ["+", "-"].contains(&operator);
        let signed = if operator == "-" { &b.negated(work)? } else { b };
        let result = match (operator, shapes) {
            ("+", (Ideal, Ideal | Scalar) | (Scalar, Ideal)) => Matrix::beside(&ring, &[a, b], work)?,
            ("*", (Ideal, Ideal | Scalar) | (Scalar, Ideal)) => a.products(b, work)?,
            ("^", (Ideal, Scalar)) => a.symmetric_power(right.count(work)?, work)?,
            (":", (Ideal, Ideal | Scalar)) => a.colon(b, work)?,
            (_, (Table, Table)) if is_sum => a.plus(signed, work)?,
            (_, (Table, Scalar)) if is_sum => {
                a.plus(&Matrix::diagonal(&signed.entries[0], [a.rows; 2], work)?, work)?
            }
            (_, (Scalar, Table)) if is_sum => {
                signed.plus(&Matrix::diagonal(&a.entries[0], [b.rows; 2], work)?, work)?
            }
            ("*", (Table, Table)) => a.times(b, work)?,
            ("*", (Table, Scalar)) => a.map(work, &mut |f, work| f.times(&b.entries[0], work))?,
            ("*", (Scalar, Table)) => b.map(work, &mut |f, work| a.entries[0].times(f, work))?,
            ("^", (Table, Scalar)) if right.integer(work)?.signum() >= 0 => a.power(right.count(work)?, work)?,
            ("**", (Table, Table)) => a.tensor(b, work)?,
            ("|", (Table | Scalar, Table | Scalar))
                if a.rows == b.rows && (a.rows == 1 || a.listing.max(b.listing) == Listing::Exact) =>
            {
                Matrix::beside(&ring, &[a, b], work)?
            }
            ("||", (Table | Scalar, Table | Scalar)) if a.columns == b.columns => {
                let columns = [&a.exact(work)?.transposed(work)?, &b.exact(work)?.transposed(work)?];
                Matrix::beside(&ring, &columns, work)?.transposed(work)?
            }
            _ => return Ok(None),
        };
        Ok(Some(if shapes.0 == Ideal || shapes.1 == Ideal { Value::ideal(result) } else { Value::matrix(result) }))
    }

    pub fn are_equal(&mut self, left: &Value<'a>, right: &Value<'a>) -> Outcome<bool> {
        self.work.spend(16)?;
        match (left, right) {
            (Value::Int(a), Value::Int(b)) => self.work.spend(a.bits() / 64).map(|()| a == b),
            (Value::Truth(a), Value::Truth(b)) => Ok(a == b),
            (Value::Text(a), Value::Text(b)) => self.work.spend(a.len()).map(|()| a == b),
            (Value::Ring(a), Value::Ring(b)) => Ok(Rc::ptr_eq(a, b)),
            (Value::Null, Value::Null) => Ok(true),
            (Value::Int(_) | Value::Element(_), Value::Int(_) | Value::Element(_)) => {
                let [a, b] = self.pair(left, right)?;
                a.equals(&b, &mut self.work)
            }
            (Value::List(bracket, a, _), Value::List(other, b, _)) if bracket == other => {
                let are_equal = |equal: bool, (a, b)| Ok(equal && self.are_equal(a, b)?);
                a.iter()
                    .zip(b.iter())
                    .try_fold(a.len() == b.len(), are_equal)
                    .and_then(|equal| self.work.spend(a.len()).map(|()| equal))
            }
            _ => Err(self.misapplied("==", left, right)),
        }
    }

    /// Of rational numbers, and of lists of them.
    pub fn compare(&mut self, left: &Value<'a>, right: &Value<'a>) -> Outcome<std::cmp::Ordering> {
        let number = |value: &Value<'_>| match value {
            Value::Int(value) => Some(Rational::from(value.clone())),
            Value::Element(f) if f.ring.width() == 0 && f.ring.characteristic().is_zero() => f.written_number(),
            _ => None,
        };
        if let (Value::List(_, a, _), Value::List(_, b, _)) = (left, right) {
            self.work.spend(16)?;
            let mut orders = a.iter().zip(b.iter()).map(|(a, b)| self.compare(a, b));
            return orders
                .find(|order| !order.as_ref().is_ok_and(|order| order.is_eq()))
                .unwrap_or(Ok(a.len().cmp(&b.len())));
        }
        let (a, b) = number(left).zip(number(right)).ok_or_else(|| self.misapplied("<", left, right))?;
        Ok(self.work.product(a.numerator(), b.denominator())?.cmp(&self.work.product(b.numerator(), a.denominator())?))
    }
}
