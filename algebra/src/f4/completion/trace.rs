//! The trace of a completion modulo one prime, to be replayed modulo others (Traverso, "Gröbner trace algorithms").
//!
//! It keeps the matrices with only those rows that gave something new. A replay has no pairs, no symbolic
//! preprocessing and no reduction to zero. It is right only if the prime that was learnt from is lucky.

use std::sync::Arc;

use super::faugere::F4;
use super::race::{Finish, Race};
use super::rounds::{Completion, Rounds};
use crate::f4::direct::solver::{Derivation, Solution};
use crate::f4::elimination::interreduction::Interreduction;
use crate::f4::elimination::reduction::{Reduction, RowField};
use crate::f4::input::system::System;
use crate::f4::output::basis::Basis;
use crate::f4::output::counts::Counts;
use crate::f4::packed::batch::{Batch, Members};
use crate::f4::preprocessing::matrix::Matrix;
use crate::f4::preprocessing::request::Request;
use crate::polynomial::Order;
use crate::{Cancel, Error};

pub struct Trace {
    matrices: Vec<Arc<Matrix>>,
    /// The generators, and what each matrix gave.
    batches: Vec<Arc<Batch>>,
    interreduction: Interreduction,
    counts: Counts,
    /// Whether it leads straight to the goal, as that of a completion's rival does.
    pub is_rivals: bool,
}

/// The remainders of the rows of a matrix, in reduced echelon form.
pub fn new_members(
    field: &Arc<dyn RowField>,
    matrix: &Arc<Matrix>,
    members: &mut Members,
    order: &Order,
    cancel: &Cancel,
) -> Result<Batch, Error> {
    let reduction = Reduction::new(field, Arc::clone(matrix), std::mem::take(members), None);
    let mut gatherer = reduction.gatherer(None);
    gatherer.drive(&reduction, cancel)?;
    *members = reduction.members;
    gatherer.finish(members.batches[0].variables, order, cancel)
}

/// Runs a race on this thread. `keep` hears of the rows of each of F4's matrices that gave something new.
pub fn run_recorded(
    completion: &Completion,
    keep: &mut dyn FnMut(&Members, Request) -> Result<(), Error>,
    cancel: &Cancel,
) -> Result<(F4, Finish), Error> {
    let mut race = Race::new(&Completion { seed: None, ..completion.clone() }, true)?;
    while race.begin(cancel)?.is_some() {
        let request = race.f4.request();
        let Some(reduction) = race.open(&request, cancel)? else { break };
        race.gather_alone(&*reduction, cancel)?;
        let mut useful = race.f4.gatherer.iter().flat_map(|gatherer| gatherer.useful.clone()).collect::<Vec<_>>();
        useful.sort_unstable();
        if !useful.is_empty() {
            let narrowed = reduction.matrix.narrowed(&request, &useful);
            drop(reduction);
            keep(&race.f4.members, narrowed)?;
        }
        race.close(cancel)?;
    }
    let finish = race.end(cancel)?;
    Ok((race.f4, finish))
}

impl Trace {
    pub fn learn(completion: &Completion, cancel: &Cancel) -> Result<(Trace, Basis), Error> {
        let mut matrices = Vec::new();
        let mut keep = |members: &Members, request: Request| {
            Matrix::new(members, &request, &completion.system.order, cancel).map(|new| matrices.push(Arc::new(new)))
        };
        match run_recorded(completion, &mut keep, cancel)? {
            (f4, Finish::Matrix(interreduction)) => {
                let batches = f4.members.batches.clone();
                let basis = f4.conclude(&interreduction, cancel)?;
                Ok((Trace { matrices, batches, interreduction, counts: basis.counts, is_rivals: false }, basis))
            }
            (_, Finish::Rival(Solution { basis, derivation })) => {
                let (system, derivation) = completion.rival.as_ref().zip(derivation).expect("a rival has recorded");
                Ok((Trace::following(system, &derivation, basis.counts, cancel)?, basis))
            }
        }
    }

    /// The trace of given steps.
    pub fn following(
        system: &System,
        derivation: &Derivation,
        counts: Counts,
        cancel: &Cancel,
    ) -> Result<Trace, Error> {
        let order = &system.order;
        let field = system.field().rows();
        let mut members = Members::of([Arc::new(system.monic_generators()?)]);
        let mut matrices = Vec::new();
        for request in &derivation.requests {
            let matrix = Arc::new(Matrix::new(&members, request, order, cancel)?);
            let batch = new_members(&field, &matrix, &mut members, order, cancel)?;
            members.push(Arc::new(batch));
            matrices.push(matrix);
        }
        let basis = derivation.basis.iter().copied();
        let interreduction = Interreduction::new(&members, basis, order, &system.multiplication(), cancel)?;
        Ok(Trace { matrices, batches: members.batches, interreduction, counts, is_rivals: true })
    }

    /// The basis of the system that it was learnt from.
    pub fn basis(&self, system: &System, cancel: &Cancel) -> Result<Basis, Error> {
        let members = Members::of(self.batches.iter().cloned());
        let basis = self.interreduction.basis(&system.field().rows(), members, &system.order, cancel)?;
        Ok(Basis { counts: self.counts, ..basis })
    }

    /// `None` if this prime does not follow the trace.
    pub fn replay(&self, completion: &Completion, cancel: &Cancel) -> Result<Option<Basis>, Error> {
        let system = &completion.system;
        self.replay_over(&system.field().rows(), system.monic_generators()?, &system.order, cancel)
    }

    /// The same for generators over any field.
    pub fn replay_over(
        &self,
        field: &Arc<dyn RowField>,
        mut batch: Batch,
        order: &Order,
        cancel: &Cancel,
    ) -> Result<Option<Basis>, Error> {
        let mut members = Members::default();
        for (number, expected) in self.batches.iter().enumerate() {
            if !batch.is_like(expected) {
                return Ok(None);
            }
            members.push(Arc::new(batch));
            let Some(matrix) = self.matrices.get(number) else { break };
            batch = new_members(field, matrix, &mut members, order, cancel)?;
        }
        Ok(Some(Basis { counts: self.counts, ..self.interreduction.basis(field, members, order, cancel)? }))
    }

    /// Roughly the products in a replay.
    pub fn cost(&self) -> usize {
        let cost = |matrix: &Arc<Matrix>| matrix.rows.len() * (matrix.entries() + matrix.rows.len() * matrix.free);
        self.matrices.iter().map(|matrix| cost(matrix) + 256).sum()
    }
}
