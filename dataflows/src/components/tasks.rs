//! The single tasks after a decomposition.

use serde::{Deserialize, Serialize};
use zariski_algebra::components::{Component, Decomposer, Fault};
use zariski_algebra::polynomial::Polynomial;
use zariski_algebra::{Cancel, Error, Rational, Task};

#[derive(Serialize, Deserialize)]
pub struct Intersection(pub Decomposer, pub Vec<Component>);

impl Task for Intersection {
    const NAME: &str = "intersection of primes";
    type Output = (Vec<Polynomial<Rational>>, bool);

    fn run(&self, cancel: &Cancel) -> Result<Self::Output, Error> {
        self.0.radical(&self.1, cancel)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Examination(pub Decomposer, pub Vec<Component>);

impl Task for Examination {
    const NAME: &str = "check of the components";
    type Output = Result<Vec<Component>, Fault>;

    fn run(&self, cancel: &Cancel) -> Result<Self::Output, Error> {
        self.0.examine(&self.1, cancel)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Measure(pub Decomposer, pub Vec<Polynomial<Rational>>);

impl Task for Measure {
    const NAME: &str = "basis of the claimed radical";
    type Output = Option<Component>;

    fn run(&self, cancel: &Cancel) -> Result<Self::Output, Error> {
        self.0.measure(&self.1, cancel)
    }
}
