//! Holding a command back, so that it is still at work when a test disturbs it, however fast the machine is.
//!
//! Storage tells of each change to the disk before making it. If it tells a pipe that is full, the command waits, and each
//! page that is read lets it write about a thousand bytes more. A build without fault injection is not held back.

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::OFlags;

const PAGE: usize = 4096;

pub struct Pace {
    path: PathBuf,
    pipe: File,
}

impl Pace {
    /// Makes a full pipe at `path`.
    pub fn new(path: PathBuf) -> Pace {
        assert!(Command::new("mkfifo").arg(&path).status().unwrap().success());
        let flags = OFlags::NONBLOCK.bits() as i32;
        let mut pipe = File::options().read(true).write(true).custom_flags(flags).open(&path).unwrap();
        while pipe.write(&[0; PAGE]).is_ok() {}
        Pace { path, pipe }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Gives the command a page of room, unless it has some left. Returns whether it had none.
    pub fn step(&mut self) -> bool {
        let has_room = poll(&mut [PollFd::new(&self.pipe, PollFlags::OUT)], Some(&Timespec::default())).unwrap() > 0;
        !has_room && self.pipe.read(&mut [0; PAGE]).is_ok()
    }

    /// Gives it all the room that the pipe has.
    pub fn drain(&mut self) {
        while self.pipe.read(&mut [0; 16 * PAGE]).is_ok() {}
    }
}

/// A worker that starts late must not wait for a reader that has gone.
impl Drop for Pace {
    fn drop(&mut self) {
        std::fs::remove_file(&self.path).ok();
    }
}
