//! Sparse polynomials in any number of variables.
//!
//! A polynomial is its terms in descending order. It does not know its ring: the [`Ring`] does the arithmetic.

mod ideal;
mod ring;
mod terms;

pub use ideal::Ideal;
pub use ring::{Over, Ring};
pub use terms::Polynomial;

pub use crate::monomial::MAX_DEGREE;
pub use crate::notation::{write_monomial, write_polynomial};
pub use crate::order::{Block, Order};
