//! The command `verify`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use serde_json::Value;
use zariski_dataflows::commands::Summary;
use zariski_storage::{Journal, Manifest};

use super::entry::{Program, Tool};
use crate::failure::Failure;
use crate::files::read_source;
use crate::flags::{Run, count};
use crate::pipeline::{Invocation, StoredRun};
use crate::summary::render;
use crate::terminal::{announce, how_to_resume, quoted};

/// The keys of a summary that `verify` does not vouch for.
const UNCHECKED: [&str; 7] =
    ["pairs", "trace", "real_solutions", "real", "real_intervals", "rational_points", "points"];

/// Prove that the answer of a run is right, or find its fault
#[derive(Parser)]
#[command(name = "verify")]
#[command(after_help = "Examples:\n  \
    zariski example m05 | zariski gitfan - --run-dir m05.run\n  \
    zariski verify m05.run")]
pub struct Flags {
    /// The run directory
    #[arg(value_name = "DIR")]
    directory: PathBuf,
    /// Check the results in this file against the run's problem, instead of the stored ones
    #[arg(long, value_name = "FILE")]
    results: Option<PathBuf>,
    /// Of a fan, check only so many orbits and their walls, drawn by --seed
    #[arg(long, value_name = "N", conflicts_with = "results", value_parser = count(u32::MAX.into()))]
    sample: Option<usize>,
    #[command(flatten)]
    run: Run,
}

impl Tool for Flags {
    fn run(&self, _: Program) -> Result<ExitCode, Failure> {
        if self.run.output.is_some() || self.run.run_dir.is_some() {
            return Err(
                Failure::input("verify writes no results and keeps no run").help("--results names a file to check")
            );
        }
        let mut run = StoredRun::open(&self.directory)?;
        let invocation = Invocation::begin(&self.run, run.computation.formats())?;
        let journal = run.directory.journal()?;
        match &self.results {
            Some(path) => run.computation.claim(read_source(path)?)?,
            None => load_answer(&mut run, &journal)?,
        }
        run.settings.seed ^= self.run.seed.unwrap_or(0);
        run.settings.apply(&mut *run.computation)?;

        // The check has a journal of its own, which is not kept.
        let folder = tempfile::tempdir()
            .map_err(|error| Failure::run_time(format!("cannot make a temporary directory: {error}")))?;
        if let Some(log) = self.run.log.as_deref().filter(|log| run.directory.owns(log)) {
            return Err(Failure::input(format!("the log {} belongs to the run", log.display())));
        }
        let manifest = Manifest::new("verify", run.directory.manifest().hash.clone().into(), Value::Null);
        let scratch = invocation.claim(Some(folder.path()), manifest, &[])?;
        let mut verdict = None;
        let statistics = invocation.compute(&scratch, &mut |runtime| {
            verdict = Some(run.computation.verify(runtime, &journal, self.sample)?);
            Ok(())
        })?;
        if let Some(Err(fault)) = verdict {
            let subject = if run.computation.fan().is_some() { "fan" } else { "answer" };
            let place = quoted(self.results.as_deref().unwrap_or(run.directory.path()));
            return Err(Failure::run_time(format!("the {subject} in {place} is wrong: {fault}")));
        }

        // There is no verdict if the check was stopped.
        let is_verified = verdict.is_some();
        let mut summary = Summary::from_iter([("status".into(), "incomplete".into())]);
        invocation.summarise(&statistics, &mut summary);
        if is_verified {
            summary.extend(run.computation.summary()?);
        }
        let note = summary.shift_remove_entry("proof_note");
        summary.retain(|key, _| !UNCHECKED.contains(&key.as_str()));
        summary.insert("verified".into(), is_verified.into());
        summary.extend(note);
        announce(&render(summary, self.run.json), is_verified)?;
        Ok(if is_verified { ExitCode::SUCCESS } else { invocation.status_of_stop() })
    }
}

/// Takes in the answer of a complete run whose journal is whole.
fn load_answer(run: &mut StoredRun, journal: &Journal) -> Result<(), Failure> {
    let place = quoted(run.directory.path());
    let refuse = |cause: String| Err(Failure::run_time(cause).help(how_to_resume(&run.directory)));
    // The journal of a live run only seems to have lost a part.
    if journal.discarded() > 0 && !run.directory.is_alive() {
        return refuse(format!("the journal in {place} is damaged"));
    }
    run.computation.load(journal)?;
    match run.computation.fan() {
        _ if run.computation.is_complete() => Ok(()),
        Some(_) => refuse(format!("orbits are missing in {place}: the run is incomplete")),
        None => refuse(format!("{place} has no answer to verify")),
    }
}
