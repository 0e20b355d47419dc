//! The GIT fan, stage by stage: symmetry, a-faces, orbit cones, chambers and, on request, rays.

mod orbit_cones;
mod steps;

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
pub(crate) use steps::Step;
use zariski_algebra::cone::Cone;
use zariski_algebra::git::{Arrangement, Problem};
use zariski_algebra::group::Permutation;
use zariski_algebra::{BitSet, Cancel, Int};
use zariski_storage::{Entries, Journal, Kind, ResultFile};

use self::steps::{BRANCH, ChamberGraph, LEAF, set_key};
use crate::runtime::Stage;
use crate::traversal::{Output, replay};
use crate::{Error, Runtime, decode, graph, options};

// The names of stages and values in the journal.
const ORBIT_CONES: &str = "orbit cones";
const ARRANGEMENT: &str = "arrangement";
const CHAMBERS: &str = "chambers";
const RAYS: &str = "rays";

/// A GIT fan to compute.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Job {
    /// The ideal, the grading and the group.
    pub problem: Arc<Problem>,
    /// The part of the fan that is wanted.
    pub restriction: Restriction,
    /// Whether to take it for granted that the group permutes the a-faces.
    pub trust_symmetry: bool,
    /// Faces to test instead of searching, trusted to meet every orbit of a-faces.
    pub representatives: Option<Vec<BitSet>>,
    /// All orbit cones, in working coordinates, with permutations of that list. They replace the ideal and the group.
    pub orbit_cones: Option<(Vec<Cone>, Vec<Permutation>)>,
}

impl Job {
    /// The whole fan of `problem`, with nothing taken on trust.
    pub fn new(problem: Problem) -> Job {
        let (problem, restriction) = (Arc::new(problem), Restriction::None);
        Job { problem, restriction, trust_symmetry: false, representatives: None, orbit_cones: None }
    }
}

/// A cone to which the fan is restricted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Restriction {
    /// The whole fan.
    None,
    /// The moving cone.
    MovingCone,
    /// This cone, in working coordinates.
    Cone(Cone),
}

/// What is computed beyond an interior point of each chamber.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Details {
    /// The facets of each chamber.
    pub facets: bool,
    /// The rays of each chamber, and the number of rays of the fan.
    pub rays: bool,
}

impl Details {
    fn style(self) -> String {
        format!("jsonl facets={} rays={}", self.facets, self.rays)
    }
}

/// The proof that a permutation does not permute the a-faces.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Witness {
    /// The permutation.
    pub permutation: Permutation,
    /// An a-face whose image is none.
    pub face: BitSet,
}

/// What a journal knows of its fan.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Fan {
    /// The orbit cones, once they are all known.
    pub arrangement: Option<Arrangement>,
    /// For each size, the number of orbits of chambers found.
    pub orbit_sizes: BTreeMap<Int, u64>,
    /// Whether those are all.
    pub complete: bool,
    /// The number of rays, modulo the lineality space, if they have been counted.
    pub rays: Option<Int>,
}

fn for_each_finished(
    journal: &Journal,
    stage: &str,
    mut visit: impl FnMut(&[u8], &[u8]) -> Result<(), Error>,
) -> Result<(), Error> {
    journal
        .blocks(Kind::Finished, stage)
        .try_for_each(|block| block?.iter().try_for_each(|(key, record)| visit(key, record)))
}

fn stage(name: &str, step: Step) -> Stage<'_> {
    Stage::new(name, graph::Step::GitFan(step))
}

fn stored_arrangement(journal: &Journal) -> Result<Option<Arrangement>, Error> {
    journal.value(ORBIT_CONES, ARRANGEMENT.as_bytes())?.map(|bytes| decode(&bytes)).transpose()
}

impl Fan {
    /// Reads the journal of a finished, stopped or live run.
    pub fn read(journal: &Journal) -> Result<Fan, Error> {
        let (chambers, rays) = (journal.tally(CHAMBERS), journal.tally(RAYS));
        let complete = chambers.finished > 0 && chambers.finished == chambers.discovered;
        let mut fan = Fan { arrangement: stored_arrangement(journal)?, complete, ..Fan::default() };
        for_each_finished(journal, CHAMBERS, |_, size| {
            decode(size).map(|size| *fan.orbit_sizes.entry(size).or_default() += 1)
        })?;
        if rays.finished > 0 && rays.finished == rays.discovered {
            let total = fan.rays.insert(Int::ZERO);
            for_each_finished(journal, RAYS, |key, weight| {
                if key[0] == LEAF { decode(weight).map(|weight: Int| *total += &weight) } else { Ok(()) }
            })?;
        }
        Ok(fan)
    }

    /// The number of orbits found.
    pub fn orbits(&self) -> u64 {
        self.orbit_sizes.values().sum()
    }

    /// The number of chambers in them.
    pub fn cones(&self) -> Int {
        self.orbit_sizes.iter().fold(Int::ZERO, |sum, (size, &count)| sum + size * &Int::from(count))
    }
}

/// Does what the journal lacks of `job`, and streams a line for each orbit to `file`. [`Fan::read`] has the answer.
pub fn run(runtime: &mut Runtime<'_>, job: &Job, details: Details, file: Option<&mut ResultFile>) -> Result<(), Error> {
    let style = details.style();
    let arrangement = match runtime.remember(ORBIT_CONES, ARRANGEMENT, |runtime| orbit_cones::arrange(runtime, job)) {
        Err(Error::Stopped) => {
            file.map(|file| file.rewind(runtime.journal(), CHAMBERS, &style)).transpose()?;
            return Err(Error::Stopped);
        }
        outcome => Arc::new(outcome?),
    };
    runtime.timed(CHAMBERS, |runtime| {
        let lines = file.is_some().then(|| (job.problem.grading().clone(), details));
        let graph = Arc::new(ChamberGraph::new(&arrangement, lines.clone()));
        let starts = graph.fan.starts(runtime.stop())?;
        let seeds = starts.iter().map(|code| set_key(&[], code, graph.fan.code_size())).collect();
        let mut stage = stage(CHAMBERS, Step::Chambers(Arc::clone(&arrangement), lines));
        (stage.graph, stage.limited, stage.output) =
            (Some(graph as Arc<_>), true, file.map(|file| Output { file, style: &style }));
        runtime.traverse(stage, [Ok(seeds)])
    })?;
    if details.rays {
        let branches = |block: Entries| block.iter().map(|(code, _)| [&[BRANCH], code].concat()).collect();
        let seeds = runtime.journal().blocks(Kind::Finished, CHAMBERS).map(|block| Ok(branches(block?)));
        runtime.timed(RAYS, |runtime| runtime.traverse(stage(RAYS, Step::Rays(arrangement)), seeds))?;
    }
    Ok(())
}

/// Writes a line for each orbit in `journal`, as [`run`] would have.
pub fn export(
    journal: &Journal,
    problem: &Problem,
    details: Details,
    file: &mut ResultFile,
    threads: Option<usize>,
) -> Result<(), Error> {
    file.rewind(journal, CHAMBERS, &details.style())?;
    let Some(arrangement) = stored_arrangement(journal)? else { return Ok(()) };
    let graph = ChamberGraph::new(&arrangement, Some((problem.grading().clone(), details)));
    replay(journal, CHAMBERS, &graph, file, options::threads(threads, 1), &Cancel::default())
}
