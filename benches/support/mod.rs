//! Running the binary, and reading times and memory from Linux's `/proc`.

pub mod ideals;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use rustix::process::{Pid, WaitId, WaitIdOptions, waitid};
use serde_json::Value;

/// The program under test.
pub const BINARY: &str = env!("CARGO_BIN_EXE_zariski");
/// Hosts on loopback, so that the launcher only keeps the journal.
pub const HOSTS: &str = "--hosts a,b --launcher env --listen 127.0.0.1 --threads 1";
/// The exit status of a run that has reached a limit.
const INCOMPLETE: i32 = 3;

/// One run of a program.
pub struct Measurement {
    /// Its standard output, if that is JSON.
    pub summary: Value,
    /// Seconds on the clock.
    pub elapsed: f64,
    /// Processor seconds of the launching process alone.
    pub launcher_cpu: f64,
    /// Its peak resident memory in megabytes.
    pub peak: f64,
}

/// The arguments of the benchmark, without cargo's own.
pub fn arguments() -> Vec<String> {
    std::env::args().skip(1).filter(|argument| argument != "--bench").collect()
}

/// The processor seconds of a process itself, and of the children that it has waited for.
pub fn cpu_seconds(process: &str) -> (f64, f64) {
    let stat = std::fs::read_to_string(format!("/proc/{process}/stat")).expect("the benchmarks need Linux");
    let fields = stat.rsplit(") ").next().unwrap().split(' ').skip(11).take(4);
    let tick = rustix::param::clock_ticks_per_second() as f64;
    let times: Vec<f64> = fields.map(|field| field.parse::<f64>().unwrap() / tick).collect();
    (times[0] + times[1], times[2] + times[3])
}

/// The peak resident memory of a live process, in megabytes.
pub fn peak_megabytes(process: &str) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    Some(status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0 / 1e6)
}

/// The text of an example.
pub fn declarations(name: &str) -> String {
    let output = Command::new(BINARY).args(["example", name]).output().unwrap();
    assert!(output.status.success(), "there is no example {name}");
    String::from_utf8(output.stdout).unwrap()
}

/// Writes an example into `folder`.
pub fn example(folder: &Path, name: &str) -> PathBuf {
    std::fs::write(folder.join(name), declarations(name)).unwrap();
    folder.join(name)
}

/// Computes a fan, and keeps its run.
pub fn gitfan(input: &Path, flags: &str) -> Measurement {
    zariski("gitfan", input, &format!("--run-dir run {flags}"))
}

/// Runs a command from nothing. Words of the form `ZARISKI_NAME=value` in `flags` go into the environment.
pub fn zariski(name: &str, input: &Path, flags: &str) -> Measurement {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(BINARY);
    command.arg(name).arg(input).args(["--json", "--quiet"]).current_dir(&folder).env("XDG_STATE_HOME", folder.path());
    for word in shlex::split(flags).unwrap() {
        match word.split_once('=').filter(|pair| pair.0.starts_with("ZARISKI_")) {
            Some((name, value)) => command.env(name, value),
            None => command.arg(word),
        };
    }
    measure(command, f64::INFINITY).expect("the command failed")
}

/// Runs a program. Returns `None` if it fails, or is killed after `limit` seconds.
pub fn measure(mut command: Command, limit: f64) -> Option<Measurement> {
    let start = Instant::now();
    let printed = tempfile::NamedTempFile::new().unwrap();
    let mut child = command.stdout(printed.reopen().unwrap()).spawn().expect("the program is installed");
    let process = child.id().to_string();
    let mut peak = 0.0;
    // The process stays a zombie until we have read its times.
    let options = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT | WaitIdOptions::NOHANG;
    while waitid(WaitId::Pid(Pid::from_child(&child)), options).unwrap().is_none() {
        peak = peak_megabytes(&process).unwrap_or(peak);
        if start.elapsed().as_secs_f64() > limit {
            child.kill().unwrap();
        }
        std::thread::sleep((start.elapsed() / 200).clamp(Duration::from_millis(1), Duration::from_millis(20)));
    }
    let elapsed = start.elapsed().as_secs_f64();
    let launcher_cpu = cpu_seconds(&process).0;
    let status = child.wait().unwrap();
    let summary: Value = serde_json::from_slice(&std::fs::read(printed).unwrap()).unwrap_or_default();
    let is_limited = status.code() == Some(INCOMPLETE) && summary["status"] == "incomplete";
    (status.success() || is_limited).then_some(Measurement { summary, elapsed, launcher_cpu, peak })
}

/// An example's declarations in msolve's format.
pub fn for_msolve(declarations: &str) -> String {
    let between = |before: &str, after: char| declarations.split_once(before).unwrap().1.split_once(after).unwrap().0;
    format!(
        "{}\n{}\n{}\n",
        between(", (", ')'),
        between("ring R = ", ','),
        between("ideal I =\n", ';').replace(' ', "")
    )
}

/// The processor seconds that Singular takes for `statements` after `declarations`, unless `limit` seconds pass.
pub fn singular(declarations: &str, statements: &str, limit: f64) -> Option<f64> {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new("Singular");
    std::fs::write(folder.path().join("script"), format!("{declarations}\n{statements}\nquit;\n")).unwrap();
    command.args(["-q", "script"]).current_dir(&folder).stdin(Stdio::null());
    measure(command, limit).map(|run| run.launcher_cpu)
}

/// Seconds, or the limit that was passed.
pub fn seconds(time: Option<f64>, limit: f64) -> String {
    time.map_or(format!("over {limit}"), |time| format!("{time:.2}"))
}
