//! Exact division, pseudo-division, subresultants and greatest common divisors.

use super::recursive::Nested::{self, Number, Sum};
use super::recursive::{Domain, ONE, ZERO};
use crate::field::{Ground, SmallField};
use crate::random::mix;
use crate::univariate::Univariate;
use crate::{Error, Int};

/// Integers are taken modulo this for a quick test. Any prime is sound.
const TEST_PRIME: u32 = 1_073_741_789;

pub fn dense(variable: usize, residues: Vec<u32>) -> Nested {
    Nested::new(variable, residues.into_iter().map(|residue| Number(residue.into())).collect())
}

/// The value of a variable in quick tests. Any is sound.
pub fn test_value(variable: usize) -> Int {
    (mix(variable as u64) >> 34).into()
}

impl Domain<'_> {
    /// The field of quick tests.
    pub fn test_field(&self) -> Self {
        if self.is_field() {
            self.clone()
        } else {
            Domain::new(Ground::new(&TEST_PRIME.into()), self.variables, self.cancel)
        }
    }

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

    /// Those subresultants whose degree is their index, ascending, up to sign; the last is `g`, which has the smaller
    /// degree in their common main variable. See Brown and Traub, "On Euclid's algorithm and the theory of subresultants".
    pub fn subresultants(&self, f: &Nested, g: &Nested) -> Result<Vec<Nested>, Error> {
        let exact = |f: &Nested, g: &Nested| self.divide(f, g).expect("subresultants are polynomials");
        let variable = f.variable();
        let mut chain = vec![g.clone()];
        let mut a = f.clone();
        let mut b = g.clone();
        let mut divisor = ONE;
        let mut principal = self.power(g.initial(), f.degree() - g.degree());
        while b.variable() == variable {
            let (_, remainder, power) = self.pseudo_divide(&a, &b)?;
            let next =
                exact(&self.mul(&remainder, &self.power(b.initial(), a.degree() - b.degree() + 1 - power)), &divisor);
            if next.is_zero() {
                break;
            }
            let coefficients = next.coefficients(variable);
            let gap = b.degree() + 1 - next.coefficients(variable).len();
            let lead = &coefficients[coefficients.len() - 1];
            divisor = self.mul(b.initial(), &self.power(&principal, gap));
            let regular = (1..gap).fold(next.clone(), |scaled, _| exact(&self.mul(&scaled, lead), &principal));
            principal = regular.coefficients(variable)[coefficients.len() - 1].clone();
            chain.push(regular);
            a = std::mem::replace(&mut b, next);
        }
        chain.reverse();
        Ok(chain)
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

    /// The greatest common divisor of `start` and the coefficients in the main variable, up to a number.
    fn content_with(&self, f: &Nested, start: Nested) -> Result<Nested, Error> {
        let mut coefficients: Vec<&Nested> = f.coefficients(f.variable()).iter().collect();
        coefficients.sort_by_cached_key(|c| c.size());
        coefficients.into_iter().try_fold(start, |content, c| {
            let divides = !content.is_zero() && *content.lead() == Int::ONE && self.divide(c, &content).is_some();
            if divides { Ok(content) } else { self.gcd(&content, c) }
        })
    }

    /// The content and the primitive part of a polynomial that is no number, both normal.
    pub fn split_content(&self, f: &Nested) -> Result<(Nested, Nested), Error> {
        let content = self.content_with(f, ZERO)?;
        let primitive = self.normal(&self.divide(f, &content).expect("the content divides"));
        Ok((content, primitive))
    }

    /// Normal, so up to a number.
    pub fn gcd(&self, f: &Nested, g: &Nested) -> Result<Nested, Error> {
        let variable = f.variable().min(g.variable());
        let (f, g) = if (g.variable(), f.degree()) < (f.variable(), g.degree()) { (g, f) } else { (f, g) };
        if f.is_zero() || g.is_zero() {
            return Ok(self.normal(if f.is_zero() { g } else { f }));
        } else if g.is_number() {
            return Ok(ONE);
        } else if g.variable() != variable {
            return self.content_with(f, g.clone());
        } else if let Some((ring, [a, b])) = self.univariate(f, g) {
            return Ok(dense(variable, ring.gcd(&a, &b)));
        } else if self.is_field() && f.numbers(variable).and(g.numbers(variable)).is_some() {
            return self.euclid(f, g, &[]).map(|gcd| gcd.map_or(ONE, |gcd| gcd.0));
        }
        let field = self.test_field();
        let [a, b] = [f, g].map(|h| field.evaluate(h, &|other| (other != variable).then(|| test_value(other))));
        if a.degree() == f.degree() && field.gcd(&a, &b)?.is_number() {
            return self.content_with(f, self.content_with(g, ZERO)?);
        }
        let (content, g) = self.split_content(g)?;
        let content = self.content_with(f, content)?;
        let number = if self.is_field() { Int::ONE } else { f.lead().gcd(g.lead()) };
        let initial = self.scale(&self.gcd(f.initial(), g.initial())?, &number);
        if let Some(guess) = self.guess_gcd([f, &g, &initial])? {
            let guess = if guess.variable() == variable { self.split_content(&guess)?.1 } else { ONE };
            if self.divide(&g, &guess).and_then(|_| self.divide(f, &guess)).is_some() {
                return Ok(self.normal(&self.mul(&content, &guess)));
            }
        }
        let remainder = self.remainder(f, &g)?;
        let primitive = match remainder.variable() {
            _ if remainder.is_zero() => g,
            other if other != variable => ONE,
            _ => match self.subresultants(&g, &self.split_content(&remainder)?.1)?.swap_remove(0) {
                lowest if lowest.variable() == variable => self.split_content(&lowest)?.1,
                _ => ONE,
            },
        };
        Ok(self.normal(&self.mul(&content, &primitive)))
    }

    /// Whether no factor of `f` can repeat as often as the characteristic.
    pub fn is_tame(&self, f: &Nested) -> bool {
        !self.is_field() || self.modulus > f.degree().into()
    }

    /// `f` without the factors that it shares with `g`, which is not zero.
    pub fn without(&self, mut f: Nested, g: &Nested) -> Result<Nested, Error> {
        let mut common = self.gcd(&f, g)?;
        while !common.is_number() && !f.is_zero() {
            f = self.divide(&f, &common).expect("a gcd divides");
            common = self.gcd(&f, &common)?;
        }
        Ok(f)
    }

    /// The product of the distinct factors of a polynomial in one variable, or of a tame and primitive one.
    pub fn squarefree(&self, f: &Nested) -> Result<Nested, Error> {
        let repeated = self.gcd(f, &self.derivative(f))?;
        let simple = self.normal(&self.divide(f, &repeated).expect("a gcd divides"));
        let rest = if self.is_tame(f) { ONE } else { self.without(repeated, &simple)? };
        if rest.is_number() {
            return Ok(simple);
        }
        // What is left is a polynomial in the p-th power of the variable, and so a p-th power.
        let root = rest.coefficients(f.variable()).iter().step_by(self.modulus.to_i64().unwrap_or(1) as usize);
        Ok(self.mul(&simple, &self.squarefree(&Nested::new(f.variable(), root.cloned().collect()))?))
    }
}
