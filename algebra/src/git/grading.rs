//! The degrees of the variables, in coordinates that suit the computation.
//!
//! The fan depends on the row space of the grading alone. We work in a basis of it with small entries, so that a
//! grading of deficient rank or with needlessly large entries costs nothing, and translate results back.

use serde::{Deserialize, Serialize};

use crate::cone::Cone;
use crate::group::Permutation;
use crate::linear::{Echelon, Vector, apply, dot, primitive, product, scaled_inverse, transpose};
use crate::{BitSet, Int};

/// A grading of full rank in *working* coordinates, with the way to and from the user's.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Grading {
    /// The degree of each variable.
    columns: Vec<Vector>,
    /// The first variables whose degrees are a basis.
    basis: Vec<usize>,
    /// Maps working points to the user's.
    to_user: Vec<Vector>,
    /// Maps working linear forms to the user's.
    forms_to_user: Vec<Vector>,
}

fn select(vectors: &[Vector], places: impl IntoIterator<Item = usize>) -> Vec<Vector> {
    places.into_iter().map(|place| vectors[place].clone()).collect()
}

impl Grading {
    /// From the rows of the user's matrix, which has a column per variable.
    pub(super) fn new(rows: &[Vector], variables: usize) -> Grading {
        let echelon = Echelon::new(rows.iter().cloned(), variables);
        let user_columns = transpose(rows, variables);
        let rank = echelon.rank();
        let basis = echelon.pivots().to_vec();
        let independent = Echelon::new(user_columns.iter().cloned(), rows.len()).pivots().to_vec();
        let given: Vec<Vector> = independent.iter().map(|&i| primitive(rows[i].clone())).collect();
        let reduced: Vec<Vector> = echelon.rows().iter().cloned().map(primitive).collect();
        let size = |rows: &[Vector]| rows.iter().flatten().map(Int::bits).max();
        let columns = transpose(if size(&reduced) < size(&given) { &reduced } else { &given }, variables);
        let inverse = scaled_inverse(&select(&columns, basis.iter().copied()));
        let from_working = product(&inverse, &select(&user_columns, basis.iter().copied()), rows.len());
        let to_user = transpose(&from_working, rows.len());
        let mut forms_to_user = vec![vec![Int::ZERO; rank]; rows.len()];
        let on_independent = transpose(&scaled_inverse(&select(&to_user, independent.iter().copied())), rank);
        independent.into_iter().zip(on_independent).for_each(|(i, row)| forms_to_user[i] = row);
        Grading { columns, basis, to_user, forms_to_user }
    }

    /// The dimension of the working space.
    pub fn rank(&self) -> usize {
        self.basis.len()
    }

    /// The dimension of the user's space.
    pub fn user_dimension(&self) -> usize {
        self.to_user.len()
    }

    pub(super) fn columns(&self) -> &[Vector] {
        &self.columns
    }

    pub(super) fn degrees(&self, face: &BitSet) -> Vec<Vector> {
        select(&self.columns, face.iter())
    }

    /// The first variables of `face` whose degrees are a basis of the span of all its degrees.
    pub(super) fn basis_in(&self, face: &BitSet) -> Vec<usize> {
        let members = Vec::from_iter(face.iter());
        let degrees = Echelon::new(transpose(&self.degrees(face), self.rank()), members.len());
        degrees.pivots().iter().map(|&place| members[place]).collect()
    }

    /// The variables on whose degrees `form` has a sign that is `wanted`.
    pub(super) fn variables_with(&self, form: &[Int], wanted: impl Fn(i32) -> bool) -> BitSet {
        let count = self.columns.len();
        BitSet::of(count, (0..count).filter(|&variable| wanted(dot(form, &self.columns[variable]).signum())))
    }

    /// The variables that divide some monomial of degree zero. Without them, each degree has finitely many monomials.
    pub(super) fn in_lineality(&self) -> BitSet {
        let dual = Cone::from_inequalities(self.rank(), &self.columns, &[]);
        self.variables_with(&dual.interior_point(), |sign| sign == 0)
    }

    /// The map to coordinates that every symmetry permutes: a point goes to the shortest combination of the degrees
    /// that gives it, up to a common positive factor.
    pub(super) fn to_permuted_coordinates(&self) -> Vec<Vector> {
        let rows = transpose(&self.columns, self.rank());
        let gram = product(&rows, &self.columns, self.rank());
        product(&self.columns, &scaled_inverse(&gram), self.rank())
    }

    /// A working direction as a primitive vector of the user's.
    pub fn user_point(&self, point: &[Int]) -> Vector {
        primitive(apply(&self.to_user, point))
    }

    /// The working direction of a point of the user's that lies in the span of the degrees.
    pub(super) fn working_point(&self, point: &[Int]) -> Vector {
        primitive(apply(&transpose(&self.forms_to_user, self.rank()), point))
    }

    /// The working direction of a class of the user's, unless it lies outside the span of the degrees.
    pub(super) fn working_class(&self, class: &[Int]) -> Option<Vector> {
        let working = self.working_point(class);
        (self.user_point(&working) == primitive(class.to_vec())).then_some(working)
    }

    /// A working linear form as a primitive one of the user's.
    pub fn user_form(&self, form: &[Int]) -> Vector {
        primitive(apply(&self.forms_to_user, form))
    }

    /// In the user's coordinates, the equations of the working subspace on which `equations` vanish.
    pub fn user_equations(&self, equations: &[Vector]) -> Vec<Vector> {
        let span = Echelon::new(transpose(&self.to_user, self.rank()), self.user_dimension()).kernel();
        span.into_iter().map(primitive).chain(equations.iter().map(|equation| self.user_form(equation))).collect()
    }

    /// The part of a cone of the user's that lies in the span of the degrees, in working coordinates.
    pub fn working_cone(&self, inequalities: &[Vector], equations: &[Vector]) -> Cone {
        let working = |forms| product(forms, &self.to_user, self.rank());
        Cone::from_inequalities(self.rank(), &working(inequalities), &working(equations))
    }

    /// A linear relation among the degrees that fails after applying `g`, if there is one.
    pub(super) fn broken_relation(&self, g: &Permutation) -> Option<Vector> {
        let rows = transpose(&self.columns, self.rank());
        let moved: Vec<Vector> =
            rows.iter().map(|row| (0..row.len()).map(|i| row[g.image(i)].clone()).collect()).collect();
        let relations = Echelon::new(rows, self.columns.len()).kernel();
        relations.into_iter().find(|relation| !crate::linear::is_zero(&apply(&moved, relation))).map(primitive)
    }

    /// Up to a positive factor, the matrix that takes a form `h` to the form with value `h(qᵢ)` on `q_g(i)`.
    pub(super) fn action_on_forms(&self, g: &Permutation) -> Vec<Vector> {
        let images = select(&self.columns, self.basis.iter().map(|&i| g.image(i)));
        product(&scaled_inverse(&images), &select(&self.columns, self.basis.iter().copied()), self.rank())
    }
}
