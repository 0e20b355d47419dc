//! The rings of an ssi file: their fields, orders, quotients and algebras.
//!
//! Since version 14 of the format, which came with Singular 4.3.2, a ring is stored in a numbered slot by `-6 slot`,
//! and recalled by `-5 slot`.

use std::rc::Rc;
use std::sync::Arc;

use foldhash::HashMap;

use super::polynomials::{Coefficients, Ring};
use super::tokens::Tokens;
use crate::Int;
use crate::f4::{Relations, System};
use crate::text::declared::{Context, DeclaredRing};
use crate::text::error::Error;
use crate::text::limits::MAX_VARIABLES;
use crate::text::orders::{self, Written};
use crate::text::read::formulas::Symbols;
use crate::text::read::script::defect;

/// The names of monomial orders by their codes. Before `Ip` was added, those after it came one place earlier.
const ORDERS: [&str; 21] = [
    "?", "a", "a64", "c", "C", "M", "S", "s", "lp", "dp", "ip", "Dp", "wp", "Wp", "Ip", "ls", "ds", "Ds", "ws", "Ws",
    "am",
];
const IP: usize = 14;
const MAX_ALGEBRA: usize = 256;

#[derive(Default)]
pub struct Rings {
    /// From the file's header.
    pub version: Option<usize>,
    slots: HashMap<usize, Rc<Ring>>,
    /// Whether there is a matrix order of a version that may not write its entries.
    pub may_lack_matrix: bool,
    pub notes: Vec<String>,
}

impl Rings {
    pub fn read(&mut self, tokens: &mut Tokens<'_>, is_field: bool) -> Result<Rc<Ring>, Error> {
        if tokens.accept("-5") {
            let ring = self.slots.get(&tokens.count(usize::MAX)?).cloned();
            return ring.ok_or_else(|| tokens.error("this slot holds no ring yet"));
        }
        let slot = tokens.accept("-6").then(|| tokens.count(usize::MAX)).transpose()?;
        let ring = Rc::new(self.define(tokens, slot.is_some(), is_field)?);
        self.slots.extend(slot.map(|slot| (slot, Rc::clone(&ring))));
        Ok(ring)
    }

    fn define(&mut self, tokens: &mut Tokens<'_>, has_slot: bool, is_field: bool) -> Result<Ring, Error> {
        let kind = tokens.integer(10)?;
        let place = tokens.last.clone();
        let count = tokens.count(MAX_VARIABLES)?;
        let named_prime = (kind == Int::from(-3)).then(|| large_prime(tokens)).transpose()?;
        let mut names = (0..count).map(|_| tokens.name().map(str::to_owned)).collect::<Result<Vec<_>, _>>()?;
        if names.is_empty() {
            return Err(tokens.error("a ring has no variables"));
        }
        let blocks = self.blocks(tokens, count, has_slot)?;
        let (characteristic, coefficients) = match (kind.to_i64(), named_prime) {
            (_, Some(prime)) => (prime, Coefficients::LargePrime),
            (Some(code @ (-1 | -2)), _) if !is_field => {
                let field = self.read(tokens, true)?;
                if field.declared.context.parameters > 0 {
                    return Err(tokens.error("the parameters have parameters of their own"));
                }
                names.extend_from_slice(&field.declared.names);
                let coefficients = if code == -1 { Coefficients::Fractions } else { Coefficients::Algebraic };
                (field.declared.characteristic.clone(), coefficients(field))
            }
            _ if kind.signum() < 0 => return Err(Error::at(tokens.source, place, "we do not know this kind of field")),
            _ => (kind, Coefficients::Prime),
        };
        let mut symbols = Symbols::default();
        symbols.enter_all(&names, &place, &mut tokens.arithmetic)?;
        // Testing a prime takes cubic time.
        tokens.arithmetic.spend((characteristic.bits() / 64).pow(2) * 256, &place)?;
        let parameters = names.len() - count;
        let declared = DeclaredRing::new(characteristic, names, orders::order(&blocks, count));
        let mut declared = declared.map_err(|cause| Error::at(tokens.source, place, cause))?;
        let module = orders::components(&blocks);
        declared.context = Context { module: module.unwrap_or_default(), parameters };
        declared.orders_components = module.is_some();
        if let Coefficients::Algebraic(field) | Coefficients::Fractions(field) = &coefficients {
            let relations = field.input(&field.quotient, tokens)?.generators;
            declared.field.relations =
                relations.into_iter().zip(field.quotient.iter().map(|f| f.span.clone())).collect();
        }
        let mut ring = Ring { declared, symbols: Rc::new(symbols), coefficients, quotient: Vec::new() };
        let relations = tokens.length()?;
        ring.quotient = ring.polynomials(tokens, relations)?;
        Ok(ring)
    }

