//! The elements of a script's ring, and their arithmetic, which is charged before it is done.
//!
//! Coefficients stay the rational numbers that were written, and terms stay in graded reverse lexicographic order.
//! Whatever asks what an element is in its own ring goes through [`terms`](super::terms).

use std::cell::OnceCell;
use std::ops::Deref;
use std::rc::Rc;

use super::ring::ScriptRing;
use super::work::{Outcome, Work};
use crate::field::{Field, Rationals};
use crate::polynomial::{Order, Polynomial};
use crate::text::declared::term_hash;
use crate::text::source::Span;
use crate::{Cancel, Int, Rational};

/// The terms that one product in a solvable algebra may pass through.
const MAX_STEPS: usize = 1 << 20;

/// A power of a polynomial in the parameters that was divided by.
#[derive(Clone)]
pub struct Divisor {
    pub base: Element,
    pub exponent: u32,
}

/// A polynomial in variables and parameters, over a product of divisors. Nothing is cancelled, so no gcd is needed.
pub struct Fraction {
    pub ring: Rc<ScriptRing>,
    pub numerator: Polynomial<Rational>,
    pub denominator: Vec<Divisor>,
    pub span: Span,
    /// The places and hashes of the summands that are single terms.
    pub places: Vec<(Span, u64)>,
    pub(super) class: OnceCell<Option<(u64, Polynomial<Rational>)>>,
}

/// Clones share the terms.
#[derive(Clone)]
pub struct Element(Rc<Fraction>);

impl Deref for Element {
    type Target = Fraction;

    fn deref(&self) -> &Fraction {
        &self.0
    }
}

pub fn bits(f: &Polynomial<Rational>) -> usize {
    f.terms().map(|(c, _)| c.numerator().bits().max(c.denominator().bits())).max().unwrap_or(0)
}

/// The work of the gcd that brings a fraction of so many bits to lowest terms, if `factors` have large denominators.
fn cancelling(factors: &[&Element], size: usize) -> usize {
    let largest = |f: &&Element| f.numerator.terms().map(|term| term.0.denominator().bits()).max().unwrap_or(0);
    (factors.iter().map(largest).sum::<usize>() / 128).saturating_mul(size / 128)
}

/// Joins `more` to `divisors`, and `combine`s the exponents of those that are in both.
fn join(divisors: &mut Vec<Divisor>, more: &[Divisor], combine: fn(u32, u32) -> u32, work: &mut Work) -> Outcome<()> {
    for divisor in more {
        work.spend((divisors.len() + 1) * (divisor.base.numerator.len() + 4))?;
        match divisors.iter_mut().find(|known| known.base.numerator == divisor.base.numerator) {
            Some(known) => known.exponent = combine(known.exponent, divisor.exponent),
            None => divisors.push(divisor.clone()),
        }
    }
    Ok(())
}

impl Element {
    pub fn new(ring: &Rc<ScriptRing>, numerator: Polynomial<Rational>, work: &Work) -> Element {
        Element::fraction(ring, numerator, Vec::new(), Vec::new(), work)
    }

    fn fraction(
        ring: &Rc<ScriptRing>,
        numerator: Polynomial<Rational>,
        denominator: Vec<Divisor>,
        places: Vec<(Span, u64)>,
        work: &Work,
    ) -> Element {
        let denominator = if numerator.is_empty() { Vec::new() } else { denominator };
        let span = work.span.clone();
        Element(Rc::new(Fraction { ring: ring.clone(), numerator, denominator, span, places, class: OnceCell::new() }))
    }

    /// Another numerator over the same denominator.
    pub fn with_numerator(&self, numerator: Polynomial<Rational>, work: &Work) -> Element {
        Element::fraction(&self.ring, numerator, self.denominator.clone(), Vec::new(), work)
    }

    pub fn zero(ring: &Rc<ScriptRing>, work: &Work) -> Element {
        Element::new(ring, Polynomial::zero(), work)
    }

    pub fn number(ring: &Rc<ScriptRing>, value: Rational, work: &mut Work) -> Outcome<Element> {
        if !value.denominator().is_one() && !ring.declared.is_unit(value.denominator()) {
            return Err(work.invalid("a denominator is zero in this characteristic"));
        }
        work.spend(ring.width() + value.numerator().bits() / 32)?;
        Ok(Element::new(ring, ring.declared.rational.term(value, &[]), work))
    }

    pub fn integer(ring: &Rc<ScriptRing>, value: impl Into<Int>, work: &mut Work) -> Outcome<Element> {
        Element::number(ring, value.into().into(), work)
    }

