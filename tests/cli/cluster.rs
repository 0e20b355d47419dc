//! Launching workers, and keeping strangers out. Every host here is a process on loopback.

use std::io::Write;
use std::net::TcpStream;
use std::os::unix::fs::PermissionsExt;

use serde_json::json;

use crate::support::{BINARY, Folder, Running, wait_until};

fn write_program(folder: &Folder, name: &str, script: &str) {
    // Through a shell, so that no other test's child inherits a descriptor that keeps the file busy.
    folder.write("draft", format!("#!/bin/sh\n{script}\n"));
    folder.shell(&format!("cp draft {name} && chmod +x {name}")).expect(0);
}

fn await_by_hand(folder: &Folder, flags: &str) -> Running {
    let running =
        folder.start(&format!("gitfan input --json --run-dir run --await-workers 1 --listen 127.0.0.1 {flags}"));
    wait_until("the invitation is written", || folder.path("run/scratch/invitation").exists());
    running
}

#[test]
fn batch_allocations_are_found_and_their_launchers_get_their_flags() {
    let folder = Folder::with_example("grassmannian-2-6");
    write_program(&folder, "srun", "echo \"$1 $2 $3\" >> calls; shift 3; exec \"$@\"");
    write_program(&folder, "pbsdsh", "echo \"$1 $2\" >> calls; shift 2; exec \"$@\" < /dev/null");
    folder.write("nodes", "p1\r\np1\r\np2\r\np2\r\n");
    for (variable, launcher) in [("SLURM_JOB_NODELIST='n[09-10]'", "srun"), ("PBS_NODEFILE=nodes", "pbsdsh")] {
        let command = format!(
            "{variable} \"$0\" gitfan input --json -o out.jsonl --hosts auto --launcher ./{launcher} --listen 127.0.0.1"
        );
        let summary = folder.shell(&command).expect(0).json();
        assert_eq!((&summary["cones"], summary["tasks_by_process"].as_array().unwrap().len()), (&json!(1678), 2));
    }
    let calls =
        ["--nodes=1 --ntasks=1 --nodelist=n09\n", "--nodes=1 --ntasks=1 --nodelist=n10\n", "-h p1\n", "-h p2\n"];
    assert_eq!(folder.sorted_lines("calls"), calls);
}

#[test]
fn paths_pass_through_a_remote_shell_as_text() {
    let folder = Folder::with_example("grassmannian-2-6");
    write_program(&folder, "ssh", "shift; exec sh -c \"$*\"");
    let odd = "ä 数 b'$(touch evil);`touch evil`";
    std::os::unix::fs::symlink(BINARY, folder.path(odd)).unwrap();
    let binary = format!("./{odd}");
    let scratch = format!("{odd}-{{host}}");
    let paths = shlex::try_join(["--remote-binary", &binary, "--scratch", &scratch]).unwrap();
    let flags = "--no-symmetry --json --memory 1K --hosts a,b --launcher './ssh {host}' --listen 127.0.0.1";
    assert_eq!(folder.summary(&format!("gitfan input {flags} {paths}"))["cones"], 1678);
    assert!(folder.path(&format!("{odd}-b")).is_dir() && !folder.path("evil").exists());
}

#[test]
fn strangers_neither_get_in_nor_keep_a_worker_out() {
    let folder = Folder::with_example("grassmannian-2-6");
    let running = await_by_hand(&folder, "--log trace -vv --ports 29170-29190");
    let invitation = folder.read("run/scratch/invitation");
    assert_eq!(folder.path("run/scratch/invitation").metadata().unwrap().permissions().mode() & 0o777, 0o600);
    let address =
        folder.read("trace").split(['[', ']']).find(|part| part.starts_with("127.0.0.1:291")).unwrap().to_owned();
    let mut strangers: Vec<TcpStream> = (0..200).map(|_| TcpStream::connect(&address).unwrap()).collect();
    for (length, stranger) in strangers.iter_mut().enumerate().step_by(2) {
        stranger.write_all(&vec![0xa5; length]).ok();
    }
    let other_digit = if invitation.starts_with('0') { '1' } else { '0' };
    folder.write("wrong", format!("{other_digit}{}", &invitation[1..]));
    folder.run("worker --invitation wrong").assert_error(1, &["wrong key"]);
    folder.run("worker --invitation input").assert_error(2, &["no invitation"]);
    folder.run("worker --invitation run/scratch/invitation --threads 1").expect(0);
    let outcome = running.wait().expect(0);
    assert_eq!(json!([outcome.json()["cones"], outcome.json()["restarts"]]), json!([1678, 0]));
    assert!(![outcome.stderr, folder.read("trace")].iter().any(|text| text.contains(&invitation[..16])));
    assert!(!folder.path("run/scratch").exists());
}

#[test]
fn a_different_build_is_refused() {
    let folder = Folder::with_example("square");
    folder.shell("cp \"$0\" other && echo >> other").expect(0);
    let hosts = folder.mock_hosts("a", "");
    folder
        .run(&format!("gitfan input --json --remote-binary ./other {hosts}"))
        .assert_error(1, &["host a", "different build"]);
    folder.assert_no_process_left(&["a"]);
    let running = await_by_hand(&folder, "");
    folder
        .start_program("./other", "worker --invitation run/scratch/invitation")
        .wait()
        .assert_error(1, &["different build"]);
    folder.run("worker --invitation run/scratch/invitation").expect(0);
    assert_eq!(running.wait().expect(0).json()["cones"], 4);
}

#[test]
fn a_host_that_never_starts_is_named() {
    for (failure, cause) in
        [("echo no route >&2; exit 255", "no route"), ("echo $$ >> b.pids; exec sleep 1000", "in time")]
    {
        let folder = Folder::with_example("m05");
        let hosts = folder.mock_hosts("b,a", &format!("if [ {{host}} = b ]; then {failure}; fi"));
        let outcome = folder.run(&format!("gitfan input --json --run-dir run --start-timeout 2 {hosts}"));
        outcome.assert_error(1, &["host b", cause]);
        folder.assert_no_process_left(&["a", "b"]);
        assert_eq!(folder.summary("resume run")["cones"], 76);
    }
}

mod long {
    use super::*;

    #[test]
    #[ignore = "long"]
    fn sixteen_processes_with_different_vector_instructions_agree() {
        let folder = Folder::with_example("grassmannian-2-7");
        folder.run("gitfan input --rays -o one.jsonl").expect(0);
        let hosts = folder.mock_hosts("portable,avx2,widest,other", "export ZARISKI_VECTORS={host}");
        let summary = folder.summary(&format!("gitfan input --rays --json -o many.jsonl --processes 4 {hosts}"));
        assert_eq!((&summary["rays"], summary["tasks_by_process"].as_array().unwrap().len()), (&json!(4361), 16));
        assert_eq!(folder.sorted_lines("many.jsonl"), folder.sorted_lines("one.jsonl"));
        folder.assert_no_process_left(&["portable", "avx2", "widest", "other"]);
    }
}
