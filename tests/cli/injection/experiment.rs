//! One command in one situation: what it does undisturbed, and what must hold after a fault.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::Case;
use super::model::{Action, FileSystem, Image, Operation, Unsynced};
use crate::support::{Folder, Outcome, answer_of};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Situation {
    /// A new run in a directory that is named.
    Named,
    /// A new run in the default directory, which is removed at the end.
    Unnamed,
    /// Resuming with half of the journal, and so a result file that is ahead of it.
    Torn,
    /// Resuming with a flipped bit in the middle of the journal.
    Flipped,
    /// Resuming with some bytes overwritten there.
    Overwritten,
    /// Exporting a complete run over a longer file.
    Export,
}

/// Operations are counted from 0.
#[derive(Clone, Copy, Debug)]
pub enum Fault {
    /// This operation fails.
    Failure(usize),
    /// From this operation on, all that need space fail.
    FullDisk(usize),
    /// The power is cut after so many operations.
    PowerCut(usize, Unsynced),
}

pub struct Experiment {
    case: Case,
    situation: Situation,
    folder: Folder,
    command: String,
    /// The folder before the command, and the finished tasks that no fault may cost.
    before: Image,
    tasks_before: u64,
    /// What the undisturbed command does and gives.
    trace: Vec<Operation>,
    answer: Value,
    results: Vec<(PathBuf, Vec<String>)>,
}

/// The finished tasks in the run directory of `folder`, wherever that is.
fn stored_tasks(folder: &Folder) -> u64 {
    let unnamed = folder.path("zariski/runs").read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    let run = unnamed.chain([folder.path("run")]).find(|run| run.join("manifest.json").exists());
    run.map_or(0, |run| folder.summary(&format!("status '{}' --json", run.display()))["tasks"].as_u64().unwrap())
}

/// The lines of each file that a run delivers. Those of a stream come in the order in which tasks end.
fn results(image: &Image, output: &str) -> Vec<(PathBuf, Vec<String>)> {
    // A process that dies may leave a hidden draft.
    let is_draft = |name: &Path| name.extension().is_some_and(|extension| extension == "new");
    let is_result = |name: &Path| name == Path::new(output) || name.starts_with("saved") && !is_draft(name);
    let lines = |(name, contents): (&PathBuf, &Option<Vec<u8>>)| {
        let text = String::from_utf8_lossy(contents.as_ref().filter(|_| is_result(name))?);
        let mut lines = Vec::from_iter(text.split_inclusive('\n').map(str::to_owned));
        if output.ends_with(".jsonl") {
            lines.sort_unstable();
        }
        Some((name.clone(), lines))
    };
    image.0.iter().filter_map(lines).collect()
}

/// Brings `folder` into the situation. Returns the command, and the finished tasks that it must keep.
fn prepare(folder: &Folder, (_, command, output): Case, situation: Situation) -> (String, u64) {
    let unnamed = format!("{command} input -o {output} --json --threads 1");
    let named = format!("{unnamed} --run-dir run");
    match situation {
        Situation::Named => return (named, 0),
        Situation::Unnamed => return (unnamed, 0),
        _ => folder.run(&named).expect(0),
    };
    let all_tasks = stored_tasks(folder);
    let mut journal = fs::read(folder.path("run/journal")).unwrap();
    let middle = journal.len() / 2;
    match situation {
        Situation::Torn => journal.truncate(middle),
        Situation::Flipped => journal[middle] ^= 4,
        Situation::Overwritten => journal[middle..][..8].iter_mut().for_each(|byte| *byte = !*byte),
        _ => {
            folder.write(output, folder.read(output).repeat(2));
            return (format!("export run -o {output} --json --threads 1"), all_tasks);
        }
    }
    folder.write("run/journal", journal);
    (
        "resume run --threads 1".to_owned(),
        if situation == Situation::Flipped { all_tasks } else { stored_tasks(folder) },
    )
}

impl Experiment {
    pub fn new(case: Case, situation: Situation) -> Experiment {
        let folder = Folder::with_example(case.0);
        let (command, tasks_before) = prepare(&folder, case, situation);
        let before = Image::read(&folder.path(""));
        let (outcome, trace) = traced(&folder, "", &command);
        let answer = answer_of(outcome.expect(0).json());
        let after = Image::read(&folder.path(""));
        let results = results(&after, case.2);
        assert!(results.iter().any(|file| file.0 == Path::new(case.2) && !file.1.is_empty()), "{case:?}");
        if matches!(situation, Situation::Torn | Situation::Flipped | Situation::Overwritten) {
            assert!(results == self::results(&before, case.2), "{case:?} has other results when {situation:?}");
        }
        let experiment = Experiment { case, situation, folder, command, before, tasks_before, trace, answer, results };
        let system = experiment.replay(&experiment.trace);
        assert!(system.image(Unsynced::Kept) == after, "{case:?} changes the disk in a way that is not traced");
        experiment.assert_durable(&system, &format!("{case:?}, {situation:?}"));
        let removes_journal = |next: &Operation| next.operation == Action::Remove && next.path.ends_with("journal");
        let removal = experiment.trace.iter().position(removes_journal);
        assert_eq!(removal.is_some(), situation == Situation::Unnamed, "{case:?}, {situation:?}");
        if let Some(place) = removal {
            let system = experiment.replay(&experiment.trace[..place]);
            experiment.assert_durable(&system, &format!("{case:?} before it removes its journal"));
        }
        experiment
    }

