//! The command `components`.

use std::path::PathBuf;

use clap::Parser;
use zariski_algebra::text::Reading;
use zariski_dataflows::commands::components;

use super::entry::Computing;
use crate::failure::Failure;
use crate::files::read_document;
use crate::flags::{NamedOrder, Run};
use crate::pipeline::Start;

/// Find the irreducible components of a variety: the minimal primes of an ideal
#[derive(Parser)]
#[command(name = "components")]
#[command(after_help = "Examples:\n  zariski example cyclic-4 | zariski components -")]
pub struct Flags {
    /// The ring and the ideal, in any format that gb reads; - is standard input
    file: PathBuf,
    /// The monomial order of the bases [default: the ring's]
    #[arg(long)]
    order: Option<NamedOrder>,
    /// Write the intersection of the primes instead of them
    #[arg(long)]
    radical: bool,
    /// Prove the answer, even where that is far slower
    #[arg(long)]
    certify: bool,
    #[command(flatten)]
    run: Run,
}

impl Computing for Flags {
    const FORMATS: &[&str] = components::FORMATS;

    fn run_flags(&self) -> &Run {
        &self.run
    }

    fn read(&self, reading: &Reading) -> Result<Start, Failure> {
        let mut options = components::Options::default();
        options.order = self.order.map(Into::into);
        options.radical = self.radical;
        options.certify = self.certify;
        Ok(Start::new(components::read(&read_document(&self.file, reading)?, &options)?, &self.file))
    }
}
