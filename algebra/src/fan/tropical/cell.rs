//! A cone of a tropical variety by its rays and ridges, modulo the lineality space.

use serde::{Deserialize, Serialize};

use crate::cone::{Cone, HalfSpaces, extreme_rays};
use crate::fan::space::{Projection, Space, permuted, sum};
use crate::fan::{Details, Shape};
use crate::group::Permutation;
use crate::linear::{Echelon, Vector, apply, dot, is_zero, negated, primitive, transpose};
use crate::{Cancel, Error};

/// It is part of the data of a node, and so of journals.
#[derive(Serialize, Deserialize)]
pub struct Cell {
    /// Primitive, and orthogonal to the lineality space.
    pub rays: Vec<Vector>,
    /// For each ridge, the places of its rays.
    ridges: Vec<Vec<usize>>,
}

pub struct Ridge {
    pub rays: Vec<Vector>,
    pub centre: Vector,
    pub along: Projection,
    /// The side on which the cell lies.
    pub inward: Vector,
}

impl Cell {
    /// The part of a `span` on which the `inequalities` hold, which has its dimension.
    pub fn new(
        space: &Space,
        span: &[Vector],
        inequalities: impl Iterator<Item = Vector>,
        cancel: &Cancel,
    ) -> Result<Cell, Error> {
        let n = space.ambient();
        let span = Vec::from_iter(span.iter().map(|weight| space.orthogonal().of(weight)));
        let axes =
            Vec::from_iter(Echelon::new(transpose(&span, n), span.len()).pivots().iter().map(|&i| span[i].clone()));
        let restricted = inequalities.map(|normal| primitive(apply(&axes, &normal)));
        let mut normals: Vec<Vector> = restricted.filter(|normal| !is_zero(normal)).collect();
        normals.sort_unstable();
        normals.dedup();
        let facets = HalfSpaces::new(&normals, axes.len()).facets(&Vec::from_iter(0..normals.len() as u32), &[]);
        let facets = Vec::from_iter(facets.into_iter().map(|place| normals[place as usize].clone()));
        let corners = extreme_rays(&facets, axes.len(), cancel)?;
        let columns = transpose(&axes, n);
        let ridge = |facet: &Vector| (0..corners.len()).filter(|&ray| dot(facet, &corners[ray]).is_zero()).collect();
        let rays = corners.iter().map(|corner| primitive(apply(&columns, corner))).collect();
        Ok(Cell { rays, ridges: facets.iter().map(ridge).collect() })
    }

    /// Its image, with sorted rays and ridges.
    pub fn moved(&self, g: &Permutation) -> Cell {
        let mut rays = Vec::from_iter(self.rays.iter().map(|ray| permuted(ray, g)).zip(0usize..));
        rays.sort_unstable();
        let ridge = |old: &Vec<usize>| (0..rays.len()).filter(|&new| old.contains(&rays[new].1)).collect();
        let mut ridges: Vec<Vec<usize>> = self.ridges.iter().map(ridge).collect();
        ridges.sort_unstable();
        Cell { ridges, rays: rays.into_iter().map(|ray| ray.0).collect() }
    }

    pub fn ridges(&self, ambient: usize) -> Vec<Ridge> {
        let ridge = |places: &Vec<usize>| {
            let rays = Vec::from_iter(places.iter().map(|&place| self.rays[place].clone()));
            let along = Projection::along(&rays);
            let other = (0..).take_while(|place| places.contains(place)).count();
            Ridge { centre: sum(&rays, ambient), inward: along.of(&self.rays[other]), along, rays }
        };
        self.ridges.iter().map(ridge).collect()
    }
}

/// The cone of these `rays` and the lineality space.
pub fn cone(space: &Space, rays: &[Vector], cancel: &Cancel) -> Result<Cone, Error> {
    let lines = space.lineality.iter().flat_map(|line| [line.clone(), negated(line)]);
    Cone::from_generators(space.ambient(), &Vec::from_iter(lines.chain(rays.iter().cloned())), cancel)
}

/// That cone as users see it, but for its content and its summand.
pub fn shape(space: &Space, rays: Vec<Vector>, details: Details, cancel: &Cancel) -> Result<Shape, Error> {
    let mut shape = Shape { point: primitive(sum(&rays, space.ambient())), ..Shape::default() };
    if details.facets {
        let cone = cone(space, &rays, cancel)?;
        shape.facets = cone.facets();
        shape.equations = cone.equations();
    }
    shape.rays = if details.rays { rays } else { Vec::new() };
    Ok(shape)
}
