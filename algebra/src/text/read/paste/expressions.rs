//! The values of expressions: polynomials, equations, and lists and ideals of them.

use super::environment::{Environment, Polynomials, Shape, Value};
use crate::text::error::Error;
use crate::text::read::formulas::{
    Arithmetic, Form, Generator, Kind, Language, Node, Operator, Parser, Scanner, Scope, Sparse, generator, polynomial,
    unknown_function,
};

/// Functions that leave the polynomials of their first argument as they are.
const TRANSPARENT: &str = "expand Expand simplify Simplify FullSimplify factor Factor collect Collect normal sort Thread \
    sympify parse_expr S Integer QQ ZZ SR Poly poly as_expr list tuple Sequence op matrix Matrix ImmutableMatrix array vector";
const PACKAGES: [&str; 8] = ["sympy", "sp", "sy", "sym", "sm", "numpy", "np", "Oscar"];
const IDEALS: [&str; 3] = ["ideal", "Ideal", "PolynomialIdeal"];
const GENERATORS: [&str; 4] = ["gens", "Generators", "Basis", "variables"];

impl<'a> Scope<'a> for Environment<'a> {
    fn arithmetic(&mut self) -> &mut Arithmetic<'a> {
        &mut self.arithmetic
    }

    fn factors(&mut self, node: &Node<'a>) -> Result<Vec<Sparse>, Error> {
        match node.form {
            Form::Number(written) => {
                if written.contains(['e', 'E']) {
                    self.scientific.get_or_insert(node.span.clone());
                }
                Ok(vec![Sparse::constant(self.arithmetic.number(written, &node.span)?)])
            }
            Form::Name(name) if self.peek(name).is_none() => self.variable(name, &node.span),
            _ => self.single(node).map(|item| vec![item.polynomial]),
        }
    }
}

impl<'a> Environment<'a> {
    pub fn single(&mut self, node: &Node<'a>) -> Result<Generator, Error> {
        let value = self.list(node)?;
        if value.shape != Shape::Single {
            let error = self.error(&node.span, "this is a list or an ideal, and we calculate only with polynomials");
            return Err(error.help("write the polynomials out"));
        }
        Ok(self.copies(&value, &node.span)?.remove(0))
    }

    /// One polynomial or several.
    pub fn list(&mut self, node: &Node<'a>) -> Result<Polynomials, Error> {
        match self.value(node)? {
            Value::Polynomials(value) => Ok(value),
            _ => Err(self.error(&node.span, "expected polynomials, but this is a ring or a family of variables")),
        }
    }

    fn made(&self, item: Generator) -> Value {
        let span = item.span.clone();
        Value::Polynomials(self.polynomials(vec![item], Shape::Single, &span))
    }

    pub fn value(&mut self, node: &Node<'a>) -> Result<Value, Error> {
        if let Some(name) = node.spelling()
            && let Some(value) = self.look_up(&name, &node.span)?
        {
            return Ok(value);
        }
        let span = &node.span;
        let value = match &node.form {
            Form::List(nodes) => self.gather(&Vec::from_iter(nodes), node)?,
            Form::Equation(sides) | Form::Setting(sides) => self.equation(&sides[0], &sides[1], node)?,
            Form::Sum(summands) if summands.len() == 1 && !summands[0].0 => return self.value(&summands[0].1),
            Form::Sum(summands) if summands.iter().all(|summand| !summand.0 && self.is_several(&summand.1)) => {
                self.concatenation(&Vec::from_iter(summands.iter().map(|summand| &summand.1)), node)?
            }
            // Sage's `(f, g)*R`.
            Form::Product(two)
                if two.len() == 2 && two[1].0 == Operator::Times && two.iter().any(|f| self.is_ring(&f.1)) =>
            {
                self.ideal(None, &[&two[0].1, &two[1].1], node)?
            }
            Form::Text(text) => return self.quoted(text),
            Form::Call(..) | Form::Index(..) => return self.call(node),
            Form::Member(object, number) if self.is_ring(object) && number.parse::<i64>().is_ok() => {
                let variables = self.variables_of(object)?;
                return self.entry(&variables, number.parse().ok(), node);
            }
            Form::Member(..) | Form::Generators(..) | Form::Rule(_) | Form::Range(_) => {
                let error = self.error(span, "we do not evaluate this: it is no polynomial, equation or list");
                return Err(error.help("let the other system print the expanded polynomials, and paste those"));
            }
            _ => return generator(self, node).map(|item| self.made(item)),
        };
        Ok(Value::Polynomials(value))
    }

