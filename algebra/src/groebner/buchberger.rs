//! Buchberger's algorithm.

use std::cell::Cell;

use super::pairs::{Lead, Pairs};
use crate::field::Field;
use crate::monomial::{divides, mask};
use crate::polynomial::{MAX_DEGREE, Over, Polynomial, Ring};
use crate::{Cancel, Error};

/// Variations on a complete run.
#[derive(Clone, Copy, Default)]
pub struct Limits<'a> {
    /// Divide each new element by the variables that divide it. The ideal then grows towards its saturation.
    pub divide_out_variables: bool,
    /// Leave pairs of greater sugar.
    pub sugar: Option<u32>,
    /// Leave all further pairs once this many are reduced.
    pub pairs: Option<usize>,
    /// The words that may still be written. Once they are used up, the run fails with [`Error::Size`].
    pub words: Option<&'a Cell<usize>>,
}

fn spend(words: &Cell<usize>, cost: usize) -> Result<(), Error> {
    words.set(words.get().saturating_sub(cost));
    if words.get() == 0 { Err(Error::Size) } else { Ok(()) }
}

/// The work of a product with the largest coefficient of `f`, which over the rationals takes a gcd.
fn coefficient_cost<F: Field>(field: &F, f: &Over<F>) -> usize {
    let bits =
        f.terms().filter_map(|term| field.as_rational(term.0)).map(|c| c.numerator().bits() + c.denominator().bits());
    let limbs = bits.max().unwrap_or(0) / 64;
    8 + limbs * (32 + limbs / 4)
}

pub struct Completion<F: Field> {
    /// Monic, with reduced tails, by ascending leading monomial. It generates the ideal even if a limit was met.
    pub basis: Vec<Over<F>>,
    /// Whether a variable was divided out.
    pub grew: bool,
    /// The places of the generators that did not reduce to zero.
    needed: Vec<usize>,
}

/// The reduced Gröbner basis, by ascending leading monomial.
pub fn reduced_basis<F: Field>(ring: &Ring<F>, generators: &[Over<F>], cancel: &Cancel) -> Result<Vec<Over<F>>, Error> {
    Ok(complete(ring, generators, Limits::default(), cancel)?.basis)
}

/// Some of the `generators` that generate the same ideal; as few as possible if all are homogeneous.
pub fn minimal_generators<F: Field>(
    ring: &Ring<F>,
    generators: &[Over<F>],
    cancel: &Cancel,
) -> Result<Vec<Over<F>>, Error> {
    let limits = Limits { sugar: generators.iter().map(Polynomial::degree).max(), ..Limits::default() };
    Ok(complete(ring, generators, limits, cancel)?.needed.into_iter().map(|i| generators[i].clone()).collect())
}

/// The remainder of `f` on division by the nonzero polynomials of `basis`.
pub fn normal_form<F: Field>(
    ring: &Ring<F>,
    f: &Over<F>,
    basis: &[Over<F>],
    cancel: &Cancel,
) -> Result<Over<F>, Error> {
    remainder(ring, f, basis, None, cancel)
}

/// The same, within so many [words](Limits::words).
pub fn remainder<F: Field>(
    ring: &Ring<F>,
    f: &Over<F>,
    basis: &[Over<F>],
    words: Option<&Cell<usize>>,
    cancel: &Cancel,
) -> Result<Over<F>, Error> {
    let basis: Vec<Over<F>> = basis.iter().filter(|g| !g.is_empty()).map(|g| ring.monic(g)).collect();
    let lead = |g: &Over<F>| Lead {
        monomial: g.lead().to_vec(),
        mask: mask(g.lead()),
        excess: (g.degree() - g.lead()[0]).into(),
        redundant: false,
        is_alone: false,
    };
    let leads = Vec::from_iter(basis.iter().map(lead));
    reduce(ring, f.clone(), 0, (&basis, &leads), &mut 0, words, cancel)
}

fn quotient(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(x, y)| x - y).collect()
}

