//! The [names of all cones](Faces) of a GIT fan, in coordinates that the group permutes.

use super::{Arrangement, Chamber, Grading};
use crate::cone::extreme_rays;
use crate::fan::{Faces, Projection, incidences};
use crate::group::Group;
use crate::linear::{Vector, apply, product, transpose, unit};
use crate::{Cancel, Error, Int};

/// The action of the group on the cones of a fan.
pub struct ConeOrbits {
    faces: Faces,
    /// From the coordinates of the region to those of names.
    coordinates: Vec<Vector>,
    along_lineality: Projection,
    /// Of a chamber, modulo the lineality space.
    dimension: usize,
}

impl ConeOrbits {
    /// Prepares the names. `grading` is that of the problem of `arrangement`.
    pub fn new(arrangement: &Arrangement, grading: &Grading) -> Result<ConeOrbits, Error> {
        let span = arrangement.region.cone().span();
        let symmetry = arrangement.symmetry().or_else(|| arrangement.on_cones.is_empty().then(Vec::new));
        let symmetry = symmetry.ok_or_else(|| Error::OnlyStoredCones("the f-vector under a group".to_owned()))?;
        let rank = grading.rank();
        let from_working = match symmetry.is_empty() {
            true => (0..rank).map(|axis| unit(rank, axis)).collect(),
            false => grading.to_permuted_coordinates(),
        };
        let lines = Vec::from_iter(arrangement.lines().iter().map(|line| apply(&from_working, line)));
        Ok(ConeOrbits {
            faces: Faces { group: Group::new(from_working.len(), &symmetry) },
            coordinates: product(&from_working, &transpose(span.basis(), rank), span.dimension()),
            along_lineality: Projection::along(&lines),
            dimension: span.dimension() - lines.len(),
        })
    }

    /// Reports the name of each face of `chamber`, itself included.
    pub fn names(&self, chamber: &Chamber<'_>, mut report: impl FnMut(&[u8]), cancel: &Cancel) -> Result<(), Error> {
        let normals = chamber.relative_facets();
        let rays = extreme_rays(&normals, chamber.fan.arrangement.region.cone().dimension(), cancel)?;
        let points = Vec::from_iter(rays.iter().map(|ray| self.along_lineality.of(&apply(&self.coordinates, ray))));
        self.faces.name_all(&points, incidences(&normals, &rays), self.dimension, &mut report, cancel)
    }

    /// The dimension of the cones with this name, modulo the lineality space, and their number.
    pub fn weight(&self, name: &[u8]) -> Result<(usize, Int), Error> {
        self.faces.weight(name)
    }
}
