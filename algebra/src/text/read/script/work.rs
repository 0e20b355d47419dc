//! The work that a script may ask for, and the ways in which its evaluation stops.

use std::cell::Cell;

use crate::Int;
use crate::text::error::Error;
use crate::text::limits::{MAX_NESTING, MAX_SIZE};
use crate::text::source::{Source, Span};

/// The size in bits of a number that is written or computed.
const MAX_BITS: usize = 1 << 20;
/// The words for all the Gröbner bases that the evaluation itself needs.
const BASIS_WORDS: usize = 1 << 27;

/// What a long text may spend beyond [`MAX_SIZE`], since reading it expands nothing.
const WORDS_PER_BYTE: usize = 32;

/// What is known of a value that was not evaluated.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// It was computed from an ideal, so it is an answer rather than a problem.
    Result,
    Ideal,
    Ring,
    Other,
}

/// A value that was not evaluated, with the refusal of a problem that depends on it.
#[derive(Clone)]
pub struct Unknown {
    pub error: Error,
    pub origin: Origin,
}

#[derive(Clone)]
pub enum Stop {
    /// This operation has no value, and the script goes on.
    Unknown(Unknown),
    /// The script is refused.
    Invalid(Error),
    /// The evaluation is left early: the rest cannot change the problem, or the script jumps.
    Done,
}

pub type Outcome<T> = Result<T, Stop>;

impl Stop {
    pub fn help(self, help: impl ToString) -> Stop {
        match self {
            Stop::Unknown(unknown) => Stop::Unknown(Unknown { error: unknown.error.help(help), ..unknown }),
            Stop::Invalid(error) => Stop::Invalid(error.help(help)),
            Stop::Done => Stop::Done,
        }
    }

    pub fn with_origin(self, origin: Origin) -> Stop {
        if let Stop::Unknown(unknown) = self { Stop::Unknown(Unknown { origin, ..unknown }) } else { self }
    }

    /// For a value without which the script cannot go on.
    pub fn fatal(self) -> Stop {
        if let Stop::Unknown(unknown) = self { Stop::Invalid(unknown.error) } else { self }
    }

    /// The value that stands for this, unless the script ends.
    pub fn into_unknown(self) -> Outcome<Unknown> {
        if let Stop::Unknown(unknown) = self { Ok(unknown) } else { Err(self) }
    }

    pub fn into_error(self) -> Error {
        match self {
            Stop::Unknown(Unknown { error, .. }) | Stop::Invalid(error) => error,
            Stop::Done => Error::new("the script has ended"),
        }
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        Stop::Invalid(error)
    }
}

impl From<&Unknown> for Stop {
    fn from(unknown: &Unknown) -> Stop {
        Stop::Unknown(unknown.clone())
    }
}

/// The place of the present operation, and what has been spent so far.
pub struct Work {
    pub source: Source,
    pub span: Span,
    pub basis_words: Cell<usize>,
    spent: usize,
    depth: usize,
}

impl Work {
    pub fn new(source: &Source) -> Work {
        Work { source: source.clone(), span: 0..0, basis_words: Cell::new(BASIS_WORDS), spent: 0, depth: 0 }
    }

    pub fn at(&mut self, span: Span) -> &mut Work {
        self.span = span;
        self
    }

    pub fn error(&self, cause: impl ToString) -> Error {
        Error::at(&self.source, self.span.clone(), cause)
    }

    /// Something that the script's own system would refuse too.
    pub fn invalid(&self, cause: impl ToString) -> Stop {
        Stop::Invalid(self.error(cause))
    }

    /// Something that we do not evaluate.
    pub fn unknown(&self, cause: impl ToString) -> Stop {
        Stop::Unknown(Unknown { error: self.error(cause), origin: Origin::Other })
    }

    pub fn left(&self) -> usize {
        let allowance = (WORDS_PER_BYTE * self.source.text().len()).min(2 * MAX_SIZE);
        (MAX_SIZE + allowance).saturating_sub(self.spent)
    }

    /// Books work before it is done. What is refused costs a share too, so that it cannot be tried without end.
    pub fn spend(&mut self, words: usize) -> Outcome<()> {
        if words > self.left() {
            self.spent += MAX_SIZE / 16;
            return Err(self.unknown("the expanded input exceeds the size limit of 2^28 words"));
        }
        self.spent += words;
        Ok(())
    }

    /// Books the making of so many terms, with so many exponents and bits.
    pub fn spend_terms(&mut self, terms: usize, width: usize, bits: usize) -> Outcome<()> {
        if bits > MAX_BITS {
            self.spent += MAX_SIZE / 16;
            return Err(self.unknown("this number exceeds the limit of 2^20 bits"));
        }
        self.spend(terms.saturating_mul(width + 24 + bits / 32 + (bits / 512).pow(2)))
    }

    /// Books a turn of a loop, or the like.
    pub fn step(&mut self, words: usize) -> Outcome<()> {
        self.spend(words).map_err(|_| self.invalid("the loops of this script exceed the limit of 2^28 words of work"))
    }

    pub fn enter(&mut self) -> Outcome<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(self.invalid(format!("the nesting exceeds the limit of {MAX_NESTING}")));
        }
        Ok(())
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    pub fn number(&mut self, digits: &str) -> Outcome<Int> {
        self.spend_terms(1, 0, digits.len() * 10 / 3)?;
        Int::parse(digits, 10).ok_or_else(|| self.invalid("expected a number"))
    }

    pub fn product(&mut self, a: &Int, b: &Int) -> Outcome<Int> {
        self.spend_terms(1, 0, a.bits() + b.bits()).map(|()| a * b)
    }

    pub fn power(&mut self, base: &Int, exponent: u32) -> Outcome<Int> {
        let mut power = Int::ONE;
        for bit in (0..32 - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, base)?;
            }
        }
        Ok(power)
    }

    /// The quotient and the remainder. That has the sign of `a`, unless it is to be `natural`.
    pub fn divide(&mut self, a: &Int, b: &Int, natural: bool) -> Outcome<(Int, Int)> {
        if b.is_zero() {
            return Err(self.invalid("division by zero"));
        }
        self.spend_terms(2, 0, a.bits())?;
        let mut remainder = a % b;
        if natural && remainder.signum() < 0 {
            remainder += &b.abs();
        }
        Ok((&(a - &remainder) / b, remainder))
    }

    /// The product of `k` integers from `n` down, over `k!` if that is to be the `binomial` coefficient.
    pub fn falling(&mut self, n: &Int, k: usize, binomial: bool) -> Outcome<Int> {
        (0..k).try_fold(Int::ONE, |product, i| {
            let product = self.product(&product, &(n - &i.into()))?;
            Ok(if binomial { product / Int::from(i + 1) } else { product })
        })
    }

    pub fn bounded(&self, value: &Int, low: i64, high: i64) -> Outcome<i64> {
        let found = value.to_i64().filter(|value| (low..=high).contains(value));
        found.ok_or_else(|| {
            self.invalid(format!("expected an integer from {low} to the limit of {high}, found {value:.40}"))
        })
    }

    /// The result of an operation of the library, whose limits are ours.
    pub fn checked<T>(&self, result: Result<T, crate::Error>) -> Outcome<T> {
        result.map_err(|error| self.unknown(error))
    }
}
