//! The GIT fan, stage by stage: symmetry, a-faces, orbit cones, chambers and, on request, counts of its cones.
//!
//! A [`Job`] is run as a [`crate::fans::Job`]. [`chamber`] answers for one class without the fan.

mod a_faces;
pub mod chamber;
mod chambers;
pub(crate) mod counts;
mod orbit_cones;
mod steps;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub(crate) use chambers::{ChamberGraph, id};
pub(crate) use counts::Unions;
use serde::de::DeserializeOwned;
pub(crate) use steps::Step;
use zariski_algebra::cone::Cone;
use zariski_algebra::git::{Arrangement, Grading, Problem};
use zariski_algebra::group::Permutation;
use zariski_algebra::{BitSet, Cancel};
use zariski_storage::{Entries, Journal};

use self::steps::set_key;
use crate::fans::Lines;
use crate::runtime::Stage;
use crate::traversal::for_each_finished;
use crate::{Error, Runtime, decode, graph};

// The names of stages and values in the journal.
pub(crate) const FINDING_SYMMETRY: &str = "finding symmetry";
pub(crate) const METHOD: &str = "method";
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
    /// Whether to find the largest group and use that, instead of the problem's.
    pub find_symmetry: bool,
    /// The names of the variables, for the results.
    pub names: Vec<String>,
}

impl Job {
    /// The whole fan of `problem`, with nothing taken on trust.
    pub fn new(problem: Problem) -> Job {
        Job {
            names: (1..=problem.ideal().variables()).map(|i| format!("x{i}")).collect(),
            problem: Arc::new(problem),
            restriction: Restriction::None,
            trust_symmetry: false,
            representatives: None,
            orbit_cones: None,
            find_symmetry: false,
        }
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

/// The records of independent tasks, in no particular order.
fn map<T: DeserializeOwned>(
    runtime: &mut Runtime<'_>,
    name: &str,
    step: Step,
    keys: impl Iterator<Item = Vec<u8>>,
) -> Result<Vec<T>, Error> {
    runtime.traverse(stage(name, step), [Ok(keys.collect())])?;
    records(runtime.journal(), name)
}

/// The record of a stage that is one task.
fn single<T: DeserializeOwned>(runtime: &mut Runtime<'_>, name: &str, step: Step) -> Result<T, Error> {
    let mut records = runtime.timed(name, |runtime| map(runtime, name, step, [vec![0]].into_iter()))?;
    records.pop().ok_or_else(|| Error::Internal(format!("the stage \"{name}\" has no record")))
}

pub(crate) fn records<T: DeserializeOwned>(journal: &Journal, name: &str) -> Result<Vec<T>, Error> {
    let mut records = Vec::new();
    for_each_finished(journal, name, |_, record| decode(record).map(|record| records.push(record)))?;
    Ok(records)
}

pub(crate) fn stored_arrangement(journal: &Journal) -> Result<Option<Arrangement>, Error> {
    journal.value(ORBIT_CONES, ARRANGEMENT.as_bytes())?.map(|bytes| decode(&bytes)).transpose()
}

/// The orbit cones, from the journal if it has them.
pub(crate) fn arrangement(runtime: &mut Runtime<'_>, job: &Job) -> Result<Arrangement, Error> {
    runtime.remember(ORBIT_CONES, ARRANGEMENT, |runtime| orbit_cones::arrange(runtime, job))
}

/// The traversal of the chambers, and its seeds.
pub(crate) fn chambers<'a>(
    arrangement: &Arc<Arrangement>,
    grading: &Grading,
    lines: Option<Lines>,
    unions: Option<Unions>,
    cancel: &Cancel,
) -> Result<(Stage<'a>, Entries), Error> {
    let graph = Arc::new(ChamberGraph::new(arrangement, grading, lines.clone(), unions.as_ref()));
    let seeds = graph.fan.starts(cancel)?.iter().map(|code| set_key(&[], code, graph.fan.code_size())).collect();
    let mut stage = stage(CHAMBERS, Step::Chambers(Arc::clone(arrangement), grading.clone(), lines, unions));
    stage.graph = Some(graph);
    Ok((stage, seeds))
}
