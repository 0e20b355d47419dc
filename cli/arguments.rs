//! The commands and their flags.

use std::ffi::OsString;
use std::net::IpAddr;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use clap::{ArgAction, Args, Parser, Subcommand, ValueEnum};

const MAX_THREADS: u64 = 4096;
const MAX_PROCESSES: u64 = 256;

/// Exact, parallel and resumable computations in algebraic geometry.
#[derive(Parser)]
#[command(name = "zariski", version, max_term_width = 110)]
#[command(after_help = "Try: zariski example grassmannian-2-6 | zariski gitfan -")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compute the GIT fan of the ideal I under the grading Q, up to the group G
    Gitfan(Box<Gitfan>),
    /// Compute the Gröbner fan of the ideal I, up to the group G
    GroebnerFan(Box<WeightFan>),
    /// Compute the tropical variety of the homogeneous prime ideal I, up to the group G
    Tropical {
        /// Let initial forms keep the terms of least weight, which negates the fan
        #[arg(long)]
        min: bool,
        #[command(flatten)]
        fan: Box<WeightFan>,
    },
    /// Compute the regular triangulations of the columns of A, up to the group G
    SecondaryFan(Box<WeightFan>),
    /// Compute the reduced Gröbner basis of an ideal or a module
    Gb(Box<Gb>),
    /// Decide whether a variety is smooth, with a certificate or singular points
    Smooth(Box<Smooth>),
    /// Solve a polynomial system: cover its zeros by regular chains
    Triangularize(Box<Triangularize>),
    /// Print a generated input, or list them
    Example {
        /// Such as m06 or grassmannian-2-5
        name: Option<String>,
    },
    /// Go on with a run that was stopped or killed
    Resume(Box<Resume>),
    /// Show how far a run has come, also while it is alive
    Status(Status),
    /// Write the results that a run has found
    Export(Export),
    /// Prove that the answer of a run is right, or find its fault
    Verify(Box<Verify>),
    /// Compute for a run on another machine
    Worker(Worker),
}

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
    #[command(flatten)]
    pub details: Details,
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

#[derive(Args)]
pub struct WeightFan {
    /// Singular declarations or gfan's input, with permutations if there are any; - is standard input
    pub file: PathBuf,
    /// Ignore the group
    #[arg(long)]
    pub no_symmetry: bool,
    #[command(flatten)]
    pub details: Details,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Args)]
