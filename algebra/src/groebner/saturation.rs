//! Saturation, and whether a variety meets the torus.

use super::elimination::{contracted, localised};
use super::{Limits, complete, reduced_basis};
use crate::field::Field;
use crate::polynomial::{Order, Over, Ring};
use crate::{BitSet, Cancel, Error};

/// Generators of `I : f^∞`, by eliminating `t` from `I + (1 − t·f)`.
pub fn saturate<F: Field>(
    ring: &Ring<F>,
    generators: &[Over<F>],
    f: &Over<F>,
    cancel: &Cancel,
) -> Result<Vec<Over<F>>, Error> {
    let extended = Ring::new(ring.field().clone(), ring.variables() + 1, Order::Eliminate(1));
    let system = localised(&extended, generators, std::slice::from_ref(f))?;
    contracted(ring, &reduced_basis(&extended, &system, cancel)?, 1)
}

/// Generators of the saturation by the product of all variables.
///
/// We homogenise and make one variable after another the last of a reverse lexicographic order, dividing out
/// variables wherever we can (Böhm, Keicher and Ren, "Computing GIT-fans with symmetry and the Mori chamber
/// decomposition of M̄0,6"). A variable that occurs in no leading monomial is no zero divisor, and needs no turn.
pub fn saturate_by_variables<F: Field>(
    ring: &Ring<F>,
    generators: &[Over<F>],
    cancel: &Cancel,
) -> Result<Vec<Over<F>>, Error> {
    let last = ring.variables();
    let projective = Ring::new(ring.field().clone(), last + 1, Order::Grevlex);
    let mut basis = generators.iter().map(|f| projective.homogenise(f)).collect::<Result<Vec<_>, _>>()?;
    let mut variable_at: Vec<usize> = (0..=last).collect();
    let mut regular = BitSet::empty(last + 1);
    loop {
        // Those not yet known to be regular go last, where they are least likely to lead.
        let mut places: Vec<usize> = (0..=last).collect();
        places.sort_by_key(|&place| !regular.contains(variable_at[place]));
        variable_at = places.iter().map(|&place| variable_at[place]).collect();
        let reorder = |f: &Over<F>| projective.import(f, |old| Some(places.iter().map(|&place| old[place]).collect()));
        let reordered = basis.iter().map(reorder).collect::<Result<Vec<_>, _>>()?;
        let limits = Limits { divide_out_variables: true, ..Limits::default() };
        let completion = complete(&projective, &reordered, limits, cancel)?;
        basis = completion.basis;
        if completion.grew {
            regular = BitSet::empty(last + 1);
        }
        let absent = (0..=last).filter(|place| basis.iter().all(|f| f.lead()[place + 1] == 0));
        absent.for_each(|place| regular.insert(variable_at[place]));
        if regular.len() > last {
            break;
        }
    }
    let dehomogenise = |exponents: &[u32]| {
        let mut original = vec![0; last + 1];
        exponents.iter().zip(&variable_at).for_each(|(&e, &variable)| original[variable] = e);
        original.pop();
        Some(original)
    };
    basis.iter().map(|f| ring.import(f, dehomogenise)).collect()
}

/// Whether the generators have a common zero without a zero coordinate, over the algebraic closure.
#[cfg(test)]
pub fn meets_torus<F: Field>(ring: &Ring<F>, mut generators: Vec<Over<F>>, cancel: &Cancel) -> Result<bool, Error> {
    generators.retain(|f| !f.is_empty());
    if generators.iter().any(|f| f.len() == 1) {
        return Ok(false);
    }
    for f in &mut generators {
        f.divide_out_variables();
    }
    while let Some(solved) = solvable_alone(ring, &generators) {
        generators.swap_remove(solved);
    }
    if generators.len() <= 1 {
        return Ok(true);
    }
    Ok(saturate_by_variables(ring, &generators, cancel)?.iter().all(|f| f.degree() > 0))
}

/// A generator that can be solved at any point of the torus, for a variable that occurs in no other: its highest and
/// its lowest coefficient in that variable are monomials, so it has a nonzero root.
#[cfg(test)]
fn solvable_alone<F: Field>(ring: &Ring<F>, generators: &[Over<F>]) -> Option<usize> {
    (0..ring.variables()).find_map(|variable| {
        let exponents = |i: usize| generators[i].terms().map(move |term| term.1[variable]);
        let mut users = (0..generators.len()).filter(|&i| exponents(i).any(|e| e > 0));
        let only = users.next().filter(|_| users.next().is_none())?;
        let once = |extreme: Option<u32>| exponents(only).filter(|&e| Some(e) == extreme).count() == 1;
        (once(exponents(only).max()) && once(exponents(only).min())).then_some(only)
    })
}
