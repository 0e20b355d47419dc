//! A basis with the cofactors that express it in the generators, and the proof of both.

use std::sync::Arc;

use super::completion::cofactors::Cofactors;
use super::completion::easy::{if_easy, within};
use super::driver::Driver;
use super::elimination::claim::Claim;
use super::input::method::{Method, Strategy};
use super::input::system::System;
use super::modular::images::Images;
use super::output::basis::Basis;
use super::output::modules::FreeModule;
use super::proof::{Fault, Reducedness, covers_directly};
use crate::polynomial::{Block, Order};
use crate::{Cancel, Error, Random, Task};

/// The work within which an order that compares no degree first must yield to a direct completion: some seconds.
const DIRECT: usize = 1 << 31;

/// Whether a system over a prime field does.
#[derive(serde::Serialize, serde::Deserialize)]
pub struct IsDirect(System);

impl Task for IsDirect {
    const NAME: &'static str = "direct attempt";
    type Output = bool;

    fn run(&self, cancel: &Cancel) -> Result<bool, Error> {
        let completion = Method::default().completion(self.0.clone(), None);
        Ok(within(&completion, DIRECT, &mut 0, cancel)?.is_ok()
            || self.0.solver(false)?.advance(DIRECT as u64, cancel)?)
    }
}

impl FreeModule {
    /// Enough of the basis of the [graph](FreeModule::graph) for [`FreeModule::lifts`].
    ///
    /// If the whole basis takes little work, it is that, and the cofactors are reduced by the syzygies.
    pub fn lifted<D: Driver>(&self, entries: &System, method: &Method, driver: &mut D) -> Result<Basis, D::Error> {
        let graph = self.graph(entries)?;
        if method.strategy != Strategy::F4 || entries.algebra.relations.is_some() {
            return graph.compute(method, driver);
        }
        let exact = Method { certify: true, ..*method }.completion(graph.clone(), None);
        if let Some(basis) = if_easy(&exact, &driver.cancel())? {
            return Ok(basis);
        }
        let image =
            if entries.is_rational() { entries.modular(&mut Random::new(method.seed)) } else { entries.clone() };
        let cofactors = Cofactors { module: *self, entries: image };
        if entries.order.grading(entries.variables).is_none() && !driver.run(IsDirect(cofactors.image()?))? {
            return graph.compute(method, driver);
        } else if !entries.is_rational() {
            return driver.run(cofactors);
        }
        let mut method = *method;
        loop {
            let lifted = driver.lift(&Images::of_cofactors(entries.clone(), *self, method.seed))?;
            if !method.certify || self.verify_lifted(entries, &lifted, method.seed, driver)?.is_ok() {
                return Ok(Basis { by_chance: !method.certify, ..lifted });
            }
            method = method.reseeded();
        }
    }

    /// Proves that the [lifts](FreeModule::lifts) from `lifted` are right, or finds a fault.
    pub fn verify_lifted<D: Driver>(
        &self,
        entries: &System,
        lifted: &Basis,
        seed: u64,
        driver: &mut D,
    ) -> Result<Result<(), Fault>, D::Error> {
        let graph = self.graph(entries)?;
        if entries.algebra.relations.is_some() {
            return graph.verify(lifted, seed, driver);
        } else if !graph.is_ring_of(lifted) {
            return Ok(Err(Fault::Ring));
        }
        let image = self.image(entries, lifted)?;
        if !driver.run(Reducedness(image.clone()))? {
            return Ok(Err(Fault::NotReduced));
        } else if !covers_directly(&self.submodule(entries)?, &image, driver)? {
            return Ok(Err(Fault::Incomplete));
        }
        // If their own components come first, the generators of the graph are its basis.
        let own = (0..graph.algebra.components).map(|place| i32::from(place >= self.rank)).collect();
        let weights = vec![own, vec![1; graph.variables]];
        let graph =
            System { order: Order::of_blocks(vec![Block { size: graph.variables, weights, reverse: true }]), ..graph };
        let members = Arc::new(graph.with(lifted.polynomials()?).monic_generators()?);
        let claim = Claim::new(&graph, Arc::new(graph.monic_generators()?), members);
        Ok(if driver.check(&Claim { is_direct: true, ..claim })? { Ok(()) } else { Err(Fault::Foreign) })
    }
}
