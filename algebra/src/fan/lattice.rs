//! The lattice of integer weights modulo a subspace.

use crate::Int;
use crate::linear::{Echelon, Vector, apply, difference, unit};

/// The quotient of the integer vectors by those of a subspace.
pub struct Quotient {
    /// A basis of the integer forms that vanish on the subspace.
    forms: Vec<Vector>,
    /// If the subspace was given by a basis: the index of its lattice among all integer vectors of the subspace.
    index: Int,
}

impl Quotient {
    /// Euclid's algorithm leaves one form that does not vanish on each new vector of the `span`, and that form goes.
    pub fn new(span: &[Vector], ambient: usize) -> Quotient {
        let mut forms = Vec::from_iter((0..ambient).map(|i| unit(ambient, i)));
        let mut index = Int::ONE;
        for vector in span {
            let mut values = apply(&forms, vector);
            loop {
                let support = Vec::from_iter((0..forms.len()).filter(|&i| !values[i].is_zero()));
                let Some(&least) = support.iter().min_by_key(|&&i| values[i].abs()) else { break };
                if support.len() == 1 {
                    index = index * values[least].abs();
                    forms.swap_remove(least);
                    break;
                }
                for other in support.into_iter().filter(|&other| other != least) {
                    let times = &values[other] / &values[least];
                    forms[other] = difference(&Int::ONE, &forms[other], &times, &forms[least]);
                    values[other] = &values[other] - &(&times * &values[least]);
                }
            }
        }
        Quotient { forms, index }
    }

    /// The coordinates of the class of `vector`.
    pub fn of(&self, vector: &[Int]) -> Vector {
        apply(&self.forms, vector)
    }
}

/// The index in the quotient by `span` of the vectors that vanish at its pivots.
pub fn index_of_free_coordinates(span: &Echelon, ambient: usize) -> Int {
    let determinant = span.rows().iter().zip(span.pivots()).fold(Int::ONE, |product, (row, &i)| &product * &row[i]);
    if determinant.is_one() { determinant } else { determinant / Quotient::new(span.rows(), ambient).index }
}
