//! The evaluation of expressions. The functions that call each other are small, so the deepest nesting fits any stack.

use super::interpreter::Interpreter;
use super::syntax::{Expression, Link, Node};
use super::value::{Bracket, Value, settled};
use crate::text::read::script::{Element, Outcome, Stop};
use crate::text::source::Span;

/// The work of evaluating a node of the tree again.
const WORDS_PER_NODE: usize = 48;

impl<'a> Interpreter<'a> {
    pub fn evaluate(&mut self, expression: &Expression<'a>) -> Outcome<Value<'a>> {
        self.work.span = expression.span.clone();
        if self.frame > 0 {
            self.work.step(WORDS_PER_NODE)?;
        }
        self.work.enter()?;
        let value = match &expression.node {
            Node::Items(open, items) => self.items(open, items, &expression.span),
            Node::Statements(statements) => {
                statements.iter().try_fold(Value::Null, |_, statement| self.evaluate(statement))
            }
            Node::Chain(first, links) => self.chain(first, links),
            Node::Prefix(operator, operand) => self.prefixed(operator, operand, &expression.span),
            Node::Assignment(operator, sides) => self.assignment(operator, &sides[0], &sides[1]),
            Node::Clauses(clauses) => self.control(clauses, expression),
            leaf => self.leaf(leaf),
        };
        self.work.leave();
        settled(value)
    }

    fn leaf(&mut self, node: &Node<'a>) -> Outcome<Value<'a>> {
        Ok(match *node {
            Node::Number(digits) if digits.contains('.') => {
                return Err(self
                    .work
                    .unknown(format!("`{digits:.40}` is a floating-point number"))
                    .help("write a fraction, such as 1/2"));
            }
            Node::Number(digits) => Value::Int(self.work.number(digits)?),
            Node::Text(text) => self.work.spend(text.len()).map(|()| Value::Text(text.into()))?,
            Node::Name(name) => self.look_up(name)?,
            Node::Quoted(name) => self.work.spend(name.len()).map(|()| Value::Symbol(name.into()))?,
            Node::Function(ref lambda) => Value::Function(lambda.clone(), self.frame),
            _ => Value::Null,
        })
    }

    fn items(&mut self, open: &str, items: &[Expression<'a>], span: &Span) -> Outcome<Value<'a>> {
        let mut values = Vec::new();
        for item in items {
            let value = self.evaluate(item)?;
            values.push(match (&item.node, value) {
                // The variable of a new ring may have had another meaning before.
                (&Node::Name(name), value) if open == "[" && !self.is_name_of_variables(&value) => {
                    Value::Symbol(name.into())
                }
                (_, value) => value,
            });
        }
        let bracket = match open {
            "(" => Bracket::Sequence,
            "[" => Bracket::Array,
            _ => Bracket::List,
        };
        Value::enclose(bracket, values, self.work.at(span.clone()))
    }

    fn prefixed(&mut self, operator: &'a str, operand: &Expression<'a>, span: &Span) -> Outcome<Value<'a>> {
        let value = self.evaluate(operand)?;
        if ["return", "break", "continue"].contains(&operator) {
            self.jump = Some((operator, value));
            return Err(Stop::Done);
        }
        self.work.span = span.clone();
        self.unary(operator, &value)
    }

    fn chain(&mut self, first: &Expression<'a>, links: &[Link<'a>]) -> Outcome<Value<'a>> {
        let start = first.span.start;
        let mut value = self.evaluate(first)?;
        // Polynomials of one ring are added at once.
        let mut summands = Vec::new();
        let mut end = first.span.end;
        for link in links {
            let right = self.operand(&value, link)?;
            value = self.link(value, &mut summands, start..end, link, right)?;
            end = link.end;
        }
        settled(self.add(value, &mut summands, start..end))
    }

    fn operand(&mut self, left: &Value<'a>, link: &Link<'a>) -> Outcome<Value<'a>> {
        match (link.operator, left, &link.operand) {
            (_, _, None) => Ok(Value::Null),
            ("and", Value::Truth(false), _) | ("or", Value::Truth(true), _) => Ok(left.clone()),
            ("and" | "or", Value::Unknown(unknown), Some(operand)) => {
                self.forget(&[operand], unknown).map(|()| left.clone())
            }
            ("." | ".?", _, Some(Expression { node: Node::Name(name), .. })) => Ok(Value::Symbol((*name).into())),
            (_, _, Some(operand)) => self.evaluate(operand),
        }
    }

