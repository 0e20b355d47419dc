//! The traversal of a tropical variety, with the maximum as the tropical sum.
//!
//! We follow Bogart, Jensen, Speyer, Sturmfels and Thomas, "Computing tropical varieties": the initial ideal at a ridge
//! is a curve modulo its homogeneity, and its rays lead to the neighbours. The key of a node is the sum of its rays.
//! Finding that takes a Gröbner basis, so a process remembers which orbit lies at each ridge and side that it has seen.
//! A ridge that lies in a cone of greater dimension is not crossed: what is beyond is among the seeds.

use std::sync::{Arc, Mutex, PoisonError};

use foldhash::HashMap;
use serde::de::DeserializeOwned;

use super::cell::{self, Cell, Ridge};
use super::graded::{GradedRing, affine_basis, content};
use crate::cone::Cone;
use crate::fan::coefficients::Storable;
use crate::fan::homogeneity::homogeneity;
use crate::fan::marked::{Marked, differences, inequalities, initial_forms};
use crate::fan::signs::{SymmetricIdeal, Transport};
use crate::fan::space::{Space, sum};
use crate::fan::{Audit, Content, Details, Fan, Node, Orbit, Report, Shape, Summand, audit, decode, encode, weighted};
use crate::linear::{Echelon, Vector};
use crate::polynomial::Over;
use crate::{Cancel, Error, Int};

/// The bytes of nodes that a process remembers.
const MAX_REMEMBERED: usize = 1 << 28;

#[derive(Default)]
struct Memory {
    by_flag: HashMap<Vec<u8>, Arc<Node>>,
    bytes: usize,
}

/// The data of a node is its summand, its canonical cell, and a reduced basis of the whole ideal for an order that
/// refines the cell's weights.
pub struct TropicalVariety<F: Storable> {
    pub(super) space: Space,
    pub(super) ring: GradedRing<F>,
    generators: Vec<Over<F>>,
    transport: Transport,
    /// The keys of the seeds; only audits need them.
    pub(super) anchors: Vec<Vec<u8>>,
    /// The nodes of older runs have no summand, and neither have their lines.
    pub has_summands: bool,
    memory: Mutex<Memory>,
}

impl<F: Storable> TropicalVariety<F> {
    pub fn new(space: Space, field: F, ideal: &SymmetricIdeal, grading: Vector) -> Self {
        TropicalVariety {
            generators: field.load(ideal.system.generators.clone()),
            ring: GradedRing { field, grading, ambient: space.ambient() },
            space,
            transport: Transport::new(&ideal.signed),
            anchors: Vec::new(),
            has_summands: true,
            memory: Mutex::default(),
        }
    }

    /// The reduced basis for the order of these weights, from scratch.
    pub(super) fn basis(&self, weights: &[Vector], cancel: &Cancel) -> Result<Vec<Over<F>>, Error> {
        let weights = Vec::from_iter([&self.ring.grading].into_iter().chain(weights).map(Vec::as_slice));
        weighted::by_f4(&self.ring.field, &weights, &self.generators, cancel)
    }

    /// The node of the face of the cone of `basis` with this span, unless that is no maximal cone of the variety.
    pub(super) fn node(&self, basis: &[Over<F>], span: &[Vector], cancel: &Cancel) -> Result<Option<Arc<Node>>, Error> {
        let n = self.space.ambient();
        let field = &self.ring.field;
        let dimension = Echelon::new(span.iter().chain(&self.space.lineality).cloned(), n).rank();
        let summand = self.ring.summand(&initial_forms(basis, span), cancel)?;
        let Some(summand) = summand.filter(|summand| summand.dimension == dimension) else { return Ok(None) };
        let cell = Cell::new(&self.space, span, basis.iter().flat_map(differences), cancel)?;
        let (centre, g, _) = self.space.canonical(&sum(&cell.rays, n));
        let cell = cell.moved(&g);
        let head = if self.has_summands { encode(&summand) } else { Vec::new() };
        let rest = encode(&(&cell, field.store(&self.transport.apply(field, basis, &g))));
        let node = Arc::new((encode(&centre), [head, rest].concat()));
        self.remember(&cell.ridges(n), &node);
        Ok(Some(node))
    }

    /// What follows the summand.
    fn read<T: DeserializeOwned>(&self, data: &[u8]) -> Result<T, Error> {
        if self.has_summands { decode(data).map(|(_, rest): (Summand, T)| rest) } else { decode(data) }
    }

