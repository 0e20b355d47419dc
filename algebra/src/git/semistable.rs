//! The semistable locus of one class, and its GIT cone, without the fan.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::minimal_faces::MinimalFaces;
use super::{Grading, Problem};
use crate::cone::{Combinations, Cone};
use crate::linear::{Vector, covolume};
use crate::{BitSet, Cancel, Error, Int};

/// What we spend on showing that the degrees alone put a class on no wall.
const MAX_PIVOTS: u64 = 1 << 16;

/// The points of the variety at which some form whose degree is a multiple of a class does not vanish.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Semistable {
    /// In working coordinates.
    pub(super) class: Vector,
    /// The minimal a-faces whose cone contains the class. The products of their variables generate the irrelevant
    /// ideal, up to its radical.
    pub minimal_faces: Vec<BitSet>,
    /// The intersection of their cones, in working coordinates.
    pub cone: Cone,
    /// Whether all their cones have full dimension, so that the quotient is geometric.
    pub is_stable: bool,
    /// Whether the degrees of each generate the lattice of all degrees, so that the torus acts freely.
    pub is_free: bool,
}

impl Semistable {
    /// Nothing if the class lies outside the support. It is in the user's coordinates. The search holds about
    /// `max_faces` sets of variables at most.
    pub fn of(
        problem: &Problem,
        class: &[Int],
        max_faces: usize,
        cancel: &Cancel,
    ) -> Result<Option<Semistable>, Error> {
        let grading = problem.grading();
        let Some(class) = grading.working_class(class) else { return Ok(None) };
        let minimal_faces = MinimalFaces::new(problem, &class, cancel).find(max_faces)?;
        if minimal_faces.is_empty() {
            return Ok(None);
        }
        let rank = grading.rank();
        let all = covolume(grading.columns().to_vec(), rank);
        let mut inequalities = BTreeSet::new();
        let mut equations = BTreeSet::new();
        let mut is_free = true;
        for face in distinct_degrees(grading, &minimal_faces) {
            let degrees = grading.degrees(&face);
            let cone = Cone::from_generators(rank, &degrees, cancel)?;
            cancel.check()?;
            inequalities.extend(cone.facets());
            equations.extend(cone.equations());
            is_free = is_free && covolume(degrees, rank) == all;
        }
        let is_stable = equations.is_empty();
        let cone = Cone::from_inequalities(rank, &Vec::from_iter(inequalities), &Vec::from_iter(equations));
        Ok(Some(Semistable { class, minimal_faces, cone, is_stable, is_free }))
    }

    /// The variables that vanish nowhere on the locus, so that their divisors are not on the quotient.
    pub fn contracted(&self) -> BitSet {
        self.minimal_faces.iter().fold(self.minimal_faces[0].clone(), |common, face| common.intersection(face))
    }
}

impl Problem {
    /// Whether all points that are semistable for a class of the user's have finite stabilisers.
    pub fn is_stable(&self, class: &[Int], cancel: &Cancel) -> Result<bool, Error> {
        let grading = self.grading();
        let Some(working) = grading.working_class(class) else { return Ok(true) };
        let mut budget = MAX_PIVOTS;
        let supports = Combinations::new(grading.columns(), &working).all_supports(&mut budget, cancel);
        if supports.is_some_and(|supports| supports.iter().all(|support| support.len() == grading.rank())) {
            return Ok(true);
        }
        Ok(Semistable::of(self, class, usize::MAX, cancel)?.is_none_or(|locus| locus.is_stable))
    }
}

/// The distinct faces that result when each variable gives way to the first of the same degree.
fn distinct_degrees(grading: &Grading, faces: &[BitSet]) -> BTreeSet<BitSet> {
    let degrees = grading.columns();
    let first =
        Vec::from_iter(degrees.iter().map(|degree| degrees.iter().take_while(|other| *other != degree).count()));
    faces.iter().map(|face| BitSet::of(degrees.len(), face.iter().map(|variable| first[variable]))).collect()
}
