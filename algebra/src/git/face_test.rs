//! The test for a-faces: whether the relations that survive on a face have a zero in its torus.
//!
//! Dense relations over an infinite field get their "no" from a prime. If the grading is pointed, each degree has finitely
//! many monomials, and the ideal's part in it can only shrink modulo the prime. So if the image has no zero that is
//! semistable for the degree of a monomial in all variables, a power of that monomial lies in the ideal itself.

use super::cells::has_semistable_zero;
use super::field::over_field;
use super::supports::support;
use super::{Grading, Problem};
use crate::cone::Combinations;
use crate::extended::Presented;
use crate::field::Field;
use crate::linear::{apply, transpose};
use crate::polynomial::{Order, Ring};
use crate::torus::{Block, Laurent, Place, blocks};
use crate::{BitSet, Cancel, Error, Int, Random};

/// Among more equations than this we do not look for the few that have no common zero.
const FEW: usize = 16;

/// Decides the faces of one problem.
pub struct FaceTest {
    strata: Box<dyn Strata>,
    grading: Grading,
}

trait Strata: Send + Sync {
    fn has_point(&self, face: &BitSet, cancel: &Cancel) -> Result<bool, Error>;
    fn obstacle(&self, face: &BitSet, cancel: &Cancel) -> Result<Option<BitSet>, Error>;
}

struct Relations<F: Field> {
    field: F,
    /// Each with the supports of its monomials.
    blocks: Vec<(Block<F::Element>, Vec<BitSet>)>,
    grading: Grading,
    /// The variables of the monomials of degree zero.
    in_lineality: BitSet,
}

impl FaceTest {
    /// Prepares the relations.
    pub fn new(problem: &Problem) -> FaceTest {
        let strata = over_field!(problem.ideal(), field => Box::new(Relations::new(field, problem)) as Box<dyn Strata>);
        FaceTest { strata, grading: problem.grading().clone() }
    }

    /// Whether the variety has a point whose nonzero coordinates are exactly `face`.
    pub fn is_a_face(&self, face: &BitSet, cancel: &Cancel) -> Result<bool, Error> {
        self.strata.has_point(face, cancel)
    }

    /// Whether `face` is an a-face whose degrees span the whole space.
    pub fn is_full_a_face(&self, face: &BitSet, cancel: &Cancel) -> Result<bool, Error> {
        Ok(self.grading.basis_in(face).len() == self.grading.rank() && self.is_a_face(face, cancel)?)
    }

    /// Unless `face` is an a-face, some of its variables that no a-face inside it has all of.
    pub(super) fn obstacle(&self, face: &BitSet, cancel: &Cancel) -> Result<Option<BitSet>, Error> {
        self.strata.obstacle(face, cancel)
    }
}

fn variables_of<F: Presented>(system: &Laurent<F>) -> BitSet {
    let mut variables = BitSet::empty(system.unknowns);
    for block in &system.blocks {
        let is_used = |column: &usize| block.rows.iter().any(|row| !system.field.is_zero(&row[*column]));
        for monomial in (0..block.monomials.len()).filter(is_used).map(|column| &block.monomials[column]) {
            (0..monomial.len())
                .filter(|&variable| monomial[variable] != 0)
                .for_each(|variable| variables.insert(variable));
        }
    }
    variables
}

impl<F: Presented> Relations<F> {
    fn new(field: &F, problem: &Problem) -> Relations<F> {
        let with_supports = |block: Block<F::Element>| {
            let supports = block.monomials.iter().map(|monomial| support(monomial)).collect();
            (block, supports)
        };
        Relations {
            field: field.clone(),
            blocks: blocks(field, &problem.ideal().split(field).1).into_iter().map(with_supports).collect(),
            grading: problem.grading().clone(),
            in_lineality: problem.grading().in_lineality(),
        }
    }

