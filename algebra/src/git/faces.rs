//! The search for candidate a-faces, one from each orbit.
//!
//! We decide the variables in order. The supports of the relations prune branches and force later
//! decisions. A branch is also left as soon as the group maps all its faces to
//! lexicographically smaller ones, as in Read, "Every one a winner". The search is cut into pieces of bounded size
//! that any worker can take.
//!
//! A variable that occurs in no generator can be added to any a-face. Where there are many, as for toric varieties, we
//! add each whose degree lies in the face's cone: that keeps all orbit cones, and visits each about once.

use super::supports::{Branch, Supports};
use super::{Grading, Problem};
use crate::cone::Cone;
use crate::group::Group;
use crate::{BitSet, Cancel, Error};

/// The steps of one piece of the search.
const BUDGET: usize = 512;
/// With fewer free variables it is cheaper to try all their subsets than to compute cones on the way.
const MANY_FREE: usize = 5;

/// The search tree of a problem.
pub struct FaceSearch {
    pub(super) supports: Supports,
    pub(super) group: Group,
    grading: Grading,
    /// The variables that occur in no generator, if there are many.
    pub(super) absorbed: Vec<usize>,
}

/// What a piece of the search leaves.
#[derive(Default)]
#[non_exhaustive]
pub struct Branches {
    /// Faces to test.
    pub faces: Vec<BitSet>,
    /// Pieces to search, each given by whether the first variables belong to its faces.
    pub prefixes: Vec<Vec<bool>>,
    /// The nodes of the tree that were visited.
    pub(super) nodes: usize,
}

/// What is known of the cone of the chosen variables.
#[derive(Clone)]
struct Span {
    /// Those that were chosen when it was last computed, with the free ones in it.
    variables: BitSet,
    /// Fewer, with the same cone.
    generators: BitSet,
}

impl FaceSearch {
    /// Prepares the search.
    pub fn new(problem: &Problem) -> FaceSearch {
        let supports = Supports::of(problem.ideal());
        let free = Vec::from_iter(supports.free().iter());
        FaceSearch {
            absorbed: if free.len() < MANY_FREE { Vec::new() } else { free },
            group: Group::new(problem.ideal().variables(), problem.symmetry()),
            grading: problem.grading().clone(),
            supports,
        }
    }

    /// Searches below `prefix` for a while. The whole search starts from the empty prefix.
    pub fn explore(&self, prefix: &[bool], cancel: &Cancel) -> Result<Branches, Error> {
        let variables = self.group.degree();
        let mut branches = Branches::default();
        let mut root = Branch::within(BitSet::full(variables));
        prefix.iter().enumerate().for_each(|(variable, &member)| root.decide(variable, member));
        let mut stack = Vec::from_iter(self.supports.propagated(root).map(|root| (root, None)));
        while let Some((mut branch, mut span)) = stack.pop() {
            cancel.check()?;
            if !self.absorb_free(&mut branch, &mut span, cancel)? {
                continue;
            }
            let decided = branch.open().next().unwrap_or(variables);
            if branches.nodes == BUDGET {
                branches.prefixes.push((0..decided).map(|variable| branch.inside.contains(variable)).collect());
                continue;
            }
            branches.nodes += 1;
            if !self.may_hold_a_representative(&branch, decided) {
                continue;
            }
            if decided == variables {
                branches.faces.push(branch.inside);
                continue;
            }
            let children = [false, true].into_iter().filter_map(|member| self.supports.child(&branch, decided, member));
            stack.extend(children.map(|child| (child, span.clone())));
        }
        Ok(branches)
    }

    /// Takes in the free variables in the cone of those chosen. Returns false if one of them is already left out.
    fn absorb_free(&self, branch: &mut Branch, span: &mut Option<Span>, cancel: &Cancel) -> Result<bool, Error> {
        if self.absorbed.is_empty() || span.as_ref().is_some_and(|span| span.variables == branch.inside) {
            return Ok(true);
        }
        let is_needed = |&variable: &usize| {
            span.as_ref().is_none_or(|span| span.generators.contains(variable) || !span.variables.contains(variable))
        };
        let generators = BitSet::of(self.group.degree(), branch.inside.iter().filter(is_needed));
        let cone = Cone::from_generators(self.grading.rank(), &self.grading.degrees(&generators), cancel)?;
        for &variable in &self.absorbed {
            if !branch.inside.contains(variable) && cone.contains(&self.grading.columns()[variable]) {
                if !branch.available.contains(variable) {
                    return Ok(false);
                }
                branch.inside.insert(variable);
            }
        }
        *span = Some(Span { variables: branch.inside.clone(), generators });
        Ok(true)
    }

    /// Judges by the largest face of the branch, whose least image bounds those of the others from above.
    fn may_hold_a_representative(&self, branch: &Branch, decided: usize) -> bool {
        let is_least = || self.group.has_least_prefix(&indicator(&branch.available, self.group.degree()), decided);
        branch.available.len() >= self.grading.rank() && (self.group.generators().is_empty() || is_least())
    }
}

/// For each of `0..size`, one if it is a member and else zero.
fn indicator(set: &BitSet, size: usize) -> Vec<u32> {
    (0..size).map(|point| set.contains(point).into()).collect()
}
