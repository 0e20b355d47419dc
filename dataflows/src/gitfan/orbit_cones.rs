//! The stages before the traversal: from an ideal to the orbit cones that cut out its chambers.

use std::collections::BTreeSet;
use std::sync::Arc;

use zariski_algebra::BitSet;
use zariski_algebra::git::{Arrangement, Method, Numbering, OrbitCone, Problem, Region, Symmetry};

use super::a_faces::{Found, a_faces};
use super::steps::{Step, set_key};
use super::{FINDING_SYMMETRY, Job, ORBIT_CONES, Restriction, map, single};
use crate::{Error, Runtime, encode};

const REGION: &str = "region";
/// What an orbit cone takes in memory while the orbits are listed: by itself, and for each variable and facet.
pub const CONE_BYTES: usize = 300;
const ENTRY_BYTES: usize = 12;

pub fn arrange(runtime: &mut Runtime<'_>, job: &Job) -> Result<Arrangement, Error> {
    if let Some((cones, action)) = &job.orbit_cones {
        let region = region(runtime, job)?;
        return runtime.timed(ORBIT_CONES, |_| Ok(Arrangement::stored(region, cones, action)?));
    }
    let mut job = job.clone();
    if job.find_symmetry {
        let found: Symmetry = single(runtime, FINDING_SYMMETRY, Step::FindSymmetry(Arc::clone(&job.problem)))?;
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
    let step = Step::OrbitCones(Arc::clone(problem), Arc::new(region.clone()));
    let cones: Vec<Option<OrbitCone>> = map(runtime, ORBIT_CONES, step, keys)?;
    let numbering = Numbering::new(problem, &region, &Vec::from_iter(cones.into_iter().flatten()));
    let closed = if problem.symmetry().is_empty() {
        numbering.sets().to_vec()
    } else {
        let (entries, sets) = numbering.closure_size(problem);
        let bytes = entries * ENTRY_BYTES.into() + &sets * &CONE_BYTES.into();
        runtime.reserve(ORBIT_CONES, &bytes, format!("the group makes {sets} orbit cones of those found"))?;
        runtime.close(ORBIT_CONES, &numbering.generators(problem), numbering.sets())?
    };
    Ok(Arrangement::found_by(method, problem, region, numbering, &closed)?)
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
