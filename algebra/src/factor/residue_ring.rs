//! Polynomials in one variable over a finite field, modulo a monic one: products, powers, and composition as in Brent
//! and Kung, "Fast algorithms for manipulating formal power series".

use super::fields::Finite;
use crate::univariate::{Dense, Univariate};
use crate::{Cancel, Error, Int};

pub struct ResidueRing<'a, F: Finite> {
    field: &'a F,
    modulus: Dense<F>,
    /// For remainders by two products, if those are quicker than a division.
    reciprocal: Option<Dense<F>>,
}

impl<'a, F: Finite> ResidueRing<'a, F> {
    pub fn new(field: &'a F, modulus: &[F::Element]) -> Self {
        let is_long = modulus.len() / 2 >= field.crossover();
        let reciprocal = is_long.then(|| Univariate(field).reciprocal(modulus, modulus.len()));
        ResidueRing { field, modulus: modulus.to_vec(), reciprocal }
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub fn mul(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
        let ring = Univariate(self.field);
        let product = ring.mul(a, b);
        match &self.reciprocal {
            Some(reciprocal) => ring.divide_by(&product, &self.modulus, reciprocal).1,
            None => ring.divide(&product, &self.modulus).1,
        }
    }

    /// A residue to a positive power.
    pub fn power(&self, base: &[F::Element], exponent: &Int, cancel: &Cancel) -> Result<Dense<F>, Error> {
        let words = exponent.to_words();
        (0..exponent.bits() - 1).rev().try_fold(base.to_vec(), |power, bit| {
            cancel.check()?;
            let square = self.mul(&power, &power);
            Ok(if words[bit / 64] >> (bit % 64) & 1 == 1 { self.mul(&square, base) } else { square })
        })
    }
}

/// The substitution of a residue for the variable.
pub enum Composition<F: Finite> {
    /// The first powers of the residue, as the rows of a matrix, and the next one.
    Table(Vec<F::Element>, Dense<F>),
    /// The residue is the variable to the size of the field, which is small.
    Power,
}

impl<F: Finite> Composition<F> {
    /// Prepares for about so many uses.
    pub fn new(ring: &ResidueRing<F>, image: &[F::Element], uses: usize, cancel: &Cancel) -> Result<Self, Error> {
        let degree = ring.degree();
        let mut table = Vec::new();
        let mut power = vec![ring.field.one()];
        let rows = if degree < 16 && uses > 0 { degree } else { (degree * uses).isqrt().clamp(1, degree) };
        for row in 1..=rows {
            cancel.check()?;
            table.extend_from_slice(&power);
            table.resize(row * degree, Default::default());
            if row < degree {
                power = ring.mul(&power, image);
            }
        }
        Ok(Composition::Table(table, power))
    }

    /// The same for the variable to the size of the field.
    pub fn frobenius(ring: &ResidueRing<F>, image: &[F::Element], uses: usize, cancel: &Cancel) -> Result<Self, Error> {
        let products = ring.field.size().bits() * 3 / 2 - 2;
        if products * uses <= ring.degree().min(2 * (ring.degree() * uses).isqrt()) {
            return Ok(Composition::Power);
        }
        Composition::new(ring, image, uses, cancel)
    }

    pub fn apply(&self, ring: &ResidueRing<F>, f: &[F::Element], cancel: &Cancel) -> Result<Dense<F>, Error> {
        let Composition::Table(table, next) = self else { return ring.power(f, &ring.field.size(), cancel) };
        f.chunks(table.len() / ring.degree()).rev().try_fold(Vec::new(), |sum, chunk| {
            cancel.check()?;
            Ok(Univariate(ring.field).add(&ring.mul(&sum, next), &ring.field.combine(chunk, table, ring.degree())))
        })
    }
}
