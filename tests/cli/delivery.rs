//! Status 0 means that the results are where they were asked for.

use std::fs::{self, File};
use std::io::Read;

use crate::support::{Folder, LONG_RUN, SHORT_RUN};

/// An example, a command, and the number of its lines.
const WRITERS: [(&str, &str, usize); 2] = [("m05", "gitfan", 6), ("katsura-3", "gb", 7)];

fn unnamed_runs(folder: &Folder) -> usize {
    folder.path("zariski/runs").read_dir().unwrap().count()
}

#[test]
fn a_descriptor_is_written_where_it_stands() {
    for (example, command, lines) in WRITERS {
        let folder = Folder::with_example(example);
        folder.run(&format!("{command} input --run-dir run -o plain --threads 1")).expect(0);
        let results = folder.read("plain");
        assert_eq!(results.lines().count(), lines);
        for script in [
            "echo before > log; \"$0\" resume run --json -o /dev/stdout >> log",
            "{ echo before; \"$0\" resume run --json -o /dev/stdout; } > log",
            "echo before > log; \"$0\" resume run --json -o /dev/fd/3 3>> log >> log",
            "echo before > log; \"$0\" export run --json -o /dev/stdout >> log",
        ] {
            folder.shell(script).expect(0);
            let log = folder.read("log");
            let summary = log.strip_prefix(&format!("before\n{results}")).unwrap_or_else(|| panic!("{script}: {log}"));
            assert_eq!(serde_json::from_str::<serde_json::Value>(summary).unwrap()["status"], "complete");
        }
        folder.shell("\"$0\" resume run -o plain >> plain").assert_error(2, &["standard output goes to"]);
        assert_eq!(folder.read("plain"), results);
    }
}

#[test]
fn a_result_file_has_one_writer() {
    let folder = Folder::with_example("grassmannian-2-6");
    folder.write("small", folder.run("example m05").expect(0).stdout);
    folder.run("gitfan small --run-dir other").expect(0);
    let mut running = folder.start_held(SHORT_RUN);
    folder.await_output(&mut running, 1);
    std::os::unix::fs::symlink("out.jsonl", folder.path("link.jsonl")).unwrap();
    for rival in ["gitfan small -o out.jsonl", "gb small -o link.jsonl", "export other -o out.jsonl"] {
        folder.run(rival).assert_error(2, &["being written by another process"]);
    }
    folder.assert_short_run(running.wait());
}

#[test]
fn a_result_file_that_is_removed_or_cut_meanwhile_is_an_error() {
    for script in ["rm out.jsonl", ": > out.jsonl"] {
        let folder = Folder::with_example("grassmannian-2-6");
        let mut running = folder.start_held(SHORT_RUN);
        folder.await_output(&mut running, 1);
        folder.shell(script).expect(0);
        running.wait().assert_error(1, &["changed or removed", "zariski resume"]);
        folder.assert_short_run(folder.run("resume run"));
    }
}

#[test]
fn a_reader_that_leaves_a_pipe_is_noticed() {
    // The results of the last do not fit in the pipe's buffer.
    for (example, command) in [("m05", "gitfan"), ("katsura-3", "gb"), ("grassmannian-2-6", "gitfan --no-symmetry")] {
        let folder = Folder::with_example(example);
        folder.shell("mkfifo pipe").expect(0);
        let running = folder.start(&format!("{command} input -o pipe"));
        File::open(folder.path("pipe")).unwrap().read_exact(&mut [0; 10]).unwrap();
        running.wait().assert_error(1, &["the reader of", "zariski resume"]);
        assert_eq!(unnamed_runs(&folder), 1);

        let running = folder.start(&format!("{command} input -o pipe --json"));
        let piped = fs::read_to_string(folder.path("pipe")).unwrap();
        let summary = running.wait().expect(0).json();
        assert_eq!(summary.get("orbits").unwrap_or(&summary["size"]), piped.lines().count());
        assert_eq!(unnamed_runs(&folder), 0);
    }
}

