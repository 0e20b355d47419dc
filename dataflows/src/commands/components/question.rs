//! The question of minimal primes: its run, its lines of results, and its summary.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use zariski_algebra::components::{self as primes, Decomposer};
use zariski_algebra::polynomial::Polynomial;
use zariski_algebra::text::write::{ComponentText, Format, polynomials};
use zariski_algebra::text::{self, Source};
use zariski_algebra::{Cancel, Int, Rational, f4};
use zariski_storage::Journal;

use super::claim;
use crate::commands::computation::{Sink, Tree};
use crate::commands::question::{Problem, Question};
use crate::commands::summary::{Summary, certainty, keys, number};
use crate::{Error, Runtime, components};

/// The extensions that a file of results may have; the first is the default.
pub const FORMATS: &[&str] = &["txt", "sing", "m2", "jsonl"];

/// A minimal prime.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// Its reduced basis, by ascending leading monomial.
    pub basis: Vec<String>,
    /// The dimension of its variety in affine space.
    pub dimension: usize,
    /// The degree of that.
    pub degree: Int,
}

/// The minimal primes of an ideal. It prints as the basis of one on each line.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// By descending dimension, and then by ascending degree.
    pub components: Vec<Component>,
    /// The reduced basis of their intersection, if that was wanted.
    pub radical: Option<Vec<String>>,
    /// Whether it is proved, and does not rest on random choices.
    pub is_exact: bool,
    /// All keys.
    pub summary: Summary,
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |basis: &[String]| if basis.is_empty() { "0".to_owned() } else { basis.join(", ") };
        self.components.iter().try_for_each(|component| writeln!(formatter, "{}", line(&component.basis)))
    }
}

#[derive(Serialize, Deserialize)]
pub struct MinimalPrimes {
    pub radical: bool,
    pub certify: bool,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Solution {
    /// A file with the radical does not tell them.
    components: Option<Vec<primes::Component>>,
    radical: Option<Vec<Polynomial<Rational>>>,
    by_chance: bool,
}

/// A file of components, written one by one.
struct Listing<'a> {
    sink: &'a mut Sink,
    text: ComponentText,
    count: usize,
}

impl<'a> Listing<'a> {
    fn begin(sink: &'a mut Sink, problem: &Problem) -> Result<Listing<'a>, Error> {
        let text = ComponentText::new(sink.language(), &problem.input);
        sink.file.write(text.opening().as_bytes(), 0)?;
        Ok(Listing { sink, text, count: 0 })
    }

    fn add(&mut self, component: &primes::Component) -> Result<(), Error> {
        self.count += 1;
        Ok(self.sink.file.write(self.text.line(self.count, component).as_bytes(), 1)?)
    }
}

fn decomposer(problem: &Problem, certify: bool, cancel: &Cancel) -> Result<Decomposer, zariski_algebra::Error> {
    let mut method = f4::Method::default();
    method.seed = problem.seed;
    method.certify = certify;
    Decomposer::new(&problem.input.system, &problem.input.extension(), method, cancel)
}

fn texts(problem: &Problem, list: &[Polynomial<Rational>]) -> Vec<String> {
    polynomials(Format::Text, &problem.input, list).lines().map(str::to_owned).collect()
}

impl Question for MinimalPrimes {
    const COMMAND: &str = "components";
    const FORMATS: &[&str] = FORMATS;
    type Answer = Solution;
    type Presented = Answer;

    fn prints_results(&self) -> bool {
        true
    }

    fn run(&self, problem: &Problem, runtime: &mut Runtime<'_>, sink: Option<&mut Sink>) -> Result<Solution, Error> {
        let decomposer = decomposer(problem, self.certify, runtime.stop())?;
        let (stream, last) = if self.radical { (None, sink) } else { (sink, None) };
        let mut listing = stream.map(|sink| Listing::begin(sink, problem)).transpose()?;
        let mut found = |component: &_| listing.as_mut().map_or(Ok(()), |listing| listing.add(component));
        let decomposition = components::run(runtime, &decomposer, &mut found)?;
        let mut solution = Solution { by_chance: decomposition.by_chance, ..Solution::default() };
        if self.radical {
            let (basis, by_chance) = components::radical(runtime, &decomposer, &decomposition.components)?;
            solution.radical = Some(basis);
            solution.by_chance |= by_chance;
        }
        solution.components = Some(decomposition.components);
        last.map_or(Ok(()), |sink| self.write(problem, &solution, sink))?;
        Ok(solution)
    }

