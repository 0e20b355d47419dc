//! The tropical variety of a homogeneous ideal, as a subfan of its Gröbner fan.
//!
//! We follow Bogart, Jensen, Speyer, Sturmfels and Thomas, "Computing tropical varieties": the initial ideal at a ridge
//! is a curve modulo its homogeneity, and its rays lead to the neighbours. The key of a node is the sum of its rays.
//! Finding that takes a Gröbner basis, so a process remembers which orbit lies at each ridge and side that it has seen.

use std::sync::{Arc, Mutex, PoisonError};

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::homogeneity::homogeneity;
use super::link::Slice;
use super::marked::{Marked, differences, initial_forms, lift, sorted};
use super::signs::{SymmetricIdeal, Transport};
use super::space::{Projection, Space, permuted, sum};
use super::{Audit, Content, Details, Fan, Orbit, Report, Shape, audit, decode, encode, weighted};
use crate::cone::{Cone, HalfSpaces, extreme_rays};
use crate::field::Ground;
use crate::linear::{Echelon, Vector, apply, dot, is_zero, negated, primitive, transpose};
use crate::{Cancel, Error, Int};

/// The bytes of nodes that a process remembers.
const MAX_REMEMBERED: usize = 1 << 28;

/// A key and its data.
pub type Node = (Vec<u8>, Vec<u8>);

/// The data of a node: its canonical cone.
#[derive(Serialize, Deserialize)]
struct Cell {
    rays: Vec<Vector>,
    /// For each ridge, the places of its rays.
    ridges: Vec<Vec<usize>>,
    /// A reduced basis of the whole ideal, for an order that refines the cone's weights.
    basis: Vec<Marked>,
}

struct Ridge {
    rays: Vec<Vector>,
    centre: Vector,
    along: Projection,
    inward: Vector,
}

#[derive(Default)]
struct Memory {
    by_flag: HashMap<Vec<u8>, Arc<Node>>,
    bytes: usize,
}

pub struct TropicalVariety {
    pub(super) space: Space,
    pub(super) ideal: SymmetricIdeal,
    pub(super) ground: Ground,
    transport: Transport,
    grading: Vector,
    /// Whether users' weights are the negatives of ours.
    min: bool,
    /// Of the maximal cones; only audits need it.
    pub(super) dimension: Option<usize>,
    memory: Mutex<Memory>,
}

impl TropicalVariety {
    pub fn new(space: Space, ideal: SymmetricIdeal, grading: Vector, min: bool) -> TropicalVariety {
        let ground = ideal.ground();
        let transport = ideal.transport();
        TropicalVariety { space, ideal, ground, transport, grading, min, dimension: None, memory: Mutex::default() }
    }

    /// A first node and the dimension, unless the variety is empty.
    pub fn start(&self, cancel: &Cancel) -> Result<Option<(Node, usize)>, Error> {
        let Some((basis, span)) = self.first_cone(cancel)? else { return Ok(None) };
        let orthogonal = Vec::from_iter(span.iter().map(|weight| self.space.orthogonal.of(weight)));
        Ok(Some((Node::clone(&*self.node(&basis, &orthogonal, cancel)?), span.len())))
    }

    /// The reduced basis of the ideal of `forms` for an order that refines `weight`.
    pub(super) fn turn(&self, forms: &[Marked], weight: &[Int], cancel: &Cancel) -> Result<Vec<Marked>, Error> {
        weighted::basis(&self.ground, &[&self.grading, weight], forms, cancel)
    }

