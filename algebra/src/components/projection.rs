//! Birational projections: solving for variables that occur linearly.
//!
//! Let an ideal have codimension `c`. If `c` variables can be solved for, or `c − 1` and an irreducible polynomial in
//! the others is left, then outside the zeros of their coefficients it is a prime ideal, or has a smaller dimension.

use super::Poly;
use super::ideal::Ideal;
use super::workspace::Workspace;
use crate::Error;
use crate::field::Field;
use crate::polynomial::{MAX_DEGREE, Polynomial};

/// An element is dropped if a substitution would multiply more pairs of terms.
const MAX_PRODUCTS: usize = 50_000;
/// Longer elements of a basis are not taken, and no more than so many.
const MAX_TERMS: usize = 400;
const MAX_ELEMENTS: usize = 120;
/// So many of the elements that are left get factored.
const FACTORED: usize = 6;

/// A variable as a fraction.
pub struct Solved {
    pub variable: usize,
    pub numerator: Poly,
    pub denominator: Poly,
}

/// The coefficients of the powers of a variable that occur, by descending exponent.
fn coefficients(f: &Poly, variable: usize) -> Vec<(u32, Poly)> {
    let mut parts = std::collections::BTreeMap::<u32, Poly>::new();
    let mut rest = Vec::new();
    for ((c, _), monomial) in f.terms().zip(f.monomials()) {
        monomial.clone_into(&mut rest);
        let exponent = std::mem::take(&mut rest[variable + 1]);
        rest[0] -= exponent;
        parts.entry(exponent).or_insert_with(Polynomial::zero).push(c.clone(), &rest);
    }
    parts.into_iter().rev().collect()
}

impl Solved {
    /// From a polynomial of degree one in the variable.
    pub fn new(f: &Poly, variable: usize, workspace: &Workspace<'_>) -> Result<Solved, Error> {
        let field = workspace.ring.field();
        let mut parts = coefficients(f, variable).into_iter().map(|part| part.1);
        let denominator = parts.next().unwrap_or_else(Polynomial::zero);
        let scale = field.neg(&field.inverse(denominator.term(0).0).ok_or(Error::Composite)?);
        let numerator = parts.next().map_or_else(Polynomial::zero, |rest| rest.map(|c| field.mul(c, &scale)));
        Ok(Solved { variable, numerator, denominator: workspace.ring.monic(&denominator) })
    }
}

fn product(f: &Poly, g: &Poly, workspace: &Workspace<'_>) -> Result<Poly, Error> {
    workspace.cancel.check()?;
    let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
    if f.degree() + g.degree() > MAX_DEGREE {
        return Err(Error::Degree);
    }
    Ok(match short.len() {
        0 => Polynomial::zero(),
        1 => workspace.ring.add_multiple(&Polynomial::zero(), 0, short.term(0).0, short.lead(), long, 0),
        _ => workspace.factoriser.product(f, g),
    })
}

/// `f · g^exponent`.
fn times_power(f: Poly, g: &Poly, exponent: u32, workspace: &Workspace<'_>) -> Result<Poly, Error> {
    if exponent == 0 {
        return Ok(f);
    }
    let f = if exponent % 2 == 1 { product(&f, g, workspace)? } else { f };
    if exponent == 1 { Ok(f) } else { times_power(f, &product(g, g, workspace)?, exponent / 2, workspace) }
}

/// The numerator of `f` with a fraction for a variable.
pub fn substitute(f: &Poly, solved: &Solved, workspace: &Workspace<'_>) -> Result<Poly, Error> {
    let parts = coefficients(f, solved.variable);
    let mut previous = parts.first().map_or(0, |part| part.0);
    let mut sum = Polynomial::zero();
    let mut scale = workspace.ring.term(workspace.ring.field().one(), &[]);
    for (exponent, coefficient) in parts {
        sum = times_power(sum, &solved.numerator, previous - exponent, workspace)?;
        scale = times_power(scale, &solved.denominator, previous - exponent, workspace)?;
        sum = workspace.ring.add(&sum, &product(&coefficient, &scale, workspace)?);
        previous = exponent;
    }
    times_power(sum, &solved.numerator, previous, workspace)
}

/// What holds where none of the divisors of a projection is zero.
pub enum Finding {
    /// The ideal is prime, or has a smaller dimension.
    Prime,
    /// The product of these vanishes, and none is in the ideal.
    Factors(Vec<Poly>),
    Nothing,
}

pub struct Projection {
    /// Monic and irreducible, and not in the ideal.
    pub divisors: Vec<Poly>,
    pub finding: Finding,
    /// The variables that were solved for.
    pub solved: Vec<usize>,
}

/// For each variable its degree in `f`, and the number of terms that have it.
fn profile(f: &Poly, variables: usize) -> Vec<(u32, usize)> {
    let mut profile = vec![(0, 0); variables];
    for (_, exponents) in f.terms() {
        for (entry, &e) in profile.iter_mut().zip(exponents) {
            *entry = (entry.0.max(e), entry.1 + usize::from(e > 0));
        }
    }
    profile
}

/// Roughly the products of terms in a substitution.
fn swell(length: usize, degree: u32, pivot_length: usize) -> usize {
    length.saturating_mul((pivot_length - 1).max(1).saturating_pow(degree))
}

