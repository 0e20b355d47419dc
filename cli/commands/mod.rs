//! The list of commands. Each has a file with its flags.

mod chamber;
mod completions;
mod components;
mod entry;
mod example;
mod export;
mod gb;
mod gitfan;
mod groebner_fan;
mod library;
mod manual;
mod report;
mod resume;
mod secondary_fan;
mod smooth;
mod status;
mod triangularize;
mod tropical;
mod verify;
mod worker;

use std::process::ExitCode;

use clap::ArgMatches;

use self::entry::{Entry, computing, tool};
use crate::failure::Failure;

/// In the order of the help.
const COMMANDS: &[Entry] = &[
    computing::<gitfan::Flags>(),
    computing::<chamber::Flags>(),
    computing::<groebner_fan::Flags>(),
    computing::<tropical::Flags>(),
    computing::<secondary_fan::Flags>(),
    computing::<gb::Flags>(),
    computing::<components::Flags>(),
    computing::<smooth::Flags>(),
    computing::<triangularize::Flags>(),
    tool::<example::Flags>(),
    tool::<resume::Flags>(),
    tool::<status::Flags>(),
    tool::<export::Flags>(),
    tool::<verify::Flags>(),
    tool::<report::Flags>(),
    tool::<library::Flags>(),
    tool::<completions::Flags>(),
    tool::<manual::Flags>(),
    tool::<worker::Flags>(),
];

/// The whole command line.
pub fn program() -> clap::Command {
    clap::Command::new("zariski")
        .about("Exact, parallel and resumable computations in algebraic geometry")
        .version(env!("CARGO_PKG_VERSION"))
        .max_term_width(110)
        .after_help("Examples:\n  zariski example grassmannian-2-6 | zariski gitfan -")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(COMMANDS.iter().map(|entry| (entry.define)()))
}

/// Runs the command that [`program`] has matched.
pub fn run(matches: &ArgMatches) -> Result<ExitCode, Failure> {
    let (name, flags) = matches.subcommand().expect("a command is required");
    let entry = COMMANDS.iter().find(|entry| (entry.define)().get_name() == name).expect("it is one of the list");
    (entry.run)(flags, program)
}
