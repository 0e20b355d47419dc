//! The fields that a paste may name: the rationals, finite fields, number fields and fields of functions.

use std::rc::Rc;

use super::environment::{Environment, Ring, Value};
use crate::Int;
use crate::extension::conway;
use crate::text::error::Error;
use crate::text::read::formulas::{Form, Generator, Node, Sparse};

const RATIONALS: [&str; 4] = ["QQ", "Rationals", "RationalField", "rational_field"];
const FINITE: [&str; 5] = ["GF", "FF", "FiniteField", "GaloisField", "finite_field"];
const RESIDUES: [&str; 4] = ["Zmod", "Integers", "IntegerModRing", "ResidueClassRing"];
const FRACTIONS: [&str; 3] = ["Frac", "FractionField", "fraction_field"];
const FUNCTIONS: [&str; 3] = ["FunctionField", "RationalFunctionField", "rational_function_field"];
const NUMBERS: [&str; 2] = ["NumberField", "number_field"];
const OTHERS: [&str; 9] = ["ZZ", "RR", "CC", "QQbar", "AA", "RDF", "RealField", "ComplexField", "IntegerRing"];

pub fn is_field(name: &str) -> bool {
    [&RATIONALS[..], &FINITE, &RESIDUES, &FRACTIONS, &FUNCTIONS, &NUMBERS, &OTHERS]
        .iter()
        .any(|names| names.contains(&name))
}

/// The prime and the exponent of a small power of a prime.
fn prime_power(size: i64) -> Option<(u32, u32)> {
    let prime = (2..1 << 20).take_while(|d| d * d <= size).find(|d| size % d == 0)?;
    let degree = size.ilog(prime);
    (prime.pow(degree) == size).then_some((prime as u32, degree))
}

impl<'a> Environment<'a> {
    pub fn ring_named(&mut self, node: &Node<'a>) -> Result<Rc<Ring>, Error> {
        match node.name().and_then(|name| self.peek(name)) {
            Some(Value::Ring(ring)) => Ok(Rc::clone(ring)),
            _ => self.constructed(node, &[]).map(|constructed| constructed.0),
        }
    }

    pub fn integer(&mut self, node: &Node<'a>) -> Result<Int, Error> {
        self.single(node)?.polynomial.as_integer().ok_or_else(|| self.error(&node.span, "expected an integer"))
    }

    /// `names` are those that the left side of the assignment gives to its generators.
    pub fn field(&mut self, node: &Node<'a>, names: &[String]) -> Result<Ring, Error> {
        let span = &node.span;
        let (name, object, arguments) = node.call().unwrap_or((node.name().unwrap_or_default(), None, &[]));
        let operands = Vec::from_iter(object.into_iter().chain(arguments));
        let mut names = names.to_vec();
        let mut values = Vec::new();
        for operand in operands {
            match (&operand.form, operand.option()) {
                (Form::Text(_) | Form::List(_), _) => names = self.names(operand)?,
                (_, Some(("name" | "names", given))) => names = self.names(given)?,
                (_, Some(_)) => return Err(self.error(&operand.span, "we do not read this option of a field")),
                _ => values.push(operand),
            }
        }
        match &values[..] {
            [] if RATIONALS.contains(&name) => Ok(Ring::prime_field(Int::ZERO, span)),
            [size] if RESIDUES.contains(&name) => Ok(Ring::prime_field(self.integer(size)?, span)),
            [size] if FINITE.contains(&name) => {
                let size = self.integer(size)?;
                self.arithmetic.spend(1 << 20, span)?;
                match size.to_i64().filter(|&size| size < 1 << 40).and_then(prime_power) {
                    Some((prime, degree)) => self.finite_field(prime, degree, &names, node),
                    None if size.is_zero() => Err(self.error(span, "a finite field has at least two elements")),
                    None => Ok(Ring::prime_field(size, span)),
                }
            }
            [prime, degree] if FINITE.contains(&name) => {
                let small = |node: &Node<'_>| node.integer().and_then(|value| u32::try_from(value).ok());
                let both = small(prime).zip(small(degree)).filter(|both| Int::from(both.0).is_probable_prime());
                let (prime, degree) = both.ok_or_else(|| self.error(span, "expected a prime and a degree"))?;
                self.finite_field(prime, degree, &names, node)
            }
            [ring] if FRACTIONS.contains(&name) => {
                let mut field = Ring::clone(&*self.ring_named(ring)?);
                field.parameters.append(&mut field.variables);
                Ok(field)
            }
            [base] | [base, _] if FUNCTIONS.contains(&name) && !names.is_empty() => {
                let mut field = self.coefficients(base)?;
                field.parameters.extend(self.symbols.enter_all(&names, span, &mut self.arithmetic)?);
                Ok(field)
            }
            [minimal] if NUMBERS.contains(&name) => {
                let Generator { polynomial, span, .. } = self.single(minimal)?;
                let old = polynomial.symbols().next().filter(|&first| polynomial.symbols().all(|other| other == first));
                old.ok_or_else(|| self.error(&span, "a minimal polynomial has one variable"))?;
                let characteristic = self.ring.as_ref().map_or(Int::ZERO, |ring| ring.characteristic.clone());
                let terms =
                    polynomial.0.into_iter().map(|(monomial, c)| (monomial.first().map_or(0, |power| power.1), c));
                self.simple_extension(characteristic, terms.collect(), &names, node)
            }
            _ => Err(self
                .error(span, "we do not compute over these coefficients")
                .help("use the rationals, a finite field, a number field or a field of rational functions")),
        }
    }

    /// The field under a polynomial ring.
    pub fn coefficients(&mut self, node: &Node<'a>) -> Result<Ring, Error> {
        let base = self.ring_named(node)?;
        if !base.variables.is_empty() {
            return Err(self
                .error(&node.span, "these coefficients are polynomials, and no field")
                .help("take their field of fractions"));
        }
        self.arithmetic.spend(
            base.parameters.len() + base.relations.iter().map(|f| f.polynomial.size()).sum::<usize>(),
            &node.span,
        )?;
        Ok(Ring::clone(&base))
    }

    /// Sage, Magma and OSCAR all take the Conway polynomial.
    fn finite_field(&mut self, prime: u32, degree: u32, names: &[String], node: &Node<'a>) -> Result<Ring, Error> {
        if degree == 1 {
            return Ok(Ring::prime_field(prime.into(), &node.span));
        }
        self.arithmetic.spend(1 << 25, &node.span)?;
        let coefficients = conway(prime, degree);
        let coefficients =
            coefficients.ok_or_else(|| self.error(&node.span, "we know no Conway polynomial for this field"))?;
        let terms = (0..).zip(coefficients).filter(|term| term.1 != 0).map(|(e, c)| (e, Int::from(c).into()));
        self.simple_extension(prime.into(), terms.collect(), names, node)
    }

    fn simple_extension(
        &mut self,
        characteristic: Int,
        terms: Vec<(u32, crate::Rational)>,
        names: &[String],
        node: &Node<'a>,
    ) -> Result<Ring, Error> {
        let [name] = names else {
            return Err(self
                .error(&node.span, "the generator of this field needs one name")
                .help("write it as in GF(9, \"a\")"));
        };
        let symbol = self.symbols.enter(name, &node.span, &self.arithmetic)?;
        let minimal =
            Sparse(terms.into_iter().map(|(e, c)| (Vec::from_iter((e > 0).then_some((symbol, e))), c)).collect());
        let relations = vec![Generator::new(minimal, &node.span)];
        Ok(Ring { parameters: vec![symbol], relations, ..Ring::prime_field(characteristic, &node.span) })
    }
}
