//! The arithmetic of a field that generators and relations present.
//!
//! An element is written at the lowest level of the tower that has it: as a number, as a fraction in lowest terms, or
//! as a polynomial in an algebraic generator with coefficients of lower levels.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::coefficients::{Coefficient, Coefficients, is_number};
use super::presentation::Extension;
use crate::field::{self, Arithmetic, Field, Ground, Rationals};
use crate::polynomial::{Order, Over, Polynomial, Ring};
use crate::univariate::Univariate;
use crate::{Cancel, Error, Int, Rational};

use self::Form::{Algebraic, Fraction, Number};

#[derive(Clone, Debug, PartialEq)]
enum Form {
    Number(Rational),
    /// A numerator and a monic denominator, not both constant.
    Fraction(Arc<[Coefficient; 2]>),
    /// The level, and at least two coefficients by ascending exponent.
    Algebraic(usize, Arc<[Element]>),
}

/// An element of an [`ExtensionField`]; zero by default.
#[derive(Clone, Debug, PartialEq)]
pub struct Element(Form);

impl Default for Element {
    fn default() -> Element {
        Element(Number(Rational::default()))
    }
}

impl Element {
    fn level(&self) -> Option<usize> {
        if let Algebraic(level, _) = self.0 { Some(level) } else { None }
    }

    /// As a polynomial in the generator of a level that is not below its own.
    fn coefficients(&self, level: usize) -> &[Element] {
        match &self.0 {
            Algebraic(own, coefficients) if *own == level => coefficients,
            _ => std::slice::from_ref(self),
        }
    }
}

/// An algebraic generator, and its monic minimal polynomial over the lower levels.
type Level = (usize, Vec<Element>);

/// An [`Extension`] as a [`Field`]. Its arithmetic is exact and plain; [`Extension::basis`] does not depend on it.
///
/// ```
/// use zariski_algebra::Int;
/// use zariski_algebra::extension::{Extension, ExtensionField};
/// use zariski_algebra::field::Field;
/// use zariski_algebra::text::Variables;
///
/// let generators = Variables::new(["i"])?;
/// let field = ExtensionField::new(&Int::ZERO, &Extension::new(1, vec![generators.parse("i^2 + 1")?]))?;
/// let number = field.element(&generators.parse("1 + i")?)?;
/// assert_eq!(field.inverse(&number), Some(field.element(&generators.parse("(1 - i)/2")?)?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ExtensionField {
    pub(crate) extension: Arc<Extension>,
    transcendental: Arc<[usize]>,
    coefficients: Arc<Coefficients>,
    /// From the lowest up.
    levels: Arc<Vec<Level>>,
}

impl ExtensionField {
    /// The field that `extension` presents in this characteristic.
    pub fn new(characteristic: &Int, extension: &Extension) -> Result<ExtensionField, Error> {
        let transcendental: Arc<[usize]> = extension.transcendental().into();
        let coefficients = Arc::new(Coefficients::new(characteristic, transcendental.len()));
        let own = Arc::new(extension.clone());
        let mut field = ExtensionField { extension: own, transcendental, coefficients, levels: Arc::default() };
        for (main, relation) in extension.tower().into_iter().rev() {
            let minimal = field.by_powers(main, field.levels.len(), relation.terms().collect())?;
            let inverse = minimal.last().filter(|_| minimal.len() > 1).and_then(|lead| field.inverse(lead));
            let minimal = Univariate(&field).scaled(&minimal, &inverse.ok_or(Error::Composite)?);
            Arc::make_mut(&mut field.levels).push((main, minimal));
        }
        Ok(field)
    }

    fn ground(&self) -> &Ground {
        self.coefficients.ring.field()
    }

    /// Terms in the generators, as a polynomial in one of them over the first so many `levels`.
    fn by_powers(&self, main: usize, levels: usize, terms: Vec<(&Rational, &[u32])>) -> Result<Vec<Element>, Error> {
        let mut powers = vec![Vec::new(); terms.iter().map(|term| term.1[main] as usize + 1).max().unwrap_or(0)];
        terms.into_iter().for_each(|term| powers[term.1[main] as usize].push(term));
        let coefficients = powers.into_iter().map(|terms| self.sum(levels, terms)).collect::<Result<_, _>>()?;
        Ok(Univariate(self).trimmed(coefficients))
    }

