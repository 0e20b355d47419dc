//! The three kinds of problem, and what is found out about one before its traversal.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Fan;
use super::groebner::GroebnerFan;
use super::homogeneity::{grading, homogeneity};
use super::secondary::SecondaryFan;
use super::signs::SymmetricIdeal;
use super::space::{Space, permuted};
use super::tropical::{Node, TropicalVariety};
use crate::f4::System;
use crate::group::Permutation;
use crate::linear::{Echelon, Vector, primitive};
use crate::{Cancel, Error, Int};

/// The most variables of an ideal whose fan is computed.
pub const MAX_VARIABLES: usize = 256;
/// The most vectors of a configuration.
pub const MAX_COLUMNS: usize = 128;

/// A fan to compute.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Problem {
    /// The Gröbner fan of an ideal. The system's order plays no part.
    Groebner(System),
    /// The tropical variety of a homogeneous ideal.
    Tropical {
        /// The ideal.
        system: System,
        /// Whether initial forms keep the terms of least weight.
        min: bool,
    },
    /// The secondary fan of the columns of a matrix, whose rows are equally long.
    Secondary(Vec<Vector>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Kind {
    Groebner(SymmetricIdeal),
    Tropical { ideal: SymmetricIdeal, grading: Vector, min: bool },
    Secondary,
}

/// A problem whose symmetry is checked, with a first cone.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Setting {
    kind: Kind,
    ambient: usize,
    lineality: Vec<Vector>,
    symmetry: Vec<Permutation>,
    start: Option<(Node, usize)>,
}

impl Problem {
    /// The number of variables or columns.
    pub fn ambient(&self) -> usize {
        match self {
            Problem::Groebner(system) | Problem::Tropical { system, .. } => system.variables,
            Problem::Secondary(rows) => rows.first().map_or(0, Vec::len),
        }
    }

    /// Checks the `symmetry`, which permutes the variables or columns, and finds a first cone.
    pub fn prepare(&self, symmetry: &[Permutation], cancel: &Cancel) -> Result<Setting, Error> {
        let ambient = self.ambient();
        let limit = if let Problem::Secondary(_) = self { MAX_COLUMNS } else { MAX_VARIABLES };
        if !(1..=limit).contains(&ambient) {
            return Err(Error::Coordinates(limit));
        }
        if let Some(place) = symmetry.iter().position(|g| g.images().len() != ambient) {
            return Err(Error::NoSymmetry(place));
        }
        let (kind, lineality) = match self {
            Problem::Groebner(system) | Problem::Tropical { system, .. } => {
                let ideal = SymmetricIdeal::new(system, symmetry, cancel)?;
                let lineality = homogeneity(&ideal.system.generators, ambient);
                if let &Problem::Tropical { min, .. } = self {
                    let grading = grading(&lineality, ambient).ok_or(Error::Inhomogeneous)?;
                    (Kind::Tropical { ideal, grading, min }, lineality)
                } else {
                    (Kind::Groebner(ideal), lineality)
                }
            }
            Problem::Secondary(rows) => {
                let span = Echelon::new(rows.iter().cloned(), ambient);
                let moves =
                    |g: &Permutation| Echelon::new(span.rows().iter().map(|row| permuted(row, g)), ambient) != span;
                symmetry.iter().position(moves).map_or(Ok(()), |place| Err(Error::NoSymmetry(place)))?;
                (Kind::Secondary, span.rows().iter().cloned().map(primitive).collect())
            }
        };
        let mut setting = Setting { kind, ambient, lineality, symmetry: symmetry.to_vec(), start: None };
        setting.start = match (setting.kind.clone(), setting.space()) {
            (Kind::Groebner(ideal), space) => Some((GroebnerFan::new(space, ideal).start(), ambient)),
            (Kind::Tropical { ideal, grading, min }, space) => {
                TropicalVariety::new(space, ideal, grading, min).start(cancel)?
            }
            (Kind::Secondary, space) => Some(((SecondaryFan::new(space).start(cancel)?, Vec::new()), ambient)),
        };
        Ok(setting)
    }
}

impl Setting {
    fn space(&self) -> Space {
        Space::new(self.ambient, &self.lineality, &self.symmetry)
    }

    /// The fan, ready for traversal.
    pub fn fan(&self) -> Arc<dyn Fan> {
        match self.kind.clone() {
            Kind::Groebner(ideal) => Arc::new(GroebnerFan::new(self.space(), ideal)),
            Kind::Secondary => Arc::new(SecondaryFan::new(self.space())),
            Kind::Tropical { ideal, grading, min } => {
                let mut variety = TropicalVariety::new(self.space(), ideal, grading, min);
                variety.dimension = self.dimension();
                Arc::new(variety)
            }
        }
    }

    /// The key and the data of a first node, unless the fan is empty.
    pub fn start(&self) -> Option<(&[u8], &[u8])> {
        self.start.as_ref().map(|((key, data), _)| (&key[..], &data[..]))
    }

    /// The number of variables or columns.
    pub fn ambient(&self) -> usize {
        self.ambient
    }

    /// The dimension of the maximal cones, unless the fan is empty.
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

    /// Whether the maximal cones are known to be connected through walls. Any prime ideal's are.
    pub fn is_known_connected(&self) -> bool {
        let Kind::Tropical { ideal, .. } = &self.kind else { return true };
        let basis = &ideal.system.generators;
        // A hypersurface is dual to the edges of a polytope, and all rays of a curve meet at the lineality space.
        let is_curve = self.dimension().is_none_or(|dimension| dimension <= self.lineality.len() + 1);
        is_curve || basis.len() == 1 || basis.iter().all(|f| f.lead()[0] == 1 && f.degree() == 1)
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