/// Reduces all terms of `f` but the first `keep` by a monic basis, and raises `sugar` accordingly.
fn reduce<F: Field>(
    ring: &Ring<F>,
    mut f: Over<F>,
    keep: usize,
    (basis, leads): (&[Over<F>], &[Lead]),
    sugar: &mut u32,
    words: Option<&Cell<usize>>,
    cancel: &Cancel,
) -> Result<Over<F>, Error> {
    // The terms of `f` before `next` are irreducible, and move to the remainder when `f` changes.
    let mut remainder = Polynomial::zero();
    let mut next = keep.min(f.len());
    while next < f.len() {
        let (coefficient, monomial) = f.term(next);
        let absent = !mask(monomial);
        let fits = |lead: &Lead| lead.mask & absent == 0 && divides(&lead.monomial, monomial);
        // The reducer that adds least sugar, even a redundant one: others swell the coefficients.
        let cost = |&i: &usize| (leads[i].excess, basis[i].len());
        let reducer = (0..leads.len()).filter(|&i| fits(&leads[i])).min_by_key(cost);
        let Some(reducer) = reducer else {
            next += 1;
            continue;
        };
        cancel.check()?;
        if let Some(words) = words {
            let each =
                monomial.len() + coefficient_cost(ring.field(), &f) + coefficient_cost(ring.field(), &basis[reducer]);
            spend(words, (f.len() + basis[reducer].len()).saturating_mul(each) + (next + 1) * leads.len())?;
        }
        remainder.extend(&f, next);
        let shift = quotient(monomial, &leads[reducer].monomial);
        *sugar = (monomial[0] + leads[reducer].excess as u32).max(*sugar);
        if *sugar > MAX_DEGREE {
            return Err(Error::Degree);
        }
        f = ring.add_multiple(&f, next + 1, &ring.field().neg(coefficient), &shift, &basis[reducer], 1);
        next = 0;
    }
    if remainder.is_empty() {
        return Ok(f);
    }
    remainder.extend(&f, next);
    Ok(remainder)
}

pub fn complete<F: Field>(
    ring: &Ring<F>,
    generators: &[Over<F>],
    limits: Limits<'_>,
    cancel: &Cancel,
) -> Result<Completion<F>, Error> {
    let field = ring.field();
    let order = ring.order();
    let mut waiting: Vec<usize> = (0..generators.len()).filter(|&i| !generators[i].is_empty()).collect();
    waiting.sort_by_cached_key(|&i| std::cmp::Reverse((generators[i].degree(), generators[i].len(), i)));
    let mut pairs = Pairs::new(order.clone(), vec![1; ring.variables()]);
    let mut basis = Vec::<Over<F>>::new();
    let mut grew = false;
    let mut needed = Vec::new();
    let mut budget = limits.pairs.unwrap_or(usize::MAX);
    loop {
        cancel.check()?;
        // A generator waits for the pairs of its degree, so that it is known to be needed if it survives.
        let bound = waiting.last().map(|&i| generators[i].degree()).or(limits.sugar).unwrap_or(u32::MAX);
        let due = budget > 0 && pairs.next_sugar().is_some_and(|sugar| sugar <= bound.into());
        let (f, mut sugar, generator) = if let Some(pair) = due.then(|| pairs.pop()).flatten() {
            if pair.sugar > MAX_DEGREE.into() {
                return Err(Error::Degree);
            }
            budget -= 1;
            let f = &basis[pair.first];
            let g = &basis[pair.second];
            let half = ring.add_multiple(&Polynomial::zero(), 0, &field.one(), &quotient(&pair.lcm, f.lead()), f, 1);
            (
                ring.add_multiple(&half, 0, &field.neg(&field.one()), &quotient(&pair.lcm, g.lead()), g, 1),
                pair.sugar as u32,
                None,
            )
        } else if let Some(i) = waiting.pop() {
            (generators[i].clone(), generators[i].degree(), Some(i))
        } else {
            break;
        };
        let mut f = reduce(ring, f, 0, (&basis, &pairs.leads), &mut sugar, limits.words, cancel)?;
        if f.is_empty() {
            continue;
        }
        needed.extend(generator);
        if limits.divide_out_variables {
            let removed = f.divide_out_variables();
            grew |= removed > 0;
            sugar -= removed;
        }
        let f = ring.monic(&f);
        if f.lead()[0] == 0 {
            return Ok(Completion { basis: vec![f], grew, needed });
        }
        if let Some(words) = limits.words {
            spend(words, (basis.len() + pairs.len() + f.len()) * (basis.len() + ring.variables() + 8))?;
        }
        pairs.insert_element(f.lead(), sugar.into(), f.len() == 1);
        basis.push(f);
    }
    // Until its pair is reduced, an element with a redundant lead may be needed to generate the ideal.
    let unfinished = pairs.next_sugar().is_some();
    let kept = (0..basis.len()).filter(|&i| unfinished || !pairs.leads[i].redundant);
    let tail_reduced =
        kept.map(|i| reduce(ring, basis[i].clone(), 1, (&basis, &pairs.leads), &mut 0, limits.words, cancel));
    let mut basis = tail_reduced.collect::<Result<Vec<_>, _>>()?;
    basis.sort_by(|f, g| order.compare(f.lead(), g.lead()));
    Ok(Completion { basis, grew, needed })
}
