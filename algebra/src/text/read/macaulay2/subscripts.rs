//! Subscripts and ranges, of numbers and of variables.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::{Bracket, Value};
use crate::text::read::script::{Element, Matrix, Outcome};

/// The variables that `vars 0` to `vars 51` name.
pub const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// The functions that are often given their first argument as a subscript.
const CURRIED: [&str; 8] =
    ["minors", "pfaffians", "exteriorPower", "symmetricPower", "diff", "basis", "apply", "subsets"];

/// `x_(1,2)`, `x_{1,2}`, `x_1` or `x1` as what comes before the indices, those, and what comes after.
fn split(name: &str) -> Option<(&str, Vec<i64>, &str)> {
    let body = name.trim_end_matches([')', '}']);
    let stem = if body.len() < name.len() {
        &body[..=body.rfind(['(', '{'])?]
    } else {
        body.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-')
    };
    let indices =
        body[stem.len()..].split(',').map(|index| index.parse::<i32>().ok().map(i64::from)).collect::<Option<_>>()?;
    Some((stem, indices, &name[body.len()..]))
}

impl<'a> Interpreter<'a> {
    /// The name of a symbol, or of the variable of a ring.
    pub fn name_of(&self, value: &Value<'a>) -> Option<Rc<str>> {
        match value {
            Value::Symbol(name) => Some(name.clone()),
            Value::Element(f) => {
                f.as_variable(&self.work).ok().map(|index| f.ring.declared.names[index].as_str().into())
            }
            _ => None,
        }
    }

    /// Whether `value` can stand between the brackets of a ring.
    pub fn is_name_of_variables(&self, value: &Value<'a>) -> bool {
        matches!(value, Value::List(..)) || self.name_of(value).is_some()
    }

    pub fn index_text(&mut self, index: &Value<'a>) -> Outcome<String> {
        let text = match index {
            Value::Int(value) if value.bits() < 64 => value.to_string(),
            Value::List(bracket @ (Bracket::Sequence | Bracket::List), values, _) => {
                let inner = values.iter().map(|value| self.index_text(value)).collect::<Outcome<Vec<_>>>()?.join(",");
                if *bracket == Bracket::List { format!("{{{inner}}}") } else { format!("({inner})") }
            }
            other => self.name_of(other).ok_or_else(|| other.misfit("a subscript", &self.work))?.to_string(),
        };
        self.work.spend(16 + text.len()).map(|()| text)
    }

    pub fn subscripted_name(&mut self, stem: &str, index: &Value<'a>) -> Outcome<Rc<str>> {
        self.work.spend(stem.len())?;
        Ok(format!("{stem}_{}", self.index_text(index)?).into())
    }

