//! The set of keys seen so far, exact at any size, in bounded memory.
//!
//! Two generations of recent keys stay in hash tables. When the younger is full it is written to sled, in partitions
//! by hash, and entered in a Bloom filter. A key that is neither recent nor ruled out by the filter is *deferred*, and
//! [`Visited::settle`] checks all deferred keys in one pass over their partitions.

use hashbrown::HashMap;
use xxhash_rust::xxh3::xxh3_64;

use crate::blocks::BLOCK_BYTES;
use crate::key_table::{KeyTable, MAX_BYTES};
use crate::{Blocks, Entries, Error};

const PARTITIONS: usize = 256;

/// What is known about an offered key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sighting {
    /// It has never been offered before.
    First,
    /// It has.
    Again,
    /// [`Visited::settle`] will tell.
    Deferred,
}

/// A set of byte strings.
pub struct Visited {
    /// The bound on each table and on the filter.
    share: usize,
    young: KeyTable,
    /// Also on disk.
    old: KeyTable,
    deferred: KeyTable,
    /// Empty until the first spill.
    filter: Vec<u64>,
    partitions: Vec<Vec<u64>>,
}

/// The word of the filter for this hash, and four bits in it.
#[inline]
fn filter_bits(hash: u64, words: usize) -> (usize, u64) {
    let bits = (0..4).fold(0, |bits, i| bits | 1 << (hash >> (6 * i) & 63));
    (((u128::from(hash) * words as u128) >> 64) as usize, bits)
}

/// The places of a table's entries, by partition.
fn partitioned(table: &KeyTable) -> Vec<Vec<u32>> {
    let mut places = vec![Vec::new(); PARTITIONS];
    table.hashes().for_each(|(place, hash)| places[(hash >> 32) as usize % PARTITIONS].push(place));
    places
}

impl Visited {
    /// An empty set that takes about `memory` bytes at most.
    pub fn new(memory: usize) -> Visited {
        let share = (memory / 4).clamp(1 << 10, MAX_BYTES);
        Visited {
            share,
            young: KeyTable::default(),
            old: KeyTable::default(),
            deferred: KeyTable::default(),
            filter: Vec::new(),
            partitions: vec![Vec::new(); PARTITIONS],
        }
    }

    /// Adds a key. If the answer is deferred, `value` is kept with it.
    #[inline]
    pub fn offer(&mut self, key: &[u8], value: &[u8], blocks: &mut Blocks) -> Result<Sighting, Error> {
        let hash = xxh3_64(key);
        if !self.filter.is_empty() {
            let (word, bits) = filter_bits(hash, self.filter.len());
            if self.filter[word] & bits == bits {
                if self.old.contains(hash, key) || self.young.contains(hash, key) {
                    return Ok(Sighting::Again);
                }
                self.deferred.insert(hash, key, value);
                return Ok(Sighting::Deferred);
            }
        }
        Ok(if self.remember(hash, key, blocks)? { Sighting::First } else { Sighting::Again })
    }

    /// Adds a key that is known to be new.
    pub fn insert_new(&mut self, key: &[u8], blocks: &mut Blocks) -> Result<(), Error> {
        self.remember(xxh3_64(key), key, blocks).map(drop)
    }

    /// Whether some answer is deferred.
    pub fn is_unsettled(&self) -> bool {
        !self.deferred.is_empty()
    }

    /// Whether the deferred keys have used up their memory.
    pub fn must_settle(&self) -> bool {
        self.deferred.size() > self.share
    }

    /// Returns the deferred entries that were new.
    pub fn settle(&mut self, blocks: &mut Blocks) -> Result<Entries, Error> {
        let mut fresh = Entries::default();
        for (places, stored) in partitioned(&self.deferred).iter().zip(&self.partitions) {
            let mut unseen: HashMap<&[u8], &[u8]> = places.iter().map(|&place| self.deferred.entry(place)).collect();
            // Recent blocks first: that is where a traversal's repeats are.
            for &number in stored.iter().rev() {
                if unseen.is_empty() {
                    break;
                }
                for (key, _) in blocks.get(number)?.iter() {
                    unseen.remove(key);
                }
            }
            unseen.into_iter().for_each(|(key, value)| fresh.push(key, value));
        }
        self.deferred = KeyTable::default();
        fresh.iter().try_for_each(|(key, _)| self.insert_new(key, blocks))?;
        Ok(fresh)
    }

    #[inline]
    fn remember(&mut self, hash: u64, key: &[u8], blocks: &mut Blocks) -> Result<bool, Error> {
        let new = self.young.insert(hash, key, &[]);
        if new && self.young.size() > self.share {
            self.spill(blocks)?;
        }
        Ok(new)
    }

    fn spill(&mut self, blocks: &mut Blocks) -> Result<(), Error> {
        self.filter.resize(self.share / 8, 0);
        for (_, hash) in self.young.hashes() {
            let (word, bits) = filter_bits(hash, self.filter.len());
            self.filter[word] |= bits;
        }
        for (places, stored) in partitioned(&self.young).iter().zip(&mut self.partitions) {
            let mut block = Entries::default();
            for (i, &place) in places.iter().enumerate() {
                block.push(self.young.entry(place).0, &[]);
                if block.as_bytes().len() >= BLOCK_BYTES || i + 1 == places.len() {
                    stored.push(blocks.put(&std::mem::take(&mut block))?);
                }
            }
        }
        self.old = std::mem::take(&mut self.young);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn reports_each_key_once_however_little_memory_it_has() {
        let scratch = tempfile::tempdir().unwrap();
        let mut visited = Visited::new(200_000);
        let mut blocks = Blocks::new(scratch.path());
        let mut offered = HashSet::new();
        let mut reported = Vec::new();
        let mut settled = 0;
        for i in 0..200_000u64 {
            let key = (xxh3_64(&i.to_le_bytes()) % 70_000).to_string().into_bytes();
            if visited.offer(&key, &key, &mut blocks).unwrap() == Sighting::First {
                reported.push(key.clone());
            }
            offered.insert(key);
            if i % 30_000 == 0 || i == 199_999 {
                let fresh = visited.settle(&mut blocks).unwrap();
                settled += fresh.len();
                reported.extend(fresh.iter().map(|(_, value)| value.to_vec()));
            }
        }
        assert!(settled > 0, "the filter has erred, so the disk was consulted");
        assert_eq!(reported.len(), offered.len());
        assert!(HashSet::from_iter(reported) == offered);
    }
}
