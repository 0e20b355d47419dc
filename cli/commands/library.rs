//! The command `library`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use zariski_storage::{create_directories, replace_file};

use super::entry::{Program, Tool};
use crate::failure::{Failure, blame_path};
use crate::terminal::{answer, quoted};

/// Print zariski.lib, which calls this program from Singular
#[derive(Parser)]
#[command(name = "library")]
#[command(after_help = "Examples:\n  zariski library --install .")]
pub struct Flags {
    /// Write it into this folder instead, with the path of this program in it
    #[arg(long, value_name = "DIR")]
    install: Option<PathBuf>,
}

impl Tool for Flags {
    fn run(&self, _: Program) -> Result<ExitCode, Failure> {
        // The printed one finds the program on the path; an installed one names this very program.
        let text = |program: &str| {
            let program = program.replace('\\', "\\\\").replace('"', "\\\"");
            include_str!("../zariski.lib")
                .replace("@VERSION@", env!("CARGO_PKG_VERSION"))
                .replace("@PROGRAM@", &program)
        };
        let Some(folder) = &self.install else { return answer(&text("zariski")).map(|()| ExitCode::SUCCESS) };
        let program = std::env::current_exe().unwrap_or_else(|_| "zariski".into());
        let path = folder.join("zariski.lib");
        let contents = text(&program.to_string_lossy());
        create_directories(folder).and_then(|()| replace_file(&path, contents.as_bytes())).map_err(blame_path)?;
        answer(&format!("{} is written; Singular finds it in its working folder or on SINGULARPATH\n", quoted(&path)))?;
        Ok(ExitCode::SUCCESS)
    }
}
