//! The equiprojectable decomposition over the rationals: lifted from primes, counted, and tested by substitution.

use serde::{Deserialize, Serialize};

use super::Poly;
use super::chain::Chain;
use super::finite::{length, points, radical};
use super::recursive::{Domain, Nested, ONE, ZERO};
use super::tower::from;
use crate::f4::{Basis, Driver, Images, Method, OneThread, System};
use crate::polynomial::Order;
use crate::{Cancel, Error, Int, Random, Task};

/// The greatest product of points and degree for which a lift is always tested exactly. Beyond it that takes far longer
/// than the lift, and a fresh prime must do unless a proof is asked for.
const MAX_TESTED: usize = 600;

/// `f` with fractions of one denominator for some variables, times the power `degree` of that. It has no greater degree
/// in those variables, which are its greatest.
fn substitute(
    domain: &Domain<'_>,
    f: &Nested,
    numerators: &[(usize, Nested)],
    powers: &[Nested],
    degree: usize,
) -> Nested {
    let Some((variable, numerator)) = numerators.iter().find(|pair| pair.0 == f.variable()) else {
        return domain.mul(f, &powers[degree]);
    };
    f.coefficients(*variable).iter().enumerate().rev().fold(ZERO, |sum, (exponent, c)| {
        domain.add(domain.mul(&sum, numerator), &substitute(domain, c, numerators, powers, degree - exponent))
    })
}

/// Whether the `equations` vanish on a lifted chain. Its linear elements at the top share their initial up to a number,
/// and are substituted all at once.
fn vanish_on(equations: &[Nested], chain: &[Nested], domain: &Domain<'_>) -> Result<bool, Error> {
    let boundary = chain.iter().rposition(|t| t.degree() > 1).map_or(0, |last| last + 1);
    let (lower, linear) = chain.split_at(boundary);
    let common = linear.iter().fold(Int::ONE, |common, t| common.lcm(t.lead()));
    let linear: Vec<Nested> = linear.iter().map(|t| domain.scale(t, &(&common / t.lead()))).collect();
    let first_lower = linear.len();
    let denominator = linear.first().map_or(&ONE, Nested::initial);
    if linear.iter().any(|t| t.initial() != denominator || t.tail().variable() < first_lower) {
        return Ok(false);
    }
    let numerators: Vec<_> = linear.iter().map(|t| (t.variable(), domain.sub(ZERO, &t.tail()))).collect();
    let highest = equations.iter().map(|f| f.degree_above(first_lower)).max().unwrap_or(0);
    let powers: Vec<Nested> =
        std::iter::successors(Some(ONE), |power| Some(domain.mul(power, denominator))).take(highest + 1).collect();
    for f in equations {
        let value = substitute(domain, f, &numerators, &powers, f.degree_above(first_lower));
        if !domain.reduce(&value, from(lower, first_lower))?.is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The number of distinct zeros of an ideal of dimension zero.
#[derive(Serialize, Deserialize)]
pub struct DistinctZeros(Basis);

impl Task for DistinctZeros {
    const NAME: &'static str = "radical";
    type Output = Int;

    fn run(&self, cancel: &Cancel) -> Result<Int, Error> {
        length(radical(&self.0, cancel)?.as_ref().unwrap_or(&self.0), cancel)
    }
}

/// The chains in a lifted `list`, unless a test finds one on which the system does not vanish.
#[derive(Serialize, Deserialize)]
pub struct Substitution {
    system: System,
    list: Basis,
    certify: bool,
}

impl Task for Substitution {
    const NAME: &'static str = "substitution";
    type Output = Option<Vec<Chain>>;

    fn run(&self, cancel: &Cancel) -> Result<Self::Output, Error> {
        let Substitution { system, list, certify } = self;
        let domain = Domain::new(system.field(), system.variables, cancel);
        let equations: Vec<Nested> = system.generators.iter().map(|f| domain.nest(f)).collect();
        let elements: Vec<Nested> = list.polynomials()?.iter().map(|f| domain.normal(&domain.nest(f))).collect();
        let chains: Vec<Chain> = elements.chunks(system.variables).map(<[Nested]>::to_vec).collect();
        let highest = system.generators.iter().map(Poly::degree).max().unwrap_or(0);
        for chain in chains.iter().filter(|chain| *certify || points(chain) * highest.into() <= MAX_TESTED.into()) {
            if !vanish_on(&equations, chain, &domain)? {
                return Ok(None);
            }
        }
        Ok(Some(chains))
    }
}

/// The points of all chains in a lifted list. A main degree is the first exponent of a lexicographic lead.
fn listed_points(list: &Basis, variables: usize) -> Int {
    let main_degree = |lead: &[u32]| Int::from(lead.iter().copied().find(|&e| e > 0).unwrap_or(0));
    let degrees: Vec<Int> = list.leading_monomials().map(main_degree).collect();
    degrees.chunks(variables).fold(Int::ZERO, |sum, chain| sum + chain.iter().fold(Int::ONE, |product, d| &product * d))
}

/// The chains of a rational system, unless it seems to have infinitely many zeros. They are squarefree and disjoint, as
/// they are so modulo a prime. That they have all zeros and no other point is proved to `certify`.
pub fn lifted<D: Driver>(system: &System, method: &Method, driver: &mut D) -> Result<Option<Vec<Chain>>, D::Error> {
    let mut random = Random::new(method.seed);
    let mut count = None;
    if method.certify {
        let basis = system.compute(method, driver)?;
        match basis.size_by(driver)? {
            None => return Ok(Some(Vec::new())),
            Some((0, length)) => count = Some((basis, length)),
            Some(_) => return Ok(None),
        }
    }
    loop {
        let list = driver.lift(&Images::of_chains(system.clone(), random.word()))?;
        if list.is_unit() && count.is_none() {
            return Ok(None);
        }
        let found = listed_points(&list, system.variables);
        if let Some((basis, all)) = count.as_mut().filter(|count| count.1 != found) {
            *all = driver.run(DistinctZeros(basis.clone()))?;
        }
        let is_complete = !list.is_unit() && count.as_ref().is_none_or(|count| count.1 == found);
        if is_complete
            && let Some(chains) = driver.run(Substitution { system: system.clone(), list, certify: method.certify })?
        {
            return Ok(Some(chains));
        }
    }
}

/// A variable outside whose zeros a hard rational system has finitely many, and their chains. Components in a coordinate
/// hyperplane are common, and the chains of the other points have far shorter numbers than the bases of their primes.
pub fn outside_hyperplane(
    system: &System,
    method: &Method,
    cancel: &Cancel,
) -> Result<Option<(Poly, Vec<Chain>)>, Error> {
    if system.generators.len() < system.variables || (System { order: Order::Lex, ..system.clone() }).is_easy(cancel)? {
        return Ok(None);
    }
    let image = system.modular(&mut Random::new(0)).basis(cancel)?.system()?;
    for variable in (0..system.variables).map(|variable| system.ring().term(Int::ONE.into(), &[variable])) {
        let size = image.saturate(&variable, cancel)?.as_basis()?.hilbert_series(cancel)?.dimension_and_degree();
        if size.is_some_and(|size| size.0 == 0) {
            let chains = lifted(&system.localised(std::slice::from_ref(&variable))?, method, &mut OneThread(cancel))?;
            let project = |chain: &Chain| chain[..system.variables].iter().map(Nested::renumbered).collect();
            return Ok(chains.map(|chains| (variable, chains.iter().map(project).collect())));
        }
    }
    Ok(None)
}
