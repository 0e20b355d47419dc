//! Trying F4 for some milliseconds, before a longer way is taken.

use super::race::Race;
use super::rounds::{Completion, Rounds};
use crate::f4::output::basis::Basis;
use crate::f4::packed::batch::Members;
use crate::field::{Arithmetic, Rationals};
use crate::{Cancel, Error};

/// The word operations within which a direct computation counts as easy: some milliseconds.
pub const EASY: usize = 1 << 22;

/// The basis, if F4 finds it with little work.
pub fn if_easy(completion: &Completion, cancel: &Cancel) -> Result<Option<Basis>, Error> {
    Ok(within(completion, EASY, &mut 0, cancel)?.ok())
}

/// The basis, or else the elements so far. The word operations are added to `work`, which is kept within `limit`.
pub fn within(
    completion: &Completion,
    limit: usize,
    work: &mut usize,
    cancel: &Cancel,
) -> Result<Result<Basis, Members>, Error> {
    let mut race = Race::new(completion, false)?;
    let mut words = completion.system.characteristic.bits().div_ceil(32);
    race.f4.max_columns = Some((limit >> 8).max(EASY >> 8));
    while let Some(round) = race.begin(cancel)? {
        let reduction = match race.open(&race.f4.request(), cancel) {
            Err(Error::Cancelled | Error::Degree) if !cancel.is_set() => return Ok(Err(race.f4.members)),
            reduction => reduction?,
        };
        let Some(reduction) = reduction else { break };
        if let Some(newest) = race.f4.members.batches.last().filter(|_| completion.system.is_rational()) {
            let fractions = newest.tails.iter().flat_map(Rationals::view);
            words = fractions
                .map(|c| 2 + (c.numerator().bits() + c.denominator().bits()) / 64)
                .fold(words.max(2), usize::max);
        }
        let sweeps = 16 + reduction.matrix.rows.len() / 4;
        let cost = (reduction.matrix.entries() * sweeps).saturating_mul(words * words);
        let total = work.saturating_add(cost).saturating_add(64 * (round.pairs + race.f4.members.len()));
        if total > limit {
            return Ok(Err(race.f4.members));
        }
        *work = total;
        race.gather_alone(&*reduction, cancel)?;
        race.close(cancel)?;
    }
    Box::new(race).finish(cancel).map(Ok)
}
