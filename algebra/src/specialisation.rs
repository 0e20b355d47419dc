//! Images of a system over a prime field, by a residue for each generator of its field.
//!
//! Let `R` be the ring that the generators make over the integers, or over the prime field. A zero of their relations
//! modulo a prime maps `R` onto a prime field, and a rank can only drop under that map. No minimal polynomial may lose
//! its degree there, so that near that zero `R` has no torsion and lies in the field.

use crate::extension::Extension;
use crate::f4::System;
use crate::field::{Field, Ground};
use crate::polynomial::{Order, Polynomial, Ring};
use crate::univariate::Univariate;
use crate::{Cancel, Error, Random, Rational};

/// A minimal polynomial of degree `d` has a root modulo one prime in `d` at least.
const PRIMES: usize = 512;
/// In a finite prime field there may be no zero at all.
const VALUES: usize = 8;

/// `system` without its last variables, which generate the field, over a prime field, if such an image is found.
pub fn specialised(
    system: &System,
    extension: &Extension,
    random: &mut Random,
    cancel: &Cancel,
) -> Result<Option<System>, Error> {
    let coordinates = system.variables - extension.generators;
    for _ in 0..if system.is_rational() { PRIMES } else { VALUES } {
        let mut ground = system.with(Vec::new());
        if ground.is_rational() {
            ground = ground.modular(random);
        }
        let field = ground.field();
        let Some(values) = zero(&field, extension, random, cancel)? else { continue };
        let ring = Ring::new(field.clone(), coordinates, Order::Grevlex);
        let image = |f: &Polynomial<Rational>| {
            let terms =
                f.terms().map(|(c, e)| Some((value(&field, c, &values, &e[coordinates..])?, &e[..coordinates])));
            terms.collect::<Option<Vec<_>>>().map(|terms| ring.sum(terms))
        };
        if let Some(generators) = system.generators.iter().map(image).collect::<Option<Result<_, _>>>() {
            return Ok(Some(System::new(ground.characteristic, coordinates, Order::Grevlex, generators?)));
        }
    }
    Ok(None)
}

/// That of a term, unless its denominator vanishes.
fn value(field: &Ground, c: &Rational, values: &[Rational], exponents: &[u32]) -> Option<Rational> {
    let powers = values.iter().zip(exponents).map(|(value, &e)| field.power(value, e.into()));
    Some(powers.fold(field.rational(c)?, |product, power| field.mul(&product, &power)))
}

/// Random values of the transcendental generators, and roots of the minimal polynomials, if they have any then.
fn zero(
    field: &Ground,
    extension: &Extension,
    random: &mut Random,
    cancel: &Cancel,
) -> Result<Option<Vec<Rational>>, Error> {
    let mut values = Vec::from_iter((0..extension.generators).map(|_| field.integer(&random.word().into())));
    for (generator, relation) in extension.tower().into_iter().rev() {
        let Some(small) = field.small() else { return Ok(None) };
        values[generator] = field.one();
        let mut dense = vec![0; relation.terms().map(|term| term.1[generator] as usize + 1).max().unwrap_or(1)];
        for (c, exponents) in relation.terms() {
            let Some(value) = value(field, c, &values, exponents) else { return Ok(None) };
            let sum = &mut dense[exponents[generator] as usize];
            *sum = small.add(sum, &small.integer(value.numerator()));
        }
        if dense.last() == Some(&0) {
            return Ok(None);
        }
        let Some(root) = Univariate(small).roots(&dense, cancel)?.pop() else { return Ok(None) };
        values[generator] = field.integer(&root.into());
    }
    Ok(Some(values))
}