    fn blocks(
        &mut self,
        tokens: &mut Tokens<'_>,
        count: usize,
        has_slot: bool,
    ) -> Result<Vec<Written<'static>>, Error> {
        let knows_ip = self.version.map_or(has_slot, |version| version >= 14);
        let mut blocks = Vec::new();
        for _ in 0..tokens.length()? {
            let code = tokens.length()?;
            let name = ORDERS.get(code + usize::from(code >= IP && !knows_ip)).copied().unwrap_or("?");
            if name == "Ip" && self.version == Some(14) {
                self.notes.push(
                    "the order is taken as Ip; early builds of Singular 4.3.2 wrote ls in the same way".to_owned(),
                );
            }
            self.may_lack_matrix |= name == "M" && !knows_ip;
            let span = tokens.last.clone();
            let first = tokens.count(count)?;
            let size = (tokens.count(count)? + 1).saturating_sub(first);
            let mut push = |name, arguments| blocks.push(Written { name, arguments, span: span.clone() });
            match name {
                "a" | "wp" | "Wp" | "ws" | "Ws" => push(name, tokens.rows(1, size, |r| r.integer(10))?.rows.concat()),
                "M" => push(name, tokens.rows(size, size, |r| r.integer(10))?.rows.concat()),
                // The last variable is the greatest.
                "ip" | "Ip" => {
                    tokens.arithmetic.spend(4 * size * size, &span)?;
                    (name == "Ip").then(|| push("a", vec![Int::ONE; size]));
                    (1..size)
                        .rev()
                        .for_each(|last| push("a", (0..=last).map(|i| u32::from(i == last).into()).collect()));
                    push("lp", vec![size.into()]);
                }
                _ => push(name, vec![size.into()]),
            }
        }
        Ok(blocks)
    }

    /// What follows `23`: the width of exponents, or the relations of an algebra.
    pub fn property(&mut self, tokens: &mut Tokens<'_>, ring: &Rc<Ring>) -> Result<Rc<Ring>, Error> {
        match tokens.token()? {
            "0" => return tokens.skip(1).map(|()| Rc::clone(ring)),
            "2" => {}
            _ => {
                return Err(tokens.error("this is a free algebra, or a ring of another kind that we do not compute in"));
            }
        }
        let n = ring.declared.names.len();
        if ring.declared.context.parameters > 0 || !ring.quotient.is_empty() || n > MAX_ALGEBRA {
            return Err(tokens.error(format_args!(
                "an algebra has no parameters, no quotient, and at most {MAX_ALGEBRA} variables"
            )));
        }
        let mut matrix = || {
            if [tokens.length()?, tokens.length()?] != [n, n] {
                return Err(tokens.error("the matrices of an algebra have a row and a column for each variable"));
            }
            ring.polynomials(tokens, n * n)
        };
        let factors = matrix()?;
        let remainders = matrix()?;
        let remainders = ring.input(&remainders, tokens)?.generators;
        let mut relations = Relations::new();
        for (i, j) in (0..n).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let factor = factors[i * n + j].polynomial.as_number().filter(|c| ring.declared.is_unit(c.denominator()));
            let factor = factor.ok_or_else(|| tokens.error("an entry of C is no number"))?;
            if factor != Int::ONE.into() || !remainders[i * n + j].is_empty() {
                relations.insert((i, j), (factor, remainders[i * n + j].clone()));
            }
        }
        let mut algebra = Ring::clone(ring);
        algebra.declared.relations = (!relations.is_empty()).then(|| Arc::new(relations));
        let order = ring.declared.order.clone().map_err(|(span, cause)| Error::at(tokens.source, span, cause))?;
        tokens.arithmetic.spend(1 << 24, &tokens.last)?;
        if let Some((cause, _)) = defect(&System { order, ..algebra.declared.system() }, &ring.declared.names) {
            return Err(tokens.error(cause));
        }
        let algebra = Rc::new(algebra);
        self.slots.values_mut().filter(|slot| Rc::ptr_eq(slot, ring)).for_each(|slot| *slot = Rc::clone(&algebra));
        Ok(algebra)
    }
}

/// The modulus of coefficients that are given by their name.
fn large_prime(tokens: &mut Tokens<'_>) -> Result<Int, Error> {
    let name = tokens.name()?;
    let modulus = name.strip_prefix("ZZ/").map(|rest| rest.trim_start_matches("bigint").trim_matches(['(', ')']));
    modulus.and_then(|digits| Int::parse(digits, 10)).ok_or_else(|| {
        if name.starts_with(|c: char| c.is_ascii_digit()) {
            let error =
                tokens.error(format_args!("Singular has not written the coefficients, which are in GF({name:.40})"));
            error.help("declare the field by its characteristic and a minpoly")
        } else {
            tokens.error(format_args!(
                "the coefficients are {name:.40}, and we compute over the rationals, finite fields and their extensions"
            ))
        }
    })
}
