//! The directory of a run: its manifest, its lock, and the names of its other files.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use xxhash_rust::xxh3::{xxh3_64, xxh3_128};

use crate::{Error, Journal, damaged, failed};

/// The version of the manifest, the journal, and the keys and records in it.
pub const FORMAT: u64 = 1;

const MANIFEST: &str = "manifest.json";
const JOURNAL: &str = "journal";
const STATUS: &str = "status.json";
const HISTORY: &str = "history.jsonl";
const SCRATCH: &str = "scratch";
const LOCK: &str = "zariski.lock";

/// What a run computes.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Manifest {
    /// The format version.
    pub format: u64,
    /// The command, such as `gitfan`.
    pub command: String,
    /// The hash of command and problem, which identifies the run.
    pub hash: String,
    /// The choices that change what is reported, but not what the journal means.
    pub settings: Value,
    /// All that is needed to compute the answer.
    pub problem: Value,
}

impl Manifest {
    /// The manifest of a new run.
    pub fn new(command: &str, problem: Value, settings: Value) -> Manifest {
        Manifest { format: FORMAT, command: command.to_owned(), hash: hash(command, &problem), settings, problem }
    }
}

fn hash(command: &str, problem: &Value) -> String {
    format!("{:032x}", xxh3_128(format!("{command}\n{problem}").as_bytes()))
}

/// A run directory, either locked for work or opened to be looked at.
pub struct RunDirectory {
    path: PathBuf,
    manifest: Manifest,
    lock: Option<File>,
}

fn read_manifest(directory: &Path) -> Result<Manifest, Error> {
    let path = directory.join(MANIFEST);
    let text = fs::read(&path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => Error::NotARun(directory.to_owned()),
        _ => failed("read", &path)(error),
    })?;
    let text = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&text);
    let value: Value = serde_json::from_slice(text).map_err(|error| damaged(&path, error))?;
    if let Some(format) = value["format"].as_u64().filter(|&format| format > FORMAT) {
        return Err(Error::Newer { path: directory.to_owned(), format });
    }
    let manifest: Manifest = serde_json::from_slice(text).map_err(|error| damaged(&path, error))?;
    if manifest.hash != hash(&manifest.command, &manifest.problem) {
        return Err(damaged(&path, "the problem does not match its hash"));
    }
    Ok(manifest)
}

fn lock(directory: &Path) -> Result<File, Error> {
    let path = directory.join(LOCK);
    // `status` holds the lock for a moment, and so does a process that has just been killed.
    for _ in 0..25 {
        let file =
            File::options().write(true).create(true).truncate(false).open(&path).map_err(failed("create", &path))?;
        let inode = |metadata: io::Result<fs::Metadata>| metadata.ok().map(|metadata| metadata.ino());
        match file.try_lock() {
            Ok(()) if inode(file.metadata()) == inode(path.metadata()) => return Ok(file),
            Ok(()) | Err(TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(20)),
            Err(TryLockError::Error(error)) => return Err(failed("lock", &path)(error)),
        }
    }
    Err(Error::InUse(directory.to_owned()))
}

impl RunDirectory {
    /// Locks `path` for the run of `manifest`, which is new or goes on there.
    pub fn claim(path: &Path, mut manifest: Manifest) -> Result<RunDirectory, Error> {
        fs::create_dir_all(path).map_err(failed("create", path))?;
        let lock = Some(lock(path)?);
        match read_manifest(path) {
            Ok(stored) if stored.hash != manifest.hash => return Err(Error::OtherProblem(path.to_owned())),
            Ok(stored) => manifest.format = stored.format,
            Err(Error::NotARun(_)) => {
                if let Some(taken) =
                    [JOURNAL, STATUS, HISTORY, SCRATCH].map(|name| path.join(name)).into_iter().find(|p| p.exists())
                {
                    return Err(Error::Foreign(taken));
                }
            }
            Err(error) => return Err(error),
        }
        let directory = RunDirectory { path: path.to_owned(), manifest, lock };
        let text = serde_json::to_vec_pretty(&directory.manifest).expect("a manifest is JSON");
        directory.replace(MANIFEST, &text, true)?;
        directory.clear_scratch();
        Ok(directory)
    }

