//! Reduced Gröbner bases by F4, over any prime field and the rationals, for any global order.
//!
//! A basis for an order other than grevlex is converted from the grevlex basis if the ideal has dimension zero.

mod arithmetic;
mod engine;
mod fglm;
mod lifting;
mod monomials;
mod postponed;
mod reduction;
pub mod systems;
#[cfg(test)]
mod tests;

pub use lifting::lift;
use serde::{Deserialize, Serialize};

use self::arithmetic::{Arithmetic, Element, LargeField, Rows, SmallField};
use crate::field::{Field, PrimeField, Rationals};
use crate::polynomial::{Order, Polynomial, Ring};
use crate::{Cancel, Error, HilbertSeries, Int, Random, Rational};

/// Beyond this many solutions the dense matrices of a change of order need gigabytes, and we run F4 directly.
const MAX_CONVERTED: u32 = 1 << 14;

/// A reduced Gröbner basis with coefficients of type `E`, by ascending leading monomial.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Basis<E> {
    /// The exponents of the monomials that occur, ascending.
    monomials: Vec<Vec<u32>>,
    polynomials: Vec<Terms<E>>,
    by_chance: bool,
}

/// Ascending.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Terms<E> {
    monomials: Vec<u32>,
    coefficients: Vec<E>,
}

impl<E> Basis<E> {
    /// The number of polynomials.
    pub fn len(&self) -> usize {
        self.polynomials.len()
    }

    /// Whether the ideal is zero.
    pub fn is_empty(&self) -> bool {
        self.polynomials.is_empty()
    }

    /// Whether random choices may have made it wrong.
    pub fn rests_on_chance(&self) -> bool {
        self.by_chance
    }

    /// The exponents of the monomials to which [`Basis::terms`] refers.
    pub fn monomials(&self) -> &[Vec<u32>] {
        &self.monomials
    }

    /// The coefficients of a polynomial and the places of their monomials, the leading term first.
    pub fn terms(&self, polynomial: usize) -> impl Iterator<Item = (&E, usize)> {
        let Terms { monomials, coefficients } = &self.polynomials[polynomial];
        coefficients.iter().zip(monomials.iter().map(|&monomial| monomial as usize)).rev()
    }

    /// The exponents of the leading monomials.
    pub fn leading_monomials(&self) -> impl Iterator<Item = &[u32]> {
        self.polynomials.iter().filter_map(|f| Some(&self.monomials[*f.monomials.last()? as usize][..]))
    }

    /// The Hilbert series of the leading ideal, in a ring with this many variables.
    pub fn hilbert_series(&self, variables: usize, cancel: &Cancel) -> Result<HilbertSeries, Error> {
        HilbertSeries::new(variables, self.leading_monomials().map(<[u32]>::to_vec).collect(), cancel)
    }
}

/// A basis over the field of its system.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum AnyBasis {
    /// Modulo a prime below 2³¹, with least non-negative residues.
    Small(Basis<u32>),
    /// Modulo a larger prime, likewise.
    Large(Basis<Int>),
    /// Over the rationals.
    Rational(Basis<Rational>),
}

/// Generators with rational coefficients, to be read in a field, and a global order.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct System {
    /// Zero or a prime, which divides no denominator.
    pub characteristic: Int,
    /// The number of variables.
    pub variables: usize,
    /// The order of the basis. The generators may be sorted by any.
    pub order: Order,
    /// The generators.
    pub generators: Vec<Polynomial<Rational>>,
}

impl System {
    /// The reduced basis, computed in the system's own field.
    ///
    /// With a source of randomness a prime field is much faster, and errs with probability below 2⁻⁶⁰. Over the
    /// rationals this is exact and slow; [`System::image`] and [`lift`] are the fast way.
    pub fn reduced_basis(&self, random: Option<&mut Random>, cancel: &Cancel) -> Result<AnyBasis, Error> {
        Ok(match self.characteristic.to_i64().and_then(|p| i32::try_from(p).ok()) {
            Some(0) => AnyBasis::Rational(self.basis_in(&Rows(Rationals), None, cancel)?),
            Some(prime) => AnyBasis::Small(self.basis_in(&Rows(SmallField::new(prime as u32)), random, cancel)?),
            None => AnyBasis::Large(self.basis_in(&Rows(LargeField(self.characteristic.clone())), random, cancel)?),
        })
    }

    /// A random prime of 31 bits that divides no coefficient's numerator or denominator, and the basis modulo it.
    pub fn image(&self, random: &mut Random, cancel: &Cancel) -> Result<(u32, Basis<u32>), Error> {
        let parts =
            || self.generators.iter().flat_map(|f| f.terms()).flat_map(|(c, _)| [c.numerator(), c.denominator()]);
        loop {
            let prime = random.between(1 << 30, (1 << 31) - 1) as u64 | 1;
            if PrimeField::new(prime).is_some() && parts().all(|part| part.residue(prime) != 0) {
                return Ok((prime as u32, self.basis_in(&Rows(SmallField::new(prime as u32)), Some(random), cancel)?));
            }
        }
    }

    fn basis_in<A: Arithmetic>(
        &self,
        field: &A,
        mut random: Option<&mut Random>,
        cancel: &Cancel,
    ) -> Result<Basis<Element<A>>, Error> {
        let ring = Ring::new(<A::Target>::clone(field), self.variables, Order::Grevlex);
        let image = |f: &Polynomial<Rational>| {
            ring.sum(
                f.terms()
                    .map(|(c, exponents)| Some((field.rational(c)?, exponents)))
                    .collect::<Option<Vec<_>>>()
                    .ok_or(Error::Composite)?,
            )
        };
        let generators = self.generators.iter().map(image).collect::<Result<Vec<_>, _>>()?;
        let mut basis_for =
            |order| engine::reduced_basis(field, self.variables, order, &generators, random.as_deref_mut(), cancel);
        // Fewer equations than unknowns have no isolated solution.
        if self.order == Order::Grevlex || generators.len() < self.variables {
            return basis_for(&self.order);
        }
        let graded = basis_for(&Order::Grevlex)?;
        match graded.hilbert_series(self.variables, cancel)?.dimension_and_degree() {
            None => Ok(graded),
            Some((0, degree)) if degree <= MAX_CONVERTED.into() => {
                fglm::convert(field, &graded, self.variables, &self.order, cancel)
            }
            Some(_) => basis_for(&self.order),
        }
    }
}
