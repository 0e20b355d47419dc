//! Chambers: their codes, walls and neighbours.
//!
//! A chamber's *code* is the set of orbit cones that contain it, or the set of those cones' walls if there are fewer
//! walls than cones. Either determines the chamber, and the group permutes both. An orbit is named by the canonical
//! representative of its codes.

use super::incidence::Incidence;
use super::matching::Matching;
use super::{Arrangement, Grading};
use crate::cone::{Description, HalfSpaces, LowHalfSpaces, extreme_rays};
use crate::fan::{Details, Shape};
use crate::group::{Permutation, SetOrbits};
use crate::linear::{Vector, negated};
use crate::{BitSet, Cancel, Error, Int};

/// An arrangement, prepared for traversal.
pub struct Chambers {
    pub(super) arrangement: Arrangement,
    pub(super) half_spaces: HalfSpaces,
    /// The same half-spaces in few dimensions.
    low: Option<LowHalfSpaces>,
    pub(super) boundary: Vec<u32>,
    pub(super) incidence: Incidence,
    /// For each wall, the one that bounds the other side of its hyperplane.
    pub(super) opposite: Vec<Option<u32>>,
    pub(super) coded_by_walls: bool,
    pub(super) orbits: SetOrbits,
}

/// A chamber with its walls.
pub struct Chamber<'a> {
    pub(super) fan: &'a Chambers,
    pub(super) code: BitSet,
    /// The orbit cones that contain it.
    pub(super) cones: BitSet,
    /// For each wall of the arrangement, how many of those cones have it.
    pub(super) counts: Vec<u32>,
    /// Its facets that are not the region's.
    pub(super) walls: Vec<u32>,
    /// All its facets and its generators, if they came with the walls.
    pub(super) description: Option<Description>,
}

impl Chambers {
    /// Prepares the tables for linear programs and canonical images.
    pub fn new(arrangement: Arrangement) -> Chambers {
        let walls = arrangement.walls;
        let cones = arrangement.cones.len();
        let incidence = Incidence::new(walls, &arrangement.cones);
        let normals = &arrangement.normals[..walls];
        let opposite = normals.iter().map(|wall| Some(normals.binary_search(&negated(wall)).ok()? as u32)).collect();
        let coded_by_walls = arrangement.linear.is_some() && walls < cones;
        let orbits = match &arrangement.linear {
            Some(linear) => {
                let on_walls =
                    |g: &Permutation| Permutation::new(g.images()[..walls].to_vec()).expect("walls stay walls");
                let generator = |((on_variables, on_half_spaces), on_cones): (&(Permutation, _), _)| {
                    on_variables.beside(&if coded_by_walls {
                        on_walls(on_half_spaces)
                    } else {
                        Permutation::clone(on_cones)
                    })
                };
                let generators: Vec<Permutation> = linear.iter().zip(&arrangement.on_cones).map(generator).collect();
                let probes = linear.first().map_or(0, |g| g.0.images().len());
                SetOrbits::new(probes, if coded_by_walls { walls } else { cones }, &generators)
            }
            None => SetOrbits::new(0, cones, &arrangement.on_cones),
        };
        let half_spaces = HalfSpaces::new(&arrangement.normals, arrangement.region.cone().dimension());
        let boundary = (walls as u32..half_spaces.len() as u32).collect();
        let low = LowHalfSpaces::new(&arrangement.normals, arrangement.region.cone().dimension());
        Chambers { arrangement, half_spaces, low, boundary, incidence, opposite, coded_by_walls, orbits }
    }

    /// The arrangement.
    pub fn arrangement(&self) -> &Arrangement {
        &self.arrangement
    }

    /// Codes are subsets of `0..code_size()`.
    pub fn code_size(&self) -> usize {
        if self.coded_by_walls { self.arrangement.walls } else { self.arrangement.cones.len() }
    }

    /// Distinct canonical codes from which every orbit of chambers can be reached through walls.
    pub fn starts(&self, cancel: &Cancel) -> Result<Vec<BitSet>, Error> {
        // Without matching facets the support may be disconnected, but each orbit cone is convex.
        let is_convex = !matches!(self.arrangement.facets, Matching::Unknown);
        let needed = if is_convex { 1 } else { self.arrangement.cones.len() };
        let mut codes = Vec::new();
        for cone in &self.arrangement.cones[..needed] {
            cancel.check()?;
            let point = self.half_spaces.interior_point(&[&cone[..], &self.boundary].concat());
            let cones = self.cones_at(&[point.expect("an orbit cone has interior points")]);
            codes.push(self.orbits.representative(&self.encode(cones)));
        }
        codes.sort_unstable();
        codes.dedup();
        Ok(codes)
    }

    /// The orbit cones that contain the chamber with this code.
    pub fn orbit_cones(&self, code: &BitSet) -> BitSet {
        if self.coded_by_walls { self.incidence.cones_within(|wall| code.contains(wall)) } else { code.clone() }
    }

