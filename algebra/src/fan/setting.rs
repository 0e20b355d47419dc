//! What is known of a fan before its traversal. It is stored in journals.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::coefficients::with_storable;
use super::faces::Faces;
use super::groebner::GroebnerFan;
use super::negated::Negated;
use super::secondary;
use super::signs::SymmetricIdeal;
use super::space::Space;
use super::tropical::{Cycle, TropicalVariety};
use super::{Fan, Node, Search};
use crate::extension::Extension;
use crate::group::Permutation;
use crate::linear::Vector;
use crate::{Error, Int};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Kind {
    Groebner(SymmetricIdeal),
    /// Only stored runs have it: one connected part of the tropical variety of a homogeneous ideal.
    Tropical {
        ideal: SymmetricIdeal,
        grading: Vector,
        min: bool,
    },
    Secondary,
    GroebnerOver(SymmetricIdeal, Extension),
    Cycle {
        cycle: Cycle,
        min: bool,
    },
}

/// A problem whose symmetry is checked, with its first cones.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Setting {
    pub(super) kind: Kind,
    pub(super) ambient: usize,
    pub(super) lineality: Vec<Vector>,
    pub(super) symmetry: Vec<Permutation>,
    pub(super) start: Option<(Node, usize)>,
}

impl Setting {
    fn space(&self) -> Space {
        Space::new(self.ambient, &self.lineality, &self.symmetry)
    }

    /// The fan, ready for traversal.
    pub fn fan(&self) -> Arc<dyn Fan> {
        let space = self.space();
        let oriented = |fan: Arc<dyn Fan>, min: bool| if min { Arc::new(Negated(fan)) } else { fan };
        match &self.kind {
            Kind::Groebner(ideal) => Arc::new(GroebnerFan::new(space, ideal.system.field(), ideal)),
            Kind::GroebnerOver(ideal, extension) => with_storable!(&ideal.system.characteristic, extension, field => {
                Arc::new(GroebnerFan::new(space, field, ideal))
            }),
            Kind::Secondary => secondary::fan(space),
            Kind::Tropical { ideal, grading, min } => {
                let mut variety = TropicalVariety::new(space, ideal.system.field(), ideal, grading.clone());
                variety.has_summands = false;
                oriented(Arc::new(variety), *min)
            }
            Kind::Cycle { cycle, min } => {
                oriented(cycle.fan(space, self.seeds().map(|seed| seed.0.to_vec()).collect()), *min)
            }
        }
    }

    /// The key and the data of a first node, unless the fan is empty.
    pub fn start(&self) -> Option<(&[u8], &[u8])> {
        self.start.as_ref().map(|((key, data), _)| (&key[..], &data[..]))
    }

    /// That node, and one for each part of the fan that it does not lead to.
    pub fn seeds(&self) -> impl Iterator<Item = (&[u8], &[u8])> {
        let others = if let Kind::Cycle { cycle, .. } = &self.kind { &cycle.seeds[..] } else { &[] };
        self.start().into_iter().chain(others.iter().map(|(key, data)| (&key[..], &data[..])))
    }

    /// The graph that leads from the nodes of [`Problem::begin`](super::Problem::begin) to the remaining seeds.
    pub fn search(&self) -> Option<Arc<dyn Search>> {
        if let Kind::Cycle { cycle, .. } = &self.kind { cycle.search(self.space()) } else { None }
    }

    /// Takes what the search has found, in any order and with any repeats.
    pub fn add_seeds(&mut self, found: impl IntoIterator<Item = Node>) {
        if let Kind::Cycle { cycle, .. } = &mut self.kind {
            cycle.seeds.extend(found);
            cycle.seeds.sort_unstable();
            cycle.seeds.dedup_by(|next, kept| next.0 == kept.0);
        }
    }

    /// The number of variables or columns.
    pub fn ambient(&self) -> usize {
        self.ambient
    }

    /// The greatest dimension of a cone, unless the fan is empty.
    pub fn dimension(&self) -> Option<usize> {
        self.start.as_ref().map(|start| start.1)
    }

    /// A basis of the linear space that every cone contains.
    pub fn lineality(&self) -> &[Vector] {
        &self.lineality
    }

    /// The generators of the group.
    pub fn symmetry(&self) -> &[Permutation] {
        &self.symmetry
    }

    /// Whether its cones have [summands](Fan::summand).
    pub fn is_tropical(&self) -> bool {
        matches!(self.kind, Kind::Tropical { .. } | Kind::Cycle { .. })
    }

    /// Whether the maximal cones are known to be connected through walls.
    pub fn is_known_connected(&self) -> bool {
        self.is_known_complete() && self.seeds().count() <= 1
    }

    /// Whether the [seeds](Setting::seeds) are known to lead to all maximal cones.
    pub fn is_known_complete(&self) -> bool {
        let ideal = match &self.kind {
            Kind::Tropical { ideal, .. } => ideal,
            Kind::Cycle { cycle, .. } => return cycle.is_complete,
            _ => return true,
        };
        let basis = &ideal.system.generators;
        // A hypersurface is dual to the edges of a polytope, and all rays of a curve meet at the lineality space.
        let is_curve = self.dimension().is_none_or(|dimension| dimension <= self.lineality.len() + 1);
        is_curve || basis.len() == 1 || basis.iter().all(|f| f.lead()[0] == 1 && f.degree() == 1)
    }

    /// The names by which the cones of all dimensions are counted.
    pub fn faces(&self) -> Faces {
        Faces { group: self.space().group }
    }

    /// Of a secondary fan: the simplices of the orbit with this key, as sorted lists of columns from zero.
    pub fn triangulation(&self, key: &[u8]) -> Result<Vec<Vec<usize>>, Error> {
        if let Kind::Secondary = self.kind { secondary::triangulation(key, self.ambient) } else { Err(Error::Node) }
    }

    /// Gives the canonical image of a ray, and the size of its orbit.
    pub fn ray_orbits(&self) -> impl Fn(&[Int]) -> (Vector, Int) + Send + Sync + use<> {
        let space = self.space();
        move |ray| {
            let (image, _, size) = space.canonical(ray);
            (image, size)
        }
    }
}
