//! The command `triangularize`.

use std::process::ExitCode;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use zariski_algebra::polynomial::{Order, Polynomial};
use zariski_algebra::triangular::{Decomposition, Interval, MAX_EXPONENT, MAX_VARIABLES, Method, Sense, Solver};
use zariski_algebra::{Int, Rational, f4};
use zariski_dataflows::triangular::{self, Schedule};
use zariski_dataflows::{Error, Runtime};
use zariski_storage::Journal;

use crate::arguments::{ChainMethod, NamedSchedule, NamedSense, Triangularize};
use crate::failure::Failure;
use crate::formats::{Source, fresh_name, macaulay2, read_lines, write_polynomial, write_ring};
use crate::report::Figure;
use crate::report::tree::{self, Tree};
use crate::solving::{self, Problem, Question, Sink};
use crate::summary::{Summary, keys, number};

/// The places after the point in a real coordinate.
const DECIMALS: usize = 15;

#[derive(Serialize, Deserialize)]
pub struct RegularChains {
    method: Method,
    sense: Sense,
    schedule: Schedule,
    certify: bool,
    real: bool,
    points: bool,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Solution {
    decomposition: Decomposition,
    real: Option<Vec<Vec<Interval>>>,
    points: Option<Vec<Vec<Int>>>,
}

pub fn start(arguments: &Triangularize) -> Result<ExitCode, Failure> {
    let Triangularize { certify, real, points, .. } = *arguments;
    let method = if arguments.method == ChainMethod::Auto { Method::Auto } else { Method::Incremental };
    let sense = if arguments.sense == NamedSense::Kalkbrener { Sense::Kalkbrener } else { Sense::LazardWu };
    let schedule = if arguments.schedule == NamedSchedule::Greedy { Schedule::Greedy } else { Schedule::Dimension };
    solving::start(&arguments.file, &arguments.run, |document| {
        let system = document.system(Some(Order::Lex))?;
        let input = document.ideal()?;
        let is_steep = |f: &Polynomial<Rational>| f.terms().any(|term| term.1.iter().any(|&e| e > MAX_EXPONENT));
        if let Some(index) = system.generators.iter().position(is_steep) {
            let cause = format!("an exponent exceeds the limit of {MAX_EXPONENT} for regular chains");
            return Err(Failure::at(&document.source, input.place(index, &document.source), cause));
        }
        let refusals = [
            (system.variables > MAX_VARIABLES, format!("regular chains have a limit of {MAX_VARIABLES} variables")),
            (
                real && !system.characteristic.is_zero(),
                "--real needs the rationals; over a prime field there is --points".into(),
            ),
            (
                points && system.characteristic.is_zero(),
                "--points needs a prime field; over the rationals there is --real".into(),
            ),
            (
                points && sense == Sense::Kalkbrener,
                "--points needs the sense of Lazard and Wu, which misses no point".into(),
            ),
        ];
        match refusals.into_iter().find(|refusal| refusal.0) {
            Some((_, cause)) => Err(Failure::input(cause)),
            None => Ok((RegularChains { method, sense, schedule, certify, real, points }, system)),
        }
    })
}

/// A file of chains, written one by one.
struct Listing<'a> {
    sink: &'a mut Sink,
    names: Vec<String>,
    list: String,
}

impl<'a> Listing<'a> {
    fn begin(sink: &'a mut Sink, Problem { system, names, .. }: &Problem) -> Result<Listing<'a>, Error> {
        let names = sink.names(names);
        let [ring, list] = ["R", "T"].map(|name| fresh_name(name, &names));
        let opening = match &*sink.format {
            "sing" => format!("{}\nlist {list};\n", write_ring(&system.characteristic, &names, &Order::Lex)),
            "m2" => {
                format!("{ring} = {};\n{list} = {{}};\n", macaulay2::ring(&system.characteristic, &names, &Order::Lex))
            }
            _ => String::new(),
        };
        sink.file.write(opening.as_bytes(), 0)?;
        Ok(Listing { sink, names, list })
    }

    /// Writes the last of these chains.
    fn add(&mut self, chains: &[Vec<Polynomial<Rational>>]) -> Result<(), Error> {
        let list = &self.list;
        let number = chains.len();
        let elements: Vec<String> = chains[number - 1].iter().map(|t| write_polynomial(&self.names, t)).collect();
        let or = |zero: String| if elements.is_empty() { zero } else { elements.join(", ") };
        let line = match &*self.sink.format {
            "sing" => format!("{list}[{number}] = ideal({});", or("0".into())),
            "m2" => format!("{list} = append({list}, ideal({}));", or(format!("0*{}", self.names[0]))),
            "jsonl" => json!({"dimension": self.names.len() - elements.len(), "chain": elements}).to_string(),
            _ => or(String::new()),
        };
        Ok(self.sink.file.write(format!("{line}\n").as_bytes(), 1)?)
    }
}

/// The middle of an interval, rounded.
fn decimal(Interval { low, high }: &Interval) -> Value {
    let sum = low + high;
    let unit = Int::from(10i64.pow(DECIMALS as u32));
    let scaled = (&(sum.numerator().abs() * unit) + sum.denominator()) / (sum.denominator() + sum.denominator());
    let sign = if sum.numerator().signum() < 0 && !scaled.is_zero() { "-" } else { "" };
    let digits = format!("{:0>1$}", scaled.to_string(), DECIMALS + 1);
    let (whole, fraction) = digits.split_at(digits.len() - DECIMALS);
    format!("{sign}{whole}.{fraction}").trim_end_matches('0').trim_end_matches('.').parse().expect("a decimal is JSON")
}

/// A list of objects, with a key for each variable.
fn by_name<T>(points: &[Vec<T>], names: &[String], value: impl Fn(&T) -> Value) -> Value {
    points.iter().map(|point| names.iter().cloned().zip(point.iter().map(&value)).collect::<Map<_, _>>()).collect()
}

impl RegularChains {
    fn solver(&self, problem: &Problem) -> Result<Solver, Error> {
        let mut bases = f4::Method::default();
        bases.seed = problem.seed;
        bases.certify = self.certify;
        Ok(Solver::new(&problem.system, self.method, self.sense, bases)?)
    }
}

impl Question for RegularChains {
    const COMMAND: &str = "triangularize";
    const FORMATS: &[&str] = &["txt", "sing", "m2", "jsonl"];
    type Answer = Solution;

