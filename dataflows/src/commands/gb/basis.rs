//! The question of a reduced basis, for ideals and modules without parameters.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};
use serde_json::json;
use zariski_algebra::Cancel;
use zariski_algebra::f4::{Basis, Entrant, FreeModule, Method, Side, Strategy, System};
use zariski_algebra::polynomial::write_polynomial;
use zariski_algebra::text::{self, Source};

use super::answer::{Answer, quotient};
use super::listing::{FORMATS, Listing};
use crate::commands::computation::Sink;
use crate::commands::question::{Problem, Question};
use crate::commands::summary::{Summary, certainty, keys};
use crate::gb::Stages;
use crate::{Error, Runtime, gb};

#[derive(Serialize, Deserialize)]
pub struct ReducedBasis {
    pub strategy: Strategy,
    pub certify: bool,
    pub side: Side,
    pub wanted: Wanted,
    /// The orders that race, if any.
    pub entrants: Vec<Entrant>,
    /// Whether the winner's basis is converted to the ring's order.
    pub converted: bool,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Wanted {
    Basis,
    Syzygies,
    Lift,
}

#[derive(Serialize, Deserialize)]
pub struct Computed {
    /// For syzygies, that of the graph of the generators; for lifts, at least its part without syzygies.
    basis: Basis,
    winner: Option<Entrant>,
}

pub fn method(strategy: Strategy, certify: bool, seed: u64) -> Method {
    let mut method = Method::default();
    method.strategy = strategy;
    method.seed = seed;
    method.certify = certify;
    method
}

impl ReducedBasis {
    /// An ideal counts as a module of rank one.
    fn free_module(problem: &Problem) -> FreeModule {
        FreeModule { rank: problem.input.module.rank.max(1), ..problem.input.module }
    }

    /// The ring and the entries of the generators, on the side that is asked for.
    fn entries(&self, problem: &Problem) -> System {
        let mut entries = problem.input.system.clone();
        entries.algebra.side = self.side;
        entries
    }

    /// What the basis of what is [`Computed`] is a basis of.
    fn system(&self, problem: &Problem) -> Result<System, zariski_algebra::Error> {
        match (self.wanted, problem.input.module.rank) {
            (Wanted::Basis, 0) => Ok(self.entries(problem)),
            (Wanted::Basis, _) => problem.input.module.submodule(&self.entries(problem)),
            _ => Self::free_module(problem).graph(&self.entries(problem)),
        }
    }

    fn listing<'a>(&self, problem: &'a Problem, basis: &'a Basis) -> Result<Listing<'a>, zariski_algebra::Error> {
        let own = problem.input.module;
        let free = Self::free_module(problem);
        let (basis, module, lifts) = match self.wanted {
            Wanted::Basis => (Cow::Borrowed(basis), own, None),
            Wanted::Syzygies => {
                (Cow::Owned(free.syzygies(&self.entries(problem), basis)?), free.relations(&problem.input.system), None)
            }
            Wanted::Lift => {
                free.lifts(&self.entries(problem), basis).map(|(basis, lifts)| (Cow::Owned(basis), own, Some(lifts)))?
            }
        };
        Ok(Listing { input: Cow::Borrowed(&problem.input), basis, module, lifts })
    }
}

impl Question for ReducedBasis {
    const COMMAND: &str = "gb";
    const FORMATS: &[&str] = FORMATS;
    type Answer = Computed;
    type Presented = Answer;

    fn prints_results(&self) -> bool {
        true
    }

    fn has_only_polynomials(&self) -> bool {
        self.wanted == Wanted::Basis
    }

