//! Problems and results as text, for people and for other systems.

mod basis;
mod branches;
mod chains;
mod components;
mod declarations;
mod format;
mod macaulay2;
mod singular;
pub(super) mod ssi;

pub use basis::{BasisText, polynomials};
pub use branches::{BranchText, conditions};
pub use chains::ChainText;
pub use components::ComponentText;
pub use declarations::{fresh_name, graded_ideal, group, ideal, matrix, numbered_system, ring, singular_ring, vector};
pub use format::Format;
pub use ssi::permutations;
