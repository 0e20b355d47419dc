//! The question of one class: its run and its summary.

use std::fmt;

use serde::{Deserialize, Serialize};
use zariski_algebra::linear::Vector;
use zariski_algebra::text::{self, Document, GitInput, Source, read_class, write};

use super::output;
use crate::commands::computation::{Sink, stored_source};
use crate::commands::question::{Problem, Question};
use crate::commands::summary::{Summary, keys};
use crate::gitfan::chamber::{Answer as Cone, Class, Job};
use crate::{Error, Runtime};

/// The extensions that a file of results may have; the first is the default.
pub const FORMATS: &[&str] = &["txt", "jsonl", "json", "sing"];

/// The GIT cone of a class and its quotient. All lists are sorted. It prints as those lists, each with a heading.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// The class.
    pub class: Vector,
    /// The dimension of the cone.
    pub dimension: usize,
    /// The inner normals of its facets.
    pub facets: Vec<Vector>,
    /// A basis of the forms that vanish on it.
    pub equations: Vec<Vector>,
    /// A basis of the largest linear space in it.
    pub lineality: Vec<Vector>,
    /// Its rays modulo that space, if they were wanted.
    pub rays: Option<Vec<Vector>>,
    /// The minimal a-faces whose cone contains the class.
    pub minimal_faces: Vec<Vec<String>>,
    /// The variables that all those have.
    pub contracted: Vec<String>,
    /// Whether the quotient is geometric, with finite stabilisers.
    pub stable: bool,
    /// Whether the torus acts freely.
    pub free: bool,
    /// Whether the semistable locus is smooth, if that was wanted.
    pub quasismooth: Option<bool>,
    /// For the anticanonical class: whether it is ample on a variety with this Cox ring.
    pub fano: Option<bool>,
    /// All keys.
    pub summary: Summary,
    text: String,
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Chamber {
    /// The lines that declare `Q`.
    pub grading: Vec<String>,
    /// Integers between commas; nothing for the anticanonical class.
    pub class: Option<String>,
    pub rays: bool,
    pub smooth: bool,
}

impl Chamber {
    fn job(&self, problem: &Problem) -> Result<Job, text::Error> {
        let text = write::numbered_system(&problem.input) + &self.grading.join("\n");
        let input = GitInput::read(&Document::parse(stored_source(text))?, false)?;
        let class = match &self.class {
            Some(text) => Class::Given(read_class(text, input.grading.len())?),
            None => Class::Anticanonical(input.grading),
        };
        let mut job = Job::new(input.problem, class);
        job.rays = self.rays;
        job.smooth = self.smooth;
        Ok(job)
    }

    fn compute(&self, problem: &Problem, runtime: &mut Runtime<'_>) -> Result<Cone, Error> {
        self.job(problem).map_err(|_| Error::Internal("the stored grading does not fit the ideal".into()))?.run(runtime)
    }
}

impl Question for Chamber {
    const COMMAND: &str = "chamber";
    const FORMATS: &[&str] = FORMATS;
    type Answer = Cone;
    type Presented = Answer;

    fn prints_results(&self) -> bool {
        true
    }

    fn run(&self, problem: &Problem, runtime: &mut Runtime<'_>, sink: Option<&mut Sink>) -> Result<Cone, Error> {
        let answer = self.compute(problem, runtime)?;
        sink.map_or(Ok(()), |sink| self.write(problem, &answer, sink)).map(|()| answer)
    }

    fn parse(&self, problem: &Problem, source: Source) -> Result<Cone, text::Error> {
        output::read_json(source.text(), &problem.input.names).ok_or_else(|| {
            text::Error::at(&source, 0..0, "this is not the cone of a class").help("give the .jsonl file of the run")
        })
    }

    fn write(&self, problem: &Problem, answer: &Cone, sink: &mut Sink) -> Result<(), Error> {
        let names = sink.language().names(&problem.input.names);
        let text = match &*sink.format {
            "txt" => output::text(answer, &names),
            "sing" => output::singular(answer, &problem.input, &names),
            _ => format!("{}\n", output::json(answer, &names)),
        };
        Ok(sink.file.write(text.as_bytes(), 1)?)
    }

    fn summarise(&self, problem: &Problem, answer: &Cone) -> Result<Summary, Error> {
        let contracted = Vec::from_iter(answer.contracted.iter().map(|&variable| &*problem.input.names[variable]));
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

    fn present(&self, problem: &Problem, cone: Cone, summary: Summary) -> Result<Answer, Error> {
        let names = &problem.input.names;
        let name = |variable: usize| names[variable].clone();
        Ok(Answer {
            text: output::text(&cone, names),
            class: cone.class,
            dimension: cone.dimension,
            facets: cone.facets,
            equations: cone.equations,
            lineality: cone.lineality,
            rays: cone.rays,
            minimal_faces: cone.minimal_faces.iter().map(|face| face.iter().map(name).collect()).collect(),
            contracted: cone.contracted.into_iter().map(name).collect(),
            stable: cone.stable,
            free: cone.free,
            quasismooth: cone.quasismooth,
            fano: cone.fano,
            summary,
        })
    }

    /// There is no certificate, so the answer is computed again.
    fn verify(&self, problem: &Problem, answer: &Cone, runtime: &mut Runtime<'_>) -> Result<Result<(), String>, Error> {
        let right = output::json(&self.compute(problem, runtime)?, &problem.input.names);
        let claimed = output::json(answer, &problem.input.names);
        let keys = right.as_object().into_iter().chain(claimed.as_object()).flat_map(|object| object.keys());
        Ok(match keys.into_iter().find(|&key| right[key] != claimed[key]) {
            Some(key) => Err(format!("its {key} should be {:.200}", right[key].to_string())),
            None => Ok(()),
        })
    }
}
