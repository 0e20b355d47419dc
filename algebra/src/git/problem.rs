//! A graded ideal with symmetries, checked.

use serde::{Deserialize, Serialize};

use super::Grading;
use super::field::over_field;
use super::scaling::fixed_up_to_scaling;
use super::supports::term_supports;
use crate::f4::System;
use crate::group::{Group, Permutation, SetOrbits};
use crate::linear::{Vector, apply};
use crate::polynomial::Ideal;
use crate::{Cancel, Error, Int};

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
            let mut terms = f.terms().map(|(_, e)| (e[..variables].to_vec(), degree(&e[..variables])));
            if let Some(first) = terms.next()
                && let Some(other) = terms.find(|term| term.1 != first.1)
            {
                return Err(Invalid::Inhomogeneous { generator, terms: [first, other] });
            }
        }
        if let Some(permutation) = symmetry.iter().position(|g| g.images().len() != variables) {
            return Err(Invalid::Degree { permutation });
        }
        let grading = Grading::new(grading, variables);
        let group = Group::new(variables, symmetry);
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

    /// The same problem with other generators, which act linearly on the degrees.
    pub fn with_symmetry(&self, symmetry: &[Permutation]) -> Result<Problem, Invalid> {
        let rows = crate::linear::transpose(self.grading.columns(), self.grading.rank());
        let checked = Problem::new(self.ideal.clone(), &rows, symmetry)?;
        Ok(Problem { grading: self.grading.clone(), ..checked })
    }

    /// The same grading on another homogeneous ideal, without a group.
    pub(super) fn with_ideal(&self, ideal: Ideal) -> Problem {
        Problem { ideal, grading: self.grading.clone(), symmetry: Vec::new() }
    }

    /// The orbits of the group on sets of variables.
    pub(super) fn face_orbits(&self) -> SetOrbits {
        let variables = self.ideal.variables();
        SetOrbits::new(variables, variables, &Vec::from_iter(self.symmetry.iter().map(|g| g.beside(g))))
    }

    /// The ideal, for F4, if its field is a prime one.
    pub(super) fn system(&self) -> System {
        self.ideal.extended().system
    }

    /// Whether we can prove that `g` maps the ideal to itself after scaling the variables, so that it permutes the
    /// a-faces. It may permute them even if not.
    pub fn symmetry_fixes_ideal(&self, g: &Permutation, cancel: &Cancel) -> Result<bool, Error> {
        over_field!(self.ideal, field => fixed_up_to_scaling(self.ideal.split(field), g, cancel))
    }

    /// Whether we can prove without a search that `g` permutes the a-faces.
    pub fn plainly_permutes_faces(&self, g: &Permutation, cancel: &Cancel) -> Result<bool, Error> {
        // The a-faces of a hypersurface are those that do not keep exactly one term.
        if let [terms] = &term_supports(&self.ideal)[..] {
            let mut supports = terms.clone();
            let mut images = Vec::from_iter(terms.iter().map(|term| g.image_of_set(term)));
            supports.sort_unstable();
            images.sort_unstable();
            return Ok(supports == images);
        }
        self.symmetry_fixes_ideal(g, cancel)
    }
}
