//! What a run tells about itself, while it works and when it ends.

use std::time::Duration;

use serde::{Deserialize, Serialize};

/// A moment of a run.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Progress {
    /// The stage at work.
    pub stage: String,
    /// Its finished tasks, those of earlier invocations included.
    pub finished: u64,
    /// Its tasks that are known and not finished.
    pub frontier: u64,
    /// What says more of this stage than those two numbers, if anything does.
    #[serde(default)]
    pub note: String,
    /// The processes that compute.
    pub processes: Vec<ProcessStatus>,
}

/// One process over the last second or so.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ProcessStatus {
    /// The name of its machine.
    pub host: String,
    /// Its process id there.
    pub pid: u32,
    /// Its computing threads.
    pub threads: usize,
    /// Tasks per second.
    pub rate: f64,
    /// The share of its threads' time that went into tasks.
    pub busy: f64,
    /// Its resident memory in bytes, where the system tells.
    pub memory: Option<u64>,
}

/// The share of a stage in one invocation.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StageTime {
    /// The name of the stage, which is also the kind of its tasks.
    pub name: String,
    /// The tasks finished.
    pub tasks: u64,
    /// The time on the clock.
    pub elapsed: Duration,
    /// The time in tasks, summed over all threads.
    pub busy: Duration,
}

/// The work of one invocation.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Statistics {
    /// The tasks that earlier invocations had finished.
    pub tasks_restored: u64,
    /// The tasks that each computing process finished.
    pub tasks_by_process: Vec<u64>,
    /// The stages, in order.
    pub stages: Vec<StageTime>,
    /// The time of each stage, multiplied by the threads that were there for it.
    pub capacity: Duration,
    /// How often the run went back to its last commit after losing a process.
    pub restarts: u32,
    /// The bytes that all processes sent each other, as last reported.
    pub wire_bytes: u64,
    /// The size of the journal.
    pub journal_bytes: u64,
}

impl Statistics {
    /// The tasks finished in the whole run.
    pub fn tasks(&self) -> u64 {
        self.tasks_restored + self.tasks_by_process.iter().sum::<u64>()
    }

    /// The share of the threads' time that went into tasks.
    pub fn utilisation(&self) -> f64 {
        let busy: Duration = self.stages.iter().map(|stage| stage.busy).sum();
        if self.capacity.is_zero() { 0.0 } else { busy.div_duration_f64(self.capacity).min(1.0) }
    }

    pub(crate) fn stage(&mut self, name: &str) -> &mut StageTime {
        let place = self.stages.iter().position(|stage| stage.name == name).unwrap_or_else(|| {
            self.stages.push(StageTime { name: name.to_owned(), ..StageTime::default() });
            self.stages.len() - 1
        });
        &mut self.stages[place]
    }
}

pub fn host_name() -> String {
    rustix::system::uname().nodename().to_string_lossy().into_owned()
}

pub fn resident_memory() -> Option<u64> {
    let pages: u64 = std::fs::read_to_string("/proc/self/statm").ok()?.split(' ').nth(1)?.parse().ok()?;
    Some(pages * rustix::param::page_size() as u64)
}
