//! The completion of generators to a Gröbner basis, in rounds of independent items.
//!
//! Every process may hold a copy of the state. One leads: it hands out items, which are mere numbers, gathers their
//! outcomes and closes the round. The others take the same steps from its [`Update`], as does a run that resumes.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::algebra::Side;
use super::basis::Basis;
use super::batch::Batch;
use super::engine::Engine;
use super::pairwise::{Commit, Pairwise};
use super::reducer::Reduced;
use super::reduction::Remainders;
use super::route::{Strategy, System};
use crate::field::with_field;
use crate::groebner::pairs::Pairs;
use crate::{Cancel, Error, HilbertSeries};

/// A basis to compute in the system's own field and order.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Completion {
    pub(super) system: System,
    pub(super) strategy: Strategy,
    /// For random row combinations, if they are allowed.
    pub(super) seed: Option<u64>,
    /// That of the ideal, which is then homogeneous, if it is known.
    pub(super) series: Option<HilbertSeries>,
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
pub struct Outcome(pub(super) Found);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Found {
    Remainders(Remainders),
    Pair(Reduced),
}

/// What a round adds to the basis.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Update(pub(super) Change);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Change {
    Matrix { batch: Arc<Batch>, by_chance: bool },
    Pairs(Vec<Commit>),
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

impl Completion {
    /// The state before the first round.
    pub fn start(&self) -> Result<Box<dyn Rounds>, Error> {
        Ok(match self.strategy {
            _ if self.system.algebra.side == Side::TwoSided => Box::new(Engine::new(self)?),
            Strategy::F4 => Box::new(Engine::new(self)?),
            Strategy::Sugar | Strategy::Greedy => {
                with_field!(&self.system.field(), field => Box::new(Pairwise::new(field, self)?))
            }
        })
    }

    /// The basis, computed on this thread; or `None` as soon as the leading monomials are `enough`.
    pub(super) fn run_until(
        &self,
        enough: &mut dyn FnMut(&dyn Rounds) -> bool,
        cancel: &Cancel,
    ) -> Result<Option<Basis>, Error> {
        run_alone(self.start()?, enough, cancel)
    }
}

/// Takes all rounds on this thread, unless the leading monomials are `enough` before that.
pub fn run_alone(
    mut rounds: Box<dyn Rounds>,
    enough: &mut dyn FnMut(&dyn Rounds) -> bool,
    cancel: &Cancel,
) -> Result<Option<Basis>, Error> {
    while rounds.begin(cancel)?.is_some() {
        let work = rounds.prepare(cancel)?;
        rounds.gather_alone(&*work, cancel)?;
        drop(work);
        rounds.close(cancel)?;
        if enough(&*rounds) {
            return Ok(None);
        }
    }
    rounds.finish(cancel).map(Some)
}

/// A lower bound on the Hilbert function of a homogeneous ideal. Once the leading monomials reach it in some degree,
/// all pairs left there reduce to zero (Traverso, "Hilbert functions and the Buchberger algorithm").
pub struct HilbertBound {
    bound: HilbertSeries,
    /// That of the first so many leading monomials.
    reached: Option<(usize, HilbertSeries)>,
}

impl HilbertBound {
    pub fn new(bound: HilbertSeries) -> HilbertBound {
        HilbertBound { bound, reached: None }
    }

    /// At most how many leading monomials of this degree are still to be found.
    pub fn missing(&mut self, pairs: &Pairs, variables: usize, degree: u64, cancel: &Cancel) -> Result<usize, Error> {
        let reached = match self.reached.take().filter(|reached| reached.0 == pairs.leads.len()) {
            Some((_, series)) => series,
            None => HilbertSeries::of_module(
                pairs.components,
                variables,
                pairs.leads.iter().map(|l| l.monomial[1..].to_vec()).collect(),
                cancel,
            )?,
        };
        let missing = reached.value(degree) - self.bound.value(degree);
        self.reached = Some((pairs.leads.len(), reached));
        Ok(missing.to_i64().and_then(|missing| usize::try_from(missing).ok()).unwrap_or(usize::MAX))
    }
}
