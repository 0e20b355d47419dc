//! Sets of values of the parameters, and the bases that hold on them.

use serde::{Deserialize, Serialize};

use crate::Rational;
use crate::polynomial::Polynomial;

/// A polynomial in the variables and then the parameters.
pub type Poly = Polynomial<Rational>;

/// The values of the parameters at which some polynomials vanish and others do not. By default, all values.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Case {
    /// All of these vanish.
    pub zero: Vec<Poly>,
    /// None of these vanishes.
    pub nonzero: Vec<Poly>,
    /// If there are any, not all of these vanish.
    pub not_all_zero: Vec<Poly>,
}

/// A case that is not empty, and polynomials that become a minimal Gröbner basis at each of its values.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Branch {
    /// The case.
    pub case: Case,
    /// The basis; no leading coefficient vanishes in the case.
    pub basis: Vec<Poly>,
}

/// Disjoint branches and cases that make up a case.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Split {
    /// What is settled.
    pub branches: Vec<Branch>,
    /// What is not; some of them may be empty.
    pub cases: Vec<Case>,
    /// Whether random choices may have made it wrong.
    pub by_chance: bool,
}
