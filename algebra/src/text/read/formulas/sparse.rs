//! Polynomials in numbered symbols, whose arithmetic is charged against the limits of an input.

use std::collections::BTreeMap;

use crate::polynomial::MAX_DEGREE;
use crate::text::error::Error;
use crate::text::limits::MAX_SIZE;
use crate::text::source::{Source, Span};
use crate::{Int, Rational};

const MAX_BITS: usize = 1 << 20;
/// The words that a term takes beside its exponents and digits.
pub const TERM: usize = 24;

/// Symbols in ascending order, each with a positive exponent.
pub type Monomial = Vec<(usize, u32)>;

/// Terms with distinct monomials, none of them zero.
#[derive(Clone, Default, PartialEq)]
pub struct Sparse(pub Vec<(Monomial, Rational)>);

fn bits(number: &Rational) -> usize {
    number.numerator().bits().max(number.denominator().bits())
}

impl Sparse {
    pub fn term(monomial: Monomial, coefficient: Rational) -> Sparse {
        Sparse(if coefficient.numerator().is_zero() { Vec::new() } else { vec![(monomial, coefficient)] })
    }

    pub fn constant(value: impl Into<Rational>) -> Sparse {
        Sparse::term(Vec::new(), value.into())
    }

    pub fn power_of(symbol: usize, exponent: u32) -> Sparse {
        Sparse::term(Vec::from_iter((exponent > 0).then_some((symbol, exponent))), Int::ONE.into())
    }

    pub fn as_number(&self) -> Option<Rational> {
        match &self.0[..] {
            [] => Some(Rational::default()),
            [(monomial, value)] if monomial.is_empty() => Some(value.clone()),
            _ => None,
        }
    }

    pub fn as_integer(&self) -> Option<Int> {
        self.as_number().filter(|value| value.denominator().is_one()).map(|value| value.numerator().clone())
    }

    pub fn as_symbol(&self) -> Option<usize> {
        self.symbols().next().filter(|&symbol| *self == Sparse::power_of(symbol, 1))
    }

    /// With repetitions.
    pub fn symbols(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.iter().flat_map(|term| term.0.iter().map(|power| power.0))
    }

    pub fn negated(mut self) -> Sparse {
        self.0.iter_mut().for_each(|term| term.1 = -&term.1);
        self
    }

    /// In words.
    pub fn size(&self) -> usize {
        self.0.iter().map(|(monomial, value)| TERM + 2 * monomial.len() + bits(value) / 32).sum()
    }
}

/// Keeps the account of one input's work.
pub struct Arithmetic<'a> {
    source: &'a Source,
    spent: usize,
}

