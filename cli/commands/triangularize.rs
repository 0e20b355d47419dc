//! The command `triangularize`.

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use zariski_algebra::text::Reading;
use zariski_dataflows::commands::triangularize::{self, Method, Schedule, Sense};

use super::entry::Computing;
use crate::failure::Failure;
use crate::files::read_document;
use crate::flags::Run;
use crate::pipeline::Start;

/// Solve a polynomial system: cover its zeros by regular chains
#[derive(Parser)]
#[command(name = "triangularize")]
#[command(after_help = "Examples:\n  zariski example katsura-3 | zariski triangularize - --real")]
pub struct Flags {
    /// The ring and the ideal, in any format that gb reads; the first variable is the greatest; - is standard input
    file: PathBuf,
    /// How the chains are found
    #[arg(long, default_value = "auto")]
    method: ChainMethod,
    /// What the chains cover
    #[arg(long, default_value = "lazard-wu")]
    sense: NamedSense,
    /// When a task may start
    #[arg(long, default_value = "dimension")]
    schedule: NamedSchedule,
    /// Prove that no solution is missing
    #[arg(long)]
    certify: bool,
    /// Over the rationals in dimension 0: list the real solutions
    #[arg(long)]
    real: bool,
    /// Over a prime field: list the solutions in that field
    #[arg(long)]
    points: bool,
    #[command(flatten)]
    run: Run,
}

#[derive(Clone, Copy, ValueEnum)]
enum ChainMethod {
    /// From Gröbner bases if there are finitely many solutions, and else from the prime components
    Auto,
    /// One equation after another, with subresultants
    Incremental,
}

#[derive(Clone, Copy, ValueEnum)]
enum NamedSense {
    /// Every solution is a zero of some chain, and of none of its initials
    LazardWu,
    /// Every solution is in the closure of such points; fewer chains are needed
    Kalkbrener,
}

#[derive(Clone, Copy, ValueEnum)]
enum NamedSchedule {
    /// Once all greater dimensions are done; the chains do not depend on the workers
    Dimension,
    /// As soon as a thread is idle
    Greedy,
}

impl Computing for Flags {
    const FORMATS: &[&str] = triangularize::FORMATS;

    fn run_flags(&self) -> &Run {
        &self.run
    }

    fn read(&self, reading: &Reading) -> Result<Start, Failure> {
        let mut options = triangularize::Options::default();
        options.method = match self.method {
            ChainMethod::Auto => Method::Auto,
            ChainMethod::Incremental => Method::Incremental,
        };
        options.sense = match self.sense {
            NamedSense::LazardWu => Sense::LazardWu,
            NamedSense::Kalkbrener => Sense::Kalkbrener,
        };
        options.schedule = match self.schedule {
            NamedSchedule::Dimension => Schedule::Dimension,
            NamedSchedule::Greedy => Schedule::Greedy,
        };
        options.certify = self.certify;
        options.real = self.real;
        options.points = self.points;
        Ok(Start::new(triangularize::read(&read_document(&self.file, reading)?, &options)?, &self.file))
    }
}
