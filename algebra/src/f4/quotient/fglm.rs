//! Change of order in dimension zero, by linear algebra in the quotient ring.
//!
//! See Faugère, Gianni, Lazard and Mora, "Efficient computation of zero-dimensional Gröbner bases by change of
//! ordering", and for shape position Faugère and Mou, "Sparse FGLM algorithms". Both ways are exact.

use std::ops::Range;
use std::sync::Arc;

use super::finite_ring::Quotient;
use crate::f4::elimination::sparse::Echelon;
use crate::f4::output::basis::Basis;
use crate::f4::packed::batch::{Batch, Row};
use crate::field::{Arithmetic, with_field};
use crate::monomial::{Monomial, divides, times};
use crate::polynomial::Order;
use crate::univariate::{Dense, Univariate};
use crate::{Cancel, Error, Random};

/// Beyond this many solutions the dense matrices of FGLM need gigabytes.
pub const MAX_CONVERTED: u32 = 1 << 14;

/// The reduced basis for `order` of a proper ideal of dimension zero, from any other reduced basis.
pub fn convert(basis: &Basis, order: &Order, cancel: &Cancel) -> Result<Basis, Error> {
    let batch = with_field!(&basis.field(), field => convert_over(field, &basis.batch, order, cancel))?;
    Ok(Basis { order: order.clone(), batch: Arc::new(batch), ..basis.clone() })
}

/// The same over any field.
pub fn convert_over<A: Arithmetic>(field: &A, basis: &Batch, order: &Order, cancel: &Cancel) -> Result<Batch, Error> {
    let mut quotient = Quotient::new(field, basis);
    if *order == Order::Lex
        && field.entropy() > 0
        && let Some(converted) = shape_position(&mut quotient, cancel)?
    {
        return Ok(converted);
    }
    let one = vec![quotient.unit(0)];
    annihilator(&mut quotient, one, 0..basis.variables, order, cancel)
}

/// The lexicographic basis if the last variable generates the quotient, unless a random linear form hides that.
///
/// The form's values on the powers of that variable have its minimal polynomial as their recurrence. Those on another
/// variable times these powers tell that variable as a polynomial in the last.
fn shape_position<A: Arithmetic>(quotient: &mut Quotient<'_, A>, cancel: &Cancel) -> Result<Option<Batch>, Error> {
    let field = quotient.field;
    let degree = quotient.standard.len();
    let last = quotient.variables() - 1;
    let mut product = |variable: usize, place: usize| {
        let form = quotient.multiply(variable, &quotient.unit(place), cancel)?;
        Ok(if 8 * form.columns.len() <= degree { form } else { spread(form, degree) })
    };
    let matrix = (0..degree).map(|place| product(last, place)).collect::<Result<Vec<_>, Error>>()?;
    let others = (0..last).map(|variable| product(variable, 0)).collect::<Result<Vec<_>, Error>>()?;
    let mut random = Random::new(degree as u64);
    let mut values: Dense<A> = (0..degree).map(|_| field.sample(&mut random)).collect();
    let mut sequence = Vec::new();
    let mut shifted = vec![Vec::new(); last];
    for power in 0..2 * degree {
        cancel.check()?;
        sequence.push(values[0].clone());
        if power < degree {
            shifted.iter_mut().zip(&others).for_each(|(sequence, form)| sequence.push(evaluate(field, form, &values)));
        }
        values = matrix.iter().map(|form| evaluate(field, form, &values)).collect();
    }
    let ring = Univariate(field);
    let minimal = ring.recurrence(&sequence);
    let numerator =
        |sequence: &[A::Element]| ring.trimmed((1..=degree).map(|k| field.dot(&minimal[k..], sequence)).collect());
    let Some(inverse) = (minimal.len() > degree).then(|| ring.inverse(&numerator(&sequence), &minimal)).flatten()
    else {
        return Ok(None);
    };
    let power =
        |variable: usize, e: u32| [e].into_iter().chain((0..=last).map(move |v| if v == variable { e } else { 0 }));
    let sparse = |f: &[A::Element]| {
        let (columns, coefficients) = (0..).zip(f.iter().cloned()).filter(|term| !field.is_zero(&term.1)).unzip();
        Row { columns, coefficients }
    };
    let mut polynomials = vec![(power(last, degree as u32).collect(), sparse(&minimal[..degree]))];
    for (variable, sequence) in shifted.iter().enumerate().rev() {
        let image = ring.divide(&ring.mul(&numerator(sequence), &inverse), &minimal).1;
        polynomials.push((power(variable, 1).collect(), sparse(&ring.sub(&[], &image))));
    }
    let monomials: Vec<u32> = (0..degree as u32).flat_map(|e| power(last, e)).collect();
    Ok(Some(Batch::pack::<A>(last + 1, &Order::Lex, &monomials, polynomials)))
}

