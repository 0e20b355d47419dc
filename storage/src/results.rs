//! A file of results, a line for each finished node, in which each appears exactly once across crashes.
//!
//! The lines follow the journal's order. After each write the journal gets a *mark*: the number of lines, their length
//! and their hash. On resuming, the file is cut back to the last mark if its contents match, and emptied otherwise; the
//! caller then writes the lines that the journal has beyond it. So the file needs no sync until the run ends.
//!
//! A [guarded](ResultFile::guard) file is not cut at once. What is written is compared with what is there, and from the
//! first difference on the old contents are set aside. An ordinary crash so leaves no litter, and nothing else is lost.

use std::io;
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::fs::FileTypeExt;
use std::path::Path;
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use xxhash_rust::xxh3::Xxh3;

use crate::disk::{self, File};
use crate::error::failed;
use crate::lock::{self, Lock};
use crate::{Error, Journal};

/// How long the reader of a pipe is watched while it takes nothing. It may be waiting for us to end.
const READER_PATIENCE: Duration = Duration::from_secs(2);

/// Only a regular file can be read back or cut. The others get all lines again.
#[derive(Clone, Copy, PartialEq)]
enum Medium {
    Regular,
    Pipe,
    /// A device, a file that a descriptor of this process leads to, or standard output if no file was named.
    Stream,
}

/// An open file of results.
pub struct ResultFile {
    file: File,
    _lock: Option<Lock>,
    medium: Medium,
    guarded: bool,
    lines: u64,
    length: u64,
    /// The size of a regular file. What lies beyond `length` is from an earlier invocation.
    size: u64,
    hash: Box<Xxh3>,
}

/// The number of the descriptor that `path` stands for, as `/dev/stdout` and `/dev/fd/3` do.
fn descriptor(path: &Path) -> Option<u32> {
    let table = Path::new("/dev/fd").canonicalize().or_else(|_| Path::new("/proc/self/fd").canonicalize()).ok()?;
    let follow = |path: &std::path::PathBuf| Some(disk::directory_of(path).join(path.read_link().ok()?));
    let mut links = std::iter::successors(Some(path.to_owned()), follow).take(40);
    let entry = links.find(|link| disk::directory_of(link).canonicalize().is_ok_and(|parent| parent == table))?;
    entry.file_name()?.to_str()?.parse().ok()
}

impl ResultFile {
    /// Opens or creates `path` and keeps other writers from it. Its contents stay until [`ResultFile::rewind`].
    pub fn open(path: &Path) -> Result<ResultFile, Error> {
        let append = || File::open(path, std::fs::File::options().append(true));
        let kind = path.metadata().ok().map(|metadata| metadata.file_type());
        let unlocked = if kind.is_some_and(|kind| kind.is_fifo()) { Medium::Pipe } else { Medium::Stream };
        let (medium, locked) = match (descriptor(path), kind) {
            // Opened anew, a redirected file would have a second offset, and the summary would overwrite the results.
            (Some(1), _) => return ResultFile::share(io::stdout().as_fd(), path, unlocked),
            (Some(2), _) => return ResultFile::share(io::stderr().as_fd(), path, unlocked),
            (None, Some(kind)) if kind.is_fifo() => {
                // Closing the pipe between two attempts at the lock would end the reader's input.
                let pipe = append()?;
                (Medium::Pipe, lock::acquire(|| duplicate(pipe.handle.as_fd(), path))?)
            }
            (None, kind) if kind.is_none_or(|kind| kind.is_file()) => {
                (Medium::Regular, lock::acquire(|| File::create(path))?)
            }
            _ => return Ok(ResultFile::new(append()?, None, unlocked)),
        };
        let (file, lock) = locked.ok_or_else(|| Error::Busy(path.to_owned()))?;
        let mut results = ResultFile::new(file, Some(lock), medium);
        if medium == Medium::Regular {
            results.size = results.file.size()?;
        }
        Ok(results)
    }

    /// Standard output.
    pub fn standard_output() -> Result<ResultFile, Error> {
        ResultFile::share(io::stdout().as_fd(), Path::new("standard output"), Medium::Stream)
    }

    fn share(stream: BorrowedFd<'_>, name: &Path, medium: Medium) -> Result<ResultFile, Error> {
        Ok(ResultFile::new(duplicate(stream, name)?, None, medium))
    }

    fn new(file: File, lock: Option<Lock>, medium: Medium) -> ResultFile {
        ResultFile { file, _lock: lock, medium, guarded: false, lines: 0, length: 0, size: 0, hash: Box::default() }
    }

    /// Whether this is a regular file that was opened by its own name.
    pub fn is_regular(&self) -> bool {
        self.medium == Medium::Regular
    }

    /// Declares that the file holds earlier results of the same run. From now on, whatever is cut from it and not
    /// written again goes to a file `*.damaged-N` beside it, at the latest in [`ResultFile::settle`].
    pub fn guard(&mut self) {
        self.guarded = true;
    }

    /// The number of lines written.
    pub fn lines(&self) -> u64 {
        self.lines
    }

    /// Cuts the file back to the last mark for `stage` and `style`, which names what a line holds.
    pub fn rewind(&mut self, journal: &Journal, stage: &str, style: &str) -> Result<(), Error> {
        if !self.is_regular() {
            return Ok(());
        }
        let mark = journal.value(stage, style.as_bytes())?.and_then(|mark| postcard::from_bytes(&mark).ok());
        let [lines, length, hash]: [u64; 3] = mark.unwrap_or_default();
        self.size = self.file.size()?;
        self.hash.reset();
        self.file.scan(0, length.min(self.size), |_, chunk| {
            self.hash.update(chunk);
            Ok(())
        })?;
        if self.hash.digest() != hash {
            return self.clear();
        }
        self.lines = lines;
        self.length = length;
        if self.guarded { Ok(()) } else { self.settle() }
    }

