//! A direct completion that races F4 on the same thread.
//!
//! No rule tells which of the two wins, and either can be a thousand times slower. So the rival may do work in
//! proportion to F4's. All work is counted, roughly in nanoseconds, and the winner does not depend on any clock.

use crate::f4::direct::binomials::binomials;
use crate::f4::direct::solver::{Solution, Solver};
use crate::f4::direct::sugar::Sugar;
use crate::f4::input::system::System;
use crate::field::Ground;
use crate::{Cancel, Error};

/// The work with which a likely winner starts, and that an unlikely one waits for.
const LEAD: u64 = 1 << 21;
/// A rival that holds more bytes withdraws.
const MAX_SIZE: usize = 1 << 28;

/// Work of F4.
#[derive(Clone, Copy, Default)]
pub struct Effort {
    /// On columns and rounds as such, which a direct completion may well avoid.
    pub overhead: u64,
    /// On finding the columns of rows.
    pub symbolic: u64,
    /// On coefficients, which all workers share.
    pub numeric: u64,
}

/// How likely a direct completion is to win.
#[derive(Clone, Copy, PartialEq)]
enum Odds {
    /// The order compares a degree first, so only sparseness can favour it.
    Low,
    /// The order does not, but there are probably finitely many solutions, for which FGLM is hard to beat.
    Fair,
    Even,
    /// The generators are binomials.
    High,
}

pub struct Rival {
    system: System,
    odds: Odds,
    /// Whether a derivation is wanted.
    records: bool,
    solver: Option<Box<dyn Solver>>,
    has_withdrawn: bool,
    has_won: bool,
    /// The work that it may have done.
    pub credit: u64,
}

impl System {
    /// Whether there is a [direct completion](System::solver). Over the rationals its numbers would grow unchecked.
    pub(crate) fn has_solver(&self) -> bool {
        self.algebra.relations.is_none() && (!self.is_rational() || self.is_binomial())
    }

    pub(crate) fn solver(&self, records: bool) -> Result<Box<dyn Solver>, Error> {
        let weights = self.homogenising_weights().or_else(|| self.order.grading(self.variables));
        let weights = weights.unwrap_or(vec![1; self.variables]);
        match self.field() {
            Ground::Small(field) if records || !self.is_binomial() => {
                Ok(Box::new(Sugar::new(&field, self, weights, records)?))
            }
            Ground::Large(field) if records || !self.is_binomial() => {
                Ok(Box::new(Sugar::new(&field, self, weights, records)?))
            }
            field => binomials(&field, self, weights),
        }
    }

    /// The basis by the direct completion alone.
    pub(crate) fn solved(&self, records: bool, cancel: &Cancel) -> Result<Solution, Error> {
        let mut solver = self.solver(records)?;
        solver.advance(u64::MAX, cancel)?;
        solver.finish()
    }
}

impl Rival {
    pub fn new(system: System, records: bool) -> Rival {
        let odds = match system.order.grading(system.variables) {
            _ if system.is_binomial() => Odds::High,
            Some(_) => Odds::Low,
            None if system.generators.len() >= system.variables => Odds::Fair,
            None => Odds::Even,
        };
        let credit = if odds == Odds::Low { 0 } else { LEAD };
        Rival { system, odds, records, solver: None, has_withdrawn: false, has_won: false, credit }
    }

    pub fn system(&self) -> &System {
        &self.system
    }

    pub fn earn(&mut self, Effort { overhead, symbolic, numeric }: Effort) {
        let all = overhead + symbolic + numeric;
        let share = match self.odds {
            Odds::Low => overhead + (symbolic + numeric) / 64,
            Odds::Fair => overhead + (symbolic + numeric) / 16,
            Odds::Even => overhead + symbolic + numeric / 4,
            Odds::High => 16 * all,
        };
        // While little is at stake, it gets twice as much as F4.
        let early = match self.odds {
            Odds::Low => 0,
            Odds::Fair => 5 * LEAD,
            Odds::Even | Odds::High => 32 * LEAD,
        };
        self.credit = self.credit.saturating_add(share).max(early.min(self.credit + 2 * all));
    }

    /// Uses up its credit. If it wins, that is reported as [`Error::Cancelled`], which stops F4.
    pub fn advance(&mut self, cancel: &Cancel) -> Result<(), Error> {
        if self.has_withdrawn || self.credit < LEAD {
            return Ok(());
        }
        match self.attempt(cancel) {
            Ok(true) => self.has_won = true,
            Err(Error::Cancelled) => return Err(Error::Cancelled),
            Ok(false) => {}
            Err(_) => {
                self.solver = None;
                self.has_withdrawn = true;
            }
        }
        if self.has_won { Err(Error::Cancelled) } else { Ok(()) }
    }

    fn attempt(&mut self, cancel: &Cancel) -> Result<bool, Error> {
        let solver = self.solver.take().map_or_else(|| self.system.solver(self.records), Ok)?;
        let solver = self.solver.insert(solver);
        // The size is looked at after fixed amounts of work, however the credit has come in.
        while solver.work() < self.credit {
            let mark = (solver.work() / (4 * LEAD) + 1) * 4 * LEAD;
            if solver.advance(mark.min(self.credit), cancel)? {
                return Ok(true);
            } else if solver.work() >= mark && solver.size() > MAX_SIZE {
                return Err(Error::Size);
            }
        }
        Ok(false)
    }

    /// What it has found, if it has won.
    pub fn solution(&mut self) -> Result<Option<Solution>, Error> {
        self.solver.take_if(|_| self.has_won).map(|solver| solver.finish()).transpose()
    }
}