    /// The node of the face of the cone of `basis` with this span, which is orthogonal to the lineality space.
    fn node(&self, basis: &[Marked], span: &[Vector], cancel: &Cancel) -> Result<Arc<Node>, Error> {
        let n = self.space.ambient();
        let axes =
            Vec::from_iter(Echelon::new(transpose(span, n), span.len()).pivots().iter().map(|&i| span[i].clone()));
        let restricted = basis.iter().flat_map(differences).map(|difference| primitive(apply(&axes, &difference)));
        let mut normals: Vec<Vector> = restricted.filter(|normal| !is_zero(normal)).collect();
        normals.sort_unstable();
        normals.dedup();
        let facets = HalfSpaces::new(&normals, axes.len()).facets(&Vec::from_iter(0..normals.len() as u32), &[]);
        let facets = Vec::from_iter(facets.into_iter().map(|place| normals[place as usize].clone()));
        let corners = extreme_rays(&facets, axes.len(), cancel)?;
        let columns = transpose(&axes, n);
        let rays = Vec::from_iter(corners.iter().map(|corner| primitive(apply(&columns, corner))));
        let (centre, g, _) = self.space.canonical(&sum(&rays, n));
        let mut moved = Vec::from_iter(rays.iter().map(|ray| permuted(ray, &g)).zip(corners));
        moved.sort_unstable();
        let ridge = |facet: &Vector| (0..moved.len()).filter(|&ray| dot(facet, &moved[ray].1).is_zero()).collect();
        let mut ridges: Vec<Vec<usize>> = facets.iter().map(ridge).collect();
        ridges.sort_unstable();
        let cell =
            Cell { ridges, rays: moved.into_iter().map(|ray| ray.0).collect(), basis: self.transport.apply(basis, &g) };
        let node = Arc::new((encode(&centre), encode(&cell)));
        self.remember(&self.ridges(&cell), &node);
        Ok(node)
    }

    fn ridges(&self, cell: &Cell) -> Vec<Ridge> {
        let ridge = |places: &Vec<usize>| {
            let rays = Vec::from_iter(places.iter().map(|&place| cell.rays[place].clone()));
            let along = Projection::along(&rays);
            let other = (0..).take_while(|place| places.contains(place)).count();
            Ridge { centre: sum(&rays, self.space.ambient()), inward: along.of(&cell.rays[other]), along, rays }
        };
        cell.ridges.iter().map(ridge).collect()
    }

    fn flag(&self, ridge: &Ridge, side: &Vector) -> Vec<u8> {
        encode(&self.space.canonical(&Vec::from_iter(ridge.centre.iter().zip(side))).0)
    }

    fn remember(&self, ridges: &[Ridge], node: &Arc<Node>) {
        let flags = Vec::from_iter(ridges.iter().map(|ridge| self.flag(ridge, &ridge.inward)));
        let mut memory = self.memory.lock().unwrap_or_else(PoisonError::into_inner);
        if memory.bytes > MAX_REMEMBERED {
            *memory = Memory::default();
        }
        if flags.first().is_some_and(|flag| !memory.by_flag.contains_key(flag)) {
            memory.bytes += node.1.len() + flags.iter().map(Vec::len).sum::<usize>();
            memory.by_flag.extend(flags.into_iter().map(|flag| (flag, Arc::clone(node))));
        }
    }

    /// The initial forms at the ridge with these rays, and the directions of the cones around it.
    fn link(&self, basis: &[Marked], rays: &[Vector], cancel: &Cancel) -> Result<(Vec<Marked>, Vec<Vector>), Error> {
        let forms = initial_forms(basis, &[sum(rays, self.space.ambient())]);
        let span = [rays, &self.space.lineality].concat();
        let directions =
            Slice::new(&self.ground, &forms, &span, self.space.ambient(), cancel)?.rays(usize::MAX, cancel)?;
        Ok((forms, directions))
    }

    fn oriented(&self, vector: &[Int]) -> Vector {
        if self.min { negated(vector) } else { vector.to_vec() }
    }

    /// The reduced grevlex basis of the ideal of `forms`.
    fn content(&self, forms: &[Marked], cancel: &Cancel) -> Result<Content, Error> {
        let degree = vec![Int::ONE; self.space.ambient()];
        Ok(Content::InitialIdeal(sorted(&weighted::basis(&self.ground, &[&degree], forms, cancel)?)))
    }

