//! Macaulay2's expressions as trees.

use std::rc::Rc;

use crate::text::source::Span;

pub struct Expression<'a> {
    pub node: Node<'a>,
    pub span: Span,
}

/// An operator and its right operand. The operator of juxtaposition is empty, and a postfix one has no operand.
pub struct Link<'a> {
    pub operator: &'a str,
    pub operand: Option<Expression<'a>>,
    pub end: usize,
}

pub struct Lambda<'a> {
    pub parameters: Vec<&'a str>,
    /// Whether the one parameter, written without parentheses, takes all arguments.
    pub takes_all: bool,
    pub body: Expression<'a>,
}

pub enum Node<'a> {
    Nothing,
    Number(&'a str),
    Text(&'a str),
    Name(&'a str),
    /// A name after `symbol`.
    Quoted(&'a str),
    /// The opening bracket, which is `(` also where there is none, and what has commas between it.
    Items(&'a str, Vec<Expression<'a>>),
    /// With semicolons between them; also one expression in parentheses.
    Statements(Vec<Expression<'a>>),
    /// Operators that apply from left to right. So a long sum is no deep tree.
    Chain(Box<Expression<'a>>, Vec<Link<'a>>),
    Prefix(&'a str, Box<Expression<'a>>),
    Assignment(&'a str, Box<[Expression<'a>; 2]>),
    Function(Rc<Lambda<'a>>),
    /// `if`, `for`, `while`, `try` or `new`: each keyword with what follows it.
    Clauses(Vec<(&'a str, Expression<'a>)>),
}

impl<'a> Expression<'a> {
    pub fn children(&self) -> Vec<&Expression<'a>> {
        match &self.node {
            Node::Items(_, parts) | Node::Statements(parts) => parts.iter().collect(),
            Node::Chain(first, links) => {
                [&**first].into_iter().chain(links.iter().filter_map(|link| link.operand.as_ref())).collect()
            }
            Node::Prefix(_, operand) => vec![operand],
            Node::Assignment(_, sides) => sides.iter().collect(),
            Node::Function(lambda) => vec![&lambda.body],
            Node::Clauses(clauses) => clauses.iter().map(|clause| &clause.1).collect(),
            _ => Vec::new(),
        }
    }

    /// Without the parentheses around it.
    pub fn bare(&self) -> &Expression<'a> {
        match &self.node {
            Node::Statements(parts) if parts.len() == 1 => parts[0].bare(),
            _ => self,
        }
    }
}
