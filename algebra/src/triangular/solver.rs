//! The tasks of a decomposition, for either method.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::fibre::Saturation;
use super::prime::{Prime, minimal_primes};
use super::recursive::{Domain, Nested};
use super::redundancy::{self, Component, Family, Sense};
use super::state::State;
use super::{Poly, finite, lifted, saturated};
use crate::extension::Extension;
use crate::f4::{self, Basis, Driver, System};
use crate::{Cancel, Error, Int, TaskRegistry, components};

/// How chains are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// From Gröbner bases if there are finitely many zeros, and else from the prime components.
    #[default]
    Auto,
    /// By one equation after another, with subresultants.
    Incremental,
}

/// A system, and how it is to be decomposed.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Solver {
    pub(super) system: System,
    pub(super) extension: Extension,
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
    /// The primes of an ideal, which [may lie](Role::Unknown) in other chains.
    Generators(Vec<Poly>),
    /// The same. Only stored runs have it.
    Basis(Vec<Poly>),
    State(State),
    #[serde(rename = "Sieve")]
    Irredundant(Vec<Component>, Vec<Family>),
    /// The primes of an ideal.
    Ideal(Vec<Poly>, Role),
    /// The chain of a prime. Every way to the prime leads to the same task.
    Prime(components::Component, Role),
}

/// What a prime is to the zeros of the system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Role {
    Minimal,
    /// It lies in the zeros of an initial on a larger one.
    Boundary,
    /// Chains of another kind may have it too.
    Unknown,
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
        Ok(Solver { system, extension: Extension::default(), method, sense, bases })
    }

    /// The same over an extension of the prime field, whose generators are the last variables of the system. They are in
    /// the coefficients of chains, and count for no dimension.
    pub fn over(self, extension: &Extension) -> Solver {
        Solver { extension: extension.clone(), ..self }
    }

    pub(super) fn domain<'a>(&'a self, cancel: &'a Cancel) -> Domain<'a> {
        Domain { extension: &self.extension, ..Domain::new(self.system.field(), self.system.variables, cancel) }
    }

    pub(super) fn equations(&self, domain: &Domain<'_>) -> Vec<Nested> {
        self.system.generators.iter().map(|f| domain.nest(f)).collect()
    }

    /// For the bases inside tasks. Only a lift gains much by chance.
    fn inner(&self) -> f4::Method {
        f4::Method { certify: self.bases.certify || !self.system.is_rational(), ..self.bases }
    }

    /// The task for the minimal primes of the system.
    fn by_primes(&self, domain: &Domain<'_>) -> Outcome {
        let work = Work::Ideal(self.system.generators.clone(), Role::Minimal);
        Outcome { tasks: vec![Task { dimension: domain.unknowns(), work }], ..Outcome::default() }
    }

    /// The first step, whose long parts the driver runs.
    pub fn start<D: Driver>(&self, driver: &mut D) -> Result<Outcome, D::Error> {
        let cancel = driver.cancel();
        let domain = self.domain(&cancel);
        if self.method == Method::Incremental {
            let tasks = State::cases(self.equations(&domain), &domain)?.into_iter().map(|state| task(state, &domain));
            return Ok(Outcome { tasks: tasks.collect(), ..Outcome::default() });
        } else if domain.has_parameters() || self.system.generators.len() < domain.unknowns() {
            return Ok(self.by_primes(&domain));
        }
        let system = domain.with_relations(self.system.generators.clone())?;
        if domain.is_field() {
            let basis = system.compute(&self.bases, driver)?;
            return driver.run(FromBasis { solver: self.clone(), basis });
        }
        Ok(match lifted::lifted(&system, &self.bases, driver)? {
            Some(chains) => points(chains, !self.bases.certify),
            None => self.by_primes(&domain),
        })
    }

    fn split(&self, generators: &[Poly], role: Role, domain: &Domain<'_>) -> Result<Outcome, Error> {
        let primes = minimal_primes(generators.to_vec(), &self.inner(), domain)?;
        let task = |prime: components::Component| Task { dimension: prime.dimension, work: Work::Prime(prime, role) };
        let tasks = primes.components.into_iter().map(task).collect();
        Ok(Outcome { tasks, by_chance: primes.by_chance, ..Outcome::default() })
    }

    /// The same for the system itself, but for points that are quicker to lift.
    fn split_system(&self, generators: &[Poly], domain: &Domain<'_>) -> Result<Outcome, Error> {
        if !domain.is_field()
            && self.extension.is_prime_field()
            && let Some((variable, chains)) = lifted::outside_hyperplane(&self.system, &self.bases, domain.cancel)?
        {
            let mut outcome = self.split(&[generators, &[variable]].concat(), Role::Minimal, domain)?;
            let family = |chain: &Vec<Nested>| (0, Family::of_prime(chain.clone(), finite::points(chain)));
            outcome.families.extend(chains.iter().map(family));
            outcome.by_chance |= !self.bases.certify;
            return Ok(outcome);
        }
        self.split(generators, Role::Minimal, domain)
    }

    /// The chain of a prime, and the tasks for the points that it misses.
    fn represent(&self, prime: &components::Component, role: Role, domain: &Domain<'_>) -> Result<Outcome, Error> {
        let dimension = prime.dimension;
        let (chain, by_chance) =
            Prime::new(prime, domain)?.characteristic_set(&self.equations(domain), &self.inner())?;
        let mut tasks = Vec::new();
        if self.sense == Sense::LazardWu && dimension > 0 {
            let role = if role == Role::Unknown { role } else { Role::Boundary };
            for h in domain.factors_of_initials(&chain)? {
                tasks.push(Task {
                    dimension: dimension - 1,
                    work: Work::Ideal([&prime.basis[..], &[h]].concat(), role),
                });
            }
        }
        let degree = if dimension == 0 { domain.points(&chain) } else { prime.degree.clone() };
        let family = match role {
            Role::Minimal => Family::of_prime(chain, degree),
            Role::Boundary => Family::of_prime(chain, Int::ZERO),
            Role::Unknown => Family(vec![chain]),
        };
        Ok(Outcome { tasks, families: vec![(dimension, family)], by_chance, ..Outcome::default() })
    }

    fn advance(&self, state: &State, domain: &Domain<'_>) -> Result<Outcome, Error> {
        // By Krull's theorem no component has a greater codimension than there are equations.
        let codimension = self.system.generators.len() + self.extension.relations.len();
        let max_height = if self.sense == Sense::Kalkbrener { codimension } else { usize::MAX };
        let mut outcome = Outcome::default();
        for state in state.clone().split_by_height(max_height, domain)? {
            let dimension = domain.dimension(&state.chain);
            if !state.is_solved() {
                outcome.tasks.push(task(state, domain));
            } else if state.is_inseparable {
                let closure = saturated::closure(&state.chain, &[], domain)?;
                outcome.tasks.push(Task { dimension, work: Work::Generators(closure.polynomials()?) });
            } else {
                outcome.families.push((dimension, Family(vec![domain.tidied(&state.chain)?])));
            }
        }
        Ok(outcome)
    }

    /// Does a task.
    pub fn solve(&self, task: &Task, cancel: &Cancel) -> Result<Outcome, Error> {
        let domain = self.domain(cancel);
        match &task.work {
            Work::Generators(generators) | Work::Basis(generators) => self.split(generators, Role::Unknown, &domain),
            Work::Ideal(generators, Role::Minimal) => self.split_system(generators, &domain),
            Work::Ideal(generators, role) => self.split(generators, *role, &domain),
            Work::Prime(prime, role) => self.represent(prime, *role, &domain),
            Work::State(state) => self.advance(state, &domain),
            Work::Irredundant(known, families) => {
                let components =
                    redundancy::irredundant(known, families, &self.equations(&domain), self.sense, &domain)?;
                Ok(Outcome { components, ..Outcome::default() })
            }
        }
    }

    /// Whether one of the `components` surely covers all that a task could find.
    pub fn is_redundant(&self, task: &Task, components: &[Component], cancel: &Cancel) -> Result<bool, Error> {
        let Work::State(state) = &task.work else { return Ok(false) };
        let domain = self.domain(cancel);
        Ok(state.is_whole()
            && !components.is_empty()
            && redundancy::is_covered(&Saturation::new(&state.chain, &domain)?, components, self.sense, &domain)?)
    }

    /// Adds a component to a decomposition.
    pub fn extend(&self, decomposition: &mut Decomposition, component: &Component) -> Result<(), Error> {
        let cancel = Cancel::default();
        let domain = self.domain(&cancel);
        let elements = domain.above_field(&component.chain).iter().map(|t| domain.expand(t));
        decomposition.chains.push(elements.collect::<Result<_, _>>()?);
        if !component.degree.is_zero() {
            let degrees = decomposition.degrees.get_or_insert_default();
            *degrees.entry(domain.dimension(&component.chain)).or_default() += &component.degree;
        }
        Ok(())
    }
}

