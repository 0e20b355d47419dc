//! The rings of a script.

use std::collections::HashMap;
use std::rc::Rc;

use super::coefficients::Coefficients;
use super::work::{Outcome, Work};
use crate::field::Ground;
use crate::linear::Vector;
use crate::polynomial::{Order, Polynomial, Ring};
use crate::text::declared::DeclaredRing;
use crate::text::limits::MAX_VARIABLES;
use crate::text::orders::DeclaredOrder;
use crate::text::source::Span;
use crate::{Int, Rational};

/// Polynomials over a field, perhaps modulo an ideal. The parameters of the field are numbered after the variables.
#[derive(Clone)]
pub struct ScriptRing {
    pub declared: DeclaredRing,
    /// The number of each variable and parameter, by its full name such as `x(1)(2)`.
    pub index: HashMap<String, usize>,
    /// The generators of the ideal that it is a quotient by, and where that was said.
    pub quotient: Vec<(Polynomial<Rational>, Span)>,
    /// Whether the script's system reduces elements modulo that ideal, which we do not.
    pub is_reduced: bool,
    /// The degree of each variable for the script's own functions, if we know it.
    pub weights: Option<Vec<i64>>,
    /// The multidegree of each variable, if the script declares a grading.
    pub grading: Option<(Vec<Vector>, Span)>,
}

impl ScriptRing {
    /// The rationals: the ring of the entries of integer matrices, and of numbers outside any ring.
    pub fn rationals() -> Rc<ScriptRing> {
        let declared = DeclaredRing::new(Int::ZERO, Vec::new(), Ok(Order::Grevlex)).expect("zero is a characteristic");
        Rc::new(ScriptRing::of(declared))
    }

    /// Where names repeat, the last one counts.
    pub fn of(declared: DeclaredRing) -> ScriptRing {
        let index = declared.names.iter().cloned().zip(0..).collect();
        let weights = Some(vec![1; declared.names.len() - declared.context.parameters]);
        ScriptRing { declared, index, quotient: Vec::new(), is_reduced: false, weights, grading: None }
    }

    pub fn new(
        field: &Coefficients,
        variables: Vec<String>,
        order: DeclaredOrder,
        work: &mut Work,
    ) -> Outcome<ScriptRing> {
        let names = [variables, field.parameters.clone()].concat();
        if names.len() > MAX_VARIABLES {
            return Err(work.invalid(format!("this exceeds the limit of {MAX_VARIABLES} variables")));
        }
        // The test that the characteristic is prime counts too.
        work.spend(
            field.characteristic.bits() * 4096
                + names.iter().map(|name| name.len() + 64 + names.len() / 8).sum::<usize>(),
        )?;
        let mut declared =
            DeclaredRing::new(field.characteristic.clone(), names, order).map_err(|cause| work.invalid(cause))?;
        declared.context.parameters = field.parameters.len();
        declared.field.relations.clone_from(&field.relations);
        let ring = ScriptRing::of(declared);
        match (0..).zip(&ring.declared.names).find(|(place, name)| ring.index[*name] != *place) {
            Some((_, name)) => Err(work.invalid(format!("the variable {name} is declared twice"))),
            None => Ok(ring),
        }
    }

    /// A copy that is to be changed.
    pub fn copy(&self, work: &mut Work) -> Outcome<ScriptRing> {
        let relations = self.quotient.iter().chain(&self.declared.field.relations);
        work.spend_terms(relations.map(|relation| relation.0.len()).sum(), self.width(), 0)?;
        work.spend(self.declared.names.iter().map(|name| name.len() + 64 + self.width() / 8).sum())?;
        Ok(self.clone())
    }

    pub fn coefficients(&self) -> Coefficients {
        Coefficients {
            characteristic: self.characteristic().clone(),
            parameters: self.declared.names[self.variables()..].to_vec(),
            relations: self.declared.field.relations.clone(),
        }
    }

    pub fn characteristic(&self) -> &Int {
        &self.declared.characteristic
    }

    /// The number of variables and parameters.
    pub fn width(&self) -> usize {
        self.declared.names.len()
    }

    pub fn variables(&self) -> usize {
        self.width() - self.parameters()
    }

    pub fn parameters(&self) -> usize {
        self.declared.context.parameters
    }

    pub fn is_commutative(&self) -> bool {
        self.declared.relations.is_none()
    }

    /// Polynomials in so many variables over the prime field.
    pub fn over_prime_field(&self, variables: usize, order: Order) -> Ring<Ground> {
        Ring::new(Ground::new(self.characteristic()), variables, order)
    }

    /// A polynomial in the parameters alone, with an exponent for each variable too.
    pub fn widened(&self, f: &Polynomial<Rational>, work: &mut Work) -> Outcome<Polynomial<Rational>> {
        work.spend_terms(f.len(), self.width(), 0)?;
        work.checked(
            self.declared.rational.import(f, |exponents| Some([&vec![0; self.variables()], exponents].concat())),
        )
    }

    /// The inverse of that.
    pub fn narrowed(&self, f: &Polynomial<Rational>, work: &Work) -> Outcome<Polynomial<Rational>> {
        let ring = Ring::new(crate::field::Rationals, self.parameters(), Order::Grevlex);
        work.checked(ring.import(f, |exponents| Some(exponents[self.variables()..].to_vec())))
    }
}
