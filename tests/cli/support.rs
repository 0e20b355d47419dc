//! Running the binary and reading what it leaves.

use std::fs::{self, File};
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;
use tempfile::TempDir;

use crate::pace::Pace;

pub const BINARY: &str = env!("CARGO_BIN_EXE_zariski");
/// A run of a few seconds, long enough to be disturbed. It needs `Folder::with_example("grassmannian-2-7")`.
pub const LONG_RUN: &str = "gitfan input --no-symmetry --moving-cone --run-dir run -o out.jsonl --json";
/// A run of a moment, to be [held](Folder::start_held); it still has its rays to count when the last line is written. It
/// needs `Folder::with_example("grassmannian-2-6")`.
pub const SHORT_RUN: &str = "gitfan input --no-symmetry --rays --run-dir run -o out.jsonl --json";
/// Not a speed limit: it only turns a hang into a failure.
const HANG: Duration = Duration::from_secs(300);

/// The sorted results of [`LONG_RUN`], undisturbed.
pub static LONG_RESULTS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let folder = Folder::with_example("grassmannian-2-7");
    assert_eq!(folder.summary(LONG_RUN)["cones"], 67_327);
    folder.sorted_lines("out.jsonl")
});

pub struct Folder {
    directory: TempDir,
    runs: AtomicUsize,
}

/// A running command, killed if the test ends first.
pub struct Running {
    child: Child,
    streams: [PathBuf; 2],
    pace: Option<Pace>,
}

pub struct Outcome {
    pub code: Option<i32>,
    /// The signal that has killed it.
    pub signal: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn wait_until(what: &str, mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < HANG, "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(3));
    }
}

/// A summary without the keys that describe one invocation.
pub fn answer_of(mut summary: Value) -> Value {
    let statistics = ["seconds", "stages", "utilisation", "restarts", "wire_bytes", "journal_bytes", "run_dir"];
    summary.as_object_mut().unwrap().retain(|key, _| !key.starts_with("tasks") && !statistics.contains(&key.as_str()));
    summary
}

/// Signals a process that a test has started, directly or through the launcher.
pub fn signal(pid: i32, signal: Signal) {
    kill_process(Pid::from_raw(pid).unwrap(), signal).ok();
}

pub fn is_alive(pid: i32) -> bool {
    let zombie = fs::read_to_string(format!("/proc/{pid}/stat")).is_ok_and(|stat| stat.contains(") Z "));
    !zombie && rustix::process::test_kill_process(Pid::from_raw(pid).unwrap()).is_ok()
}

impl Folder {
    pub fn new() -> Folder {
        Folder { directory: TempDir::new().unwrap(), runs: AtomicUsize::new(0) }
    }

    /// A folder whose file `input` is this text.
    pub fn with_input(text: &str) -> Folder {
        let folder = Folder::new();
        folder.write("input", text);
        folder
    }

