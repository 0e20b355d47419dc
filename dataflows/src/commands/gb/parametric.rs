//! The question in a ring with parameters: the basis over their field, all branches, or the basis at some values.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};
use serde_json::json;
use zariski_algebra::f4::{Basis, FreeModule, Strategy, System};
use zariski_algebra::parametric::{Branch, Family, generic_branch};
use zariski_algebra::polynomial::{Polynomial, write_polynomial};
use zariski_algebra::text::write::{self, BranchText, Format, conditions};
use zariski_algebra::text::{self, NamedSystem, Source};
use zariski_algebra::{Cancel, Int, Rational};
use zariski_storage::Journal;

use super::answer::{self, Answer, quotient};
use super::basis::method;
use super::listing::{FORMATS, Listing};
use crate::commands::computation::{Sink, Tree};
use crate::commands::question::{Problem, Question};
use crate::commands::summary::{Summary, certainty, keys};
use crate::gb::Stages;
use crate::parametric::{self, Scope};
use crate::{Error, Runtime};

#[derive(Serialize, Deserialize)]
pub struct Parametric {
    pub strategy: Strategy,
    pub certify: bool,
    pub comprehensive: bool,
    /// A fraction for each parameter.
    pub at: Option<Vec<String>>,
}

#[derive(Serialize, Deserialize)]
pub struct Computed {
    branches: Vec<Branch>,
    by_chance: bool,
    /// At the values that were given.
    basis: Option<Basis>,
}

/// Reads a value as the manifest has it.
fn fraction(text: &str) -> Option<Rational> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    Rational::new(&Int::parse(numerator, 10)?, &Int::parse(denominator, 10)?)
}

/// A file of branches, written one by one.
struct Branches<'a> {
    sink: &'a mut Sink,
    text: BranchText,
}

impl<'a> Branches<'a> {
    fn begin(sink: &'a mut Sink, problem: &Problem) -> Result<Branches<'a>, Error> {
        let text = BranchText::new(sink.language(), &problem.input);
        sink.file.write(text.opening().as_bytes(), 0)?;
        Ok(Branches { sink, text })
    }

    fn add(&mut self, branch: &Branch) -> Result<(), Error> {
        Ok(self.sink.file.write(self.text.line(branch).as_bytes(), 1)?)
    }

    fn add_all(mut self, branches: &[Branch]) -> Result<(), Error> {
        branches.iter().try_for_each(|branch| self.add(branch))
    }
}

impl Parametric {
    fn family(&self, problem: &Problem, certify: bool) -> Result<Family, zariski_algebra::Error> {
        Family::new(&problem.input.system, problem.input.parameters, method(self.strategy, certify, problem.seed))
    }

    fn lists_branches(&self) -> bool {
        self.comprehensive && self.at.is_none()
    }

    /// The ideal or the module over the field of the ring.
    fn system(input: &NamedSystem) -> Result<System, zariski_algebra::Error> {
        if input.module.rank == 0 {
            return Ok(input.system.clone());
        }
        input.module.submodule_over(&input.system, input.parameters)
    }

    fn solve(
        &self,
        problem: &Problem,
        certify: bool,
        runtime: &mut Runtime<'_>,
        found: &mut parametric::Found<'_>,
    ) -> Result<Computed, Error> {
        if !self.comprehensive {
            let system = Self::system(&problem.input)?;
            let method = method(self.strategy, certify, problem.seed);
            let split = generic_branch(&problem.input.extension(), &system, &method, &mut Stages::new(runtime))?;
            return Ok(Computed { branches: split.branches, by_chance: split.by_chance, basis: None });
        }
        let family = &self.family(problem, certify)?;
        self.distinguish(family, runtime, |runtime, scope| parametric::run(runtime, family, scope, found))
    }

