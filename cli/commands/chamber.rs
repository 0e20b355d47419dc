//! The command `chamber`.

use std::path::PathBuf;

use clap::Parser;
use zariski_algebra::text::Reading;
use zariski_dataflows::commands::chamber;

use super::entry::Computing;
use crate::failure::Failure;
use crate::files::read_document;
use crate::flags::Run;
use crate::pipeline::Start;

/// Compute the GIT cone of one class and the properties of its quotient, without the fan
#[derive(Parser)]
#[command(name = "chamber")]
#[command(
    after_help = "Examples:\n  zariski example grassmannian-2-5 | zariski chamber - --at=2,2,2,2,2 --rays --smooth"
)]
pub struct Flags {
    /// Singular declarations of the ring, I and Q; - is standard input
    file: PathBuf,
    /// The class: an entry for each row of Q, or "anticanonical" for that of a complete intersection
    #[arg(long, value_name = "W1,W2,...", allow_hyphen_values = true)]
    at: String,
    /// Give the rays of the cone too
    #[arg(long)]
    rays: bool,
    /// Decide whether the quotient is quasismooth
    #[arg(long)]
    smooth: bool,
    #[command(flatten)]
    run: Run,
}

impl Computing for Flags {
    const FORMATS: &[&str] = chamber::FORMATS;

    fn run_flags(&self) -> &Run {
        &self.run
    }

    fn read(&self, reading: &Reading) -> Result<Start, Failure> {
        let mut options = chamber::Options::default();
        options.at = Some(self.at.clone());
        options.rays = self.rays;
        options.smooth = self.smooth;
        Ok(Start::new(chamber::read(&read_document(&self.file, reading)?, &options)?, &self.file))
    }
}
