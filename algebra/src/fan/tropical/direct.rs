//! Two kinds of tropical variety whose cones are found without a Gröbner basis of the ideal.
//!
//! The cones of a *curve* are its rays, in any fan structure. A *general complete intersection* has the cells on which
//! the initial forms of its generators have zeros. If those forms are a regular sequence they generate the initial
//! ideal, so that each cell lies in a Gröbner cone; and it is all of that cone if the variety branches at its ridges.

use super::graded::affine_basis;
use super::listed::{Cones, is_regular, stars};
use super::slice::{Slice, multiplicity};
use super::start::Degeneration;
use crate::fan::coefficients::Storable;
use crate::fan::homogeneity::graded;
use crate::fan::lattice::{Quotient, index_of_free_coordinates};
use crate::fan::marked::leading_form;
use crate::fan::space::{Projection, sum};
use crate::linear::{Echelon, Vector};
use crate::polynomial::{Order, Over, Ring};
use crate::{Cancel, Error, Int};

/// Whether every ridge lies in more than two `cones`. Then they cannot be merged, and have no more lineality.
pub fn branches(cones: &Cones, cancel: &Cancel) -> Result<bool, Error> {
    Ok(stars(cones, cancel)?.values().all(|star| star.len() > 2))
}

impl<F: Storable> Degeneration<F> {
    /// The cones, if they have at most one dimension more than the homogeneity.
    pub fn curve(&self, ambient: usize, cancel: &Cancel) -> Result<Option<Cones>, Error> {
        if self.dimension > 1 {
            return Ok(None);
        }
        let sheets = index_of_free_coordinates(&Echelon::new(self.homogeneity.iter().cloned(), ambient), ambient);
        if let Some(length) = self.slice.length(cancel)? {
            return Ok(Some(vec![(Vec::new(), length / sheets)]));
        }
        let orthogonal = Projection::along(&self.homogeneity);
        let quotient = Quotient::new(&self.homogeneity, ambient);
        let image = |(ray, multiplicity): (Vector, Int)| {
            let length = quotient.of(&ray).iter().fold(Int::ZERO, |gcd, entry| gcd.gcd(entry));
            (vec![orthogonal.of(&ray)], &(multiplicity * length) / &sheets)
        };
        Ok(Some(self.slice.weighted_rays(usize::MAX, cancel)?.into_iter().map(image).collect()))
    }
}

/// The cones, if it is proved that the `generators`, with this `homogeneity`, are a general complete intersection.
pub fn complete_intersection<F: Storable>(
    field: &F,
    generators: &[Over<F>],
    homogeneity: &[Vector],
    ambient: usize,
    cancel: &Cancel,
) -> Result<Option<Cones>, Error> {
    let slice = Slice::of_forms(field, generators, homogeneity, ambient);
    let Some(cells) = slice.general_cells(cancel)? else { return Ok(None) };
    let orthogonal = Projection::along(homogeneity);
    let (grading, homogeneous) = graded(field, generators.to_vec(), ambient)?;
    let ring = Ring::new(field.clone(), grading.len(), Order::Grevlex);
    let are_regular = |forms: &[Over<F>]| {
        is_regular(forms.len(), &affine_basis(field, forms, ring.variables(), cancel)?, ring.variables(), cancel)
    };
    // The homogenised generators give the homogenised ideal if the new variable is regular on some initial ideal.
    let mut is_saturated = ring.variables() == ambient;
    let mut cones = Cones::new();
    for normals in cells {
        let mut rays = Vec::from_iter(normals.iter().map(|normal| orthogonal.of(&slice.original(normal))));
        rays.sort_unstable();
        let centre = sum(&rays, ambient);
        let mut forms = Vec::from_iter(homogeneous.iter().map(|f| leading_form(f, &centre)));
        let span = [&rays[..], homogeneity].concat();
        let Some(multiplicity) = multiplicity(field, &forms, &span, ambient, cancel)? else { continue };
        if !are_regular(&forms)? {
            return Ok(None);
        } else if !is_saturated {
            forms.push(ring.term(field.one(), &[ambient]));
            is_saturated = are_regular(&forms)?;
        }
        cones.push((rays, multiplicity));
    }
    Ok((is_saturated && !cones.is_empty() && branches(&cones, cancel)?).then_some(cones))
}
