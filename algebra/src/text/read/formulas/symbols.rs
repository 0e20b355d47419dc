//! The names in formulas, and the way from polynomials in them to the ideal of a ring.

use foldhash::HashMap;

use super::sparse::{Arithmetic, Monomial, Sparse, TERM};
use crate::Rational;
use crate::polynomial::{MAX_DEGREE, Polynomial};
use crate::text::declared::{DeclaredRing, IdealInput, term_hash};
use crate::text::error::Error;
use crate::text::limits::MAX_VARIABLES;
use crate::text::source::Span;

/// The longest name that is looked for inside a word.
const MAX_PART: usize = 64;

/// A polynomial, and where it and its terms were written.
#[derive(Clone)]
pub struct Generator {
    pub polynomial: Sparse,
    pub span: Span,
    /// Those that were written out, in that order.
    pub terms: Vec<(Span, Monomial)>,
}

/// Numbered in order of appearance.
#[derive(Default)]
pub struct Symbols {
    pub names: Vec<String>,
    /// Where each first appears.
    pub spans: Vec<Span>,
    numbers: HashMap<String, usize>,
    longest: usize,
}

impl Generator {
    pub fn new(polynomial: Sparse, span: &Span) -> Generator {
        Generator { polynomial, span: span.clone(), terms: Vec::new() }
    }
}

impl Symbols {
    pub fn number(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    /// The number of `name`, which may be new.
    pub fn enter(&mut self, name: &str, span: &Span, arithmetic: &Arithmetic<'_>) -> Result<usize, Error> {
        if let Some(known) = self.number(name) {
            return Ok(known);
        }
        if self.names.len() == MAX_VARIABLES {
            return Err(arithmetic.error(span, format!("this exceeds the limit of {MAX_VARIABLES} variables")));
        }
        self.longest = self.longest.max(name.len()).min(MAX_PART);
        self.numbers.insert(name.to_owned(), self.names.len());
        self.names.push(name.to_owned());
        self.spans.push(span.clone());
        Ok(self.names.len() - 1)
    }

    /// The numbers of a ring's `names`, which must be distinct.
    pub fn enter_all(
        &mut self,
        names: &[String],
        span: &Span,
        arithmetic: &mut Arithmetic<'_>,
    ) -> Result<Vec<usize>, Error> {
        arithmetic.spend(MAX_VARIABLES / 8 + names.iter().map(|name| TERM + name.len()).sum::<usize>(), span)?;
        let mut is_declared = [false; MAX_VARIABLES];
        let mut numbers = Vec::new();
        for name in names {
            let number = self.enter(name, span, arithmetic)?;
            if std::mem::replace(&mut is_declared[number], true) {
                return Err(arithmetic.error(span, format!("the variable {name} is declared twice")));
            }
            numbers.push(number);
        }
        Ok(numbers)
    }

    /// The other names of which `word` is the product, as in `x_1x_2` and `a2b`, if there is just one way to read it so.
    /// Digits are an exponent only after a name that ends in none, so that a mistyped `x11` is not `x1`.
    pub fn factors(
        &self,
        word: &str,
        span: &Span,
        arithmetic: &mut Arithmetic<'_>,
    ) -> Result<Option<Vec<Sparse>>, Error> {
        arithmetic.spend(word.len() * (8 + self.longest * 4), span)?;
        let is_digit = |c: char| c.is_ascii_digit();
        // For each place: the number of readings of the rest, and the first factor of one with its end.
        let mut readings = vec![(0u8, (0, 0), 0); word.len() + 1];
        readings[word.len()].0 = 1;
        for start in (0..word.len()).rev() {
            for end in (start + 1..=word.len().min(start + self.longest)).filter(|end| end - start < word.len()) {
                let Some(symbol) = word.get(start..end).and_then(|part| self.number(part)) else { continue };
                let digits = word[end..].find(|c| !is_digit(c)).unwrap_or(word.len() - end);
                let exponent = if digits == 0 { Some(1) } else { word[end..end + digits].parse().ok() };
                let exponent =
                    exponent.filter(|&e| e <= MAX_DEGREE && (digits == 0 || !word[..end].ends_with(is_digit)));
                if let (Some(exponent), ways @ 1..) = (exponent, readings[end + digits].0) {
                    readings[start] = (readings[start].0.saturating_add(ways), (symbol, exponent), end + digits);
                }
            }
        }
        if readings[0].0 > 1 {
            let cause = format!("`{word:.40}` is a product of variables in more than one way");
            return Err(arithmetic.error(span, cause).help("write `*` between factors"));
        }
        let steps = std::iter::successors(Some(readings[0]), |step| (step.2 < word.len()).then(|| readings[step.2]));
        Ok((readings[0].0 == 1).then(|| steps.map(|(_, (symbol, e), _)| Sparse::power_of(symbol, e)).collect()))
    }

    /// `generators` in `ring`, whose names they must have.
    pub fn ideal(
        &self,
        ring: &DeclaredRing,
        generators: &[Generator],
        span: &Span,
        arithmetic: &mut Arithmetic<'_>,
    ) -> Result<IdealInput, Error> {
        arithmetic.spend(self.names.len() + TERM * ring.names.len(), span)?;
        let mut places = vec![None; self.names.len()];
        for (place, name) in ring.names.iter().enumerate() {
            self.number(name).into_iter().for_each(|symbol| places[symbol] = Some(place));
        }
        let exponents = |monomial: &Monomial| {
            let mut exponents = vec![0; ring.names.len()];
            monomial.iter().for_each(|&(symbol, e)| places[symbol].into_iter().for_each(|place| exponents[place] = e));
            exponents
        };
        let mut polynomials = Vec::<Polynomial<Rational>>::new();
        let mut written = Vec::new();
        for Generator { polynomial, span, terms } in generators {
            arithmetic.spend((polynomial.0.len().max(terms.len()) + 1) * (ring.names.len() + TERM), span)?;
            if let Some(symbol) = polynomial.symbols().find(|&symbol| places[symbol].is_none()) {
                return Err(arithmetic.error(span, format!("`{:.40}` is no variable of the ring", self.names[symbol])));
            }
            if !polynomial.0.iter().all(|term| ring.is_unit(term.1.denominator())) {
                return Err(arithmetic.error(span, "division by zero in the ring's field"));
            }
            let sum = ring.rational.sum(polynomial.0.iter().map(|(monomial, c)| (c.clone(), exponents(monomial))));
            polynomials.push(sum.map_err(|error| arithmetic.error(span, error))?);
            let hashes = terms.iter().map(|(span, monomial)| (span.clone(), term_hash(&exponents(monomial))));
            written.push((span.clone(), hashes.collect()));
        }
        let input = ring.ideal(polynomials, written).map_err(|cause| arithmetic.error(span, cause))?;
        Ok(IdealInput { span: span.clone(), ..input })
    }
}