    pub fn is_ring(&self, node: &Node<'a>) -> bool {
        matches!(node.name().and_then(|name| self.peek(name)), Some(Value::Ring(_)))
    }

    fn is_several(&self, node: &Node<'a>) -> bool {
        let bound = node.name().and_then(|name| self.peek(name));
        matches!(node.form, Form::List(_))
            || matches!(bound, Some(Value::Polynomials(value)) if value.shape != Shape::Single)
            || node.call().is_some_and(|call| IDEALS.contains(&call.0))
    }

    /// A formula inside a string.
    fn quoted(&mut self, text: &'a str) -> Result<Value, Error> {
        let mut parser = Parser::new(Scanner::within(self.source, self.source.span_of(text), self.language)?);
        let node = parser.formula()?;
        if parser.scanner.next.kind != Kind::End || node.find(&|inner| matches!(inner.form, Form::Text(_))).is_some() {
            return Err(parser.scanner.unexpected("an operator or the end of the string"));
        }
        self.value(&node)
    }

    pub fn gather(&mut self, nodes: &[&Node<'a>], whole: &Node<'a>) -> Result<Polynomials, Error> {
        let mut items = Vec::new();
        let mut shape = None;
        for node in nodes {
            let member = self.list(node)?;
            let own = match member.shape {
                Shape::Single => Shape::List,
                Shape::List => Shape::Rows(member.items.len()),
                _ => Shape::Nested,
            };
            shape = Some(if shape.is_none_or(|shape| shape == own) { own } else { Shape::Nested });
            items.extend(self.copies(&member, &node.span)?);
        }
        Ok(self.polynomials(items, shape.unwrap_or(Shape::List), &whole.span))
    }

    /// A sum of ideals, or of Python's lists. Elsewhere lists are added entry by entry.
    fn concatenation(&mut self, nodes: &[&Node<'a>], whole: &Node<'a>) -> Result<Polynomials, Error> {
        let parts = nodes.iter().map(|node| self.list(node)).collect::<Result<Vec<_>, _>>()?;
        let shape = parts[0].shape;
        let is_joined = shape == Shape::Ideal || (shape == Shape::List && self.language == Language::Python);
        let is_vector = ["Matrix", "vector", "array"].iter().any(|word| self.source.text().contains(word));
        if !is_joined || (is_vector && shape == Shape::List) || parts.iter().any(|part| part.shape != shape) {
            return Err(self.error(&whole.span, "we do not evaluate this sum of lists").help("write one list"));
        }
        self.arithmetic.spend(self.source.text().len() / 8, &whole.span)?;
        let items = parts.iter().map(|part| self.copies(part, &whole.span)).collect::<Result<Vec<_>, _>>()?;
        Ok(self.polynomials(items.concat(), shape, &whole.span))
    }

    pub fn equation(&mut self, left: &Node<'a>, right: &Node<'a>, whole: &Node<'a>) -> Result<Polynomials, Error> {
        let span = &whole.span;
        let is_relation = |node: &Node<'_>| matches!(node.form, Form::Equation(_) | Form::Setting(_));
        if let Some(inner) = left.find(&is_relation).or_else(|| right.find(&is_relation)) {
            return Err(self
                .error(&inner.span, "this equation is inside another")
                .help("put commas between equations"));
        }
        if self.is_several(left) && right.integer() == Some(0) {
            return self.list(left);
        }
        let minuend = self.single(left)?;
        let subtrahend = self.single(right)?;
        let polynomial = self.arithmetic.sum(vec![minuend.polynomial, subtrahend.polynomial.negated()], span)?;
        let item = Generator { polynomial, span: span.clone(), terms: [minuend.terms, subtrahend.terms].concat() };
        Ok(self.polynomials(vec![item], Shape::Single, span))
    }

    /// One of the `arguments`, or the `object`, may be its ring.
    fn ideal(
        &mut self,
        object: Option<&Node<'a>>,
        arguments: &[&Node<'a>],
        whole: &Node<'a>,
    ) -> Result<Polynomials, Error> {
        let (rings, lists): (Vec<&Node<'a>>, Vec<_>) =
            object.iter().chain(arguments).partition(|node| self.is_ring(node));
        let present = self.ring.clone();
        if let Some(node) = rings.first() {
            self.ring = Some(self.polynomial_ring(node)?);
        }
        let is_option = |node: &&&Node<'a>| {
            node.option().is_some_and(|option| ["characteristic", "variables", "coerce", "side"].contains(&option.0))
        };
        if let Some(option) = lists.iter().find(is_option) {
            return Err(self
                .error(&option.span, "we do not read the options of an ideal")
                .help("give them to the computation of its basis"));
        }
        let value = self.gather(&lists, whole);
        self.ring = present;
        Ok(Polynomials { shape: Shape::Ideal, ..value? })
    }

    pub fn variables_of(&mut self, ring: &Node<'a>) -> Result<Polynomials, Error> {
        let declared = self.ring_named(ring)?;
        let symbols = if declared.variables.is_empty() { &declared.parameters } else { &declared.variables };
        self.arithmetic.spend(32 * symbols.len(), &ring.span)?;
        Ok(Polynomials::of_symbols(symbols, Shape::List, &ring.span))
    }

    /// Python counts from 0, and Julia, Maple and Magma from 1.
    fn entry(&mut self, list: &Polynomials, index: Option<i64>, whole: &Node<'a>) -> Result<Value, Error> {
        let first = match self.language {
            Language::Python => Some(0),
            Language::Julia | Language::Magma => Some(1),
            // It sorts the entries of a set.
            Language::Maple if self.source.text()[list.span.clone()].starts_with('[') => Some(1),
            _ => None,
        };
        let place = index.zip(first).and_then(|(index, first)| usize::try_from(index.checked_sub(first)?).ok());
        let item = place.and_then(|place| list.items.get(place)).filter(|_| list.shape == Shape::List);
        let item = item
            .ok_or_else(|| self.error(&whole.span, "we cannot tell which entry this is").help("write the entry out"))?;
        self.arithmetic.spend(item.polynomial.size() + 8 * item.terms.len(), &whole.span)?;
        Ok(Value::Polynomials(Polynomials {
            items: [item.clone()].into(),
            shape: Shape::Single,
            ring: list.ring.clone(),
            span: whole.span.clone(),
        }))
    }

    fn call(&mut self, node: &Node<'a>) -> Result<Value, Error> {
        let (name, object, arguments) = node.call().unwrap_or(("", None, &[]));
        let is_package = |name: &str| PACKAGES.contains(&name) && self.peek(name).is_none();
        let object = object.filter(|object| !object.name().is_some_and(is_package));
        let operands = Vec::from_iter(object.into_iter().chain(arguments));
        let is_index = matches!(node.form, Form::Index(..));
        let bound = if object.is_none() { self.look_up(name, &node.span)? } else { None };
        let is_declared = node.spelling().is_some_and(|name| self.symbols.number(&name).is_some());
        let value = match (name, bound, &operands[..]) {
            (_, Some(Value::Polynomials(list)), [index]) if is_index && list.shape != Shape::Single => {
                return self.entry(&list, index.integer(), node);
            }
            (_, Some(Value::Family(stem)), _) if is_index && node.spelling().is_some() => {
                let spelling = node.spelling().unwrap_or_default();
                let factors =
                    self.variable(&format!("{stem}{}", spelling.strip_prefix(name).unwrap_or(&spelling)), &node.span)?;
                return self.product(factors, node);
            }
            (_, Some(Value::Ring(_)), [element]) if !is_index => {
                return self.single(element).map(|item| self.made(item));
            }
            _ if is_declared => return self.indexed_variable(node),
            _ if IDEALS.contains(&name) => {
                self.ideal(object.filter(|object| self.is_ring(object)), &Vec::from_iter(arguments), node)?
            }
            ("Eq" | "Equal", None, [left, right]) => self.equation(left, right, node)?,
            ("Rational" | "Fraction" | "QQ", None, [numerator, denominator]) => {
                let divisor = polynomial(self, denominator)?;
                let factors =
                    vec![polynomial(self, numerator)?, self.arithmetic.reciprocal(&divisor, &denominator.span)?];
                return self.product(factors, node);
            }
            ("Rational" | "Fraction" | "Eq", None, [value]) => return self.single(value).map(|item| self.made(item)),
            ("gen", None, [ring, index]) if self.is_ring(ring) => {
                let variables = self.variables_of(ring)?;
                return self.entry(&variables, index.integer(), node);
            }
            ("gen", None, [ring]) if self.is_ring(ring) => {
                let variables = self.variables_of(ring)?;
                return self.entry(&variables, Some(i64::from(self.language != Language::Python)), node);
            }
            (_, None, [ring]) if GENERATORS.contains(&name) && self.is_ring(ring) => self.variables_of(ring)?,
            ("gens", None, [ideal]) => Polynomials { shape: Shape::List, ..self.list(ideal)? },
            (_, None, [first, rest @ ..]) if TRANSPARENT.split_whitespace().any(|known| known == name) => {
                return self.transparent(name, first, rest, node);
            }
            _ if self.is_indexed_variable(node) => return self.indexed_variable(node),
            _ if name.is_empty() || (is_index && self.language != Language::Mathematica && name.len() < 3) => {
                return Err(self.error(&node.span, "an index must be an integer that is written out"));
            }
            _ => return Err(unknown_function(&self.arithmetic, name, node)),
        };
        Ok(Value::Polynomials(value))
    }

    /// Further arguments may only name variables, or the field of a matrix or of a `Poly`.
    fn transparent(
        &mut self,
        name: &str,
        first: &Node<'a>,
        rest: &[&Node<'a>],
        whole: &Node<'a>,
    ) -> Result<Value, Error> {
        let is_rational = |node: &Node<'_>| matches!(node.form, Form::Name("ZZ" | "QQ") | Form::Text("ZZ" | "QQ"));
        if let ([matrix], true) = (rest, is_rational(first)) {
            return self.value(matrix);
        }
        let is_harmless = |node: &&&Node<'a>| match node.option() {
            Some((option, field)) => option == "domain" && is_rational(field),
            None => ["Poly", "poly", "collect", "Collect"].contains(&name) && node.spelling().is_some(),
        };
        if let Some(other) = rest.iter().find(|node| !is_harmless(node)) {
            let error = self.error(&other.span, format!("we do not evaluate `{name}` with this argument"));
            return Err(error.help("write the polynomials alone; a field is given with the ring or the computation"));
        }
        // A list in `Poly` has coefficients.
        if ["Poly", "poly"].contains(&name) {
            for variable in rest.iter().filter_map(|node| node.spelling()) {
                self.declare_symbols(&[variable], &whole.span)?;
            }
            return self.single(first).map(|item| self.made(Generator { span: whole.span.clone(), ..item }));
        }
        self.value(first)
    }

    fn indexed_variable(&mut self, node: &Node<'a>) -> Result<Value, Error> {
        let factors = self.variable(&node.spelling().unwrap_or_default(), &node.span)?;
        self.product(factors, node)
    }

    fn product(&mut self, factors: Vec<Sparse>, whole: &Node<'a>) -> Result<Value, Error> {
        let one = Sparse::constant(crate::Int::ONE);
        let product = factors.iter().try_fold(one, |product, f| self.arithmetic.product(&product, f, &whole.span))?;
        Ok(self.made(Generator::new(product, &whole.span)))
    }
}
