//! The values of Singular's expressions.

use std::rc::Rc;

use crate::Int;
use crate::text::read::script::{Element, Matrix, Outcome, Stop, Unknown, Work};
use crate::text::source::Span;

/// The types whose values are matrices. Those of integers have the rationals as their ring.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Ideal,
    Module,
    Matrix,
    Vector,
    Intvec,
    Intmat,
}

impl Shape {
    const NAMES: [(&str, Shape); 8] = [
        ("ideal", Shape::Ideal),
        ("module", Shape::Module),
        ("matrix", Shape::Matrix),
        ("vector", Shape::Vector),
        ("intvec", Shape::Intvec),
        ("intmat", Shape::Intmat),
        ("bigintvec", Shape::Intvec),
        ("bigintmat", Shape::Intmat),
    ];

    pub fn named(keyword: &str) -> Option<Shape> {
        Shape::NAMES.iter().find(|known| known.0 == keyword).map(|known| known.1)
    }

    pub fn is_integral(self) -> bool {
        matches!(self, Shape::Intvec | Shape::Intmat)
    }
}

#[derive(Clone)]
pub enum Value {
    Int(Int),
    /// A number or a polynomial.
    Element(Element),
    Array(Shape, Rc<Matrix>),
    Text(Rc<str>),
    /// With the depth of the lists in it, which dropping it recurses through.
    List(Rc<Vec<Value>>, usize),
    /// Several values with commas between them.
    Tuple(Rc<Vec<Value>>),
    /// By the number of its scope.
    Ring(usize),
    /// The scope of the source, and the images of its variables.
    Map(usize, Rc<Matrix>),
    Procedure,
    Unknown(Unknown),
}

/// A value, and where it was written.
#[derive(Clone)]
pub struct Item {
    pub value: Value,
    pub span: Span,
}

/// An operation that we do not evaluate has an unknown value.
pub fn settled(outcome: Outcome<Value>) -> Outcome<Value> {
    outcome.or_else(|stop| stop.into_unknown().map(Value::Unknown))
}

impl Value {
    pub fn int(value: impl Into<Int>) -> Value {
        Value::Int(value.into())
    }

    pub fn truth(value: bool) -> Value {
        Value::int(i32::from(value))
    }

    pub fn array(shape: Shape, matrix: Matrix) -> Value {
        Value::Array(shape, Rc::new(matrix))
    }

    /// Singular's ideals have at least one entry.
    pub fn ideal(mut row: Matrix, work: &Work) -> Value {
        if row.entries.is_empty() {
            row.entries.push(Element::zero(&row.ring, work));
        }
        Value::array(Shape::Ideal, Matrix { rows: 1, columns: row.entries.len(), ..row })
    }

    pub fn list(values: Vec<Value>, work: &mut Work) -> Outcome<Value> {
        work.spend(4 * values.len())?;
        let depth = values.iter().map(Value::depth).max().unwrap_or(0);
        if depth >= crate::text::limits::MAX_NESTING {
            return Err(work.invalid("the nesting of these lists exceeds the limit"));
        }
        Ok(Value::List(Rc::new(values), depth + 1))
    }

    pub fn depth(&self) -> usize {
        if let Value::List(_, depth) = self { *depth } else { 0 }
    }

    pub fn several(mut values: Vec<Value>) -> Value {
        if values.len() == 1 { values.remove(0) } else { Value::Tuple(Rc::new(values)) }
    }

    /// The keyword that declares such a value.
    pub fn type_name(&self) -> &'static str {
        match self {
            Value::Int(_) => "int",
            Value::Element(_) => "poly",
            Value::Array(shape, _) => Shape::NAMES.iter().find(|known| known.1 == *shape).map_or("", |known| known.0),
            Value::Text(_) => "string",
            Value::List(..) => "list",
            Value::Tuple(_) => "list of expressions",
            Value::Ring(_) => "ring",
            Value::Map(..) => "map",
            Value::Procedure => "proc",
            Value::Unknown(_) => "def",
        }
    }

    /// Why this does not serve as what is `wanted`.
    pub fn misfit(&self, wanted: &str, work: &Work) -> Stop {
        match self {
            Value::Unknown(unknown) => unknown.into(),
            Value::Array(Shape::Vector | Shape::Module, _) if wanted == "a polynomial" => {
                work.unknown("expected a polynomial; vectors belong in a module")
            }
            Value::Element(f) if f.written_number().is_some() && wanted == "an integer" => {
                work.unknown("expected an integer, found a fraction").help("`div` divides integers")
            }
            other => work.unknown(format!("expected {wanted}, found a value of the type {}", other.type_name())),
        }
    }

    pub fn integer(&self, work: &Work) -> Outcome<Int> {
        match self {
            Value::Int(value) => Some(value.clone()),
            Value::Element(f) => f.written_integer(),
            _ => None,
        }
        .ok_or_else(|| self.misfit("an integer", work))
    }

    pub fn bounded(&self, low: i64, high: i64, work: &Work) -> Outcome<i64> {
        work.bounded(&self.integer(work)?, low, high)
    }

    /// A number of rows, a degree or the like.
    pub fn count(&self, work: &Work) -> Outcome<usize> {
        Ok(self.bounded(0, 1 << 30, work)? as usize)
    }

    /// One integer, or the entries of a vector or matrix of them.
    pub fn integers(&self, work: &mut Work) -> Outcome<Vec<Int>> {
        match self {
            Value::Array(shape, matrix) if shape.is_integral() => {
                work.spend(8 * matrix.entries.len())?;
                Ok(matrix.entries.iter().filter_map(Element::written_integer).collect())
            }
            other => Ok(vec![other.integer(work)?]),
        }
    }

    /// The same as places, which Singular counts from one, up to `limit`.
    pub fn places(&self, limit: usize, work: &mut Work) -> Outcome<Vec<usize>> {
        let indices = self.integers(work)?;
        let place = |index: &Int| {
            let place = index.to_i64().and_then(|index| usize::try_from(index).ok()?.checked_sub(1));
            place
                .filter(|&place| place < limit)
                .ok_or_else(|| work.invalid(format!("the index {index:.40} is not from 1 to {limit}")))
        };
        indices.iter().map(place).collect()
    }
}
