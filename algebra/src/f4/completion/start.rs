//! Starting a completion by its strategy, and running one on the calling thread.

use super::faugere::F4;
use super::pairwise::Pairwise;
use super::race::Race;
use super::rounds::{Completion, Rounds};
use crate::f4::input::algebra::Side;
use crate::f4::input::method::Strategy;
use crate::f4::output::basis::Basis;
use crate::field::with_field;
use crate::{Cancel, Error};

impl Completion {
    /// The state before the first round.
    pub fn start(&self) -> Result<Box<dyn Rounds>, Error> {
        Ok(match self.strategy {
            _ if self.system.algebra.side == Side::TwoSided => Box::new(F4::new(self)?),
            Strategy::F4 => Box::new(Race::new(self, false)?),
            Strategy::Sugar | Strategy::Greedy => {
                with_field!(&self.system.field(), field => Box::new(Pairwise::new(field, self)?))
            }
        })
    }

    /// The basis, computed on this thread.
    pub(crate) fn run(&self, cancel: &Cancel) -> Result<Basis, Error> {
        Ok(self.run_until(&mut |_| false, cancel)?.expect("the run was not cut short"))
    }

    /// The basis, computed on this thread; or `None` as soon as the leading monomials are `enough`.
    pub(crate) fn run_until(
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
