//! The values of expressions, and their sizes.

use std::collections::BTreeMap;

use crate::Rational;
use crate::polynomial::Polynomial;
use crate::text::source::Span;

/// The entries that are not zero, by their component from zero on.
pub type Entries = BTreeMap<usize, Polynomial<Rational>>;

#[derive(Clone)]
pub enum Scalar {
    Number(Rational),
    Polynomial(Polynomial<Rational>),
    Vector(Entries),
}

#[derive(Clone)]
pub struct Item {
    pub scalar: Scalar,
    pub span: Span,
    /// The places and hashes of the summands that are single terms.
    pub terms: Vec<(Span, u64)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Single,
    List,
    Ideal,
    Module,
    /// With this many columns.
    Matrix(usize),
}

#[derive(Clone)]
pub struct Value {
    pub shape: Shape,
    pub items: Vec<Item>,
}

impl Value {
    pub fn single(scalar: Scalar, span: Span) -> Value {
        Value { shape: Shape::Single, items: vec![Item { scalar, span, terms: Vec::new() }] }
    }
}

fn bits(value: &Rational) -> usize {
    value.numerator().bits().max(value.denominator().bits())
}

impl Scalar {
    pub fn terms(&self) -> usize {
        match self {
            Scalar::Number(_) => 1,
            Scalar::Polynomial(f) => f.len(),
            Scalar::Vector(entries) => entries.values().map(Polynomial::len).sum(),
        }
    }

    /// A bound on the terms of a power: the choices of terms, or the monomials of its degree in its variables.
    pub fn terms_of_power(&self, exponent: u32) -> usize {
        let Scalar::Polynomial(f) = self else { return 1 };
        let choices = |size: f64, kinds: usize| (1..=kinds).fold(1.0, |count, k| count * (size + k as f64) / k as f64);
        let width = f.terms().next().map_or(0, |term| term.1.len());
        let used = (0..width).filter(|&variable| f.terms().any(|term| term.1[variable] > 0)).count();
        let exponent = f64::from(exponent);
        let degree = f64::from(f.degree());
        choices(exponent, f.len().saturating_sub(1)).min(choices(exponent * degree, used)) as usize
    }

    pub fn bits(&self) -> usize {
        match self {
            Scalar::Number(value) => bits(value),
            Scalar::Polynomial(f) => f.terms().map(|term| bits(term.0)).max().unwrap_or(0),
            Scalar::Vector(entries) => {
                entries.values().flat_map(|f| f.terms()).map(|term| bits(term.0)).max().unwrap_or(0)
            }
        }
    }
}

pub fn negated(item: Item) -> Item {
    let scalar = match &item.scalar {
        Scalar::Number(value) => Scalar::Number(-value),
        Scalar::Polynomial(f) => Scalar::Polynomial(f.map(|c| -c)),
        Scalar::Vector(entries) => {
            Scalar::Vector(entries.iter().map(|(&component, f)| (component, f.map(|c| -c))).collect())
        }
    };
    Item { scalar, ..item }
}
