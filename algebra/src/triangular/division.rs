//! Exact division and pseudo-division.

use super::recursive::Nested::{self, Number, Sum};
use super::recursive::{Domain, ONE, ZERO};
use crate::field::SmallField;
use crate::univariate::Univariate;
use crate::{Error, Int};

pub fn dense(variable: usize, residues: Vec<u32>) -> Nested {
    Nested::new(variable, residues.into_iter().map(|residue| Number(residue.into())).collect())
}

impl Domain<'_> {
    /// Both as residues, if the field is small and they have no variable but the main one of `g`.
    pub fn univariate(&self, f: &Nested, g: &Nested) -> Option<(Univariate<'_, SmallField>, [Vec<u32>; 2])> {
        let ring = Univariate(self.field.small()?);
        let residues = |f: &Nested| {
            Some(ring.trimmed(f.numbers(g.variable())?.iter().map(|c| c.to_i64().unwrap_or(0) as u32).collect()))
        };
        Some((ring, [residues(f)?, residues(g)?]))
    }

    /// `f / g`, if that is a polynomial. `g` is not zero.
    pub fn divide(&self, f: &Nested, g: &Nested) -> Option<Nested> {
        match (f, g) {
            _ if f.is_zero() || *g == ONE => Some(f.clone()),
            (_, Number(divisor)) if self.is_field() => Some(self.scale(f, &divisor.inverse_modulo(&self.modulus)?)),
            (Number(a), Number(b)) => (a % b).is_zero().then(|| Number(a / b)),
            (Sum(variable, coefficients), _) if *variable < g.variable() => {
                Some(Sum(*variable, coefficients.iter().map(|c| self.divide(c, g)).collect::<Option<_>>()?))
            }
            (Sum(variable, dividend), Sum(other, divisor)) if variable == other => {
                if let Some((ring, [a, b])) = self.univariate(f, g) {
                    let (quotient, remainder) = ring.divide(&a, &b);
                    return remainder.is_empty().then(|| dense(*variable, quotient));
                }
                if self.is_long_product(f, g) {
                    let quotient = self.factoriser().quotient(&self.expand(f).ok()?, &self.expand(g).ok()?)?;
                    return quotient.terms().all(|term| term.0.denominator().is_one()).then(|| self.nest(&quotient));
                }
                let mut rest = dividend.clone();
                let mut quotient = Vec::new();
                while rest.len() >= divisor.len() {
                    quotient.push(self.divide(&rest.pop()?, g.initial())?);
                    self.subtract_multiple(&mut rest, &quotient[quotient.len() - 1], divisor);
                }
                quotient.reverse();
                rest.iter().all(Nested::is_zero).then(|| Nested::new(*variable, quotient))
            }
            _ => None,
        }
    }

    /// Subtracts `factor` times all but the last of the `divisor`'s coefficients from the top of `rest`.
    pub fn subtract_multiple(&self, rest: &mut [Nested], factor: &Nested, divisor: &[Nested]) {
        for (a, b) in rest.iter_mut().rev().zip(divisor.iter().rev().skip(1)).filter(|_| !factor.is_zero()) {
            *a = self.sub(std::mem::replace(a, ZERO), &self.mul(factor, b));
        }
    }

    /// The quotient and the remainder by `g`, in its main variable, of `f` times a power of its initial; and that power.
    pub fn pseudo_divide(&self, f: &Nested, g: &Nested) -> Result<(Nested, Nested, usize), Error> {
        if let Some((ring, [a, b])) = self.univariate(f, g) {
            let (quotient, remainder) = ring.divide(&a, &b);
            return Ok((dense(g.variable(), quotient), dense(g.variable(), remainder), 0));
        }
        let variable = g.variable();
        let initial = g.initial();
        let mut rest = f.collect(variable);
        let mut quotient = Vec::new();
        let mut power = 0;
        while rest.len() > g.degree()
            && let Some(top) = rest.pop()
        {
            self.cancel.check()?;
            let exact = if initial.is_number() || top.is_zero() { self.divide(&top, initial) } else { None };
            if exact.is_none() {
                rest.iter_mut().chain(&mut quotient).for_each(|c| *c = self.mul(c, initial));
                power += 1;
            }
            quotient.push(exact.unwrap_or(top));
            self.subtract_multiple(&mut rest, &quotient[quotient.len() - 1], g.coefficients(variable));
        }
        quotient.reverse();
        Ok((Nested::join(variable, quotient), Nested::join(variable, rest), power))
    }

    pub fn remainder(&self, f: &Nested, g: &Nested) -> Result<Nested, Error> {
        match f {
            _ if f.variable() > g.variable() || (f.variable() == g.variable() && f.degree() < g.degree()) => {
                Ok(f.clone())
            }
            Sum(variable, coefficients) if *variable < g.variable() && *g.initial() == ONE => {
                Ok(Nested::new(*variable, coefficients.iter().map(|c| self.remainder(c, g)).collect::<Result<_, _>>()?))
            }
            _ => Ok(self.pseudo_divide(f, g)?.1),
        }
    }

    /// Monic, or with coprime integers and a positive lead.
    pub fn normal(&self, f: &Nested) -> Nested {
        fn common(f: &Nested, so_far: Int) -> Int {
            match f {
                _ if so_far.is_one() => so_far,
                Number(value) => so_far.gcd(value),
                Sum(_, coefficients) => coefficients.iter().rev().fold(so_far, |so_far, c| common(c, so_far)),
            }
        }
        let divisor = if self.is_field() { f.lead().clone() } else { common(f, Int::ZERO) * f.lead().signum().into() };
        if f.is_zero() { ZERO } else { self.divide(f, &Number(divisor)).unwrap_or_else(|| f.clone()) }
    }
}
