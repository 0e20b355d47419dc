//! Cofactors without syzygies: the steps that lead to a basis are found first, and only those are taken in the graph.

use serde::{Deserialize, Serialize};

use super::race::Finish;
use super::trace::{Trace, run_recorded};
use crate::f4::direct::solver::Derivation;
use crate::f4::input::method::Method;
use crate::f4::input::system::System;
use crate::f4::output::basis::Basis;
use crate::f4::output::counts::Counts;
use crate::f4::output::modules::FreeModule;
use crate::f4::packed::batch::Members;
use crate::{Cancel, Error, Task};

/// Over a prime field: elements of the graph of some vectors, one above each element of their reduced basis.
#[derive(Serialize, Deserialize)]
pub struct Cofactors {
    pub module: FreeModule,
    pub entries: System,
}

impl Task for Cofactors {
    const NAME: &'static str = "cofactors";
    type Output = Basis;

    fn run(&self, cancel: &Cancel) -> Result<Basis, Error> {
        Ok(self.learn(cancel)?.1)
    }
}

impl Cofactors {
    /// What the vectors generate. With one component that is an ideal, for which more pairs are known to be needless.
    pub fn image(&self) -> Result<System, Error> {
        if self.module.rank == 1 { Ok(self.entries.clone()) } else { self.module.submodule(&self.entries) }
    }

    /// The graph of those vectors that are not zero.
    pub fn graph(&self) -> Result<System, Error> {
        let mut graph = self.module.graph(&self.entries.normalised()?)?;
        graph.generators.retain(|f| f.lead()[1..=self.module.rank].contains(&1));
        Ok(graph)
    }

    fn derivation(image: &System, cancel: &Cancel) -> Result<(Derivation, Counts), Error> {
        let mut requests = Vec::new();
        let completion = Method::default().completion(image.clone(), None);
        let mut keep = |_: &Members, request| {
            requests.push(request);
            Ok(())
        };
        let (f4, finish) = run_recorded(&completion, &mut keep, cancel)?;
        Ok(match finish {
            Finish::Rival(solution) => (solution.derivation.expect("a rival has recorded"), solution.basis.counts),
            Finish::Matrix(_) => (Derivation { requests, basis: f4.basis().collect() }, f4.counts()),
        })
    }

    /// The answer, and its trace for the [graph](Cofactors::graph).
    pub fn learn(&self, cancel: &Cancel) -> Result<(Trace, Basis), Error> {
        let image = self.image()?;
        let graph = self.graph()?;
        let (mut derivation, counts) = Cofactors::derivation(&image, cancel)?;
        let own = vec![0; graph.algebra.components - self.module.rank];
        for request in &mut derivation.requests {
            for (_, lead) in request.rows.iter_mut().chain(&mut request.pivots) {
                if self.module.rank == 1 {
                    lead.splice(..1, [lead[0] + 1, 1]);
                }
                lead.splice(self.module.rank + 1..self.module.rank + 1, own.iter().copied());
            }
        }
        let trace = Trace::following(&graph, &derivation, counts, cancel)?;
        let basis = trace.basis(&graph, cancel)?;
        Ok((trace, basis))
    }
}
