//! The anticanonical class of a complete intersection, and whether it is ample on a model.
//!
//! See Arzhantsev, Derenthal, Hausen and Laface, "Cox rings", section 3.3.

use super::Problem;
use super::field::over_field;
use crate::cone::Cone;
use crate::extended::{Extended, Presented};
use crate::f4::System;
use crate::field::Field;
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
        let mut input = self.ideal().extended();
        let is_pointed = self.grading().in_lineality().is_empty();
        if !has_expected_dimension(&input, is_pointed, cancel)? {
            let given = input.system.generators.len();
            input.system.generators = self.needed_generators(cancel)?;
            if input.system.generators.len() == given || !has_expected_dimension(&input, is_pointed, cancel)? {
                return Ok(None);
            }
        }
        let exponent = |variable: usize| {
            input.system.generators.iter().fold(Int::ONE, |exponent, f| exponent - Int::from(f.lead()[variable + 1]))
        };
        Ok(Some((0..input.coordinates()).map(exponent).collect()))
    }

    fn needed_generators(&self, cancel: &Cancel) -> Result<Vec<Polynomial<Rational>>, Error> {
        over_field!(self.ideal(), field => {
            let (ring, generators) = self.ideal().split(field);
            Ok(minimal_generators(&ring, &generators, cancel)?.iter().map(|f| field.export(f)).collect())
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
pub(super) fn has_expected_dimension(input: &Extended, is_pointed: bool, cancel: &Cancel) -> Result<bool, Error> {
    let system = &input.system;
    let coordinates = input.coordinates();
    let count = system.generators.len();
    if count > coordinates || system.generators.iter().any(|f| f.degree() == 0) {
        return Ok(false);
    } else if count <= 1 {
        return Ok(true);
    }
    let dimension = |system: &System| -> Result<Option<usize>, Error> {
        Ok(system.basis(cancel)?.hilbert_series(cancel)?.dimension_and_degree().map(|pair| pair.0))
    };
    let mut random = Random::new(0);
    let image = match input.is_finite() && input.extension.is_prime_field() {
        true => Some(system.normalised()?),
        false => input.image(&mut random, cancel)?,
    };
    if let Some(image) = image.filter(|_| is_pointed) {
        // Every component passes through the origin, so neither a prime nor a linear subspace can hide one.
        let bezout = image.generators.iter().try_fold(1u32, |product, f| product.checked_mul(f.degree()));
        let has_finite_section = bezout.is_some_and(|product| product <= MAX_BEZOUT)
            && !image.is_easy(cancel)?
            && dimension(&linear_section(&image, &mut random)?)? == Some(0);
        if has_finite_section || dimension(&image)? == Some(coordinates - count) {
            return Ok(true);
        }
    }
    Ok(input.dimension(cancel)? == Some(coordinates - count))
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
