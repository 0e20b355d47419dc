//! The images of a rational system modulo random primes.
//!
//! Images come in generations. Those of one generation follow the trace of one prime, all but a witness, which is
//! computed from nothing and confirms the lift.

use std::sync::{Arc, Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use crate::f4::completion::cofactors::Cofactors;
use crate::f4::completion::rounds::Completion;
use crate::f4::completion::trace::Trace;
use crate::f4::conversion::completer::CompleteBy;
use crate::f4::conversion::orders::learn;
use crate::f4::functions::{self, Skeleton};
use crate::f4::input::method::{Method, Strategy};
use crate::f4::input::system::System;
use crate::f4::output::basis::Basis;
use crate::f4::output::modules::FreeModule;
use crate::polynomial::Order;
use crate::{Cancel, Error, Random, Task, triangular};

/// The name of an image. The witness has the number zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PrimeTask {
    pub(crate) generation: u32,
    pub(crate) number: u32,
}

impl PrimeTask {
    pub(crate) fn random(self, seed: u64) -> Random {
        Random::new(Random::new(seed).word() ^ u64::from(self.generation) << 32 ^ u64::from(self.number))
    }
}

/// A basis modulo a prime, or nothing if the prime does not follow the trace.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Image(pub(crate) Option<Basis>);

/// A generation, and the trace of each completion on the way to the basis.
type Learnt = (u32, Arc<Vec<Trace>>);

/// The source of the images. Each process learns its own copy of a trace, which is cheaper than sending it.
#[derive(Clone, Serialize, Deserialize)]
pub struct Images {
    system: System,
    strategy: Strategy,
    seed: u64,
    /// Whether an image has the regular chains of the basis instead.
    of_chains: bool,
    /// If cofactors are wanted: the module in which the generators are the entries of vectors.
    module: Option<FreeModule>,
    /// The order for which the generators are a reduced basis already.
    source: Option<Order>,
    /// If the last variables are parameters: how many, and the terms that the basis is expected to have.
    functions: Option<(usize, Skeleton)>,
    #[serde(skip)]
    learnt: Arc<Mutex<Option<Learnt>>>,
}

impl Images {
    pub(crate) fn new(system: System, strategy: Strategy, seed: u64) -> Images {
        Images {
            system,
            strategy,
            seed,
            of_chains: false,
            module: None,
            source: None,
            functions: None,
            learnt: Arc::default(),
        }
    }

    pub(crate) fn of_cofactors(entries: System, module: FreeModule, seed: u64) -> Images {
        Images { module: Some(module), ..Images::new(entries, Strategy::F4, seed) }
    }

    /// Whether they are no reduced bases, but have cofactors.
    #[doc(hidden)]
    pub fn have_cofactors(&self) -> bool {
        self.module.is_some()
    }

    fn cofactors(&self, entries: &System) -> Option<Cofactors> {
        self.module.map(|module| Cofactors { module, entries: entries.clone() })
    }

    pub(crate) fn of_chains(system: System, seed: u64) -> Images {
        Images { of_chains: true, ..Images::new(system, Strategy::F4, seed) }
    }

    pub(crate) fn of_conversion(system: System, source: Order, seed: u64) -> Images {
        Images { source: Some(source), ..Images::new(system, Strategy::F4, seed) }
    }

    pub(crate) fn of_functions(system: System, parameters: usize, skeleton: Skeleton, seed: u64) -> Images {
        Images { functions: Some((parameters, skeleton)), ..Images::new(system, Strategy::F4, seed) }
    }

    fn reduced(&self, task: PrimeTask) -> (System, Method) {
        let mut random = task.random(self.seed);
        (self.system.modular(&mut random), Method { strategy: self.strategy, seed: random.word(), certify: false })
    }

    /// Computes an image.
    pub fn image(&self, task: PrimeTask, cancel: &Cancel) -> Result<Image, Error> {
        let convert = |basis| if self.of_chains { triangular::image(basis, cancel) } else { Ok(basis) };
        Ok(Image(self.basis(task, cancel)?.map(convert).transpose()?))
    }

    fn basis(&self, task: PrimeTask, cancel: &Cancel) -> Result<Option<Basis>, Error> {
        let (system, method) = self.reduced(task);
        if let Some((parameters, skeleton)) = &self.functions {
            let generators = functions::image(&system, *parameters, skeleton, &mut Random::new(method.seed), cancel)?;
            let order = system.order.before(system.variables - parameters, *parameters);
            return System { generators, order, ..system }.as_list().map(Some);
        }
        let alone = &mut CompleteBy(|completion: &Completion| completion.run(cancel), cancel);
        if let Some(order) = self.source.clone() {
            let source = System { order, ..system.clone() }.as_basis()?;
            return if source.order == system.order {
                Ok(Some(source))
            } else {
                system.converted_from(source, &method, alone).map(Some)
            };
        }
        if let Some(cofactors) = self.cofactors(&system).filter(|_| task.number == 0) {
            return cofactors.run(cancel).map(Some);
        }
        // The witness need not run a race that is decided.
        let learnt = self.learnt.try_lock().ok().and_then(|learnt| learnt.clone());
        if let Some((_, traces)) = learnt.filter(|learnt| task.number == 0 && learnt.0 == task.generation) {
            if traces.last().is_some_and(|trace| trace.is_rivals) {
                return Ok(Some(system.solved(false, cancel)?.basis));
            } else if !traces.is_empty() {
                let unrivalled = |completion: &Completion| completion.clone().alone().run(cancel);
                return system.by_completions(&method, &mut CompleteBy(unrivalled, cancel)).map(Some);
            }
        }
        // A trace has no coefficients, which the products of a solvable algebra would need.
        if task.number == 0 || self.strategy != Strategy::F4 || system.algebra.relations.is_some() {
            return system.in_own_field(&method, alone).map(Some);
        }
        let mut learnt = self.learnt.lock().unwrap_or_else(PoisonError::into_inner);
        let Some((_, traces)) = learnt.clone().filter(|learnt| learnt.0 == task.generation) else {
            let (first, method) = self.reduced(PrimeTask { number: 1, ..task });
            let (traces, basis) = match self.cofactors(&first) {
                Some(cofactors) => cofactors.learn(cancel).map(|(trace, basis)| (vec![trace], basis))?,
                None => learn(&first, &method, cancel)?,
            };
            *learnt = Some((task.generation, Arc::new(traces)));
            drop(learnt);
            return if task.number == 1 { Ok(Some(basis)) } else { self.basis(task, cancel) };
        };
        drop(learnt);
        if let Some(trace) = traces.last().filter(|trace| trace.is_rivals) {
            let goal = self.cofactors(&system).map_or(Ok(system), |cofactors| cofactors.graph())?;
            return trace.replay(&method.completion(goal, None), cancel);
        } else if traces.is_empty() {
            return system.in_own_field(&method, alone).map(Some);
        }
        let mut traces = traces.iter();
        let replay = |completion: &_| traces.next().ok_or(None)?.replay(completion, cancel)?.ok_or(None);
        let basis = system.by_completions(&method, &mut CompleteBy(replay, cancel));
        basis.map(Some).or_else(|error| error.map_or(Ok(None), Err))
    }
}
