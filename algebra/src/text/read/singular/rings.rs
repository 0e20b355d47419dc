//! Singular's declarations of rings, their fields and their quotients.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::tokens::Kind;
use super::value::{Item, Value};
use crate::Int;
use crate::polynomial::Order;
use crate::text::limits::MAX_VARIABLES;
use crate::text::orders::{self, Written};
use crate::text::read::script::{Coefficients, Outcome, ScriptRing, Stop};

/// The degrees of the variables, for the orders in which we know what `deg` means.
fn weights(blocks: &[Written<'_>], variables: usize) -> Option<Vec<i64>> {
    let blocks = Vec::from_iter(blocks.iter().filter(|block| !["c", "C"].contains(&block.name)));
    match &blocks[..] {
        [only] if ["wp", "Wp"].contains(&only.name) => {
            only.arguments.iter().map(|weight| weight.to_i64().filter(|weight| (0..1 << 31).contains(weight))).collect()
        }
        _ => blocks.iter().all(|block| ["lp", "dp", "Dp", "rp"].contains(&block.name)).then(|| vec![1; variables]),
    }
}

impl<'a> Interpreter<'a> {
    fn enter(&mut self, name: &str, ring: Outcome<ScriptRing>) -> Outcome<()> {
        let span = self.work.span.clone();
        self.current = self.add_scope(ring)?;
        self.declare(name.to_owned(), "ring", Value::Ring(self.current), span);
        Ok(())
    }

    /// Whether the rest of the statement is one expression: it has no comma or square bracket of its own.
    fn is_ring_expression(&self) -> Outcome<bool> {
        let mut ahead = self.tokens.clone();
        while ahead.next.kind != Kind::End && ![";", ","].contains(&ahead.next.text) {
            match ahead.next.text {
                "(" => ahead.skip_group("(", ")").map(drop)?,
                "[" if ahead.second()?.is_name() => return Ok(false),
                _ => ahead.take().map(drop)?,
            }
        }
        Ok(ahead.next.text == ";" && self.tokens.next.is_name())
    }

    /// What follows `ring`.
    pub fn ring_declaration(&mut self) -> Outcome<()> {
        let start = self.tokens.start();
        let name = self.names().map_err(Stop::fatal)?.swap_remove(0);
        if !self.tokens.accept("=")? {
            let names = ["x", "y", "z"].map(str::to_owned).to_vec();
            let ring =
                ScriptRing::new(&Coefficients::prime(32003.into()), names, Ok(Order::Grevlex), self.since(start));
            return self.enter(&name, ring);
        } else if self.is_ring_expression()? {
            let value = self.expression()?;
            self.since(start);
            let Value::Ring(scope) = value else { return self.enter(&name, Err(value.misfit("a ring", &self.work))) };
            self.current = scope;
            self.declare(name, "ring", value, start..self.tokens.end);
            return Ok(());
        }
        let before = self.tokens.clone();
        let ring = self.polynomial_ring();
        if let Err(Stop::Unknown(_)) = ring {
            self.tokens = before;
            while self.tokens.next.kind != Kind::End && self.tokens.next.text != ";" {
                self.tokens.take()?;
            }
        }
        self.enter(&name, ring)
    }

    fn polynomial_ring(&mut self) -> Outcome<ScriptRing> {
        let start = self.tokens.start();
        let field = self.field()?;
        let (names, blocks) = if self.tokens.accept("[")? {
            (self.variable_names(Some("]"))?, Vec::new())
        } else {
            self.tokens.expect(",")?;
            let closer = self.tokens.accept("(")?.then_some(")");
            let names = self.variable_names(closer)?;
            self.tokens.expect(",")?;
            (names, self.order()?)
        };
        let count = names.len();
        let entries = blocks
            .iter()
            .map(|block| block.arguments.len() * if block.name == "M" { 8 * block.arguments.len().isqrt() } else { 1 });
        self.since(start).spend(count * (blocks.len() + count / 4) + entries.sum::<usize>())?;
        let order = if blocks.is_empty() { Ok(Order::Grevlex) } else { orders::order(&blocks, count) };
        let mut ring = ScriptRing::new(&field, names, order, &mut self.work)?;
        let module = orders::components(&blocks);
        ring.declared.context.module = module.unwrap_or_default();
        ring.declared.orders_components = module.is_some();
        ring.weights = weights(&blocks, count);
        Ok(ring)
    }

    fn characteristic(&mut self) -> Outcome<Int> {
        let start = self.tokens.start();
        // A subscript would swallow the variables of `7[x,y]`.
        let value = if self.tokens.second()?.text == "[" && !self.tokens.next.is_name() {
            self.word()?
        } else {
            self.with_integers(true, Self::expression)?
        };
        value.integer(self.since(start))
    }

    fn field(&mut self) -> Outcome<Coefficients> {
        let start = self.tokens.start();
        let is_enclosed = self.tokens.accept("(")?;
        let word = self.tokens.next.clone();
        let characteristic = match word.text {
            "QQ" => self.tokens.take().map(|_| Int::ZERO)?,
            "integer" | "ZZ"
                if self.tokens.second()?.text == if is_enclosed && word.text == "integer" { "," } else { "/" } =>
            {
                self.tokens.take().and_then(|_| self.tokens.take())?;
                self.characteristic()?
            }
            "ZZ" if is_enclosed && self.tokens.second()?.text == "," => {
                self.tokens.take().and_then(|_| self.tokens.take())?;
                self.characteristic()?
            }
            "real" | "complex" | "Float" => {
                let stop = self
                    .work
                    .at(word.span)
                    .unknown(format!("`{}` is a floating-point field, and we compute exactly", word.text));
                return Err(stop.help("write 0 for the rationals, or (0,i) with minpoly = i^2+1;"));
            }
            "integer" | "ZZ" => {
                return Err(self
                    .work
                    .at(word.span)
                    .unknown("the integers are no field")
                    .help("write 0 for the rationals, or a prime"));
            }
            _ => self.characteristic()?,
        };
        let mut field = Coefficients::prime(characteristic);
        if is_enclosed && !self.tokens.accept(")")? {
            self.tokens.expect(",")?;
            if !self.tokens.next.is_name() {
                return Err(self.since(start).unknown("the integers modulo a power are no field"));
            }
            field.parameters = self.variable_names(Some(")"))?;
        }
        self.since(start);
        let size = &field.characteristic;
        match (Coefficients::proper_prime_power(size), &field.parameters[..]) {
            (Some((prime, degree)), [generator]) if word.text != "integer" => {
                Coefficients::finite(prime, degree, generator.clone(), &mut self.work)
            }
            (Some(_), _) => {
                let stop = self.work.invalid(format!("the characteristic {size} is neither 0 nor a prime"));
                Err(stop.help(format!("the field of that size is written with one generator, as in ({size},a)")))
            }
            (None, [_]) if size.bits() < 64 && !size.is_zero() && !size.is_probable_prime() => {
                Err(self.work.invalid(format!("no field has the size {size}, which is no prime power")))
            }
            _ => Ok(field),
        }
    }

    /// Names up to `closer`, or a single one with its indices.
    fn variable_names(&mut self, closer: Option<&str>) -> Outcome<Vec<String>> {
        let mut names = Vec::new();
        loop {
            names.extend(self.names()?);
            if names.len() > MAX_VARIABLES {
                return Err(self.work.invalid(format!("this exceeds the limit of {MAX_VARIABLES} variables")));
            }
            let Some(closer) = closer else { return Ok(names) };
            if !self.tokens.accept(",")? {
                return Ok(self.tokens.expect(closer).map(|()| names)?);
            }
        }
    }

    fn order(&mut self) -> Outcome<Vec<Written<'a>>> {
        let is_enclosed = self.tokens.accept("(")?;
        let mut blocks = Vec::new();
        while blocks.is_empty() || (is_enclosed && self.tokens.accept(",")?) {
            if !orders::NAMES.contains(&self.tokens.next.text) {
                return Err(self.tokens.unexpected("a monomial order such as dp").into());
            }
            let name = self.tokens.take()?;
            let mut arguments = Vec::new();
            if self.tokens.next.text == "(" {
                for item in self.with_integers(true, |this| this.enclosed("(", ")"))? {
                    arguments.extend(item.value.integers(self.work.at(item.span))?);
                }
            }
            blocks.push(Written { name: name.text, arguments, span: name.span.start..self.tokens.end });
        }
        if is_enclosed {
            self.tokens.expect(")")?;
        }
        Ok(blocks)
    }

    /// What follows `setring`.
    pub fn set_ring(&mut self) -> Outcome<()> {
        let name = self.tokens.second()?.text;
        let name = if self.tokens.next.text == "(" { name } else { self.tokens.next.text };
        let start = self.tokens.start();
        let mut value = self.expression()?;
        // A variable of the present ring may have the name of a ring.
        if let Some(variable) = self.globals.get(name).filter(|variable| variable.kind == "ring") {
            value = variable.value.clone();
        }
        self.current = match value {
            Value::Ring(scope) => scope,
            other => {
                let stop = other.misfit("a ring", self.since(start));
                self.add_scope(Err(stop))?
            }
        };
        Ok(())
    }

    /// What follows `minpoly`. As in Singular, the ring loses its values.
    pub fn minimal_polynomial(&mut self) -> Outcome<()> {
        self.tokens.expect("=")?;
        let start = self.tokens.start();
        let value = self.expression()?;
        self.since(start);
        let ring =
            self.with_relation(&value).map(|ring| Ok(Rc::new(ring))).or_else(|stop| stop.into_unknown().map(Err))?;
        let scope = &mut self.scopes[self.current];
        scope.ring = ring;
        scope.variables.clear();
        Ok(())
    }

    fn with_relation(&mut self, value: &Value) -> Outcome<ScriptRing> {
        let mut ring = self.ring()?.copy(&mut self.work)?;
        let relation = self.element(value)?;
        if relation.numerator.is_empty() && ring.declared.field.relations.is_empty() {
            return Ok(ring);
        } else if ring.parameters() <= ring.declared.field.relations.len() {
            let stop = self.work.invalid("a minpoly needs a parameter that has none yet");
            return Err(stop.help("declare it as in: ring R = (0,a), (x,y), dp;"));
        } else if !relation.is_scalar() || relation.reduced_numerator(&mut self.work)?.degree() == 0 {
            return Err(self.work.invalid("a minpoly is a polynomial in the parameters alone, and no constant"));
        }
        ring.declared.field.relations.push((ring.narrowed(&relation.numerator, &self.work)?, self.work.span.clone()));
        Ok(ring)
    }

    /// What follows `qring`. A basis that serves as its relations is not the problem.
    pub fn quotient_declaration(&mut self) -> Outcome<()> {
        let name = self.tokens.name()?;
        self.tokens.expect("=")?;
        let start = self.tokens.start();
        self.defines_quotient = true;
        let items = self.list();
        self.defines_quotient = false;
        let items = items?;
        self.since(start);
        self.work.step(self.bases.len() + self.choice.handed.len())?;
        if let [Item { value: Value::Array(_, relations), .. }] = &items[..]
            && let Some((_, call)) = self.bases.iter().find(|basis| Rc::ptr_eq(&basis.0, relations))
        {
            self.choice.handed.retain(|handed| handed.1 != *call);
        }
        self.scopes[self.current].has_quotient = true;
        let ring = self.quotient_ring(&items);
        self.enter(name.text, ring)
    }

    fn quotient_ring(&mut self, items: &[Item]) -> Outcome<ScriptRing> {
        let ideal = self.convert("ideal", None, items)?;
        let relations = self.matrix(&ideal)?;
        let mut ring = self.ring()?.modulo(&relations.entries, &mut self.work)?;
        ring.is_reduced = self.reduces;
        Ok(ring)
    }

    /// `R + S`, which has the variables of both and a block for each.
    pub fn ring_sum(&mut self, first: usize, second: usize) -> Outcome<Value> {
        let first = self.ring_of(first)?;
        let second = self.ring_of(second)?;
        let ring = first.tensor(&second, false, &mut self.work);
        self.add_scope(ring).map(Value::Ring)
    }
}
