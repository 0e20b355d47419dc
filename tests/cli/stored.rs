//! Runs that earlier releases stored.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::{Map, Value};

use crate::support::Folder;

#[test]
fn answers_of_format_1_open_and_verify() {
    let folder = Folder::new();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/format-1");
    for run in ["basis", "primes", "charts", "components", "algebra", "cases", "race", "flips", "links", "circuits"]
        .map(|name| stored.join(name))
    {
        let printed = folder.run(&format!("export '{}'", run.display())).expect(0).stdout;
        assert_eq!(printed, std::fs::read_to_string(run.join("results.txt")).unwrap());
        folder.run(&format!("verify '{}'", run.display())).expect(0);
    }
}

/// `results.txt` is what `export` gave once the run was complete. Three were stopped at a limit before they were stored.
#[test]
fn runs_of_format_2_open_and_go_on() {
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/format-2");
    let stopped = ["walls", "found", "branches"].map(|name| (name, "incomplete"));
    let finished = ["counted", "class", "primes"].map(|name| (name, "complete"));
    for (name, status) in stopped.into_iter().chain(finished) {
        let folder = Folder::new();
        folder.shell(&format!("cp -r '{}' run", stored.join(name).display())).expect(0);
        assert_eq!(folder.summary("status run --json")["status"], status, "{name}");
        let summary = folder.summary("resume run --json");
        let expected: Map<String, Value> = serde_json::from_str(&folder.read("run/summary.json")).unwrap();
        expected.iter().for_each(|(key, value)| assert_eq!(&summary[key], value, "{key} of {name}"));
        assert_ne!(summary["tasks_restored"], 0);
        folder.write("exported", folder.run("export run").expect(0).stdout);
        assert_eq!(folder.sorted_lines("exported"), folder.sorted_lines("run/results.txt"), "{name}");
        folder.run("verify run").expect(0);
    }
}

/// Each was stopped by a limit or a full disk. `partial.*` is its result file at that moment, and `complete.*` that of an
/// undisturbed run, unless a proof may take another way or the file is long.
#[test]
fn unfinished_runs_of_format_1_go_on_with_their_work() {
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/format-1/unfinished");
    let mut commands = BTreeSet::new();
    for run in stored.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let read = |name: &str| std::fs::read_to_string(run.join(name)).unwrap_or_default();
        let folder = Folder::new();
        folder.shell(&format!("cp -r '{}' run", run.display())).expect(0);
        assert_eq!(folder.summary("status run --json")["status"], "incomplete", "{run:?}");
        let format = if run.join("complete.txt").exists() { "txt" } else { "jsonl" };
        let output = format!("run/partial.{format}");
        let summary = folder.summary(&format!("resume run --json -o {output}"));
        let expected: Map<String, Value> = serde_json::from_str(&read("summary.json")).unwrap();
        assert_ne!(expected["tasks_restored"], 0);
        expected.iter().for_each(|(key, value)| assert_eq!(&summary[key], value, "{key} of {run:?}"));
        assert!(folder.read(&output).starts_with(&read(&format!("partial.{format}"))), "{run:?}");
        if run.join(format!("complete.{format}")).exists() {
            assert_eq!(folder.sorted_lines(&output), folder.sorted_lines(&format!("run/complete.{format}")), "{run:?}");
        }
        assert_eq!(folder.shell("find . -name '*damaged*'").stdout, "", "{run:?}");
        folder.run("verify run").expect(0);
        commands.insert(serde_json::from_str::<Value>(&read("manifest.json")).unwrap()["command"].to_string());
    }
    assert_eq!(commands.len(), 8, "{commands:?}");
}
