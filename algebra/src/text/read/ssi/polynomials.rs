//! The polynomials, ideals and modules of an ssi file.

use std::rc::Rc;

use super::tokens::Tokens;
use crate::Int;
use crate::polynomial::MAX_DEGREE;
use crate::text::declared::{DeclaredRing, IdealInput};
use crate::text::error::Error;
use crate::text::limits::MAX_VARIABLES;
use crate::text::read::formulas::{Generator, Sparse, Symbols};

#[derive(Clone)]
pub enum Coefficients {
    /// Rationals, or residues in decimal.
    Prime,
    /// Residues in hexadecimal.
    LargePrime,
    /// Polynomials of this ring modulo its ideal.
    Algebraic(Rc<Ring>),
    /// Quotients of polynomials of this ring.
    Fractions(Rc<Ring>),
}

#[derive(Clone)]
pub struct Ring {
    pub declared: DeclaredRing,
    /// The variables, and then the parameters.
    pub symbols: Rc<Symbols>,
    pub coefficients: Coefficients,
    /// The ideal of a quotient ring.
    pub quotient: Vec<Generator>,
}

struct Term {
    numerator: Generator,
    denominator: Option<Sparse>,
    component: usize,
}

impl Ring {
    /// A polynomial in the parameters, with the numbers that they have here.
    fn lifted(&self, field: &Ring, tokens: &mut Tokens<'_>) -> Result<Sparse, Error> {
        let first = self.declared.names.len() - self.declared.context.parameters;
        let mut polynomial = field.polynomial(tokens)?.polynomial;
        polynomial.0.iter_mut().flat_map(|term| &mut term.0).for_each(|power| power.0 += first);
        Ok(polynomial)
    }

    fn term(&self, tokens: &mut Tokens<'_>, rank: usize) -> Result<Term, Error> {
        let start = tokens.peek().map_or(tokens.last.end, |token| tokens.source.span_of(token).start);
        let (coefficient, denominator) = match &self.coefficients {
            Coefficients::Prime if self.declared.characteristic.is_zero() => (Sparse::constant(tokens.number()?), None),
            Coefficients::Prime => (Sparse::constant(tokens.integer(10)?), None),
            Coefficients::LargePrime => (Sparse::constant(tokens.integer(16)?), None),
            Coefficients::Algebraic(field) => (self.lifted(field, tokens)?, None),
            // No terms stand for the denominator 1.
            Coefficients::Fractions(field) => {
                (self.lifted(field, tokens)?, Some(self.lifted(field, tokens)?).filter(|f| !f.0.is_empty()))
            }
        };
        let component = tokens.count(rank)?.saturating_sub(1);
        let mut monomial = Vec::new();
        for variable in 0..self.declared.names.len() - self.declared.context.parameters {
            let exponent = tokens.count(MAX_DEGREE as usize)? as u32;
            monomial.extend((exponent > 0).then_some((variable, exponent)));
        }
        let span = start..tokens.last.end;
        let polynomial =
            tokens.arithmetic.product(&coefficient, &Sparse::term(monomial.clone(), Int::ONE.into()), &span)?;
        Ok(Term {
            numerator: Generator { polynomial, terms: vec![(span.clone(), monomial)], span },
            denominator,
            component,
        })
    }

