//! What a script has declared so far, and what is left of it at the end.

use std::collections::HashMap;
use std::rc::Rc;

use super::tokens::Tokens;
use super::value::{Shape, Value};
use crate::text::declared::Declared;
use crate::text::error::Error;
use crate::text::read::script::{Candidate, Choice, Matrix, Outcome, ScriptRing, Stop, Unknown, Work};
use crate::text::source::Span;

/// The types whose values belong to a ring.
const IN_RING: [&str; 8] = ["number", "poly", "vector", "ideal", "module", "matrix", "map", "resolution"];

#[derive(Clone)]
pub struct Variable {
    /// The keyword of its type.
    pub kind: &'static str,
    pub value: Value,
    /// Where it was last given a value as a whole.
    pub span: Span,
    /// Whether it was declared while the ring had a variable of its name, which it then hides.
    pub hides: bool,
}

/// A ring, and the values that belong to it.
pub struct Scope {
    pub ring: Result<Rc<ScriptRing>, Unknown>,
    pub variables: HashMap<String, Variable>,
    /// Whether a quotient was made of it, so that its ideals are likely to be relations.
    pub has_quotient: bool,
}

pub struct Interpreter<'a> {
    pub tokens: Tokens<'a>,
    pub work: Work,
    pub choice: Choice,
    pub rationals: Rc<ScriptRing>,
    /// The first stands for no ring, and has the numbers that are declared outside any.
    pub scopes: Vec<Scope>,
    pub current: usize,
    pub globals: HashMap<String, Variable>,
    /// Whether the expression must give an integer, so that `/` can only mean Singular's division of integers.
    pub wants_integer: bool,
    /// The first thing that Singular reads in a way that a file of declarations does not mean.
    pub doubt: Option<Error>,
    /// Whether it has loops, conditions or computations, and so was written to be run by Singular.
    pub is_script: bool,
    /// The results of basis computations, each with its call.
    pub bases: Vec<(Rc<Matrix>, Span)>,
    pub defines_quotient: bool,
    /// The name whose declaration is being read, and its scope.
    pub declaring: Option<(String, usize)>,
    /// Whether a library is loaded, which may define types.
    pub has_library: bool,
    /// Whether it names `bigint`, which Singular divides otherwise than `int`.
    pub has_bigint: bool,
    /// Where a bound was set that truncates bases.
    pub truncation: Option<Span>,
    /// Whether `option(qringNF)` was seen.
    pub reduces: bool,
    /// Where the outermost statement began.
    pub statement: usize,
    /// Once a basis is computed: the last places at which a quotient ring or a matrix of the problem is named.
    pub last_mentions: Option<[usize; 2]>,
}

