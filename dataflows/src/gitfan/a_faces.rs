//! The stages that find a-faces, and prove that the group permutes them.

use std::collections::BTreeSet;
use std::sync::Arc;

use zariski_algebra::git::{Method, Problem, WallSearch};
use zariski_algebra::{BitSet, Int};

use super::chambers::set_key;
use super::closure::CONE_BYTES;
use super::graphs::GitGraph;
use super::job::Job;
use super::stages::{map, single};
use super::tasks::ImageCheck;
use crate::error::Witness;
use crate::traversal::{BRANCH, LEAF, Stage, for_each_finished};
use crate::{Error, Runtime, decode, encode, task};

pub const METHOD: &str = "method";
const SYMMETRY: &str = "symmetry";
const UNREDUCED_FACES: &str = "faces without symmetry";
const FACES: &str = "faces";
const FLATS: &str = "flats";
/// What an entry of a facet's normal takes in memory before the facets are numbered, with its share of the lists.
const NUMBER_BYTES: usize = 32;

/// A-faces whose images under the group cut out the chambers.
pub struct Found {
    pub method: Method,
    pub faces: BTreeSet<BitSet>,
}

pub fn a_faces(runtime: &mut Runtime<'_>, job: &Job) -> Result<Found, Error> {
    let problem = &job.problem;
    let is_proved = job.trust_symmetry || problem.symmetry().is_empty() || is_plain_symmetry(runtime, problem)?;
    // Until the group is known to permute the a-faces, no search may use it.
    let searched = if is_proved { Arc::clone(problem) } else { Arc::new(problem.without_symmetry()) };
    // A run of format 1 has begun the complete search without choosing it.
    let has_begun = [FACES, UNREDUCED_FACES].iter().any(|stage| runtime.journal().tally(stage).discovered > 0);
    let method = match has_begun || job.representatives.is_some() {
        true => Method::Complete,
        false => single(runtime, METHOD, GitGraph::Method(Arc::clone(&searched)))?,
    };
    let faces = if method == Method::Complete {
        if !is_proved {
            let all = complete_search(runtime, UNREDUCED_FACES, &searched, None)?;
            check_images(runtime, problem, &all)?;
            // A run of format 1 went on to a second search, and its later stages hold the faces of that one.
            if job.representatives.is_none() && runtime.journal().tally(FACES).discovered == 0 {
                return Ok(Found { method, faces: representatives(problem, all) });
            }
        }
        complete_search(runtime, FACES, problem, job.representatives.as_deref())?
    } else {
        let faces = wall_search(runtime, &searched)?;
        if !is_proved {
            check_images(runtime, problem, &faces)?;
        }
        faces
    };
    Ok(Found { method, faces })
}

/// Whether the ideal alone shows that the group permutes the a-faces.
fn is_plain_symmetry(runtime: &mut Runtime<'_>, problem: &Arc<Problem>) -> Result<bool, Error> {
    let keys = (0..problem.symmetry().len()).map(|place| encode(&place));
    let step = GitGraph::Symmetry(Arc::clone(problem));
    let proofs: Vec<bool> = runtime.timed(SYMMETRY, |runtime| map(runtime, SYMMETRY, step, keys))?;
    Ok(!proofs.contains(&false))
}

/// Proves that the generators take `faces`, which were found without the group, to a-faces.
fn check_images(runtime: &mut Runtime<'_>, problem: &Arc<Problem>, faces: &BTreeSet<BitSet>) -> Result<(), Error> {
    // A search passes over a face if it finds a larger one that serves as well, so absence proves nothing.
    let mut doubtful = Vec::new();
    for g in problem.symmetry() {
        let absent = faces.iter().filter(|face| !faces.contains(&g.image_of_set(face)));
        doubtful.extend(absent.map(|face| (g.clone(), face.clone())));
    }
    if doubtful.is_empty() {
        return Ok(());
    }
    match task::run(runtime, ImageCheck(Arc::clone(problem), doubtful))? {
        Some((permutation, face)) => Err(Error::NotASymmetry(Box::new(Witness { permutation, face }))),
        None => Ok(()),
    }
}

/// Some of `faces`, of which the others are images.
fn representatives(problem: &Problem, mut faces: BTreeSet<BitSet>) -> BTreeSet<BitSet> {
    let mut kept = BTreeSet::new();
    while let Some(first) = faces.pop_first() {
        let mut open = vec![first.clone()];
        while let Some(face) = open.pop() {
            open.extend(problem.symmetry().iter().filter_map(|g| faces.take(&g.image_of_set(&face))));
        }
        kept.insert(first);
    }
    kept
}

/// The a-faces of full rank among the `given` faces, or else one from each orbit.
fn complete_search(
    runtime: &mut Runtime<'_>,
    name: &str,
    problem: &Arc<Problem>,
    given: Option<&[BitSet]>,
) -> Result<BTreeSet<BitSet>, Error> {
    let seeds: BTreeSet<Vec<u8>> = match given {
        Some(faces) => faces.iter().map(|face| set_key(&[LEAF], face, problem.ideal().variables())).collect(),
        None => [vec![BRANCH]].into(),
    };
    search(runtime, name, problem, GitGraph::Faces(Arc::clone(problem)), &seeds, |key, record| {
        Ok(Vec::from_iter((key[0] == LEAF && decode(record)?).then(|| BitSet::from_bytes(&key[1..]))))
    })
}

/// The largest a-faces on the sides of hyperplanes, at least one from each orbit.
fn wall_search(runtime: &mut Runtime<'_>, problem: &Arc<Problem>) -> Result<BTreeSet<BitSet>, Error> {
    let seeds = [set_key(&[], &WallSearch::least_flat(problem), problem.ideal().variables())].into();
    search(runtime, FLATS, problem, GitGraph::Flats(Arc::clone(problem)), &seeds, |_, record| decode(record))
}

/// Runs a stage, and returns the faces that `read` finds in its keys and records. It is stopped as soon as their cones
/// are known to exceed the memory.
fn search(
    runtime: &mut Runtime<'_>,
    name: &str,
    problem: &Problem,
    step: GitGraph,
    seeds: &BTreeSet<Vec<u8>>,
    read: impl Fn(&[u8], &[u8]) -> Result<Vec<BitSet>, Error>,
) -> Result<BTreeSet<BitSet>, Error> {
    // A cone has at least as many facets as dimensions.
    let bytes = CONE_BYTES + problem.grading().rank().pow(2) * NUMBER_BYTES;
    let mut pause_at = (runtime.memory_limit() / bytes) as u64;
    loop {
        pause_at = pause_at.saturating_add(pause_at / 2 + 1);
        let mut stage = Stage::new(name, step.clone());
        stage.pause_at = pause_at;
        runtime.timed(name, |runtime| stage.traverse(runtime, [Ok(seeds.iter().collect())]))?;
        let mut count = 0;
        for_each_finished(runtime.journal(), name, |key, record| read(key, record).map(|faces| count += faces.len()))?;
        let reason = format!("it has found {count} a-faces so far, and their cones must be held together");
        runtime.reserve(name, &(Int::from(count) * bytes.into()), reason)?;
        let tally = runtime.journal().tally(name);
        if tally.finished == tally.discovered {
            break;
        }
    }
    let mut faces = BTreeSet::new();
    for_each_finished(runtime.journal(), name, |key, record| read(key, record).map(|found| faces.extend(found)))?;
    Ok(faces)
}
