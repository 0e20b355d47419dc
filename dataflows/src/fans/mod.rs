//! Fans of every kind on the one traversal: running them, reading their journals, and verifying them.

mod lines;
mod steps;
mod stored;
mod verification;
mod views;

use std::sync::Arc;

pub(crate) use lines::Lines;
pub(crate) use steps::{BRANCH, LEAF, Step};
pub use stored::{Frame, Stored};
pub use verification::{Claims, Fault};
use zariski_algebra::Cancel;
pub use zariski_algebra::fan::Details;
use zariski_algebra::fan::{Problem, Setting};
use zariski_algebra::group::Permutation;
use zariski_storage::{Entries, Journal, Kind, ResultFile};

use self::steps::{ConeGraph, split_record};
use self::stored::Source;
use crate::graph::{self, Graph};
use crate::runtime::Stage;
use crate::traversal::{Output, replay};
use crate::{Error, Runtime, gitfan, options};

// The names of stages and values in the journal.
const SETTING: &str = "setting";
const CONES: &str = "cones";
pub(crate) const RAYS: &str = "rays";

/// A fan to compute.
#[derive(Clone, Debug)]
pub enum Job {
    /// A GIT fan.
    Git(gitfan::Job),
    /// A fan of weights on variables or columns.
    Weights {
        /// What the weights act on.
        problem: Problem,
        /// Generators of a group of symmetries, which will be checked.
        symmetry: Vec<Permutation>,
        /// The names of the variables, for the results.
        names: Vec<String>,
    },
}

impl Job {
    /// The stage that has a node for each orbit.
    fn stage(&self) -> &'static str {
        if let Job::Git(_) = self { gitfan::CHAMBERS } else { CONES }
    }

    fn names(&self) -> &[String] {
        if let Job::Weights { names, .. } = self { names } else { &[] }
    }

    /// What the lines of a result file hold.
    fn style(&self, details: Details) -> String {
        let names: String = self.names().iter().map(|name| format!(" {name}")).collect();
        format!("jsonl facets={} rays={}{names}", details.facets, details.rays)
    }

    /// What the traversal needs to know, from the journal if it is there.
    fn source(&self, runtime: &mut Runtime<'_>) -> Result<Source, Error> {
        Ok(match self {
            Job::Git(job) => Source::Git(Arc::new(gitfan::arrangement(runtime, job)?), job.problem.grading().clone()),
            Job::Weights { problem, symmetry, .. } => {
                let prepare = |runtime: &mut Runtime<'_>| Ok(problem.prepare(symmetry, runtime.stop())?);
                let setting: Setting = runtime.timed(SETTING, |runtime| runtime.remember(SETTING, SETTING, prepare))?;
                Source::Weights(Arc::new(setting))
            }
        })
    }

    /// Does what the journal lacks, and streams a line for each orbit to `file`. [`Job::read`] has the answer.
    pub fn run(&self, runtime: &mut Runtime<'_>, details: Details, file: Option<&mut ResultFile>) -> Result<(), Error> {
        let (name, style) = (self.stage(), self.style(details));
        let source = match self.source(runtime) {
            Err(Error::Stopped) => {
                file.map(|file| file.rewind(runtime.journal(), name, &style)).transpose()?;
                return Err(Error::Stopped);
            }
            outcome => outcome?,
        };
        runtime.timed(name, |runtime| {
            let lines = file.is_some().then(|| source.lines(self.names(), details));
            let (mut stage, seeds) = match &source {
                Source::Git(arrangement, grading) => gitfan::chambers(arrangement, grading, lines, runtime.stop())?,
                Source::Weights(setting) => {
                    let mut seeds = Entries::default();
                    setting.start().into_iter().for_each(|(key, data)| seeds.push(key, data));
                    (Stage::new(name, graph::Step::Fan(Step::Cones(Arc::clone(setting), lines))), seeds)
                }
            };
            (stage.limited, stage.output) = (true, file.map(|file| Output { file, style: &style }));
            runtime.traverse(stage, [Ok(seeds)])
        })?;
        if details.rays {
            let branches = |block: Entries| {
                let mut branches = Entries::default();
                for (key, record) in block.iter() {
                    branches.push(&[&[BRANCH], key].concat(), split_record(record)?.1);
                }
                Ok(branches)
            };
            let seeds = runtime.journal().blocks(Kind::Finished, name).map(|block| branches(block?));
            let step = match source {
                Source::Git(arrangement, _) => graph::Step::GitFan(gitfan::Step::Rays(arrangement)),
                Source::Weights(setting) => graph::Step::Fan(Step::Rays(setting)),
            };
            runtime.timed(RAYS, |runtime| runtime.traverse(Stage::new(RAYS, step), seeds))?;
        }
        Ok(())
    }

    /// Writes a line for each orbit in `journal`, as [`Job::run`] would have.
    pub fn export(
        &self,
        journal: &Journal,
        details: Details,
        file: &mut ResultFile,
        threads: Option<usize>,
    ) -> Result<(), Error> {
        file.rewind(journal, self.stage(), &self.style(details))?;
        let Some(source) = self.stored_source(journal)? else { return Ok(()) };
        let lines = Some(source.lines(self.names(), details));
        let graph: Box<dyn Graph> = match &source {
            Source::Git(arrangement, grading) => Box::new(gitfan::ChamberGraph::new(arrangement, grading, lines)),
            Source::Weights(setting) => Box::new(ConeGraph { fan: setting.fan(), lines }),
        };
        replay(journal, self.stage(), &*graph, file, options::threads(threads, 1), &Cancel::default())
    }
}
