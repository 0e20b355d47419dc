//! The command `resume`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

use super::entry::{Program, Tool};
use crate::failure::Failure;
use crate::flags::{Counts, Details, Run};
use crate::pipeline;

/// Go on with a run that was stopped or killed
#[derive(Parser)]
#[command(name = "resume")]
#[command(after_help = "Examples:\n  \
    zariski example m05 | zariski gitfan - --run-dir m05.run --max-cones 2\n  \
    zariski resume m05.run --threads 2")]
pub struct Flags {
    /// The run directory
    #[arg(value_name = "DIR", required_unless_present = "run_dir", conflicts_with = "run_dir")]
    directory: Option<PathBuf>,
    #[command(flatten)]
    details: Details,
    #[command(flatten)]
    counts: Counts,
    #[command(flatten)]
    run: Run,
}

impl Tool for Flags {
    fn run(&self, _: Program) -> Result<ExitCode, Failure> {
        let path = self.directory.as_deref().or(self.run.run_dir.as_deref()).unwrap_or(Path::new("."));
        pipeline::resume(path, &self.run, self.details, self.counts)
    }
}
