//! Names for all cones of a fan, such that counting each name once with its weight counts each cone once.
//!
//! A cone is named by its dimension and the least image of the sum of its rays, in coordinates that the group permutes.
//! The faces of a cone are listed as in Kliem and Stump, "A new face iterator for polyhedra and for more general
//! finite locally branched lattices".

use super::space::{ranks, sum};
use super::{decode, encode};
use crate::cone::extreme_rays;
use crate::group::Group;
use crate::linear::{Echelon, Vector, dot};
use crate::{BitSet, Cancel, Error, Int};

/// The names of the faces of one cone are in memory together.
const MAX_FACES: usize = 1 << 22;

/// The action of a group that permutes coordinates on the cones of a fan.
pub struct Faces {
    pub(crate) group: Group,
}

impl Faces {
    /// Reports the name of each face of the cone with these [rays](super::Fan::rays), itself included.
    pub fn names(&self, rays: &[Vector], mut report: impl FnMut(&[u8]), cancel: &Cancel) -> Result<(), Error> {
        let ambient = self.group.degree();
        let facets = incidences(&extreme_rays(rays, ambient, cancel)?, rays);
        self.name_all(rays, facets, Echelon::new(rays.iter().cloned(), ambient).rank(), &mut report, cancel)
    }

    /// The same for a cone whose `facets` and `dimension` are known.
    pub(crate) fn name_all(
        &self,
        rays: &[Vector],
        facets: Vec<BitSet>,
        dimension: usize,
        report: &mut dyn FnMut(&[u8]),
        cancel: &Cancel,
    ) -> Result<(), Error> {
        let mut count = 0;
        let mut visit = |face: &BitSet, dimension: usize| {
            count += 1;
            if count > MAX_FACES {
                return Err(Error::Faces(MAX_FACES));
            }
            let point = sum(face.iter().map(|ray| &rays[ray]), self.group.degree());
            report(&encode(&(dimension, self.least(point).0)));
            cancel.check()
        };
        visit(&BitSet::full(rays.len()), dimension)?;
        visit_faces(facets, dimension, &mut Vec::new(), &mut visit)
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

/// For each normal, the rays on which it vanishes.
pub(crate) fn incidences(normals: &[Vector], rays: &[Vector]) -> Vec<BitSet> {
    let on = |normal: &Vector| BitSet::of(rays.len(), (0..rays.len()).filter(|&i| dot(normal, &rays[i]).is_zero()));
    normals.iter().map(on).collect()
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
