//! The saturation by all variables, by Bayer's method on whichever algorithm suits the polynomials.

use crate::fan::coefficients::Storable;
use crate::fan::homogeneity::dehomogenised;
use crate::fan::marked::basis_in;
use crate::fan::weighted::{are_small, by_f4};
use crate::groebner::saturate_by_variables;
use crate::linear::{negated, unit};
use crate::polynomial::{Order, Over, Ring};
use crate::{BitSet, Cancel, Error, Int};

/// The reduced basis of the saturation in `ring`, whose order is grevlex.
pub fn saturated<F: Storable>(ring: &Ring<F>, generators: &[Over<F>], cancel: &Cancel) -> Result<Vec<Over<F>>, Error> {
    if are_small(generators) {
        return basis_in(ring, &saturate_by_variables(ring, generators, cancel)?, cancel);
    }
    let field = ring.field();
    let n = ring.variables();
    let projective = Ring::new(field.clone(), n + 1, Order::Grevlex);
    let degree = vec![Int::ONE; n + 1];
    let affine = by_f4(field, &[&degree[..n]], generators, cancel)?;
    let mut ideal = affine.iter().map(|f| projective.homogenise(f)).collect::<Result<Vec<_>, _>>()?;
    let mut regular = BitSet::empty(n);
    let mut grew = false;
    // What is no zero divisor stays so in any saturation.
    let mut basis = ideal.clone();
    for variable in (0..n).rev() {
        (0..n).filter(|i| basis.iter().all(|f| f.lead()[i + 1] == 0)).for_each(|i| regular.insert(i));
        if regular.contains(variable) {
            continue;
        }
        basis = by_f4(field, &[&degree, &negated(&unit(n + 1, variable))], &ideal, cancel)?;
        // In this order the leading term has the least power of the variable.
        if basis.iter().any(|f| f.lead()[variable + 1] > 0) {
            let divide = |f: &Over<F>| {
                let divided = |(i, &e): (usize, &u32)| if i == variable { e - f.lead()[i + 1] } else { e };
                projective.import(f, |exponents| Some(exponents.iter().enumerate().map(divided).collect()))
            };
            ideal = basis.iter().map(divide).collect::<Result<_, _>>()?;
            grew = true;
        }
    }
    if grew { by_f4(field, &[&degree[..n]], &dehomogenised(field, &ideal, n)?, cancel) } else { Ok(affine) }
}
