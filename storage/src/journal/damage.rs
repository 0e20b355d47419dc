//! What follows the valid prefix of a journal: a torn tail, a flipped bit, or a gap with good blocks after it.

use super::block::{HEADER, Source};
use crate::Error;
use crate::disk::CHUNK;

/// The longest header with its kind and the name of its stage.
const LABEL: u64 = HEADER + 2 + 255;
/// The search for a flipped bit hashes the body once for each of its bits: some seconds at this size.
const MAX_CORRECTED: u64 = 160 << 10;

/// Whether `bytes` could follow a header, as far as they go.
fn begins_body(bytes: &[u8]) -> bool {
    let name = bytes.iter().skip(2).take(bytes.get(1).map_or(0, |&length| length.into()));
    bytes.first().is_none_or(|&kind| kind <= 2) && bytes.get(1) != Some(&0) && name.into_iter().all(|&c| c >= b' ')
}

impl Source {
    /// The offset of the first valid block after `start`, in a file of this `size`.
    pub fn next_block(&self, start: u64, size: u64) -> Result<Option<u64>, Error> {
        let mut window = Vec::new();
        for base in (start + 1..size).step_by(CHUNK as usize) {
            window.resize((size - base).min(CHUNK + LABEL) as usize, 0);
            self.file.read_at(&mut window, base)?;
            for (place, offset) in (base..size.min(base + CHUNK)).enumerate() {
                let Some((length, rest)) = window[place..].split_first_chunk() else { break };
                if (3..size - offset).contains(&u64::from_le_bytes(*length))
                    && rest.get(8..).is_some_and(begins_body)
                    && self.read(offset, size)?.is_some()
                {
                    return Ok(Some(offset));
                }
            }
        }
        Ok(None)
    }

    /// Whether the rest of the file is what an interrupted write leaves: the beginning of one block, or zeros.
    pub fn is_torn(&self, start: u64, size: u64) -> Result<bool, Error> {
        let Some([length, _]) = self.header(start)? else { return Ok(true) };
        if length > size.saturating_sub(start + HEADER) {
            let mut label = vec![0; ((size - start).min(LABEL) - HEADER) as usize];
            self.file.read_at(&mut label, start + HEADER)?;
            return Ok(begins_body(&label) && self.next_block(start, size)?.is_none());
        }
        let mut is_blank = true;
        self.file.scan(start, size, |_, chunk| {
            is_blank &= chunk.iter().all(|&byte| byte == 0);
            Ok(())
        })?;
        Ok(is_blank)
    }

    /// The offset and the right value of a byte, if one bit of it is all that is wrong with the block from `start` to
    /// `end`. The checksum vouches for it: at most 2^21 candidates meet 64 bits.
    pub fn correction(&self, start: u64, end: u64) -> Result<Option<(u64, u8)>, Error> {
        let Some([length, checksum]) = self.header(start)?.filter(|_| end > start + HEADER) else { return Ok(None) };
        let actual = end - start - HEADER;
        if (length ^ actual).count_ones() > 1 {
            return Ok(None);
        }
        let mut body = vec![0; actual as usize];
        self.file.read_at(&mut body, start + HEADER)?;
        let right = u128::from(self.checksum(&body, start)) << 64 | u128::from(actual);
        let wrong = right ^ (u128::from(checksum) << 64 | u128::from(length));
        if wrong.count_ones() == 1 {
            let place = wrong.trailing_zeros() as usize / 8;
            return Ok(Some((start + place as u64, right.to_le_bytes()[place])));
        }
        if length != actual || actual > MAX_CORRECTED {
            return Ok(None);
        }
        for place in 0..body.len() {
            for bit in 0..8 {
                body[place] ^= 1 << bit;
                if self.checksum(&body, start) == checksum {
                    return Ok(Some((start + HEADER + place as u64, body[place])));
                }
                body[place] ^= 1 << bit;
            }
        }
        Ok(None)
    }
}
