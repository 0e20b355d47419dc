//! Errors as the user sees them: the cause, the place, the evidence and the way out.

use std::io::{ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use zariski_algebra::text::{self, Source, Span};
use zariski_dataflows::Error as RunError;
use zariski_dataflows::commands;
use zariski_storage::Error as StorageError;

const RUN_TIME: u8 = 1;
const BAD_INPUT: u8 = 2;
/// The bytes shown on either side of a place in a very long line.
const CONTEXT: usize = 200;

/// A reason to end with a message.
#[derive(Debug)]
pub struct Failure {
    status: u8,
    /// Nothing is printed if this is empty.
    text: String,
}

impl Failure {
    /// The run failed for a reason other than its input.
    pub fn run_time(cause: impl ToString) -> Failure {
        Failure { status: RUN_TIME, text: format!("error: {}", cause.to_string()) }
    }

    /// The input or the usage is wrong.
    pub fn input(cause: impl ToString) -> Failure {
        Failure { status: BAD_INPUT, ..Failure::run_time(cause) }
    }

    /// The input is wrong at these places, each with a remark.
    fn labelled(source: &Source, labels: &[(Span, String)], cause: &str) -> Failure {
        let text = source.text();
        let start = labels.iter().map(|label| label.0.start).min().unwrap_or(0);
        let line_start = text[..start].rfind('\n').map_or(0, |end| end + 1);
        let (line, column) = source.position(start);
        let boundary = |place: usize| (place.min(text.len())..).find(|&i| text.is_char_boundary(i)).unwrap_or(0);
        let from = boundary(line_start.max(start.saturating_sub(CONTEXT)));
        let last = labels.iter().map(|label| label.0.end).max().unwrap_or(0).min(start + 50 * CONTEXT);
        let to = boundary(last + CONTEXT);
        let annotations = labels.iter().map(|(span, remark)| {
            let shown = span.start.min(to) - from..span.end.min(to) - from;
            AnnotationKind::Primary.span(shown).label((!remark.is_empty()).then_some(remark.as_str()))
        });
        // A blank keeps a place at the very end on its own line.
        let excerpt = format!("{} ", &text[from..to]);
        let snippet = Snippet::source(&excerpt).line_start(line).annotations(annotations);
        let rendered = Renderer::plain().render(&[Level::ERROR.primary_title(cause).element(snippet)]);
        let (title, body) = rendered.split_once('\n').unwrap_or((&rendered, ""));
        Failure { status: BAD_INPUT, text: format!("{title}\n --> {}:{line}:{column}\n{body}", source.name()) }
    }

    pub fn note(mut self, note: impl ToString) -> Failure {
        self.text += &format!("\n  = note: {}", note.to_string());
        self
    }

    pub fn help(mut self, help: impl ToString) -> Failure {
        if !self.text.is_empty() {
            self.text += &format!("\n  = help: {}", help.to_string());
        }
        self
    }

    /// The same failure, blamed on what the user asked for.
    pub fn into_bad_input(self) -> Failure {
        Failure { status: BAD_INPUT, ..self }
    }

    /// A reader of our output has gone, which is its right.
    pub fn closed_pipe() -> Failure {
        Failure { status: 0, text: String::new() }
    }

    pub fn is_closed_pipe(&self) -> bool {
        self.status == 0
    }

    pub fn is_bad_input(&self) -> bool {
        self.status == BAD_INPUT
    }

    pub fn report(self) -> ExitCode {
        if !self.text.is_empty() {
            writeln!(std::io::stderr(), "{}", self.text).ok();
        }
        self.status.into()
    }
}

impl From<text::Error> for Failure {
    fn from(error: text::Error) -> Failure {
        let failure = match error.place() {
            Some((source, labels)) => Failure::labelled(source, labels, error.cause()),
            None => Failure::input(error.cause()),
        };
        let failure = error.notes().iter().fold(failure, Failure::note);
        error.advice().into_iter().fold(failure, Failure::help)
    }
}

impl From<commands::Error> for Failure {
    fn from(error: commands::Error) -> Failure {
        match error {
            commands::Error::Input(error) => error.into(),
            commands::Error::Run(error) => error.into(),
            _ => Failure::input(error),
        }
    }
}

impl From<StorageError> for Failure {
    fn from(error: StorageError) -> Failure {
        match &error {
            StorageError::Io { source, path, .. } => match source.kind() {
                ErrorKind::BrokenPipe if path == Path::new("standard output") => Failure::closed_pipe(),
                ErrorKind::BrokenPipe => {
                    Failure::run_time(format!("the reader of {} left before it had all results", path.display()))
                }
                ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                    Failure::run_time(error).help("make room on that disk; no finished work is lost")
                }
                _ => Failure::run_time(error),
            },
            StorageError::Changed(_) => Failure::run_time(error),
            StorageError::Busy(_) => Failure::input(error).help("wait for that process, or give another -o"),
            StorageError::LockedElsewhere { .. } => {
                Failure::input(error).help("wait for that process; if it has ended, remove that file")
            }
            StorageError::InUse(_) => Failure::input(error).help("wait for that process, or give another --run-dir"),
            StorageError::OtherProblem(_) | StorageError::Foreign(_) => {
                Failure::input(error).help("give another --run-dir")
            }
            StorageError::Damaged { .. } => Failure::input(error)
                .help("restore the file, or give the first command again with this --run-dir or another"),
            _ => Failure::input(error),
        }
    }
}

