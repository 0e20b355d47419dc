//! `gb` in a ring with parameters: the generic basis, all branches, or the basis at some values.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use zariski_algebra::f4::{Basis, FreeModule, Strategy};
use zariski_algebra::parametric::{Branch, Family, MAX_VARIABLES, Poly};
use zariski_algebra::{Cancel, Int, Rational};
use zariski_dataflows::parametric::{self, Scope};
use zariski_dataflows::{Error, Runtime};
use zariski_storage::Journal;

use super::output::{Listing, frame};
use super::{certainty, method, quotient};
use crate::arguments::Gb;
use crate::failure::Failure;
use crate::formats::{Context, IdealInput, Source, fresh_name, write_polynomial, write_whole_ring};
use crate::report::Figure;
use crate::report::tree::{self, Tree};
use crate::solving::{Problem, Question, Sink};
use crate::summary::{Summary, keys};

#[derive(Serialize, Deserialize)]
pub struct Parametric {
    strategy: Strategy,
    certify: bool,
    comprehensive: bool,
    /// A fraction for each parameter.
    at: Option<Vec<String>>,
}

#[derive(Serialize, Deserialize)]
pub struct Answer {
    branches: Vec<Branch>,
    by_chance: bool,
    /// At the values that were given.
    basis: Option<Basis>,
}

fn fraction(text: &str) -> Option<Rational> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let integer = |text: &str| Int::parse(text.trim().replace('−', "-").trim_start_matches('+'), 10);
    Rational::new(&integer(numerator)?, &integer(denominator)?)
}

/// The value of each parameter, from assignments such as `a=1/2`.
fn values(assignments: &[String], input: &IdealInput) -> Result<Vec<String>, Failure> {
    let parameters = &input.names[input.names.len() - input.context.parameters..];
    let refuse = |cause: String| {
        Failure::input(format!("in --at: {cause}")).help(format!("the parameters are {}", parameters.join(", ")))
    };
    let mut values = vec![None; parameters.len()];
    for assignment in assignments {
        let (name, value) =
            assignment.split_once('=').ok_or_else(|| refuse(format!("{assignment:?} is not like a=1/2")))?;
        let place = parameters.iter().position(|known| known == name.trim());
        let place = place.ok_or_else(|| refuse(format!("the parameter {:?} is unknown", name.trim())))?;
        let is_defined = |value: &Rational| {
            input.characteristic.is_zero() || !(value.denominator() % &input.characteristic).is_zero()
        };
        let number =
            fraction(value).filter(is_defined).ok_or_else(|| refuse(format!("{value:?} is no number of the field")))?;
        if values[place].replace(number.to_string()).is_some() {
            return Err(refuse(format!("{name} has two values")));
        }
    }
    let given =
        |(value, name): (Option<String>, &String)| value.ok_or_else(|| refuse(format!("a value of {name} is missing")));
    values.into_iter().zip(parameters).map(given).collect()
}

fn texts(names: &[String], list: &[Poly]) -> Vec<String> {
    list.iter().map(|f| write_polynomial(names, f)).collect()
}

fn conditions(names: &[String], branch: &Branch) -> Summary {
    let lists =
        [("zero", &branch.case.zero), ("nonzero", &branch.case.nonzero), ("not_all_zero", &branch.case.not_all_zero)];
    lists.into_iter().map(|(key, list)| (key.to_owned(), texts(names, list).into())).collect()
}

