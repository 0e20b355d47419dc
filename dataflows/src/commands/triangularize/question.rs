//! The question of regular chains: its run, its lines of results, and its summary.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use zariski_algebra::polynomial::{Polynomial, write_polynomial};
use zariski_algebra::text::write::ChainText;
use zariski_algebra::text::{self, Source};
use zariski_algebra::triangular::{Decomposition, Interval, Method, Sense, Solver};
use zariski_algebra::{Int, Rational, f4};
use zariski_storage::Journal;

use crate::commands::computation::{Sink, Tree};
use crate::commands::question::{Problem, Question};
use crate::commands::summary::{Summary, certainty, count, integer, keys, number};
use crate::triangular::{self, Schedule};
use crate::{Error, Runtime};

/// The extensions that a file of results may have; the first is the default.
pub const FORMATS: &[&str] = &["txt", "sing", "m2", "jsonl"];

/// The places after the point in a real coordinate.
const DECIMALS: usize = 15;

/// Regular chains that cover the zeros of a system. It prints as a chain on each line.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// By decreasing dimension, and each by ascending main variable.
    pub chains: Vec<Vec<String>>,
    /// The dimension of the zeros, unless there are none.
    pub dimension: Option<usize>,
    /// In dimension zero: their number over the algebraic closure, without multiplicities.
    pub solutions: Option<Int>,
    /// For each dimension, the sum of the degrees of the irreducible components, if that is known.
    pub degree_by_dimension: Option<BTreeMap<usize, Int>>,
    /// The real solutions with an interval for each variable, if they were wanted and the dimension is not positive.
    pub real: Option<Vec<Vec<Interval>>>,
    /// The solutions in the prime field, if they were wanted and are few enough to go through.
    pub points: Option<Vec<Vec<Int>>>,
    /// Whether it is proved, and does not rest on random choices.
    pub is_exact: bool,
    /// All keys.
    pub summary: Summary,
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chains.iter().try_for_each(|chain| writeln!(formatter, "{}", chain.join(", ")))
    }
}

#[derive(Serialize, Deserialize)]
pub struct RegularChains {
    pub method: Method,
    pub sense: Sense,
    pub schedule: Schedule,
    pub certify: bool,
    pub real: bool,
    pub points: bool,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Solution {
    decomposition: Decomposition,
    real: Option<Vec<Vec<Interval>>>,
    points: Option<Vec<Vec<Int>>>,
}

/// A file of chains, written one by one.
struct Listing<'a> {
    sink: &'a mut Sink,
    text: ChainText,
}

impl<'a> Listing<'a> {
    fn begin(sink: &'a mut Sink, problem: &Problem) -> Result<Listing<'a>, Error> {
        let text = ChainText::new(sink.language(), &problem.input);
        sink.file.write(text.opening().as_bytes(), 0)?;
        Ok(Listing { sink, text })
    }

    /// Writes the last of these chains.
    fn add(&mut self, chains: &[Vec<Polynomial<Rational>>]) -> Result<(), Error> {
        let line = self.text.line(chains.len(), &chains[chains.len() - 1]);
        Ok(self.sink.file.write(line.as_bytes(), 1)?)
    }
}

fn dimension_of(chain: &[Polynomial<Rational>], problem: &Problem) -> usize {
    (problem.input.names.len() - problem.input.parameters).saturating_sub(chain.len())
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
        Ok(Solver::new(&problem.input.system, self.method, self.sense, bases)?.over(&problem.input.extension()))
    }
}

impl Question for RegularChains {
    const COMMAND: &str = "triangularize";
    const FORMATS: &[&str] = FORMATS;
    type Answer = Solution;
    type Presented = Answer;

    fn prints_results(&self) -> bool {
        !self.real && !self.points
    }

