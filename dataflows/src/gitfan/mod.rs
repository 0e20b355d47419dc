//! The GIT fan, stage by stage: symmetry, a-faces, orbit cones, chambers and, on request, rays.
//!
//! A [`Job`] is run as a [`crate::fans::Job`].

mod orbit_cones;
mod steps;

use std::sync::Arc;

pub(crate) use steps::{ChamberGraph, Step, id};
use zariski_algebra::cone::Cone;
use zariski_algebra::git::{Arrangement, Grading, Problem};
use zariski_algebra::group::Permutation;
use zariski_algebra::{BitSet, Cancel};
use zariski_storage::{Entries, Journal};

use self::steps::set_key;
use crate::fans::Lines;
use crate::runtime::Stage;
use crate::{Error, Runtime, decode, graph};

// The names of stages and values in the journal.
const ORBIT_CONES: &str = "orbit cones";
const ARRANGEMENT: &str = "arrangement";
pub(crate) const CHAMBERS: &str = "chambers";

/// A GIT fan to compute.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Job {
    /// The ideal, the grading and the group.
    pub problem: Arc<Problem>,
    /// The part of the fan that is wanted.
    pub restriction: Restriction,
    /// Whether to take it for granted that the group permutes the a-faces.
    pub trust_symmetry: bool,
    /// Faces to test instead of searching, trusted to meet every orbit of a-faces.
    pub representatives: Option<Vec<BitSet>>,
    /// All orbit cones, in working coordinates, with permutations of that list. They replace the ideal and the group.
    pub orbit_cones: Option<(Vec<Cone>, Vec<Permutation>)>,
}

impl Job {
    /// The whole fan of `problem`, with nothing taken on trust.
    pub fn new(problem: Problem) -> Job {
        let (problem, restriction) = (Arc::new(problem), Restriction::None);
        Job { problem, restriction, trust_symmetry: false, representatives: None, orbit_cones: None }
    }
}

/// A cone to which the fan is restricted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Restriction {
    /// The whole fan.
    None,
    /// The moving cone.
    MovingCone,
    /// This cone, in working coordinates.
    Cone(Cone),
}

/// The proof that a permutation does not permute the a-faces.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Witness {
    /// The permutation.
    pub permutation: Permutation,
    /// An a-face whose image is none.
    pub face: BitSet,
}

fn stage(name: &str, step: Step) -> Stage<'_> {
    Stage::new(name, graph::Step::GitFan(step))
}

pub(crate) fn stored_arrangement(journal: &Journal) -> Result<Option<Arrangement>, Error> {
    journal.value(ORBIT_CONES, ARRANGEMENT.as_bytes())?.map(|bytes| decode(&bytes)).transpose()
}

/// All orbit cones, from the journal if it has them.
pub(crate) fn arrangement(runtime: &mut Runtime<'_>, job: &Job) -> Result<Arrangement, Error> {
    runtime.remember(ORBIT_CONES, ARRANGEMENT, |runtime| orbit_cones::arrange(runtime, job))
}

/// The traversal of the chambers, and its seeds.
pub(crate) fn chambers<'a>(
    arrangement: &Arc<Arrangement>,
    grading: &Grading,
    lines: Option<Lines>,
    cancel: &Cancel,
) -> Result<(Stage<'a>, Entries), Error> {
    let graph = Arc::new(ChamberGraph::new(arrangement, grading, lines.clone()));
    let seeds = graph.fan.starts(cancel)?.iter().map(|code| set_key(&[], code, graph.fan.code_size())).collect();
    let mut stage = stage(CHAMBERS, Step::Chambers(Arc::clone(arrangement), grading.clone(), lines));
    stage.graph = Some(graph);
    Ok((stage, seeds))
}
