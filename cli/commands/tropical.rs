//! The command `tropical`.

use clap::Parser;
use zariski_algebra::text::Reading;
use zariski_dataflows::commands::{FAN_FORMATS, tropical};

use super::entry::Computing;
use crate::failure::Failure;
use crate::files::read_document;
use crate::flags::{Run, WeightFan};
use crate::pipeline::Start;

/// Compute the tropical variety of the ideal I with its multiplicities, up to the group G
#[derive(Parser)]
#[command(name = "tropical")]
#[command(after_help = "Examples:\n  zariski example grassmannian-2-6 | zariski tropical - --min -o trees.gfan")]
pub struct Flags {
    /// Let initial forms keep the terms of least weight, which negates the fan
    #[arg(long)]
    min: bool,
    #[command(flatten)]
    fan: WeightFan,
}

impl Computing for Flags {
    const FORMATS: &[&str] = FAN_FORMATS;

    fn run_flags(&self) -> &Run {
        &self.fan.run
    }

    fn read(&self, reading: &Reading) -> Result<Start, Failure> {
        let WeightFan { file, no_symmetry, details, f_vector, .. } = &self.fan;
        let mut options = tropical::Options::default();
        options.min = self.min;
        options.no_symmetry = *no_symmetry;
        options.facets = details.facets;
        options.rays = details.rays;
        options.f_vector = *f_vector;
        Ok(Start {
            expand: details.expand,
            ..Start::new(tropical::read(&read_document(file, reading)?, &options)?, file)
        })
    }
}
