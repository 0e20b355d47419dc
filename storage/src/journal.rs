//! The append-only record of a run.
//!
//! A block is a header (the body's length as 8 bytes and its XXH3 checksum as 8, both little-endian) and a body (a byte
//! for the [`Kind`], a byte for the length of the stage's name, the name, and packed [`Entries`]). The checksum is seeded
//! by the problem and the offset, so a block is valid only where it was written.
//!
//! Writers order their blocks so that every prefix is a consistent state. Reading stops at the first invalid block.

use std::fs::File;
use std::io;
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread::JoinHandle;

use xxhash_rust::xxh3::{Xxh3, xxh3_64_with_seed};

use crate::{Entries, Error, damaged, failed};

const HEADER: u64 = 16;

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
    stages: Vec<(String, Tally)>,
    /// The kind, stage and offset of each block.
    index: Vec<(Kind, usize, u64)>,
    length: u64,
    discarded: u64,
    syncing: Option<JoinHandle<io::Result<()>>>,
}

#[derive(Clone)]
struct Source {
    file: Arc<File>,
    path: PathBuf,
    seed: u64,
}

struct Block {
    kind: Kind,
    stage: String,
    entries: Entries,
    end: u64,
}

impl Source {
    /// The block at `offset`, if it is valid and ends by `limit`.
    fn read(&self, offset: u64, limit: u64) -> Result<Option<Block>, Error> {
        let read = |bytes: &mut [u8], offset| match self.file.read_exact_at(bytes, offset) {
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Ok(false),
            result => result.map(|()| true).map_err(failed("read", &self.path)),
        };
        let mut header = [[0; 8]; 2];
        let whole = read(header.as_flattened_mut(), offset)?;
        let [length, checksum] = header.map(u64::from_le_bytes);
        if !whole || length > limit.saturating_sub(offset + HEADER) {
            return Ok(None);
        }
        let mut body = vec![0; length as usize];
        if !read(&mut body, offset + HEADER)? || xxh3_64_with_seed(&body, self.seed ^ offset) != checksum {
            return Ok(None);
        }
        let parse = || {
            let kind = *[Kind::Discovered, Kind::Finished, Kind::Value].get(usize::from(*body.first()?))?;
            let (name, entries) = body.get(2..)?.split_at_checked(usize::from(body[1]))?;
            let (stage, entries) = (String::from_utf8(name.to_vec()).ok()?, Entries::from_bytes(entries.to_vec())?);
            Some(Block { kind, stage, entries, end: offset + HEADER + length })
        };
        Ok(parse())
    }
}

impl Journal {
    /// Reads the valid prefix. A writer also cuts off what follows it.
    pub(crate) fn open(path: &Path, seed: u64, write: bool) -> Result<Journal, Error> {
        let file = File::options().read(true).write(write).create(write).truncate(false).open(path);
        let file = Arc::new(file.map_err(failed("open", path))?);
        let size = file.metadata().map_err(failed("read", path))?.len();
        let source = Source { file, path: path.to_owned(), seed };
        let mut journal =
            Journal { source, stages: Vec::new(), index: Vec::new(), length: 0, discarded: 0, syncing: None };
        while let Some(block) = journal.source.read(journal.length, size)? {
            journal.enter(block.kind, &block.stage, block.entries.len(), block.end);
        }
        journal.discarded = size - journal.length;
        if write && journal.discarded > 0 {
            // Durably, or valid blocks of the old tail could reappear behind new ones.
            let file = &journal.source.file;
            file.set_len(journal.length).and_then(|()| file.sync_all()).map_err(failed("shorten", path))?;
        }
        Ok(journal)
    }

    fn enter(&mut self, kind: Kind, stage: &str, count: usize, end: u64) {
        let place = self.stages.iter().position(|known| known.0 == stage).unwrap_or_else(|| {
            self.stages.push((stage.to_owned(), Tally::default()));
            self.stages.len() - 1
        });
        match kind {
            Kind::Discovered => self.stages[place].1.discovered += count as u64,
            Kind::Finished => self.stages[place].1.finished += count as u64,
            Kind::Value => {}
        }
        let tally = &mut self.stages[place].1;
        tally.discovered = tally.discovered.max(tally.finished);
        self.index.push((kind, place, self.length));
        self.length = end;
    }

