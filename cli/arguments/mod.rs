//! The commands and their own flags.

mod git;
mod run;

use std::net::IpAddr;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
pub use git::{Chamber, Counts, Gitfan};
pub use run::Run;

use self::run::{MAX_THREADS, count};

/// Exact, parallel and resumable computations in algebraic geometry.
#[derive(Parser)]
#[command(name = "zariski", version, max_term_width = 110)]
#[command(after_help = "Examples:\n  zariski example grassmannian-2-6 | zariski gitfan -")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compute the GIT fan of the ideal I under the grading Q, up to the group G
    #[command(after_help = "Examples:\n  zariski example grassmannian-2-6 | zariski gitfan - --rays -o cones.jsonl")]
    Gitfan(Box<Gitfan>),
    /// Compute the GIT cone of one class and the properties of its quotient, without the fan
    #[command(
        after_help = "Examples:\n  zariski example grassmannian-2-5 | zariski chamber - --at=2,2,2,2,2 --rays --smooth"
    )]
    Chamber(Box<Chamber>),
    /// Compute the Gröbner fan of the ideal I, up to the group G
    #[command(after_help = "Examples:\n  zariski example minors-2-3x3 | zariski groebner-fan - -o bases.jsonl")]
    GroebnerFan(Box<WeightFan>),
    /// Compute the tropical variety of the homogeneous prime ideal I, up to the group G
    #[command(after_help = "Examples:\n  zariski example grassmannian-2-6 | zariski tropical - --min -o trees.gfan")]
    Tropical {
        /// Let initial forms keep the terms of least weight, which negates the fan
        #[arg(long)]
        min: bool,
        #[command(flatten)]
        fan: Box<WeightFan>,
    },
    /// Compute the regular triangulations of the columns of A, up to the group G
    #[command(after_help = "Examples:\n  zariski example cube-3 | zariski secondary-fan - -o triangulations.jsonl")]
    SecondaryFan(Box<WeightFan>),
    /// Compute the reduced Gröbner basis of an ideal or a module
    #[command(after_help = "Examples:\n  \
        zariski example katsura-4 | zariski gb - --order lex\n  \
        zariski example weyl-2 | zariski gb - --side right\n  \
        zariski example steady-2 | zariski gb - --comprehensive")]
    Gb(Box<Gb>),
    /// Decide whether a variety is smooth, with a certificate or singular points
    #[command(after_help = "Examples:\n  zariski example veronese-2 | zariski smooth - --projective")]
    Smooth(Box<Smooth>),
    /// Solve a polynomial system: cover its zeros by regular chains
    #[command(after_help = "Examples:\n  zariski example katsura-3 | zariski triangularize - --real")]
    Triangularize(Box<Triangularize>),
    /// Print a generated input, or list them
    #[command(after_help = "Examples:\n  zariski example m06 > m06.sing")]
    Example {
        /// Such as m06 or grassmannian-2-5
        name: Option<String>,
    },
    /// Go on with a run that was stopped or killed
    #[command(after_help = "Examples:\n  \
        zariski example m05 | zariski gitfan - --run-dir m05.run --max-cones 2\n  \
        zariski resume m05.run --threads 2")]
    Resume(Box<Resume>),
    /// Show how far a run has come, also while it is alive
    #[command(after_help = "Examples:\n  \
        zariski example m05 | zariski gitfan - --run-dir m05.run\n  \
        zariski status m05.run")]
    Status(Status),
    /// Write the results that a run has found
    #[command(after_help = "Examples:\n  \
        zariski example m05 | zariski gitfan - --run-dir m05.run\n  \
        zariski export m05.run --expand -o m05.gfan")]
    Export(Export),
    /// Prove that the answer of a run is right, or find its fault
    #[command(after_help = "Examples:\n  \
        zariski example m05 | zariski gitfan - --run-dir m05.run\n  \
        zariski verify m05.run")]
    Verify(Box<Verify>),
    /// Draw a finished or running job, as one HTML file
    #[command(after_help = "Examples:\n  \
        zariski example m05 | zariski gitfan - --run-dir m05.run\n  \
        zariski report m05.run -o m05.html")]
    Report(Report),
    /// Print zariski.lib, which calls this program from Singular
    #[command(after_help = "Examples:\n  zariski library --install .")]
    Library {
        /// Write it into this folder instead, with the path of this program in it
        #[arg(long, value_name = "DIR")]
        install: Option<PathBuf>,
    },
    /// Print the completions for a shell
    #[command(after_help = "Examples:\n  zariski completions bash > zariski.bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Write manual pages into a folder
    #[command(after_help = "Examples:\n  zariski manual man1")]
    Manual {
        /// The folder
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
    /// Compute for a run on another machine
    Worker(Worker),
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
    /// In the formats of other systems, list all cones and not only one of each orbit
    #[arg(long)]
    pub expand: bool,
}

#[derive(Args)]
pub struct Resume {
    /// The run directory
    #[arg(value_name = "DIR", required_unless_present = "run_dir", conflicts_with = "run_dir")]
    pub directory: Option<PathBuf>,
    #[command(flatten)]
    pub details: Details,
    #[command(flatten)]
    pub counts: Counts,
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
pub struct Report {
    /// The run directory
    #[arg(value_name = "DIR")]
    pub directory: PathBuf,
    /// The .html file, or - for standard output; an .svg file gets the first drawing alone [default: DIR/report.html]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Slice a GIT fan through this class [default: through a cone of the smallest orbit]
    #[arg(long, value_name = "W1,W2,...", allow_hyphen_values = true)]
    pub at: Option<String>,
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
    /// For a fan jsonl, sing, gfan, polymake, dot or reinbold; for polynomials txt, sing, m2 or jsonl [default: by the extension]
    #[arg(long, value_name = "NAME")]
    pub format: Option<String>,
    #[command(flatten)]
    pub details: Details,
    /// Of a GIT fan: give each chamber's walls and contracted variables
    #[arg(long)]
    pub walls: bool,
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
