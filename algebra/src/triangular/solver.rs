//! The tasks of a decomposition, for either method.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::chain::{Chain, Splitter};
use super::ideals::{Analysis, analyse};
use super::incremental::State;
use super::recursive::{Domain, Nested};
use super::redundancy::{self, Component, Family, Sense};
use super::{Poly, finite, lifted, saturated};
use crate::f4::{self, Basis, Driver, OneThread, System};
use crate::{Cancel, Error, Int, TaskRegistry};

/// How chains are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// From Gröbner bases; over the rationals by way of primes.
    #[default]
    Auto,
    /// By one equation after another, with subresultants.
    Incremental,
}

/// A system, and how it is to be decomposed.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Solver {
    pub(super) system: System,
    method: Method,
    pub(super) sense: Sense,
    pub(super) bases: f4::Method,
}

/// A part of the work.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Task {
    dimension: usize,
    work: Work,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Work {
    /// Generators that may have a smaller dimension, and are no basis.
    Generators(Vec<Poly>),
    /// A reduced grevlex basis of just that dimension.
    Basis(Vec<Poly>),
    State(State),
    #[serde(rename = "Sieve")]
    Irredundant(Vec<Component>, Vec<Family>),
}

/// What a task leaves.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// Of no greater dimension.
    pub tasks: Vec<Task>,
    /// Chains that may be redundant, with their dimension.
    pub families: Vec<(usize, Family)>,
    /// Those that [`Task::irredundant`] has kept.
    pub components: Vec<Component>,
    /// Whether random choices may have made it wrong.
    pub by_chance: bool,
}

/// Squarefree regular chains that cover the zeros of a system.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Decomposition {
    /// By decreasing dimension, and each by ascending main variable.
    pub chains: Vec<Vec<Poly>>,
    /// For each dimension, the sum of the degrees of the irreducible components, if that is known.
    pub degrees: Option<BTreeMap<usize, Int>>,
    /// Whether random choices may have made it wrong.
    pub by_chance: bool,
}

impl Task {
    /// No chain that it leads to has a greater one.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The task that drops what is redundant in all `families` of one dimension, given the components of greater ones.
    pub fn irredundant(dimension: usize, known: &[Component], mut families: Vec<Family>) -> Task {
        // The order must not depend on the workers. Large chains come first, as they may cover small ones.
        families.sort_by_cached_key(|family| {
            (-&family.0.iter().fold(Int::ZERO, |sum, chain| sum + finite::points(chain)), family.clone())
        });
        families.dedup();
        Task { dimension, work: Work::Irredundant(known.to_vec(), families) }
    }
}

impl Solver {
    /// `bases` has the seed, and whether the answer must be proved. The system is within this module's limits.
    pub fn new(system: &System, method: Method, sense: Sense, bases: f4::Method) -> Result<Solver, Error> {
        let mut system = System { order: crate::polynomial::Order::Grevlex, ..system.clone() }.normalised()?;
        system.generators.retain(|f| !f.is_empty());
        Ok(Solver { system, method, sense, bases })
    }

