//! Bases over rational functions. No rule tells which of three methods wins, so they race by their counted work.
//!
//! F4 in a block order suits few parameters of low degree, Buchberger's algorithm without fractions suits many, and
//! interpolation suits every problem whose answer is much shorter than the way to it.

use serde::{Deserialize, Serialize};

use super::fraction_free::{FractionFree, Step};
use crate::f4::{Driver, Failure, Images, Interpolation, Method, Skeleton, System};
use crate::polynomial::Polynomial;
use crate::{Cancel, Error, Random, Rational, Task, TaskRegistry};

type Poly = Polynomial<Rational>;

/// What a unit of each method's count costs, in products of residues in vector lanes.
const BLOCK_PRICE: usize = 32;
const FRACTION_FREE_PRICE: usize = 256;
/// The first budget of F4 in a block order.
const FIRST_BUDGET: usize = 1 << 16;
/// What beginning an interpolation counts for. The exact methods get that head start, as they tell more.
const TRACE_COST: usize = 1 << 26;
/// Below this characteristic too many points are special for interpolation.
const MIN_PRIME: u32 = 1 << 12;

/// A system whose last so many variables are parameters. Its order is one on the others.
#[derive(Clone, Serialize, Deserialize)]
pub struct Race {
    pub system: System,
    pub parameters: usize,
    pub method: Method,
}

/// A reduced basis, in primitive polynomials.
#[derive(Serialize, Deserialize)]
pub struct Solved {
    pub basis: Vec<Poly>,
    /// Polynomials in the parameters alone. Where none vanishes, the basis stays one. Interpolation finds none.
    pub divisors: Option<Vec<Poly>>,
    pub by_chance: bool,
}

#[derive(Serialize, Deserialize)]
pub enum Won {
    Exactly(Solved),
    /// With the basis of the [interpolated](Race::interpolated) system modulo a prime.
    ByInterpolation(Vec<Poly>, Skeleton),
}

impl Race {
    fn variables(&self) -> usize {
        self.system.variables - self.parameters
    }

    /// The system itself; or if a proof is to follow, its homogenisation by a last variable before the parameters.
    fn interpolated(&self) -> Result<System, Error> {
        let variables = self.variables();
        if !self.method.certify {
            return Ok(self.system.clone());
        }
        let order = self.system.order.homogenised(variables);
        let mut system = System { variables: self.system.variables + 1, order, ..self.system.with(Vec::new()) };
        let ring = System { order: crate::polynomial::Order::Grevlex, ..system.clone() }.ring();
        for f in &self.system.generators {
            let degree = |exponents: &[u32]| exponents[..variables].iter().sum::<u32>();
            let top = f.terms().map(|term| degree(term.1)).max().unwrap_or(0);
            let rewrite = |e: &[u32]| Some([&e[..variables], &[top - degree(e)], &e[variables..]].concat());
            system.generators.push(ring.import(f, rewrite)?);
        }
        Ok(system)
    }

    /// The reduced basis, from any basis.
    fn reduced(&self, basis: &[Poly], cancel: &Cancel) -> Result<Solved, Error> {
        let mut state = FractionFree::new(&self.system.with(Vec::new()), self.parameters, cancel)?;
        state.assume(basis, cancel)?;
        Ok(Solved { basis: state.reduced(cancel)?, divisors: Some(state.divisors), by_chance: false })
    }

    /// The basis by F4 in a block order, if that stays within a budget.
    fn by_blocks(&self, budget: usize, cancel: &Cancel) -> Result<Option<Solved>, Error> {
        let variables = self.variables();
        let system = System { order: self.system.order.before(variables, self.parameters), ..self.system.clone() };
        let exact = Method { certify: true, ..Method::default() };
        let Some(basis) = system.basis_within(&exact, budget, &mut 0, cancel)? else { return Ok(None) };
        let mut minimal = Vec::<Poly>::new();
        for f in basis.polynomials()? {
            let divides = |g: &Poly| crate::monomial::divides(&g.lead()[1..=variables], &f.lead()[1..=variables]);
            if !minimal.iter().any(divides) {
                minimal.push(f);
            }
        }
        self.reduced(&minimal, cancel).map(Some)
    }

    fn begin_interpolation(&self, random: &mut Random, cancel: &Cancel) -> Result<Interpolation, Failure> {
        let system = self.interpolated()?;
        let system = if system.is_rational() { system.modular(random) } else { system };
        Interpolation::new(&system, self.parameters, random, cancel)
    }

