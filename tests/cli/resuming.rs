//! Stopping, killing and damaging a run, and going on.

use std::fs;

use rustix::process::Signal;
use serde_json::{Value, json};
use zariski_algebra::Random;

use crate::support::{Folder, LONG_RUN};

const WORKERS: [&str; 4] = ["--threads 1", "--threads 3", "--processes 2 --memory 256K", "--processes 3"];

fn stored_tasks(folder: &Folder) -> Value {
    folder.summary("status run --json")["tasks"].clone()
}

#[test]
fn limits_stop_exactly_and_resume() {
    let folder = Folder::with_example("grassmannian-2-6");
    folder.run("gitfan input --rays --run-dir run -o out.jsonl --json --time-limit 0").expect(3);
    for (flags, orbits) in [("--max-cones 0", 0), ("--max-cones 7", 7), ("--max-cones 7 --processes 2", 14)] {
        let summary = folder.run(&format!("resume run {flags}")).expect(3).json();
        assert_eq!(json!([summary["status"], summary["orbits"], summary["rays"]]), json!(["incomplete", orbits, null]));
        assert_eq!(folder.results("out.jsonl").len(), orbits);
    }
    let summary = folder.summary("resume run --max-cones 6 --processes 2");
    assert_eq!(json!([summary["cones"], summary["rays"]]), json!([1678, 142]));
    assert_eq!(folder.run("export run").expect(0).stdout, folder.read("out.jsonl"));
}

#[test]
fn signals_checkpoint_and_status_sees_a_live_run() {
    let folder = Folder::with_example("m06");
    for (signal, code) in [(Signal::TERM, 143), (Signal::INT, 130)] {
        let mut running =
            folder.start("gitfan input --moving-cone --run-dir run -o out.jsonl --json --processes 2 --threads 1");
        folder.await_output(&mut running, folder.size("out.jsonl") + 1);
        let mut status = Value::Null;
        running.advance_until("both processes report", || {
            status = folder.summary("status run --json");
            status["processes"][1]["threads"].as_u64() > Some(0)
        });
        assert_eq!(json!([status["alive"], status["status"]]), json!([true, "incomplete"]));
        let summary = running.end_with(signal).expect(code).json();
        assert_eq!(summary["orbits"], folder.results("out.jsonl").len());
        assert_eq!(folder.summary("status run --json")["alive"], false);
    }
    let before = folder.sorted_lines("out.jsonl").len();
    assert_eq!(folder.run("resume run --max-cones 10").expect(3).json()["orbits"], before + 10);
}

fn damage_and_resume(rounds: usize) {
    let folder = Folder::with_example("grassmannian-2-6");
    let mut random = Random::new(13);
    for _ in 0..4 {
        folder.run("gitfan input --no-symmetry --rays --run-dir run -o out.jsonl --json --max-cones 400").expect(3);
    }
    folder.run("resume run").expect(0);
    let journal = fs::read(folder.path("run/journal")).unwrap();
    let expected = folder.sorted_lines("out.jsonl");
    for round in 0..rounds {
        let mut damaged = journal.clone();
        let offset = random.below(journal.len());
        match round % 2 {
            0 => damaged.truncate(offset),
            _ => damaged[offset] ^= 1 << random.below(8),
        }
        folder.write("run/journal", damaged);
        let summary = folder.summary(&format!("resume run {}", WORKERS[random.below(4)]));
        assert_eq!(json!([summary["cones"], summary["rays"]]), json!([1678, 142]));
        assert!(folder.sorted_lines("out.jsonl") == expected);
    }
}

#[test]
fn a_damaged_journal_gives_back_its_valid_prefix() {
    damage_and_resume(6);
}

#[test]
fn a_changed_result_file_is_written_again() {
    let folder = Folder::with_example("m05");
    folder.run("gitfan input --run-dir run -o out.jsonl").expect(0);
    let whole = folder.read("out.jsonl");
    for changed in [&whole[..100], &whole.replace('1', "2"), &format!("{whole}{{\"id\""), ""] {
        folder.write("out.jsonl", changed);
        folder.run("resume run").expect(0);
        assert_eq!(folder.read("out.jsonl"), whole);
    }
    folder.run("resume run --facets").expect(0);
    assert_eq!(folder.read("out.jsonl").matches("facets").count(), 6);
}

#[test]
fn a_stored_run_of_format_1_goes_on() {
    let folder = Folder::new();
    let stored = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/format-1");
    // Between them they have every kind of record, and both ways of finding canonical images.
    for (name, cones, rays) in [("listed", 332, 127), ("chain", 122_914, 4361)] {
        fs::create_dir(folder.path(name)).unwrap();
        for file in ["manifest.json", "journal"] {
            fs::copy(stored.join(name).join(file), folder.path(name).join(file)).unwrap();
        }
        let written = fs::read_to_string(stored.join(name).join("results.jsonl")).unwrap();
        assert_eq!(folder.run(&format!("export {name}")).expect(3).stdout, written);
        let summary = folder.summary(&format!("resume {name} --rays --json"));
        assert_eq!(json!([summary["cones"], summary["rays"]]), json!([cones, rays]));
        assert_ne!(summary["tasks_restored"], 0);
    }
}

mod long {
    use super::*;

    #[test]
    #[ignore = "long"]
    fn kills_at_random_points_lose_and_repeat_nothing() {
        let folder = Folder::with_example("grassmannian-2-7");
        let mut random = Random::new(12);
        for round in 0..14 {
            let command = format!("{LONG_RUN} --max-cones 4000 {}", WORKERS[random.below(4)]);
            // The first kills fall into the early stages, the later ones into the traversal.
            let (file, most) = if round < 6 { ("run/journal", 1000) } else { ("out.jsonl", 20_000) };
            let size = folder.size(file) + 1 + random.below(most) as u64;
            folder.kill_when(&command, "the run has come so far", || folder.size(file) >= size);
        }
        let before = stored_tasks(&folder);
        let summary = folder.assert_long_run(folder.run("resume run --threads 2"));
        assert_eq!(summary["tasks_restored"], before);
        assert!(before.as_u64().unwrap() > 500);
        let chambers = folder.summary("status run --json")["stages"].as_array().unwrap().last().cloned();
        assert_eq!(chambers, Some(json!({"name": "chambers", "finished": 67_327, "frontier": 0})));
    }

    #[test]
    #[ignore = "long"]
    fn a_full_disk_is_an_error_from_which_the_run_resumes() {
        let folder = Folder::with_example("grassmannian-2-7");
        let without_output = LONG_RUN.replace("-o out.jsonl", "");
        for (blocks, command) in [(40, LONG_RUN), (600, &without_output), (3000, LONG_RUN)] {
            folder
                .shell(&format!("ulimit -f {blocks}; exec \"$0\" {command} --processes 2"))
                .assert_error(1, &["zariski resume"]);
        }
        assert_ne!(folder.assert_long_run(folder.run("resume run"))["tasks_restored"], 0);
    }

    #[test]
    #[ignore = "long"]
    fn a_damaged_journal_gives_back_its_valid_prefix() {
        damage_and_resume(24);
    }
}
