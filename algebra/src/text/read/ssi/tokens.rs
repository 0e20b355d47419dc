//! The numbers, names and matrices of an ssi file. Tokens are separated by blanks.

use crate::text::declared::MatrixInput;
use crate::text::error::Error;
use crate::text::read::formulas::Arithmetic;
use crate::text::source::{Source, Span};
use crate::{Int, Rational};

pub struct Tokens<'a> {
    pub source: &'a Source,
    /// The place of the last token.
    pub last: Span,
    pub arithmetic: Arithmetic<'a>,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a Source) -> Tokens<'a> {
        Tokens { source, last: 0..0, arithmetic: Arithmetic::new(source) }
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::at(self.source, self.last.clone(), format!("in this ssi file, {cause}"))
    }

    pub fn peek(&self) -> Option<&'a str> {
        self.source.text()[self.last.end..].split_whitespace().next()
    }

    pub fn token(&mut self) -> Result<&'a str, Error> {
        let token = self.peek().ok_or_else(|| self.error("an object is cut off by the end of the file"))?;
        self.last = self.source.span_of(token);
        Ok(token)
    }

    /// Takes the next token if it is `text`.
    pub fn accept(&mut self, text: &str) -> bool {
        self.peek() == Some(text) && self.token().is_ok()
    }

    pub fn integer(&mut self, radix: u32) -> Result<Int, Error> {
        let token = self.token()?;
        Int::parse(token, radix).ok_or_else(|| self.error(format_args!("`{token:.40}` is no integer in base {radix}")))
    }

    pub fn skip(&mut self, count: usize) -> Result<(), Error> {
        (0..count).try_for_each(|_| self.integer(10).map(drop))
    }

    pub fn count(&mut self, limit: usize) -> Result<usize, Error> {
        let count = self.token()?.parse().ok().filter(|&count| count <= limit);
        count.ok_or_else(|| match limit {
            usize::MAX => self.error("expected a natural number"),
            _ => self.error(format_args!("expected a number from 0 to the limit of {limit}")),
        })
    }

    /// A number of things that each take some bytes of the file.
    pub fn length(&mut self) -> Result<usize, Error> {
        let length = self.count(usize::MAX)?;
        if length > self.source.text().len() {
            Err(self.error("a length exceeds that of the file"))
        } else {
            Ok(length)
        }
    }

    pub fn name(&mut self) -> Result<&'a str, Error> {
        let length = self.length()?;
        let start = self.last.end + 1;
        let name = self.source.text().get(start..start + length).ok_or_else(|| self.error("a name is cut off"))?;
        self.last = self.source.span_of(name);
        Ok(name)
    }

    pub fn number(&mut self) -> Result<Rational, Error> {
        let (radix, is_fraction) = match self.token()? {
            "3" | "4" => (10, false),
            "0" | "1" => (10, true),
            "8" => (16, false),
            "5" | "6" => (16, true),
            _ => return Err(self.error("this is no kind of number")),
        };
        let numerator = self.integer(radix)?;
        if !is_fraction {
            return Ok(numerator.into());
        }
        Rational::new(&numerator, &self.integer(radix)?).ok_or_else(|| self.error("a denominator is zero"))
    }

    pub fn big_integer(&mut self) -> Result<Int, Error> {
        let number = self.number()?;
        if number.denominator().is_one() {
            Ok(number.numerator().clone())
        } else {
            Err(self.error("expected an integer"))
        }
    }

    pub fn rows(
        &mut self,
        height: usize,
        width: usize,
        entry: fn(&mut Self) -> Result<Int, Error>,
    ) -> Result<MatrixInput, Error> {
        let mut matrix = MatrixInput { rows: Vec::new(), span: self.last.clone(), row_spans: Vec::new(), first: 1 };
        self.arithmetic.spend(height.saturating_mul(8), &matrix.span)?;
        for _ in 0..height {
            let start = self.last.end;
            matrix.rows.push((0..width).map(|_| entry(self)).collect::<Result<_, _>>()?);
            matrix.row_spans.push((start + 1).min(self.last.end)..self.last.end);
        }
        Ok(matrix)
    }
}
