//! A file system that knows what has been synced, and so what a power cut may leave.
//!
//! It promises no more than POSIX. Syncing a file keeps its contents, and syncing a directory its names. Any other change
//! may be lost whatever becomes of later ones, and a write may arrive in part.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Component, Path, PathBuf};

use serde::Deserialize;
use zariski_algebra::Random;

/// A line of the trace that storage writes.
#[derive(Deserialize)]
pub struct Operation {
    pub operation: Action,
    pub path: PathBuf,
    pub failed: bool,
    #[serde(default)]
    to: PathBuf,
    #[serde(default)]
    offset: usize,
    #[serde(default)]
    length: usize,
    #[serde(default)]
    bytes: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Action {
    Create,
    CreateDirectory,
    Write,
    Truncate,
    Sync,
    SyncDirectory,
    Rename,
    Remove,
}

/// What becomes of the changes that were not synced.
#[derive(Clone, Copy, Debug)]
pub enum Unsynced {
    Lost,
    /// As when only the process dies.
    Kept,
    /// Each is lost, torn or kept, as drawn from this seed.
    Mixed(u64),
}

/// The contents of all files below a folder, by relative path. A directory has none.
#[derive(Clone, Default, PartialEq)]
pub struct Image(pub BTreeMap<PathBuf, Option<Vec<u8>>>);

/// Standard output, standard error and the trace belong to the test.
fn is_captured(name: &Path) -> bool {
    [".stdout", ".stderr", ".trace"].iter().any(|prefix| name.to_string_lossy().starts_with(prefix))
}

impl Image {
    pub fn read(root: &Path) -> Image {
        let mut image = Image::default();
        let mut directories = vec![PathBuf::new()];
        while let Some(directory) = directories.pop() {
            for entry in root.join(&directory).read_dir().unwrap() {
                let name = directory.join(entry.unwrap().file_name());
                if root.join(&name).is_dir() {
                    image.0.insert(name.clone(), None);
                    directories.push(name);
                } else if !is_captured(&name) {
                    image.0.insert(name.clone(), Some(fs::read(root.join(name)).unwrap()));
                }
            }
        }
        image
    }

    /// Replaces all that `root` holds.
    pub fn restore(&self, root: &Path) {
        for entry in root.read_dir().unwrap() {
            let path = entry.unwrap().path();
            if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) }.unwrap();
        }
        for (name, contents) in &self.0 {
            match contents {
                Some(contents) => fs::write(root.join(name), contents).unwrap(),
                None => fs::create_dir(root.join(name)).unwrap(),
            }
        }
    }
}

enum Change {
    Write(usize, Vec<u8>),
    Truncate(usize),
    /// Names that lead to other inodes, or to none, all at once.
    Link(Vec<(PathBuf, Option<usize>)>),
}

/// A file or a directory, as the list of all its changes.
#[derive(Default)]
struct Inode {
    is_directory: bool,
    changes: Vec<Change>,
    /// So many of the changes are durable.
    synced: usize,
}

impl Inode {
    /// Its bytes and its entries. `fate` tells how many of the bytes of an unsynced change arrive; a name counts as one.
    fn state(&self, mut fate: impl FnMut(usize) -> usize) -> (Vec<u8>, BTreeMap<PathBuf, Option<usize>>) {
        let mut contents = Vec::new();
        let mut entries = BTreeMap::new();
        for (place, change) in self.changes.iter().enumerate() {
            let size = if let Change::Write(_, bytes) = change { bytes.len() } else { 1 };
            let arrived = if place < self.synced { size } else { fate(size) };
            match change {
                _ if arrived == 0 => {}
                Change::Write(offset, bytes) => {
                    contents.resize(contents.len().max(offset + arrived), 0);
                    contents[*offset..][..arrived].copy_from_slice(&bytes[..arrived]);
                }
                Change::Truncate(length) => contents.resize(*length, 0),
                Change::Link(links) => entries.extend(links.iter().cloned()),
            }
        }
        (contents, entries)
    }
}

