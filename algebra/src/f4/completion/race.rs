//! F4 together with its [rival](super::rival).
//!
//! Every copy of the state runs the rival while it builds a matrix, and stops it at the same point. An update has the
//! rival's credit, so a copy that has skipped rounds catches up.

use std::sync::Arc;

use super::faugere::F4;
use super::rival::{Effort, Rival};
use super::rounds::{Change, Completion, Outcome, Round, Rounds, Update, Work};
use crate::f4::direct::solver::Solution;
use crate::f4::elimination::interreduction::Interreduction;
use crate::f4::elimination::reduction::Reduction;
use crate::f4::output::basis::Basis;
use crate::f4::preprocessing::matrix::{Growth, Pace};
use crate::f4::preprocessing::request::Request;
use crate::vector::LANES;
use crate::{Cancel, Error, HilbertSeries};

/// A matrix with more columns than so many for each monomial of the basis is probably mostly waste.
const USUAL: u64 = 8;

pub struct Race {
    pub f4: F4,
    rival: Option<Rival>,
    variables: usize,
    /// The work of a sweep through the present matrix; and the number of sweeps, unless rows are combined.
    sweep: Effort,
    sweeps: Option<usize>,
    /// The rival's, if it has won.
    solution: Option<Solution>,
}

/// How a race ends.
pub enum Finish {
    Rival(Solution),
    /// F4 has a basis, and this matrix reduces it.
    Matrix(Interreduction),
}

/// The work of a round that the rival has ended.
struct Nothing;

impl Work for Nothing {
    fn size(&self) -> usize {
        0
    }

    fn work(&self, _: u64, _: &Cancel) -> Result<Outcome, Error> {
        Err(Error::Cancelled)
    }
}

impl Race {
    /// If it `records`, a rival that wins tells how.
    pub fn new(completion: &Completion, records: bool) -> Result<Race, Error> {
        let rival = completion.rival.clone().map(|system| Rival::new(system, records));
        let variables = completion.system.variables;
        Ok(Race { f4: F4::new(completion)?, rival, variables, sweep: Effort::default(), sweeps: None, solution: None })
    }

    /// Takes a step of F4 that reports its pace, unless the rival wins meanwhile.
    fn paced<T>(
        &mut self,
        first: Effort,
        step: impl FnOnce(&mut F4, Pace<'_>) -> Result<T, Error>,
        cancel: &Cancel,
    ) -> Result<Option<T>, Error> {
        let Some(rival) = &mut self.rival else { return step(&mut self.f4, &mut |_| Ok(())).map(Some) };
        let column = 100 + 8 * self.variables as u64;
        let mut charge = |effort| {
            rival.earn(effort);
            rival.advance(cancel)
        };
        let result = charge(first).and_then(|()| {
            let monomials: usize = self.f4.members.batches.iter().map(|batch| batch.monomials.len()).sum();
            let mut usual = USUAL * (monomials / (self.variables + 1)) as u64;
            let mut effort = |Growth { columns, entries }| {
                let excess = columns.saturating_sub(usual);
                usual -= columns - excess;
                Effort { overhead: column * (columns + 11 * excess) / 2, symbolic: 5 * entries, numeric: 0 }
            };
            step(&mut self.f4, &mut |growth| charge(effort(growth)))
        });
        self.solution = rival.solution()?;
        if self.solution.is_some() { Ok(None) } else { result.map(Some) }
    }

    /// The matrix of this round, unless the rival wins first.
    pub fn open(&mut self, request: &Request, cancel: &Cancel) -> Result<Option<Arc<Reduction>>, Error> {
        let mut effort = self.f4.take_effort();
        effort.overhead += 20_000 + (self.f4.members.len() * (16 + 2 * self.variables)) as u64;
        let reduction = self.paced(effort, |f4, pace| f4.open(request, pace, cancel), cancel)?;
        if let Some(reduction) = reduction.as_deref().filter(|_| self.rival.is_some()) {
            let Reduction { matrix, schedule, chance, .. } = reduction;
            let rows = if schedule.is_some() { 2 } else { reduction.cost() * LANES.min(matrix.rows.len()) };
            // With few entries to a column, a sweep is mostly spent on passing the columns.
            let overhead = if matrix.entries() < 64 * matrix.width() { 16 * matrix.width() as u64 } else { 0 };
            self.sweep = Effort { overhead, symbolic: 0, numeric: (rows * matrix.entries()) as u64 };
            self.sweeps = chance.is_none().then(|| matrix.rows.len().div_ceil(LANES));
        }
        Ok(reduction)
    }

    /// The work of FGLM, if that is to follow F4.
    fn conversion(&self, cancel: &Cancel) -> Result<u64, Error> {
        let leads = self.f4.leading_monomials();
        let powers = leads.iter().filter(|lead| lead.iter().filter(|&&e| e > 0).count() == 1).count();
        let other = |rival: &Rival| rival.system().variables == self.variables && rival.system().order != self.f4.order;
        if powers < self.variables || !self.rival.as_ref().is_some_and(other) {
            return Ok(0);
        }
        let series = HilbertSeries::new(self.variables, leads.into_iter().map(<[u32]>::to_vec).collect(), cancel)?;
        let solutions = series.dimension_and_degree().filter(|size| size.0 == 0).and_then(|size| size.1.to_i64());
        Ok(solutions.map_or(0, |count| (count.unsigned_abs().min(1 << 14).pow(3)) / 8))
    }

    /// Once no round is left, or the rival has won.
    pub fn end(&mut self, cancel: &Cancel) -> Result<Finish, Error> {
        let mut interreduction = None;
        if self.solution.is_none() {
            let effort = Effort { numeric: self.conversion(cancel)?, ..Effort::default() };
            interreduction = self.paced(effort, |f4, pace| f4.interreduction(pace, cancel), cancel)?;
        }
        self.rival = None;
        let finish = self.solution.take().map(Finish::Rival).or(interreduction.map(Finish::Matrix));
        Ok(finish.expect("one of the two has finished"))
    }
}

impl Rounds for Race {
    fn begin(&mut self, cancel: &Cancel) -> Result<Option<Round>, Error> {
        if self.solution.is_some() { Ok(None) } else { self.f4.begin(cancel) }
    }

