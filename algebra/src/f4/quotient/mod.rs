//! Linear algebra in the quotient ring of a basis.

pub mod element;
pub mod fglm;
pub mod finite_ring;
pub mod residues;
pub mod zeros;
