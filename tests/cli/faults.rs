//! Processes that die, freeze or dawdle in the middle of a run. Every host here is a process on loopback.

use std::time::Duration;

use rustix::process::Signal;
use zariski_algebra::Random;

use crate::support::{Folder, LONG_RUN, Running, signal, wait_until};

const HOSTS: [&str; 3] = ["a", "b", "c"];

/// A long run on three hosts that has committed something. A host fails to start while a file `HOST.down` exists.
fn under_way(flags: &str) -> (Folder, Running) {
    let folder = Folder::with_example("grassmannian-2-7");
    let hosts = folder.mock_hosts("a,b,c", "[ -e {host}.down ] && exit 255");
    let mut running = folder.start(&format!("{LONG_RUN} {hosts} {flags}"));
    folder.await_output(&mut running, 1);
    (folder, running)
}

fn assert_recovered(folder: &Folder, running: Running) {
    assert_ne!(folder.assert_long_run(running.wait())["restarts"], 0);
    folder.assert_no_process_left(&HOSTS);
}

#[test]
fn a_frozen_worker_does_not_hold_up_termination() {
    let (folder, running) = under_way("--fault-timeout 1000");
    signal(folder.pid("a"), Signal::STOP);
    assert_eq!(running.end_with(Signal::TERM).expect(143).json()["status"], "incomplete");
    folder.assert_no_process_left(&HOSTS);
}

mod long {
    use super::*;

    #[test]
    #[ignore = "long"]
    fn losing_every_host_is_an_error_from_which_the_run_resumes() {
        let (folder, running) = under_way("");
        HOSTS.iter().for_each(|host| folder.write(&format!("{host}.down"), ""));
        HOSTS.iter().for_each(|host| signal(folder.pid(host), Signal::KILL));
        running.wait().assert_error(1, &["every host is lost", "zariski resume"]);
        folder.assert_long_run(folder.run("resume run"));
    }

    #[test]
    #[ignore = "long"]
    fn a_killed_worker_is_started_again_without_its_scratch() {
        let (folder, mut running) = under_way("--memory 64K --scratch scratch-{host}");
        running.advance_until("a shard spills", || {
            folder.path("scratch-b").read_dir().is_ok_and(|mut shards| shards.next().is_some())
        });
        signal(folder.pid("b"), Signal::STOP);
        wait_until("the scratch is gone", || std::fs::remove_dir_all(folder.path("scratch-b")).is_ok());
        signal(folder.pid("b"), Signal::KILL);
        assert_recovered(&folder, running);
        assert_eq!(folder.pids("b").len(), 2);
    }

    #[test]
    #[ignore = "long"]
    fn a_scratch_directory_may_vanish_under_a_live_worker() {
        let (folder, mut running) = under_way("--memory 64K --scratch scratch-{host}");
        let mut removed = 0;
        wait_until("the run ends", || {
            removed += usize::from(removed < 3 && std::fs::remove_dir_all(folder.path("scratch-a")).is_ok());
            running.has_ended()
        });
        assert!(removed > 0);
        folder.assert_long_run(running.wait());
    }

    #[test]
    #[ignore = "long"]
    fn the_run_goes_on_without_a_host_that_stays_down() {
        let (folder, running) = under_way("");
        folder.write("a.down", "");
        signal(folder.pid("a"), Signal::KILL);
        wait_until("the host is given up", || running.stderr().contains("going on without host a"));
        assert_recovered(&folder, running);
    }

    #[test]
    #[ignore = "long"]
    fn a_host_whose_disk_is_full_is_left_out() {
        let folder = Folder::with_example("grassmannian-2-7");
        let hosts = folder.mock_hosts("a,b,c", "[ {host} = a ] && ulimit -f 8");
        let running = folder.start(&format!("{LONG_RUN} {hosts} --memory 256K"));
        assert_recovered(&folder, running);
    }

    #[test]
    #[ignore = "long"]
    fn workers_leave_when_the_launcher_dies_or_freezes() {
        for fault in [Signal::KILL, Signal::STOP] {
            let (folder, running) = under_way("--fault-timeout 3");
            signal(running.pid(), fault);
            folder.assert_no_process_left(&HOSTS);
            running.end_with(Signal::KILL);
            let summary = folder.assert_long_run(folder.run(&format!("resume run {}", folder.mock_hosts("d,e", ""))));
            assert_ne!(summary["tasks_restored"], 0);
        }
    }

    /// While one worker lags, the others run ahead in time. A commit that ignored this would lose nodes at the next kill.
    #[test]
    #[ignore = "long"]
    fn commits_stay_sound_while_a_worker_is_delayed_at_random() {
        let (folder, mut running) = under_way("");
        let mut random = Random::new(14);
        let mut kills = 0;
        while kills < 6 {
            for _ in 0..random.below(8) {
                let pid = folder.pid(HOSTS[random.below(3)]);
                signal(pid, Signal::STOP);
                std::thread::sleep(Duration::from_millis(random.below(200) as u64));
                signal(pid, Signal::CONT);
            }
            let outcome = running.end_unless_ended(Signal::KILL);
            if outcome.signal == Some(Signal::KILL.as_raw()) {
                kills += 1;
            } else {
                // Holding the run back would keep it from committing, so on a fast machine it may end. Then another begins.
                folder.assert_long_run(outcome);
                std::fs::remove_dir_all(folder.path("run")).unwrap();
                std::fs::remove_file(folder.path("out.jsonl")).unwrap();
            }
            let before = folder.size("out.jsonl");
            running = folder.start(&format!("{LONG_RUN} {}", folder.mock_hosts("a,b,c", "")));
            wait_until("results appear", || folder.size("out.jsonl") > before || running.has_ended());
        }
        folder.assert_long_run(running.wait());
        folder.assert_no_process_left(&HOSTS);
    }

    #[test]
    #[ignore = "long"]
    fn a_frozen_worker_is_replaced() {
        let (folder, running) = under_way("--fault-timeout 3");
        signal(folder.pid("c"), Signal::STOP);
        assert_recovered(&folder, running);
    }
}
