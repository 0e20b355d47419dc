//! Positive weights of the variables for which the generators are homogeneous.

use super::system::System;
use crate::cone::HalfSpaces;
use crate::linear::{Vector, apply, difference, primitive, transpose, unit};
use crate::order::degree;
use crate::{Int, Rational, polynomial::Polynomial};

/// The search takes the cube of the number of variables, so it is not made for more.
const MAX_VARIABLES: usize = 256;

impl System {
    fn is_homogeneous(&self, weights: &[u32]) -> bool {
        let is_form = |f: &Polynomial<Rational>| {
            let mut degrees = f.terms().map(|term| degree(weights, term.1));
            degrees.next().is_none_or(|first| degrees.all(|other| other == first))
        };
        self.generators.iter().all(is_form)
    }

    /// Positive weights for which all generators are homogeneous: ones, if those will do.
    pub(crate) fn homogenising_weights(&self) -> Option<Vec<u32>> {
        let ones = vec![1; self.variables];
        if self.is_homogeneous(&ones) {
            return Some(ones);
        }
        let has_constant =
            |f: &Polynomial<Rational>| f.len() > 1 && f.terms().any(|term| term.1.iter().all(|&e| e == 0));
        if self.variables > MAX_VARIABLES || self.generators.iter().any(has_constant) {
            return None;
        }
        let mut gradings: Vec<Vector> = (0..self.variables).map(|variable| unit(self.variables, variable)).collect();
        for f in &self.generators {
            for (_, exponents) in f.terms().skip(1) {
                let steps = exponents.iter().zip(&f.lead()[1..]).map(|(&a, &b)| i64::from(a) - i64::from(b));
                let steps = Vec::from_iter(steps.enumerate().filter(|step| step.1 != 0));
                let gap = |w: &Vector| steps.iter().fold(Int::ZERO, |sum, &(v, step)| sum + &w[v] * &Int::from(step));
                let Some(place) = gradings.iter().position(|w| !gap(w).is_zero()) else { continue };
                let lost = gradings.swap_remove(place);
                for w in gradings.iter_mut().filter(|w| !gap(w).is_zero()) {
                    *w = primitive(difference(&gap(&lost), w, &gap(w), &lost));
                }
            }
        }
        let degrees = transpose(&gradings, self.variables);
        if degrees.iter().any(|degree| crate::linear::is_zero(degree)) {
            return None;
        }
        let point = HalfSpaces::new(&degrees, gradings.len()).common_point().ok()?;
        let weight = |w: &Int| i32::try_from(w.to_i64()?).ok().map(i32::unsigned_abs);
        primitive(apply(&degrees, &point)).iter().map(weight).collect()
    }
}
