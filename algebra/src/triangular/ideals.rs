//! Chains of positive dimension from Gröbner bases.
//!
//! In a lexicographic basis, take the least element for each main variable. If no initial is a zero divisor, they are a
//! regular chain with the ideal as its saturation (Wang, "On the connection between Ritt characteristic sets and
//! Buchberger–Gröbner bases"). A zero divisor `h` splits the ideal into `I : h^∞` and `I + (h)`.

use super::Poly;
use super::chain::Chain;
use super::recursive::{Domain, Nested};
use super::saturated::size;
use crate::f4::{Method, OneThread, System};
use crate::field::{Field, Rationals};
use crate::polynomial::Order;
use crate::{Error, Random};

pub enum Analysis {
    /// Larger ideals with the same zeros in all.
    Parts(Vec<Vec<Poly>>),
    /// The zeros of these generators, and seemingly finitely many more, at which this is not zero.
    PointsOutside(Vec<Poly>, Poly),
    /// The ideal is radical, and the saturation of this.
    Chain(Chain),
}

/// `I : h^∞` and `I + (h)`, if `h` is a zero divisor that is not zero. The generators are a reduced grevlex basis.
fn split(system: &System, h: Poly, method: &Method, domain: &Domain<'_>) -> Result<Option<Analysis>, Error> {
    let saturation = system.localised(std::slice::from_ref(&h))?.eliminate_by(1, method, domain.cancel)?.generators;
    Ok((saturation != system.generators)
        .then(|| Analysis::Parts(vec![saturation, [&system.generators[..], &[h]].concat()])))
}

/// The polynomials whose p-th power lies in the ideal (Matsumoto, "Computing the radical of an ideal in positive
/// characteristic"). The prime is at most the degree of a generator.
fn frobenius_root(system: &System, domain: &Domain<'_>) -> Result<Vec<Poly>, Error> {
    let variables = system.variables;
    let prime = system.characteristic.to_i64().unwrap_or(1) as usize;
    let mut graph =
        system.rewritten(2 * variables, Order::Grevlex, |exponents, _| [exponents, &vec![0; variables]].concat())?;
    let ring = graph.ring();
    let image = |v: usize| {
        ring.add(&ring.term(Rationals.one(), &vec![v; prime]), &ring.term(-&Rationals.one(), &[variables + v]))
    };
    graph.generators.extend((0..variables).map(image));
    Ok(graph.eliminate(variables, domain.cancel)?.generators)
}

/// Larger ideals, unless the saturation of `chain`, of which the generators are the reduced grevlex basis, is radical.
pub fn unless_radical(
    system: &System,
    chain: &[Nested],
    method: &Method,
    domain: &Domain<'_>,
) -> Result<Option<Analysis>, Error> {
    for (place, t) in chain.iter().enumerate().filter(|pair| pair.1.degree() > 1) {
        let derivative = domain.derivative(t);
        if domain.is_field() && domain.reduce(&derivative, &chain[..place])?.is_zero() {
            let root = frobenius_root(system, domain)?;
            return Ok((root != system.generators).then(|| Analysis::Parts(vec![root])));
        }
        if let Some(parts) = split(system, domain.expand(&derivative)?, method, domain)? {
            return Ok(Some(parts));
        }
    }
    Ok(None)
}

/// The variable that seems to be a zero divisor and to leave the least outside its zeros, and the dimension of that.
/// Components in coordinate hyperplanes are common, and without them far less is left to convert.
fn best_variable(system: &System, domain: &Domain<'_>) -> Result<Option<(Option<usize>, Poly)>, Error> {
    let image = if domain.is_field() { system.clone() } else { system.modular(&mut Random::new(0)) };
    let whole = image.as_basis()?;
    let mut candidates = Vec::new();
    for variable in (0..system.variables).map(|variable| system.ring().term(Rationals.one(), &[variable])) {
        let saturation = image.saturate(&variable, domain.cancel)?.as_basis()?;
        if !system.generators.contains(&variable) && !saturation.leading_monomials().eq(whole.leading_monomials()) {
            candidates.push((size(&saturation, domain.cancel)?, variable));
        }
    }
    Ok(candidates.into_iter().min_by(|a, b| a.0.cmp(&b.0)).map(|(size, variable)| (size.map(|size| size.0), variable)))
}

/// The generators are the reduced grevlex basis of a proper ideal.
pub fn analyse(system: &System, may_guess: bool, method: &Method, domain: &Domain<'_>) -> Result<Analysis, Error> {
    let lex = System { order: Order::Lex, ..system.clone() };
    if !lex.is_easy(domain.cancel)?
        && let Some((dimension, variable)) = best_variable(system, domain)?
    {
        if dimension == Some(0) && !domain.is_field() && may_guess {
            return Ok(Analysis::PointsOutside(
                [&system.generators, std::slice::from_ref(&variable)].concat(),
                variable,
            ));
        } else if let Some(parts) = split(system, variable, method, domain)? {
            return Ok(parts);
        }
    }
    let mut chain: Chain =
        lex.compute(method, &mut OneThread(domain.cancel))?.polynomials()?.iter().map(|f| domain.nest(f)).collect();
    chain.dedup_by_key(|t| t.variable());
    for t in chain.iter().filter(|t| !t.initial().is_number()) {
        if let Some(parts) = split(system, domain.expand(t.initial())?, method, domain)? {
            return Ok(parts);
        }
    }
    Ok(unless_radical(system, &chain, method, domain)?
        .unwrap_or_else(|| Analysis::Chain(chain.iter().map(|t| domain.normal(t)).collect())))
}
