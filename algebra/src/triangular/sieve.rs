//! Dropping chains that others cover, and counting what each of the rest adds.

use serde::{Deserialize, Serialize};

use super::Poly;
use super::chain::{Chain, Splitter};
use super::division::test_value;
use super::finite::points;
use super::recursive::{Domain, Nested, ONE, ZERO};
use super::solver::{Family, Sense};
use crate::f4::{Basis, System};
use crate::polynomial::Order;
use crate::{Cancel, Error, Int};

/// A chain that is final.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Component {
    pub(super) chain: Chain,
    /// Generators of its saturated ideal.
    closure: Vec<Poly>,
    /// That of its irreducible components that lie in no earlier chain's closure.
    pub(super) degree: Int,
}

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

impl Component {
    /// Whether it surely covers the quasi-component of `chain`, by pseudo-division alone.
    pub(super) fn covers(&self, chain: &[Nested], sense: Sense, domain: &Domain<'_>) -> Result<bool, Error> {
        for t in &self.chain {
            if domain.is_surely_regular(t, chain)? || !domain.reduce(t, chain)?.is_zero() {
                return Ok(false);
            }
        }
        for initial in self.chain.iter().map(Nested::initial) {
            let is_unit =
                chain.iter().try_fold(initial.clone(), |rest, t| domain.without(rest, t.initial()))?.is_number();
            let may_be_regular = sense == Sense::Kalkbrener || chain.len() == domain.variables;
            if !(is_unit || (may_be_regular && domain.is_surely_regular(initial, chain)?)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn of_positive_dimension(
        chain: Chain,
        earlier: &[Component],
        sense: Sense,
        domain: &Domain<'_>,
    ) -> Result<Option<Component>, Error> {
        let cancel = domain.cancel;
        let basis = closure(&chain, domain)?;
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
        let degree = new_degree(&basis, &earlier.iter().map(|other| &other.closure[..]).collect::<Vec<_>>(), cancel)?;
        let component = Component { chain, closure: basis.polynomials()?, degree };
        Ok(Some(component).filter(|component| sense == Sense::LazardWu || !component.degree.is_zero()))
    }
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
    let mut splitter = Splitter::new(domain);
    let mut kept = Vec::new();
    for chain in chains {
        if domain.is_surely_regular(&combination, &chain)? {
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
pub fn sift(
    known: &[Component],
    families: &[Family],
    sense: Sense,
    domain: &Domain<'_>,
) -> Result<Vec<Component>, Error> {
    let mut all = known.to_vec();
    let nested = |other: &Component| other.closure.iter().map(|f| domain.nest(f)).collect();
    let closures: Vec<Vec<Nested>> = known.iter().map(nested).collect();
    let isolated = |chains: Vec<Chain>| {
        closures.iter().try_fold(chains, |chains, other| points_outside(chains, other, &[], domain))
    };
    for Family(chains) in families {
        if let [chain] = &chains[..]
            && chain.len() < domain.variables
        {
            all.extend(Component::of_positive_dimension(chain.clone(), &all, sense, domain)?);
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
            let degree = isolated(vec![chain.clone()])?.iter().fold(Int::ZERO, |sum, part| sum + points(part));
            all.push(Component { chain, closure: Vec::new(), degree });
        }
    }
    Ok(all.split_off(known.len()))
}
