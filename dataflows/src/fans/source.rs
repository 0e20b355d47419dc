//! A fan that is ready for its traversal.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use zariski_algebra::fan::{Details, Fan, Setting};
use zariski_algebra::git::{Arrangement, GitFan, Grading};
use zariski_algebra::group::Permutation;
use zariski_algebra::linear::Vector;

use crate::orbit_lines::Lines;

/// A problem that is ready for its traversal.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Source {
    Git(Arc<Arrangement>, Grading),
    Weights(Arc<Setting>),
}

/// What all cones of a fan share.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// The number of coordinates.
    pub ambient: usize,
    /// The greatest dimension of a cone, unless there is none.
    pub dimension: Option<usize>,
    /// A basis of the linear space that they all contain.
    pub lineality: Vec<Vector>,
    /// The generators of the group, if it permutes the coordinates.
    pub symmetry: Vec<Permutation>,
    /// Whether a traversal is known to reach all maximal cones from its seeds.
    pub is_connected: bool,
}

impl Source {
    pub fn fan(&self) -> Arc<dyn Fan> {
        match self {
            Source::Git(arrangement, grading) => {
                Arc::new(GitFan::new(Arrangement::clone(arrangement), grading.clone()))
            }
            Source::Weights(setting) => setting.fan(),
        }
    }

    /// The fan, if its cones have summands.
    pub fn tropical(&self) -> Option<Arc<dyn Fan>> {
        matches!(self, Source::Weights(setting) if setting.is_tropical()).then(|| self.fan())
    }

    pub fn frame(&self) -> Frame {
        match self {
            Source::Git(arrangement, grading) => Frame {
                ambient: grading.user_dimension(),
                dimension: Some(arrangement.region().cone().dimension()),
                lineality: arrangement.lines().iter().map(|line| grading.user_point(line)).collect(),
                symmetry: Vec::new(),
                is_connected: true,
            },
            Source::Weights(setting) => Frame {
                ambient: setting.ambient(),
                dimension: setting.dimension(),
                lineality: setting.lineality().to_vec(),
                symmetry: setting.symmetry().to_vec(),
                is_connected: setting.is_known_complete(),
            },
        }
    }

    pub fn lines(&self, names: &[String], details: Details) -> Lines {
        Lines { names: names.to_vec(), details, lineality: self.frame().lineality }
    }
}