    fn orient(&self, shape: &mut Shape) {
        let vectors = [&mut shape.point].into_iter().chain(&mut shape.facets).chain(&mut shape.rays);
        vectors.for_each(|vector| *vector = self.oriented(vector));
    }
}

impl Fan for TropicalVariety {
    fn visit(&self, key: &[u8], data: &[u8], report: &mut Report<'_>, cancel: &Cancel) -> Result<Orbit, Error> {
        let cell: Cell = decode(data)?;
        let ridges = self.ridges(&cell);
        self.remember(&ridges, &Arc::new((key.to_vec(), data.to_vec())));
        for ridge in &ridges {
            let (forms, directions) = self.link(&cell.basis, &ridge.rays, cancel)?;
            for direction in directions {
                let side = ridge.along.of(&self.space.orthogonal.of(&direction));
                if side == ridge.inward {
                    continue;
                }
                let flag = self.flag(ridge, &side);
                let known = self.memory.lock().unwrap_or_else(PoisonError::into_inner).by_flag.get(&flag).cloned();
                let cross = || {
                    let basis = lift(&self.ground, &cell.basis, &self.turn(&forms, &direction, cancel)?, cancel)?;
                    self.node(&basis, &[&ridge.rays[..], &[side]].concat(), cancel)
                };
                let node = known.map_or_else(cross, Ok)?;
                report(&node.0, &node.1);
            }
        }
        Ok(Orbit { size: self.space.canonical(&decode::<Vector>(key)?).2, data: data.to_vec() })
    }

    fn shape(&self, key: &[u8], data: &[u8], details: Details, cancel: &Cancel) -> Result<Shape, Error> {
        let cell: Cell = decode(data)?;
        let point: Vector = primitive(decode(key)?);
        let content = self.content(&initial_forms(&cell.basis, std::slice::from_ref(&point)), cancel)?;
        let mut shape = Shape { point, content, ..Shape::default() };
        if details.facets {
            let lines = self.space.lineality.iter().flat_map(|line| [line.clone(), negated(line)]);
            let cone =
                Cone::from_generators(self.space.ambient(), &Vec::from_iter(lines.chain(cell.rays.clone())), cancel)?;
            shape.facets = cone.facets();
            shape.equations = cone.equations();
        }
        shape.rays = if details.rays { cell.rays } else { Vec::new() };
        self.orient(&mut shape);
        Ok(shape)
    }

    fn rays(&self, _: &[u8], data: &[u8], _: &Cancel) -> Result<Vec<Vector>, Error> {
        // The rays come first in a cell.
        Ok(decode::<Vec<Vector>>(data)?.iter().map(|ray| self.oriented(ray)).collect())
    }

    fn images(&self, ray: &[Int]) -> Option<Vec<Vector>> {
        Some(self.space.images(ray))
    }

    fn audit(&self, point: &[Int], _: Details, cancel: &Cancel) -> Result<Option<Audit>, Error> {
        let n = point.len();
        let point = self.oriented(point);
        let basis = self.ideal.basis(&[&self.grading, &point], cancel)?;
        let forms = initial_forms(&basis, std::slice::from_ref(&point));
        let span = homogeneity(&forms, n);
        if Some(span.len()) != self.dimension
            || Slice::new(&self.ground, &forms, &span, n, cancel)?.dimension(cancel)?.is_none()
        {
            return Ok(None);
        }
        let inequalities = Vec::from_iter(basis.iter().flat_map(differences));
        let cone = Cone::from_inequalities(n, &inequalities, &Echelon::new(span, n).kernel());
        let beyond = |wall: &audit::Wall| {
            let directions = self.link(&basis, &wall.rays, cancel)?.1;
            Ok(directions.iter().map(|direction| wall.along.of(&self.space.orthogonal.of(direction))).collect())
        };
        let mut audit = audit::audit(&self.space, &cone, &point, self.content(&forms, cancel)?, beyond, cancel)?;
        audit.iter_mut().for_each(|audit| self.orient(&mut audit.shape));
        Ok(audit)
    }
}