    pub fn with_example(name: &str) -> Folder {
        Folder::with_input(&Folder::new().run(&format!("example {name}")).expect(0).stdout)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.directory.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    pub fn size(&self, name: &str) -> u64 {
        self.path(name).metadata().map_or(0, |metadata| metadata.len())
    }

    pub fn sorted_lines(&self, name: &str) -> Vec<String> {
        let mut lines: Vec<String> = self.read(name).split_inclusive('\n').map(str::to_owned).collect();
        lines.sort_unstable();
        lines
    }

    pub fn results(&self, name: &str) -> Vec<Value> {
        self.sorted_lines(name).iter().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// Starts any program here; `arguments` are split as by a shell.
    pub fn start_program(&self, program: &str, arguments: &str) -> Running {
        let run = self.runs.fetch_add(1, Ordering::Relaxed);
        let streams = ["stdout", "stderr"].map(|stream| self.path(&format!(".{stream}{run}")));
        let [stdout, stderr] = streams.each_ref().map(|path| File::create(path).unwrap());
        let mut command = Command::new(program);
        command.args(shlex::split(arguments).unwrap()).current_dir(self.path("")).stdin(Stdio::null());
        command.envs(["HOME", "XDG_STATE_HOME", "TMPDIR"].map(|name| (name, self.path(""))));
        for name in ["SLURM_JOB_NODELIST", "SLURM_NODELIST", "PBS_NODEFILE"] {
            command.env_remove(name);
        }
        Running { child: command.stdout(stdout).stderr(stderr).spawn().unwrap(), streams, pace: None }
    }

    pub fn start(&self, arguments: &str) -> Running {
        self.start_program(BINARY, arguments)
    }

    /// Starts a command that writes to the disk only while the test [advances](Running::advance_until) it or waits for it.
    pub fn start_held(&self, arguments: &str) -> Running {
        self.start_held_script(r#"exec "$0" "$@""#, arguments)
    }

    fn start_held_script(&self, script: &str, arguments: &str) -> Running {
        let pace = Pace::new(self.path(&format!(".pace{}", self.runs.fetch_add(1, Ordering::Relaxed))));
        let variable = format!("ZARISKI_OPERATIONS={}", pace.path().display());
        let program = shlex::try_join([&variable, "sh", "-c", script, BINARY]).unwrap();
        let mut running = self.start_program("env", &format!("{program} {arguments}"));
        running.pace = Some(pace);
        running
    }

    /// Kills a command in the directory `run` as soon as the `condition` holds, and checks that work was left.
    ///
    /// One commit may have all cones of a fan, so that needs `--max-cones`. The limit cannot end the command, whose
    /// summary has no room.
    #[track_caller]
    pub fn kill_when(&self, arguments: &str, what: &str, condition: impl FnMut() -> bool) {
        let _summary = Pace::new(self.path(".summary"));
        let mut running = self.start_held_script(r#"exec "$0" "$@" > .summary"#, arguments);
        running.advance_until(what, condition);
        running.end_with(Signal::KILL);
        assert_eq!(self.summary("status run --json")["status"], "incomplete", "the kill came too late");
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        self.start(arguments).wait()
    }

    /// Runs the binary with `variables` such as `A=1 B=2` in its environment.
    pub fn run_with(&self, variables: &str, arguments: &str) -> Outcome {
        self.start_program("env", &format!("{variables} {} {arguments}", shlex::try_quote(BINARY).unwrap())).wait()
    }

    /// Runs a shell script in which `$0` is the binary.
    pub fn shell(&self, script: &str) -> Outcome {
        self.start_program("sh", &shlex::try_join(["-c", script, BINARY]).unwrap()).wait()
    }

    /// The JSON summary of a command that succeeds.
    pub fn summary(&self, arguments: &str) -> Value {
        self.run(arguments).expect(0).json()
    }

    /// Waits until `running` has written this much to `out.jsonl`.
    #[track_caller]
    pub fn await_output(&self, running: &mut Running, bytes: u64) {
        running.advance_until("results appear", || self.size("out.jsonl") >= bytes);
    }

    /// Checks that [`SHORT_RUN`] has ended with each result exactly once.
    pub fn assert_short_run(&self, outcome: Outcome) {
        assert_eq!(outcome.expect(0).json()["cones"], 1678);
        let mut lines = self.sorted_lines("out.jsonl");
        assert_eq!(lines.len(), 1678);
        lines.dedup();
        assert_eq!(lines.len(), 1678);
    }

    /// Checks that [`LONG_RUN`] has ended with each result exactly once.
    pub fn assert_long_run(&self, outcome: Outcome) -> Value {
        let summary = outcome.expect(0).json();
        assert_eq!((&summary["cones"], &summary["status"]), (&67_327.into(), &"complete".into()));
        assert!(self.sorted_lines("out.jsonl") == *LONG_RESULTS, "the results differ from those of a clean run");
        summary
    }

    /// Flags for hosts that are processes on loopback. `prelude` runs in each one's shell, and its id is noted.
    pub fn mock_hosts(&self, hosts: &str, prelude: &str) -> String {
        let script = format!("{prelude}\necho $$ >> {{host}}.pids; exec {{command}}");
        let launcher = shlex::try_join(["sh", "-c", &script]).unwrap();
        format!("--hosts {hosts} --listen 127.0.0.1 --threads 1 --launcher {}", shlex::try_quote(&launcher).unwrap())
    }

    /// The processes that have been this mock host, the present one last.
    pub fn pids(&self, host: &str) -> Vec<i32> {
        self.read(&format!("{host}.pids")).lines().map(|pid| pid.parse().unwrap()).collect()
    }

    pub fn pid(&self, host: &str) -> i32 {
        *self.pids(host).last().unwrap()
    }

    pub fn assert_no_process_left(&self, hosts: &[&str]) {
        wait_until("the workers are gone", || !hosts.iter().flat_map(|host| self.pids(host)).any(is_alive));
    }
}

impl Running {
    pub fn pid(&self) -> i32 {
        self.child.id() as i32
    }

    pub fn has_ended(&mut self) -> bool {
        self.child.try_wait().unwrap().is_some()
    }

    pub fn stderr(&self) -> String {
        fs::read_to_string(&self.streams[1]).unwrap()
    }

    /// Lets the command go on until the `condition` holds. It must not have ended by then.
    #[track_caller]
    pub fn advance_until(&mut self, what: &str, mut condition: impl FnMut() -> bool) {
        let start = Instant::now();
        loop {
            let holds = condition();
            assert!(!self.has_ended(), "the command ended while the test waited until {what}: {}", self.stderr());
            if holds {
                return;
            }
            assert!(start.elapsed() < HANG, "gave up waiting until {what}");
            if !self.pace.as_mut().is_some_and(Pace::step) {
                std::thread::sleep(Duration::from_millis(1));
            }
        }
    }

    /// Ends the command by this signal. It is a failure if anything else has ended it.
    #[track_caller]
    pub fn end_with(self, with: Signal) -> Outcome {
        let outcome = self.end_unless_ended(with);
        let number = with.as_raw();
        let is_by_signal = outcome.signal == Some(number) || outcome.code == Some(128 + number);
        assert!(is_by_signal, "the command ended with {:?} before the signal: {}", outcome.code, outcome.stderr);
        outcome
    }

    /// For a test that looks at the outcome to count its kills.
    pub fn end_unless_ended(mut self, with: Signal) -> Outcome {
        if !self.has_ended() {
            signal(self.pid(), with);
        }
        self.wait()
    }

    pub fn wait(mut self) -> Outcome {
        wait_until("the command ends", || {
            self.pace.iter_mut().for_each(Pace::drain);
            self.has_ended()
        });
        let stdout = fs::read_to_string(&self.streams[0]).unwrap();
        let status = self.child.wait().unwrap();
        Outcome { code: status.code(), signal: status.signal(), stdout, stderr: self.stderr() }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

impl Outcome {
    #[track_caller]
    pub fn expect(self, code: i32) -> Outcome {
        assert_eq!(self.code, Some(code), "{}", self.stderr);
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }

    /// Checks for a failure that prints no answer, and one message with these words.
    #[track_caller]
    pub fn assert_error(self, code: i32, words: &[&str]) {
        let Outcome { stdout, stderr, .. } = self.expect(code);
        assert_eq!(
            (stdout.as_str(), stderr.lines().filter(|line| line.starts_with("error")).count()),
            ("", 1),
            "{stderr}"
        );
        assert!(words.iter().all(|word| stderr.contains(word)), "{words:?} in {stderr}");
    }
}
