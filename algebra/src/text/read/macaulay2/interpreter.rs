//! The statements of a script, the values that they leave, and the problem among those.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::parser::Parser;
use super::rings::Structure;
use super::session;
use super::syntax::{Expression, Node};
use super::tables::Table;
use super::tokens::{Kind, Tokens};
use super::value::Value;
use crate::text::declared::Declared;
use crate::text::read::script::{Candidate, Choice, Origin, Outcome, ScriptRing, Stop, Work};
use crate::text::source::{Source, Span};

/// The local variables of a call or a loop.
pub struct Frame<'a> {
    pub parent: usize,
    pub locals: Vec<(&'a str, Value<'a>)>,
}

pub struct Interpreter<'a> {
    pub source: &'a Source,
    pub work: Work,
    pub choice: Choice,
    pub rationals: Rc<ScriptRing>,
    /// Each value, and where it was assigned.
    pub globals: HashMap<Rc<str>, (Value<'a>, Span)>,
    /// The names that stand for variables of rings.
    pub variables: HashSet<Rc<str>>,
    /// By the address of each ring, which its structure keeps alive.
    pub structures: HashMap<*const ScriptRing, Structure>,
    /// The first stands for the top level, and stays empty.
    pub frames: Vec<Frame<'a>>,
    pub frame: usize,
    /// The ring whose variables were last given their names.
    pub used: Option<Rc<ScriptRing>>,
    pub tables: Vec<Table<'a>>,
    /// A `return`, `break` or `continue` on its way out, with its value.
    pub jump: Option<(&'a str, Value<'a>)>,
    /// Where the argument of the present call was written.
    pub argument: Span,
    /// The ideals that were written without a name.
    pub unnamed: Vec<Candidate>,
}

impl<'a> Interpreter<'a> {
    pub fn new(source: &'a Source, wanted: Option<String>) -> Interpreter<'a> {
        Interpreter {
            source,
            work: Work::new(source),
            choice: Choice::new(wanted),
            rationals: ScriptRing::rationals(),
            globals: HashMap::new(),
            variables: HashSet::new(),
            structures: HashMap::new(),
            frames: vec![Frame { parent: 0, locals: Vec::new() }],
            frame: 0,
            used: None,
            tables: Vec::new(),
            jump: None,
            argument: 0..0,
            unnamed: Vec::new(),
        }
    }

    pub fn run(&mut self) -> Outcome<Declared> {
        let inputs = session::inputs(self.source)?;
        let outcome = if inputs.is_empty() {
            self.statements(0..self.source.text().len(), None)
        } else {
            inputs.into_iter().try_for_each(|(number, span)| self.statements(span, Some(number)))
        };
        match outcome {
            Ok(()) | Err(Stop::Done) => {
                Ok(self.choice.finish(&self.candidates(), "I = ideal(x*y - z^2)", &mut self.work))
            }
            Err(stop) => Err(stop),
        }
    }

    /// All in `span`; or after the prompt with this `number`, those of one line, since output follows.
    fn statements(&mut self, span: Span, number: Option<&str>) -> Outcome<()> {
        let mut parser = Parser::new(Tokens::new(self.source, span));
        let mut follows_assignment = false;
        while parser.tokens.next.kind != Kind::End {
            if follows_assignment && ["+", "-", "*"].contains(&parser.tokens.next.text) {
                let stop = self
                    .work
                    .at(parser.tokens.next.span.clone())
                    .invalid("Macaulay2 ends the statement before this line");
                return Err(stop.help("put the operator at the end of the line before, or all in parentheses"));
            }
            let statement = parser.statement()?;
            follows_assignment =
                matches!(statement.node, Node::Assignment(..)) && parser.tokens.end == statement.span.end;
            let value = self.statement(&statement)?;
            if !matches!(value, Value::Null)
                && (number.is_some() || parser.tokens.end == statement.span.end || parser.tokens.next.begins_line)
            {
                self.remember(value, number, &statement.span);
            }
            if number.is_some() && parser.tokens.next.begins_line {
                break;
            }
        }
        Ok(())
    }

    /// Results are called `oo`, `ooo` and `oooo`, the last first, and in a session `o1` and so on.
    fn remember(&mut self, value: Value<'a>, number: Option<&str>, span: &Span) {
        let mut newer = Some((value, span.clone()));
        if let Some((number, result)) = number.zip(newer.clone()) {
            self.globals.insert(format!("o{number}").into(), result);
        }
        for name in ["oo", "ooo", "oooo"] {
            newer = newer.and_then(|result| self.globals.insert(name.into(), result));
        }
    }

    fn statement(&mut self, statement: &Expression<'a>) -> Outcome<Value<'a>> {
        let first = if let Node::Chain(first, _) = &statement.node { first } else { statement };
        match first.node {
            Node::Name("end" | "exit" | "quit") => return Err(Stop::Done),
            Node::Name("restart" | "clearAll") => {
                self.globals.clear();
                self.unnamed.clear();
                return Ok(Value::Null);
            }
            _ => {}
        }
        let value = self.evaluate(statement);
        if let Some((keyword, _)) = self.jump.take() {
            return Err(self.work.at(statement.span.clone()).invalid(format!("this `{keyword}` has nothing to leave")));
        }
        let value = value?;
        if !matches!(statement.node, Node::Assignment(..)) {
            self.choice.has_passed_over |= !matches!(value, Value::Null | Value::Ring(_));
            let name = &self.source.text()[statement.span.clone()];
            self.unnamed.extend(self.candidate(name, &value, &statement.span).filter(|_| name.contains(['(', ' '])));
        }
        Ok(value)
    }

    pub fn candidate(&self, name: &str, value: &Value<'a>, span: &Span) -> Option<Candidate> {
        let is_asked = name == "I" || self.choice.is_wanted(name);
        let generators = match value {
            Value::Ideal(matrix) => Ok(matrix.clone()),
            Value::Module(matrix) if is_asked => Ok(matrix.clone()),
            Value::Matrix(matrix) if self.choice.is_wanted(name) => Ok(matrix.clone()),
            Value::Unknown(unknown) if is_asked || unknown.origin == Origin::Ideal => Err(unknown.clone()),
            _ => return None,
        };
        let matrix = generators.as_ref().ok();
        let is_module = matrix.is_some_and(|matrix| matrix.rows != 1);
        let is_relation = matrix.is_some_and(|matrix| self.structure(&matrix.ring).has_quotient);
        Some(Candidate { name: name.to_owned(), span: span.clone(), generators, is_module, is_relation })
    }

    fn candidates(&self) -> Vec<Candidate> {
        let is_result = |name: &str| {
            name.strip_prefix('o')
                .is_some_and(|rest| !rest.is_empty() && rest.chars().all(|c| c == 'o' || c.is_ascii_digit()))
        };
        let named = self.globals.iter().filter(|(name, _)| !is_result(name) || self.choice.is_wanted(name));
        let mut all = Vec::from_iter(named.filter_map(|(name, (value, span))| self.candidate(name, value, span)));
        all.sort_by_cached_key(|candidate| (candidate.span.start, candidate.name.clone()));
        if all.is_empty() { self.unnamed.clone() } else { all }
    }

    fn local(&mut self, name: &str) -> Outcome<Option<&mut Value<'a>>> {
        let mut frame = self.frame;
        while frame > 0 {
            self.work.step(self.frames[frame].locals.len() + 1)?;
            if let Some(place) = self.frames[frame].locals.iter().rposition(|local| local.0 == name) {
                return Ok(Some(&mut self.frames[frame].locals[place].1));
            }
            frame = self.frames[frame].parent;
        }
        Ok(None)
    }

    pub fn global(&mut self, name: &str) -> Outcome<Value<'a>> {
        self.work.step(name.len() / 4)?;
        Ok(self.globals.get(name).map_or_else(|| Value::Symbol(name.into()), |known| known.0.clone()))
    }

