//! The flags of the commands for fans.

use std::path::PathBuf;

use clap::Args;

use super::run::Run;

#[derive(Args)]
pub struct WeightFan {
    /// An ideal in any format that gb reads, or points as for TOPCOM, polymake or gfan, with permutations if there are any; - is standard input
    pub file: PathBuf,
    /// Ignore the group
    #[arg(long)]
    pub no_symmetry: bool,
    #[command(flatten)]
    pub details: Details,
    /// Count the cones of each dimension
    #[arg(long)]
    pub f_vector: bool,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Args, Clone, Copy)]
pub struct Details {
    /// Give the inner normals of each cone's facets in the results
    #[arg(long)]
    pub facets: bool,
    /// Give each cone's rays in the results, and count the rays of the fan
    #[arg(long)]
    pub rays: bool,
    /// In the formats of other systems, list all cones and not only one of each orbit
    #[arg(long)]
    pub expand: bool,
}

#[derive(Args, Clone, Copy, Default)]
pub struct Counts {
    /// Of a GIT fan: count small, divisorial and fibration walls, and give each chamber's in the results
    #[arg(long)]
    pub walls: bool,
    /// Count the fan's cones of each dimension
    #[arg(long)]
    pub f_vector: bool,
}
