//! Singular's types with entries: conversions to them, and their operators.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::{Item, Shape, Value};
use crate::text::read::script::{Element, Listing, Matrix, Outcome};

impl Interpreter<'_> {
    /// The entries of all `items` in one row, as elements of the ring or as integers.
    fn flatten(&mut self, items: &[Item], is_integral: bool) -> Outcome<Matrix> {
        let mut row = Matrix::row(&if is_integral { self.rationals.clone() } else { self.ring()? }, Vec::new());
        let whole = self.work.span.clone();
        for item in items {
            self.work.span = item.span.clone();
            match &item.value {
                Value::Array(shape, matrix)
                    if shape.is_integral() || !(is_integral || matches!(shape, Shape::Vector | Shape::Module)) =>
                {
                    self.work.spend(2 * matrix.entries.len())?;
                    row.entries
                        .extend_from_slice(&if is_integral { matrix.clone() } else { self.in_ring(matrix)? }.entries);
                    row.listing = row.listing.max(matrix.listing);
                }
                value if is_integral => {
                    row.entries.push(Element::integer(&row.ring, value.integer(&self.work)?, &mut self.work)?)
                }
                value => row.entries.push(self.element(value)?),
            }
        }
        self.work.span = whole;
        row.columns = row.entries.len();
        Ok(row)
    }

    /// Without the zeros at its end.
    fn vector(&self, mut column: Matrix) -> Matrix {
        let length = column.entries.iter().rposition(|f| !f.numerator.is_empty()).map_or(1, |last| last + 1);
        column.entries.resize_with(length, || Element::zero(&column.ring, &self.work));
        Matrix { rows: length, columns: 1, ..column }
    }

    fn sized(&mut self, shape: Shape, size: Option<[usize; 2]>, items: &[Item]) -> Outcome<Value> {
        let whole = match items {
            [Item { value: Value::Array(own, matrix), .. }] if own.is_integral() || shape == Shape::Matrix => {
                Some((*own, matrix))
            }
            _ => None,
        };
        let is_table = whole.is_some_and(|(own, _)| !matches!(own, Shape::Ideal | Shape::Intvec));
        let matrix = match (whole, size) {
            (Some((_, matrix)), None) => matrix.clone(),
            (Some((_, matrix)), Some(size)) if is_table && (self.is_script || matrix.size() == size) => matrix.clone(),
            (_, None) if items.len() > 1 => return Err(self.work.invalid("a matrix needs its size, as in Q[2][4]")),
            (_, size) => {
                let [rows, columns] = size.unwrap_or([1, 1]);
                let row = self.flatten(items, shape.is_integral())?;
                let given = row.exact(&self.work)?.columns;
                // Singular fills a matrix with zeros, but in a grading or a group that is a slip.
                if given > rows * columns || (shape == Shape::Intmat && given > 0 && given < rows * columns) || is_table
                {
                    let needed = rows * columns;
                    let cause = format!(
                        "this has {rows} rows and {columns} columns, so it needs {needed} entries; it gets {given}"
                    );
                    return Err(if shape == Shape::Matrix || self.is_script {
                        self.work.unknown(cause)
                    } else {
                        self.work.invalid(cause)
                    });
                }
                Rc::new(Matrix { rows, columns, ..row.resized([1, rows * columns], &mut self.work)? })
            }
        };
        Ok(Value::Array(shape, if shape.is_integral() { matrix } else { self.in_ring(&matrix)? }))
    }

    /// The value of the type `kind` that `items` make. A matrix may have a declared `size`.
    pub fn convert(&mut self, kind: &str, size: Option<[usize; 2]>, items: &[Item]) -> Outcome<Value> {
        let shape = Shape::named(kind);
        if kind == "list" {
            return match items {
                [Item { value: value @ (Value::List(..) | Value::Unknown(_)), .. }] => Ok(value.clone()),
                _ => Value::list(items.iter().map(|item| item.value.clone()).collect(), &mut self.work),
            };
        } else if let Some(Value::Unknown(unknown)) =
            items.iter().map(|item| &item.value).find(|value| matches!(value, Value::Unknown(_)))
        {
            return Err(unknown.into());
        }
        match (shape, items) {
            (Some(shape @ (Shape::Matrix | Shape::Intmat)), _) => self.sized(shape, size, items),
            (Some(shape), [Item { value: Value::Array(own, matrix), .. }]) if shape == *own => {
                Ok(Value::Array(shape, if shape.is_integral() { matrix.clone() } else { self.in_ring(matrix)? }))
            }
            (Some(Shape::Intvec), []) => self.intvec([0.into()]),
            (Some(Shape::Intvec), _) => {
                Ok(Value::array(Shape::Intvec, self.flatten(items, true)?.transposed(&mut self.work)?))
            }
            (Some(Shape::Ideal), _) => Ok(Value::ideal(self.flatten(items, false)?, &self.work)),
            (Some(Shape::Vector), _) => {
                let entries = self.flatten(items, false)?;
                entries.exact(&self.work)?;
                Ok(Value::array(Shape::Vector, self.vector(entries)))
            }
            (Some(_), _) => {
                let ring = self.ring()?;
                let mut parts = items.iter().map(|item| self.matrix(&item.value)).collect::<Outcome<Vec<_>>>()?;
                if parts.is_empty() {
                    parts.push(self.matrix(&Value::int(0))?);
                }
                Ok(Value::array(
                    Shape::Module,
                    Matrix::beside(&ring, &Vec::from_iter(parts.iter().map(|part| &**part)), &mut self.work)?,
                ))
            }
            (None, []) => match kind {
                "int" | "bigint" => Ok(Value::int(0)),
                "number" | "poly" => self.element(&Value::int(0)).map(Value::Element),
                "string" => Ok(Value::Text("".into())),
                _ => Err(self.work.unknown(format!("this {kind} has no value that we evaluate"))),
            },
            (None, [item]) => match (kind, &item.value) {
                ("int" | "bigint", value) => value.integer(self.work.at(item.span.clone())).map(Value::Int),
                ("number" | "poly", _) => self.element_at(item).map(Value::Element),
                (_, value) if kind == "def" || kind == value.type_name() => Ok(value.clone()),
                _ => Err(self.work.unknown(format!("we do not evaluate this {kind}"))),
            },
            (None, _) if ["int", "bigint", "number", "poly"].contains(&kind) => {
                Err(self.work.invalid(format!("this {kind} takes one value, and gets {}", items.len())))
            }
            (None, _) => Err(self.work.unknown(format!("we do not evaluate this {kind}"))),
        }
    }

    /// `None` if we know no such operation.
    pub fn on_arrays(&mut self, operator: &str, left: &Value, right: &Value) -> Outcome<Option<Value>> {
        use Shape::{Ideal, Intmat, Intvec, Matrix as Table, Module, Vector};
        let shape = |value: &Value| if let Value::Array(shape, _) = value { Some(*shape) } else { None };
        let shapes = (shape(left), shape(right));
        let is_integral = |value: &Value| shape(value).map_or(matches!(value, Value::Int(_)), Shape::is_integral);
        let mut operand = |value: &Value| match value {
            Value::Array(_, matrix) if is_integral(left) && is_integral(right) => Ok(matrix.clone()),
            Value::Int(n) if is_integral(left) && is_integral(right) => Ok(Rc::new(Matrix::row(
                &self.rationals,
                vec![Element::integer(&self.rationals, n.clone(), &mut self.work)?],
            ))),
            _ => self.matrix(value),
        };
        let a = operand(left)?;
        let b = operand(right)?;
        let work = &mut self.work;
        let is_sum = ["+", "-"].contains(&operator);
        let signed = if operator == "-" { Rc::new(b.negated(work)?) } else { b.clone() };
        let table = if is_integral(left) && is_integral(right) { Intmat } else { Table };
        let (shape, matrix) = match (operator, shapes) {
            ("+", (Some(Ideal), Some(Ideal) | None) | (None, Some(Ideal))) => {
                (Ideal, Matrix::beside(&a.ring, &[&a, &b], work)?.compacted(work)?)
            }
            ("*", (Some(Ideal), Some(Ideal))) => (Ideal, a.products(&b, work)?.compacted(work)?),
            ("^", (Some(Ideal), None)) => (Ideal, a.without_zeros(work)?.symmetric_power(right.count(work)?, work)?),
            ("+", (Some(Module), Some(Module | Vector)) | (Some(Vector), Some(Module))) => {
                (Module, Matrix::beside(&a.ring, &[&a, &b], work)?.listed(Listing::Shuffled))
            }
            ("*", (Some(Ideal), Some(Module | Vector))) => {
                let parts = a
                    .entries
                    .iter()
                    .map(|f| b.map(work, &mut |g, work| f.times(g, work)))
                    .collect::<Outcome<Vec<_>>>()?;
                (
                    Module,
                    Matrix::beside(&a.ring, &Vec::from_iter(&parts), work)?.listed(a.listing.max(Listing::Shuffled)),
                )
            }
            ("*", (Some(own), None)) => (
                if own.is_integral() && table == Table { Table } else { own },
                a.map(work, &mut |f, work| f.times(&b.entries[0], work))?,
            ),
            ("*", (None, Some(own))) => (
                if own.is_integral() && table == Table { Table } else { own },
                b.map(work, &mut |f, work| a.entries[0].times(f, work))?,
            ),
            (_, (Some(Vector), Some(Vector) | None) | (None, Some(Vector))) | (_, (Some(Intvec), Some(Intvec)))
                if is_sum =>
            {
                let size = [a.rows.max(b.rows), 1];
                let sum = a.resized(size, work)?.plus(&signed.resized(size, work)?, work)?;
                if table == Intmat { (Intvec, sum) } else { (Vector, self.vector(sum)) }
            }
            (_, (Some(Intvec), None)) if is_sum && table == Intmat => {
                (Intvec, a.map(work, &mut |f, work| f.plus(&signed.entries[0], work))?)
            }
            (_, (None, Some(Intvec))) if is_sum && table == Intmat => {
                (Intvec, signed.map(work, &mut |f, work| f.plus(&a.entries[0], work))?)
            }
            (_, (Some(Table | Intmat | Ideal), None)) if is_sum => {
                (table, a.plus(&Matrix::diagonal(&signed.entries[0], a.size(), work)?, work)?)
            }
            (_, (None, Some(Table | Intmat))) if is_sum => {
                (table, signed.plus(&Matrix::diagonal(&a.entries[0], b.size(), work)?, work)?)
            }
            (_, (Some(Table | Intmat), Some(Table | Intmat))) if is_sum => (table, a.plus(&signed, work)?),
            ("-", (Some(Ideal), Some(Ideal))) => (table, a.plus(&signed, work)?),
            ("*", (Some(Table), Some(Vector))) if b.rows <= a.columns => {
                (Table, a.times(&b.resized([a.columns, 1], work)?, work)?)
            }
            ("*", (Some(Intmat), Some(Intvec))) => (Intvec, a.times(&b, work)?),
            (
                "*",
                (Some(Table | Intmat | Intvec), Some(Table | Intmat | Intvec | Ideal)) | (Some(Ideal), Some(Table)),
            ) => (table, a.times(&b, work)?),
            ("div" | "mod" | "%", (Some(Intvec), None)) if table == Intmat => {
                let divisor = right.integer(work)?;
                let entries = left.integers(work)?;
                let part = |entry| {
                    work.divide(entry, &divisor, true).map(|both| if operator == "div" { both.0 } else { both.1 })
                };
                let entries = entries.iter().map(part).collect::<Outcome<Vec<_>>>()?;
                return self.intvec(entries).map(Some);
            }
            _ => return Ok(None),
        };
        Ok(Some(match shape {
            Ideal => Value::ideal(matrix, &self.work),
            Vector => Value::array(shape, self.vector(matrix)),
            _ => Value::array(shape, matrix),
        }))
    }
}
