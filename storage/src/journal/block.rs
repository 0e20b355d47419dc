//! The journal's blocks as bytes.
//!
//! A block is a header (the body's length as 8 bytes and its XXH3 checksum as 8, both little-endian) and a body (a byte
//! for the [`Kind`], a byte for the length of the stage's name, the name, and packed [`Entries`]). The checksum is seeded
//! by the problem and the offset, so a block is valid only where it was written.

use std::sync::Arc;

use xxhash_rust::xxh3::{Xxh3, xxh3_64_with_seed};

use crate::disk::File;
use crate::error::damaged;
use crate::{Entries, Error};

/// What the entries of a block are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Nodes seen for the first time, with the data needed to expand them.
    Discovered = 0,
    /// Tasks with their results. In a traversal, they and their neighbours are discovered in earlier blocks.
    Finished = 1,
    /// Named values, of which the last counts.
    Value = 2,
}

pub const HEADER: u64 = 16;

pub struct Block {
    pub kind: Kind,
    pub stage: String,
    pub entries: Entries,
    pub end: u64,
}

/// A file of blocks.
#[derive(Clone)]
pub struct Source {
    pub file: Arc<File>,
    pub seed: u64,
}

impl Source {
    /// The length and the checksum at `offset`, unless the file ends first.
    pub fn header(&self, offset: u64) -> Result<Option<[u64; 2]>, Error> {
        let mut header = [[0; 8]; 2];
        Ok(self.file.read_at(header.as_flattened_mut(), offset)?.then(|| header.map(u64::from_le_bytes)))
    }

    pub fn checksum(&self, body: &[u8], offset: u64) -> u64 {
        xxh3_64_with_seed(body, self.seed ^ offset)
    }

    /// The block at `offset`, if it is valid and ends by `limit`.
    pub fn read(&self, offset: u64, limit: u64) -> Result<Option<Block>, Error> {
        let fits = |header: &[u64; 2]| header[0] <= limit.saturating_sub(offset + HEADER);
        let Some([length, checksum]) = self.header(offset)?.filter(fits) else { return Ok(None) };
        let mut body = vec![0; length as usize];
        if !self.file.read_at(&mut body, offset + HEADER)? || self.checksum(&body, offset) != checksum {
            return Ok(None);
        }
        let parse = || {
            let kind = *[Kind::Discovered, Kind::Finished, Kind::Value].get(usize::from(*body.first()?))?;
            let (name, entries) = body.get(2..)?.split_at_checked(usize::from(body[1]))?;
            let stage = String::from_utf8(name.to_vec()).ok()?;
            Some(Block { kind, stage, entries: Entries::from_bytes(entries.to_vec())?, end: offset + HEADER + length })
        };
        Ok(parse())
    }

    /// The entries of a block that was valid when it was last read.
    pub fn read_again(&self, offset: u64, limit: u64) -> Result<Entries, Error> {
        let block = self.read(offset, limit)?;
        Ok(block.ok_or_else(|| damaged(&self.file.path, format!("it changed at byte {offset}")))?.entries)
    }
}

/// Writes a block at `offset`, and returns its end.
pub fn write(file: &File, seed: u64, offset: u64, kind: Kind, stage: &str, entries: &Entries) -> Result<u64, Error> {
    let prefix = [kind as u8, u8::try_from(stage.len()).expect("the name of a stage is short")];
    let label = [&prefix, stage.as_bytes()].concat();
    let mut checksum = Xxh3::with_seed(seed ^ offset);
    [&label, entries.as_bytes()].iter().for_each(|part| checksum.update(part));
    let words = [(label.len() + entries.as_bytes().len()) as u64, checksum.digest()];
    let mut end = offset;
    for part in [&[words.map(u64::to_le_bytes).as_flattened(), &label].concat(), entries.as_bytes()] {
        file.write_at(part, end)?;
        end += part.len() as u64;
    }
    Ok(end)
}
