//! Gcds and factors over an algebraic extension of a field of rational functions, or of a large prime field.
//!
//! Divisors are sought among the factors of a norm. Those stay square-free over a separable extension, so this also
//! separates repeated factors that no derivative sees. In one variable they are split by Euclid's algorithm. In more,
//! Trager's shift is by a new variable, so that a factor can be read off its norm without a gcd.

use super::constants::Constants;
use super::fields::Stored;
use super::sparse::{Integers, Polynomials, degrees, width};
use super::tower::{Tower, coefficients, times_power, widened};
use super::trager::{self, Norms};
use crate::polynomial::Polynomial;
use crate::{Cancel, Error};

const RING: Polynomials<'static, Integers> = Polynomials(&Integers);

/// The tower must be separable for gcds and factors.
#[derive(Clone, Copy)]
pub struct OverFunctions<'a> {
    pub tower: &'a Tower,
    pub prime_field: &'a Constants,
    pub cancel: &'a Cancel,
}

impl OverFunctions<'_> {
    /// The first variable that `f` has and that is no generator.
    fn main(&self, f: &Stored) -> Option<usize> {
        f.lead()[1..=width(f) - self.tower.generators].iter().position(|&e| e > 0)
    }

    /// The multiple with a rational lead and no content in the transcendental generators.
    pub fn normal(&self, f: Stored) -> Result<Stored, Error> {
        self.without_content(self.tower.normal(f, self.cancel)?)
    }

    pub fn without_content(&self, f: Stored) -> Result<Stored, Error> {
        let first = if f.is_empty() { return Ok(f) } else { width(&f) - self.tower.generators };
        let is_kept =
            |v: usize| v < first || self.tower.relations.iter().any(|relation| first + relation.generator == v);
        self.prime_field.primitive_part(f, &is_kept, self.cancel)
    }

    fn exact(&self, f: &Stored, g: &Stored) -> Result<Stored, Error> {
        self.without_content(self.tower.quotient(f, g).ok_or(Error::Composite)?)
    }

    /// The gcd of the coefficients of `f` in a variable.
    fn content(&self, f: &Stored, variable: usize) -> Result<Stored, Error> {
        let mut all = coefficients(f, variable);
        all.sort_by_key(Polynomial::len);
        all.iter().filter(|c| !c.is_empty()).try_fold(Polynomial::zero(), |content, c| self.gcd(&content, c))
    }

    /// The gcd of the coefficients of `f` in its first variables.
    pub fn content_in_first(&self, f: &Stored, variables: usize) -> Result<Stored, Error> {
        (0..variables).try_fold(f.clone(), |content, variable| self.content(&content, variable))
    }

    fn is_univariate(&self, f: &Stored, main: usize) -> bool {
        let first = width(f) - self.tower.generators;
        degrees(f)[..first].iter().enumerate().all(|(variable, &degree)| variable == main || degree == 0)
    }

    /// Euclid's algorithm in the only variable, with each remainder made normal.
    fn euclid(&self, f: &Stored, g: &Stored, main: usize) -> Result<Stored, Error> {
        let mut previous = f.clone();
        let mut current = self.normal(g.clone())?;
        loop {
            self.cancel.check()?;
            self.tower.pseudo_reduce(&mut previous, &current, main, &mut Polynomial::zero());
            let remainder = self.tower.reduced(previous);
            if remainder.is_empty() {
                return Ok(current);
            } else if self.main(&remainder).is_none() {
                return Ok(RING.one(width(f)));
            }
            previous = std::mem::replace(&mut current, self.normal(self.without_content(remainder)?)?);
        }
    }

    /// The normal gcd. `g` is not zero.
    pub fn gcd(&self, f: &Stored, g: &Stored) -> Result<Stored, Error> {
        let one = RING.one(width(g));
        let Some(main) = self.main(g) else { return Ok(one) };
        if f.is_empty() {
            return self.normal(g.clone());
        } else if self.main(f).is_none() {
            return Ok(one);
        } else if self.is_univariate(f, main) && self.is_univariate(g, main) {
            return self.euclid(f, g, main);
        }
        let norms = [self.tower.norm(f, self.cancel)?, self.tower.norm(g, self.cancel)?];
        let common = self.prime_field.gcd(&norms[0], &norms[1], self.cancel)?;
        let divisors = self.divisors(&common, &mut [f.clone(), g.clone()])?;
        let factors = divisors.iter().flat_map(|(factor, count)| std::iter::repeat_n(factor, *count as usize));
        self.normal(factors.fold(one, |product, factor| self.tower.product(&product, factor)))
    }

    fn is_square_free(&self, norm: &Stored) -> Result<bool, Error> {
        let parts = self.prime_field.powers(norm, false, self.cancel)?;
        Ok(parts.iter().all(|(part, multiplicity)| *multiplicity == 1 || self.main(part).is_none()))
    }

    /// The factors of `f` that have the `main` variable `x`.
    ///
    /// For a primitive element `θ` and a new variable `s`, the norm of `h(x + sθ)` is irreducible if `h` is. At `x − sθ`
    /// that norm is `h(x)` times conjugates, whose leading coefficients in `s` are free of `x`.
    fn factors_with(&self, f: &Stored, main: usize) -> Result<Vec<Stored>, Error> {
        let tower = self.tower;
        let variables = width(f) + 1;
        let shift = |attempt: usize| trager::shift(tower, variables, main + 1, attempt);
        let mut attempt = 1;
        while !self.is_square_free(&tower.norm(&tower.reduced(shift(attempt)), self.cancel)?)? {
            attempt += 1;
        }
        let step = times_power(&tower.sub(&shift(attempt), &shift(0)), 0, 1);
        let moved = |f: &Stored, to: Stored| tower.reduced(tower.substitute(&coefficients(f, main + 1), &to));
        let norm = tower.norm(&moved(&widened(f, variables), tower.add(&shift(0), &step)), self.cancel)?;
        let mut factors = Vec::new();
        for (norm, _) in self.prime_field.powers(&norm, true, self.cancel)?.iter().filter(|norm| norm.0.lead()[1] > 0) {
            let top = coefficients(&moved(norm, tower.sub(&shift(0), &step)), 0).pop().ok_or(Error::Composite)?;
            let multiple = self.without_content(RING.selected(&top, &Vec::from_iter(1..variables)))?;
            factors.push(self.exact(&multiple, &self.content(&multiple, main)?)?);
        }
        Ok(factors)
    }

    /// The factors of a polynomial over the field below that divide all of `multiples`, and how often they do.
    fn divisors(&self, norm: &Stored, multiples: &mut [Stored]) -> Result<Vec<(Stored, u32)>, Error> {
        let mut norms = self.prime_field.powers(norm, true, self.cancel)?;
        norms.retain(|norm| self.main(&norm.0).is_some());
        norms.sort_by_key(|norm| norm.0.len());
        let mut factors = Vec::new();
        for (place, (norm, multiplicity)) in norms.iter().enumerate() {
            let main = self.main(norm).unwrap_or_default();
            let degree = |f: &&Stored| degrees(f)[main];
            let least = multiples.iter().chain([norm]).min_by_key(degree).unwrap_or(norm);
            let candidates = if multiples.len() == 1 && place + 1 == norms.len() && *multiplicity == 1 {
                multiples.to_vec()
            } else if degree(&least) == 0 {
                Vec::new()
            } else if degree(&norm) == 1 {
                vec![norm.clone()]
            } else if self.is_univariate(&multiples[0], main) {
                let part = self.euclid(&multiples[0], norm, main)?;
                let is_whole = self.main(&part).is_none() || (multiples.len() == 1 && *multiplicity == 1);
                if is_whole {
                    vec![part]
                } else {
                    trager::irreducibles(&mut { *self }, self.tower, &part, main, self.cancel)?
                }
            } else {
                self.factors_with(least, main)?
            };
            for factor in candidates.into_iter().filter(|factor| self.main(factor).is_some()) {
                let factor = self.normal(factor)?;
                let mut count = 0;
                while let Some(quotients) =
                    multiples.iter().map(|f| self.tower.quotient(f, &factor)).collect::<Option<Vec<_>>>()
                {
                    for (multiple, quotient) in multiples.iter_mut().zip(quotients) {
                        *multiple = self.without_content(quotient)?;
                    }
                    count += 1;
                }
                factors.extend((count > 0).then_some((factor, count)));
            }
        }
        Ok(factors)
    }

    /// The factors of a polynomial that is not zero, with their multiplicities.
    pub fn factors(&self, f: &Stored) -> Result<Vec<(Stored, u32)>, Error> {
        self.divisors(&self.tower.norm(f, self.cancel)?, &mut [f.clone()])
    }
}

impl Norms for OverFunctions<'_> {
    fn simple_factors(&mut self, norm: &Stored) -> Result<Option<Vec<Stored>>, Error> {
        let norm = self.without_content(norm.clone())?;
        if !self.is_square_free(&norm)? {
            return Ok(None);
        }
        Ok(Some(self.prime_field.powers(&norm, true, self.cancel)?.into_iter().map(|factor| factor.0).collect()))
    }

    fn take_gcd(&mut self, f: &Stored, g: &Stored) -> Result<[Stored; 2], Error> {
        let gcd = self.gcd(f, g)?;
        let quotient = self.exact(f, &gcd)?;
        Ok([gcd, quotient])
    }
}
