//! The trace of F4 modulo one prime, to be replayed modulo others (Traverso, "Gröbner trace algorithms").
//!
//! It keeps the matrices with only those rows that gave something new. A replay has no pairs, no symbolic
//! preprocessing and no reduction to zero. It is right only if the prime that was learnt from is lucky.

use std::sync::Arc;

use crate::f4::completion::faugere::F4;
use crate::f4::completion::rounds::{Completion, Rounds};
use crate::f4::elimination::interreduction::Interreduction;
use crate::f4::elimination::reduction::{Reduction, RowField};
use crate::f4::output::basis::Basis;
use crate::f4::output::counts::Counts;
use crate::f4::packed::batch::{Batch, Members};
use crate::f4::preprocessing::matrix::Matrix;
use crate::polynomial::Order;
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
        let mut f4 = F4::new(&Completion { seed: None, ..completion.clone() })?;
        let mut matrices = Vec::new();
        while f4.begin(cancel)?.is_some() {
            let request = f4.request();
            let reduction = f4.open(&request, cancel)?;
            f4.gather_alone(&*reduction, cancel)?;
            let mut useful = f4.gatherer.iter().flat_map(|gatherer| gatherer.useful.clone()).collect::<Vec<_>>();
            useful.sort_unstable();
            if !useful.is_empty() {
                let narrowed = reduction.matrix.narrowed(&request, &useful);
                drop(reduction);
                matrices.push(Arc::new(Matrix::new(&f4.members, &narrowed, &completion.system.order, cancel)?));
            }
            f4.close(cancel)?;
        }
        let interreduction = f4.interreduction(cancel)?;
        let batches = f4.members.batches.clone();
        let basis = f4.conclude(&interreduction, cancel)?;
        Ok((Trace { matrices, batches, interreduction, counts: basis.counts }, basis))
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
        let variables = batch.variables;
        let mut members = Members::default();
        for (number, expected) in self.batches.iter().enumerate() {
            if !batch.is_like(expected) {
                return Ok(None);
            }
            members.push(Arc::new(batch));
            let Some(matrix) = self.matrices.get(number) else { break };
            let reduction = Reduction::new(field, Arc::clone(matrix), members.clone(), None);
            let mut gatherer = reduction.gatherer(None);
            gatherer.drive(&reduction, cancel)?;
            batch = gatherer.finish(variables, order, cancel)?;
        }
        Ok(Some(Basis { counts: self.counts, ..self.interreduction.basis(field, members, order, cancel)? }))
    }

    /// Roughly the products in a replay.
    pub fn cost(&self) -> usize {
        let cost = |matrix: &Arc<Matrix>| matrix.rows.len() * (matrix.entries() + matrix.rows.len() * matrix.free);
        self.matrices.iter().map(|matrix| cost(matrix) + 256).sum()
    }
}
