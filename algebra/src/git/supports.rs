//! What the supports of the terms of relations tell about a-faces.
//!
//! A face on which a relation keeps exactly one term is no a-face. Every search for faces decides one variable after
//! another, and draws the consequences of that rule as a SAT solver would.

use foldhash::HashSet;

use super::examples::subsets;
use super::field::over_field;
use crate::field::Field;
use crate::polynomial::{Ideal, Polynomial};
use crate::torus::{Block, blocks};
use crate::{BitSet, Rational};

/// The shortest combinations of relations that share their terms are listed if that takes no more eliminations.
const MAX_ELIMINATIONS: usize = 32;

/// The faces between two sets of variables.
#[derive(Clone)]
pub struct Branch {
    pub inside: BitSet,
    pub available: BitSet,
}

impl Branch {
    /// All subsets of `available`.
    pub fn within(available: BitSet) -> Branch {
        let mut inside = available.clone();
        inside.subtract(&available);
        Branch { inside, available }
    }

    pub fn decide(&mut self, variable: usize, member: bool) {
        if member { self.inside.insert(variable) } else { self.available.remove(variable) }
    }

    /// The variables that are not yet decided.
    pub fn open(&self) -> impl Iterator<Item = usize> + '_ {
        crate::bitset::ones(self.available.words().iter().zip(self.inside.words()).map(|(a, b)| a & !b))
    }
}

/// The supports of the terms of some elements of an ideal.
pub struct Supports {
    relations: Vec<Vec<BitSet>>,
    /// For each variable, the relations in which it occurs.
    occurrences: Vec<Vec<usize>>,
}

pub fn support<E: Default + PartialEq>(exponents: &[E]) -> BitSet {
    BitSet::of(exponents.len(), (0..exponents.len()).filter(|&variable| exponents[variable] != E::default()))
}

/// For each generator that is not zero, the variables of each term.
pub fn term_supports(ideal: &Ideal) -> Vec<Vec<BitSet>> {
    let generators = ideal.generators().iter().filter(|f| !f.is_empty());
    let supports = |f: &Polynomial<Rational>| {
        // Over an extension a monomial comes once for each term of its coefficient.
        let mut seen = HashSet::default();
        let monomials = f.terms().map(|term| &term.1[..ideal.variables()]);
        monomials.filter(|monomial| ideal.extension().is_prime_field() || seen.insert(*monomial)).map(support).collect()
    };
    generators.map(supports).collect()
}

/// The supports of the combinations of a block's rows that cancel as many terms as possible.
fn circuits<F: Field>(field: &F, block: &Block<F::Element>) -> Vec<Vec<BitSet>> {
    let width = block.monomials.len();
    let cancelled = block.rows.len().saturating_sub(1);
    let count = (0..cancelled.min(width - cancelled))
        .try_fold(1, |count, k| Some(count * (width - k) / (k + 1)).filter(|&count| count <= MAX_ELIMINATIONS));
    if cancelled == 0 || count.is_none() {
        return Vec::new();
    }
    let mut circuits = Vec::new();
    for first in subsets(width, cancelled) {
        let order = Vec::from_iter(first.iter().copied().chain((0..width).filter(|column| !first.contains(column))));
        let mut reordered = block.columns(&order);
        reordered.reduce(field);
        let terms = |row| reordered.terms(field, row).map(|column| support(&reordered.monomials[column])).collect();
        circuits.extend((0..reordered.rows.len()).map(terms));
    }
    circuits
}

impl Supports {
    /// Of the generators, and of their shortest linear combinations.
    pub fn of(ideal: &Ideal) -> Supports {
        let mut relations = term_supports(ideal);
        over_field!(ideal, field => {
            let blocks = blocks(field, &ideal.split(field).1);
            relations.extend(blocks.iter().flat_map(|block| circuits(field, block)));
        });
        Supports::new(ideal.variables(), relations)
    }

