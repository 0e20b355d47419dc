//! The command `smooth`.

use std::process::ExitCode;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use zariski_algebra::polynomial::Order;
use zariski_algebra::smooth::{Choice, Method, Scheme, Witness};
use zariski_dataflows::smooth::{self, Certificate, Entry};
use zariski_dataflows::{Error, Runtime};
use zariski_storage::Journal;

use crate::arguments::{Smooth, SmoothMethod};
use crate::failure::Failure;
use crate::formats::{Source, read_lines, write_polynomial};
use crate::report::Figure;
use crate::report::tree::{self, Tree};
use crate::solving::{self, Problem, Question, Sink};
use crate::summary::{Summary, keys};

/// The paper's best.
const DEFAULT_CODIMENSION: usize = 2;

#[derive(Serialize, Deserialize)]
pub struct Smoothness {
    projective: bool,
    method: Method,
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

pub fn start(arguments: &Smooth) -> Result<ExitCode, Failure> {
    let method = match (arguments.method, arguments.codim) {
        (None, None) | (Some(SmoothMethod::Auto), _) => Method::Auto,
        (Some(SmoothMethod::Jacobian), _) => Method::Jacobian,
        (_, codimension) => Method::Hybrid(codimension.unwrap_or(DEFAULT_CODIMENSION)),
    };
    solving::start(&arguments.file, &arguments.run, |document| {
        let input = document.ideal()?;
        // Only its weights matter, so any order will do.
        let system = document.system(Some(input.order.clone().unwrap_or(Order::Grevlex)))?;
        if arguments.projective
            && let Err(index) = Scheme::projective(&system)?
        {
            let span = input.place(index, &document.source);
            let others = if index == 0 { "" } else { " together with those before it" };
            let cause = format!("no positive weights make generator {} homogeneous{others}", index + 1);
            return Err(Failure::at(&document.source, span, cause).help("without --projective, the variety is affine"));
        }
        Ok((Smoothness { projective: arguments.projective, method }, system))
    })
}

impl Smoothness {
    fn scheme(&self, problem: &Problem) -> Result<Scheme, Error> {
        let scheme = if self.projective {
            Scheme::projective(&problem.system)?.ok()
        } else {
            Some(Scheme::affine(&problem.system)?)
        };
        scheme.ok_or_else(|| Error::Internal("the stored ideal is not homogeneous".into()))
    }
}

fn written(witness: &Witness, problem: &Problem) -> WrittenWitness {
    WrittenWitness {
        depth: witness.depth,
        ideal: witness.ideal.iter().map(|f| write_polynomial(&problem.names, f)).collect(),
    }
}

fn write_entry(entry: &Entry, problem: &Problem, sink: &mut Sink) -> Result<(), Error> {
    let Entry { chart, choice, dimension, charts, witness } = entry.clone();
    let line = Line { chart, choice, charts, dimension, witness: witness.map(|witness| written(&witness, problem)) };
    Ok(sink.file.write(format!("{}\n", json!(line)).as_bytes(), 1)?)
}

impl Question for Smoothness {
    const COMMAND: &str = "smooth";
    const FORMATS: &[&str] = &["jsonl"];
    type Answer = Certificate;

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

    fn parse(&self, problem: &Problem, source: Source) -> Result<Certificate, Failure> {
        let mut certificate = Certificate::default();
        for (span, text) in source.lines() {
            let Line { chart, choice, charts, dimension, witness } = serde_json::from_str(text)
                .map_err(|cause| Failure::at(&source, span.clone(), format!("this is no step: {cause}")))?;
            let read = |WrittenWitness { depth, ideal }| {
                let ideal = Source { name: format!("the witness in {}", source.name), text: ideal.join("\n") };
                read_lines(&ideal, &problem.system.characteristic, &problem.names)
                    .map(|lines| Witness { depth, ideal: lines.concat() })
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

    fn figure(&self, problem: &Problem, journal: &Journal) -> Result<Option<Figure>, Error> {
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
        Ok(tree::figure("Charts", &Tree::from_iter(steps.into_iter().map(label))))
    }

    fn summarise(&self, problem: &Problem, certificate: &Certificate) -> Result<Summary, Failure> {
        let witness = certificate.witness();
        let weights = self.scheme(problem)?.weights();
        let point = witness.and_then(|witness| witness.point(&problem.system.characteristic));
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

    fn verify(
        &self,
        problem: &Problem,
        certificate: &Certificate,
        runtime: &mut Runtime<'_>,
    ) -> Result<Result<(), String>, Error> {
        Ok(smooth::verify(runtime, &self.scheme(problem)?, self.method, certificate)?.map_err(str::to_owned))
    }
}