/// The element and the variable to solve for, by the growth of the others and the size of the coefficient.
fn pivot(elements: &[Poly], is_nonzero: &[bool]) -> Option<(usize, usize)> {
    let profiles: Vec<_> = elements.iter().map(|f| profile(f, is_nonzero.len())).collect();
    let cost = |&(place, variable): &(usize, usize)| {
        let f = &elements[place];
        let others = (0..elements.len()).filter(|&other| other != place && profiles[other][variable].0 > 0);
        let growth = others.map(|other| swell(elements[other].len(), profiles[other][variable].0, f.len()));
        let lead = f.terms().find(|term| term.1[variable] > 0).map_or(&[][..], |term| term.1);
        let unknown = (0..lead.len()).filter(|&v| v != variable && lead[v] > 0 && !is_nonzero[v]).count();
        let weight = match profiles[place][variable].1 {
            1 => 1 + 8 * unknown,
            terms => 16 * terms,
        };
        (growth.fold(f.len(), usize::saturating_add).saturating_mul(weight), f.degree())
    };
    let candidates = (0..elements.len()).flat_map(|place| (0..is_nonzero.len()).map(move |variable| (place, variable)));
    candidates.filter(|&(place, variable)| profiles[place][variable].0 == 1).min_by_key(cost)
}

/// `f` without its factors among the `divisors`.
fn stripped(mut f: Poly, divisors: &[Poly], workspace: &Workspace<'_>) -> Result<Poly, Error> {
    for divisor in divisors {
        let may_divide = |f: &Poly| {
            let ends = [(divisor.lead(), f.lead()), (divisor.term(divisor.len() - 1).1, f.term(f.len() - 1).1)];
            ends.iter().all(|end| crate::monomial::divides(end.0, end.1))
        };
        while may_divide(&f)
            && let Some(quotient) = workspace.factoriser.quotient(&f, divisor)
        {
            workspace.cancel.check()?;
            f = quotient;
        }
    }
    Ok(workspace.ring.monic(&f))
}

/// Projects along the variables that some `elements` of the ideal can be solved for.
fn project_by(
    mut elements: Vec<Poly>,
    ideal: &Ideal,
    nonzero: &[Poly],
    workspace: &mut Workspace<'_>,
) -> Result<Projection, Error> {
    let cancel = workspace.cancel;
    let mut divisors = Vec::<Poly>::new();
    let mut solved = Vec::new();
    while solved.len() + 1 < ideal.codimension() {
        let is_nonzero = |v| [nonzero, &divisors].iter().any(|list| list.contains(&workspace.variable(v)));
        let Some((place, variable)) = pivot(&elements, &Vec::from_iter((0..workspace.variables()).map(is_nonzero)))
        else {
            break;
        };
        let f = elements.remove(place);
        let fraction = Solved::new(&f, variable, workspace)?;
        let factors = workspace.distinct_factors(&fraction.denominator)?;
        if ideal.contains(&fraction.denominator, cancel)? {
            elements.extend([fraction.denominator, fraction.numerator].into_iter().filter(|f| !f.is_empty()));
            continue;
        }
        divisors.extend(Vec::from_iter(factors.into_iter().filter(|h| !divisors.contains(h))));
        solved.push(variable);
        for g in std::mem::take(&mut elements) {
            let degree = g.terms().map(|term| term.1[variable]).max().unwrap_or(0);
            let products = swell(g.len(), degree, f.len());
            if degree == 0 {
                elements.push(g);
            } else if products <= MAX_PRODUCTS {
                workspace.work += 64 * products;
                let g = substitute(&g, &fraction, workspace)?;
                let g = (!g.is_empty()).then(|| stripped(g, &divisors, workspace)).transpose()?;
                elements.extend(g.filter(|g| !elements.contains(g)));
            }
        }
    }
    elements.sort_by_key(|f| (f.len(), f.degree()));
    for f in elements.iter().take(FACTORED) {
        let mut powers = workspace.factors(f)?;
        powers.retain(|power| !divisors.contains(&power.0));
        if !matches!(powers[..], [(_, 1)]) {
            let factors = Vec::from_iter(powers.into_iter().map(|power| power.0));
            if !ideal.contains_any(&factors, cancel)? {
                return Ok(Projection { divisors, finding: Finding::Factors(factors), solved });
            }
        }
        if solved.len() + 1 == ideal.codimension() {
            return Ok(Projection { divisors, finding: Finding::Prime, solved });
        }
    }
    Ok(Projection { divisors, finding: Finding::Nothing, solved })
}

/// Tries the `equations`, which are few and short, and then the basis with them.
pub fn project(
    ideal: &Ideal,
    equations: &[Poly],
    nonzero: &[Poly],
    workspace: &mut Workspace<'_>,
) -> Result<Projection, Error> {
    let first = project_by(equations.to_vec(), ideal, nonzero, workspace)?;
    let mut further: Vec<&Poly> = ideal.polynomials().iter().filter(|f| f.len() <= MAX_TERMS).collect();
    further.retain(|f| !equations.contains(f));
    if !matches!(first.finding, Finding::Nothing) || further.is_empty() {
        return Ok(first);
    }
    further.sort_by_key(|f| (f.degree(), f.len()));
    let elements = equations.iter().chain(further.into_iter().take(MAX_ELEMENTS + ideal.codimension()));
    let second = project_by(elements.cloned().collect(), ideal, nonzero, workspace)?;
    Ok(if matches!(second.finding, Finding::Nothing) { first } else { second })
}
