//! What a reader knows so far: the ring, the values, and the work that has been spent.

use std::collections::HashMap;
use std::rc::Rc;

use super::lexer::Lexer;
use super::value::{Item, Scalar, Value};
use crate::polynomial::Polynomial;
use crate::text::declared::{DeclaredRing, IdealInput};
use crate::text::error::Error;
use crate::text::limits::{MAX_SIZE, MAX_VARIABLES};
use crate::text::source::Span;
use crate::{Int, Rational};

/// The size in bits of a number that is written or computed.
const MAX_BITS: usize = 1 << 20;

/// Evaluates as it reads.
pub struct Evaluator<'a> {
    pub lexer: Lexer<'a>,
    pub ring: Option<Rc<DeclaredRing>>,
    /// The number of each variable of the ring, by its full name such as `x(1)(2)`.
    pub variables: HashMap<String, usize>,
    pub values: HashMap<String, Value>,
    /// Whether `2x^2` is the square of `2x`, as in Singular. Other systems mean twice the square of `x`.
    pub powers_of_words: bool,
    pub depth: usize,
    pub spent: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(lexer: Lexer<'a>) -> Evaluator<'a> {
        Evaluator {
            lexer,
            ring: None,
            variables: HashMap::new(),
            values: HashMap::new(),
            powers_of_words: true,
            depth: 0,
            spent: 0,
        }
    }

    /// Books the making of `terms` terms of this many bits, so that a short file cannot ask for endless work.
    pub fn spend(&mut self, terms: usize, bits: usize, span: &Span) -> Result<(), Error> {
        let each = self.variables.len() + 24 + bits / 32;
        self.spent = self.spent.saturating_add(terms.saturating_mul(each));
        match (bits > MAX_BITS, self.spent > MAX_SIZE) {
            (true, _) => Err(self.lexer.error(span.clone(), "this number exceeds the limit of 2^20 bits")),
            (_, true) => Err(self.lexer.error(span.clone(), "the expanded input exceeds the size limit of 2^28 words")),
            _ => Ok(()),
        }
    }

    pub fn ring(&self, span: &Span) -> Result<Rc<DeclaredRing>, Error> {
        self.ring.clone().ok_or_else(|| {
            self.lexer.error(span.clone(), "no ring is declared yet").help("begin with: ring R = 0, (x,y,z), dp;")
        })
    }

    /// Adds a variable to `names` and to those that expressions know.
    pub fn declare_variable(&mut self, name: String, names: &mut Vec<String>, span: &Span) -> Result<(), Error> {
        if self.variables.insert(name.clone(), names.len()).is_some() {
            return Err(self.lexer.error(span.clone(), format!("the variable {name} is declared twice")));
        }
        if names.len() == MAX_VARIABLES {
            return Err(self.lexer.error(span.clone(), format!("this exceeds the limit of {MAX_VARIABLES} variables")));
        }
        names.push(name);
        Ok(())
    }

    pub fn ideal(&self, items: &[Item], span: &Span) -> Result<IdealInput, Error> {
        let generators = items.iter().map(|item| self.polynomial(item)).collect::<Result<_, _>>()?;
        let places = items.iter().map(|item| (item.span.clone(), item.terms.clone())).collect();
        let input =
            self.ring(span)?.ideal(generators, places).map_err(|cause| self.lexer.error(span.clone(), cause))?;
        Ok(IdealInput { span: span.clone(), ..input })
    }

    pub fn polynomial(&self, item: &Item) -> Result<Polynomial<Rational>, Error> {
        match &item.scalar {
            Scalar::Number(value) => Ok(self.ring(&item.span)?.rational.term(value.clone(), &[])),
            Scalar::Polynomial(f) => Ok(f.clone()),
            Scalar::Vector(_) => {
                Err(self.lexer.error(item.span.clone(), "expected a polynomial; vectors belong in a module"))
            }
        }
    }

    pub fn integer(&self, item: &Item) -> Result<Int, Error> {
        match &item.scalar {
            Scalar::Number(value) if value.denominator().is_one() => Ok(value.numerator().clone()),
            _ => Err(self.lexer.error(item.span.clone(), "expected an integer")),
        }
    }

    pub fn bounded(&self, item: &Item, low: i64, high: i64) -> Result<i64, Error> {
        let value = self.integer(item)?.to_i64().filter(|value| (low..=high).contains(value));
        value.ok_or_else(|| {
            self.lexer.error(item.span.clone(), format!("expected an integer from {low} to the limit of {high}"))
        })
    }
}
