//! Permutation groups, and canonical representatives of their orbits.

mod automorphisms;
mod canonical;
mod chain;
mod least_image;
mod permutation;
mod set_orbits;
#[cfg(test)]
mod tests;

pub(crate) use automorphisms::Structure;
pub use chain::Group;
pub use permutation::Permutation;
pub(crate) use set_orbits::SetOrbits;
