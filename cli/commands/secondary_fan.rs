//! The command `secondary-fan`.

use clap::Parser;
use zariski_algebra::text::Reading;
use zariski_dataflows::commands::secondary_fan;

use super::entry::Computing;
use crate::failure::Failure;
use crate::files::read_document;
use crate::flags::{Run, WeightFan};
use crate::pipeline::Start;

/// Compute the regular triangulations of the columns of A, up to the group G
#[derive(Parser)]
#[command(name = "secondary-fan")]
#[command(after_help = "Examples:\n  zariski example cube-3 | zariski secondary-fan - -o triangulations.jsonl")]
pub struct Flags {
    #[command(flatten)]
    fan: WeightFan,
}

impl Computing for Flags {
    const FORMATS: &[&str] = secondary_fan::FORMATS;

    fn run_flags(&self) -> &Run {
        &self.fan.run
    }

    fn read(&self, reading: &Reading) -> Result<Start, Failure> {
        let WeightFan { file, no_symmetry, details, f_vector, .. } = &self.fan;
        let mut options = secondary_fan::Options::default();
        options.no_symmetry = *no_symmetry;
        options.facets = details.facets;
        options.rays = details.rays;
        options.f_vector = *f_vector;
        Ok(Start {
            expand: details.expand,
            ..Start::new(secondary_fan::read(&read_document(file, reading)?, &options)?, file)
        })
    }
}
