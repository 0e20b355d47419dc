//! From a cone that was computed from scratch to the names by which a list of cones is checked.
//!
//! A cone is named by the sum of its rays. A *flag* is a wall with a side: the sum of the wall's rays, and the direction
//! orthogonal to the wall in which a cone leaves it. Each cone offers its own flags and needs the others at its walls.
//! Names are least images of vectors, so they owe nothing to the keys, colours and flips of a traversal.

use super::lattice::Quotient;
use super::space::{Projection, Space, ranks, sum};
use super::{Audit, Content, Shape, Summand, encode};
use crate::cone::Cone;
use crate::linear::{Vector, dot, negated, primitive};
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

/// The name of a pair of vectors, and the order of its stabiliser.
fn name(space: &Space, first: &[Int], second: &[Int]) -> (Vec<u8>, Int) {
    let pairs = Vec::from_iter(first.iter().zip(second));
    let (values, ranks) = ranks(&pairs);
    let (least, stabiliser) = space.group.least_image(&ranks);
    (encode(&(values, least)), stabiliser)
}

/// The same for the cone whose rays have this sum.
pub fn cone_name(space: &Space, centre: &[Int]) -> (Vec<u8>, Int) {
    name(space, centre, &vec![Int::ZERO; centre.len()])
}

/// `beyond` gives the sides of a wall on which there are cones; if those have multiplicities, all of them or none.
/// There is no audit unless `point` is interior.
pub fn audit(
    space: &Space,
    cone: &Cone,
    point: &[Int],
    content: Content,
    multiplicity: Option<Int>,
    mut beyond: impl FnMut(&Wall) -> Result<Vec<Vector>, Error>,
    cancel: &Cancel,
) -> Result<Option<Audit>, Error> {
    let facets = cone.facets();
    let ambient = space.ambient();
    if !cone.contains(point) || facets.iter().any(|facet| dot(facet, point).is_zero()) {
        return Ok(None);
    }
    let rays: Vec<Vector> = cone.rays(cancel)?.iter().map(|ray| space.orthogonal().of(ray)).collect();
    let mut offers = Vec::new();
    let mut needs = Vec::new();
    let mut stars = Vec::new();
    for normal in &facets {
        cancel.check()?;
        let (on_wall, others): (Vec<Vector>, Vec<Vector>) =
            rays.iter().cloned().partition(|ray| dot(normal, ray).is_zero());
        let centre = sum(&on_wall, ambient);
        let along = Projection::along(&on_wall);
        let wall = Wall { normal: normal.clone(), inward: along.of(&others[0]), rays: on_wall, along };
        offers.push(name(space, &centre, &wall.inward).0);
        let sides = beyond(&wall)?;
        let names = Vec::from_iter(sides.iter().map(|side| name(space, &centre, side).0));
        if multiplicity.is_some() {
            let across = Quotient::new(&[&wall.rays[..], &space.lineality].concat(), ambient);
            stars.push(names.iter().cloned().zip(sides.iter().map(|side| primitive(across.of(side)))).collect());
        }
        needs.extend(names);
    }
    let (name, stabiliser) = cone_name(space, &sum(&rays, ambient));
    let summand = multiplicity.map(|multiplicity| Summand { dimension: cone.dimension(), multiplicity });
    // A tropical variety is anchored at whole cones, since one may have no wall.
    offers.extend(summand.is_some().then(|| name.clone()));
    let shape = Shape { point: point.to_vec(), facets, equations: cone.equations(), rays, content, summand };
    Ok(Some(Audit { shape, orbit_size: space.group.order() / stabiliser, name, offers, needs, stars }))
}