    /// A variable or a parameter.
    pub fn variable(ring: &Rc<ScriptRing>, index: usize, work: &mut Work) -> Outcome<Element> {
        work.spend_terms(1, ring.width(), 0)?;
        Ok(Element::new(ring, ring.declared.rational.term(Rationals.one(), &[index]), work))
    }

    /// The rational number that this was written as, if any.
    pub fn written_number(&self) -> Option<Rational> {
        let is_number = self.denominator.is_empty() && self.numerator.len() <= 1 && self.numerator.degree() == 0;
        is_number.then(|| self.numerator.terms().next().map_or_else(Rational::default, |term| term.0.clone()))
    }

    pub fn written_integer(&self) -> Option<Int> {
        self.written_number().filter(|value| value.denominator().is_one()).map(|value| value.numerator().clone())
    }

    pub fn negated(&self, work: &mut Work) -> Outcome<Element> {
        if self.numerator.len() > 1 || bits(&self.numerator) > 256 {
            work.spend_terms(self.numerator.len(), self.ring.width(), bits(&self.numerator))?;
        }
        Ok(self.with_numerator(self.numerator.map(|c| -c), work))
    }

    /// The numerators over the least common denominator, and that.
    pub fn common_denominator(elements: &[Element], work: &mut Work) -> Outcome<(Vec<Element>, Vec<Divisor>)> {
        let mut common = Vec::new();
        elements.iter().try_for_each(|f| join(&mut common, &f.denominator, u32::max, work))?;
        if common.is_empty() {
            return Ok((elements.to_vec(), common));
        }
        let mut numerators = Vec::new();
        for f in elements {
            let mut lacking = common.clone();
            join(&mut lacking, &f.denominator, |all, own| all - own, work)?;
            work.spend_terms(f.numerator.len(), f.ring.width(), bits(&f.numerator))?;
            numerators.push(Element::new(&f.ring, f.numerator.clone(), work).times_divisors(&lacking, work)?);
        }
        Ok((numerators, common))
    }

    fn times_divisors(self, divisors: &[Divisor], work: &mut Work) -> Outcome<Element> {
        divisors.iter().try_fold(self, |f, divisor| f.times(&divisor.base.power(divisor.exponent, work)?, work))
    }

    pub fn sum(ring: &Rc<ScriptRing>, summands: &[Element], work: &mut Work) -> Outcome<Element> {
        let (parts, denominator) = Element::common_denominator(summands, work)?;
        let mut denominators = 0;
        for f in &parts {
            let size = bits(&f.numerator);
            // A small term was paid for when it was made.
            if f.numerator.len() > 1 || size > 256 {
                work.spend_terms(f.numerator.len(), ring.width(), size)?;
                work.spend(f.numerator.len().saturating_mul(cancelling(&[f], size)))?;
            }
            if let Some(number) = f.written_number() {
                denominators += number.denominator().bits() - 1;
            }
        }
        work.spend(parts.len().saturating_mul(denominators / 64))?;
        let terms = parts.iter().flat_map(|f| f.numerator.terms()).map(|(c, e)| (c.clone(), e));
        let sum = work.checked(ring.declared.rational.sum(terms))?;
        let written = parts.iter().filter(|f| f.numerator.len() == 1);
        let places =
            written.flat_map(|f| f.numerator.terms().map(|term| (f.span.clone(), term_hash(term.1)))).collect();
        Ok(Element::fraction(ring, sum, denominator, places, work))
    }

    pub fn plus(&self, other: &Element, work: &mut Work) -> Outcome<Element> {
        Element::sum(&self.ring, &[self.clone(), other.clone()], work)
    }

    pub fn minus(&self, other: &Element, work: &mut Work) -> Outcome<Element> {
        self.plus(&other.negated(work)?, work)
    }

    pub fn times(&self, other: &Element, work: &mut Work) -> Outcome<Element> {
        let ring = &self.ring;
        let terms = self.numerator.len().saturating_mul(other.numerator.len());
        let size = bits(&self.numerator) + bits(&other.numerator);
        // The product of two small terms replaces its factors.
        work.spend_terms(terms.saturating_sub(usize::from(size < 256)), ring.width(), size)?;
        work.spend(terms.saturating_mul(cancelling(&[self, other], size)))?;
        let mut product = if ring.is_commutative() || self.numerator.degree() == 0 || other.numerator.degree() == 0 {
            work.checked(ring.declared.rational.mul(&self.numerator, &other.numerator))?
        } else {
            let allowed = (work.left() / (ring.width() + 24)).min(MAX_STEPS);
            let mut left = allowed;
            let product =
                ring.declared.system().multiply(&self.numerator, &other.numerator, &mut left, &Cancel::default());
            work.spend_terms(allowed - left + ring.width(), ring.width(), 0)?;
            work.checked(product)?
        };
        if !ring.characteristic().is_zero() && size > 1024 + 4 * ring.characteristic().bits() {
            product = residues(ring, &product, work)?;
        }
        let mut denominator = self.denominator.clone();
        join(&mut denominator, &other.denominator, u32::saturating_add, work)?;
        Ok(Element::fraction(ring, product, denominator, Vec::new(), work))
    }

