//! The proof that some polynomials are the reduced basis of a system.
//!
//! If they are a Gröbner basis and the generators reduce to zero, their ideal contains the system's. The converse needs
//! more. Over a prime field, whatever F4 finds lies in the ideal, so it is enough that it finds the same leads. Over the
//! rationals a Hilbert function can only grow modulo a prime, so the same holds for a *homogeneous* ideal and the leads
//! modulo any prime (Arnold, "Modular algorithms for computing Gröbner bases"). Any positive weights will do. If
//! there are none, we try to [derive](super::modular::exact) the basis exactly, and else prove a basis of the homogenised
//! generators and compare with that. A solvable algebra may have no homogenisation; there F4 runs over the
//! rationals themselves.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::driver::Driver;
use super::elimination::claim::Claim;
use super::input::method::{Method, Strategy};
use super::input::system::System;
use super::modular::exact::ExactReplay;
use super::modular::images::Images;
use super::output::basis::Basis;
use super::packed::batch::{Batch, Members};
use super::packed::divisors::Divisors;
use super::quotient::fglm::MAX_CONVERTED;
use super::quotient::finite_ring::Quotient;
use crate::field::Rationals;
use crate::polynomial::Order;
use crate::{Cancel, Error, Task};

/// Why polynomials are not the reduced basis of a system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// Its field, variables or order are not the system's.
    #[error("it belongs to another ring")]
    Ring,
    /// It is not reduced.
    #[error("a leading monomial divides another term")]
    NotReduced,
    /// It is no Gröbner basis, or its ideal is too small.
    #[error("a generator or an S-polynomial does not reduce to zero")]
    Incomplete,
    /// Its leading ideal is wrong.
    #[error("its leading monomials are not those of the ideal")]
    Leads,
    /// Its ideal is too large.
    #[error("one of its polynomials does not lie in the ideal")]
    Foreign,
}

fn claim(system: &System, basis: &Arc<Batch>, members: Arc<Batch>, criterion: bool) -> Claim {
    Claim { criterion, ..Claim::new(system, Arc::clone(basis), members) }
}

/// Whether `basis` is a Gröbner basis whose ideal contains the generators.
fn covers<D: Driver>(system: &System, basis: &Basis, driver: &mut D) -> Result<bool, D::Error> {
    driver.check(&claim(system, &basis.batch, Arc::new(system.monic_generators()?), true))
}

/// The same, as a part of a direct proof.
pub fn covers_directly<D: Driver>(system: &System, basis: &Basis, driver: &mut D) -> Result<bool, D::Error> {
    driver.check(&Claim { is_direct: true, ..claim(system, &basis.batch, Arc::new(system.monic_generators()?), true) })
}

/// The reduced basis over the rationals, if it can be proved in the system's own order. The variables commute.
pub fn proved_directly<D: Driver>(system: &System, seed: u64, driver: &mut D) -> Result<Option<Basis>, D::Error> {
    let candidate = match system.homogenising_weights() {
        None => driver.run(ExactReplay { system: system.clone(), seed })?,
        Some(_) => {
            let lifted = driver.lift(&Images::new(system.clone(), Strategy::F4, seed))?;
            // FGLM stays in the ideal only if the basis that it starts from is complete, and that rests on chance.
            let is_graded = system.order.grading(system.variables).is_some();
            (is_graded || lifted.size_by(driver)?.is_some_and(|size| size.0 > 0)).then_some(lifted)
        }
    };
    let Some(basis) = candidate else { return Ok(None) };
    Ok(covers_directly(system, &basis, driver)?.then_some(Basis { by_chance: false, ..basis }))
}

fn unless(holds: bool, fault: Fault) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(fault) }
}

impl System {
    pub(crate) fn is_ring_of(&self, basis: &Basis) -> bool {
        (&basis.characteristic, basis.batch.variables, &basis.order, &basis.algebra)
            == (&self.characteristic, self.variables, &self.order, &self.algebra)
    }

    /// Proves that `basis` is the reduced basis, or finds a fault. The seed decides only how long that takes.
    pub fn verify<D: Driver>(&self, basis: &Basis, seed: u64, driver: &mut D) -> Result<Result<(), Fault>, D::Error> {
        if !self.is_ring_of(basis) {
            return Ok(Err(Fault::Ring));
        }
        let method = Method { seed, ..Method::default() };
        if !driver.run(Reducedness(basis.clone()))? {
            return Ok(Err(Fault::NotReduced));
        }
        if self.is_rational() && self.algebra.relations.is_none() {
            let right = match self.is_binomial() {
                true => Some(self.compute(&Method { certify: true, ..method }, driver)?),
                false => proved_directly(self, seed, driver)?,
            };
            if right.map(|right| right.polynomials()).transpose()? == Some(basis.polynomials()?) {
                return Ok(Ok(()));
            }
            return prove(self, basis, &method, driver);
        }
        if !covers(self, basis, driver)? {
            return Ok(Err(Fault::Incomplete));
        }
        for certify in [self.is_rational(), true] {
            if self.compute(&Method { certify, ..method }, driver)?.leading_monomials().eq(basis.leading_monomials()) {
                return Ok(Ok(()));
            }
        }
        Ok(Err(Fault::Leads))
    }
}

/// The same over the rationals, for polynomials that are known to be reduced.
pub fn prove<D: Driver>(
    system: &System,
    basis: &Basis,
    method: &Method,
    driver: &mut D,
) -> Result<Result<(), Fault>, D::Error> {
    let graded = System { order: Order::Grevlex, ..system.clone() };
    let mut method = Method { strategy: Strategy::F4, certify: true, ..*method };
    if system.order != Order::Grevlex {
        return compare(system, basis, &graded.compute(&method, driver)?, driver);
    }
    let projective = graded.homogenised()?;
    let proved = loop {
        let lifted = driver.lift(&Images::new(projective.clone(), Strategy::F4, method.seed))?;
        if covers(&projective, &lifted, driver)? {
            break Arc::new(graded.dehomogenised(&lifted)?.monic_generators()?);
        }
        method = method.reseeded();
    };
    let minimal = Members::of([Arc::clone(&proved)]).minimal(0..proved.len(), &graded.order);
    if !minimal.iter().map(|&place| &proved.shapes[place].lead[1..]).eq(basis.leading_monomials()) {
        return Ok(Err(Fault::Leads));
    }
    Ok(unless(driver.check(&claim(&graded, &proved, Arc::clone(&basis.batch), false))?, Fault::Foreign))
}

/// Whether `basis` is a Gröbner basis of the ideal with the proved grevlex basis `graded`.
fn compare<D: Driver>(
    system: &System,
    basis: &Basis,
    graded: &Basis,
    driver: &mut D,
) -> Result<Result<(), Fault>, D::Error> {
    let size = graded.size_by(driver)?;
    if system.algebra.components == 0
        && size.as_ref().is_some_and(|(dimension, degree)| *dimension == 0 && *degree <= MAX_CONVERTED.into())
    {
        if basis.size_by(driver)? != size {
            return Ok(Err(Fault::Leads));
        }
        let membership = Membership { basis: Arc::clone(&graded.batch), members: Arc::clone(&basis.batch) };
        return Ok(unless(driver.run(membership)?, Fault::Foreign));
    }
    if !covers(system, basis, driver)? {
        return Ok(Err(Fault::Incomplete));
    }
    let members = System { order: Order::Grevlex, generators: basis.polynomials()?, ..system.clone() };
    Ok(unless(
        driver.check(&claim(&members, &graded.batch, Arc::new(members.monic_generators()?), false))?,
        Fault::Foreign,
    ))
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
