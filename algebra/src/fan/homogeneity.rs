//! The weights for which polynomials are homogeneous.

use super::marked::{Marked, differences};
use crate::Int;
use crate::linear::{Echelon, Vector, apply, primitive, transpose};

/// The weights for which all `forms` are homogeneous.
pub fn homogeneity(forms: &[Marked], variables: usize) -> Vec<Vector> {
    let all = Vec::from_iter(forms.iter().flat_map(differences));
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
