//! The steps of a GIT fan that are single tasks.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use zariski_algebra::cone::Cone;
use zariski_algebra::git::{Arrangement, Chambers, FaceTest, Problem, Region};
use zariski_algebra::group::Permutation;
use zariski_algebra::{BitSet, Cancel, Error, Task};

use super::chambers::first_keys;

/// Finds the first of these a-faces that its permutation takes to none.
#[derive(Serialize, Deserialize)]
pub struct ImageCheck(pub Arc<Problem>, pub Vec<(Permutation, BitSet)>);

impl Task for ImageCheck {
    const NAME: &str = "images of faces";
    type Output = Option<(Permutation, BitSet)>;

    fn run(&self, cancel: &Cancel) -> Result<Self::Output, Error> {
        let test = FaceTest::new(&self.0);
        for (g, face) in &self.1 {
            if !test.is_a_face(&g.image_of_set(face), cancel)? {
                return Ok(Some((g.clone(), face.clone())));
            }
        }
        Ok(None)
    }
}

#[derive(Serialize, Deserialize)]
pub enum RegionTask {
    Support(Arc<Problem>),
    Given(Arc<Problem>, Cone),
    /// The intersection of the cones that omit a variable.
    Moving(Arc<Problem>, Vec<Cone>),
}

impl Task for RegionTask {
    const NAME: &str = "region";
    type Output = Region;

    fn run(&self, cancel: &Cancel) -> Result<Self::Output, Error> {
        match self {
            RegionTask::Support(problem) => Region::support(problem, cancel),
            RegionTask::Given(problem, cone) => Region::given(problem, cone.clone()),
            RegionTask::Moving(problem, cones) => Ok(Region::moving(problem, cones)),
        }
    }
}

/// Numbers the half-spaces of orbit cones that are given with the permutations of their list.
#[derive(Serialize, Deserialize)]
pub struct StoredCones(pub Region, pub Vec<Cone>, pub Vec<Permutation>);

impl Task for StoredCones {
    const NAME: &str = "stored orbit cones";
    type Output = Arrangement;

    fn run(&self, _: &Cancel) -> Result<Self::Output, Error> {
        Arrangement::stored(self.0.clone(), &self.1, &self.2)
    }
}

#[derive(Serialize, Deserialize)]
pub struct FirstChambers(pub Arc<Arrangement>);

impl Task for FirstChambers {
    const NAME: &str = "first chambers";
    type Output = Vec<Vec<u8>>;

    fn run(&self, cancel: &Cancel) -> Result<Self::Output, Error> {
        first_keys(&Chambers::new(Arrangement::clone(&self.0)), cancel)
    }
}