    fn run(&self, problem: &Problem, runtime: &mut Runtime<'_>, sink: Option<&mut Sink>) -> Result<Computed, Error> {
        let system = self.system(problem)?;
        let method = method(self.strategy, self.certify, problem.seed);
        let answer = if self.wanted == Wanted::Lift {
            let basis =
                Self::free_module(problem).lifted(&self.entries(problem), &method, &mut Stages::new(runtime))?;
            Computed { basis, winner: None }
        } else if self.entrants.is_empty() {
            Computed { basis: gb::run(runtime, &system, &method)?, winner: None }
        } else {
            let (winner, basis) = gb::race(runtime, &system, &self.entrants, self.converted, &method)?;
            Computed { basis, winner: Some(winner) }
        };
        sink.map_or(Ok(()), |sink| self.write(problem, &answer, sink))?;
        Ok(answer)
    }

    fn parse(&self, problem: &Problem, source: Source) -> Result<Computed, text::Error> {
        if self.wanted != Wanted::Basis || !(self.entrants.is_empty() || self.converted) {
            return Err(text::Error::new(
                "--results takes a basis for an order that was fixed, and no syzygies or lifts",
            ));
        }
        let generators = problem.input.read_basis(&source)?;
        Ok(Computed { basis: System { generators, ..self.system(problem)? }.as_basis()?, winner: None })
    }

    fn write(&self, problem: &Problem, answer: &Computed, sink: &mut Sink) -> Result<(), Error> {
        Ok(self.listing(problem, &answer.basis)?.write(sink)?)
    }

    fn summarise(&self, problem: &Problem, answer: &Computed) -> Result<Summary, Error> {
        let (basis, module) = if self.wanted == Wanted::Lift {
            (Cow::Owned(Self::free_module(problem).image(&self.entries(problem), &answer.basis)?), problem.input.module)
        } else {
            self.listing(problem, &answer.basis).map(|listing| (listing.basis, listing.module))?
        };
        let counts = basis.counts();
        let pruned = counts.made.saturating_sub(counts.reduced);
        let pairs = json!({"made": counts.made, "pruned": pruned, "reduced": counts.reduced, "zero": counts.zero});
        let trace = counts.parallelism.map(|trace| {
            let speed_up = (100.0 * trace.speed_up()).round() / 100.0;
            json!({"length": trace.length, "depth": trace.depth, "width": trace.width, "speed_up": speed_up})
        });
        let mut summary =
            keys([("size", Some(basis.len().into())), ("rank", (module.rank > 0).then(|| module.rank.into()))]);
        summary.extend(quotient(basis.hilbert_series(&Cancel::default())?.dimension_and_degree()));
        summary.extend(certainty(&problem.input.system.characteristic, basis.rests_on_chance()));
        let winner = answer.winner.as_ref().map(|winner| json!(problem.input.write_entrant(winner)));
        summary.extend(keys([
            ("order", winner.clone().filter(|_| !self.converted)),
            ("winner", winner),
            ("pairs", Some(pairs)),
            ("trace", trace),
        ]));
        Ok(summary)
    }

    fn present(&self, problem: &Problem, computed: Computed, summary: Summary) -> Result<Answer, Error> {
        let listing = self.listing(problem, &computed.basis)?;
        let lift = |lift: &Vec<_>| lift.iter().map(|f| write_polynomial(&problem.input.names, f)).collect();
        let lifts = listing.lifts.as_ref().map(|lifts| lifts.iter().map(lift).collect());
        Ok(Answer { lifts, ..Answer::new(listing.elements(), summary) })
    }

    fn verify(
        &self,
        problem: &Problem,
        answer: &Computed,
        runtime: &mut Runtime<'_>,
    ) -> Result<Result<(), String>, Error> {
        if self.wanted == Wanted::Lift {
            let stages = &mut Stages::new(runtime);
            let verdict =
                Self::free_module(problem).verify_lifted(&self.entries(problem), &answer.basis, problem.seed, stages);
            return Ok(verdict?.map_err(|fault| fault.to_string()));
        }
        let mut system = self.system(problem)?;
        if let Some(winner) = answer.winner.as_ref().filter(|_| !self.converted) {
            system.order = winner.equivalent_order();
        }
        Ok(gb::verify(runtime, &system, &answer.basis, problem.seed)?.map_err(|fault| fault.to_string()))
    }
}
