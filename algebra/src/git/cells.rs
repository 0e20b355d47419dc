//! Whether a graded ideal has a semistable zero, by a basis on each cell of the toric quotient.

use super::supports::{Branch, Supports, support};
use crate::cone::Combinations;
use crate::f4::System;
use crate::polynomial::{Order, Ring};
use crate::{BitSet, Cancel, Error};

/// Whether `system` has a zero whose orbit cone contains the target of the `combinations`. Its coefficients are residues.
///
/// On a face we take independent variables whose cone has the target, and the torus moves them to one. If no zero is
/// left, the search goes on where one of them vanishes.
pub fn has_semistable_zero(system: &System, combinations: &Combinations, cancel: &Cancel) -> Result<bool, Error> {
    let relations = system.generators.iter().map(|f| f.terms().map(|term| support(term.1)).collect());
    let supports = Supports::new(system.variables, relations.collect());
    let Some(root) = supports.propagated(Branch::within(BitSet::full(system.variables))) else { return Ok(false) };
    let mut pruning = combinations.clone();
    let mut choosing = combinations.clone();
    let wanted = |face: &BitSet| cancel.check().map(|()| pruning.support(face).is_some());
    let obstacle = |face: &BitSet| {
        let Some(ones) = choosing.support(face) else { return Ok(None) };
        let kept = Vec::from_iter(face.iter().filter(|&variable| !ones.contains(variable)));
        let ring = Ring::new(system.field(), kept.len(), Order::Grevlex);
        let restrict = |exponents: &[u32]| {
            support(exponents).is_subset(face).then(|| kept.iter().map(|&variable| exponents[variable]).collect())
        };
        let generators = system.generators.iter().map(|f| ring.import(f, restrict)).collect::<Result<_, _>>()?;
        let cell = System::new(system.characteristic.clone(), kept.len(), Order::Grevlex, generators);
        Ok(cell.basis(cancel)?.is_unit().then_some(ones))
    };
    Ok(!supports.largest_faces(root, 1, wanted, obstacle)?.is_empty())
}
