//! F4 and FGLM for polynomials over any [`Field`].

use super::completion::faugere::F4;
use super::completion::start::run_alone;
use super::elimination::reduction::row_field;
use super::input::method::Method;
use super::input::system::System;
use super::output::basis::Basis;
use super::packed::batch::Batch;
use super::quotient::fglm::{self, MAX_CONVERTED};
use crate::field::{Arithmetic, Field, General};
use crate::polynomial::{Order, Over, Polynomial, Ring};
use crate::{Cancel, Error, Rational};

/// The reduced Gröbner basis for the order of `ring`, by ascending leading monomial. It is exact.
///
/// Generators whose coefficients all [lie in the prime field](Field::as_rational) have the same basis there, and take
/// the fast paths of [`System::basis`].
///
/// ```
/// use zariski_algebra::field::PrimeField;
/// use zariski_algebra::polynomial::{Order, Ring};
/// use zariski_algebra::{Cancel, f4};
///
/// // Modulo 7, the equations x + y = 0 and x·y + 2 = 0 give y² + 5 = 0.
/// let ring = Ring::new(PrimeField::new(7).unwrap(), 2, Order::Lex);
/// let line = ring.sum([(1, [1, 0]), (1, [0, 1])])?;
/// let conic = ring.sum([(1, [1, 1]), (2, [0, 0])])?;
/// let basis = f4::reduced_basis(&ring, &[line.clone(), conic], &Cancel::default())?;
/// assert_eq!(basis, [ring.sum([(1, [0, 2]), (5, [0, 0])])?, line]);
/// # Ok::<(), zariski_algebra::Error>(())
/// ```
pub fn reduced_basis<F: Field + 'static>(
    ring: &Ring<F>,
    generators: &[Over<F>],
    cancel: &Cancel,
) -> Result<Vec<Over<F>>, Error> {
    let field = ring.field();
    let zero_ideal = System::new(field.characteristic(), ring.variables(), ring.order().clone(), Vec::new());
    let rational = |f: &Over<F>| f.try_map(|c| field.as_rational(c));
    if let Some(generators) = generators.iter().map(rational).collect() {
        let image = |f: &Polynomial<Rational>| f.try_map(|c| field.rational(c)).ok_or(Error::Composite);
        return zero_ideal.with(generators).basis(cancel)?.polynomials()?.iter().map(image).collect();
    }
    let field = General(field.clone());
    let complete = |order: Order| complete(&field, System { order, ..zero_ideal.clone() }, generators, cancel);
    if ring.order().grading(ring.variables()).is_none() {
        let graded = complete(Order::Grevlex)?;
        let size = graded.hilbert_series(cancel)?.dimension_and_degree();
        if size.is_some_and(|(dimension, degree)| dimension == 0 && degree <= MAX_CONVERTED.into()) {
            return Ok(polynomials(ring, &fglm::convert_over(&field, &graded.batch, ring.order(), cancel)?));
        }
    }
    Ok(polynomials(ring, &complete(ring.order().clone())?.batch))
}

fn complete<F: Field + 'static>(
    field: &General<F>,
    ring: System,
    generators: &[Over<F>],
    cancel: &Cancel,
) -> Result<Basis, Error> {
    let generators =
        Batch::of_images(field, ring.variables, &ring.order, generators, |c| Ok(field.element(c.clone())))?;
    let completion = Method { certify: true, ..Method::default() }.completion(ring, None);
    let rounds = Box::new(F4::over(row_field(field), generators, &completion));
    Ok(run_alone(rounds, &mut |_| false, cancel)?.expect("the run was not cut short"))
}

fn polynomials<F: Field + 'static>(ring: &Ring<F>, batch: &Batch) -> Vec<Over<F>> {
    let polynomial = |index: usize| {
        let mut f = Polynomial::zero();
        f.push(ring.field().one(), &batch.shapes[index].lead);
        for (monomial, c) in batch.tail_monomials(index).zip(General::<F>::view(&batch.tails[index])).rev() {
            if let Some(c) = c {
                f.push(c.clone(), monomial);
            }
        }
        f
    };
    (0..batch.len()).map(polynomial).collect()
}
