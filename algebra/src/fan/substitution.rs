//! The reduction of high powers by linear polynomials, through the binomial theorem.
//!
//! Division would pass through every monomial of that degree in one more variable.

use super::marked::basis_in;
use crate::field::Field;
use crate::polynomial::{Over, Ring};
use crate::{Cancel, Error, Int};

/// Below this degree, division is as quick.
const HIGH_DEGREE: u32 = 24;

/// Adds to `terms` those of `coefficient · monomial · (Σ summands)^exponent`, in any order.
fn expand<F: Field>(
    field: &F,
    summands: &[(F::Element, &[u32])],
    exponent: u32,
    (coefficient, monomial): (F::Element, Vec<u32>),
    terms: &mut Vec<(F::Element, Vec<u32>)>,
    cancel: &Cancel,
) -> Result<(), Error> {
    let Some(((c, exponents), others)) = summands.split_first() else { return Ok(()) };
    let times = |power: u32| Vec::from_iter(monomial.iter().zip(*exponents).map(|(own, e)| own + power * e));
    if others.is_empty() {
        terms.push((field.mul(&coefficient, &field.power(c, exponent.into())), times(exponent)));
        return Ok(());
    }
    let mut binomial = Int::ONE;
    let mut factor = coefficient;
    for power in 0..=exponent {
        cancel.check()?;
        let product = field.mul(&factor, &field.integer(&binomial));
        if !field.is_zero(&product) {
            expand(field, others, exponent - power, (product, times(power)), terms, cancel)?;
        }
        binomial = binomial * Int::from(exponent - power) / Int::from(power + 1);
        factor = field.mul(&factor, c);
    }
    Ok(())
}

/// Other generators, in which no leading variable of the linear ones has a high power; if there is such a power.
pub fn without_high_powers<F: Field>(
    ring: &Ring<F>,
    generators: &[Over<F>],
    cancel: &Cancel,
) -> Result<Option<Vec<Over<F>>>, Error> {
    // Dense polynomials are better divided, since their terms share the work.
    let is_sparse = |f: &Over<F>| f.degree() >= HIGH_DEGREE && f.len() <= f.degree() as usize;
    if !generators.iter().any(is_sparse) || generators.iter().all(|f| f.degree() != 1) {
        return Ok(None);
    }
    let field = ring.field();
    let (linear, mut others): (Vec<_>, Vec<_>) = generators.iter().cloned().partition(|f| f.degree() <= 1);
    let linear = basis_in(ring, &linear, cancel)?;
    for f in others.iter_mut().filter(|f| is_sparse(f)) {
        for form in linear.iter().filter(|form| form.len() > 1) {
            let Some(variable) = form.lead()[1..].iter().position(|&e| e == 1) else { continue };
            let summands = Vec::from_iter(form.terms().skip(1).map(|(c, exponents)| (field.neg(c), exponents)));
            let mut terms = Vec::new();
            for (c, exponents) in f.terms() {
                let mut rest = exponents.to_vec();
                let exponent = std::mem::take(&mut rest[variable]);
                expand(field, &summands, exponent, (c.clone(), rest), &mut terms, cancel)?;
            }
            *f = ring.sum(terms)?;
        }
    }
    others.retain(|f| !f.is_empty());
    Ok(Some([linear, others].concat()))
}
