//! The long steps between the completions on the way to another order.

use serde::{Deserialize, Serialize};

use crate::f4::completion::hilbert_bound::stretched;
use crate::f4::input::system::System;
use crate::f4::output::basis::Basis;
use crate::f4::quotient::fglm;
use crate::polynomial::Order;
use crate::{Cancel, Error, HilbertSeries, Task};

/// With at most so many exponents in all, a Hilbert series takes no more than milliseconds.
const SHORT_SERIES: usize = 256;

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

    /// The same for the degree that the order of `basis` compares first.
    pub fn weighted(basis: &Basis, further: usize) -> Result<Series, Error> {
        let series = Series::of(basis, further);
        let weights = [basis.weights(), vec![1; further]].concat();
        let leads = series.leads.iter().map(|lead| stretched(lead, &weights)).collect::<Result<_, _>>()?;
        Ok(Series { leads, ..series })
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
