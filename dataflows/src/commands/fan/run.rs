//! The computation of every command whose answer is a fan.

use serde_json::json;
use zariski_algebra::extension::Extension;
use zariski_algebra::fan::Problem;
use zariski_algebra::text::{self, Source};
use zariski_storage::{Journal, Manifest, RunDirectory};

use super::answer::{Fan, OrbitFile};
use super::summary::{has_all, summarise};
use super::whole::{self, Format};
use crate::Runtime;
use crate::commands::call::serve;
use crate::commands::computation::{Computation, Delivery, Request, Sealed, Sink};
use crate::commands::error::Error;
use crate::commands::summary::{Summary, keys, status};
use crate::fans::{Claims, Details, Job, Stored};

/// The extensions of a fan's results: two for a line of each orbit, and then those of other systems.
pub const FORMATS: &[&str] = &["jsonl", "ndjson", "sing", "gfan", "fan", "json", "poly", "dot"];

/// Those of a secondary fan, which has two more for TOPCOM's lists of triangulations.
pub const SECONDARY_FORMATS: &[&str] =
    &["jsonl", "ndjson", "sing", "gfan", "fan", "json", "poly", "dot", "topcom", "dat"];

/// Finds the place in the input that an error is about.
type Blame = Box<dyn Fn(&crate::Error) -> Option<text::Error>>;

pub struct FanRun {
    job: Job,
    /// The field of the ideal of a Gröbner fan or a tropical variety.
    pub extension: Extension,
    details: Details,
    /// Only samples depend on it.
    seed: u64,
    pub advice: Option<&'static str>,
    pub blame: Blame,
    stored: Option<Stored>,
    /// Whether a stop came before the file had caught up with the journal.
    lacks_lines: bool,
    claimed: Option<Source>,
    /// The number of orbits that were verified, if those were not all.
    sample: Option<usize>,
}

impl FanRun {
    pub fn new(job: Job) -> FanRun {
        FanRun {
            job,
            extension: Extension::default(),
            details: Details::default(),
            seed: 0,
            advice: None,
            blame: Box::new(|_| None),
            stored: None,
            lacks_lines: false,
            claimed: None,
            sample: None,
        }
    }

    pub fn request(self, manifest: Manifest) -> Request {
        Request { manifest, computation: Box::new(self) }
    }

    /// The whole of a command's one call, after its reading.
    pub fn ask(mut self, manifest: &Manifest, runtime: &mut Runtime<'_>) -> Result<Fan, Error> {
        serve(runtime, manifest)?;
        let (lines, mut sink) = OrbitFile::new()?;
        self.run(runtime, Some(&mut sink), true).map_err(|error| self.explain(error))?;
        let stored = self.job.read(runtime.journal())?;
        if !has_all(&stored, self.details) || sink.file.lines() != stored.orbits() {
            return Err(crate::Error::Stopped.into());
        }
        let summary = summarise(&stored, self.details, &self.assumptions());
        Ok(Fan::new(stored, self.details, summary, lines))
    }

    /// What the user has asked us to take for granted.
    fn assumptions(&self) -> Vec<&'static str> {
        let Job::Git(job) = &self.job else { return Vec::new() };
        let assumptions = [
            (job.trust_symmetry, "the group permutes the a-faces (--trust-symmetry)"),
            (job.representatives.is_some(), "the given faces meet every orbit of a-faces"),
            (job.orbit_cones.is_some(), "the stored orbit cones and their group action are those of the variety"),
        ];
        assumptions.into_iter().filter(|assumption| assumption.0).map(|assumption| assumption.1).collect()
    }

    /// Refuses counts that cannot be made.
    fn admits_counts(&self, Details { walls, f_vector, .. }: Details) -> Result<(), text::Error> {
        match &self.job {
            Job::Git(job) => match &job.orbit_cones {
                Some((_, action)) if walls || (f_vector && !action.is_empty()) => {
                    let flag = if walls { "--walls" } else { "--f-vector under a group" };
                    Err(text::Error::new(format!("{flag} needs more than stored orbit cones"))
                        .help("give the ideal and G"))
                }
                _ => Ok(()),
            },
            _ if walls => Err(text::Error::new("--walls is for runs of gitfan")),
            _ => Ok(()),
        }
    }

    fn write_rest(&mut self, fan: &Stored, journal: &Journal, sink: &mut Sink) -> Result<(), Error> {
        match Format::of(sink) {
            None => self.lacks_lines = sink.file.lines() != fan.orbits(),
            Some(format) if fan.complete => whole::write(fan, journal, format, sink)?,
            // What the file held before must not pass for the answer.
            Some(_) => sink.file.clear()?,
        }
        Ok(if has_all(fan, self.details) && !self.lacks_lines { sink.deliver() } else { sink.file.sync() }?)
    }
}

