//! Singular's statements. Those that only compute or print are passed over, and what could do anything is refused.

use super::assignments::{FOREIGN, TYPES};
use super::control::Flow;
use super::functions::BASES;
use super::interpreter::Interpreter;
use super::names::{BOUNDS, SETTINGS};
use super::tokens::{Kind, Tokens};
use super::value::Value;
use crate::text::read::script::{Outcome, Stop};

/// They change no value, and need no remark.
const HARMLESS: [&str; 7] = ["LIB", "option", "print", "export", "exportto", "listvar", "help"];
/// They print, and take an argument without parentheses.
const PRINTING: [&str; 3] = ["type", "example", "apply"];
/// They can change anything.
const OPAQUE: [&str; 10] =
    ["ncalgebra", "read", "execute", "keepring", "importfrom", "getdump", "ERROR", "fetchall", "imapall", "mapall"];

impl Interpreter<'_> {
    pub fn run(&mut self) -> Outcome<()> {
        while self.tokens.next.kind != Kind::End {
            self.statement = self.tokens.start();
            match self.statement() {
                Ok(Flow::Quit) => break,
                Ok(_) if !self.is_settled(self.tokens.start(), true) => {}
                Err(stop) if !matches!(stop, Stop::Done) && !self.is_settled(self.statement, false) => {
                    return Err(stop);
                }
                _ => {
                    self.choice.has_passed_over = true;
                    break;
                }
            }
        }
        Ok(())
    }

    /// Whether a basis is computed, and nothing from `place` on names a matrix of the problem; nor a quotient ring,
    /// if that counts, whose relations the basis might be.
    pub fn is_settled(&mut self, place: usize, counts_quotients: bool) -> bool {
        if self.choice.handed.is_empty() {
            return false;
        }
        let tokens = &self.tokens;
        let [quotient, matrix] = *self.last_mentions.get_or_insert_with(|| last_mentions(tokens));
        matrix <= place && (quotient <= place || !counts_quotients)
    }

    /// Whether a call of `name` matters even where its value does not.
    pub fn must_evaluate(&self, name: &str) -> bool {
        let is_procedure = self.variable(name).is_some_and(|variable| matches!(variable.value, Value::Procedure));
        is_procedure || OPAQUE.contains(&name) || (BASES.contains(&name) && self.choice.handed.is_empty())
    }

    pub fn refuse_opaque(&self, name: &str) -> Outcome<()> {
        if self.variable(name).is_some_and(|variable| matches!(variable.value, Value::Procedure)) {
            let stop =
                self.work.invalid(format!("`{name:.40}` is a proc of this script, and we do not evaluate those"));
            return Err(
                stop.help("write its statements in place, or let Singular write the ideal: write(\"ssi:w FILE\", I);")
            );
        } else if OPAQUE.contains(&name) || name == "<" {
            let stop = self.work.invalid(format!("we do not evaluate `{name}`, which could change the problem"));
            return Err(stop.help("write out what it does, or let Singular write the ideal: write(\"ssi:w FILE\", I);"));
        }
        Ok(())
    }

    pub fn statement(&mut self) -> Outcome<Flow> {
        let word = self.tokens.next.clone();
        self.work.span = word.span.clone();
        let is_keyword = !self.tokens.second().is_ok_and(|second| second.text == "=");
        self.is_script |= ["if", "for", "while"].contains(&word.text);
        match word.text {
            ";" | "~" => self.tokens.take().map(|_| Flow::Next).map_err(Stop::from),
            "{" => self.block(),
            "quit" | "exit" | "$" => Ok(Flow::Quit),
            "if" | "for" | "while" | "break" | "continue" | "proc" | "static" if is_keyword => {
                self.tokens.take()?;
                match word.text {
                    "if" => self.conditional(),
                    "break" => Ok(Flow::Break),
                    "continue" => Ok(Flow::Continue),
                    "proc" => self.procedure().map(|()| Flow::Next),
                    "static" => Ok(Flow::Next),
                    keyword => self.repetition(word.span.start, keyword == "for"),
                }
            }
            "example" if self.tokens.second()?.text == "{" => {
                self.tokens.take().and_then(|_| self.tokens.skip_group("{", "}"))?;
                Ok(Flow::Next)
            }
            // A title needs no semicolon.
            _ if word.kind == Kind::Text && self.tokens.second().is_ok_and(|second| second.kind != Kind::Symbol) => {
                self.tokens.take().map(|_| Flow::Next).map_err(Stop::from)
            }
            _ => {
                self.simple_statement(";")?;
                // Without its semicolon the last statement may be what is left of a longer one.
                self.tokens.expect(";")?;
                Ok(Flow::Next)
            }
        }
    }

    /// What follows `proc`: the name is noted, so that a call is refused by it.
    fn procedure(&mut self) -> Outcome<()> {
        let name = self.tokens.name()?;
        self.declare(name.text.to_owned(), "proc", Value::Procedure, name.span);
        if self.tokens.next.text == "=" {
            return self.pass_over(";");
        } else if self.tokens.next.text == "(" {
            self.tokens.skip_group("(", ")")?;
        }
        if self.tokens.next.kind == Kind::Text {
            self.tokens.take()?;
        }
        Ok(self.tokens.skip_group("{", "}").map(drop)?)
    }

    /// A statement without a block, up to its `closer`.
    pub fn simple_statement(&mut self, closer: &str) -> Outcome<()> {
        let word = self.tokens.next.clone();
        let second = self.tokens.second()?;
        self.work.span = word.span.clone();
        let is_declared = self.variable(word.text).is_some();
        self.has_library |= ["LIB", "load", "newstruct"].contains(&word.text);
        let kind = TYPES.iter().find(|kind| **kind == word.text && second.is_name());
        match (word.text, kind) {
            _ if word.text == closer => Ok(()),
            (_, Some(kind)) => self.tokens.take().map_err(Stop::from).and_then(|_| self.declaration(kind)),
            ("ring" | "qring" | "setring" | "minpoly" | "attrib" | "kill", _) if !is_declared => {
                self.tokens.take()?;
                match word.text {
                    "ring" => self.ring_declaration(),
                    "qring" => self.quotient_declaration(),
                    "setring" => self.set_ring(),
                    "minpoly" if second.text == "=" => self.minimal_polynomial(),
                    "attrib" => self.attribute(),
                    "kill" => self.kill(),
                    _ => self.pass_over(closer),
                }
            }
            (name, _) if !is_declared && BOUNDS.contains(&name) && second.text == "=" => {
                self.tokens.take().and_then(|_| self.tokens.take())?;
                let is_off = self.expression()?.integer(&self.work).is_ok_and(|bound| bound.is_zero());
                self.truncation = (!is_off).then_some(word.span.start..self.tokens.end);
                Ok(())
            }
            (name, _) if !is_declared && SETTINGS.contains(&name) => self.pass_over(closer),
            (name, _) if !is_declared && HARMLESS.contains(&name) => self.computation(closer, false),
            (name, _) if !is_declared && PRINTING.contains(&name) => {
                self.choice.has_passed_over = true;
                self.pass_over(closer)
            }
            (name, _)
                if word.kind == Kind::Word
                    && second.kind == Kind::Word
                    && !["div", "mod", "and", "or"].contains(&second.text)
                    && name != "not" =>
            {
                self.refuse_opaque(name)?;
                if self.has_library && !is_declared && second.is_name() && second.text != "I" {
                    return self.tokens.take().map_err(Stop::from).and_then(|_| self.declaration(FOREIGN));
                }
                let stop = self.work.invalid(format!("cannot evaluate a statement that begins with `{name:.40}`"));
                Err(stop.help("a declaration begins with its type, such as ring, ideal, poly, matrix, int or intmat"))
            }
            (name, _) => {
                if name == "<" || name == "keepring" {
                    self.refuse_opaque(name)?;
                }
                self.computation(closer, true)
            }
        }
    }

    fn kill(&mut self) -> Outcome<()> {
        loop {
            for name in self.names().map_err(Stop::fatal)? {
                // An ideal that is killed can still be the problem.
                if self.variable(&name).is_some_and(|variable| !["ideal", "module"].contains(&variable.kind)) {
                    self.remove(&name);
                }
            }
            if !self.tokens.accept(",")? {
                return Ok(());
            }
        }
    }

    /// An assignment, or an expression, which is evaluated only if a call in it matters.
    fn computation(&mut self, closer: &str, is_remarked: bool) -> Outcome<()> {
        let start = self.tokens.clone();
        let mut matters = false;
        let mut depth = 0usize;
        while !(self.tokens.next.kind == Kind::End
            || [";", "{", "}"].contains(&self.tokens.next.text)
            || (depth == 0 && self.tokens.next.text == closer))
        {
            let token = self.tokens.take()?;
            let next = &self.tokens.next;
            let is_step = ["+", "-"].contains(&token.text)
                && next.text == token.text
                && [";", ")"].contains(&self.tokens.second()?.text);
            if token.text == "=" || is_step {
                self.tokens = start;
                return self.assignment();
            } else if next.is_name()
                && (TYPES.contains(&token.text) || ["ring", "qring", "setring"].contains(&token.text))
            {
                return Err(self
                    .tokens
                    .error(token.span, format!("syntax error: expected `;`, found `{}`", token.text))
                    .into());
            }
            matters |= self.must_evaluate(token.text) && ["(", ";"].contains(&next.text);
            self.reduces |= token.text == "qringNF";
            depth = if token.text == "(" { depth + 1 } else { depth.saturating_sub(usize::from(token.text == ")")) };
        }
        self.choice.has_passed_over |= is_remarked && start.next.kind != Kind::Text;
        if self.reduces
            && let Ok(ring) = self.numbers()
            && !ring.quotient.is_empty()
            && !ring.is_reduced
        {
            return Err(self
                .since(start.start())
                .invalid("set option(qringNF) before the qring is declared, or leave it out"));
        } else if matters {
            self.tokens = start;
            self.refuse_opaque(self.tokens.next.text)?;
            self.list()?;
        }
        Ok(())
    }

    /// Skips to the end of the statement, but not over a declaration: that would be a semicolon missing.
    fn pass_over(&mut self, closer: &str) -> Outcome<()> {
        while self.tokens.next.kind != Kind::End && ![";", closer, "ring"].contains(&self.tokens.next.text) {
            if TYPES.contains(&self.tokens.next.text) && self.tokens.second()?.is_name() {
                break;
            }
            self.tokens.take()?;
        }
        Ok(())
    }
}

/// The ends of the last `qring`, and of the last name of an integer matrix `Q`, `G` or `A`.
fn last_mentions(tokens: &Tokens<'_>) -> [usize; 2] {
    let mut last = [0; 2];
    let mut matrices = Vec::new();
    let Ok(mut tokens) = Tokens::new(tokens.source, tokens.text, 0..tokens.text.len()) else { return last };
    while let Some(token) = tokens.take().ok().filter(|token| token.kind != Kind::End) {
        let name = tokens.next.text;
        if token.text.ends_with("intmat") && ["Q", "G", "A"].contains(&name) && !matrices.contains(&name) {
            matrices.push(name);
        } else if token.text == "qring" {
            last[0] = token.span.end;
        } else if matrices.contains(&token.text) && ["=", "[", ","].contains(&name) {
            last[1] = token.span.end;
        }
    }
    last
}
