//! The tasks that wait for a thread, by priority: the most urgent in memory up to a bound, and the rest in sled.
//!
//! When memory is full, its less urgent half goes to sorted blocks. A block comes back when its first key is the least
//! of all. Blocks that overlap are so merged, a little at a time.

use std::collections::{BTreeMap, BTreeSet};

use crate::blocks::BLOCK_BYTES;
use crate::{Blocks, Entries, Error};

/// What an entry takes in memory beside its bytes.
const ENTRY_BYTES: usize = 96;

/// A key with its value.
type Entry = (Vec<u8>, Vec<u8>);

/// A priority queue of entries with distinct keys. The least key comes first.
pub struct PriorityFrontier {
    entries: BTreeMap<Vec<u8>, Vec<u8>>,
    bytes: usize,
    memory: usize,
    /// The first key and the number of each block on disk.
    spilled: BTreeSet<(Vec<u8>, u64)>,
    /// Keys that were removed, and may still be in a block.
    removed: BTreeSet<Vec<u8>>,
}

fn size(key: &[u8], value: &[u8]) -> usize {
    key.len() + value.len() + ENTRY_BYTES
}

impl PriorityFrontier {
    /// An empty queue that keeps about `memory` bytes in memory.
    pub fn new(memory: usize) -> PriorityFrontier {
        PriorityFrontier {
            entries: BTreeMap::new(),
            bytes: 0,
            memory,
            spilled: BTreeSet::new(),
            removed: BTreeSet::new(),
        }
    }

    /// Adds an entry.
    pub fn push(&mut self, key: Vec<u8>, value: Vec<u8>, blocks: &mut Blocks) -> Result<(), Error> {
        self.insert(key, value);
        self.spill(blocks)
    }

    /// Removes the entry with the least key.
    pub fn pop(&mut self, blocks: &mut Blocks) -> Result<Option<Entry>, Error> {
        self.load_first(blocks)?;
        Ok(self.entries.pop_first().inspect(|(key, value)| self.bytes -= size(key, value)))
    }

    /// Removes the entry with this key, if there is one. The key must not be pushed again.
    pub fn remove(&mut self, key: &[u8], blocks: &mut Blocks) -> Result<(), Error> {
        // Keys are mostly removed in order, so few need to be remembered.
        self.load_first(blocks)?;
        match self.entries.remove(key) {
            Some(value) => self.bytes -= size(key, &value),
            None if self.spilled.is_empty() => {}
            None => drop(self.removed.insert(key.to_vec())),
        }
        Ok(())
    }

    /// Visits all values, in no particular order.
    pub fn for_each<E: From<Error>>(
        &self,
        blocks: &Blocks,
        mut visit: impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        self.entries.values().try_for_each(|value| visit(value))?;
        for &(_, number) in &self.spilled {
            let block = blocks.get(number)?;
            block.iter().filter(|(key, _)| !self.removed.contains(*key)).try_for_each(|(_, value)| visit(value))?;
        }
        Ok(())
    }

    fn insert(&mut self, key: Vec<u8>, value: Vec<u8>) {
        self.bytes += size(&key, &value);
        self.entries.insert(key, value);
    }

    /// Sees that the least key is in memory.
    fn load_first(&mut self, blocks: &mut Blocks) -> Result<(), Error> {
        while let Some(&(ref first, number)) = self.spilled.first()
            && self.entries.first_key_value().is_none_or(|(least, _)| first < least)
        {
            self.spilled.pop_first();
            for (key, value) in blocks.get(number)?.iter() {
                if !self.removed.remove(key) {
                    self.insert(key.to_vec(), value.to_vec());
                }
            }
            blocks.remove(number)?;
            self.spill(blocks)?;
        }
        Ok(())
    }

    fn spill(&mut self, blocks: &mut Blocks) -> Result<(), Error> {
        if self.bytes <= self.memory {
            return Ok(());
        }
        // The first entry stays, however large.
        let mut has_surplus = self.entries.len() > 1;
        while has_surplus {
            let mut block = Entries::default();
            let mut first = Vec::new();
            let goal = self.bytes.saturating_sub(BLOCK_BYTES);
            while has_surplus
                && self.bytes > goal
                && let Some((key, value)) = self.entries.pop_last()
            {
                self.bytes -= size(&key, &value);
                block.push(&key, &value);
                first = key;
                has_surplus = self.bytes > self.memory / 2 && self.entries.len() > 1;
            }
            self.spilled.insert((first, blocks.put(&block)?));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use xxhash_rust::xxh3::xxh3_64;

    use super::*;

    #[test]
    fn agrees_with_a_map_in_memory() {
        let scratch = tempfile::tempdir().unwrap();
        let mut blocks = Blocks::new(scratch.path());
        let mut frontier = PriorityFrontier::new(150_000);
        let mut model = BTreeMap::new();
        let key = |i: u64| xxh3_64(&i.to_le_bytes()).to_be_bytes().to_vec();
        for i in 0..6000 {
            let value = vec![i as u8; if i % 1500 == 7 { 300_000 } else { i as usize % 400 }];
            frontier.push(key(i), value.clone(), &mut blocks).unwrap();
            model.insert(key(i), value);
            match i % 7 {
                0 => assert_eq!(frontier.pop(&mut blocks).unwrap(), model.pop_first()),
                1 => {
                    frontier.remove(&key(i / 2), &mut blocks).unwrap();
                    model.remove(&key(i / 2));
                }
                _ => assert!(frontier.bytes <= frontier.memory || frontier.entries.len() == 1),
            }
        }
        assert!(frontier.spilled.len() > 10 && !frontier.removed.is_empty());
        let mut bytes = 0;
        let count = |value: &[u8]| {
            bytes += value.len();
            Ok::<_, Error>(())
        };
        frontier.for_each(&blocks, count).unwrap();
        assert_eq!(bytes, model.values().map(Vec::len).sum::<usize>());
        while let Some(entry) = model.pop_first() {
            assert_eq!(frontier.pop(&mut blocks).unwrap(), Some(entry));
        }
        assert_eq!(frontier.pop(&mut blocks).unwrap(), None);
    }
}