    /// Opens an existing run to look at it, even while another process works on it.
    pub fn inspect(path: &Path) -> Result<RunDirectory, Error> {
        Ok(RunDirectory { path: path.to_owned(), manifest: read_manifest(path)?, lock: None })
    }

    /// The directory.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The manifest.
    pub fn manifest(&self) -> &Manifest {
        &self.manifest
    }

    /// Where working files go. It is emptied whenever the run is claimed.
    pub fn scratch(&self) -> PathBuf {
        self.path.join(SCRATCH)
    }

    /// Whether `file` is one of the run's own.
    pub fn owns(&self, file: &Path) -> bool {
        let real = |path: &Path| {
            let unmade =
                || Some(std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?.join(path.file_name()?));
            path.canonicalize().ok().or_else(unmade)
        };
        let own = [MANIFEST, JOURNAL, STATUS, HISTORY, LOCK, SCRATCH].map(|name| real(&self.path.join(name)));
        real(file).is_some_and(|file| own.iter().flatten().any(|own| file.starts_with(own)))
    }

    /// The journal; it can be appended to if the run is claimed.
    pub fn journal(&self) -> Result<Journal, Error> {
        let (path, write) = (self.path.join(JOURNAL), self.lock.is_some());
        let source = if write || path.exists() { &path } else { Path::new("/dev/null") };
        Journal::open(source, xxh3_64(self.manifest.hash.as_bytes()), write)
    }

    /// Whether some process has claimed the run.
    pub fn is_alive(&self) -> bool {
        File::open(self.path.join(LOCK))
            .is_ok_and(|file| matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock)))
    }

    /// Publishes the state of a live run.
    pub fn write_status(&self, status: &Value) -> Result<(), Error> {
        self.replace(STATUS, status.to_string().as_bytes(), false)
    }

    /// The state last published, if any can be read.
    pub fn status(&self) -> Option<Value> {
        serde_json::from_slice(&fs::read(self.path.join(STATUS)).ok()?).ok()
    }

    /// Adds a moment to the run's history.
    pub fn record(&self, moment: &Value) -> Result<(), Error> {
        let path = self.path.join(HISTORY);
        // The line break comes first, so that a torn line spoils no other.
        let append =
            || File::options().append(true).create(true).open(&path)?.write_all(format!("\n{moment}").as_bytes());
        append().map_err(failed("write", &path))
    }

    /// The moments that can be read.
    pub fn history(&self) -> Vec<Value> {
        let text = fs::read(self.path.join(HISTORY)).unwrap_or_default();
        text.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice(line).ok()).collect()
    }

    /// Removes the working files. Failure only wastes space.
    pub fn clear_scratch(&self) {
        fs::remove_dir_all(self.scratch()).ok();
    }

    /// Removes the run's own files, and the directory if nothing else is in it.
    pub fn remove(self) {
        self.clear_scratch();
        for name in [STATUS, HISTORY, JOURNAL, MANIFEST, LOCK] {
            fs::remove_file(self.path.join(name)).ok();
        }
        fs::remove_dir(&self.path).ok();
    }

    /// Readers see the old contents or the new, never a part.
    fn replace(&self, name: &str, contents: &[u8], durable: bool) -> Result<(), Error> {
        let (path, draft) = (self.path.join(name), self.path.join(format!(".{name}.new")));
        let write = || {
            let mut file = File::create(&draft)?;
            file.write_all(contents)?;
            if durable {
                file.sync_data()?;
            }
            fs::rename(&draft, &path)
        };
        write().map_err(failed("write", &path)).inspect_err(|_| drop(fs::remove_file(&draft)))
    }
}
