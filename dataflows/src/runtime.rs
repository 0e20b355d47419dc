//! The launcher: runs stages on a cluster, keeps the journal, and starts again from it when a process is lost.

use std::time::{Duration, Instant};

use serde::Serialize;
use serde::de::DeserializeOwned;
use tempfile::TempDir;
use zariski_algebra::{Cancel, Int};
use zariski_storage::{Entries, Journal, Kind, Manifest, RunDirectory};

use crate::monitor::Monitor;
use crate::network::{Launcher, Process, Resources, threads};
use crate::options::Options;
use crate::progress::{Progress, Statistics};
use crate::{Error, decode, encode};

const SYNC_EVERY: Duration = Duration::from_secs(1);
/// The restarts in a row that may pass without a finished task.
const MAX_FAILED_RESTARTS: u32 = 8;

/// The stage and the name under which the journal has the answer of a complete run.
const ANSWER: &str = "answer";

/// The answer that was [kept](Runtime::keep), if any was.
pub fn kept<T: DeserializeOwned>(journal: &Journal) -> Result<Option<T>, Error> {
    journal.value(ANSWER, ANSWER.as_bytes())?.map(|bytes| decode(&bytes)).transpose()
}

/// One invocation's work on a run: its processes, its journal and its limits.
///
/// A runtime serves one problem, since it finds the work that is done already by the names of the stages.
pub struct Runtime<'a> {
    pub(crate) journal: Journal,
    pub(crate) monitor: Monitor<'a>,
    /// How many more results this invocation may find.
    pub(crate) allowance: u64,
    resources: Resources,
    memory_limit: usize,
    /// The computing threads of the last cluster.
    threads: usize,
    statistics: Statistics,
    synced: Instant,
    /// Started when first needed. It goes before the launcher, which waits for the workers to leave.
    process: Option<Process>,
    launcher: Launcher,
    /// The run directory, if it is the runtime's own.
    temporary: Option<TempDir>,
}

impl Runtime<'static> {
    /// A runtime that starts no thread and no process, and keeps nothing: its journal is a temporary file. A clone of
    /// its [token](Runtime::stop) lets another thread stop it.
    pub fn on_calling_thread() -> Result<Runtime<'static>, Error> {
        let failed = |source| zariski_storage::Error::Io { action: "write to", path: std::env::temp_dir(), source };
        let folder = TempDir::with_prefix("zariski-").map_err(failed)?;
        let directory = RunDirectory::claim(folder.path(), Manifest::new("library", ().into(), ().into()))?;
        let mut runtime = Runtime::open(&directory, &Options { threads: Some(1), ..Options::default() }, |_| {})?;
        runtime.resources.is_inline = true;
        runtime.threads = 1;
        runtime.temporary = Some(folder);
        Ok(runtime)
    }
}

impl<'a> Runtime<'a> {
    /// Opens the journal of a claimed run. `observer` is called a few times a second.
    pub fn open(
        directory: &RunDirectory,
        options: &Options,
        observer: impl FnMut(&Progress) + 'a,
    ) -> Result<Self, Error> {
        let Options { placement, memory, stop, .. } = options;
        let journal = directory.recover_journal(ANSWER)?;
        let statistics = Statistics {
            tasks_restored: journal.stages().map(|stage| stage.1.finished).sum(),
            tasks_by_process: vec![0; placement.computing_processes()],
            ..Statistics::default()
        };
        let resources = Resources {
            threads: threads(options.threads, placement.processes),
            is_inline: false,
            memory: *memory,
            scratch: placement.scratch.clone().unwrap_or_else(|| directory.scratch()),
        };
        Ok(Runtime {
            journal,
            monitor: Monitor::new(stop.clone(), Box::new(observer)),
            allowance: options.max_results.unwrap_or(u64::MAX),
            resources,
            memory_limit: options.memory_limit,
            threads: 0,
            statistics,
            synced: Instant::now(),
            process: None,
            launcher: Launcher::new(placement, options.threads, *memory, stop, directory),
            temporary: None,
        })
    }

    /// Dismisses the other processes, makes the journal durable, and tells what was done.
    pub fn finish(mut self) -> Result<Statistics, Error> {
        self.dismiss();
        self.journal.sync()?;
        self.statistics.journal_bytes = self.journal.size();
        Ok(std::mem::take(&mut self.statistics))
    }

    /// The journal.
    pub fn journal(&self) -> &Journal {
        &self.journal
    }

    pub(crate) fn resources(&self) -> &Resources {
        &self.resources
    }

    pub(crate) fn is_on_calling_thread(&self) -> bool {
        self.resources.is_inline
    }

    /// Whether this process computes too, and not only keeps the journal.
    pub(crate) fn computes_here(&self) -> bool {
        self.launcher.first_owner() == 0
    }

    /// The bytes that a stage may hold if they cannot go to disk.
    pub(crate) fn memory_limit(&self) -> usize {
        self.memory_limit
    }

    /// Fails unless a stage may hold so many bytes, for which it has this `reason`.
    pub(crate) fn reserve(&self, stage: &str, bytes: &Int, reason: String) -> Result<(), Error> {
        if *bytes <= self.memory_limit.into() { Ok(()) } else { Err(self.out_of_memory(stage, bytes, reason)) }
    }

    pub(crate) fn out_of_memory(&self, stage: &str, bytes: &Int, reason: String) -> Error {
        let needed = bytes / &Int::from(1u32 << 20);
        Error::Memory { stage: stage.to_owned(), reason, needed, limit: self.memory_limit >> 20 }
    }

    /// Says how far the present stage has come.
    pub(crate) fn note(&mut self, note: String) {
        self.monitor.note = note;
    }

