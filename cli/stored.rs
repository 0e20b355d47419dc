//! The commands that take a run directory, whatever command made it.

use std::path::Path;
use std::process::ExitCode;

use zariski_storage::{Journal, RunDirectory};

use crate::arguments::{Export, Resume};
use crate::failure::Failure;
use crate::summary::Summary;
use crate::terminal::start_tracing;
use crate::{gb, gitfan};

enum Command {
    Gitfan,
    Gb,
}

fn command(directory: &RunDirectory) -> Result<Command, Failure> {
    match directory.manifest().command.as_str() {
        gitfan::COMMAND => Ok(Command::Gitfan),
        gb::COMMAND => Ok(Command::Gb),
        other => Err(Failure::input(format!(
            "{} is a run of {other:?}, which this release lacks",
            directory.path().display()
        ))),
    }
}

pub fn resume(arguments: &Resume) -> Result<ExitCode, Failure> {
    let path = arguments.directory.as_deref().or(arguments.run.run_dir.as_deref()).unwrap_or(Path::new("."));
    let found = RunDirectory::inspect(path)?;
    match command(&found)? {
        Command::Gitfan => gitfan::resume(arguments, &found),
        Command::Gb => gb::resume(arguments, &found),
    }
}

pub fn export(arguments: &Export) -> Result<ExitCode, Failure> {
    start_tracing(arguments.quiet, 0, None)?;
    let directory = RunDirectory::inspect(&arguments.directory)?;
    match command(&directory)? {
        Command::Gitfan => gitfan::export(arguments, &directory),
        Command::Gb => gb::export(arguments, &directory),
    }
}

/// The summary of what `journal` holds.
pub fn summary(directory: &RunDirectory, journal: &Journal) -> Result<Summary, Failure> {
    let mut summary = match command(directory)? {
        Command::Gitfan => gitfan::stored_summary(directory, journal),
        Command::Gb => gb::stored_summary(directory, journal),
    }?;
    summary.insert("tasks".into(), journal.stages().map(|stage| stage.1.finished).sum::<u64>().into());
    Ok(summary)
}
