//! The command `completions`.

use std::process::ExitCode;

use clap::Parser;

use super::entry::{Program, Tool};
use crate::failure::Failure;
use crate::terminal::answer;

/// Print the completions for a shell
#[derive(Parser)]
#[command(name = "completions")]
#[command(after_help = "Examples:\n  zariski completions bash > zariski.bash")]
pub struct Flags {
    /// The shell
    shell: clap_complete::Shell,
}

impl Tool for Flags {
    fn run(&self, program: Program) -> Result<ExitCode, Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program(), "zariski", &mut script);
        answer(&String::from_utf8_lossy(&script)).map(|()| ExitCode::SUCCESS)
    }
}
