//! The commands that take a run directory, whatever command made it.

use std::path::Path;
use std::process::ExitCode;

use zariski_storage::{Journal, RunDirectory};

use crate::arguments::{Export, Resume, Verify};
use crate::failure::Failure;
use crate::fans::weights::{self, Weights};
use crate::fans::{self, Specification};
use crate::report::Figure;
use crate::solving::{self, Question};
use crate::summary::Summary;
use crate::terminal::start_tracing;
use crate::{chamber, gb, gitfan, smooth, triangularize};

type Action<A> = fn(&A, &RunDirectory) -> Result<ExitCode, Failure>;
type Drawing = fn(&RunDirectory, &Journal, Option<&str>) -> Result<Vec<Figure>, Failure>;

/// What can be done with the runs of one command.
struct Kind {
    command: &'static str,
    resume: Action<Resume>,
    export: Action<Export>,
    verify: Action<Verify>,
    summary: fn(&RunDirectory, &Journal) -> Result<Summary, Failure>,
    figures: Drawing,
}

const fn kind<Q: Question>() -> Kind {
    Kind {
        command: Q::COMMAND,
        resume: solving::resume::<Q>,
        export: solving::export::<Q>,
        verify: solving::verify::<Q>,
        summary: solving::stored_summary::<Q>,
        figures: solving::figures::<Q>,
    }
}

const fn fan<S: Specification>(command: &'static str) -> Kind {
    Kind {
        command,
        resume: fans::resume::<S>,
        export: fans::export::<S>,
        verify: fans::verify::<S>,
        summary: fans::stored_summary::<S>,
        figures: fans::figures::<S>,
    }
}

const KINDS: &[Kind] = &[
    fan::<gitfan::Specification>(gitfan::COMMAND),
    fan::<Weights>(weights::Kind::Groebner.command()),
    fan::<Weights>(weights::Kind::Tropical.command()),
    fan::<Weights>(weights::Kind::Secondary.command()),
    kind::<chamber::Chamber>(),
    kind::<gb::ReducedBasis>(),
    kind::<gb::Parametric>(),
    kind::<smooth::Smoothness>(),
    kind::<triangularize::RegularChains>(),
];

fn kind_of(directory: &RunDirectory) -> Result<&'static Kind, Failure> {
    let place = directory.path().display();
    let command = &directory.manifest().command;
    let kind = KINDS.iter().find(|kind| kind.command == command);
    kind.ok_or_else(|| Failure::input(format!("{place} is a run of {command:?}, which this release lacks")))
}

pub fn resume(arguments: &Resume) -> Result<ExitCode, Failure> {
    let path = arguments.directory.as_deref().or(arguments.run.run_dir.as_deref()).unwrap_or(Path::new("."));
    let found = RunDirectory::inspect(path)?;
    (kind_of(&found)?.resume)(arguments, &found)
}

pub fn export(arguments: &Export) -> Result<ExitCode, Failure> {
    start_tracing(arguments.quiet, 0, false);
    let directory = RunDirectory::inspect(&arguments.directory)?;
    (kind_of(&directory)?.export)(arguments, &directory).map_err(|failure| match failure.is_bad_input() {
        true => failure,
        false => failure.help("the run is unchanged, and can be exported again"),
    })
}

pub fn verify(arguments: &Verify) -> Result<ExitCode, Failure> {
    if arguments.run.output.is_some() || arguments.run.run_dir.is_some() {
        return Err(Failure::input("verify writes no results and keeps no run").help("--results names a file to check"));
    }
    let directory = RunDirectory::inspect(&arguments.directory)?;
    (kind_of(&directory)?.verify)(arguments, &directory)
}

/// The summary of what `journal` holds.
pub fn summary(directory: &RunDirectory, journal: &Journal) -> Result<Summary, Failure> {
    let mut summary = (kind_of(directory)?.summary)(directory, journal)?;
    summary.insert("tasks".into(), journal.stages().map(|stage| stage.1.finished).sum::<u64>().into());
    Ok(summary)
}

/// The drawings of what `journal` holds, perhaps `at` a class.
pub fn figures(directory: &RunDirectory, journal: &Journal, at: Option<&str>) -> Result<Vec<Figure>, Failure> {
    (kind_of(directory)?.figures)(directory, journal, at)
}
