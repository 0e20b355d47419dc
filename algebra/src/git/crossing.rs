//! Two ways to find the chamber beyond a wall.
//!
//! If the facets of the orbit cones match, crossing is combinatorial: the cones that end at the wall give way to those
//! across the same facets. Otherwise we step over an interior point of the wall, and check as we go that the chambers
//! form a fan, since for a reducible variety they need not.

use super::arrangement::SharedFacets;
use super::{Chamber, Chambers};
use crate::cone::{HalfSpaces, restrictions};
use crate::linear::{Subspace, Vector, dot, negated};
use crate::{BitSet, Cancel, Error, Int};

impl Chambers {
    /// The cones that contain `p₁ + ε·p₂ + ε²·p₃ + …`, where the standard basis follows the given `points`.
    pub(super) fn cones_at(&self, points: &[Vector]) -> BitSet {
        self.cones_within(|wall| {
            let normal = self.half_spaces.normal(wall as u32);
            let mut signs =
                points.iter().map(|point| dot(normal, point).signum()).chain(normal.iter().map(Int::signum));
            signs.find(|&sign| sign != 0) == Some(1)
        })
    }
}

impl Chamber<'_> {
    /// Reports, for each wall, where the code beyond it differs from ours.
    pub(super) fn flip_walls(&self, facets: &SharedFacets, mut report: impl FnMut(&[usize])) {
        let (fan, cones) = (self.fan, &self.fan.arrangement.cones);
        let (mut changed, mut sides, mut toggled, mut counts) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for &wall in &self.walls {
            changed.clear();
            changed.extend(self.cones.common(&fan.incidence[wall as usize]));
            let leaving = changed.len();
            sides.clear();
            sides.extend(changed.iter().map(|&cone| facets.across[cone][cones[cone].partition_point(|&w| w < wall)]));
            sides.sort_unstable();
            sides.dedup();
            changed.extend(sides.iter().flat_map(|&side| &facets.sides[side as usize]).map(|&cone| cone as usize));
            if !fan.coded_by_walls {
                report(&changed);
                continue;
            }
            counts.clone_from(&self.counts);
            changed[..leaving].iter().flat_map(|&cone| &cones[cone]).for_each(|&w| counts[w as usize] -= 1);
            changed[leaving..].iter().flat_map(|&cone| &cones[cone]).for_each(|&w| counts[w as usize] += 1);
            toggled.clear();
            toggled.extend((0..counts.len()).filter(|&w| (counts[w] > 0) != (self.counts[w] > 0)));
            report(&toggled);
        }
    }

    /// Reports the code beyond each wall that has a chamber there.
    pub(super) fn probe_walls(&self, mut report: impl FnMut(BitSet), cancel: &Cancel) -> Result<(), Error> {
        let (fan, inequalities) = (self.fan, self.inequalities());
        let normals = &fan.arrangement.normals;
        self.check_undivided(&inequalities, cancel)?;
        for &wall in &self.walls {
            cancel.check()?;
            let normal = &normals[wall as usize];
            let plane = Subspace::new([normal.clone()], normal.len());
            let ours = restrictions(&plane, inequalities.iter().map(|&i| &normals[i as usize]));
            let point = HalfSpaces::new(&ours, plane.dimension()).common_point().expect("a facet spans its hyperplane");
            let beyond = fan.cones_at(&[plane.embed(&point), negated(normal)]);
            if beyond.is_empty() {
                continue;
            }
            // The neighbour must contain the whole wall: none of its inequalities may cut it.
            let mut theirs = restrictions(&plane, fan.walls_of(&beyond).iter().map(|i| &normals[i]));
            theirs.retain(|normal| ours.binary_search(normal).is_err());
            let both = HalfSpaces::new(&[&theirs[..], &ours].concat(), plane.dimension());
            let all: Vec<u32> = (0..both.len() as u32).collect();
            if both.common_point().is_err() || !both.facets(&all[..theirs.len()], &all[theirs.len()..]).is_empty() {
                return Err(Error::Overlap);
            }
            report(fan.encode(beyond));
        }
        Ok(())
    }

    /// Fails if an orbit cone covers part of this chamber but not all.
    fn check_undivided(&self, inequalities: &[u32], cancel: &Cancel) -> Result<(), Error> {
        let fan = self.fan;
        let walls = &fan.arrangement.normals[..fan.arrangement.walls];
        let opposite = |wall: usize| walls.binary_search(&negated(&walls[wall]));
        let mut suspects = fan.cones_within(|wall| !opposite(wall).is_ok_and(|other| self.counts[other] > 0));
        suspects.subtract(&self.cones);
        for cone in suspects.iter() {
            cancel.check()?;
            if fan.half_spaces.interior_point(&[&fan.arrangement.cones[cone], inequalities].concat()).is_ok() {
                return Err(Error::Overlap);
            }
        }
        Ok(())
    }
}