pub struct Gb {
    /// The ring and the ideal, for Singular (also as ssi), msolve, Macaulay2 or gfan; - is standard input
    pub file: PathBuf,
    /// The monomial order [default: the ring's]
    #[arg(long)]
    pub order: Option<NamedOrder>,
    /// How pairs are reduced
    #[arg(long, default_value = "f4")]
    pub strategy: NamedStrategy,
    /// Prove the basis, so that it does not rest on random choices
    #[arg(long)]
    pub certify: bool,
    /// In a solvable algebra, the side from which the generators are multiplied
    #[arg(long, default_value = "left")]
    pub side: NamedSide,
    /// Give the basis of the module of relations among the generators instead
    #[arg(long, conflicts_with_all = ["lift", "race"])]
    pub syzygies: bool,
    /// Give each element of the basis with its coefficients in terms of the generators
    #[arg(long, conflicts_with = "race")]
    pub lift: bool,
    /// In a ring with parameters, give a basis for every case, and not only the generic one
    #[arg(long)]
    pub comprehensive: bool,
    /// Give the reduced basis at these values of the parameters
    #[arg(long, value_name = "a=1,b=0", value_delimiter = ',', requires = "comprehensive")]
    pub at: Option<Vec<String>>,
    /// Run several orders, a thread each, such as grevlex,grevlex:z>y>x; the first basis wins, and is converted to --order
    #[arg(long, value_name = "ORDERS", num_args = 0.., value_delimiter = ',', require_equals = true)]
    pub race: Option<Vec<String>>,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum NamedOrder {
    #[value(alias = "lp")]
    Lex,
    #[value(aliases = ["dp", "degrevlex"])]
    Grevlex,
    #[value(aliases = ["Dp", "grlex"])]
    Deglex,
    /// As declared
    Ring,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum NamedSide {
    Left,
    Right,
    #[value(alias = "twosided")]
    TwoSided,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum NamedStrategy {
    /// All pairs of least degree at once, as a matrix; by far the fastest
    F4,
    /// One by one, with the same sequence of basis elements for any workers
    Sugar,
    /// One by one, as the workers finish them
    Greedy,
}

#[derive(Args)]
#[command(args_override_self = true)]
pub struct Smooth {
    /// The ring and the ideal, in any format that gb reads; - is standard input
    pub file: PathBuf,
    /// Ask about the variety in (weighted) projective space; the weights are the order's, or inferred
    #[arg(long)]
    pub projective: bool,
    /// How the rank of the Jacobian matrix is bounded [default: auto; with --codim, hybrid]
    #[arg(long)]
    pub method: Option<SmoothMethod>,
    /// The codimension at which the hybrid test turns from descent to minors [default: 2]
    #[arg(long, value_name = "C")]
    pub codim: Option<usize>,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum SmoothMethod {
    /// Minors or projections, whichever suits the equations
    Auto,
    /// Descent through charts that race each other
    Hybrid,
    /// All minors
    Jacobian,
}

#[derive(Args)]
pub struct Triangularize {
    /// The ring and the ideal, in any format that gb reads; the first variable is the greatest; - is standard input
    pub file: PathBuf,
    /// How the chains are found
    #[arg(long, default_value = "auto")]
    pub method: ChainMethod,
    /// What the chains cover
    #[arg(long, default_value = "lazard-wu")]
    pub sense: NamedSense,
    /// When a task may start
    #[arg(long, default_value = "dimension")]
    pub schedule: NamedSchedule,
    /// Prove that no solution is missing
    #[arg(long)]
    pub certify: bool,
    /// Over the rationals in dimension 0: list the real solutions
    #[arg(long)]
    pub real: bool,
    /// Over a prime field: list the solutions in that field
    #[arg(long)]
    pub points: bool,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ChainMethod {
    /// From Gröbner bases; over the rationals by way of primes
    Auto,
    /// One equation after another, with subresultants
    Incremental,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum NamedSense {
    /// Every solution is a zero of some chain, and of none of its initials
    LazardWu,
    /// Every solution is in the closure of such points; fewer chains are needed
    Kalkbrener,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum NamedSchedule {
    /// Once all greater dimensions are done; the chains do not depend on the workers
    Dimension,
    /// As soon as a thread is idle
    Greedy,
}

#[derive(Args, Clone, Copy)]
pub struct Details {
    /// Give the inner normals of each cone's facets in the results
    #[arg(long)]
    pub facets: bool,
    /// Give each cone's rays in the results, and count the rays of the fan
    #[arg(long)]
    pub rays: bool,
}

#[derive(Args)]
pub struct Resume {
    /// The run directory
    #[arg(value_name = "DIR", required_unless_present = "run_dir", conflicts_with = "run_dir")]
    pub directory: Option<PathBuf>,
    #[command(flatten)]
    pub details: Details,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Args)]
pub struct Verify {
    /// The run directory
    #[arg(value_name = "DIR")]
    pub directory: PathBuf,
    /// Check the results in this file against the run's problem, instead of the stored ones
    #[arg(long, value_name = "FILE")]
    pub results: Option<PathBuf>,
    /// Of a fan, check only so many orbits and their walls, drawn by --seed
    #[arg(long, value_name = "N", conflicts_with = "results", value_parser = count(u32::MAX.into()))]
    pub sample: Option<usize>,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Args)]
pub struct Status {
    /// The run directory
    #[arg(value_name = "DIR")]
    pub directory: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Export {
    /// The run directory
    #[arg(value_name = "DIR")]
    pub directory: PathBuf,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// For a fan jsonl, gfan, polymake or dot; for polynomials txt, sing, m2 or jsonl [default: by the extension]
    #[arg(long, value_name = "NAME")]
    pub format: Option<String>,
    /// For gfan and polymake, list all cones and not only one of each orbit
    #[arg(long)]
    pub expand: bool,
    #[command(flatten)]
    pub details: Details,
    /// Print the run's summary as one JSON object
    #[arg(long, requires = "output")]
    pub json: bool,
    /// Print errors only
    #[arg(short, long)]
    pub quiet: bool,
    /// The number of threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = count(MAX_THREADS))]
    pub threads: Option<usize>,
}

#[derive(Args)]
pub struct Worker {
    /// The file that the launcher names [default: standard input]
    #[arg(long, value_name = "FILE")]
    pub invitation: Option<PathBuf>,
    /// The number of threads [default: as the run says]
    #[arg(long, value_name = "N", value_parser = count(MAX_THREADS))]
    pub threads: Option<usize>,
    /// Where working sets go beyond --memory [default: as the run says]
    #[arg(long, value_name = "DIR")]
    pub scratch: Option<PathBuf>,
    /// The address at which other workers reach this one
    #[arg(long, value_name = "IP")]
    pub listen: Option<IpAddr>,
    #[arg(long, hide = true)]
    pub ticket: Option<u64>,
}

/// The flags of every computing command.
#[derive(Args)]
#[command(next_help_heading = "The run")]
pub struct Run {
    /// Write the results to this file: .jsonl, .gfan, .poly or .dot for a fan; .txt, .sing, .m2 or .jsonl for polynomials
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Print the summary as one JSON object
    #[arg(long)]
    pub json: bool,
    /// Keep the run's state here; the same command then goes on where it stopped
    #[arg(long, value_name = "DIR", visible_alias = "working-directory")]
    pub run_dir: Option<PathBuf>,
    /// Computing threads per process [default: its share of the cores]
    #[arg(long, value_name = "N", visible_alias = "worker-per-node", value_parser = count(MAX_THREADS))]
    pub threads: Option<usize>,
    /// Processes on this machine, or on each host
    #[arg(long, value_name = "N", default_value = "1", value_parser = count(MAX_PROCESSES))]
    pub processes: usize,
    /// Memory per process for the frontier and visited sets; the rest goes to disk
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = size)]
    pub memory: usize,
    /// Stop, resumably, after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Stop, resumably, after this many further orbits of cones; negative means no limit
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub max_cones: Option<i64>,
    /// The seed of random choices; fans depend on none
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Print errors only
    #[arg(short, long, conflicts_with = "verbose")]
    pub quiet: bool,
    /// Print more; twice for still more
    #[arg(short, long, action = ArgAction::Count)]
    pub verbose: u8,
    /// Append a trace to this file, a JSON object per line
    #[arg(long, value_name = "FILE")]
    pub log: Option<PathBuf>,
    #[command(flatten)]
    pub cluster: Cluster,
}

#[derive(Args)]
#[command(next_help_heading = "Other machines")]
pub struct Cluster {
    /// Compute on these hosts: a file, a list with commas, or auto inside a Slurm or PBS job
    #[arg(long, value_name = "FILE|a,b,c|auto", visible_alias = "nodefile")]
    pub hosts: Option<OsString>,
    /// The command that runs a program on {host}
    #[arg(long, value_name = "COMMAND", default_value = "ssh {host}", requires = "hosts")]
    pub launcher: String,
    /// The path of zariski on the hosts [default: as here]
    #[arg(long, value_name = "PATH", requires = "hosts")]
    pub remote_binary: Option<OsString>,
    /// Let the hosts read the secret from the run directory, if the launcher passes no standard input
    #[arg(long, requires = "hosts")]
    pub invite_by_file: bool,
    /// Also wait for this many workers that are started by hand
    #[arg(long, value_name = "N", value_parser = count(zariski_dataflows::cluster::hosts::MAX_HOSTS as u64))]
    pub await_workers: Option<usize>,
    /// Where working sets go beyond --memory; {host} stands for the host [default: the run directory; on hosts, TMPDIR]
    #[arg(long, value_name = "DIR")]
    pub scratch: Option<PathBuf>,
    /// The address at which workers reach this machine [default: all]
    #[arg(long, value_name = "IP")]
    pub listen: Option<IpAddr>,
    /// The ports on which processes may listen
    #[arg(long, value_name = "FIRST-LAST", value_parser = ports)]
    pub ports: Option<RangeInclusive<u16>>,
    /// The silence after which a process counts as lost
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = timeout)]
    pub fault_timeout: Duration,
    /// The time that workers have to join [default: 30, or 600 with --await-workers]
    #[arg(long, value_name = "SECONDS", value_parser = timeout)]
    pub start_timeout: Option<Duration>,
}

fn count(max: u64) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=max)
}