    pub(super) fn domain<'a>(&self, cancel: &'a Cancel) -> Domain<'a> {
        Domain::new(self.system.field(), self.system.variables, cancel)
    }

    /// For the bases inside tasks. Only a lift gains much by chance.
    fn inner(&self) -> f4::Method {
        f4::Method { certify: self.bases.certify || !self.system.is_rational(), ..self.bases }
    }

    fn lift<D: Driver>(&self, system: &System, driver: &mut D) -> Result<Option<Outcome>, D::Error> {
        let outcome = |chains| Outcome {
            families: vec![(0, Family(chains))],
            by_chance: !self.bases.certify,
            ..Outcome::default()
        };
        Ok(lifted::lifted(system, &self.bases, driver)?.map(outcome))
    }

    /// The first step, whose long parts the driver runs.
    pub fn start<D: Driver>(&self, driver: &mut D) -> Result<Outcome, D::Error> {
        let cancel = driver.cancel();
        let system = &self.system;
        if self.method == Method::Incremental {
            let state = State::new(system.generators.iter().map(|f| self.domain(&cancel).nest(f)).collect());
            return Ok(Outcome {
                tasks: vec![Task { dimension: system.variables, work: Work::State(state) }],
                ..Outcome::default()
            });
        }
        if system.is_rational()
            && let Some(outcome) = self.lift(system, driver)?
        {
            return Ok(outcome);
        }
        let basis = system.compute(&self.bases, driver)?;
        driver.run(FromBasis { solver: self.clone(), basis })
    }

    fn after(&self, basis: &Basis, cancel: &Cancel) -> Result<Outcome, Error> {
        let domain = self.domain(cancel);
        if domain.is_field() && saturated::size(basis, cancel)?.is_some_and(|size| size.0 == 0) {
            let families = vec![(0, Family(finite::chains(basis, &domain)?))];
            return Ok(Outcome { families, by_chance: basis.rests_on_chance(), ..Outcome::default() });
        }
        let task =
            |size: (usize, Int)| Ok::<_, Error>(Task { dimension: size.0, work: Work::Basis(basis.polynomials()?) });
        let tasks = saturated::size(basis, cancel)?.map(task).transpose()?.into_iter().collect();
        Ok(Outcome { tasks, by_chance: basis.rests_on_chance(), ..Outcome::default() })
    }

    /// Takes apart an ideal of positive dimension.
    fn analysed(&self, basis: &[Poly], dimension: usize, may_guess: bool, cancel: &Cancel) -> Result<Outcome, Error> {
        let domain = self.domain(cancel);
        let system = self.system.with(basis.to_vec());
        let mut outcome = Outcome { by_chance: !self.inner().certify, ..Outcome::default() };
        match analyse(&system, may_guess, &self.inner(), &domain)? {
            Analysis::Parts(parts) => outcome.tasks.extend(parts.into_iter().map(|part| unreduced(dimension, part))),
            Analysis::PointsOutside(rest, unit) => {
                // The chains have far shorter numbers than a basis of the saturation.
                let Some(chains) = lifted::lifted(&system.localised(&[unit])?, &self.bases, &mut OneThread(cancel))?
                else {
                    return self.analysed(basis, dimension, false, cancel);
                };
                let project = |chain: &Chain| chain[..domain.variables].iter().map(Nested::renumbered).collect();
                outcome.families.push((0, Family(chains.iter().map(project).collect())));
                outcome.tasks.push(unreduced(dimension, rest));
            }
            Analysis::Chain(chain) => {
                for t in chain.iter().filter(|t| self.sense == Sense::LazardWu && !t.initial().is_number()) {
                    outcome.tasks.push(unreduced(dimension - 1, [basis, &[domain.expand(t.initial())?]].concat()));
                }
                outcome.families.push((dimension, Family(vec![chain])));
            }
        }
        Ok(outcome)
    }

    /// Does a task.
    pub fn solve(&self, task: &Task, cancel: &Cancel) -> Result<Outcome, Error> {
        let domain = self.domain(cancel);
        let mut outcome = Outcome::default();
        match &task.work {
            Work::Generators(generators) => {
                return self.after(
                    &self.system.with(generators.clone()).compute(&self.inner(), &mut OneThread(cancel))?,
                    cancel,
                );
            }
            Work::Basis(basis) if task.dimension == 0 => {
                let lifted = self.lift(&self.system.with(basis.clone()), &mut OneThread(cancel))?;
                outcome = lifted.expect("an image of a basis has its dimension");
            }
            Work::Basis(basis) => return self.analysed(basis, task.dimension, true, cancel),
            Work::State(state) => {
                // By Krull's theorem no component has a greater codimension than there are equations.
                let max_height =
                    if self.sense == Sense::Kalkbrener { self.system.generators.len() } else { usize::MAX };
                for state in state.clone().split_by_height(max_height, &domain)? {
                    let dimension = domain.variables - state.height();
                    if !state.is_solved() {
                        outcome.tasks.push(Task { dimension, work: Work::State(state) });
                    } else if state.is_inseparable {
                        outcome
                            .tasks
                            .push(unreduced(dimension, saturated::closure(&state.chain, &domain)?.polynomials()?));
                    } else {
                        outcome.families.push((dimension, Family(vec![tidied(&state.chain, &domain)?])));
                    }
                }
            }
            Work::Irredundant(known, families) => {
                outcome.components = redundancy::irredundant(known, families, self.sense, &domain)?
            }
        }
        Ok(outcome)
    }

    /// Whether one of the `components` surely covers all that a task could find.
    pub fn is_redundant(&self, task: &Task, components: &[Component], cancel: &Cancel) -> Result<bool, Error> {
        let Work::State(state) = &task.work else { return Ok(false) };
        let domain = self.domain(cancel);
        components.iter().try_fold(false, |found, component| {
            Ok(found || (state.is_whole() && component.covers(&state.chain, self.sense, &domain)?))
        })
    }

    /// Adds a component to a decomposition.
    pub fn extend(&self, decomposition: &mut Decomposition, component: &Component) -> Result<(), Error> {
        let cancel = Cancel::default();
        decomposition
            .chains
            .push(component.chain.iter().map(|t| self.domain(&cancel).expand(t)).collect::<Result<_, _>>()?);
        if !component.degree.is_zero() {
            let degrees = decomposition.degrees.get_or_insert_default();
            *degrees.entry(self.system.variables - component.chain.len()).or_default() += &component.degree;
        }
        Ok(())
    }
}

/// The chains of a basis if they can be read off, and else the task that finds them.
#[derive(Serialize, Deserialize)]
struct FromBasis {
    solver: Solver,
    basis: Basis,
}

impl crate::Task for FromBasis {
    const NAME: &'static str = "triangular sets";
    type Output = Outcome;

    fn run(&self, cancel: &Cancel) -> Result<Outcome, Error> {
        self.solver.after(&self.basis, cancel)
    }
}

pub fn register_tasks(registry: &mut impl TaskRegistry) {
    registry.register::<FromBasis>();
    registry.register::<lifted::DistinctZeros>();
    registry.register::<lifted::Substitution>();
}

fn unreduced(dimension: usize, generators: Vec<Poly>) -> Task {
    Task { dimension, work: Work::Generators(generators) }
}

fn tidied(chain: &[Nested], domain: &Domain<'_>) -> Result<Chain, Error> {
    chain.iter().try_fold(Vec::new(), |mut lower, t| {
        lower.push(Splitter::new(domain).tidy(t, &lower)?);
        Ok(lower)
    })
}
