//! The tokens of Macaulay2's language.

use crate::text::error::Error;
use crate::text::source::{Source, Span};

/// The operators of several characters, the longest first.
const OPERATORS: [&str; 30] = [
    "<==>", "===>", "===", "=!=", "==>", "<==", "..<", "^**", "(*)", "..", "**", "==", "!=", "<=", ">=", "=>", "->",
    ":=", "<-", "++", "||", "//", "\\\\", "<<", ">>", "@@", "#?", ".?", "^*", "_*",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Name,
    Number,
    Text,
    Symbol,
    End,
}

#[derive(Clone)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
    pub begins_line: bool,
}

/// A cursor with one token of lookahead.
pub struct Tokens<'a> {
    pub source: &'a Source,
    pub next: Token<'a>,
    /// Where the last token taken ends.
    pub end: usize,
    limit: usize,
}

fn number_length(text: &str) -> usize {
    let digits = |text: &str| text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len());
    let whole = digits(text);
    whole + text[whole..].strip_prefix('.').filter(|rest| !rest.starts_with('.')).map_or(0, |rest| 1 + digits(rest))
}

fn string_length(text: &str) -> Option<usize> {
    if let Some(rest) = text.strip_prefix("///") {
        return rest.find("///").map(|length| length + 6);
    }
    let mut is_escaped = true;
    let closes = |byte: u8| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    };
    text.bytes().position(closes).map(|place| place + 1)
}

impl<'a> Tokens<'a> {
    /// Nothing is read until the first [`Tokens::take`].
    pub fn new(source: &'a Source, span: Span) -> Tokens<'a> {
        let next = Token { kind: Kind::Symbol, text: "", span: span.start..span.start, begins_line: true };
        Tokens { source, next, end: span.start, limit: span.end }
    }

    /// Takes the next token. What cannot be read becomes a symbol, which no grammar accepts.
    pub fn take(&mut self) -> Token<'a> {
        let mut rest = &self.source.text()[self.next.span.end..self.limit];
        let mut begins_line = self.next.text.is_empty();
        loop {
            let trimmed = rest.trim_start();
            begins_line |= rest[..rest.len() - trimmed.len()].contains('\n');
            rest = trimmed;
            // No statement begins with `//`, so it is a comment there.
            let is_remark = begins_line && rest.starts_with("//") && !rest.starts_with("///");
            if rest.starts_with("--") || rest.starts_with("#!") || is_remark {
                rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
            } else if let Some((_, after)) =
                [("-*", "*-"), ("/*", "*/")].iter().find_map(|pair| rest.strip_prefix(pair.0)?.split_once(pair.1))
            {
                rest = after;
            } else {
                break;
            }
        }
        let is_name = |c: char| c.is_alphanumeric() || c == '\'' || c == '$';
        let (kind, length) = match rest.chars().next() {
            None => (Kind::End, 0),
            Some(c) if c.is_ascii_digit() => (Kind::Number, number_length(rest)),
            Some(c) if c.is_alphabetic() => (Kind::Name, rest.find(|c| !is_name(c)).unwrap_or(rest.len())),
            Some(c) if c == '"' || rest.starts_with("///") => {
                string_length(rest).map_or((Kind::Symbol, rest.len()), |length| (Kind::Text, length))
            }
            Some(_) if rest.starts_with("-*") || rest.starts_with("/*") => (Kind::Symbol, rest.len()),
            Some(c) => (
                Kind::Symbol,
                OPERATORS.iter().find(|known| rest.starts_with(**known)).map_or(c.len_utf8(), |known| known.len()),
            ),
        };
        let start = self.limit - rest.len();
        self.end = self.next.span.end;
        std::mem::replace(
            &mut self.next,
            Token { kind, text: &rest[..length], span: start..start + length, begins_line },
        )
    }

    /// Takes the next token if it is `text`.
    pub fn accept(&mut self, text: &str) -> bool {
        let is_there = self.next.text == text;
        if is_there {
            self.take();
        }
        is_there
    }

    pub fn expect(&mut self, text: &str) -> Result<(), Error> {
        if self.accept(text) { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    pub fn unexpected(&self, wanted: &str) -> Error {
        let Token { kind, text, span, .. } = &self.next;
        let first = span.start..span.start + 1;
        match kind {
            Kind::End => self.error(self.end..self.end, format!("syntax error: expected {wanted}, but the input ends")),
            Kind::Symbol if text.starts_with('"') || text.starts_with("///") => {
                self.error(first, "this string is never closed")
            }
            Kind::Symbol if text.starts_with("-*") || text.starts_with("/*") => {
                self.error(first, "this comment is never closed")
            }
            _ => self.error(span.clone(), format!("syntax error: expected {wanted}, found `{text:.40}`")),
        }
    }

    pub fn error(&self, span: Span, cause: impl ToString) -> Error {
        Error::at(self.source, span, cause)
    }
}