impl<'a> Arithmetic<'a> {
    pub fn new(source: &'a Source) -> Arithmetic<'a> {
        Arithmetic { source, spent: 0 }
    }

    pub fn error(&self, span: &Span, cause: impl ToString) -> Error {
        Error::at(self.source, span.clone(), cause)
    }

    pub fn spend(&mut self, words: usize, span: &Span) -> Result<(), Error> {
        self.spent = self.spent.saturating_add(words);
        if self.spent > MAX_SIZE {
            return Err(self.error(span, "the expanded input exceeds the size limit of 2^28 words"));
        }
        Ok(())
    }

    fn admit(&self, bits: usize, span: &Span) -> Result<(), Error> {
        if bits > MAX_BITS { Err(self.error(span, "this number exceeds the limit of 2^20 bits")) } else { Ok(()) }
    }

    /// Books a sum or a product of two numbers. Their product and the divisor of a fraction take quadratic time.
    fn spend_on(&mut self, a: &Rational, b: &Rational, span: &Span) -> Result<(), Error> {
        let [m, n] = [a, b].map(|number| bits(number) / 32);
        let denominators = (a.denominator().bits() + b.denominator().bits()) / 32;
        self.spend(m + n + m * n / 512 + (m + n) * denominators / 16, span)
    }

    /// The exact value of `12`, `0.25`, `1e-3` or Mathematica's `1.5*^3`.
    pub fn number(&mut self, written: &str, span: &Span) -> Result<Rational, Error> {
        if let Ok(small) = written.parse::<i64>() {
            return Ok(Int::from(small).into());
        }
        let plain = written.replace("*^", "e").replace(['\\', '\n', ' '], "");
        let (mantissa, exponent) = plain.split_once(['e', 'E']).unwrap_or((&plain, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let shift = exponent.parse::<i32>().map_or(i64::from(i32::MAX), i64::from) - fraction.len() as i64;
        self.admit((mantissa.len() + shift.unsigned_abs() as usize) * 10 / 3, span)?;
        let digits = Int::parse(&format!("{whole}{fraction}"), 10);
        let digits = digits.ok_or_else(|| self.error(span, format!("`{written:.40}` is no number")))?;
        let scale = self.power(&Sparse::constant(Int::from(10)), shift.unsigned_abs() as u32, span)?;
        let scale = if shift < 0 { self.reciprocal(&scale, span)? } else { scale };
        Ok(self.product(&Sparse::constant(digits), &scale, span)?.as_number().unwrap_or_default())
    }

    pub fn reciprocal(&self, divisor: &Sparse, span: &Span) -> Result<Sparse, Error> {
        let number = divisor.as_number().ok_or_else(|| {
            self.error(span, "this divisor is no number, and we read only polynomials")
                .help("multiply by it; to keep it from vanishing, add t*divisor - 1 with a new variable t")
        })?;
        let inverse = Rational::new(number.denominator(), number.numerator());
        inverse.map(Sparse::constant).ok_or_else(|| self.error(span, "division by zero"))
    }

    fn accumulate(
        &mut self,
        sum: &mut BTreeMap<Monomial, Rational>,
        (monomial, value): (Monomial, Rational),
        span: &Span,
    ) -> Result<(), Error> {
        let known = sum.entry(monomial).or_default();
        if known.numerator().is_zero() {
            *known = value;
            return Ok(());
        }
        if !(known.denominator().is_one() && value.denominator().is_one()) {
            self.spend_on(known, &value, span)?;
        }
        *known = &*known + &value;
        self.admit(bits(known), span)
    }

    pub fn sum(&mut self, mut summands: Vec<Sparse>, span: &Span) -> Result<Sparse, Error> {
        if summands.len() == 1 {
            return Ok(summands.remove(0));
        }
        let mut sum = BTreeMap::new();
        for term in summands.into_iter().flat_map(|summand| summand.0) {
            self.spend(4, span)?;
            self.accumulate(&mut sum, term, span)?;
        }
        Ok(collected(sum))
    }

    fn product_of_terms(
        &mut self,
        (x, a): &(Monomial, Rational),
        (y, b): &(Monomial, Rational),
        span: &Span,
    ) -> Result<(Monomial, Rational), Error> {
        self.admit(bits(a) + bits(b), span)?;
        self.spend_on(a, b, span)?;
        self.spend(2 * (x.len() + y.len()), span)?;
        let mut monomial = [&x[..], y].concat();
        if monomial.iter().map(|power| u64::from(power.1)).sum::<u64>() > u64::from(MAX_DEGREE) {
            return Err(self.error(span, crate::Error::Degree));
        }
        monomial.sort();
        monomial.dedup_by(|next, kept| (next.0 == kept.0).then(|| kept.1 += next.1).is_some());
        Ok((monomial, a * b))
    }

    pub fn product(&mut self, f: &Sparse, g: &Sparse, span: &Span) -> Result<Sparse, Error> {
        if let ([a], [b]) = (&f.0[..], &g.0[..]) {
            return Ok(Sparse(vec![self.product_of_terms(a, b, span)?]));
        }
        // In advance, so that a hopeless product is refused at once.
        self.spend(f.0.len().saturating_mul(g.0.len()).saturating_mul(TERM), span)?;
        let mut sum = BTreeMap::new();
        for (a, b) in f.0.iter().flat_map(|a| g.0.iter().map(move |b| (a, b))) {
            let term = self.product_of_terms(a, b, span)?;
            self.accumulate(&mut sum, term, span)?;
        }
        Ok(collected(sum))
    }

    pub fn power(&mut self, base: &Sparse, exponent: u32, span: &Span) -> Result<Sparse, Error> {
        // A power of a sum has more terms than its exponent, and half of it is squared.
        if base.0.len() > 1 {
            let least = (exponent as usize / 2).saturating_pow(2).saturating_mul(TERM);
            self.spend(if least > MAX_SIZE { least } else { 0 }, span)?;
        }
        let mut power = Sparse::constant(Int::ONE);
        for bit in (0..32 - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power, span)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, base, span)?;
            }
        }
        Ok(power)
    }
}

fn collected(sum: BTreeMap<Monomial, Rational>) -> Sparse {
    Sparse(sum.into_iter().filter(|term| !term.1.numerator().is_zero()).collect())
}
