//! From a cone that was computed from scratch to the names by which a list of cones is checked.
//!
//! A cone is named by the sum of its rays. A *flag* is a wall with a side: the sum of the wall's rays, and the direction
//! orthogonal to the wall in which a cone leaves it. Each cone offers its own flags and needs the others at its walls.
//! Names are least images of vectors, so they owe nothing to the keys, colours and flips of a traversal.

use super::space::{Projection, Space, ranks, sum};
use super::{Audit, Content, Shape, encode};
use crate::cone::Cone;
use crate::linear::{Vector, dot, negated};
use crate::{Cancel, Error, Int};

pub struct Wall {
    pub normal: Vector,
    pub rays: Vec<Vector>,
    pub along: Projection,
    /// The side on which the cone lies.
    pub inward: Vector,
}

impl Wall {
    pub fn opposite_if(&self, is_interior: bool) -> Vec<Vector> {
        Vec::from_iter(is_interior.then(|| negated(&self.inward)))
    }
}

/// `beyond` gives the sides of a wall on which there are cones. There is no audit unless `point` is interior.
pub fn audit(
    space: &Space,
    cone: &Cone,
    point: &[Int],
    content: Content,
    mut beyond: impl FnMut(&Wall) -> Result<Vec<Vector>, Error>,
    cancel: &Cancel,
) -> Result<Option<Audit>, Error> {
    let facets = cone.facets();
    let ambient = space.ambient();
    if !cone.contains(point) || facets.iter().any(|facet| dot(facet, point).is_zero()) {
        return Ok(None);
    }
    let rays: Vec<Vector> = cone.rays(cancel)?.iter().map(|ray| space.orthogonal.of(ray)).collect();
    let name = |first: &Vector, second: &Vector| {
        let pairs = Vec::from_iter(first.iter().zip(second));
        let (values, ranks) = ranks(&pairs);
        let (least, stabiliser) = space.group.least_image(&ranks);
        (encode(&(values, least)), stabiliser)
    };
    let mut offers = Vec::new();
    let mut needs = Vec::new();
    for normal in &facets {
        cancel.check()?;
        let (on_wall, others): (Vec<Vector>, Vec<Vector>) =
            rays.iter().cloned().partition(|ray| dot(normal, ray).is_zero());
        let centre = sum(&on_wall, ambient);
        let along = Projection::along(&on_wall);
        let wall = Wall { normal: normal.clone(), inward: along.of(&others[0]), rays: on_wall, along };
        offers.push(name(&centre, &wall.inward).0);
        needs.extend(beyond(&wall)?.iter().map(|side| name(&centre, side).0));
    }
    let (name, stabiliser) = name(&sum(&rays, ambient), &vec![Int::ZERO; ambient]);
    let shape = Shape { point: point.to_vec(), facets, equations: cone.equations(), rays, content };
    Ok(Some(Audit { shape, orbit_size: space.group.order() / stabiliser, name, offers, needs }))
}
