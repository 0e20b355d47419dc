//! The keys of an answer about smoothness.

use serde_json::{Value, json};
use zariski_algebra::Rational;
use zariski_algebra::linear::Vector;
use zariski_algebra::polynomial::{Polynomial, write_polynomial};
use zariski_algebra::smooth::{Quotient, Scheme, Witness};
use zariski_algebra::text::NamedSystem;

use crate::commands::summary::{Summary, keys, number};
use crate::smooth::Certificate;

pub fn ideal(witness: &Witness, input: &NamedSystem) -> Vec<String> {
    witness.ideal.iter().map(|f| write_polynomial(&input.names, f)).collect()
}

/// The coordinates, if the witness is one point over the field.
fn point(witness: &Witness, input: &NamedSystem) -> Option<Value> {
    let parameters = &input.names[input.names.len() - input.parameters..];
    let written = |f: &Polynomial<Rational>| write_polynomial(parameters, f);
    let factor = |f: &Polynomial<Rational>| match written(f) {
        text if text[1..].contains(['+', '-', '*', '/']) => format!("({text})"),
        text => text,
    };
    let coordinate = |[numerator, denominator]: &[Polynomial<Rational>; 2]| match denominator.degree() {
        0 => written(numerator),
        _ => format!("{}/{}", factor(numerator), factor(denominator)),
    };
    // A witness that was read has all parameters, whether the scheme needs them or not.
    let constants = witness.ideal.first()?.terms().next()?.1.len() - (input.names.len() - input.parameters);
    Some(witness.fractions(&input.system.characteristic, constants)?.iter().map(coordinate).collect())
}

/// Whether the quotient is smooth, unless that is not known.
pub fn is_smooth(quotient: &Quotient) -> Option<bool> {
    (*quotient != Quotient::Undecided).then_some(*quotient == Quotient::Smooth)
}

/// How the scheme and its quotient differ, if they may.
fn note(quotient: &Quotient, names: &[String]) -> Option<String> {
    match quotient {
        Quotient::Orbifold(zeros) => {
            let zeros = Vec::from_iter(zeros.iter().filter_map(|&variable| names.get(variable)).map(String::as_str));
            Some(format!("quasismooth only: the quotient has a singular point with {} = 0", zeros.join(" = ")))
        }
        Quotient::Undecided => {
            Some("not quasismooth; the witness has a stabiliser, so the quotient may still be smooth there".to_owned())
        }
        _ => None,
    }
}

/// `grading` has the rows and the class, if they were declared.
pub fn summarise(
    certificate: &Certificate,
    scheme: &Scheme,
    grading: Option<(Vec<Vector>, Vector)>,
    input: &NamedSystem,
) -> Summary {
    let witness = certificate.witness();
    let quotient = certificate.quotient();
    let weights = scheme.weights().filter(|weights| weights.iter().any(|&weight| weight != 1));
    let source = match (&grading, &weights) {
        (Some(_), _) => Some("Q"),
        (None, Some(weights)) if input.order_weights().as_ref() == Some(weights) => Some("order"),
        (None, weights) => weights.as_ref().map(|_| "inferred"),
    };
    let class = grading.filter(|grading| grading.0.len() > 1).map(|grading| grading.1.iter().map(number).collect());
    let steps = certificate.entries.len() - usize::from(quotient.is_some());
    keys([
        ("smooth", Some(witness.is_none().into())),
        ("quotient_smooth", quotient.map(|quotient| is_smooth(quotient).into())),
        ("smooth_note", quotient.and_then(|quotient| note(quotient, &input.names)).map(Value::from)),
        ("dimension", Some(certificate.dimension().map_or(json!(-1), Value::from))),
        ("grading", source.map(Value::from)),
        ("weights", weights.map(Value::from)),
        ("class", class),
        ("witness", witness.map(|witness| ideal(witness, input).into())),
        ("point", witness.and_then(|witness| point(witness, input))),
        ("charts", Some(json!({"finished": steps, "cancelled": certificate.cancelled}))),
        ("proof", Some("exact".into())),
    ])
}
