//! Rings, ideals and matrices as a file declares them, with the places of their parts.

use std::sync::Arc;

use super::error::Error;
use super::limits::MAX_PRIME_BITS;
use super::orders::DeclaredOrder;
use super::source::{Source, Span};
use super::table::Table;
use crate::f4::{FreeModule, Relations, System};
use crate::field::{Field, PrimeField, Rationals};
use crate::linear::Vector;
use crate::polynomial::{Ideal, Order, Polynomial, Ring};
use crate::{Int, Rational};

/// The ideals and matrices of a file, with their names; ssi gives none.
#[derive(Default)]
pub struct Declared {
    pub ideals: Vec<(String, IdealInput)>,
    pub matrices: Vec<(String, MatrixInput)>,
    /// Numbers that have no name.
    pub table: Option<Table>,
    /// What the reader chose or passed over, a line each.
    pub notes: Vec<String>,
    /// Why there is no ideal, for a command that needs one.
    pub refusal: Option<Error>,
}

impl Declared {
    pub fn set_ideal(&mut self, name: &str, ideal: IdealInput) {
        self.ideals.retain(|known| known.0 != name);
        self.ideals.push((name.to_owned(), ideal));
    }
}

/// What makes a system other than an ideal over a prime field or the rationals.
#[derive(Clone, Copy, Default)]
pub struct Context {
    /// For an ideal the rank is zero. Otherwise the generators are the entries of vectors, one vector after another.
    pub module: FreeModule,
    /// The last so many names are parameters, and the order is one on the others.
    pub parameters: usize,
}

/// What a file says of the parameters of a ring. The polynomials are in the parameters alone.
#[derive(Clone, Default)]
pub struct DeclaredField {
    /// Minimal polynomials, which are not yet known to give a field.
    pub relations: Vec<(Polynomial<Rational>, Span)>,
    /// What the input divided by. The generators are cleared of these, which are not yet known to be units.
    pub denominators: Vec<(Polynomial<Rational>, Span)>,
}

/// An ideal or a module, and where its parts were written.
#[derive(Clone)]
pub struct IdealInput {
    pub names: Vec<String>,
    pub characteristic: Int,
    pub order: DeclaredOrder,
    pub context: Context,
    pub field: DeclaredField,
    pub relations: Option<Arc<Relations>>,
    /// Where it was declared, if the format tells.
    pub span: Span,
    /// Over the rationals; no denominator vanishes in the field.
    pub generators: Vec<Polynomial<Rational>>,
    /// For each generator: its place, and those of its terms that were written out, each with its exponents' hash.
    pub places: Vec<(Span, Vec<(Span, u64)>)>,
}

/// A matrix of integers, and where it and its rows were written.
#[derive(Clone)]
pub struct MatrixInput {
    pub rows: Vec<Vector>,
    pub span: Span,
    pub row_spans: Vec<Span>,
    /// The number of the first point, if the rows are permutations.
    pub first: i64,
}

/// Identifies a term when an error is to point at it.
pub fn term_hash(exponents: &[u32]) -> u64 {
    exponents
        .iter()
        .fold(0, |hash: u64, &e| (hash ^ u64::from(e)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29) ^ 1)
}

/// A ring as a file declares it. Polynomials are read over the rationals, and mapped to the field at the end.
#[derive(Clone)]
pub struct DeclaredRing {
    pub characteristic: Int,
    pub names: Vec<String>,
    pub order: DeclaredOrder,
    pub context: Context,
    /// Whether the order says how to compare components in a way that we support.
    pub orders_components: bool,
    pub field: DeclaredField,
    pub relations: Option<Arc<Relations>>,
    pub rational: Ring<Rationals>,
}

impl DeclaredRing {
    pub fn new(characteristic: Int, names: Vec<String>, order: DeclaredOrder) -> Result<DeclaredRing, String> {
        if characteristic.bits() > MAX_PRIME_BITS {
            return Err(format!("the characteristic exceeds the limit of {MAX_PRIME_BITS} bits"));
        }
        if !characteristic.is_zero() && !characteristic.is_probable_prime() {
            return Err("the characteristic is neither 0 nor a prime".to_owned());
        }
        let rational = Ring::new(Rationals, names.len(), Order::Grevlex);
        let context = Context::default();
        Ok(DeclaredRing {
            characteristic,
            names,
            order,
            context,
            orders_components: true,
            field: DeclaredField::default(),
            relations: None,
            rational,
        })
    }

    /// For its products, which are sorted as the others are.
    pub fn system(&self) -> System {
        let mut system = System::new(self.characteristic.clone(), self.names.len(), Order::Grevlex, Vec::new());
        system.algebra.relations.clone_from(&self.relations);
        system
    }

    pub fn is_unit(&self, value: &Int) -> bool {
        !value.is_zero() && (self.characteristic.is_zero() || !(value % &self.characteristic).is_zero())
    }

    pub fn ideal(
        &self,
        generators: Vec<Polynomial<Rational>>,
        places: Vec<(Span, Vec<(Span, u64)>)>,
    ) -> Result<IdealInput, &'static str> {
        if !generators.iter().flat_map(Polynomial::terms).all(|term| self.is_unit(term.0.denominator())) {
            return Err("a denominator is zero in this characteristic");
        }
        let names = self.names.clone();
        let characteristic = self.characteristic.clone();
        let order = self.order.clone();
        Ok(IdealInput {
            names,
            characteristic,
            order,
            context: self.context,
            field: self.field.clone(),
            relations: self.relations.clone(),
            span: 0..0,
            generators,
            places,
        })
    }
}

impl IdealInput {
    /// The zero ideal over the rationals.
    pub fn zero(names: Vec<String>) -> IdealInput {
        let characteristic = Int::ZERO;
        let order = Ok(Order::Grevlex);
        let context = Context::default();
        IdealInput {
            names,
            characteristic,
            order,
            context,
            field: DeclaredField::default(),
            relations: None,
            span: 0..0,
            generators: Vec::new(),
            places: Vec::new(),
        }
    }

    /// Where a generator was written, if the format tells.
    pub fn place(&self, index: usize, source: &Source) -> Span {
        self.places.get(index).map_or(source.end(), |place| place.0.clone())
    }

    /// The ideal over its field, if that is the rationals or has fewer than 2⁶³ elements.
    pub fn ideal(&self) -> Option<Ideal> {
        fn over<F: Field>(field: F, input: &IdealInput) -> Option<Ideal> {
            let ring = Ring::new(field, input.names.len(), Order::Grevlex);
            let image = |f: &Polynomial<Rational>| {
                ring.sum(f.terms().filter_map(|(c, e)| Some((ring.field().rational(c)?, e)))).ok()
            };
            Ideal::new(&ring, &input.generators.iter().map(image).collect::<Option<Vec<_>>>()?).ok()
        }
        match self.characteristic.to_i64()? {
            0 => over(Rationals, self),
            prime => over(PrimeField::new(prime as u64)?, self),
        }
    }
}
