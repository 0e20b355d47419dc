//! The completion of generators to a Gröbner basis, in rounds of independent items.
//!
//! Every process may hold a copy of the state. One leads: it hands out items, which are mere numbers, gathers their
//! outcomes and closes the round. The others take the same steps from its [`Update`], as does a run that resumes.

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::reducer::Reduced;
use crate::f4::elimination::echelon::Remainders;
use crate::f4::input::method::{Method, Strategy};
use crate::f4::input::system::System;
use crate::f4::output::basis::Basis;
use crate::f4::packed::batch::Batch;
use crate::groebner::pairs::Pairs;
use crate::{Cancel, Error, HilbertSeries};

/// A basis to compute in the system's own field and order.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Completion {
    pub(crate) system: System,
    pub(crate) strategy: Strategy,
    /// For random row combinations, if they are allowed.
    pub(crate) seed: Option<u64>,
    /// That of the ideal, which is then homogeneous, if it is known.
    pub(crate) series: Option<HilbertSeries>,
    /// What a direct completion works on meanwhile: the system, or the one to whose basis this is a step. If that
    /// finishes first, its basis is the answer.
    pub(crate) rival: Option<System>,
}

/// A round at its beginning.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Round {
    /// The degree of its pairs, or their sugar.
    pub degree: u64,
    /// The pairs that are known and not reduced.
    pub pairs: usize,
}

/// The result of an item.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outcome(pub(crate) Found);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Found {
    Remainders(Remainders),
    Pair(Reduced),
}

/// What a round adds to the basis.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Update(pub(crate) Change);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Change {
    Matrix {
        batch: Arc<Batch>,
        by_chance: bool,
    },
    Pairs(Vec<Commit>),
    /// A matrix, and the work that the rival may have done after it.
    Raced {
        batch: Arc<Batch>,
        by_chance: bool,
        credit: u64,
    },
    /// The rival's basis.
    Won(Basis),
}

/// What the items of a round need, for all threads of a process.
pub trait Work: Send + Sync {
    /// Roughly the operations in an item.
    fn size(&self) -> usize;
    /// Does an item.
    fn work(&self, item: u64, cancel: &Cancel) -> Result<Outcome, Error>;
}

/// A completion under way.
pub trait Rounds: Send {
    /// Begins the next round, unless the basis is complete. It ends with [`Rounds::close`] or [`Rounds::apply`].
    fn begin(&mut self, cancel: &Cancel) -> Result<Option<Round>, Error>;
    /// Gets ready to work in this round.
    fn prepare(&mut self, cancel: &Cancel) -> Result<Arc<dyn Work>, Error>;
    /// An item of a prepared round that has not been handed out.
    fn next_item(&mut self) -> Option<u64>;
    /// Takes in an outcome. They may come in any order.
    fn gather(&mut self, item: u64, outcome: Outcome, cancel: &Cancel) -> Result<(), Error>;
    /// Whether no further outcome is needed.
    fn is_gathered(&self) -> bool;
    /// Ends a round that is gathered.
    fn close(&mut self, cancel: &Cancel) -> Result<Update, Error>;
    /// Ends a round as another copy did.
    fn apply(&mut self, update: Update);
    /// The exponents of the leading monomials so far, in the order in which they were found.
    fn leading_monomials(&self) -> Vec<&[u32]>;
    /// The reduced basis, once no round is left.
    fn finish(self: Box<Self>, cancel: &Cancel) -> Result<Basis, Error>;

    /// Does all items of a round on this thread.
    fn gather_alone(&mut self, work: &dyn Work, cancel: &Cancel) -> Result<(), Error> {
        while !self.is_gathered()
            && let Some(item) = self.next_item()
        {
            self.gather(item, work.work(item, cancel)?, cancel)?;
        }
        Ok(())
    }
}

impl Method {
    pub(crate) fn completion(&self, system: System, series: Option<HilbertSeries>) -> Completion {
        self.step_towards(&system.clone(), system, series)
    }

    /// The completion of `system`, on the way to the basis of `goal`.
    pub(crate) fn step_towards(&self, goal: &System, system: System, series: Option<HilbertSeries>) -> Completion {
        let rival = (self.strategy == Strategy::F4 && goal.has_solver()).then(|| goal.clone());
        Completion { system, strategy: self.strategy, seed: (!self.certify).then_some(self.seed), series, rival }
    }
}

impl Completion {
    /// The same without a rival.
    pub(crate) fn alone(self) -> Completion {
        Completion { rival: None, ..self }
    }

    /// Whether it is off the plain way through primes and grevlex: it has weights of its own, or rational binomials.
    #[doc(hidden)]
    pub fn is_shortcut(&self) -> bool {
        let System { variables, order, .. } = &self.system;
        let is_step = self.series.is_some() || self.rival.as_ref().is_some_and(|goal| goal.order != *order);
        let is_weighted = order.grading(*variables).is_some_and(|weights| weights.iter().any(|&weight| weight > 1));
        (is_step && is_weighted) || (self.system.is_rational() && self.rival.is_some())
    }

    /// Whether this answer is the basis of a later step.
    #[doc(hidden)]
    pub fn is_overtaken_by(&self, answer: &Basis) -> bool {
        answer.order != self.system.order
    }
}

/// The end of a pair or generator.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Commit {
    /// The places of two basis elements, or twice that of a generator.
    pub item: (usize, usize),
    /// With its sugar.
    pub element: Option<(Arc<Batch>, u64)>,
    pub busy: Vec<Range<u64>>,
}

/// The greatest weighted degree of a term.
pub fn sugar(batch: &Batch, index: usize, pairs: &Pairs) -> u64 {
    batch.tail_monomials(index).fold(pairs.degree(&batch.shapes[index].lead), |sugar, m| sugar.max(pairs.degree(m)))
}
