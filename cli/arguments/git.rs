//! The flags of the commands on graded rings.

use std::path::PathBuf;

use clap::Args;

use super::{Details, Run};

#[derive(Args)]
pub struct Gitfan {
    /// Singular declarations of the ring, I, Q and perhaps G; - is standard input
    #[arg(required_unless_present = "torus_action")]
    pub file: Option<PathBuf>,
    /// Read the ideal from this file (ssi or declarations)
    #[arg(long, value_name = "FILE")]
    pub ideal: Option<PathBuf>,
    /// Read the grading from this file
    #[arg(long, value_name = "FILE")]
    pub torus_action: Option<PathBuf>,
    /// Read the permutations from this file
    #[arg(long, value_name = "FILE")]
    pub symmetry_group: Option<PathBuf>,
    /// Restrict the fan to the moving cone; with =FILE, read the cone from there, or write it there first
    #[arg(long, value_name = "FILE", num_args = 0..=1, require_equals = true)]
    pub moving_cone: Option<Option<PathBuf>>,
    /// Ignore the group
    #[arg(long)]
    pub no_symmetry: bool,
    /// Do not prove that the group permutes the a-faces
    #[arg(long)]
    pub trust_symmetry: bool,
    /// Find the largest group instead of reading G, print its generators, and use it
    #[arg(long, conflicts_with_all = ["no_symmetry", "symmetry_group", "simplex_orbit_representatives", "precomputed_orbit_cones"])]
    pub find_symmetry: bool,
    #[command(flatten)]
    pub details: Details,
    #[command(flatten)]
    pub counts: Counts,
    /// Test only these faces: a line each, the numbers of its variables separated by commas
    #[arg(long, value_name = "FILE", help_heading = "Precomputed data", conflicts_with = "no_symmetry")]
    pub simplex_orbit_representatives: Option<PathBuf>,
    /// Take the orbit cones from the ssi files that this list names
    #[arg(
        long,
        value_name = "LIST",
        help_heading = "Precomputed data",
        conflicts_with = "simplex_orbit_representatives"
    )]
    pub precomputed_orbit_cones: Option<PathBuf>,
    /// The group, as permutations of that list
    #[arg(long, value_name = "FILE", help_heading = "Precomputed data", requires = "precomputed_orbit_cones")]
    pub precomputed_symmetry_group_on_hashes: Option<PathBuf>,
    /// Write the orbit cones and the group's action into this directory, for the two flags above
    #[arg(long, value_name = "DIR", help_heading = "Precomputed data")]
    pub save_orbit_cones: Option<PathBuf>,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Args, Clone, Copy, Default)]
pub struct Counts {
    /// Of a GIT fan: count small, divisorial and fibration walls, and give each chamber's in the results
    #[arg(long)]
    pub walls: bool,
    /// Of a GIT fan: count the cones of each dimension
    #[arg(long)]
    pub f_vector: bool,
}

#[derive(Args)]
pub struct Chamber {
    /// Singular declarations of the ring, I and Q; - is standard input
    pub file: PathBuf,
    /// The class: an entry for each row of Q, or "anticanonical" for that of a complete intersection
    #[arg(long, value_name = "W1,W2,...", allow_hyphen_values = true)]
    pub at: String,
    /// Give the rays of the cone too
    #[arg(long)]
    pub rays: bool,
    /// Decide whether the quotient is quasismooth
    #[arg(long)]
    pub smooth: bool,
    #[command(flatten)]
    pub run: Run,
}
