//! What the commands for fans share: running, resuming, exporting and verifying.

mod export;
mod summary;
mod systems;
pub mod weights;

use std::path::PathBuf;
use std::process::ExitCode;

pub use export::export;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use zariski_dataflows::Error;
use zariski_dataflows::fans::{Claims, Details, Job, Stored};
use zariski_storage::{Journal, Manifest, ResultFile, RunDirectory};

use self::summary::summarise;
use crate::arguments::{self, Counts, Resume, Run, Verify};
use crate::destination::deliver;
use crate::failure::Failure;
use crate::formats::Source;
use crate::invocation::{
    Invocation, absolute, how_to_resume, refuse_damage, reject, resumed, stored, to_json, withdraw,
};
use crate::report::{self, Figure};
use crate::summary::{Summary, describe, is_complete};
use crate::terminal::{announce, quoted};

/// The extensions that `-o` may have: the stream, and then those that are written when the fan is complete.
pub const FORMATS: [&str; 8] = ["jsonl", "ndjson", "sing", "gfan", "fan", "json", "poly", "dot"];

/// A fan as the manifest keeps it.
pub trait Specification: Serialize + DeserializeOwned {
    /// `names` are the user's for the variables.
    fn job(&self, names: &[String]) -> Result<Job, Failure>;

    /// What the user has asked us to take for granted.
    fn assumptions(&self) -> Vec<&'static str> {
        Vec::new()
    }

    /// What is said to the user if the run proves large.
    fn advice(&self) -> Option<&'static str> {
        None
    }

    /// Refuses counts that cannot be made.
    fn admits(&self, counts: Counts) -> Result<(), Failure> {
        if counts.walls || counts.f_vector {
            return Err(Failure::input("--walls and --f-vector are for runs of gitfan"));
        }
        Ok(())
    }

    /// Writes the files that are due after each invocation, other than the results.
    fn save(_job: &Job, _settings: &Settings, _fan: &Stored) -> Result<(), Failure> {
        Ok(())
    }
}

/// What the last command asked to be told, so that `resume` tells the same.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    variables: Vec<String>,
    output: Option<PathBuf>,
    pub save_orbit_cones: Option<PathBuf>,
    facets: bool,
    rays: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    walls: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    f_vector: bool,
    expand: bool,
    json: bool,
    /// Whether we chose the run directory, and remove it once the results are written.
    temporary: bool,
}

impl Settings {
    pub fn new(
        names: &[String],
        flags: &Run,
        arguments::Details { facets, rays, expand }: arguments::Details,
    ) -> Result<Settings, Failure> {
        let output = absolute(flags.output.as_deref())?;
        let temporary = flags.run_dir.is_none();
        Ok(Settings {
            variables: names.to_vec(),
            output,
            save_orbit_cones: None,
            facets,
            rays,
            walls: false,
            f_vector: false,
            expand,
            json: flags.json,
            temporary,
        })
    }

    fn add(&mut self, details: arguments::Details) {
        self.facets |= details.facets;
        self.rays |= details.rays;
        self.expand |= details.expand;
    }

    pub fn add_counts(&mut self, counts: Counts) {
        self.walls |= counts.walls;
        self.f_vector |= counts.f_vector;
    }

    fn details(&self) -> Details {
        let mut details = Details::default();
        details.facets = self.facets;
        details.rays = self.rays;
        details.walls = self.walls;
        details.f_vector = self.f_vector;
        details
    }
}

/// A problem that has been read, ready to be run.
pub struct Request<'a, S> {
    pub command: &'a str,
    pub specification: S,
    pub settings: Settings,
    /// The files that were read.
    pub inputs: Vec<PathBuf>,
    /// Traces an error that shows the problem to have no answer back to its place in the input.
    pub blame: &'a dyn Fn(Error) -> Failure,
}

/// Begins a run, or goes on with the same one.
pub fn start<S: Specification>(
    invocation: &Invocation<'_>,
    flags: &Run,
    request: Request<'_, S>,
) -> Result<ExitCode, Failure> {
    let manifest = Manifest::new(request.command, json!(request.specification), to_json(&request.settings)?);
    compute(invocation, invocation.claim(flags.run_dir.as_deref(), manifest, &request.inputs)?, &request)
}

pub fn resume<S: Specification>(arguments: &Resume, found: &RunDirectory) -> Result<ExitCode, Failure> {
    let invocation = Invocation::begin(&arguments.run, &FORMATS)?;
    let (specification, mut settings): (S, Settings) = resumed(found, &arguments.run)?;
    specification.admits(arguments.counts)?;
    settings.add(arguments.details);
    settings.add_counts(arguments.counts);
    settings.json |= arguments.run.json;
    settings.output = absolute(arguments.run.output.as_deref())?.or(settings.output);
    let request = Request {
        command: &found.manifest().command,
        specification,
        settings,
        inputs: Vec::new(),
        blame: &Failure::from,
    };
    compute(&invocation, invocation.claim(Some(found.path()), found.manifest().clone(), &[])?, &request)
}

