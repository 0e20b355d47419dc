//! Smoothness: a descent through the tree of charts, to find a proof or to check one.

mod tree;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use zariski_algebra::Cancel;
use zariski_algebra::smooth::{Chart, Choice, Method, Scheme, Witness};
use zariski_storage::Journal;

use self::tree::{Task, Tree};
use crate::dispatch::descent::{descend, replay};
use crate::dispatch::{Assignment, Solver, solver};
use crate::{Error, Runtime};

const STAGE: &str = "charts";

/// A step that was taken.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Entry {
    /// Which chart of which chart, from the root down.
    pub chart: Vec<usize>,
    /// What it did.
    pub choice: Choice,
    /// The dimension of the part or the locus that it found, unless that is empty.
    pub dimension: Option<usize>,
    /// The charts that it left.
    pub charts: usize,
    /// The singular points that it found, in the input's variables.
    pub witness: Option<Witness>,
}

/// An answer with its evidence.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Certificate {
    /// The steps, in the order in which they were finished.
    pub entries: Vec<Entry>,
    /// The charts that were given up unfinished, since others had made them needless.
    pub cancelled: u64,
}

impl Certificate {
    /// The dimension of the scheme, unless that is empty.
    pub fn dimension(&self) -> Option<usize> {
        self.entries.iter().find(|entry| entry.chart.is_empty())?.dimension
    }

    /// Singular points, unless the scheme is smooth.
    pub fn witness(&self) -> Option<&Witness> {
        self.entries.iter().find_map(|entry| entry.witness.as_ref())
    }
}

pub(crate) fn chart_solver() -> Solver {
    solver(|task: Task, cancel| match &task.choice {
        Some(choice) => task.chart.take(choice, cancel),
        None => task.chart.search(task.seed, cancel),
    })
}

/// Does what the journal lacks, and tells `found` of every step, those of earlier invocations too.
pub fn run(
    runtime: &mut Runtime<'_>,
    scheme: &Scheme,
    (method, seed): (Method, u64),
    found: &mut dyn FnMut(&Entry) -> Result<(), Error>,
) -> Result<Certificate, Error> {
    let mut tree = Tree::new(scheme, Chart::root(scheme, method), seed, None, found);
    descend(runtime, STAGE, &Assignment::Charts, &chart_solver(), &mut tree)?;
    tree.finish().ok_or_else(|| Error::Internal("no way led to a proof".into()))
}

/// The steps that a finished, stopped or live run has taken.
pub fn steps(journal: &Journal, scheme: &Scheme, method: Method) -> Result<Vec<Entry>, Error> {
    let mut steps = Vec::new();
    let mut found = |entry: &Entry| {
        steps.push(entry.clone());
        Ok(())
    };
    replay(
        journal,
        STAGE,
        &mut Tree::new(scheme, Chart::root(scheme, method), 0, None, &mut found),
        &Cancel::default(),
    )?;
    Ok(steps)
}

/// Checks a witness, or takes the steps of a proof of smoothness again. Returns the fault, if there is one.
pub fn verify(
    runtime: &mut Runtime<'_>,
    scheme: &Scheme,
    method: Method,
    certificate: &Certificate,
) -> Result<Result<(), &'static str>, Error> {
    let dimension = if let Some(witness) = certificate.witness() {
        if !scheme.is_singular_at(witness, runtime.stop())? {
            return Ok(Err("its witness is no set of singular points"));
        }
        scheme.dimension(runtime.stop())?
    } else {
        let script: BTreeMap<_, _> =
            certificate.entries.iter().map(|entry| (entry.chart.clone(), entry.choice.clone())).collect();
        let mut ignore = |_: &Entry| Ok(());
        let mut tree = Tree::new(scheme, Chart::root(scheme, method), 0, Some(script), &mut ignore);
        descend(runtime, STAGE, &Assignment::Charts, &chart_solver(), &mut tree)?;
        match tree.finish() {
            Some(proof) if proof.witness().is_none() => proof.dimension(),
            _ => return Ok(Err("its steps do not prove smoothness")),
        }
    };
    Ok(if dimension == certificate.dimension() { Ok(()) } else { Err("the dimension is another") })
}
