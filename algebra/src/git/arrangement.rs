//! Orbit cones, written as lists of numbered half-spaces.
//!
//! Orbit cones share few walls, so each half-space is stored once. Half-spaces and cones are sorted, which makes
//! their numbers, and so the codes of chambers, the same in every run.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::matching::Matching;
use super::region::close_forms;
use super::{Method, OrbitCone, Problem, Region};
use crate::cone::Cone;
use crate::group::Permutation;
use crate::linear::{Vector, apply, negated, primitive};
use crate::{BitSet, Error, Int};

/// Orbit cones as sets of points on which the group acts by permutations, ready to be closed under it.
///
/// The points are the variables, then the half-spaces.
pub struct Numbering {
    /// The walls, sorted, and then the facets of the region.
    normals: Vec<Vector>,
    walls: usize,
    on_half_spaces: Vec<Permutation>,
    sets: Vec<Vec<u32>>,
}

/// The distinct orbit cones in a region, with the action of the group.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Arrangement {
    pub(super) region: Region,
    /// The walls, sorted, and then the facets of the region.
    pub(super) normals: Vec<Vector>,
    pub(super) walls: usize,
    /// The walls of each cone, ascending.
    pub(super) cones: Vec<Vec<u32>>,
    pub(super) on_cones: Vec<Permutation>,
    /// The same generators on the variables and on all half-spaces; unknown for stored cones.
    pub(super) linear: Option<Vec<(Permutation, Permutation)>>,
    pub(super) facets: Matching,
}

fn permutation(images: impl Iterator<Item = usize>) -> Option<Permutation> {
    Permutation::new(images.map(|image| image as u32).collect())
}

fn place<T: Ord>(sorted: &[T], item: &T) -> usize {
    sorted.binary_search(item).unwrap_or_else(|_| unreachable!("the list is closed under the group"))
}

impl Numbering {
    /// Numbers the half-spaces of the orbits of `cones`.
    pub fn new(problem: &Problem, region: &Region, cones: &[OrbitCone]) -> Numbering {
        let actions = region.actions(problem);
        let variables = problem.ideal().variables();
        let distinct: BTreeSet<&Vector> = cones.iter().flat_map(|cone| &cone.walls).collect();
        let walls = Vec::from_iter(close_forms(distinct.into_iter().cloned(), &actions));
        let boundary = region.cone().relative_facets();
        let on = |list: &[Vector], action: &[Vector]| {
            permutation(list.iter().map(|normal| place(list, &primitive(apply(action, normal)))))
                .expect("an invertible map")
        };
        let on_half_spaces = actions.iter().map(|action| on(&walls, action).beside(&on(boundary, action))).collect();
        let set = |cone: &OrbitCone| {
            let numbers = cone.walls.iter().map(|wall| variables + place(&walls, wall));
            cone.closure.iter().chain(numbers).map(|point| point as u32).collect()
        };
        let sets = cones.iter().map(set).collect();
        Numbering { walls: walls.len(), normals: [&walls, boundary].concat(), on_half_spaces, sets }
    }

    /// The given cones, each as an ascending list of points.
    pub fn sets(&self) -> &[Vec<u32>] {
        &self.sets
    }

    /// The number of entries that the closure of [`Numbering::sets`] will have, and the number of its sets.
    pub fn closure_size(&self, problem: &Problem) -> (Int, Int) {
        let variables = problem.ideal().variables();
        let orbits = problem.face_orbits();
        let mut seen = BTreeSet::new();
        let mut entries = Int::ZERO;
        let mut sets = Int::ZERO;
        for set in &self.sets {
            let members = set.iter().map(|&point| point as usize).filter(|&point| point < variables);
            let face = BitSet::of(variables, members);
            if seen.insert(orbits.representative(&face)) {
                let orbit = orbits.around(&face).orbit_size();
                entries += &(&orbit * &set.len().into());
                sets += &orbit;
            }
        }
        (entries, sets)
    }

    /// The generators of the group, on the points.
    pub fn generators(&self, problem: &Problem) -> Vec<Permutation> {
        problem
            .symmetry()
            .iter()
            .zip(&self.on_half_spaces)
            .map(|(g, on_half_spaces)| g.beside(on_half_spaces))
            .collect()
    }
}

impl Arrangement {
    /// From the closure of [`Numbering::sets`] under [`Numbering::generators`], in any order.
    pub fn new(problem: &Problem, region: Region, numbering: Numbering, closed: &[Vec<u32>]) -> Result<Self, Error> {
        Arrangement::found_by(Method::Complete, problem, region, numbering, closed)
    }