    fn cell(&self, data: &[u8]) -> Result<(Cell, Vec<Over<F>>), Error> {
        let (cell, basis): (Cell, Vec<Marked>) = self.read(data)?;
        Ok((cell, self.ring.field.load(basis)))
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

    /// The initial forms at the ridge with these rays, and the directions of the cones around it. There are none if one
    /// of those cones has a greater dimension.
    pub(super) fn link(
        &self,
        basis: &[Over<F>],
        rays: &[Vector],
        cancel: &Cancel,
    ) -> Result<(Vec<Over<F>>, Vec<Vector>), Error> {
        let forms = initial_forms(basis, &[sum(rays, self.space.ambient())]);
        let slice = self.ring.slice(&forms, &[rays, &self.space.lineality].concat(), cancel)?;
        let is_curve = slice.dimension(cancel)? == Some(1);
        Ok((forms, if is_curve { slice.rays(usize::MAX, cancel)? } else { Vec::new() }))
    }

    fn content(&self, forms: &[Over<F>], cancel: &Cancel) -> Result<Content, Error> {
        let field = &self.ring.field;
        Ok(content(field, &affine_basis(field, forms, self.space.ambient(), cancel)?))
    }
}

impl<F: Storable> Fan for TropicalVariety<F> {
    fn visit(&self, key: &[u8], data: &[u8], report: &mut Report<'_>, cancel: &Cancel) -> Result<Orbit, Error> {
        let (cell, basis) = self.cell(data)?;
        let ridges = cell.ridges(self.space.ambient());
        self.remember(&ridges, &Arc::new((key.to_vec(), data.to_vec())));
        for ridge in &ridges {
            let (forms, directions) = self.link(&basis, &ridge.rays, cancel)?;
            for direction in directions {
                let side = ridge.along.of(&self.space.orthogonal().of(&direction));
                if side == ridge.inward {
                    continue;
                }
                let flag = self.flag(ridge, &side);
                let known = self.memory.lock().unwrap_or_else(PoisonError::into_inner).by_flag.get(&flag).cloned();
                let cross = || {
                    let beyond = self.ring.cross(&basis, &forms, &direction, cancel)?;
                    self.node(&beyond, &[&ridge.rays[..], &[side]].concat(), cancel)?.ok_or(Error::Node)
                };
                let node = known.map_or_else(cross, Ok)?;
                report(&node.0, &node.1);
            }
        }
        Ok(Orbit { size: self.space.canonical(&decode::<Vector>(key)?).2, data: data.to_vec() })
    }

    fn shape(&self, _: &[u8], data: &[u8], details: Details, cancel: &Cancel) -> Result<Shape, Error> {
        let (cell, basis) = self.cell(data)?;
        let mut shape = cell::shape(&self.space, cell.rays, details, cancel)?;
        shape.content = self.content(&initial_forms(&basis, std::slice::from_ref(&shape.point)), cancel)?;
        shape.summand = self.has_summands.then(|| decode(data)).transpose()?;
        Ok(shape)
    }

    fn rays(&self, _: &[u8], data: &[u8], _: &Cancel) -> Result<Vec<Vector>, Error> {
        Ok(self.read::<Cell>(data)?.rays)
    }

    fn images(&self, ray: &[Int]) -> Option<Vec<Vector>> {
        Some(self.space.images(ray))
    }

    fn audit(&self, point: &[Int], _: Details, cancel: &Cancel) -> Result<Option<Audit>, Error> {
        let n = point.len();
        let weights = [point.to_vec()];
        let basis = self.basis(&weights, cancel)?;
        let forms = initial_forms(&basis, &weights);
        let Some(summand) = self.ring.summand(&forms, cancel)? else { return Ok(None) };
        let equations = Echelon::new(homogeneity(&forms, n), n).kernel();
        let cone = Cone::from_inequalities(n, &inequalities(&basis, n), &equations);
        let beyond = |wall: &audit::Wall| {
            let directions = self.link(&basis, &wall.rays, cancel)?.1;
            Ok(directions.iter().map(|direction| wall.along.of(&self.space.orthogonal().of(direction))).collect())
        };
        let content = self.content(&forms, cancel)?;
        audit::audit(&self.space, &cone, point, content, Some(summand.multiplicity), beyond, cancel)
    }

    fn anchors(&self, _: &Cancel) -> Result<Vec<Vec<u8>>, Error> {
        self.anchors.iter().map(|key| Ok(audit::cone_name(&self.space, &decode::<Vector>(key)?).0)).collect()
    }

    fn summand(&self, _: &[u8], data: &[u8], cancel: &Cancel) -> Result<Option<Summand>, Error> {
        if self.has_summands {
            return decode(data).map(Some);
        }
        let (cell, basis) = self.cell(data)?;
        self.ring.summand(&initial_forms(&basis, &cell.rays), cancel)
    }
}
