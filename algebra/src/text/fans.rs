//! The problems of Gröbner, tropical and secondary fans, with their groups.

use serde::{Deserialize, Serialize};

use super::document::Document;
use super::error::Error;
use super::orders::NamedOrder;
use super::permutations::permutations;
use super::source::{Source, Span};
use super::system::{NamedSystem, numbered_names};
use super::table::Layout;
use super::write;
use crate::extension::Extension;
use crate::fan::{MAX_COLUMNS, MAX_VARIABLES, Problem, are_linear};
use crate::group::Permutation;
use crate::linear::{Echelon, Vector};

/// A fan of weights on variables or columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FanKind {
    /// The Gröbner fan of `I`.
    Groebner,
    /// The tropical variety of `I`, whose initial forms keep the terms of greatest weight.
    Tropical,
    /// The same for the least weight.
    TropicalMin,
    /// The secondary fan of the columns of `A`.
    Secondary,
}

/// The problem of such a fan, and what the user called its parts.
#[derive(Debug)]
#[non_exhaustive]
pub struct FanInput {
    /// What the weights act on.
    pub problem: Problem,
    /// The rows of `G`, which are not yet known to be symmetries.
    pub symmetry: Vec<Permutation>,
    /// The names of the variables and then of the field's generators; none for a secondary fan.
    pub names: Vec<String>,
    /// The field of an ideal.
    pub extension: Extension,
    /// What was chosen or left out beyond the [document's notes](Document::notes), a line each.
    pub notes: Vec<String>,
    source: Source,
    permutation_spans: Vec<Span>,
}

fn configuration(document: &Document, notes: &mut Vec<String>) -> Result<Vec<Vector>, Error> {
    let source = document.source();
    let declared = || document.matrix("A", true).map(|matrix| (matrix.rows.clone(), &matrix.span));
    let matrix = document.table().map(|table| (table.configuration(source, notes), &table.span)).or_else(declared);
    let (rows, span) =
        matrix.filter(|matrix| matrix.0.first().is_some_and(|row| !row.is_empty())).ok_or_else(|| {
            document
                .lacks("has no vector configuration A")
                .help("declare it with a column per vector, as in: intmat A[2][3] = 1,1,1, 0,1,2;")
        })?;
    if rows[0].len() > MAX_COLUMNS {
        return Err(Error::at(source, span.clone(), format!("a secondary fan has at most {MAX_COLUMNS} vectors")));
    }
    Ok(rows)
}

impl FanInput {
    /// `I` or `A`, and `G` if there is one and the problem is to be `symmetric`.
    pub fn read(kind: FanKind, document: &Document, symmetric: bool) -> Result<FanInput, Error> {
        let source = document.source().clone();
        let mut names = Vec::new();
        let mut extension = Extension::default();
        let mut notes = Vec::new();
        let problem = if kind == FanKind::Secondary {
            Problem::Secondary(configuration(document, &mut notes)?)
        } else {
            let input = document.commutative_ideal(NamedOrder::Grevlex)?;
            extension = input.extension();
            let system = input.system;
            if system.variables - extension.generators > MAX_VARIABLES {
                return Err(Error::new(format!(
                    "in {}: this fan has at most {MAX_VARIABLES} variables",
                    source.name()
                )));
            }
            names = input.names;
            match kind {
                FanKind::Groebner => Problem::Groebner(system),
                _ => Problem::Tropical { system, min: kind == FanKind::TropicalMin },
            }
        };
        let group = document.matrix("G", false).filter(|_| symmetric);
        let degree = problem.ambient() - extension.generators;
        let symmetry = group.map_or(Ok(Vec::new()), |matrix| permutations(&source, matrix, degree))?;
        let permutation_spans = group.map_or(Vec::new(), |matrix| matrix.row_spans.clone());
        let mut input = FanInput { problem, symmetry, names, extension, notes, source, permutation_spans };
        if document.table().is_some_and(|table| table.layout == Layout::Points) {
            input.keep_linear_symmetries();
        }
        Ok(input)
    }

    /// TOPCOM's symmetries need only preserve the oriented matroid, and then they do not preserve regularity.
    fn keep_linear_symmetries(&mut self) {
        let (Problem::Secondary(rows), count @ 1..) = (&self.problem, self.symmetry.len()) else { return };
        let are_linear = are_linear(&Echelon::new(rows.iter().cloned(), self.problem.ambient()), &self.symmetry);
        let others = Vec::from_iter((1..=count).filter(|number| !are_linear[number - 1]));
        if !others.is_empty() {
            self.notes.push(format!(
                "{}: warning: {} of {count} symmetries left out, as not linear and so not preserving regularity: number {}{}",
                self.source.name(),
                others.len(),
                write::vector(&others[..others.len().min(10)], ", "),
                if others.len() > 10 { " and more" } else { "" }
            ));
        }
        let all = self.symmetry.drain(..).zip(self.permutation_spans.drain(..)).zip(are_linear);
        (self.symmetry, self.permutation_spans) = all.filter(|pair| pair.1).map(|pair| pair.0).unzip();
    }

    /// Its declarations in the variables `x1`, `x2` and so on, which identify the problem.
    pub fn declarations(&self) -> String {
        let problem = match &self.problem {
            Problem::Secondary(rows) => write::matrix("A", rows),
            Problem::Groebner(system) | Problem::Tropical { system, .. } => {
                let mut input = NamedSystem::new(system.clone(), numbered_names(system.variables));
                input.parameters = self.extension.generators;
                input.relations.clone_from(&self.extension.relations);
                write::numbered_system(&input)
            }
        };
        problem + &write::group(&self.symmetry)
    }

    /// Traces an error of the computation back to its place in the input, if it has one.
    pub fn explain(&self, error: &crate::Error) -> Error {
        match *error {
            crate::Error::NoSymmetry(place) if place < self.permutation_spans.len() => {
                let cause = match self.problem {
                    Problem::Secondary(_) => "it does not preserve the linear relations among the vectors",
                    _ => "it does not preserve the ideal, whatever signs the variables are given",
                };
                let span = self.permutation_spans[place].clone();
                Error::at(&self.source, span, format!("this permutation is no symmetry: {cause}"))
                    .help("correct or remove it, or give --no-symmetry")
            }
            _ => Error::new(error),
        }
    }
}
