//! A command's problem once it is read, and all that can be done with its run.

use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use zariski_algebra::text::write::Format;
use zariski_algebra::text::{self, Document, Source};
use zariski_storage::{Journal, Manifest, ResultFile, RunDirectory};

use super::error::Error;
use super::summary::Summary;
use crate::Runtime;
use crate::fans::{Details, Job, Stored};

/// A problem that has been read and checked.
#[non_exhaustive]
pub struct Request {
    /// For its run directory. The settings are null, and the caller's to fill.
    pub manifest: Manifest,
    /// What computes it there.
    pub computation: Box<dyn Computation>,
}

/// A file of results.
#[non_exhaustive]
pub struct Sink {
    /// The file.
    pub file: ResultFile,
    /// The name of its format, such as its extension in lower case.
    pub format: String,
    /// The threads that may help to write it.
    pub threads: usize,
    /// Whether a fan for another system lists all cones, and not only one of each orbit.
    pub expand: bool,
}

impl Sink {
    /// By default all cores help.
    pub fn new(file: ResultFile, format: String, threads: Option<usize>) -> Sink {
        let threads = threads.or_else(|| std::thread::available_parallelism().ok().map(usize::from)).unwrap_or(1);
        Sink { file, format, threads, expand: false }
    }

    /// Ends a file that has all its results, and makes sure that they have arrived.
    pub(super) fn deliver(&mut self) -> Result<(), zariski_storage::Error> {
        self.file.settle()?;
        self.file.sync()
    }

    pub(super) fn language(&self) -> Format {
        Format::of_extension(&self.format)
    }
}

/// What becomes of the results if no file is named for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delivery {
    /// They are the answer, and are printed.
    Printed,
    /// They are too many to print, and the run is kept for them.
    Kept,
    /// The summary is the answer, and they are not missed.
    Dropped,
}

/// The label of each node of a tree, by its path from the root.
pub type Tree = BTreeMap<Vec<usize>, String>;

/// Keeps [`Computation`] free to grow.
pub trait Sealed {}

/// The work on one problem, and what is known of its answer so far.
///
/// Every directory, journal and runtime that it is given must be that of its [`Request::manifest`]. Only this crate
/// implements it.
pub trait Computation: Sealed {
    /// The names of the variables.
    fn variables(&self) -> &[String];
    /// The extensions that a file of results may have; the first is the default.
    fn formats(&self) -> &'static [&'static str];
    /// What becomes of results that have no file.
    fn delivery(&self) -> Delivery;
    /// Refuses one of those formats if this answer cannot be written in it.
    fn admits(&self, _format: &str) -> Result<(), Error> {
        Ok(())
    }
    /// What is said to the user if the run proves large.
    fn advice(&self) -> Option<&'static str> {
        None
    }
    /// The job, if this is a fan.
    fn fan(&self) -> Option<&Job> {
        None
    }
    /// What is known of that fan, once it is [loaded](Computation::load) or [finished](Computation::finish).
    fn cones(&self) -> Option<&Stored> {
        None
    }
    /// What is wanted of a fan beyond its orbits.
    fn details(&self) -> Details {
        Details::default()
    }
    /// Sets the choices that do not make another problem. Only fans have details, and they refuse impossible ones.
    fn configure(&mut self, details: Details, seed: u64) -> Result<(), Error>;

    /// Does what the journal lacks, and streams results to `sink`. Unless the run is to be `kept`, an answer that has
    /// reached the sink need not go to the journal too.
    fn run(&mut self, runtime: &mut Runtime<'_>, sink: Option<&mut Sink>, kept: bool) -> Result<(), crate::Error>;
    /// An error of [`Computation::run`], traced to its place in the input if it shows that the problem has no answer.
    fn explain(&self, error: crate::Error) -> Error {
        error.into()
    }
    /// After a run that has ended or was stopped, and whose runtime is finished: writes what could not be streamed.
    fn finish(&mut self, _directory: &RunDirectory, _sink: Option<&mut Sink>) -> Result<(), Error> {
        Ok(())
    }

    /// Takes in what a finished, stopped or live run has found.
    fn load(&mut self, journal: &Journal) -> Result<(), Error>;
    /// Whether all results are found.
    fn is_complete(&self) -> bool;
    /// The keys that describe the answer so far, beginning with `status`.
    fn summary(&self) -> Result<Summary, Error>;
    /// Writes the results that were [loaded](Computation::load) from `journal`, and makes sure that they have arrived.
    fn export(&self, journal: &Journal, sink: &mut Sink) -> Result<(), Error>;
    /// The title and the nodes of the tree of charts, chains or cases that `journal` has, if the command has one.
    fn tree(&self, _journal: &Journal) -> Result<Option<(&'static str, Tree)>, Error> {
        Ok(None)
    }

    /// Takes a file of results as the answer that is to be verified.
    fn claim(&mut self, results: Source) -> Result<(), Error>;
    /// Proves the answer that was claimed or loaded from `journal`, or tells its fault. `runtime` is that of a new run
    /// directory. Of a fan, a `sample` of so many orbits may do. The summary then tells what was proved.
    fn verify(
        &mut self,
        runtime: &mut Runtime<'_>,
        journal: &Journal,
        sample: Option<usize>,
    ) -> Result<Result<(), String>, crate::Error>;
}

/// The problem that the manifest of `directory` has.
pub fn stored_problem<T: DeserializeOwned>(directory: &RunDirectory) -> Result<T, text::Error> {
    T::deserialize(&directory.manifest().problem).map_err(|cause| {
        text::Error::new(format!("cannot read the manifest in {}: {cause}", directory.path().display()))
    })
}

/// A text as a manifest keeps it, so that people can read it there.
pub fn lines_of(text: &str) -> Vec<String> {
    text.lines().map(str::to_owned).collect()
}

pub fn stored_source(text: impl Into<String>) -> Source {
    Source::new("the manifest", text)
}

pub fn stored_document(lines: &[String]) -> Result<Document, text::Error> {
    Document::parse(stored_source(lines.join("\n")))
}
