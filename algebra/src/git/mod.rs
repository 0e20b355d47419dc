//! The GIT fan of a torus acting on an affine variety.
//!
//! A set of variables is an *a-face* if the variety has a point whose nonzero coordinates are exactly those. Its
//! *orbit cone* is spanned by their degrees, and a *chamber* is a full-dimensional intersection of all the orbit cones
//! that contain some point. We follow Böhm, Keicher and Ren, "Computing GIT-fans with symmetry and the Mori chamber
//! decomposition of M̄0,6", and Reinbold, "Computation of the GIT-fan using a massively parallel implementation".
//!
//! The steps, in order: a [`Method`], which is either [`FaceSearch`] and [`FaceTest`] or a [`WallSearch`];
//! [`Region::orbit_cone`]; [`Numbering`], whose sets the caller closes under the group to get an [`Arrangement`]; and
//! [`Chambers`]. [`Semistable`] answers for one class without all that.

mod anticanonical;
mod arrangement;
mod cells;
mod chambers;
mod cox_rings;
mod crossing;
pub mod examples;
mod f_vector;
mod face_test;
mod faces;
mod fan;
mod field;
mod flats;
mod grading;
mod incidence;
mod jacobian;
mod matching;
mod method;
mod minimal_faces;
mod problem;
mod quasismooth;
mod rays;
mod region;
mod scaling;
mod semistable;
mod substitution;
mod supports;
mod symmetry;
#[cfg(test)]
mod tests;
mod walls;

pub use arrangement::{Arrangement, Numbering};
pub use chambers::{Chamber, Chambers};
pub use f_vector::ConeOrbits;
pub use face_test::FaceTest;
pub use faces::{Branches, FaceSearch};
pub use fan::GitFan;
pub use flats::{Flat, WallSearch};
pub use grading::Grading;
pub use method::Method;
pub use problem::{Invalid, Problem};
pub use rays::RayOrbits;
pub use region::{OrbitCone, Region};
pub use semistable::Semistable;
pub use symmetry::Symmetry;
pub use walls::{ConeUnion, Contractions, Model, Wall, WallKind};

#[allow(deprecated)]
pub use crate::released::Atlas;