    pub fn look_up(&mut self, name: &str) -> Outcome<Value<'a>> {
        Ok(match (self.local(name)?, name) {
            (Some(value), _) => value.clone(),
            (_, "true" | "false") => Value::Truth(name == "true"),
            (_, "null") => Value::Null,
            _ => self.global(name)?,
        })
    }

    pub fn assign(&mut self, name: &str, value: Value<'a>) -> Outcome<()> {
        if let Some(local) = self.local(name)? {
            *local = value;
            return Ok(());
        }
        // A ring that gets its first name makes its variables the present ones.
        match &value {
            Value::Ring(ring) if !self.structure(ring).is_named => {
                self.structure_mut(ring).is_named = true;
                self.use_ring(ring)?;
            }
            Value::Unknown(unknown) if unknown.origin == Origin::Ring => self.forget_variables(unknown)?,
            _ => {}
        }
        self.variables.remove(name);
        self.globals.insert(name.into(), (value, self.work.span.clone()));
        Ok(())
    }

    pub fn define(&mut self, name: &'a str, value: Value<'a>) {
        let locals = &mut self.frames[self.frame].locals;
        match locals.iter_mut().rev().take(64).find(|local| local.0 == name) {
            _ if self.frame == 0 => drop(self.globals.insert(name.into(), (value, self.work.span.clone()))),
            Some(local) => local.1 = value,
            None => locals.push((name, value)),
        }
    }

    /// Makes a new frame the present one, and returns the one before.
    pub fn open_frame(&mut self, parent: usize, locals: Vec<(&'a str, Value<'a>)>) -> Outcome<usize> {
        self.work.step(64 + 8 * locals.len())?;
        self.frames.push(Frame { parent, locals });
        Ok(std::mem::replace(&mut self.frame, self.frames.len() - 1))
    }
}
