//! The commands `groebner-fan`, `tropical` and `secondary-fan`.

use std::process::ExitCode;

use serde::{Deserialize, Serialize};
use zariski_algebra::Error::{Inhomogeneous, NoSymmetry};
use zariski_algebra::fan::{MAX_COLUMNS, MAX_VARIABLES, Problem};
use zariski_algebra::group::Permutation;
use zariski_algebra::polynomial::Order;
use zariski_dataflows::Error;
use zariski_dataflows::fans::Job;

use super::{FORMATS, Request, Settings, Specification};
use crate::arguments::WeightFan;
use crate::failure::Failure;
use crate::formats::{Document, Source, permutations, write_group, write_ideal, write_matrix, write_ring};
use crate::invocation::Invocation;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Groebner,
    Tropical,
    TropicalMin,
    Secondary,
}

impl Kind {
    pub const fn command(self) -> &'static str {
        match self {
            Kind::Groebner => "groebner-fan",
            Kind::Tropical | Kind::TropicalMin => "tropical",
            Kind::Secondary => "secondary-fan",
        }
    }

    fn problem(self, document: &Document) -> Result<Problem, Failure> {
        let source = &document.source;
        if self == Kind::Secondary {
            let matrix =
                document.matrix("A", true).filter(|matrix| matrix.rows.first().is_some_and(|row| !row.is_empty()));
            let matrix = matrix.ok_or_else(|| {
                Failure::at(source, source.end(), format!("{} has no vector configuration A", source.name))
                    .help("declare it with a column per vector, as in: intmat A[2][3] = 1,1,1, 0,1,2;")
            })?;
            if matrix.rows[0].len() > MAX_COLUMNS {
                return Err(Failure::at(
                    source,
                    matrix.span.clone(),
                    format!("a secondary fan has at most {MAX_COLUMNS} vectors"),
                ));
            }
            return Ok(Problem::Secondary(matrix.rows.clone()));
        }
        let system = document.system(Some(Order::Grevlex))?;
        if system.variables > MAX_VARIABLES {
            return Err(Failure::input(format!("in {}: this fan has at most {MAX_VARIABLES} variables", source.name)));
        }
        Ok(if self == Kind::Groebner {
            Problem::Groebner(system)
        } else {
            Problem::Tropical { system, min: self == Kind::TropicalMin }
        })
    }
}

/// Comments, layout and the names of the variables leave no trace here, so they do not make another problem.
#[derive(Serialize, Deserialize)]
pub struct Weights {
    kind: Kind,
    /// The lines of a file of declarations.
    declarations: Vec<String>,
}

fn symmetry(document: &Document, problem: &Problem) -> Result<Vec<Permutation>, Failure> {
    document
        .matrix("G", false)
        .map_or(Ok(Vec::new()), |matrix| permutations((&document.source, matrix), problem.ambient()))
}

impl Specification for Weights {
    fn job(&self, names: &[String]) -> Result<Job, Failure> {
        let document = Document::parse(Source { name: "the manifest".to_owned(), text: self.declarations.join("\n") })?;
        let problem = self.kind.problem(&document)?;
        if self.kind != Kind::Secondary && names.len() != problem.ambient() {
            return Err(Failure::input("the manifest has the wrong number of names"));
        }
        Ok(Job::Weights { symmetry: symmetry(&document, &problem)?, problem, names: names.to_vec() })
    }
}

pub fn start(kind: Kind, arguments: &WeightFan) -> Result<ExitCode, Failure> {
    let invocation = Invocation::begin(&arguments.run, &FORMATS)?;
    let document = Document::read(&arguments.file)?;
    let problem = kind.problem(&document)?;
    let group = write_group(&if arguments.no_symmetry { Vec::new() } else { symmetry(&document, &problem)? });
    let (declarations, names) = match &problem {
        Problem::Secondary(rows) => (write_matrix("A", rows), &[][..]),
        Problem::Groebner(system) | Problem::Tropical { system, .. } => {
            let plain = Vec::from_iter((1..=system.variables).map(|i| format!("x{i}")));
            let ring = write_ring(&system.characteristic, &plain, &system.order);
            (format!("{ring}\n{}", write_ideal(&plain, &system.generators)), &document.ideal()?.names[..])
        }
    };
    let request = Request {
        command: kind.command(),
        specification: Weights { kind, declarations: (declarations + &group).lines().map(str::to_owned).collect() },
        settings: Settings::new(names, &arguments.run, arguments.details)?,
        inputs: vec![arguments.file.clone()],
        blame: &|error| blame(kind, &document, error),
    };
    super::start(&invocation, &arguments.run, request)
}

fn blame(kind: Kind, document: &Document, error: Error) -> Failure {
    let source = &document.source;
    match (&error, document.matrix("G", false), document.ideal()) {
        (Error::Algebra(NoSymmetry(place)), Some(group), _) => {
            let cause = match kind {
                Kind::Secondary => "it does not preserve the linear relations among the vectors",
                _ => "it does not preserve the ideal, whatever signs the variables are given",
            };
            Failure::at(source, group.row_spans[*place].clone(), format!("this permutation is no symmetry: {cause}"))
                .help("correct or remove it, or give --no-symmetry")
        }
        (Error::Algebra(Inhomogeneous), _, Ok(ideal)) => {
            let mixed =
                ideal.generators.iter().position(|f| f.terms().any(|term| term.1.iter().sum::<u32>() != f.degree()));
            Failure::at(source, ideal.place(mixed.unwrap_or(0), source), &error)
                .help("homogenise it with a new variable; the cones on which that has weight 0 are the ones asked for")
        }
        _ => error.into(),
    }
}
