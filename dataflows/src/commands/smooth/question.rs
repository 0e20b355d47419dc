//! The question of smoothness: its run, its lines of results, and its summary.

use std::fmt;

use serde::{Deserialize, Serialize};
use serde_json::json;
use zariski_algebra::linear::Vector;
use zariski_algebra::smooth::{Choice, Method, Scheme, Witness, only_chamber};
use zariski_algebra::text::{self, NamedSystem, Source};
use zariski_storage::Journal;

use super::grading::Grading;
use super::summary;
use crate::commands::computation::{Sink, Tree};
use crate::commands::question::{Problem, Question};
use crate::commands::summary::Summary;
use crate::smooth::{self, Certificate, Entry, Stability};
use crate::{Error, Runtime, task};

/// The extensions that a file of results may have; the first is the default.
pub const FORMATS: &[&str] = &["jsonl"];

/// Whether a variety is smooth, which is always proved. It prints as a sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// Whether it is. Under a grading this is about the semistable locus, so it means quasismooth.
    pub smooth: bool,
    /// With weights or a grading `Q`: whether the quotient is smooth too, unless that is not known.
    pub quotient_smooth: Option<bool>,
    /// Its dimension, unless it is empty.
    pub dimension: Option<usize>,
    /// If it is singular: polynomials that have zeros, all of which are singular points.
    pub witness: Option<Vec<String>>,
    /// All keys.
    pub summary: Summary,
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.witness, self.dimension) {
            (Some(witness), _) => write!(formatter, "singular at the zeros of ({})", witness.join(", ")),
            (None, Some(dimension)) if self.quotient_smooth == Some(false) => {
                write!(formatter, "quasismooth of dimension {dimension}, with quotient singularities")
            }
            (None, Some(dimension)) => write!(formatter, "smooth of dimension {dimension}"),
            (None, None) => formatter.write_str("empty, and so smooth"),
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Smoothness {
    pub projective: bool,
    pub method: Method,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) grading: Option<Grading>,
}

/// A line of the results.
#[derive(Serialize, Deserialize)]
struct Line {
    chart: Vec<usize>,
    choice: Choice,
    charts: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    dimension: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    witness: Option<WrittenWitness>,
}

#[derive(Serialize, Deserialize)]
struct WrittenWitness {
    depth: usize,
    ideal: Vec<String>,
}

impl Smoothness {
    /// The rows of the declared grading, and the class.
    fn parts(&self) -> Result<Option<(Vec<Vector>, Vector)>, Error> {
        self.grading.as_ref().map(Grading::parts).transpose().map_err(misfit)
    }

    pub(super) fn scheme(&self, input: &NamedSystem) -> Result<Scheme, Error> {
        let extension = input.extension();
        let scheme = match self.parts()? {
            Some((rows, class)) => Some(Scheme::graded(&input.system, &extension, &rows, &class)?),
            None if self.projective => Scheme::projective_over(&input.system, &extension)?.ok(),
            None => Some(Scheme::affine_over(&input.system, &extension)?),
        };
        scheme.ok_or_else(|| Error::Internal("the stored ideal is not homogeneous".into()))
    }

    /// Refuses a class on a wall.
    fn check_class(&self, input: &NamedSystem, runtime: &mut Runtime<'_>) -> Result<(), Error> {
        match self.grading.as_ref().zip(self.parts()?) {
            Some((grading, (rows, class))) if only_chamber(&rows).as_ref() != Some(&class) => {
                task::run(runtime, Stability(grading.problem(input).map_err(misfit)?, class))
            }
            _ => Ok(()),
        }
    }
}

fn misfit(_: text::Error) -> Error {
    Error::Internal("the stored grading does not fit the ideal".into())
}

fn written(witness: &Witness, problem: &Problem) -> WrittenWitness {
    WrittenWitness { depth: witness.depth, ideal: summary::ideal(witness, &problem.input) }
}

fn write_entry(entry: &Entry, problem: &Problem, sink: &mut Sink) -> Result<(), Error> {
    let Entry { chart, choice, dimension, charts, witness } = entry.clone();
    let line = Line { chart, choice, charts, dimension, witness: witness.map(|witness| written(&witness, problem)) };
    Ok(sink.file.write(format!("{}\n", json!(line)).as_bytes(), 1)?)
}

