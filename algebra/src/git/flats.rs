//! The orbit cones that make walls, found without listing the a-faces.
//!
//! A facet of an orbit cone lies in a hyperplane that degrees span, and the cone's a-face lies on one side of it. A
//! largest a-face on that side has a larger cone with a facet in the same hyperplane. So the cones of those largest
//! a-faces cut out the same chambers as all orbit cones do, whether or not the variety is irreducible.
//!
//! We reach the hyperplanes, one from each orbit, through the *flats*: the sets of all variables whose degrees lie in a
//! subspace. Every face of an orbit cone is an orbit cone, so a flat that no a-face spans leads to no wall, unless it
//! lies in the lineality space of the support.

use std::collections::BTreeMap;

use super::supports::{Branch, Supports};
use super::{FaceTest, Grading, Problem};
use crate::group::SetOrbits;
use crate::linear::{Echelon, Vector, apply, is_zero, negated, primitive};
use crate::{BitSet, Cancel, Error};

/// After so many faces of a flat we suppose that some a-face spans it.
const PATIENCE: usize = 256;

/// The graph of the orbits of flats, and the search for largest a-faces.
pub struct WallSearch {
    supports: Supports,
    test: FaceTest,
    orbits: SetOrbits,
    grading: Grading,
    in_lineality: BitSet,
}

/// What is found at a flat.
#[derive(Default)]
#[non_exhaustive]
pub struct Flat {
    /// The representatives of flats of one more dimension.
    pub larger: Vec<BitSet>,
    /// A-faces of full rank. Those of all flats, with their images, cut out the chambers.
    pub faces: Vec<BitSet>,
}

/// The primitive vector of a line that is greater than its opposite.
pub(super) fn line_of(vector: Vector) -> Vector {
    let vector = primitive(vector);
    negated(&vector).max(vector)
}

impl WallSearch {
    /// Prepares the search. The group must permute the a-faces.
    pub fn new(problem: &Problem) -> WallSearch {
        WallSearch {
            supports: Supports::of(problem.ideal()),
            test: FaceTest::new(problem),
            orbits: problem.face_orbits(),
            grading: problem.grading().clone(),
            in_lineality: problem.grading().in_lineality(),
        }
    }

    /// The flat from which all others are reached: the variables of degree zero.
    pub fn least_flat(problem: &Problem) -> BitSet {
        let degrees = problem.grading().columns();
        BitSet::of(degrees.len(), (0..degrees.len()).filter(|&variable| is_zero(&degrees[variable])))
    }

    /// Visits a flat.
    pub fn explore(&self, flat: &BitSet, cancel: &Cancel) -> Result<Flat, Error> {
        let rank = self.grading.rank();
        let forms = Echelon::new(self.grading.degrees(flat), rank).kernel();
        let mut found = Flat::default();
        if forms.len() == rank {
            // An orbit cone may be the whole space, which has no facet.
            found.faces = self.largest_a_faces(BitSet::full(self.grading.columns().len()), cancel)?;
        }
        if !flat.is_subset(&self.in_lineality) && !self.may_be_spanned(flat, rank - forms.len()) {
            return Ok(found);
        }
        let [normal] = &forms[..] else {
            found.larger = self.larger_flats(flat, &forms);
            return Ok(found);
        };
        for side in [1, -1] {
            let has_facet = |face: &BitSet| {
                !face.is_subset(flat) && self.grading.basis_in(&face.intersection(flat)).len() + 1 == rank
            };
            let half_space = self.grading.variables_with(normal, |sign| sign != -side);
            found.faces.extend(self.largest(half_space, has_facet, cancel)?);
        }
        Ok(found)
    }

    /// The largest a-faces of full rank among these `variables`.
    pub fn largest_a_faces(&self, variables: BitSet, cancel: &Cancel) -> Result<Vec<BitSet>, Error> {
        self.largest(variables, |face| self.grading.basis_in(face).len() == self.grading.rank(), cancel)
    }

    fn largest(
        &self,
        variables: BitSet,
        wanted: impl Fn(&BitSet) -> bool,
        cancel: &Cancel,
    ) -> Result<Vec<BitSet>, Error> {
        let Some(root) = self.supports.propagated(Branch::within(variables)) else { return Ok(Vec::new()) };
        let wanted = |face: &BitSet| cancel.check().map(|()| wanted(face));
        self.supports.largest_faces(root, usize::MAX, wanted, |face| self.test.obstacle(face, cancel))
    }

    /// False only if no a-face in `flat` has its `rank`.
    fn may_be_spanned(&self, flat: &BitSet, rank: usize) -> bool {
        let Some(root) = self.supports.propagated(Branch::within(flat.clone())) else { return false };
        let mut patience = PATIENCE;
        let wanted = |face: &BitSet| {
            patience = patience.checked_sub(1).ok_or(())?;
            Ok(self.grading.basis_in(face).len() == rank)
        };
        self.supports.largest_faces(root, 1, wanted, |_| Ok(None)) != Ok::<_, ()>(Vec::new())
    }

    /// `forms` vanish on the flat, so two degrees join it together if their values are proportional.
    fn larger_flats(&self, flat: &BitSet, forms: &[Vector]) -> Vec<BitSet> {
        let variables = self.grading.columns().len();
        let mut by_line: BTreeMap<Vector, BitSet> = BTreeMap::new();
        for variable in (0..variables).filter(|&variable| !flat.contains(variable)) {
            let line = line_of(apply(forms, &self.grading.columns()[variable]));
            by_line.entry(line).or_insert_with(|| flat.clone()).insert(variable);
        }
        by_line.values().map(|larger| self.orbits.representative(larger)).collect()
    }
}
