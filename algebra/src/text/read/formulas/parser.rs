//! From tokens to a tree, by recursive descent. What systems read differently is refused.

use super::scanner::{Kind, Language, Scanner};
use super::syntax::{Form, Node, Operator};
use crate::text::error::Error;
use crate::text::limits::{MAX_NESTING, MAX_SIZE};

const SUPERSCRIPTS: [&str; 10] = ["⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"];
const DIGITS: &str = "0123456789";

/// What a line that begins with a minus is, outside all brackets.
#[derive(Clone, Copy, PartialEq)]
pub enum LineBreaks {
    /// The rest of a polynomial.
    Continue,
    /// A new one, unless it is laid out like a rest.
    Separate,
    Unclear,
}

pub struct Parser<'a> {
    pub scanner: Scanner<'a>,
    pub line_breaks: LineBreaks,
    /// Of the tree so far.
    depth: usize,
    /// What closes each bracket that is open.
    closers: Vec<&'static str>,
    /// Those of the present tree.
    leaves: usize,
}

impl<'a> Parser<'a> {
    pub fn new(scanner: Scanner<'a>) -> Parser<'a> {
        Parser { scanner, line_breaks: LineBreaks::Continue, depth: 0, closers: Vec::new(), leaves: 0 }
    }

    /// A formula or a list, with no `=` outside brackets.
    pub fn formula(&mut self) -> Result<Node<'a>, Error> {
        self.leaves = 0;
        self.conjunction()
    }

    fn node(&self, start: usize, form: Form<'a>) -> Node<'a> {
        Node { form, span: start..self.scanner.end }
    }

    fn descend(&mut self) -> Result<(), Error> {
        self.depth += 1;
        self.leaves += 1;
        let cause = match (self.depth > MAX_NESTING, self.leaves > MAX_SIZE / 24) {
            (true, _) => format!("the nesting exceeds the limit of {MAX_NESTING}"),
            (_, true) => "this formula exceeds the size limit of 2^28 words".to_owned(),
            _ => return Ok(()),
        };
        Err(self.scanner.error(self.scanner.next.span.clone(), cause))
    }

    fn conjunction(&mut self) -> Result<Node<'a>, Error> {
        let start = self.scanner.next.span.start;
        let mut parts = vec![self.relation()?];
        while self.scanner.accept("&&")? {
            parts.push(self.relation()?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { self.node(start, Form::List(parts)) })
    }

    fn relation(&mut self) -> Result<Node<'a>, Error> {
        let start = self.scanner.next.span.start;
        let left = self.sum()?;
        let is_inside = !self.closers.is_empty();
        let form = match self.scanner.next.text {
            "==" => Form::Equation,
            "=" if is_inside => Form::Setting,
            "->" | "=>" => Form::Rule,
            ".." => Form::Range,
            ":" if is_inside => Form::Range,
            _ => return Ok(left),
        };
        let is_rule = ["->", "=>"].contains(&self.scanner.take()?.text);
        self.descend()?;
        let right = if is_rule { self.relation() } else { self.sum() }?;
        self.depth -= 1;
        Ok(self.node(start, form(Box::new([left, right]))))
    }

    /// Whether the minus that comes next begins another polynomial than the one at `start`, whose indentation is kept.
    fn minus_separates(&self, start: usize, first: &mut Option<usize>) -> Result<bool, Error> {
        let minus = &self.scanner.next;
        if !minus.begins_line || !self.closers.is_empty() || self.line_breaks == LineBreaks::Continue {
            return Ok(false);
        }
        let indentation = |offset: usize| {
            let line = self.scanner.source.text()[..offset].rsplit('\n').next().unwrap_or_default();
            line.len() - line.trim_start().len()
        };
        let is_indented = indentation(minus.span.start) > *first.get_or_insert_with(|| indentation(start));
        match (is_indented, self.scanner.rest().starts_with("- ")) {
            (true, true) => Ok(false),
            (false, false) if self.line_breaks == LineBreaks::Separate => Ok(true),
            _ => Err(self
                .scanner
                .error(minus.span.clone(), "this line may begin a polynomial, or continue the one above")
                .help("end each polynomial with a comma")),
        }
    }

