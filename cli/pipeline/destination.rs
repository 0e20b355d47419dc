//! The files that results may go to.

use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use zariski_storage::{Journal, ResultFile, RunDirectory};

use crate::failure::{Failure, blame_path};
use crate::terminal::{how_to_resume, quoted};

/// Whether both paths lead to one regular file.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    let identity = |path: &Path| path.metadata().ok().filter(|m| m.is_file()).map(|m| (m.dev(), m.ino()));
    identity(a).is_some_and(|a| identity(b) == Some(a))
}

/// Refuses to write to a file that is also read.
pub fn refuse_overwriting(target: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    let is_target =
        |input: &PathBuf| is_same_file(target, if input == Path::new("-") { Path::new("/dev/stdin") } else { input });
    match inputs.iter().any(is_target) {
        true => Err(Failure::input(format!("{} is an input of this run and would be overwritten", target.display()))),
        false => Ok(()),
    }
}

/// Refuses a file name that asks for a format that we do not write.
pub fn check_format(output: &Path, formats: &[&str]) -> Result<(), Failure> {
    if output == Path::new("-") {
        return Err(
            Failure::input("standard output is for the summary").help("`zariski export DIR` prints the results there")
        );
    }
    match output.extension() {
        Some(extension) if !formats.iter().any(|known| extension.eq_ignore_ascii_case(known)) => {
            Err(Failure::input(format!("{} has no known format for these results", output.display()))
                .help(format!("use the extension .{}", formats.join(" or ."))))
        }
        _ => Ok(()),
    }
}

/// The extension of `path` in lower case, or else the first of the `formats`.
pub fn format_of(path: Option<&Path>, formats: &[&str]) -> String {
    path.and_then(Path::extension).map_or(formats[0].into(), |extension| extension.to_string_lossy().to_lowercase())
}

/// Whether `path` is part of the state of this run, or of any other.
pub fn belongs_to_a_run(path: &Path, directory: &RunDirectory) -> bool {
    let real = path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_default();
    let other = real.parent().and_then(|parent| RunDirectory::inspect(parent).ok());
    directory.owns(path) || other.is_some_and(|other| other.owns(path))
}

/// Opens a result file without changing it yet.
pub fn open_results(path: &Path, directory: &RunDirectory) -> Result<ResultFile, Failure> {
    let place = path.display();
    if belongs_to_a_run(path, directory) {
        return Err(Failure::input(format!("{place} belongs to a run directory and would be overwritten")));
    }
    let file = ResultFile::open(path).map_err(blame_path)?;
    for (stream, name) in [("/dev/stdout", "standard output"), ("/dev/stderr", "standard error")] {
        if file.is_regular() && is_same_file(path, Path::new(stream)) {
            return Err(Failure::input(format!("{name} goes to {place} too, and would spoil the results"))
                .help("leave out either -o or the redirection"));
        }
    }
    Ok(file)
}

/// Opens the file of an export, or else standard output.
pub fn open_export(path: Option<&Path>, directory: &RunDirectory, is_damaged: bool) -> Result<ResultFile, Failure> {
    let mut file = path.map_or_else(|| Ok(ResultFile::standard_output()?), |path| open_results(path, directory))?;
    // The file may have results that the journal has lost.
    if is_damaged {
        file.guard();
    }
    Ok(file)
}

/// Whether a journal that is only read has lost a part, which is then said. That of a live run only seems to have.
pub fn notice_damage(directory: &RunDirectory, journal: &Journal) -> Result<bool, Failure> {
    let is_damaged = journal.discarded() > 0 && !directory.is_alive() && journal.is_damaged()?;
    if is_damaged {
        tracing::warn!(
            "the journal in {} is damaged at byte {}, and what follows is not counted; it is mended when the run goes \
             on; {}",
            quoted(directory.path()),
            journal.size(),
            how_to_resume(directory)
        );
    }
    Ok(is_damaged)
}
