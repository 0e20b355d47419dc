//! Checksummed blocks of entries in a sled database that lives only as long as its process needs it.
//!
//! sled spends microseconds and kilobytes on each key, so it gets whole blocks under sequential keys. It is opened at
//! the first write: a run that fits in memory never pays for it.

use std::path::{Path, PathBuf};
use std::{fs, io};

use tempfile::TempDir;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::block_file::BlockFile;
use crate::error::{damaged, failed};
use crate::{Entries, Error};

/// The size at which callers close a block; sled moves much larger ones to files of their own.
pub const BLOCK_BYTES: usize = 48 << 10;
const CACHE_BYTES: u64 = 1 << 20;

/// A store of numbered blocks in a fresh directory, which is removed with it.
pub struct Blocks {
    parent: PathBuf,
    /// The store closes before its directory goes.
    open: Option<(Store, TempDir)>,
    next: u64,
}

enum Store {
    Sled(sled::Db),
    File(BlockFile),
}

fn sled_failed<'a>(action: &'static str, path: &'a Path) -> impl Fn(sled::Error) -> Error + 'a {
    move |error| {
        // sled passes an error of the system between its threads as the text `Os { code: 28, … }`.
        let error = io::Error::from(error);
        let code = |text: &str| text.split_once("Os { code: ")?.1.split_once(',')?.0.parse().ok();
        failed(action, path)(code(&error.to_string()).map_or(error, io::Error::from_raw_os_error))
    }
}

/// An empty store in a fresh directory below `parent`.
fn open(parent: &Path) -> Result<(Store, TempDir), Error> {
    fs::create_dir_all(parent).map_err(failed("create", parent))?;
    let directory = TempDir::with_prefix_in("zariski-shard-", parent).map_err(failed("write to", parent))?;
    let file = BlockFile::create(&directory.path().join("blocks"))?;
    if !file.has_flock() {
        tracing::info!("the file system of {} has no locks, so working sets go to a plain file", parent.display());
        return Ok((Store::File(file), directory));
    }
    let config = sled::Config::new().path(directory.path()).cache_capacity(CACHE_BYTES);
    Ok((Store::Sled(config.open().map_err(sled_failed("create", directory.path()))?), directory))
}

impl Blocks {
    /// An empty store that will live below `parent`.
    pub fn new(parent: &Path) -> Blocks {
        Blocks { parent: parent.to_owned(), open: None, next: 0 }
    }

    /// Stores a block and returns its number.
    pub(crate) fn put(&mut self, block: &Entries) -> Result<u64, Error> {
        let (store, directory) = match &mut self.open {
            Some(open) => open,
            closed => closed.insert(open(&self.parent)?),
        };
        self.next += 1;
        let value = [block.as_bytes(), &xxh3_64_with_seed(block.as_bytes(), self.next).to_le_bytes()].concat();
        match store {
            Store::Sled(database) => {
                database.insert(name(self.next), value).map_err(sled_failed("write to", directory.path()))?;
            }
            Store::File(file) => file.insert(self.next, &value)?,
        }
        Ok(self.next)
    }

    pub(crate) fn get(&self, number: u64) -> Result<Entries, Error> {
        let stored = match &self.open {
            Some((Store::Sled(database), _)) => {
                database.get(name(number)).map_err(sled_failed("read from", &self.parent))?
            }
            Some((Store::File(file), _)) => file.get(number)?.map(sled::IVec::from),
            None => None,
        };
        let block = stored.as_deref().and_then(<[u8]>::split_last_chunk).and_then(|(bytes, checksum)| {
            (xxh3_64_with_seed(bytes, number).to_le_bytes() == *checksum)
                .then(|| Entries::from_bytes(bytes.to_vec()))?
        });
        block.ok_or_else(|| damaged(&self.parent, "a block of the working sets is missing or fails its checksum"))
    }

    pub(crate) fn remove(&mut self, number: u64) -> Result<(), Error> {
        match &mut self.open {
            Some((Store::Sled(database), _)) => {
                database.remove(name(number)).map_err(sled_failed("write to", &self.parent))?;
            }
            Some((Store::File(file), _)) => file.remove(number),
            None => {}
        }
        Ok(())
    }
}

fn name(number: u64) -> [u8; 8] {
    number.to_be_bytes()
}
