//! Prime ideals over the field of a problem, and tests of membership.

use super::Poly;
use super::recursive::{Domain, Nested};
use crate::components::{self, Decomposer};
use crate::extension::ExtensionField;
use crate::f4::{Basis, Method, System};
use crate::groebner::normal_form;
use crate::monomial::divides;
use crate::polynomial::{Order, Over, Ring};
use crate::{Error, Random};

/// The minimal primes of an ideal, with their grevlex bases.
pub fn minimal_primes(
    generators: Vec<Poly>,
    method: &Method,
    domain: &Domain<'_>,
) -> Result<components::Decomposition, Error> {
    let decomposer = Decomposer::new(&domain.system(generators), domain.extension, *method, domain.cancel)?;
    decomposer.run_within(usize::MAX, domain.cancel)?.ok_or(Error::Size)
}

enum Divisors {
    /// A basis over the prime field, with the relations; over the rationals, after one of its images.
    Constants(Vec<Basis>),
    Functions(Ring<ExtensionField>, Vec<Over<ExtensionField>>),
}

pub struct Prime<'a> {
    pub domain: &'a Domain<'a>,
    pub component: &'a components::Component,
    divisors: Divisors,
}

impl<'a> Prime<'a> {
    pub fn new(component: &'a components::Component, domain: &'a Domain<'a>) -> Result<Prime<'a>, Error> {
        let divisors = if domain.has_parameters() {
            let field = ExtensionField::new(&domain.modulus, domain.extension)?;
            let ring = Ring::new(field, domain.unknowns(), Order::Grevlex);
            let basis = component.basis.iter().map(|f| ring.field().split(&ring, f)).collect::<Result<_, _>>()?;
            Divisors::Functions(ring, basis)
        } else {
            let system = domain.with_relations(component.basis.clone())?;
            let basis =
                if domain.extension.is_prime_field() { system.as_basis() } else { system.basis(domain.cancel) }?;
            let image = (!domain.is_field()).then(|| basis.system()?.modular(&mut Random::new(0)).as_basis());
            Divisors::Constants(image.transpose()?.into_iter().chain([basis]).collect())
        };
        Ok(Prime { domain, component, divisors })
    }

    /// Its basis over the prime field, unless there are parameters.
    pub fn basis(&self) -> Option<&Basis> {
        if let Divisors::Constants(bases) = &self.divisors { bases.last() } else { None }
    }

    /// Its generators and the relations, over the prime field.
    pub fn system(&self, order: Order) -> Result<System, Error> {
        Ok(System { order, ..self.domain.with_relations(self.component.basis.clone())? })
    }

    /// False only if `f` is no member, as its leading monomial for grevlex shows.
    pub fn may_contain(&self, f: &Poly) -> bool {
        let lead = f.monomials().max_by(|a, b| Order::Grevlex.compare(a, b));
        self.basis().zip(lead).is_none_or(|(basis, lead)| basis.leading_monomials().any(|own| divides(own, &lead[1..])))
    }

    pub fn contains_all(&self, polynomials: &[Poly]) -> Result<bool, Error> {
        let cancel = self.domain.cancel;
        if !polynomials.iter().all(|f| self.may_contain(f)) {
            return Ok(false);
        }
        match &self.divisors {
            Divisors::Constants(bases) => bases.iter().try_fold(true, |all, basis| {
                Ok(all && basis.normal_forms(polynomials, cancel)?.iter().all(Poly::is_empty))
            }),
            Divisors::Functions(ring, basis) => polynomials.iter().try_fold(true, |all, f| {
                Ok(all && normal_form(ring, &ring.field().split(ring, f)?, basis, cancel)?.is_empty())
            }),
        }
    }

    pub fn contains(&self, f: &Nested) -> Result<bool, Error> {
        if f.is_number() { Ok(f.is_zero()) } else { self.contains_all(&[self.domain.expand(f)?]) }
    }
}

impl Domain<'_> {
    /// The irreducible factors of the initials of a chain, each once.
    pub fn factors_of_initials(&self, chain: &[Nested]) -> Result<Vec<Poly>, Error> {
        let mut factors = Vec::new();
        for t in chain {
            factors.extend(self.factors(t.initial())?);
        }
        factors.sort();
        factors.dedup();
        factors.iter().map(|h| self.expand(h)).collect()
    }
}
