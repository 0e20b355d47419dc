//! Names for all cones of a fan, such that counting each name once with its weight counts each cone once.
//!
//! A cone is named by its dimension and the least image of the sum of its rays, in coordinates that the group permutes.
//! The faces of a chamber are listed as in Kliem and Stump, "A new face iterator for polyhedra and for more general
//! finite locally branched lattices".

use super::{Arrangement, Chamber, Grading};
use crate::cone::extreme_rays;
use crate::fan::{Projection, decode, encode, ranks, sum};
use crate::group::Group;
use crate::linear::{Vector, apply, dot, product, transpose, unit};
use crate::{BitSet, Cancel, Error, Int};

/// The names of the faces of one chamber are in memory together.
const MAX_FACES: usize = 1 << 22;

/// The action of the group on the cones of a fan.
pub struct ConeOrbits {
    group: Group,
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
            group: Group::new(from_working.len(), &symmetry),
            coordinates: product(&from_working, &transpose(span.basis(), rank), span.dimension()),
            along_lineality: Projection::along(&lines),
            dimension: span.dimension() - lines.len(),
        })
    }

    /// Reports the name of each face of `chamber`, itself included.
    pub fn names(&self, chamber: &Chamber<'_>, mut report: impl FnMut(&[u8]), cancel: &Cancel) -> Result<(), Error> {
        let normals = chamber.relative_facets();
        let rays = extreme_rays(&normals, chamber.fan.arrangement.region.cone().dimension(), cancel)?;
        let on = |normal: &Vector| BitSet::of(rays.len(), (0..rays.len()).filter(|&i| dot(normal, &rays[i]).is_zero()));
        let points = Vec::from_iter(rays.iter().map(|ray| self.along_lineality.of(&apply(&self.coordinates, ray))));
        let mut count = 0;
        let mut visit = |face: &BitSet, dimension: usize| {
            count += 1;
            if count > MAX_FACES {
                return Err(Error::Faces(MAX_FACES));
            }
            let point = sum(face.iter().map(|ray| &points[ray]), self.group.degree());
            report(&encode(&(dimension, self.least(point).0)));
            cancel.check()
        };
        visit(&BitSet::full(rays.len()), self.dimension)?;
        visit_faces(normals.iter().map(on).collect(), self.dimension, &mut Vec::new(), &mut visit)
    }

    /// The dimension of the cones with this name, modulo the lineality space, and their number.
    pub fn weight(&self, name: &[u8]) -> Result<(usize, Int), Error> {
        let (dimension, point) = decode(name)?;
        Ok((dimension, self.group.order() / self.least(point).1))
    }

    /// The least image of a point, and the order of its stabiliser.
    fn least(&self, point: Vector) -> (Vector, Int) {
        if self.group.generators().is_empty() {
            return (point, Int::ONE);
        }
        let (values, places) = ranks(&point);
        let (least, stabiliser) = self.group.least_image(&places);
        (least.iter().map(|&place| values[place as usize].clone()).collect(), stabiliser)
    }
}

/// Visits the `facets` of a face of this dimension and all their faces, but none that lies in a `visited` one.
fn visit_faces(
    mut facets: Vec<BitSet>,
    dimension: usize,
    visited: &mut Vec<BitSet>,
    visit: &mut impl FnMut(&BitSet, usize) -> Result<(), Error>,
) -> Result<(), Error> {
    let before = visited.len();
    while let Some(facet) = facets.pop() {
        visit(&facet, dimension - 1)?;
        let mut meets = Vec::from_iter(facets.iter().map(|other| other.intersection(&facet)));
        meets.sort_by_cached_key(|meet| std::cmp::Reverse(meet.len()));
        let mut ridges: Vec<BitSet> = Vec::new();
        for meet in meets {
            if !ridges.iter().chain(&*visited).any(|larger| meet.is_subset(larger)) {
                ridges.push(meet);
            }
        }
        visit_faces(ridges, dimension - 1, visited, visit)?;
        visited.push(facet);
    }
    visited.truncate(before);
    Ok(())
}