/// The chains of a basis over a finite field if they can be read off, and else the task that finds them.
#[derive(Serialize, Deserialize)]
struct FromBasis {
    solver: Solver,
    basis: Basis,
}

impl crate::Task for FromBasis {
    const NAME: &'static str = "triangular sets";
    type Output = Outcome;

    fn run(&self, cancel: &Cancel) -> Result<Outcome, Error> {
        let domain = self.solver.domain(cancel);
        let by_chance = self.basis.rests_on_chance();
        Ok(match self.basis.hilbert_series(cancel)?.dimension_and_degree() {
            None => Outcome { by_chance, ..Outcome::default() },
            Some((0, _)) => points(finite::chains(&self.basis, &domain)?, by_chance),
            Some(_) => self.solver.by_primes(&domain),
        })
    }
}

pub fn register_tasks(registry: &mut impl TaskRegistry) {
    registry.register::<FromBasis>();
    registry.register::<lifted::DistinctZeros>();
    registry.register::<lifted::Substitution>();
}

fn task(state: State, domain: &Domain<'_>) -> Task {
    Task { dimension: domain.unknowns() + domain.extension.relations.len() - state.height(), work: Work::State(state) }
}

/// Disjoint chains with all the zeros.
fn points(chains: Vec<Vec<Nested>>, by_chance: bool) -> Outcome {
    Outcome { families: vec![(0, Family(chains))], by_chance, ..Outcome::default() }
}
