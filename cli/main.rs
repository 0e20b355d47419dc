//! The `zariski` command: arguments, file formats, progress and reports.

mod arguments;
mod chamber;
mod companions;
mod destination;
mod example;
mod failure;
mod fans;
mod formats;
mod gb;
mod gitfan;
mod invocation;
mod placement;
mod remembered;
mod report;
mod smooth;
mod solving;
mod status;
mod stored;
mod summary;
mod terminal;
mod triangularize;
mod worker;

use std::process::ExitCode;

use clap::Parser;

use crate::arguments::{Arguments, Command};
use crate::fans::weights::{self, Kind};

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    failure::end_on_panic(if matches!(command, Command::Worker(_)) {
        zariski_dataflows::cluster::PANIC_STATUS
    } else {
        1
    });
    invocation::survive_file_size_limit();
    let outcome = match command {
        Command::Gitfan(arguments) => gitfan::start(&arguments),
        Command::Chamber(arguments) => chamber::start(&arguments),
        Command::GroebnerFan(arguments) => weights::start(Kind::Groebner, &arguments),
        Command::Tropical { fan, min } => weights::start(if min { Kind::TropicalMin } else { Kind::Tropical }, &fan),
        Command::SecondaryFan(arguments) => weights::start(Kind::Secondary, &arguments),
        Command::Gb(arguments) => gb::start(&arguments),
        Command::Smooth(arguments) => smooth::start(&arguments),
        Command::Triangularize(arguments) => triangularize::start(&arguments),
        Command::Resume(arguments) => stored::resume(&arguments),
        Command::Export(arguments) => stored::export(&arguments),
        Command::Verify(arguments) => stored::verify(&arguments),
        Command::Status(arguments) => status::show(&arguments),
        Command::Example { name } => example::show(name.as_deref()),
        Command::Report(arguments) => report::write(&arguments),
        Command::Library { install } => companions::library(install.as_deref()),
        Command::Completions { shell } => companions::completions(shell),
        Command::Manual { folder } => companions::manual_pages(&folder),
        Command::Worker(arguments) => worker::serve(&arguments),
    };
    outcome.unwrap_or_else(failure::Failure::report)
}
