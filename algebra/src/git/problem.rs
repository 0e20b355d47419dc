//! A graded ideal with symmetries, checked, and the test for a-faces.

use serde::{Deserialize, Serialize};

use super::Grading;
use super::scaling::fixed_up_to_scaling;
use crate::field::{Field, PrimeField, Rationals};
use crate::groebner::meets_torus;
use crate::group::{Group, Permutation};
use crate::linear::{Echelon, Vector, apply, transpose};
use crate::polynomial::{Ideal, Order, Ring};
use crate::{BitSet, Cancel, Error, Int};

/// Why an ideal, a grading and permutations do not fit together. Places count from zero.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Invalid {
    /// A row of the grading has another length than the number of variables.
    #[error("the grading has {columns} columns, but the ring has {variables} variables")]
    Width {
        /// The length of that row.
        columns: usize,
        /// The number of variables.
        variables: usize,
    },
    /// A generator has terms of different degrees.
    #[error("the ideal is not homogeneous for the grading Q")]
    Inhomogeneous {
        /// Its place in the ideal.
        generator: usize,
        /// The exponents and the degree of two terms.
        terms: [(Vec<u32>, Vector); 2],
    },
    /// A permutation acts on another number of points than there are variables.
    #[error("permutation {} does not act on the variables", permutation + 1)]
    Degree {
        /// Its place in the list.
        permutation: usize,
    },
    /// No linear map moves the degrees as a permutation moves the variables.
    #[error("permutation {} is no symmetry of the grading Q", permutation + 1)]
    NotLinear {
        /// Its place in the list.
        permutation: usize,
        /// Coefficients that combine the degrees to zero, but not their images.
        relation: Vector,
    },
}

/// An ideal, a grading for which it is homogeneous, and permutations of the variables that act linearly on degrees.
///
/// Whether they also permute the a-faces is left to [`Problem::symmetry_fixes_ideal`] or to a search.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    ideal: Ideal,
    grading: Grading,
    symmetry: Vec<Permutation>,
}

impl Problem {
    /// Checks the parts against each other. The grading is given by rows, with a column per variable.
    pub fn new(ideal: Ideal, grading: &[Vector], symmetry: &[Permutation]) -> Result<Problem, Invalid> {
        let variables = ideal.variables();
        if let Some(row) = grading.iter().find(|row| row.len() != variables) {
            return Err(Invalid::Width { columns: row.len(), variables });
        }
        for (generator, f) in ideal.generators().iter().enumerate() {
            let degree =
                |exponents: &[u32]| apply(grading, &exponents.iter().map(|&e| Int::from(e)).collect::<Vec<_>>());
            let mut terms = f.terms().map(|(_, exponents)| (exponents.to_vec(), degree(exponents)));
            if let Some(first) = terms.next()
                && let Some(other) = terms.find(|term| term.1 != first.1)
            {
                return Err(Invalid::Inhomogeneous { generator, terms: [first, other] });
            }
        }
        if let Some(permutation) = symmetry.iter().position(|g| g.images().len() != variables) {
            return Err(Invalid::Degree { permutation });
        }
        let (grading, group) = (Grading::new(grading, variables), Group::new(variables, symmetry));
        for g in group.generators() {
            if let Some(relation) = grading.broken_relation(g) {
                let permutation = symmetry.iter().take_while(|given| *given != g).count();
                return Err(Invalid::NotLinear { permutation, relation });
            }
        }
        Ok(Problem { ideal, grading, symmetry: group.generators().to_vec() })
    }

    /// The ideal.
    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    /// The grading.
    pub fn grading(&self) -> &Grading {
        &self.grading
    }

    /// Generators of the symmetry group: the given permutations, without those that earlier ones generate.
    pub fn symmetry(&self) -> &[Permutation] {
        &self.symmetry
    }

    /// The same problem with the trivial group.
    pub fn without_symmetry(&self) -> Problem {
        Problem { symmetry: Vec::new(), ..self.clone() }
    }

    /// Whether we can prove that `g` maps the ideal to itself after scaling the variables, so that it permutes the
    /// a-faces. It may permute them even if not.
    pub fn symmetry_fixes_ideal(&self, g: &Permutation, cancel: &Cancel) -> Result<bool, Error> {
        match PrimeField::new(self.ideal.characteristic()) {
            Some(field) => fixed_up_to_scaling(self.ideal.over(field), g, cancel),
            None => fixed_up_to_scaling(self.ideal.over(Rationals), g, cancel),
        }
    }

    /// Whether `face` is an a-face whose degrees span the whole space. Only those bound chambers.
    pub fn is_a_face(&self, face: &BitSet, cancel: &Cancel) -> Result<bool, Error> {
        let (members, rank): (Vec<usize>, _) = (face.iter().collect(), self.grading.rank());
        let degrees = Echelon::new(transpose(&self.grading.degrees(face), rank), members.len());
        if degrees.rank() < rank {
            return Ok(false);
        }
        // The torus can move the coordinates of a basis to one.
        let unknowns: Vec<usize> = degrees.free().map(|place| members[place]).collect();
        match PrimeField::new(self.ideal.characteristic()) {
            Some(field) => self.stratum_has_point(field, face, &unknowns, cancel),
            None => self.stratum_has_point(Rationals, face, &unknowns, cancel),
        }
    }

    fn stratum_has_point<F: Field>(
        &self,
        field: F,
        face: &BitSet,
        unknowns: &[usize],
        cancel: &Cancel,
    ) -> Result<bool, Error> {
        let ring = Ring::new(field.clone(), unknowns.len(), Order::Grevlex);
        let restrict = |exponents: &[u32]| {
            let survives = exponents.iter().enumerate().all(|(variable, &e)| e == 0 || face.contains(variable));
            survives.then(|| unknowns.iter().map(|&variable| exponents[variable]).collect())
        };
        let generators = self.ideal.over(field).1.iter().map(|f| ring.import(f, restrict)).collect::<Result<_, _>>()?;
        meets_torus(&ring, generators, cancel)
    }
}