    fn prepare(&mut self, cancel: &Cancel) -> Result<Arc<dyn Work>, Error> {
        Ok(match self.open(&self.f4.request(), cancel)? {
            Some(reduction) => reduction,
            None => Arc::new(Nothing),
        })
    }

    fn next_item(&mut self) -> Option<u64> {
        self.f4.next_item()
    }

    fn gather(&mut self, item: u64, outcome: Outcome, cancel: &Cancel) -> Result<(), Error> {
        self.f4.gather(item, outcome, cancel)
    }

    fn is_gathered(&self) -> bool {
        self.solution.is_some() || self.f4.is_gathered()
    }

    fn close(&mut self, cancel: &Cancel) -> Result<Update, Error> {
        if let Some(solution) = &self.solution {
            return Ok(Update(Change::Won(solution.basis.clone())));
        }
        let before = self.f4.members.len();
        let update = self.f4.close(cancel)?;
        let Some(rival) = &mut self.rival else { return Ok(update) };
        // The number of items depends on the workers, and that of new elements does not.
        let sweeps = self.sweeps.unwrap_or(1 + (self.f4.members.len() - before) / LANES) as u64;
        rival.earn(Effort {
            overhead: self.sweep.overhead * sweeps,
            symbolic: 0,
            numeric: self.sweep.numeric * sweeps,
        });
        let Change::Matrix { batch, by_chance } = update.0 else { unreachable!("F4 has matrices") };
        Ok(Update(Change::Raced { batch, by_chance, credit: rival.credit }))
    }

    fn apply(&mut self, update: Update) {
        self.f4.take_effort();
        let (change, credit) = match update.0 {
            Change::Won(basis) => {
                self.solution = Some(Solution { basis, derivation: None });
                return;
            }
            Change::Raced { batch, by_chance, credit } => (Change::Matrix { batch, by_chance }, credit),
            change => (change, 0),
        };
        // A journal's round may have had no rival. If ours has won in that round, it must not count.
        if self.solution.take().is_some() {
            self.rival = None;
        }
        self.rival.iter_mut().for_each(|rival| rival.credit = credit);
        self.f4.apply(Update(change));
    }

    fn leading_monomials(&self) -> Vec<&[u32]> {
        self.solution
            .as_ref()
            .map_or_else(|| self.f4.leading_monomials(), |won| won.basis.leading_monomials().collect())
    }

    fn finish(mut self: Box<Self>, cancel: &Cancel) -> Result<Basis, Error> {
        match self.end(cancel)? {
            Finish::Rival(solution) => Ok(solution.basis),
            Finish::Matrix(interreduction) => self.f4.conclude(&interreduction, cancel),
        }
    }
}
