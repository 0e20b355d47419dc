//! Input files, recognised by their content: Singular's declarations and ssi, msolve, gfan and Macaulay2.

mod algebras;
mod arithmetic;
mod declarations;
mod dialects;
mod expression;
mod lexer;
mod lines;
pub mod macaulay2;
mod orders;
mod permutations;
mod rings;
pub mod singular;
mod source;
pub mod ssi;
#[cfg(test)]
mod tests;
mod vectors;
mod write;

use std::ops::Range;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

pub use lines::read_lines;
pub use permutations::permutations;
pub use source::Source;
pub use write::{
    fresh_name, write_declarations, write_group, write_ideal, write_matrix, write_ring, write_system, write_vector,
    write_whole_ring,
};
use zariski_algebra::f4::{FreeModule, Relations, System};
use zariski_algebra::field::{Field, PrimeField, Rationals};
use zariski_algebra::linear::Vector;
use zariski_algebra::polynomial::{Ideal, Order, Polynomial, Ring};
pub use zariski_algebra::polynomial::{write_monomial, write_polynomial};
use zariski_algebra::{Int, Rational};

use self::orders::DeclaredOrder;
use crate::failure::Failure;

pub const MAX_VARIABLES: usize = 4096;
const MAX_PRIME_BITS: usize = 1 << 15;
/// Of parentheses, signs and lists.
const MAX_NESTING: usize = 200;
/// The exponents and entries that the values of one file may hold: a gigabyte or so.
const MAX_SIZE: usize = 1 << 28;

pub type Span = Range<usize>;

/// The ideals and matrices of a file, with their names; ssi gives none.
pub struct Document {
    pub source: Rc<Source>,
    ideals: Vec<(String, IdealInput)>,
    matrices: Vec<(String, MatrixInput)>,
}

/// What makes a system other than an ideal over a prime field or the rationals.
#[derive(Clone, Copy, Default)]
pub struct Context {
    /// For an ideal the rank is zero. Otherwise the generators are the entries of vectors, one vector after another.
    pub module: FreeModule,
    /// The last so many names are parameters, and the order is one on the others.
    pub parameters: usize,
}

/// An ideal or a module, and where its parts were written.
#[derive(Clone)]
pub struct IdealInput {
    pub names: Vec<String>,
    pub characteristic: Int,
    pub order: DeclaredOrder,
    pub context: Context,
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
struct DeclaredRing {
    characteristic: Int,
    names: Vec<String>,
    order: DeclaredOrder,
    context: Context,
    /// Whether the order says how to compare components in a way that we support.
    orders_components: bool,
    relations: Option<Arc<Relations>>,
    rational: Ring<Rationals>,
}

impl DeclaredRing {
    fn new(characteristic: Int, names: Vec<String>, order: DeclaredOrder) -> Result<DeclaredRing, String> {
        if characteristic.bits() > MAX_PRIME_BITS {
            return Err(format!("the characteristic exceeds the limit of {MAX_PRIME_BITS} bits"));
        }
        if !characteristic.is_zero() && !characteristic.is_probable_prime() {
            return Err("the characteristic is neither 0 nor a prime".to_owned());
        }
        let rational = Ring::new(Rationals, names.len(), Order::Grevlex);
        let context = Context::default();
        Ok(DeclaredRing { characteristic, names, order, context, orders_components: true, relations: None, rational })
    }

    /// For its products, which are sorted as the others are.
    fn system(&self) -> System {
        let mut system = System::new(self.characteristic.clone(), self.names.len(), Order::Grevlex, Vec::new());
        system.algebra.relations.clone_from(&self.relations);
        system
    }

    fn is_unit(&self, value: &Int) -> bool {
        !value.is_zero() && (self.characteristic.is_zero() || !(value % &self.characteristic).is_zero())
    }

    fn ideal(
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
        let (context, generators, places) = Default::default();
        IdealInput { names, characteristic, order, context, relations: None, span: 0..0, generators, places }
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

impl Document {
    pub fn read(path: &Path) -> Result<Document, Failure> {
        Document::parse(Source::read(path)?)
    }

    pub fn parse(source: Source) -> Result<Document, Failure> {
        let mut document = Document { source: Rc::new(source), ideals: Vec::new(), matrices: Vec::new() };
        if ssi::is_ssi(&document.source) {
            ssi::read(&mut document)?;
        } else if let Some(dialect) = dialects::recognise(&document.source) {
            dialects::read(&mut document, dialect)?;
        } else {
            declarations::read(&mut document)?;
        }
        Ok(document)
    }

    fn set_ideal(&mut self, name: &str, ideal: IdealInput) {
        self.ideals.retain(|known| known.0 != name);
        self.ideals.push((name.to_owned(), ideal));
    }

    /// The ideal `I`, or the only one, in a commutative ring without parameters.
    pub fn ideal(&self) -> Result<&IdealInput, Failure> {
        let input = self.generators()?;
        let other = [
            (input.context.module.rank > 0, "this is a module"),
            (input.context.parameters > 0, "this ring has parameters"),
            (input.relations.is_some(), "this ring is not commutative"),
        ];
        other.into_iter().find(|other| other.0).map_or(Ok(input), |(_, cause)| {
            let cause = format!("{cause}, and this command needs an ideal of a commutative ring without parameters");
            Err(Failure::at(&self.source, input.span.clone(), cause))
        })
    }

    /// The ideal or module `I`, or the only one.
    pub fn generators(&self) -> Result<&IdealInput, Failure> {
        let named = self.ideals.iter().find(|ideal| ideal.0 == "I");
        named.or(self.ideals.first().filter(|_| self.ideals.len() == 1)).map(|ideal| &ideal.1).ok_or_else(|| {
            let cause = if self.ideals.is_empty() {
                "declares no ideal"
            } else {
                "declares several ideals, and none is called I"
            };
            Failure::at(&self.source, self.source.end(), format!("{} {cause}", self.source.name))
                .help("declare one as in: ideal I = x*y - z^2;")
        })
    }

    /// [`Document::ideal`], in this `order` or else in its ring's.
    pub fn system(&self, order: Option<Order>) -> Result<System, Failure> {
        self.ideal().and_then(|_| self.any_system(order))
    }

    /// The same for [`Document::generators`]; their [`Context`] says how to read it.
    pub fn any_system(&self, order: Option<Order>) -> Result<System, Failure> {
        let IdealInput { names, characteristic, order: declared, relations, span, generators, .. } =
            self.generators()?;
        let refuse = |(span, cause)| Failure::at(&self.source, span, cause).help("--order overrides the ring's");
        let is_other = order.is_some();
        let order = order.map_or_else(|| declared.clone().map_err(refuse), Ok)?;
        let mut system = System::new(characteristic.clone(), names.len(), order, generators.clone());
        system.algebra.relations.clone_from(relations);
        match is_other.then(|| algebras::defect(&system, names)).flatten() {
            Some((cause, _)) => {
                Err(Failure::at(&self.source, span.clone(), format!("in the order that is asked for, {cause}")))
            }
            None => Ok(system),
        }
    }

    /// The matrix called `name`. A file given for this one purpose may call its only matrix anything.
    pub fn matrix(&self, name: &str, dedicated: bool) -> Option<&MatrixInput> {
        let mut others = self.matrices.iter().filter(|matrix| !["Q", "G"].contains(&&*matrix.0));
        let only =
            others.next().filter(|_| dedicated && others.next().is_none() && (name == "A" || self.matrices.len() == 1));
        self.matrices.iter().find(|matrix| matrix.0 == name).or(only).map(|matrix| &matrix.1)
    }
}
