//! Numbered blocks in one plain file, for a file system without `flock`, on which sled does not open.
//!
//! A block takes a slot whose size is a power of two, and the slots of removed blocks are used again.

use std::path::Path;

use hashbrown::HashMap;

use crate::Error;
use crate::disk::File;

pub struct BlockFile {
    file: File,
    /// The offset and the length of each block.
    places: HashMap<u64, (u64, usize)>,
    /// The offsets of the free slots, by size.
    free: HashMap<usize, Vec<u64>>,
    end: u64,
}

impl BlockFile {
    pub fn create(path: &Path) -> Result<BlockFile, Error> {
        let file = File::open(path, std::fs::File::options().read(true).write(true).create_new(true))?;
        Ok(BlockFile { file, places: HashMap::new(), free: HashMap::new(), end: 0 })
    }

    pub fn has_flock(&self) -> bool {
        self.file.try_lock(false).is_ok()
    }

    pub fn insert(&mut self, number: u64, bytes: &[u8]) -> Result<(), Error> {
        let slot = bytes.len().next_power_of_two();
        let offset = self.free.get_mut(&slot).and_then(Vec::pop).unwrap_or(self.end);
        self.end = self.end.max(offset + slot as u64);
        self.file.write_at(bytes, offset)?;
        self.places.insert(number, (offset, bytes.len()));
        Ok(())
    }

    pub fn get(&self, number: u64) -> Result<Option<Vec<u8>>, Error> {
        let Some(&(offset, length)) = self.places.get(&number) else { return Ok(None) };
        let mut bytes = vec![0; length];
        Ok(self.file.read_at(&mut bytes, offset)?.then_some(bytes))
    }

    pub fn remove(&mut self, number: u64) {
        if let Some((offset, length)) = self.places.remove(&number) {
            self.free.entry(length.next_power_of_two()).or_default().push(offset);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_queue_of_blocks_reads_back_and_stays_small() {
        let scratch = tempfile::tempdir().unwrap();
        let mut blocks = BlockFile::create(&scratch.path().join("blocks")).unwrap();
        let block = |number: u64| vec![number as u8; 1 + (number * 37 % 256) as usize];
        for number in 0..2000 {
            blocks.insert(number, &block(number)).unwrap();
            if let Some(oldest) = number.checked_sub(9) {
                assert_eq!(blocks.get(oldest).unwrap(), Some(block(oldest)));
                blocks.remove(oldest);
                assert_eq!(blocks.get(oldest).unwrap(), None);
            }
        }
        // At most ten slots of each size.
        assert!(blocks.file.size().unwrap() <= 10 * 512);
    }
}