    pub fn subscript(&mut self, left: &Value<'a>, right: &Value<'a>) -> Outcome<Value<'a>> {
        let work = &mut self.work;
        Ok(match (left, right) {
            (Value::Symbol(name), Value::Free(ring, rank)) if &**name == "id" => {
                Value::matrix(Matrix::diagonal(&Element::integer(ring, 1, work)?, [*rank; 2], work)?)
            }
            (Value::Symbol(name), Value::Ring(ring)) => match ring.index.get(&**name) {
                Some(&index) => Value::Element(Element::variable(ring, index, work)?),
                None => return Err(left.misfit("", work)),
            },
            (Value::Int(_) | Value::Element(_), _)
                if matches!(right, Value::Ring(_)) || right.symbol() == Some("QQ") =>
            {
                let ring = self.ring(right)?;
                self.substituted_into(left, &ring)?
            }
            (Value::List(_, values, _), Value::Int(_)) => values[right.place(values.len(), work)?].clone(),
            (Value::List(bracket, values, _), Value::List(..)) => {
                let chosen = right.places(values.len(), work)?.iter().map(|&place| values[place].clone()).collect();
                Value::enclose(*bracket, chosen, work)?
            }
            (Value::Ideal(matrix), Value::Int(_)) => {
                Value::Element(matrix.entries[right.place(matrix.exact(work)?.columns, work)?].clone())
            }
            (Value::Matrix(matrix), Value::List(Bracket::Sequence, pair, _)) if pair.len() == 2 => {
                let row = pair[0].place(matrix.exact(work)?.rows, work)?;
                Value::element(matrix.at(row, pair[1].place(matrix.columns, work)?).clone())
            }
            (Value::Matrix(matrix), Value::List(Bracket::List, ..)) => {
                let columns = right.places(matrix.columns, work)?;
                Value::matrix(matrix.submatrix(&Vec::from_iter(0..matrix.rows), &columns, work)?)
            }
            (Value::Ring(ring), Value::Int(index)) if index.signum() >= 0 => {
                let place = right.place(if ring.variables() > 0 { ring.variables() } else { ring.width() }, work)?;
                Value::Element(Element::variable(ring, place, work)?)
            }
            (Value::Ring(ring), Value::List(Bracket::List, ..)) => {
                let exponents =
                    right.items(work)?.iter().map(|e| Ok(e.count(work)? as u32)).collect::<Outcome<Vec<_>>>()?;
                if exponents.len() > ring.variables() {
                    return Err(work.unknown("these are more exponents than the ring has variables"));
                }
                Value::Element(Element::integer(ring, 1, work)?.times_monomial(&exponents, work)?)
            }
            (Value::Table(_), _) => self.operate("#", left, right)?,
            (Value::Symbol(name), _) if CURRIED.contains(&&**name) => {
                Value::enclose(Bracket::Curried, vec![left.clone(), right.clone()], work)?
            }
            (Value::Function(..), _) => Value::enclose(Bracket::Curried, vec![left.clone(), right.clone()], work)?,
            (Value::Ring(_), Value::Text(name)) => self.subscript(&Value::Symbol(name.clone()), left)?,
            _ => {
                let stem =
                    self.name_of(left).ok_or_else(|| left.misfit("a value that takes this subscript", &self.work))?;
                let name = self.subscripted_name(&stem, right)?;
                self.global(&name)?
            }
        })
    }

    /// All tuples between two, in lexicographic order.
    fn tuples(&mut self, first: &[i64], last: &[i64], is_closed: bool) -> Outcome<Vec<Vec<i64>>> {
        let mut all = vec![Vec::new()];
        for (&low, &high) in first.iter().zip(last) {
            let high = high - i64::from(!is_closed);
            self.work.spend_terms(all.len().saturating_mul((high - low + 1).max(0) as usize), 8 * first.len(), 0)?;
            all = all.iter().flat_map(|tuple| (low..=high).map(move |index| [tuple, &[index][..]].concat())).collect();
        }
        Ok(all)
    }

    fn indices(&mut self, value: &Value<'a>) -> Outcome<Vec<i64>> {
        let values =
            if let Value::List(..) = value { value.items(&mut self.work)? } else { std::slice::from_ref(value) };
        values.iter().map(|index| index.bounded(i32::MIN.into(), i32::MAX.into(), &self.work)).collect()
    }

    /// `first..last`, which is closed, or `first..<last`.
    pub fn range(&mut self, first: &Value<'a>, last: &Value<'a>, is_closed: bool) -> Outcome<Value<'a>> {
        let unfit = self.work.unknown("this is no range that we evaluate");
        let values = if let Some((first, last)) = self.name_of(first).zip(self.name_of(last)) {
            let letter = |name: &str| LETTERS.find(name).filter(|_| name.len() == 1);
            let names = match (letter(&first).zip(letter(&last)), split(&first).zip(split(&last))) {
                (Some((low, high)), _) => {
                    Vec::from_iter((low..high + usize::from(is_closed)).map(|place| LETTERS[place..=place].to_owned()))
                }
                (_, Some(((stem, low, end), (other, high, _)))) if stem == other && low.len() == high.len() => {
                    let tuples = self.tuples(&low, &high, is_closed)?;
                    self.work.spend(tuples.len() * stem.len())?;
                    let name = |tuple: &Vec<i64>| {
                        format!("{stem}{}{end}", Vec::from_iter(tuple.iter().map(i64::to_string)).join(","))
                    };
                    tuples.iter().map(name).collect()
                }
                _ => return Err(unfit),
            };
            // A letter that has another meaning is still a name here.
            let value = |name: &String| {
                Ok(if self.variables.contains(&**name) {
                    self.global(name)?
                } else {
                    Value::Symbol(name.as_str().into())
                })
            };
            names.iter().map(value).collect::<Outcome<_>>()?
        } else {
            let low = self.indices(first)?;
            let high = self.indices(last)?;
            if low.len() != high.len() {
                return Err(unfit);
            }
            let value = |tuple: Vec<i64>, work: &mut _| match first {
                Value::List(bracket, ..) => Value::enclose(*bracket, tuple.into_iter().map(Value::int).collect(), work),
                _ => Ok(Value::int(tuple[0])),
            };
            self.tuples(&low, &high, is_closed)?
                .into_iter()
                .map(|tuple| value(tuple, &mut self.work))
                .collect::<Outcome<_>>()?
        };
        Value::enclose(
            if let Value::List(Bracket::List, ..) = first { Bracket::List } else { Bracket::Sequence },
            values,
            &mut self.work,
        )
    }
}
