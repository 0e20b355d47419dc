//! The text of an input, and places in it.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// A range of bytes in the [text](Source::text) of a source.
pub type Span = Range<usize>;

/// A text with a name for messages. Clones share the text.
#[derive(Clone)]
pub struct Source {
    name: Arc<str>,
    text: Arc<String>,
}

fn plain(c: char) -> Option<char> {
    match c {
        '\r' | '\u{2028}' => Some('\n'),
        '\u{2212}' | '\u{2010}'..='\u{2013}' => Some('-'),
        '\u{feff}' | '\u{200b}' => None,
        _ if c.is_whitespace() && !c.is_ascii() => Some(' '),
        _ => Some(c),
    }
}

impl Source {
    /// A source with this name, such as that of its file.
    pub fn new(name: &str, text: impl Into<String>) -> Source {
        let mut text = text.into();
        if !text.is_ascii() || text.contains('\r') {
            text = text.replace("\r\n", "\n").chars().filter_map(plain).collect();
        }
        Source { name: name.into(), text: Arc::new(text) }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// With `\n` for every line ending, and ASCII for the typographic minus and blanks.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The lines that are not blank, trimmed, with their places.
    pub fn lines(&self) -> impl Iterator<Item = (Span, &str)> {
        self.text.lines().map(str::trim).filter(|line| !line.is_empty()).map(|line| (self.span_of(line), line))
    }

    /// The line and the column of the byte at `offset`, both from one.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let before = self.text.get(..offset).unwrap_or(&self.text);
        let line = before.rsplit('\n').next().unwrap_or_default();
        (before.matches('\n').count() + 1, line.chars().count() + 1)
    }

    /// The place just after the last character that is no blank.
    pub(super) fn end(&self) -> Span {
        self.text.trim_end().len()..self.text.trim_end().len()
    }

    /// The place of a slice of the text.
    pub(super) fn span_of(&self, part: &str) -> Span {
        let start = part.as_ptr() as usize - self.text.as_ptr() as usize;
        start..start + part.len()
    }
}

/// Without the text, which may have gigabytes.
impl fmt::Debug for Source {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Source").field("name", &self.name).finish_non_exhaustive()
    }
}
