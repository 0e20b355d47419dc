//! A descent whose frontier is on disk, whose launcher is killed, or whose leader is lost.

use rustix::process::Signal;

use crate::support::{Folder, signal};

const CHARTS: &str = "smooth input --projective --codim 0 --run-dir run -o out.jsonl --json";

fn has_spilled_to_sled(folder: &Folder) -> bool {
    let shards = folder.path("run/scratch").read_dir().into_iter().flatten().flatten();
    shards.map(|shard| shard.path().join("db")).any(|database| database.exists())
}

fn assert_proof(folder: &Folder) {
    let charts = Vec::from_iter(folder.results("out.jsonl").iter().map(|line| line["chart"].to_string()));
    assert!(charts.windows(2).all(|pair| pair[0] != pair[1]), "a chart is there twice");
    let summary = folder.summary("verify run --results out.jsonl --json");
    assert!(summary["verified"] == true && summary["smooth"] == true, "{summary}");
}

#[test]
fn a_frontier_in_sled_survives_a_kill_and_another_number_of_processes() {
    let folder = Folder::with_example("veronese-2-p32003");
    let is_due = || folder.read("out.jsonl").lines().count() >= 3 && has_spilled_to_sled(&folder);
    folder.kill_when(&format!("{CHARTS} --threads 1 --memory 1K"), "the frontier has spilled", is_due);
    let before = folder.read("out.jsonl");
    let summary = folder.summary("resume run --processes 3 --threads 1 --memory 1K");
    assert!(summary["tasks_restored"].as_u64().unwrap() >= 3 && folder.read("out.jsonl").starts_with(&before));
    assert_eq!(summary["tasks_by_process"].as_array().unwrap().len(), 3);
    assert_proof(&folder);
}

/// Kills the first host once the journal has a block, and lets the run end.
fn lose_the_leader(folder: &Folder, command: &str) {
    let mut running = folder.start_held(&format!("{command} {}", folder.mock_hosts("a,b", "")));
    running.advance_until("work is done", || folder.size("run/journal") > 0);
    signal(folder.pid("a"), Signal::KILL);
    assert_ne!(running.wait().expect(0).json()["restarts"], 0, "the kill came too late");
}

fn assert_basis_despite_a_lost_leader(example: &str) {
    let folder = Folder::with_example(example);
    folder.run("gb input -o clean.txt").expect(0);
    lose_the_leader(&folder, "gb input --run-dir run -o out.txt --json");
    assert!(folder.read("out.txt") == folder.read("clean.txt"));
}

#[test]
fn a_new_leader_takes_over_the_primes() {
    assert_basis_despite_a_lost_leader("katsura-8");
}

mod long {
    use super::*;

    #[test]
    #[ignore = "long"]
    fn a_new_leader_takes_over_the_charts() {
        let folder = Folder::with_example("veronese-3-p32003");
        lose_the_leader(&folder, &CHARTS.replace("--codim 0", "--codim 5"));
        assert_proof(&folder);
    }

    #[test]
    #[ignore = "long"]
    fn a_new_leader_takes_over_the_rounds() {
        assert_basis_despite_a_lost_leader("katsura-11-p32003");
    }
}
