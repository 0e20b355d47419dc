//! The `status` command.

use std::process::ExitCode;

use serde_json::{Value, json};
use zariski_dataflows::Progress;
use zariski_storage::RunDirectory;

use crate::arguments::Status;
use crate::destination::notice_damage;
use crate::failure::Failure;
use crate::stored;
use crate::summary::describe;
use crate::terminal::{answer, grouped, start_tracing};

pub fn show(arguments: &Status) -> Result<ExitCode, Failure> {
    start_tracing(false, 0, false);
    let directory = RunDirectory::inspect(&arguments.directory)?;
    let alive = directory.is_alive();
    let journal = directory.journal()?;
    notice_damage(&directory, &journal)?;
    let mut summary = stored::summary(&directory, &journal)?;
    let live = directory.status().filter(|_| alive).and_then(|status| serde_json::from_str(&status.to_string()).ok());
    let Progress { processes, note, .. } = live.unwrap_or_default();
    let stages = || journal.stages().map(|(name, tally)| (name, tally.finished, tally.discovered - tally.finished));
    if arguments.json {
        let stage = |(name, finished, frontier)| json!({"name": name, "finished": finished, "frontier": frontier});
        summary.insert("alive".into(), alive.into());
        summary.extend((!note.is_empty()).then(|| ("progress".into(), note.into())));
        summary.insert("stages".into(), stages().map(stage).collect());
        summary.insert("processes".into(), json!(processes));
        answer(&format!("{}\n", Value::Object(summary)))?;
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
        text +=
            &format!("\n{:<24}{:>9}{:>9}{:>12}{:>7}{:>11}\n", "host", "pid", "threads", "tasks/s", "busy", "memory");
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
