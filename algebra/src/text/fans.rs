//! The problems of Gröbner, tropical and secondary fans, with their groups.

use serde::{Deserialize, Serialize};

use super::document::Document;
use super::error::Error;
use super::orders::NamedOrder;
use super::permutations::permutations;
use super::source::{Source, Span};
use super::system::{NamedSystem, numbered_names};
use super::write;
use crate::extension::Extension;
use crate::fan::{MAX_COLUMNS, MAX_VARIABLES, Problem};
use crate::group::Permutation;
use crate::linear::Vector;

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
    source: Source,
    permutation_spans: Vec<Span>,
}

fn configuration(document: &Document) -> Result<Vec<Vector>, Error> {
    let matrix = document.matrix("A", true).filter(|matrix| matrix.rows.first().is_some_and(|row| !row.is_empty()));
    let matrix = matrix.ok_or_else(|| {
        document
            .lacks("has no vector configuration A")
            .help("declare it with a column per vector, as in: intmat A[2][3] = 1,1,1, 0,1,2;")
    })?;
    if matrix.rows[0].len() > MAX_COLUMNS {
        let cause = format!("a secondary fan has at most {MAX_COLUMNS} vectors");
        return Err(Error::at(document.source(), matrix.span.clone(), cause));
    }
    Ok(matrix.rows.clone())
}

impl FanInput {
    /// `I` or `A`, and `G` if there is one and the problem is to be `symmetric`.
    pub fn read(kind: FanKind, document: &Document, symmetric: bool) -> Result<FanInput, Error> {
        let source = document.source().clone();
        let mut names = Vec::new();
        let mut extension = Extension::default();
        let problem = if kind == FanKind::Secondary {
            Problem::Secondary(configuration(document)?)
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
        Ok(FanInput { problem, symmetry, names, extension, source, permutation_spans })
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
