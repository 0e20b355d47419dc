//! Lists of vectors in brackets, as gfan, TOPCOM and most languages write them. Commas may be missing or left over.

use super::formulas::{Arithmetic, Kind, Scanner, Sparse};
use crate::Rational;
use crate::text::declared::MatrixInput;
use crate::text::error::Error;
use crate::text::table::Table;

pub const OPENERS: [&str; 3] = ["{", "[", "("];
pub const CLOSERS: [&str; 3] = ["}", "]", ")"];

/// Whether a list of vectors comes next, which may be empty.
pub fn begins_rows(scanner: &Scanner<'_>) -> bool {
    let mut ahead = scanner.clone();
    let mut take = |texts: [&str; 3]| texts.contains(&ahead.next.text) && ahead.take().is_ok();
    if !take(OPENERS) {
        return false;
    } else if take(CLOSERS) {
        return true;
    } else if !take(OPENERS) {
        return false;
    }
    while ahead.next.kind == Kind::Number || [",", "-", "+", "/"].contains(&ahead.next.text) {
        if ahead.take().is_err() {
            return false;
        }
    }
    CLOSERS.contains(&ahead.next.text)
}

/// An integer, a decimal or a fraction, with its sign.
pub fn number(scanner: &mut Scanner<'_>, arithmetic: &mut Arithmetic<'_>) -> Result<Rational, Error> {
    let is_negative = !scanner.accept("+")? && scanner.accept("-")?;
    let mut unsigned = |scanner: &mut Scanner<'_>| match scanner.next.kind {
        Kind::Number => scanner.take().and_then(|token| arithmetic.number(token.text, &token.span)),
        _ => Err(scanner.unexpected("a number")),
    };
    let mut value = unsigned(scanner)?;
    if scanner.accept("/")? {
        let span = scanner.next.span.clone();
        let divisor = Sparse::constant(unsigned(scanner)?);
        let inverse = arithmetic.reciprocal(&divisor, &span)?;
        value = arithmetic.product(&Sparse::constant(value), &inverse, &span)?.as_number().unwrap_or_default();
    }
    Ok(if is_negative { -&value } else { value })
}

/// A list of equally long vectors, as in `{(1,0),(0,1)}` or `[[1,1/2],[0,1]]`.
pub fn rows(scanner: &mut Scanner<'_>) -> Result<Table, Error> {
    let open = |scanner: &mut Scanner<'_>, wanted: &str| match OPENERS.contains(&scanner.next.text) {
        true => scanner.take().map(|token| token.span.start),
        false => Err(scanner.unexpected(wanted)),
    };
    let close = |scanner: &mut Scanner<'_>| match CLOSERS.contains(&scanner.next.text) {
        true => scanner.take().map(|_| true),
        false => Ok(false),
    };
    let mut arithmetic = Arithmetic::new(scanner.source);
    let mut table = Table::default();
    let start = open(scanner, "a list of vectors")?;
    while !close(scanner)? {
        let first = open(scanner, "a vector or a closing bracket")?;
        let mut row = Vec::new();
        while !close(scanner)? {
            row.push(number(scanner, &mut arithmetic)?);
            arithmetic.spend(8, &scanner.next.span)?;
            if !scanner.accept(",")? && !scanner.next.is_spaced && !CLOSERS.contains(&scanner.next.text) {
                return Err(scanner.unexpected("`,` or a closing bracket"));
            }
        }
        table.push(scanner.source, row, first..scanner.end)?;
        scanner.accept(",")?;
    }
    table.span = start..scanner.end;
    Ok(table)
}

/// The same, if all entries are integers. As permutations, they begin with the point `first`.
pub fn integer_rows(scanner: &mut Scanner<'_>, first: i64) -> Result<MatrixInput, Error> {
    Ok(MatrixInput { first, ..rows(scanner)?.integers(scanner.source)? })
}
