//! The minimal a-faces whose cone contains a class.
//!
//! Two searches race under growing budgets of steps. One decides all variables in turn, and suits many relations,
//! which leave few faces. The other starts from the independent sets of degrees that have the class in their cone, and
//! adds terms until the relations can vanish; it suits gradings of small rank.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use super::supports::{Branch, Supports, term_supports};
use super::{FaceTest, Problem};
use crate::cone::Combinations;
use crate::linear::{Vector, is_zero, primitive};
use crate::set_trie::{SetTrie, minimal_sets};
use crate::{BitSet, Cancel, Error, Int};

/// The steps, each about a pivot, of the first lap of the race.
const FIRST_BUDGET: u64 = 1 << 12;
/// The steps of a search that need not succeed.
const PLENTY: u64 = 1 << 20;
/// What the test of a face counts for.
const TEST_STEPS: u64 = 8;

pub struct MinimalFaces<'a> {
    problem: &'a Problem,
    class: &'a [Int],
    supports: Supports,
    /// The distinct supports of all terms.
    terms: Vec<BitSet>,
    test: FaceTest,
    /// No lap repeats a test.
    tested: HashMap<BitSet, bool>,
    cancel: &'a Cancel,
}

impl<'a> MinimalFaces<'a> {
    /// `class` is in working coordinates.
    pub fn new(problem: &'a Problem, class: &'a [Int], cancel: &'a Cancel) -> Self {
        MinimalFaces {
            problem,
            class,
            supports: Supports::of(problem.ideal()),
            terms: BTreeSet::from_iter(term_supports(problem.ideal()).concat()).into_iter().collect(),
            test: FaceTest::new(problem),
            tested: HashMap::default(),
            cancel,
        }
    }

    /// The faces, sorted by their variables, unless there are more than `max_faces`.
    pub fn find(&mut self, max_faces: usize) -> Result<Vec<BitSet>, Error> {
        let mut budget = FIRST_BUDGET;
        loop {
            // Each step of growing may leave a set in memory.
            let found = if budget / 4 <= max_faces as u64 { self.by_growing(budget)? } else { None };
            if let Some(mut faces) =
                found.map_or_else(|| self.by_deciding(budget, max_faces), |faces| Ok(Some(faces)))?
            {
                faces.sort_unstable_by(|a, b| a.iter().cmp(b.iter()));
                return Ok(faces);
            }
            budget = budget.saturating_mul(4);
        }
    }

    /// One of the faces, if it shows within so many tests.
    pub fn first(&mut self, max_tests: usize) -> Result<Option<BitSet>, Error> {
        let faces = self.grow(PLENTY, |search, faces| !faces.is_empty() || search.tested.len() > max_tests)?;
        Ok(faces.and_then(|mut faces| faces.pop()))
    }

    fn is_a_face(&mut self, face: &BitSet) -> Result<bool, Error> {
        // Only the variables of the terms that survive matter.
        let mut used = BitSet::empty(self.problem.ideal().variables());
        self.terms.iter().filter(|term| term.is_subset(face)).for_each(|term| used.unite(term));
        if let Some(&known) = self.tested.get(&used) {
            return Ok(known);
        }
        let answer = self.test.is_a_face(&used, self.cancel)?;
        self.tested.insert(used, answer);
        Ok(answer)
    }

    /// A variable is left out before it is taken, so each face comes after its subsets.
    pub fn by_deciding(&mut self, budget: u64, max_faces: usize) -> Result<Option<Vec<BitSet>>, Error> {
        let mut combinations = Combinations::new(self.problem.grading().columns(), self.class);
        let mut faces = Vec::new();
        let mut found = SetTrie::default();
        let mut steps = 0;
        let root = Branch::within(BitSet::full(self.problem.ideal().variables()));
        let mut stack = Vec::from_iter(self.supports.propagated(root));
        while let Some(branch) = stack.pop() {
            self.cancel.check()?;
            steps += 1;
            if steps + combinations.pivots > budget {
                return Ok(None);
            } else if found.has_subset_of(&branch.inside) || combinations.support(&branch.available).is_none() {
                continue;
            }
            if let Some(variable) = branch.open().next() {
                stack.extend(
                    [true, false].into_iter().filter_map(|member| self.supports.child(&branch, variable, member)),
                );
                continue;
            }
            steps += TEST_STEPS;
            if self.is_a_face(&branch.inside)? {
                if faces.len() == max_faces {
                    return Err(Error::MinimalFaces(max_faces));
                }
                found.insert(&branch.inside);
                faces.push(branch.inside);
            }
        }
        Ok(Some(faces))
    }

    pub fn by_growing(&mut self, budget: u64) -> Result<Option<Vec<BitSet>>, Error> {
        self.grow(budget, |_, _| false)
    }

    /// Sets are taken by size, so each face comes after its subsets. It ends early with faces that are `enough`.
    fn grow(
        &mut self,
        mut budget: u64,
        enough: impl Fn(&Self, &[BitSet]) -> bool,
    ) -> Result<Option<Vec<BitSet>>, Error> {
        let Some(starts) = self.independent_sets(&mut budget) else { return Ok(None) };
        let mut queue = BTreeSet::from_iter(starts.into_iter().map(|set| (set.len(), set)));
        let mut faces = Vec::new();
        let mut found = SetTrie::default();
        while let Some((_, face)) = queue.pop_first().filter(|_| !enough(self, &faces)) {
            self.cancel.check()?;
            if found.has_subset_of(&face) {
                continue;
            }
            // Any larger a-face keeps another term of such a relation, or else of some relation.
            let lone = self.supports.lone_terms(&face).map(|pair| pair.0).min_by_key(|terms| terms.len());
            let lone = lone.map(<[BitSet]>::to_vec);
            if lone.is_none() && self.is_a_face(&face)? {
                found.insert(&face);
                faces.push(face);
                continue;
            }
            let with = |term: &BitSet| {
                let mut larger = term.clone();
                larger.unite(&face);
                larger
            };
            let absent = lone.as_ref().unwrap_or(&self.terms).iter().filter(|term| !term.is_subset(&face));
            let larger = minimal_sets(absent.map(with).collect());
            let Some(rest) = budget.checked_sub(1 + larger.len() as u64) else { return Ok(None) };
            budget = rest;
            queue.extend(larger.into_iter().map(|set| (set.len(), set)));
        }
        Ok(Some(faces))
    }

    /// The minimal sets of variables whose cone has the class. Degrees of one direction can stand for each other.
    fn independent_sets(&self, budget: &mut u64) -> Option<Vec<BitSet>> {
        let degrees = self.problem.grading().columns();
        let mut by_direction: BTreeMap<Vector, Vec<usize>> = BTreeMap::new();
        for (variable, degree) in degrees.iter().enumerate().filter(|pair| !is_zero(pair.1)) {
            by_direction.entry(primitive(degree.clone())).or_default().push(variable);
        }
        let (directions, variables): (Vec<Vector>, Vec<Vec<usize>>) = by_direction.into_iter().unzip();
        let mut all = Vec::new();
        for support in Combinations::new(&directions, self.class).all_supports(budget, self.cancel)? {
            let mut sets = vec![BitSet::empty(degrees.len())];
            for choices in support.iter().map(|direction| &variables[direction]) {
                *budget = budget.checked_sub((sets.len() * (choices.len() - 1)) as u64)?;
                let with = |set: &BitSet, variable: usize| BitSet::of(degrees.len(), set.iter().chain([variable]));
                sets = sets.iter().flat_map(|set| choices.iter().map(move |&variable| with(set, variable))).collect();
            }
            all.append(&mut sets);
        }
        Some(all)
    }
}
