//! The steps of a fan that are single tasks.

use serde::{Deserialize, Serialize};
use zariski_algebra::fan::{Problem, Setting};
use zariski_algebra::group::Permutation;
use zariski_algebra::{Cancel, Error, Task};

use super::source::Source;

/// Checks the group, and finds one cone.
#[derive(Serialize, Deserialize)]
pub struct Preparation(pub Problem, pub Vec<Permutation>);

impl Task for Preparation {
    const NAME: &str = "setting";
    type Output = Setting;

    fn run(&self, cancel: &Cancel) -> Result<Self::Output, Error> {
        self.0.prepare(&self.1, cancel)
    }
}

/// The names that a list of orbits must offer, so that it misses no whole part of the fan.
#[derive(Serialize, Deserialize)]
pub struct Anchors(pub Source);

impl Task for Anchors {
    const NAME: &str = "anchors";
    type Output = Vec<Vec<u8>>;

    fn run(&self, cancel: &Cancel) -> Result<Self::Output, Error> {
        self.0.fan().anchors(cancel)
    }
}
