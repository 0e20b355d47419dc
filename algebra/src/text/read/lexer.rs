//! The tokens of Singular's language.

use crate::text::error::Error;
use crate::text::source::{Source, Span};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Letters, digits and underscores: a name, a number, or a monomial such as `3x2y`.
    Word,
    Text,
    Symbol,
    End,
}

#[derive(Clone)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
}

/// A cursor with one token of lookahead.
pub struct Lexer<'a> {
    pub source: &'a Source,
    pub next: Token<'a>,
    /// Where the last token taken ends.
    pub end: usize,
    limit: usize,
    /// What begins a comment to the end of the line, besides `//`; two bytes long.
    comment: &'static str,
}

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '@' || c == '\''
}

/// Macaulay2's `x_(1,2)` is one word.
fn word_length(text: &str) -> usize {
    let (word, rest) = text.split_at(text.find(|c| !is_word(c)).unwrap_or(text.len()));
    let indices = rest.strip_prefix('(').filter(|_| word.ends_with('_'));
    let after = indices
        .and_then(|indices| indices.trim_start_matches(|c| matches!(c, '0'..='9' | ',' | '-')).strip_prefix(')'));
    text.len() - after.unwrap_or(rest).len()
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Source) -> Result<Lexer<'a>, Error> {
        Lexer::with_comments(source, "#!")
    }

    pub fn with_comments(source: &'a Source, comment: &'static str) -> Result<Lexer<'a>, Error> {
        Lexer::within(source, 0..source.text().len(), comment)
    }

    pub fn within(source: &'a Source, span: Span, comment: &'static str) -> Result<Lexer<'a>, Error> {
        let next = Token { kind: Kind::Symbol, text: "", span: span.start..span.start };
        let mut lexer = Lexer { source, next, end: span.start, limit: span.end, comment };
        lexer.take()?;
        Ok(lexer)
    }

    pub fn take(&mut self) -> Result<Token<'a>, Error> {
        self.end = self.next.span.end;
        let source = self.source;
        let unclosed =
            |rest: &str, what| Error::at(source, source.span_of(&rest[..1]), format!("this {what} is never closed"));
        let mut rest = source.text()[self.end..self.limit].trim_start();
        while let Some(closer) =
            [("//", "\n"), (self.comment, "\n"), ("/*", "*/")].iter().find(|pair| rest.starts_with(pair.0))
        {
            rest = match rest[2..].split_once(closer.1) {
                Some((_, after)) => after.trim_start(),
                None if closer.1 == "\n" => &rest[rest.len()..],
                None => return Err(unclosed(rest, "comment")),
            };
        }
        let (kind, length) = match rest.chars().next() {
            None => (Kind::End, 0),
            Some('"') => (Kind::Text, rest[1..].find('"').ok_or_else(|| unclosed(rest, "string"))? + 2),
            Some(c) if is_word(c) => (Kind::Word, word_length(rest)),
            Some(_) if rest.starts_with("..") || rest.starts_with("**") => (Kind::Symbol, 2),
            Some(c) => (Kind::Symbol, c.len_utf8()),
        };
        let token = Token { kind, text: &rest[..length], span: source.span_of(&rest[..length]) };
        Ok(std::mem::replace(&mut self.next, token))
    }

    /// Ends the next token after so many bytes.
    pub fn shorten(&mut self, length: usize) {
        self.next.text = &self.next.text[..length];
        self.next.span.end = self.next.span.start + length;
    }

    /// Takes the next token if it is `text`.
    pub fn accept(&mut self, text: &str) -> Result<bool, Error> {
        if self.next.text == text { self.take().map(|_| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, text: &str) -> Result<(), Error> {
        if self.accept(text)? { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    /// Takes a word that does not begin with a digit.
    pub fn name(&mut self) -> Result<Token<'a>, Error> {
        let is_name = self.next.kind == Kind::Word && !self.next.text.starts_with(|c: char| c.is_ascii_digit());
        if is_name { self.take() } else { Err(self.unexpected("a name")) }
    }

    pub fn unexpected(&self, wanted: &str) -> Error {
        match self.next.kind {
            Kind::End => {
                let whole = if self.limit < self.source.text().len() { "line" } else { "file" };
                self.error(self.end..self.end, format!("syntax error: expected {wanted}, but the {whole} ends"))
            }
            _ => self.error(
                self.next.span.clone(),
                format!("syntax error: expected {wanted}, found `{:.40}`", self.next.text),
            ),
        }
    }

    pub fn error(&self, span: Span, cause: impl ToString) -> Error {
        Error::at(self.source, span, cause)
    }
}
