//! Checksummed blocks of entries in a sled database that lives only as long as its process needs it.
//!
//! sled spends microseconds and kilobytes on each key, so it gets whole blocks under sequential keys. It is opened at
//! the first write: a run that fits in memory never pays for it.

use std::path::{Path, PathBuf};
use std::{fs, io};

use tempfile::TempDir;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::disk::File;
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
    move |error| {
        // sled passes an error of the system between its threads as the text `Os { code: 28, … }`.
        let error = io::Error::from(error);
        let code = |text: &str| text.split_once("Os { code: ")?.1.split_once(',')?.0.parse().ok();
        failed(action, path)(code(&error.to_string()).map_or(error, io::Error::from_raw_os_error))
    }
}

/// A fresh directory below `parent`; or below the temporary directory, since sled cannot do without `flock`.
fn shard_directory(parent: &Path) -> Result<TempDir, Error> {
    let make = |parent: &Path| TempDir::with_prefix_in("zariski-shard-", parent).map_err(failed("write to", parent));
    fs::create_dir_all(parent).map_err(failed("create", parent))?;
    let directory = make(parent)?;
    let probe = File::open(&directory.path().join("probe"), fs::File::options().write(true).create_new(true))?;
    if probe.try_lock(false).is_ok() {
        return Ok(directory);
    }
    let other = std::env::temp_dir();
    tracing::warn!("the file system of {} has no locks, so working sets go to {}", parent.display(), other.display());
    make(&other)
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
                let directory = shard_directory(&self.parent)?;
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
