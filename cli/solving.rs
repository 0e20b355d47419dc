//! What the commands on one polynomial system share: the manifest, resuming, results, exporting and verifying.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use zariski_algebra::f4::System;
use zariski_dataflows::{Error, Runtime, kept};
use zariski_storage::{Journal, Manifest, ResultFile, RunDirectory};

use crate::arguments::{Export, Resume, Run, Verify};
use crate::destination::{check_format, deliver, notice_damage, open_export};
use crate::failure::Failure;
use crate::formats::{Context, Document, Source, macaulay2, singular, write_system};
use crate::invocation::{
    INCOMPLETE, Invocation, absolute, how_to_resume, refuse_damage, reject, resumed, stored, to_json, withdraw,
};
use crate::report::Figure;
use crate::summary::{Summary, describe};
use crate::terminal::{announce, quoted};

/// A system with the names of its variables.
pub struct Problem {
    pub system: System,
    pub names: Vec<String>,
    pub context: Context,
    pub seed: u64,
}

/// A file of results.
pub struct Sink {
    pub file: ResultFile,
    /// Its extension, in lower case.
    pub format: String,
    /// Those that may help to write it.
    pub threads: usize,
}

/// What is asked of a system. It is stored in the manifest.
pub trait Question: Serialize + DeserializeOwned {
    const COMMAND: &str;
    /// The extensions that `-o` may have; the first is the default.
    const FORMATS: &[&str];
    type Answer: Serialize + DeserializeOwned;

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
    fn parse(&self, problem: &Problem, source: Source) -> Result<Self::Answer, Failure>;
    fn write(&self, problem: &Problem, answer: &Self::Answer, sink: &mut Sink) -> Result<(), Error>;
    /// Writes what [`Question::run`] wrote, in its order, so that a finished run leaves its file as it is.
    fn rewrite(&self, problem: &Problem, answer: &Self::Answer, _: &Journal, sink: &mut Sink) -> Result<(), Error> {
        self.write(problem, answer, sink)
    }
    fn summarise(&self, problem: &Problem, answer: &Self::Answer) -> Result<Summary, Failure>;
    /// For a report: what a finished, stopped or live run has found.
    fn figure(&self, _problem: &Problem, _journal: &Journal) -> Result<Option<Figure>, Error> {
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

/// What the last command asked to be told, so that `resume` tells the same.
#[derive(Serialize, Deserialize)]
struct Settings {
    variables: Vec<String>,
    output: Option<PathBuf>,
    json: bool,
    seed: u64,
    /// Whether we chose the run directory, and remove it once the results are written.
    temporary: bool,
}

impl Problem {
    fn new((system, context): (System, Context), settings: &Settings, manifest: &Manifest) -> Problem {
        // The choices follow from the problem too, so no input can be built against a known list of primes.
        let salt = manifest.hash.get(..16).and_then(|digits| u64::from_str_radix(digits, 16).ok());
        Problem { system, names: settings.variables.clone(), context, seed: settings.seed ^ salt.unwrap_or(0) }
    }

    /// Refuses a format in which the answer cannot be written.
    fn admits(&self, question: &impl Question, format: &str) -> Result<(), Failure> {
        let is_plain =
            self.context.module.rank + self.context.parameters == 0 && self.system.algebra.relations.is_none();
        if format == "m2" && !(is_plain && question.has_only_polynomials()) {
            let cause = "we write only ideals of commutative rings without parameters for Macaulay2";
            return Err(Failure::input(cause).help("write a .txt, .jsonl or .sing file"));
        }
        macaulay2::admits(&self.system.characteristic, format)
    }
}

fn recall<Q: Question>(directory: &RunDirectory) -> Result<(Q, (System, Context), Settings), Failure> {
    read_manifest(directory, stored(directory)?)
}

fn read_manifest<Q: Question>(
    directory: &RunDirectory,
    (Specification { declarations, question }, settings): (Specification<Q>, Settings),
) -> Result<(Q, (System, Context), Settings), Failure> {
    let document = Document::parse(Source { name: "the manifest".to_owned(), text: declarations.join("\n") })?;
    let system = document.any_system(None)?;
    if settings.variables.len() != system.variables {
        let place = directory.path().display();
        return Err(Failure::input(format!("the manifest in {place} has the wrong number of names")));
    }
    Ok((question, (system, document.generators()?.context), settings))
}

fn recall_answer<Q: Question>(
    directory: &RunDirectory,
    journal: &Journal,
) -> Result<(Q, Problem, Option<Q::Answer>), Failure> {
    let (question, system, settings) = recall::<Q>(directory)?;
    let problem = Problem::new(system, &settings, directory.manifest());
    Ok((question, problem, kept(journal)?))
}

fn format_of<Q: Question>(path: Option<&Path>) -> String {
    path.and_then(Path::extension).map_or(Q::FORMATS[0].into(), |extension| extension.to_string_lossy().to_lowercase())
}

impl Sink {
    fn new(file: ResultFile, format: String, threads: Option<usize>) -> Sink {
        let threads = threads.or_else(|| std::thread::available_parallelism().ok().map(usize::from)).unwrap_or(1);
        Sink { file, format, threads }
    }

    /// The names of the variables as the file's system can read them.
    pub fn names(&self, names: &[String]) -> Vec<String> {
        match &*self.format {
            "m2" => macaulay2::names(names),
            "sing" => singular::names(names),
            _ => names.to_vec(),
        }
    }
}

/// Begins a run, or goes on with the same one. `read` gives the question and its system from the input.
pub fn start<Q: Question>(
    input: &Path,
    flags: &Run,
    read: impl FnOnce(&Document) -> Result<(Q, System), Failure>,
) -> Result<ExitCode, Failure> {
    let invocation = begin::<Q>(flags)?;
    let document = Document::read(input)?;
    let (question, system) = read(&document)?;
    pose(&invocation, flags, input, document, question, system)
}

pub fn begin<Q: Question>(flags: &Run) -> Result<Invocation<'_>, Failure> {
    Invocation::begin(flags, Q::FORMATS)
}

/// The rest of [`start`], for a command that must read its input to know its question.
pub fn pose<Q: Question>(
    invocation: &Invocation<'_>,
    flags: &Run,
    input: &Path,
    document: Document,
    question: Q,
    system: System,
) -> Result<ExitCode, Failure> {
    let names = Vec::from_iter((1..=system.variables).map(|i| format!("x{i}")));
    let context = document.generators()?.context;
    let declarations = write_system(&system, &names, context).lines().map(str::to_owned).collect();
    let settings = Settings {
        variables: document.generators()?.names.clone(),
        output: absolute(flags.output.as_deref())?,
        json: flags.json,
        seed: flags.seed.unwrap_or(0),
        temporary: flags.run_dir.is_none(),
    };
    drop(document);
    let manifest =
        Manifest::new(Q::COMMAND, json!(Specification { declarations, question: &question }), to_json(&settings)?);
    let problem = Problem::new((system, context), &settings, &manifest);
    problem.admits(&question, &format_of::<Q>(settings.output.as_deref()))?;
    let directory = invocation.claim(flags.run_dir.as_deref(), manifest, &[input.to_owned()])?;
    compute(invocation, directory, &question, &problem, &settings)
}

pub fn resume<Q: Question>(arguments: &Resume, found: &RunDirectory) -> Result<ExitCode, Failure> {
    let invocation = Invocation::begin(&arguments.run, Q::FORMATS)?;
    let (question, system, mut settings) = read_manifest::<Q>(found, resumed(found, &arguments.run)?)?;
    settings.json |= arguments.run.json;
    settings.seed = arguments.run.seed.unwrap_or(settings.seed);
    settings.output = absolute(arguments.run.output.as_deref())?.or(settings.output);
    let manifest = found.manifest().clone();
    let problem = Problem::new(system, &settings, &manifest);
    problem.admits(&question, &format_of::<Q>(settings.output.as_deref()))?;
    compute(&invocation, invocation.claim(Some(found.path()), manifest, &[])?, &question, &problem, &settings)
}

fn summary_of<Q: Question>(question: &Q, problem: &Problem, answer: Option<&Q::Answer>) -> Result<Summary, Failure> {
    let mut summary = Summary::from_iter([("status".into(), json!(answer.map_or("incomplete", |_| "complete")))]);
    summary.extend(answer.map(|answer| question.summarise(problem, answer)).transpose()?.into_iter().flatten());
    Ok(summary)
}

fn compute<Q: Question>(
    invocation: &Invocation<'_>,
    mut directory: RunDirectory,
    question: &Q,
    problem: &Problem,
    settings: &Settings,
) -> Result<ExitCode, Failure> {
    let path = settings.output.as_deref();
    let mut found = None;
    let printed = question.prints_results() && path.is_none() && !settings.json;
    let file = match invocation.adopt(&mut directory, settings, path) {
        Ok(None) if printed => Some(ResultFile::standard_output()?),
        Ok(file) => file,
        Err(failure) => return Err(withdraw(directory, failure)),
    };
    let mut sink = file.map(|file| Sink::new(file, format_of::<Q>(path), invocation.threads()));
    let mut delivered = sink.is_some() || !question.prints_results();
    let outcome = invocation.compute(&directory, |runtime| {
        if let Some(Sink { file, .. }) = &mut sink {
            // The file may have results that the journal has lost.
            if runtime.journal().discarded() > 0 {
                file.guard();
            }
            file.clear()?;
        }
        let answer = match kept(runtime.journal())? {
            Some(answer) => {
                let rewrite = |sink| question.rewrite(problem, &answer, runtime.journal(), sink);
                sink.as_mut().map_or(Ok(()), rewrite).map(|()| answer)
            }
            None => question.run(problem, runtime, sink.as_mut()),
        }?;
        if !(delivered && settings.temporary) {
            runtime.keep(&answer)?;
        }
        if let Some(Sink { file, .. }) = &mut sink {
            deliver(file)?;
            if file.has_unread() {
                delivered = false;
                runtime.keep(&answer)?;
            }
        }
        found = Some(answer);
        Ok(())
    });
    if let Err(Error::Algebra(error)) = outcome {
        return Err(reject(directory, error.into()));
    }
    let statistics = outcome.map_err(|error| Failure::from(error).help(how_to_resume(&directory)))?;
    let mut summary = summary_of(question, problem, found.as_ref())?;
    invocation.summarise(&statistics, &mut summary);
    if !(found.is_some() && delivered && settings.temporary) {
        summary.insert("run_dir".into(), directory.path().to_string_lossy().into());
    }
    match (settings.json, printed) {
        (true, _) => announce(&format!("{}\n", Value::Object(summary)), found.is_some())?,
        (false, false) => announce(&describe(&summary), found.is_some())?,
        (false, true) => tracing::warn!("{}", describe(&summary).trim_end()),
    }
    invocation.conclude(directory, found.is_some(), settings.temporary, delivered)
}

/// The summary of what `journal` holds.
pub fn stored_summary<Q: Question>(directory: &RunDirectory, journal: &Journal) -> Result<Summary, Failure> {
    let (question, problem, found) = recall_answer::<Q>(directory, journal)?;
    summary_of(&question, &problem, found.as_ref())
}

pub fn figures<Q: Question>(
    directory: &RunDirectory,
    journal: &Journal,
    at: Option<&str>,
) -> Result<Vec<Figure>, Failure> {
    if at.is_some() {
        return Err(crate::report::no_class());
    }
    let (question, system, settings) = recall::<Q>(directory)?;
    Ok(Vec::from_iter(question.figure(&Problem::new(system, &settings, directory.manifest()), journal)?))
}

pub fn export<Q: Question>(arguments: &Export, directory: &RunDirectory) -> Result<ExitCode, Failure> {
    let path = arguments.output.as_deref().filter(|path| *path != Path::new("-"));
    let named = arguments.format.as_ref().map(|format| PathBuf::from(format!("results.{format}")));
    named.as_deref().or(path).map_or(Ok(()), |path| check_format(path, Q::FORMATS))?;
    let format = format_of::<Q>(named.as_deref().or(path));
    let journal = directory.journal()?;
    let is_damaged = notice_damage(directory, &journal)?;
    let (question, problem, found) = recall_answer::<Q>(directory, &journal)?;
    problem.admits(&question, &format)?;
    if let Some(found) = &found {
        let mut sink = Sink::new(open_export(path, directory, is_damaged)?, format, arguments.threads);
        sink.file.clear()?;
        question.write(&problem, found, &mut sink)?;
        deliver(&mut sink.file)?;
    } else {
        tracing::warn!("the run has no answer yet; {}", how_to_resume(directory));
    }
    if arguments.json {
        announce(&format!("{}\n", Value::Object(summary_of(&question, &problem, found.as_ref())?)), found.is_some())?;
    }
    Ok(if found.is_some() { ExitCode::SUCCESS } else { INCOMPLETE.into() })
}

/// Proves the answer of a run, or the one in a file. The run's own directory is only read.
pub fn verify<Q: Question>(arguments: &Verify, directory: &RunDirectory) -> Result<ExitCode, Failure> {
    let invocation = Invocation::begin(&arguments.run, Q::FORMATS)?;
    let journal = directory.journal()?;
    let (question, mut problem, stored) = recall_answer::<Q>(directory, &journal)?;
    let place = quoted(arguments.results.as_deref().unwrap_or(directory.path()));
    let claimed = match (&arguments.results, stored) {
        (Some(path), _) => question.parse(&problem, Source::read(path)?)?,
        (None, stored) => {
            refuse_damage(directory, &journal)?;
            stored.ok_or_else(|| {
                Failure::run_time(format!("{place} has no answer to verify")).help(how_to_resume(directory))
            })?
        }
    };
    problem.seed ^= arguments.run.seed.unwrap_or(0);
    let (verdict, mut summary) =
        invocation.verify(directory, |runtime| question.verify(&problem, &claimed, runtime))?;
    let Some(verdict) = verdict else { return invocation.conclude_verification(summary, None) };
    verdict.map_err(|fault| Failure::run_time(format!("the answer in {place} is wrong: {fault}")))?;
    summary.extend(question.summarise(&problem, &claimed)?);
    invocation.conclude_verification(summary, Some(("exact", None)))
}
