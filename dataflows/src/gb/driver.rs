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
///
/// A journal may come from a version that took no shortcuts, and has other problems under the later numbers. So from
/// the first shortcut on, stages have other names.
pub struct Stages<'s, 'r> {
    runtime: &'s mut Runtime<'r>,
    counts: BTreeMap<&'static str, usize>,
    has_shortcut: bool,
}

impl<'s, 'r> Stages<'s, 'r> {
    pub fn new(runtime: &'s mut Runtime<'r>) -> Self {
        Stages { runtime, counts: BTreeMap::new(), has_shortcut: false }
    }

    fn name(&mut self, kind: &'static str, is_shortcut: bool) -> String {
        self.has_shortcut |= is_shortcut;
        let prefix = if self.has_shortcut { "direct " } else { "" };
        match *self.counts.entry(kind).and_modify(|count| *count += 1).or_insert(1) {
            1 => format!("{prefix}{kind}"),
            count => format!("{prefix}{kind} {count}"),
        }
    }
}

impl Driver for Stages<'_, '_> {
    type Error = Error;

    fn cancel(&self) -> Cancel {
        self.runtime.stop().clone()
    }

    fn complete(&mut self, completion: &Completion) -> Result<Basis, Error> {
        let stage = self.name("rounds", completion.is_shortcut());
        let basis = rounds::complete::<PartialBasis>(self.runtime, &stage, completion)?;
        self.has_shortcut |= completion.is_overtaken_by(&basis);
        Ok(basis)
    }

    fn lift(&mut self, images: &Images) -> Result<Basis, Error> {
        let stage = self.name("primes", images.have_cofactors());
        descend(self.runtime, &stage, Primes(images.clone()), &mut |()| Ok(()))
    }

    fn check(&mut self, claim: &Claim) -> Result<bool, Error> {
        let stage = self.name("proof", claim.is_direct());
        descend(self.runtime, &stage, Proof::new(claim.clone()), &mut |()| Ok(()))
    }

    fn run<T: Task>(&mut self, task: T) -> Result<T::Output, Error> {
        task::run(self.runtime, task)
    }
}
