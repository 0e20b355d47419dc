//! The append-only record of a run, in checksummed blocks.
//!
//! Writers order their blocks so that every prefix is a consistent state. A reader stops at the first invalid block, and
//! a writer mends the file first.

mod block;
mod damage;
mod inventory;
mod repair;
mod salvage;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::Arc;
use std::thread::JoinHandle;

use self::block::Source;
use self::inventory::Counts;
use crate::disk::File;
use crate::error::failed;
use crate::{Entries, Error};

pub use block::Kind;

/// How far a stage has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The tasks that are known.
    pub discovered: u64,
    /// Those of them that are finished.
    pub finished: u64,
}

/// A journal, opened for reading or for appending.
pub struct Journal {
    source: Source,
    /// In order of first appearance.
    stages: Vec<(String, Counts)>,
    /// The kind, stage and offset of each block.
    index: Vec<(Kind, usize, u64)>,
    length: u64,
    discarded: u64,
    /// Whether a sync stores an inventory first.
    takes_inventories: bool,
    syncing: Option<JoinHandle<Result<(), Error>>>,
}

impl Journal {
    /// Reads the valid prefix, and changes nothing.
    pub(crate) fn read(path: &Path, seed: u64) -> Result<Journal, Error> {
        Journal::load(File::open(path, std::fs::File::options().read(true))?, seed)
    }

    fn load(file: File, seed: u64) -> Result<Journal, Error> {
        let mut journal = Journal {
            source: Source { file: Arc::new(file), seed },
            stages: Vec::new(),
            index: Vec::new(),
            length: 0,
            discarded: 0,
            takes_inventories: false,
            syncing: None,
        };
        journal.read_on()?;
        Ok(journal)
    }

    fn read_on(&mut self) -> Result<(), Error> {
        let size = self.source.file.size()?;
        while let Some(block) = self.source.read(self.length, size)? {
            self.enter(block.kind, &block.stage, &block.entries, block.end);
        }
        self.discarded = size - self.length;
        Ok(())
    }

    fn enter(&mut self, kind: Kind, stage: &str, entries: &Entries, end: u64) {
        let place = self.stages.iter().position(|known| known.0 == stage).unwrap_or_else(|| {
            self.stages.push((stage.to_owned(), Counts::default()));
            self.stages.len() - 1
        });
        self.stages[place].1.add(Counts::of(kind, stage, entries));
        self.index.push((kind, place, self.length));
        self.length = end;
    }

    fn counts(&self, stage: &str) -> Counts {
        self.stages.iter().find(|known| known.0 == stage).map_or(Counts::default(), |known| known.1)
    }

    /// The size of the valid prefix in bytes.
    pub fn size(&self) -> u64 {
        self.length
    }

    /// The bytes that followed the valid prefix when the journal was opened.
    pub fn discarded(&self) -> u64 {
        self.discarded
    }

    /// Whether those bytes are more than the tail of an interrupted write. This is for a journal that is only read.
    pub fn is_damaged(&self) -> Result<bool, Error> {
        Ok(self.discarded > 0 && !self.source.is_torn(self.length, self.length + self.discarded)?)
    }

    /// The stages that have nodes, in the order in which they began.
    pub fn stages(&self) -> impl Iterator<Item = (&str, Tally)> {
        // Rounds and descents write only finished tasks.
        let tally =
            |counts: &Counts| Tally { discovered: counts.discovered.max(counts.finished), finished: counts.finished };
        let stages = self.stages.iter().map(move |(name, counts)| (name.as_str(), tally(counts)));
        stages.filter(|stage| stage.1.discovered > 0)
    }

    /// How far `stage` has come.
    pub fn tally(&self, stage: &str) -> Tally {
        self.stages().find(|known| known.0 == stage).map_or(Tally::default(), |known| known.1)
    }

    /// The blocks of one kind and stage that are there now, in order.
    pub fn blocks(&self, kind: Kind, stage: &str) -> impl DoubleEndedIterator<Item = Result<Entries, Error>> + use<> {
        let wanted = self.index.iter().filter(|block| block.0 == kind && self.stages[block.1].0 == stage);
        let offsets = wanted.map(|block| block.2).collect::<Vec<_>>();
        let source = self.source.clone();
        let limit = self.length;
        offsets.into_iter().map(move |offset| source.read_again(offset, limit))
    }

    /// The last value stored under `name` for `stage`.
    pub fn value(&self, stage: &str, name: &[u8]) -> Result<Option<Vec<u8>>, Error> {
        for block in self.blocks(Kind::Value, stage).rev() {
            if let Some((_, value)) = block?.iter().find(|entry| entry.0 == name) {
                return Ok(Some(value.to_vec()));
            }
        }
        Ok(None)
    }

    /// Whether any value is stored for `stage`.
    pub fn has_values(&self, stage: &str) -> bool {
        self.index.iter().any(|block| block.0 == Kind::Value && self.stages[block.1].0 == stage)
    }

    /// Stores a value under `name` for `stage`.
    pub fn set_value(&mut self, stage: &str, name: &[u8], value: &[u8]) -> Result<(), Error> {
        let mut entries = Entries::default();
        entries.push(name, value);
        self.append(Kind::Value, stage, &entries)
    }

    /// Writes a block, which survives the death of this process. The name of a stage has at most 255 bytes.
    pub fn append(&mut self, kind: Kind, stage: &str, entries: &Entries) -> Result<(), Error> {
        if entries.is_empty() {
            return Ok(());
        }
        let written = block::write(&self.source.file, self.source.seed, self.length, kind, stage, entries);
        // A shorter block over the torn one would leave a rest that looks like damage.
        let end = written.inspect_err(|_| self.takes_inventories = false)?;
        self.enter(kind, stage, entries, end);
        Ok(())
    }

    fn take_inventory(&mut self) -> Result<(), Error> {
        let is_due = self.index.last().is_some_and(|last| self.stages[last.1].0 != inventory::STAGE);
        if self.takes_inventories && is_due {
            self.append(Kind::Value, inventory::STAGE, &inventory::encode(&self.stages))?;
        }
        Ok(())
    }

    /// Starts to make what is written survive a power cut, unless an earlier sync is still at work.
    pub fn sync_in_background(&mut self) -> Result<(), Error> {
        if self.syncing.as_ref().is_none_or(JoinHandle::is_finished) {
            self.await_sync()?;
            self.take_inventory()?;
            let file = Arc::clone(&self.source.file);
            let thread = std::thread::Builder::new().name("journal".into()).spawn(move || file.sync());
            self.syncing = Some(thread.map_err(failed("sync", &self.source.file.path))?);
        }
        Ok(())
    }

    /// Makes what is written survive a power cut.
    pub fn sync(&mut self) -> Result<(), Error> {
        self.await_sync()?;
        // On a full disk the blocks before it must still be synced.
        let inventory = self.take_inventory();
        self.source.file.sync().and(inventory)
    }

    fn await_sync(&mut self) -> Result<(), Error> {
        self.syncing.take().and_then(|thread| thread.join().ok()).unwrap_or(Ok(()))
    }
}