#[test]
fn a_run_stays_while_its_results_wait_in_a_pipe() {
    for (example, command, lines) in WRITERS {
        let folder = Folder::with_example(example);
        folder.shell("mkfifo pipe").expect(0);
        let running = folder.start(&format!("{command} input -o pipe --json"));
        let idle_reader = File::open(folder.path("pipe")).unwrap();
        let summary = running.wait().expect(0).json();
        drop(idle_reader);
        let exported = folder.run(&format!("export {}", summary["run_dir"])).expect(0);
        assert_eq!(exported.stdout.lines().count(), lines);
    }
}

#[test]
fn a_copied_or_moved_project_writes_its_own_files() {
    let folder = Folder::with_example("m05");
    let begin = "\"$0\" gitfan ../input --run-dir run -o out.jsonl --save-orbit-cones saved --max-cones 2";
    folder.shell(&format!("mkdir original && cd original && {begin}")).expect(3);
    let partial = folder.read("original/out.jsonl");
    folder.shell("rm -r original/saved && cp -r original copy && cp -r original/run alone").expect(0);

    assert!(folder.run("resume copy/run").expect(0).stderr.contains("moved or copied"));
    assert_eq!(folder.results("copy/out.jsonl").len(), 6);
    assert!(folder.path("copy/saved/orbit_cones/list").exists());

    folder.run("resume alone").assert_error(2, &["copy", "-o"]);
    folder.run("resume alone -o alone.jsonl").expect(0);
    assert_eq!(folder.read("original/out.jsonl"), partial);
    assert!(!folder.path("original/saved").exists());

    folder.shell("mv original moved && \"$0\" resume moved/run").expect(0);
    assert_eq!(folder.sorted_lines("moved/out.jsonl"), folder.sorted_lines("copy/out.jsonl"));
}

#[test]
fn a_copy_is_recognised_without_the_place_of_its_original() {
    let folder = Folder::with_example("katsura-3");
    folder
        .shell("mkdir original && cd original && \"$0\" gb ../input --run-dir run -o out.txt --time-limit 0")
        .expect(3);
    // The first release did not store it.
    let mut manifest: serde_json::Value = serde_json::from_str(&folder.read("original/run/manifest.json")).unwrap();
    manifest["settings"].as_object_mut().unwrap().remove("run_directory");
    folder.write("original/run/manifest.json", manifest.to_string());
    folder.shell("cp -r original copy && \"$0\" resume copy/run").expect(0);
    assert_eq!(["original", "copy"].map(|name| folder.read(&format!("{name}/out.txt")).lines().count()), [0, 7]);
}

#[test]
fn a_result_file_that_fails_is_not_remembered() {
    for (example, command, lines) in WRITERS {
        let folder = Folder::with_example(example);
        folder.run(&format!("{command} input --run-dir run -o out.jsonl --time-limit 0")).expect(3);
        for mistake in ["resume run -o nowhere/out.jsonl", "resume run -o run", "resume run -o run/journal"] {
            folder.run(mistake).assert_error(2, &[]);
        }
        folder.run(&format!("{command} input --run-dir run -o nowhere/out.jsonl")).assert_error(2, &["nowhere"]);
        folder.run("resume run").expect(0);
        assert_eq!(folder.results("out.jsonl").len(), lines);
    }
}

#[test]
fn a_full_disk_is_told_in_words() {
    let folder = Folder::with_example("grassmannian-2-7");
    // Only the working sets are too large: the launcher has no limit.
    let hosts = folder.mock_hosts("a", "ulimit -f 8");
    let outcome = folder.run(&format!("{LONG_RUN} {hosts} --memory 64K")).expect(1);
    assert!(outcome.stderr.contains("File too large") && !outcome.stderr.contains("Os {"), "{}", outcome.stderr);
    folder.assert_no_process_left(&["a"]);

    let folder = Folder::with_example("katsura-3");
    folder.run("gb input -o /dev/full").assert_error(1, &["No space left", "make room", "zariski resume"]);
    folder.shell("\"$0\" gb input > /dev/full").assert_error(1, &["No space left"]);
    assert_ne!(folder.summary("gb input -o out.txt --json")["tasks_restored"], 0);
    folder.shell("ulimit -f 0; \"$0\" gb input --run-dir run 2> /dev/null").expect(1);
}
