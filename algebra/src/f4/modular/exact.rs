//! A trace that is replayed over the rationals themselves.
//!
//! Whatever it gives lies in the ideal, however unlucky its prime was, so Buchberger's criterion completes a proof. It
//! has no reduction to zero, but its numbers may swell, and then we give up.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::f4::completion::trace::Trace;
use crate::f4::conversion::orders::learn;
use crate::f4::elimination::integers::IntegerRows;
use crate::f4::elimination::reduction::RowField;
use crate::f4::input::method::Method;
use crate::f4::input::system::System;
use crate::f4::output::basis::Basis;
use crate::{Cancel, Error, Random, Task};

/// Elements of a rational ideal that are its reduced basis but for bad luck, if they come at a fair price.
#[derive(Serialize, Deserialize)]
pub struct ExactReplay {
    pub system: System,
    pub seed: u64,
}

impl Task for ExactReplay {
    const NAME: &'static str = "exact replay";
    type Output = Option<Basis>;

    fn run(&self, cancel: &Cancel) -> Result<Option<Basis>, Error> {
        let System { variables, order, .. } = &self.system;
        let image = self.system.modular(&mut Random::new(self.seed));
        let method = Method { seed: self.seed, ..Method::default() };
        let is_graded = order.grading(*variables).is_some();
        let trace = match learn(&image, &method, cancel)?.0.pop() {
            None => Trace::learn(&method.completion(image, None), cancel)?.0,
            Some(trace) if trace.is_rivals || is_graded => trace,
            Some(_) => return Ok(None),
        };
        // The other proof is by way of grevlex and F4, which may be far harder if that has not been the quickest way.
        let budget = match trace.is_rivals || !is_graded {
            true => trace.cost().saturating_mul(1 << 10).saturating_add(1 << 28),
            false => trace.cost().saturating_add(1 << 23),
        };
        let field: Arc<dyn RowField> = Arc::new(IntegerRows::new(budget));
        match trace.replay_over(&field, self.system.monic_generators()?, order, cancel) {
            Err(Error::Size) => Ok(None),
            basis => basis,
        }
    }
}