    /// What survives on `face`.
    fn restricted(&self, face: &BitSet) -> Laurent<F> {
        let mut blocks = Vec::new();
        for (block, supports) in &self.blocks {
            let kept = Vec::from_iter((0..supports.len()).filter(|&column| supports[column].is_subset(face)));
            if kept.len() == supports.len() {
                blocks.push(block.clone());
            } else if !kept.is_empty() {
                let mut block = block.columns(&kept);
                block.reduce(&self.field);
                blocks.push(block);
            }
        }
        Laurent { field: self.field.clone(), unknowns: self.grading.columns().len(), blocks }
    }

    fn has_zero(&self, mut system: Laurent<F>, cancel: &Cancel) -> Result<bool, Error> {
        if let Some(answer) = system.plain_answer() {
            return Ok(answer);
        }
        let variables = variables_of(&system);
        let is_pointed = variables.common(&self.in_lineality).next().is_none();
        let homogeneous = (!self.field.is_finite() && is_pointed && system.is_dense()).then(|| system.clone());
        // The torus can move the coordinates of a basis to one.
        let basis = self.grading.basis_in(&variables);
        for monomial in system.blocks.iter_mut().flat_map(|block| &mut block.monomials) {
            basis.iter().for_each(|&variable| monomial[variable] = 0);
        }
        system
            .has_zero(|| homogeneous.map_or(Ok(false), |system| self.has_monomial(&system, &variables, cancel)), cancel)
    }

    /// Whether a prime proves that `system` in these `variables` generates a monomial.
    fn has_monomial(&self, system: &Laurent<F>, variables: &BitSet, cancel: &Cancel) -> Result<bool, Error> {
        let used = Vec::from_iter(variables.iter());
        let ring = Ring::new(self.field.clone(), used.len(), Order::Grevlex);
        let polynomial = |place: Place| {
            let exponents = |monomial: &[i32]| Vec::from_iter(used.iter().map(|&i| monomial[i] as u32));
            ring.sum(system.terms(place).map(|(c, monomial)| (c.clone(), exponents(monomial))))
        };
        let generators: Vec<_> = system.places().map(polynomial).collect::<Result<_, Error>>()?;
        let mut random = Random::new(0);
        let Some(image) = self.field.system(used.len(), &generators).image(&mut random, cancel)? else {
            return Ok(false);
        };
        // Any monomial in all variables serves, and a general degree lies in the fewest cones.
        let exponents = Vec::from_iter(used.iter().map(|_| Int::from(random.between(64, 128))));
        let degrees = self.grading.degrees(variables);
        let class = apply(&transpose(&degrees, self.grading.rank()), &exponents);
        Ok(!has_semistable_zero(&image, &Combinations::new(&degrees, &class), cancel)?)
    }
}

impl<F: Presented> Strata for Relations<F> {
    fn has_point(&self, face: &BitSet, cancel: &Cancel) -> Result<bool, Error> {
        self.has_zero(self.restricted(face), cancel)
    }

    fn obstacle(&self, face: &BitSet, cancel: &Cancel) -> Result<Option<BitSet>, Error> {
        let mut system = self.restricted(face);
        if let Some((_, monomial)) = system.lone_term() {
            return Ok(Some(support(monomial)));
        } else if self.has_zero(system.clone(), cancel)? {
            return Ok(None);
        }
        let places = Vec::from_iter(system.places());
        for &(block, row) in places.iter().rev().filter(|_| places.len() <= FEW) {
            let mut fewer = system.clone();
            fewer.blocks[block].rows.remove(row);
            if variables_of(&fewer) != variables_of(&system) && !self.has_zero(fewer.clone(), cancel)? {
                system = fewer;
            }
        }
        Ok(Some(variables_of(&system)))
    }
}

impl Problem {
    /// Whether `face` is an a-face whose degrees span the whole space. Only those bound chambers.
    ///
    /// A [`FaceTest`] is quicker for many faces.
    pub fn is_a_face(&self, face: &BitSet, cancel: &Cancel) -> Result<bool, Error> {
        FaceTest::new(self).is_full_a_face(face, cancel)
    }
}
