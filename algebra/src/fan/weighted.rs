//! Reduced bases for orders whose weights are integers of any size.
//!
//! The usual algorithms have weights of 32 bits and degrees up to [`MAX_DEGREE`](crate::polynomial::MAX_DEGREE). Beyond
//! that, Buchberger's algorithm runs on marked polynomials: division needs no weights, so they are only used to choose
//! the leading term of each remainder.

use super::coefficients::Storable;
use super::marked::{Division, MAX_MARKED_DEGREE, basis_in, reduce_tails};
use super::substitution::without_high_powers;
use crate::field::Field;
use crate::groebner::pairs::Pairs;
use crate::linear::{Vector, dot};
use crate::polynomial::{Block, Order, Over, Polynomial, Ring};
use crate::{Cancel, Error, Int};

/// Buchberger's algorithm is the quicker one for polynomials of up to so many terms on average and this degree.
const SMALL: [(usize, u32); 3] = [(2, u32::MAX), (5, 8), (usize::MAX, 2)];

/// The order that compares these weights in turn, and then as grevlex does, if they fit in machine words. The first has
/// an entry for each variable, and what the others lack is zero.
pub fn order(weights: &[&[Int]]) -> Result<Order, Error> {
    let narrow = |entry: &Int| entry.to_i64().and_then(|entry| i32::try_from(entry).ok()).ok_or(Error::Weight);
    let size = weights[0].len();
    let padded = |row: &&[Int]| (0..size).map(|i| row.get(i).map_or(Ok(0), narrow)).collect();
    let weights = weights.iter().map(padded).collect::<Result<_, _>>()?;
    Ok(Order::of_blocks(vec![Block { size, weights, reverse: true }]))
}

/// The reduced basis of the ideal of `forms` for that order, which is global.
pub fn basis<F: Field>(
    field: &F,
    weights: &[&[Int]],
    forms: &[Over<F>],
    cancel: &Cancel,
) -> Result<Vec<Over<F>>, Error> {
    let ring = order(weights).map(|order| Ring::new(field.clone(), weights[0].len(), order));
    or_in_big_integers(ring.and_then(|ring| basis_in(&ring, forms, cancel)), field, weights, forms, cancel)
}

/// The same by F4, which takes longer to start and does not let numbers swell.
pub fn by_f4<F: Storable>(
    field: &F,
    weights: &[&[Int]],
    forms: &[Over<F>],
    cancel: &Cancel,
) -> Result<Vec<Over<F>>, Error> {
    let attempt = order(weights).and_then(|order| {
        let ring = Ring::new(field.clone(), weights[0].len(), order.clone());
        let shortened = without_high_powers(&ring, forms, cancel)?;
        field.basis_of(&field.system(ring.variables(), order, shortened.as_deref().unwrap_or(forms)), cancel)
    });
    or_in_big_integers(attempt, field, weights, forms, cancel)
}

/// Whether Buchberger's algorithm suits these polynomials better than F4.
pub fn are_small<E>(forms: &[Polynomial<E>]) -> bool {
    let terms: usize = forms.iter().map(Polynomial::len).sum();
    let degree = forms.iter().map(Polynomial::degree).max().unwrap_or(0);
    SMALL.iter().any(|small| terms <= small.0.saturating_mul(forms.len()) && degree <= small.1)
}

/// The same by whichever algorithm suits the `forms`.
pub fn by_size<F: Storable>(
    field: &F,
    weights: &[&[Int]],
    forms: &[Over<F>],
    cancel: &Cancel,
) -> Result<Vec<Over<F>>, Error> {
    if are_small(forms) { basis(field, weights, forms, cancel) } else { by_f4(field, weights, forms, cancel) }
}

/// The same, if an `attempt` at it has failed at the limits of machine words.
pub fn or_in_big_integers<F: Field>(
    attempt: Result<Vec<Over<F>>, Error>,
    field: &F,
    weights: &[&[Int]],
    forms: &[Over<F>],
    cancel: &Cancel,
) -> Result<Vec<Over<F>>, Error> {
    match attempt {
        Err(Error::Weight | Error::Degree) => complete(field, weights, forms, cancel),
        attempt => attempt,
    }
}

/// Numbers that compare lexicographically as the monomials do.
fn rank(weights: &[&[Int]], monomial: &[u32]) -> Vector {
    let exponents = Vec::from_iter(monomial[1..].iter().map(|&e| Int::from(e)));
    let weighted = weights.iter().map(|weight| dot(weight, &exponents));
    weighted.chain(exponents.iter().rev().map(|e| -e)).collect()
}

/// `f`, monic and with its leading term first, unless it is zero.
fn mark<F: Field>(field: &F, weights: &[&[Int]], f: &Over<F>) -> Result<Option<Over<F>>, Error> {
    let Some(lead) = (0..f.len()).max_by_key(|&place| rank(weights, f.term(place).1)) else { return Ok(None) };
    let inverse = field.inverse(f.term(lead).0).ok_or(Error::Composite)?;
    let mut marked = Polynomial::zero();
    for place in [lead].into_iter().chain((0..f.len()).filter(|&place| place != lead)) {
        let (coefficient, monomial) = f.term(place);
        marked.push(field.mul(coefficient, &inverse), monomial);
    }
    Ok(Some(marked))
}

/// The S-polynomial at `lcm`. A monomial may occur twice in it.
fn s_polynomial<F: Field>(field: &F, f: &Over<F>, g: &Over<F>, lcm: &[u32]) -> Result<Over<F>, Error> {
    if lcm[0] > MAX_MARKED_DEGREE {
        return Err(Error::Degree);
    }
    let mut difference = Polynomial::zero();
    for (half, factor) in [(f, field.one()), (g, field.neg(&field.one()))] {
        for (coefficient, monomial) in (1..half.len()).map(|place| half.term(place)) {
            let shifted = lcm.iter().zip(half.lead()).zip(monomial).map(|((lcm, lead), own)| lcm - lead + own);
            difference.push(field.mul(&factor, coefficient), &Vec::from_iter(shifted));
        }
    }
    Ok(difference)
}

fn complete<F: Field>(
    field: &F,
    weights: &[&[Int]],
    forms: &[Over<F>],
    cancel: &Cancel,
) -> Result<Vec<Over<F>>, Error> {
    // This order only breaks ties among pairs.
    let mut pairs = Pairs::new(Order::Grevlex, vec![1; weights[0].len()]);
    let mut basis = Vec::<Over<F>>::new();
    let mut waiting = forms.iter();
    loop {
        let (f, sugar) = match waiting.next() {
            Some(form) => (form.clone(), form.degree().into()),
            None => {
                let Some(pair) = pairs.pop() else { break };
                (s_polynomial(field, &basis[pair.first], &basis[pair.second], &pair.lcm)?, pair.sugar)
            }
        };
        let mut remainder = Polynomial::zero();
        Division::new(field, &basis).remainder(&f, 0, cancel, |c, monomial| remainder.push(c, monomial))?;
        if let Some(new) = mark(field, weights, &remainder)? {
            pairs.insert_element(new.lead(), sugar.max(new.degree().into()), new.len() == 1);
            basis.push(new);
        }
    }
    let minimal = basis.into_iter().zip(&pairs.leads).filter(|(_, lead)| !lead.redundant);
    reduce_tails(field, &Vec::from_iter(minimal.map(|(f, _)| f)), cancel)
}
