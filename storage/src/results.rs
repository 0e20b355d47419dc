//! A file of results, a line for each finished node, in which each appears exactly once across crashes.
//!
//! The lines follow the journal's order. After each write the journal gets a *mark*: the number of lines, their length
//! and their hash. On resuming, the file is cut back to the last mark if its contents match, and emptied otherwise; the
//! caller then writes the lines that the journal has beyond it. So the file needs no sync of its own.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::os::fd::AsFd;
use std::path::{Path, PathBuf};

use xxhash_rust::xxh3::Xxh3;

use crate::{Error, Journal, failed};

/// An open file of results.
pub struct ResultFile {
    file: File,
    path: PathBuf,
    /// Pipes and devices cannot be read back or cut, and get all lines again.
    regular: bool,
    lines: u64,
    length: u64,
    hash: Box<Xxh3>,
}

impl ResultFile {
    /// Opens or creates `path`, and leaves its contents alone until [`ResultFile::rewind`].
    pub fn open(path: &Path) -> Result<ResultFile, Error> {
        let regular = path.metadata().map_or(true, |metadata| metadata.is_file());
        let file = File::options().read(regular).write(true).create(true).truncate(false).open(path);
        Ok(ResultFile::new(file.map_err(failed("write", path))?, path, regular))
    }

    /// Standard output.
    pub fn standard_output() -> Result<ResultFile, Error> {
        let name = Path::new("standard output");
        let descriptor = io::stdout().as_fd().try_clone_to_owned().map_err(failed("write", name))?;
        Ok(ResultFile::new(descriptor.into(), name, false))
    }

    fn new(file: File, path: &Path, regular: bool) -> ResultFile {
        ResultFile { file, path: path.to_owned(), regular, lines: 0, length: 0, hash: Box::default() }
    }

    /// The number of lines written.
    pub fn lines(&self) -> u64 {
        self.lines
    }

    /// Cuts the file back to the last mark for `stage` and `style`, which names what a line holds.
    pub fn rewind(&mut self, journal: &Journal, stage: &str, style: &str) -> Result<(), Error> {
        if !self.regular {
            return Ok(());
        }
        let mark = journal.value(stage, style.as_bytes())?.and_then(|mark| postcard::from_bytes(&mark).ok());
        let [lines, length, hash]: [u64; 3] = mark.unwrap_or_default();
        let mut cut = || {
            self.file.rewind()?;
            self.hash.reset();
            let (mut prefix, mut buffer) = ((&self.file).take(length), vec![0; 1 << 16]);
            while let read @ 1.. = prefix.read(&mut buffer)? {
                self.hash.update(&buffer[..read]);
            }
            (self.lines, self.length) = (lines, length);
            if self.hash.digest() != hash {
                (self.lines, self.length) = (0, 0);
                self.hash.reset();
            }
            self.file.set_len(self.length)?;
            self.file.seek(io::SeekFrom::End(0)).map(drop)
        };
        cut().map_err(failed("write", &self.path))
    }

    /// Empties the file, for an answer that is written in one piece.
    pub fn clear(&mut self) -> Result<(), Error> {
        if self.regular { self.file.set_len(0).map_err(failed("write", &self.path)) } else { Ok(()) }
    }

    /// Appends `text`, which has this many lines.
    pub fn write(&mut self, text: &[u8], lines: u64) -> Result<(), Error> {
        self.file.write_all(text).map_err(failed("write", &self.path))?;
        self.hash.update(text);
        self.lines += lines;
        self.length += text.len() as u64;
        Ok(())
    }

    /// Notes in the journal how far the file has come.
    pub fn mark(&self, journal: &mut Journal, stage: &str, style: &str) -> Result<(), Error> {
        let mark = postcard::to_stdvec(&[self.lines, self.length, self.hash.digest()]).expect("numbers serialise");
        journal.set_value(stage, style.as_bytes(), &mark)
    }

    /// Makes the file survive a power cut, as it must before its run directory is removed.
    pub fn sync(&self) -> Result<(), Error> {
        if self.regular { self.file.sync_data().map_err(failed("sync", &self.path)) } else { Ok(()) }
    }
}
