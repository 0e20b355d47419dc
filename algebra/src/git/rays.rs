//! Names for the rays of a fan, such that counting each name once with its weight counts each ray once.
//!
//! Under a linear group a ray is named by the canonical image of its signs on all half-spaces, and weighs as much as
//! its orbit. Otherwise it is named by its primitive vector, and the caller visits every chamber of an orbit.

use super::{Chamber, Chambers};
use crate::group::{Permutation, SetOrbits};
use crate::linear::dot;
use crate::{BitSet, Cancel, Error, Int};

/// The action of the group on the rays of a fan.
pub struct RayOrbits {
    /// On sign patterns: the half-spaces that a ray bounds, then those that hold it strictly.
    signs: Option<SetOrbits>,
}

impl RayOrbits {
    /// Prepares the names for the rays of `fan`.
    pub fn new(fan: &Chambers) -> RayOrbits {
        let signs = fan.arrangement.linear.as_ref().filter(|linear| !linear.is_empty()).map(|linear| {
            let generators: Vec<Permutation> = linear.iter().map(|(g, h)| g.beside(h).beside(h)).collect();
            SetOrbits::new(linear[0].0.images().len(), 2 * fan.half_spaces.len(), &generators)
        });
        RayOrbits { signs }
    }

    /// The names of the rays of `chamber`.
    pub fn names(&self, chamber: &Chamber<'_>, cancel: &Cancel) -> Result<Vec<Vec<u8>>, Error> {
        let normals = &chamber.fan.arrangement.normals;
        let name = |ray: &Vec<Int>| {
            cancel.check()?;
            let mut name = Vec::new();
            if let Some(orbits) = &self.signs {
                let signs = normals.iter().map(|normal| dot(normal, ray).signum()).enumerate();
                let members = signs.filter(|sign| sign.1 >= 0).map(|(i, sign)| i + sign as usize * normals.len());
                orbits.representative(&BitSet::of(2 * normals.len(), members)).write(2 * normals.len(), &mut name);
            } else {
                ray.iter().for_each(|entry| name.extend(format!("{entry:x},").bytes()));
            }
            Ok(name)
        };
        chamber.relative_rays(cancel)?.iter().map(name).collect()
    }

    /// The codes of other chambers of the orbit whose rays have names of their own.
    pub fn translates(&self, chamber: &Chamber<'_>) -> Vec<BitSet> {
        let arrangement = &chamber.fan.arrangement;
        let generators = if arrangement.linear.is_some() { &[][..] } else { &arrangement.on_cones };
        generators.iter().map(|g| g.image_of_set(&chamber.code)).collect()
    }

    /// The number of rays with this name.
    pub fn weight(&self, name: &[u8]) -> Int {
        self.signs.as_ref().map_or(Int::ONE, |orbits| orbits.around(&BitSet::from_bytes(name)).orbit_size())
    }
}
