//! Reduced bases for orders whose weights are integers of any size.
//!
//! The usual algorithms have weights of 32 bits and degrees up to [`MAX_DEGREE`](crate::polynomial::MAX_DEGREE). Beyond
//! that, Buchberger's algorithm runs on marked polynomials: division needs no weights, so they are only used to choose
//! the leading term of each remainder.

use super::marked::{Division, MAX_MARKED_DEGREE, basis_in, reduce_tails};
use crate::field::Field;
use crate::groebner::pairs::Pairs;
use crate::linear::{Vector, dot};
use crate::polynomial::{Block, Order, Over, Polynomial, Ring};
use crate::{Cancel, Error, Int};

/// The order that compares these weights in turn, and then as grevlex does, if they fit in machine words.
pub fn order(weights: &[&[Int]]) -> Result<Order, Error> {
    let narrow = |entry: &Int| entry.to_i64().and_then(|entry| i32::try_from(entry).ok()).ok_or(Error::Weight);
    let size = weights[0].len();
    let weights = weights.iter().map(|row| row.iter().map(narrow).collect()).collect::<Result<_, _>>()?;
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
