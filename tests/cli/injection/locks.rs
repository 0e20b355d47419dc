//! A file system without `flock`.

use rustix::process::Signal;

use crate::support::{BINARY, Folder, SHORT_RUN, wait_until};

const NO_FLOCK: &str = "ZARISKI_FAULT=flock";

fn lock_files(folder: &Folder) -> Vec<String> {
    let entries = ["", "run"].into_iter().flat_map(|directory| folder.path(directory).read_dir().unwrap());
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.filter(|name| name.contains(".lock.")).collect()
}

#[test]
fn lock_files_keep_rivals_out_and_do_not_outlive_their_process() {
    let folder = Folder::with_example("grassmannian-2-6");
    // It waits for a worker that never comes.
    let arguments = format!("{NO_FLOCK} '{BINARY}' {SHORT_RUN} --await-workers 1 --listen 127.0.0.1");
    let waiting = folder.start_program("env", &arguments);
    wait_until("the run waits", || waiting.stderr().contains("waiting"));
    assert!(waiting.stderr().contains("a lock file beside it is used"));
    assert_eq!(folder.run_with(NO_FLOCK, "status run --json").expect(0).json()["alive"], true);
    folder.run_with(NO_FLOCK, "resume run").assert_error(2, &["in use"]);
    folder.run_with(NO_FLOCK, "gitfan input -o out.jsonl").assert_error(2, &["another process"]);
    waiting.end_with(Signal::KILL);
    assert_eq!(lock_files(&folder).len(), 2);
    assert_eq!(folder.run_with(NO_FLOCK, "status run --json").expect(0).json()["alive"], false);
    let outcome = folder.run_with(NO_FLOCK, "resume run --memory 4K -v");
    assert!(outcome.stderr.contains("working sets go to a plain file"), "{}", outcome.stderr);
    folder.assert_short_run(outcome);
    assert_eq!(lock_files(&folder), [""; 0]);
}

#[test]
fn the_lock_file_of_another_host_is_for_the_user_to_remove() {
    let folder = Folder::with_example("square");
    folder.run("gitfan input --run-dir run --max-cones 0").expect(3);
    let lock = "run/.zariski.lock.lock.4321.99.elsewhere";
    folder.write(lock, "");
    folder.run_with(NO_FLOCK, "resume run").assert_error(2, &["host elsewhere", lock, "remove that file"]);
    std::fs::remove_file(folder.path(lock)).unwrap();
    folder.run_with(NO_FLOCK, "resume run").expect(0);
}
