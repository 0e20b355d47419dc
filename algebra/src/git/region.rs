//! The cone in which chambers are sought, and orbit cones cut down to it.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::Problem;
use crate::cone::{Cone, HalfSpaces, restrictions};
use crate::linear::{Vector, apply, dot, primitive, product, transpose, unit};
use crate::{BitSet, Cancel, Error};

/// A cone in working coordinates that the symmetry group preserves: the cone of all degrees, or a part of it.
///
/// It may have lower dimension than the space. Everything inside it uses the coordinates of its span.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Region {
    cone: Cone,
    /// Whether it contains every orbit cone.
    whole: bool,
}

/// The part of an orbit cone in a region, when that has the region's dimension.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct OrbitCone {
    /// The variables whose degrees lie in the uncut cone.
    pub(super) closure: BitSet,
    /// The facets that are not the region's.
    pub(super) walls: Vec<Vector>,
}

/// The closure of `forms` under linear maps that generate a finite group, up to positive factors.
pub(super) fn close_forms(forms: impl IntoIterator<Item = Vector>, actions: &[Vec<Vector>]) -> BTreeSet<Vector> {
    let mut closed = BTreeSet::new();
    let mut fresh = Vec::from_iter(forms);
    while let Some(form) = fresh.pop() {
        if !closed.contains(&form) {
            fresh.extend(actions.iter().map(|action| primitive(apply(action, &form))));
            closed.insert(form);
        }
    }
    closed
}

impl Region {
    /// The cone of all degrees.
    pub fn support(problem: &Problem, cancel: &Cancel) -> Result<Region, Error> {
        let grading = problem.grading();
        Ok(Region { cone: Cone::from_generators(grading.rank(), grading.columns(), cancel)?, whole: true })
    }

    /// One variable from each orbit. The moving cone needs [`Region::omitting`] for these.
    pub fn variable_orbits(problem: &Problem) -> Vec<usize> {
        let variables = problem.ideal().variables();
        let mut seen = BitSet::empty(variables);
        let starts_orbit = |&least: &usize| {
            let new = !seen.contains(least);
            let mut reached = vec![least];
            while let Some(variable) = reached.pop() {
                if !seen.contains(variable) {
                    seen.insert(variable);
                    reached.extend(problem.symmetry().iter().map(|g| g.image(variable)));
                }
            }
            new
        };
        (0..variables).filter(starts_orbit).collect()
    }

    /// The cone of all degrees but that of `variable`.
    pub fn omitting(problem: &Problem, variable: usize, cancel: &Cancel) -> Result<Cone, Error> {
        let mut degrees = problem.grading().columns().to_vec();
        degrees.remove(variable);
        Cone::from_generators(problem.grading().rank(), &degrees, cancel)
    }

    /// The moving cone: the intersection of the cones [`Region::omitting`] a variable, given one for each orbit.
    pub fn moving(problem: &Problem, omitting: &[Cone]) -> Region {
        let actions: Vec<_> = problem.symmetry().iter().map(|g| problem.grading().action_on_forms(g)).collect();
        let closed =
            |forms: fn(&Cone) -> Vec<Vector>| Vec::from_iter(close_forms(omitting.iter().flat_map(forms), &actions));
        let cone = Cone::from_inequalities(problem.grading().rank(), &closed(Cone::facets), &closed(Cone::equations));
        Region { cone, whole: false }
    }

    /// A given cone in working coordinates, if the group preserves it.
    pub fn given(problem: &Problem, cone: Cone) -> Result<Region, Error> {
        for g in problem.symmetry() {
            let action = problem.grading().action_on_forms(g);
            let moved = |forms: Vec<Vector>| forms.iter().map(|form| apply(&action, form)).collect::<Vec<_>>();
            if Cone::from_inequalities(cone.ambient(), &moved(cone.facets()), &moved(cone.equations())) != cone {
                return Err(Error::RegionNotInvariant);
            }
        }
        Ok(Region { cone, whole: false })
    }

    /// The cone itself, in working coordinates.
    pub fn cone(&self) -> &Cone {
        &self.cone
    }

    /// Whether it contains every orbit cone.
    pub(super) fn is_whole(&self) -> bool {
        self.whole
    }

    /// The orbit cone of an a-face, unless it misses the interior of the region.
    pub fn orbit_cone(&self, problem: &Problem, face: &BitSet, cancel: &Cancel) -> Result<Option<OrbitCone>, Error> {
        let grading = problem.grading();
        let facets = crate::cone::extreme_rays(&grading.degrees(face), grading.rank(), cancel)?;
        let inside = |&variable: &usize| {
            face.contains(variable) || facets.iter().all(|facet| dot(facet, &grading.columns()[variable]).signum() >= 0)
        };
        let closure = BitSet::of(grading.columns().len(), (0..grading.columns().len()).filter(inside));
        Ok(self.cut(&facets, self.whole).map(|walls| OrbitCone { closure, walls }))
    }

    /// The walls that `inequalities` add to the region, unless they leave it no interior.
    ///
    /// `exact` promises that they are the facets of a full-dimensional part of the region.
    pub(super) fn cut(&self, inequalities: &[Vector], exact: bool) -> Option<Vec<Vector>> {
        let boundary = self.cone.relative_facets();
        let mut walls = restrictions(self.cone.span(), inequalities);
        walls.retain(|wall| boundary.binary_search(wall).is_err());
        if exact {
            return Some(walls);
        }
        let half_spaces = HalfSpaces::new(&[&walls, boundary].concat(), self.cone.dimension());
        half_spaces.common_point().ok()?;
        let all: Vec<u32> = (0..half_spaces.len() as u32).collect();
        let (candidates, context) = all.split_at(walls.len());
        Some(half_spaces.facets(candidates, context).into_iter().map(|wall| walls[wall as usize].clone()).collect())
    }

    /// How the generators of the group act on forms on the region's span.
    pub(super) fn actions(&self, problem: &Problem) -> Vec<Vec<Vector>> {
        let span = self.cone.span();
        let rank = self.cone.ambient();
        let dimension = self.cone.dimension();
        let extension = transpose(&(0..dimension).map(|i| span.extend(&unit(dimension, i))).collect::<Vec<_>>(), rank);
        let restricted = |g| product(span.basis(), &problem.grading().action_on_forms(g), rank);
        problem.symmetry().iter().map(|g| product(&restricted(g), &extension, dimension)).collect()
    }
}