    /// The sum of terms in the generators, with 1 for those above the first so many `levels`.
    fn sum(&self, levels: usize, terms: Vec<(&Rational, &[u32])>) -> Result<Element, Error> {
        let Some(level) = levels.checked_sub(1) else {
            let term = |(c, exponents): (&Rational, &[u32])| {
                let exponents = Vec::from_iter(self.transcendental.iter().map(|&generator| exponents[generator]));
                Ok((self.ground().rational(c).ok_or(Error::Composite)?, exponents))
            };
            let terms: Vec<_> = terms.into_iter().map(term).collect::<Result<_, Error>>()?;
            return Ok(self.fraction(self.coefficients.ring.sum(terms)?, self.coefficients.one()));
        };
        let main = self.levels[level].0;
        let mut powers = BTreeMap::<u32, Vec<_>>::new();
        terms.into_iter().for_each(|term| powers.entry(term.1[main]).or_default().push(term));
        let root = self.residue(level, &[Element::default(), self.one()]);
        powers.into_iter().try_fold(Element::default(), |sum, (e, terms)| {
            Ok(self.add(&sum, &self.mul(&self.power(&root, e.into()), &self.sum(level, terms)?)))
        })
    }

    /// The value of a polynomial in the generators.
    pub fn element(&self, f: &Polynomial<Rational>) -> Result<Element, Error> {
        self.sum(self.levels.len(), f.terms().collect())
    }

    /// A polynomial whose last variables are the generators, as one of a `ring` over this field.
    pub fn split(&self, ring: &Ring<Self>, f: &Polynomial<Rational>) -> Result<Over<Self>, Error> {
        let mut terms = BTreeMap::<&[u32], Vec<_>>::new();
        for (c, exponents) in f.terms() {
            let (own, generators) = exponents.split_at(ring.variables());
            terms.entry(own).or_default().push((c, generators));
        }
        let term = |(own, terms)| Ok((self.sum(self.levels.len(), terms)?, own));
        ring.sum(terms.into_iter().map(term).collect::<Result<Vec<(Element, &[u32])>, Error>>()?)
    }

    /// The other way, up to a factor: `f` times its least common denominator. Its terms keep their order. If `f` is
    /// monic, this is how [`Extension::basis`] writes it.
    pub fn join(&self, f: &Over<Self>) -> Polynomial<Rational> {
        let coefficients = &*self.coefficients;
        let mut parts = Vec::new();
        for (place, (c, _)) in f.terms().enumerate() {
            self.flatten(c, vec![0; self.extension.generators], &mut |exponents, part| {
                parts.push((place, exponents, part))
            });
        }
        let mut common = coefficients.one();
        for (_, _, [_, denominator]) in &parts {
            common = coefficients.mul(&common, &self.cancelled(denominator, &common)[0]);
        }
        let cleared = |part: &[Coefficient; 2]| coefficients.mul(&part[0], &coefficients.divide(&common, &part[1]));
        let numerators = Vec::from_iter(parts.iter().map(|part| cleared(&part.2)));
        let has_parameters = numerators.iter().any(|f| !is_number(f));
        let scale = if has_parameters { coefficients.normaliser(&numerators) } else { self.ground().one() };
        let mut terms = vec![Vec::new(); f.len()];
        for ((place, exponents, _), numerator) in parts.iter().zip(&numerators) {
            for (c, own) in numerator.terms() {
                let mut exponents = exponents.clone();
                self.transcendental.iter().zip(own).for_each(|(&generator, &e)| exponents[generator] = e);
                terms[*place].push((self.ground().mul(c, &scale), exponents));
            }
        }
        let generators = Ring::new(Rationals, self.extension.generators, Order::Grevlex);
        let mut joined = Polynomial::zero();
        for (monomial, terms) in f.monomials().zip(terms) {
            let coefficient = generators.sum(terms).expect("the degrees are those of polynomials");
            for (c, own) in coefficient.terms().zip(coefficient.monomials()).map(|(term, own)| (term.0, own)) {
                joined.push(c.clone(), &[&[monomial[0] + own[0]], &monomial[1..], &own[1..]].concat());
            }
        }
        joined
    }

    /// Gives the coefficient of each product of algebraic generators that occurs.
    fn flatten(&self, a: &Element, mut exponents: Vec<u32>, take: &mut dyn FnMut(Vec<u32>, [Coefficient; 2])) {
        let Algebraic(level, coefficients) = &a.0 else { return take(exponents, self.parts(a)) };
        for (c, e) in coefficients.iter().zip(0..).filter(|term| !self.is_zero(term.0)) {
            exponents[self.levels[*level].0] = e;
            self.flatten(c, exponents.clone(), take);
        }
    }

    /// The numerator and the denominator of an element that needs no algebraic generator.
    fn parts(&self, a: &Element) -> [Coefficient; 2] {
        match &a.0 {
            Number(value) => [self.coefficients.number(value.clone()), self.coefficients.one()],
            Fraction(parts) => (**parts).clone(),
            Algebraic(..) => unreachable!("the element is of the lowest level"),
        }
    }

    /// Two polynomials that are not zero without their gcd, and that.
    fn cancelled(&self, f: &Coefficient, g: &Coefficient) -> [Coefficient; 3] {
        let coefficients = &*self.coefficients;
        let common = coefficients.gcd(f, g, &Cancel::default()).expect("nothing cancels the gcd");
        [coefficients.divide(f, &common), coefficients.divide(g, &common), common]
    }

