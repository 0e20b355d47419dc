//! Errors and damage, after which no finished work may be gone.

use std::fs;

use serde_json::{Value, json};
use zariski_algebra::Random;

use crate::support::{Folder, answer_of};

/// Its tasks are 1678 chambers, in five commits or more, and some before them.
fn fan_in_parts() -> (Folder, Value) {
    let folder = Folder::with_example("grassmannian-2-6");
    for _ in 0..4 {
        folder.run("gitfan input --no-symmetry --run-dir run -o out.jsonl --json --max-cones 400").expect(3);
    }
    let summary = folder.summary("resume run");
    (folder, summary)
}

fn journal(folder: &Folder) -> Vec<u8> {
    fs::read(folder.path("run/journal")).unwrap()
}

/// The start and the end of each block of a journal that begins with this kind and stage.
fn blocks(journal: &[u8], kind: u8, stage: &str) -> Vec<(usize, usize)> {
    let label = [&[kind, stage.len() as u8], stage.as_bytes()].concat();
    let block = |start: usize| Some((start, start + 16 + usize::from_le_bytes(*journal[start..].first_chunk()?)));
    let all = std::iter::successors(block(0), |last| block(last.1));
    all.filter(|(start, _)| journal[start + 16..].starts_with(&label)).collect()
}

fn set_aside(folder: &Folder) -> Vec<String> {
    let entries = ["", "run"].into_iter().flat_map(|directory| folder.path(directory).read_dir().unwrap());
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.filter(|name| name.contains("damaged")).collect()
}

#[test]
fn an_error_leaves_a_directory_that_holds_work() {
    // Some of its bases have degrees beyond every limit.
    let folder = Folder::with_input("ring r=0,(x,y,z,w),dp; ideal I=x-y^70000,y-z^70000,z-w^70000;");
    folder.run("groebner-fan input --run-dir keep --max-cones 0").expect(3);
    let before = fs::read(folder.path("keep/journal")).unwrap();
    folder.run("resume keep").assert_error(2, &["degree", "kept in keep"]);
    assert!(!before.is_empty() && fs::read(folder.path("keep/journal")).unwrap().starts_with(&before));

    // Refuting this symmetry takes tasks.
    let text = "ring r=0,(a,b,c),dp; ideal I=a-b; intmat Q[1][3]=1,1,1; intmat G[1][3]=1,3,2;";
    let folder = Folder::with_input(text);
    folder.run("gitfan input --run-dir new").assert_error(2, &["symmetry", "kept in new"]);
    assert_ne!(folder.summary("status new --json")["tasks"], 0);

    let folder = Folder::with_input("ring r=7,(x,y,z),lp; ideal I=x-y^70000,y-z^70000;");
    folder.run("gb input --run-dir keep --time-limit 0").expect(3);
    folder.run("resume keep").assert_error(2, &["degree"]);
    assert!(folder.path("keep/manifest.json").exists());
}

#[test]
fn an_error_removes_only_an_empty_run_that_it_has_begun() {
    let folder = Folder::with_example("m05");
    fs::create_dir(folder.path("mine")).unwrap();
    for command in ["gitfan input -o nowhere/out.jsonl", "gb input -o nowhere/out.txt", "gb input --log nowhere/log"] {
        for directory in ["new", "mine"] {
            folder.run(&format!("{command} --run-dir {directory}")).assert_error(2, &["nowhere"]);
        }
        assert!(!folder.path("new").exists());
        assert_eq!(folder.path("mine").read_dir().unwrap().count(), 0);
    }
}

#[test]
fn a_flipped_bit_costs_nothing() {
    let (folder, clean) = fan_in_parts();
    let whole = journal(&folder);
    let results = folder.read("out.jsonl");
    let mut random = Random::new(17);
    // In a length, in a checksum, in the last block, and anywhere.
    let offsets = [0, 7, 9, whole.len() - 1].into_iter().chain([(); 4].map(|()| random.below(whole.len())));
    for (number, offset) in (1..).zip(offsets) {
        let mut flipped = whole.clone();
        flipped[offset] ^= 1 << (number % 8);
        folder.write("run/journal", flipped);
        let outcome = folder.run("resume run").expect(0);
        assert!(outcome.stderr.contains(&format!("run/journal.damaged-{number}")), "{}", outcome.stderr);
        assert_eq!(outcome.json()["tasks_restored"], clean["tasks"]);
        assert!(journal(&folder) == whole && folder.read("out.jsonl") == results);
        assert_eq!(set_aside(&folder).len(), number);
    }
}

