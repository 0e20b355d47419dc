//! Input files, recognised by their content: Singular declarations and Singular's ssi.

mod declarations;
mod expression;
mod lexer;
mod source;
pub mod ssi;
#[cfg(test)]
mod tests;
mod write;

use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

pub use source::Source;
pub use write::{write_declarations, write_monomial, write_vector};
use zariski_algebra::field::{Field, PrimeField, Rationals};
use zariski_algebra::linear::Vector;
use zariski_algebra::polynomial::{Ideal, Order, Polynomial, Ring};
use zariski_algebra::{Int, Rational};

use crate::failure::Failure;

pub const MAX_VARIABLES: usize = 4096;
/// Of parentheses, signs and lists.
const MAX_NESTING: usize = 200;
/// The exponents and entries that the values of one file may hold: a gigabyte or so.
const MAX_SIZE: usize = 1 << 28;

pub type Span = Range<usize>;

/// The ideals and matrices of a file, with their names; ssi gives none.
pub struct Document {
    pub source: Rc<Source>,
    ideals: Vec<(String, IdealInput)>,
    matrices: Vec<(String, MatrixInput)>,
}

/// An ideal, and where its parts were written.
#[derive(Clone)]
pub struct IdealInput {
    pub names: Vec<String>,
    pub ideal: Ideal,
    /// For each generator: its place, and those of its terms that were written out, each with its exponents' hash.
    pub places: Vec<(Span, Vec<(Span, u64)>)>,
}

/// A matrix of integers, and where it and its rows were written.
#[derive(Clone)]
pub struct MatrixInput {
    pub rows: Vec<Vector>,
    pub span: Span,
    pub row_spans: Vec<Span>,
}

/// Identifies a term when an error is to point at it.
pub fn term_hash(exponents: &[u32]) -> u64 {
    exponents
        .iter()
        .fold(0, |hash: u64, &e| (hash ^ u64::from(e)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29) ^ 1)
}

/// A ring as a file declares it. Polynomials are read over the rationals, and mapped to the field at the end.
struct DeclaredRing {
    prime: Option<PrimeField>,
    names: Vec<String>,
    rational: Ring<Rationals>,
}

impl DeclaredRing {
    fn new(characteristic: &Int, names: Vec<String>) -> Result<DeclaredRing, String> {
        let prime = characteristic.to_i64().and_then(|p| PrimeField::new(u64::try_from(p).ok()?));
        if prime.is_none() && !characteristic.is_zero() {
            return Err(format!("the characteristic {characteristic} is neither 0 nor a prime below 2^63"));
        }
        Ok(DeclaredRing { prime, rational: Ring::new(Rationals, names.len(), Order::Grevlex), names })
    }

    /// Whether `value` is not zero in the field, given that its denominator is not.
    fn is_unit(&self, value: &Rational) -> bool {
        self.prime.map_or(!value.numerator().is_zero(), |field| field.integer(value.numerator()) != 0)
    }

    fn ideal(&self, generators: &[Polynomial<Rational>]) -> Result<Ideal, String> {
        let Some(field) = self.prime else { return Ideal::new(&self.rational, generators).map_err(|e| e.to_string()) };
        let ring = Ring::new(field, self.names.len(), Order::Grevlex);
        let image = |f: &Polynomial<Rational>| {
            let terms =
                f.terms().map(|(c, exponents)| Some((field.rational(c)?, exponents))).collect::<Option<Vec<_>>>();
            ring.sum(terms.ok_or("a denominator is zero in this characteristic")?).map_err(|e| e.to_string())
        };
        Ideal::new(&ring, &generators.iter().map(image).collect::<Result<Vec<_>, _>>()?).map_err(|e| e.to_string())
    }
}

impl Document {
    pub fn read(path: &Path) -> Result<Document, Failure> {
        Document::parse(Source::read(path)?)
    }

    pub fn parse(source: Source) -> Result<Document, Failure> {
        let mut document = Document { source: Rc::new(source), ideals: Vec::new(), matrices: Vec::new() };
        if ssi::is_ssi(&document.source) { ssi::read(&mut document) } else { declarations::read(&mut document) }?;
        Ok(document)
    }

    /// The ideal `I`, or the only one.
    pub fn ideal(&self) -> Result<&IdealInput, Failure> {
        let named = self.ideals.iter().find(|ideal| ideal.0 == "I");
        named.or(self.ideals.first().filter(|_| self.ideals.len() == 1)).map(|ideal| &ideal.1).ok_or_else(|| {
            let cause = if self.ideals.is_empty() {
                "declares no ideal"
            } else {
                "declares several ideals, and none is called I"
            };
            Failure::at(&self.source, self.source.end(), format!("{} {cause}", self.source.name))
                .help("declare one as in: ideal I = x*y - z^2;")
        })
    }

    /// The matrix called `name`. A file given for this one purpose may call its only matrix anything.
    pub fn matrix(&self, name: &str, dedicated: bool) -> Option<&MatrixInput> {
        let only = self
            .matrices
            .first()
            .filter(|only| dedicated && self.matrices.len() == 1 && !["Q", "G"].contains(&&*only.0));
        self.matrices.iter().find(|matrix| matrix.0 == name).or(only).map(|matrix| &matrix.1)
    }
}
