//! Gröbner fans, tropical varieties and secondary fans, as graphs of orbits of maximal cones.
//!
//! A [`Problem`] is prepared into a [`Setting`], which can be stored and sent, and gives a [`Fan`]. An orbit is a
//! *node*: a canonical key, and data from which one of its cones can be left. Weights follow the max convention.

mod audit;
mod complex;
pub mod examples;
mod groebner;
mod homogeneity;
mod link;
mod marked;
mod rows;
mod secondary;
mod section;
mod setting;
mod signs;
mod space;
mod start;
#[cfg(test)]
mod tests;
mod tropical;
mod weighted;

pub use complex::Complex;
pub use section::{Panel, Section, Tile};
use serde::{Deserialize, Serialize};
pub use setting::{MAX_COLUMNS, MAX_VARIABLES, Problem, Setting};
pub(crate) use space::{Projection, ranks, sum};

use crate::linear::Vector;
use crate::polynomial::Polynomial;
use crate::{Cancel, Error, Int, Rational};

/// A pure fan with a group, whose maximal cones are connected through walls.
///
/// Methods depend only on their arguments: any worker may repeat any call after a resume.
pub trait Fan: Send + Sync {
    /// Reports the key and the data of every orbit next to this one, perhaps repeatedly.
    fn visit(&self, key: &[u8], data: &[u8], report: &mut Report<'_>, cancel: &Cancel) -> Result<Orbit, Error>;
    /// The canonical cone of an orbit, from its key and its [`Orbit::data`].
    fn shape(&self, key: &[u8], data: &[u8], details: Details, cancel: &Cancel) -> Result<Shape, Error>;
    /// The rays of that cone, as in [`Shape::rays`].
    fn rays(&self, key: &[u8], data: &[u8], cancel: &Cancel) -> Result<Vec<Vector>, Error>;
    /// The images of a ray under the generators of the group, unless they are not known as linear maps.
    fn images(&self, ray: &[Int]) -> Option<Vec<Vector>>;
    /// The maximal cone that has `point` in its relative interior, if there is one, computed from the problem alone.
    fn audit(&self, point: &[Int], details: Details, cancel: &Cancel) -> Result<Option<Audit>, Error>;
    /// For pictures of a fan of full dimension: the key of a cone that has `point`, and its facets. A point on a wall
    /// or beyond some limit may have none.
    fn locate(&self, _point: &[Int], _cancel: &Cancel) -> Result<Option<Location>, Error> {
        Ok(None)
    }
    /// What the audits of all cones must [offer](Audit::offers) even if no cone needs it.
    fn anchors(&self, _cancel: &Cancel) -> Result<Vec<Vec<u8>>, Error> {
        Ok(Vec::new())
    }
}

/// The key of an orbit, and the inner normals of one of its cones.
pub type Location = (Vec<u8>, Vec<Vector>);

/// Takes the key and the data of a node.
pub type Report<'a> = dyn FnMut(&[u8], &[u8]) + 'a;

/// An orbit that has been visited.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Orbit {
    /// The number of its cones.
    pub size: Int,
    /// The same in every run; it serves as the node's data too.
    pub data: Vec<u8>,
}

/// What is wanted of a cone beyond an interior point.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Details {
    /// The facets of each cone.
    pub facets: bool,
    /// The rays of each cone, and the number of rays of the fan.
    pub rays: bool,
    /// Of a GIT fan: the kinds of the walls of each chamber, and their numbers in the fan.
    #[serde(default)]
    pub walls: bool,
    /// Of a GIT fan: the number of its cones of each dimension.
    #[serde(default)]
    pub f_vector: bool,
}

/// A maximal cone as users see it. The lists are empty unless the [`Details`] ask for them.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Shape {
    /// A point of the relative interior.
    pub point: Vector,
    /// The inner normals of the facets.
    pub facets: Vec<Vector>,
    /// With the facets: the forms that vanish on the cone.
    pub equations: Vec<Vector>,
    /// The primitive extreme rays modulo the lineality space.
    pub rays: Vec<Vector>,
    /// What the cone stands for.
    pub content: Content,
}

/// What a cone stands for.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Content {
    /// Nothing but itself.
    #[default]
    None,
    /// A reduced Gröbner basis, each polynomial with its leading term first.
    Basis(Vec<Polynomial<Rational>>),
    /// The reduced grevlex basis of an initial ideal.
    InitialIdeal(Vec<Polynomial<Rational>>),
    /// The simplices of a triangulation, as columns counted from zero.
    Triangulation(Vec<Vec<usize>>),
}

/// A cone computed from scratch. A list of cones meets every orbit if all that they need is offered by one of them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Audit {
    /// The cone.
    pub shape: Shape,
    /// The size of its orbit.
    pub orbit_size: Int,
    /// Equal exactly when two cones lie in one orbit.
    pub name: Vec<u8>,
    /// The names by which neighbours ask for this cone.
    pub offers: Vec<Vec<u8>>,
    /// The names of what lies beyond its walls.
    pub needs: Vec<Vec<u8>>,
}

pub(crate) fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("our types have sequences of known length")
}

pub(crate) fn decode<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<T, Error> {
    postcard::from_bytes(bytes).map_err(|_| Error::Node)
}
