//! The stages before the traversal: from an ideal to the orbit cones that cut out its chambers.

use std::collections::BTreeSet;
use std::sync::Arc;

use zariski_algebra::BitSet;
use zariski_algebra::git::{Arrangement, Method, OrbitCone, Problem, Region, Symmetry};
use zariski_storage::Journal;

use super::a_faces::{Found, a_faces};
use super::chambers::set_key;
use super::closure::{Closure, TooLarge};
use super::graphs::GitGraph;
use super::job::{Job, Restriction};
use super::stages::{map, single};
use super::tasks::{RegionTask, StoredCones};
use crate::{Error, Runtime, decode, encode, task};

// The names of stages and values in the journal.
pub const FINDING_SYMMETRY: &str = "finding symmetry";
const REGION: &str = "region";
const ORBIT_CONES: &str = "orbit cones";
const ARRANGEMENT: &str = "arrangement";

pub fn stored_arrangement(journal: &Journal) -> Result<Option<Arrangement>, Error> {
    journal.value(ORBIT_CONES, ARRANGEMENT.as_bytes())?.map(|bytes| decode(&bytes)).transpose()
}

/// The orbit cones, from the journal if it has them.
pub fn arrangement(runtime: &mut Runtime<'_>, job: &Job) -> Result<Arrangement, Error> {
    runtime.remember(ORBIT_CONES, ARRANGEMENT, |runtime| arrange(runtime, job))
}

fn arrange(runtime: &mut Runtime<'_>, job: &Job) -> Result<Arrangement, Error> {
    if let Some((cones, action)) = job.orbit_cones.clone() {
        let stored = StoredCones(region(runtime, job)?, cones, action);
        return runtime.timed(ORBIT_CONES, |runtime| task::run_unrecorded(runtime, ORBIT_CONES, stored));
    }
    let mut job = job.clone();
    if job.find_symmetry {
        let found: Symmetry = single(runtime, FINDING_SYMMETRY, GitGraph::FindSymmetry(Arc::clone(&job.problem)))?;
        let problem =
            job.problem.with_symmetry(&found.generators).map_err(|fault| Error::Internal(fault.to_string()))?;
        job.problem = Arc::new(problem);
        job.trust_symmetry = true;
    }
    let Found { method, faces } = a_faces(runtime, &job)?;
    let region = region(runtime, &job)?;
    runtime.timed(ORBIT_CONES, |runtime| span(runtime, &job.problem, method, &faces, region))
}

/// The cones of the `faces`, closed under the group.
fn span(
    runtime: &mut Runtime<'_>,
    problem: &Arc<Problem>,
    method: Method,
    faces: &BTreeSet<BitSet>,
    region: Region,
) -> Result<Arrangement, Error> {
    let keys = faces.iter().map(|face| set_key(&[], face, problem.ideal().variables()));
    let step = GitGraph::OrbitCones(Arc::clone(problem), Arc::new(region.clone()));
    let cones: Vec<Option<OrbitCone>> = map(runtime, ORBIT_CONES, step, keys)?;
    let cones = cones.into_iter().flatten().collect();
    let closure = Closure { problem: Arc::clone(problem), method, region, cones, memory_limit: runtime.memory_limit() };
    task::run_unrecorded(runtime, ORBIT_CONES, closure)?.map_err(|TooLarge { cones, bytes }| {
        runtime.out_of_memory(ORBIT_CONES, &bytes, format!("the group makes {cones} orbit cones of those found"))
    })
}

fn region(runtime: &mut Runtime<'_>, job: &Job) -> Result<Region, Error> {
    let compute = |runtime: &mut Runtime<'_>| {
        let problem = Arc::clone(&job.problem);
        let task = match &job.restriction {
            Restriction::None => RegionTask::Support(problem),
            Restriction::Cone(cone) => RegionTask::Given(problem, cone.clone()),
            Restriction::MovingCone => {
                let keys = Region::variable_orbits(&problem).into_iter().map(|variable| encode(&variable));
                let cones = map(runtime, REGION, GitGraph::Omitting(Arc::clone(&problem)), keys)?;
                RegionTask::Moving(problem, cones)
            }
        };
        task::run_unrecorded(runtime, REGION, task)
    };
    runtime.timed(REGION, |runtime| runtime.remember(REGION, REGION, compute))
}