    fn prints_results(&self) -> bool {
        !self.real && !self.points
    }

    fn run(&self, problem: &Problem, runtime: &mut Runtime<'_>, sink: Option<&mut Sink>) -> Result<Solution, Error> {
        let solver = self.solver(problem)?;
        let mut listing = sink.map(|sink| Listing::begin(sink, problem)).transpose()?;
        let mut found = |so_far: &Decomposition| listing.as_mut().map_or(Ok(()), |listing| listing.add(&so_far.chains));
        let decomposition = triangular::run(runtime, &solver, self.schedule, &mut found)?;
        let real = self.real.then(|| solver.real_solutions(&decomposition, runtime.stop())).transpose()?.flatten();
        let points = self.points.then(|| solver.points(&decomposition, runtime.stop())).transpose()?.flatten();
        if self.real != real.is_some() || self.points != points.is_some() {
            tracing::warn!(
                "the solutions are not listed: the dimension is positive, and there are too many to go through"
            );
        }
        Ok(Solution { decomposition, real, points })
    }

    fn parse(&self, problem: &Problem, source: Source) -> Result<Solution, Failure> {
        let mut solution = Solution::default();
        solution.decomposition.chains = read_lines(&source, &problem.system.characteristic, &problem.names)?;
        // The empty chain is an empty line, and then the only one.
        if source.text.contains('\n') && solution.decomposition.chains.is_empty() {
            solution.decomposition.chains.push(Vec::new());
        }
        Ok(solution)
    }

    fn write(&self, problem: &Problem, solution: &Solution, sink: &mut Sink) -> Result<(), Error> {
        let mut listing = Listing::begin(sink, problem)?;
        let chains = &solution.decomposition.chains;
        (1..=chains.len()).try_for_each(|count| listing.add(&chains[..count]))
    }

    fn figure(&self, problem: &Problem, journal: &Journal) -> Result<Option<Figure>, Error> {
        let mut tree = Tree::from([(Vec::new(), "the zeros".to_owned())]);
        for (number, chain) in triangular::chains(journal, &self.solver(problem)?)?.chains.iter().enumerate() {
            let elements = Vec::from_iter(chain.iter().map(|t| write_polynomial(&problem.names, t)));
            tree.insert(vec![chain.len()], format!("dimension {}", problem.names.len() - chain.len()));
            tree.insert(vec![chain.len(), number], elements.join(", "));
        }
        Ok(tree::figure("Components", &tree))
    }

    fn summarise(
        &self,
        problem: &Problem,
        Solution { decomposition, real, points }: &Solution,
    ) -> Result<Summary, Failure> {
        let Decomposition { chains, degrees, by_chance, .. } = decomposition;
        let names = &problem.names;
        let dimension = chains.iter().map(|chain| problem.names.len() - chain.len()).max();
        let chance = match problem.system.characteristic.is_zero() {
            true => "lifted from random primes and confirmed modulo one more",
            false => "random row combinations, with an error probability below 2^-60",
        };
        let by_dimension = |(dimension, degree): (&usize, &Int)| (dimension.to_string(), number(degree));
        let ends = |interval: &Interval| json!([interval.low.to_string(), interval.high.to_string()]);
        Ok(keys([
            ("chains", Some(chains.len().into())),
            ("dimension", Some(dimension.map_or(json!(-1), Value::from))),
            (
                "solutions",
                degrees.as_ref().and_then(|degrees| degrees.get(&0)).filter(|_| dimension == Some(0)).map(number),
            ),
            ("degree_by_dimension", degrees.as_ref().map(|degrees| degrees.iter().map(by_dimension).collect())),
            ("real_solutions", real.as_ref().map(|real| real.len().into())),
            ("real", real.as_ref().map(|real| by_name(real, names, decimal))),
            ("real_intervals", real.as_ref().map(|real| by_name(real, names, ends))),
            ("rational_points", points.as_ref().map(|points| points.len().into())),
            ("points", points.as_ref().map(|points| by_name(points, names, number))),
            ("proof", Some(json!(if *by_chance { "probabilistic" } else { "exact" }))),
            ("proof_note", by_chance.then(|| format!("{chance}; --certify gives a proof").into())),
        ]))
    }

    fn verify(
        &self,
        problem: &Problem,
        solution: &Solution,
        runtime: &mut Runtime<'_>,
    ) -> Result<Result<(), String>, Error> {
        Ok(self.solver(problem)?.verify(&solution.decomposition, runtime.stop())?.map_err(|fault| fault.to_string()))
    }
}
