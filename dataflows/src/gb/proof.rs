//! The proof of a claim, as a descent: a task is a part, and one that fails retracts the rest.

use std::sync::{Arc, Mutex, PoisonError};

use serde::{Deserialize, Serialize};
use zariski_algebra::Cancel;
use zariski_algebra::f4::{Checker, Claim};

use crate::Error;
use crate::descent::{Agenda, Descent, Plan};

#[derive(Serialize, Deserialize)]
pub struct Proof {
    claim: Claim,
    /// Built once in each process.
    #[serde(skip)]
    checker: Mutex<Option<Arc<Checker>>>,
}

impl Proof {
    pub fn new(claim: Claim) -> Proof {
        Proof { claim, checker: Mutex::default() }
    }

    fn checker(&self, cancel: &Cancel) -> Result<Arc<Checker>, Error> {
        let mut known = self.checker.lock().unwrap_or_else(PoisonError::into_inner);
        let checker = known.take().map_or_else(|| self.claim.checker(cancel).map(Arc::new), Ok)?;
        Ok(Arc::clone(known.insert(checker)))
    }
}

impl Descent for Proof {
    const NAME: &str = "zariski proof";
    type Task = usize;
    type Outcome = bool;
    type Finding = ();
    /// Whether the claim holds.
    type Answer = bool;

    fn plan(&self) -> impl Plan<Self> {
        Parts { unproved: self.claim.parts(), is_refuted: false }
    }

    fn solve(&self, part: usize, cancel: &Cancel) -> Result<bool, Error> {
        Ok(self.checker(cancel)?.holds(part, cancel)?)
    }
}

struct Parts {
    unproved: usize,
    is_refuted: bool,
}

impl Plan<Proof> for Parts {
    fn start(&mut self, agenda: &mut Agenda<Proof>) -> Result<(), Error> {
        (0..self.unproved).for_each(|part| agenda.add(part));
        Ok(())
    }

    fn priority(&self, &part: &usize) -> Vec<u64> {
        vec![part as u64]
    }

    fn absorb(&mut self, _: usize, holds: bool, _: &mut Agenda<Proof>) -> Result<(), Error> {
        self.unproved -= usize::from(holds);
        self.is_refuted |= !holds;
        Ok(())
    }

    fn is_done(&self) -> bool {
        self.is_refuted
    }

    fn describe(&self) -> String {
        format!("{} parts left", self.unproved)
    }

    fn finish(self) -> Result<bool, Error> {
        Ok(!self.is_refuted)
    }
}
