//! Minimal primes: a descent for each dimension, whose primes are final once it is done.

mod level;
mod tasks;

use zariski_algebra::Rational;
use zariski_algebra::components::{Component, Decomposer, Decomposition, Fault, Outcome, Prime, compare};
use zariski_algebra::polynomial::Polynomial;
use zariski_storage::Journal;

use self::level::Level;
use self::tasks::{Examination, Intersection, Measure};
use crate::descent::{self, descend};
use crate::traversal::for_each_finished;
use crate::{Error, Runtime, decode, task};

/// The name of a stage, before its level.
const STAGE: &str = "level ";

pub(crate) fn register() {
    descent::register::<Level>();
    task::register::<Intersection>();
    task::register::<Examination>();
    task::register::<Measure>();
}

/// Does what the journal lacks. `found` gets every component in its final order, those of earlier invocations too.
pub fn run(
    runtime: &mut Runtime<'_>,
    decomposer: &Decomposer,
    found: &mut dyn FnMut(&Component) -> Result<(), Error>,
) -> Result<Decomposition, Error> {
    let complete = |number, branches, known: &[Prime]| {
        let level = Level { decomposer: decomposer.clone(), branches, known: known.to_vec() };
        descend(runtime, &format!("{STAGE}{number}"), level, &mut |()| Ok(()))
    };
    decomposer.decompose(complete, found)
}

/// [`Decomposer::radical`] as a task.
pub fn radical(
    runtime: &mut Runtime<'_>,
    decomposer: &Decomposer,
    components: &[Component],
) -> Result<(Vec<Polynomial<Rational>>, bool), Error> {
    task::run(runtime, Intersection(decomposer.clone(), components.to_vec()))
}

/// Proves that the `claimed` ideals are the minimal primes, or finds a fault. The decomposer must certify.
pub fn verify(
    runtime: &mut Runtime<'_>,
    decomposer: &Decomposer,
    claimed: &[Component],
) -> Result<Result<Vec<Component>, Fault>, Error> {
    let examined = match task::run(runtime, Examination(decomposer.clone(), claimed.to_vec()))? {
        Ok(examined) => examined,
        fault => return Ok(fault),
    };
    let proved = run(runtime, decomposer, &mut |_| Ok(()))?.components;
    Ok(compare(&examined, &proved).map(|()| proved))
}

/// Whether `claimed` generates the intersection of the `proved` minimal primes. The decomposer must certify.
pub(crate) fn is_radical(
    runtime: &mut Runtime<'_>,
    decomposer: &Decomposer,
    proved: &[Component],
    claimed: &[Polynomial<Rational>],
) -> Result<bool, Error> {
    Ok(match task::run(runtime, Measure(decomposer.clone(), claimed.to_vec()))? {
        Some(ideal) => ideal.basis == radical(runtime, decomposer, proved)?.0,
        None => proved.is_empty(),
    })
}

/// The components that a finished, stopped or live run has found, in no particular order.
pub(crate) fn found(journal: &Journal) -> Result<Vec<Component>, Error> {
    let mut components = Vec::new();
    for (stage, _) in journal.stages().filter(|stage| stage.0.starts_with(STAGE)) {
        for_each_finished(journal, stage, |_, outcome| {
            components.extend(decode::<Outcome>(outcome)?.components);
            Ok(())
        })?;
    }
    Ok(components)
}
