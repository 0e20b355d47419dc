//! The declarations of polynomial rings and of symbols in Sage, Magma, OSCAR and SymPy.

use std::rc::Rc;

use super::environment::{Environment, OrderName, Polynomials, Ring, Shape, Value};
use super::fields::is_field;
use crate::Int;
use crate::polynomial::{Block, Order};
use crate::text::error::Error;
use crate::text::limits::MAX_VARIABLES;
use crate::text::read::formulas::{Form, Language, Node};

const CONSTRUCTORS: [&str; 5] = ["PolynomialRing", "polynomial_ring", "PolynomialAlgebra", "ring", "xring"];

impl OrderName {
    pub fn named(name: &str) -> Option<OrderName> {
        match name {
            "lex" | "plex" | "Lexicographic" | "Lexicographical" => Some(OrderName::Lex),
            "grevlex" | "degrevlex" | "tdeg" | "DegreeReverseLexicographic" | "Graded Reverse Lexicographical" => {
                Some(OrderName::Grevlex)
            }
            "grlex" | "glex" | "deglex" | "DegreeLexicographic" | "Graded Lexicographical" => Some(OrderName::Deglex),
            _ => None,
        }
    }

    pub fn order(self, variables: usize) -> Order {
        match self {
            OrderName::Lex => Order::Lex,
            OrderName::Grevlex => Order::Grevlex,
            OrderName::Deglex => Order::deglex(variables),
            OrderName::Blocks(first) => {
                Order::of_blocks([first, variables - first].map(|size| Block::weighted(&vec![1; size])).into())
            }
        }
    }
}

/// The names of SymPy's `x0:3`, `x:3` and `a:d`, or else `word` itself.
fn spread(word: &str) -> Option<Vec<String>> {
    let Some((first, last)) = word.split_once(':') else { return Some(vec![word.to_owned()]) };
    if let (&[a], &[b @ b'A'..=b'z']) = (first.as_bytes(), last.as_bytes()) {
        return Some((a..=b).map(|letter| char::from(letter).to_string()).collect());
    }
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let low = if stem.len() < first.len() { first[stem.len()..].parse().ok()? } else { 0 };
    Some((low..last.parse::<u32>().ok()?).take(MAX_VARIABLES + 1).map(|index| format!("{stem}{index}")).collect())
}

impl<'a> Environment<'a> {
    /// Whether `node` makes a ring or a field, or is the name of one.
    pub fn declares_ring(&self, node: &Node<'a>) -> bool {
        let is_known = |name: &str| (is_field(name) || CONSTRUCTORS.contains(&name)) && self.peek(name).is_none();
        match &node.form {
            Form::Name(name) => self.is_ring(node) || is_known(name),
            Form::Index(base, _) => self.declares_ring(base),
            // `QQ(1,2)` is a number.
            _ => node.call().is_some_and(|(name, ..)| is_known(name) && !["QQ", "ZZ"].contains(&name)),
        }
    }

    pub fn polynomial_ring(&mut self, node: &Node<'a>) -> Result<Rc<Ring>, Error> {
        let ring = self.ring_named(node)?;
        if ring.variables.is_empty() {
            Err(self.error(&node.span, "this is a field, and no polynomial ring"))
        } else {
            Ok(ring)
        }
    }

    /// From strings, bare names, lists of those, and OSCAR's `:x => 1:3`.
    pub fn names(&mut self, node: &Node<'a>) -> Result<Vec<String>, Error> {
        let is_name = |word: &String| {
            word.starts_with(char::is_alphabetic) && word.len() < 1000 && !word.contains(['+', '*', '^', '/', '=', '#'])
        };
        let names = match &node.form {
            Form::Name(_) | Form::Index(..) => node.spelling().map(|name| vec![name]),
            Form::Text(text) if text.len() < 1 << 16 => {
                let words = text.split([',', ' ']).filter(|word| !word.is_empty());
                let mut names = Vec::new();
                for word in words.take_while(|word| word.len() < 1000) {
                    names.extend(spread(word).unwrap_or_else(|| vec![String::new()]));
                    self.arithmetic.spend(names.len() + word.len() * MAX_VARIABLES / 64, &node.span)?;
                }
                Some(names)
            }
            Form::List(nodes) => {
                Some(nodes.iter().map(|node| self.names(node)).collect::<Result<Vec<_>, _>>()?.concat())
            }
            Form::Sum(inner) if inner.len() == 1 && !inner[0].0 => Some(self.names(&inner[0].1)?),
            Form::Rule(sides) => family(&sides[0], &sides[1]),
            _ => None,
        };
        let names = names.filter(|names| names.iter().all(is_name));
        let names = names.ok_or_else(|| {
            self.error(&node.span, "we cannot read names of variables from this").help("list the names")
        })?;
        self.arithmetic.spend(names.iter().map(|name| 24 + name.len()).sum(), &node.span)?;
        Ok(names)
    }

