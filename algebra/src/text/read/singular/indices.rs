//! Reading and setting entries by their indices, which count from one.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::{Item, Shape, Value};
use crate::text::limits::MAX_NESTING;
use crate::text::read::script::{Element, Matrix, Outcome};

/// No index is greater.
const MAX_INDEX: usize = 1 << 26;

impl Interpreter<'_> {
    /// Each choice of one index from each of the `indices`, counted from zero.
    pub fn choices(&mut self, indices: &[Item]) -> Outcome<Vec<Vec<usize>>> {
        let mut choices = vec![Vec::new()];
        for index in indices {
            let places = index.value.places(MAX_INDEX, &mut self.work)?;
            self.work.spend((choices.len() * places.len()).saturating_mul(16 + indices.len()))?;
            choices = choices
                .iter()
                .flat_map(|chosen| places.iter().map(move |&place| [chosen, &[place][..]].concat()))
                .collect();
        }
        Ok(choices)
    }

    pub fn entries(&mut self, value: &Value, indices: &[Item]) -> Outcome<Value> {
        if let Value::Unknown(unknown) = value {
            return Err(unknown.into());
        }
        let choices = self.choices(indices)?;
        Ok(Value::several(choices.iter().map(|place| self.entry(value, place)).collect::<Outcome<_>>()?))
    }

    fn within(&self, place: usize, limit: usize) -> Outcome<usize> {
        if place < limit {
            Ok(place)
        } else {
            Err(self.work.invalid(format!("the index {} is not from 1 to {limit}", place + 1)))
        }
    }

    pub fn entry(&mut self, value: &Value, place: &[usize]) -> Outcome<Value> {
        let (shape, matrix) = match (value, place) {
            (Value::List(values, _), &[place]) => return Ok(values[self.within(place, values.len())?].clone()),
            (Value::Element(f), &[place]) => {
                return Ok(Value::Element(match f.terms(&mut self.work)?.get(place) {
                    Some((exponents, coefficient)) => coefficient.times_monomial(exponents, &mut self.work)?,
                    None => Element::zero(&f.ring, &self.work),
                }));
            }
            (Value::Array(shape, matrix), _) => (*shape, matrix.exact(&self.work)?),
            _ => return Err(value.misfit("a value with entries", &self.work)),
        };
        let entry = match (shape, place) {
            (Shape::Vector, &[place]) if place >= matrix.rows => &Element::zero(&matrix.ring, &self.work),
            (Shape::Ideal | Shape::Vector | Shape::Intvec | Shape::Intmat, &[place]) => {
                &matrix.entries[self.within(place, matrix.entries.len())?]
            }
            (Shape::Module | Shape::Matrix, &[column]) => {
                let columns = [self.within(column, matrix.columns)?];
                let column = matrix.submatrix(&Vec::from_iter(0..matrix.rows), &columns, &mut self.work)?;
                return Ok(Value::array(Shape::Vector, column));
            }
            (_, &[row, column]) => matrix.at(self.within(row, matrix.rows)?, self.within(column, matrix.columns)?),
            _ => return Err(self.work.invalid("these are too many indices")),
        };
        Ok(entry
            .written_integer()
            .filter(|_| shape.is_integral())
            .map_or_else(|| Value::Element(entry.clone()), Value::Int))
    }

    /// Sets the entry at the end of `path`, which has the indices of each pair of brackets.
    pub fn set_entry(&mut self, whole: &mut Value, path: &[Vec<usize>], item: &Item) -> Outcome<()> {
        let Some((place, rest)) = path.split_first() else {
            *whole = item.value.clone();
            return Ok(());
        };
        match (&mut *whole, &place[..]) {
            (Value::List(values, depth), &[place]) => {
                *depth = (*depth).max(item.value.depth() + path.len());
                if *depth > MAX_NESTING {
                    return Err(self.work.invalid("the nesting of these lists exceeds the limit"));
                }
                self.work.spend(
                    4 * (place.saturating_sub(values.len())
                        + if Rc::strong_count(values) > 1 { values.len() } else { 0 }),
                )?;
                let values = Rc::make_mut(values);
                if place >= values.len() {
                    let unset = self.work.unknown("an entry of this list was never set").into_unknown()?;
                    values.resize(place + 1, Value::Unknown(unset));
                }
                self.set_entry(&mut values[place], rest, item)
            }
            (Value::Array(shape, matrix), _) if rest.is_empty() => self.set_in_array(*shape, matrix, place, item),
            _ => Err(whole.misfit("a value whose entries can be set", &self.work)),
        }
    }

    fn set_in_array(&mut self, shape: Shape, matrix: &mut Rc<Matrix>, place: &[usize], item: &Item) -> Outcome<()> {
        matrix.exact(&self.work)?;
        self.work.spend(if Rc::strong_count(matrix) > 1 { 2 * matrix.entries.len() } else { 0 })?;
        let matrix = Rc::make_mut(matrix);
        if let (Shape::Module, &[column]) = (shape, place) {
            let vector = self.matrix(&item.value)?;
            *matrix = matrix.resized([matrix.rows.max(vector.rows), matrix.columns.max(column + 1)], &mut self.work)?;
            for (row, entry) in vector.resized([matrix.rows, 1], &mut self.work)?.entries.into_iter().enumerate() {
                matrix.entries[row * matrix.columns + column] = entry;
            }
            return Ok(());
        }
        let entry = if shape.is_integral() {
            Element::integer(&self.rationals, item.value.integer(&self.work)?, &mut self.work)?
        } else {
            self.element_at(item)?
        };
        let place = match (shape, place) {
            _ if !Rc::ptr_eq(&entry.ring, &matrix.ring) => {
                return Err(self.work.unknown("this belongs to another ring"));
            }
            (Shape::Ideal | Shape::Intvec, &[place]) => {
                let length = matrix.entries.len().max(place + 1);
                self.work.spend(8 * (length - matrix.entries.len()))?;
                matrix.entries.resize(length, Element::zero(&matrix.ring, &self.work));
                *(if shape == Shape::Ideal { &mut matrix.columns } else { &mut matrix.rows }) = length;
                place
            }
            (Shape::Matrix | Shape::Intmat | Shape::Module, &[row, column]) => {
                self.within(row, matrix.rows)? * matrix.columns + self.within(column, matrix.columns)?
            }
            _ => return Err(self.work.unknown("we do not evaluate an assignment with these indices")),
        };
        matrix.entries[place] = entry;
        Ok(())
    }
}
