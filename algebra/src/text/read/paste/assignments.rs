//! Giving names to rings, symbols and polynomials.

use super::environment::{Environment, Polynomials, Shape, Value};
use crate::text::error::Error;
use crate::text::read::formulas::{Form, Node};
use crate::text::source::Span;

impl<'a> Environment<'a> {
    /// Declares symbols that belong to no ring.
    pub fn declare_symbols(&mut self, names: &[String], span: &Span) -> Result<Value, Error> {
        let symbols = self.symbols.enter_all(names, span, &mut self.arithmetic)?;
        for (name, &symbol) in names.iter().zip(&symbols) {
            self.bindings.remove(name);
            if !self.declared.contains(&symbol) {
                self.declared.push(symbol);
            }
        }
        Ok(Value::Polynomials(Polynomials::of_symbols(
            &symbols,
            if names.len() == 1 { Shape::Single } else { Shape::List },
            span,
        )))
    }

    /// The values of `node`, if it declares a ring, a field or, by one of the `functions`, symbols.
    pub fn declaration(
        &mut self,
        node: &Node<'a>,
        patterns: &[Node<'a>],
        functions: &[&str],
    ) -> Result<Option<Vec<Value>>, Error> {
        if let Some((_, _, arguments)) = node.call().filter(|call| functions.contains(&call.0)) {
            if let Some(option) = arguments
                .iter()
                .find(|node| node.option().is_some_and(|option| ["cls", "commutative"].contains(&option.0)))
            {
                return Err(self.error(&option.span, "these symbols are no commuting variables"));
            }
            let lists = arguments.iter().filter(|node| node.option().is_none()).map(|node| self.names(node));
            let names = lists.collect::<Result<Vec<_>, _>>()?.concat();
            return Ok(Some(vec![self.declare_symbols(&names, &node.span)?]));
        }
        if !self.declares_ring(node) {
            return Ok(None);
        }
        let mut names = Vec::new();
        if let [Node { form: Form::Generators(_, generators), .. }] = patterns {
            for generator in generators {
                names.extend(self.names(generator)?);
            }
        }
        let (ring, mut returned) = self.constructed(node, &names)?;
        if let [Node { form: Form::Generators(..), .. }] = patterns {
            let symbols = if ring.variables.is_empty() { &ring.parameters } else { &ring.variables };
            names.iter().for_each(|name| drop(self.bindings.remove(name)));
            // Magma's `P<[x]>` makes a sequence, and Sage's `K.<a>` may rename what its right side has named.
            if let Some(first) =
                symbols.len().checked_sub(names.len()).filter(|&first| ring.variables.is_empty() || first == 0)
            {
                for (name, symbol) in names
                    .iter()
                    .zip(&symbols[first..])
                    .filter(|pair| self.symbols.names[*pair.1] != *pair.0)
                    .collect::<Vec<_>>()
                {
                    self.bind(name, Value::Polynomials(Polynomials::of_symbols(&[*symbol], Shape::Single, &node.span)));
                }
            }
        }
        returned.truncate(if patterns.len() > 1 { usize::MAX } else { 0 });
        returned.insert(0, Value::Ring(ring));
        Ok(Some(returned))
    }

    /// A list is spread over several names, if there are more of those than values.
    pub fn assign(&mut self, patterns: &[Node<'a>], mut values: Vec<Value>, span: &Span) -> Result<(), Error> {
        if patterns.len() > values.len() {
            values = values.into_iter().flat_map(entries).collect();
            self.arithmetic.spend(32 * values.len(), span)?;
        }
        if patterns.len() != values.len() {
            return Err(self.error(span, format!("this assigns {} values to {} names", values.len(), patterns.len())));
        }
        for (pattern, value) in patterns.iter().zip(values) {
            match &pattern.form {
                Form::List(inner) => self.assign(inner, entries(value), span)?,
                Form::Generators(ring, _) if matches!(value, Value::Ring(_)) => {
                    self.assign(std::slice::from_ref(ring), vec![value], span)?
                }
                _ => self.assign_name(pattern, value)?,
            }
        }
        Ok(())
    }

    fn assign_name(&mut self, pattern: &Node<'a>, value: Value) -> Result<(), Error> {
        let name = pattern.spelling().ok_or_else(|| self.error(&pattern.span, "expected a name"))?;
        let stem = name.split(['[', '(']).next().unwrap_or_default();
        if stem != name && self.peek(stem).is_some() {
            return Err(self
                .error(&pattern.span, "we do not evaluate a change of an entry")
                .help("write the list as it is to be"));
        }
        let own = self.symbols.number(&name);
        let is_itself = matches!(&value, Value::Polynomials(f) if f.shape == Shape::Single && f.items[0].polynomial.as_symbol() == own);
        if own.is_some() && is_itself {
            self.bindings.remove(&name);
            return Ok(());
        }
        // Maple and Mathematica would put the value into the polynomials above, and the others would not.
        if own.is_some_and(|own| !self.declared.contains(&own)) && self.ring.is_none() && self.peek(&name).is_none() {
            let error = self.error(&pattern.span, format!("`{name:.40}` was a variable above, and gets a value here"));
            return Err(error.help("assign it before it is used, or write an equation with `==`"));
        }
        self.bind(&name, value);
        Ok(())
    }

    /// Refuses a first line of bare names, which is more likely a title or the variables than polynomials.
    pub fn refuse_heading(&self, line: Option<&[Node<'a>]>) -> Result<(), Error> {
        let Some(nodes @ [first, ..]) = line else { return Ok(()) };
        let is_word = first.name().is_some_and(|name| name.chars().filter(|c| c.is_alphabetic()).count() > 2);
        if nodes.iter().all(|node| node.spelling().is_some()) && (nodes.len() > 1 || is_word) {
            let error = self.error(&first.span, "this line may be a title, a list of variables, or polynomials");
            return Err(error.help("remove it, or name the variables, as in --variables x,y,z"));
        }
        Ok(())
    }
}

fn entries(value: Value) -> Vec<Value> {
    let Value::Polynomials(list) = &value else { return vec![value] };
    let single = |item: &_| {
        Value::Polynomials(Polynomials { items: [Clone::clone(item)].into(), shape: Shape::Single, ..list.clone() })
    };
    list.items.iter().map(single).collect()
}