    /// A ring or a field, with the values that its constructor returns after it. `names` come from the left side.
    pub fn constructed(&mut self, node: &Node<'a>, names: &[String]) -> Result<(Rc<Ring>, Vec<Value>), Error> {
        match (&node.form, node.call()) {
            (Form::Name(_), _) if self.is_ring(node) => Ok((self.ring_named(node)?, Vec::new())),
            (Form::Index(base, arguments), _) => {
                let field = self.coefficients(base)?;
                let (ring, _) = self.ring_over(field, &Vec::from_iter(arguments), names, false, node)?;
                let variables = Polynomials::of_symbols(&ring.variables, Shape::List, &node.span);
                let shape = if ring.variables.len() == 1 { Shape::Single } else { Shape::List };
                Ok((ring, vec![Value::Polynomials(Polynomials { shape, ..variables })]))
            }
            (_, Some(("ring" | "xring", _, [symbols, base, rest @ ..]))) => {
                let field = self.coefficients(base)?;
                self.ring_over(field, &Vec::from_iter([symbols].into_iter().chain(rest)), names, true, node)
            }
            // That of Maple's RegularChains.
            (_, Some(("PolynomialRing", _, [symbols @ Node { form: Form::List(_), .. }, prime @ ..])))
                if prime.len() < 2 =>
            {
                let characteristic = prime.first().map_or(Ok(Int::ZERO), |prime| self.integer(prime))?;
                self.ring_over(Ring::prime_field(characteristic, &node.span), &[symbols], names, true, node)
            }
            (_, Some((name, _, [base, rest @ ..]))) if CONSTRUCTORS.contains(&name) => {
                let field = self.coefficients(base)?;
                self.ring_over(field, &Vec::from_iter(rest), names, self.language == Language::Magma, node)
            }
            _ => {
                let field = self.field(node, names)?;
                let shape = if field.parameters.len() == 1 { Shape::Single } else { Shape::List };
                let generators = Polynomials::of_symbols(&field.parameters, shape, &node.span);
                Ok((Rc::new(field), vec![Value::Polynomials(generators)]))
            }
        }
    }

    pub fn order_name(&self, node: &Node<'a>) -> Result<OrderName, Error> {
        let name = if let Form::Text(name) | Form::Name(name) = node.form { OrderName::named(name) } else { None };
        name.ok_or_else(|| {
            self.error(&node.span, "of the orders in a pasted list we read lex, deglex and grevlex")
                .help("for weights and blocks, declare the ring in Singular's notation")
        })
    }

