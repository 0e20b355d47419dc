//! What a descent needs to know of its problem.

use serde::Serialize;
use serde::de::DeserializeOwned;
use zariski_algebra::Cancel;

use crate::Error;

/// A problem that is solved by tasks, whose outcomes lead to more tasks or make others needless: a search with
/// pruning, a case distinction, a race. The value is sent to every process.
pub trait Descent: Serialize + DeserializeOwned + Send + Sync + 'static {
    /// Tells this kind of descent from all others. Change it when stored tasks or outcomes change their meaning.
    const NAME: &str;
    /// A piece of work.
    type Task: Serialize + DeserializeOwned;
    /// What solving a task gives.
    type Outcome: Serialize + DeserializeOwned;
    /// A result that is streamed as soon as it is in the journal.
    type Finding: Serialize + DeserializeOwned;
    /// The result at the end.
    type Answer: Serialize + DeserializeOwned + Send + 'static;

    /// The plan before any task.
    fn plan(&self) -> impl Plan<Self>;
    /// Does a task, on any thread of any process. Long work should poll `cancel`.
    fn solve(&self, task: Self::Task, cancel: &Cancel) -> Result<Self::Outcome, Error>;
}

/// The part of a descent that takes outcomes one at a time, in one process.
///
/// Its state must depend only on the outcomes and their order: after a crash a new plan is given the same ones.
pub trait Plan<D: Descent> {
    /// Adds the first tasks.
    fn start(&mut self, agenda: &mut Agenda<'_, D>) -> Result<(), Error>;
    /// Waiting tasks start in the lexicographic order of this. It names the task: no two that are
    /// [added](Agenda::add) have the same.
    fn priority(&self, task: &D::Task) -> Vec<u64>;
    /// Takes in the outcome of a task.
    fn absorb(&mut self, task: D::Task, outcome: D::Outcome, agenda: &mut Agenda<'_, D>) -> Result<(), Error>;
    /// The answer, once the plan [is done](Plan::is_done) or no task is left.
    fn finish(self) -> Result<D::Answer, Error>;

    /// Whether a task is still of use. Otherwise it is retracted, whether it waits or runs.
    fn wants(&self, _task: &D::Task) -> bool {
        true
    }

    /// Whether the most urgent task may start while others run.
    fn may_start(&self, _task: &D::Task) -> bool {
        true
    }

    /// A further task for a thread that would be idle.
    fn speculate(&mut self) -> Option<D::Task> {
        None
    }

    /// Whether all tasks that are left are needless.
    fn is_done(&self) -> bool {
        false
    }

    /// How far it has come, in a few words.
    fn describe(&self) -> String {
        String::new()
    }
}

/// Takes each of a number of tasks.
pub(super) type Visitor<'a, T> = dyn FnMut(&T) -> Result<(), Error> + 'a;
/// Shows all open tasks to a visitor.
type Scan<'a, T> = dyn Fn(&mut Visitor<'_, T>) -> Result<(), Error> + 'a;

/// What a plan adds to a descent.
pub struct Agenda<'a, D: Descent> {
    pub(super) tasks: Vec<D::Task>,
    pub(super) findings: Vec<D::Finding>,
    pub(super) open: &'a Scan<'a, D::Task>,
    pub(super) cancel: &'a Cancel,
}

impl<'a, D: Descent> Agenda<'a, D> {
    /// Puts a task into the frontier.
    pub fn add(&mut self, task: D::Task) {
        self.tasks.push(task);
    }

    /// Streams a result.
    pub fn report(&mut self, finding: D::Finding) {
        self.findings.push(finding);
    }

    /// Visits the tasks that were waiting or running when this outcome came, in no particular order. Some of them may
    /// be retracted already.
    pub fn for_each_open(&self, mut visit: impl FnMut(&D::Task) -> Result<(), Error>) -> Result<(), Error> {
        (self.open)(&mut visit)
    }

    /// The token that long work in the plan should poll.
    pub fn cancel(&self) -> &'a Cancel {
        self.cancel
    }
}
