//! The tokens of Singular's language.

use crate::text::error::Error;
use crate::text::source::{Source, Span};

const PAIRS: [&str; 10] = ["..", "**", "==", "!=", "<>", "<=", ">=", "&&", "||", "::"];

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

impl Token<'_> {
    pub fn is_name(&self) -> bool {
        self.kind == Kind::Word && !self.text.starts_with(|c: char| c.is_ascii_digit())
    }
}

/// A cursor with one token of lookahead. A clone remembers the place.
#[derive(Clone)]
pub struct Tokens<'a> {
    pub source: &'a Source,
    /// That of the source, with blanks for what is not input.
    pub text: &'a str,
    pub next: Token<'a>,
    /// Where the last token taken ends.
    pub end: usize,
    limit: usize,
}

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '@' || c == '\''
}

/// A decimal number is one word.
fn word_length(text: &str) -> usize {
    let length = |text: &str| text.find(|c| !is_word(c)).unwrap_or(text.len());
    let (word, rest) = text.split_at(length(text));
    let decimals = rest.strip_prefix('.').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    word.len() + decimals.filter(|_| word.bytes().all(|byte| byte.is_ascii_digit())).map_or(0, |rest| 1 + length(rest))
}

fn string_length(text: &str) -> Option<usize> {
    let mut is_escaped = true;
    let closes = |byte: u8| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    };
    text.bytes().position(closes).map(|place| place + 1)
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a Source, text: &'a str, span: Span) -> Result<Tokens<'a>, Error> {
        let next = Token { kind: Kind::Symbol, text: "", span: span.start..span.start };
        let mut tokens = Tokens { source, text, next, end: span.start, limit: span.end };
        tokens.take()?;
        Ok(tokens)
    }

    pub fn take(&mut self) -> Result<Token<'a>, Error> {
        let limit = self.limit;
        let unclosed = |rest: &str, what| {
            self.error(limit - rest.len()..limit - rest.len() + 1, format!("this {what} is never closed"))
        };
        let mut rest = self.text[self.next.span.end..limit].trim_start();
        while let Some(closer) = [("//", "\n"), ("#!", "\n"), ("/*", "*/")].iter().find(|pair| rest.starts_with(pair.0))
        {
            rest = match rest[2..].split_once(closer.1) {
                Some((_, after)) => after.trim_start(),
                None if closer.1 == "\n" => "",
                None => return Err(unclosed(rest, "comment")),
            };
        }
        let (kind, length) = match rest.chars().next() {
            None => (Kind::End, 0),
            Some('"') => (Kind::Text, string_length(rest).ok_or_else(|| unclosed(rest, "string"))?),
            Some(c) if is_word(c) => (Kind::Word, word_length(rest)),
            Some(_) if PAIRS.iter().any(|pair| rest.starts_with(pair)) => (Kind::Symbol, 2),
            Some(c) => (Kind::Symbol, c.len_utf8()),
        };
        let start = limit - rest.len();
        self.end = self.next.span.end;
        Ok(std::mem::replace(&mut self.next, Token { kind, text: &rest[..length], span: start..start + length }))
    }

    /// The token after the next.
    pub fn second(&self) -> Result<Token<'a>, Error> {
        let mut ahead = self.clone();
        ahead.take().map(|_| ahead.next)
    }

    pub fn start(&self) -> usize {
        self.next.span.start
    }

    /// Takes the next token if it is `text`.
    pub fn accept(&mut self, text: &str) -> Result<bool, Error> {
        if self.next.text == text { self.take().map(|_| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, text: &str) -> Result<(), Error> {
        if self.accept(text)? { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    pub fn name(&mut self) -> Result<Token<'a>, Error> {
        if self.next.is_name() { self.take() } else { Err(self.unexpected("a name")) }
    }

    /// Takes `open`, and all up to the `close` that belongs to it.
    pub fn skip_group(&mut self, open: &str, close: &str) -> Result<Span, Error> {
        let start = self.start();
        self.expect(open)?;
        let mut depth = 1;
        while depth > 0 {
            match self.take()?.text {
                "" => {
                    return Err(self.error(start..start + 1, format!("this `{open}` is not closed when the file ends")));
                }
                text if text == open => depth += 1,
                text if text == close => depth -= 1,
                _ => {}
            }
        }
        Ok(start..self.end)
    }

    pub fn unexpected(&self, wanted: &str) -> Error {
        let found = self.next.text;
        if self.next.kind != Kind::End {
            return self.error(self.next.span.clone(), format!("syntax error: expected {wanted}, found `{found:.40}`"));
        }
        let whole = if self.limit < self.text.len() { "line" } else { "file" };
        self.error(self.end..self.end, format!("syntax error: expected {wanted}, but the {whole} ends"))
    }

    pub fn error(&self, span: Span, cause: impl ToString) -> Error {
        Error::at(self.source, span, cause)
    }
}