    /// The quotient of coprime polynomials.
    fn fraction(&self, numerator: Coefficient, denominator: Coefficient) -> Element {
        if numerator.is_empty() {
            return Element::default();
        }
        let scale = self.ground().inverse(denominator.term(0).0).expect("a lead is not zero");
        if is_number(&numerator) && is_number(&denominator) {
            return Element(Number(self.ground().mul(numerator.term(0).0, &scale)));
        }
        let parts = [numerator, denominator];
        let is_monic = scale == self.ground().one();
        Element(Fraction(Arc::new(if is_monic { parts } else { parts.map(|f| self.coefficients.scaled(&f, &scale)) })))
    }

    /// The value of a polynomial at the generator of a level.
    fn residue(&self, level: usize, f: &[Element]) -> Element {
        let minimal = &self.levels[level].1;
        let ring = Univariate(self);
        let mut rest = if f.len() < minimal.len() { ring.trimmed(f.to_vec()) } else { ring.divide(f, minimal).1 };
        if rest.len() > 1 { Element(Algebraic(level, rest.into())) } else { rest.pop().unwrap_or_default() }
    }
}

impl Field for ExtensionField {
    type Element = Element;

    fn characteristic(&self) -> Int {
        self.ground().characteristic()
    }

    fn integer(&self, value: &Int) -> Element {
        Element(Number(self.ground().integer(value)))
    }

    fn as_rational(&self, a: &Element) -> Option<Rational> {
        if let Number(value) = &a.0 { Some(value.clone()) } else { None }
    }

    fn is_zero(&self, a: &Element) -> bool {
        matches!(&a.0, Number(value) if value.numerator().is_zero())
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        if let (Number(a), Number(b)) = (&a.0, &b.0) {
            return Element(Number(self.ground().add(a, b)));
        }
        if self.is_zero(a) || self.is_zero(b) {
            return if self.is_zero(a) { b.clone() } else { a.clone() };
        }
        if let Some(level) = a.level().max(b.level()) {
            let [mut sum, other] = [a, b].map(|summand| summand.coefficients(level).to_vec());
            sum.resize(sum.len().max(other.len()), Element::default());
            sum.iter_mut().zip(&other).for_each(|(sum, c)| *sum = self.add(sum, c));
            return self.residue(level, &sum);
        }
        // As Henrici saw, only the gcd of the denominators can cancel.
        let coefficients = &*self.coefficients;
        let [[a, b], [c, d]] = [a, b].map(|summand| self.parts(summand));
        let [b, d, common] = self.cancelled(&b, &d);
        let numerator = coefficients.ring.add(&coefficients.mul(&a, &d), &coefficients.mul(&c, &b));
        if numerator.is_empty() {
            return Element::default();
        }
        let [numerator, common, _] = self.cancelled(&numerator, &common);
        self.fraction(numerator, coefficients.mul(&coefficients.mul(&b, &d), &common))
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        if let (Number(a), Number(b)) = (&a.0, &b.0) {
            return Element(Number(self.ground().mul(a, b)));
        }
        if self.is_zero(a) || self.is_zero(b) {
            return Element::default();
        }
        if let Some(level) = a.level().max(b.level()) {
            return self.residue(level, &Univariate(self).mul(a.coefficients(level), b.coefficients(level)));
        }
        let [[a, b], [c, d]] = [a, b].map(|factor| self.parts(factor));
        let [a, d, _] = self.cancelled(&a, &d);
        let [c, b, _] = self.cancelled(&c, &b);
        self.fraction(self.coefficients.mul(&a, &c), self.coefficients.mul(&b, &d))
    }

    fn neg(&self, a: &Element) -> Element {
        Element(match &a.0 {
            Number(value) => Number(self.ground().neg(value)),
            Fraction(parts) => Fraction(Arc::new([self.coefficients.neg(&parts[0]), parts[1].clone()])),
            Algebraic(level, coefficients) => Algebraic(*level, coefficients.iter().map(|c| self.neg(c)).collect()),
        })
    }

    fn inverse(&self, a: &Element) -> Option<Element> {
        Some(match &a.0 {
            Number(value) => Element(Number(self.ground().inverse(value)?)),
            Fraction(parts) => self.fraction(parts[1].clone(), parts[0].clone()),
            Algebraic(level, f) => self.residue(*level, &Univariate(self).inverse(f, &self.levels[*level].1)?),
        })
    }
}

impl Arithmetic for ExtensionField {
    type Sum = Element;

    fn accumulate(&self, sum: &mut Element, a: &Element, b: &Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }
    fn settle(&self, sum: &mut Element) -> Element {
        std::mem::take(sum)
    }
    fn wrap(elements: Vec<Element>) -> field::coefficients::Coefficients {
        field::coefficients::Coefficients::opaque(elements)
    }
    fn view(coefficients: &field::coefficients::Coefficients) -> &[Element] {
        coefficients.downcast()
    }
}
