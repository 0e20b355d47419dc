//! A hash table of byte strings that lie back to back in one buffer, so that its size is known and small.

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use xxhash_rust::xxh3::xxh3_64;

use crate::entries::{put, take};

/// Places are 32 bits wide, so a table must be emptied before it holds this much.
pub const MAX_BYTES: usize = 3 << 30;

#[derive(Default)]
pub struct KeyTable {
    bytes: Vec<u8>,
    places: HashTable<u32>,
}

fn key_at(bytes: &[u8], place: u32) -> &[u8] {
    take(&mut &bytes[place as usize..]).unwrap_or_default()
}

impl KeyTable {
    pub fn is_empty(&self) -> bool {
        self.places.is_empty()
    }

    /// The memory in use.
    pub fn size(&self) -> usize {
        self.bytes.len() + self.places.allocation_size()
    }

    #[inline]
    pub fn contains(&self, hash: u64, key: &[u8]) -> bool {
        self.places.find(hash, |&place| key_at(&self.bytes, place) == key).is_some()
    }

    /// Adds a key whose hash is `hash`, unless it is there. Returns whether it was new.
    #[inline]
    pub fn insert(&mut self, hash: u64, key: &[u8], value: &[u8]) -> bool {
        let bytes = &self.bytes;
        let entry =
            self.places.entry(hash, |&place| key_at(bytes, place) == key, |&place| xxh3_64(key_at(bytes, place)));
        let Entry::Vacant(vacancy) = entry else { return false };
        vacancy.insert(bytes.len() as u32);
        put(&mut self.bytes, key);
        put(&mut self.bytes, value);
        true
    }

    /// The place and the hash of each key, in order of insertion.
    pub fn hashes(&self) -> impl Iterator<Item = (u32, u64)> {
        let mut rest = &self.bytes[..];
        std::iter::from_fn(move || {
            let place = (self.bytes.len() - rest.len()) as u32;
            Some((place, xxh3_64(take(&mut rest).zip(take(&mut rest))?.0)))
        })
    }

    pub fn entry(&self, place: u32) -> (&[u8], &[u8]) {
        let mut rest = &self.bytes[place as usize..];
        take(&mut rest).zip(take(&mut rest)).unwrap_or_default()
    }
}