    fn link(
        &mut self,
        left: Value<'a>,
        summands: &mut Vec<Element>,
        span: Span,
        link: &Link<'a>,
        right: Value<'a>,
    ) -> Outcome<Value<'a>> {
        let operand = link.operand.as_ref().map_or(link.end..link.end, |operand| operand.span.clone());
        if let ("+" | "-", Value::Element(f), Value::Element(g)) = (link.operator, &left, &right)
            && std::rc::Rc::ptr_eq(&f.ring, &g.ring)
            && let Ok(g) = if link.operator == "-" { g.negated(self.work.at(operand.clone())) } else { Ok(g.clone()) }
        {
            summands.push(g);
            return Ok(left);
        }
        let left = settled(self.add(left, summands, span.clone()))?;
        self.work.span = span.start..link.end;
        let written = &self.source.text()[operand.clone()];
        settled(match (link.operator, &link.operand) {
            ("", Some(argument)) => {
                let argument = argument.bare();
                let first = if let Node::Items("(", items) = &argument.node { items.first() } else { None };
                self.argument = first.unwrap_or(argument).span.clone();
                self.juxtapose(&left, &right, operand.start == span.end && written.starts_with(char::is_alphabetic))
            }
            ("/", _) if written.starts_with(|c: char| c.is_ascii_digit()) => self.coefficient_fraction(&left, &right),
            (operator, None) => self.unary(operator, &left),
            (operator, _) => self.operate(operator, &left, &right),
        })
    }

    fn add(&mut self, first: Value<'a>, summands: &mut Vec<Element>, span: Span) -> Outcome<Value<'a>> {
        let (Value::Element(f), [_, ..]) = (&first, &summands[..]) else { return Ok(first) };
        summands.insert(0, f.clone());
        Element::sum(&f.ring, &std::mem::take(summands), self.work.at(span)).map(Value::element)
    }

    fn assignment(&mut self, operator: &str, left: &Expression<'a>, right: &Expression<'a>) -> Outcome<Value<'a>> {
        let value = self.evaluate(right)?;
        self.store(operator, left.bare(), &value)?;
        Ok(value)
    }

    fn store(&mut self, operator: &str, target: &Expression<'a>, value: &Value<'a>) -> Outcome<()> {
        self.work.span = target.span.clone();
        match &target.node {
            &Node::Name(name) if operator == ":=" => self.define(name, value.clone()),
            Node::Name(name) if operator == "=" => self.assign(name, value.clone())?,
            Node::Items("(", targets) => {
                let values = value.arguments();
                for (place, target) in targets.iter().enumerate() {
                    let own = values.get(place).filter(|_| values.len() == targets.len()).cloned();
                    let own = settled(own.ok_or_else(|| value.misfit("as many values as names", &self.work)))?;
                    self.store(operator, target, &own)?;
                }
            }
            Node::Chain(first, links) if operator == "=" => self.store_entry(first, links, value)?,
            _ => return Err(self.unfollowed()),
        }
        Ok(())
    }

    fn unfollowed(&self) -> Stop {
        self.work.invalid("we do not evaluate this assignment or method, which could change the problem")
    }

    /// `f_1 = …`, `H#key = …` or `M_(i,j) = …`.
    fn store_entry(&mut self, first: &Expression<'a>, links: &[Link<'a>], value: &Value<'a>) -> Outcome<()> {
        let target = self.work.span.clone();
        let Some((last, before)) = links.split_last() else { return Ok(()) };
        let whole = self.chain(first, before)?;
        let index = self.operand(&whole, last)?;
        self.work.span = target;
        match (&whole, last.operator, self.name_of(&whole)) {
            (&Value::Table(table), "#" | "_" | ".", _) => self.set_entry(table, &index, value),
            (_, "_", Some(stem)) => self
                .subscripted_name(&stem, &index)
                .map_err(Stop::fatal)
                .and_then(|name| self.assign(&name, value.clone())),
            // What we do not know may be any table.
            (Value::Unknown(unknown), ..) => self.forget_tables(unknown),
            // What is cached in a value does not change it.
            (_, ".", _) => Ok(()),
            (_, "", Some(function)) if &*function == "poincare" => Ok(()),
            _ => Err(self.unfollowed()),
        }
    }

    /// Applies a function of the script, or one of Macaulay2's by its name.
    pub fn apply(&mut self, function: &Value<'a>, argument: &Value<'a>) -> Outcome<Value<'a>> {
        let Value::Function(lambda, frame) = function else {
            return settled(self.juxtapose(function, argument, false));
        };
        let values = if lambda.takes_all { std::slice::from_ref(argument) } else { argument.arguments() };
        let locals = match argument {
            _ if values.len() == lambda.parameters.len() => {
                lambda.parameters.iter().copied().zip(values.iter().cloned()).collect()
            }
            Value::Unknown(_) => lambda.parameters.iter().map(|&name| (name, argument.clone())).collect(),
            _ => {
                return Err(self.work.invalid(format!(
                    "this function takes {} arguments, and gets {}",
                    lambda.parameters.len(),
                    values.len()
                )));
            }
        };
        let span = self.work.span.clone();
        let caller = self.open_frame(*frame, locals)?;
        let outcome = self.evaluate(&lambda.body);
        self.frame = caller;
        self.work.span = span;
        self.jump.take_if(|jump| jump.0 == "return").map_or(outcome, |jump| Ok(jump.1))
    }
}