pub struct FileSystem {
    root: PathBuf,
    /// The first is the root's.
    inodes: Vec<Inode>,
}

impl FileSystem {
    /// The folder `root` with `image` in it, all durable.
    pub fn new(root: &Path, image: &Image) -> FileSystem {
        let inodes = vec![Inode { is_directory: true, ..Inode::default() }];
        let mut system = FileSystem { root: root.to_owned(), inodes };
        for (name, contents) in &image.0 {
            system.create(name, contents.is_none());
            if let Some(contents) = contents {
                system.inode(name).changes.push(Change::Write(0, contents.clone()));
            }
        }
        system.inodes.iter_mut().for_each(|inode| inode.synced = inode.changes.len());
        system
    }

    fn find(&self, path: &Path) -> Option<usize> {
        let real_root = self.root.canonicalize().unwrap();
        let relative = path.strip_prefix(&self.root).or(path.strip_prefix(real_root)).unwrap_or(path);
        let mut names = relative.components().filter(|name| *name != Component::CurDir);
        names.try_fold(0, |directory, name| *self.inodes[directory].state(|size| size).1.get(Path::new(&name))?)
    }

    fn inode(&mut self, path: &Path) -> &mut Inode {
        let number = self.find(path).unwrap_or_else(|| panic!("{path:?} was made behind the back of storage"));
        &mut self.inodes[number]
    }

    fn link(&mut self, links: &[(&Path, Option<usize>)]) {
        let directory = links[0].0.parent();
        assert!(links.iter().all(|link| link.0.parent() == directory), "a rename between directories is not atomic");
        let names = links.iter().map(|(path, inode)| (path.file_name().unwrap().into(), *inode));
        self.inode(directory.unwrap()).changes.push(Change::Link(names.collect()));
    }

    fn create(&mut self, path: &Path, is_directory: bool) {
        if self.find(path).is_none() {
            self.link(&[(path, Some(self.inodes.len()))]);
            self.inodes.push(Inode { is_directory, ..Inode::default() });
        }
    }

    pub fn apply(&mut self, operation: &Operation) {
        let Operation { path, to, offset, length, bytes, failed, .. } = operation;
        match operation.operation {
            Action::Write => {
                let written = if *failed { bytes.len() / 2 } else { bytes.len() };
                self.inode(path).changes.push(Change::Write(*offset, bytes[..written].to_vec()));
            }
            _ if *failed || path == Path::new("standard output") => {}
            Action::Create => self.create(path, false),
            Action::CreateDirectory => self.create(path, true),
            Action::Truncate => self.inode(path).changes.push(Change::Truncate(*length)),
            Action::Sync | Action::SyncDirectory => {
                let inode = self.inode(path);
                inode.synced = inode.changes.len();
            }
            Action::Rename => self.link(&[(path, None), (to, self.find(path))]),
            Action::Remove => self.link(&[(path, None)]),
        }
    }

    /// What is on the disk if the power fails now.
    pub fn image(&self, unsynced: Unsynced) -> Image {
        let mut random = Random::new(if let Unsynced::Mixed(seed) = unsynced { seed } else { 0 });
        let mut fate = |size: usize| match unsynced {
            Unsynced::Lost => 0,
            Unsynced::Kept => size,
            Unsynced::Mixed(_) => [0, random.below(size + 1), size, size, size][random.below(5)],
        };
        let mut image = Image::default();
        let mut open = vec![(PathBuf::new(), 0)];
        while let Some((path, number)) = open.pop() {
            let (contents, entries) = self.inodes[number].state(&mut fate);
            open.extend(entries.into_iter().filter_map(|(name, inode)| Some((path.join(name), inode?))));
            if number > 0 {
                image.0.insert(path, (!self.inodes[number].is_directory).then_some(contents));
            }
        }
        image
    }
}