    /// Empties the file, for an answer that is written in one piece.
    pub fn clear(&mut self) -> Result<(), Error> {
        if !self.is_regular() {
            return Ok(());
        }
        self.size = self.file.size()?;
        self.lines = 0;
        self.length = 0;
        self.hash.reset();
        if self.guarded { Ok(()) } else { self.settle() }
    }

    /// Ends the file with what has been written.
    pub fn settle(&mut self) -> Result<(), Error> {
        if self.size <= self.length {
            return Ok(());
        }
        if self.guarded {
            let aside = disk::set_aside(&self.file, self.length, self.size)?;
            tracing::warn!(
                "from byte {} on, {} has what the journal does not; that is moved to {}",
                self.length,
                self.file.path.display(),
                aside.display()
            );
        }
        self.file.truncate(self.length)?;
        self.size = self.length;
        Ok(())
    }

    /// Appends `text`, which has this many lines.
    pub fn write(&mut self, text: &[u8], lines: u64) -> Result<(), Error> {
        let end = self.length + text.len() as u64;
        if self.is_regular() {
            self.check_size()?;
            let present = self.pass_over(text)?;
            if present < text.len() {
                self.extend(&text[present..])?;
            }
            self.size = self.size.max(end);
        } else {
            self.file.send(text)?;
        }
        self.hash.update(text);
        self.lines += lines;
        self.length = end;
        Ok(())
    }

    /// Moves past the beginning of `text` that the file has already, and returns its length.
    fn pass_over(&mut self, text: &[u8]) -> Result<usize, Error> {
        let mut old = vec![0; (self.size - self.length).min(text.len() as u64) as usize];
        self.file.read_at(&mut old, self.length)?;
        let Some(difference) = old.iter().zip(text).position(|(old, new)| old != new) else {
            self.length += old.len() as u64;
            return Ok(old.len());
        };
        let line = text[..difference].iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        self.length += line as u64;
        self.settle().map(|()| line)
    }

    /// A file that is cut just before a write gets its size back, with zeros for what it had. Its last byte shows that.
    fn extend(&self, text: &[u8]) -> Result<(), Error> {
        let last_byte = || {
            let mut byte = vec![0; usize::from(self.length > 0)];
            self.file.read_at(&mut byte, self.length.saturating_sub(1)).map(|is_there| is_there.then_some(byte))
        };
        let before = last_byte()?;
        self.file.write_at(text, self.length)?;
        if last_byte()? == before { Ok(()) } else { Err(Error::Changed(self.file.path.clone())) }
    }

    /// The lock holds back only those who ask for it.
    fn check_size(&self) -> Result<(), Error> {
        if self.file.size()? == self.size { Ok(()) } else { Err(Error::Changed(self.file.path.clone())) }
    }

    /// Notes in the journal how far the file has come.
    pub fn mark(&self, journal: &mut Journal, stage: &str, style: &str) -> Result<(), Error> {
        let mark = postcard::to_stdvec(&[self.lines, self.length, self.hash.digest()]).expect("numbers serialise");
        journal.set_value(stage, style.as_bytes(), &mark)
    }

    /// Makes sure that what was written has arrived, as it must before its run directory is removed: a file is still
    /// under its name and survives a power cut, and the reader of a pipe has not left before the end.
    pub fn sync(&self) -> Result<(), Error> {
        let File { handle, path } = &self.file;
        match self.medium {
            Medium::Regular => {
                self.file.sync()?;
                self.check_size()?;
                let real = path.canonicalize().ok().filter(|_| self.file.is_linked());
                disk::sync_name(&real.ok_or_else(|| Error::Changed(path.clone()))?)
            }
            Medium::Pipe => self.await_reader().map_err(failed("write", path)),
            Medium::Stream if handle.metadata().is_ok_and(|metadata| metadata.is_file()) => self.file.sync(),
            Medium::Stream => Ok(()),
        }
    }

    /// Whether a pipe still holds results after [`ResultFile::sync`]. Its reader may yet leave without them.
    pub fn has_unread(&self) -> bool {
        self.medium == Medium::Pipe && rustix::io::ioctl_fionread(&self.file.handle) != Ok(0)
    }

    /// A write succeeds once it is in the pipe's buffer, whether or not anyone takes it from there.
    fn await_reader(&self) -> io::Result<()> {
        let mut last = (u64::MAX, Instant::now());
        loop {
            let mut pipe = [PollFd::new(&self.file.handle, PollFlags::empty())];
            match poll(&mut pipe, Some(&Timespec { tv_sec: 0, tv_nsec: 5_000_000 })) {
                Ok(_) | Err(rustix::io::Errno::INTR) => {}
                Err(error) => return Err(error.into()),
            }
            match rustix::io::ioctl_fionread(&self.file.handle)? {
                0 => return Ok(()),
                _ if !pipe[0].revents().is_empty() => return Err(rustix::io::Errno::PIPE.into()),
                unread if unread < last.0 => last = (unread, Instant::now()),
                _ if last.1.elapsed() > READER_PATIENCE => return Ok(()),
                _ => {}
            }
        }
    }
}

fn duplicate(descriptor: BorrowedFd<'_>, name: &Path) -> Result<File, Error> {
    Ok(File { handle: descriptor.try_clone_to_owned().map_err(failed("write", name))?.into(), path: name.to_owned() })
}
