//! Solvable algebras, from the two matrices of Singular's `nc_algebra`.

use std::sync::Arc;

use super::element::Element;
use super::matrix::Matrix;
use super::ring::ScriptRing;
use super::work::{Outcome, Work};
use crate::f4::{Defect, Relations, System};
use crate::{Cancel, Int};

const MAX_VARIABLES: usize = 256;
/// The terms that the test of associativity may make.
const BUDGET: usize = 1 << 22;

/// Why the relations of `system` define no solvable algebra: in words, and as the defect if the check found one.
pub fn defect(system: &System, names: &[String]) -> Option<(String, Option<Defect>)> {
    let found = system.defect(BUDGET, &Cancel::default()).transpose()?;
    let cause = match &found {
        &Ok(Defect::Zero([i, j])) => format!("the entry of C for {} and {} is zero in this field", names[i], names[j]),
        Ok(Defect::Order(pair)) => {
            let [x, y] = pair.map(|variable| &names[variable]);
            format!("the relation of {x} and {y} breaks the ordering condition: its entry of D is not below {x}*{y}")
        }
        Ok(Defect::Associativity(triple)) => {
            let [x, y, z] = triple.map(|variable| &names[variable]);
            format!("the relations are not associative: ({z}*{y})*{x} differs from {z}*({y}*{x})")
        }
        Err(error) => format!("the relations are too large to be checked: {error}"),
    };
    Some((cause, found.ok()))
}

impl ScriptRing {
    /// This ring with the relations `c` and `d`. Each is a square matrix, or one value for all pairs.
    pub fn algebra(&self, c: &Matrix, d: &Matrix, work: &mut Work) -> Outcome<ScriptRing> {
        let n = self.width();
        if self.parameters() > 0 || !self.is_commutative() || !self.quotient.is_empty() {
            return Err(work.unknown("an algebra needs a commutative polynomial ring without parameters to start from"));
        } else if n > MAX_VARIABLES {
            return Err(work.invalid(format!("an algebra has at most {MAX_VARIABLES} variables")));
        } else if [c, d].iter().any(|matrix| matrix.size() != [1, 1] && matrix.size() != [n, n]) {
            return Err(work.invalid(format!("C and D are matrices with {n} rows and columns, or single values")));
        }
        work.spend(4 * BUDGET)?;
        let entry = |matrix: &Matrix, [i, j]: [usize; 2]| -> Element {
            matrix.entries[(i * n + j) % matrix.entries.len()].clone()
        };
        let mut relations = Relations::new();
        for (i, j) in (0..n).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let factor = entry(c, [i, j]);
            let remainder = entry(d, [i, j]);
            let Some(number) = factor.written_number() else {
                return Err(work.at(factor.span.clone()).invalid("an entry of C is a number"));
            };
            if number != Int::ONE.into() || !remainder.numerator.is_empty() {
                work.spend_terms(remainder.numerator.len(), n, 0)?;
                relations.insert((i, j), (number, remainder.numerator.clone()));
            }
        }
        let mut algebra = self.copy(work)?;
        algebra.declared.relations = (!relations.is_empty()).then(|| Arc::new(relations));
        let order = self.declared.order.clone().map_err(|(span, cause)| work.at(span).unknown(cause))?;
        let system = System { order, ..algebra.declared.system() };
        let Some((cause, defect)) = defect(&system, &self.declared.names) else { return Ok(algebra) };
        match defect {
            Some(Defect::Zero(pair)) => work.span = entry(c, pair).span.clone(),
            Some(Defect::Order(pair)) => work.span = entry(d, pair).span.clone(),
            _ => {}
        }
        Err(work.invalid(cause).help("for i < j the relation is x_j*x_i = C[i,j]*x_i*x_j + D[i,j]"))
    }
}