fn size(text: &str) -> Result<usize, &'static str> {
    let text = text.trim().to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|prefix| unit.strip_prefix(prefix).is_some_and(|rest| ["", "B", "IB"].contains(&rest)));
    let bytes = number.trim().parse::<f64>().ok().zip(power).map(|(number, power)| number * 1024f64.powi(power as i32));
    bytes
        .filter(|&bytes| bytes >= 1024.0)
        .map(|bytes| bytes as usize)
        .ok_or("give a size of at least 1K, such as 512M or 2G")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.0..=1e9).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("give a number of seconds from 0 to 1e9")
}

fn timeout(text: &str) -> Result<Duration, &'static str> {
    Some(seconds(text)?).filter(|&time| time >= Duration::from_millis(100)).ok_or("give at least 0.1 seconds")
}

fn ports(text: &str) -> Result<RangeInclusive<u16>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let range = first.parse().ok().zip(last.parse().ok()).map(|(first, last)| first..=last);
    range.filter(|range| !range.is_empty() && *range.start() > 0).ok_or("give a range of ports such as 50000-50100")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_in_the_usual_spellings() {
        assert_eq!(["512M", "0.5g", "512 MiB", "524288kB", "536870912"].map(size), [Ok(512 << 20); 5]);
        assert!(["", "M", "-1G", "12X", "nan", "100"].iter().all(|text| size(text).is_err()));
    }
}
