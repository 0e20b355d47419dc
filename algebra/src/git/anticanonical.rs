//! The anticanonical class of a complete intersection, and whether it is ample on a model.
//!
//! See Arzhantsev, Derenthal, Hausen and Laface, "Cox rings", section 3.3.

use super::Problem;
use crate::cone::Cone;
use crate::f4::System;
use crate::field::{Field, Prime, with_field};
use crate::groebner::minimal_generators;
use crate::linear::{Vector, negated};
use crate::polynomial::{Order, Polynomial, Ring};
use crate::{Cancel, Error, Int, Random, Rational};

/// A linear section with more points than this is no shortcut.
const MAX_BEZOUT: u32 = 1 << 12;

impl Problem {
    /// The exponents of a Laurent monomial of anticanonical degree: the product of all variables, divided by a term of
    /// each relation. Nothing unless some of the generators show the ideal to be a complete intersection.
    pub fn anticanonical_monomial(&self, cancel: &Cancel) -> Result<Option<Vector>, Error> {
        let mut system = self.system();
        let is_pointed = self.grading().in_lineality().is_empty();
        if !has_expected_dimension(&system, is_pointed, cancel)? {
            let given = system.generators.len();
            system.generators = self.needed_generators(cancel)?;
            if system.generators.len() == given || !has_expected_dimension(&system, is_pointed, cancel)? {
                return Ok(None);
            }
        }
        let exponent = |variable: usize| {
            system.generators.iter().fold(Int::ONE, |exponent, f| exponent - Int::from(f.lead()[variable + 1]))
        };
        Ok(Some((0..system.variables).map(exponent).collect()))
    }

    fn needed_generators(&self, cancel: &Cancel) -> Result<Vec<Polynomial<Rational>>, Error> {
        with_field!(&self.ideal().field(), field => {
            let (ring, generators) = self.ideal().over(Clone::clone(field));
            Ok(minimal_generators(&ring, &generators, cancel)?.iter().map(|f| f.map(|c| field.fraction(c))).collect())
        })
    }

    /// Whether a class of the user's lies in the interior of the moving cone, in a pointed grading. The ring is then
    /// the Cox ring of the class's quotient, if it is a Cox ring at all, and the class is ample there.
    pub fn is_ample_on_a_model(&self, class: &[Int]) -> bool {
        let grading = self.grading();
        let Some(class) = grading.working_class(class) else { return false };
        let is_interior_without = |variable: usize| {
            let mut inequalities = grading.columns().to_vec();
            inequalities[variable] = negated(&class);
            Cone::from_inequalities(grading.rank(), &inequalities, &[]).dimension() == 0
        };
        grading.in_lineality().is_empty() && (0..grading.columns().len()).all(is_interior_without)
    }
}

/// Whether each generator lowers the dimension by one.
pub(super) fn has_expected_dimension(system: &System, is_pointed: bool, cancel: &Cancel) -> Result<bool, Error> {
    let count = system.generators.len();
    if count > system.variables || system.generators.iter().any(|f| f.degree() == 0) {
        return Ok(false);
    } else if count <= 1 {
        return Ok(true);
    }
    let dimension = |system: &System| -> Result<Option<usize>, Error> {
        Ok(system.basis(cancel)?.hilbert_series(cancel)?.dimension_and_degree().map(|pair| pair.0))
    };
    if is_pointed {
        // Every component passes through the origin, so neither a prime nor a linear subspace can hide one.
        let mut random = Random::new(0);
        let image = if system.is_rational() { system.modular(&mut random) } else { system.normalised()? };
        let bezout = system.generators.iter().try_fold(1u32, |product, f| product.checked_mul(f.degree()));
        let has_finite_section = bezout.is_some_and(|product| product <= MAX_BEZOUT)
            && !image.is_easy(cancel)?
            && dimension(&linear_section(&image, &mut random)?)? == Some(0);
        if has_finite_section || dimension(&image)? == Some(system.variables - count) {
            return Ok(true);
        }
    }
    Ok(dimension(system)? == Some(system.variables - count))
}

/// A system over a prime field on a random linear subspace, with as many dimensions as there are generators.
fn linear_section(system: &System, random: &mut Random) -> Result<System, Error> {
    let field = system.field();
    let dimension = system.generators.len();
    let ring = Ring::new(field.clone(), dimension, Order::Grevlex);
    let mut form = || {
        let terms = (0..dimension).map(|variable| ring.term(field.integer(&random.word().into()), &[variable]));
        terms.fold(Polynomial::zero(), |sum, term| ring.add(&sum, &term))
    };
    let forms = Vec::from_iter((0..system.variables).map(|_| form()));
    let mut generators = Vec::new();
    for f in &system.generators {
        let mut sum = Polynomial::zero();
        for (c, exponents) in f.terms() {
            let mut factors = forms.iter().zip(exponents).flat_map(|(form, &e)| std::iter::repeat_n(form, e as usize));
            let product = factors.try_fold(ring.term(c.clone(), &[]), |product, form| ring.mul(&product, form))?;
            sum = ring.add(&sum, &product);
        }
        generators.push(sum);
    }
    Ok(System::new(system.characteristic.clone(), dimension, Order::Grevlex, generators))
}
