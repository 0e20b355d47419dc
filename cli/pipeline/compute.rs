//! Beginning a run or going on with one, up to its summary and exit status.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use zariski_dataflows::Statistics;
use zariski_dataflows::commands::{self, Computation, Delivery, Request, Sink};
use zariski_storage::{Manifest, ResultFile, RunDirectory};

use super::destination::format_of;
use super::invocation::{Invocation, withdraw};
use super::remembered;
use super::settings::{Settings, absolute};
use super::stored::StoredRun;
use crate::failure::Failure;
use crate::flags::{Counts, Details, Run};
use crate::reinbold;
use crate::summary::{describe, is_complete, render};
use crate::terminal::{announce, how_to_resume, quoted};

/// What a command has read.
pub struct Start {
    pub request: Request,
    /// The files that were read.
    pub inputs: Vec<PathBuf>,
    /// Whether a fan for another system lists all cones.
    pub expand: bool,
    /// Where the orbit cones of a GIT fan are saved.
    pub save_orbit_cones: Option<PathBuf>,
}

impl Start {
    pub fn new(request: Request, input: &Path) -> Start {
        Start { request, inputs: vec![input.to_owned()], expand: false, save_orbit_cones: None }
    }
}

/// Begins a run, or goes on with the same one. The flags are checked before anything is `read`.
pub fn start(flags: &Run, formats: &[&str], read: &dyn Fn() -> Result<Start, Failure>) -> Result<ExitCode, Failure> {
    let invocation = Invocation::begin(flags, formats)?;
    let Start { request, inputs, expand, save_orbit_cones } = read()?;
    let Request { mut manifest, computation, .. } = request;
    let mut settings = Settings::new(&*computation, flags)?;
    settings.expand = expand;
    settings.save_orbit_cones = absolute(save_orbit_cones.as_deref())?;
    manifest.settings = settings.encode(&*computation)?;
    Work { invocation, settings, computation }.run(flags.run_dir.as_deref(), manifest, &inputs)
}

/// Goes on with the run at `path`, and adds these flags to those that it remembers.
pub fn resume(path: &Path, flags: &Run, details: Details, counts: Counts) -> Result<ExitCode, Failure> {
    let StoredRun { directory, computation, .. } = StoredRun::open(path)?;
    let invocation = Invocation::begin(flags, computation.formats())?;
    let mut settings = Settings::decode(&directory, &remembered::recall(&directory, flags.output.as_deref())?)?;
    settings.add_details(details, counts);
    settings.add_run(flags)?;
    Work { invocation, settings, computation }.run(Some(directory.path()), directory.manifest().clone(), &[])
}

/// Ends an invocation whose problem has no answer. Its directory stays, unless it is new and holds no finished task.
fn reject(directory: RunDirectory, failure: Failure) -> Failure {
    let place = quoted(directory.path());
    if directory.discard() {
        return failure;
    }
    failure.note(format!("the run is kept in {place}; a corrected problem needs another directory"))
}

/// One invocation's work on a computation.
struct Work<'a> {
    invocation: Invocation<'a>,
    settings: Settings,
    computation: Box<dyn Computation>,
}

impl Work<'_> {
    fn run(mut self, place: Option<&Path>, manifest: Manifest, inputs: &[PathBuf]) -> Result<ExitCode, Failure> {
        self.settings.apply(&mut *self.computation)?;
        self.computation.admits(&self.format())?;
        let mut directory = self.invocation.claim(place, manifest, inputs)?;
        let earlier_settings = directory.manifest().settings.clone();
        let mut sink = match self.open_sink(&mut directory) {
            Ok(sink) => sink,
            Err(failure) => return Err(withdraw(directory, failure)),
        };
        let statistics = match self.compute(&directory, sink.as_mut()) {
            Ok(statistics) => statistics,
            Err(commands::Error::Input(error)) => return Err(reject(directory, error.into())),
            Err(error) => return Err(Failure::from(error).help(how_to_resume(&directory))),
        };
        if let Err(failure) = self.write_files(&directory, sink.as_mut()) {
            // Files that can never be written must not be asked for again.
            if failure.is_bad_input() {
                directory.set_settings(earlier_settings)?;
            }
            return Err(failure.help(how_to_resume(&directory)));
        }
        self.conclude(directory, &statistics, sink.as_ref())
    }

    fn format(&self) -> String {
        format_of(self.settings.output.as_deref(), self.computation.formats())
    }

    /// Whether the results take standard output, and the summary gives way.
    fn prints_results(&self) -> bool {
        self.computation.delivery() == Delivery::Printed && self.settings.output.is_none() && !self.settings.json
    }

    /// Whether complete results have reached the user, so that nothing would be lost with the run.
    fn is_delivered(&self, sink: Option<&Sink>) -> bool {
        sink.map_or(self.computation.delivery() == Delivery::Dropped, |sink| !sink.file.has_unread())
    }

    fn open_sink(&self, directory: &mut RunDirectory) -> Result<Option<Sink>, Failure> {
        let settings = self.settings.encode(&*self.computation)?;
        let file = match self.invocation.adopt(directory, settings, self.settings.output.as_deref())? {
            None if self.prints_results() => ResultFile::standard_output()?,
            None => return Ok(None),
            Some(file) => file,
        };
        let mut sink = Sink::new(file, self.format(), self.invocation.threads());
        sink.expand = self.settings.expand;
        Ok(Some(sink))
    }

    fn compute(
        &mut self,
        directory: &RunDirectory,
        mut sink: Option<&mut Sink>,
    ) -> Result<Statistics, commands::Error> {
        let will_deliver = sink.is_some() || self.is_delivered(None);
        let is_kept = !(self.settings.temporary && will_deliver);
        self.invocation.advise_if_large(self.computation.advice());
        let outcome = self.invocation.compute(directory, &mut |runtime| {
            // The file may have results that the journal has lost.
            if runtime.journal().discarded() > 0 {
                sink.iter_mut().for_each(|sink| sink.file.guard());
            }
            self.computation.run(runtime, sink.as_deref_mut(), is_kept)
        });
        outcome.map_err(|error| self.computation.explain(error))
    }

    /// Those that are due after each invocation.
    fn write_files(&mut self, directory: &RunDirectory, sink: Option<&mut Sink>) -> Result<(), Failure> {
        let written = self.computation.finish(directory, sink);
        // The orbit cones are worth having even if the results cannot be written.
        if let Some(folder) = &self.settings.save_orbit_cones {
            reinbold::save_orbit_cones(folder, &*self.computation)?;
        }
        Ok(written?)
    }

    fn conclude(
        &self,
        directory: RunDirectory,
        statistics: &Statistics,
        sink: Option<&Sink>,
    ) -> Result<ExitCode, Failure> {
        let mut summary = self.computation.summary()?;
        let complete = is_complete(&summary);
        let delivered = self.is_delivered(sink);
        self.invocation.summarise(statistics, &mut summary);
        if !(complete && delivered && self.settings.temporary) {
            summary.insert("run_dir".into(), directory.path().to_string_lossy().into());
        }
        if self.prints_results() {
            tracing::warn!("{}", describe(&summary).trim_end());
        } else {
            announce(&render(summary, self.settings.json), complete)?;
        }
        self.invocation.conclude(directory, complete, self.settings.temporary, delivered)
    }
}
