//! Generators of an ideal in a form that can be stored and sent, and their images in other rings.

use serde::{Deserialize, Serialize};

use super::algebra::{Algebra, Multiplication};
use crate::f4::packed::batch::Batch;
use crate::field::{Field, Ground, Prime, PrimeField, Rationals, SmallField, with_field};
use crate::groebner::localised;
use crate::order::degree;
use crate::polynomial::{Block, Order, Polynomial, Ring};
use crate::{Error, Int, Random, Rational};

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
    /// What the variables stand for. Elimination, saturation and radicals are for the default only.
    pub algebra: Algebra,
}

impl System {
    /// An ideal of a commutative ring.
    pub fn new(characteristic: Int, variables: usize, order: Order, generators: Vec<Polynomial<Rational>>) -> System {
        System { characteristic, variables, order, generators, algebra: Algebra::default() }
    }

    pub(crate) fn field(&self) -> Ground {
        Ground::new(&self.characteristic)
    }

    /// Whether the field is that of the rationals, which has images modulo primes.
    pub(crate) fn is_rational(&self) -> bool {
        self.characteristic.is_zero()
    }

    pub(crate) fn multiplication(&self) -> Multiplication {
        Multiplication { characteristic: self.characteristic.clone(), algebra: self.algebra.clone() }
    }

    pub(crate) fn monic_generators(&self) -> Result<Batch, Error> {
        let field = self.field();
        with_field!(&field, field => Batch::of(field, self.variables, &self.order, &self.generators))
    }

    /// The system in other variables, with each exponent vector of a generator rewritten.
    pub(crate) fn rewritten(
        &self,
        variables: usize,
        order: Order,
        rewrite: impl Fn(&[u32], u32) -> Vec<u32>,
    ) -> Result<System, Error> {
        let ring = Ring::new(Rationals, variables, order.clone());
        let image = |f: &Polynomial<Rational>| {
            let degree = f.degree();
            ring.import(f, |exponents| Some(rewrite(exponents, degree)))
        };
        let generators = self.generators.iter().map(image).collect::<Result<_, _>>()?;
        Ok(System { variables, order, ..self.with(generators) })
    }

    /// With the generators made homogeneous by a last variable.
    pub(crate) fn homogenised(&self) -> Result<System, Error> {
        let rewrite = |exponents: &[u32], degree| [exponents, &[degree - exponents.iter().sum::<u32>()]].concat();
        self.rewritten(self.variables + 1, self.order.homogenised(self.variables), rewrite)
    }

    /// The same for positive `weights`, which the order then compares first.
    pub(crate) fn homogenised_by(&self, weights: &[u32]) -> Result<System, Error> {
        if weights.iter().all(|&weight| weight == 1) {
            return self.homogenised();
        }
        let mut blocks = self.order.blocks(self.variables);
        blocks[0].weights.insert(0, weights.iter().map(|&weight| weight as i32).chain([1]).collect());
        blocks.push(Block { size: 1, weights: Vec::new(), reverse: false });
        let projective =
            System { variables: self.variables + 1, order: Order::Blocks(blocks.into()), ..self.with(Vec::new()) };
        let ring = projective.ring();
        let image = |f: &Polynomial<Rational>| {
            let top = f.terms().fold(0, |top, term| degree(weights, term.1).max(top));
            ring.import(f, |e| Some([e, &[u32::try_from(top - degree(weights, e)).unwrap_or(u32::MAX)]].concat()))
        };
        Ok(projective.with(self.generators.iter().map(image).collect::<Result<_, _>>()?))
    }

    /// With least non-negative residues as coefficients, and without the terms that vanish in the field.
    pub(crate) fn normalised(&self) -> Result<System, Error> {
        with_field!(&self.field(), field => {
            let image = |f: &Polynomial<Rational>| {
                let terms = f.terms().map(|(c, e)| Ok((field.fraction(&field.rational(c).ok_or(Error::Composite)?), e)));
                self.ring().sum(terms.collect::<Result<Vec<_>, Error>>()?)
            };
            Ok(self.with(self.generators.iter().map(image).collect::<Result<_, _>>()?))
        })
    }

    /// The same ring with other generators.
    pub(crate) fn with(&self, generators: Vec<Polynomial<Rational>>) -> System {
        System {
            characteristic: self.characteristic.clone(),
            variables: self.variables,
            order: self.order.clone(),
            generators,
            algebra: self.algebra.clone(),
        }
    }

    /// The ring, with the rationals standing for the field.
    pub(crate) fn ring(&self) -> Ring<Rationals> {
        Ring::new(Rationals, self.variables, self.order.clone())
    }

    /// The generators modulo a random prime of 30 bits that divides no coefficient's numerator or denominator. Rows are
    /// reduced by a quarter faster than at 31 bits.
    pub(crate) fn modular(&self, random: &mut Random) -> System {
        loop {
            let prime = random.between(1 << 29, (1 << 30) - 1) as u32 | 1;
            let field = SmallField::new(prime);
            let mut is_whole = true;
            let mut residue = |c: &Rational| {
                let residue = if is_whole { field.rational(c).unwrap_or(0) } else { 0 };
                is_whole = residue != 0;
                field.fraction(&residue)
            };
            let generators =
                PrimeField::new(prime.into()).map(|_| self.generators.iter().map(|f| f.map(&mut residue)).collect());
            self.algebra.numbers().for_each(|c| drop(residue(c)));
            if let Some(generators) = generators.filter(|_| is_whole) {
                return System { characteristic: prime.into(), ..self.with(generators) };
            }
        }
    }

    /// With new first variables `tᵢ`, and `Σ tᵢ·fᵢ − 1` as a further generator.
    pub(crate) fn localised(&self, others: &[Polynomial<Rational>]) -> Result<System, Error> {
        let extended =
            System { variables: self.variables + others.len(), order: Order::Grevlex, ..self.with(Vec::new()) };
        Ok(extended.with(localised(&extended.ring(), &self.generators, others)?))
    }
}
