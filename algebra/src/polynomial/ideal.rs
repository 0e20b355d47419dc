//! Ideals in the form in which a GIT problem stores them.

use serde::{Deserialize, Serialize};

use super::ring::{Over, Ring};
use super::terms::Polynomial;
use crate::field::{Field, Ground};
use crate::order::Order;
use crate::{Error, Rational};

/// Generators of an ideal over a field chosen at run time, in a form that can be stored and sent.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ideal {
    characteristic: u64,
    variables: usize,
    /// In the order [`Order::Grevlex`], with coefficients lifted to the rationals.
    generators: Vec<Polynomial<Rational>>,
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
        Ok(Ideal { characteristic, variables: ring.variables(), generators })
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

    /// The ring and the nonzero generators over `field`, which has the ideal's characteristic.
    pub(crate) fn over<F: Field>(&self, field: F) -> (Ring<F>, Vec<Over<F>>) {
        let image = |c: &Rational| field.rational(c).expect("coefficients were lifted from this field");
        let generators = self.generators.iter().filter(|f| !f.is_empty()).map(|f| f.map(image)).collect();
        (Ring::new(field, self.variables, Order::Grevlex), generators)
    }
}
