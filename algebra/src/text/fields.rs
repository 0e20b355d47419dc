//! The check that what a file declares is a field, and that it divides by units only.

use super::declared::DeclaredField;
use super::error::Error;
use super::limits::MAX_FIELD_DEGREE;
use super::source::{Source, Span};
use crate::extension::{Extension, ExtensionField, main_generator};
use crate::f4::System;
use crate::factor::Factoriser;
use crate::field::Field;
use crate::polynomial::{Order, Polynomial, write_polynomial};
use crate::{Cancel, Int, Rational};

type Placed = (Polynomial<Rational>, Span);

/// The relations, each with a main generator of its own, the last of those first.
fn triangular(source: &Source, zero_ideal: &System, declared: &[Placed]) -> Result<Vec<Placed>, Error> {
    let Some((_, span)) = declared.first() else { return Ok(Vec::new()) };
    let refuse = |cause: &str| Error::at(source, span.clone(), cause);
    let system = zero_ideal.with(declared.iter().map(|relation| relation.0.clone()).collect()).normalised()?;
    let mut relations = Vec::from_iter(system.generators.iter().cloned().zip(declared.iter().map(|f| f.1.clone())));
    relations.retain(|relation| !relation.0.is_empty());
    let degree = relations.iter().fold(1u64, |product, f| product.saturating_mul(f.0.degree().max(1).into()));
    if degree > MAX_FIELD_DEGREE {
        return Err(refuse(&format!("the degree of this field exceeds the limit of {MAX_FIELD_DEGREE}")));
    }
    let is_triangular = |relations: &mut [Placed]| {
        relations.sort_by_key(|relation| std::cmp::Reverse(main_generator(&relation.0)));
        relations.is_sorted_by(|a, b| main_generator(&a.0) > main_generator(&b.0))
    };
    if !is_triangular(&mut relations) {
        let basis = System { order: Order::Lex, ..system }.basis(&Cancel::default())?.polynomials()?;
        relations = basis.into_iter().map(|f| (f, span.clone())).collect();
    }
    if !is_triangular(&mut relations) {
        return Err(refuse("these relations are no tower of minimal polynomials")
            .help("give each algebraic generator one polynomial, in itself and the later generators"));
    }
    Ok(relations)
}

/// The relation in its normal form, if it is irreducible over the field of the `lower` ones.
fn irreducible(
    source: &Source,
    zero_ideal: &System,
    names: &[String],
    lower: &[Polynomial<Rational>],
    (relation, span): &Placed,
) -> Result<Polynomial<Rational>, Error> {
    let refuse = |cause: String| Error::at(source, span.clone(), cause);
    let no_root = || refuse("this minimal polynomial has no root, so it gives no field".to_owned());
    let main = main_generator(relation).ok_or_else(no_root)?;
    let from = |first: usize, list: &[Polynomial<Rational>]| {
        zero_ideal.with(list.to_vec()).rewritten(names.len() - first, Order::Grevlex, |e, _| e[first..].to_vec())
    };
    let below = Extension::new(names.len() - main - 1, from(main + 1, lower)?.generators);
    let factoriser = Factoriser::new(&zero_ideal.characteristic, names.len() - main).over(&below);
    let factors = factoriser.factors(&from(main, std::slice::from_ref(relation))?.generators[0], &Cancel::default())?;
    match &factors[..] {
        [] => Err(no_root()),
        [(factor, 1)] => Ok(zero_ideal.ring().import(factor, |e| Some([&vec![0; main], e].concat()))?),
        [(factor, _), ..] => {
            let factor = write_polynomial(&names[main..], factor);
            Err(refuse(format!("this minimal polynomial is reducible: it has the factor {factor}"))
                .help("take one of its irreducible factors, or make it an equation of the ideal"))
        }
    }
}

/// The relations among the parameters with these `names`, as an [`Extension`] has them.
pub fn checked_relations(
    source: &Source,
    characteristic: &Int,
    names: &[String],
    declared: &DeclaredField,
) -> Result<Vec<Polynomial<Rational>>, Error> {
    let zero_ideal = System::new(characteristic.clone(), names.len(), Order::Grevlex, Vec::new());
    let mut relations = Vec::new();
    for relation in triangular(source, &zero_ideal, &declared.relations)? {
        relations.insert(0, irreducible(source, &zero_ideal, names, &relations, &relation)?);
    }
    let field = ExtensionField::new(characteristic, &Extension::new(names.len(), relations.clone()))?;
    for (denominator, span) in &declared.denominators {
        if !relations.is_empty() && u64::from(denominator.degree()) > 64 * MAX_FIELD_DEGREE {
            let cause = format!("the degree of this denominator exceeds the limit of {}", 64 * MAX_FIELD_DEGREE);
            return Err(Error::at(source, span.clone(), cause));
        }
        if field.is_zero(&field.element(denominator)?) {
            return Err(Error::at(source, span.clone(), "this denominator is zero in the field"));
        }
    }
    Ok(relations)
}