#[test]
fn damage_in_the_middle_is_set_aside_and_later_work_is_kept() {
    let (folder, clean) = fan_in_parts();
    let whole = journal(&folder);
    let results = folder.read("out.jsonl");
    let lines = folder.sorted_lines("out.jsonl");
    let (start, end) = blocks(&whole, 1, "chambers")[1];
    let mut damaged = whole.clone();
    damaged[start + 30..end - 1].fill(0xff);
    folder.write("run/journal", &damaged);

    // Looking changes nothing, and tells.
    assert!(folder.run("status run").expect(0).stderr.contains(&format!("damaged at byte {start}")));
    folder.run("verify run").assert_error(1, &["damaged"]);
    assert!(journal(&folder) == damaged);

    let outcome = folder.run("resume run --max-cones 0").expect(3);
    assert!(outcome.json()["orbits"].as_u64().unwrap() >= 1678 - 400);
    assert!(["run/journal.damaged-1", "out.jsonl.damaged-1"].iter().all(|name| outcome.stderr.contains(name)));
    assert!(fs::read(folder.path("run/journal.damaged-1")).unwrap() == damaged[start..]);
    let aside = folder.read("out.jsonl.damaged-1");
    assert!(folder.read("out.jsonl").starts_with(results.strip_suffix(&aside).unwrap()));

    assert_eq!(answer_of(folder.summary("resume run")), answer_of(clean));
    assert!(folder.sorted_lines("out.jsonl") == lines);
    folder.run("verify run --sample 20").expect(0);
}

#[test]
fn lost_discoveries_are_restored_from_the_finished_tasks() {
    let (folder, clean) = fan_in_parts();
    let mut damaged = journal(&folder);
    let (start, end) = blocks(&damaged, 0, "chambers")[1];
    damaged[start..end].fill(0);
    folder.write("run/journal", damaged);
    assert_eq!(folder.summary("resume run --max-cones 0")["tasks_restored"], clean["tasks"]);
    assert_eq!(set_aside(&folder), ["journal.damaged-1"]);
}

#[test]
fn a_torn_tail_is_cut_and_leaves_nothing_behind() {
    let (folder, clean) = fan_in_parts();
    let whole = journal(&folder);
    let results = folder.read("out.jsonl");
    // A write that ends early, and space that was allotted and never written.
    for tail in [&whole[..9], &whole[..20], &[0; 5000]] {
        folder.write("run/journal", [&whole, tail].concat());
        let outcome = folder.run("resume run").expect(0);
        assert!(outcome.stderr.contains("torn tail"), "{}", outcome.stderr);
        assert_eq!(outcome.json()["tasks_restored"], clean["tasks"]);
        assert!(journal(&folder) == whole && folder.read("out.jsonl") == results);
    }
    assert_eq!(set_aside(&folder), [""; 0]);
}

#[test]
fn the_loss_of_any_block_changes_no_answer() {
    let cases = [
        ("m05", "gitfan --moving-cone --rays"),
        ("minors-2-2x3", "groebner-fan --no-symmetry --rays"),
        ("katsura-3", "gb --order lex"),
        ("katsura-4-p101", "gb"),
        ("roots-3", "gb --comprehensive"),
        ("veronese-2", "smooth --projective --method hybrid"),
        ("cyclic-4", "triangularize"),
    ];
    for (example, command) in cases {
        let folder = Folder::with_example(example);
        let clean = folder.summary(&format!("{command} input --run-dir run -o out.jsonl --json --threads 1"));
        let whole = journal(&folder);
        let lines = folder.sorted_lines("out.jsonl");
        let mut start = 0;
        let mut count = 0;
        while let Some(length) = whole[start..].first_chunk() {
            let end = start + 16 + usize::from_le_bytes(*length);
            let mut damaged = whole.clone();
            damaged[start..end].fill(0xa5);
            folder.write("run/journal", &damaged);
            let summary = folder.summary("resume run --threads 1");
            assert_eq!(answer_of(summary), answer_of(clean.clone()), "{command} without byte {start}");
            assert!(folder.sorted_lines("out.jsonl") == lines, "{command} without byte {start}");
            count += 1;
            assert!(fs::read(folder.path(&format!("run/journal.damaged-{count}"))).unwrap() == damaged[start..]);
            start = end;
        }
        assert!(count > 2, "{command}");
    }
}

#[test]
fn what_a_result_file_has_beyond_the_journal_is_set_aside() {
    for (example, command) in [("m05", "gitfan"), ("roots-4", "gb --comprehensive"), ("cyclic-4", "triangularize")] {
        let folder = Folder::with_example(example);
        folder.run(&format!("{command} input --run-dir run -o out.jsonl")).expect(0);
        let results = folder.read("out.jsonl");
        folder.run("resume run").expect(0);
        assert_eq!((folder.read("out.jsonl"), set_aside(&folder)), (results.clone(), vec![]), "{command}");
        folder.write("out.jsonl", format!("{results}a note\n"));
        assert!(folder.run("resume run").expect(0).stderr.contains("out.jsonl.damaged-1"));
        assert_eq!([folder.read("out.jsonl"), folder.read("out.jsonl.damaged-1")], [results, "a note\n".into()]);
    }
}

#[test]
fn the_first_command_mends_a_manifest() {
    let folder = Folder::with_example("m05");
    let command = "gitfan input --run-dir run --json";
    let tasks = folder.summary(command)["tasks"].clone();
    folder.write("run/manifest.json", "{\"form");
    folder.run("resume run").assert_error(2, &["damaged", "first command"]);
    folder.run(&format!("{command} --no-symmetry")).assert_error(2, &["damaged"]);
    let summary = folder.summary(command);
    assert_eq!(json!([summary["cones"], summary["tasks_restored"]]), json!([76, tasks]));
    assert_eq!(folder.read("run/manifest.json.damaged-1"), "{\"form");
}