    /// The same for the cones that this `method` finds.
    pub fn found_by(
        method: Method,
        problem: &Problem,
        region: Region,
        numbering: Numbering,
        closed: &[Vec<u32>],
    ) -> Result<Self, Error> {
        let variables = problem.ideal().variables();
        let split = |set: &Vec<u32>| {
            let (closure, walls) = set.split_at(set.partition_point(|&point| (point as usize) < variables));
            let walls: Vec<u32> = walls.iter().map(|point| point - variables as u32).collect();
            (walls, BitSet::of(variables, closure.iter().map(|&variable| variable as usize)))
        };
        let mut uncut: Vec<(Vec<u32>, BitSet)> = closed.iter().map(split).collect();
        uncut.sort_unstable();
        let cones: Vec<Vec<u32>> = uncut.chunk_by(|a, b| a.0 == b.0).map(|equal| equal[0].0.clone()).collect();
        if cones.is_empty() {
            return Err(Error::NoChamber);
        }
        let on_cones = |g: &Permutation| {
            let image = |cone: &Vec<u32>| {
                let mut walls: Vec<u32> = cone.iter().map(|&wall| g.images()[wall as usize]).collect();
                walls.sort_unstable();
                place(&cones, &walls)
            };
            permutation(cones.iter().map(image)).expect("distinct cones have distinct images")
        };
        let Numbering { normals, walls, on_half_spaces, .. } = numbering;
        let full = region.cone().dimension() == region.cone().ambient();
        let facets = if full { Matching::new(problem, &normals[..walls], &uncut, method) } else { Matching::Unknown };
        let on_cones = on_half_spaces.iter().map(on_cones).collect();
        let linear = Some(problem.symmetry().iter().cloned().zip(on_half_spaces).collect());
        Ok(Arrangement { region, normals, walls, cones, on_cones, linear, facets })
    }

    /// From a complete list of orbit cones in working coordinates, and permutations of that list.
    pub fn stored(region: Region, stored: &[Cone], action: &[Permutation]) -> Result<Arrangement, Error> {
        let cut = |cone: &Cone| {
            let both_ways = cone.equations().into_iter().flat_map(|equation| [negated(&equation), equation]);
            region.cut(&cone.facets().into_iter().chain(both_ways).collect::<Vec<_>>(), false)
        };
        let cut: Vec<Option<Vec<Vector>>> = stored.iter().map(cut).collect();
        let walls = Vec::from_iter(cut.iter().flatten().flatten().cloned().collect::<BTreeSet<_>>());
        let number = |list: &Vec<Vector>| list.iter().map(|wall| place(&walls, wall) as u32).collect();
        let numbered: Vec<Option<Vec<u32>>> = cut.iter().map(|cone| cone.as_ref().map(number)).collect();
        let cones = Vec::from_iter(numbered.iter().flatten().cloned().collect::<BTreeSet<_>>());
        if cones.is_empty() {
            return Err(Error::NoChamber);
        }
        let induced = |g: &Permutation| {
            let mut images = vec![None; cones.len()];
            for (source, cone) in numbered.iter().enumerate().filter_map(|(i, cone)| Some((i, cone.as_ref()?))) {
                let image = numbered.get(*g.images().get(source)? as usize)?.as_ref();
                let image = place(&cones, image.filter(|image| image.len() == cone.len())?);
                (*images[place(&cones, cone)].get_or_insert(image) == image).then_some(())?;
            }
            permutation(images.into_iter().flatten())
        };
        let on_cones = action.iter().map(induced).collect::<Option<_>>().ok_or(Error::StoredAction)?;
        let normals = [&walls, region.cone().relative_facets()].concat();
        Ok(Arrangement {
            region,
            normals,
            walls: walls.len(),
            cones,
            on_cones,
            linear: None,
            facets: Matching::Unknown,
        })
    }

    /// The region.
    pub fn region(&self) -> &Region {
        &self.region
    }

    /// The number of distinct orbit cones.
    pub fn cone_count(&self) -> usize {
        self.cones.len()
    }

    /// Inequalities in working coordinates that cut an orbit cone out of the region's span.
    pub fn inequalities(&self, cone: usize) -> Vec<Vector> {
        let numbers = self.cones[cone].iter().map(|&wall| wall as usize).chain(self.walls..self.normals.len());
        numbers.map(|number| self.region.cone().span().extend(&self.normals[number])).collect()
    }

    /// The generators of the group, on the orbit cones.
    pub fn action(&self) -> &[Permutation] {
        &self.on_cones
    }

    /// The generators of the group on the variables, unless the orbit cones were stored.
    pub fn symmetry(&self) -> Option<Vec<Permutation>> {
        self.linear.as_ref().map(|linear| linear.iter().map(|g| g.0.clone()).collect())
    }

    /// The dimension of the linear space that every chamber contains.
    pub fn lineality(&self) -> usize {
        self.lines().len()
    }

    /// A basis of that space, in working coordinates.
    pub fn lines(&self) -> Vec<Vector> {
        let cone = self.region.cone();
        let kernel = crate::linear::Echelon::new(self.normals.iter().cloned(), cone.dimension()).kernel();
        kernel.iter().map(|line| cone.span().embed(line)).collect()
    }
}
