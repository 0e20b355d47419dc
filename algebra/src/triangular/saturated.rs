//! The saturated ideals of chains, and the degrees of their components.
//!
//! Ideals are those of the ring over the prime field, in which the generators of an extension are variables.

use super::Poly;
use super::recursive::{Domain, Nested, ONE};
use crate::f4::{Basis, System};
use crate::polynomial::Order;
use crate::{Error, Int};

impl Domain<'_> {
    pub fn system(&self, generators: Vec<Poly>) -> System {
        System::new(self.modulus.clone(), self.variables, Order::Grevlex, generators)
    }

    pub fn with_relations(&self, mut generators: Vec<Poly>) -> Result<System, Error> {
        for relation in self.relations()? {
            generators.push(self.expand(&relation)?);
        }
        Ok(self.system(generators))
    }

    /// Whether the field has a transcendental generator.
    pub fn has_parameters(&self) -> bool {
        self.extension.relations.len() < self.extension.generators
    }

    /// That of an element of a basis over the field, once its numbers are integers.
    pub fn leading_coefficient(&self, f: &Poly) -> Result<Nested, Error> {
        let lead = &f.lead()[1..=self.unknowns()];
        Ok(lead.iter().enumerate().fold(self.nest(f), |f, (variable, &e)| f.coefficients(variable)[e as usize].clone()))
    }

    /// The distinct points of a squarefree chain of dimension zero. Over an imperfect field an element may be a
    /// polynomial in a power of its variable, and then has fewer roots than its degree.
    pub fn points(&self, chain: &[Nested]) -> Int {
        let roots = |t: &Nested| {
            let terms = t.coefficients(t.variable()).iter().enumerate().filter(|term| !term.1.is_zero());
            let mut step = terms.fold(Int::ZERO, |step, term| step.gcd(&term.0.into()));
            let mut roots = Int::from(t.degree());
            while self.is_field() && (&step % &self.modulus).is_zero() {
                step = &step / &self.modulus;
                roots = &roots / &self.modulus;
            }
            roots
        };
        self.above_field(chain).iter().fold(Int::ONE, |product, t| product * roots(t))
    }
}

pub fn product_of_initials(chain: &[Nested], domain: &Domain<'_>) -> Result<Poly, Error> {
    let mut initials: Vec<Nested> = chain.iter().map(|t| domain.normal(t.initial())).collect();
    initials.sort();
    initials.dedup();
    domain.expand(&initials.iter().fold(ONE, |product, initial| domain.mul(&product, initial)))
}

/// The saturated ideal, a level at a time. Its known `members` shorten the way.
pub fn closure(chain: &[Nested], members: &[Nested], domain: &Domain<'_>) -> Result<Basis, Error> {
    let mut ideal = domain.system(Vec::new());
    for t in chain {
        for f in members.iter().filter(|f| f.variable() == t.variable()).chain([t]) {
            ideal.generators.push(domain.expand(f)?);
        }
        if !t.initial().is_number() {
            ideal = ideal.saturate(&domain.expand(t.initial())?, domain.cancel)?;
        }
    }
    ideal.basis(domain.cancel)
}

/// The dimension and the degree over the field, unless there is no zero.
pub fn size(basis: &Basis, domain: &Domain<'_>) -> Result<Option<(usize, Int)>, Error> {
    if domain.extension.is_prime_field() {
        return Ok(basis.hilbert_series(domain.cancel)?.dimension_and_degree());
    }
    let system = basis.system()?;
    domain.extension.dimension_and_degree(&system, &domain.extension.basis(&system, domain.cancel)?, domain.cancel)
}

/// The degree of those largest components of a proper ideal that lie in the zeros of none of the `others`. The ideal is
/// reduced along them, so those that another one has are counted by the degree of the sum.
pub fn new_degree(basis: &Basis, others: &[&[Poly]], domain: &Domain<'_>) -> Result<Int, Error> {
    let (dimension, mut degree) = size(basis, domain)?.unwrap_or_default();
    for (place, other) in others.iter().enumerate() {
        let common = basis.enlarged(other, domain.cancel)?;
        if size(&common, domain)?.is_some_and(|size| size.0 == dimension) {
            degree = degree - new_degree(&common, &others[..place], domain)?;
        }
        if degree.is_zero() {
            break;
        }
    }
    Ok(degree)
}