/// A form with a coefficient for every column, and no list of those.
pub fn spread<E: Clone + Default>(form: Row<E>, width: usize) -> Row<E> {
    let mut coefficients = vec![E::default(); width];
    form.columns.iter().zip(form.coefficients).for_each(|(&column, c)| coefficients[column as usize] = c);
    Row { columns: Vec::new(), coefficients }
}

pub fn evaluate<A: Arithmetic>(field: &A, form: &Row<A::Element>, values: &[A::Element]) -> A::Element {
    if form.columns.is_empty() {
        return field.dot(&form.coefficients, values);
    }
    let mut sum = A::Sum::default();
    let terms = form.columns.iter().zip(&form.coefficients);
    terms.for_each(|(&column, c)| field.accumulate(&mut sum, c, &values[column as usize]));
    field.settle(&mut sum)
}

/// The reduced basis of the polynomials in the `kept` variables that kill all the `targets`.
pub fn annihilator<A: Arithmetic>(
    quotient: &mut Quotient<'_, A>,
    targets: Vec<Row<A::Element>>,
    kept: Range<usize>,
    order: &Order,
    cancel: &Cancel,
) -> Result<Batch, Error> {
    let field = quotient.field;
    let degree = quotient.standard.len();
    let variables = quotient.variables();
    // A row has a column for each new standard monomial, and after those one for each old one and target.
    let mut echelon = Echelon::new(field, (1 + targets.len()) * degree);
    let mut standard = Vec::new();
    let mut forms = Vec::<Vec<Row<_>>>::new();
    let mut polynomials = Vec::<(Monomial, Row<_>)>::new();
    // Descending; each with the variable and the new standard monomial whose product it is.
    let mut candidates: Vec<(Monomial, Option<(usize, usize)>)> = vec![(vec![0; variables + 1], None)];
    while let Some((monomial, origin)) = candidates.pop() {
        if polynomials.iter().any(|f| divides(&f.0, &monomial)) {
            continue;
        }
        let form = match origin {
            Some((variable, factor)) => {
                forms[factor].iter().map(|form| quotient.multiply(variable, form, cancel)).collect()
            }
            None => Ok(targets.clone()),
        }?;
        let columns = form
            .iter()
            .zip(1..)
            .flat_map(|(form, block)| form.columns.iter().map(move |place| place + block * degree as u32));
        let coefficients: Vec<_> = form.iter().flat_map(|form| form.coefficients.iter().cloned()).collect();
        let mut rest = echelon.remainder(&columns.collect::<Vec<_>>(), &coefficients, cancel)?;
        let own = rest.columns.partition_point(|&column| (column as usize) < degree);
        if own == rest.columns.len() {
            polynomials.push((monomial, rest));
            continue;
        }
        rest.columns.insert(own, forms.len() as u32);
        rest.coefficients.insert(own, field.one());
        echelon.insert(rest)?;
        for variable in kept.clone() {
            let child = times(&monomial, variable);
            if let Err(place) = candidates.binary_search_by(|other| order.compare(&child, &other.0)) {
                candidates.insert(place, (child, Some((variable, forms.len()))));
            }
        }
        standard.extend(monomial);
        forms.push(form);
    }
    Ok(Batch::pack::<A>(variables, order, &standard, polynomials))
}