    /// The chamber with this code.
    pub fn chamber(&self, code: BitSet) -> Chamber<'_> {
        let cones = self.orbit_cones(&code);
        let mut counts = vec![0; self.arrangement.walls];
        for cone in cones.iter() {
            self.arrangement.cones[cone].iter().for_each(|&wall| counts[wall as usize] += 1);
        }
        let mut candidates = Vec::with_capacity(counts.len());
        candidates.extend((0..counts.len() as u32).filter(|&wall| counts[wall as usize] > 0));
        let description = self.low.as_ref().and_then(|low| low.describe([&candidates[..], &self.boundary].concat()));
        let walls = match &description {
            Some(known) => known.facets.iter().copied().filter(|&facet| (facet as usize) < counts.len()).collect(),
            None => self.half_spaces.facets(&candidates, &self.boundary),
        };
        Chamber { fan: self, walls, code, cones, counts, description }
    }

    /// The chamber with these facets, which are in the coordinates of the region.
    pub(super) fn shape(
        &self,
        grading: &Grading,
        point: Vector,
        facets: &[Vector],
        details: Details,
        cancel: &Cancel,
    ) -> Result<Shape, Error> {
        let region = self.arrangement.region.cone();
        let mut shape = Shape { point, ..Shape::default() };
        if details.facets {
            shape.facets = facets.iter().map(|facet| grading.user_form(&region.span().extend(facet))).collect();
            shape.equations = grading.user_equations(&region.equations());
        }
        if details.rays {
            let rays = extreme_rays(facets, region.dimension(), cancel)?;
            shape.rays = rays.iter().map(|ray| grading.user_point(&region.span().embed(ray))).collect();
        }
        Ok(shape)
    }

    /// The code of the chamber that lies in exactly these cones.
    pub(super) fn encode(&self, cones: BitSet) -> BitSet {
        if self.coded_by_walls { self.walls_of(&cones) } else { cones }
    }

    pub(super) fn walls_of(&self, cones: &BitSet) -> BitSet {
        let walls = cones.iter().flat_map(|cone| &self.arrangement.cones[cone]);
        BitSet::of(self.arrangement.walls, walls.map(|&wall| wall as usize))
    }
}

impl Chamber<'_> {
    /// Reports the canonical code of the chamber beyond each wall, and returns the size of this one's orbit.
    pub fn neighbours(&self, mut report: impl FnMut(&BitSet), cancel: &Cancel) -> Result<Int, Error> {
        let mut orbits = self.fan.orbits.around(&self.code);
        let mut counts = Vec::new();
        let mut toggled = Vec::new();
        let cross = |_, changed: &[usize]| {
            report(&orbits.representative(self.toggled(changed, &mut counts, &mut toggled)));
        };
        self.cross_walls(cross, cancel)?;
        Ok(orbits.orbit_size())
    }

    /// The number of chambers in its orbit.
    pub fn orbit_size(&self) -> Int {
        self.fan.orbits.around(&self.code).orbit_size()
    }

    /// Where the code differs from ours if these cones change. The other arguments are space to work in.
    pub(super) fn toggled<'a>(
        &self,
        changed: &'a [usize],
        counts: &mut Vec<u32>,
        toggled: &'a mut Vec<usize>,
    ) -> &'a [usize] {
        if !self.fan.coded_by_walls {
            return changed;
        }
        self.count_walls(changed, counts);
        toggled.clear();
        toggled.extend((0..counts.len()).filter(|&wall| (counts[wall] > 0) != (self.counts[wall] > 0)));
        toggled
    }

    /// Sets `counts` to what ours would be if these cones changed.
    pub(super) fn count_walls(&self, changed: &[usize], counts: &mut Vec<u32>) {
        counts.clone_from(&self.counts);
        for &cone in changed {
            let step = if self.cones.contains(cone) { -1 } else { 1 };
            for &wall in &self.fan.arrangement.cones[cone] {
                counts[wall as usize] = counts[wall as usize].wrapping_add_signed(step);
            }
        }
    }

    pub(super) fn inequalities(&self) -> Vec<u32> {
        [&self.walls[..], &self.fan.boundary].concat()
    }

    /// All facets, in the coordinates of the region.
    pub(super) fn relative_facets(&self) -> Vec<Vector> {
        let half_spaces = &self.fan.half_spaces;
        if let Some(known) = &self.description {
            return known.facets.iter().map(|&facet| half_spaces.normal(facet).to_vec()).collect();
        }
        let on_boundary = half_spaces.facets(&self.fan.boundary, &self.walls);
        self.walls.iter().chain(&on_boundary).map(|&facet| half_spaces.normal(facet).to_vec()).collect()
    }

    /// The extreme rays, in the coordinates of the region.
    pub(super) fn relative_rays(&self, cancel: &Cancel) -> Result<Vec<Vector>, Error> {
        extreme_rays(&self.relative_facets(), self.fan.arrangement.region.cone().dimension(), cancel)
    }

    /// The chamber in the coordinates of the user, who gave this `grading`.
    pub fn shape(&self, grading: &Grading, details: Details, cancel: &Cancel) -> Result<Shape, Error> {
        let point = self.fan.half_spaces.interior_point(&self.inequalities()).expect("a chamber has interior points");
        let point = grading.user_point(&self.fan.arrangement.region.cone().span().embed(&point));
        let facets = if details.facets || details.rays { self.relative_facets() } else { Vec::new() };
        self.fan.shape(grading, point, &facets, details, cancel)
    }
}
