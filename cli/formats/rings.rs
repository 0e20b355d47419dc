//! Singular's declarations of rings and algebras.

use std::rc::Rc;

use zariski_algebra::Int;
use zariski_algebra::polynomial::Order;

use super::declarations::Reader;
use super::expression::{Item, Scalar, Shape};
use super::orders::{self, Written};
use super::{Context, DeclaredRing};
use crate::failure::Failure;

const ORDERS: [&str; 15] = ["lp", "rp", "dp", "Dp", "wp", "Wp", "ls", "ds", "Ds", "ws", "Ws", "M", "a", "c", "C"];

impl<'a> Reader<'a, '_> {
    /// `def A = nc_algebra(C, D)`.
    pub fn algebra(&mut self) -> Result<(), Failure> {
        let name = self.lexer().name()?;
        ["=", "nc_algebra", "("].into_iter().try_for_each(|text| self.lexer().expect(text))?;
        let c = self.evaluator.range()?;
        let () = self.lexer().expect(",")?;
        let d = self.evaluator.range()?;
        self.lexer().expect(")")?;
        let span = name.span.start..self.lexer().end;
        self.algebra = Some((name.text, self.evaluator.algebra(&c, &d, &span)?));
        Ok(())
    }

    /// What belongs to the last ring has no meaning in the next.
    pub fn leave_ring(&mut self) {
        let is_number = |item: &Item| matches!(item.scalar, Scalar::Number(_));
        self.evaluator.values.retain(|_, value| {
            !matches!(value.shape, Shape::Ideal | Shape::Module) && value.items.iter().all(is_number)
        });
    }

    pub fn ring(&mut self) -> Result<(), Failure> {
        let name = self.lexer().name()?;
        self.leave_ring();
        self.evaluator.variables.clear();
        self.algebra = None;
        self.lexer().expect("=")?;
        let parenthesised = self.lexer().accept("(")?;
        let start = self.lexer().next.span.clone();
        let characteristic = if self.lexer().accept("QQ")? {
            Int::ZERO
        } else if parenthesised && (self.lexer().accept("integer")? || self.lexer().accept("ZZ")?) {
            self.lexer().expect(",")?;
            self.evaluator.single().and_then(|item| self.evaluator.integer(&item))?
        } else if ["real", "complex", "integer", "ZZ"].contains(&self.lexer().next.text) {
            return Err(self.lexer().error(start, "the coefficients must be the rationals (0) or a prime field"));
        } else {
            self.evaluator.single().and_then(|item| self.evaluator.integer(&item))?
        };
        let span = start.start..self.lexer().end;
        let mut parameters = Vec::new();
        if parenthesised && !self.lexer().accept(")")? {
            self.lexer().expect(",")?;
            parameters = self.variables(Some(")"))?;
            // They are numbered after the variables.
            self.evaluator.variables.clear();
        }
        let (mut names, blocks) = if self.lexer().accept("[")? {
            (self.variables(Some("]"))?, Vec::new())
        } else {
            self.lexer().expect(",")?;
            let closer = self.lexer().accept("(")?.then_some(")");
            let names = self.variables(closer)?;
            self.lexer().expect(",")?;
            (names, self.order()?)
        };
        let order = if blocks.is_empty() { Ok(Order::Grevlex) } else { orders::order(&blocks, names.len()) };
        let module = orders::components(&blocks);
        let count = parameters.len();
        parameters
            .into_iter()
            .try_for_each(|parameter| self.evaluator.declare_variable(parameter, &mut names, &name.span))?;
        let mut ring =
            DeclaredRing::new(characteristic, names, order).map_err(|cause| self.lexer().error(span, cause))?;
        ring.context = Context { module: module.unwrap_or_default(), parameters: count };
        ring.orders_components = module.is_some();
        self.evaluator.ring = Some(Rc::new(ring));
        self.ring_name = name.text;
        Ok(())
    }

    /// Names up to `closer`, or a single one with its indices.
    fn variables(&mut self, closer: Option<&str>) -> Result<Vec<String>, Failure> {
        let mut names = Vec::new();
        loop {
            let stem = self.lexer().name()?;
            for name in self.evaluator.indexed_names(stem.text)? {
                let span = stem.span.start..self.lexer().end;
                self.evaluator.declare_variable(name, &mut names, &span)?;
            }
            let Some(closer) = closer else { return Ok(names) };
            if !self.lexer().accept(",")? {
                return self.lexer().expect(closer).map(|()| names);
            }
        }
    }

    fn order(&mut self) -> Result<Vec<Written<'a>>, Failure> {
        let parenthesised = self.lexer().accept("(")?;
        let mut blocks = Vec::new();
        while blocks.is_empty() || (parenthesised && self.lexer().accept(",")?) {
            if !ORDERS.contains(&self.lexer().next.text) {
                return Err(self.lexer().unexpected("a monomial order such as dp"));
            }
            let name = self.lexer().take()?;
            let mut arguments = Vec::new();
            if self.lexer().accept("(")? {
                arguments = self
                    .evaluator
                    .list()?
                    .items
                    .iter()
                    .map(|item| self.evaluator.integer(item))
                    .collect::<Result<_, _>>()?;
                self.lexer().expect(")")?;
            }
            blocks.push(Written { name: name.text, arguments, span: name.span.start..self.lexer().end });
        }
        if parenthesised {
            self.lexer().expect(")")?;
        }
        Ok(blocks)
    }
}
