//! Factors over a separable extension, from those of a norm. See Trager, "Algebraic factoring and rational function
//! integration".

use super::fields::Stored;
use super::sparse::{degrees, monomial, width};
use super::tower::{Tower, coefficients};
use crate::{Cancel, Error, Int, Random};

/// What the method asks of the two fields.
pub trait Norms {
    /// The factors over the field below, if the norm is square-free.
    fn simple_factors(&mut self, norm: &Stored) -> Result<Option<Vec<Stored>>, Error>;
    /// The gcd over the extension, and the quotient of `f` by it.
    fn take_gcd(&mut self, f: &Stored, g: &Stored) -> Result<[Stored; 2], Error>;
}

/// A variable plus a combination of the algebraic generators, which is ever more general, and zero at first.
pub fn shift(tower: &Tower, variables: usize, main: usize, attempt: usize) -> Stored {
    let first = variables - tower.generators;
    let mut random = Random::new(attempt as u64);
    let is_algebraic = |generator: &usize| tower.relations.iter().any(|relation| relation.generator == *generator);
    // A small prime field has too few numbers, but then there are functions.
    let function =
        (0..tower.generators).find(|generator| !is_algebraic(generator)).filter(|_| tower.prime_field.is_some());
    let mut sum = monomial(Int::ONE, &Vec::from_iter((0..variables).map(|v| u32::from(v == main))));
    for (place, relation) in tower.relations.iter().enumerate() {
        for e in 0..=function.map_or(0, |_| attempt as u32 / 3) {
            let mut exponents = vec![0; variables];
            exponents[first + relation.generator] = 1;
            function.iter().for_each(|function| exponents[first + function] = e);
            let bound = attempt as i64;
            sum.push_term(
                if place + e as usize == 0 { bound } else { random.between(-bound, bound) }.into(),
                &exponents,
            );
        }
    }
    tower.collected(sum)
}

/// The factors of a square-free polynomial, each of which has the `main` variable.
pub fn irreducibles(
    fields: &mut impl Norms,
    tower: &Tower,
    f: &Stored,
    main: usize,
    cancel: &Cancel,
) -> Result<Vec<Stored>, Error> {
    if degrees(f)[main] == 1 {
        return Ok(vec![f.clone()]);
    }
    let forth = |attempt: usize| shift(tower, width(f), main, attempt);
    let moved = |f: &Stored, to: &Stored| tower.reduced(tower.substitute(&coefficients(f, main), to));
    let is_below =
        tower.relations.iter().all(|relation| degrees(f)[width(f) - tower.generators + relation.generator] == 0);
    for attempt in usize::from(is_below).. {
        let mut rest = moved(f, &forth(attempt));
        let Some(mut norms) = fields.simple_factors(&tower.norm(&rest, cancel)?)? else { continue };
        norms.sort_by_key(|norm| degrees(norm)[main]);
        norms.pop();
        if norms.is_empty() {
            return Ok(vec![f.clone()]);
        }
        let mut factors = Vec::new();
        for norm in &norms {
            let [factor, quotient] = fields.take_gcd(&rest, norm)?;
            factors.push(factor);
            rest = quotient;
        }
        factors.push(rest);
        let back = tower.sub(&tower.add(&forth(0), &forth(0)), &forth(attempt));
        return Ok(factors.iter().map(|factor| tower.primitive(moved(factor, &back))).collect());
    }
    unreachable!("few shifts give a norm with a repeated factor")
}
