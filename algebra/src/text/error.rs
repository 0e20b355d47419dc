//! What is wrong with an input: the cause, the place, the evidence and the way out.

use std::fmt;

use super::source::{Source, Span};

/// A refused input. It prints as `name:line:column: cause`, with its notes and help on further lines.
#[derive(Clone, Debug)]
pub struct Error(Box<Parts>);

/// Boxed, since every step of a reader returns a `Result`.
#[derive(Clone, Debug)]
struct Parts {
    cause: String,
    source: Option<Source>,
    labels: Vec<(Span, String)>,
    notes: Vec<String>,
    help: Option<String>,
}

impl Error {
    /// An error that has no place.
    pub fn new(cause: impl ToString) -> Error {
        let cause = cause.to_string();
        Error(Box::new(Parts { cause, source: None, labels: Vec::new(), notes: Vec::new(), help: None }))
    }

    /// An error at `span`.
    pub fn at(source: &Source, span: Span, cause: impl ToString) -> Error {
        Error::labelled(source, &[(span, String::new())], cause)
    }

    /// An error at these places, each with a remark.
    pub(super) fn labelled(source: &Source, labels: &[(Span, String)], cause: impl ToString) -> Error {
        let mut error = Error::new(cause);
        error.0.source = Some(source.clone());
        error.0.labels = labels.to_vec();
        error
    }

    /// Adds a piece of evidence.
    pub fn note(mut self, note: impl ToString) -> Error {
        self.0.notes.push(note.to_string());
        self
    }

    /// Sets the way out.
    pub fn help(mut self, help: impl ToString) -> Error {
        self.0.help = Some(help.to_string());
        self
    }

    /// What is wrong, in one line.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// The source and the places in it, each with a remark that may be empty.
    pub fn place(&self) -> Option<(&Source, &[(Span, String)])> {
        self.0.source.as_ref().map(|source| (source, &*self.0.labels))
    }

    /// The evidence.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// The way out, if one is known.
    pub fn advice(&self) -> Option<&str> {
        self.0.help.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Parts { cause, source, labels, notes, help } = &*self.0;
        if let Some((source, start)) = source.as_ref().zip(labels.iter().map(|label| label.0.start).min()) {
            let (line, column) = source.position(start);
            write!(formatter, "{}:{line}:{column}: ", source.name())?;
        }
        formatter.write_str(cause)?;
        let remarks = labels.iter().map(|label| &label.1).filter(|remark| !remark.is_empty());
        remarks.chain(notes).try_for_each(|note| write!(formatter, "\n  = note: {note}"))?;
        help.iter().try_for_each(|help| write!(formatter, "\n  = help: {help}"))
    }
}

impl std::error::Error for Error {}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Error {
        Error::new(error)
    }
}
