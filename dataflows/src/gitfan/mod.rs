//! The GIT fan, stage by stage: symmetry, a-faces, orbit cones, chambers and, on request, counts of its cones.
//!
//! A [`Job`] is run as a [`crate::fans::Job`]. [`chamber`] answers for one class without the fan.

mod a_faces;
pub mod chamber;
mod chambers;
mod class_steps;
mod closure;
pub(crate) mod counts;
mod graphs;
mod job;
mod orbit_cones;
mod stages;
mod tasks;

use std::sync::Arc;

pub(crate) use a_faces::METHOD;
pub(crate) use chambers::{ChamberGraph, Unions, id};
pub(crate) use graphs::GitGraph;
pub use job::{Job, Restriction};
pub(crate) use orbit_cones::{FINDING_SYMMETRY, arrangement, stored_arrangement};
pub(crate) use stages::records;
use zariski_algebra::git::{Arrangement, Grading};
use zariski_storage::Entries;

pub use crate::error::Witness;
use crate::orbit_lines::Lines;
use crate::traversal::{self, Stage};
use crate::{Error, Runtime, task};

pub(crate) const CHAMBERS: &str = "chambers";

pub(crate) fn register() {
    traversal::register::<GitGraph>();
    task::register::<closure::Closure>();
    task::register::<tasks::FirstChambers>();
    task::register::<tasks::ImageCheck>();
    task::register::<tasks::RegionTask>();
    task::register::<tasks::StoredCones>();
}

/// The traversal of the chambers, and the seeds that the journal lacks.
pub(crate) fn chambers<'a>(
    runtime: &mut Runtime<'_>,
    arrangement: &Arc<Arrangement>,
    grading: &Grading,
    lines: Option<Lines>,
    unions: Option<Unions>,
) -> Result<(Stage<'a>, Entries), Error> {
    let source = GitGraph::Chambers(Arc::clone(arrangement), grading.clone(), lines.clone(), unions.clone());
    let mut stage = Stage::new(CHAMBERS, source);
    let seeds = if runtime.computes_here() {
        let graph = Arc::new(ChamberGraph::new(arrangement, grading, lines, unions.as_ref()));
        let seeds = chambers::first_keys(&graph.fan, runtime.stop())?;
        stage.graph = Some(graph);
        seeds
    } else if runtime.journal().tally(CHAMBERS).discovered == 0 {
        task::run_unrecorded(runtime, CHAMBERS, tasks::FirstChambers(Arc::clone(arrangement)))?
    } else {
        Vec::new()
    };
    Ok((stage, seeds.iter().collect()))
}
