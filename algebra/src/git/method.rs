//! The choice between listing all a-faces and finding only those that make walls.
//!
//! The choice decides the names of the chambers, so it rests on a count of steps and never on a clock. Changing a
//! number here changes the `id`s of some problems.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::flats::line_of;
use super::supports::term_supports;
use super::{FaceSearch, Problem};
use crate::group::{Group, Permutation};
use crate::linear::{Vector, is_zero};
use crate::{BitSet, Cancel, Error, Int};

/// The steps, of a few microseconds each, that the complete search may take in any case.
const AFFORDABLE: u64 = 1 << 19;
/// What it may take besides for each hyperplane that the other method might visit.
const HYPERPLANE_STEPS: u64 = 32;
/// A face to span; and the test of several relations on it, apart from their terms.
const CONE_STEPS: u64 = 24;
const TEST_STEPS: u64 = 48;
/// Relations with more terms than this multiply the work on each other, up to a limit.
const SPARSE: usize = 4;
const MAX_DENSE: usize = 8;
/// The faces that may be listed when the orbits of the representatives are.
const MAX_LISTED: u64 = 1 << 18;
/// Beyond this many orbits of hyperplanes there is no hope in visiting them.
const MAX_HYPERPLANES: u64 = 1 << 20;
/// With more symmetries that move no degree, even the least image of a face is hard to find.
const MAX_KERNEL: u64 = 1 << 16;

/// Which orbit cones are computed. Both ways give the same fan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Method {
    /// All of full dimension, by a [`FaceSearch`].
    Complete,
    /// Those that make walls, by a [`WallSearch`](super::WallSearch).
    Walls,
}

impl Method {
    /// The complete search if it is affordable, or no worse than the other.
    pub fn choose(problem: &Problem, cancel: &Cancel) -> Result<Method, Error> {
        let search = FaceSearch::new(problem);
        let effective = order_on_degrees(problem);
        let Some(hyperplanes) = (hyperplane_bound(problem) / effective.clone()).to_i64().map(|count| count as u64)
        else {
            return Ok(Method::Complete);
        };
        if hyperplanes > MAX_HYPERPLANES {
            return Ok(Method::Complete);
        } else if search.group.order() > effective * MAX_KERNEL.into() {
            return Ok(Method::Walls);
        }
        let relations = term_supports(problem.ideal());
        let orbits = problem.face_orbits();
        // With variables to absorb, each node computes a cone.
        let node_steps = if search.absorbed.is_empty() { 1 } else { 4 + problem.grading().rank().pow(2) as u64 };
        let mut steps = 0;
        let mut listed = Int::ZERO;
        let mut prefixes = vec![Vec::new()];
        while let Some(prefix) = prefixes.pop() {
            let branches = search.explore(&prefix, cancel)?;
            steps += branches.nodes as u64 * node_steps;
            for face in &branches.faces {
                steps += test_steps(&relations, face);
                listed += &orbits.around(face).orbit_size();
            }
            if steps > AFFORDABLE + hyperplanes * HYPERPLANE_STEPS || listed > MAX_LISTED.into() {
                return Ok(Method::Walls);
            }
            prefixes.extend(branches.prefixes);
        }
        Ok(Method::Complete)
    }
}

/// What the test of a face counts for.
pub(super) fn test_steps(relations: &[Vec<BitSet>], face: &BitSet) -> u64 {
    let kept = relations.iter().map(|terms| terms.iter().filter(|term| term.is_subset(face)).count());
    let kept = Vec::from_iter(kept.filter(|&count| count > 0));
    let dense = kept.iter().filter(|&&count| count > SPARSE).count().clamp(1, MAX_DENSE);
    CONE_STEPS + if kept.len() > 1 { TEST_STEPS + (kept.iter().sum::<usize>() * dense) as u64 } else { 0 }
}

/// The number of ways to choose enough lines through degrees for a hyperplane.
fn hyperplane_bound(problem: &Problem) -> Int {
    let degrees = problem.grading().columns().iter().filter(|degree| !is_zero(degree));
    let lines = BTreeSet::from_iter(degrees.cloned().map(line_of)).len();
    let chosen = 0..problem.grading().rank().saturating_sub(1);
    chosen.fold(Int::ONE, |count, k| count * Int::from(lines - k) / Int::from(k + 1))
}

/// The order of the group as it acts on the space of degrees.
fn order_on_degrees(problem: &Problem) -> Int {
    let degrees = problem.grading().columns();
    let variables: BTreeMap<&Vector, usize> = degrees.iter().zip(0..).collect();
    let places: BTreeMap<&Vector, u32> = variables.keys().copied().zip(0..).collect();
    let induced = |g: &Permutation| {
        let images = variables.values().map(|&variable| places[&degrees[g.image(variable)]]);
        Permutation::new(images.collect()).expect("the group acts linearly")
    };
    Group::new(places.len(), &Vec::from_iter(problem.symmetry().iter().map(induced))).order()
}