impl<'a> Interpreter<'a> {
    pub fn new(tokens: Tokens<'a>, wanted: Option<String>) -> Interpreter<'a> {
        let rationals = ScriptRing::rationals();
        Interpreter {
            work: Work::new(tokens.source),
            has_bigint: tokens.text.contains("bigint"),
            tokens,
            choice: Choice::new(wanted),
            scopes: vec![Scope { ring: Ok(rationals.clone()), variables: HashMap::new(), has_quotient: false }],
            rationals,
            current: 0,
            globals: HashMap::new(),
            wants_integer: false,
            doubt: None,
            is_script: false,
            bases: Vec::new(),
            defines_quotient: false,
            declaring: None,
            has_library: false,
            truncation: None,
            reduces: false,
            statement: 0,
            last_mentions: None,
        }
    }

    /// The work, placed at all that was read since `start`.
    pub fn since(&mut self, start: usize) -> &mut Work {
        self.work.at(start..self.tokens.end.max(start))
    }

    pub fn ring_of(&self, scope: usize) -> Outcome<Rc<ScriptRing>> {
        self.scopes[scope].ring.clone().map_err(Stop::Unknown)
    }

    /// The present ring, or outside any the rationals.
    pub fn numbers(&self) -> Outcome<Rc<ScriptRing>> {
        self.ring_of(self.current)
    }

    pub fn ring(&self) -> Outcome<Rc<ScriptRing>> {
        if self.current == 0 {
            return Err(self.work.invalid("no ring is declared yet").help("begin with: ring R = 0, (x,y,z), dp;"));
        }
        self.numbers()
    }

    pub fn add_scope(&mut self, ring: Outcome<ScriptRing>) -> Outcome<usize> {
        self.work.step(256)?;
        let ring = match ring {
            Ok(ring) => Ok(Rc::new(ring)),
            Err(stop) => Err(stop.into_unknown()?),
        };
        self.scopes.push(Scope { ring, variables: HashMap::new(), has_quotient: false });
        Ok(self.scopes.len() - 1)
    }

    pub fn variable(&self, name: &str) -> Option<&Variable> {
        self.scopes[self.current].variables.get(name).or_else(|| self.globals.get(name))
    }

    pub fn remove(&mut self, name: &str) -> Option<Variable> {
        self.scopes[self.current].variables.remove(name).or_else(|| self.globals.remove(name))
    }

    pub fn insert(&mut self, name: String, variable: Variable) {
        self.remove(&name);
        let is_in_ring = IN_RING.contains(&variable.kind);
        if is_in_ring { &mut self.scopes[self.current].variables } else { &mut self.globals }.insert(name, variable);
    }

    pub fn declare(&mut self, name: String, kind: &'static str, value: Value, span: Span) {
        let hides = self.numbers().is_ok_and(|ring| ring.index.contains_key(&name));
        self.insert(name, Variable { kind, value, span, hides });
    }

    /// Notes something that Singular reads otherwise than we do.
    pub fn note_doubt(&mut self, cause: impl ToString, help: &str) {
        if self.doubt.is_none() && self.choice.handed.is_empty() {
            self.doubt = Some(self.work.error(cause).help(help));
        }
    }

    /// The ideals and modules that have a name, in the order of their declaration. Of equal names the last counts.
    fn candidates(&self) -> Vec<Candidate> {
        let mut all = Vec::new();
        for (scope, variables) in
            self.scopes.iter().map(|scope| (Some(scope), &scope.variables)).chain([(None, &self.globals)])
        {
            for (name, variable) in variables {
                let is_asked = self.choice.is_wanted(name) || name == "I";
                let generators = match (&variable.value, variable.kind) {
                    (Value::Array(Shape::Ideal | Shape::Module, matrix), _) => Ok(matrix.clone()),
                    (Value::Unknown(unknown), "ideal" | "module") => Err(unknown.clone()),
                    (Value::Unknown(unknown), "def") if is_asked => Err(unknown.clone()),
                    _ => continue,
                };
                let span = variable.span.clone();
                let is_relation = scope.is_some_and(|scope| scope.has_quotient);
                all.push(Candidate {
                    name: name.clone(),
                    span,
                    generators,
                    is_module: variable.kind == "module",
                    is_relation,
                });
            }
        }
        all.sort_by_cached_key(|candidate| (candidate.span.start, candidate.name.clone()));
        let last: HashMap<String, usize> = all.iter().map(|candidate| candidate.name.clone()).zip(0..).collect();
        (0..).zip(all).filter(|(place, candidate)| last[&candidate.name] == *place).map(|pair| pair.1).collect()
    }

    pub fn finish(&mut self) -> Outcome<Declared> {
        let mut declared = self.choice.finish(&self.candidates(), "ideal I = x*y - z^2;", &mut self.work);
        if let Some(doubt) = self.doubt.take() {
            if self.is_script {
                return Err(doubt.into());
            }
            let line = doubt.place().map_or(0, |(source, labels)| source.position(labels[0].0.start).0);
            declared.notes.push(format!("line {line} is read as it is written, but {}", doubt.cause()));
        }
        let mut matrices =
            Vec::from_iter(self.globals.iter().filter(|(_, variable)| variable.kind.ends_with("intmat")));
        matrices.sort_by_key(|(name, variable)| (variable.span.start, *name));
        // An unknown matrix must not make another one the only one.
        let are_known = matrices.iter().all(|(_, variable)| matches!(variable.value, Value::Array(..)));
        for (name, variable) in matrices {
            match &variable.value {
                Value::Array(_, matrix) if are_known || ["Q", "G", "A"].contains(&&**name) => {
                    self.work.spend(matrix.entries.len())?;
                    declared.matrices.push((name.clone(), matrix.integers(variable.span.clone())));
                }
                Value::Unknown(unknown)
                    if name == "Q" || name == "G" || (name == "A" && declared.ideals.is_empty()) =>
                {
                    return Err(unknown.error.clone().note(format!("the matrix {name} depends on this")).into());
                }
                _ => {}
            }
        }
        Ok(declared)
    }
}
