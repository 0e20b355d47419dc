//! The tree of a formula.

use crate::text::source::Span;

/// What joins a factor to those before it.
#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Times,
    Over,
}

pub struct Node<'a> {
    pub form: Form<'a>,
    pub span: Span,
}

pub enum Form<'a> {
    Number(&'a str),
    Name(&'a str),
    /// Without its quotes. Julia's `:x` is one too.
    Text(&'a str),
    /// Each summand, and whether it is subtracted. Parentheses make a sum of one.
    Sum(Vec<(bool, Node<'a>)>),
    Product(Vec<(Operator, Node<'a>)>),
    Power(Box<[Node<'a>; 2]>),
    /// `a == b`.
    Equation(Box<[Node<'a>; 2]>),
    /// `a = b`, which is an equation or an option.
    Setting(Box<[Node<'a>; 2]>),
    /// `a -> b` or `a => b`.
    Rule(Box<[Node<'a>; 2]>),
    /// `a..b` or `a:b`.
    Range(Box<[Node<'a>; 2]>),
    /// In any brackets, or joined by `&&`.
    List(Vec<Node<'a>>),
    /// `f(a, b)`, and Magma's `ideal<a | b>` and `R!a`.
    Call(Box<Node<'a>>, Vec<Node<'a>>),
    /// `f[a, b]`.
    Index(Box<Node<'a>>, Vec<Node<'a>>),
    /// `R.gens`, `R.1` or `Groebner:-Basis`.
    Member(Box<Node<'a>>, &'a str),
    /// `R.<x, y>` or `R<x, y>`.
    Generators(Box<Node<'a>>, Vec<Node<'a>>),
}

impl<'a> Node<'a> {
    pub fn name(&self) -> Option<&'a str> {
        if let Form::Name(name) = self.form { Some(name) } else { None }
    }

    /// The value of a small integer that is written out.
    pub fn integer(&self) -> Option<i64> {
        match &self.form {
            Form::Number(digits) => digits.parse().ok(),
            Form::Sum(summands) if summands.len() == 1 => {
                summands[0].1.integer().map(|value| if summands[0].0 { -value } else { value })
            }
            _ => None,
        }
    }

    /// The name of a variable that may have indices, as in `x[1,2]` and `x(1)(2)`. `Subscript[x,1]` is `x[1]`.
    pub fn spelling(&self) -> Option<String> {
        let indices = |nodes: &[Node<'_>]| {
            let indices = nodes.iter().map(|node| Some(node.integer()?.to_string())).collect::<Option<Vec<_>>>();
            indices.filter(|indices| !indices.is_empty()).map(|indices| indices.join(","))
        };
        match &self.form {
            Form::Name(name) => Some((*name).to_owned()),
            Form::Index(head, nodes) if head.name() == Some("Subscript") => {
                Some(format!("{}[{}]", nodes.first()?.name()?, indices(&nodes[1..])?))
            }
            Form::Index(head, nodes) => Some(format!("{}[{}]", head.spelling()?, indices(nodes)?)),
            Form::Call(head, nodes) => Some(format!("{}({})", head.spelling()?, indices(nodes)?)),
            _ => None,
        }
    }

    /// Of `f(a)`, `f[a]`, `object.f(a)` and Maple's `Package[f](a)`: the name `f`, the object, and the arguments.
    pub fn call(&self) -> Option<(&'a str, Option<&Node<'a>>, &[Node<'a>])> {
        let (Form::Call(head, arguments) | Form::Index(head, arguments)) = &self.form else { return None };
        match &head.form {
            Form::Name(name) => Some((name, None, arguments)),
            Form::Member(object, name) => Some((name, Some(object), arguments)),
            Form::Index(package, names) if names.len() == 1 => Some((names[0].name()?, Some(package), arguments)),
            _ => None,
        }
    }

    /// Of `name = value` and `name -> value`: both.
    pub fn option(&self) -> Option<(&'a str, &Node<'a>)> {
        let (Form::Setting(sides) | Form::Rule(sides)) = &self.form else { return None };
        Some((sides[0].name()?, &sides[1]))
    }

    /// The first node that is `wanted`, the inner ones first.
    pub fn find(&self, wanted: &dyn Fn(&Node<'a>) -> bool) -> Option<&Node<'a>> {
        let inner = match &self.form {
            Form::Number(_) | Form::Name(_) | Form::Text(_) => None,
            Form::Sum(summands) => summands.iter().find_map(|summand| summand.1.find(wanted)),
            Form::Product(factors) => factors.iter().find_map(|factor| factor.1.find(wanted)),
            Form::Power(two) | Form::Equation(two) | Form::Setting(two) | Form::Rule(two) | Form::Range(two) => {
                two.iter().find_map(|node| node.find(wanted))
            }
            Form::List(nodes) => nodes.iter().find_map(|node| node.find(wanted)),
            Form::Call(head, nodes) | Form::Index(head, nodes) | Form::Generators(head, nodes) => {
                head.find(wanted).or_else(|| nodes.iter().find_map(|node| node.find(wanted)))
            }
            Form::Member(object, _) => object.find(wanted),
        };
        inner.or_else(|| wanted(self).then_some(self))
    }
}
