//! The search for candidate a-faces, one from each orbit.
//!
//! We decide the variables in order. A face on which some generator keeps exactly one term is no a-face, which prunes
//! branches and forces later decisions. A branch is also left as soon as the group maps all its faces to
//! lexicographically smaller ones, as in Read, "Every one a winner". The search is cut into pieces of bounded size
//! that any worker can take.
//!
//! A variable that occurs in no generator can be added to any a-face. Where there are many, as for toric varieties, we
//! add each whose degree lies in the face's cone: that keeps all orbit cones, and visits each about once.

use super::{Grading, Problem};
use crate::cone::Cone;
use crate::group::Group;
use crate::{BitSet, Cancel, Error};

/// The steps of one piece of the search.
const BUDGET: usize = 512;
/// With fewer free variables it is cheaper to try all their subsets than to compute cones on the way.
const MANY_FREE: usize = 5;

#[derive(Clone, Copy, PartialEq)]
enum Choice {
    Out,
    In,
    Open,
}

/// The search tree of a problem.
pub struct FaceSearch {
    /// For each generator, the variables of each term.
    generators: Vec<Vec<Vec<usize>>>,
    /// For each variable, the generators in which it occurs.
    occurrences: Vec<Vec<usize>>,
    group: Group,
    grading: Grading,
    /// The variables that occur in no generator.
    free: Vec<usize>,
}

/// What a piece of the search leaves.
#[derive(Default)]
#[non_exhaustive]
pub struct Branches {
    /// Faces to test.
    pub faces: Vec<BitSet>,
    /// Pieces to search, each given by whether the first variables belong to its faces.
    pub prefixes: Vec<Vec<bool>>,
}

impl FaceSearch {
    /// Prepares the search.
    pub fn new(problem: &Problem) -> FaceSearch {
        let variables = problem.ideal().variables();
        let support = |exponents: &[u32]| (0..variables).filter(|&variable| exponents[variable] > 0).collect();
        let generators: Vec<Vec<Vec<usize>>> =
            problem.ideal().generators().iter().map(|f| f.terms().map(|term| support(term.1)).collect()).collect();
        let mut occurrences = vec![Vec::new(); variables];
        for (generator, terms) in generators.iter().enumerate() {
            let used = BitSet::of(variables, terms.iter().flatten().copied());
            used.iter().for_each(|variable| occurrences[variable].push(generator));
        }
        let group = Group::new(variables, problem.symmetry());
        let free = (0..variables).filter(|&variable| occurrences[variable].is_empty()).collect();
        FaceSearch { generators, occurrences, group, grading: problem.grading().clone(), free }
    }

    /// Searches below `prefix` for a while. The whole search starts from the empty prefix.
    pub fn explore(&self, prefix: &[bool], cancel: &Cancel) -> Result<Branches, Error> {
        let mut branches = Branches::default();
        let mut root: Vec<Choice> =
            prefix.iter().map(|&member| if member { Choice::In } else { Choice::Out }).collect();
        root.resize(self.occurrences.len(), Choice::Open);
        let consistent = self.propagate(&mut root, (0..self.generators.len()).collect());
        let (mut stack, mut budget) = (Vec::from_iter(consistent.then_some(root)), BUDGET);
        while let Some(mut choices) = stack.pop() {
            cancel.check()?;
            if !self.absorb_free(&mut choices, cancel)? {
                continue;
            }
            let decided = choices.iter().take_while(|&&choice| choice != Choice::Open).count();
            if budget == 0 {
                branches.prefixes.push(choices[..decided].iter().map(|&choice| choice == Choice::In).collect());
                continue;
            }
            budget -= 1;
            if !self.may_hold_a_representative(&choices, decided) {
                continue;
            }
            if decided == choices.len() {
                branches
                    .faces
                    .push(BitSet::of(decided, (0..decided).filter(|&variable| choices[variable] == Choice::In)));
                continue;
            }
            for choice in [Choice::Out, Choice::In] {
                let mut child = choices.clone();
                child[decided] = choice;
                if self.propagate(&mut child, self.occurrences[decided].clone()) {
                    stack.push(child);
                }
            }
        }
        Ok(branches)
    }

    /// Takes in the free variables in the cone of those chosen. Returns false if one of them is already left out.
    fn absorb_free(&self, choices: &mut [Choice], cancel: &Cancel) -> Result<bool, Error> {
        if self.free.len() < MANY_FREE {
            return Ok(true);
        }
        let chosen = BitSet::of(choices.len(), (0..choices.len()).filter(|&variable| choices[variable] == Choice::In));
        let cone = Cone::from_generators(self.grading.rank(), &self.grading.degrees(&chosen), cancel)?;
        let inside =
            |&&variable: &&usize| !chosen.contains(variable) && cone.contains(&self.grading.columns()[variable]);
        Ok(self.free.iter().filter(inside).all(|&v| std::mem::replace(&mut choices[v], Choice::In) == Choice::Open))
    }

    /// Judges by the largest face of the branch, whose least image bounds those of the others from above.
    fn may_hold_a_representative(&self, choices: &[Choice], decided: usize) -> bool {
        let largest: Vec<u32> = choices.iter().map(|&choice| u32::from(choice != Choice::Out)).collect();
        largest.iter().sum::<u32>() as usize >= self.grading.rank()
            && self.group.least_image(&largest).0[..decided] >= largest[..decided]
    }

    /// Makes the choices that the `pending` generators force. Returns false if one must keep exactly one term.
    fn propagate(&self, choices: &mut [Choice], mut pending: Vec<usize>) -> bool {
        while let Some(generator) = pending.pop() {
            let mut possible =
                self.generators[generator].iter().filter(|term| term.iter().all(|&v| choices[v] != Choice::Out));
            let open = |term: &[usize]| term.iter().filter(|&&variable| choices[variable] == Choice::Open).count();
            let (term, forced) = match (possible.next(), possible.next(), possible.next()) {
                (Some(only), None, _) if open(only) == 0 => return false,
                (Some(only), None, _) if open(only) == 1 => (only, Choice::Out),
                (Some(sure), Some(other), None) if open(sure) == 0 => (other, Choice::In),
                (Some(other), Some(sure), None) if open(sure) == 0 => (other, Choice::In),
                _ => continue,
            };
            for &variable in term {
                if choices[variable] == Choice::Open {
                    choices[variable] = forced;
                    pending.extend(&self.occurrences[variable]);
                }
            }
        }
        true
    }
}
