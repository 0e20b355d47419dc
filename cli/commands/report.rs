//! The command `report`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

use super::entry::{Program, Tool};
use crate::failure::Failure;
use crate::pipeline::StoredRun;
use crate::pipeline::destination::{check_format, open_results};
use crate::report::{figures, page};
use crate::terminal::{answer, quoted, start_tracing};

/// Draw a finished or running job, as one HTML file
#[derive(Parser)]
#[command(name = "report")]
#[command(after_help = "Examples:\n  \
    zariski example m05 | zariski gitfan - --run-dir m05.run\n  \
    zariski report m05.run -o m05.html")]
pub struct Flags {
    /// The run directory
    #[arg(value_name = "DIR")]
    directory: PathBuf,
    /// The .html file, or - for standard output; an .svg file gets the first drawing alone [default: DIR/report.html]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Slice a GIT fan through this class [default: through a cone of the smallest orbit]
    #[arg(long, value_name = "W1,W2,...", allow_hyphen_values = true)]
    at: Option<String>,
}

impl Tool for Flags {
    fn run(&self, _: Program) -> Result<ExitCode, Failure> {
        let mut run = StoredRun::open(&self.directory)?;
        let path = self.output.clone().unwrap_or_else(|| run.directory.path().join("report.html"));
        let is_printed = path == Path::new("-");
        if !is_printed {
            check_format(&path, &["html", "htm", "svg"])?;
        }
        start_tracing(false, 0, false);
        let (journal, _) = run.load()?;
        let figures = figures(&run.directory, &*run.computation, &journal, self.at.as_deref())?;
        let text = if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
            let first = figures.first().ok_or_else(|| Failure::input("this run has no drawing"))?;
            format!("{}\n", first.drawing)
        } else {
            page(&run.directory, &run.summary(&journal)?, &figures)
        };
        if is_printed {
            return answer(&text).map(|()| ExitCode::SUCCESS);
        }
        let mut file = open_results(&path, &run.directory)?;
        file.clear()?;
        file.write(text.as_bytes(), 0)?;
        file.sync()?;
        answer(&format!("{}\n", quoted(&path))).map(|()| ExitCode::SUCCESS)
    }
}
