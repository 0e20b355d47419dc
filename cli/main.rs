//! The `zariski` command: flags, files, progress and reports around the library's commands.

mod commands;
mod failure;
mod files;
mod flags;
mod pipeline;
mod reinbold;
mod report;
mod summary;
mod terminal;

use std::process::ExitCode;

use zariski_dataflows::cluster::PANIC_STATUS;

fn main() -> ExitCode {
    let matches = commands::program().get_matches();
    failure::end_on_panic(if matches.subcommand_name() == Some("worker") { PANIC_STATUS } else { 1 });
    pipeline::survive_file_size_limit();
    commands::run(&matches).unwrap_or_else(failure::Failure::report)
}
