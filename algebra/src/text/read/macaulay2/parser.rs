//! Macaulay2's grammar, by the precedences that its `getParsing` reports.

use std::rc::Rc;

use super::syntax::{Expression, Lambda, Link, Node};
use super::tokens::{Kind, Tokens};
use crate::text::error::Error;
use crate::text::limits::MAX_NESTING;

const COMMA: u8 = 10;
const JUXTAPOSITION: u8 = 60;
const CLOSERS: [&str; 12] = [")", "]", "}", "then", "else", "do", "list", "from", "to", "in", "when", "of"];

/// The precedence of an operator after an operand, and that at which its right operand is read, if it has one.
fn infix(operator: &str) -> Option<(u8, Option<u8>)> {
    let (precedence, is_right_associative) = match operator {
        "=" | ":=" | "<-" | "->" | "=>" | ">>" => (14, true),
        "<<" => (18, false),
        "===>" | "<==>" | "==>" | "<==" => (24, true),
        "or" => (28, true),
        "xor" => (30, true),
        "and" => (32, true),
        "==" | "!=" | "===" | "=!=" | "<" | ">" | "<=" | ">=" | "?" => (36, true),
        "||" => (38, false),
        ":" => (40, true),
        "|" => (42, false),
        "&" => (46, false),
        ".." | "..<" => (48, false),
        "+" | "-" | "++" => (50, false),
        "**" => (52, false),
        "*" | "/" | "//" | "%" => (56, false),
        "\\" | "\\\\" => (56, true),
        "@" => (58, true),
        "@@" => (64, false),
        "^" | "_" | "#" | "#?" | "." | ".?" | "^**" => (68, false),
        "^*" | "_*" | "~" | "(*)" => return Some((66, None)),
        "!" => return Some((70, None)),
        _ => return None,
    };
    Some((precedence, Some(precedence - u8::from(is_right_associative))))
}

fn prefix(operator: &str) -> Option<u8> {
    Some(match operator {
        "time" | "timing" | "elapsedTime" | "elapsedTiming" | "shield" | "return" | "break" | "continue" | "throw"
        | "catch" => 12,
        "<<" => 18,
        "not" => 34,
        "<" | ">" | "<=" | ">=" | "?" => 36,
        "+" | "-" => 50,
        "*" => 56,
        "#" => 59,
        _ => return None,
    })
}

/// The keywords that may follow the first, in their order.
fn clauses(keyword: &str) -> Option<&'static [&'static str]> {
    Some(match keyword {
        "if" | "try" => &["then", "else"],
        "for" => &["in", "from", "to", "when", "list", "do"],
        "while" => &["list", "do"],
        "new" => &["of", "from"],
        _ => return None,
    })
}

pub struct Parser<'a> {
    pub tokens: Tokens<'a>,
    depth: usize,
    /// Within brackets, a line ending ends nothing.
    brackets: usize,
}

impl<'a> Parser<'a> {
    pub fn new(mut tokens: Tokens<'a>) -> Parser<'a> {
        tokens.take();
        Parser { tokens, depth: 0, brackets: 0 }
    }

    fn is_line_over(&self) -> bool {
        self.tokens.next.kind == Kind::End || (self.brackets == 0 && self.tokens.next.begins_line)
    }

    /// The next statement, with its semicolon if it has one.
    pub fn statement(&mut self) -> Result<Expression<'a>, Error> {
        let start = self.tokens.next.span.start;
        if self.tokens.accept(";") {
            return Ok(self.since(start, Node::Nothing));
        }
        let mut items = self.items(true)?;
        if !self.is_line_over() && !self.tokens.accept(";") {
            return Err(self.tokens.unexpected("an operator or the end of the line"));
        }
        Ok(if items.len() == 1 { items.remove(0) } else { self.since(start, Node::Items("(", items)) })
    }

    fn since(&self, start: usize, node: Node<'a>) -> Expression<'a> {
        Expression { node, span: start.min(self.tokens.end)..self.tokens.end }
    }

    fn is_missing(&self) -> bool {
        self.is_line_over() || [",", ";"].contains(&self.tokens.next.text) || CLOSERS.contains(&self.tokens.next.text)
    }

    /// Expressions with commas between them, any of which may be left out.
    fn items(&mut self, is_first: bool) -> Result<Vec<Expression<'a>>, Error> {
        let mut items = Vec::new();
        loop {
            let is_missing = !(is_first && items.is_empty()) && self.is_missing();
            items.push(if is_missing { self.since(self.tokens.end, Node::Nothing) } else { self.expression(COMMA)? });
            if self.is_line_over() || !self.tokens.accept(",") {
                return Ok(items);
            }
        }
    }

