//! A first maximal cone of a tropical variety, in any characteristic.
//!
//! We pass to initial ideals with ever more homogeneity, and keep the dimension of their part in the torus. Each step
//! needs one ray. Coordinate directions are tried first. Otherwise the variety is cut down to a curve by polynomials in
//! single coordinates, whose roots have valuation zero: so a ray of the curve is one of the variety, as in Hofmann and
//! Ren, "Computing tropical points and tropical links". Small fields get polynomials of growing degree.

use super::homogeneity::homogeneity;
use super::link::Slice;
use super::marked::{Marked, initial_forms, lift};
use super::tropical::TropicalVariety;
use crate::field::Ground;
use crate::linear::{Vector, negated, unit};
use crate::{Cancel, Error, Int, Random};

/// A marked basis, and the span of a face of its cone.
type Face = (Vec<Marked>, Vec<Vector>);

/// An initial ideal whose variety meets the torus.
struct Degeneration {
    homogeneity: Vec<Vector>,
    slice: Slice<Ground>,
    /// Of the slice.
    dimension: usize,
}

impl TropicalVariety {
    fn degeneration(&self, forms: &[Marked], cancel: &Cancel) -> Result<Option<Degeneration>, Error> {
        let homogeneity = homogeneity(forms, self.space.ambient());
        let slice = Slice::new(&self.ground, forms, &homogeneity, self.space.ambient(), cancel)?;
        Ok(slice.dimension(cancel)?.map(|dimension| Degeneration { homogeneity, slice, dimension }))
    }

    /// A cone of the greatest dimension, unless the variety is empty.
    pub(super) fn first_cone(&self, cancel: &Cancel) -> Result<Option<Face>, Error> {
        let n = self.space.ambient();
        let mut basis = self.ideal.system.generators.clone();
        let Some(mut present) = self.degeneration(&basis, cancel)? else { return Ok(None) };
        // The seed is fixed: should the variety fall apart, every run must find the same part.
        let dimension = present.homogeneity.len() + present.dimension;
        let mut flag = Vec::new();
        let mut random = Random::new(0);
        let mut axes = (0..n).map(|i| negated(&unit(n, i))).chain((0..n).map(|i| unit(n, i)));
        let mut cuts = 0;
        while present.dimension > 0 {
            let axis = if present.dimension > 1 { axes.next() } else { None };
            cuts += usize::from(axis.is_none());
            let Some(ray) = axis.map_or_else(|| present.ray(cuts, &mut random, cancel), |axis| Ok(Some(axis)))? else {
                continue;
            };
            let forms = initial_forms(&basis, &flag);
            if !splits(&forms, &ray) {
                continue;
            }
            let turned = self.turn(&forms, &ray, cancel)?;
            let next = self.degeneration(&initial_forms(&turned, std::slice::from_ref(&ray)), cancel)?;
            if let Some(next) = next.filter(|next| next.homogeneity.len() + next.dimension == dimension) {
                basis = lift(&self.ground, &basis, &turned, cancel)?;
                present = next;
                cuts = 0;
                flag.push(ray);
            }
        }
        Ok(Some((basis, present.homogeneity)))
    }
}

/// Whether `ray` takes terms from some form, and leaves two in each.
fn splits(forms: &[Marked], ray: &[Int]) -> bool {
    let leading = |f: &Marked| {
        let weigh = |e: &[u32]| e.iter().zip(ray).fold(Int::ZERO, |sum, (&e, weight)| sum + weight * &e.into());
        let weights = Vec::from_iter(f.terms().map(|term| weigh(term.1)));
        weights.iter().filter(|&weight| Some(weight) == weights.iter().max()).count()
    };
    forms.iter().all(|f| leading(f) > 1) && forms.iter().any(|f| leading(f) < f.len())
}

impl Degeneration {
    /// A ray of a random curve on the slice, unless the cuts miss it. The choices widen with each `attempt`.
    fn ray(&self, attempt: usize, random: &mut Random, cancel: &Cancel) -> Result<Option<Vector>, Error> {
        let mut slice = self.slice.clone();
        let mut dimension = self.dimension;
        for _ in 0..4 * self.slice.coordinates() {
            if dimension > 1 {
                let size = 1 + attempt as i64;
                let lower = Vec::from_iter((0..=attempt / 3).map(|_| Int::from(random.between(-size, size))));
                let cut = slice.cut(random.below(slice.coordinates()), &[lower, vec![Int::ONE]].concat(), cancel)?;
                if let Some(left @ 1..) = cut.dimension(cancel)? {
                    slice = cut;
                    dimension = left;
                }
            }
        }
        let mut rays = if dimension == 1 { slice.rays(attempt, cancel)? } else { Vec::new() };
        Ok((!rays.is_empty()).then(|| rays.swap_remove(random.below(rays.len()))))
    }
}