    fn parse(&self, problem: &Problem, source: Source) -> Result<Solution, text::Error> {
        if self.radical {
            return Ok(Solution { radical: Some(problem.input.read_basis(&source)?), ..Solution::default() });
        }
        let decomposer = decomposer(problem, true, &Cancel::default()).map_err(text::Error::new)?;
        Ok(Solution { components: Some(claim::read(&problem.input, &decomposer, &source)?), ..Solution::default() })
    }

    fn write(&self, problem: &Problem, solution: &Solution, sink: &mut Sink) -> Result<(), Error> {
        if let Some(radical) = &solution.radical {
            return Ok(sink.file.write(polynomials(sink.language(), &problem.input, radical).as_bytes(), 0)?);
        }
        let mut listing = Listing::begin(sink, problem)?;
        solution.components.iter().flatten().try_for_each(|component| listing.add(component))
    }

    fn tree(&self, problem: &Problem, journal: &Journal) -> Result<Option<(&'static str, Tree)>, Error> {
        let mut tree = Tree::from([(Vec::new(), "the variety".to_owned())]);
        let mut found = components::found(journal)?;
        found.sort_by(primes::Component::compare);
        for (number, component) in found.iter().enumerate() {
            let codimension = problem.input.names.len() - component.dimension;
            let basis = texts(problem, &component.basis).join(", ");
            tree.insert(vec![codimension], format!("dimension {}", component.dimension));
            tree.insert(vec![codimension, number], format!("degree {}: {basis}", component.degree));
        }
        Ok(Some(("Components", tree)))
    }

    fn summarise(&self, problem: &Problem, solution: &Solution) -> Result<Summary, Error> {
        let mut degrees = BTreeMap::<usize, Int>::new();
        for component in solution.components.iter().flatten() {
            *degrees.entry(component.dimension).or_default() += &component.degree;
        }
        let by_dimension = |(dimension, degree): (&usize, &Int)| (dimension.to_string(), number(degree));
        let dimension = degrees.last_key_value().map_or(json!(-1), |greatest| Value::from(*greatest.0));
        let known = solution.components.as_ref();
        let mut summary = keys([
            ("components", known.map(|components| components.len().into())),
            ("dimension", known.map(|_| dimension)),
            ("degree_by_dimension", known.map(|_| degrees.iter().map(by_dimension).collect())),
            ("size", solution.radical.as_ref().map(|radical| radical.len().into())),
        ]);
        summary.extend(certainty(&problem.input.system.characteristic, solution.by_chance));
        Ok(summary)
    }

    fn present(&self, problem: &Problem, solution: Solution, summary: Summary) -> Result<Answer, Error> {
        let component = |component: primes::Component| Component {
            basis: texts(problem, &component.basis),
            dimension: component.dimension,
            degree: component.degree,
        };
        Ok(Answer {
            components: solution.components.into_iter().flatten().map(component).collect(),
            radical: solution.radical.map(|radical| texts(problem, &radical)),
            is_exact: !solution.by_chance,
            summary,
        })
    }

    fn verify(
        &self,
        problem: &Problem,
        solution: &Solution,
        runtime: &mut Runtime<'_>,
    ) -> Result<Result<(), String>, Error> {
        let decomposer = decomposer(problem, true, runtime.stop())?;
        let proved = match &solution.components {
            None => components::run(runtime, &decomposer, &mut |_| Ok(()))?.components,
            Some(claimed) => match components::verify(runtime, &decomposer, claimed)? {
                Ok(proved) => proved,
                Err(fault) => return Ok(Err(fault.to_string())),
            },
        };
        match &solution.radical {
            Some(claimed) if !components::is_radical(runtime, &decomposer, &proved, claimed)? => {
                Ok(Err("it is not the radical of the ideal".to_owned()))
            }
            _ => Ok(Ok(())),
        }
    }
}
