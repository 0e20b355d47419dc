//! The command `gb`, for ideals and modules. Rings with parameters are passed on.

mod entrants;
mod output;
mod parametric;

use std::process::ExitCode;

pub use parametric::Parametric;
use serde::{Deserialize, Serialize};
use serde_json::json;
use zariski_algebra::f4::{Basis, Entrant, FreeModule, Method, Side, Strategy, System};
use zariski_algebra::{Cancel, Int};
use zariski_dataflows::{Error, Runtime, gb};

use self::output::Listing;
use crate::arguments::{Gb, NamedSide, NamedStrategy};
use crate::failure::Failure;
use crate::formats::{self, Document, MAX_VARIABLES, Source};
use crate::solving::{self, Problem, Question, Sink};
use crate::summary::{Summary, keys, number};

#[derive(Serialize, Deserialize)]
pub struct ReducedBasis {
    strategy: Strategy,
    certify: bool,
    side: Side,
    wanted: Wanted,
    /// The orders that race, if any.
    entrants: Vec<Entrant>,
    /// Whether the winner's basis is converted to the ring's order.
    converted: bool,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Wanted {
    Basis,
    Syzygies,
    Lift,
}

#[derive(Serialize, Deserialize)]
pub struct Answer {
    /// For syzygies and lifts, that of the graph of the generators.
    basis: Basis,
    winner: Option<Entrant>,
}

fn strategy(arguments: &Gb) -> Strategy {
    match arguments.strategy {
        NamedStrategy::F4 => Strategy::F4,
        NamedStrategy::Sugar => Strategy::Sugar,
        NamedStrategy::Greedy => Strategy::Greedy,
    }
}

fn method(strategy: Strategy, certify: bool, seed: u64) -> Method {
    let mut method = Method::default();
    method.strategy = strategy;
    method.seed = seed;
    method.certify = certify;
    method
}

pub fn start(arguments: &Gb) -> Result<ExitCode, Failure> {
    let invocation = solving::begin::<ReducedBasis>(&arguments.run)?;
    let document = Document::read(&arguments.file)?;
    let input = document.generators()?;
    let system = document
        .any_system(arguments.order.and_then(|order| order.order(input.names.len() - input.context.parameters)))?;
    let refuse = |cause: &str| Err(Failure::at(&document.source, input.span.clone(), cause));
    let module = input.context.module;
    let is_commutative = system.algebra.relations.is_none();
    let wanted = if arguments.syzygies {
        Wanted::Syzygies
    } else if arguments.lift {
        Wanted::Lift
    } else {
        Wanted::Basis
    };
    if input.context.parameters > 0 || arguments.comprehensive {
        if input.context.parameters == 0 {
            return refuse("--comprehensive needs a ring with parameters, as in: ring R = (0,a,b), (x,y), dp;");
        } else if module.rank > 0 || wanted != Wanted::Basis || arguments.race.is_some() {
            return refuse("modules, --syzygies, --lift and --race need a ring without parameters");
        }
        let question = Parametric::new(arguments, input, strategy(arguments))?;
        return solving::pose(&invocation, &arguments.run, &arguments.file, document, question, system);
    }
    let side = match arguments.side {
        NamedSide::Right if !is_commutative => Side::Right,
        NamedSide::TwoSided if !is_commutative => Side::TwoSided,
        _ => Side::Left,
    };
    if side == Side::TwoSided && (module.rank > 0 || wanted != Wanted::Basis || strategy(arguments) != Strategy::F4) {
        return refuse("--side two-sided is for the basis of an ideal, by --strategy f4");
    } else if arguments.race.is_some() && (module.rank > 0 || !is_commutative) {
        return refuse("--race needs an ideal of a commutative ring");
    } else if wanted != Wanted::Basis
        && system.variables + module.rank + system.generators.len() / module.rank.max(1) >= MAX_VARIABLES
    {
        return refuse(&format!("generators, components and variables together exceed the limit of {MAX_VARIABLES}"));
    }
    let entrants = match arguments.race.as_deref() {
        None => Vec::new(),
        Some([]) => system.entrants(),
        Some(list) => {
            list.iter().map(|text| entrants::read(text, &input.names, &system.order)).collect::<Result<_, _>>()?
        }
    };
    let converted = arguments.order.is_some() && !entrants.is_empty();
    let question =
        ReducedBasis { strategy: strategy(arguments), certify: arguments.certify, side, wanted, entrants, converted };
    solving::pose(&invocation, &arguments.run, &arguments.file, document, question, system)
}

/// The keys for the size of a quotient.
fn quotient(size: Option<(usize, Int)>) -> Summary {
    keys([
        ("dimension", Some(size.as_ref().map_or(json!(-1), |size| size.0.into()))),
        ("degree", size.filter(|size| size.0 == 0).map(|size| number(&size.1))),
    ])
}

/// The keys for how certain an answer is.
fn certainty(problem: &Problem, by_chance: bool) -> Summary {
    let chance = match problem.system.characteristic.is_zero() {
        true => "lifted from random primes and confirmed modulo one more",
        false => "random row combinations, with an error probability below 2^-60",
    };
    keys([
        ("proof", Some(json!(if by_chance { "probabilistic" } else { "exact" }))),
        ("proof_note", by_chance.then(|| format!("{chance}; --certify gives a proof").into())),
    ])
}

impl ReducedBasis {
    /// An ideal counts as a module of rank one.
    fn free_module(problem: &Problem) -> FreeModule {
        FreeModule { rank: problem.context.module.rank.max(1), ..problem.context.module }
    }

