//! Checking a decomposition, without the subresultants and regular gcds that found it.
//!
//! Finitely many points are counted by Gröbner bases. Otherwise a fibre shows that a chain is regular and squarefree, and
//! pseudo-division that it has only solutions. None is missing if the generic point of each minimal prime lies in some
//! quasi-component; for Lazard and Wu, the same must hold of the primes on which an initial of that chain vanishes.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::Poly;
use super::chain::Chain;
use super::fibre::{Fibre, Saturation};
use super::finite::{length, points, radical};
use super::prime::{Prime, minimal_primes};
use super::recursive::{Domain, Nested};
use super::redundancy::Sense;
use super::saturated::{closure, new_degree, size};
use super::solver::{Decomposition, Solver};
use crate::f4::{Basis, Method};
use crate::{Cancel, Error, Int};

/// For each dimension, the sum of the degrees of the components; or a fault.
type Verdict = Result<Result<BTreeMap<usize, Int>, Fault>, Error>;

/// Why chains are no decomposition of a system. They are numbered from one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Fault {
    /// An element is constant, two have one main variable, or an initial is a zero divisor.
    #[error("chain {0} is no regular chain")]
    Irregular(usize),
    /// Its saturated ideal is not radical.
    #[error("chain {0} is not squarefree")]
    Repeated(usize),
    /// It has a point that is no solution.
    #[error("chain {0} is no regular chain of solutions")]
    Extra(usize),
    /// The chains do not cover the zeros.
    #[error("some solutions lie in no chain")]
    Missing,
    /// The degrees that are claimed are others.
    #[error("the degrees of the components are others")]
    Degrees,
}

fn expanded<'a>(all: impl IntoIterator<Item = &'a Nested>, domain: &Domain<'_>) -> Result<Vec<Poly>, Error> {
    all.into_iter().map(|f| domain.expand(f)).collect()
}

/// For triangular sets of dimension zero, and the basis of the system over the prime field.
fn count_points(ideal: &Basis, chains: &[Chain], domain: &Domain<'_>) -> Verdict {
    let cancel = domain.cancel;
    let plain = Domain::new(domain.field.clone(), domain.variables, cancel);
    if size(ideal, &plain)?.is_some_and(|size| size.0 > 0) {
        return Ok(Err(Fault::Missing));
    }
    let mut parts = Vec::<Vec<Poly>>::new();
    let mut count = Int::ZERO;
    for (chain, number) in chains.iter().zip(1..) {
        // No triangular set has more points where its initials are units than the product of its degrees.
        let part = ideal.enlarged(&expanded(chain, domain)?, cancel)?;
        if length(&part, cancel)? != points(chain) {
            return Ok(Err(Fault::Extra(number)));
        }
        for t in chain {
            if !part.has_unit(&domain.expand(t.initial())?, cancel)? {
                return Ok(Err(Fault::Irregular(number)));
            } else if t.degree() > 1 && !part.has_unit(&domain.expand(&domain.derivative(t))?, cancel)? {
                return Ok(Err(Fault::Repeated(number)));
            }
        }
        count += &new_degree(&part, &Vec::from_iter(parts.iter().map(Vec::as_slice)), &plain)?;
        parts.push(part.polynomials()?);
    }
    if count != length(ideal, cancel)? && count != length(radical(ideal, cancel)?.as_ref().unwrap_or(ideal), cancel)? {
        return Ok(Err(Fault::Missing));
    }
    let count = &count / &points(&domain.relations()?);
    Ok(Ok((!count.is_zero()).then_some((0, count)).into_iter().collect()))
}

/// Why the triangular set with this number is no squarefree regular chain, if it is none.
fn fault_of(chain: &[Nested], number: usize, exact: &Method, domain: &Domain<'_>) -> Result<Option<Fault>, Error> {
    if Fibre::simple(chain, domain)?.is_some() {
        return Ok(None);
    }
    for (place, t) in
        chain.iter().enumerate().filter(|pair| !pair.1.initial().is_number() && !domain.is_constant(pair.1))
    {
        let lower = &chain[..place];
        let zeros = closure(lower, &[], domain)?.enlarged(&[domain.expand(t.initial())?], domain.cancel)?;
        if size(&zeros, domain)?.is_some_and(|size| size.0 >= domain.dimension(lower)) {
            return Ok(Some(Fault::Irregular(number)));
        }
    }
    // An unmixed ideal is radical if it has the degree of its primes.
    let ideal = closure(chain, &[], domain)?;
    let primes = minimal_primes(ideal.polynomials()?, exact, domain)?.components;
    let degree = primes.into_iter().fold(Int::ZERO, |sum, prime| sum + prime.degree);
    Ok(size(&ideal, domain)?.is_none_or(|size| size.1 != degree).then_some(Fault::Repeated(number)))
}

