//! Conditions and loops.

use super::interpreter::Interpreter;
use super::syntax::{Expression, Node};
use super::value::Value;
use crate::Int;
use crate::text::read::script::{Outcome, Stop};

type Clauses<'c, 'a> = &'c [(&'a str, Expression<'a>)];

fn clause<'c, 'a>(clauses: Clauses<'c, 'a>, keyword: &str) -> Option<&'c Expression<'a>> {
    clauses.iter().find(|clause| clause.0 == keyword).map(|clause| &clause.1)
}

impl<'a> Interpreter<'a> {
    pub fn is_true(&self, value: &Value<'a>) -> Outcome<bool> {
        if let Value::Truth(truth) = value { Ok(*truth) } else { Err(value.misfit("true or false", &self.work)) }
    }

    /// What cannot be followed leaves unknown all that it could change.
    pub fn control(&mut self, clauses: Clauses<'_, 'a>, whole: &Expression<'a>) -> Outcome<Value<'a>> {
        let frame = self.frame;
        let outcome = match clauses[0].0 {
            "if" => self.conditional(clauses),
            "for" | "while" => self.repetition(clauses),
            "new" => self.construction(clauses),
            keyword => Err(self.work.unknown(format!("we do not evaluate `{keyword}`"))),
        };
        self.frame = frame;
        if let Err(Stop::Unknown(unknown)) = &outcome {
            self.forget(&[whole], unknown)?;
        }
        outcome
    }

    fn conditional(&mut self, clauses: Clauses<'_, 'a>) -> Outcome<Value<'a>> {
        let condition = self.evaluate(&clauses[0].1)?;
        let branch = clause(clauses, if self.is_true(&condition)? { "then" } else { "else" });
        branch.map_or(Ok(Value::Null), |branch| self.evaluate(branch))
    }

    fn construction(&mut self, clauses: Clauses<'_, 'a>) -> Outcome<Value<'a>> {
        let kind = self.evaluate(&clauses[0].1)?;
        let items = clause(clauses, "from").map(|items| self.evaluate(items)).transpose()?;
        let items = items.as_ref().map_or(Ok(&[][..]), |items| items.items(&mut self.work))?;
        self.new_table(kind.symbol().ok_or_else(|| kind.misfit("a type", &self.work))?, items)
    }

    fn bound(&mut self, clauses: Clauses<'_, 'a>, keyword: &str) -> Outcome<Option<Int>> {
        clause(clauses, keyword).map(|bound| self.evaluate(bound)?.integer(&self.work).cloned()).transpose()
    }

    fn repetition(&mut self, clauses: Clauses<'_, 'a>) -> Outcome<Value<'a>> {
        let among = clause(clauses, "in").map(|list| self.evaluate(list)).transpose()?;
        let among = among.as_ref().map(|list| list.items(&mut self.work)).transpose()?;
        let first = self.bound(clauses, "from")?.unwrap_or_default();
        let last = self.bound(clauses, "to")?;
        let condition = clause(clauses, "while").or(clause(clauses, "when"));
        self.open_frame(self.frame, Vec::new())?;
        let mut listed = Vec::new();
        for turn in 0usize.. {
            self.work.at(clauses[0].1.span.clone()).step(64 + first.bits() / 32)?;
            let counter = &first + &turn.into();
            let value = among
                .map_or(last.as_ref().is_none_or(|last| counter <= *last).then_some(Value::Int(counter)), |list| {
                    list.get(turn).cloned()
                });
            let Some(value) = value else { break };
            if let ("for", &Node::Name(name)) = (clauses[0].0, &clauses[0].1.node) {
                self.define(name, value);
            }
            if let Some(condition) = condition.map(|condition| self.evaluate(condition)).transpose()?
                && !self.is_true(&condition)?
            {
                break;
            }
            let outcome = self.turn(clauses, &mut listed);
            match self.jump.take_if(|jump| jump.0 != "return") {
                Some(("break", Value::Null)) => break,
                Some(("break", value)) => return Ok(value),
                Some((_, Value::Null)) => {}
                Some((_, value)) => listed.push(value),
                None => outcome?,
            }
        }
        if clause(clauses, "list").is_some() { Value::list(listed, &mut self.work) } else { Ok(Value::Null) }
    }

    fn turn(&mut self, clauses: Clauses<'_, 'a>, listed: &mut Vec<Value<'a>>) -> Outcome<()> {
        listed.extend(clause(clauses, "list").map(|item| self.evaluate(item)).transpose()?);
        clause(clauses, "do").map_or(Ok(()), |body| self.evaluate(body).map(drop))
    }
}
