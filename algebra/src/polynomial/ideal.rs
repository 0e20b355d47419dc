//! Ideals in the form in which a GIT problem stores them.

use serde::{Deserialize, Serialize};

use super::ring::{Over, Ring};
use super::terms::Polynomial;
use crate::extension::Extension;
use crate::field::{Field, Ground};
use crate::order::Order;
use crate::{Error, Int, Rational};

/// Generators of an ideal over a field chosen at run time, in a form that can be stored and sent.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Stored", into = "Stored")]
pub struct Ideal {
    characteristic: u64,
    variables: usize,
    /// In the order [`Order::Grevlex`], with coefficients lifted to the rationals.
    generators: Vec<Polynomial<Rational>>,
    /// Unless it is the prime field, some generator needs it, and none lies in it but 0 and 1.
    extension: Extension,
}

/// The relations of the field follow the generators. They are the polynomials in the constants alone.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Ideal")]
struct Stored {
    characteristic: u64,
    variables: usize,
    generators: Vec<Polynomial<Rational>>,
}

impl From<Ideal> for Stored {
    fn from(ideal: Ideal) -> Stored {
        let Ideal { characteristic, variables, mut generators, extension } = ideal;
        for relation in &extension.relations {
            let mut padded = Polynomial::zero();
            for ((c, exponents), monomial) in relation.terms().zip(relation.monomials()) {
                padded.push(c.clone(), &[&monomial[..1], &vec![0; variables], exponents].concat());
            }
            generators.push(padded);
        }
        Stored { characteristic, variables, generators }
    }
}

impl From<Stored> for Ideal {
    fn from(stored: Stored) -> Ideal {
        let Stored { characteristic, variables, generators } = stored;
        let width = generators.iter().flat_map(Polynomial::terms).next().map_or(variables, |term| term.1.len());
        let is_relation = |f: &Polynomial<Rational>| {
            f.degree() > 0 && f.terms().all(|term| term.1.iter().take(variables).all(|&e| e == 0))
        };
        let (padded, generators): (Vec<_>, _) = generators.into_iter().partition(is_relation);
        let mut relations = vec![Polynomial::zero(); padded.len()];
        for (relation, padded) in relations.iter_mut().zip(&padded) {
            for ((c, exponents), monomial) in padded.terms().zip(padded.monomials()) {
                relation.push(c.clone(), &[&monomial[..1], &exponents[variables..]].concat());
            }
        }
        let extension = Extension::new(width.saturating_sub(variables), relations);
        Ideal { characteristic, variables, generators, extension }
    }
}

impl Ideal {
    /// The ideal that polynomials of `ring` generate. Their coefficients lie in the prime field.
    #[expect(deprecated, reason = "a caller's field may have `lift` alone")]
    pub fn new<F: Field>(ring: &Ring<F>, generators: &[Over<F>]) -> Result<Ideal, Error> {
        let grevlex = Ring::new(ring.field().clone(), ring.variables(), Order::Grevlex);
        let lift = |f: &Over<F>| Ok(grevlex.sum(f.terms().map(|(c, e)| (c.clone(), e)))?.map(|c| ring.field().lift(c)));
        let generators = generators.iter().map(lift).collect::<Result<_, Error>>()?;
        let characteristic =
            ring.field().characteristic().to_i64().expect("the public fields have small characteristic") as u64;
        Ok(Ideal { characteristic, variables: ring.variables(), generators, extension: Extension::default() })
    }

    /// The ideal of polynomials whose coefficients are reduced, unless the characteristic exceeds 2⁶³.
    pub(crate) fn of_reduced(
        characteristic: &Int,
        variables: usize,
        generators: Vec<Polynomial<Rational>>,
        extension: Extension,
    ) -> Option<Ideal> {
        Some(Ideal { characteristic: characteristic.to_i64()? as u64, variables, generators, extension })
    }

    /// The field of the coefficients. Its generators are further, last variables of the [generators](Ideal::generators).
    pub fn extension(&self) -> &Extension {
        &self.extension
    }

    /// The characteristic of the field.
    pub fn characteristic(&self) -> u64 {
        self.characteristic
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The generators as given, with coefficients lifted to the rationals.
    pub fn generators(&self) -> &[Polynomial<Rational>] {
        &self.generators
    }

    pub(crate) fn field(&self) -> Ground {
        Ground::new(&self.characteristic.into())
    }
}
