//! The tropical variety of any ideal, as a subfan of the Gröbner fan of the ideal or of its homogenisation.
//!
//! The cones of curves and of general complete intersections are found [directly](direct), and [`listed`]. Any other
//! [`variety`] is traversed from a cone of each part that is connected through ridges. The homogenising
//! variable has weight zero, so weights, cones and the group know only of the others.

mod bernstein;
mod cell;
mod connectedness;
mod cycle;
mod direct;
mod graded;
mod link;
mod listed;
mod newton;
mod refinement;
mod saturation;
mod slice;
mod start;
#[cfg(test)]
mod tests;
mod variety;

pub use cycle::{Cycle, Input, Preparation};
pub use variety::TropicalVariety;
