//! Solvable algebras, from the two matrices of Singular's `nc_algebra`.

use std::sync::Arc;

use super::evaluator::Evaluator;
use super::value::{Scalar, Shape, Value};
use crate::f4::{Defect, Relations, System};
use crate::text::declared::DeclaredRing;
use crate::text::error::Error;
use crate::text::source::Span;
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

impl Evaluator<'_> {
    /// The present ring with the relations `c` and `d`. Each is a square matrix, or one value for all pairs.
    pub(super) fn algebra(&self, c: &Value, d: &Value, span: &Span) -> Result<DeclaredRing, Error> {
        let ring = self.ring(span)?;
        let error = |cause: &str| self.lexer.error(span.clone(), cause);
        let n = ring.names.len();
        if ring.context.parameters > 0 || ring.relations.is_some() {
            return Err(error("an algebra needs a commutative ring without parameters to start from"));
        } else if n > MAX_VARIABLES {
            return Err(error(&format!("an algebra has at most {MAX_VARIABLES} variables")));
        } else if [c, d]
            .iter()
            .any(|value| value.shape != Shape::Single && (value.shape, value.items.len()) != (Shape::Matrix(n), n * n))
        {
            return Err(error(&format!("C and D are matrices with {n} rows and columns, or single values")));
        }
        let entry = |value: &'_ Value, [i, j]: [usize; 2]| value.items[(i * n + j) % value.items.len()].clone();
        let mut relations = Relations::new();
        for (i, j) in (0..n).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let factor = entry(c, [i, j]);
            let remainder = self.ideal(&[entry(d, [i, j])], span)?.generators.remove(0);
            let Scalar::Number(number) = factor.scalar else {
                return Err(self.lexer.error(factor.span, "an entry of C is a number"));
            };
            if number != Int::ONE.into() || !remainder.is_empty() {
                relations.insert((i, j), (number, remainder));
            }
        }
        let algebra = DeclaredRing {
            relations: (!relations.is_empty()).then(|| Arc::new(relations)),
            ..DeclaredRing::clone(&ring)
        };
        let order = ring.order.clone().map_err(|(span, cause)| self.lexer.error(span, cause))?;
        let system = System { order, ..algebra.system() };
        let Some((cause, defect)) = defect(&system, &ring.names) else { return Ok(algebra) };
        let place = match defect {
            Some(Defect::Zero(pair)) => entry(c, pair).span,
            Some(Defect::Order(pair)) => entry(d, pair).span,
            _ => span.clone(),
        };
        Err(self.lexer.error(place, cause).help("for i < j the relation is x_j*x_i = C[i,j]*x_i*x_j + D[i,j]"))
    }
}
