//! What rounds need to know of their problem.

use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;
use zariski_algebra::Cancel;

use crate::executor::Solver;
use crate::{Error, decode, encode};

/// One process's copy of the state. The leader's closes each round; the others apply its update.
pub trait Replica: Sized + 'static {
    /// Tells this kind of rounds from all others.
    const NAME: &str;
    type Problem: Serialize + DeserializeOwned;
    /// The result of an item.
    type Outcome: Serialize + DeserializeOwned;
    type Update: Serialize + DeserializeOwned;
    type Answer: Serialize + DeserializeOwned;

    fn start(problem: &Self::Problem) -> Result<Self, Error>;
    /// Begins the next round and describes it, unless there is none.
    fn begin(&mut self, cancel: &Cancel) -> Result<Option<String>, Error>;
    /// Gets ready to work in this round.
    fn prepare(&mut self, cancel: &Cancel) -> Result<Work<Self::Outcome>, Error>;
    /// An item of a prepared round that has not been handed out.
    fn next_item(&mut self) -> Option<u64>;
    /// Takes in an outcome. They may come in any order.
    fn gather(&mut self, item: u64, outcome: Self::Outcome, cancel: &Cancel) -> Result<(), Error>;
    /// Whether no further outcome is needed.
    fn is_gathered(&self) -> bool;
    fn close(&mut self, cancel: &Cancel) -> Result<Self::Update, Error>;
    fn apply(&mut self, update: Self::Update);
    fn finish(self, cancel: &Cancel) -> Result<Self::Answer, Error>;
}

type SolveItem<O> = dyn Fn(u64, &Cancel) -> Result<O, Error> + Send + Sync;

/// What the items of a round need, for all threads of a process.
pub struct Work<O> {
    /// Roughly the operations in an item.
    pub size: usize,
    pub solve: Box<SolveItem<O>>,
}

impl<O: Serialize + 'static> Work<O> {
    pub(super) fn into_solver(self) -> Solver {
        Arc::new(move |item, cancel| Ok(encode(&(self.solve)(decode(item)?, cancel)?)))
    }
}
