//! Trying F4 for some milliseconds, before a longer way is taken.

use super::faugere::F4;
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
    let mut f4 = F4::new(completion)?;
    let mut words = completion.system.characteristic.bits().div_ceil(32);
    f4.max_columns = Some((limit >> 8).max(EASY >> 8));
    while let Some(round) = f4.begin(cancel)? {
        let reduction = match f4.open(&f4.request(), cancel) {
            Err(Error::Cancelled | Error::Degree) if !cancel.is_set() => return Ok(Err(f4.members)),
            reduction => reduction?,
        };
        if let Some(newest) = f4.members.batches.last().filter(|_| completion.system.is_rational()) {
            let fractions = newest.tails.iter().flat_map(Rationals::view);
            words = fractions
                .map(|c| 2 + (c.numerator().bits() + c.denominator().bits()) / 64)
                .fold(words.max(2), usize::max);
        }
        let sweeps = 16 + reduction.matrix.rows.len() / 4;
        let cost = (reduction.matrix.entries() * sweeps).saturating_mul(words * words);
        let total = work.saturating_add(cost).saturating_add(64 * (round.pairs + f4.members.len()));
        if total > limit {
            return Ok(Err(f4.members));
        }
        *work = total;
        f4.gather_alone(&*reduction, cancel)?;
        f4.close(cancel)?;
    }
    Box::new(f4).finish(cancel).map(Ok)
}
