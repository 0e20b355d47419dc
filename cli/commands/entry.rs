//! The two kinds of command: those that begin a run, and all others.

use std::process::ExitCode;

use clap::{ArgMatches, Args, FromArgMatches, Parser};
use zariski_algebra::text::Reading;

use crate::failure::Failure;
use crate::flags::{Input, Run};
use crate::pipeline::{self, Start};

/// Builds the whole command line.
pub type Program = fn() -> clap::Command;

/// The flags of a command that begins a run. All that follows its reading is the pipeline's.
pub trait Computing: Parser {
    /// The extensions that `-o` may have.
    const FORMATS: &[&str];

    fn run_flags(&self) -> &Run;
    /// Reads the files, and hands them to the library with the options that the flags mean.
    fn read(&self, reading: &Reading) -> Result<Start, Failure>;
}

/// The flags of any other command.
pub trait Tool: Parser {
    fn run(&self, program: Program) -> Result<ExitCode, Failure>;
}

pub struct Entry {
    pub define: fn() -> clap::Command,
    pub run: fn(&ArgMatches, Program) -> Result<ExitCode, Failure>,
}

fn parse<C: FromArgMatches>(matches: &ArgMatches) -> C {
    C::from_arg_matches(matches).unwrap_or_else(|error| error.exit())
}

pub const fn computing<C: Computing>() -> Entry {
    Entry {
        define: || Input::augment_args(C::command()),
        run: |matches, _| {
            let flags = parse::<C>(matches);
            let reading = parse::<Input>(matches).reading();
            pipeline::start(flags.run_flags(), C::FORMATS, &|| flags.read(&reading))
        },
    }
}

pub const fn tool<C: Tool>() -> Entry {
    Entry { define: C::command, run: |matches, program| parse::<C>(matches).run(program) }
}
