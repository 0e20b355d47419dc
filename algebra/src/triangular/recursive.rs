//! Polynomials in their main variable, with such polynomials in later variables as coefficients.
//!
//! Over the rationals the numbers are integers: a chain does not change when an element is scaled.

use Nested::{Number, Sum};
use serde::{Deserialize, Serialize};

use super::Poly;
use crate::extension::Extension;
use crate::field::{Arithmetic, Field, Ground, Rationals, SmallField};
use crate::polynomial::{Order, Ring};
use crate::product_sum::ProductSum;
use crate::{Cancel, Error, Int, Rational};

/// The most cells of a product that is gathered in one flat array.
const MAX_BOX: usize = 1 << 24;
/// From so many terms in each factor on, a product is worth the way through sparse polynomials.
const LONG: usize = 16;
static PRIME_FIELD: Extension = Extension { generators: 0, relations: Vec::new() };

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Nested {
    Number(Int),
    /// The main variable and at least two coefficients, ascending. The last is not zero.
    Sum(usize, Vec<Nested>),
}

pub const ZERO: Nested = Number(Int::ZERO);
pub const ONE: Nested = Number(Int::ONE);

impl Nested {
    pub fn new(variable: usize, mut coefficients: Vec<Nested>) -> Nested {
        while coefficients.pop_if(|top| top.is_zero()).is_some() {}
        if coefficients.len() > 1 { Sum(variable, coefficients) } else { coefficients.pop().unwrap_or(ZERO) }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Number(value) if value.is_zero())
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Number(_))
    }

    /// The main variable; beyond all for a number.
    pub fn variable(&self) -> usize {
        if let Sum(variable, _) = self { *variable } else { usize::MAX }
    }

    /// By a variable that is not below the main one.
    pub fn coefficients(&self, variable: usize) -> &[Nested] {
        match self {
            Sum(main, coefficients) if *main == variable => coefficients,
            _ => std::slice::from_ref(self),
        }
    }

    /// In the main variable.
    pub fn degree(&self) -> usize {
        self.coefficients(self.variable()).len() - 1
    }

    pub fn initial(&self) -> &Nested {
        &self.coefficients(self.variable())[self.degree()]
    }

    pub fn tail(&self) -> Nested {
        Nested::new(self.variable(), self.coefficients(self.variable())[..self.degree()].to_vec())
    }

    /// The coefficient of the lexicographically greatest term.
    pub fn lead(&self) -> &Int {
        if let Number(value) = self { value } else { self.initial().lead() }
    }

    /// The numbers in it, zeros included.
    pub fn size(&self) -> usize {
        if let Sum(_, coefficients) = self { coefficients.iter().map(Nested::size).sum() } else { 1 }
    }

    /// The coefficients, if it has no variable but this one.
    pub fn numbers(&self, variable: usize) -> Option<Vec<&Int>> {
        self.coefficients(variable).iter().map(|c| if let Number(value) = c { Some(value) } else { None }).collect()
    }

    pub fn map(&self, f: &impl Fn(&Int) -> Int) -> Nested {
        match self {
            Number(value) => Number(f(value)),
            Sum(variable, coefficients) => Nested::new(*variable, coefficients.iter().map(|c| c.map(f)).collect()),
        }
    }

    /// The numbers in it that are not zero.
    pub fn terms(&self) -> usize {
        match self {
            Number(value) => usize::from(!value.is_zero()),
            Sum(_, coefficients) => coefficients.iter().map(Nested::terms).sum(),
        }
    }

    /// Roughly the words that it takes.
    pub fn words(&self) -> usize {
        match self {
            Number(value) => value.bits().div_ceil(32),
            Sum(_, coefficients) => coefficients.iter().map(Nested::words).sum(),
        }
    }

    /// The total degree in the variables before this one.
    pub fn degree_above(&self, variable: usize) -> usize {
        let terms = self.coefficients(self.variable()).iter().enumerate();
        let terms = terms.filter(|term| self.variable() < variable && !term.1.is_zero());
        terms.map(|(exponent, c)| exponent + c.degree_above(variable)).max().unwrap_or(0)
    }

    pub fn total_degree(&self) -> usize {
        self.degree_above(usize::MAX)
    }

    /// In the ring without the first variable, which it lacks.
    pub fn renumbered(&self) -> Nested {
        let Sum(variable, coefficients) = self else { return self.clone() };
        Sum(variable - 1, coefficients.iter().map(Nested::renumbered).collect())
    }

    /// In a ring with so many further variables in front.
    pub fn shifted(&self, count: usize) -> Nested {
        let Sum(variable, coefficients) = self else { return self.clone() };
        Sum(variable + count, coefficients.iter().map(|c| c.shifted(count)).collect())
    }

    /// The coefficients by any variable.
    pub fn collect(&self, variable: usize) -> Vec<Nested> {
        let Sum(main, coefficients) = self else { return vec![self.clone()] };
        if *main >= variable {
            return self.coefficients(variable).to_vec();
        }
        let mut parts: Vec<_> = coefficients.iter().map(|c| c.collect(variable).into_iter()).collect();
        let length = parts.iter().map(ExactSizeIterator::len).max().unwrap_or(0);
        (0..length)
            .map(|_| Nested::new(*main, parts.iter_mut().map(|part| part.next().unwrap_or(ZERO)).collect()))
            .collect()
    }

    /// The inverse of [`Nested::collect`].
    pub fn join(variable: usize, parts: Vec<Nested>) -> Nested {
        let Some(main) = parts.iter().map(Nested::variable).min().filter(|&main| main < variable) else {
            return Nested::new(variable, parts);
        };
        let length = parts.iter().map(|part| part.coefficients(main).len()).max().unwrap_or(0);
        let column =
            |k: usize| parts.iter().map(|part| part.coefficients(main).get(k).cloned().unwrap_or(ZERO)).collect();
        Nested::new(main, (0..length).map(|k| Nested::join(variable, column(k))).collect())
    }

    fn raise_degrees(&self, degrees: &mut [usize]) {
        if let Sum(variable, coefficients) = self {
            degrees[*variable] = degrees[*variable].max(self.degree());
            coefficients.iter().for_each(|c| c.raise_degrees(degrees));
        }
    }

    /// Its residues as runs in the last variable that has a stride of one, each with its place in a flat array.
    fn runs(&self, offset: usize, strides: &[usize], runs: &mut Vec<(usize, Vec<u32>)>) {
        match self {
            Sum(variable, coefficients) if strides[*variable] > 1 => {
                coefficients.iter().zip(0..).for_each(|(c, k)| c.runs(offset + k * strides[*variable], strides, runs));
            }
            _ if self.is_zero() => {}
            _ => runs.push((
                offset,
                self.coefficients(self.variable()).iter().map(|c| c.lead().to_i64().unwrap_or(0) as u32).collect(),
            )),
        }
    }

    fn push_terms(&self, exponents: &mut Vec<u32>, terms: &mut Vec<(Rational, Vec<u32>)>) {
        match self {
            Number(value) => terms.extend((!value.is_zero()).then(|| (value.clone().into(), exponents.clone()))),
            Sum(variable, coefficients) => {
                for (exponent, c) in coefficients.iter().enumerate().rev() {
                    exponents[*variable] = exponent as u32;
                    c.push_terms(exponents, terms);
                }
            }
        }
    }
}