    pub fn product(ring: &Rc<ScriptRing>, factors: &[Element], work: &mut Work) -> Outcome<Element> {
        work.spend_terms(factors.len(), ring.width(), 0)?;
        factors.iter().try_fold(Element::integer(ring, 1, work)?, |product, f| product.times(f, work))
    }

    /// A bound on the terms of a power: the choices of terms, or the monomials of its degree in its variables.
    fn terms_of_power(&self, exponent: u32) -> usize {
        let f = &self.numerator;
        let choices = |size: f64, kinds: usize| (1..=kinds).fold(1.0, |count, k| count * (size + k as f64) / k as f64);
        let used = (0..self.ring.width()).filter(|&variable| f.terms().any(|term| term.1[variable] > 0)).count();
        let exponent = f64::from(exponent);
        choices(exponent, f.len().saturating_sub(1)).min(choices(exponent * f64::from(f.degree()), used)) as usize
    }

    pub fn power(&self, exponent: u32, work: &mut Work) -> Outcome<Element> {
        if exponent == 0 {
            return Element::integer(&self.ring, 1, work);
        }
        if self.numerator.len() > 1 && exponent > 1 {
            // The last squaring is charged in advance, so that a hopeless power is refused at once.
            work.spend_terms(self.terms_of_power(exponent / 2).saturating_pow(2), self.ring.width(), 0)?;
        }
        let mut power = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            work.spend(if bit > 2 { 2 * (self.ring.width() + 24) } else { 0 })?;
            power = power.times(&power, work)?;
            if exponent >> bit & 1 == 1 {
                power = power.times(self, work)?;
            }
        }
        Ok(power)
    }

    /// A power that may be negative, if this is in the field.
    pub fn signed_power(&self, exponent: &Int, work: &mut Work) -> Outcome<Element> {
        let size = work.bounded(&exponent.abs(), 0, crate::polynomial::MAX_DEGREE.into())? as u32;
        match exponent.signum() {
            -1 if !self.is_scalar() => Err(work.unknown("only a number or a parameter can have a negative exponent")),
            -1 => self.inverse(work)?.power(size, work),
            _ => self.power(size, work),
        }
    }

    /// Whether no variable is written in it.
    pub fn is_scalar(&self) -> bool {
        let variables = self.ring.variables();
        self.numerator.terms().all(|term| term.1[..variables].iter().all(|&e| e == 0))
    }

    /// Of a [scalar](Element::is_scalar).
    pub fn inverse(&self, work: &mut Work) -> Outcome<Element> {
        let ring = &self.ring;
        if self.reduced_numerator(work)?.is_empty() {
            return Err(work.invalid("division by zero in the ring's field"));
        }
        let mut numerator = Rationals.one();
        let mut denominator = Vec::new();
        if self.numerator.len() == 1 {
            let (coefficient, exponents) = self.numerator.terms().next().expect("there is a term");
            numerator = Rationals.inverse(coefficient).expect("a coefficient is not zero");
            for (index, &exponent) in exponents.iter().enumerate().filter(|factor| *factor.1 > 0) {
                denominator.push(Divisor { base: Element::variable(ring, index, work)?, exponent });
            }
        } else {
            denominator.push(Divisor { base: Element::new(ring, self.numerator.clone(), work), exponent: 1 });
        }
        let numerator = ring.declared.rational.term(numerator, &[]);
        Element::fraction(ring, numerator, denominator, Vec::new(), work).times_divisors(&self.denominator, work)
    }

    /// By a variable; for a parameter, only if there is no denominator.
    pub fn derivative(&self, variable: usize, work: &mut Work) -> Outcome<Element> {
        self.ring.is_inspected(work)?;
        work.spend_terms(self.numerator.len() + 1, self.ring.width(), bits(&self.numerator))?;
        Ok(self.with_numerator(self.ring.declared.rational.derivative(&self.numerator, variable), work))
    }
}

/// `f` with its coefficients in the prime field.
pub fn residues(ring: &ScriptRing, f: &Polynomial<Rational>, work: &Work) -> Outcome<Polynomial<Rational>> {
    let prime = ring.over_prime_field(ring.width(), Order::Grevlex);
    let image = |c| prime.field().rational(c).unwrap_or_default();
    work.checked(prime.sum(f.terms().map(|(c, e)| (image(c), e))))
}