    /// The size of the valid prefix in bytes.
    pub fn size(&self) -> u64 {
        self.length
    }

    /// The bytes that followed the valid prefix when the journal was opened.
    pub fn discarded(&self) -> u64 {
        self.discarded
    }

    /// The stages that have nodes, in the order in which they began.
    pub fn stages(&self) -> impl Iterator<Item = (&str, Tally)> {
        self.stages.iter().filter(|stage| stage.1.discovered > 0).map(|(name, tally)| (name.as_str(), *tally))
    }

    /// How far `stage` has come.
    pub fn tally(&self, stage: &str) -> Tally {
        self.stages().find(|known| known.0 == stage).map_or(Tally::default(), |known| known.1)
    }

    /// The blocks of one kind and stage that are there now, in order.
    pub fn blocks(&self, kind: Kind, stage: &str) -> impl DoubleEndedIterator<Item = Result<Entries, Error>> + use<> {
        let wanted = self.index.iter().filter(|block| block.0 == kind && self.stages[block.1].0 == stage);
        let (offsets, source, limit) =
            (wanted.map(|block| block.2).collect::<Vec<_>>(), self.source.clone(), self.length);
        offsets.into_iter().map(move |offset| {
            let block = source.read(offset, limit)?;
            block
                .map(|block| block.entries)
                .ok_or_else(|| damaged(&source.path, format!("it changed at byte {offset}")))
        })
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
        let prefix = [kind as u8, u8::try_from(stage.len()).expect("the name of a stage is short")];
        let (label, mut checksum) =
            ([&prefix, stage.as_bytes()].concat(), Xxh3::with_seed(self.source.seed ^ self.length));
        [&label, entries.as_bytes()].iter().for_each(|part| checksum.update(part));
        let words = [(label.len() + entries.as_bytes().len()) as u64, checksum.digest()];
        let mut end = self.length;
        for part in [&[words.map(u64::to_le_bytes).as_flattened(), &label].concat(), entries.as_bytes()] {
            self.source.file.write_all_at(part, end).map_err(failed("write", &self.source.path))?;
            end += part.len() as u64;
        }
        self.enter(kind, stage, entries.len(), end);
        Ok(())
    }

    /// Starts to make what is written survive a power cut, unless an earlier sync is still at work.
    pub fn sync_in_background(&mut self) -> Result<(), Error> {
        if self.syncing.as_ref().is_none_or(JoinHandle::is_finished) {
            self.await_sync()?;
            let file = Arc::clone(&self.source.file);
            let thread = std::thread::Builder::new().name("journal".into()).spawn(move || file.sync_data());
            self.syncing = Some(thread.map_err(failed("sync", &self.source.path))?);
        }
        Ok(())
    }

    /// Makes what is written survive a power cut.
    pub fn sync(&mut self) -> Result<(), Error> {
        self.await_sync()?;
        self.source.file.sync_data().map_err(failed("sync", &self.source.path))
    }

    fn await_sync(&mut self) -> Result<(), Error> {
        let outcome = self.syncing.take().and_then(|thread| thread.join().ok());
        outcome.unwrap_or(Ok(())).map_err(failed("sync", &self.source.path))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn damage_at_any_byte_leaves_exactly_the_blocks_before_it() {
        let scratch = tempfile::tempdir().unwrap();
        let path = scratch.path().join("journal");
        let mut journal = Journal::open(&path, 7, true).unwrap();
        let mut ends = Vec::new();
        for i in 0..4u8 {
            journal.append(Kind::Discovered, "stage", &[[i; 5]].into_iter().collect()).unwrap();
            ends.push(journal.size() as usize);
        }
        let whole = std::fs::read(&path).unwrap();
        for offset in 0..whole.len() {
            let mut flipped = whole.clone();
            flipped[offset] ^= 0x40;
            for bytes in [&flipped[..], &whole[..offset]] {
                std::fs::write(&path, bytes).unwrap();
                let journal = Journal::open(&path, 7, false).unwrap();
                let intact = ends.iter().filter(|&&end| end <= offset).count();
                assert_eq!(journal.tally("stage").discovered, intact as u64);
                assert_eq!(journal.blocks(Kind::Discovered, "stage").map(Result::unwrap).count(), intact);
            }
        }
        assert_eq!(Journal::open(&path, 8, false).unwrap().size(), 0, "another problem's blocks are invalid");
    }
}
