//! Dropping chains that others cover, and counting what each of the rest adds.

use serde::{Deserialize, Serialize};

use super::Poly;
use super::chain::{Chain, Splitter};
use super::fibre::{Saturation, test_value};
use super::recursive::{Domain, Nested, ZERO};
use super::saturated::{closure, new_degree, product_of_initials};
use crate::{Error, Int};

/// What the chains are to cover.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Sense {
    /// The zeros are the union of the quasi-components.
    #[default]
    LazardWu,
    /// They are the union of their closures.
    Kalkbrener,
}

/// Chains of one dimension that have no common point.
// The chain of a prime is followed by the degree that it adds, as a number in the place of a second chain.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Family(pub(super) Vec<Chain>);

impl Family {
    /// The chain of primes that no other family has, with their degree if they are minimal and else zero.
    pub(super) fn of_prime(chain: Chain, degree: Int) -> Family {
        Family(vec![chain, vec![Nested::Number(degree)]])
    }

    fn as_prime(&self) -> Option<(&Chain, &Int)> {
        let [chain, last] = &self.0[..] else { return None };
        if let [Nested::Number(degree)] = &last[..] { Some((chain, degree)) } else { None }
    }
}

/// A chain that is final.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Component {
    pub(super) chain: Chain,
    /// Generators of its saturated ideal, if later chains need them.
    closure: Vec<Poly>,
    /// That of its irreducible components that lie in no earlier chain's closure.
    pub(super) degree: Int,
}

impl Component {
    /// Whether it surely covers the quasi-component of another chain, by pseudo-division alone.
    pub(super) fn covers(&self, other: &Saturation<'_>, sense: Sense, domain: &Domain<'_>) -> Result<bool, Error> {
        let chain = other.chain;
        if self.chain.len() > chain.len() || !other.contains_all(&self.chain)? {
            return Ok(false);
        }
        for initial in self.chain.iter().map(Nested::initial).filter(|initial| !domain.is_constant(initial)) {
            let is_unit = |h: Nested| {
                let rest = chain.iter().try_fold(h, |rest, t| domain.without(rest, t.initial()))?;
                Ok::<_, Error>(!rest.is_zero() && domain.is_constant(&rest))
            };
            let may_be_regular = sense == Sense::Kalkbrener || domain.dimension(chain) == 0;
            let mut short = chain.iter().rev().filter(|t| t.terms() <= 2);
            if !((may_be_regular && other.is_surely_regular(initial)?)
                || is_unit(initial.clone())?
                || is_unit(short.try_fold(initial.clone(), |h, t| domain.remainder(&h, t))?)?)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn of_positive_dimension(
        chain: Chain,
        equations: &[Nested],
        earlier: &[Component],
        sense: Sense,
        domain: &Domain<'_>,
    ) -> Result<Option<Component>, Error> {
        let cancel = domain.cancel;
        let basis = closure(&chain, equations, domain)?;
        for other in earlier {
            if basis.normal_forms(&other.closure, cancel)?.iter().all(Poly::is_empty) {
                let boundary = basis.enlarged(&[product_of_initials(&other.chain, domain)?], cancel)?;
                if sense == Sense::Kalkbrener
                    || boundary.system()?.radical_contains(&product_of_initials(&chain, domain)?, cancel)?
                {
                    return Ok(None);
                }
            }
        }
        let degree = new_degree(&basis, &earlier.iter().map(|other| &other.closure[..]).collect::<Vec<_>>(), domain)?;
        let component = Component { chain, closure: basis.polynomials()?, degree };
        Ok(Some(component).filter(|component| sense == Sense::LazardWu || !component.degree.is_zero()))
    }
}

/// Whether one of the `components` surely covers the quasi-component of a chain.
pub fn is_covered(
    chain: &Saturation<'_>,
    components: &[Component],
    sense: Sense,
    domain: &Domain<'_>,
) -> Result<bool, Error> {
    components.iter().try_fold(false, |found, component| Ok(found || component.covers(chain, sense, domain)?))
}

/// The parts of some chains of dimension zero where not all `equations` vanish, or else some of the `initials` does.
fn points_outside(
    chains: Vec<Chain>,
    equations: &[Nested],
    initials: &[&Nested],
    domain: &Domain<'_>,
) -> Result<Vec<Chain>, Error> {
    let combination =
        equations.iter().zip(0..).fold(ZERO, |sum, (f, k)| domain.add(sum, &domain.scale(f, &test_value(k))));
    let lowest = equations.iter().find(|f| !domain.is_constant(f)).unwrap_or(&ZERO);
    let mut splitter = Splitter::new(domain);
    let mut kept = Vec::new();
    for chain in chains {
        if domain.is_surely_regular(lowest, &chain)? || domain.is_surely_regular(&combination, &chain)? {
            kept.push(chain);
            continue;
        }
        let mut inside = vec![chain.clone()];
        let mut outside = Vec::new();
        for (f, leaves_if_zero) in equations.iter().map(|f| (f, false)).chain(initials.iter().map(|&h| (h, true))) {
            for part in std::mem::take(&mut inside) {
                for (is_zero, part) in splitter.regularize(f, part)? {
                    if is_zero == leaves_if_zero { outside.push(part) } else { inside.push(part) }
                }
            }
        }
        kept.extend(if inside.is_empty() { vec![chain] } else { outside });
    }
    Ok(kept)
}

/// What the `families` of one dimension add to the `known` chains of greater ones. Points are made disjoint from all.
pub fn irredundant(
    known: &[Component],
    families: &[Family],
    equations: &[Nested],
    sense: Sense,
    domain: &Domain<'_>,
) -> Result<Vec<Component>, Error> {
    let mut all = known.to_vec();
    let nested = |other: &Component| other.closure.iter().map(|f| domain.nest(f)).collect();
    let closures: Vec<Vec<Nested>> = known.iter().map(nested).collect();
    let isolated = |chains: Vec<Chain>| {
        closures.iter().try_fold(chains, |chains, other| points_outside(chains, other, &[], domain))
    };
    for family @ Family(chains) in families {
        if let [chain, ..] = &chains[..]
            && (family.as_prime().is_some() || domain.dimension(chain) > 0)
        {
            let saturation = Saturation::new(chain, domain)?;
            let degree = family.as_prime().map(|prime| prime.1.clone());
            let others = if degree.is_none() { &all } else { known };
            let is_minimal = degree.as_ref().is_some_and(|degree| !degree.is_zero());
            if !is_minimal && is_covered(&saturation, others, sense, domain)? {
                continue;
            }
            all.extend(match degree {
                Some(degree) => Some(Component { chain: chain.clone(), closure: Vec::new(), degree }),
                None => Component::of_positive_dimension(chain.clone(), equations, &all, sense, domain)?,
            });
            continue;
        }
        let mut chains = if sense == Sense::Kalkbrener { isolated(chains.clone())? } else { chains.clone() };
        for other in &all[if sense == Sense::Kalkbrener { known.len() } else { 0 }..] {
            chains = points_outside(
                chains,
                &other.chain,
                &other.chain.iter().map(Nested::initial).collect::<Vec<_>>(),
                domain,
            )?;
        }
        for chain in chains {
            let degree = isolated(vec![chain.clone()])?.iter().fold(Int::ZERO, |sum, part| sum + domain.points(part));
            all.push(Component { chain, closure: Vec::new(), degree });
        }
    }
    Ok(all.split_off(known.len()))
}
