//! The command `status`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use serde_json::json;
use zariski_dataflows::Progress;

use super::entry::{Program, Tool};
use crate::failure::Failure;
use crate::pipeline::StoredRun;
use crate::summary::{describe, render};
use crate::terminal::{answer, grouped, start_tracing};

/// Show how far a run has come, also while it is alive
#[derive(Parser)]
#[command(name = "status")]
#[command(after_help = "Examples:\n  \
    zariski example m05 | zariski gitfan - --run-dir m05.run\n  \
    zariski status m05.run")]
pub struct Flags {
    /// The run directory
    #[arg(value_name = "DIR")]
    directory: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Tool for Flags {
    fn run(&self, _: Program) -> Result<ExitCode, Failure> {
        start_tracing(false, 0, false);
        let mut run = StoredRun::open(&self.directory)?;
        let alive = run.directory.is_alive();
        let (journal, _) = run.load()?;
        let mut summary = run.summary(&journal)?;
        let live =
            run.directory.status().filter(|_| alive).and_then(|status| serde_json::from_str(&status.to_string()).ok());
        let Progress { processes, note, .. } = live.unwrap_or_default();
        let stages = || journal.stages().map(|(name, tally)| (name, tally.finished, tally.discovered - tally.finished));
        if self.json {
            let stage = |(name, finished, frontier)| json!({"name": name, "finished": finished, "frontier": frontier});
            summary.insert("alive".into(), alive.into());
            summary.extend((!note.is_empty()).then(|| ("progress".into(), note.into())));
            summary.insert("stages".into(), stages().map(stage).collect());
            summary.insert("processes".into(), json!(processes));
            answer(&render(summary, true))?;
            return Ok(ExitCode::SUCCESS);
        }
        let state = match (alive, &*note) {
            (false, _) => "No process works on the run".to_owned(),
            (true, "") => "The run is alive".to_owned(),
            (true, note) => format!("The run is alive: {note}"),
        };
        let mut text = format!("{}\n{state}.\n", describe(&summary));
        text += &format!("\n{:<24}{:>14}{:>14}\n", "stage", "finished", "frontier");
        for (name, finished, frontier) in stages() {
            text += &format!("{name:<24}{:>14}{:>14}\n", grouped(finished), grouped(frontier));
        }
        if !processes.is_empty() {
            text += &format!(
                "\n{:<24}{:>9}{:>9}{:>12}{:>7}{:>11}\n",
                "host", "pid", "threads", "tasks/s", "busy", "memory"
            );
        }
        for process in &processes {
            let rate = grouped(process.rate.round());
            let busy = 100.0 * process.busy;
            let memory = process.memory.map_or("unknown".to_owned(), |bytes| format!("{} MB", bytes / 1_000_000));
            text += &format!(
                "{:<24}{:>9}{:>9}{rate:>12}{busy:>6.0}%{memory:>11}\n",
                process.host, process.pid, process.threads
            );
        }
        answer(&text)?;
        Ok(ExitCode::SUCCESS)
    }
}
