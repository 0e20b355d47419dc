//! The queue of nodes that wait to be expanded, in memory up to a bound and in sled beyond it.

use std::collections::VecDeque;

use crate::blocks::BLOCK_BYTES;
use crate::{Blocks, Entries, Error};

enum Place {
    Memory(Entries),
    Disk(u64),
}

/// A first-in, first-out queue of entries.
pub struct Frontier {
    head: Entries,
    middle: VecDeque<Place>,
    tail: Entries,
    len: usize,
    /// The bytes that the middle may still take in memory.
    room: usize,
}

impl Frontier {
    /// An empty queue that keeps about `memory` bytes in memory.
    pub fn new(memory: usize) -> Frontier {
        Frontier { head: Entries::default(), middle: VecDeque::new(), tail: Entries::default(), len: 0, room: memory }
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Adds an entry at the end.
    #[inline]
    pub fn push(&mut self, key: &[u8], value: &[u8], blocks: &mut Blocks) -> Result<(), Error> {
        self.tail.push(key, value);
        self.len += 1;
        let size = self.tail.as_bytes().len();
        if size >= BLOCK_BYTES {
            let block = std::mem::take(&mut self.tail);
            self.middle.push_back(if size <= self.room {
                self.room -= size;
                Place::Memory(block)
            } else {
                Place::Disk(blocks.put(&block)?)
            });
        }
        Ok(())
    }

    /// Removes up to `count` entries from the front; at least one, unless the queue is empty.
    pub fn pop(&mut self, count: usize, blocks: &mut Blocks) -> Result<Entries, Error> {
        if self.head.is_empty() {
            self.head = match self.middle.pop_front() {
                Some(Place::Memory(block)) => {
                    self.room += block.as_bytes().len();
                    block
                }
                Some(Place::Disk(number)) => {
                    let block = blocks.get(number)?;
                    blocks.remove(number)?;
                    block
                }
                None => std::mem::take(&mut self.tail),
            };
        }
        let rest = self.head.split_off(count.max(1));
        self.len -= self.head.len();
        Ok(std::mem::replace(&mut self.head, rest))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_its_order_across_memory_and_disk() {
        let scratch = tempfile::tempdir().unwrap();
        let mut frontier = Frontier::new(100_000);
        let mut blocks = Blocks::new(scratch.path());
        let mut popped = Entries::default();
        for i in 0..200_000u32 {
            frontier.push(&i.to_le_bytes(), &[], &mut blocks).unwrap();
            if i % 1000 == 0 {
                popped.append(&frontier.pop(300, &mut blocks).unwrap());
            }
        }
        assert_eq!(scratch.path().read_dir().unwrap().count(), 1, "the queue has spilled");
        while !frontier.is_empty() {
            popped.append(&frontier.pop(999, &mut blocks).unwrap());
        }
        assert!(popped == (0..200_000u32).map(u32::to_le_bytes).collect());
    }
}
