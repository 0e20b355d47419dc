//! Bases within a limit on the work, which is counted in word operations and so is the same on every machine.

use super::completion::easy::within;
use super::completion::rounds::Completion;
use super::conversion::completer::CompleteBy;
use super::input::method::Method;
use super::input::system::System;
use super::output::basis::Basis;
use crate::polynomial::Polynomial;
use crate::{Cancel, Error, Rational};

impl Completion {
    /// The basis, or else the elements so far whose leads are minimal. The work is added to `work`, up to `limit`.
    pub(crate) fn run_within(
        &self,
        limit: usize,
        work: &mut usize,
        cancel: &Cancel,
    ) -> Result<Result<Basis, Vec<Polynomial<Rational>>>, Error> {
        let members = match within(self, limit, work, cancel)? {
            Ok(basis) => return Ok(Ok(basis)),
            Err(members) => members,
        };
        let mut all = Vec::new();
        for batch in &members.batches {
            all.extend(batch.polynomials(&self.system.order)?);
        }
        let minimal = members.minimal(0..members.len(), &self.system.order);
        Ok(Err(minimal.into_iter().map(|member| std::mem::replace(&mut all[member], Polynomial::zero())).collect()))
    }
}

impl System {
    /// The reduced basis by arithmetic in the system's own field, unless that takes `work` beyond `limit`.
    pub(crate) fn basis_within(
        &self,
        method: &Method,
        limit: usize,
        work: &mut usize,
        cancel: &Cancel,
    ) -> Result<Option<Basis>, Error> {
        let complete = |completion: &Completion| within(completion, limit, work, cancel)?.map_err(|_| None);
        self.in_own_field(method, &mut CompleteBy(complete, cancel)).map(Some).or_else(|e| e.map_or(Ok(None), Err))
    }
}
