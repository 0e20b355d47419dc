//! The launcher: runs stages on a cluster, keeps the journal, and starts again from it when a process is lost.

use std::sync::Arc;
use std::time::{Duration, Instant};

use serde::Serialize;
use serde::de::DeserializeOwned;
use zariski_algebra::group::Permutation;
use zariski_algebra::{Cancel, Int};
use zariski_storage::{Entries, Journal, Kind, RunDirectory, Tally};

use crate::cluster::Launcher;
use crate::graph::{Graph, Step};
use crate::member::{Command, Member, Resources, Signal};
use crate::traversal::{self, Ledger, Output};
use crate::{Error, Options, Progress, Statistics, closure, decode, encode, options};

/// How long a stopping run waits for results under way; a frozen process must not hold it up.
const STOP_GRACE: Duration = Duration::from_millis(1500);
const OBSERVE_EVERY: Duration = Duration::from_millis(200);
/// The restarts in a row that may pass without a finished task.
const MAX_FRUITLESS: u32 = 8;

/// The stage and the name under which the journal has the answer of a complete run.
const ANSWER: &str = "answer";

/// The answer that was [kept](Runtime::keep), if any was.
pub fn kept<T: DeserializeOwned>(journal: &Journal) -> Result<Option<T>, Error> {
    journal.value(ANSWER, ANSWER.as_bytes())?.map(|bytes| decode(&bytes)).transpose()
}

/// One invocation's work on a run.
pub struct Runtime<'a> {
    journal: Journal,
    resources: Resources,
    /// How many more results this invocation may find.
    allowance: u64,
    memory_limit: usize,
    /// The computing threads of the last cluster.
    threads: usize,
    watch: Watch<'a>,
    statistics: Statistics,
    /// Started when first needed. It goes before the launcher, which waits for the workers to leave.
    member: Option<Member>,
    launcher: Launcher,
}

/// A traversal to run.
pub(crate) struct Stage<'a> {
    name: &'a str,
    step: Step,
    /// This process's graph, if it is built already.
    pub graph: Option<Arc<dyn Graph>>,
    /// Whether its nodes are the results that [`Options::max_results`] counts.
    pub limited: bool,
    /// The traversal returns early, and without an error, once so many of its nodes are finished.
    pub pause_at: u64,
    pub output: Option<Output<'a>>,
}

impl<'a> Stage<'a> {
    pub fn new(name: &'a str, step: Step) -> Stage<'a> {
        Stage { name, step, graph: None, limited: false, pause_at: u64::MAX, output: None }
    }
}

/// Looks after stops and progress reports between the turns of a dataflow.
struct Watch<'a> {
    stop: Cancel,
    stopping_since: Option<Instant>,
    observer: Box<dyn FnMut(&Progress) + 'a>,
    observed: Instant,
    note: String,
}

impl Watch<'_> {
    fn look(&mut self, member: &mut Member, stage: &str, tally: Tally, exhausted: bool) -> Result<(), Error> {
        if !member.stopping && (exhausted || self.stop.is_set()) {
            member.stopping = true;
            member.broadcast(|| Signal::Stop);
        }
        if self.stop.is_set() && self.stopping_since.get_or_insert_with(Instant::now).elapsed() > STOP_GRACE {
            return Err(Error::Stopped);
        }
        if self.observed.elapsed() >= OBSERVE_EVERY {
            self.observed = Instant::now();
            let processes = member.reports[member.first_owner..].iter().map(|report| report.0.clone()).collect();
            let frontier = tally.discovered - tally.finished;
            let stage = stage.to_owned();
            let note = self.note.clone();
            (self.observer)(&Progress { stage, finished: tally.finished, frontier, note, processes });
        }
        Ok(())
    }
}

