//! The question of smoothness: its run, its lines of results, and its summary.

use std::fmt;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use zariski_algebra::polynomial::write_polynomial;
use zariski_algebra::smooth::{Choice, Method, Scheme, Witness};
use zariski_algebra::text::{self, Source};
use zariski_storage::Journal;

use crate::commands::computation::{Sink, Tree};
use crate::commands::question::{Problem, Question};
use crate::commands::summary::{Summary, keys};
use crate::smooth::{self, Certificate, Entry};
use crate::{Error, Runtime};

/// The extensions that a file of results may have; the first is the default.
pub const FORMATS: &[&str] = &["jsonl"];

/// Whether a variety is smooth, which is always proved. It prints as a sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// Whether it is.
    pub smooth: bool,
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
            (None, Some(dimension)) => write!(formatter, "smooth of dimension {dimension}"),
            (None, None) => formatter.write_str("empty, and so smooth"),
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Smoothness {
    pub projective: bool,
    pub method: Method,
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
    fn scheme(&self, problem: &Problem) -> Result<Scheme, Error> {
        let scheme = if self.projective {
            Scheme::projective(&problem.input.system)?.ok()
        } else {
            Some(Scheme::affine(&problem.input.system)?)
        };
        scheme.ok_or_else(|| Error::Internal("the stored ideal is not homogeneous".into()))
    }
}

fn written(witness: &Witness, problem: &Problem) -> WrittenWitness {
    WrittenWitness {
        depth: witness.depth,
        ideal: witness.ideal.iter().map(|f| write_polynomial(&problem.input.names, f)).collect(),
    }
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
        smooth::run(runtime, &self.scheme(problem)?, (self.method, problem.seed), &mut found)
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
        let steps = smooth::steps(journal, &self.scheme(problem)?, self.method)?;
        Ok(Some(("Charts", steps.into_iter().map(label).collect())))
    }

    fn summarise(&self, problem: &Problem, certificate: &Certificate) -> Result<Summary, Error> {
        let witness = certificate.witness();
        let weights = self.scheme(problem)?.weights();
        let point = witness.and_then(|witness| witness.point(&problem.input.system.characteristic));
        Ok(keys([
            ("smooth", Some(witness.is_none().into())),
            ("dimension", Some(certificate.dimension().map_or(json!(-1), Value::from))),
            ("weights", weights.filter(|weights| weights.iter().any(|&weight| weight != 1)).map(Value::from)),
            ("witness", witness.map(|witness| written(witness, problem).ideal.into())),
            ("point", point.map(|point| point.iter().map(ToString::to_string).collect())),
            ("charts", Some(json!({"finished": certificate.entries.len(), "cancelled": certificate.cancelled}))),
            ("proof", Some("exact".into())),
        ]))
    }

    fn present(&self, problem: &Problem, certificate: Certificate, summary: Summary) -> Result<Answer, Error> {
        let witness = certificate.witness();
        Ok(Answer {
            smooth: witness.is_none(),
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
        Ok(smooth::verify(runtime, &self.scheme(problem)?, self.method, certificate)?.map_err(str::to_owned))
    }
}
