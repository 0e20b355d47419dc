//! Standard output and standard error: answers, the progress display, and the trace.

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::sync::{LazyLock, OnceLock};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use tracing::level_filters::LevelFilter;
use tracing_subscriber::fmt::writer::OptionalWriter;
use tracing_subscriber::layer::SubscriberExt;
use tracing_subscriber::util::SubscriberInitExt;
use tracing_subscriber::{Layer, fmt};
use zariski_dataflows::Progress;
use zariski_storage::RunDirectory;

use crate::failure::Failure;

/// How often progress is printed where there is no terminal for a bar.
const LINE_EVERY: Duration = Duration::from_secs(10);

/// Hidden unless standard error is a terminal.
static BAR: LazyLock<ProgressBar> = LazyLock::new(|| {
    let style = ProgressStyle::with_template("{bar:10} {wide_msg}");
    ProgressBar::new(1).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
});

static LOG: OnceLock<File> = OnceLock::new();

/// Writes to standard output.
pub fn answer(text: &str) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    output.write_all(text.as_bytes()).and_then(|()| output.flush()).map_err(|error| match error.kind() {
        ErrorKind::BrokenPipe => Failure::closed_pipe(),
        _ => Failure::run_time(format!("cannot write standard output: {error}")),
    })
}

/// Prints a summary. If it says that results are missing, the exit status must say so too, even if nobody reads it.
pub fn announce(text: &str, complete: bool) -> Result<(), Failure> {
    answer(text).or_else(|failure| if failure.is_closed_pipe() && !complete { Ok(()) } else { Err(failure) })
}

/// A natural `number` with commas between groups of three digits; anything else as it is.
pub fn grouped(number: impl ToString) -> String {
    let digits = number.to_string();
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return digits;
    }
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// A number of things, as in "1 cone" and "1,000 cones".
pub fn counted(number: impl ToString, noun: &str) -> String {
    let number = grouped(number);
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// `path` as a word that can be pasted into a shell.
pub fn quoted(path: &Path) -> String {
    shlex::try_quote(&path.to_string_lossy()).unwrap_or_default().into_owned()
}

pub fn how_to_resume(directory: &RunDirectory) -> String {
    format!("to go on from the last commit: zariski resume {}", quoted(directory.path()))
}

/// Standard error, above the bar. A closed one is no reason to fail.
struct Diagnostics;

impl Write for Diagnostics {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let print = || io::stderr().write_all(bytes).ok();
        if BAR.message().is_empty() {
            print()
        } else {
            BAR.suspend(print)
        };
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Sends events to standard error according to the flags, and all of them to the log once that is [opened](open_log).
pub fn start_tracing(quiet: bool, verbose: u8, is_logged: bool) {
    let level = if quiet {
        LevelFilter::ERROR
    } else {
        [LevelFilter::WARN, LevelFilter::INFO, LevelFilter::DEBUG][usize::from(verbose.min(2))]
    };
    let talk =
        fmt::layer().without_time().with_target(false).with_level(false).with_writer(|| Diagnostics).with_filter(level);
    let trace = is_logged.then(|| {
        let layer = fmt::layer().json().flatten_event(true).log_internal_errors(false);
        let writer = || OptionalWriter::from(LOG.get());
        layer.with_writer(writer).with_filter(LevelFilter::DEBUG)
    });
    tracing_subscriber::registry().with(talk).with(trace).init();
}

pub fn open_log(path: &Path) -> Result<(), Failure> {
    let file = File::options().append(true).create(true).open(path);
    let file = file.map_err(|error| Failure::input(format!("cannot write the log {}: {error}", path.display())))?;
    LOG.get_or_init(|| file);
    Ok(())
}

/// A bar on a terminal, and an occasional line elsewhere.
pub struct ProgressDisplay {
    quiet: bool,
    /// The rate is measured since this moment, stage and count.
    since: (Instant, String, u64),
    rate: f64,
    printed: Instant,
}

impl ProgressDisplay {
    pub fn new(quiet: bool) -> ProgressDisplay {
        ProgressDisplay { quiet, since: (Instant::now(), String::new(), 0), rate: 0.0, printed: Instant::now() }
    }

    pub fn show(&mut self, progress: &Progress) {
        let elapsed = self.since.0.elapsed().as_secs_f64();
        let same_stage = self.since.1 == progress.stage;
        if !same_stage || elapsed >= 1.0 {
            self.rate = if same_stage { progress.finished.saturating_sub(self.since.2) as f64 / elapsed } else { 0.0 };
            self.since = (Instant::now(), progress.stage.clone(), progress.finished);
        }
        if self.quiet {
            return;
        }
        let [done, rate, frontier] = [progress.finished, self.rate.round() as u64, progress.frontier].map(grouped);
        let line = match &*progress.note {
            "" => format!("{}: {done} done, {rate} per second, frontier {frontier}", progress.stage),
            note => format!("{}: {note}", progress.stage),
        };
        if !BAR.is_hidden() {
            BAR.set_length(progress.finished + progress.frontier);
            BAR.set_position(progress.finished);
            BAR.set_message(line);
        } else if self.printed.elapsed() >= LINE_EVERY {
            self.printed = Instant::now();
            writeln!(Diagnostics, "{line}").ok();
        }
    }
}

impl Drop for ProgressDisplay {
    fn drop(&mut self) {
        if !BAR.message().is_empty() {
            BAR.finish_and_clear();
        }
    }
}
