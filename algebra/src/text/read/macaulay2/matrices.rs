//! Macaulay2's functions of matrices.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::{Bracket, Value};
use crate::text::read::script::{Element, Listing, Matrix, Outcome};

impl<'a> Interpreter<'a> {
    /// `matrix{{a,b},{c,d}}`, whose entries may be blocks.
    fn table(&mut self, rows: &Value<'a>) -> Outcome<Matrix> {
        let rows =
            rows.spliced(&mut self.work)?.iter().map(|row| row.spliced(&mut self.work)).collect::<Outcome<Vec<_>>>()?;
        if let Some(other) = rows.iter().flatten().find(|value| matches!(value, Value::Ideal(_) | Value::Module(_))) {
            return Err(other.misfit("a polynomial or a matrix", &self.work));
        }
        let (parts, ring) = self.matrices(&rows.concat())?;
        let mut rest = &parts[..];
        let mut whole = Matrix { rows: 0, ..Matrix::row(&ring, Vec::new()) };
        for row in &rows {
            let blocks = rest
                .split_off(..row.len())
                .unwrap_or_default()
                .iter()
                .map(|block| block.exact(&self.work))
                .collect::<Outcome<Vec<_>>>()?;
            let strip = Matrix::beside(&ring, &blocks, &mut self.work)?;
            if blocks.iter().any(|block| block.rows != strip.rows) || (whole.rows > 0 && strip.columns != whole.columns)
            {
                return Err(self.work.unknown("the rows of this matrix differ in length"));
            }
            whole.rows += strip.rows;
            whole.columns = strip.columns;
            whole.entries.extend(strip.entries);
        }
        Ok(whole)
    }

