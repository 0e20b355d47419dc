//! Monic chains of dimension zero over a prime field, treated as fields until a zero divisor splits them (Della Dora,
//! Dicrescenzo and Duval, "About a new method for computing in algebraic number fields").

use super::division::dense;
use super::recursive::{Domain, Nested, ONE, ZERO};
use crate::Error;

/// A result, or a proper monic factor of an element of the chain.
pub type Unless<T> = Result<Result<T, Nested>, Error>;

/// The elements of a chain, which ascends, from this variable down.
pub fn from(chain: &[Nested], variable: usize) -> &[Nested] {
    &chain[..chain.partition_point(|t| t.variable() >= variable)]
}

impl Domain<'_> {
    /// Whether this variable and all later ones are algebraic over a prime field. Those elements are then monic.
    pub fn is_tower(&self, chain: &[Nested], variable: usize) -> bool {
        self.is_field() && from(chain, variable).len() + variable.min(self.variables) == self.variables
    }

    /// Whether this variable and all later ones are algebraic over the field.
    pub fn is_finite(&self, chain: &[Nested], variable: usize) -> bool {
        self.dimension(from(chain, variable)) == variable.min(self.unknowns())
    }

    /// Over the field. The chain begins with its relations.
    pub fn dimension(&self, chain: &[Nested]) -> usize {
        self.unknowns() - self.above_field(chain).len()
    }

    /// A chain without the relations of the field.
    pub fn above_field<'c>(&self, chain: &'c [Nested]) -> &'c [Nested] {
        &chain[from(chain, self.unknowns()).len()..]
    }

    /// The relations of the field, as a chain. Every other chain begins with it.
    pub fn relations(&self) -> Result<Vec<Nested>, Error> {
        let mut relations =
            Vec::from_iter(self.extension.relations.iter().map(|f| self.nest(f).shifted(self.unknowns())));
        relations.sort_by_key(|t| std::cmp::Reverse(t.variable()));
        let mut chain = Vec::new();
        for t in relations {
            chain.push(match self.is_tower(&chain, t.variable() + 1) {
                true => self.monic(&t, &chain)?.ok().flatten().ok_or(Error::Composite)?,
                false => self.normal(&t),
            });
        }
        Ok(chain)
    }

    /// The pseudo-remainder by a chain. It is zero exactly for the members of the saturated ideal.
    pub fn reduce(&self, f: &Nested, chain: &[Nested]) -> Result<Nested, Error> {
        let chain = from(chain, f.variable());
        match (chain.split_last(), f) {
            (None, _) => Ok(f.clone()),
            _ if chain.len() == 1 || chain.iter().any(|t| *t.initial() != ONE) => {
                chain.iter().rev().try_fold(f.clone(), |f, t| self.remainder(&f, t))
            }
            (Some((t, lower)), _) if t.variable() == f.variable() => Ok(self.divide_in(f, t, lower)?.1),
            _ => {
                let coefficients = f.coefficients(f.variable()).iter().map(|c| self.reduce(c, chain));
                Ok(Nested::new(f.variable(), coefficients.collect::<Result<_, _>>()?))
            }
        }
    }

    pub fn mul_in(&self, f: &Nested, g: &Nested, tower: &[Nested]) -> Result<Nested, Error> {
        self.reduce(&self.mul(f, g), tower)
    }

    /// Of a reduced element that is not zero.
    pub fn inverse(&self, f: &Nested, tower: &[Nested]) -> Unless<Nested> {
        let Some((t, lower)) = from(tower, f.variable()).split_last() else {
            return Ok(Ok(self.divide(&ONE, f).ok_or(Error::Composite)?));
        };
        if let Some((ring, [a, b])) = self.univariate(f, t) {
            return Ok(ring
                .inverse(&a, &b)
                .map(|a| dense(t.variable(), a))
                .ok_or_else(|| dense(t.variable(), ring.gcd(&a, &b))));
        }
        Ok(self.euclid(t, f, lower)?.and_then(|(gcd, cofactor)| if gcd == ONE { Ok(cofactor) } else { Err(gcd) }))
    }

    /// The monic gcd in the main variable of `t`, and its cofactor of `f`. Both are reduced by the `tower` below.
    pub fn euclid(&self, t: &Nested, f: &Nested, tower: &[Nested]) -> Unless<(Nested, Nested)> {
        let mut previous = (t.clone(), ZERO);
        let mut current = (f.clone(), ONE);
        while let Some(lead) = current.0.coefficients(t.variable()).last().filter(|lead| !lead.is_zero()) {
            let inverse = match self.inverse(lead, tower)? {
                Ok(inverse) => inverse,
                Err(factor) => return Ok(Err(factor)),
            };
            current = (self.mul_in(&current.0, &inverse, tower)?, self.mul_in(&current.1, &inverse, tower)?);
            if current.0 == ONE {
                return Ok(Ok(current));
            }
            let (quotient, remainder) = self.divide_in(&previous.0, &current.0, tower)?;
            let cofactor = self.sub(previous.1, &self.mul_in(&quotient, &current.1, tower)?);
            previous = std::mem::replace(&mut current, (remainder, cofactor));
        }
        Ok(Ok(previous))
    }

    /// Division by a monic `g` whose main variable is the greatest, with all coefficients kept reduced.
    pub fn divide_in(&self, f: &Nested, g: &Nested, tower: &[Nested]) -> Result<(Nested, Nested), Error> {
        let variable = g.variable();
        let mut quotient = Vec::new();
        let mut rest = f.coefficients(variable).to_vec();
        while rest.len() > g.degree()
            && let Some(top) = rest.pop()
        {
            self.cancel.check()?;
            self.cancel.check()?;
            quotient.push(self.reduce(&top, tower)?);
            self.subtract_multiple(&mut rest, &quotient[quotient.len() - 1], g.coefficients(variable));
        }
        quotient.reverse();
        Ok((Nested::new(variable, quotient), self.reduce(&Nested::new(variable, rest), tower)?))
    }

    /// `t` made monic, if its initial is not zero in the tower.
    pub fn monic(&self, t: &Nested, tower: &[Nested]) -> Unless<Option<Nested>> {
        let reduced = self.reduce(t, tower)?;
        if (reduced.variable(), reduced.degree()) != (t.variable(), t.degree()) {
            return Ok(Ok(None));
        }
        match self.inverse(reduced.initial(), tower)? {
            Ok(inverse) => Ok(Ok(Some(self.mul_in(&reduced, &inverse, tower)?))),
            Err(factor) => Ok(Err(factor)),
        }
    }

    /// The two chains that a factor gives. Their towers are reduced.
    pub fn split(&self, chain: &[Nested], factor: Nested) -> Result<[Vec<Nested>; 2], Error> {
        let place = from(chain, factor.variable()).len() - 1;
        let cofactor = self.divide_in(&chain[place], &factor, &chain[..place])?.0;
        let rebuild = |element: Nested| {
            let mut part = [&chain[..place], &[element]].concat();
            for t in &chain[place + 1..] {
                part.push(if self.is_tower(chain, t.variable()) { self.reduce(t, &part)? } else { t.clone() });
            }
            Ok::<_, Error>(part)
        };
        Ok([rebuild(factor)?, rebuild(cofactor)?])
    }
}
