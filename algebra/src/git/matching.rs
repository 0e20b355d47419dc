//! How the facets of orbit cones meet those on their other side, which proves that the chambers form a fan.
//!
//! Suppose that each facet inside the region lies in a facet of a cone on its other side. If a cone covered only a part
//! of a chamber, we could follow a segment back through such facets to a cone of the chamber that ends inside it. So
//! chambers do not overlap, and the support is the whole region. That holds for every irreducible variety, because the
//! quotients of neighbouring chambers map onto that of their wall.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::{Method, Problem};
use crate::BitSet;
use crate::linear::{Vector, dot, negated};

/// What is known of the facets inside the region. Journals hold the variants by their place.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Matching {
    /// The region is thin, the cones are stored, or the variety is reducible.
    Unknown,
    /// Each is also a facet of a cone on its other side.
    Shared(SharedFacets),
    /// Each lies in a facet of a cone on its other side.
    Covered,
}

/// Which orbit cones meet along a whole facet.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct SharedFacets {
    /// For each wall of each cone, the place in `sides` of the cones that lie across that facet.
    pub across: Vec<Vec<u32>>,
    pub sides: Vec<Vec<u32>>,
}

impl Matching {
    /// `uncut` is sorted, and pairs the walls of each cut cone with the variables of a cone that gives it.
    pub fn new(problem: &Problem, walls: &[Vector], uncut: &[(Vec<u32>, BitSet)], method: Method) -> Matching {
        match method {
            Method::Complete => SharedFacets::new(problem, walls, uncut).map_or(Matching::Unknown, Matching::Shared),
            Method::Walls if are_covered(problem, walls, uncut) => Matching::Covered,
            Method::Walls => Matching::Unknown,
        }
    }
}

fn are_covered(problem: &Problem, walls: &[Vector], uncut: &[(Vec<u32>, BitSet)]) -> bool {
    let on_wall = Vec::from_iter(walls.iter().map(|wall| problem.grading().variables_with(wall, |sign| sign == 0)));
    let mut facets = vec![Vec::new(); walls.len()];
    for (list, closure) in uncut {
        list.iter().for_each(|&wall| facets[wall as usize].push(closure.intersection(&on_wall[wall as usize])));
    }
    for list in &mut facets {
        list.sort_unstable();
        list.dedup();
    }
    walls.iter().zip(&facets).all(|(wall, these)| {
        let those = walls.binary_search(&negated(wall)).map_or(&[][..], |opposite| &facets[opposite]);
        these.iter().all(|this| those.iter().any(|that| this.is_subset(that)))
    })
}

impl SharedFacets {
    fn new(problem: &Problem, walls: &[Vector], uncut: &[(Vec<u32>, BitSet)]) -> Option<SharedFacets> {
        let columns = problem.grading().columns();
        let off = |wall: &Vector| {
            BitSet::of(columns.len(), (0..columns.len()).filter(|&i| !dot(wall, &columns[i]).is_zero()))
        };
        let off_wall: Vec<BitSet> = walls.iter().map(off).collect();
        let upper: Vec<bool> = walls.iter().map(|wall| *wall > negated(wall)).collect();
        // A facet is named by its variables. Names that give the same cut facet are united.
        let mut names = HashMap::<BitSet, usize>::default();
        let mut parents = Vec::new();
        let root = |parents: &[usize], name: usize| {
            std::iter::successors(Some(name), |&i| (parents[i] != i).then(|| parents[i])).last()
        };
        let mut named: Vec<Vec<usize>> = Vec::new();
        for equal in uncut.chunk_by(|a, b| a.0 == b.0) {
            let name_facet = |&wall: &u32| {
                let mut roots = Vec::with_capacity(equal.len());
                for (_, closure) in equal {
                    let mut facet = closure.clone();
                    facet.subtract(&off_wall[wall as usize]);
                    let name = *names.entry(facet).or_insert(parents.len());
                    parents.extend((name == parents.len()).then_some(name));
                    roots.extend(root(&parents, name));
                }
                let least = roots.iter().copied().fold(usize::MAX, usize::min);
                roots.into_iter().for_each(|root| parents[root] = least);
                least
            };
            named.push(equal[0].0.iter().map(name_facet).collect());
        }
        let mut sides = vec![Vec::new(); 2 * parents.len()];
        let mut across = Vec::new();
        for (cone, (equal, names)) in uncut.chunk_by(|a, b| a.0 == b.0).zip(named).enumerate() {
            let enter = |(&wall, name): (&u32, usize)| {
                let side = 2 * root(&parents, name).unwrap_or(name) + usize::from(upper[wall as usize]);
                sides[side].push(cone as u32);
                side as u32 ^ 1
            };
            across.push(equal[0].0.iter().zip(names).map(enter).collect::<Vec<_>>());
        }
        across.iter().flatten().all(|&side| !sides[side as usize].is_empty()).then_some(SharedFacets { across, sides })
    }
}