impl<'a> Runtime<'a> {
    /// Opens the journal of a claimed run. `observer` is called a few times a second.
    pub fn open(
        directory: &RunDirectory,
        options: &Options,
        observer: impl FnMut(&Progress) + 'a,
    ) -> Result<Self, Error> {
        let journal = directory.recover_journal(ANSWER)?;
        let launcher = Launcher::new(options, directory);
        let statistics = Statistics {
            tasks_restored: journal.stages().map(|stage| stage.1.finished).sum(),
            tasks_by_process: vec![0; options.placement.computing_processes()],
            ..Statistics::default()
        };
        let threads = options::threads(options.threads, options.placement.processes);
        let scratch = options.placement.scratch.clone().unwrap_or_else(|| directory.scratch());
        Ok(Runtime {
            journal,
            resources: Resources { threads, memory: options.memory, scratch },
            allowance: options.max_results.unwrap_or(u64::MAX),
            memory_limit: options.memory_limit,
            watch: Watch {
                stop: options.stop.clone(),
                stopping_since: None,
                observer: Box::new(observer),
                observed: Instant::now(),
                note: String::new(),
            },
            threads: 0,
            statistics,
            member: None,
            launcher,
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

    pub(crate) fn journal_mut(&mut self) -> &mut Journal {
        &mut self.journal
    }

    /// The bytes that a stage may hold if they cannot go to disk.
    pub(crate) fn memory_limit(&self) -> usize {
        self.memory_limit
    }

    /// Fails unless a stage may hold so many bytes, for which it has this `reason`.
    pub(crate) fn reserve(&self, stage: &str, bytes: &Int, reason: String) -> Result<(), Error> {
        if *bytes <= self.memory_limit.into() {
            return Ok(());
        }
        let needed = bytes / &Int::from(1u32 << 20);
        Err(Error::Memory { stage: stage.to_owned(), reason, needed, limit: self.memory_limit >> 20 })
    }

    /// Says how far the present stage has come.
    pub(crate) fn note(&mut self, note: String) {
        self.watch.note = note;
    }

    /// Reports progress if that is due, and fails if the run is to stop.
    pub(crate) fn look(&mut self, member: &mut Member, stage: &str) -> Result<(), Error> {
        self.watch.stop.check()?;
        self.watch.look(member, stage, self.journal.tally(stage), false)
    }

    /// Counts tasks that are in the journal.
    pub(crate) fn book(&mut self, stage: &str, process: usize, tasks: u64, busy: Duration) {
        self.statistics.tasks_by_process[self.launcher.rank(process)] += tasks;
        let time = self.statistics.stage(stage);
        time.tasks += tasks;
        time.busy += busy;
    }

    /// The token that is set when the run is to stop.
    pub fn stop(&self) -> &Cancel {
        &self.watch.stop
    }

    /// Unless the workers were dismissed, they see a fault and try to join again.
    fn hang_up(&mut self) {
        if let Some(member) = self.member.take() {
            let others: u64 = member.reports[1..].iter().map(|report| report.1).sum();
            self.statistics.wire_bytes += member.mesh.bytes_sent() + others;
        }
    }

    fn dismiss(&mut self) {
        self.member.iter_mut().for_each(Member::dismiss);
        self.hang_up();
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
        self.watch.note.clear();
        self.statistics.capacity += start.elapsed() * self.threads as u32;
        let time = self.statistics.stage(stage);
        time.elapsed += start.elapsed();
        let seconds = time.elapsed.as_secs_f64();
        let task_seconds = time.busy.as_secs_f64();
        tracing::info!(stage, tasks = time.tasks, seconds, task_seconds, "stage ends");
        outcome
    }

    /// Finishes every node that can be reached from the `seeds`, which are distinct and come in a fixed order.
    pub(crate) fn traverse(
        &mut self,
        stage: Stage<'_>,
        seeds: impl IntoIterator<Item = Result<Entries, Error>>,
    ) -> Result<(), Error> {
        let Stage { name, step, mut graph, limited, pause_at, mut output } = stage;
        // Built only if needed: most stages of a resumed run are complete.
        let mut graph = || -> Result<Arc<dyn Graph>, Error> {
            let built = graph.take().map_or_else(|| step.clone().graph(), Ok)?;
            Ok(Arc::clone(graph.insert(built)))
        };
        // The seeds are the first nodes discovered, so the count tells which of them the journal has.
        let mut known = self.journal.tally(name).discovered as usize;
        for block in seeds {
            let mut block = block?;
            self.journal.append(Kind::Discovered, name, &block.split_off(known))?;
            known -= block.len();
        }
        if let Some(Output { file, style }) = &mut output {
            file.rewind(&self.journal, name, style)?;
            if file.lines() < self.journal.tally(name).finished {
                traversal::replay(&self.journal, name, &*graph()?, file, self.resources.threads, &self.watch.stop)?;
                file.mark(&mut self.journal, name, style)?;
            }
            file.settle()?;
        }
        let complete = |journal: &Journal| journal.tally(name).finished == journal.tally(name).discovered;
        let allowed = !limited || self.allowance > 0;
        let is_due = |journal: &Journal| complete(journal) || journal.tally(name).finished >= pause_at;
        if allowed && !is_due(&self.journal) {
            self.persevere(|runtime, member| {
                member.command(&Command::Traverse(step.clone()));
                let graph = graph()?;
                let output = output.as_mut().map(|output| Output { file: &mut *output.file, style: output.style });
                runtime.lead(member, name, graph, limited, pause_at, output)
            })?;
            // A stop that came too late to matter must not hold for the next stage.
            if self.member.as_ref().is_some_and(|member| member.stopping) && is_due(&self.journal) {
                self.hang_up();
            }
        }
        if is_due(&self.journal) {
            Ok(())
        } else if self.watch.stop.is_set() || (limited && self.allowance == 0) {
            Err(Error::Stopped)
        } else {
            Err(Error::Internal(format!("the stage \"{name}\" ended with {:?}", self.journal.tally(name))))
        }
    }

    fn lead(
        &mut self,
        member: &mut Member,
        stage: &str,
        graph: Arc<dyn Graph>,
        limited: bool,
        pause_at: u64,
        output: Option<Output<'_>>,
    ) -> Result<(), Error> {
        let allowance =
            if limited { self.allowance } else { pause_at.saturating_sub(self.journal.tally(stage).finished) };
        let mut ledger = Ledger::new(&mut self.journal, stage, output, allowance, member.worker.peers());
        let outcome = traversal::lead(member, graph, &mut ledger, |member, ledger| {
            self.watch.look(member, ledger.stage, ledger.tally(), ledger.allowance == 0)
        });
        let tasks = ledger.tasks;
        let mut busy = ledger.busy;
        for (process, &tasks) in tasks.iter().enumerate().skip(member.first_owner) {
            self.book(stage, process, tasks, std::mem::take(&mut busy));
            self.allowance -= if limited { tasks } else { 0 };
        }
        outcome
    }

    /// The closure of `sets`, each an ascending list of points, under the group of `generators`.
    pub(crate) fn close(
        &mut self,
        stage: &str,
        generators: &[Permutation],
        sets: &[Vec<u32>],
    ) -> Result<Vec<Vec<u32>>, Error> {
        self.persevere(|runtime, member| {
            member.command(&Command::Close(generators.to_vec()));
            closure::close(member, generators.to_vec(), sets, |member| {
                runtime.watch.look(member, stage, Tally::default(), false)
            })
        })
    }

    /// Runs `attempt` on the cluster, and again on what is left of it whenever a process is lost.
    pub(crate) fn persevere<T>(
        &mut self,
        mut attempt: impl FnMut(&mut Self, &mut Member) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut fruitless = 0;
        loop {
            self.watch.stop.check()?;
            let before = self.statistics.tasks();
            let member = self.member.take().map_or_else(|| self.launcher.assemble(&self.resources), Ok);
            let outcome = member.and_then(|mut member| {
                let outcome = attempt(self, &mut member);
                self.threads = member.reports.iter().map(|report| report.0.threads).sum();
                self.member = Some(member);
                outcome
            });
            if outcome.is_err() {
                self.hang_up();
            }
            let Err(Error::Lost(cause)) = outcome else { return outcome };
            self.watch.stop.check()?;
            let progressed = self.statistics.tasks() > before;
            fruitless = if progressed { 1 } else { fruitless + 1 };
            self.launcher.recover(progressed);
            if fruitless > MAX_FRUITLESS {
                return Err(Error::Cluster(format!(
                    "giving up after {MAX_FRUITLESS} restarts without progress: {cause}"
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
