//! The steps on marked bases of homogeneous ideals by which their tropical varieties are walked.

use super::slice::{Slice, multiplicity};
use crate::fan::coefficients::Storable;
use crate::fan::homogeneity::{dehomogenised, homogeneity};
use crate::fan::marked::{lift, sorted};
use crate::fan::weighted::by_size;
use crate::fan::{Content, Summand};
use crate::linear::Vector;
use crate::polynomial::Over;
use crate::{Cancel, Error, Int};

/// A polynomial ring with a positive grading.
#[derive(Clone)]
pub struct GradedRing<F> {
    pub field: F,
    /// The degree of each variable.
    pub grading: Vector,
    /// The number of variables that have weights. One more may homogenise.
    pub ambient: usize,
}

impl<F: Storable> GradedRing<F> {
    /// The reduced basis of the ideal of `forms` for an order that refines `weight`.
    pub fn turn(&self, forms: &[Over<F>], weight: &[Int], cancel: &Cancel) -> Result<Vec<Over<F>>, Error> {
        by_size(&self.field, &[&self.grading, weight], forms, cancel)
    }

    /// The basis of the cone that lies in a `direction` from the face at which `basis` has these initial `forms`.
    pub fn cross(
        &self,
        basis: &[Over<F>],
        forms: &[Over<F>],
        direction: &[Int],
        cancel: &Cancel,
    ) -> Result<Vec<Over<F>>, Error> {
        lift(&self.field, basis, &self.turn(forms, direction, cancel)?, cancel)
    }

    /// The variety of `forms` in the torus, modulo `weights` for which they are homogeneous.
    pub fn slice(&self, forms: &[Over<F>], weights: &[Vector], cancel: &Cancel) -> Result<Slice<F>, Error> {
        Slice::new(&self.field, forms, weights, self.ambient, cancel)
    }

    /// Of the cone at which a reduced basis has these initial `forms`, if it is a maximal one of the tropical variety.
    pub fn summand(&self, forms: &[Over<F>], cancel: &Cancel) -> Result<Option<Summand>, Error> {
        let span = homogeneity(forms, self.ambient);
        let multiplicity = multiplicity(&self.field, forms, &span, self.ambient, cancel)?;
        Ok(multiplicity.map(|multiplicity| Summand { dimension: span.len(), multiplicity }))
    }
}

/// The reduced grevlex basis of the ideal of `forms`, with all but the first `variables` set to one.
pub fn affine_basis<F: Storable>(
    field: &F,
    forms: &[Over<F>],
    variables: usize,
    cancel: &Cancel,
) -> Result<Vec<Over<F>>, Error> {
    by_size(field, &[&vec![Int::ONE; variables]], &dehomogenised(field, forms, variables)?, cancel)
}

/// What a cone with this [`affine_basis`] stands for.
pub fn content<F: Storable>(field: &F, basis: &[Over<F>]) -> Content {
    Content::InitialIdeal(field.store(&sorted(basis)).into_owned())
}
