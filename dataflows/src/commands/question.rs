//! The computation of every command that asks a question of one polynomial system.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use zariski_algebra::text::write::{self, Format};
use zariski_algebra::text::{self, NamedOrder, NamedSystem, Source};
use zariski_storage::{Journal, Manifest, RunDirectory};

use super::call::serve;
use super::computation::{
    Computation, Delivery, Request, Sealed, Sink, Tree, lines_of, stored_document, stored_problem,
};
use super::error;
use super::summary::{Summary, keys, status};
use crate::fans::Details;
use crate::{Error, Runtime, kept};

/// A system, and the seed of the random choices for it.
pub struct Problem {
    pub input: NamedSystem,
    pub seed: u64,
}

/// What is asked of a system. It is stored in the manifest.
pub trait Question: Serialize + DeserializeOwned + 'static {
    const COMMAND: &str;
    /// The extensions that a file of results may have; the first is the default.
    const FORMATS: &[&str];
    /// As the journal keeps it.
    type Answer: Serialize + DeserializeOwned;
    /// As a caller gets it.
    type Presented;

    /// Whether the results are the answer, and the summary only describes them.
    fn prints_results(&self) -> bool;
    /// Whether the results are lists of polynomials, if the input is one.
    fn has_only_polynomials(&self) -> bool {
        true
    }
    /// Does what the journal lacks, and writes all results to the empty `sink`.
    fn run(&self, problem: &Problem, runtime: &mut Runtime<'_>, sink: Option<&mut Sink>)
    -> Result<Self::Answer, Error>;
    /// An answer from a file of results.
    fn parse(&self, problem: &Problem, source: Source) -> Result<Self::Answer, text::Error>;
    fn write(&self, problem: &Problem, answer: &Self::Answer, sink: &mut Sink) -> Result<(), Error>;
    /// Writes what [`Question::run`] wrote, in its order, so that a finished run leaves its file as it is.
    fn rewrite(&self, problem: &Problem, answer: &Self::Answer, _: &Journal, sink: &mut Sink) -> Result<(), Error> {
        self.write(problem, answer, sink)
    }
    fn summarise(&self, problem: &Problem, answer: &Self::Answer) -> Result<Summary, Error>;
    fn present(&self, problem: &Problem, answer: Self::Answer, summary: Summary) -> Result<Self::Presented, Error>;
    /// For a report: what a finished, stopped or live run has found.
    fn tree(&self, _problem: &Problem, _journal: &Journal) -> Result<Option<(&'static str, Tree)>, Error> {
        Ok(None)
    }
    /// Proves an answer, or tells its fault.
    fn verify(
        &self,
        problem: &Problem,
        answer: &Self::Answer,
        runtime: &mut Runtime<'_>,
    ) -> Result<Result<(), String>, Error>;
}

#[derive(Serialize, Deserialize)]
struct Specification<Q> {
    /// The lines of a file of declarations, with the variables renamed.
    declarations: Vec<String>,
    question: Q,
}

struct Inquiry<Q: Question> {
    question: Q,
    problem: Problem,
    /// The choices follow from the problem too, so no input can be built against a known list of primes.
    salt: u64,
    answer: Option<Q::Answer>,
    is_verified: bool,
}

fn manifest_of<Q: Question>(question: &Q, input: &NamedSystem) -> Manifest {
    let declarations = lines_of(&write::numbered_system(input));
    Manifest::new(Q::COMMAND, json!(Specification { declarations, question }), Value::Null)
}

pub fn request<Q: Question>(question: Q, input: NamedSystem, seed: u64) -> Request {
    let manifest = manifest_of(&question, &input);
    Request { computation: Box::new(Inquiry::new(question, input, &manifest, seed)), manifest }
}

/// The whole of a command's one call, after its reading.
pub fn ask<Q: Question>(
    question: Q,
    input: NamedSystem,
    seed: u64,
    runtime: &mut Runtime<'_>,
) -> Result<Q::Presented, error::Error> {
    let manifest = manifest_of(&question, &input);
    serve(runtime, &manifest)?;
    let inquiry = Inquiry::new(question, input, &manifest, seed);
    let answer = inquiry.question.run(&inquiry.problem, runtime, None)?;
    let summary = inquiry.summarise(Some(&answer))?;
    Ok(inquiry.question.present(&inquiry.problem, answer, summary)?)
}

