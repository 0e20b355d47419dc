//! The group of all permutations of the variables that act linearly on the degrees and permute the a-faces.
//!
//! A permutation acts linearly exactly if it preserves the orthogonal projection onto the row space of the grading. The
//! a-faces are described by families of sets that are as small as we can make them.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::method::test_steps;
use super::supports::{Branch, Supports, term_supports};
use super::{FaceTest, Problem};
use crate::fan::ranks;
use crate::group::{Permutation, Structure};
use crate::linear::{product, transpose};
use crate::set_trie::minimal_sets;
use crate::{BitSet, Cancel, Error};

/// The steps, as [`Method`](super::Method) counts them, that may be spent on a list of all a-faces.
const MAX_STEPS: u64 = 1 << 24;
/// What a node of that search counts for, so that a hopeless one ends within seconds.
const NODE_STEPS: u64 = 16;

/// A group that permutes the a-faces.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Symmetry {
    /// Its generators.
    pub generators: Vec<Permutation>,
    /// Whether it is proved to be the largest. It is, unless there are too many a-faces to list.
    pub is_whole: bool,
}

impl Symmetry {
    /// Finds the group. That of `problem` plays no part.
    pub fn find(problem: &Problem, cancel: &Cancel) -> Result<Symmetry, Error> {
        let grading = problem.grading();
        let variables = problem.ideal().variables();
        let rows = transpose(grading.columns(), grading.rank());
        let projection = product(&grading.to_permuted_coordinates(), &rows, variables).concat();
        let pairs = ranks(&projection).1.chunks(variables.max(1)).map(<[u32]>::to_vec).collect();
        let mut structure = Structure { pairs, families: Vec::new() };
        let relations = term_supports(problem.ideal());
        if let [terms] = &relations[..] {
            structure.families = hypersurface_families(terms);
            return Ok(Symmetry { generators: structure.automorphisms(cancel)?, is_whole: true });
        }
        let linear = structure.automorphisms(cancel)?;
        let fixes = |all: bool, g: &Permutation| Ok::<_, Error>(all && problem.symmetry_fixes_ideal(g, cancel)?);
        if linear.iter().try_fold(true, fixes)? {
            return Ok(Symmetry { generators: linear, is_whole: true });
        }
        if let Some(families) = all_faces(problem, &relations, cancel)? {
            structure.families = families;
            return Ok(Symmetry { generators: structure.automorphisms(cancel)?, is_whole: true });
        }
        let variables_of = |terms: &Vec<BitSet>| BitSet::of(variables, terms.iter().flat_map(BitSet::iter));
        structure.families =
            vec![relations.concat().into_iter().collect(), relations.iter().map(variables_of).collect()];
        let mut generators = Vec::new();
        for g in structure.automorphisms(cancel)? {
            generators.extend(problem.symmetry_fixes_ideal(&g, cancel)?.then_some(g));
        }
        Ok(Symmetry { generators, is_whole: false })
    }
}

/// The minimal sets that are no a-faces, and the minimal a-faces that contain one of those. A set is an a-face unless
/// it contains one of the first kind and none of the second.
fn hypersurface_families(terms: &[BitSet]) -> Vec<BTreeSet<BitSet>> {
    let mut lone = minimal_sets(terms.to_vec());
    lone.retain(|support| terms.iter().filter(|term| *term == support).count() == 1);
    let mut above = Vec::new();
    for support in &lone {
        let joined = |term: &BitSet| {
            let mut joined = term.clone();
            joined.unite(support);
            joined
        };
        above.extend(minimal_sets(terms.iter().filter(|term| *term != support).map(joined).collect()));
    }
    vec![lone.into_iter().collect(), minimal_sets(above).into_iter().collect()]
}

/// The variables that never matter to whether a set is an a-face, and the a-faces without them; if that is affordable.
fn all_faces(
    problem: &Problem,
    relations: &[Vec<BitSet>],
    cancel: &Cancel,
) -> Result<Option<Vec<BTreeSet<BitSet>>>, Error> {
    let supports = Supports::of(problem.ideal());
    let mut free = supports.free();
    let mut used = BitSet::full(problem.ideal().variables());
    used.subtract(&free);
    let mut candidates = Vec::new();
    let mut steps = 0;
    let mut stack = Vec::from_iter(supports.propagated(Branch::within(used.clone())));
    while let Some(branch) = stack.pop() {
        cancel.check()?;
        steps += NODE_STEPS;
        let open = branch.open().next();
        if let Some(variable) = open {
            stack.extend([false, true].into_iter().filter_map(|member| supports.child(&branch, variable, member)));
        } else {
            steps += test_steps(relations, &branch.inside);
            candidates.push(branch.inside);
        }
        if steps > MAX_STEPS {
            return Ok(None);
        }
    }
    let test = FaceTest::new(problem);
    let mut faces = BTreeSet::new();
    for face in candidates {
        faces.extend(test.is_a_face(&face, cancel)?.then_some(face));
    }
    for variable in used.iter() {
        let stays = |face: &BitSet| {
            let mut other = face.clone();
            other.toggle(variable);
            faces.contains(&other)
        };
        if faces.iter().all(stays) {
            free.insert(variable);
            faces.retain(|face| !face.contains(variable));
        }
    }
    Ok(Some(vec![[free].into(), faces]))
}