    pub fn new(variables: usize, mut relations: Vec<Vec<BitSet>>) -> Supports {
        relations.iter_mut().for_each(|terms| terms.sort_unstable());
        relations.sort_unstable();
        relations.dedup();
        let mut occurrences = vec![Vec::new(); variables];
        for (relation, terms) in relations.iter().enumerate() {
            let mut used = BitSet::empty(variables);
            terms.iter().for_each(|term| used.unite(term));
            used.iter().for_each(|variable| occurrences[variable].push(relation));
        }
        Supports { relations, occurrences }
    }

    /// The variables that occur in no relation.
    pub fn free(&self) -> BitSet {
        let variables = self.occurrences.len();
        BitSet::of(variables, (0..variables).filter(|&variable| self.occurrences[variable].is_empty()))
    }

    /// The relations that keep exactly one term on `face`, each with that term.
    pub fn lone_terms<'a>(&'a self, face: &'a BitSet) -> impl Iterator<Item = (&'a [BitSet], &'a BitSet)> {
        self.relations.iter().filter_map(move |terms| {
            let mut kept = terms.iter().filter(|term| term.is_subset(face));
            let only = kept.next()?;
            kept.next().is_none().then_some((&terms[..], only))
        })
    }

    /// The branch with all forced decisions, unless it has no a-face.
    pub fn propagated(&self, branch: Branch) -> Option<Branch> {
        self.propagate(branch, (0..self.relations.len()).collect())
    }

    /// The same after one more decision in a propagated branch.
    pub fn child(&self, branch: &Branch, variable: usize, member: bool) -> Option<Branch> {
        let mut child = branch.clone();
        child.decide(variable, member);
        self.propagate(child, self.occurrences[variable].clone())
    }

    fn propagate(&self, mut branch: Branch, mut pending: Vec<usize>) -> Option<Branch> {
        while let Some(relation) = pending.pop() {
            let mut possible = self.relations[relation].iter().filter(|term| term.is_subset(&branch.available));
            let is_sure = |term: &BitSet| term.is_subset(&branch.inside);
            let (term, member) = match (possible.next(), possible.next(), possible.next()) {
                (Some(only), None, _) if is_sure(only) => return None,
                (Some(only), None, _) if only.len() == only.common(&branch.inside).count() + 1 => (only, false),
                (Some(sure), Some(other), None) if is_sure(sure) => (other, true),
                (Some(other), Some(sure), None) if is_sure(sure) => (other, true),
                _ => continue,
            };
            for variable in term.iter() {
                if !branch.inside.contains(variable) {
                    branch.decide(variable, member);
                    pending.extend(&self.occurrences[variable]);
                }
            }
        }
        Some(branch)
    }

    /// The largest faces of a propagated branch that are `wanted` and have no `obstacle`. It ends early once `enough`
    /// are found.
    ///
    /// An obstacle is a set of variables that rules out its supersets within the face. No subset of a face that is not
    /// wanted may be wanted.
    pub fn largest_faces<E>(
        &self,
        root: Branch,
        enough: usize,
        mut wanted: impl FnMut(&BitSet) -> Result<bool, E>,
        mut obstacle: impl FnMut(&BitSet) -> Result<Option<BitSet>, E>,
    ) -> Result<Vec<BitSet>, E> {
        let mut found: Vec<BitSet> = Vec::new();
        let mut stack = vec![root];
        while let Some(mut branch) = stack.pop().filter(|_| found.len() < enough) {
            let face = branch.available.clone();
            if found.iter().any(|larger| face.is_subset(larger)) || !wanted(&face)? {
                continue;
            }
            let open = |term: &&BitSet| term.len() - term.common(&branch.inside).count();
            let lone = self.lone_terms(&face).map(|pair| pair.1).min_by_key(open).cloned();
            let Some(variables) = lone.map_or_else(|| obstacle(&face), |term| Ok(Some(term)))? else {
                found.retain(|smaller| !smaller.is_subset(&face));
                found.push(face);
                continue;
            };
            // A child leaves out one of the variables, and keeps those before it.
            for variable in variables.iter() {
                if !branch.available.contains(variable) {
                    stack.push(branch);
                    break;
                } else if !branch.inside.contains(variable) {
                    stack.extend(self.child(&branch, variable, false));
                    let Some(rest) = self.child(&branch, variable, true) else { break };
                    branch = rest;
                }
            }
        }
        Ok(found)
    }
}