    /// Runs the race, and what is left after it.
    pub fn solve<D: Driver>(mut self, driver: &mut D) -> Result<Solved, D::Error> {
        loop {
            let (mut basis, skeleton) = match driver.run(self.clone())? {
                Won::Exactly(solved) => return Ok(solved),
                Won::ByInterpolation(basis, skeleton) => (basis, skeleton),
            };
            if self.system.is_rational() {
                let images = Images::of_functions(self.interpolated()?, self.parameters, skeleton, self.method.seed);
                basis = driver.lift(&images)?.polynomials()?;
            }
            if !self.method.certify {
                return Ok(Solved { basis, divisors: None, by_chance: true });
            }
            if let Some(solved) = driver.run(Proof(self.clone(), basis))? {
                return Ok(solved);
            }
            self.method = self.method.reseeded();
        }
    }
}

impl Task for Race {
    const NAME: &'static str = "generic basis";
    type Output = Won;

    fn run(&self, cancel: &Cancel) -> Result<Won, Error> {
        let mut random = Random::new(self.method.seed);
        let mut budget = FIRST_BUDGET;
        let mut fraction_free = FractionFree::new(&self.system, self.parameters, cancel)?;
        let mut interpolation = None::<Interpolation>;
        let field = self.system.field();
        let has_points = field.is_rational() || field.small().is_some_and(|field| field.prime >= MIN_PRIME);
        let mut spent = [0, 0, if has_points { 0 } else { usize::MAX }];
        loop {
            // The first attempt in a block order is free, since it gives the weakest conditions.
            let costs = [
                (budget - FIRST_BUDGET).saturating_mul(BLOCK_PRICE),
                fraction_free.next_cost().saturating_mul(FRACTION_FREE_PRICE),
                interpolation.as_ref().map_or(TRACE_COST, Interpolation::next_cost),
            ];
            let next = (0..3).min_by_key(|&method| spent[method].saturating_add(costs[method])).unwrap_or(1);
            spent[next] = spent[next].saturating_add(costs[next]);
            if next == 0 {
                if let Some(solved) = self.by_blocks(budget, cancel)? {
                    return Ok(Won::Exactly(solved));
                }
                budget = budget.saturating_mul(4);
            } else if next == 1 {
                if let Step::Complete = fraction_free.advance(cancel)? {
                    let basis = fraction_free.reduced(cancel)?;
                    return Ok(Won::Exactly(Solved {
                        basis,
                        divisors: Some(fraction_free.divisors),
                        by_chance: false,
                    }));
                }
            } else {
                let step = match &mut interpolation {
                    Some(interpolation) => interpolation.advance(cancel),
                    none => {
                        self.begin_interpolation(&mut random, cancel).map(|begun| *none = Some(begun)).map(|()| None)
                    }
                };
                match step {
                    Ok(None) => {}
                    Ok(Some((basis, skeleton))) => return Ok(Won::ByInterpolation(basis, skeleton)),
                    Err(Failure::Unlucky) => interpolation = None,
                    Err(Failure::Other(error)) => return Err(error),
                }
            }
        }
    }
}

/// The proof of an interpolated basis of the homogenised system, which then gives the reduced basis of the system.
///
/// If it is a Gröbner basis and the generators reduce to zero, its ideal contains theirs. Its leads are those of a
/// specialisation, under which a Hilbert function can only grow. So the two ideals are equal.
#[derive(Serialize, Deserialize)]
struct Proof(Race, Vec<Poly>);

impl Task for Proof {
    const NAME: &'static str = "generic proof";
    type Output = Option<Solved>;

    fn run(&self, cancel: &Cancel) -> Result<Option<Solved>, Error> {
        let Proof(race, basis) = self;
        let mut state = FractionFree::new(&race.interpolated()?, race.parameters, cancel)?;
        state.assume(basis, cancel)?;
        loop {
            match state.advance(cancel)? {
                Step::Partial => {}
                Step::NewElement => return Ok(None),
                Step::Complete => break,
            }
        }
        let variables = race.variables();
        let order = race.system.order.before(variables, race.parameters);
        let homogeneous = race.system.with(basis.clone());
        let affine = |e: &[u32], _| [&e[..variables], &e[variables + 1..]].concat();
        let basis = homogeneous.rewritten(race.system.variables, order, affine)?.generators;
        Ok(Some(Solved { divisors: None, ..race.reduced(&basis, cancel)? }))
    }
}

pub fn register_tasks(registry: &mut impl TaskRegistry) {
    registry.register::<Race>();
    registry.register::<Proof>();
}
