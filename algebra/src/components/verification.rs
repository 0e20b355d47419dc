//! The check of claimed components.
//!
//! That each lies in the variety, and has the dimension and the degree that it names, takes two bases. That they are
//! prime and that none is missing is proved by a decomposition without chance.

use serde::{Deserialize, Serialize};

use super::Poly;
use super::component::Component;
use super::decomposer::Decomposer;
use crate::{Cancel, Error, Int};

/// Why some ideals are not the minimal primes. Places count from zero.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Fault {
    /// The ideal at this place is the whole ring.
    #[error("component {} is empty", .0 + 1)]
    Empty(usize),
    /// It does not contain the system.
    #[error("component {} does not lie in the variety", .0 + 1)]
    Outside(usize),
    /// Its dimension or its degree is another.
    #[error("component {} has another dimension or degree", .0 + 1)]
    Size(usize),
    /// It came before.
    #[error("component {} is listed twice", .0 + 1)]
    Repeated(usize),
    /// It contains the system, and is not one of its minimal primes.
    #[error("component {} is not prime, or not minimal", .0 + 1)]
    NotMinimalPrime(usize),
    /// A minimal prime of this dimension and degree is not listed.
    #[error("a component of dimension {0} and degree {1} is missing")]
    Missing(usize, Int),
}

impl Decomposer {
    /// The reduced basis, the dimension and the degree of any ideal of the ring, unless that is the whole ring.
    pub fn measure(&self, generators: &[Poly], cancel: &Cancel) -> Result<Option<Component>, Error> {
        self.problem.component(generators, &mut self.workspace(usize::MAX, cancel))
    }

    /// The `claimed` components with their reduced bases, unless one has a fault that needs no decomposition to find.
    pub fn examine(&self, claimed: &[Component], cancel: &Cancel) -> Result<Result<Vec<Component>, Fault>, Error> {
        let mut components = Vec::new();
        for (place, claim) in claimed.iter().enumerate() {
            let Some(component) = self.measure(&claim.basis, cancel)? else { return Ok(Err(Fault::Empty(place))) };
            let sum = [&component.basis[..], &self.problem.system.generators].concat();
            if self.measure(&sum, cancel)?.as_ref() != Some(&component) {
                return Ok(Err(Fault::Outside(place)));
            }
            if component.dimension != claim.dimension || component.degree != claim.degree {
                return Ok(Err(Fault::Size(place)));
            }
            if components.contains(&component) {
                return Ok(Err(Fault::Repeated(place)));
            }
            components.push(component);
        }
        Ok(Ok(components))
    }
}

/// Whether [examined](Decomposer::examine) components are the `proved` ones.
pub fn compare(examined: &[Component], proved: &[Component]) -> Result<(), Fault> {
    if let Some(place) = examined.iter().position(|component| !proved.contains(component)) {
        return Err(Fault::NotMinimalPrime(place));
    }
    let missing = proved.iter().find(|component| !examined.contains(component));
    missing.map_or(Ok(()), |component| Err(Fault::Missing(component.dimension, component.degree.clone())))
}
