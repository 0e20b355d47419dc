//! What every computing command does around its mathematics: the run directory, limits, signals and statistics.

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicI32, Ordering};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;
use zariski_dataflows::commands::Summary;
use zariski_dataflows::{Error, Options, Runtime, Statistics};
use zariski_storage::{Manifest, ResultFile, RunDirectory};

use super::destination::{belongs_to_a_run, check_format, is_same_file, open_results, refuse_overwriting};
use super::placement::placement;
use super::remembered;
use crate::failure::{Failure, blame_path};
use crate::flags::Run;
use crate::terminal::{ProgressDisplay, how_to_resume, open_log, quoted, start_tracing};

pub const INCOMPLETE: u8 = 3;
/// After a signal the process ends within this time, whatever it is doing; the journal is always consistent.
const SIGNAL_DEADLINE: Duration = Duration::from_secs(4);
/// A smaller `--memory` sends the working sets to disk, and stops no stage.
const LEAST_MEMORY_LIMIT: usize = 256 << 20;
/// A run with so many tasks, or one that takes so long, gets its advice.
const LARGE: (u64, Duration) = (10_000, Duration::from_secs(10));
const STATUS_EVERY: Duration = Duration::from_millis(500);

/// Turns a file size limit into a failed write, like a full disk, instead of a fatal signal.
pub fn survive_file_size_limit() {
    signal_hook::flag::register(SIGXFSZ, Arc::default()).ok();
}

/// One call of a computing command.
pub struct Invocation<'a> {
    flags: &'a Run,
    options: Options,
    started: Instant,
    signal: Arc<AtomicI32>,
    /// What is still to be said if the run proves large.
    advice: Cell<Option<&'static str>>,
}

