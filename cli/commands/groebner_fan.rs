//! The command `groebner-fan`.

use clap::Parser;
use zariski_algebra::text::Reading;
use zariski_dataflows::commands::{FAN_FORMATS, groebner_fan};

use super::entry::Computing;
use crate::failure::Failure;
use crate::files::read_document;
use crate::flags::{Run, WeightFan};
use crate::pipeline::Start;

/// Compute the Gröbner fan of the ideal I, up to the group G
#[derive(Parser)]
#[command(name = "groebner-fan")]
#[command(after_help = "Examples:\n  zariski example minors-2-3x3 | zariski groebner-fan - -o bases.jsonl")]
pub struct Flags {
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
        let mut options = groebner_fan::Options::default();
        options.no_symmetry = *no_symmetry;
        options.facets = details.facets;
        options.rays = details.rays;
        options.f_vector = *f_vector;
        Ok(Start {
            expand: details.expand,
            ..Start::new(groebner_fan::read(&read_document(file, reading)?, &options)?, file)
        })
    }
}
