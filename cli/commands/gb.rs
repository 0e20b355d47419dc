//! The command `gb`.

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use zariski_algebra::text::Reading;
use zariski_dataflows::commands::gb::{self, Side, Strategy};

use super::entry::Computing;
use crate::failure::Failure;
use crate::files::read_document;
use crate::flags::{NamedOrder, Run};
use crate::pipeline::Start;

/// Compute the reduced Gröbner basis of an ideal or a module
#[derive(Parser)]
#[command(name = "gb")]
#[command(after_help = "Examples:\n  \
    zariski example katsura-4 | zariski gb - --order lex\n  \
    zariski example weyl-2 | zariski gb - --side right\n  \
    zariski example steady-2 | zariski gb - --comprehensive")]
pub struct Flags {
    /// The ring and the ideal, for Singular (also as ssi), msolve, Macaulay2 or gfan; - is standard input
    file: PathBuf,
    /// The monomial order [default: the ring's]
    #[arg(long)]
    order: Option<NamedOrder>,
    /// How pairs are reduced
    #[arg(long, default_value = "f4")]
    strategy: NamedStrategy,
    /// Prove the basis, so that it does not rest on random choices
    #[arg(long)]
    certify: bool,
    /// In a solvable algebra, the side from which the generators are multiplied
    #[arg(long, default_value = "left")]
    side: NamedSide,
    /// Give the basis of the module of relations among the generators instead
    #[arg(long, conflicts_with_all = ["lift", "race"])]
    syzygies: bool,
    /// Give each element of the basis with its coefficients in terms of the generators
    #[arg(long, conflicts_with = "race")]
    lift: bool,
    /// In a ring with parameters, give a basis for every case, and not only the generic one
    #[arg(long)]
    comprehensive: bool,
    /// Give the reduced basis at these values of the parameters
    #[arg(long, value_name = "a=1,b=0", value_delimiter = ',', requires = "comprehensive")]
    at: Option<Vec<String>>,
    /// Run several orders, a thread each, such as grevlex,grevlex:z>y>x; the first basis wins, and is converted to --order
    #[arg(long, value_name = "ORDERS", num_args = 0.., value_delimiter = ',', require_equals = true)]
    race: Option<Vec<String>>,
    #[command(flatten)]
    run: Run,
}

#[derive(Clone, Copy, ValueEnum)]
enum NamedSide {
    Left,
    Right,
    #[value(alias = "twosided")]
    TwoSided,
}

#[derive(Clone, Copy, ValueEnum)]
enum NamedStrategy {
    /// All pairs of least degree at once, as a matrix; by far the fastest
    F4,
    /// One by one, with the same sequence of basis elements for any workers
    Sugar,
    /// One by one, as the workers finish them
    Greedy,
}

impl Computing for Flags {
    const FORMATS: &[&str] = gb::FORMATS;

    fn run_flags(&self) -> &Run {
        &self.run
    }

    fn read(&self, reading: &Reading) -> Result<Start, Failure> {
        let mut options = gb::Options::default();
        options.order = self.order.map(Into::into);
        options.strategy = match self.strategy {
            NamedStrategy::F4 => Strategy::F4,
            NamedStrategy::Sugar => Strategy::Sugar,
            NamedStrategy::Greedy => Strategy::Greedy,
        };
        options.side = match self.side {
            NamedSide::Left => Side::Left,
            NamedSide::Right => Side::Right,
            NamedSide::TwoSided => Side::TwoSided,
        };
        options.certify = self.certify;
        options.syzygies = self.syzygies;
        options.lift = self.lift;
        options.comprehensive = self.comprehensive;
        options.at.clone_from(&self.at);
        options.race.clone_from(&self.race);
        Ok(Start::new(gb::read(&read_document(&self.file, reading)?, &options)?, &self.file))
    }
}
