//! The steps of a fan that are single tasks.

use serde::{Deserialize, Serialize};
use zariski_algebra::extension::Extension;
use zariski_algebra::fan::{Node, Problem, Setting};
use zariski_algebra::group::Permutation;
use zariski_algebra::{Cancel, Error, Task};

use super::source::Source;

/// Checks the group, and finds the first cones, or where to search for them.
#[derive(Serialize, Deserialize)]
pub struct Preparation(pub Problem, pub Extension, pub Vec<Permutation>);

impl Task for Preparation {
    const NAME: &str = "setting";
    type Output = (Setting, Vec<Node>);

    fn run(&self, cancel: &Cancel) -> Result<Self::Output, Error> {
        self.0.begin(&self.1, &self.2, cancel)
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
