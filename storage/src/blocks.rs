//! Checksummed blocks of entries in a sled database that lives only as long as its process needs it.
//!
//! sled spends microseconds and kilobytes on each key, so it gets whole blocks under sequential keys. It is opened at
//! the first write: a run that fits in memory never pays for it.

use std::path::{Path, PathBuf};
use std::{fs, io};

use tempfile::TempDir;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::{Entries, Error, damaged, failed};

/// The size at which callers close a block; sled moves much larger ones to files of their own.
pub const BLOCK_BYTES: usize = 48 << 10;
const CACHE_BYTES: u64 = 1 << 20;

/// A store of numbered blocks in a fresh directory, which is removed with it.
pub struct Blocks {
    parent: PathBuf,
    /// The database closes before its directory goes.
    open: Option<(sled::Db, TempDir)>,
    next: u64,
}

fn sled_failed<'a>(action: &'static str, path: &'a Path) -> impl Fn(sled::Error) -> Error + 'a {
    move |error| failed(action, path)(io::Error::from(error))
}

impl Blocks {
    /// An empty store that will live below `parent`.
    pub fn new(parent: &Path) -> Blocks {
        Blocks { parent: parent.to_owned(), open: None, next: 0 }
    }

    /// Stores a block and returns its number.
    pub(crate) fn put(&mut self, block: &Entries) -> Result<u64, Error> {
        let (database, directory) = match &mut self.open {
            Some(open) => open,
            closed => {
                fs::create_dir_all(&self.parent).map_err(failed("create", &self.parent))?;
                let directory = TempDir::with_prefix_in("zariski-shard-", &self.parent);
                let directory = directory.map_err(failed("write to", &self.parent))?;
                let config = sled::Config::new().path(directory.path()).cache_capacity(CACHE_BYTES);
                let database = config.open().map_err(sled_failed("create", directory.path()))?;
                closed.insert((database, directory))
            }
        };
        self.next += 1;
        let value = [block.as_bytes(), &xxh3_64_with_seed(block.as_bytes(), self.next).to_le_bytes()].concat();
        database.insert(name(self.next), value).map_err(sled_failed("write to", directory.path()))?;
        Ok(self.next)
    }

    pub(crate) fn get(&self, number: u64) -> Result<Entries, Error> {
        let stored = self.open.as_ref().map(|(database, _)| database.get(name(number))).transpose();
        let stored = stored.map_err(sled_failed("read from", &self.parent))?.flatten();
        let block = stored.as_deref().and_then(<[u8]>::split_last_chunk).and_then(|(bytes, checksum)| {
            (xxh3_64_with_seed(bytes, number).to_le_bytes() == *checksum)
                .then(|| Entries::from_bytes(bytes.to_vec()))?
        });
        block.ok_or_else(|| damaged(&self.parent, "a block of the working sets is missing or fails its checksum"))
    }

    pub(crate) fn remove(&mut self, number: u64) -> Result<(), Error> {
        let removed = self.open.as_ref().map(|(database, _)| database.remove(name(number))).transpose();
        removed.map(drop).map_err(sled_failed("write to", &self.parent))
    }
}

fn name(number: u64) -> [u8; 8] {
    number.to_be_bytes()
}