    /// The ring and the entries of the generators, on the side that is asked for.
    fn entries(&self, problem: &Problem) -> System {
        let mut entries = problem.system.clone();
        entries.algebra.side = self.side;
        entries
    }

    /// What the basis of an [`Answer`] is a basis of.
    fn system(&self, problem: &Problem) -> Result<System, zariski_algebra::Error> {
        match (self.wanted, problem.context.module.rank) {
            (Wanted::Basis, 0) => Ok(self.entries(problem)),
            (Wanted::Basis, _) => problem.context.module.submodule(&self.entries(problem)),
            _ => Self::free_module(problem).graph(&self.entries(problem)),
        }
    }

    fn listing<'a>(&self, problem: &'a Problem, basis: &Basis) -> Result<Listing<'a>, zariski_algebra::Error> {
        let own = problem.context.module;
        let free = Self::free_module(problem);
        let (basis, module, lifts) = match self.wanted {
            Wanted::Basis => (basis.clone(), own, None),
            Wanted::Syzygies => (free.syzygies(&self.entries(problem), basis)?, free.relations(&problem.system), None),
            Wanted::Lift => {
                free.lifts(&self.entries(problem), basis).map(|(basis, lifts)| (basis, own, Some(lifts)))?
            }
        };
        Ok(Listing { problem, basis, module, lifts })
    }
}

impl Question for ReducedBasis {
    const COMMAND: &str = "gb";
    const FORMATS: &[&str] = &["txt", "sing", "m2", "jsonl"];
    type Answer = Answer;

    fn prints_results(&self) -> bool {
        true
    }

    fn has_only_polynomials(&self) -> bool {
        self.wanted == Wanted::Basis
    }

    fn run(&self, problem: &Problem, runtime: &mut Runtime<'_>, sink: Option<&mut Sink>) -> Result<Answer, Error> {
        let system = self.system(problem)?;
        let method = method(self.strategy, self.certify, problem.seed);
        let answer = if self.entrants.is_empty() {
            Answer { basis: gb::run(runtime, &system, &method)?, winner: None }
        } else {
            let (winner, basis) = gb::race(runtime, &system, &self.entrants, self.converted, &method)?;
            Answer { basis, winner: Some(winner) }
        };
        sink.map_or(Ok(()), |sink| self.write(problem, &answer, sink))?;
        Ok(answer)
    }

    fn parse(&self, problem: &Problem, source: Source) -> Result<Answer, Failure> {
        if self.wanted != Wanted::Basis || !(self.entrants.is_empty() || self.converted) {
            return Err(Failure::input(
                "--results takes a basis for an order that was fixed, and no syzygies or lifts",
            ));
        }
        let module = problem.context.module;
        let components = (0..module.rank).map(|place| format!("gen({})", module.place(place) + 1));
        let names = Vec::from_iter(components.chain(problem.names.clone()));
        let generators = formats::read_lines(&source, &problem.system.characteristic, &names)?.concat();
        if module.rank > 0
            && generators.iter().flat_map(|f| f.terms()).any(|term| term.1[..module.rank].iter().sum::<u32>() != 1)
        {
            return Err(Failure::input(format!("in {}: each term of a vector has one factor gen(i)", source.name)));
        }
        Ok(Answer { basis: System { generators, ..self.system(problem)? }.as_basis()?, winner: None })
    }

    fn write(&self, problem: &Problem, answer: &Answer, sink: &mut Sink) -> Result<(), Error> {
        Ok(self.listing(problem, &answer.basis)?.write(sink)?)
    }

    fn summarise(&self, problem: &Problem, answer: &Answer) -> Result<Summary, Failure> {
        let Listing { basis, module, .. } = self.listing(problem, &answer.basis)?;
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
        summary.extend(certainty(problem, basis.rests_on_chance()));
        let winner = answer.winner.as_ref().map(|winner| json!(entrants::write(winner, &problem.names)));
        summary.extend(keys([
            ("order", winner.clone().filter(|_| !self.converted)),
            ("winner", winner),
            ("pairs", Some(pairs)),
            ("trace", trace),
        ]));
        Ok(summary)
    }

    fn verify(
        &self,
        problem: &Problem,
        answer: &Answer,
        runtime: &mut Runtime<'_>,
    ) -> Result<Result<(), String>, Error> {
        let mut system = self.system(problem)?;
        if let Some(winner) = answer.winner.as_ref().filter(|_| !self.converted) {
            system.order = winner.equivalent_order();
        }
        Ok(gb::verify(runtime, &system, &answer.basis, problem.seed)?.map_err(|fault| fault.to_string()))
    }
}