impl From<RunError> for Failure {
    fn from(error: RunError) -> Failure {
        match error {
            RunError::Storage(error @ StorageError::Damaged { .. }) => Failure::run_time(error),
            RunError::Storage(error) => error.into(),
            RunError::Algebra(_) | RunError::NotASymmetry(_) => Failure::input(error),
            _ => Failure::run_time(error),
        }
    }
}

impl From<zariski_algebra::Error> for Failure {
    fn from(error: zariski_algebra::Error) -> Failure {
        Failure::input(error)
    }
}

/// A path that cannot be used is the user's to correct, unlike a disk that is full or failing.
pub fn blame_path(error: StorageError) -> Failure {
    use ErrorKind::*;
    const BAD_PATH: [ErrorKind; 8] = [
        NotFound,
        PermissionDenied,
        AlreadyExists,
        IsADirectory,
        NotADirectory,
        ReadOnlyFilesystem,
        InvalidFilename,
        InvalidInput,
    ];
    match &error {
        StorageError::Io { source, path, .. } if BAD_PATH.contains(&source.kind()) || leads_nowhere(path) => {
            Failure::from(error).into_bad_input()
        }
        StorageError::Io { .. } => Failure::from(error).help("when the disk is in order, give the same command again"),
        _ => error.into(),
    }
}

/// As a cycle of links does, for which there is no stable kind of error.
fn leads_nowhere(path: &Path) -> bool {
    path.ancestors().any(|part| part.is_symlink() && !part.exists())
}

/// Makes a panic in any thread end the process with one message; the journal needs no cleaning up.
pub fn end_on_panic(status: i32) {
    std::panic::set_hook(Box::new(move |panic| {
        // The lock is never released, so a second panic prints nothing.
        let mut errors = std::io::stderr().lock();
        writeln!(errors, "error: internal error: {}", panic.to_string().replace('\n', " ")).ok();
        std::process::exit(status);
    }));
}

#[cfg(test)]
mod tests {
    use zariski_algebra::Random;
    use zariski_algebra::text::Document;

    use super::*;

    #[test]
    fn any_place_in_any_text_is_shown() {
        let long = format!("ring r=7,(x,y),dp; // {}\nideal I={}y; // é", "é".repeat(300), "x*y+".repeat(120));
        let mut random = Random::new(9);
        let mut refused = 0;
        for round in 0..600 {
            let mut text = Vec::from_iter([&*long, "x,y\n7\nx^2*y-3/4*y+1,\n(x-y)^2 // é"][round % 2].chars());
            let place = random.below(text.len());
            match random.below(2) {
                0 => text.truncate(place),
                _ => text[place] = ['é', '\n', '"', ')'][random.below(4)],
            }
            if let Err(error) = String::from_iter(text).parse::<Document>() {
                assert!(Failure::from(error).text.contains("--> input:"));
                refused += 1;
            }
        }
        assert!(refused > 200);
    }
}
