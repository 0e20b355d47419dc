//! The command `smooth`.

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use zariski_algebra::text::Reading;
use zariski_dataflows::commands::smooth::{self, Method};

use super::entry::Computing;
use crate::failure::Failure;
use crate::files::read_document;
use crate::flags::Run;
use crate::pipeline::Start;

/// The paper's best.
const DEFAULT_CODIMENSION: usize = 2;

/// Decide whether a variety is smooth, with a certificate or singular points
#[derive(Parser)]
#[command(name = "smooth")]
#[command(after_help = "Examples:\n  zariski example veronese-2 | zariski smooth - --projective")]
#[command(args_override_self = true)]
pub struct Flags {
    /// The ring and the ideal, in any format that gb reads; - is standard input
    file: PathBuf,
    /// Ask about the variety in the projective space of the grading Q; without Q, the weights are the order's, or inferred
    #[arg(long)]
    projective: bool,
    /// If Q has several chambers: a class inside one, with an entry for each row. It implies --projective
    #[arg(long, value_name = "W1,W2,...", allow_hyphen_values = true)]
    at: Option<String>,
    /// How the rank of the Jacobian matrix is bounded [default: auto; with --codim, hybrid]
    #[arg(long)]
    method: Option<SmoothMethod>,
    /// The codimension at which the hybrid test turns from descent to minors [default: 2]
    #[arg(long, value_name = "C")]
    codim: Option<usize>,
    #[command(flatten)]
    run: Run,
}

#[derive(Clone, Copy, ValueEnum)]
enum SmoothMethod {
    /// Minors or projections, whichever suits the equations
    Auto,
    /// Descent through charts that race each other
    Hybrid,
    /// All minors
    Jacobian,
}

impl Computing for Flags {
    const FORMATS: &[&str] = smooth::FORMATS;

    fn run_flags(&self) -> &Run {
        &self.run
    }

    fn read(&self, reading: &Reading) -> Result<Start, Failure> {
        let mut options = smooth::Options::default();
        options.projective = self.projective;
        options.at.clone_from(&self.at);
        options.method = match (self.method, self.codim) {
            (None, None) | (Some(SmoothMethod::Auto), _) => Method::Auto,
            (Some(SmoothMethod::Jacobian), _) => Method::Jacobian,
            (_, codimension) => Method::Hybrid(codimension.unwrap_or(DEFAULT_CODIMENSION)),
        };
        Ok(Start::new(smooth::read(&read_document(&self.file, reading)?, &options)?, &self.file))
    }
}