pub fn restore<Q: Question>(
    directory: &RunDirectory,
    variables: &[String],
) -> Result<Box<dyn Computation>, text::Error> {
    let Specification::<Q> { declarations, question } = stored_problem(directory)?;
    let mut input = stored_document(&declarations)?.system(NamedOrder::Ring)?;
    if variables.len() != input.names.len() {
        let place = directory.path().display();
        return Err(text::Error::new(format!("the manifest in {place} has the wrong number of names")));
    }
    input.names = variables.to_vec();
    Ok(Box::new(Inquiry::new(question, input, directory.manifest(), 0)))
}

impl<Q: Question> Inquiry<Q> {
    fn new(question: Q, input: NamedSystem, manifest: &Manifest, seed: u64) -> Self {
        let salt = manifest.hash.get(..16).and_then(|digits| u64::from_str_radix(digits, 16).ok()).unwrap_or(0);
        Inquiry { question, problem: Problem { input, seed: seed ^ salt }, salt, answer: None, is_verified: false }
    }

    fn summarise(&self, answer: Option<&Q::Answer>) -> Result<Summary, Error> {
        let mut summary = keys([("status", Some(status(answer.is_some())))]);
        if let Some(answer) = answer {
            summary.extend(self.question.summarise(&self.problem, answer)?);
        }
        if self.is_verified {
            summary.insert("proof".into(), "exact".into());
            summary.shift_remove("proof_note");
        }
        Ok(summary)
    }
}

impl<Q: Question> Sealed for Inquiry<Q> {}

impl<Q: Question> Computation for Inquiry<Q> {
    fn variables(&self) -> &[String] {
        &self.problem.input.names
    }

    fn formats(&self) -> &'static [&'static str] {
        Q::FORMATS
    }

    fn delivery(&self) -> Delivery {
        if self.question.prints_results() { Delivery::Printed } else { Delivery::Dropped }
    }

    fn admits(&self, format: &str) -> Result<(), error::Error> {
        Ok(Format::of_extension(format).admits(&self.problem.input, self.question.has_only_polynomials())?)
    }

    fn configure(&mut self, _: Details, seed: u64) -> Result<(), error::Error> {
        self.problem.seed = seed ^ self.salt;
        Ok(())
    }

    fn run(&mut self, runtime: &mut Runtime<'_>, mut sink: Option<&mut Sink>, is_kept: bool) -> Result<(), Error> {
        let Inquiry { question, problem, .. } = &*self;
        if let Some(sink) = &mut sink {
            sink.file.clear()?;
        }
        let answer = match kept(runtime.journal())? {
            Some(answer) => {
                if let Some(sink) = &mut sink {
                    question.rewrite(problem, &answer, runtime.journal(), sink)?;
                }
                answer
            }
            None => question.run(problem, runtime, sink.as_deref_mut())?,
        };
        if is_kept {
            runtime.keep(&answer)?;
        }
        if let Some(sink) = sink {
            sink.deliver()?;
            if sink.file.has_unread() {
                runtime.keep(&answer)?;
            }
        }
        self.answer = Some(answer);
        Ok(())
    }

    fn load(&mut self, journal: &Journal) -> Result<(), error::Error> {
        self.answer = kept(journal)?;
        self.is_verified = false;
        Ok(())
    }

    fn is_complete(&self) -> bool {
        self.answer.is_some()
    }

    fn summary(&self) -> Result<Summary, error::Error> {
        Ok(self.summarise(self.answer.as_ref())?)
    }

    fn export(&self, _: &Journal, sink: &mut Sink) -> Result<(), error::Error> {
        let Some(answer) = &self.answer else { return Ok(()) };
        sink.file.clear()?;
        self.question.write(&self.problem, answer, sink)?;
        Ok(sink.deliver()?)
    }

    fn tree(&self, journal: &Journal) -> Result<Option<(&'static str, Tree)>, error::Error> {
        Ok(self.question.tree(&self.problem, journal)?)
    }

    fn claim(&mut self, results: Source) -> Result<(), error::Error> {
        self.answer = Some(self.question.parse(&self.problem, results)?);
        self.is_verified = false;
        Ok(())
    }

    fn verify(
        &mut self,
        runtime: &mut Runtime<'_>,
        _: &Journal,
        _: Option<usize>,
    ) -> Result<Result<(), String>, Error> {
        let Some(answer) = &self.answer else { return Ok(Err("there is none yet".to_owned())) };
        let verdict = self.question.verify(&self.problem, answer, runtime)?;
        self.is_verified = verdict.is_ok();
        Ok(verdict)
    }
}
