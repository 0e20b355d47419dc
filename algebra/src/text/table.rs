//! Numbers in a file of their own, which only the command makes a grading, a group or a configuration.

use super::declared::MatrixInput;
use super::error::Error;

use super::source::{Source, Span};
use crate::linear::{Vector, transpose};
use crate::{Int, Rational};

/// What a format says of its rows.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Layout {
    /// Nothing.
    #[default]
    Plain,
    /// gfan's: they are the columns of a matrix.
    Columns,
    /// TOPCOM's and polymake's: they are points, whose symmetries may be only combinatorial.
    Points,
}

/// Equally long rows.
#[derive(Clone, Default)]
pub struct Table {
    pub rows: Vec<Vec<Rational>>,
    pub row_spans: Vec<Span>,
    pub span: Span,
    /// The names of the columns, or none.
    pub header: Vec<String>,
    /// The names of the rows, or none.
    pub labels: Vec<String>,
    pub layout: Layout,
}

fn transposed(matrix: MatrixInput) -> MatrixInput {
    let rows = transpose(&matrix.rows, matrix.rows.first().map_or(0, Vec::len));
    MatrixInput { row_spans: vec![matrix.span.clone(); rows.len()], rows, ..matrix }
}

impl Table {
    pub fn push(&mut self, source: &Source, row: Vec<Rational>, span: Span) -> Result<(), Error> {
        if !self.rows.is_empty() && row.len() != self.width() {
            let cause =
                format!("the matrix is ragged: this row has {} entries, and the first has {}", row.len(), self.width());
            return Err(Error::at(source, span, cause));
        }
        self.rows.push(row);
        self.row_spans.push(span);
        Ok(())
    }

    pub fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    pub fn integers(&self, source: &Source) -> Result<MatrixInput, Error> {
        let integers =
            |(row, span): (&Vec<Rational>, &Span)| match row.iter().find(|entry| !entry.denominator().is_one()) {
                Some(entry) => {
                    Err(Error::at(source, span.clone(), format!("this row has {entry:.40}, which is no integer")))
                }
                None => Ok(row.iter().map(|entry| entry.numerator().clone()).collect()),
            };
        let rows = self.rows.iter().zip(&self.row_spans).map(integers).collect::<Result<_, _>>()?;
        Ok(MatrixInput { rows, span: self.span.clone(), row_spans: self.row_spans.clone(), first: 1 })
    }

    /// The place of each of the `variables` among the `names`, unless they have none in common.
    fn places(&self, source: &Source, names: &[String], variables: &[String]) -> Result<Option<Vec<usize>>, Error> {
        let plain = |name: &String| name.replace(['(', ')', '[', ']', '{', '}', '_', ' '], "");
        let find = |spell: &dyn Fn(&String) -> String| {
            let known: foldhash::HashMap<String, usize> = names.iter().map(spell).zip(0..).collect();
            Vec::from_iter(variables.iter().map(|variable| known.get(&spell(variable)).copied()))
        };
        let exact = find(&String::clone);
        let places = if exact.iter().all(Option::is_some) { exact } else { find(&plain) };
        if places.iter().all(Option::is_none) {
            return Ok(None);
        }
        let cause =
            match (places.iter().position(Option::is_none), (0..names.len()).find(|&i| !places.contains(&Some(i)))) {
                (Some(place), _) => format!("this table names other variables, but not {}", variables[place]),
                (_, Some(place)) => {
                    format!("this table names `{:.40}`, which is no variable, or names it twice", names[place])
                }
                _ => return Ok(Some(places.into_iter().flatten().collect())),
            };
        Err(Error::at(source, self.span.clone(), cause)
            .help("a list of polynomials takes all its variables from --variables"))
    }

    /// With a column for each of the `variables`. They are found by name if the table has those, and else by its shape.
    pub fn grading(
        &self,
        source: &Source,
        variables: &[String],
        notes: &mut Vec<String>,
    ) -> Result<MatrixInput, Error> {
        let matrix = self.integers(source)?;
        let count = variables.len();
        let (mut matrix, places) = if let Some(places) = self.places(source, &self.header, variables)? {
            (matrix, places)
        } else if let Some(places) = self.places(source, &self.labels, variables)? {
            (transposed(matrix), places)
        } else if self.rows.len() == count && (self.width() != count || self.layout == Layout::Columns) {
            notes.push(format!("{}: each row is taken as the degree of a variable", source.name()));
            return Ok(transposed(matrix));
        } else {
            return Ok(matrix);
        };
        matrix.rows.iter_mut().for_each(|row| *row = places.iter().map(|&place| row[place].clone()).collect());
        Ok(matrix)
    }

    /// A row has the images of 0, 1, … if any entry is 0, and else those of 1, 2, ….
    pub fn permutations(&self, source: &Source, variables: &[String]) -> Result<MatrixInput, Error> {
        if self.places(source, &self.header, variables)?.is_some_and(|places| !places.is_sorted()) {
            let cause = "the columns of this group are not in the order of the variables, so its numbers are ambiguous";
            return Err(
                Error::at(source, self.span.clone(), cause).help(format!("the order is {}", variables.join(", ")))
            );
        }
        let matrix = self.integers(source)?;
        Ok(MatrixInput { first: i64::from(!matrix.rows.iter().flatten().any(Int::is_zero)), ..matrix })
    }

    /// With a column for each vector. Each coordinate is scaled to integers, which keeps all linear relations.
    pub fn configuration(&self, source: &Source, notes: &mut Vec<String>) -> Vec<Vector> {
        let coordinates = if self.layout == Layout::Plain && self.width() > self.rows.len() {
            notes.push(format!("{}: each of the {} columns is taken as a vector", source.name(), self.width()));
            self.rows.clone()
        } else {
            let note = format!("{}: each of the {} rows is taken as a vector", source.name(), self.rows.len());
            notes.extend((self.layout == Layout::Plain).then_some(note));
            (0..self.width()).map(|j| self.rows.iter().map(|row| row[j].clone()).collect()).collect()
        };
        let scaled = |row: Vec<Rational>| {
            let common = row.iter().fold(Int::ONE, |common, entry| common.lcm(entry.denominator()));
            row.iter().map(|entry| entry.numerator() * &(&common / entry.denominator())).collect()
        };
        coordinates.into_iter().map(scaled).collect()
    }
}
