//! The long parts of a computation with bases, as stages.

use std::collections::BTreeMap;

use zariski_algebra::f4::{Basis, Claim, Completion, Driver, Images};
use zariski_algebra::{Cancel, Task};

use super::completion::PartialBasis;
use super::primes::Primes;
use super::proof::Proof;
use crate::descent::descend;
use crate::{Error, Runtime, rounds, task};

/// Runs each long part of a computation as a stage. Repeats of a kind are numbered.
pub struct Stages<'s, 'r> {
    runtime: &'s mut Runtime<'r>,
    counts: BTreeMap<&'static str, usize>,
}

impl<'s, 'r> Stages<'s, 'r> {
    pub fn new(runtime: &'s mut Runtime<'r>) -> Self {
        Stages { runtime, counts: BTreeMap::new() }
    }

    fn name(&mut self, kind: &'static str) -> String {
        match *self.counts.entry(kind).and_modify(|count| *count += 1).or_insert(1) {
            1 => kind.to_owned(),
            count => format!("{kind} {count}"),
        }
    }
}

impl Driver for Stages<'_, '_> {
    type Error = Error;

    fn cancel(&self) -> Cancel {
        self.runtime.stop().clone()
    }

    fn complete(&mut self, completion: &Completion) -> Result<Basis, Error> {
        let stage = self.name("rounds");
        rounds::complete::<PartialBasis>(self.runtime, &stage, completion)
    }

    fn lift(&mut self, images: &Images) -> Result<Basis, Error> {
        let stage = self.name("primes");
        descend(self.runtime, &stage, Primes(images.clone()), &mut |()| Ok(()))
    }

    fn check(&mut self, claim: &Claim) -> Result<bool, Error> {
        let stage = self.name("proof");
        descend(self.runtime, &stage, Proof::new(claim.clone()), &mut |()| Ok(()))
    }

    fn run<T: Task>(&mut self, task: T) -> Result<T::Output, Error> {
        task::run(self.runtime, task)
    }
}
