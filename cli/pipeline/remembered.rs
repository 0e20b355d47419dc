//! The paths that a run remembers, when its directory has been moved or copied.
//!
//! Paths are stored as absolute, together with the place of the run directory at that time. If the run is found
//! elsewhere, they are taken to have moved with it. A copy never writes to the files of its original.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use zariski_storage::RunDirectory;

use super::destination::is_same_file;
use crate::failure::Failure;

/// The keys of the settings for the place of the run, the result file, and all files that the run writes.
const HOME: &str = "run_directory";
const OUTPUT: &str = "output";
const PATHS: [&str; 2] = [OUTPUT, "save_orbit_cones"];
/// The keys that decide what the result file holds.
const CONTENTS: [&str; 5] = ["variables", "facets", "rays", "walls", "expand"];

/// Where a run lives if no directory is given.
pub fn default_directory(hash: &str) -> Option<PathBuf> {
    dirs::state_dir().or_else(dirs::data_local_dir).map(|state| state.join("zariski/runs").join(hash))
}

/// `path` without links or `..` in the directories that exist.
fn resolved(path: &Path) -> PathBuf {
    let real = |base: &Path| Some(base.canonicalize().ok()?.join(path.strip_prefix(base).ok()?));
    path.ancestors().skip(1).find_map(real).unwrap_or_else(|| path.to_owned())
}

fn holds_run(path: &Path, run: &RunDirectory) -> bool {
    RunDirectory::inspect(path).is_ok_and(|other| other.manifest().hash == run.manifest().hash)
}

/// Where `run`, which is now `here`, was when it remembered `file`. Manifests may lack that: then it is looked for
/// around the file, under the last parts of its present name.
fn home(run: &RunDirectory, here: &Path, file: &Path) -> Option<PathBuf> {
    if let Some(home) = run.manifest().settings[HOME].as_str() {
        return Some(Path::new(home).canonicalize().unwrap_or_else(|_| home.into()));
    }
    let endings = || here.ancestors().skip(1).filter_map(|base| here.strip_prefix(base).ok());
    let mut places = file.ancestors().skip(1).flat_map(|base| endings().map(move |ending| base.join(ending)));
    places.find(|place| holds_run(place, run))?.canonicalize().ok()
}

/// What a remembered `path` means now. There is nothing if it could only mean a file that is not this run's.
fn relocate(run: &RunDirectory, path: &Path) -> Option<PathBuf> {
    // Descriptors mean something else in each process.
    if ["/dev/fd", "/proc"].iter().any(|table| path.starts_with(table)) && !path.ends_with("fd/1") {
        return None;
    }
    let here = run.path().canonicalize().ok()?;
    let file = resolved(path);
    let is_device = path == Path::new("/dev/stdout") || path.metadata().is_ok_and(|m| !m.is_file() && !m.is_dir());
    let Some(home) = home(run, &here, &file).filter(|home| *home != here && !is_device) else {
        return Some(path.to_owned());
    };
    let (steps, common) = home.ancestors().enumerate().find(|(_, base)| file.starts_with(base))?;
    // A folder that was moved or copied keeps the names below it.
    let moved =
        here.ancestors().nth(steps).filter(|base| here.strip_prefix(base).ok() == home.strip_prefix(common).ok());
    let moved = moved.and_then(|base| Some(base.join(file.strip_prefix(common).ok()?)));
    let is_copy = holds_run(&home, run);
    match moved.filter(|moved| moved.parent().is_some_and(Path::is_dir)) {
        Some(moved) if moved != file && !is_same_file(&moved, &file) && (is_copy || !file.exists()) => Some(moved),
        _ => (!is_copy).then(|| path.to_owned()),
    }
}

fn path_of<'a>(settings: &'a Value, key: &str) -> Option<&'a Path> {
    settings[key].as_str().map(Path::new)
}

/// The settings with which `run` goes on where it is now. `output` is the result file that was given instead, if any.
pub fn recall(run: &RunDirectory, output: Option<&Path>) -> Result<Value, Failure> {
    let stored = &run.manifest().settings;
    let mut settings = stored.clone();
    for key in PATHS {
        let Some(path) = path_of(stored, key) else { continue };
        let relocated = relocate(run, path);
        if key == OUTPUT && relocated.is_none() && output.is_none() {
            let cause = format!("this run was writing to {}, which is not its own any more", path.display());
            return Err(Failure::input(cause)
                .note("the run directory is a copy, or that was a descriptor of another process")
                .help("name a file with -o"));
        }
        settings[key] = json!(relocated.as_deref().and_then(Path::to_str));
    }
    // A directory that the user has put elsewhere is not ours to remove.
    let default = default_directory(&run.manifest().hash).and_then(|path| path.canonicalize().ok());
    if stored["temporary"] == true && default != run.path().canonicalize().ok() {
        settings["temporary"] = false.into();
    }
    Ok(settings)
}

/// Whether the result file in `settings` is the one that `run` has been writing, with the same contents.
pub fn continues_results(run: &RunDirectory, settings: &Value) -> bool {
    let stored = &run.manifest().settings;
    let earlier = path_of(stored, OUTPUT).and_then(|path| relocate(run, path));
    let is_same = earlier.zip(path_of(settings, OUTPUT)).is_some_and(|(old, new)| is_same_file(&old, new));
    !run.is_new() && is_same && CONTENTS.iter().all(|key| stored[key] == settings[key])
}

/// Stores `settings` with the present place of the run, and says which paths have moved with it.
pub fn remember(run: &mut RunDirectory, mut settings: Value) -> Result<(), Failure> {
    for key in PATHS.into_iter().filter(|_| !run.is_new()) {
        let Some(old) = path_of(&run.manifest().settings, key) else { continue };
        match (relocate(run, old), path_of(&settings, key)) {
            (Some(moved), Some(new)) if moved == new && moved != old => {
                tracing::warn!(
                    "the run was moved or copied, and writes {} in place of {}",
                    new.display(),
                    old.display()
                );
            }
            (None, None) => tracing::warn!("this run no longer writes {}, which is not its own", old.display()),
            _ => {}
        }
    }
    if PATHS.iter().any(|key| settings[key].is_string()) {
        settings[HOME] = json!(run.path().canonicalize().ok().as_deref().and_then(Path::to_str));
    }
    Ok(run.set_settings(settings)?)
}
