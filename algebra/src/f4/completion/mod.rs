//! The rounds that complete generators to a basis in one field and order.

pub mod cofactors;
pub mod easy;
pub mod faugere;
pub mod hilbert_bound;
pub mod pairwise;
pub mod race;
pub mod reducer;
pub mod rival;
pub mod rounds;
pub mod simulation;
pub mod start;
pub mod trace;
