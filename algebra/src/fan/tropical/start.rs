//! A first maximal cone of a tropical variety, in any characteristic.
//!
//! We pass to initial ideals with ever more homogeneity, and keep the dimension of their part in the torus. Each step
//! needs one ray. Coordinate directions are tried first. Otherwise the variety is cut down to a curve by polynomials in
//! single coordinates, whose roots have valuation zero: so a ray of the curve is one of the variety, as in Hofmann and
//! Ren, "Computing tropical points and tropical links". Small fields get polynomials of growing degree.

use super::graded::GradedRing;
use super::newton::tie;
use super::slice::Slice;
use crate::fan::coefficients::Storable;
use crate::fan::homogeneity::homogeneity;
use crate::fan::marked::{initial_forms, leading_form, lift};
use crate::linear::{Vector, negated, unit};
use crate::polynomial::{Over, Polynomial};
use crate::{Cancel, Error, Int, Random};

/// A face of a Gröbner cone.
pub struct Face<F: Storable> {
    /// The marked basis of that cone.
    pub basis: Vec<Over<F>>,
    /// Weights of which each is far greater than the next, and whose sum is interior to the face.
    pub flag: Vec<Vector>,
    pub span: Vec<Vector>,
}

/// An initial ideal whose variety meets the torus.
pub struct Degeneration<F: Storable> {
    pub homogeneity: Vec<Vector>,
    pub slice: Slice<F>,
    /// Of the slice.
    pub dimension: usize,
}

impl<F: Storable> GradedRing<F> {
    /// A cone of the greatest dimension. The ideal has this reduced `basis`, and is the `present` degeneration.
    pub fn first_cone(
        &self,
        mut basis: Vec<Over<F>>,
        mut present: Degeneration<F>,
        cancel: &Cancel,
    ) -> Result<Face<F>, Error> {
        let n = self.ambient;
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
            let next = Degeneration::new(&self.field, &initial_forms(&turned, std::slice::from_ref(&ray)), n, cancel)?;
            if let Some(next) = next.filter(|next| next.homogeneity.len() + next.dimension == dimension) {
                basis = lift(&self.field, &basis, &turned, cancel)?;
                present = next;
                cuts = 0;
                flag.push(ray);
            }
        }
        Ok(Face { basis, flag, span: present.homogeneity })
    }
}

/// Whether `ray` takes terms from some form, and leaves two in each.
fn splits<E: Clone>(forms: &[Polynomial<E>], ray: &[Int]) -> bool {
    let leading = |f: &Polynomial<E>| leading_form(f, ray).len();
    forms.iter().all(|f| leading(f) > 1) && forms.iter().any(|f| leading(f) < f.len())
}

impl<F: Storable> Degeneration<F> {
    /// The ideal of `forms` with weights on the first `variables`, unless it contains a monomial.
    pub fn new(field: &F, forms: &[Over<F>], variables: usize, cancel: &Cancel) -> Result<Option<Self>, Error> {
        let homogeneity = homogeneity(forms, variables);
        let slice = Slice::new(field, forms, &homogeneity, variables, cancel)?;
        Ok(slice.dimension(cancel)?.map(|dimension| Degeneration { homogeneity, slice, dimension }))
    }

    /// A ray of a random curve on the slice, unless the cuts miss it. The choices widen with each `attempt`.
    fn ray(&self, attempt: usize, random: &mut Random, cancel: &Cancel) -> Result<Option<Vector>, Error> {
        if let ([support], 2..) = (&self.slice.supports()[..], self.dimension) {
            return Ok(Some(self.slice.original(&tie(support))));
        }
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
