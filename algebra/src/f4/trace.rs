//! The trace of F4 modulo one prime, to be replayed modulo others (Traverso, "Gröbner trace algorithms").
//!
//! It keeps the matrices with only those rows that gave something new. A replay has no pairs, no symbolic
//! preprocessing and no reduction to zero. It is right only if the prime that was learnt from is lucky.

use std::sync::Arc;

use super::basis::{Basis, Counts, Interreduction};
use super::batch::{Batch, Members};
use super::engine::Engine;
use super::matrix::Matrix;
use super::reduction::Reduction;
use super::rounds::{Completion, Rounds};
use crate::{Cancel, Error};

pub struct Trace {
    matrices: Vec<Arc<Matrix>>,
    /// The generators, and what each matrix gave.
    batches: Vec<Arc<Batch>>,
    interreduction: Interreduction,
    counts: Counts,
}

impl Trace {
    pub fn learn(completion: &Completion, cancel: &Cancel) -> Result<(Trace, Basis), Error> {
        let mut engine = Engine::new(&Completion { seed: None, ..completion.clone() })?;
        let mut matrices = Vec::new();
        while engine.begin(cancel)?.is_some() {
            let request = engine.request();
            let reduction = engine.open(&request, cancel)?;
            engine.gather_alone(&*reduction, cancel)?;
            let mut useful = engine.gatherer.iter().flat_map(|gatherer| gatherer.useful.clone()).collect::<Vec<_>>();
            useful.sort_unstable();
            if !useful.is_empty() {
                let narrowed = reduction.matrix.narrowed(&request, &useful);
                drop(reduction);
                matrices.push(Arc::new(Matrix::new(&engine.members, &narrowed, &completion.system.order, cancel)?));
            }
            engine.close(cancel)?;
        }
        let interreduction = engine.interreduction(cancel)?;
        let batches = engine.members.batches.clone();
        let basis = engine.conclude(&interreduction, cancel)?;
        Ok((Trace { matrices, batches, interreduction, counts: basis.counts }, basis))
    }

    /// `None` if this prime does not follow the trace.
    pub fn replay(&self, completion: &Completion, cancel: &Cancel) -> Result<Option<Basis>, Error> {
        let system = &completion.system;
        let mut members = Members::default();
        let field = system.field().rows();
        let mut batch = system.monic_generators()?;
        for (number, expected) in self.batches.iter().enumerate() {
            if !batch.is_like(expected) {
                return Ok(None);
            }
            members.push(Arc::new(batch));
            let Some(matrix) = self.matrices.get(number) else { break };
            let reduction = Reduction::new(&field, Arc::clone(matrix), members.clone(), None);
            let mut gatherer = reduction.gatherer(None);
            gatherer.drive(&reduction, cancel)?;
            batch = gatherer.finish(system.variables, &system.order, cancel)?;
        }
        Ok(Some(Basis { counts: self.counts, ..self.interreduction.basis(&field, members, &system.order, cancel)? }))
    }
}
