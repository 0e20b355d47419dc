//! The weights for which polynomials are homogeneous.

use super::marked::inequalities;
use crate::field::Field;
use crate::linear::{Echelon, Vector, apply, primitive, transpose};
use crate::polynomial::{Order, Over, Polynomial, Ring};
use crate::{Error, Int};

/// The weights on the first `variables` for which all `forms` are homogeneous.
pub fn homogeneity<E>(forms: &[Polynomial<E>], variables: usize) -> Vec<Vector> {
    let all = inequalities(forms, variables);
    let mut span = Echelon::new([], variables);
    for chunk in all.chunks(variables) {
        span = Echelon::new(span.rows().iter().chain(chunk).cloned(), variables);
    }
    span.kernel().into_iter().map(primitive).collect()
}

/// A vector with positive entries in the span of `weights`, if there is one.
pub fn grading(weights: &[Vector], variables: usize) -> Option<Vector> {
    let ones = vec![Int::ONE; variables];
    let columns = transpose(weights, variables);
    if Echelon::new(weights.iter().chain([&ones]).cloned(), variables).rank() == weights.len() {
        return Some(ones);
    }
    let point = crate::cone::HalfSpaces::new(&columns, weights.len()).common_point().ok()?;
    Some(primitive(apply(&columns, &point)))
}

/// A positive grading, and the `forms`, which get a last variable unless they are homogeneous for one.
pub fn graded<F: Field>(field: &F, forms: Vec<Over<F>>, variables: usize) -> Result<(Vector, Vec<Over<F>>), Error> {
    if let Some(grading) = grading(&homogeneity(&forms, variables), variables) {
        return Ok((grading, forms));
    }
    let ring = Ring::new(field.clone(), variables + 1, Order::Grevlex);
    Ok((vec![Int::ONE; variables + 1], forms.iter().map(|f| ring.homogenise(f)).collect::<Result<_, _>>()?))
}

/// The `forms` with all but the first `variables` set to one.
pub fn dehomogenised<F: Field>(field: &F, forms: &[Over<F>], variables: usize) -> Result<Vec<Over<F>>, Error> {
    let ring = Ring::new(field.clone(), variables, Order::Grevlex);
    let image = |f: &Over<F>| match f.lead().len() == variables + 1 {
        true => Ok(f.clone()),
        false => ring.import(f, |exponents| Some(exponents[..variables].to_vec())),
    };
    forms.iter().map(image).collect()
}
