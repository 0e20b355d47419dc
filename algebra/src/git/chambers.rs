//! Chambers: their codes, walls and neighbours.
//!
//! A chamber's *code* is the set of orbit cones that contain it, or the set of those cones' walls if there are fewer
//! walls than cones. Either determines the chamber, and the group permutes both. An orbit is named by the canonical
//! representative of its codes.

use super::{Arrangement, Grading};
use crate::cone::{HalfSpaces, extreme_rays};
use crate::fan::{Details, Shape};
use crate::group::{Permutation, SetOrbits};
use crate::linear::Vector;
use crate::{BitSet, Cancel, Error, Int};

/// An arrangement, prepared for traversal.
pub struct Chambers {
    pub(super) arrangement: Arrangement,
    pub(super) half_spaces: HalfSpaces,
    pub(super) boundary: Vec<u32>,
    /// For each wall, the cones that have it.
    pub(super) incidence: Vec<BitSet>,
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
}

impl Chambers {
    /// Prepares the tables for linear programs and canonical images.
    pub fn new(arrangement: Arrangement) -> Chambers {
        let (walls, cones) = (arrangement.walls, arrangement.cones.len());
        let mut incidence = vec![BitSet::empty(cones); walls];
        for (cone, list) in arrangement.cones.iter().enumerate() {
            list.iter().for_each(|&wall| incidence[wall as usize].insert(cone));
        }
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
        Chambers { arrangement, half_spaces, boundary, incidence, coded_by_walls, orbits }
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
        // Without shared facets the support may be disconnected, but each orbit cone is convex.
        let needed = if self.arrangement.facets.is_some() { 1 } else { self.arrangement.cones.len() };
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
        if self.coded_by_walls { self.cones_within(|wall| code.contains(wall)) } else { code.clone() }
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
        Chamber { fan: self, walls: self.half_spaces.facets(&candidates, &self.boundary), code, cones, counts }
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
        let (region, mut shape) = (self.arrangement.region.cone(), Shape { point, ..Shape::default() });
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

    /// The cones all of whose walls are `valid`.
    pub(super) fn cones_within(&self, valid: impl Fn(usize) -> bool) -> BitSet {
        let mut cones = BitSet::full(self.arrangement.cones.len());
        (0..self.incidence.len()).filter(|&wall| !valid(wall)).for_each(|wall| cones.subtract(&self.incidence[wall]));
        cones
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
        match &self.fan.arrangement.facets {
            Some(facets) => self.flip_walls(facets, |toggled| report(&orbits.representative(toggled))),
            None => self.probe_walls(|code| report(&self.fan.orbits.representative(&code)), cancel)?,
        }
        Ok(orbits.orbit_size())
    }

    pub(super) fn inequalities(&self) -> Vec<u32> {
        [&self.walls[..], &self.fan.boundary].concat()
    }

    /// All facets, in the coordinates of the region.
    pub(super) fn relative_facets(&self) -> Vec<Vector> {
        let half_spaces = &self.fan.half_spaces;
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
