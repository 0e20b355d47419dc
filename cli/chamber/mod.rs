//! The command `chamber`.

mod output;

use std::process::ExitCode;

use serde::{Deserialize, Serialize};
use zariski_algebra::polynomial::Order;
use zariski_dataflows::gitfan::chamber::{Answer, Class, Job};
use zariski_dataflows::{Error, Runtime};

use crate::arguments;
use crate::failure::Failure;
use crate::formats::{Document, Source, write_matrix, write_system, write_vector};
use crate::gitfan::{Input, class};
use crate::solving::{self, Problem, Question, Sink};
use crate::summary::{Summary, keys};

const ANTICANONICAL: [&str; 2] = ["anticanonical", "-K"];

#[derive(Serialize, Deserialize)]
pub struct Chamber {
    /// The lines that declare `Q`.
    grading: Vec<String>,
    /// Integers between commas; nothing for the anticanonical class.
    class: Option<String>,
    rays: bool,
    smooth: bool,
}

pub fn start(arguments: &arguments::Chamber) -> Result<ExitCode, Failure> {
    solving::start(&arguments.file, &arguments.run, |document| {
        let input = Input::without_group(document)?;
        let is_named = ANTICANONICAL.iter().any(|name| name.eq_ignore_ascii_case(arguments.at.trim()));
        let class = (!is_named).then(|| class::parse(&arguments.at, input.grading.len())).transpose()?;
        let question = Chamber {
            grading: write_matrix("Q", &input.grading).lines().map(str::to_owned).collect(),
            class: class.map(|class| write_vector(&class, ",")),
            rays: arguments.rays,
            smooth: arguments.smooth,
        };
        Ok((question, document.system(Some(Order::Grevlex))?))
    })
}

impl Chamber {
    fn job(&self, problem: &Problem) -> Result<Job, Failure> {
        let names = Vec::from_iter((1..=problem.names.len()).map(|i| format!("x{i}")));
        let text = write_system(&problem.system, &names, problem.context) + &self.grading.join("\n");
        let input = Input::without_group(&Document::parse(Source { name: "the manifest".to_owned(), text })?)?;
        let class = match &self.class {
            Some(text) => Class::Given(class::parse(text, input.grading.len())?),
            None => Class::Anticanonical(input.grading),
        };
        let mut job = Job::new(input.problem, class);
        job.rays = self.rays;
        job.smooth = self.smooth;
        Ok(job)
    }

    fn compute(&self, problem: &Problem, runtime: &mut Runtime<'_>) -> Result<Answer, Error> {
        self.job(problem).map_err(|_| Error::Internal("the stored grading does not fit the ideal".into()))?.run(runtime)
    }
}

impl Question for Chamber {
    const COMMAND: &str = "chamber";
    const FORMATS: &[&str] = &["txt", "jsonl", "json", "sing"];
    type Answer = Answer;

    fn prints_results(&self) -> bool {
        true
    }

    fn run(&self, problem: &Problem, runtime: &mut Runtime<'_>, sink: Option<&mut Sink>) -> Result<Answer, Error> {
        let answer = self.compute(problem, runtime)?;
        sink.map_or(Ok(()), |sink| self.write(problem, &answer, sink)).map(|()| answer)
    }

    fn parse(&self, problem: &Problem, source: Source) -> Result<Answer, Failure> {
        output::read_json(&source.text, &problem.names).ok_or_else(|| {
            Failure::at(&source, 0..0, "this is not the cone of a class").help("give the .jsonl file of the run")
        })
    }

    fn write(&self, problem: &Problem, answer: &Answer, sink: &mut Sink) -> Result<(), Error> {
        let names = sink.names(&problem.names);
        let text = match &*sink.format {
            "txt" => output::text(answer, &names),
            "sing" => output::singular(answer, &problem.system.characteristic, &names),
            _ => format!("{}\n", output::json(answer, &names)),
        };
        Ok(sink.file.write(text.as_bytes(), 1)?)
    }

    fn summarise(&self, problem: &Problem, answer: &Answer) -> Result<Summary, Failure> {
        let contracted = Vec::from_iter(answer.contracted.iter().map(|&variable| &*problem.names[variable]));
        Ok(keys([
            ("class", Some(output::numbers(&answer.class))),
            ("dimension", Some(answer.dimension.into())),
            ("lineality", Some(answer.lineality.len().into())),
            ("facets", Some(answer.facets.len().into())),
            ("rays", answer.rays.as_ref().map(|rays| rays.len().into())),
            ("minimal_faces", Some(answer.minimal_faces.len().into())),
            ("contracted", Some(contracted.into())),
            ("stable", Some(answer.stable.into())),
            ("free", Some(answer.free.into())),
            ("quasismooth", answer.quasismooth.map(Into::into)),
            ("fano", answer.fano.map(Into::into)),
            ("proof", Some("exact".into())),
        ]))
    }

    /// There is no certificate, so the answer is computed again.
    fn verify(
        &self,
        problem: &Problem,
        answer: &Answer,
        runtime: &mut Runtime<'_>,
    ) -> Result<Result<(), String>, Error> {
        let right = output::json(&self.compute(problem, runtime)?, &problem.names);
        let claimed = output::json(answer, &problem.names);
        let keys = right.as_object().into_iter().chain(claimed.as_object()).flat_map(|object| object.keys());
        Ok(match keys.into_iter().find(|&key| right[key] != claimed[key]) {
            Some(key) => Err(format!("its {key} should be {:.200}", right[key].to_string())),
            None => Ok(()),
        })
    }
}