fn compute<S: Specification>(
    invocation: &Invocation<'_>,
    mut directory: RunDirectory,
    request: &Request<'_, S>,
) -> Result<ExitCode, Failure> {
    let Request { specification, settings, blame, .. } = request;
    let format = export::Format::of(settings.output.as_deref());
    let earlier_settings = directory.manifest().settings.clone();
    let prepared = specification
        .job(&settings.variables)
        .and_then(|job| Ok((job, invocation.adopt(&mut directory, settings, settings.output.as_deref())?)));
    let (job, mut results) = match prepared {
        Ok(prepared) => prepared,
        Err(failure) => return Err(withdraw(directory, failure)),
    };
    invocation.advise_if_large(specification.advice());
    let outcome = invocation.compute(&directory, |runtime| {
        // The file may have results that the journal has lost.
        if runtime.journal().discarded() > 0 {
            results.iter_mut().for_each(ResultFile::guard);
        }
        job.run(runtime, settings.details(), results.as_mut().filter(|_| format.is_none()))
    });
    let statistics = match outcome {
        Ok(statistics) => statistics,
        Err(error @ (Error::NotASymmetry(_) | Error::Algebra(_))) => {
            let assumptions = if let Error::Algebra(_) = error { specification.assumptions() } else { Vec::new() };
            let doubt =
                |failure: Failure, assumption| failure.note(format!("or else it is not true that {assumption}"));
            return Err(reject(directory, assumptions.into_iter().fold(blame(error), doubt)));
        }
        Err(error) => return Err(Failure::from(error).help(how_to_resume(&directory))),
    };
    let journal = directory.read_journal()?;
    let fan = job.read(&journal)?;
    let mut summary = summarise(&fan, settings.details(), &specification.assumptions());
    let mut write_files = || -> Result<(), Failure> {
        S::save(&job, settings, &fan)?;
        let Some(file) = &mut results else { return Ok(()) };
        match format {
            None if file.lines() != fan.orbits() => summary["status"] = "incomplete".into(),
            None => {}
            Some(format) if fan.complete => export::write(&fan, &journal, format, settings.expand, file)?,
            // What the file held before must not pass for the answer.
            Some(_) => file.clear()?,
        }
        Ok(if is_complete(&summary) { deliver(file) } else { file.sync() }?)
    };
    if let Err(failure) = write_files() {
        // Files that can never be written must not be asked for again.
        if failure.is_bad_input() {
            directory.set_settings(earlier_settings)?;
        }
        return Err(failure.help(how_to_resume(&directory)));
    }
    let complete = is_complete(&summary);
    let delivered = results.as_ref().is_some_and(|file| !file.has_unread());
    invocation.summarise(&statistics, &mut summary);
    if !(complete && delivered && settings.temporary) {
        summary.insert("run_dir".into(), directory.path().to_string_lossy().into());
    }
    announce(&if settings.json { format!("{}\n", Value::Object(summary)) } else { describe(&summary) }, complete)?;
    invocation.conclude(directory, complete, settings.temporary, delivered)
}

/// The summary of what `journal` holds.
pub fn stored_summary<S: Specification>(directory: &RunDirectory, journal: &Journal) -> Result<Summary, Failure> {
    let (specification, settings): (S, Settings) = stored(directory)?;
    Ok(summarise(
        &specification.job(&settings.variables)?.read(journal)?,
        settings.details(),
        &specification.assumptions(),
    ))
}

pub fn figures<S: Specification>(
    directory: &RunDirectory,
    journal: &Journal,
    at: Option<&str>,
) -> Result<Vec<Figure>, Failure> {
    let (specification, settings): (S, Settings) = stored(directory)?;
    report::fan::figures(&specification.job(&settings.variables)?, journal, at)
}

/// Proves the orbits of a run, or those in a file. The run's own directory is only read.
pub fn verify<S: Specification>(arguments: &Verify, directory: &RunDirectory) -> Result<ExitCode, Failure> {
    let invocation = Invocation::begin(&arguments.run, &FORMATS)?;
    let journal = directory.journal()?;
    let (specification, settings): (S, Settings) = stored(directory)?;
    let job = specification.job(&settings.variables)?;
    let results = arguments.results.as_deref().map(Source::read).transpose()?;
    let claims = match (&results, arguments.sample) {
        (Some(source), _) => Claims::Lines(&source.text),
        (None, Some(size)) => Claims::Sample(size, arguments.run.seed.unwrap_or(0)),
        (None, None) => Claims::Stored,
    };
    let place = quoted(arguments.results.as_deref().unwrap_or(directory.path()));
    if results.is_none() {
        refuse_damage(directory, &journal)?;
        if !job.read(&journal)?.complete {
            return Err(Failure::run_time(format!("orbits are missing in {place}: the run is incomplete"))
                .help(how_to_resume(directory)));
        }
    }
    let (verdict, mut summary) = invocation.verify(directory, |runtime| job.verify(runtime, &journal, claims))?;
    let Some(verdict) = verdict else { return invocation.conclude_verification(summary, None) };
    let mut fan = verdict.map_err(|fault| Failure::run_time(format!("the fan in {place} is wrong: {fault}")))?;
    fan.complete = true;
    let mut found = summarise(&fan, Details::default(), &specification.assumptions());
    let mut note = found.shift_remove("proof_note").and_then(|note| note.as_str().map(str::to_owned));
    let mut proof = if note.is_some() { "assumed" } else { "exact" };
    if let Some(size) = arguments.sample.filter(|&size| (size as u64) < fan.orbits()) {
        let sampled = format!("only a sample of {size} orbits and their walls was checked");
        proof = "probabilistic";
        note = Some(Vec::from_iter([sampled].into_iter().chain(note)).join("; "));
    }
    summary.extend(found);
    invocation.conclude_verification(summary, Some((proof, note)))
}
