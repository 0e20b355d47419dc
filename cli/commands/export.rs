//! The command `export`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use zariski_dataflows::commands::{Computation, Sink};

use super::entry::{Program, Tool};
use crate::failure::Failure;
use crate::flags::{Counts, Details, MAX_THREADS, count};
use crate::pipeline::destination::{check_format, format_of, open_export};
use crate::pipeline::{INCOMPLETE, StoredRun};
use crate::reinbold;
use crate::summary::render;
use crate::terminal::{announce, how_to_resume, start_tracing};

const REINBOLD: &str = "reinbold";
/// What `--format` may be for a fan.
const FAN_FORMATS: [&str; 9] = ["jsonl", "sing", "gfan", "fan", "polymake", "json", "poly", "dot", REINBOLD];
/// The formats of a fan that have only its orbits.
const OF_ORBITS: [&str; 3] = ["jsonl", "ndjson", "dot"];

/// Write the results that a run has found
#[derive(Parser)]
#[command(name = "export")]
#[command(after_help = "Examples:\n  \
    zariski example m05 | zariski gitfan - --run-dir m05.run\n  \
    zariski export m05.run --expand -o m05.gfan")]
pub struct Flags {
    /// The run directory
    #[arg(value_name = "DIR")]
    directory: PathBuf,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// For a fan jsonl, sing, gfan, polymake, dot, topcom or reinbold; for polynomials txt, sing, m2 or jsonl [default: by the extension]
    #[arg(long, value_name = "NAME")]
    format: Option<String>,
    #[command(flatten)]
    details: Details,
    /// Of a GIT fan: give each chamber's walls and contracted variables
    #[arg(long)]
    walls: bool,
    /// Print the run's summary as one JSON object
    #[arg(long, requires = "output")]
    json: bool,
    /// Print errors only
    #[arg(short, long)]
    quiet: bool,
    /// The number of threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = count(MAX_THREADS))]
    threads: Option<usize>,
}

impl Tool for Flags {
    fn run(&self, _: Program) -> Result<ExitCode, Failure> {
        start_tracing(self.quiet, 0, false);
        self.export(StoredRun::open(&self.directory)?).map_err(|failure| match failure.is_bad_input() {
            true => failure,
            false => failure.help("the run is unchanged, and can be exported again"),
        })
    }
}

impl Flags {
    /// `None` is standard output.
    fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != Path::new("-"))
    }

    fn format(&self, computation: &dyn Computation) -> Result<String, Failure> {
        let is_fan = computation.fan().is_some();
        let format = match self.format.as_deref() {
            Some(name) if is_fan && FAN_FORMATS.contains(&name) => name.to_owned(),
            Some("topcom") if computation.formats().contains(&"topcom") => "topcom".to_owned(),
            Some(name) if is_fan => {
                let failure = Failure::input(format!("a fan has no format {name:?}"));
                return Err(
                    failure.help("use jsonl, sing, gfan, polymake, dot, reinbold, or for a secondary fan topcom")
                );
            }
            name => {
                let named = name.map(|name| PathBuf::from(format!("results.{name}")));
                let path = named.as_deref().or(self.path());
                path.map_or(Ok(()), |path| check_format(path, computation.formats()))?;
                format_of(path, computation.formats())
            }
        };
        if is_fan && self.details.expand && OF_ORBITS.contains(&&*format) {
            return Err(Failure::input("--expand needs the format of Singular, gfan, polymake, TOPCOM or Reinbold")
                .help("give -o FILE.gfan or -o FILE.poly"));
        }
        computation.admits(&format)?;
        Ok(format)
    }

    fn export(&self, mut run: StoredRun) -> Result<ExitCode, Failure> {
        let counted = run.computation.details();
        run.settings.add_details(self.details, Counts { walls: self.walls, f_vector: false });
        run.settings.apply(&mut *run.computation)?;
        let format = self.format(&*run.computation)?;
        let (journal, is_damaged) = run.load()?;
        let StoredRun { directory, settings, mut computation } = run;
        let is_complete = computation.is_complete();
        // Only a fan has results before it is complete.
        let has_results = is_complete || computation.fan().is_some();
        if format == REINBOLD {
            reinbold::export(&*computation, &journal, self.details.expand, self.path())?;
        } else if has_results {
            let mut sink = Sink::new(open_export(self.path(), &directory, is_damaged)?, format, self.threads);
            sink.expand = self.details.expand;
            computation.export(&journal, &mut sink)?;
        }
        if self.json {
            // The summary is the run's, which has not counted what only the export was asked for.
            computation.configure(counted, settings.seed)?;
            announce(&render(computation.summary()?, true), is_complete)?;
        }
        if is_complete {
            return Ok(ExitCode::SUCCESS);
        }
        let state = match has_results {
            true => "the run is incomplete, so these are not all its cones",
            false => "the run has no answer yet",
        };
        tracing::warn!("{state}; {}", how_to_resume(&directory));
        Ok(INCOMPLETE.into())
    }
}
