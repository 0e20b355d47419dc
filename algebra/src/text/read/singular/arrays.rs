//! Singular's functions of matrices and ideals.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::{Shape, Value};
use crate::text::read::script::{Element, Listing, Matrix, Outcome};

/// An entry of an array of this shape.
fn scalar(shape: Shape, f: Element) -> Value {
    f.written_integer().filter(|_| shape.is_integral()).map_or(Value::Element(f), Value::Int)
}

impl Interpreter<'_> {
    pub fn of_matrices(&mut self, name: &str, values: &[Value]) -> Outcome<Option<Value>> {
        if let ("genericmat", [rows, columns, entries @ ..]) | ("symmat" | "skewmat", [rows @ columns, entries @ ..]) =
            (name, values)
        {
            let ring = self.ring()?;
            let size = [rows, columns].map(|count| count.bounded(1, 1 << 12, &self.work).map(|count| count as usize));
            let size = [size[0].clone()?, size[1].clone()?];
            let entries = match entries {
                [] => Rc::new(Matrix::variables(&ring, ring.variables(), &mut self.work)?),
                [entries] => self.matrix(entries)?,
                _ => return Ok(None),
            };
            let work = &mut self.work;
            let entries = entries.exact(work)?.flattened(work)?.resized([1, size[0] * size[1]], work)?;
            let matrix = match name {
                "genericmat" => Matrix { rows: size[0], columns: size[1], ..entries },
                _ => entries.symmetric(size[0], name == "skewmat", work)?,
            };
            return Ok(Some(Value::array(Shape::Matrix, matrix)));
        }
        let Some((Value::Array(shape, matrix), rest)) = values.split_first() else { return Ok(None) };
        let shape = *shape;
        let table = if shape.is_integral() { Shape::Intmat } else { Shape::Matrix };
        let work = &mut self.work;
        Ok(Some(match (name, rest) {
            ("nrows", []) => Value::int(matrix.exact(work)?.rows),
            ("ncols", []) => Value::int(matrix.exact(work)?.columns),
            ("size", []) if shape == Shape::Ideal => Value::int(matrix.without_zeros(work)?.exact(work)?.columns),
            ("size", []) if shape.is_integral() => Value::int(matrix.entries.len()),
            ("transpose", []) => {
                let transposed = matrix.known(Listing::Shuffled, work)?.transposed(work)?;
                Value::array(if shape == Shape::Module { shape } else { table }, transposed)
            }
            ("det", []) => scalar(shape, matrix.determinant(work)?),
            ("trace", []) => scalar(shape, matrix.trace(work)?),
            ("minor", [order]) => {
                let order = order.bounded(1, 1 << 30, work)? as usize;
                let matrix = self.in_ring(matrix)?;
                Value::ideal(matrix.minors(order, &mut self.work)?.listed(Listing::Shuffled), &self.work)
            }
            ("submat", [rows, columns]) => {
                let rows = rows.places(matrix.rows, work)?;
                Value::array(table, matrix.submatrix(&rows, &columns.places(matrix.columns, work)?, work)?)
            }
            ("power", [exponent]) if [Shape::Matrix, Shape::Intmat].contains(&shape) => {
                Value::array(shape, matrix.power(exponent.count(work)?, work)?)
            }
            ("concat", _) => {
                let parts = values.iter().map(|value| self.matrix(value)).collect::<Outcome<Vec<_>>>()?;
                let all =
                    Matrix::beside(&parts[0].ring, &Vec::from_iter(parts.iter().map(|part| &**part)), &mut self.work)?;
                // It leaves out columns that are zero.
                let has_zeros = all.without_zeros(&mut self.work)?.columns < all.entries.len();
                let is_zero = |j| (0..all.rows).all(|i| all.at(i, j).numerator.is_empty());
                let listing =
                    if has_zeros && (0..all.columns).any(is_zero) { Listing::Shuffled } else { Listing::Exact };
                Value::array(Shape::Matrix, all.listed(listing))
            }
            ("flatten", []) => Value::ideal(matrix.flattened(work)?, work),
            ("sum" | "product", [] | [_]) if shape != Shape::Module && shape != Shape::Vector => {
                let all = &matrix.exact(work)?.entries;
                let places = rest
                    .first()
                    .map_or_else(|| Ok((0..all.len()).collect()), |places| places.places(all.len(), work))?;
                work.spend_terms(places.len(), matrix.ring.width(), 0)?;
                let chosen = Vec::from_iter(places.iter().map(|&place| all[place].clone()));
                scalar(shape, if name == "sum" { Element::sum } else { Element::product }(&matrix.ring, &chosen, work)?)
            }
            _ => return Ok(None),
        }))
    }

    pub fn of_ideals(&mut self, name: &str, values: &[Value]) -> Outcome<Option<Value>> {
        let is_ideal = |value: &Value| matches!(value, Value::Array(Shape::Ideal, _) | Value::Element(_));
        if let ("sum" | "product", [Value::List(list, _)]) = (name, values) {
            let Some((first, rest)) = list.split_first() else { return Ok(None) };
            let operator = if name == "sum" { "+" } else { "*" };
            self.work.spend_terms(rest.len(), 0, 0)?;
            return rest.iter().try_fold(first.clone(), |all, value| self.operate(operator, &all, value)).map(Some);
        }
        let Some((first, rest)) = values.split_first().filter(|(first, _)| is_ideal(first)) else { return Ok(None) };
        let ideal = self.matrix(first)?;
        let others =
            rest.iter().filter(|value| is_ideal(value)).map(|value| self.matrix(value)).collect::<Outcome<Vec<_>>>()?;
        let work = &mut self.work;
        let result = match (name, rest, &others[..]) {
            ("diff", [Value::Array(..)], [other]) => {
                let variables = ideal
                    .exact(work)?
                    .entries
                    .iter()
                    .map(|f| f.as_proper_variable(work))
                    .collect::<Outcome<Vec<_>>>()?;
                return Ok(Some(Value::array(Shape::Matrix, other.derivatives(&variables, work)?)));
            }
            ("simplify", [Value::Int(flags)], []) if matches!(first, Value::Array(..)) => match flags.to_i64() {
                Some(2) => ideal.without_zeros(work)?,
                Some(0..16) => ideal.flattened(work)?.listed(Listing::Shuffled),
                _ => return Ok(None),
            },
            ("interred", [], _) => ideal.flattened(work)?.listed(Listing::Generating),
            ("eliminate", [Value::Element(product)], _) if product.numerator.len() == 1 => {
                ideal.eliminated(&product.support(), work)?
            }
            ("intersect", [_, ..], _) if others.len() == rest.len() => {
                others.iter().try_fold(Matrix::clone(&ideal), |meet, other| meet.intersection(other, work))?
            }
            ("quotient", [_], [other]) => ideal.colon(other, work)?,
            // Singular 4.3.2 and later return the ideal, and earlier ones a list that begins with it.
            ("sat", [_], [other]) => {
                let saturation = Value::ideal(ideal.saturation(other, work)?, work);
                if self.tokens.next.text != "[" {
                    return Ok(Some(saturation));
                }
                return Value::list(vec![saturation], work).map(Some);
            }
            _ => return Ok(None),
        };
        Ok(Some(Value::ideal(result, work)))
    }
}
