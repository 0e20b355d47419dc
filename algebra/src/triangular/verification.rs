//! Checking a decomposition by Gröbner bases, without the arithmetic of regular chains.

use std::collections::BTreeMap;

use super::Poly;
use super::finite::{points, radical};
use super::ideals::unless_radical;
use super::recursive::{Domain, Nested};
use super::redundancy::Sense;
use super::saturated::{closure, new_degree, size};
use super::solver::{Decomposition, Solver};
use crate::f4::{Basis, Method};
use crate::{Cancel, Error, Int};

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

fn dimension(basis: &Basis, cancel: &Cancel) -> Result<Option<usize>, Error> {
    Ok(size(basis, cancel)?.map(|size| size.0))
}

/// The closure of the zeros at which `f` does not vanish.
fn outside(basis: &Basis, f: &Poly, cancel: &Cancel) -> Result<Basis, Error> {
    basis.system()?.saturate(&basis.normal_forms(std::slice::from_ref(f), cancel)?[0], cancel)?.as_basis()
}

/// The saturated ideal of a squarefree regular chain that contains `ideal`, or the fault of chain `number`.
fn saturation(
    ideal: &Basis,
    chain: &[Nested],
    number: usize,
    domain: &Domain<'_>,
) -> Result<Result<Basis, Fault>, Error> {
    let cancel = domain.cancel;
    if chain.iter().any(Nested::is_number) || !chain.is_sorted_by(|a, b| a.variable() > b.variable()) {
        return Ok(Err(Fault::Irregular(number)));
    }
    let cut = |basis: &Basis, f: &Nested| basis.enlarged(&[domain.expand(f)?], cancel);
    if dimension(ideal, cancel)? <= Some(0) {
        // No triangular set has more points where its initials are units than the product of its degrees.
        let part = ideal.enlarged(&chain.iter().map(|t| domain.expand(t)).collect::<Result<Vec<_>, _>>()?, cancel)?;
        if chain.len() < domain.variables || size(&part, cancel)? != Some((0, points(chain))) {
            return Ok(Err(Fault::Extra(number)));
        }
        for t in chain {
            if !part.has_unit(&domain.expand(t.initial())?, cancel)? {
                return Ok(Err(Fault::Irregular(number)));
            } else if t.degree() > 1 && !part.has_unit(&domain.expand(&domain.derivative(t))?, cancel)? {
                return Ok(Err(Fault::Repeated(number)));
            }
        }
        return Ok(Ok(part));
    }
    for (place, t) in chain.iter().enumerate().filter(|pair| !pair.1.initial().is_number()) {
        if dimension(&cut(&closure(&chain[..place], domain)?, t.initial())?, cancel)? >= Some(domain.variables - place)
        {
            return Ok(Err(Fault::Irregular(number)));
        }
    }
    let part = closure(chain, domain)?;
    let exact = Method { certify: true, ..Method::default() };
    let is_repeated = match chain.len() == domain.variables {
        true => radical(&part, cancel)?.is_some(),
        false => unless_radical(&part.system()?, chain, &exact, domain)?.is_some(),
    };
    let has_extra = !part.normal_forms(&ideal.polynomials()?, cancel)?.iter().all(Poly::is_empty);
    Ok(if is_repeated {
        Err(Fault::Repeated(number))
    } else if has_extra {
        Err(Fault::Extra(number))
    } else {
        Ok(part)
    })
}

/// Whether the zeros lie in the union of some closed sets, each without the zeros of its own list of polynomials.
fn is_covered(ideal: Basis, sets: &[(Vec<Poly>, Vec<Poly>)], cancel: &Cancel) -> Result<bool, Error> {
    let mut pending = vec![ideal];
    let mut seen = Vec::new();
    'next: while let Some(ideal) = pending.pop() {
        let generators = ideal.polynomials()?;
        if ideal.is_unit() || seen.contains(&generators) {
            continue;
        }
        seen.push(generators);
        // Some set must hold most of a largest component. Then only smaller closed sets are left.
        for (equations, initials) in sets {
            let common = ideal.enlarged(equations, cancel)?;
            let whole = dimension(&ideal, cancel)?;
            let mut inside = common.clone();
            for initial in initials {
                if dimension(&inside, cancel)? == whole {
                    inside = outside(&inside, initial, cancel)?;
                }
            }
            if dimension(&inside, cancel)? == whole {
                // Each further point fails a first equation.
                let mut rest = ideal;
                for equation in equations {
                    pending.push(outside(&rest, equation, cancel)?);
                    rest = rest.enlarged(std::slice::from_ref(equation), cancel)?;
                }
                for initial in initials {
                    pending.push(common.enlarged(std::slice::from_ref(initial), cancel)?);
                }
                continue 'next;
            }
        }
        return Ok(false);
    }
    Ok(true)
}

impl Solver {
    /// Proves that the chains are squarefree and regular, and cover just the zeros in this solver's sense; and that the
    /// degrees are right, if there are any.
    pub fn verify(&self, claimed: &Decomposition, cancel: &Cancel) -> Result<Result<(), Fault>, Error> {
        let domain = self.domain(cancel);
        let ideal = self.system.basis(cancel)?;
        let mut parts = Vec::new();
        let is_finite = dimension(&ideal, cancel)? == Some(0);
        for (chain, number) in claimed.chains.iter().zip(1..) {
            let mut chain: Vec<Nested> = chain.iter().map(|t| domain.nest(t)).filter(|t| !t.is_zero()).collect();
            chain.sort_by_key(|t| std::cmp::Reverse(t.variable()));
            let initials = chain
                .iter()
                .map(Nested::initial)
                .filter(|h| self.sense == Sense::LazardWu && !is_finite && !h.is_number());
            let initials = initials.map(|h| domain.expand(h)).collect::<Result<Vec<_>, _>>()?;
            match saturation(&ideal, &chain, number, &domain)? {
                Ok(part) => parts.push((chain.len(), part, initials)),
                Err(fault) => return Ok(Err(fault)),
            }
        }
        parts.sort_by_key(|part| part.0);
        let mut sets = Vec::<(Vec<Poly>, _)>::new();
        let mut degrees = BTreeMap::<usize, Int>::new();
        for (height, part, initials) in parts {
            let degree = new_degree(&part, &sets.iter().map(|set| &set.0[..]).collect::<Vec<_>>(), cancel)?;
            if !degree.is_zero() {
                *degrees.entry(domain.variables - height).or_default() += &degree;
            }
            sets.push((part.polynomials()?, initials));
        }
        let are_counted = is_finite && size(&ideal, cancel)?.map(|size| size.1).as_ref() == degrees.get(&0);
        if !are_counted && !is_covered(ideal, &sets, cancel)? {
            return Ok(Err(Fault::Missing));
        }
        Ok(if claimed.degrees.as_ref().is_none_or(|claimed| *claimed == degrees) {
            Ok(())
        } else {
            Err(Fault::Degrees)
        })
    }
}
