//! Gröbner bases. Over a prime field they take rounds; primes, the parts of a proof and racing orders are
//! tasks of a descent.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::OnceLock;

use zariski_algebra::Cancel;
use zariski_algebra::f4::{
    Basis, Claim, Completion, Driver, Entrant, Fault, Image, Images, Lifting, Method, PrimeTask, System,
};

use crate::dispatch::descent::{Plan, descend};
use crate::dispatch::{Assignment, Solver, rounds, solver};
use crate::{Error, Runtime};

/// Runs each long part of a computation as a stage. Repeats of a kind are numbered.
pub(crate) struct Stages<'s, 'r> {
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
        rounds::complete(self.runtime, &stage, completion)
    }

    fn lift(&mut self, images: &Images) -> Result<Basis, Error> {
        let stage = self.name("primes");
        let mut lifting = Lifting::default();
        descend(self.runtime, &stage, &Assignment::Images(images.clone()), &image_solver(images), &mut lifting)?;
        lifting.finish().ok_or_else(|| Error::Internal("a lift ended early".into()))
    }

    fn check(&mut self, claim: &Claim) -> Result<bool, Error> {
        let all = || (0..claim.parts()).collect();
        let stage = self.name("proof");
        let mut parts = Parts { waiting: all(), open: all(), refuted: false };
        descend(self.runtime, &stage, &Assignment::Claim(claim.clone()), &claim_solver(claim), &mut parts)?;
        Ok(!parts.refuted)
    }
}

pub(crate) fn image_solver(images: &Images) -> Solver {
    let images = images.clone();
    solver(move |task, cancel| images.image(task, cancel))
}

pub(crate) fn claim_solver(claim: &Claim) -> Solver {
    let claim = claim.clone();
    let checker = OnceLock::new();
    // Parts are cancelled all together or not at all.
    solver(move |part, cancel| {
        checker.get_or_init(|| claim.checker(cancel)).as_ref().map_err(Clone::clone)?.holds(part, cancel)
    })
}

impl Plan for Lifting {
    type Task = PrimeTask;
    type Outcome = Image;

    fn next_task(&mut self) -> Option<PrimeTask> {
        Lifting::next_task(self)
    }

    fn absorb(&mut self, task: PrimeTask, image: Image, cancel: &Cancel) -> Result<(), Error> {
        Ok(Lifting::absorb(self, task, image, cancel)?)
    }

    fn wants(&self, task: &PrimeTask) -> bool {
        Lifting::wants(self, *task)
    }

    fn is_done(&self) -> bool {
        Lifting::is_done(self)
    }

    fn describe(&self) -> String {
        let (primes, lifted, size) = self.progress();
        format!("{primes} primes, {lifted} of {size} polynomials lifted")
    }
}

/// The parts of a claim that are not handed out, and those that are not proved.
struct Parts {
    waiting: BTreeSet<usize>,
    open: BTreeSet<usize>,
    refuted: bool,
}

impl Plan for Parts {
    type Task = usize;
    type Outcome = bool;

    fn next_task(&mut self) -> Option<usize> {
        self.waiting.pop_first()
    }

    fn absorb(&mut self, part: usize, holds: bool, _: &Cancel) -> Result<(), Error> {
        self.waiting.remove(&part);
        self.open.remove(&part);
        self.refuted |= !holds;
        Ok(())
    }

    fn wants(&self, _: &usize) -> bool {
        !self.refuted
    }

    fn is_done(&self) -> bool {
        self.refuted || self.open.is_empty()
    }

    fn describe(&self) -> String {
        format!("{} parts left", self.open.len())
    }
}

/// Does what the journal lacks of the reduced basis.
pub fn run(runtime: &mut Runtime<'_>, system: &System, method: &Method) -> Result<Basis, Error> {
    system.compute(method, &mut Stages::new(runtime))
}

/// Proves that `basis` is the reduced basis of `system`, or finds a fault.
pub fn verify(
    runtime: &mut Runtime<'_>,
    system: &System,
    basis: &Basis,
    seed: u64,
) -> Result<Result<(), Fault>, Error> {
    system.verify(basis, seed, &mut Stages::new(runtime))
}

pub(crate) fn race_solver(system: &System, method: Method) -> Solver {
    let system = system.clone();
    solver(move |entrant: Entrant, cancel| entrant.run(&system, &method, cancel))
}

struct Race {
    /// The next one last.
    waiting: Vec<Entrant>,
    running: usize,
    winner: Option<(Entrant, Basis)>,
}

impl Plan for Race {
    type Task = Entrant;
    type Outcome = Basis;

    fn next_task(&mut self) -> Option<Entrant> {
        self.waiting.pop().inspect(|_| self.running += 1)
    }

    fn absorb(&mut self, entrant: Entrant, basis: Basis, _: &Cancel) -> Result<(), Error> {
        self.winner.get_or_insert((entrant, basis));
        Ok(())
    }

    fn wants(&self, _: &Entrant) -> bool {
        self.winner.is_none()
    }

    fn is_done(&self) -> bool {
        self.winner.is_some()
    }

    fn describe(&self) -> String {
        format!("{} orders race", self.running)
    }
}

/// Gives a thread to each of the first `entrants`, as far as there are threads. Returns the winner with its basis; if
/// that is to be `converted`, with the basis for the system's order instead. The ring is commutative.
pub fn race(
    runtime: &mut Runtime<'_>,
    system: &System,
    entrants: &[Entrant],
    converted: bool,
    method: &Method,
) -> Result<(Entrant, Basis), Error> {
    let mut race = Race { waiting: entrants.iter().rev().cloned().collect(), running: 0, winner: None };
    descend(runtime, "race", &Assignment::Race(system.clone(), *method), &race_solver(system, *method), &mut race)?;
    let (winner, basis) = race.winner.ok_or_else(|| Error::Internal("a race ended early".into()))?;
    Ok((winner, if converted { system.convert(basis, method, &mut Stages::new(runtime))? } else { basis }))
}
