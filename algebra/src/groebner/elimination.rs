//! Saturation as an elimination (Rabinowitsch's trick), for whichever algorithm computes the basis in between.

use crate::Error;
use crate::field::Field;
use crate::polynomial::{Over, Ring};

/// The `generators` and `Σ tᵢ·fᵢ − 1` in the `extended` ring, which has a new first variable `tᵢ` for each of the
/// `others`. Eliminating those saturates by the ideal of the `others`.
pub fn localised<F: Field>(
    extended: &Ring<F>,
    generators: &[Over<F>],
    others: &[Over<F>],
) -> Result<Vec<Over<F>>, Error> {
    let field = extended.field();
    let times = |place: Option<usize>, exponents: &[u32]| -> Vec<u32> {
        (0..others.len()).map(|new| u32::from(Some(new) == place)).chain(exponents.iter().copied()).collect()
    };
    let products =
        (0..).zip(others).flat_map(|(place, f)| f.terms().map(move |(c, e)| (c.clone(), times(Some(place), e))));
    let inverse = extended.sum(products.chain([(field.neg(&field.one()), vec![0; extended.variables()])]));
    generators.iter().map(|g| extended.import(g, |exponents| Some(times(None, exponents)))).chain([inverse]).collect()
}

/// The elements of a `basis` that lie in the `subring` of all but the first `count` variables. Its order eliminates those.
pub fn contracted<F: Field>(subring: &Ring<F>, basis: &[Over<F>], count: usize) -> Result<Vec<Over<F>>, Error> {
    let kept = basis.iter().filter(|f| f.lead()[1..=count].iter().all(|&e| e == 0));
    kept.map(|f| subring.import(f, |exponents| Some(exponents[count..].to_vec()))).collect()
}
