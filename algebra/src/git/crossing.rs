//! Three ways to find the chamber beyond a wall.
//!
//! If the facets of the orbit cones are shared, crossing is combinatorial: the cones that end at the wall give way to
//! those across the same facets. If they only cover each other, we look which of the cones that begin at the wall's
//! hyperplane contain the wall. Otherwise we step over an interior point of the wall, and check as we go that the
//! chambers form a fan, since for a reducible variety they need not.

use std::borrow::Cow;

use super::matching::{Matching, SharedFacets};
use super::{Chamber, Chambers};
use crate::cone::{HalfSpaces, extreme_rays, restrictions};
use crate::linear::{Echelon, Subspace, Vector, dot, negated};
use crate::{BitSet, Cancel, Error, Int};

/// In more dimensions a chamber may have very many rays, and a linear program for each wall is cheaper.
const MAX_DIMENSION_FOR_RAYS: usize = 8;

impl Chambers {
    /// The cones that contain `p₁ + ε·p₂ + ε²·p₃ + …`, where the standard basis follows the given `points`.
    pub(super) fn cones_at(&self, points: &[Vector]) -> BitSet {
        self.incidence.cones_within(|wall| {
            let normal = self.half_spaces.normal(wall as u32);
            let mut signs =
                points.iter().map(|point| dot(normal, point).signum()).chain(normal.iter().map(Int::signum));
            signs.find(|&sign| sign != 0) == Some(1)
        })
    }
}