    /// The entries of a vector, or for the rank 0 one polynomial, times all denominators that have parameters.
    /// Those join the `divisors`.
    fn vector(
        &self,
        tokens: &mut Tokens<'_>,
        rank: usize,
        divisors: &mut Vec<Generator>,
    ) -> Result<Vec<Generator>, Error> {
        let length = tokens.length()?;
        let start = tokens.last.start;
        let terms = (0..length).map(|_| self.term(tokens, rank)).collect::<Result<Vec<_>, _>>()?;
        let span = start..tokens.last.end;
        let arithmetic = &mut tokens.arithmetic;
        let mut denominators = Vec::<Sparse>::new();
        for denominator in terms.iter().filter_map(|term| term.denominator.as_ref()).filter(|f| f.as_number().is_none())
        {
            arithmetic.spend(denominators.len() * denominator.size(), &span)?;
            if !denominators.contains(denominator) {
                denominators.push(denominator.clone());
            }
        }
        arithmetic.spend(24 * rank, &span)?;
        let mut entries = vec![(Vec::new(), Vec::new()); rank.max(1)];
        for Term { numerator: Generator { mut polynomial, terms, .. }, denominator, component } in terms {
            if let Some(number) = denominator.as_ref().filter(|f| f.as_number().is_some()) {
                polynomial = arithmetic.product(&polynomial, &arithmetic.reciprocal(number, &span)?, &span)?;
            }
            for other in denominators.iter().filter(|other| Some(*other) != denominator.as_ref()) {
                polynomial = arithmetic.product(&polynomial, other, &span)?;
            }
            entries[component].0.push(polynomial);
            entries[component].1.extend(terms);
        }
        divisors.extend(denominators.into_iter().map(|denominator| Generator::new(denominator, &span)));
        let entry = |(summands, terms)| {
            Ok(Generator { polynomial: arithmetic.sum(summands, &span)?, span: span.clone(), terms })
        };
        entries.into_iter().map(entry).collect()
    }

    pub fn polynomial(&self, tokens: &mut Tokens<'_>) -> Result<Generator, Error> {
        Ok(self.vector(tokens, 0, &mut Vec::new())?.remove(0))
    }

    pub fn polynomials(&self, tokens: &mut Tokens<'_>, count: usize) -> Result<Vec<Generator>, Error> {
        (0..count).map(|_| self.polynomial(tokens)).collect()
    }

    pub fn input(&self, generators: &[Generator], tokens: &mut Tokens<'_>) -> Result<IdealInput, Error> {
        let names = self.declared.names.iter().map(|name| 24 + name.len()).sum();
        tokens.arithmetic.spend(names, &tokens.last)?;
        self.symbols.ideal(&self.declared, generators, &(0..0), &mut tokens.arithmetic)
    }

    /// So many vectors, or for the rank 0 polynomials. In a quotient ring its ideal joins them.
    pub fn system(&self, tokens: &mut Tokens<'_>, count: usize, rank: usize) -> Result<IdealInput, Error> {
        if rank + self.declared.names.len() > MAX_VARIABLES {
            return Err(
                tokens.error(format_args!("components and variables together exceed the limit of {MAX_VARIABLES}"))
            );
        } else if rank > 0 && !self.declared.orders_components {
            return Err(tokens.error("for a module, c or C is the first or the last block of the order"));
        }
        let mut generators = Vec::new();
        let mut divisors = Vec::new();
        for _ in 0..count {
            generators.append(&mut self.vector(tokens, rank, &mut divisors)?);
        }
        let width = rank.max(1);
        for (f, place) in self.quotient.iter().flat_map(|f| (0..width).map(move |place| (f, place))) {
            tokens.arithmetic.spend(f.polynomial.size() + 24 * width, &f.span)?;
            let zero = Generator::new(Sparse::default(), &f.span);
            generators.extend((0..width).map(|component| if component == place { f } else { &zero }).cloned());
        }
        let mut input = self.input(&generators, tokens)?;
        input.context.module.rank = rank;
        if let Coefficients::Fractions(field) = &self.coefficients {
            let first = self.declared.names.len() - self.declared.context.parameters;
            let powers = divisors.iter_mut().flat_map(|f| &mut f.polynomial.0).flat_map(|term| &mut term.0);
            powers.for_each(|power| power.0 -= first);
            let denominators = field.input(&divisors, tokens)?.generators;
            input.field.denominators = denominators.into_iter().zip(divisors.into_iter().map(|f| f.span)).collect();
        }
        Ok(input)
    }
}
