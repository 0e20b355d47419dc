//! The command `gitfan`.

use std::path::PathBuf;

use clap::Parser;
use zariski_algebra::text::{GitInput, Reading};
use zariski_dataflows::commands::FAN_FORMATS;
use zariski_dataflows::commands::gitfan::{Builder, Options};

use super::entry::Computing;
use crate::failure::Failure;
use crate::files::{read_document, read_source};
use crate::flags::{Counts, Details, Run};
use crate::pipeline::Start;
use crate::reinbold;

/// Compute the GIT fan of the ideal I under the grading Q, up to the group G
#[derive(Parser)]
#[command(name = "gitfan")]
#[command(after_help = "Examples:\n  zariski example grassmannian-2-6 | zariski gitfan - --rays -o cones.jsonl")]
pub struct Flags {
    /// Singular declarations of the ring, I, Q and perhaps G; - is standard input
    #[arg(required_unless_present = "torus_action")]
    file: Option<PathBuf>,
    /// Read the ideal from this file (in any format that gb reads)
    #[arg(long, value_name = "FILE")]
    ideal: Option<PathBuf>,
    /// Read the grading from this file, which may be a table of numbers
    #[arg(long, value_name = "FILE", visible_alias = "grading")]
    torus_action: Option<PathBuf>,
    /// Read the permutations from this file, which may be a table of numbers
    #[arg(long, value_name = "FILE", visible_alias = "group")]
    symmetry_group: Option<PathBuf>,
    /// Restrict the fan to the moving cone; with =FILE, read the cone from there, or write it there first
    #[arg(long, value_name = "FILE", num_args = 0..=1, require_equals = true)]
    moving_cone: Option<Option<PathBuf>>,
    /// Ignore the group
    #[arg(long)]
    no_symmetry: bool,
    /// Do not prove that the group permutes the a-faces
    #[arg(long)]
    trust_symmetry: bool,
    /// Find the largest group instead of reading G, print its generators, and use it
    #[arg(long, conflicts_with_all = ["no_symmetry", "symmetry_group", "simplex_orbit_representatives", "precomputed_orbit_cones"])]
    find_symmetry: bool,
    #[command(flatten)]
    details: Details,
    #[command(flatten)]
    counts: Counts,
    /// Test only these faces: a line each, the numbers of its variables separated by commas
    #[arg(long, value_name = "FILE", help_heading = "Precomputed data", conflicts_with = "no_symmetry")]
    simplex_orbit_representatives: Option<PathBuf>,
    /// Take the orbit cones from the ssi files that this list names
    #[arg(
        long,
        value_name = "LIST",
        help_heading = "Precomputed data",
        conflicts_with = "simplex_orbit_representatives"
    )]
    precomputed_orbit_cones: Option<PathBuf>,
    /// The group, as permutations of that list
    #[arg(long, value_name = "FILE", help_heading = "Precomputed data", requires = "precomputed_orbit_cones")]
    precomputed_symmetry_group_on_hashes: Option<PathBuf>,
    /// Write the orbit cones and the group's action into this directory, for the two flags above
    #[arg(long, value_name = "DIR", help_heading = "Precomputed data")]
    save_orbit_cones: Option<PathBuf>,
    #[command(flatten)]
    run: Run,
}

impl Flags {
    fn options(&self) -> Options {
        let mut options = Options::default();
        options.moving_cone = self.moving_cone.is_some();
        options.no_symmetry = self.no_symmetry;
        options.trust_symmetry = self.trust_symmetry;
        options.find_symmetry = self.find_symmetry;
        options.facets = self.details.facets;
        options.rays = self.details.rays;
        options.walls = self.counts.walls;
        options.f_vector = self.counts.f_vector;
        options
    }

    fn input(&self, reading: &Reading, symmetric: bool) -> Result<GitInput, Failure> {
        let read = |path: &Option<PathBuf>, reading| path.as_ref().map(|path| read_document(path, reading)).transpose();
        // The choices are about the file that has the ideal.
        let plain = &Reading::default();
        let file = read(&self.file, if self.ideal.is_some() { plain } else { reading })?;
        let ideal = read(&self.ideal, reading)?;
        let grading = read(&self.torus_action, plain)?;
        if self.precomputed_orbit_cones.is_some() {
            return Ok(GitInput::from_grading(file.as_ref(), grading.as_ref())?);
        }
        let group = if symmetric { read(&self.symmetry_group, plain)? } else { None };
        let input = GitInput::from_parts(file.as_ref(), ideal.as_ref(), grading.as_ref(), group.as_ref(), symmetric)?;
        input.notes.iter().for_each(|note| tracing::warn!("{note}"));
        Ok(input)
    }
}

impl Computing for Flags {
    const FORMATS: &[&str] = FAN_FORMATS;

    fn run_flags(&self) -> &Run {
        &self.run
    }

    fn read(&self, reading: &Reading) -> Result<Start, Failure> {
        let options = self.options();
        let cone = &self.moving_cone.clone().flatten();
        let faces = &self.simplex_orbit_representatives;
        let cones = &self.precomputed_orbit_cones;
        let action = &self.precomputed_symmetry_group_on_hashes;
        let files = [&self.file, &self.ideal, &self.torus_action, &self.symmetry_group, cone, faces, cones, action];
        let mut inputs = Vec::from_iter(files.into_iter().flatten().cloned());

        let mut builder = Builder::new(self.input(reading, options.reads_group())?, &options);
        if let Some(path) = faces {
            builder.faces(&read_source(path)?)?;
        }
        if let Some(list) = cones {
            inputs.extend(reinbold::read_orbit_cones(list, &mut builder)?);
        }
        if let Some(path) = action.as_deref().filter(|_| !self.no_symmetry) {
            builder.action(&read_document(path, &Reading::default())?)?;
        }
        if let Some(path) = cone {
            if !path.exists() {
                reinbold::write_moving_cone(path, &builder.input().problem)?;
            }
            builder.restrict(&read_source(path)?)?;
        }
        let save_orbit_cones = self.save_orbit_cones.clone();
        Ok(Start { request: builder.request()?, inputs, expand: self.details.expand, save_orbit_cones })
    }
}
