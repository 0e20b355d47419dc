//! A race of monomial orders, as a descent: the first basis retracts the other tasks.

use serde::{Deserialize, Serialize};
use zariski_algebra::Cancel;
use zariski_algebra::f4::{Basis, Entrant, Method, System};

use crate::Error;
use crate::descent::{Agenda, Descent, Plan};

#[derive(Serialize, Deserialize)]
pub struct Race {
    pub system: System,
    pub method: Method,
    pub entrants: Vec<Entrant>,
}

impl Descent for Race {
    const NAME: &str = "zariski race";
    type Task = Entrant;
    type Outcome = Basis;
    type Finding = ();
    type Answer = (Entrant, Basis);

    fn plan(&self) -> impl Plan<Self> {
        Standings { entrants: &self.entrants, started: 0, winner: None }
    }

    fn solve(&self, entrant: Entrant, cancel: &Cancel) -> Result<Basis, Error> {
        Ok(entrant.run(&self.system, &self.method, cancel)?)
    }
}

struct Standings<'a> {
    entrants: &'a [Entrant],
    started: usize,
    winner: Option<(Entrant, Basis)>,
}

/// An order starts only on a thread that would be idle.
impl Plan<Race> for Standings<'_> {
    fn start(&mut self, _: &mut Agenda<Race>) -> Result<(), Error> {
        Ok(())
    }

    fn priority(&self, _: &Entrant) -> Vec<u64> {
        Vec::new()
    }

    fn speculate(&mut self) -> Option<Entrant> {
        self.entrants.get(self.started).inspect(|_| self.started += 1).cloned()
    }

    fn absorb(&mut self, entrant: Entrant, basis: Basis, _: &mut Agenda<Race>) -> Result<(), Error> {
        self.winner.get_or_insert((entrant, basis));
        Ok(())
    }

    fn is_done(&self) -> bool {
        self.winner.is_some()
    }

    fn describe(&self) -> String {
        format!("{} orders race", self.started)
    }

    fn finish(self) -> Result<(Entrant, Basis), Error> {
        self.winner.ok_or_else(|| Error::Internal("a race ended early".into()))
    }
}
