//! Singular's operators.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::{Item, Shape, Value};
use crate::polynomial::MAX_DEGREE;
use crate::text::read::script::{Element, Matrix, Outcome, Stop};
use crate::{Int, Rational};

impl Interpreter<'_> {
    /// A number or a polynomial, in the present ring.
    pub fn element(&mut self, value: &Value) -> Outcome<Element> {
        let number = match value {
            Value::Int(value) => value.clone().into(),
            Value::Element(f) if Rc::ptr_eq(&f.ring, &self.numbers()?) => return Ok(f.clone()),
            Value::Element(f) => f.written_number().ok_or_else(|| self.work.unknown("this belongs to another ring"))?,
            other => return Err(other.misfit("a polynomial", &self.work)),
        };
        Element::number(&self.numbers()?, number, &mut self.work)
    }

    pub fn element_at(&mut self, item: &Item) -> Outcome<Element> {
        let whole = std::mem::replace(&mut self.work.span, item.span.clone());
        let element = self.element(&item.value);
        self.work.span = whole;
        element
    }

    pub fn in_ring(&mut self, matrix: &Rc<Matrix>) -> Outcome<Rc<Matrix>> {
        let ring = self.numbers()?;
        if Rc::ptr_eq(&matrix.ring, &ring) {
            return Ok(matrix.clone());
        }
        self.work.spend_terms(matrix.entries.len(), 0, 0)?;
        let entries =
            matrix.entries.iter().map(|f| self.element(&Value::Element(f.clone()))).collect::<Outcome<_>>()?;
        Ok(Rc::new(Matrix { ring, entries, ..**matrix }))
    }

    /// Any value that has entries, in the present ring; a polynomial has one.
    pub fn matrix(&mut self, value: &Value) -> Outcome<Rc<Matrix>> {
        match value {
            Value::Array(_, matrix) => self.in_ring(matrix),
            other => self.element(other).map(|f| Rc::new(Matrix::row(&f.ring.clone(), vec![f]))),
        }
    }

    pub fn intvec(&mut self, entries: impl IntoIterator<Item = Int>) -> Outcome<Value> {
        let entry = |value| self.work.spend(96).and_then(|()| Element::integer(&self.rationals, value, &mut self.work));
        let entries = entries.into_iter().map(entry).collect::<Outcome<_>>()?;
        Ok(Value::array(Shape::Intvec, Matrix::column(&self.rationals, entries)))
    }

    pub fn is_true(&mut self, value: &Value) -> Outcome<bool> {
        if let Value::Int(value) = value { Ok(!value.is_zero()) } else { Err(value.misfit("a condition", &self.work)) }
    }

    pub fn negate(&mut self, value: &Value) -> Outcome<Value> {
        Ok(match value {
            Value::Int(value) => self.work.spend(value.bits() / 32).map(|()| Value::Int(-value))?,
            Value::Element(f) => Value::Element(f.negated(&mut self.work)?),
            Value::Array(shape, matrix) => Value::array(*shape, matrix.negated(&mut self.work)?),
            Value::Tuple(values) => {
                Value::several(values.iter().map(|value| self.negate(value)).collect::<Outcome<_>>()?)
            }
            other => return Err(other.misfit("something to negate", &self.work)),
        })
    }

    /// `left / right`, where the slash is within a word such as `3/4` or `3/4x2`.
    pub fn fraction(&mut self, left: &Value, right: &Value, is_raised: bool) -> Outcome<Value> {
        match (left, right) {
            (Value::Int(a), Value::Int(b)) if !b.is_zero() && self.wants_integer && (a % b).is_zero() => {
                self.divide(left, right)
            }
            (_, Value::Element(f)) if !is_raised && f.numerator.len() == 1 => {
                let coefficient = f.numerator.terms().next().map(|term| term.0.clone()).unwrap_or_default();
                let inverse = Element::number(&f.ring, coefficient, &mut self.work)?.inverse(&mut self.work)?;
                let factor = f.times(&inverse, &mut self.work)?.times(&inverse, &mut self.work)?;
                self.operate("*", left, &Value::Element(factor))
            }
            _ => {
                let right = Value::Element(self.element(right)?);
                self.divide(left, &right)
            }
        }
    }

    pub fn divide(&mut self, left: &Value, right: &Value) -> Outcome<Value> {
        match (left, right) {
            (Value::Unknown(unknown), _) => return Err(unknown.into()),
            (Value::Int(a), Value::Int(b)) if !b.is_zero() => {
                let (quotient, remainder) = self.work.divide(a, b, false)?;
                if self.wants_integer || remainder.is_zero() {
                    return Ok(Value::Int(quotient));
                } else {
                    let help = "write `div` for that, and number(a)/b for a fraction";
                    self.note_doubt(
                        format!("Singular divides the integers {a:.40} and {b:.40} without a remainder"),
                        help,
                    );
                }
            }
            (Value::Array(shape, _), _) if shape.is_integral() => return self.operate("div", left, right),
            _ => {}
        }
        let divisor = self.element(right)?;
        if let Value::Array(shape, matrix) = left {
            let matrix = self.in_ring(matrix)?;
            let known = if divisor.is_scalar() { &matrix } else { matrix.exact(&self.work)? };
            return Ok(Value::array(*shape, known.map(&mut self.work, &mut |f, work| f.quotient(&divisor, work))?));
        }
        let dividend = self.element(left)?;
        let quotient = dividend.quotient(&divisor, &mut self.work)?;
        let is_doubtful = !divisor.is_scalar() && !self.is_script;
        if is_doubtful && !quotient.times(&divisor, &mut self.work)?.equals(&dividend, &mut self.work)? {
            let stop = self.work.unknown("this division by a monomial leaves a remainder, which Singular would drop");
            return Err(stop.help("multiply by the denominator instead, or declare it as a parameter"));
        }
        Ok(Value::Element(quotient))
    }

    fn misapplied(&self, operator: &str, left: &Value, right: &Value) -> Stop {
        let [left, right] = [left, right].map(Value::type_name);
        self.work.unknown(format!("we do not evaluate `{operator}` between the types {left} and {right}"))
    }

    pub fn operate(&mut self, operator: &str, left: &Value, right: &Value) -> Outcome<Value> {
        use Value::{Array, Element as Polynomial, Int as Integer};
        match (operator, left, right) {
            (_, Value::Unknown(unknown), _) | (_, _, Value::Unknown(unknown)) => Err(unknown.into()),
            ("and" | "&&", ..) => Ok(Value::truth(self.is_true(left)? & self.is_true(right)?)),
            ("or" | "||", ..) => Ok(Value::truth(self.is_true(left)? | self.is_true(right)?)),
            ("==", ..) => self.are_equal(left, right).map(Value::truth),
            ("!=" | "<>", ..) => self.are_equal(left, right).map(|equal| Value::truth(!equal)),
            ("<" | ">" | "<=" | ">=", ..) => {
                let sign = self.compare(left, right)?;
                Ok(Value::truth(if sign == 0 {
                    operator.ends_with('=')
                } else {
                    (sign < 0) == operator.starts_with('<')
                }))
            }
            ("..", ..) => {
                let limit = i64::from(i32::MAX);
                let first = left.bounded(-limit, limit, &self.work)?;
                let last = right.bounded(-limit, limit, &self.work)?;
                self.work.spend_terms(first.abs_diff(last) as usize, 0, 0)?;
                self.intvec((0..=(last - first).abs()).map(|step| (first + step * (last - first).signum()).into()))
            }
            (":", Integer(value), _) => {
                let count = right.bounded(1, 1 << 30, &self.work)? as usize;
                self.work.spend_terms(count, 0, value.bits())?;
                self.intvec(std::iter::repeat_n(value.clone(), count))
            }
            (_, Integer(a), Integer(b)) if operator != "^" || b.signum() >= 0 => {
                self.on_integers(operator, a, b).map(Integer)
            }
            ("^", Integer(_) | Polynomial(_), _) => {
                let exponent = right.integer(&self.work)?;
                self.element(left)?.signed_power(&exponent, &mut self.work).map(Polynomial)
            }
            ("+" | "-" | "*", Integer(_) | Polynomial(_), Integer(_) | Polynomial(_)) => {
                let operation = match operator {
                    "+" => Element::plus,
                    "-" => Element::minus,
                    _ => Element::times,
                };
                operation(&self.element(left)?, &self.element(right)?, &mut self.work).map(Polynomial)
            }
            ("div", Polynomial(_), Integer(_) | Polynomial(_)) => self.divide(left, right),
            ("+", Value::Text(a), Value::Text(b)) => {
                self.work.spend(a.len() + b.len())?;
                Ok(Value::Text(format!("{a}{b}").into()))
            }
            ("+", Value::List(a, _), Value::List(b, _)) => Value::list([&a[..], b].concat(), &mut self.work),
            ("+", &Value::Ring(a), &Value::Ring(b)) => self.ring_sum(a, b),
            (_, Array(..), _) | (_, _, Array(..)) => {
                self.on_arrays(operator, left, right)?.ok_or_else(|| self.misapplied(operator, left, right))
            }
            _ => Err(self.misapplied(operator, left, right)),
        }
    }

    pub fn on_integers(&mut self, operator: &str, a: &Int, b: &Int) -> Outcome<Int> {
        let work = &mut self.work;
        work.spend((a.bits() + b.bits()) / 32)?;
        match operator {
            "+" => Ok(a + b),
            "-" => Ok(a - b),
            "*" => work.product(a, b),
            "^" => work.power(a, work.bounded(b, 0, MAX_DEGREE.into())? as u32),
            // Singular rounds an int towards zero, and a bigint so that the remainder is positive.
            _ => {
                let (quotient, remainder) = work.divide(a, b, a.bits() > 63)?;
                if remainder.signum() < 0 && self.has_bigint {
                    return Err(work.unknown("we cannot tell how Singular rounds this quotient of a negative number"));
                }
                Ok(if operator == "div" { quotient } else { remainder })
            }
        }
    }

    fn are_equal(&mut self, left: &Value, right: &Value) -> Outcome<bool> {
        match (left, right) {
            (Value::Int(a), Value::Int(b)) => self.work.spend(a.bits() / 64).map(|()| a == b),
            (Value::Text(a), Value::Text(b)) => self.work.spend(a.len()).map(|()| a == b),
            (Value::Int(_) | Value::Element(_), Value::Int(_) | Value::Element(_)) => {
                self.element(left)?.equals(&self.element(right)?, &mut self.work)
            }
            (Value::Array(shape, a), Value::Array(other, b))
                if shape == other && a.size() == b.size() && Rc::ptr_eq(&a.ring, &b.ring) =>
            {
                Ok(a.plus(&b.negated(&mut self.work)?, &mut self.work)?
                    .without_zeros(&mut self.work)?
                    .exact(&self.work)?
                    .columns
                    == 0)
            }
            _ => Err(self.misapplied("==", left, right)),
        }
    }

    /// The sign of the difference of two rational numbers.
    fn compare(&mut self, left: &Value, right: &Value) -> Outcome<i32> {
        let number = |value: &Value| match value {
            Value::Int(value) => Some(Rational::from(value.clone())),
            Value::Element(f) if f.ring.characteristic().is_zero() => f.written_number(),
            _ => None,
        };
        let (a, b) = number(left)
            .zip(number(right))
            .ok_or_else(|| self.work.unknown("we compare only rational numbers by size"))?;
        let first = self.work.product(a.numerator(), b.denominator())?;
        Ok((first - self.work.product(b.numerator(), a.denominator())?).signum())
    }
}