    /// The branches that `run` finds, and the basis at the given values.
    fn distinguish(
        &self,
        family: &Family,
        runtime: &mut Runtime<'_>,
        run: impl FnOnce(&mut Runtime<'_>, Scope<'_>) -> Result<(Vec<Branch>, bool), Error>,
    ) -> Result<Computed, Error> {
        let values = self.at.as_ref().map(|at| Vec::from_iter(at.iter().filter_map(|value| fraction(value))));
        let (branches, by_chance) = run(runtime, values.as_deref().map_or(Scope::All, Scope::At))?;
        let basis = match (values, &branches[..]) {
            (None, _) => None,
            (Some(values), [branch]) => Some(family.basis_at(branch, &values, runtime.stop())?),
            (Some(_), _) => return Err(Error::Internal(format!("{} branches have these values", branches.len()))),
        };
        Ok(Computed { branches, by_chance, basis })
    }

    /// The basis at the given values, in the ring without the parameters.
    fn listing<'a>(&self, problem: &Problem, basis: &'a Basis) -> Result<Listing<'a>, Error> {
        let system = self.family(problem, false)?.specialise(&[], &[])?;
        let names = problem.input.names[..system.variables].to_vec();
        let input = Cow::Owned(NamedSystem::new(system, names));
        Ok(Listing { input, basis: Cow::Borrowed(basis), module: FreeModule::default(), lifts: None })
    }
}

impl Question for Parametric {
    const COMMAND: &str = "gb with parameters";
    const FORMATS: &[&str] = FORMATS;
    type Answer = Computed;
    type Presented = Answer;

    fn prints_results(&self) -> bool {
        true
    }

    fn run(
        &self,
        problem: &Problem,
        runtime: &mut Runtime<'_>,
        mut sink: Option<&mut Sink>,
    ) -> Result<Computed, Error> {
        let stream = sink.take_if(|_| self.lists_branches());
        let mut stream = stream.map(|sink| Branches::begin(sink, problem)).transpose()?;
        let mut found = |branch: &Branch| stream.as_mut().map_or(Ok(()), |stream| stream.add(branch));
        let answer = self.solve(problem, self.certify, runtime, &mut found)?;
        sink.map_or(Ok(()), |sink| self.write(problem, &answer, sink))?;
        Ok(answer)
    }

    fn parse(&self, _: &Problem, _: Source) -> Result<Computed, text::Error> {
        Err(text::Error::new("--results is not for rings with parameters"))
    }

    fn write(&self, problem: &Problem, answer: &Computed, sink: &mut Sink) -> Result<(), Error> {
        if self.lists_branches() {
            return Branches::begin(sink, problem)?.add_all(&answer.branches);
        }
        if let Some(basis) = &answer.basis {
            return Ok(self.listing(problem, basis)?.write(sink)?);
        }
        let basis = answer.branches.first().map_or(&[][..], |branch| &branch.basis);
        Ok(sink.file.write(write::polynomials(sink.language(), &problem.input, basis).as_bytes(), 0)?)
    }

    fn rewrite(&self, problem: &Problem, answer: &Computed, journal: &Journal, sink: &mut Sink) -> Result<(), Error> {
        let streamed = if self.lists_branches() { parametric::branches(journal)? } else { Vec::new() };
        // After damage the journal may have the answer without all its cases.
        if streamed.is_empty() || streamed.len() != answer.branches.len() {
            return self.write(problem, answer, sink);
        }
        Branches::begin(sink, problem)?.add_all(&streamed)
    }

    fn tree(&self, problem: &Problem, journal: &Journal) -> Result<Option<(&'static str, Tree)>, Error> {
        if !self.comprehensive {
            return Ok(None);
        }
        let text = BranchText::new(Format::Text, &problem.input);
        let mut tree = Tree::new();
        for (path, (case, split)) in parametric::splits(journal)? {
            // The branches of a case come before the cases below it.
            let path = Vec::from_iter(path.iter().map(|choice| choice + 2));
            let branches = split.branches.iter().enumerate();
            tree.extend(branches.map(|(place, branch)| ([&path[..], &[place]].concat(), text.line(branch))));
            let last = case.zero.last().map(|f| format!("if {} = 0", write_polynomial(&problem.input.names, f)));
            tree.insert(path, last.unwrap_or("all values".to_owned()));
        }
        Ok(Some(("Cases", tree)))
    }

