//! Every change that storage makes to the file system, so that tests can record each one and fail it.
//!
//! Contents survive a power cut once their file is synced, and a name once its directory is.

use std::ffi::OsString;
use std::fs::{self, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{FileExt, MetadataExt};
use std::path::{Path, PathBuf};

use crate::Error;
use crate::error::failed;
use crate::operation::Operation;

#[cfg(any(debug_assertions, feature = "fault-injection"))]
use crate::injection::intercept;

/// The bytes that are read or copied at once.
pub const CHUNK: u64 = 1 << 20;

#[cfg(not(any(debug_assertions, feature = "fault-injection")))]
#[inline]
fn intercept(_: &Path, _: Operation<'_>) -> io::Result<()> {
    Ok(())
}

/// An open file, whose errors name it.
pub struct File {
    pub handle: fs::File,
    pub path: PathBuf,
}

impl File {
    pub fn open(path: &Path, options: &OpenOptions) -> Result<File, Error> {
        Ok(File { handle: options.open(path).map_err(failed("open", path))?, path: path.to_owned() })
    }

    /// Opens a file to read and write. It is made if need be, and keeps its contents.
    pub fn create(path: &Path) -> Result<File, Error> {
        let open = || {
            intercept(path, Operation::Create)?;
            fs::File::options().read(true).write(true).create(true).truncate(false).open(path)
        };
        Ok(File { handle: open().map_err(failed("write", path))?, path: path.to_owned() })
    }

    pub fn size(&self) -> Result<u64, Error> {
        Ok(self.handle.metadata().map_err(failed("read", &self.path))?.len())
    }

    /// Whether its path still leads to it.
    pub fn is_linked(&self) -> bool {
        is_same_file(self.handle.metadata(), self.path.metadata())
    }

    /// Fills `bytes`, or returns `false` if the file ends first.
    pub fn read_at(&self, bytes: &mut [u8], offset: u64) -> Result<bool, Error> {
        match self.handle.read_exact_at(bytes, offset) {
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => Ok(false),
            result => result.map(|()| true).map_err(failed("read", &self.path)),
        }
    }

    /// Passes the bytes from `start` to `end` to `take`, a chunk at a time with its offset.
    pub fn scan(
        &self,
        start: u64,
        end: u64,
        mut take: impl FnMut(u64, &[u8]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut chunk = Vec::new();
        for offset in (start..end).step_by(CHUNK as usize) {
            chunk.resize((end - offset).min(CHUNK) as usize, 0);
            self.handle.read_exact_at(&mut chunk, offset).map_err(failed("read", &self.path))?;
            take(offset, &chunk)?;
        }
        Ok(())
    }

    pub fn write_at(&self, bytes: &[u8], offset: u64) -> Result<(), Error> {
        let written = match intercept(&self.path, Operation::Write { offset, bytes }) {
            Ok(()) => self.handle.write_all_at(bytes, offset),
            // A real failure leaves a part behind too.
            Err(fault) => self.handle.write_all_at(&bytes[..bytes.len() / 2], offset).and(Err(fault)),
        };
        written.map_err(failed("write", &self.path))
    }

    /// Writes to something that has no offsets, such as a pipe.
    pub fn send(&self, bytes: &[u8]) -> Result<(), Error> {
        (&self.handle).write_all(bytes).map_err(failed("write", &self.path))
    }

    pub fn truncate(&self, length: u64) -> Result<(), Error> {
        let cut = intercept(&self.path, Operation::Truncate { length }).and_then(|()| self.handle.set_len(length));
        cut.map_err(failed("shorten", &self.path))
    }

    pub fn sync(&self) -> Result<(), Error> {
        let synced = intercept(&self.path, Operation::Sync).and_then(|()| self.handle.sync_data());
        unless_unsupported(synced).map_err(failed("sync", &self.path))
    }

    /// Takes `flock`, or returns `false` if another process has it.
    pub fn try_lock(&self, shared: bool) -> io::Result<bool> {
        intercept(&self.path, Operation::Lock)?;
        match if shared { self.handle.try_lock_shared() } else { self.handle.try_lock() } {
            Ok(()) => Ok(true),
            Err(fs::TryLockError::WouldBlock) => Ok(false),
            Err(fs::TryLockError::Error(error)) => Err(error),
        }
    }
}

pub fn is_same_file(a: io::Result<Metadata>, b: io::Result<Metadata>) -> bool {
    a.is_ok_and(|a| b.is_ok_and(|b| a.dev() == b.dev() && a.ino() == b.ino()))
}

/// Some file systems cannot sync at all, which must not keep anyone from working there.
fn unless_unsupported(synced: io::Result<()>) -> io::Result<()> {
    match synced {
        Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) => Ok(()),
        synced => synced,
    }
}

pub fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// `path` with something before and after its last part.
pub fn sibling(path: &Path, prefix: &str, suffix: &str) -> PathBuf {
    let name = [prefix.as_ref(), path.file_name().unwrap_or_default(), suffix.as_ref()];
    path.with_file_name(OsString::from_iter(name))
}

/// Makes the name `path` survive a power cut, or its absence.
pub fn sync_name(path: &Path) -> Result<(), Error> {
    let directory = directory_of(path);
    let sync = || {
        intercept(directory, Operation::SyncDirectory)?;
        match fs::File::open(directory) {
            // One may be allowed to write in a directory and not to read it.
            Err(error) if error.kind() == ErrorKind::PermissionDenied => Ok(()),
            opened => unless_unsupported(opened?.sync_all()),
        }
    };
    sync().map_err(failed("sync", directory))
}

/// Removes a file or an empty directory, if it is there.
pub fn remove(path: &Path) -> Result<(), Error> {
    let Ok(metadata) = path.symlink_metadata() else { return Ok(()) };
    let remove = || {
        intercept(path, Operation::Remove)?;
        if metadata.is_dir() { fs::remove_dir(path) } else { fs::remove_file(path) }
    };
    remove().map_err(failed("remove", path))
}

/// Makes a directory and those above it, so that they survive a power cut.
pub fn create_directories(path: &Path) -> Result<(), Error> {
    let is_missing = |path: &&Path| !path.as_os_str().is_empty() && !path.is_dir();
    for directory in Vec::from_iter(path.ancestors().take_while(is_missing)).into_iter().rev() {
        match intercept(directory, Operation::CreateDirectory).and_then(|()| fs::create_dir(directory)) {
            Err(error) if !directory.is_dir() => return Err(failed("create", directory)(error)),
            _ => sync_name(directory)?,
        }
    }
    Ok(())
}

/// Has `fill` write the file `draft`, and renames that to `path`. Readers see the old contents or the new, never a part.
pub fn replace(
    path: &Path,
    draft: &Path,
    durable: bool,
    fill: impl FnOnce(&File) -> Result<(), Error>,
) -> Result<(), Error> {
    let write = || {
        remove(draft)?;
        let file = File::create(draft)?;
        fill(&file)?;
        if durable {
            file.sync()?;
        }
        let renamed = intercept(draft, Operation::Rename { to: path }).and_then(|()| fs::rename(draft, path));
        renamed.map_err(failed("write", path))
    };
    write().map_err(|error| {
        remove(draft).ok();
        match error {
            Error::Io { action, path: named, source } if named == draft => failed(action, path)(source),
            other => other,
        }
    })?;
    if durable { sync_name(path) } else { Ok(()) }
}

/// Writes a file that appears whole or not at all, and survives a power cut.
pub fn replace_file(path: &Path, contents: &[u8]) -> Result<(), Error> {
    // A link stays a link. No lock is held, so each process needs a draft of its own.
    let path = &if path.is_symlink() { path.canonicalize().map_err(failed("write", path))? } else { path.to_owned() };
    replace(path, &sibling(path, ".", &format!(".{}.new", std::process::id())), true, |file| file.write_at(contents, 0))
}

/// Copies the bytes from `start` to `end` to a new file `*.damaged-N` beside `file`, durably. Returns its path.
pub fn set_aside(file: &File, start: u64, end: u64) -> Result<PathBuf, Error> {
    let name = |number: u64| sibling(&file.path, "", &format!(".damaged-{number}"));
    let number = (1..).find(|&number| name(number).symlink_metadata().is_err()).expect("some number is free");
    let copy = |copy: &File| file.scan(start, end, |offset, chunk| copy.write_at(chunk, offset - start));
    replace(&name(number), &sibling(&file.path, ".", ".damaged.new"), true, copy)?;
    Ok(name(number))
}
