//! The way from generators to a basis in the order asked for.
//!
//! An order that compares a degree first is computed directly. For any other, unless that proves easy, we start from
//! grevlex: by FGLM in dimension zero, and else by a homogeneous completion that the Hilbert series drives.

use super::completer::Completer;
use super::tasks::{AffineBasis, OrderChange, Series};
use crate::f4::completion::easy::if_easy;
use crate::f4::input::method::{Method, Strategy};
use crate::f4::input::system::System;
use crate::f4::output::basis::Basis;
use crate::f4::quotient::fglm::MAX_CONVERTED;
use crate::polynomial::Order;

impl System {
    /// The reduced basis by arithmetic in the system's own field.
    pub(crate) fn in_own_field<C: Completer>(&self, method: &Method, completer: &mut C) -> Result<Basis, C::Error> {
        let direct = method.completion(self.clone(), None);
        if self.order.grading(self.variables).is_some() || self.algebra.relations.is_some() {
            return completer.basis(&direct);
        }
        if let Some(basis) = if_easy(&direct, &completer.token())? {
            return if method.strategy == Strategy::F4 { Ok(basis) } else { completer.basis(&direct) };
        }
        self.converted(method, completer)
    }

    /// The same by way of grevlex.
    pub(crate) fn converted<C: Completer>(&self, method: &Method, completer: &mut C) -> Result<Basis, C::Error> {
        let order = self.order.quickest(self.variables);
        let graded = completer.basis(&method.completion(System { order, ..self.clone() }, None))?;
        self.converted_from(graded, method, completer)
    }

    /// The same from the basis for another order.
    pub(crate) fn converted_from<C: Completer>(
        &self,
        graded: Basis,
        method: &Method,
        completer: &mut C,
    ) -> Result<Basis, C::Error> {
        match graded.size_by(completer)? {
            None => Ok(Basis { order: self.order.clone(), ..graded }),
            Some((0, degree)) if degree <= MAX_CONVERTED.into() && self.algebra.components == 0 => {
                completer.output(OrderChange { basis: graded, order: self.order.clone() })
            }
            Some(_) if graded.order.grading(self.variables) != Some(vec![1; self.variables]) => {
                let system = System { order: Order::Grevlex, ..self.with(graded.polynomials()?) };
                let regraded = completer.basis(&method.completion(system, None))?;
                self.converted_from(regraded.derived_from(&graded), method, completer)
            }
            Some(_) => {
                // A graded basis, homogenised, is a basis of the homogenised ideal.
                let projective = self.with(graded.polynomials()?).homogenised()?;
                let series = completer.series(Series::of(&graded, 1))?;
                let homogeneous = completer.basis(&method.completion(projective, Some(series)))?.derived_from(&graded);
                completer.output(AffineBasis { ring: self.with(Vec::new()), homogeneous })
            }
        }
    }
}
