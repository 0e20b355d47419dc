//! Gcds and factors over an algebraic extension of a field of rational functions, or of a large prime field.
//!
//! Gcds are Euclid's, with each remainder made primitive and its lead rational. The factors of a norm stay square-free
//! over a separable extension, so gcds with them separate repeated factors, even those that no derivative sees.

use super::constants::Constants;
use super::fields::Stored;
use super::sparse::{Integers, Polynomials, degrees, width};
use super::tower::{Tower, coefficients};
use super::trager::{self, Norms};
use crate::polynomial::Polynomial;
use crate::{Cancel, Error};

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

    /// The gcd of `start` and the coefficients of `f` in a variable.
    fn content(&self, f: &Stored, variable: usize, start: Stored) -> Result<Stored, Error> {
        let mut all = coefficients(f, variable);
        all.sort_by_key(Polynomial::len);
        all.iter().filter(|c| !c.is_empty()).try_fold(start, |content, c| self.gcd(&content, c))
    }

    /// The gcd of the coefficients of `f` in its first variables.
    pub fn content_in_first(&self, f: &Stored, variables: usize) -> Result<Stored, Error> {
        (0..variables).try_fold(f.clone(), |content, variable| self.content(&content, variable, Polynomial::zero()))
    }

    /// The normal gcd. `g` is not zero.
    pub fn gcd(&self, f: &Stored, g: &Stored) -> Result<Stored, Error> {
        self.cancel.check()?;
        let one = Polynomials(&Integers).one(width(g));
        if f.is_empty() {
            return if self.main(g).is_some() { self.normal(g.clone()) } else { Ok(one) };
        }
        let (Some(main), Some(other)) = (self.main(f), self.main(g)) else { return Ok(one) };
        if main != other {
            return if main < other { self.content(f, main, g.clone()) } else { self.content(g, other, f.clone()) };
        }
        let (f, g) = if f.lead()[main + 1] < g.lead()[main + 1] { (g, f) } else { (f, g) };
        let content = self.content(g, main, Polynomial::zero())?;
        let mut previous = f.clone();
        let mut current = self.normal(self.exact(g, &content)?)?;
        while self.main(&current) == Some(main) {
            self.tower.pseudo_reduce(&mut previous, &current, main, &mut Polynomial::zero());
            let remainder = self.tower.reduced(previous);
            if remainder.is_empty() {
                break;
            }
            let remainder = self.without_content(remainder)?;
            let next = match self.main(&remainder) == Some(main) {
                true => self.normal(self.exact(&remainder, &self.content(&remainder, main, Polynomial::zero())?)?)?,
                false => one.clone(),
            };
            previous = std::mem::replace(&mut current, next);
        }
        self.normal(self.tower.product(&current, &self.content(f, main, content)?))
    }

    /// The factors of a polynomial that is not zero, with their multiplicities. The tower is separable.
    pub fn factors(&mut self, f: &Stored) -> Result<Vec<(Stored, u32)>, Error> {
        let mut rest = f.clone();
        let mut factors = Vec::new();
        for (norm, multiplicity) in self.prime_field.powers(&self.tower.norm(f, self.cancel)?, true, self.cancel)? {
            let Some(main) = self.main(&norm) else { continue };
            let part = self.gcd(&rest, &norm)?;
            let is_irreducible = multiplicity == 1 || degrees(&part)[main] == 1;
            for factor in if is_irreducible {
                vec![part]
            } else {
                trager::irreducibles(self, self.tower, &part, main, self.cancel)?
            } {
                let factor = self.normal(factor)?;
                let mut count = 0;
                while let Some(quotient) = self.tower.quotient(&rest, &factor) {
                    rest = self.without_content(quotient)?;
                    count += 1;
                }
                factors.push((factor, count));
            }
        }
        Ok(factors)
    }
}

impl Norms for OverFunctions<'_> {
    fn simple_factors(&mut self, norm: &Stored) -> Result<Option<Vec<Stored>>, Error> {
        let norm = self.without_content(norm.clone())?;
        if self.prime_field.powers(&norm, false, self.cancel)?.iter().any(|part| part.1 > 1) {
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

/// The same field with other generators as the transcendental ones, so that it is separable over them.
///
/// The minimal polynomial of an inseparable generator is irreducible over a perfect field, so it is separable in a
/// transcendental one. The two change places, and the relations below are factored over the new field.
pub fn separable(tower: &Tower, prime_field: &Constants, cancel: &Cancel) -> Result<Tower, Error> {
    let is_inseparable = |f: &Stored, generator: usize| tower.derivative(f, generator).is_empty();
    let Some(place) =
        tower.relations.iter().rposition(|relation| is_inseparable(&relation.polynomial, relation.generator))
    else {
        return Ok(tower.clone());
    };
    let count = tower.generators;
    let ring = Polynomials(&Integers);
    let vanishing = |factors: Vec<(Stored, u32)>| {
        factors.into_iter().map(|factor| factor.0).find(|f| tower.reduced(f.clone()).is_empty()).ok_or(Error::Composite)
    };
    let below = Tower { relations: tower.relations[place + 1..].to_vec(), ..tower.clone() };
    let minimal =
        vanishing(prime_field.powers(&below.norm(&tower.relations[place].polynomial, cancel)?, true, cancel)?)?;
    let exchanged = (0..count).find(|&generator| !is_inseparable(&minimal, generator)).ok_or(Error::Composite)?;
    let mut new = Tower { relations: Vec::new(), ..tower.clone() };
    new.adjoin(exchanged, &minimal, cancel)?;
    for (other, relation) in tower.relations.iter().enumerate().rev().filter(|relation| relation.0 != place) {
        let mut polynomial = relation.polynomial.clone();
        if other > place {
            // The generator becomes a variable in front of the others.
            let places = Vec::from_iter((0..count).map(|v| if v == relation.generator { 0 } else { v + 1 }));
            let f = new.reduced(ring.restored(&polynomial, &places, count + 1));
            let factors = OverFunctions { tower: &new, prime_field, cancel }.factors(&f)?;
            polynomial = vanishing(factors.iter().map(|factor| (ring.selected(&factor.0, &places), 1)).collect())?;
        }
        new.adjoin(relation.generator, &polynomial, cancel)?;
    }
    separable(&new, prime_field, cancel)
}
