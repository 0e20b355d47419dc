//! What code could change, where we cannot tell whether or how often it runs.

use std::collections::HashSet;
use std::rc::Rc;

use super::functions::{BASES, OPAQUE};
use super::interpreter::Interpreter;
use super::syntax::{Expression, Lambda, Node};
use super::tables::Table;
use super::value::Value;
use crate::text::read::script::{Origin, Outcome, Stop, Unknown};

/// What some code does beside giving a value.
#[derive(Default)]
struct Effects<'a> {
    assigned: HashSet<&'a str>,
    called: HashSet<&'a str>,
    /// Those of the names above whose definitions are still to be looked at.
    pending: Vec<&'a str>,
    seen: HashSet<*const Lambda<'a>>,
    makes_ring: bool,
    sets_entry: bool,
    /// A word that decides what the problem is, or where the script goes on.
    decisive: Option<&'a str>,
    nodes: usize,
}

impl<'a> Effects<'a> {
    fn target(&mut self, target: &Expression<'a>) {
        match &target.node {
            Node::Name(name) => drop(self.assigned.insert(name)),
            Node::Chain(first, _) => {
                self.sets_entry = true;
                self.target(first);
            }
            _ => target.children().into_iter().for_each(|part| self.target(part)),
        }
    }

    /// A table that such code can reach may be changed by it.
    fn calls(&mut self, values: &[Value<'a>]) {
        for value in values {
            match value {
                Value::Function(lambda, _) if self.seen.insert(Rc::as_ptr(lambda)) => {
                    self.visit(&lambda.body, &["return"])
                }
                Value::Table(_) => self.sets_entry = true,
                _ => {}
            }
        }
    }

    /// `caught` are the jumps that end within the code.
    fn visit(&mut self, expression: &Expression<'a>, caught: &'static [&'static str]) {
        self.nodes += 1;
        let mut caught = caught;
        match &expression.node {
            Node::Assignment(operator, sides) if *operator != ":=" => self.target(&sides[0]),
            Node::Name(name) if BASES.contains(name) || OPAQUE.contains(name) => self.decisive = Some(name),
            Node::Name("use" | "GF") | Node::Items("[", _) => self.makes_ring = true,
            Node::Name(name) if self.called.insert(name) => self.pending.push(name),
            Node::Prefix(jump @ ("return" | "break" | "continue"), _) if !caught.contains(jump) => {
                self.decisive = Some(jump)
            }
            Node::Function(_) => caught = &["return"],
            Node::Clauses(clauses) if ["for", "while"].contains(&clauses[0].0) => {
                caught =
                    if caught.contains(&"return") { &["return", "break", "continue"] } else { &["break", "continue"] };
            }
            _ => {}
        }
        expression.children().into_iter().for_each(|child| self.visit(child, caught));
    }
}

impl<'a> Interpreter<'a> {
    /// Makes unknown all that `code` could change.
    pub fn forget(&mut self, code: &[&Expression<'a>], unknown: &Unknown) -> Outcome<()> {
        let mut effects = Effects::default();
        code.iter().for_each(|expression| effects.visit(expression, &[]));
        self.forget_effects(effects, unknown)
    }

    /// The same for the functions among `values`, which something that we do not evaluate may call.
    pub fn forget_calls(&mut self, values: &[Value<'a>], unknown: &Unknown) -> Outcome<()> {
        let mut effects = Effects::default();
        effects.calls(values);
        self.forget_effects(effects, unknown)
    }

    fn forget_effects(&mut self, mut effects: Effects<'a>, unknown: &Unknown) -> Outcome<()> {
        let unknown = Unknown { origin: Origin::Other, ..unknown.clone() };
        while let Some(name) = effects.pending.pop() {
            let mut leaves = Vec::new();
            self.look_up(name)?.leaves(&mut leaves, &mut self.work).map_err(Stop::fatal)?;
            effects.calls(&leaves);
        }
        self.work.step(16 * effects.nodes)?;
        if let Some(word) = effects.decisive {
            return Err(unknown.error.note(format!("whether and how `{word}` is reached depends on this")).into());
        } else if effects.makes_ring {
            self.forget_variables(&unknown)?;
        }
        if effects.sets_entry {
            self.forget_tables(&unknown)?;
        }
        if effects.assigned.is_empty() {
            return Ok(());
        }
        self.work.step(16 * self.globals.len())?;
        let is_changed = |name: &str| effects.assigned.contains(name.split('_').next().unwrap_or_default());
        let indexed = Vec::from_iter(self.globals.keys().filter(|name| is_changed(name)).cloned());
        let mut names = Vec::from_iter(indexed.into_iter().chain(effects.assigned.iter().map(|&name| Rc::from(name))));
        names.sort();
        names.iter().try_for_each(|name| self.assign(name, Value::Unknown(unknown.clone())))
    }

    pub fn forget_tables(&mut self, unknown: &Unknown) -> Outcome<()> {
        self.work.step(8 * self.tables.len())?;
        self.tables.fill_with(|| Table::Unknown(Unknown { origin: Origin::Other, ..unknown.clone() }));
        Ok(())
    }

    /// For a ring that we do not know, and that may have taken the names of the variables.
    pub fn forget_variables(&mut self, unknown: &Unknown) -> Outcome<()> {
        self.work.step(16 * self.variables.len())?;
        for name in &self.variables {
            if let Some(known) = self.globals.get_mut(name) {
                known.0 = Value::Unknown(Unknown { origin: Origin::Other, ..unknown.clone() });
            }
        }
        Ok(())
    }
}