/// A line for a branch. In Singular its case is the zeros of the first ideal without those of the second.
fn line(names: &[String], branch: &Branch, format: &str) -> String {
    let case = &branch.case;
    let texts = |list| texts(names, list);
    let or = |list: Vec<String>, separator: &str, empty: &str| {
        if list.is_empty() { empty.to_owned() } else { list.join(separator) }
    };
    let basis = or(texts(&branch.basis), ", ", "0");
    match format {
        "jsonl" => {
            let mut line = conditions(names, branch);
            line.insert("basis".into(), texts(&branch.basis).into());
            format!("{}\n", Value::Object(line))
        }
        "sing" => {
            let factors: String = texts(&case.nonzero).iter().map(|f| format!("*({f})")).collect();
            let zero = or(texts(&case.zero), ", ", "0");
            let holes = or(texts(&case.not_all_zero), ", ", "1");
            let list = fresh_name("L", names);
            format!("{list}[size({list})+1] = list(ideal({zero}), ideal({holes}){factors}, ideal({basis}));\n")
        }
        _ => {
            let relation =
                |list, relation: &str| Vec::from_iter(texts(list).into_iter().map(|f| format!("{f} {relation} 0")));
            let some = Some(relation(&case.not_all_zero, "!=").join(" or ")).filter(|some| !some.is_empty());
            let all = [relation(&case.zero, "="), relation(&case.nonzero, "!="), Vec::from_iter(some)].concat();
            format!("{}: {basis}\n", or(all, ", ", "always"))
        }
    }
}

impl Parametric {
    pub fn new(arguments: &Gb, input: &IdealInput, strategy: Strategy) -> Result<Parametric, Failure> {
        if input.names.len() > MAX_VARIABLES {
            return Err(Failure::input(format!(
                "variables and parameters together exceed the limit of {MAX_VARIABLES}"
            )));
        }
        let at = arguments.at.as_deref().map(|assignments| values(assignments, input)).transpose()?;
        Ok(Parametric { strategy, certify: arguments.certify, comprehensive: arguments.comprehensive, at })
    }

    fn family(&self, problem: &Problem, certify: bool) -> Result<Family, zariski_algebra::Error> {
        Family::new(&problem.system, problem.context.parameters, method(self.strategy, certify, problem.seed))
    }

    fn lists_branches(&self) -> bool {
        self.comprehensive && self.at.is_none()
    }

    fn solve(
        &self,
        family: &Family,
        runtime: &mut Runtime<'_>,
        found: &mut parametric::Found<'_>,
    ) -> Result<Answer, Error> {
        let values = self.at.as_ref().map(|at| Vec::from_iter(at.iter().filter_map(|value| fraction(value))));
        let scope = values.as_deref().map_or(if self.comprehensive { Scope::All } else { Scope::Generic }, Scope::At);
        let (branches, by_chance) = parametric::run(runtime, family, scope, found)?;
        let basis = match (values, &branches[..]) {
            (None, _) => None,
            (Some(values), [branch]) => Some(family.basis_at(branch, &values, runtime.stop())?),
            (Some(_), _) => return Err(Error::Internal(format!("{} branches have these values", branches.len()))),
        };
        Ok(Answer { branches, by_chance, basis })
    }

    fn begin_branches(problem: &Problem, sink: &mut Sink) -> Result<(), Error> {
        let names = sink.names(&problem.names);
        let ring = write_whole_ring(&problem.system, &names, problem.context);
        let opening =
            if sink.format == "sing" { format!("{ring}list {};\n", fresh_name("L", &names)) } else { String::new() };
        Ok(sink.file.write(opening.as_bytes(), 0)?)
    }

    fn write_branch(problem: &Problem, branch: &Branch, sink: &mut Sink) -> Result<(), Error> {
        Ok(sink.file.write(line(&sink.names(&problem.names), branch, &sink.format).as_bytes(), 1)?)
    }
}

impl Question for Parametric {
    const COMMAND: &str = "gb with parameters";
    const FORMATS: &[&str] = &["txt", "sing", "m2", "jsonl"];
    type Answer = Answer;

    fn prints_results(&self) -> bool {
        true
    }

    fn run(&self, problem: &Problem, runtime: &mut Runtime<'_>, mut sink: Option<&mut Sink>) -> Result<Answer, Error> {
        let mut stream = sink.take_if(|_| self.lists_branches());
        stream.as_mut().map_or(Ok(()), |sink| Self::begin_branches(problem, sink))?;
        let mut found =
            |branch: &Branch| stream.as_mut().map_or(Ok(()), |sink| Self::write_branch(problem, branch, sink));
        let answer = self.solve(&self.family(problem, self.certify)?, runtime, &mut found)?;
        sink.map_or(Ok(()), |sink| self.write(problem, &answer, sink))?;
        Ok(answer)
    }

