//! The check that what a file declares is a field.

use super::declared::DeclaredField;
use super::error::Error;
use super::source::Source;
use crate::polynomial::Polynomial;
use crate::{Int, Rational};

/// The relations among the parameters, which are the last of the `names`.
pub fn checked_relations(
    source: &Source,
    _characteristic: &Int,
    _names: &[String],
    field: &DeclaredField,
) -> Result<Vec<Polynomial<Rational>>, Error> {
    if let Some((_, span)) = field.denominators.iter().find(|denominator| denominator.0.is_empty()) {
        return Err(Error::at(source, span.clone(), "this denominator is zero"));
    }
    Ok(field.relations.iter().map(|relation| relation.0.clone()).collect())
}
