//! The values of Macaulay2's expressions.

use std::rc::Rc;

use super::syntax::Lambda;
use crate::Int;
use crate::text::limits::MAX_NESTING;
use crate::text::read::script::{Element, Map, Matrix, Outcome, ScriptRing, Stop, Unknown, Work};

#[derive(Clone, Copy, PartialEq)]
pub enum Bracket {
    List,
    Sequence,
    Array,
    /// `key => value`.
    Option,
    /// `f_x`: a function with its first argument.
    Curried,
}

#[derive(Clone)]
pub enum Value<'a> {
    Null,
    Truth(bool),
    Int(Int),
    /// Fractions are elements of the rationals.
    Element(Element),
    Ideal(Rc<Matrix>),
    Matrix(Rc<Matrix>),
    /// The image of a matrix.
    Module(Rc<Matrix>),
    /// A free module of this rank.
    Free(Rc<ScriptRing>, usize),
    Ring(Rc<ScriptRing>),
    Map(Rc<Map>),
    /// With the depth of the lists in it, which dropping it recurses through.
    List(Bracket, Rc<Vec<Value<'a>>>, usize),
    /// A name without a value, such as `x_1` before its ring; also a function of Macaulay2 itself.
    Symbol(Rc<str>),
    Text(Rc<str>),
    /// With the frame in which it was made.
    Function(Rc<Lambda<'a>>, usize),
    /// By its number among the tables.
    Table(usize),
    Unknown(Unknown),
}

/// An operation that we do not evaluate has an unknown value.
pub fn settled(outcome: Outcome<Value<'_>>) -> Outcome<Value<'_>> {
    outcome.or_else(|stop| stop.into_unknown().map(Value::Unknown))
}

impl<'a> Value<'a> {
    pub fn int(value: impl Into<Int>) -> Value<'a> {
        Value::Int(value.into())
    }

    /// Integers stay integers.
    pub fn element(f: Element) -> Value<'a> {
        let is_number = f.ring.width() == 0 && f.ring.characteristic().is_zero();
        f.written_integer().filter(|_| is_number).map_or(Value::Element(f), Value::Int)
    }

    pub fn ideal(row: Matrix) -> Value<'a> {
        Value::Ideal(Rc::new(Matrix { rows: 1, columns: row.entries.len(), ..row }))
    }

    pub fn matrix(matrix: Matrix) -> Value<'a> {
        Value::Matrix(Rc::new(matrix))
    }

    pub fn enclose(bracket: Bracket, values: Vec<Value<'a>>, work: &mut Work) -> Outcome<Value<'a>> {
        work.spend(8 * values.len() + 16)?;
        let depth =
            values.iter().map(|value| if let Value::List(.., depth) = value { *depth } else { 0 }).max().unwrap_or(0);
        if depth >= MAX_NESTING {
            return Err(work.invalid("the nesting of these lists exceeds the limit"));
        }
        Ok(Value::List(bracket, Rc::new(values), depth + 1))
    }

    pub fn list(values: impl IntoIterator<Item = Value<'a>>, work: &mut Work) -> Outcome<Value<'a>> {
        Value::enclose(Bracket::List, values.into_iter().collect(), work)
    }

    /// The arguments that a function gets from it.
    pub fn arguments(&self) -> &[Value<'a>] {
        if let Value::List(Bracket::Sequence, values, _) = self { values } else { std::slice::from_ref(self) }
    }

    /// The key and the value of an option.
    pub fn option(&self) -> Option<(&Value<'a>, &Value<'a>)> {
        if let Value::List(Bracket::Option, pair, _) = self { Some((&pair[0], &pair[1])) } else { None }
    }

    pub fn symbol(&self) -> Option<&str> {
        if let Value::Symbol(name) = self { Some(name) } else { None }
    }

    pub fn type_name(&self) -> &'static str {
        match self {
            Value::Null => "Nothing",
            Value::Truth(_) => "Boolean",
            Value::Int(_) => "ZZ",
            Value::Element(_) => "RingElement",
            Value::Ideal(_) => "Ideal",
            Value::Matrix(_) => "Matrix",
            Value::Module(_) | Value::Free(..) => "Module",
            Value::Ring(_) => "Ring",
            Value::Map(_) => "RingMap",
            Value::List(Bracket::List, ..) => "List",
            Value::List(Bracket::Sequence, ..) => "Sequence",
            Value::List(Bracket::Array, ..) => "Array",
            Value::List(Bracket::Option, ..) => "Option",
            Value::Symbol(_) => "Symbol",
            Value::Text(_) => "String",
            Value::Function(..) | Value::List(Bracket::Curried, ..) => "Function",
            Value::Table(_) => "HashTable",
            Value::Unknown(_) => "Thing",
        }
    }

    /// Why this does not serve as what is `wanted`.
    pub fn misfit(&self, wanted: &str, work: &Work) -> Stop {
        match self {
            Value::Unknown(unknown) => unknown.into(),
            Value::Symbol(name) => {
                work.unknown(format!("`{name:.40}` is neither a variable of the ring nor a declared value"))
            }
            other => work.unknown(format!("expected {wanted}, found a value of the type {}", other.type_name())),
        }
    }

    pub fn integer(&self, work: &Work) -> Outcome<&Int> {
        if let Value::Int(value) = self { Ok(value) } else { Err(self.misfit("an integer", work)) }
    }

    pub fn bounded(&self, low: i64, high: i64, work: &Work) -> Outcome<i64> {
        work.bounded(self.integer(work)?, low, high)
    }

    /// A number of rows, a degree or the like.
    pub fn count(&self, work: &Work) -> Outcome<usize> {
        Ok(self.bounded(0, 1 << 30, work)? as usize)
    }

    /// An index from zero, or a negative one from the end.
    pub fn place(&self, length: usize, work: &Work) -> Outcome<usize> {
        let index = self.integer(work)?;
        let place = index.to_i64().map(|index| if index < 0 { index + length as i64 } else { index });
        let place = place.and_then(|place| usize::try_from(place).ok()).filter(|&place| place < length);
        place.ok_or_else(|| work.unknown(format!("the index {index:.40} is out of bounds: there are {length} entries")))
    }

    pub fn items(&self, work: &mut Work) -> Outcome<&[Value<'a>]> {
        let Value::List(_, values, _) = self else { return Err(self.misfit("a list", work)) };
        work.spend(2 * values.len()).map(|()| &values[..])
    }

    /// Its items, with the sequences among them opened.
    pub fn spliced(&self, work: &mut Work) -> Outcome<Vec<Value<'a>>> {
        let items = self.items(work)?;
        work.spend(items.iter().map(|item| 8 * item.arguments().len()).sum())?;
        Ok(items.iter().flat_map(Value::arguments).cloned().collect())
    }

    /// All that is no list, at any depth.
    pub fn leaves(&self, leaves: &mut Vec<Value<'a>>, work: &mut Work) -> Outcome<()> {
        work.spend(16)?;
        match self {
            Value::List(bracket, values, _) if *bracket != Bracket::Option => {
                values.iter().try_for_each(|value| value.leaves(leaves, work))?
            }
            leaf => leaves.push(leaf.clone()),
        }
        Ok(())
    }

    pub fn places(&self, length: usize, work: &mut Work) -> Outcome<Vec<usize>> {
        self.spliced(work)?.iter().map(|index| index.place(length, work)).collect()
    }
}