    fn parse(&self, _: &Problem, _: Source) -> Result<Answer, Failure> {
        Err(Failure::input("--results is not for rings with parameters"))
    }

    fn write(&self, problem: &Problem, answer: &Answer, sink: &mut Sink) -> Result<(), Error> {
        if self.lists_branches() {
            Self::begin_branches(problem, sink)?;
            return answer.branches.iter().try_for_each(|branch| Self::write_branch(problem, branch, sink));
        } else if let Some(basis) = answer.basis.clone() {
            let system = self.family(problem, false)?.specialise(&[], &[])?;
            let mut names = problem.names.clone();
            names.truncate(system.variables);
            let problem = &Problem { system, names, context: Context::default(), seed: problem.seed };
            return Ok(Listing { problem, basis, module: FreeModule::default(), lifts: None }.write(sink)?);
        }
        let names = sink.names(&problem.names);
        let basis = Vec::from_iter(answer.branches.iter().flat_map(|branch| texts(&names, &branch.basis)));
        let ring = || write_whole_ring(&problem.system, &names, problem.context);
        let [opening, separator, closing] = frame(&sink.format, &names, ring, 0, basis.is_empty());
        Ok(sink.file.write(format!("{opening}{}{closing}", basis.join(&separator)).as_bytes(), 0)?)
    }

    fn rewrite(&self, problem: &Problem, answer: &Answer, journal: &Journal, sink: &mut Sink) -> Result<(), Error> {
        let streamed = if self.lists_branches() { parametric::branches(journal)? } else { Vec::new() };
        // After damage the journal may have the answer without all its cases.
        if streamed.is_empty() || streamed.len() != answer.branches.len() {
            return self.write(problem, answer, sink);
        }
        Self::begin_branches(problem, sink)?;
        streamed.iter().try_for_each(|branch| Self::write_branch(problem, branch, sink))
    }

    fn figure(&self, problem: &Problem, journal: &Journal) -> Result<Option<Figure>, Error> {
        let mut tree = Tree::new();
        for (path, (case, split)) in parametric::splits(journal)? {
            // The branches of a case come before the cases below it.
            let path = Vec::from_iter(path.iter().map(|choice| choice + 2));
            let branches = split.branches.iter().enumerate();
            tree.extend(
                branches.map(|(place, branch)| ([&path[..], &[place]].concat(), line(&problem.names, branch, "txt"))),
            );
            let last = case.zero.last().map(|f| format!("if {} = 0", write_polynomial(&problem.names, f)));
            tree.insert(path, last.unwrap_or("all values".to_owned()));
        }
        Ok(tree::figure("Cases", &tree))
    }

    fn summarise(&self, problem: &Problem, answer: &Answer) -> Result<Summary, Failure> {
        let mut summary = keys([("branches", self.lists_branches().then(|| answer.branches.len().into()))]);
        for branch in answer.branches.iter().filter(|_| !self.lists_branches()) {
            summary.insert("size".into(), branch.basis.len().into());
            summary.extend(quotient(self.family(problem, false)?.dimension_and_degree(branch, &Cancel::default())?));
            summary.extend(keys([
                ("generic", (!self.comprehensive).then_some(json!(true))),
                ("case", Some(conditions(&problem.names, branch).into())),
            ]));
        }
        summary.extend(certainty(problem, answer.by_chance));
        Ok(summary)
    }

    /// The branches follow from the problem alone, so they are computed again with proofs.
    fn verify(
        &self,
        problem: &Problem,
        answer: &Answer,
        runtime: &mut Runtime<'_>,
    ) -> Result<Result<(), String>, Error> {
        let right = self.solve(&self.family(problem, true)?, runtime, &mut |_| Ok(()))?;
        let polynomials = |answer: &Answer| answer.basis.as_ref().map(Basis::polynomials).transpose();
        let agrees = right.branches == answer.branches && polynomials(&right)? == polynomials(answer)?;
        Ok(if agrees { Ok(()) } else { Err("a computation with proofs gives other branches or bases".to_owned()) })
    }
}
