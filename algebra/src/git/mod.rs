//! The GIT fan of a torus acting on an affine variety.
//!
//! A set of variables is an *a-face* if the variety has a point whose nonzero coordinates are exactly those. Its
//! *orbit cone* is spanned by their degrees, and a *chamber* is a full-dimensional intersection of all the orbit cones
//! that contain some point. We follow Böhm, Keicher and Ren, "Computing GIT-fans with symmetry and the Mori chamber
//! decomposition of M̄0,6", and Reinbold, "Computation of the GIT-fan using a massively parallel implementation".
//!
//! The steps, in order: [`FaceSearch`] and [`Problem::is_a_face`]; [`Region::orbit_cone`]; [`Numbering`], whose sets
//! the caller closes under the group to get an [`Arrangement`]; and [`Chambers`].

mod arrangement;
mod atlas;
mod chambers;
mod crossing;
pub mod examples;
mod faces;
mod grading;
mod problem;
mod rays;
mod region;
mod scaling;

pub use arrangement::{Arrangement, Numbering};
pub use atlas::Atlas;
pub use chambers::{Chamber, Chambers};
pub use faces::{Branches, FaceSearch};
pub use grading::Grading;
pub use problem::{Invalid, Problem};
pub use rays::RayOrbits;
pub use region::{OrbitCone, Region};