    pub fn of_matrices(&mut self, name: &str, arguments: &[Value<'a>]) -> Outcome<Option<Value<'a>>> {
        let work = &mut self.work;
        Ok(Some(Value::matrix(match (name, arguments) {
            ("matrix", [rows @ Value::List(..)]) => self.table(rows)?,
            ("matrix", [Value::Ring(ring), rows @ Value::List(..)]) => {
                let table = Rc::new(self.table(rows)?);
                return self.values_in(&table, ring).map(|table| Some(Value::Matrix(table)));
            }
            ("matrix", [Value::Matrix(matrix)])
            | ("gens" | "generators", [Value::Ideal(matrix) | Value::Module(matrix)]) => {
                return Ok(Some(Value::Matrix(matrix.clone())));
            }
            ("map", [Value::Free(ring, rows), source @ (Value::Free(..) | Value::Int(_) | Value::Null), entries]) => {
                let table = match (source, entries) {
                    (_, Value::List(..)) => entries.clone(),
                    (&Value::Free(_, columns), Value::Function(..)) => {
                        let arguments = Value::enclose(
                            Bracket::Sequence,
                            vec![Value::int(*rows), Value::int(columns), entries.clone()],
                            work,
                        )?;
                        self.call("table", &arguments)?
                    }
                    _ => return Ok(None),
                };
                let table = Rc::new(self.table(&table)?);
                return self.values_in(&table, ring).map(|table| (table.rows == *rows).then_some(Value::Matrix(table)));
            }
            ("matrix", [Value::Map(map)]) => {
                self.generators(&map.source).and_then(|row| map.matrix(&row, &mut self.work))?
            }
            ("image", [Value::Matrix(matrix)]) | ("module", [Value::Ideal(matrix)]) => {
                return Ok(Some(Value::Module(matrix.clone())));
            }
            ("genericMatrix" | "genericSymmetricMatrix" | "genericSkewMatrix", [Value::Ring(ring), rest @ ..]) => {
                let (first, sizes) = match rest {
                    [Value::Element(first), sizes @ ..] => {
                        (self.variable_indices(&Value::Element(first.clone()), ring)?[0], sizes)
                    }
                    sizes => (0, sizes),
                };
                let work = &mut self.work;
                let mut row = Matrix::variables(ring, ring.variables(), work)?;
                row.entries.drain(..first);
                match (name, &sizes.iter().map(|size| size.count(work)).collect::<Outcome<Vec<_>>>()?[..]) {
                    ("genericMatrix", &[rows, columns]) if rows * columns <= row.entries.len() => Matrix::build(
                        ring,
                        [rows, columns],
                        work,
                        &mut |i, j, _| Ok(row.entries[j * rows + i].clone()),
                    )?,
                    ("genericMatrix", _) => return Err(work.unknown("the ring has too few variables for this matrix")),
                    (_, &[size]) => row.symmetric(size, name == "genericSkewMatrix", work)?,
                    _ => return Ok(None),
                }
            }
            ("diagonalMatrix", [Value::List(_, values, _)]) => {
                let row = self.row(values)?;
                let mut all =
                    Matrix::diagonal(&Element::zero(&row.ring, &self.work), [row.columns; 2], &mut self.work)?;
                all.entries
                    .iter_mut()
                    .step_by(row.columns + 1)
                    .zip(row.entries)
                    .for_each(|(entry, value)| *entry = value);
                all
            }
            ("transpose", [Value::Matrix(matrix)]) => matrix.known(Listing::Shuffled, work)?.transposed(work)?,
            ("flatten", [Value::Matrix(matrix)]) => matrix.transposed(work)?.flattened(work)?,
            ("jacobian", [value @ (Value::Ideal(_) | Value::Matrix(_) | Value::Element(_))]) => {
                let matrix = self.matrix(value)?;
                if matrix.rows != 1 || self.structure(&matrix.ring).own != matrix.ring.variables() {
                    return Ok(None);
                }
                matrix.derivatives(&Vec::from_iter(0..matrix.ring.variables()), &mut self.work)?
            }
            ("exteriorPower", [order, Value::Matrix(matrix)]) => matrix.exterior_power(order.count(work)?, work)?,
            ("symmetricPower", [degree, Value::Matrix(matrix)]) if matrix.rows == 1 => {
                matrix.symmetric_power(degree.count(work)?, work)?
            }
            ("basis", [degree @ Value::Int(_), Value::Ring(ring)])
                if ring.grading.is_none() && ring.quotient.is_empty() =>
            {
                Matrix::variables(ring, ring.variables(), work)?.symmetric_power(degree.count(work)?, work)?
            }
            ("submatrix" | "submatrix'", [Value::Matrix(matrix), chosen @ ..]) if (1..=2).contains(&chosen.len()) => {
                let mut places = |chosen: &Value<'_>, length: usize| {
                    let Value::List(..) = chosen else {
                        return if let Value::Null = chosen {
                            Ok(Vec::from_iter(0..length))
                        } else {
                            Err(chosen.misfit("a list", work))
                        };
                    };
                    let given = chosen.places(length, work)?;
                    work.spend(length * given.len())?;
                    Ok(if name == "submatrix" {
                        given
                    } else {
                        (0..length).filter(|place| !given.contains(place)).collect()
                    })
                };
                let rows = places(if chosen.len() == 2 { &chosen[0] } else { &Value::Null }, matrix.rows)?;
                let columns = places(&chosen[chosen.len() - 1], matrix.columns)?;
                matrix.submatrix(&rows, &columns, work)?
            }
            ("det" | "determinant", [Value::Matrix(matrix)]) => {
                return matrix.determinant(work).map(|f| Some(Value::element(f)));
            }
            ("trace", [Value::Matrix(matrix)]) => return matrix.trace(work).map(|f| Some(Value::element(f))),
            ("numrows" | "numRows", [Value::Matrix(matrix)]) => return Ok(Some(Value::int(matrix.exact(work)?.rows))),
            ("numcols" | "numColumns", [Value::Matrix(matrix)]) | ("numgens", [Value::Ideal(matrix)]) => {
                return Ok(Some(Value::int(matrix.exact(work)?.columns)));
            }
            ("entries", [Value::Matrix(matrix)]) => {
                let columns = matrix.exact(work)?.columns;
                let rows = (0..matrix.rows)
                    .map(|row| self.list_of(&matrix.entries[row * columns..][..columns]))
                    .collect::<Outcome<Vec<_>>>()?;
                return Value::list(rows, &mut self.work).map(Some);
            }
            _ => return Ok(None),
        })))
    }
}
