//! The directory of a run: its manifest, its lock, and the names of its other files.

use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::{Deserialize, Serialize};
use serde_json::Value;
use xxhash_rust::xxh3::{xxh3_64, xxh3_128};

use crate::disk::{self, File};
use crate::error::{damaged, failed};
use crate::format::FORMAT;
use crate::lock::{self, Lock};
use crate::{Error, Journal};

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
    lock: Option<(File, Lock)>,
    /// Whether claiming began the run, and whether it also made the directory.
    is_new: bool,
    made_directory: bool,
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

fn seed(manifest: &Manifest) -> u64 {
    xxh3_64(manifest.hash.as_bytes())
}

/// A journal's checksums are seeded by its problem, so one valid block shows whose it is.
fn has_journal_of(directory: &Path, manifest: &Manifest) -> bool {
    let path = directory.join(JOURNAL);
    path.is_file() && Journal::read(&path, seed(manifest)).is_ok_and(|journal| journal.size() > 0)
}

impl RunDirectory {
    /// Locks `path` for the run of `manifest`, which is new or goes on there.
    pub fn claim(path: &Path, manifest: Manifest) -> Result<RunDirectory, Error> {
        let settings = manifest.settings.clone();
        let mut directory = RunDirectory::lock(path, manifest)?;
        directory.set_settings(settings)?;
        Ok(directory)
    }

    /// Like [`RunDirectory::claim`], but a run that goes on keeps its settings until [`RunDirectory::set_settings`].
    pub fn lock(path: &Path, manifest: Manifest) -> Result<RunDirectory, Error> {
        let made_directory = !path.exists();
        disk::create_directories(path)?;
        let lock = lock::acquire(|| File::create(&path.join(LOCK)))?.ok_or_else(|| Error::InUse(path.to_owned()))?;
        let mut directory =
            RunDirectory { path: path.to_owned(), manifest, lock: Some(lock), is_new: false, made_directory };
        match read_manifest(path) {
            Ok(stored) if stored.hash != directory.manifest.hash => return Err(Error::OtherProblem(path.to_owned())),
            Ok(stored) => directory.manifest = stored,
            Err(error @ (Error::NotARun(_) | Error::Damaged { .. })) if has_journal_of(path, &directory.manifest) => {
                directory.restore_manifest(&error)?;
            }
            Err(Error::NotARun(_)) => {
                let mut names = [JOURNAL, STATUS, HISTORY, SCRATCH].map(|name| path.join(name)).into_iter();
                if let Some(taken) = names.find(|name| name.symlink_metadata().is_ok()) {
                    return Err(Error::Foreign(taken));
                }
                directory.is_new = true;
                directory.write_manifest()?;
                // Whoever made the directory may not have synced it.
                disk::sync_name(&path.canonicalize().map_err(failed("read", path))?)?;
            }
            Err(error) => return Err(error),
        }
        directory.clear_scratch();
        Ok(directory)
    }

    fn restore_manifest(&self, error: &Error) -> Result<(), Error> {
        let mut report = format!("{error}; the manifest is written again, since the journal is that of this problem");
        if let Error::Damaged { path, .. } = error {
            let file = File::create(path)?;
            report += &format!("; the old one is in {}", disk::set_aside(&file, 0, file.size()?)?.display());
        }
        self.write_manifest().inspect(|()| tracing::warn!("{report}"))
    }

    fn write_manifest(&self) -> Result<(), Error> {
        self.replace(MANIFEST, &serde_json::to_vec_pretty(&self.manifest).expect("a manifest is JSON"), true)
    }

    /// Stores other settings for a claimed run.
    pub fn set_settings(&mut self, settings: Value) -> Result<(), Error> {
        if self.manifest.settings == settings {
            return Ok(());
        }
        self.manifest.settings = settings;
        self.write_manifest()
    }

    /// Opens an existing run to look at it, even while another process works on it.
    pub fn inspect(path: &Path) -> Result<RunDirectory, Error> {
        let manifest = read_manifest(path)?;
        Ok(RunDirectory { path: path.to_owned(), manifest, lock: None, is_new: false, made_directory: false })
    }

    /// Whether the run began when it was claimed.
    pub fn is_new(&self) -> bool {
        self.is_new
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

    /// The journal; it can be appended to if the run is claimed. Then it is also cut at its first bad block, and more
    /// than a torn tail is set aside.
    pub fn journal(&self) -> Result<Journal, Error> {
        if self.lock.is_some() {
            Journal::open(&self.path.join(JOURNAL), seed(&self.manifest), None)
        } else {
            self.read_journal()
        }
    }

    /// The valid prefix of the journal, which is not changed.
    pub fn read_journal(&self) -> Result<Journal, Error> {
        let path = self.path.join(JOURNAL);
        let exists = path.try_exists().map_err(failed("read", &path))?;
        Journal::read(if exists { &path } else { Path::new("/dev/null") }, seed(&self.manifest))
    }

    /// Like [`RunDirectory::journal`], but a flipped bit is corrected, and good blocks after other damage are kept
    /// where that is sound. The values of the stage `answer` always are.
    ///
    /// The writer promises that the names of its marks begin with `jsonl`, and that whatever follows any other value
    /// does not depend on the order of the finished tasks before that value.
    pub fn recover_journal(&self, answer: &str) -> Result<Journal, Error> {
        if self.lock.is_none() {
            return self.read_journal();
        }
        Journal::open(&self.path.join(JOURNAL), seed(&self.manifest), Some(answer))
    }

    /// Whether some process has claimed the run.
    pub fn is_alive(&self) -> bool {
        lock::is_held(&self.path.join(LOCK))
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
        let file = File::create(&self.path.join(HISTORY))?;
        // The line break comes first, so that a torn line spoils no other.
        file.write_at(format!("\n{moment}").as_bytes(), file.size()?)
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
        self.remove_files(true);
    }

    /// After an error: removes a run that began when it was claimed and has finished no task, and tells whether it did.
    /// The directory stays if it was there before.
    pub fn discard(self) -> bool {
        let is_empty = |journal: Journal| journal.stages().all(|stage| stage.1.finished == 0);
        let holds_nothing = self.is_new && self.read_journal().is_ok_and(is_empty);
        if holds_nothing {
            let made_directory = self.made_directory;
            self.remove_files(made_directory);
        }
        holds_nothing
    }

    fn remove_files(mut self, with_directory: bool) {
        self.clear_scratch();
        let mut remove = || {
            for name in [STATUS, HISTORY, JOURNAL] {
                disk::remove(&disk::sibling(&self.path.join(name), ".", ".new"))?;
                disk::remove(&self.path.join(name))?;
            }
            // Without the manifest, anything that came back after a power cut would look like someone else's file.
            disk::sync_name(&self.path.join(MANIFEST))?;
            disk::remove(&self.path.join(MANIFEST))?;
            disk::remove(&self.path.join(LOCK))?;
            self.lock = None;
            let is_empty = self.path.read_dir().is_ok_and(|mut entries| entries.next().is_none());
            if with_directory && is_empty && !self.path.is_symlink() { disk::remove(&self.path) } else { Ok(()) }
        };
        if let Err(error) = remove() {
            tracing::warn!("{error}; the run is no longer needed");
        }
    }

    fn replace(&self, name: &str, contents: &[u8], durable: bool) -> Result<(), Error> {
        let path = self.path.join(name);
        disk::replace(&path, &disk::sibling(&path, ".", ".new"), durable, |file| file.write_at(contents, 0))
    }
}