/// A chain as it is tested against primes.
struct Claim<'a> {
    chain: &'a [Nested],
    elements: Vec<Poly>,
    /// The irreducible factors of its initials.
    boundary: Vec<Poly>,
}

impl Claim<'_> {
    /// Whether the generic point of a prime lies in its quasi-component.
    fn holds(&self, prime: &Prime<'_>) -> Result<bool, Error> {
        let has = |f: &Poly| prime.contains_all(std::slice::from_ref(f));
        Ok(prime.domain.dimension(self.chain) >= prime.component.dimension
            && self.elements.iter().all(|t| prime.may_contain(t))
            && self.elements.iter().try_fold(true, |all, t| Ok::<_, Error>(all && has(t)?))?
            && !self.boundary.iter().try_fold(false, |any, h| Ok::<_, Error>(any || has(h)?))?)
    }
}

impl Solver {
    /// For triangular sets of any dimension.
    fn follow_primes(&self, chains: &[Chain], domain: &Domain<'_>) -> Verdict {
        let exact = Method { certify: true, ..self.bases };
        let equations = self.equations(domain);
        let mut claims = Vec::new();
        for (chain, number) in chains.iter().zip(1..) {
            if let Some(fault) = fault_of(chain, number, &exact, domain)? {
                return Ok(Err(fault));
            } else if !Saturation::new(chain, domain)?.contains_all(&equations)? {
                return Ok(Err(Fault::Extra(number)));
            }
            let elements = expanded(domain.above_field(chain), domain)?;
            claims.push(Claim { chain, elements, boundary: domain.factors_of_initials(chain)? });
        }
        claims.sort_by_key(|claim| domain.dimension(claim.chain));
        let mut pending = minimal_primes(self.system.generators.clone(), &exact, domain)?.components;
        let mut degrees = BTreeMap::<usize, Int>::new();
        for prime in &pending {
            let may_be_inseparable = prime.dimension == 0 && domain.is_field() && domain.has_parameters();
            *degrees.entry(prime.dimension).or_default() += &match may_be_inseparable {
                true => domain.points(&Prime::new(prime, domain)?.characteristic_set(&equations, &exact)?.0),
                false => prime.degree.clone(),
            };
        }
        let mut seen = HashSet::default();
        while let Some(component) = pending.pop() {
            let prime = Prime::new(&component, domain)?;
            let found =
                claims.iter().find_map(|claim| claim.holds(&prime).map(|holds| holds.then_some(claim)).transpose());
            let Some(claim) = found.transpose()? else { return Ok(Err(Fault::Missing)) };
            for h in claim.boundary.iter().filter(|_| self.sense == Sense::LazardWu && component.dimension > 0) {
                let smaller = minimal_primes([&component.basis, std::slice::from_ref(h)].concat(), &exact, domain)?;
                pending.extend(smaller.components.into_iter().filter(|prime| seen.insert(prime.basis.clone())));
            }
        }
        Ok(Ok(degrees))
    }

    /// Proves that the chains are squarefree and regular, and cover just the zeros in this solver's sense; and that the
    /// degrees are right, if there are any.
    pub fn verify(&self, claimed: &Decomposition, cancel: &Cancel) -> Result<Result<(), Fault>, Error> {
        let domain = self.domain(cancel);
        let mut chains = Vec::new();
        for (chain, number) in claimed.chains.iter().zip(1..) {
            let mut chain: Chain = chain.iter().map(|t| domain.nest(t)).filter(|t| !t.is_zero()).collect();
            chain.sort_by_key(|t| std::cmp::Reverse(t.variable()));
            if chain.iter().any(|t| domain.is_constant(t)) || !chain.is_sorted_by(|a, b| a.variable() > b.variable()) {
                return Ok(Err(Fault::Irregular(number)));
            }
            chains.push([domain.relations()?, chain].concat());
        }
        let verdict = match !domain.has_parameters() && chains.iter().all(|chain| domain.dimension(chain) == 0) {
            true => {
                count_points(&domain.with_relations(self.system.generators.clone())?.basis(cancel)?, &chains, &domain)
            }
            false => self.follow_primes(&chains, &domain),
        };
        let is_claimed = |degrees| claimed.degrees.as_ref().is_none_or(|claimed| *claimed == degrees);
        Ok(verdict?.and_then(|degrees| if is_claimed(degrees) { Ok(()) } else { Err(Fault::Degrees) }))
    }
}
