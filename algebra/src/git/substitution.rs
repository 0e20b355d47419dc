//! Smaller equations for a scheme on an open set, by solving for variables that occur linearly.

use crate::f4::System;
use crate::field::{Field, Ground};
use crate::polynomial::{Order, Over, Ring};
use crate::{BitSet, Cancel, Error};

/// No substitution turns a term into more terms than this, or a generator into more than that.
const MAX_GROWTH: usize = 64;
const MAX_TERMS: usize = 1 << 14;

type Poly = Over<Ground>;

/// Equations without the variables that some generator gives in terms of the others, where the `units` do not vanish.
///
/// On that open set the old scheme is isomorphic to an open part of the new one; without units, to all of it.
pub fn without_solved_variables(system: &System, units: &BitSet, cancel: &Cancel) -> Result<System, Error> {
    let mut system = system.normalised()?;
    let mut is_unit = Vec::from_iter((0..system.variables).map(|variable| units.contains(variable)));
    loop {
        cancel.check()?;
        let ring = Ring::new(system.field(), system.variables, Order::Grevlex);
        let tidy = |f: &Poly| without_units(&ring, f, &is_unit).map(|f| ring.monic(&f));
        system.generators = system.generators.iter().filter(|f| !f.is_empty()).map(tidy).collect::<Result<_, _>>()?;
        let size = |f: &Poly| (f.len(), f.degree());
        system.generators.sort_by(|f, g| size(f).cmp(&size(g)).then_with(|| f.monomials().cmp(g.monomials())));
        system.generators.dedup();
        let Some((variable, f)) = solvable(&system.generators, &is_unit) else { return Ok(system) };
        system.generators = substituted(&ring, &system.generators, variable, f)?;
        system.variables -= 1;
        is_unit.remove(variable);
    }
}

fn without_units(ring: &Ring<Ground>, f: &Poly, is_unit: &[bool]) -> Result<Poly, Error> {
    let common =
        |variable: usize| f.terms().map(|term| term.1[variable]).min().filter(|_| is_unit[variable]).unwrap_or(0);
    let common = Vec::from_iter((0..is_unit.len()).map(common));
    ring.import(f, |exponents| Some(exponents.iter().zip(&common).map(|(e, c)| e - c).collect()))
}

fn degree_in(f: &Poly, variable: usize) -> u32 {
    f.terms().map(|term| term.1[variable]).max().unwrap_or(0)
}

/// A variable, and a generator that has it in one term only, times a unit. Those that are no units go first, since a
/// unit may serve to solve for another.
fn solvable<'a>(generators: &'a [Poly], is_unit: &[bool]) -> Option<(usize, &'a Poly)> {
    let solves = |f: &Poly, variable: usize| {
        let mut terms = f.terms().map(|term| term.1).filter(|exponents| exponents[variable] > 0);
        let (Some(exponents), None) = (terms.next(), terms.next()) else { return false };
        let is_small = |g: &Poly| {
            let growth = (f.len().max(3) - 1).checked_pow(degree_in(g, variable));
            growth.is_some_and(|growth| growth == 1 || (growth <= MAX_GROWTH && growth * g.len() <= MAX_TERMS))
        };
        exponents[variable] == 1
            && (0..exponents.len()).all(|other| other == variable || exponents[other] == 0 || is_unit[other])
            && generators.iter().all(is_small)
    };
    let among = |f: &'a Poly, units: bool| {
        (0..is_unit.len()).find(|&variable| is_unit[variable] == units && solves(f, variable)).map(|found| (found, f))
    };
    generators.iter().find_map(|f| among(f, false).or_else(|| among(f, true)))
}

/// The `generators` in the ring without `variable`, whose value `f` gives, times powers of its denominator.
fn substituted(ring: &Ring<Ground>, generators: &[Poly], variable: usize, f: &Poly) -> Result<Vec<Poly>, Error> {
    let field = ring.field();
    let smaller = Ring::new(field.clone(), ring.variables() - 1, Order::Grevlex);
    let coefficient = |g: &Poly, power: u32| {
        smaller.import(g, |e| (e[variable] == power).then(|| [&e[..variable], &e[variable + 1..]].concat()))
    };
    let numerator = coefficient(f, 0)?.map(|c| field.neg(c));
    let denominator = coefficient(f, 1)?;
    let image = |g: &Poly| {
        let mut sum = Poly::zero();
        let mut scale = smaller.term(field.one(), &[]);
        for power in (0..=degree_in(g, variable)).rev() {
            sum = smaller.add(&smaller.mul(&sum, &numerator)?, &smaller.mul(&coefficient(g, power)?, &scale)?);
            scale = smaller.mul(&scale, &denominator)?;
        }
        Ok(sum)
    };
    generators.iter().map(image).collect()
}