    pub fn operations(&self) -> usize {
        self.trace.len()
    }

    fn replay(&self, trace: &[Operation]) -> FileSystem {
        let mut system = FileSystem::new(&self.folder.path(""), &self.before);
        trace.iter().for_each(|operation| system.apply(operation));
        system
    }

    /// After status 0, a power cut takes neither results nor work.
    fn assert_durable(&self, system: &FileSystem, context: &str) {
        let synced = system.image(Unsynced::Lost);
        assert!(results(&synced, self.case.2) == self.results, "{context}: the results are not durable");
        let written = system.image(Unsynced::Kept);
        for name in ["run/manifest.json", "run/journal"].map(Path::new) {
            assert!(synced.0.get(name) == written.0.get(name), "{context}: {name:?} is not durable");
        }
    }

    /// Panics if anything is lost to `fault`. Returns whether the fault did occur.
    pub fn survives(&self, fault: Fault) -> bool {
        let (Fault::Failure(place) | Fault::FullDisk(place) | Fault::PowerCut(place, _)) = fault;
        let next = self.trace.get(place).map(|next| (next.operation, &next.path));
        let context = format!("{:?}, {:?}, {fault:?} at {next:?}", self.case, self.situation);
        let root = self.folder.path("");
        let tasks = match fault {
            Fault::PowerCut(_, unsynced) => {
                let system = self.replay(&self.trace[..place]);
                system.image(Unsynced::Lost).restore(&root);
                let synced_tasks = stored_tasks(&self.folder);
                system.image(unsynced).restore(&root);
                // A run whose results are durable may be removed.
                let is_delivered = results(&system.image(Unsynced::Lost), self.case.2) == self.results;
                if self.situation == Situation::Unnamed && is_delivered { 0 } else { synced_tasks }
            }
            Fault::Failure(_) | Fault::FullDisk(_) => {
                self.before.restore(&root);
                let kind = if let Fault::Failure(_) = fault { "io" } else { "full" };
                let (outcome, trace) = traced(&self.folder, &format!("{kind}:{place}"), &self.command);
                if !trace.iter().any(|operation| operation.failed) {
                    return false;
                }
                self.assert_honest(outcome, &trace, &context);
                stored_tasks(&self.folder)
            }
        };
        self.assert_recovery(tasks.max(self.tasks_before), &context);
        let may_damage = matches!(fault, Fault::PowerCut(_, Unsynced::Lost | Unsynced::Mixed(_)));
        // A directory that was half removed looks like one that has lost its journal.
        if !may_damage && (self.situation == Situation::Named || self.situation == Situation::Unnamed && tasks > 0) {
            let is_aside = |name: &PathBuf| name.to_string_lossy().contains("damaged");
            assert!(!Image::read(&root).0.keys().any(is_aside), "{context}: an interruption is taken for damage");
        }
        true
    }

    /// A command that meets a fault either succeeds in full, or says in words what failed and how to go on.
    fn assert_honest(&self, outcome: Outcome, trace: &[Operation], context: &str) {
        let Outcome { code, stderr, .. } = &outcome;
        if *code == Some(0) {
            assert_eq!(answer_of(outcome.json()), self.answer, "{context}");
            return self.assert_durable(&self.replay(trace), context);
        }
        assert_eq!(*code, Some(1), "{context}: {stderr}");
        let has_cause = ["Input/output error", "No space left"].iter().any(|cause| stderr.contains(cause));
        assert!(has_cause && stderr.contains("= help:") && !stderr.contains("Os {"), "{context}: {stderr}");
    }

    fn assert_recovery(&self, tasks: u64, context: &str) {
        let can_resume = self.situation == Situation::Named && self.folder.path("run/manifest.json").exists();
        let outcome = self.folder.run(if can_resume { "resume run --threads 1" } else { &self.command });
        assert_eq!(outcome.code, Some(0), "{context}: {}", outcome.stderr);
        let summary = outcome.json();
        let restored = summary["tasks_restored"].as_u64().unwrap_or_else(|| stored_tasks(&self.folder));
        assert!(restored >= tasks, "{context}: {restored} of {tasks} tasks are kept");
        assert_eq!(answer_of(summary), self.answer, "{context}");
        let after = Image::read(&self.folder.path(""));
        assert!(results(&after, self.case.2) == self.results, "{context}: the results differ");
        if self.situation == Situation::Overwritten {
            let journal = self.before.0[Path::new("run/journal")].as_ref().unwrap();
            let aside = fs::read(self.folder.path("run/journal.damaged-1")).unwrap_or_default();
            assert!(aside.ends_with(&journal[journal.len() / 2..]), "{context}: the damage is not set aside");
        }
    }
}

/// Runs `command` with the `fault` that storage is to inject, if any, and returns what it did to the disk.
fn traced(folder: &Folder, fault: &str, command: &str) -> (Outcome, Vec<Operation>) {
    folder.write(".trace", "");
    let outcome = folder.run_with(&format!("ZARISKI_OPERATIONS=.trace ZARISKI_FAULT={fault}"), command);
    (outcome, folder.read(".trace").lines().map(|line| serde_json::from_str(line).unwrap()).collect())
}