impl Sealed for FanRun {}

impl Computation for FanRun {
    fn variables(&self) -> &[String] {
        match &self.job {
            Job::Git(job) => &job.names,
            Job::Weights { names, .. } => names,
        }
    }

    fn formats(&self) -> &'static [&'static str] {
        if let Job::Weights { problem: Problem::Secondary(_), .. } = self.job { SECONDARY_FORMATS } else { FORMATS }
    }

    fn delivery(&self) -> Delivery {
        Delivery::Kept
    }

    fn advice(&self) -> Option<&'static str> {
        self.advice
    }

    fn fan(&self) -> Option<&Job> {
        Some(&self.job)
    }

    fn cones(&self) -> Option<&Stored> {
        self.stored.as_ref()
    }

    fn details(&self) -> Details {
        self.details
    }

    fn configure(&mut self, details: Details, seed: u64) -> Result<(), Error> {
        self.admits_counts(details)?;
        self.details = details;
        self.seed = seed;
        Ok(())
    }

    fn run(&mut self, runtime: &mut Runtime<'_>, sink: Option<&mut Sink>, _: bool) -> Result<(), crate::Error> {
        let stream = sink.filter(|sink| Format::of(sink).is_none()).map(|sink| &mut sink.file);
        self.job.run_over(&self.extension, runtime, self.details, stream)
    }

    fn explain(&self, error: crate::Error) -> Error {
        let doubts = if let crate::Error::Algebra(_) = error { self.assumptions() } else { Vec::new() };
        let doubt = |error: text::Error, assumption| error.note(format!("or else it is not true that {assumption}"));
        match (self.blame)(&error).map_or_else(|| error.into(), Error::Input) {
            Error::Input(error) => doubts.into_iter().fold(error, doubt).into(),
            error => error,
        }
    }

    fn finish(&mut self, directory: &RunDirectory, sink: Option<&mut Sink>) -> Result<(), Error> {
        let journal = directory.read_journal()?;
        let fan = self.job.read(&journal)?;
        let written = sink.map_or(Ok(()), |sink| self.write_rest(&fan, &journal, sink));
        self.stored = Some(fan);
        written
    }

    fn load(&mut self, journal: &Journal) -> Result<(), Error> {
        self.stored = Some(self.job.read(journal)?);
        Ok(())
    }

    fn is_complete(&self) -> bool {
        self.stored.as_ref().is_some_and(|fan| fan.complete)
    }

    fn summary(&self) -> Result<Summary, Error> {
        let Some(fan) = &self.stored else { return Ok(keys([("status", Some(status(false)))])) };
        let mut summary = summarise(fan, self.details, &self.assumptions());
        if self.lacks_lines {
            summary["status"] = status(false);
        }
        if let Some(size) = self.sample {
            let sampled = format!("only a sample of {size} orbits and their walls was checked");
            let note = summary.get("proof_note").filter(|_| summary["proof"] != "exact");
            let assumed = note.and_then(|note| note.as_str()).map(str::to_owned);
            summary["proof"] = json!("probabilistic");
            summary.insert("proof_note".into(), Vec::from_iter([sampled].into_iter().chain(assumed)).join("; ").into());
        }
        Ok(summary)
    }

    fn export(&self, journal: &Journal, sink: &mut Sink) -> Result<(), Error> {
        let Some(fan) = &self.stored else { return Ok(()) };
        match Format::of(sink) {
            Some(format) => whole::write(fan, journal, format, sink)?,
            None => self.job.export(journal, self.details, &mut sink.file, Some(sink.threads))?,
        }
        Ok(sink.deliver()?)
    }

    fn claim(&mut self, results: Source) -> Result<(), Error> {
        self.claimed = Some(results);
        Ok(())
    }

    fn verify(
        &mut self,
        runtime: &mut Runtime<'_>,
        journal: &Journal,
        sample: Option<usize>,
    ) -> Result<Result<(), String>, crate::Error> {
        let sample = sample.filter(|_| self.claimed.is_none());
        let claims = match (&self.claimed, sample) {
            (Some(source), _) => Claims::Lines(source.text()),
            _ if !self.is_complete() => return Ok(Err("orbits are missing".to_owned())),
            (None, Some(size)) => Claims::Sample(size, self.seed),
            (None, None) => Claims::Stored,
        };
        let mut fan = match self.job.verify_over(&self.extension, runtime, journal, claims)? {
            Ok(fan) => fan,
            Err(fault) => return Ok(Err(fault.to_string())),
        };
        fan.complete = true;
        // The other counts are not verified.
        self.details = Details::default();
        self.sample = sample.filter(|&size| (size as u64) < fan.orbits());
        self.stored = Some(fan);
        Ok(Ok(()))
    }
}
