//! Makes a field of functions separable over its transcendental generators, by choosing other ones.

use super::constants::Constants;
use super::fields::Stored;
use super::over_functions::OverFunctions;
use super::sparse::{Integers, Polynomials};
use super::tower::Tower;
use crate::{Cancel, Error};

/// The same field with other generators as the transcendental ones, so that it is separable over them.
///
/// The minimal polynomial of an inseparable generator is irreducible over a perfect field, so it is separable in a
/// transcendental one. The two change places, and the relations below are factored over the new field.
pub fn separable(tower: &Tower, prime_field: &Constants, cancel: &Cancel) -> Result<Tower, Error> {
    let is_inseparable = |f: &Stored, generator: usize| tower.derivative(f, generator).is_empty();
    let Some(place) =
        tower.relations.iter().rposition(|relation| is_inseparable(&relation.polynomial, relation.generator))
    else {
        return Ok(tower.clone());
    };
    let count = tower.generators;
    let ring = Polynomials(&Integers);
    let vanishing = |factors: Vec<(Stored, u32)>| {
        factors.into_iter().map(|factor| factor.0).find(|f| tower.reduced(f.clone()).is_empty()).ok_or(Error::Composite)
    };
    let below = Tower { relations: tower.relations[place + 1..].to_vec(), ..tower.clone() };
    let minimal =
        vanishing(prime_field.powers(&below.norm(&tower.relations[place].polynomial, cancel)?, true, cancel)?)?;
    let exchanged = (0..count).find(|&generator| !is_inseparable(&minimal, generator)).ok_or(Error::Composite)?;
    let mut new = Tower { relations: Vec::new(), ..tower.clone() };
    new.adjoin(exchanged, &minimal, cancel)?;
    for (other, relation) in tower.relations.iter().enumerate().rev().filter(|relation| relation.0 != place) {
        let mut polynomial = relation.polynomial.clone();
        if other > place {
            // The generator becomes a variable in front of the others.
            let places = Vec::from_iter((0..count).map(|v| if v == relation.generator { 0 } else { v + 1 }));
            let f = new.reduced(ring.restored(&polynomial, &places, count + 1));
            let factors = OverFunctions { tower: &new, prime_field, cancel }.factors(&f)?;
            polynomial = vanishing(factors.iter().map(|factor| (ring.selected(&factor.0, &places), 1)).collect())?;
        }
        new.adjoin(relation.generator, &polynomial, cancel)?;
    }
    separable(&new, prime_field, cancel)
}
