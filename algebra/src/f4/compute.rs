//! From generators to a basis: in the field itself, or over the rationals by way of primes.

use super::completion::cofactors::Cofactors;
use super::completion::easy::if_easy;
use super::conversion::tasks::{AffineBasis, OrderChange, Series};
use super::driver::{Driver, OneThread};
use super::input::method::{Method, Strategy};
use super::input::system::System;
use super::lifts::IsDirect;
use super::modular::exact::ExactReplay;
use super::modular::images::Images;
use super::output::basis::Basis;
use super::proof::{Membership, Reducedness, prove, proved_directly};
use crate::{Cancel, Error, Random, TaskRegistry};

impl System {
    /// The reduced basis on this thread. If it takes little work it is exact, whatever the `method` allows.
    pub(crate) fn basis_by(&self, method: &Method, cancel: &Cancel) -> Result<Basis, Error> {
        let exact = Method { certify: true, ..*method }.completion(self.clone(), None);
        if_easy(&exact, cancel)?.map_or_else(|| self.compute(method, &mut OneThread(cancel)), Ok)
    }

    /// The reduced basis, proved, if that takes little work.
    pub(crate) fn basis_if_easy(&self, cancel: &Cancel) -> Result<Option<Basis>, Error> {
        if_easy(&Method { certify: true, ..Method::default() }.completion(self.clone(), None), cancel)
    }

    /// The reduced basis.
    pub fn compute<D: Driver>(&self, method: &Method, driver: &mut D) -> Result<Basis, D::Error> {
        let cancel = driver.cancel();
        let mut method = *method;
        // A lift is proved by homogenising, which a solvable algebra need not allow.
        // Differences of monomials stay such, and need no primes.
        let is_toric = method.strategy == Strategy::F4 && self.is_binomial();
        if !self.is_rational() || is_toric || (method.certify && self.algebra.relations.is_some()) {
            return self.in_own_field(&method, driver);
        }
        // Rational arithmetic is its own proof, and the quickest while the numbers stay short.
        if method.certify && method.strategy == Strategy::F4 {
            let easy = if_easy(&method.completion(self.clone(), None), &cancel)?;
            if let Some(basis) =
                easy.map_or_else(|| proved_directly(self, method.seed, driver), |easy| Ok(Some(easy)))?
            {
                return Ok(basis);
            }
        }
        loop {
            let basis = driver.lift(&Images::new(self.clone(), method.strategy, method.seed))?;
            method = method.reseeded();
            if !method.certify || prove(self, &basis, &method, driver)?.is_ok() {
                return Ok(Basis { by_chance: !method.certify, ..basis });
            }
        }
    }

    /// Whether the basis takes little work in the system's own order.
    pub(crate) fn is_easy(&self, cancel: &Cancel) -> Result<bool, Error> {
        let system = if self.is_rational() { self.modular(&mut Random::new(0)) } else { self.clone() };
        Ok(if_easy(&Method::default().completion(system, None).alone(), cancel)?.is_some())
    }

    /// The reduced basis, from `source`, which is that of the same ideal for another order.
    pub fn convert<D: Driver>(&self, source: Basis, method: &Method, driver: &mut D) -> Result<Basis, D::Error> {
        if source.order == self.order {
            return Ok(source);
        }
        let converted = match self.is_rational() {
            false => return self.converted_from(source, method, driver),
            true if method.certify => self.with(source.polynomials()?).compute(method, driver)?,
            true => driver.lift(&Images::of_conversion(
                self.with(source.polynomials()?),
                source.order.clone(),
                method.seed,
            ))?,
        };
        Ok(converted.derived_from(&source))
    }
}

pub fn register_tasks(registry: &mut impl TaskRegistry) {
    registry.register::<Series>();
    registry.register::<OrderChange>();
    registry.register::<AffineBasis>();
    registry.register::<Reducedness>();
    registry.register::<Membership>();
    registry.register::<ExactReplay>();
    registry.register::<Cofactors>();
    registry.register::<IsDirect>();
}