    fn sum(&mut self) -> Result<Node<'a>, Error> {
        let start = self.scanner.next.span.start;
        let mut summands = Vec::new();
        let mut indentation = None;
        loop {
            let is_negated = self.signs()?;
            summands.push((is_negated, self.product()?));
            match self.scanner.next.text {
                "-" if self.minus_separates(start, &mut indentation)? => break,
                "+" | "-" => {}
                _ => break,
            }
        }
        let is_bare = summands.len() == 1 && !summands[0].0;
        Ok(if is_bare { summands.remove(0).1 } else { self.node(start, Form::Sum(summands)) })
    }

    /// Takes signs, and tells whether they negate.
    fn signs(&mut self) -> Result<bool, Error> {
        let mut is_negated = false;
        while ["+", "-"].contains(&self.scanner.next.text) {
            is_negated ^= self.scanner.take()?.text == "-";
        }
        Ok(is_negated)
    }

    fn writes_products_with_blanks(&self) -> bool {
        matches!(self.scanner.language, Language::Gfan | Language::Mathematica)
            || (self.scanner.language == Language::Unknown && self.closers.contains(&"}"))
    }

    /// Whether a factor follows `last` with no sign between them. Words with blanks are more likely a sentence.
    fn is_juxtaposed(&self, last: &Node<'_>) -> bool {
        let next = &self.scanner.next;
        let is_word = |name: &str| name.chars().take(2).filter(|c| c.is_alphabetic()).count() == 2;
        let are_letters = !is_word(next.text) && !last.name().is_some_and(is_word);
        let allows_blank =
            self.writes_products_with_blanks() || (self.scanner.language == Language::Unknown && are_letters);
        (next.kind == Kind::Name || next.text == "(") && !next.begins_line && (!next.is_spaced || allows_blank)
    }

    fn product(&mut self) -> Result<Node<'a>, Error> {
        let start = self.scanner.next.span.start;
        let mut factors = vec![(Operator::Times, self.power()?)];
        // Whether the last factor follows `//` and a blank, as the start of a comment would.
        let mut may_be_comment = false;
        while let Some((last_operator, last)) = factors.last() {
            let operator = match self.scanner.next.text {
                "*" => Operator::Times,
                "/" => Operator::Over,
                "//" if self.scanner.language == Language::Python || *last_operator == Operator::Over => {
                    let error = self.scanner.error(self.scanner.next.span.clone(), "`//` makes no plain fraction here");
                    return Err(error.help("write a fraction with `/`"));
                }
                "//" if self.scanner.language != Language::Mathematica => Operator::Over,
                _ if self.is_juxtaposed(last) && !may_be_comment => {
                    factors.push((Operator::Times, self.power()?));
                    continue;
                }
                _ => break,
            };
            let token = self.scanner.take()?;
            may_be_comment = token.text == "//" && token.is_spaced;
            factors.push((operator, self.signed(Parser::power)?));
        }
        Ok(if factors.len() == 1 { factors.remove(0).1 } else { self.node(start, Form::Product(factors)) })
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Result<Node<'a>, Error>) -> Result<Node<'a>, Error> {
        let start = self.scanner.next.span.start;
        let is_negated = self.signs()?;
        let node = operand(self)?;
        Ok(if is_negated { self.node(start, Form::Sum(vec![(true, node)])) } else { node })
    }

    fn power(&mut self) -> Result<Node<'a>, Error> {
        let start = self.scanner.next.span.start;
        let base = self.suffixed()?;
        let exponent = if let Some(digit) = SUPERSCRIPTS.iter().position(|&digit| digit == self.scanner.next.text) {
            Node { form: Form::Number(&DIGITS[digit..=digit]), span: self.scanner.take()?.span }
        } else if self.scanner.accept("^")? || self.scanner.accept("**")? {
            self.signed(Parser::suffixed)?
        } else {
            return Ok(base);
        };
        if ["^", "**"].contains(&self.scanner.next.text) {
            let error = self.scanner.error(self.scanner.next.span.clone(), "systems differ on a power of a power");
            return Err(error.help("write (a^b)^c or a^(b^c)"));
        }
        Ok(self.node(start, Form::Power(Box::new([base, exponent]))))
    }

    /// An atom with its arguments, indices and members.
    fn suffixed(&mut self) -> Result<Node<'a>, Error> {
        let start = self.scanner.next.span.start;
        let depth = self.depth;
        self.descend()?;
        let mut node = self.atom()?;
        while self.has_suffix(&node) {
            let form = self.suffix(Box::new(node))?;
            node = self.node(start, form);
            self.descend()?;
        }
        self.depth = depth;
        Ok(node)
    }

    fn has_suffix(&self, head: &Node<'_>) -> bool {
        let next = &self.scanner.next;
        let is_named = matches!(head.form, Form::Name(_) | Form::Call(..) | Form::Index(..) | Form::Member(..));
        let is_word = head.name().is_some_and(|name| name.len() > 2);
        let after = self.scanner.rest().get(next.span.len()..).unwrap_or_default();
        match next.text {
            _ if next.begins_line => false,
            "(" => is_named && (!next.is_spaced || (is_word && !self.writes_products_with_blanks())),
            "[" => is_named,
            "." | ":-" => !next.is_spaced && after.starts_with(|c: char| c.is_alphanumeric() || c == '<'),
            "<" | "!" => head.name().is_some() && self.scanner.language == Language::Magma,
            _ => false,
        }
    }

    fn suffix(&mut self, head: Box<Node<'a>>) -> Result<Form<'a>, Error> {
        Ok(match self.scanner.take()?.text {
            "(" => Form::Call(head, self.items(")")?.0),
            "[" => Form::Index(head, self.items("]")?.0),
            "!" => {
                let value = self.suffixed()?;
                Form::Call(head, vec![value])
            }
            "<" if matches!(head.name(), Some("ideal" | "quo" | "sub" | "ext")) => Form::Call(head, self.items(">")?.0),
            "<" => Form::Generators(head, self.items(">")?.0),
            _ if self.scanner.accept("<")? => Form::Generators(head, self.items(">")?.0),
            _ => Form::Member(head, self.scanner.take()?.text),
        })
    }

    fn atom(&mut self) -> Result<Node<'a>, Error> {
        let start = self.scanner.next.span.start;
        let text = self.scanner.next.text;
        let closer = match (self.scanner.next.kind, text) {
            (Kind::Symbol, "(") => ")",
            (Kind::Symbol, "[") => "]",
            (Kind::Symbol, "{") => "}",
            (Kind::Symbol, "<") => ">",
            _ => return self.leaf(),
        };
        self.scanner.take()?;
        let (mut items, has_comma) = self.items(closer)?;
        let is_grouping = closer == ")" && items.len() == 1 && !has_comma;
        Ok(self.node(start, if is_grouping { Form::Sum(vec![(false, items.remove(0))]) } else { Form::List(items) }))
    }

    fn leaf(&mut self) -> Result<Node<'a>, Error> {
        let start = self.scanner.next.span.start;
        let is_quoted = self.scanner.language == Language::Julia && self.scanner.accept(":")?;
        let text = self.scanner.next.text;
        let form = match self.scanner.next.kind {
            Kind::Name if is_quoted => Form::Text(text),
            Kind::Name if !self.scanner.is_keyword() => Form::Name(text),
            Kind::Number => Form::Number(text),
            Kind::Text => Form::Text(text.trim_matches(['"', '\''])),
            _ => return Err(self.scanner.unexpected("a number, a variable or `(`")),
        };
        self.scanner.take()?;
        Ok(self.node(start, form))
    }

    /// Up to and with the `closer`. Also whether there was a comma.
    fn items(&mut self, closer: &'static str) -> Result<(Vec<Node<'a>>, bool), Error> {
        self.closers.push(closer);
        let mut items = Vec::new();
        let mut has_comma = false;
        while !self.scanner.accept(closer)? {
            if self.scanner.language == Language::Python {
                // Lists among the arguments are spread in any case.
                self.scanner.accept("*")?;
            }
            items.push(self.conjunction()?);
            let separator = match self.scanner.next.text {
                ";" => matches!(self.scanner.language, Language::Julia | Language::Unknown),
                "|" => self.scanner.language == Language::Magma && items.len() == 1,
                other => other == ",",
            };
            if separator {
                has_comma = true;
                self.scanner.take()?;
            } else if self.scanner.next.text != closer {
                return Err(self.scanner.unexpected(&format!("an operator, `,` or `{closer}`")));
            }
        }
        self.closers.pop();
        Ok((items, has_comma))
    }
}
