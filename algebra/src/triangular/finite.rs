//! Finitely many solutions: the equiprojectable decomposition, from a lexicographic basis of the radical.
//!
//! That decomposition is canonical, so its images modulo primes can be lifted (Dahan, Moreno Maza, Schost, Wu and Xie,
//! "Lifting techniques for triangular decompositions").

use serde::{Deserialize, Serialize};

use super::Poly;
use super::chain::Chain;
use super::recursive::{Domain, Nested, ONE, ZERO};
use super::tower::from;
use crate::f4::{Basis, Driver, Images, Method, System};
use crate::polynomial::Order;
use crate::{Cancel, Error, Int, Random, Task};

/// Chains with more points are not monic over the rationals, as their numbers would be far longer.
const MAX_MONIC: usize = 8;

/// The greatest product of points and degree for which a lift is always tested exactly. Beyond it that takes far longer
/// than the lift, and a fresh prime must do unless a proof is asked for.
const MAX_TESTED: usize = 600;

pub fn points(chain: &[Nested]) -> Int {
    chain.iter().fold(Int::ONE, |product, t| product * t.degree().into())
}

fn length(basis: &Basis, cancel: &Cancel) -> Result<Int, Error> {
    Ok(basis.hilbert_series(cancel)?.dimension_and_degree().map_or(Int::ZERO, |size| size.1))
}

/// The radical, unless the ideal is radical already. By Seidenberg's lemma, it is enough to make each variable's
/// minimal polynomial squarefree.
pub fn radical(basis: &Basis, cancel: &Cancel) -> Result<Option<Basis>, Error> {
    let system = basis.ring_system();
    let mut further = Vec::new();
    let domain = Domain::new(&system.characteristic, system.variables, cancel);
    for f in basis.eliminants(cancel)?.iter().map(|f| domain.nest(f)) {
        let simple = domain.squarefree(&f)?;
        further.extend((simple.degree() < f.degree()).then(|| domain.expand(&simple)).transpose()?);
    }
    (!further.is_empty()).then(|| basis.enlarged(&further, cancel)).transpose()
}

/// The other points of a radical ideal, beside those of `part`.
fn complement(whole: &Basis, part: &Basis, cancel: &Cancel) -> Result<Basis, Error> {
    let generators = part.polynomials()?;
    let mut random = Random::new(1);
    let factors: Vec<Poly> =
        generators.iter().map(|_| whole.ring().term(Int::from(random.word() >> 40).into(), &[])).collect();
    let combination =
        whole.sums_of_products(&[factors.iter().zip(&generators).map(|(c, f)| (c, f, false)).collect()], cancel)?;
    let guess = whole.lex_quotient(&combination, cancel)?;
    if length(&guess, cancel)? + length(part, cancel)? == length(whole, cancel)? {
        Ok(guess)
    } else {
        whole.lex_quotient(&generators, cancel)
    }
}

/// The monic chains of a proper ideal of dimension zero over a prime field.
pub fn chains(basis: &Basis, domain: &Domain<'_>) -> Result<Vec<Chain>, Error> {
    let nested =
        |basis: &Basis| Ok::<_, Error>(basis.polynomials()?.iter().map(|f| domain.nest(f)).collect::<Vec<_>>());
    let cancel = domain.cancel;
    let lex = basis.to_lex(domain.cancel)?;
    let elements = nested(&lex)?;
    if elements[1..].iter().all(|t| t.degree() == 1 && t.initial().is_number()) {
        let last = [domain.squarefree(&elements[0])?];
        let others = elements[1..].iter().map(|t| domain.reduce(t, &last));
        return Ok(vec![[Ok(last[0].clone())].into_iter().chain(others).collect::<Result<_, _>>()?]);
    }
    let mut pending = vec![radical(basis, cancel)?.map_or(Ok(lex), |radical| radical.to_lex(cancel))?];
    let mut chains = Vec::new();
    while let Some(basis) = pending.pop() {
        let elements = nested(&basis)?;
        let Some(level) = elements.chunk_by(|a, b| a.variable() == b.variable()).rfind(|level| level.len() > 1) else {
            chains.push(elements);
            continue;
        };
        // The fibres of this projection are least where one of these initials is not zero.
        let least = level.iter().filter(|t| t.degree() == level[0].degree());
        let part =
            basis.lex_quotient(&least.map(|t| domain.expand(t.initial())).collect::<Result<Vec<_>, _>>()?, cancel)?;
        pending.extend([complement(&basis, &part, cancel)?, part]);
    }
    Ok(chains)
}

/// The chains of an image, one after another; just 1 if it has infinitely many zeros. An element of a long chain is
/// multiplied by the derivatives of those below it (Dahan and Schost, "Sharp estimates for triangular sets").
pub fn image(basis: Basis, cancel: &Cancel) -> Result<Basis, Error> {
    let system = basis.ring_system();
    let mut elements = Vec::new();
    let domain = Domain::new(&system.characteristic, system.variables, cancel);
    match basis.hilbert_series(cancel)?.dimension_and_degree() {
        None => {}
        Some((0, _)) => {
            for chain in chains(&basis, &domain)? {
                let mut factor = ONE;
                for (place, t) in chain.iter().enumerate() {
                    elements.push(domain.expand(&domain.mul_in(t, &factor, &chain[..place])?)?);
                    if points(&chain) > MAX_MONIC.into() {
                        factor = domain.mul_in(&factor, &domain.derivative(t), &chain[..=place])?;
                    }
                }
            }
        }
        Some(_) => elements.push(domain.expand(&ONE)?),
    }
    System { order: Order::Lex, ..system.with(elements) }.as_list()
}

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

fn degree_above(f: &Nested, variable: usize) -> usize {
    let terms =
        f.coefficients(f.variable()).iter().enumerate().filter(|term| f.variable() < variable && !term.1.is_zero());
    terms.map(|(exponent, c)| exponent + degree_above(c, variable)).max().unwrap_or(0)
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
    let highest = equations.iter().map(|f| degree_above(f, first_lower)).max().unwrap_or(0);
    let powers: Vec<Nested> =
        std::iter::successors(Some(ONE), |power| Some(domain.mul(power, denominator))).take(highest + 1).collect();
    for f in equations {
        let value = substitute(domain, f, &numerators, &powers, degree_above(f, first_lower));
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
        let domain = Domain::new(&Int::ZERO, system.variables, cancel);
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
