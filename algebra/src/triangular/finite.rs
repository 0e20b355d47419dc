//! Finitely many solutions: the equiprojectable decomposition, from a lexicographic basis of the radical.
//!
//! That decomposition is canonical, so its images modulo primes can be lifted (Dahan, Moreno Maza, Schost, Wu and Xie,
//! "Lifting techniques for triangular decompositions").

use super::Poly;
use super::chain::Chain;
use super::recursive::{Domain, Nested, ONE};
use crate::f4::{Basis, System};
use crate::polynomial::Order;
use crate::{Cancel, Error, Int, Random};

/// Chains with more points are not monic over the rationals, as their numbers would be far longer.
pub const MAX_MONIC: usize = 8;

pub fn points(chain: &[Nested]) -> Int {
    chain.iter().fold(Int::ONE, |product, t| product * t.degree().into())
}

pub fn length(basis: &Basis, cancel: &Cancel) -> Result<Int, Error> {
    Ok(basis.hilbert_series(cancel)?.dimension_and_degree().map_or(Int::ZERO, |size| size.1))
}

/// The radical, unless the ideal is radical already. By Seidenberg's lemma, it is enough to make each variable's
/// minimal polynomial squarefree.
pub fn radical(basis: &Basis, cancel: &Cancel) -> Result<Option<Basis>, Error> {
    let system = basis.ring_system();
    let mut further = Vec::new();
    let domain = Domain::new(system.field(), system.variables, cancel);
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
    let domain = Domain::new(system.field(), system.variables, cancel);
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
