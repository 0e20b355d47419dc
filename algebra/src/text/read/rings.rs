//! Singular's declarations of rings and algebras.

use std::rc::Rc;

use super::evaluator::Evaluator;
use super::value::{Item, Scalar, Shape};
use crate::Int;
use crate::polynomial::Order;
use crate::text::declared::{Context, DeclaredRing};
use crate::text::error::Error;
use crate::text::orders::{self, Written};

const ORDERS: [&str; 15] = ["lp", "rp", "dp", "Dp", "wp", "Wp", "ls", "ds", "Ds", "ws", "Ws", "M", "a", "c", "C"];

impl<'a> Evaluator<'a> {
    /// `A = nc_algebra(C, D)`, after `def`. Returns the name with the algebra, which is not entered yet.
    pub fn define_algebra(&mut self) -> Result<(&'a str, DeclaredRing), Error> {
        let name = self.lexer.name()?;
        ["=", "nc_algebra", "("].into_iter().try_for_each(|text| self.lexer.expect(text))?;
        let c = self.range()?;
        self.lexer.expect(",")?;
        let d = self.range()?;
        self.lexer.expect(")")?;
        let span = name.span.start..self.lexer.end;
        Ok((name.text, self.algebra(&c, &d, &span)?))
    }

    /// What belongs to the last ring has no meaning in the next.
    pub fn leave_ring(&mut self) {
        let is_number = |item: &Item| matches!(item.scalar, Scalar::Number(_));
        self.values.retain(|_, value| {
            !matches!(value.shape, Shape::Ideal | Shape::Module) && value.items.iter().all(is_number)
        });
    }

    /// What follows `ring`. Enters the ring, and returns its name.
    pub fn declare_ring(&mut self) -> Result<&'a str, Error> {
        let name = self.lexer.name()?;
        self.leave_ring();
        self.variables.clear();
        self.lexer.expect("=")?;
        let parenthesised = self.lexer.accept("(")?;
        let start = self.lexer.next.span.clone();
        let characteristic = if self.lexer.accept("QQ")? {
            Int::ZERO
        } else if parenthesised && (self.lexer.accept("integer")? || self.lexer.accept("ZZ")?) {
            self.lexer.expect(",")?;
            self.single().and_then(|item| self.integer(&item))?
        } else if ["real", "complex", "integer", "ZZ"].contains(&self.lexer.next.text) {
            return Err(self.lexer.error(start, "the coefficients must be the rationals (0) or a prime field"));
        } else {
            self.single().and_then(|item| self.integer(&item))?
        };
        let span = start.start..self.lexer.end;
        let mut parameters = Vec::new();
        if parenthesised && !self.lexer.accept(")")? {
            self.lexer.expect(",")?;
            parameters = self.names(Some(")"))?;
            // They are numbered after the variables.
            self.variables.clear();
        }
        let (mut names, blocks) = if self.lexer.accept("[")? {
            (self.names(Some("]"))?, Vec::new())
        } else {
            self.lexer.expect(",")?;
            let closer = self.lexer.accept("(")?.then_some(")");
            let names = self.names(closer)?;
            self.lexer.expect(",")?;
            (names, self.order()?)
        };
        let order = if blocks.is_empty() { Ok(Order::Grevlex) } else { orders::order(&blocks, names.len()) };
        let module = orders::components(&blocks);
        let count = parameters.len();
        parameters.into_iter().try_for_each(|parameter| self.declare_variable(parameter, &mut names, &name.span))?;
        let mut ring =
            DeclaredRing::new(characteristic, names, order).map_err(|cause| self.lexer.error(span, cause))?;
        ring.context = Context { module: module.unwrap_or_default(), parameters: count };
        ring.orders_components = module.is_some();
        self.ring = Some(Rc::new(ring));
        Ok(name.text)
    }

    /// Names up to `closer`, or a single one with its indices.
    fn names(&mut self, closer: Option<&str>) -> Result<Vec<String>, Error> {
        let mut names = Vec::new();
        loop {
            let stem = self.lexer.name()?;
            for name in self.indexed_names(stem.text)? {
                let span = stem.span.start..self.lexer.end;
                self.declare_variable(name, &mut names, &span)?;
            }
            let Some(closer) = closer else { return Ok(names) };
            if !self.lexer.accept(",")? {
                return self.lexer.expect(closer).map(|()| names);
            }
        }
    }

    fn order(&mut self) -> Result<Vec<Written<'a>>, Error> {
        let parenthesised = self.lexer.accept("(")?;
        let mut blocks = Vec::new();
        while blocks.is_empty() || (parenthesised && self.lexer.accept(",")?) {
            if !ORDERS.contains(&self.lexer.next.text) {
                return Err(self.lexer.unexpected("a monomial order such as dp"));
            }
            let name = self.lexer.take()?;
            let mut arguments = Vec::new();
            if self.lexer.accept("(")? {
                arguments = self.list()?.items.iter().map(|item| self.integer(item)).collect::<Result<_, _>>()?;
                self.lexer.expect(")")?;
            }
            blocks.push(Written { name: name.text, arguments, span: name.span.start..self.lexer.end });
        }
        if parenthesised {
            self.lexer.expect(")")?;
        }
        Ok(blocks)
    }
}