    fn expression(&mut self, level: u8) -> Result<Expression<'a>, Error> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(self
                .tokens
                .error(self.tokens.next.span.clone(), format!("the nesting exceeds the limit of {MAX_NESTING}")));
        }
        let start = self.tokens.next.span.start;
        let first = self.operand(level)?;
        let mut links = Vec::new();
        let mut assignment = None;
        while let Some((operator, strength)) = self.operator(level) {
            let operand = strength.map(|strength| self.expression(strength)).transpose()?;
            if ["=", ":=", "<-", "->"].contains(&operator) {
                assignment = operand.map(|operand| (operator, operand));
                break;
            }
            links.push(Link { operator, operand, end: self.tokens.end });
        }
        self.depth -= 1;
        let end = links.last().map_or(0, |link: &Link<'_>| link.end);
        let left = if links.is_empty() {
            first
        } else {
            Expression { node: Node::Chain(Box::new(first), links), span: start..end }
        };
        match assignment {
            None => Ok(left),
            Some(("->", body)) => self.function(&left, body).map(|node| self.since(start, node)),
            Some((operator, right)) => Ok(self.since(start, Node::Assignment(operator, Box::new([left, right])))),
        }
    }

    /// Takes the next operator, if it binds more tightly than `level`.
    fn operator(&mut self, level: u8) -> Option<(&'a str, Option<u8>)> {
        let next = &self.tokens.next;
        if self.is_missing() {
            return None;
        } else if let Some((precedence, strength)) = infix(next.text) {
            return (precedence > level).then(|| (self.tokens.take().text, strength));
        }
        let precedence = match next.text {
            "[" => 54,
            "(" | "{" => JUXTAPOSITION,
            _ if next.kind == Kind::Symbol => return None,
            _ => JUXTAPOSITION,
        };
        (precedence > level).then_some(("", Some(JUXTAPOSITION - 1)))
    }

    fn function(&self, head: &Expression<'a>, body: Expression<'a>) -> Result<Node<'a>, Error> {
        let written = if let Node::Name(_) = head.node { vec![head] } else { head.children() };
        let name = |parameter: &&Expression<'a>| if let Node::Name(name) = parameter.node { Some(name) } else { None };
        let parameters = written.iter().map(name).collect::<Option<_>>();
        let parameters =
            parameters.ok_or_else(|| self.tokens.error(head.span.clone(), "expected the names of parameters"))?;
        Ok(Node::Function(Rc::new(Lambda { parameters, takes_all: matches!(head.node, Node::Name(_)), body })))
    }

    fn operand(&mut self, level: u8) -> Result<Expression<'a>, Error> {
        let next = self.tokens.next.clone();
        let is_operand = next.kind != Kind::End
            && next.kind != Kind::Symbol
            && !CLOSERS.contains(&next.text)
            && infix(next.text).is_none();
        if !is_operand && prefix(next.text).is_none() && !["(", "[", "{"].contains(&next.text) {
            return Err(self.tokens.unexpected("a number, a variable or `(`"));
        }
        self.tokens.take();
        let node = match (next.kind, next.text) {
            (Kind::Number, digits) => Node::Number(digits),
            (Kind::Text, text) => Node::Text(text.trim_matches(['"', '/'])),
            (_, "(" | "[" | "{") => self.enclosed(next.text)?,
            (_, "symbol" | "global" | "local") => Node::Quoted(self.tokens.take().text),
            (_, "return" | "break" | "continue") if self.is_missing() => {
                Node::Prefix(next.text, Box::new(self.since(self.tokens.end, Node::Nothing)))
            }
            (_, word) => match (prefix(word), clauses(word)) {
                (Some(strength), _) => {
                    Node::Prefix(word, Box::new(self.expression(strength.max(if strength > 12 { level } else { 0 }))?))
                }
                (_, Some(keywords)) => self.clauses(word, keywords)?,
                _ => Node::Name(word),
            },
        };
        Ok(self.since(next.span.start, node))
    }

    fn clauses(&mut self, first: &'a str, keywords: &[&str]) -> Result<Node<'a>, Error> {
        let mut clauses = vec![(first, self.expression(12)?)];
        for keyword in keywords {
            if !self.is_line_over() && self.tokens.next.text == *keyword {
                clauses.push((self.tokens.take().text, self.expression(12)?));
            }
        }
        let is_complete = match first {
            "if" => clauses.get(1).is_some_and(|clause| clause.0 == "then"),
            "for" | "while" => clauses.iter().any(|clause| ["list", "do"].contains(&clause.0)),
            _ => true,
        };
        if is_complete {
            Ok(Node::Clauses(clauses))
        } else {
            Err(self.tokens.unexpected(if first == "if" { "`then`" } else { "`do` or `list`" }))
        }
    }

    fn enclosed(&mut self, open: &'a str) -> Result<Node<'a>, Error> {
        self.brackets += 1;
        let mut statements = Vec::new();
        let node = loop {
            let start = self.tokens.next.span.start;
            let mut items = self.items(false)?;
            let is_last = !self.tokens.accept(";");
            let is_empty = items.len() == 1 && matches!(items[0].node, Node::Nothing);
            if is_last && statements.is_empty() && (open != "(" || items.len() > 1 || is_empty) {
                break Node::Items(open, if is_empty { Vec::new() } else { items });
            }
            statements.push(if items.len() == 1 {
                items.remove(0)
            } else {
                self.since(start, Node::Items("(", items))
            });
            if is_last {
                let all = Node::Statements(statements);
                break if open == "(" { all } else { Node::Items(open, vec![self.since(start, all)]) };
            }
        };
        self.tokens.expect(match open {
            "(" => ")",
            "[" => "]",
            _ => "}",
        })?;
        self.brackets -= 1;
        Ok(node)
    }
}
