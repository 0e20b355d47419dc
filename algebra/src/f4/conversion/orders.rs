//! The way from generators to a basis in the order asked for.
//!
//! An order that compares a degree first is computed directly. For any other, unless that proves easy, we start from
//! one that does: by FGLM in dimension zero, and else by a homogeneous completion that the Hilbert series drives. The
//! degree is weighted if that makes the input homogeneous. A direct completion races each of these steps.

use super::completer::{CompleteBy, Completer};
use super::tasks::{AffineBasis, OrderChange, Series};
use crate::f4::completion::easy::if_easy;
use crate::f4::completion::trace::Trace;
use crate::f4::input::method::{Method, Strategy};
use crate::f4::input::system::System;
use crate::f4::output::basis::Basis;
use crate::f4::quotient::fglm::MAX_CONVERTED;
use crate::polynomial::Order;
use crate::{Cancel, Error};

/// With greater weights there would be a round for nearly every pair, each with a long Hilbert series.
const MAX_WEIGHT: u32 = 1 << 8;

/// The reduced basis in the system's own field, with the trace of each completion on the way. An easy one has none.
pub fn learn(system: &System, method: &Method, cancel: &Cancel) -> Result<(Vec<Trace>, Basis), Error> {
    let mut traces = Vec::new();
    let complete = |completion: &_| {
        let (trace, basis) = Trace::learn(completion, cancel)?;
        traces.push(trace);
        Ok::<_, Error>(basis)
    };
    let basis = system.in_own_field(method, &mut CompleteBy(complete, cancel))?;
    Ok((traces, basis))
}

impl System {
    fn needs_conversion(&self) -> bool {
        self.order.grading(self.variables).is_none() && self.algebra.relations.is_none()
    }

    /// The reduced basis by arithmetic in the system's own field.
    pub(crate) fn in_own_field<C: Completer>(&self, method: &Method, completer: &mut C) -> Result<Basis, C::Error> {
        if self.needs_conversion() {
            let direct = method.completion(self.clone(), None);
            if let Some(basis) = if_easy(&direct, &completer.token())? {
                return if method.strategy == Strategy::F4 { Ok(basis) } else { completer.basis(&direct) };
            }
        }
        self.by_completions(method, completer)
    }

    /// The same, if the direct way has been tried in vain.
    pub(crate) fn by_completions<C: Completer>(&self, method: &Method, completer: &mut C) -> Result<Basis, C::Error> {
        match self.needs_conversion() {
            true => self.converted(method, completer),
            false => completer.basis(&method.completion(self.clone(), None)),
        }
    }

    /// An order that compares a degree first: if possible, one for which the generators are homogeneous.
    fn first_order(&self, method: &Method) -> Order {
        let quickest = self.order.quickest(self.variables);
        let is_plain = quickest == Order::Grevlex && self.algebra.components == 0;
        let weights =
            (is_plain && method.strategy == Strategy::F4 && self.has_solver()).then(|| self.homogenising_weights());
        let weights = weights.flatten().filter(|weights| weights.iter().all(|&weight| weight <= MAX_WEIGHT));
        weights.map_or(quickest, |weights| Order::weighted(&weights))
    }

    /// The same by way of an order that compares a degree first.
    pub(crate) fn converted<C: Completer>(&self, method: &Method, completer: &mut C) -> Result<Basis, C::Error> {
        let first = System { order: self.first_order(method), ..self.clone() };
        let graded = completer.basis(&method.step_towards(self, first, None))?;
        self.converted_from(graded, method, completer)
    }

    /// Whether the order of a basis compares a degree first by which it can be homogenised.
    fn can_homogenise(&self, basis: &Basis, method: &Method) -> bool {
        let greatest = if method.strategy == Strategy::F4 && self.algebra.components == 0 { MAX_WEIGHT } else { 1 };
        basis.order.grading(self.variables).is_some_and(|weights| weights.iter().all(|w| (1..=greatest).contains(w)))
    }

    /// The same from the basis for another order.
    pub(crate) fn converted_from<C: Completer>(
        &self,
        graded: Basis,
        method: &Method,
        completer: &mut C,
    ) -> Result<Basis, C::Error> {
        if graded.order == self.order {
            return Ok(graded);
        }
        match graded.size_by(completer)? {
            None => Ok(Basis { order: self.order.clone(), ..graded }),
            Some((0, degree)) if degree <= MAX_CONVERTED.into() && self.algebra.components == 0 => {
                completer.output(OrderChange { basis: graded, order: self.order.clone() })
            }
            Some(_) if !self.can_homogenise(&graded, method) => {
                let system = System { order: Order::Grevlex, ..self.with(graded.polynomials()?) };
                let regraded = completer.basis(&method.step_towards(self, system, None))?;
                self.converted_from(regraded.derived_from(&graded), method, completer)
            }
            Some(_) => {
                // A graded basis, homogenised, is a basis of the homogenised ideal.
                let projective = self.with(graded.polynomials()?).homogenised_by(&graded.weights())?;
                let series = completer.series(Series::weighted(&graded, 1)?)?;
                let basis =
                    completer.basis(&method.step_towards(self, projective, Some(series)))?.derived_from(&graded);
                if basis.batch.variables == self.variables {
                    return Ok(basis);
                }
                completer.output(AffineBasis { ring: self.with(Vec::new()), homogeneous: basis })
            }
        }
    }
}