impl<'a> Invocation<'a> {
    /// `formats` are the extensions that `-o` may have.
    pub fn begin(flags: &'a Run, formats: &[&str]) -> Result<Invocation<'a>, Failure> {
        let mut options = Options::default();
        options.threads = flags.threads;
        options.placement = placement(flags)?;
        if let Some(memory) = flags.memory {
            options.memory = memory;
            options.memory_limit = options.memory_limit.min(memory.max(LEAST_MEMORY_LIMIT));
        }
        options.max_results = flags.max_cones.and_then(|limit| u64::try_from(limit).ok());
        flags.output.as_deref().map_or(Ok(()), |output| check_format(output, formats))?;
        start_tracing(flags.quiet, flags.verbose, flags.log.is_some());
        Ok(Invocation { flags, options, started: Instant::now(), signal: Arc::default(), advice: Cell::new(None) })
    }

    /// Says `advice` once, as soon as the run proves large.
    pub fn advise_if_large(&self, advice: Option<&'static str>) {
        self.advice.set(advice);
    }

    fn advise(&self, tasks: u64) {
        if tasks >= LARGE.0 || self.started.elapsed() >= LARGE.1 {
            self.advice.take().inspect(|advice| tracing::warn!("{advice}"));
        }
    }

    /// The threads that this machine was given.
    pub fn threads(&self) -> Option<usize> {
        self.flags.threads.map(|threads| threads * self.flags.processes)
    }

    /// Locks the run directory: the given one, or one named after the problem in the user's state directory.
    /// A run that goes on keeps its settings until [`Invocation::adopt`].
    pub fn claim(&self, given: Option<&Path>, manifest: Manifest, inputs: &[PathBuf]) -> Result<RunDirectory, Failure> {
        [&self.flags.output, &self.flags.log]
            .into_iter()
            .flatten()
            .try_for_each(|path| refuse_overwriting(path, inputs))?;
        let path = given.map(Path::to_owned).or_else(|| remembered::default_directory(&manifest.hash));
        let path =
            path.ok_or_else(|| Failure::input("there is no home directory to keep the run in").help("give --run-dir"))?;
        let directory = RunDirectory::lock(&path, manifest).map_err(blame_path)?;
        let opened = match self.flags.log.as_deref() {
            Some(log) if belongs_to_a_run(log, &directory) => Err(log_is_taken(log)),
            log => log.map_or(Ok(()), open_log),
        };
        match opened {
            Ok(()) => Ok(directory),
            Err(failure) => Err(withdraw(directory, failure)),
        }
    }

    /// Opens the result file of `settings`, and only then remembers them: a mistyped name must not outlive its error.
    pub fn adopt(
        &self,
        directory: &mut RunDirectory,
        settings: Value,
        output: Option<&Path>,
    ) -> Result<Option<ResultFile>, Failure> {
        if let Some(log) = self.flags.log.as_deref().filter(|log| output.is_some_and(|path| is_same_file(path, log))) {
            return Err(log_is_taken(log));
        }
        let mut file = output.map(|path| open_results(path, directory)).transpose()?;
        if remembered::continues_results(directory, &settings) {
            file.iter_mut().for_each(ResultFile::guard);
        }
        remembered::remember(directory, settings).map_err(|failure| failure.help("give the same command again"))?;
        Ok(file)
    }

    fn watch_signals_and_time(&self) -> std::io::Result<()> {
        let mut signals = Signals::new([SIGINT, SIGTERM])?;
        let stop = self.options.stop.clone();
        let received = Arc::clone(&self.signal);
        std::thread::Builder::new().name("signals".into()).spawn(move || {
            if let Some(signal) = signals.forever().next() {
                received.store(signal, Ordering::Release);
                stop.set();
                std::thread::sleep(SIGNAL_DEADLINE);
                std::process::exit(128 + signal);
            }
        })?;
        if let Some(limit) = self.flags.time_limit {
            let left = limit.saturating_sub(self.started.elapsed());
            let stop = self.options.stop.clone();
            if left.is_zero() {
                stop.set();
            }
            std::thread::Builder::new().name("time limit".into()).spawn(move || {
                std::thread::sleep(left);
                stop.set();
            })?;
        }
        Ok(())
    }

    /// Runs `job` with progress shown and published. A stop is no error: the journal tells what is complete.
    pub fn compute(
        &self,
        directory: &RunDirectory,
        job: &mut dyn FnMut(&mut Runtime<'_>) -> Result<(), Error>,
    ) -> Result<Statistics, Error> {
        self.watch_signals_and_time().map_err(|error| Error::Internal(format!("cannot watch for signals: {error}")))?;
        let mut display = ProgressDisplay::new(self.flags.quiet);
        let mut published = None::<Instant>;
        let record = |mut moment: Value| {
            moment["invocation"] = std::process::id().into();
            moment["seconds"] = self.started.elapsed().as_secs_f64().into();
            directory.record(&moment).ok();
        };
        let mut recorded = Duration::ZERO;
        let mut runtime = Runtime::open(directory, &self.options, |progress| {
            self.advise(progress.finished + progress.frontier);
            display.show(progress);
            // Moments get rarer, so the history grows only with the logarithm of the time.
            if self.started.elapsed() > recorded.mul_f64(1.01) {
                recorded = self.started.elapsed();
                record(json!(progress));
            }
            if published.is_none_or(|time| time.elapsed() >= STATUS_EVERY) {
                published = Some(Instant::now());
                // Only a courtesy; a full disk is reported by the journal.
                directory.write_status(&json!(progress)).ok();
            }
        })?;
        let outcome = job(&mut runtime);
        let statistics = runtime.finish();
        directory.clear_scratch();
        if let Ok(statistics) = &statistics {
            self.advise(statistics.tasks());
            let mut summary = Summary::new();
            self.summarise(statistics, &mut summary);
            record(summary.into());
        }
        match outcome {
            Ok(()) | Err(Error::Stopped) => statistics,
            Err(error @ Error::Memory { .. }) => {
                tracing::error!("{error}; resume with a greater --memory, or on a larger machine");
                statistics
            }
            Err(error) => Err(error),
        }
    }

    /// Adds the keys that every summary has.
    pub fn summarise(&self, statistics: &Statistics, summary: &mut Summary) {
        let rounded = |value: f64| (value * 1e4).round() / 1e4;
        let stage = |stage: &zariski_dataflows::StageTime| {
            let [seconds, task_seconds] = [stage.elapsed, stage.busy].map(|time| rounded(time.as_secs_f64()));
            json!({"name": stage.name, "tasks": stage.tasks, "seconds": seconds, "task_seconds": task_seconds})
        };
        let keys = [
            ("tasks", json!(statistics.tasks())),
            ("tasks_restored", json!(statistics.tasks_restored)),
            ("tasks_by_process", json!(statistics.tasks_by_process)),
            ("seconds", json!(rounded(self.started.elapsed().as_secs_f64()))),
            ("stages", statistics.stages.iter().map(stage).collect()),
            ("utilisation", json!(rounded(statistics.utilisation()))),
            ("restarts", json!(statistics.restarts)),
            ("wire_bytes", json!(statistics.wire_bytes)),
            ("journal_bytes", json!(statistics.journal_bytes)),
        ];
        summary.extend(keys.map(|(key, value)| (key.to_owned(), value)));
    }

    /// Removes a `temporary` directory whose results are all `delivered`, or says how to go on. Returns the exit status.
    pub fn conclude(
        &self,
        directory: RunDirectory,
        complete: bool,
        temporary: bool,
        delivered: bool,
    ) -> Result<ExitCode, Failure> {
        if !complete {
            tracing::warn!("stopped; {}", how_to_resume(&directory));
            return Ok(self.status_of_stop());
        }
        if temporary && delivered {
            // The summary may be all that is left of the run.
            let synced = ResultFile::standard_output().and_then(|output| output.sync());
            synced.map_err(|error| Failure::from(error).help(how_to_resume(&directory)))?;
            directory.remove();
        } else if temporary {
            tracing::warn!("the run is kept; to print its results: zariski export {}", quoted(directory.path()));
        }
        Ok(ExitCode::SUCCESS)
    }

    pub fn status_of_stop(&self) -> ExitCode {
        match self.signal.load(Ordering::Acquire) {
            0 => INCOMPLETE.into(),
            signal => (128 + signal as u8).into(),
        }
    }
}

fn log_is_taken(log: &Path) -> Failure {
    Failure::input(format!("the log {} is a file that a run writes already", log.display()))
}

/// Ends an invocation that could not begin. A run that it has just made is removed again.
pub fn withdraw(directory: RunDirectory, failure: Failure) -> Failure {
    directory.discard();
    failure
}
