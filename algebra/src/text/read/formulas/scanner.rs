//! The tokens of formulas.

use crate::text::error::Error;
use crate::text::source::{Source, Span};

/// The notation of a text, as far as it changes what a token means.
#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Msolve,
    Gfan,
    /// SymPy and Sage.
    Python,
    /// OSCAR.
    Julia,
    Maple,
    Magma,
    Mathematica,
    Unknown,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Number,
    Name,
    /// With its quotes.
    Text,
    Symbol,
    End,
}

#[derive(Clone)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
    /// Whether a blank or a comment comes before it.
    pub is_spaced: bool,
    pub begins_line: bool,
}

/// A cursor with one token of lookahead.
#[derive(Clone)]
pub struct Scanner<'a> {
    pub source: &'a Source,
    pub language: Language,
    pub next: Token<'a>,
    /// Where the last token taken ends.
    pub end: usize,
    limit: usize,
}

const PAIRS: [&str; 11] = ["**", ":=", "==", "=>", "->", "//", "..", "&&", "!=", "<>", ":-"];
const KEYWORDS: [&str; 6] = ["for", "while", "if", "def", "function", "proc"];
const BLOCK_COMMENTS: [(&str, &str); 3] = [("/*", "*/"), ("(*", "*)"), ("#=", "=#")];

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

fn begins_name(c: char) -> bool {
    c.is_alphabetic() || c == '_' || c == '@'
}

/// With a subscript as in `x_(1,2)` or `x_{12}`.
fn after_name(text: &str) -> &str {
    let rest = text.trim_start_matches(|c| begins_name(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\''));
    let indices = rest.strip_prefix(['(', '{']).filter(|_| text[..text.len() - rest.len()].ends_with('_'));
    let closer = indices.map(|indices| indices.trim_start_matches(|c| matches!(c, '0'..='9' | ',' | '-')));
    closer.and_then(|closer| closer.strip_prefix([')', '}'])).unwrap_or(rest)
}

/// Maple and Magma break long numbers with a backslash.
fn after_digits(text: &str) -> &str {
    let mut rest = text.trim_start_matches(is_digit);
    while let Some(more) = rest.strip_prefix("\\\n").map(|more| more.trim_start_matches(' ')) {
        if !more.starts_with(is_digit) {
            break;
        }
        rest = more.trim_start_matches(is_digit);
    }
    rest
}

impl<'a> Scanner<'a> {
    pub fn new(source: &'a Source, language: Language) -> Result<Scanner<'a>, Error> {
        Scanner::within(source, 0..source.text().len(), language)
    }

    pub fn within(source: &'a Source, span: Span, language: Language) -> Result<Scanner<'a>, Error> {
        let start = span.start;
        let next = Token { kind: Kind::End, text: "", span: start..start, is_spaced: true, begins_line: true };
        let mut scanner = Scanner { source, language, next, end: start, limit: span.end };
        scanner.go_to(start)?;
        scanner.next.begins_line = true;
        Ok(scanner)
    }

    /// The text from the next token on.
    pub fn rest(&self) -> &'a str {
        &self.source.text()[self.next.span.start..self.limit]
    }

    /// Passes over all before `offset`.
    pub fn go_to(&mut self, offset: usize) -> Result<(), Error> {
        self.end = offset;
        let whole = &self.source.text()[offset..self.limit];
        let (rest, begins_line) = self.after_blanks(whole)?;
        let is_spaced = rest.len() < whole.len();
        let (kind, after) = self.after_token(rest, is_spaced)?;
        let written = &rest[..rest.len() - after.len()];
        let text = if ["·", "×", "⋅", "∗"].contains(&written) { "*" } else { written };
        self.next = Token { kind, text, span: self.source.span_of(written), is_spaced, begins_line };
        Ok(())
    }

    pub fn take(&mut self) -> Result<Token<'a>, Error> {
        let token = self.next.clone();
        self.go_to(token.span.end).map(|()| token)
    }

    /// `1//2` is a fraction in Julia, and `// 2 roots` a comment in Magma.
    fn slashes_begin_comment(&self, after: &str, begins_line: bool) -> bool {
        let is_divisor = after.trim_start_matches([' ', '-', '(']).starts_with(is_digit);
        let follows_operand = self.next.kind != Kind::Symbol || [")", "]"].contains(&self.next.text);
        match self.language {
            _ if begins_line || !follows_operand || self.next.kind == Kind::End => true,
            Language::Python | Language::Julia | Language::Mathematica => false,
            Language::Unknown => !is_divisor,
            _ => true,
        }
    }

