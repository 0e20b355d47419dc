//! What is asked of a finished decomposition, each a single task.

use serde::{Deserialize, Serialize};
use zariski_algebra::triangular::{Decomposition, Fault, Interval, Solver};
use zariski_algebra::{Cancel, Error, Int, Task};

#[derive(Serialize, Deserialize)]
pub struct RealRoots(pub Solver, pub Decomposition);

impl Task for RealRoots {
    const NAME: &str = "real roots";
    type Output = Option<Vec<Vec<Interval>>>;

    fn run(&self, cancel: &Cancel) -> Result<Self::Output, Error> {
        self.0.real_solutions(&self.1, cancel)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Points(pub Solver, pub Decomposition);

impl Task for Points {
    const NAME: &str = "rational points";
    type Output = Option<Vec<Vec<Int>>>;

    fn run(&self, cancel: &Cancel) -> Result<Self::Output, Error> {
        self.0.points(&self.1, cancel)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Verification(pub Solver, pub Decomposition);

impl Task for Verification {
    const NAME: &str = "check of the chains";
    type Output = Result<(), Fault>;

    fn run(&self, cancel: &Cancel) -> Result<Self::Output, Error> {
        self.0.verify(&self.1, cancel)
    }
}
