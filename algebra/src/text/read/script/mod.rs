//! What the readers of Singular's and Macaulay2's scripts share: rings, their elements and matrices, the limit on work,
//! and the choice of the problem.
//!
//! A script is evaluated as far as its problem needs. What we cannot evaluate gives an [`Unknown`], which holds the
//! refusal and passes it on to all that is computed from it. So only a problem that depends on it is refused.

mod algebras;
mod choice;
mod coefficients;
mod element;
mod elimination;
mod expansions;
mod ideals;
mod maps;
mod matrix;
mod minors;
mod products;
mod ring;
mod terms;
mod work;

pub use algebras::defect;
pub use choice::{Candidate, Choice};
pub use coefficients::Coefficients;
pub use element::Element;
pub use maps::{Image, Map};
pub use matrix::{Listing, Matrix};
pub use minors::subsets;
pub use ring::ScriptRing;
pub use work::{Origin, Outcome, Stop, Unknown, Work};
