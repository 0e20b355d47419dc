//! Gröbner bases. Over a prime field they take rounds; primes, the parts of a proof and racing orders are tasks of a
//! descent; and what lies between those, such as a change of order, is a single task.

mod completion;
mod driver;
mod primes;
mod proof;
mod race;

pub(crate) use driver::Stages;
use zariski_algebra::f4::{Basis, Entrant, Fault, Method, System};
use zariski_algebra::{Task, TaskRegistry};

use crate::descent::{self, descend};
use crate::{Error, Runtime, rounds, task};

pub(crate) fn register() {
    struct Tasks;
    impl TaskRegistry for Tasks {
        fn register<T: Task>(&mut self) {
            task::register::<T>();
        }
    }
    zariski_algebra::register_tasks(&mut Tasks);
    rounds::register::<completion::PartialBasis>();
    descent::register::<primes::Primes>();
    descent::register::<proof::Proof>();
    descent::register::<race::Race>();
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

/// Gives a thread to each of the first `entrants`, as far as there are threads. Returns the winner with its basis; if
/// that is to be `converted`, with the basis for the system's order instead. The ring is commutative.
pub fn race(
    runtime: &mut Runtime<'_>,
    system: &System,
    entrants: &[Entrant],
    converted: bool,
    method: &Method,
) -> Result<(Entrant, Basis), Error> {
    let race = race::Race { system: system.clone(), method: *method, entrants: entrants.to_vec() };
    let (winner, basis) = descend(runtime, "race", race, &mut |()| Ok(()))?;
    Ok((winner, if converted { system.convert(basis, method, &mut Stages::new(runtime))? } else { basis }))
}
