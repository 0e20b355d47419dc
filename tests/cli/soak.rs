//! M̄0,6 through fifty random faults: `cargo test --release --test cli -- --ignored --nocapture soak`.

use std::fs;
use std::time::Duration;

use rustix::process::Signal;
use zariski_algebra::Random;

use crate::support::{Folder, signal, wait_until};

const FAULTS: u64 = 50;
const HOSTS: [&str; 3] = ["a", "b", "c"];

#[test]
#[ignore = "takes minutes"]
fn m06_survives_fifty_faults() {
    let folder = Folder::with_example("m06");
    let mut random = Random::new(15);
    folder.run("gitfan input --moving-cone -o clean.jsonl").expect(0);
    let flags =
        "--moving-cone --run-dir run -o out.jsonl --json --memory 2M --scratch scratch-{host} --fault-timeout 2";
    let start = || folder.start(&format!("gitfan input {flags} {}", folder.mock_hosts("a,b,c", "")));
    let mut running = start();
    for fault in 1..=FAULTS {
        // Each fault meets a run that has recovered from the last. Results alone do not show that: they are also written
        // from the journal before the hosts start.
        wait_until("the hosts have joined", || folder.path("run/status.json").exists() || running.has_ended());
        let mut size = u64::MAX;
        wait_until("results grow", || {
            std::mem::replace(&mut size, folder.size("out.jsonl")) < size || running.has_ended()
        });
        std::thread::sleep(Duration::from_millis(random.below(100) as u64));
        assert!(!running.has_ended(), "the run ended before fault {fault}: {}", running.stderr());
        // Only a cut is sure to set the run back, and so keeps it from ending early.
        let is_far = 2 * folder.size("out.jsonl") > folder.size("clean.jsonl");
        let kind = if is_far { 5 } else { random.below(8) };
        let host = HOSTS[random.below(3)];
        let names = [
            "kill a worker",
            "freeze a worker",
            "lose a disk",
            "terminate",
            "kill",
            "cut the journal",
            "flip a bit of it",
            "overwrite a part of it",
        ];
        println!("{fault}: {} at {} bytes", names[kind], folder.size("out.jsonl"));
        match kind {
            0 => signal(folder.pid(host), Signal::KILL),
            1 => signal(folder.pid(host), Signal::STOP),
            2 => {
                signal(folder.pid(host), Signal::KILL);
                fs::remove_dir_all(folder.path(&format!("scratch-{host}"))).ok();
            }
            _ => {
                running.end_with(if kind == 3 { Signal::TERM } else { Signal::KILL });
                let mut journal = fs::read(folder.path("run/journal")).unwrap();
                let offset = journal.len() - 1 - random.below(journal.len() / 2);
                match kind {
                    5 => journal.truncate(offset),
                    6 => journal[offset] ^= 1,
                    7 => journal[offset..].iter_mut().take(4096).for_each(|byte| *byte = 0),
                    _ => {}
                }
                folder.write("run/journal", journal);
                fs::remove_file(folder.path("run/status.json")).unwrap();
                running = start();
            }
        }
    }
    assert_eq!(running.wait().expect(0).json()["cones"], 176_512_180);
    assert!(folder.sorted_lines("out.jsonl") == folder.sorted_lines("clean.jsonl"));
    folder.assert_no_process_left(&HOSTS);
}
