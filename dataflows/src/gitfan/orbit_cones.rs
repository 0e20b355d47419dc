//! The stages before the traversal: from an ideal to all its orbit cones.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use zariski_algebra::BitSet;
use zariski_algebra::git::{Arrangement, Numbering, OrbitCone, Problem, Region};

use super::steps::{Step, set_key};
use super::{Job, ORBIT_CONES, Restriction, Witness, stage};
use crate::fans::{BRANCH, LEAF};
use crate::traversal::for_each_finished;
use crate::{Error, Runtime, decode, encode};

const SYMMETRY: &str = "symmetry";
const UNREDUCED_FACES: &str = "faces without symmetry";
const FACES: &str = "faces";
const REGION: &str = "region";

pub fn arrange(runtime: &mut Runtime<'_>, job: &Job) -> Result<Arrangement, Error> {
    let problem = &job.problem;
    if let Some((cones, action)) = &job.orbit_cones {
        let region = region(runtime, job)?;
        return runtime.timed(ORBIT_CONES, |_| Ok(Arrangement::stored(region, cones, action)?));
    }
    if !job.trust_symmetry && !problem.symmetry().is_empty() {
        check_symmetry(runtime, problem)?;
    }
    let faces = a_faces(runtime, FACES, problem, job.representatives.as_deref())?;
    let region = region(runtime, job)?;
    runtime.timed(ORBIT_CONES, |runtime| {
        let keys = faces.iter().map(|face| set_key(&[], face, problem.ideal().variables()));
        let step = Step::OrbitCones(Arc::clone(problem), Arc::new(region.clone()));
        let cones: Vec<Option<OrbitCone>> = map(runtime, ORBIT_CONES, step, keys)?;
        let numbering = Numbering::new(problem, &region, &Vec::from_iter(cones.into_iter().flatten()));
        let closed = match problem.symmetry() {
            [] => numbering.sets().to_vec(),
            _ => runtime.close(ORBIT_CONES, &numbering.generators(problem), numbering.sets())?,
        };
        Ok(Arrangement::new(problem, region, numbering, &closed)?)
    })
}

/// The records of independent tasks, in no particular order.
fn map<T: DeserializeOwned>(
    runtime: &mut Runtime<'_>,
    name: &str,
    step: Step,
    keys: impl Iterator<Item = Vec<u8>>,
) -> Result<Vec<T>, Error> {
    runtime.traverse(stage(name, step), [Ok(keys.collect())])?;
    let mut records = Vec::new();
    for_each_finished(runtime.journal(), name, |_, record| decode(record).map(|record| records.push(record)))?;
    Ok(records)
}

/// Proves that the group permutes the a-faces: by the ideal if possible, and otherwise by finding them all.
fn check_symmetry(runtime: &mut Runtime<'_>, problem: &Arc<Problem>) -> Result<(), Error> {
    let keys = (0..problem.symmetry().len()).map(|place| encode(&place));
    let fixes: Vec<bool> =
        runtime.timed(SYMMETRY, |runtime| map(runtime, SYMMETRY, Step::Symmetry(Arc::clone(problem)), keys))?;
    if fixes.contains(&false) {
        let faces = a_faces(runtime, UNREDUCED_FACES, &Arc::new(problem.without_symmetry()), None)?;
        for g in problem.symmetry() {
            // The search passes over a face if it finds a larger one with the same cone, so absence proves nothing.
            for face in faces.iter().filter(|face| !faces.contains(&g.image_of_set(face))) {
                if !problem.is_a_face(&g.image_of_set(face), runtime.stop())? {
                    return Err(Error::NotASymmetry(Box::new(Witness { permutation: g.clone(), face: face.clone() })));
                }
            }
        }
    }
    Ok(())
}

/// The a-faces of full rank among the `given` faces, or else one from each orbit.
fn a_faces(
    runtime: &mut Runtime<'_>,
    name: &str,
    problem: &Arc<Problem>,
    given: Option<&[BitSet]>,
) -> Result<BTreeSet<BitSet>, Error> {
    let seeds: BTreeSet<Vec<u8>> = match given {
        Some(faces) => faces.iter().map(|face| set_key(&[LEAF], face, problem.ideal().variables())).collect(),
        None => [vec![BRANCH]].into(),
    };
    runtime.timed(name, |runtime| {
        runtime.traverse(stage(name, Step::Faces(Arc::clone(problem))), [Ok(seeds.iter().collect())])
    })?;
    let mut faces = BTreeSet::new();
    for_each_finished(runtime.journal(), name, |key, record| {
        if key[0] == LEAF && decode(record)? {
            faces.insert(BitSet::from_bytes(&key[1..]));
        }
        Ok(())
    })?;
    Ok(faces)
}

fn region(runtime: &mut Runtime<'_>, job: &Job) -> Result<Region, Error> {
    let problem = &job.problem;
    let compute = |runtime: &mut Runtime<'_>| match &job.restriction {
        Restriction::None => Ok(Region::support(problem, runtime.stop())?),
        Restriction::Cone(cone) => Ok(Region::given(problem, cone.clone())?),
        Restriction::MovingCone => {
            let keys = Region::variable_orbits(problem).into_iter().map(|variable| encode(&variable));
            Ok(Region::moving(problem, &map(runtime, REGION, Step::Omitting(Arc::clone(problem)), keys)?))
        }
    };
    runtime.timed(REGION, |runtime| runtime.remember(REGION, REGION, compute))
}
