//! Which ideal of a script is the problem: the first that is handed to a basis computation, else `I`, else the only one.

use std::rc::Rc;

use super::matrix::{Listing, Matrix};
use super::work::{Origin, Unknown, Work};
use crate::linear::transpose;
use crate::text::declared::{Declared, MatrixInput};
use crate::text::error::Error;
use crate::text::source::Span;

/// An ideal or a module that may be the problem.
#[derive(Clone)]
pub struct Candidate {
    /// Its name, or the expression that gave it.
    pub name: String,
    pub span: Span,
    pub generators: Result<Rc<Matrix>, Unknown>,
    pub is_module: bool,
    /// Whether a quotient was made of its ring, so that it is likely to be the relations.
    pub is_relation: bool,
}

impl Candidate {
    fn is_result(&self) -> bool {
        self.generators
            .as_ref()
            .map_or_else(|unknown| unknown.origin == Origin::Result, |matrix| matrix.listing == Listing::Generating)
    }
}

/// What a script has shown of its problem so far.
pub struct Choice {
    wanted: Option<String>,
    /// Each with the call that it was handed to.
    pub handed: Vec<(Candidate, Span)>,
    /// Whether a statement that computes or prints was passed over.
    pub has_passed_over: bool,
}

impl Choice {
    pub fn new(wanted: Option<String>) -> Choice {
        Choice { wanted, handed: Vec::new(), has_passed_over: false }
    }

    /// Notes that `candidate` goes to a basis computation. Returns whether it can be the problem.
    pub fn hand(&mut self, candidate: Candidate, call: Span) -> bool {
        let is_wanted = self.wanted.as_ref().is_none_or(|wanted| *wanted == candidate.name);
        if is_wanted {
            self.handed.push((candidate, call));
        }
        is_wanted
    }

    pub fn is_wanted(&self, name: &str) -> bool {
        self.wanted.as_deref() == Some(name)
    }

    /// The problem, and the reason for taking it unless nothing had to be chosen.
    fn choose(&self, named: &[Candidate], example: &str, work: &Work) -> Result<(Candidate, Option<String>), Error> {
        let source = &work.source;
        if let Some((candidate, call)) = self.handed.first() {
            let function = source.text()[call.clone()].split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
            let reason = format!("as line {} hands it to {function}", source.position(call.start).0);
            return Ok((candidate.clone(), Some(reason)));
        }
        let called = |name: &str| named.iter().rfind(|candidate| candidate.name == name).cloned();
        let lacks = |what: String| Error::at(source, source.end(), format!("{} {what}", source.name()));
        let names = Vec::from_iter(named.iter().take(12).map(|candidate| format!("{:.40}", candidate.name))).join(", ");
        if let Some(wanted) = &self.wanted {
            let missing = lacks(format!("has no ideal called {wanted}"));
            let missing = if named.is_empty() { missing } else { missing.note(format!("its ideals are {names}")) };
            return Ok((called(wanted).ok_or(missing)?, None));
        }
        let mut given = Vec::from_iter(named.iter().filter(|candidate| !candidate.is_result()));
        let mut reason = "the only one that is not computed from another";
        if given.len() > 1 && given.iter().any(|candidate| candidate.is_relation) {
            given.retain(|candidate| !candidate.is_relation);
            reason = "the only one of the quotient ring";
        }
        match (called("I"), named, &given[..]) {
            (_, [only], _) => Ok((only.clone(), self.has_passed_over.then(|| "the only one".to_owned()))),
            (Some(candidate), ..) => Ok((candidate, Some("for its name".to_owned()))),
            (_, _, &[only]) => Ok((only.clone(), Some(reason.to_owned()))),
            (_, [], _) => Err(lacks("declares no ideal".to_owned()).help(format!("declare one as in: {example}"))),
            _ => Err(lacks("declares several ideals, and none is called I".to_owned())
                .help(format!("choose with --name among {names}"))),
        }
    }

    /// The chosen ideal as `I`, with its ring's grading as `Q`. The `named` ones are in the order of their declaration.
    pub fn finish(&self, named: &[Candidate], example: &str, work: &mut Work) -> Declared {
        let mut declared = Declared::default();
        declared.refusal =
            self.choose(named, example, work).and_then(|chosen| self.declare(chosen, &mut declared, work)).err();
        declared
    }

    fn declare(
        &self,
        (chosen, reason): (Candidate, Option<String>),
        declared: &mut Declared,
        work: &mut Work,
    ) -> Result<(), Error> {
        let kind = if chosen.is_module { "module" } else { "ideal" };
        let line = work.source.position(chosen.span.start).0;
        let words = Vec::from_iter(chosen.name.split_whitespace().take(40)).join(" ");
        let name = if words.chars().count() > 40 { format!("{words:.39}…") } else { words };
        let matrix = chosen.generators.map_err(|unknown| {
            unknown.error.note(format!("the problem, the {kind} `{name}` of line {line}, depends on this"))
        })?;
        // Making the problem must not fail for the work that the script has spent on other things.
        let mut work = Work::new(&work.source);
        let input = matrix.problem(chosen.is_module, work.at(chosen.span)).map_err(super::Stop::into_error)?;
        declared.set_ideal("I", input);
        if let Some((degrees, span)) = &matrix.ring.grading {
            let rows = transpose(degrees, degrees.first().map_or(0, Vec::len));
            let row_spans = vec![span.clone(); rows.len()];
            declared.matrices.push(("Q".to_owned(), MatrixInput { rows, span: span.clone(), row_spans, first: 1 }));
        }
        if reason.is_some() || self.has_passed_over {
            let reason = reason.map_or(String::new(), |reason| format!(", {reason}"));
            let rest = if self.has_passed_over { "; what only computes or prints is passed over" } else { "" };
            declared.notes.push(format!("took the {kind} `{name}` of line {line}{reason}{rest}"));
        }
        Ok(())
    }
}
