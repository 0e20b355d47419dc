//! The command `manual`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use zariski_storage::{Error, create_directories};

use super::entry::{Program, Tool};
use crate::failure::{Failure, blame_path};

/// Write manual pages into a folder
#[derive(Parser)]
#[command(name = "manual")]
#[command(after_help = "Examples:\n  zariski manual man1")]
pub struct Flags {
    /// The folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl Tool for Flags {
    fn run(&self, program: Program) -> Result<ExitCode, Failure> {
        let folder = &self.folder;
        create_directories(folder).map_err(blame_path)?;
        let written = clap_mangen::generate_to(program(), folder);
        written.map_err(|source| blame_path(Error::Io { action: "write to", path: folder.to_owned(), source }))?;
        Ok(ExitCode::SUCCESS)
    }
}