impl Chamber<'_> {
    /// Reports each wall that has a chamber beyond it, with the cones that contain only one of the two.
    pub(super) fn cross_walls(&self, mut report: impl FnMut(u32, &[usize]), cancel: &Cancel) -> Result<(), Error> {
        let mut changed = Vec::new();
        let mut sides = Vec::new();
        let mut rays = None;
        let matching = &self.fan.arrangement.facets;
        if let Matching::Unknown = matching {
            self.check_undivided(cancel)?;
        }
        for &wall in &self.walls {
            changed.clear();
            let is_done = match matching {
                Matching::Shared(facets) => {
                    self.flip(wall, facets, &mut changed, &mut sides);
                    true
                }
                Matching::Covered => self.exchange(wall, &mut rays, &mut changed, cancel)?,
                Matching::Unknown => false,
            };
            if !is_done {
                cancel.check()?;
                let beyond = self.probe(wall)?;
                if beyond.is_empty() {
                    continue;
                }
                changed.clear();
                changed.extend(self.cones.iter().filter(|&cone| !beyond.contains(cone)));
                changed.extend(beyond.iter().filter(|&cone| !self.cones.contains(cone)));
            }
            report(wall, &changed);
        }
        Ok(())
    }

    #[inline]
    fn flip(&self, wall: u32, facets: &SharedFacets, changed: &mut Vec<usize>, sides: &mut Vec<u32>) {
        let cones = &self.fan.arrangement.cones;
        self.fan.incidence.append_owners(wall as usize, &self.cones, changed);
        sides.clear();
        sides.extend(changed.iter().map(|&cone| facets.across[cone][cones[cone].partition_point(|&w| w < wall)]));
        sides.sort_unstable();
        sides.dedup();
        changed.extend(sides.iter().flat_map(|&side| &facets.sides[side as usize]).map(|&cone| cone as usize));
    }

    /// Returns false if that would need the `rays` of the chamber, and they are too dear.
    fn exchange<'a>(
        &'a self,
        wall: u32,
        rays: &mut Option<Cow<'a, [Vector]>>,
        changed: &mut Vec<usize>,
        cancel: &Cancel,
    ) -> Result<bool, Error> {
        let fan = self.fan;
        let opposite = fan.opposite[wall as usize].expect("a covered facet has a cone on its other side");
        let holds = |other: u32| self.counts[other as usize] > 0;
        let mut on_wall: Option<Vec<usize>> = None;
        fan.incidence.append_owners(wall as usize, &self.cones, changed);
        for cone in fan.incidence.owners(opposite as usize) {
            let others = fan.arrangement.cones[cone].iter().copied().filter(|&other| other != opposite);
            if others.clone().any(|other| fan.opposite[other as usize].is_some_and(holds)) {
                continue;
            }
            let mut is_inside = true;
            let mut is_cut = false;
            for other in others.filter(|&other| !holds(other)) {
                if fan.arrangement.region.cone().dimension() > MAX_DIMENSION_FOR_RAYS {
                    return Ok(false);
                }
                let rays = match rays {
                    Some(known) => known,
                    None => rays.insert(self.generators(cancel)?),
                };
                let is_on_wall = |&ray: &usize| dot(fan.half_spaces.normal(wall), &rays[ray]).is_zero();
                let on_wall = on_wall.get_or_insert_with(|| (0..rays.len()).filter(is_on_wall).collect());
                let values = on_wall.iter().map(|&ray| dot(fan.half_spaces.normal(other), &rays[ray]));
                let mut sum = Int::ZERO;
                for value in values {
                    is_cut |= value.signum() < 0;
                    sum += &value;
                }
                is_inside = sum.signum() >= 0;
                if !is_inside {
                    break;
                }
            }
            // A cone that has the middle of the wall must have all of it.
            if is_inside && is_cut {
                return Err(Error::Overlap);
            }
            changed.extend(is_inside.then_some(cone));
        }
        Ok(true)
    }

    /// The rays of the chamber, and its lines both ways.
    fn generators(&self, cancel: &Cancel) -> Result<Cow<'_, [Vector]>, Error> {
        if let Some(known) = &self.description {
            return Ok(Cow::Borrowed(&known.generators));
        }
        let facets = self.relative_facets();
        let dimension = self.fan.arrangement.region.cone().dimension();
        let mut generators = extreme_rays(&facets, dimension, cancel)?;
        generators.extend(Echelon::new(facets, dimension).kernel().into_iter().flat_map(|line| [negated(&line), line]));
        Ok(Cow::Owned(generators))
    }

    /// The cones beyond a wall.
    fn probe(&self, wall: u32) -> Result<BitSet, Error> {
        let fan = self.fan;
        let normals = &fan.arrangement.normals;
        let normal = &normals[wall as usize];
        let plane = Subspace::new([normal.clone()], normal.len());
        let ours = restrictions(&plane, self.inequalities().iter().map(|&i| &normals[i as usize]));
        let point = HalfSpaces::new(&ours, plane.dimension()).common_point().expect("a facet spans its hyperplane");
        let beyond = fan.cones_at(&[plane.embed(&point), negated(normal)]);
        // The neighbour must contain the whole wall: none of its inequalities may cut it.
        let new = fan.walls_of(&beyond);
        let mut theirs = restrictions(&plane, new.iter().filter(|&i| self.counts[i] == 0).map(|i| &normals[i]));
        theirs.retain(|normal| ours.binary_search(normal).is_err());
        let both = HalfSpaces::new(&[&theirs[..], &ours].concat(), plane.dimension());
        let all: Vec<u32> = (0..both.len() as u32).collect();
        if both.common_point().is_err() || !both.facets(&all[..theirs.len()], &all[theirs.len()..]).is_empty() {
            return Err(Error::Overlap);
        }
        Ok(beyond)
    }

    /// Fails if an orbit cone covers part of this chamber but not all.
    fn check_undivided(&self, cancel: &Cancel) -> Result<(), Error> {
        let fan = self.fan;
        let inequalities = self.inequalities();
        let fails = |wall: usize| fan.opposite[wall].is_some_and(|other| self.counts[other as usize] > 0);
        let mut candidates = fan.incidence.cones_within(|wall| !fails(wall));
        candidates.subtract(&self.cones);
        for cone in candidates.iter() {
            cancel.check()?;
            if fan.half_spaces.interior_point(&[&fan.arrangement.cones[cone][..], &inequalities].concat()).is_ok() {
                return Err(Error::Overlap);
            }
        }
        Ok(())
    }
}