/// The integers or a prime field, and the number of variables. The last of those may generate an extension.
#[derive(Clone)]
pub struct Domain<'a> {
    pub field: Ground,
    /// Its characteristic.
    pub modulus: Int,
    pub variables: usize,
    pub extension: &'a Extension,
    pub cancel: &'a Cancel,
}

impl<'a> Domain<'a> {
    /// Over the rationals, the numbers are integers.
    pub fn new(field: Ground, variables: usize, cancel: &'a Cancel) -> Domain<'a> {
        Domain { modulus: field.characteristic(), field, variables, extension: &PRIME_FIELD, cancel }
    }

    /// The number of variables that are no generators of the field.
    pub fn unknowns(&self) -> usize {
        self.variables - self.extension.generators
    }

    /// Whether `f` is an element of the field.
    pub fn is_constant(&self, f: &Nested) -> bool {
        f.variable() >= self.unknowns()
    }

    /// In each variable.
    pub fn degrees(&self, f: &Nested) -> Vec<usize> {
        let mut degrees = vec![0; self.variables];
        f.raise_degrees(&mut degrees);
        degrees
    }

    /// Whether both are long, and not in one variable alone.
    pub(super) fn is_long_product(&self, f: &Nested, g: &Nested) -> bool {
        f.terms().min(g.terms()) >= LONG && f.numbers(f.variable()).and(g.numbers(f.variable())).is_none()
    }

    pub fn is_field(&self) -> bool {
        !self.field.is_rational()
    }

    pub fn residue(&self, value: Int) -> Int {
        self.field.residue(value)
    }

    /// A multiple of `f` by a number that is not zero.
    pub fn nest(&self, f: &Poly) -> Nested {
        fn group(terms: &[(Int, &[u32])], variable: usize) -> Nested {
            let Some(&degree) = terms[terms.len() - 1].1.get(variable) else { return Number(terms[0].0.clone()) };
            let mut coefficients = vec![ZERO; degree as usize + 1];
            let alike = terms.chunk_by(|a, b| a.1[variable] == b.1[variable]);
            alike.for_each(|terms| coefficients[terms[0].1[variable] as usize] = group(terms, variable + 1));
            Nested::new(variable, coefficients)
        }
        let common = f.terms().fold(Int::ONE, |common, term| common.lcm(term.0.denominator()));
        let mut terms: Vec<_> =
            f.terms().map(|(c, e)| (self.residue(c.numerator() * &(&common / c.denominator())), e)).collect();
        terms.sort_by_key(|term| term.1);
        if terms.is_empty() { ZERO } else { group(&terms, 0) }
    }

    /// In the lexicographic order.
    pub fn expand(&self, f: &Nested) -> Result<Poly, Error> {
        let mut terms = Vec::new();
        f.push_terms(&mut vec![0; self.variables], &mut terms);
        Ring::new(Rationals, self.variables, Order::Lex).sum(terms)
    }

    pub fn scale(&self, f: &Nested, factor: &Int) -> Nested {
        if factor.is_one() { f.clone() } else { f.map(&|value| self.residue(value * factor)) }
    }

    fn combine(&self, f: Nested, g: &Nested, subtract: bool) -> Nested {
        let variable = f.variable().min(g.variable());
        let mut own = match (f, g) {
            (f, _) if g.is_zero() => return f,
            (Number(a), Number(b)) => return Number(self.residue(if subtract { &a - b } else { &a + b })),
            (Sum(main, coefficients), _) if main == variable => coefficients,
            (f, _) => vec![f],
        };
        own.resize(own.len().max(g.coefficients(variable).len()), ZERO);
        own.iter_mut()
            .zip(g.coefficients(variable))
            .for_each(|(a, b)| *a = self.combine(std::mem::replace(a, ZERO), b, subtract));
        Nested::new(variable, own)
    }

    pub fn add(&self, f: Nested, g: &Nested) -> Nested {
        self.combine(f, g, false)
    }

    pub fn sub(&self, f: Nested, g: &Nested) -> Nested {
        self.combine(f, g, true)
    }

    pub fn mul(&self, f: &Nested, g: &Nested) -> Nested {
        let variable = f.variable().min(g.variable());
        if let (Number(value), other) | (other, Number(value)) = (f, g) {
            return if value.is_zero() { ZERO } else { self.scale(other, value) };
        }
        if let Some(product) = self.field.small().and_then(|&field| self.flat_product(field, f, g)) {
            return product;
        }
        if let Some((a, b)) = f.numbers(variable).zip(g.numbers(variable)) {
            let mut sum = ProductSum::default();
            let coefficient = |k: usize| {
                (k.saturating_sub(b.len() - 1)..a.len().min(k + 1)).for_each(|i| sum.add(a[i], b[k - i]));
                Number(self.residue(sum.take()))
            };
            return Nested::new(variable, (0..a.len() + b.len() - 1).map(coefficient).collect());
        }
        if self.is_long_product(f, g)
            && f.total_degree() + g.total_degree() <= crate::polynomial::MAX_DEGREE as usize
            && let (Ok(f), Ok(g)) = (self.expand(f), self.expand(g))
        {
            return self.nest(&self.factoriser().product(&f, &g));
        }
        let a = f.coefficients(variable);
        let b = g.coefficients(variable);
        let mut product = vec![ZERO; a.len() + b.len() - 1];
        for (i, x) in a.iter().enumerate().filter(|pair| !pair.1.is_zero()) {
            product[i..].iter_mut().zip(b).for_each(|(sum, y)| *sum = self.add(self.mul(x, y), sum));
        }
        Nested::new(variable, product)
    }

    /// By Kronecker's substitution, unless the product is too sparse for that.
    fn flat_product(&self, field: SmallField, f: &Nested, g: &Nested) -> Option<Nested> {
        fn unflatten(field: &SmallField, cells: &[u64], lengths: &[(usize, usize)]) -> Nested {
            match lengths {
                _ if cells.iter().all(|&cell| cell == 0) => ZERO,
                [] => Number(field.reduce(cells[0]).into()),
                [(variable, length), later @ ..] => Nested::new(
                    *variable,
                    cells.chunks(cells.len() / length).map(|part| unflatten(field, part, later)).collect(),
                ),
            }
        }
        let [mut lengths, mut others, mut strides] = [(); 3].map(|()| vec![0; self.variables]);
        f.raise_degrees(&mut lengths);
        g.raise_degrees(&mut others);
        let mut size = 1usize;
        for variable in (0..self.variables).rev() {
            lengths[variable] += others[variable] + 1;
            strides[variable] = size;
            size = size.checked_mul(lengths[variable]).filter(|&size| size <= MAX_BOX)?;
        }
        if size > 16 * f.size().saturating_mul(g.size()).min(MAX_BOX) {
            return None;
        }
        let mut left = Vec::new();
        let mut right = Vec::new();
        let mut cells = vec![0u64; size];
        f.runs(0, &strides, &mut left);
        g.runs(0, &strides, &mut right);
        field.modulus.compiled(
            #[inline(always)]
            || {
                for ((i, a), (j, b)) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
                    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
                    for (k, x) in short.iter().enumerate().filter(|pair| *pair.1 != 0) {
                        cells[i + j + k..].iter_mut().zip(long).for_each(|(sum, y)| field.accumulate(sum, x, y));
                    }
                }
            },
        );
        Some(unflatten(&field, &cells, &lengths.into_iter().enumerate().filter(|pair| pair.1 > 1).collect::<Vec<_>>()))
    }

    pub fn power(&self, f: &Nested, exponent: usize) -> Nested {
        (0..exponent).fold(ONE, |power, _| self.mul(&power, f))
    }

    /// By the main variable.
    pub fn derivative(&self, f: &Nested) -> Nested {
        let terms = f.coefficients(f.variable()).iter().zip(0usize..).skip(1);
        Nested::new(f.variable(), terms.map(|(c, exponent)| self.scale(c, &exponent.into())).collect())
    }

    /// With its numbers taken into this domain, and with values for some variables.
    pub fn evaluate(&self, f: &Nested, value: &impl Fn(usize) -> Option<Int>) -> Nested {
        let Sum(variable, coefficients) = f else { return Number(self.residue(f.lead().clone())) };
        let parts = coefficients.iter().map(|c| self.evaluate(c, value));
        match value(*variable) {
            Some(value) => parts.rev().fold(ZERO, |sum, part| self.add(self.scale(&sum, &value), &part)),
            None => Nested::new(*variable, parts.collect()),
        }
    }
}
