//! The candidates for singular points: a closed set that has all points of too small a rank, and shrinks step by step.
//!
//! Each step adds equations that hold at all such points, so bad luck costs only time. What will not shrink is
//! examined at points, which gives a singular one, or pivots with which the next step succeeds.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Poly;
use super::choice::Choice;
use super::locus::Locus;
use super::minors::{self, Pivots, pick};
use super::points::{self, Rank};
use super::projection::ramification;
use super::variety::Variety;
use crate::f4::{Image, Lifting, System};
use crate::{Cancel, Error, Random};

/// Up to this many minors are all taken.
const FEW_MINORS: f64 = 200.0;
/// Equations with up to this many terms on average count as sparse.
const SPARSE: usize = 8;
/// The primes after which a witness is not worth lifting.
const MAX_PRIMES: usize = 300;

/// The kind of equations that cut the candidates down.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Criterion {
    AllMinors,
    MixedMinors,
    /// They keep sparse equations sparse, and serve until they make no progress.
    Coordinates,
    MixedCoordinates,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Candidates {
    pub variety: Arc<Variety>,
    pub locus: Locus,
    #[serde(rename = "tool")]
    criterion: Criterion,
    /// In a chart of the hybrid test: its submatrix, and the minors that are not zero on it.
    pivots: Pivots,
    units: Vec<Poly>,
    /// The steps since the locus last shrank.
    stalls: u64,
}

/// What a step makes of the candidates.
pub enum Refinement {
    Cleared,
    Remains(Box<Candidates>),
    Singular(Box<Locus>),
}

impl Criterion {
    pub fn best_for(variety: &Variety) -> Criterion {
        let size = variety.rank;
        let equations = variety.system.generators.len();
        let choices =
            |count: usize| (0..size).map(|k| count.saturating_sub(k) as f64 / (k + 1) as f64).product::<f64>();
        if size <= 1 || (size <= 6 && choices(equations) * choices(variety.locus.coordinates()) <= FEW_MINORS) {
            Criterion::AllMinors
        } else if size == 2 || (equations == size && size <= 6) || variety.locus.space.constants() > 0 {
            // For a complete intersection, the minors have the least degree there is. Projections need a prime field.
            Criterion::MixedMinors
        } else if variety.system.generators.iter().map(Poly::len).sum::<usize>() <= SPARSE * equations {
            Criterion::Coordinates
        } else {
            Criterion::MixedCoordinates
        }
    }
}

impl Candidates {
    pub fn new(variety: Arc<Variety>, criterion: Criterion, pivots: Pivots, units: Vec<Poly>) -> Candidates {
        Candidates { locus: variety.locus.clone(), variety, criterion, pivots, units, stalls: 0 }
    }

    /// Coordinates whose projection does not ramify at a coordinate point that may lie on the locus.
    fn promising_coordinates(&self, random: &mut Random, cancel: &Cancel) -> Result<Vec<usize>, Error> {
        let system = &self.variety.system;
        let free = self.locus.basis.independent_variables(cancel)?;
        let axis = free.get(random.below(free.len())).copied();
        let on_axis = |exponents: &[u32]| exponents.iter().enumerate().all(|(v, &e)| e == 0 || Some(v) == axis);
        let ring = system.ring();
        let mut kept = Vec::new();
        // The gradients there, as linear forms. Their leading variables are bound, and heavy ones come first.
        for f in &system.generators {
            let derivatives: Vec<Poly> = (0..system.variables).map(|v| ring.derivative(f, v)).collect();
            let unit = |v: usize| (0..system.variables).map(|w| u32::from(v == w)).collect::<Vec<_>>();
            let terms = derivatives
                .iter()
                .zip(0..)
                .flat_map(|(g, v)| g.terms().filter(|t| on_axis(t.1)).map(move |t| (t.0.clone(), v)));
            kept.push(ring.sum(terms.map(|(c, v)| (c, unit(v))))?);
        }
        let linear = System { order: crate::polynomial::Order::Grevlex, ..system.with(kept) }.basis(cancel)?;
        let mut bound: Vec<usize> =
            linear.leading_monomials().filter_map(|lead| lead.iter().position(|&e| e > 0)).collect();
        bound.reverse();
        bound.truncate(self.variety.rank);
        Ok(pick(&self.weights(), &bound, system.variables - self.variety.rank, 0, random))
    }

    fn weights(&self) -> Vec<u64> {
        self.locus.basis.weights().into_iter().map(u64::from).collect()
    }

