//! The command `gb`.

mod output;

use std::process::ExitCode;

use serde::{Deserialize, Serialize};
use serde_json::json;
use zariski_algebra::Cancel;
use zariski_algebra::f4::{Basis, Method, Strategy, System};
use zariski_algebra::polynomial::Order;
use zariski_dataflows::{Error, Runtime, gb};

use crate::arguments::{Gb, NamedOrder, NamedStrategy};
use crate::failure::Failure;
use crate::formats::{self, Source};
use crate::solving::{self, Problem, Question, Sink};
use crate::summary::{Summary, keys, number};

#[derive(Serialize, Deserialize)]
pub struct ReducedBasis {
    strategy: Strategy,
    certify: bool,
}

pub fn start(arguments: &Gb) -> Result<ExitCode, Failure> {
    let strategy = match arguments.strategy {
        NamedStrategy::F4 => Strategy::F4,
        NamedStrategy::Sugar => Strategy::Sugar,
        NamedStrategy::Greedy => Strategy::Greedy,
    };
    solving::start(&arguments.file, &arguments.run, |document| {
        let variables = document.ideal()?.names.len();
        let order = arguments.order.map(|order| match order {
            NamedOrder::Lex => Order::Lex,
            NamedOrder::Grevlex => Order::Grevlex,
            NamedOrder::Deglex => Order::deglex(variables),
        });
        Ok((ReducedBasis { strategy, certify: arguments.certify }, document.system(order)?))
    })
}

impl Question for ReducedBasis {
    const COMMAND: &str = "gb";
    const FORMATS: &[&str] = &["txt", "sing", "m2", "jsonl"];
    type Answer = Basis;

    fn prints_results(&self) -> bool {
        true
    }

    fn run(&self, problem: &Problem, runtime: &mut Runtime<'_>, sink: Option<&mut Sink>) -> Result<Basis, Error> {
        let mut method = Method::default();
        (method.strategy, method.seed, method.certify) = (self.strategy, problem.seed, self.certify);
        let basis = gb::run(runtime, &problem.system, &method)?;
        sink.map_or(Ok(()), |sink| self.write(problem, &basis, sink))?;
        Ok(basis)
    }

    fn parse(&self, problem: &Problem, source: Source) -> Result<Basis, Failure> {
        let generators = formats::read_lines(&source, &problem.system.characteristic, &problem.names)?.concat();
        Ok(System { generators, ..problem.system.clone() }.as_basis()?)
    }

    fn write(&self, problem: &Problem, basis: &Basis, sink: &mut Sink) -> Result<(), Error> {
        Ok(output::write(sink, basis, problem)?)
    }

    fn summarise(&self, problem: &Problem, basis: &Basis) -> Result<Summary, Failure> {
        let (size, counts) = (basis.hilbert_series(&Cancel::default())?.dimension_and_degree(), basis.counts());
        let chance = match problem.system.characteristic.is_zero() {
            true => "lifted from random primes and confirmed modulo one more",
            false => "random row combinations, with an error probability below 2^-60",
        };
        let pruned = counts.made.saturating_sub(counts.reduced);
        let pairs = json!({"made": counts.made, "pruned": pruned, "reduced": counts.reduced, "zero": counts.zero});
        let trace = counts.parallelism.map(|trace| {
            let speed_up = (100.0 * trace.speed_up()).round() / 100.0;
            json!({"length": trace.length, "depth": trace.depth, "width": trace.width, "speed_up": speed_up})
        });
        Ok(keys([
            ("size", Some(basis.len().into())),
            ("dimension", Some(size.as_ref().map_or(json!(-1), |size| size.0.into()))),
            ("degree", size.filter(|size| size.0 == 0).map(|size| number(&size.1))),
            ("proof", Some(json!(if basis.rests_on_chance() { "probabilistic" } else { "exact" }))),
            ("proof_note", basis.rests_on_chance().then(|| format!("{chance}; --certify gives a proof").into())),
            ("pairs", Some(pairs)),
            ("trace", trace),
        ]))
    }

    fn verify(&self, problem: &Problem, basis: &Basis, runtime: &mut Runtime<'_>) -> Result<Result<(), String>, Error> {
        Ok(gb::verify(runtime, &problem.system, basis, problem.seed)?.map_err(|fault| fault.to_string()))
    }
}