    fn summarise(&self, problem: &Problem, answer: &Computed) -> Result<Summary, Error> {
        let mut summary = keys([("branches", self.lists_branches().then(|| answer.branches.len().into()))]);
        let extension = problem.input.extension();
        for branch in answer.branches.iter().filter(|_| !self.lists_branches()) {
            let case = conditions(&problem.input.names, branch).map(|(key, list)| (key, Some(list.into())));
            summary.insert("size".into(), branch.basis.len().into());
            let rank = problem.input.module.rank;
            summary.extend(keys([("rank", (rank > 0).then(|| rank.into()))]));
            let system = Self::system(&problem.input)?;
            summary.extend(quotient(extension.dimension_and_degree(&system, &branch.basis, &Cancel::default())?));
            let has_parameters = !extension.transcendental().is_empty();
            let is_unknown = branch.case.not_all_zero.iter().any(Polynomial::is_empty);
            let note = "the basis was interpolated, which does not tell for which values it stays one";
            summary.extend(keys([
                ("generic", (has_parameters && !self.comprehensive).then_some(json!(true))),
                ("case", has_parameters.then(|| keys(case).into())),
                ("case_note", is_unknown.then(|| note.into())),
            ]));
        }
        summary.extend(certainty(&problem.input.system.characteristic, answer.by_chance));
        Ok(summary)
    }

    fn present(&self, problem: &Problem, computed: Computed, summary: Summary) -> Result<Answer, Error> {
        let names = &problem.input.names;
        let with_components = &problem.input.names_with_components();
        let text = BranchText::new(Format::Text, &problem.input);
        let present = |branch: &Branch| {
            let [zero, nonzero, not_all_zero] = conditions(names, branch).map(|(_, list)| list);
            let basis = branch.basis.iter().map(|f| write_polynomial(with_components, f)).collect();
            answer::Branch { zero, nonzero, not_all_zero, basis, line: text.line(branch) }
        };
        let branches = Vec::from_iter(computed.branches.iter().map(present));
        let polynomials = match &computed.basis {
            Some(basis) => self.listing(problem, basis)?.elements(),
            None if self.lists_branches() => Vec::new(),
            None => branches.iter().flat_map(|branch| branch.basis.clone()).collect(),
        };
        Ok(Answer { branches, ..Answer::new(polynomials, summary) })
    }

    /// The branches follow from the problem alone, so they are computed again with proofs.
    fn verify(
        &self,
        problem: &Problem,
        answer: &Computed,
        runtime: &mut Runtime<'_>,
    ) -> Result<Result<(), String>, Error> {
        let mut right = self.solve(problem, true, runtime, &mut |_| Ok(()))?;
        if self.comprehensive && right.branches != answer.branches {
            // The answer may be one of version 0.1.
            let family = &self.family(problem, true)?;
            right = self.distinguish(family, runtime, |runtime, scope| {
                parametric::run_with(runtime, family, scope, false, &mut |_| Ok(()))
            })?;
        }
        let polynomials = |answer: &Computed| answer.basis.as_ref().map(Basis::polynomials).transpose();
        let bases = |answer: &Computed| Vec::from_iter(answer.branches.iter().map(|branch| branch.basis.clone()));
        // The case of a generic basis depends on the method that found it.
        let are_same =
            if self.comprehensive { right.branches == answer.branches } else { bases(&right) == bases(answer) };
        let agrees = are_same && polynomials(&right)? == polynomials(answer)?;
        Ok(if agrees { Ok(()) } else { Err("a computation with proofs gives other branches or bases".to_owned()) })
    }
}
