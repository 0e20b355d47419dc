//! Sets of rows of natural numbers up to permutations of the columns: monomial ideals and triangulations.
//!
//! The packed canonical image is a key in journals. Changing it, or its colours, needs a new format version.

use super::column_set::ColumnSet;
use super::{decode, encode};
use crate::group::{Group, Permutation};
use crate::random::mix;
use crate::{Error, Int};

/// The rounds in which rows and columns colour each other.
const ROUNDS: usize = 3;

/// The key of the orbit of the rows in `entries`, an element that takes them there, and the size of the orbit.
pub fn canonical(group: &Group, entries: &[u32]) -> (Vec<u8>, Permutation, Int) {
    let width = group.degree();
    let mut colours = vec![mix(0); width];
    for _ in 0..if group.generators().is_empty() { 0 } else { ROUNDS } {
        let mut next = colours.clone();
        for row in entries.chunks_exact(width) {
            let weigh = |sum: u64, (&e, colour): (&u32, &u64)| sum.wrapping_add(colour.wrapping_mul(e.into()));
            let own = mix(row.iter().zip(&colours).fold(0, weigh));
            next.iter_mut().zip(row).for_each(|(sum, e)| *sum = weigh(*sum, (e, &own)));
        }
        colours = next.into_iter().map(mix).collect();
    }
    let bits = (32 - entries.iter().fold(1, |any, e| any | e).leading_zeros()) as usize;
    let stride = (width * bits).div_ceil(8);
    let (packed, g, size) = group.canonical(&colours, |g| {
        let mut packed = Vec::with_capacity(entries.len() / width * stride);
        for row in entries.chunks_exact(width) {
            let mut word = 0u64;
            let mut filled = 0;
            for &column in g.images() {
                word |= u64::from(row[column as usize]) << filled;
                filled += bits;
                while filled >= 8 {
                    packed.push(word as u8);
                    word >>= 8;
                    filled -= 8;
                }
            }
            packed.extend((filled > 0).then_some(word as u8));
        }
        let mut rows: Vec<&[u8]> = packed.chunks_exact(stride).collect();
        rows.sort_unstable();
        rows.concat()
    });
    ([encode(&(bits as u8)), packed].concat(), g, size)
}

/// The rows of a key whose entries are 0 and 1, as bit masks.
pub fn masks<S: ColumnSet>(key: &[u8], width: usize) -> Result<Vec<S>, Error> {
    (decode::<u8>(key)? == 1).then_some(()).ok_or(Error::Node)?;
    Ok(key[1..].chunks_exact(width.div_ceil(8)).map(S::from_bytes).collect())
}