    /// The next step, or singular points.
    pub fn choose(&self, random: &mut Random, cancel: &Cancel) -> Result<Result<Choice, Box<Locus>>, Error> {
        let variety = &*self.variety;
        let slack = self.stalls + 1;
        // Elimination at many points is dear, and in a tiny field a step often fails by bad luck.
        let patience = self.locus.degree.to_i64().map_or(6, |degree| degree / 16).min(6) as u64;
        let mut hint = None;
        let free = variety.system.variables - variety.rank;
        if self.stalls > if self.criterion == Criterion::AllMinors { 0 } else { patience } {
            if self.locus.is_finite() {
                return Ok(Ok(Choice::Elimination));
            }
            match points::rank(variety, &points::sample(&self.locus, random, cancel)?, cancel)? {
                Rank::Deficient(points) => return Ok(Err(Box::new(points))),
                Rank::Full(pivots) => hint = Some(pivots),
            }
        }
        Ok(Ok(match (self.criterion, hint) {
            (Criterion::AllMinors, _) => Choice::AllMinors,
            (Criterion::MixedMinors, minor) => {
                Choice::MixedMinors { count: 2 * self.locus.dimension + 6, seed: random.word(), minor }
            }
            (_, Some(pivots)) => Choice::Projection {
                coordinates: pick(&self.weights(), &pivots.columns(), free, 0, random),
                seed: None,
                slack,
            },
            (Criterion::Coordinates, None) => {
                Choice::Projection { coordinates: self.promising_coordinates(random, cancel)?, seed: None, slack }
            }
            (Criterion::MixedCoordinates, None) => {
                let coordinates = pick(&self.weights(), &[], free, 4 * self.stalls as usize, random);
                Choice::Projection { coordinates, seed: Some(random.word()), slack }
            }
        }))
    }

    /// Takes a step. `None` if the choice does not fit.
    pub fn apply(&self, choice: &Choice, cancel: &Cancel) -> Result<Option<Refinement>, Error> {
        let variety = &*self.variety;
        let locus = self.locus.clone();
        let variables = self.variety.system.variables;
        let smaller = match choice {
            Choice::AllMinors => minors::cut_by_all(variety, locus, cancel)?,
            Choice::MixedMinors { count: count @ ..=100_000, seed, minor } => {
                let mut equations = minors::mixed(variety, &locus, &self.pivots, *count, *seed, cancel)?;
                if let Some(pivots) = minor {
                    let matrix = pivots.select(&variety.jacobian(&locus, cancel)?);
                    let Some(matrix) = matrix.filter(|matrix| matrix.len() == variety.rank) else { return Ok(None) };
                    equations.extend(minors::maximal(&locus.basis, &[matrix], cancel)?.concat());
                }
                locus.cut(&equations, cancel)?
            }
            Choice::Projection { coordinates, seed, slack: slack @ ..=100_000 }
                if locus.space.constants() == 0
                    && coordinates.len() + variety.rank == variables
                    && coordinates.iter().all(|&v| v < variables) =>
            {
                ramification(variety, locus, (coordinates, *seed, *slack), cancel)?
            }
            Choice::Elimination if locus.is_finite() => match points::rank(variety, &locus, cancel)? {
                Rank::Deficient(points) => return Ok(Some(Refinement::Singular(Box::new(points)))),
                Rank::Full(_) => None,
            },
            _ => return Ok(None),
        };
        let smaller = smaller.map(|locus| locus.without(&self.units, cancel)).transpose()?.flatten();
        Ok(Some(smaller.map_or(Refinement::Cleared, |locus| {
            let (criterion, stalls) = match self.criterion {
                Criterion::AllMinors => (self.criterion, 1),
                criterion if locus.is_smaller_than(&self.locus) => (criterion, 0),
                Criterion::Coordinates => (Criterion::MixedCoordinates, 0),
                criterion => (criterion, self.stalls + 1),
            };
            Refinement::Remains(Box::new(Candidates { locus, criterion, stalls, ..self.clone() }))
        })))
    }

    /// Singular points, if there are any, by taking all steps here.
    pub fn settle(mut self, random: &mut Random, cancel: &Cancel) -> Result<Option<Locus>, Error> {
        loop {
            let refinement = match self.choose(random, cancel)? {
                Ok(choice) => self.apply(&choice, cancel)?,
                Err(points) => Some(Refinement::Singular(points)),
            };
            match refinement.expect("a choice fits the candidates that made it") {
                Refinement::Cleared => return Ok(None),
                Refinement::Remains(next) => self = *next,
                Refinement::Singular(points) => return Ok(Some(*points)),
            }
        }
    }
}

/// A guess at singular points of a rational variety at which the equations of a `cell` vanish, from the same search modulo many primes.
pub fn lifted_points(variety: &Variety, cell: &[Poly], seed: u64, cancel: &Cancel) -> Result<Option<Vec<Poly>>, Error> {
    let mut lifting = Lifting::default();
    for _ in 0..MAX_PRIMES {
        let Some(task) = lifting.next_task().filter(|task| task.generation < 3) else { break };
        let system = variety.system.modular(&mut task.random(seed));
        let Some(image) = variety.image(system, &variety.locus.space, cancel)? else { break };
        let Some(image) = image.within(cell, cancel)? else { break };
        let candidates = Candidates::new(Arc::new(image), Criterion::best_for(variety), Pivots::default(), Vec::new());
        let Some(points) = candidates.settle(&mut Random::new(seed ^ u64::from(task.generation)), cancel)? else {
            break;
        };
        lifting.absorb(task, Image(Some(points.basis)), cancel)?;
    }
    lifting.finish().map(|basis| basis.polynomials()).transpose()
}
