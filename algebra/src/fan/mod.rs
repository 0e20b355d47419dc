//! Gröbner fans, tropical varieties and secondary fans, as graphs of orbits of maximal cones.
//!
//! A [`Problem`] is prepared into a [`Setting`], which can be stored and sent, and gives a [`Fan`]. An orbit is a
//! *node*: a canonical key, and data from which one of its cones can be left. Weights follow the max convention.

mod audit;
mod coefficients;
mod column_set;
mod complex;
pub mod examples;
mod faces;
mod groebner;
pub(crate) mod homogeneity;
mod lattice;
mod marked;
mod negated;
mod problem;
mod rows;
mod secondary;
mod section;
mod setting;
mod signs;
mod space;
mod substitution;
#[cfg(test)]
mod tests;
mod tropical;
mod weighted;

pub use complex::Complex;
pub use faces::Faces;
pub(crate) use faces::incidences;
pub use problem::{MAX_COLUMNS, MAX_VARIABLES, Problem};
pub(crate) use secondary::are_linear;
pub use section::{Panel, Section, Tile};
use serde::{Deserialize, Serialize};
pub use setting::Setting;
pub(crate) use space::{Projection, ranks};

use crate::linear::Vector;
use crate::polynomial::Polynomial;
use crate::{Cancel, Error, Int, Rational};

/// A fan with a group. Its maximal cones are reached through walls, from the [seeds](Setting::seeds) of its setting.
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
    /// Of a tropical variety: the dimension and the multiplicity of the cones of an orbit.
    fn summand(&self, _key: &[u8], _data: &[u8], _cancel: &Cancel) -> Result<Option<Summand>, Error> {
        Ok(None)
    }
}

/// A search for the cones of a tropical variety that are of less than its dimension, as a graph.
pub trait Search: Send + Sync {
    /// Reports the nodes next to the one with this `data`, and returns the cone that it has found, if any.
    fn visit(&self, data: &[u8], report: &mut Report<'_>, cancel: &Cancel) -> Result<Option<Node>, Error>;
}

/// A key and its data.
pub type Node = (Vec<u8>, Vec<u8>);

/// A maximal cone as a term of a tropical cycle.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summand {
    /// The dimension of the cone, with the lineality space.
    pub dimension: usize,
    /// The number of orbits of the cone's torus in the variety of its initial ideal, each counted with its length.
    pub multiplicity: Int,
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
    /// The number of the fan's cones of each dimension.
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
    /// In a tropical variety: its dimension and multiplicity.
    pub summand: Option<Summand>,
}

/// What a cone stands for. Polynomials over an [extension](crate::extension::Extension) have no denominators.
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
    /// In a tropical variety, for each wall: the names of the cones around it, and their primitive vectors modulo it.
    /// With the multiplicities as coefficients, those add up to zero.
    pub stars: Vec<Vec<(Vec<u8>, Vector)>>,
}

pub(crate) fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("our types have sequences of known length")
}

pub(crate) fn decode<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<T, Error> {
    postcard::from_bytes(bytes).map_err(|_| Error::Node)
}
