//! The saturated ideals of chains, and the degrees of their components.

use super::Poly;
use super::recursive::{Domain, Nested, ONE};
use crate::f4::{Basis, System};
use crate::polynomial::Order;
use crate::{Cancel, Error, Int};

pub fn system(generators: Vec<Poly>, domain: &Domain<'_>) -> System {
    System::new(domain.modulus.clone(), domain.variables, Order::Grevlex, generators)
}

pub fn product_of_initials(chain: &[Nested], domain: &Domain<'_>) -> Result<Poly, Error> {
    let mut initials: Vec<Nested> = chain.iter().map(|t| domain.normal(t.initial())).collect();
    initials.sort();
    initials.dedup();
    domain.expand(&initials.iter().fold(ONE, |product, initial| domain.mul(&product, initial)))
}

/// The saturated ideal, a level at a time.
pub fn closure(chain: &[Nested], domain: &Domain<'_>) -> Result<Basis, Error> {
    let mut ideal = system(Vec::new(), domain);
    for t in chain {
        ideal.generators.push(domain.expand(t)?);
        if !t.initial().is_number() {
            ideal = ideal.saturate(&domain.expand(t.initial())?, domain.cancel)?;
        }
    }
    ideal.basis(domain.cancel)
}

pub fn size(basis: &Basis, cancel: &Cancel) -> Result<Option<(usize, Int)>, Error> {
    Ok(basis.hilbert_series(cancel)?.dimension_and_degree())
}

/// The degree of those largest components of a proper ideal that lie in the zeros of none of the `others`. The ideal is
/// reduced along them, so those that another one has are counted by the degree of the sum.
pub fn new_degree(basis: &Basis, others: &[&[Poly]], cancel: &Cancel) -> Result<Int, Error> {
    let (dimension, mut degree) = size(basis, cancel)?.unwrap_or_default();
    for (place, other) in others.iter().enumerate() {
        let common = basis.enlarged(other, cancel)?;
        if size(&common, cancel)?.is_some_and(|size| size.0 == dimension) {
            degree = degree - new_degree(&common, &others[..place], cancel)?;
        }
        if degree.is_zero() {
            break;
        }
    }
    Ok(degree)
}