    /// Also whether a line has ended on the way.
    fn after_blanks(&self, mut rest: &'a str) -> Result<(&'a str, bool), Error> {
        let mut begins_line = false;
        loop {
            let trimmed = rest.trim_start();
            begins_line |= rest[..rest.len() - trimmed.len()].contains('\n');
            rest = trimmed;
            let is_line_comment = rest.starts_with('#')
                || rest.strip_prefix("//").is_some_and(|after| self.slashes_begin_comment(after, begins_line))
                || ((begins_line || self.end == 0) && ["-- ", "% ", "```"].iter().any(|mark| rest.starts_with(mark)));
            let block = BLOCK_COMMENTS.iter().find(|pair| rest.starts_with(pair.0));
            // A rule such as `#=====` is no block outside Julia, and Python has `f(*list)`.
            let block = block.filter(|pair| match pair.0 {
                "#=" => self.language == Language::Julia && !rest.starts_with("#=="),
                "(*" => self.language != Language::Python,
                _ => true,
            });
            rest = if let Some((_, closer)) = block {
                rest[2..].split_once(closer).ok_or_else(|| self.unclosed(rest, "comment"))?.1
            } else if is_line_comment {
                &rest[rest.find('\n').unwrap_or(rest.len())..]
            } else if let Some(continued) = rest.strip_prefix("\\\n") {
                continued
            } else if let Some(prompt) = self.continuation_prompt(rest).filter(|_| begins_line) {
                prompt
            } else {
                return Ok((rest, begins_line));
            };
        }
    }

    fn continuation_prompt(&self, line: &'a str) -> Option<&'a str> {
        let prompts: &[&str] = match self.language {
            Language::Python => &["....:", "...:", "..."],
            Language::Maple | Language::Magma if line.starts_with("> ") => &[">"],
            _ => &[],
        };
        prompts.iter().find_map(|prompt| line.strip_prefix(prompt))
    }

    fn unclosed(&self, rest: &str, what: &str) -> Error {
        self.error(self.source.span_of(&rest[..1]), format!("this {what} is never closed"))
    }

    fn after_token(&self, rest: &'a str, is_spaced: bool) -> Result<(Kind, &'a str), Error> {
        let is_member = !is_spaced && self.next.kind == Kind::Name;
        Ok(match rest.chars().next() {
            None => (Kind::End, rest),
            Some('0'..='9') => (Kind::Number, self.after_number(rest)),
            Some('.') if rest[1..].starts_with(is_digit) && !is_member => (Kind::Number, self.after_number(rest)),
            Some('"' | '\'') => {
                let quote = &rest[..if rest.starts_with("\"\"\"") || rest.starts_with("'''") { 3 } else { 1 }];
                (Kind::Text, rest[quote.len()..].split_once(quote).ok_or_else(|| self.unclosed(rest, "string"))?.1)
            }
            Some(c) if begins_name(c) => (Kind::Name, after_name(rest)),
            // Mathematica spells a Greek letter as `\[Alpha]`.
            Some(_) if rest.starts_with("\\[") && after_name(&rest[2..]).starts_with(']') => {
                (Kind::Name, after_name(&after_name(&rest[2..])[1..]))
            }
            Some(_) if PAIRS.iter().any(|pair| rest.starts_with(pair)) => (Kind::Symbol, &rest[2..]),
            Some(c) => (Kind::Symbol, &rest[c.len_utf8()..]),
        })
    }

    fn after_number(&self, text: &'a str) -> &'a str {
        let mut rest = after_digits(text);
        if let Some(fraction) = rest.strip_prefix('.').filter(|fraction| !fraction.starts_with('.')) {
            rest = after_digits(fraction);
        }
        let exponent = match self.language {
            // There `2e-3` has the variable e.
            Language::Gfan | Language::Msolve => None,
            Language::Mathematica => rest.strip_prefix("*^"),
            _ => rest.strip_prefix(['e', 'E']).or(rest.strip_prefix("*^")),
        };
        let digits = exponent.map(|exponent| exponent.strip_prefix(['+', '-']).unwrap_or(exponent));
        digits.filter(|digits| digits.starts_with(is_digit)).map_or(rest, |digits| digits.trim_start_matches(is_digit))
    }

    /// Takes the next token if it is `text`.
    pub fn accept(&mut self, text: &str) -> Result<bool, Error> {
        if self.next.text == text { self.take().map(|_| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, text: &str) -> Result<(), Error> {
        if self.accept(text)? { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    /// Whether the next token begins a loop, a condition or a procedure.
    pub fn is_keyword(&self) -> bool {
        ![Language::Msolve, Language::Gfan].contains(&self.language) && KEYWORDS.contains(&self.next.text)
    }

    pub fn unexpected(&self, wanted: &str) -> Error {
        let Token { kind, text, span, .. } = self.next.clone();
        let (cause, help) = match text {
            _ if kind == Kind::End => {
                return self.error(self.end..self.end, format!("syntax error: expected {wanted}, but the text ends"));
            }
            "<" | ">" | "!=" | "<>" | "≤" | "≥" | "≠" => (
                "this is an inequality, and we read only equations".to_owned(),
                "for f != 0, write f*t - 1 with a new variable t",
            ),
            _ if self.is_keyword() => (
                format!("we do not evaluate `{text}` in a list of polynomials"),
                "print the polynomials, and paste those",
            ),
            _ => {
                let error = self.error(span, format!("syntax error: expected {wanted}, found `{text:.40}`"));
                let is_operand = kind != Kind::Symbol && wanted.contains("operator");
                return if is_operand {
                    error.help("write `*` between factors, and `,` between polynomials")
                } else {
                    error
                };
            }
        };
        self.error(span, cause).help(help)
    }

    pub fn error(&self, span: Span, cause: impl ToString) -> Error {
        Error::at(self.source, span, cause)
    }
}
