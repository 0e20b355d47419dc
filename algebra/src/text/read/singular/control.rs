//! Conditions and loops.

use std::collections::HashSet;

use super::assignments::TYPES;
use super::interpreter::Interpreter;
use super::tokens::{Kind, Tokens};
use super::value::Value;
use crate::text::read::script::{Origin, Outcome, Unknown};
use crate::text::source::Span;

/// The work of reading a byte of a loop once more.
const WORDS_PER_BYTE: usize = 24;

/// How a statement ended.
#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    Next,
    Break,
    Continue,
    Quit,
}

impl<'a> Interpreter<'a> {
    pub fn block(&mut self) -> Outcome<Flow> {
        let opening = self.tokens.clone();
        self.work.at(opening.next.span.clone()).enter()?;
        self.tokens.expect("{")?;
        let mut flow = Flow::Next;
        while flow == Flow::Next && !self.tokens.accept("}")? {
            flow = self.statement()?;
        }
        self.work.leave();
        if [Flow::Break, Flow::Continue].contains(&flow) {
            self.tokens = opening;
            self.skip_block()?;
        }
        Ok(flow)
    }

    fn skip_block(&mut self) -> Outcome<()> {
        let span = self.tokens.skip_group("{", "}")?;
        self.work.at(span.start..span.start + 1).step(2 * span.len())
    }

    fn condition(&mut self) -> Outcome<Result<bool, Unknown>> {
        let start = self.tokens.start();
        let value = self.with_integers(true, Self::expression)?;
        self.since(start);
        self.is_true(&value).map(Ok).or_else(|stop| stop.into_unknown().map(Err))
    }

    /// What follows `if`.
    pub fn conditional(&mut self) -> Outcome<Flow> {
        self.tokens.expect("(")?;
        let truth = self.condition()?;
        self.tokens.expect(")")?;
        let start = self.tokens.start();
        let mut flow = self.branch(matches!(truth, Ok(true)))?;
        if flow != Flow::Quit && self.tokens.accept("else")? {
            let other = self.branch(matches!(truth, Ok(false)))?;
            flow = if other == Flow::Next { flow } else { other };
        }
        if let Err(unknown) = truth {
            self.choice.has_passed_over = true;
            self.forget(start..self.tokens.end, false, &unknown)?;
        }
        Ok(flow)
    }

    /// A block; or, as in `if (c) break;`, one of the jumps that Singular takes without braces.
    fn branch(&mut self, is_taken: bool) -> Outcome<Flow> {
        if self.tokens.accept("break")? {
            return Ok(if is_taken { Flow::Break } else { Flow::Next });
        }
        if is_taken { self.block() } else { self.skip_block().map(|()| Flow::Next) }
    }

    /// What follows `for`, or else `while`.
    pub fn repetition(&mut self, keyword: usize, is_for: bool) -> Outcome<Flow> {
        let mut body = self.tokens.clone();
        body.skip_group("(", ")")?;
        let mut after = body.clone();
        after.skip_group("{", "}")?;
        self.tokens.expect("(")?;
        if is_for {
            self.simple_statement(";")?;
            self.tokens.expect(";")?;
        }
        let test = self.tokens.clone();
        let flow = self.turns(keyword, &test, is_for, &body, after.end)?;
        self.tokens = after;
        Ok(flow)
    }

    fn turns(
        &mut self,
        keyword: usize,
        test: &Tokens<'a>,
        is_for: bool,
        body: &Tokens<'a>,
        end: usize,
    ) -> Outcome<Flow> {
        loop {
            self.work.at(keyword..body.end).step(256 + WORDS_PER_BYTE * (end - keyword))?;
            self.tokens = test.clone();
            match self.condition()? {
                Ok(true) => self.tokens.expect(if is_for { ";" } else { ")" })?,
                Ok(false) => return Ok(Flow::Next),
                Err(unknown) => {
                    self.choice.has_passed_over = true;
                    return self.forget(test.start()..end, true, &unknown).map(|()| Flow::Next);
                }
            }
            let step = std::mem::replace(&mut self.tokens, body.clone());
            match self.block()? {
                Flow::Break => return Ok(Flow::Next),
                Flow::Quit => return Ok(Flow::Quit),
                // Unlike C's, Singular's `continue` leaves the step out.
                Flow::Next if is_for => {
                    self.tokens = step;
                    self.simple_statement(")")?;
                    self.tokens.expect(")")?;
                }
                _ => {}
            }
        }
    }

    /// Makes unknown all that the statements in `span` could change, since we cannot tell whether they run.
    fn forget(&mut self, span: Span, is_loop: bool, unknown: &Unknown) -> Outcome<()> {
        let unknown = Unknown { origin: Origin::Other, ..unknown.clone() };
        let mut tokens = Tokens::new(self.tokens.source, self.tokens.text, span)?;
        // For each open bracket, the names that a following `=` would assign to.
        let mut pending = vec![Vec::new()];
        let mut changed = HashSet::new();
        let mut is_loop = is_loop;
        while tokens.next.kind != Kind::End {
            let token = tokens.take()?;
            is_loop |= ["for", "while"].contains(&token.text);
            let is_jump = !is_loop && ["break", "continue"].contains(&token.text);
            let is_ring =
                ["ring", "qring", "setring", "minpoly", "kill", "attrib", "quit", "exit", "proc"].contains(&token.text);
            if is_jump || is_ring || (tokens.next.text == "(" && self.must_evaluate(token.text)) {
                let line = self.tokens.source.position(token.span.start).0;
                return Err(unknown
                    .error
                    .note(format!("whether `{}` in line {line} is reached depends on this", token.text))
                    .into());
            }
            let is_step = ["+", "-"].contains(&token.text) && tokens.next.text == token.text;
            match (token.text, TYPES.iter().find(|kind| **kind == token.text)) {
                (_, Some(kind)) if tokens.next.is_name() => {
                    self.declare(
                        tokens.next.text.to_owned(),
                        kind,
                        Value::Unknown(unknown.clone()),
                        tokens.next.span.clone(),
                    );
                    changed.insert(tokens.next.text);
                }
                ("(" | "[", _) => pending.push(Vec::new()),
                (")" | "]", _) if pending.len() > 1 => drop(pending.pop()),
                (";" | "{" | "}", _) => pending.last_mut().into_iter().for_each(Vec::clear),
                _ if token.text == "=" || is_step => {
                    changed.extend(pending.last_mut().into_iter().flat_map(|names| names.drain(..)))
                }
                _ if token.is_name() => pending.last_mut().into_iter().for_each(|names| names.push(token.text)),
                _ => {}
            }
        }
        let own = &mut self.scopes[self.current].variables;
        self.work.step(16 * (own.len() + self.globals.len()))?;
        for (name, variable) in own.iter_mut().chain(&mut self.globals) {
            if changed.contains(name.split('(').next().unwrap_or_default()) {
                variable.value = Value::Unknown(unknown.clone());
            }
        }
        Ok(())
    }
}