    fn run(&self, problem: &Problem, runtime: &mut Runtime<'_>, sink: Option<&mut Sink>) -> Result<Solution, Error> {
        let solver = self.solver(problem)?;
        let mut listing = sink.map(|sink| Listing::begin(sink, problem)).transpose()?;
        let mut found = |so_far: &Decomposition| listing.as_mut().map_or(Ok(()), |listing| listing.add(&so_far.chains));
        let decomposition = triangular::run(runtime, &solver, self.schedule, &mut found)?;
        let real =
            self.real.then(|| triangular::real_solutions(runtime, &solver, &decomposition)).transpose()?.flatten();
        let points = self.points.then(|| triangular::points(runtime, &solver, &decomposition)).transpose()?.flatten();
        if self.real != real.is_some() || self.points != points.is_some() {
            tracing::warn!(
                "the solutions are not listed: the dimension is positive, and there are too many to go through"
            );
        }
        Ok(Solution { decomposition, real, points })
    }

    fn parse(&self, problem: &Problem, source: Source) -> Result<Solution, text::Error> {
        let mut solution = Solution::default();
        solution.decomposition.chains = problem.input.read_lines(&source)?;
        // The empty chain is an empty line, and then the only one.
        if source.text().contains('\n') && solution.decomposition.chains.is_empty() {
            solution.decomposition.chains.push(Vec::new());
        }
        Ok(solution)
    }

    fn write(&self, problem: &Problem, solution: &Solution, sink: &mut Sink) -> Result<(), Error> {
        let mut listing = Listing::begin(sink, problem)?;
        let chains = &solution.decomposition.chains;
        (1..=chains.len()).try_for_each(|count| listing.add(&chains[..count]))
    }

    fn tree(&self, problem: &Problem, journal: &Journal) -> Result<Option<(&'static str, Tree)>, Error> {
        let mut tree = Tree::from([(Vec::new(), "the zeros".to_owned())]);
        for (number, chain) in triangular::chains(journal, &self.solver(problem)?)?.chains.iter().enumerate() {
            let elements = Vec::from_iter(chain.iter().map(|t| write_polynomial(&problem.input.names, t)));
            tree.insert(vec![chain.len()], format!("dimension {}", dimension_of(chain, problem)));
            tree.insert(vec![chain.len(), number], elements.join(", "));
        }
        Ok(Some(("Components", tree)))
    }

    fn summarise(
        &self,
        problem: &Problem,
        Solution { decomposition, real, points }: &Solution,
    ) -> Result<Summary, Error> {
        let Decomposition { chains, degrees, by_chance, .. } = decomposition;
        let names = &problem.input.names;
        let dimension = chains.iter().map(|chain| dimension_of(chain, problem)).max();
        let by_dimension = |(dimension, degree): (&usize, &Int)| (dimension.to_string(), number(degree));
        let ends = |interval: &Interval| json!([interval.low.to_string(), interval.high.to_string()]);
        let mut summary = keys([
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
        ]);
        summary.extend(certainty(&problem.input.system.characteristic, *by_chance));
        Ok(summary)
    }

    fn present(&self, problem: &Problem, solution: Solution, summary: Summary) -> Result<Answer, Error> {
        let Solution { decomposition, real, points } = solution;
        let chain = |chain: &Vec<_>| chain.iter().map(|t| write_polynomial(&problem.input.names, t)).collect();
        Ok(Answer {
            chains: decomposition.chains.iter().map(chain).collect(),
            dimension: count(&summary, "dimension"),
            solutions: summary.get("solutions").and_then(integer),
            degree_by_dimension: decomposition.degrees,
            real,
            points,
            is_exact: !decomposition.by_chance,
            summary,
        })
    }

    fn verify(
        &self,
        problem: &Problem,
        solution: &Solution,
        runtime: &mut Runtime<'_>,
    ) -> Result<Result<(), String>, Error> {
        let verdict = triangular::verify(runtime, &self.solver(problem)?, &solution.decomposition)?;
        Ok(verdict.map_err(|fault| fault.to_string()))
    }
}