    /// Reports progress if that is due, and fails if the run is to stop.
    pub(crate) fn poll(&mut self, process: &mut Process, stage: &str) -> Result<(), Error> {
        self.monitor.stop.check()?;
        self.monitor.poll(process, stage, self.journal.tally(stage), false)
    }

    /// Counts tasks that are in the journal.
    pub(crate) fn count_tasks(&mut self, stage: &str, process: usize, tasks: u64, busy: Duration) {
        self.statistics.tasks_by_process[self.launcher.rank(process)] += tasks;
        let time = self.statistics.stage(stage);
        time.tasks += tasks;
        time.busy += busy;
    }

    /// Writes finished tasks to the journal as one block. `credits` has the process and the time of each.
    pub(crate) fn commit(&mut self, stage: &str, tasks: &Entries, credits: &[(usize, Duration)]) -> Result<(), Error> {
        self.journal.append(Kind::Finished, stage, tasks)?;
        credits.iter().for_each(|&(process, busy)| self.count_tasks(stage, process, 1, busy));
        self.sync_if_due()
    }

    /// Starts to make the journal durable, about once a second.
    pub(crate) fn sync_if_due(&mut self) -> Result<(), Error> {
        if self.temporary.is_none() && self.synced.elapsed() >= SYNC_EVERY {
            self.synced = Instant::now();
            self.journal.sync_in_background()?;
        }
        Ok(())
    }

    /// The token that is set when the run is to stop.
    pub fn stop(&self) -> &Cancel {
        &self.monitor.stop
    }

    /// Unless the workers were dismissed, they see a fault and try to join again.
    fn disconnect(&mut self) {
        if let Some(process) = self.process.take() {
            let others: u64 = process.reports[1..].iter().map(|report| report.1).sum();
            self.statistics.wire_bytes += process.mesh.bytes_sent() + others;
        }
    }

    fn dismiss(&mut self) {
        self.process.iter_mut().for_each(Process::dismiss);
        self.disconnect();
    }

    /// The value stored under `name`, computed and stored first if need be. Later stages may depend on it, but not on
    /// the order of the records before it: after damage to those, the journal keeps what follows the value.
    pub(crate) fn remember<T: Serialize + DeserializeOwned>(
        &mut self,
        stage: &str,
        name: &str,
        compute: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if let Some(bytes) = self.journal.value(stage, name.as_bytes())? {
            return decode(&bytes);
        }
        let value = compute(self)?;
        self.journal.set_value(stage, name.as_bytes(), &encode(&value))?;
        Ok(value)
    }

    /// Stores the answer of the run, unless that is done. It can then be read without taking any step again.
    pub fn keep(&mut self, answer: &impl Serialize) -> Result<(), Error> {
        if !self.journal.has_values(ANSWER) {
            self.journal.set_value(ANSWER, ANSWER.as_bytes(), &encode(answer))?;
        }
        Ok(())
    }

    /// Runs `work` and books its time to `stage`.
    pub(crate) fn timed<T>(
        &mut self,
        stage: &str,
        work: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        tracing::debug!(stage, "stage begins");
        let start = Instant::now();
        let outcome = work(self);
        self.monitor.note.clear();
        self.statistics.capacity += start.elapsed() * self.threads as u32;
        let time = self.statistics.stage(stage);
        time.elapsed += start.elapsed();
        let seconds = time.elapsed.as_secs_f64();
        let task_seconds = time.busy.as_secs_f64();
        tracing::info!(stage, tasks = time.tasks, seconds, task_seconds, "stage ends");
        outcome
    }

    /// Like [`Runtime::with_recovery`], for a stage that ends at once when the run is stopped.
    pub(crate) fn until_stopped<T>(
        &mut self,
        mut attempt: impl FnMut(&mut Self, &mut Process) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let outcome = self.with_recovery(|runtime, process| match attempt(runtime, process) {
            // The cluster stays whole, so that the workers are dismissed in good order.
            Err(Error::Stopped) if runtime.stop().is_set() => {
                process.stop_all();
                Ok(None)
            }
            outcome => outcome.map(Some),
        });
        outcome?.ok_or(Error::Stopped)
    }

    /// Runs `attempt` on the cluster, and again on what is left of it whenever a process is lost.
    pub(crate) fn with_recovery<T>(
        &mut self,
        mut attempt: impl FnMut(&mut Self, &mut Process) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut failed_restarts = 0;
        loop {
            self.monitor.stop.check()?;
            // A stop that came from a limit on one stage must not hold for the next.
            if self.process.as_ref().is_some_and(|process| process.stopping) {
                self.disconnect();
            }
            let before = self.statistics.tasks();
            let process = self.process.take().map_or_else(|| self.launcher.assemble(&self.resources), Ok);
            let outcome = process.and_then(|mut process| {
                let outcome = attempt(self, &mut process);
                self.threads = process.reports.iter().map(|report| report.0.threads).sum();
                self.process = Some(process);
                outcome
            });
            if outcome.is_err() {
                self.disconnect();
            }
            let Err(Error::Lost(cause)) = outcome else { return outcome };
            self.monitor.stop.check()?;
            let progressed = self.statistics.tasks() > before;
            failed_restarts = if progressed { 1 } else { failed_restarts + 1 };
            self.launcher.recover(progressed);
            if failed_restarts > MAX_FAILED_RESTARTS {
                return Err(Error::Cluster(format!(
                    "giving up after {MAX_FAILED_RESTARTS} restarts without progress: {cause}"
                )));
            }
            self.statistics.restarts += 1;
            tracing::warn!("{cause}; going on from the last commit");
        }
    }
}

impl Drop for Runtime<'_> {
    fn drop(&mut self) {
        self.dismiss();
    }
}
