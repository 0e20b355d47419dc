//! The long steps between the completions, lifts and checks of a basis.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::basis::Basis;
use super::batch::Batch;
use super::divisors::Divisors;
use super::fglm;
use super::quotient::Quotient;
use super::route::System;
use crate::field::Rationals;
use crate::polynomial::Order;
use crate::{Cancel, Error, HilbertSeries, Task, TaskRegistry};

/// With at most so many exponents in all, a Hilbert series takes no more than milliseconds.
const SHORT_SERIES: usize = 256;

pub fn register(registry: &mut impl TaskRegistry) {
    registry.register::<Series>();
    registry.register::<OrderChange>();
    registry.register::<AffineBasis>();
    registry.register::<Reducedness>();
    registry.register::<Membership>();
}

/// The Hilbert series of the quotient by some monomials.
#[derive(Serialize, Deserialize)]
pub struct Series {
    components: usize,
    variables: usize,
    leads: Vec<Vec<u32>>,
}

impl Series {
    /// For the leading monomials of `basis`, in a ring with `further` last variables.
    pub fn of(basis: &Basis, further: usize) -> Series {
        let variables = basis.batch.variables + further;
        let leads = basis.leading_monomials().map(|lead| [lead, &vec![0; further]].concat()).collect();
        Series { components: basis.rank(), variables, leads }
    }

    pub fn is_short(&self) -> bool {
        self.leads.len() * self.variables <= SHORT_SERIES
    }
}

impl Task for Series {
    const NAME: &'static str = "Hilbert series";
    type Output = HilbertSeries;

    fn run(&self, cancel: &Cancel) -> Result<HilbertSeries, Error> {
        HilbertSeries::of_module(self.components, self.variables, self.leads.clone(), cancel)
    }
}

/// The basis for another order, in dimension zero.
#[derive(Serialize, Deserialize)]
pub struct OrderChange {
    pub basis: Basis,
    pub order: Order,
}

impl Task for OrderChange {
    const NAME: &'static str = "order change";
    type Output = Basis;

    fn run(&self, cancel: &Cancel) -> Result<Basis, Error> {
        fglm::convert(&self.basis, &self.order, cancel)
    }
}

/// The reduced basis in `ring`, from one of the homogenised ideal.
#[derive(Serialize, Deserialize)]
pub struct AffineBasis {
    pub ring: System,
    pub homogeneous: Basis,
}

impl Task for AffineBasis {
    const NAME: &'static str = "interreduction";
    type Output = Basis;

    fn run(&self, cancel: &Cancel) -> Result<Basis, Error> {
        Ok(self.ring.dehomogenised(&self.homogeneous)?.interreduced(cancel)?.derived_from(&self.homogeneous))
    }
}

/// Whether the leads ascend, and none divides another term.
#[derive(Serialize, Deserialize)]
pub struct Reducedness(pub Basis);

impl Task for Reducedness {
    const NAME: &'static str = "reducedness";
    type Output = bool;

    fn run(&self, _: &Cancel) -> Result<bool, Error> {
        let Basis { batch, order, .. } = &self.0;
        let divisors = Divisors::new(batch.shapes.iter().map(|shape| &shape.lead[..]).collect());
        Ok(batch.shapes.is_sorted_by(|a, b| order.compare(&a.lead, &b.lead).is_lt())
            && batch.shapes.iter().enumerate().all(|(place, shape)| divisors.first(&shape.lead) == Some(place))
            && batch.monomials.chunks(batch.variables + 1).all(|monomial| divisors.first(monomial).is_none()))
    }
}

/// Whether `members` lie in the rational ideal of dimension zero with this reduced `basis`.
#[derive(Serialize, Deserialize)]
pub struct Membership {
    pub basis: Arc<Batch>,
    pub members: Arc<Batch>,
}

impl Task for Membership {
    const NAME: &'static str = "membership";
    type Output = bool;

    fn run(&self, cancel: &Cancel) -> Result<bool, Error> {
        let forms = Quotient::new(&Rationals, &self.basis).forms(&self.members, cancel)?;
        Ok(forms.iter().all(|form| form.columns.is_empty()))
    }
}