impl Question for Smoothness {
    const COMMAND: &str = "smooth";
    const FORMATS: &[&str] = FORMATS;
    type Answer = Certificate;
    type Presented = Answer;

    fn prints_results(&self) -> bool {
        false
    }

    fn run(
        &self,
        problem: &Problem,
        runtime: &mut Runtime<'_>,
        mut sink: Option<&mut Sink>,
    ) -> Result<Certificate, Error> {
        let mut found = |entry: &Entry| sink.as_mut().map_or(Ok(()), |sink| write_entry(entry, problem, sink));
        let scheme = self.scheme(&problem.input)?;
        self.check_class(&problem.input, runtime)?;
        let mut certificate = smooth::run(runtime, &scheme, (self.method, problem.seed), &mut found)?;
        if self.grading.is_some() || scheme.weights().is_some_and(|weights| weights.iter().any(|&weight| weight != 1)) {
            let entry = smooth::quotient(runtime, &scheme, &certificate)?;
            found(&entry)?;
            certificate.entries.push(entry);
        }
        Ok(certificate)
    }

    fn parse(&self, problem: &Problem, source: Source) -> Result<Certificate, text::Error> {
        let mut certificate = Certificate::default();
        for (span, text) in source.lines() {
            let Line { chart, choice, charts, dimension, witness } = serde_json::from_str(text)
                .map_err(|cause| text::Error::at(&source, span.clone(), format!("this is no step: {cause}")))?;
            let read = |WrittenWitness { depth, ideal }| {
                let ideal = Source::new(&format!("the witness in {}", source.name()), ideal.join("\n"));
                problem.input.read_lines(&ideal).map(|lines| Witness { depth, ideal: lines.concat() })
            };
            certificate.entries.push(Entry {
                chart,
                choice,
                dimension,
                charts,
                witness: witness.map(read).transpose()?,
            });
        }
        Ok(certificate)
    }

    fn write(&self, problem: &Problem, certificate: &Certificate, sink: &mut Sink) -> Result<(), Error> {
        certificate.entries.iter().try_for_each(|entry| write_entry(entry, problem, sink))
    }

    fn tree(&self, problem: &Problem, journal: &Journal) -> Result<Option<(&'static str, Tree)>, Error> {
        let label = |Entry { chart, choice, dimension, charts, witness }| {
            let choice = json!(choice);
            let name = choice
                .as_str()
                .or_else(|| Some(choice.as_object()?.keys().next()?))
                .unwrap_or_default()
                .replace('_', " ");
            let ending =
                if let Some(Witness { .. }) = witness { ", singular".to_owned() } else { format!(", leaves {charts}") };
            (
                chart,
                name + &dimension.map_or(String::new(), |dimension: usize| format!(", dimension {dimension}"))
                    + &ending,
            )
        };
        let steps = smooth::steps(journal, &self.scheme(&problem.input)?, self.method)?;
        Ok(Some(("Charts", steps.into_iter().map(label).collect())))
    }

    fn summarise(&self, problem: &Problem, certificate: &Certificate) -> Result<Summary, Error> {
        Ok(summary::summarise(certificate, &self.scheme(&problem.input)?, self.parts()?, &problem.input))
    }

    fn present(&self, problem: &Problem, certificate: Certificate, summary: Summary) -> Result<Answer, Error> {
        let witness = certificate.witness();
        Ok(Answer {
            smooth: witness.is_none(),
            quotient_smooth: certificate.quotient().and_then(summary::is_smooth),
            dimension: certificate.dimension(),
            witness: witness.map(|witness| written(witness, problem).ideal),
            summary,
        })
    }

    fn verify(
        &self,
        problem: &Problem,
        certificate: &Certificate,
        runtime: &mut Runtime<'_>,
    ) -> Result<Result<(), String>, Error> {
        self.check_class(&problem.input, runtime)?;
        Ok(smooth::verify(runtime, &self.scheme(&problem.input)?, self.method, certificate)?.map_err(str::to_owned))
    }
}