    fn ring_over(
        &mut self,
        field: Ring,
        arguments: &[&Node<'a>],
        left: &[String],
        is_lex: bool,
        whole: &Node<'a>,
    ) -> Result<(Rc<Ring>, Vec<Value>), Error> {
        let span = &whole.span;
        if self.given.is_some() {
            return Err(self.error(span, "this input declares its variables").help("leave out --variables"));
        }
        let mut order = if is_lex { OrderName::Lex } else { OrderName::Grevlex };
        let mut count = None;
        let mut groups = Vec::new();
        for &argument in arguments {
            let is_order =
                matches!(argument.form, Form::Text(name) | Form::Name(name) if OrderName::named(name).is_some());
            let is_count = matches!(argument.form, Form::Number(_))
                || argument.name().is_some_and(
                    |name| matches!(self.peek(name), Some(Value::Polynomials(value)) if value.are_numbers()),
                );
            match argument.option() {
                Some(("order" | "ordering" | "internal_ordering", name)) => order = self.order_name(name)?,
                Some(("cached" | "sparse" | "implementation", _)) => {}
                Some(("names", names)) => groups.push((self.names(names)?, names)),
                Some(_) => return Err(self.error(&argument.span, "we do not read this option of a ring")),
                None if is_count && count.is_none() => count = Some(self.integer(argument)?.to_i64().unwrap_or(-1)),
                None if is_order || (self.language == Language::Magma) => order = self.order_name(argument)?,
                None => groups.push((self.names(argument)?, argument)),
            }
        }
        let written =
            if groups.is_empty() { left.to_vec() } else { groups.iter().flat_map(|group| group.0.clone()).collect() };
        let names = self.counted(written, count).ok_or_else(|| {
            self.error(span, "the names of this ring's variables do not fit their number")
                .help("name each, as in R.<x,y> = QQ[]")
        })?;
        let variables = self.symbols.enter_all(&names, span, &mut self.arithmetic)?;
        if let Some(place) = variables.iter().position(|symbol| field.parameters.contains(symbol)) {
            return Err(self.error(span, format!("the variable {} is declared twice", names[place])));
        }
        let mut returned = Vec::new();
        let mut rest = &variables[..];
        for (names, node) in groups.iter().filter(|_| count.is_none()) {
            let (own, after) = rest.split_at(names.len());
            let shape = if own.len() == 1 && !matches!(node.form, Form::List(_)) { Shape::Single } else { Shape::List };
            returned.push(match own.first().and_then(|&first| self.symbols.names[first].split_once('[')) {
                Some((stem, _)) if matches!(node.form, Form::Rule(_)) => Value::Family(stem.to_owned()),
                _ => Value::Polynomials(Polynomials::of_symbols(own, shape, span)),
            });
            rest = after;
        }
        returned
            .extend((!rest.is_empty()).then(|| Value::Polynomials(Polynomials::of_symbols(rest, Shape::List, span))));
        let ring = Rc::new(Ring { order: order.order(variables.len()), variables, span: span.clone(), ..field });
        self.ring = Some(Rc::clone(&ring));
        Ok((ring, returned))
    }

    /// One name is the stem of `count` variables: from `x0` in Sage, `x1` in OSCAR and `x[1]` in Magma.
    fn counted(&self, names: Vec<String>, count: Option<i64>) -> Option<Vec<String>> {
        let Some(count) = count.filter(|&count| count != names.len() as i64) else {
            return Some(names).filter(|names| !names.is_empty());
        };
        let count = usize::try_from(count).ok().filter(|count| (1..=MAX_VARIABLES).contains(count))?;
        let stem = match &names[..] {
            [] => "x",
            [stem] => stem,
            _ => return None,
        };
        let name = |index: usize| match self.language {
            Language::Python if stem.len() == count && stem.is_ascii() => stem[index..=index].to_owned(),
            Language::Python => format!("{stem}{index}"),
            Language::Magma => format!("{stem}[{}]", index + 1),
            _ => format!("{stem}{}", index + 1),
        };
        Some((0..count).map(name).collect())
    }
}

/// The names of `:x => 1:3` and `:x => (1:2, 1:3)`. The first index runs fastest.
fn family(stem: &Node<'_>, ranges: &Node<'_>) -> Option<Vec<String>> {
    let Form::Text(stem) = stem.form else { return None };
    let ranges = match &ranges.form {
        Form::List(ranges) => Vec::from_iter(ranges),
        Form::Sum(inner) if inner.len() == 1 => vec![&inner[0].1],
        _ => vec![ranges],
    };
    let mut indices = vec![Vec::new()];
    for range in ranges.iter().take(16) {
        let Form::Range(ends) = &range.form else { return None };
        let values = (ends[0].integer()?..=ends[1].integer()?).take(MAX_VARIABLES + 1);
        let longer = values.flat_map(|last| indices.iter().map(move |head| [&head[..], &[last.to_string()]].concat()));
        indices = longer.take(MAX_VARIABLES + 1).collect();
    }
    (ranges.len() <= 16 && stem.len() < 1000)
        .then(|| indices.iter().map(|index| format!("{stem}[{}]", index.join(","))).collect())
}
