//! The polynomial that a formula stands for.

use super::sparse::{Arithmetic, Sparse};
use super::symbols::Generator;
use super::syntax::{Form, Node, Operator};
use crate::Int;
use crate::polynomial::MAX_DEGREE;
use crate::text::error::Error;

/// What names and calls mean.
pub trait Scope<'a> {
    fn arithmetic(&mut self) -> &mut Arithmetic<'a>;
    /// The value of anything but a sum, a product or a power, as a product. An exponent applies to its last factor.
    fn factors(&mut self, node: &Node<'a>) -> Result<Vec<Sparse>, Error>;
}

pub fn polynomial<'a>(scope: &mut dyn Scope<'a>, node: &Node<'a>) -> Result<Sparse, Error> {
    let mut factors = match &node.form {
        Form::Sum(summands) => {
            let summands = summands.iter().map(|(is_negated, node)| summand(scope, *is_negated, node));
            let summands = summands.collect::<Result<_, _>>()?;
            return scope.arithmetic().sum(summands, &node.span);
        }
        Form::Product(factors) => {
            factors.iter().map(|(operator, node)| factor(scope, *operator, node)).collect::<Result<_, _>>()?
        }
        Form::Power(parts) => power(scope, parts, node)?,
        _ => scope.factors(node)?,
    }
    .into_iter();
    let first = factors.next().unwrap_or_default();
    factors.try_fold(first, |product, factor| scope.arithmetic().product(&product, &factor, &node.span))
}

fn summand<'a>(scope: &mut dyn Scope<'a>, is_negated: bool, node: &Node<'a>) -> Result<Sparse, Error> {
    let value = polynomial(scope, node)?;
    if !is_negated {
        return Ok(value);
    }
    scope.arithmetic().spend(value.size() / 8, &node.span)?;
    Ok(value.negated())
}

fn factor<'a>(scope: &mut dyn Scope<'a>, operator: Operator, node: &Node<'a>) -> Result<Sparse, Error> {
    let value = polynomial(scope, node)?;
    if operator == Operator::Over { scope.arithmetic().reciprocal(&value, &node.span) } else { Ok(value) }
}

fn power<'a>(
    scope: &mut dyn Scope<'a>,
    [base, exponent]: &[Node<'a>; 2],
    whole: &Node<'a>,
) -> Result<Vec<Sparse>, Error> {
    let mut factors = if base.name().is_some() { scope.factors(base)? } else { vec![polynomial(scope, base)?] };
    let value = match &exponent.form {
        // As TeX writes it.
        Form::List(inner) if inner.len() == 1 => polynomial(scope, &inner[0]),
        _ => polynomial(scope, exponent),
    }?;
    let arithmetic = scope.arithmetic();
    let Some(value) = value.as_integer() else {
        let error = arithmetic.error(&exponent.span, "this exponent is no integer, and we read only polynomials");
        return Err(error.help("for a root of f, write a new variable r and add r^2 - f"));
    };
    let mut last = factors.pop().unwrap_or_default();
    if value.signum() < 0 {
        if last.as_number().is_none() {
            let error = arithmetic.error(&exponent.span, "an exponent cannot be negative");
            return Err(error.help("multiply the polynomial by a power of this base"));
        }
        last = arithmetic.reciprocal(&last, &base.span)?;
    }
    let small = Some(value.abs()).filter(|value| *value <= Int::from(MAX_DEGREE)).and_then(|value| value.to_i64());
    let small = small.ok_or_else(|| arithmetic.error(&exponent.span, crate::Error::Degree))?;
    factors.push(arithmetic.power(&last, small as u32, &whole.span)?);
    Ok(factors)
}

/// The polynomial with the places of its terms.
pub fn generator<'a>(scope: &mut dyn Scope<'a>, node: &Node<'a>) -> Result<Generator, Error> {
    let parts = match &node.form {
        Form::Sum(summands) => Vec::from_iter(summands.iter().map(|(is_negated, node)| (*is_negated, node))),
        _ => vec![(false, node)],
    };
    let mut terms = Vec::new();
    let mut summands = Vec::new();
    for (is_negated, part) in parts {
        let value = summand(scope, is_negated, part)?;
        if let [(monomial, _)] = &value.0[..] {
            terms.push((part.span.clone(), monomial.clone()));
        }
        summands.push(value);
    }
    Ok(Generator { polynomial: scope.arithmetic().sum(summands, &node.span)?, span: node.span.clone(), terms })
}

/// The refusal of a call of `name`.
pub fn unknown_function(arithmetic: &Arithmetic<'_>, name: &str, node: &Node<'_>) -> Error {
    let help = match &*name.to_lowercase() {
        "sqrt" | "root" | "rootof" | "cbrt" | "surd" => {
            "for a root of f, write a new variable r and add r^2 - f".to_owned()
        }
        "sin" | "cos" | "tan" => {
            "write new variables s and c for the sine and the cosine, and add s^2 + c^2 - 1".to_owned()
        }
        _ if name.chars().filter(|c| c.is_alphabetic()).count() == 1 => format!("for a product, write {name}*(…)"),
        _ => "let the other system print the expanded polynomials, and paste those".to_owned(),
    };
    arithmetic.error(&node.span, format!("`{name:.40}` is used as a function, which we do not evaluate")).help(help)
}
