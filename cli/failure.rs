//! Errors as the user sees them: the cause, the place, the evidence and the way out.

use std::io::{ErrorKind, Write};
use std::ops::Range;
use std::path::Path;
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use zariski_dataflows::Error as RunError;
use zariski_storage::Error as StorageError;

use crate::formats::Source;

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

    /// The input is wrong at `span`.
    pub fn at(source: &Source, span: Range<usize>, cause: impl ToString) -> Failure {
        Failure::labelled(source, &[(span, String::new())], cause)
    }

    /// The input is wrong at these places, each with a remark.
    pub fn labelled(source: &Source, labels: &[(Range<usize>, String)], cause: impl ToString) -> Failure {
        let text = source.text.as_str();
        let cause = cause.to_string();
        let start = labels.iter().map(|label| label.0.start).min().unwrap_or(0);
        let line_start = text[..start].rfind('\n').map_or(0, |end| end + 1);
        let line = text[..start].matches('\n').count() + 1;
        let column = text[line_start..start].chars().count() + 1;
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
        let rendered = Renderer::plain().render(&[Level::ERROR.primary_title(&cause).element(snippet)]);
        let (title, body) = rendered.split_once('\n').unwrap_or((&rendered, ""));
        Failure { status: BAD_INPUT, text: format!("{title}\n --> {}:{line}:{column}\n{body}", source.name) }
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

    #[cfg(test)]
    pub fn text(&self) -> &str {
        &self.text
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

/// Makes a panic in any thread end the process with one message; the journal needs no cleaning up.
pub fn end_on_panic(status: i32) {
    std::panic::set_hook(Box::new(move |panic| {
        // The lock is never released, so a second panic prints nothing.
        let mut errors = std::io::stderr().lock();
        writeln!(errors, "error: internal error: {}", panic.to_string().replace('\n', " ")).ok();
        std::process::exit(status);
    }));
}
