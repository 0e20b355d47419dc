//! What every computing command does around its mathematics: the run directory, limits, signals and statistics.

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicI32, Ordering};
use std::time::{Duration, Instant};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;
use zariski_dataflows::{Error, Options, Runtime, Statistics};
use zariski_storage::{Journal, Manifest, ResultFile, RunDirectory};

use crate::arguments::Run;
use crate::destination::{belongs_to_a_run, blame_path, check_format, is_same_file, open_results, refuse_overwriting};
use crate::failure::Failure;
use crate::placement::placement;
use crate::remembered;
use crate::summary::{Summary, describe, keys};
use crate::terminal::{ProgressDisplay, announce, open_log, quoted, start_tracing};

pub const INCOMPLETE: u8 = 3;
/// After a signal the process ends within this time, whatever it is doing; the journal is always consistent.
const SIGNAL_DEADLINE: Duration = Duration::from_secs(4);
/// The keys of a summary that `verify` does not vouch for.
const UNCHECKED: [&str; 8] =
    ["proof_note", "pairs", "trace", "real_solutions", "real", "real_intervals", "rational_points", "points"];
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
        start_tracing(self.flags.quiet, self.flags.verbose, self.flags.log.is_some());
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
        settings: &impl Serialize,
        output: Option<&Path>,
    ) -> Result<Option<ResultFile>, Failure> {
        let settings = to_json(settings)?;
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
        job: impl FnOnce(&mut Runtime<'_>) -> Result<(), Error>,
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

    /// Runs a check of the run in `checked`, with a journal of its own that is not kept. There is no verdict if it is
    /// stopped. Also returns the keys that every summary has.
    pub fn verify<T>(
        &self,
        checked: &RunDirectory,
        check: impl FnOnce(&mut Runtime<'_>) -> Result<T, Error>,
    ) -> Result<(Option<T>, Summary), Failure> {
        if let Some(log) = self.flags.log.as_deref().filter(|log| checked.owns(log)) {
            return Err(Failure::input(format!("the log {} belongs to the run", log.display())));
        }
        let folder = tempfile::tempdir()
            .map_err(|error| Failure::run_time(format!("cannot make a temporary directory: {error}")))?;
        let manifest = Manifest::new("verify", checked.manifest().hash.clone().into(), Value::Null);
        let directory = self.claim(Some(folder.path()), manifest, &[])?;
        let mut verdict = None;
        let statistics = self.compute(&directory, |runtime| check(runtime).map(|found| verdict = Some(found)))?;
        let mut summary =
            Summary::from_iter([("status".into(), json!(verdict.as_ref().map_or("incomplete", |_| "complete")))]);
        self.summarise(&statistics, &mut summary);
        Ok((verdict, summary))
    }

    /// Prints the summary of a check that found no fault. Its `proof`, which may have a note, is missing if it was stopped.
    pub fn conclude_verification(
        &self,
        mut summary: Summary,
        proof: Option<(&str, Option<String>)>,
    ) -> Result<ExitCode, Failure> {
        summary.retain(|key, _| !UNCHECKED.contains(&key.as_str()));
        summary.insert("verified".into(), proof.is_some().into());
        let (kind, note) = proof.clone().unzip();
        summary.extend(keys([("proof", kind.map(Value::from)), ("proof_note", note.flatten().map(Value::from))]));
        let text = if self.flags.json { format!("{}\n", Value::Object(summary)) } else { describe(&summary) };
        announce(&text, proof.is_some())?;
        Ok(if proof.is_some() { ExitCode::SUCCESS } else { self.status_of_stop() })
    }

    fn status_of_stop(&self) -> ExitCode {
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

/// Ends an invocation whose problem has no answer. Its directory stays, unless it is new and holds no finished task.
pub fn reject(directory: RunDirectory, failure: Failure) -> Failure {
    let place = quoted(directory.path());
    if directory.discard() {
        return failure;
    }
    failure.note(format!("the run is kept in {place}; a corrected problem needs another directory"))
}

/// A journal that has lost a part cannot be verified. That of a live run only seems to have.
pub fn refuse_damage(directory: &RunDirectory, journal: &Journal) -> Result<(), Failure> {
    if journal.discarded() == 0 || directory.is_alive() {
        return Ok(());
    }
    Err(Failure::run_time(format!("the journal in {} is damaged", quoted(directory.path())))
        .help(how_to_resume(directory)))
}

pub fn how_to_resume(directory: &RunDirectory) -> String {
    format!("to go on from the last commit: zariski resume {}", quoted(directory.path()))
}

/// Resuming may happen in another working directory.
pub fn absolute(path: Option<&Path>) -> Result<Option<PathBuf>, Failure> {
    let resolve =
        |path: &Path| std::path::absolute(path).map_err(|error| Failure::input(format!("{}: {error}", path.display())));
    path.map(resolve).transpose()
}

pub fn to_json(settings: &impl Serialize) -> Result<Value, Failure> {
    serde_json::to_value(settings)
        .map_err(|error| Failure::input(format!("an output's path cannot be stored: {error}")))
}

/// The problem and the settings of a run.
pub fn stored<P: DeserializeOwned, S: DeserializeOwned>(directory: &RunDirectory) -> Result<(P, S), Failure> {
    decode(directory, &directory.manifest().settings)
}

/// The same for a run that goes on, perhaps in another place.
pub fn resumed<P: DeserializeOwned, S: DeserializeOwned>(
    directory: &RunDirectory,
    flags: &Run,
) -> Result<(P, S), Failure> {
    decode(directory, &remembered::recall(directory, flags.output.as_deref())?)
}

fn decode<T: DeserializeOwned>(directory: &RunDirectory, settings: &Value) -> Result<T, Failure> {
    serde_json::from_str(&format!("[{},{settings}]", directory.manifest().problem))
        .map_err(|cause| Failure::input(format!("cannot read the manifest in {}: {cause}", directory.path().display())))
}
