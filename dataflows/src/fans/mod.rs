//! Fans of every kind on the one traversal: running them, reading their journals, and verifying them.

mod lines;
mod picture;
mod steps;
mod stored;
mod verification;
mod views;

use std::sync::Arc;

pub(crate) use lines::{Lines, hexadecimal};
pub use picture::Polygon;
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
use crate::gitfan::counts;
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
        match self {
            Job::Git(job) => &job.names,
            Job::Weights { names, .. } => names,
        }
    }

    /// What the lines of a result file hold.
    fn style(&self, details: Details) -> String {
        let has_names = details.walls || matches!(self, Job::Weights { .. });
        let names: String = self.names().iter().filter(|_| has_names).map(|name| format!(" {name}")).collect();
        let walls = if details.walls { " walls=true" } else { "" };
        format!("jsonl facets={} rays={}{walls}{names}", details.facets, details.rays)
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
        let name = self.stage();
        let style = self.style(details);
        let prepared = self.source(runtime).and_then(|source| match (self, &source) {
            (Job::Git(job), Source::Git(arrangement, _)) if details.walls => {
                Ok((Some(counts::unions(runtime, job, arrangement)?), source))
            }
            _ => Ok((None, source)),
        });
        let (unions, source) = match prepared {
            Err(stop @ (Error::Stopped | Error::Memory { .. })) => {
                file.map(|file| file.rewind(runtime.journal(), name, &style)).transpose()?;
                return Err(stop);
            }
            outcome => outcome?,
        };
        runtime.timed(name, |runtime| {
            let lines = file.is_some().then(|| source.lines(self.names(), details));
            let (mut stage, seeds) = match &source {
                Source::Git(arrangement, grading) => {
                    gitfan::chambers(arrangement, grading, lines, unions.clone(), runtime.stop())?
                }
                Source::Weights(setting) => {
                    let mut seeds = Entries::default();
                    setting.start().into_iter().for_each(|(key, data)| seeds.push(key, data));
                    (Stage::new(name, graph::Step::Fan(Step::Cones(Arc::clone(setting), lines))), seeds)
                }
            };
            stage.limited = true;
            stage.output = file.map(|file| Output { file, style: &style });
            runtime.traverse(stage, [Ok(seeds)])
        })?;
        if details.rays {
            let step = match &source {
                Source::Git(arrangement, _) => graph::Step::GitFan(gitfan::Step::Rays(Arc::clone(arrangement))),
                Source::Weights(setting) => graph::Step::Fan(Step::Rays(Arc::clone(setting))),
            };
            self.count(runtime, RAYS, step)?;
        }
        let Source::Git(arrangement, grading) = source else { return Ok(()) };
        if let Some(unions) = unions {
            let step = gitfan::Step::Walls(Arc::clone(&arrangement), grading.clone(), unions);
            self.count(runtime, counts::WALLS, graph::Step::GitFan(step))?;
        }
        if details.f_vector {
            self.count(runtime, counts::F_VECTOR, graph::Step::GitFan(gitfan::Step::Cones(arrangement, grading)))?;
        }
        Ok(())
    }

    /// Runs a stage that has a branch for each orbit of the complete fan.
    fn count(&self, runtime: &mut Runtime<'_>, name: &str, step: graph::Step) -> Result<(), Error> {
        let branches = |block: Entries| {
            let mut branches = Entries::default();
            for (key, record) in block.iter() {
                branches.push(&[&[BRANCH], key].concat(), split_record(record)?.1);
            }
            Ok(branches)
        };
        let seeds = runtime.journal().blocks(Kind::Finished, self.stage()).map(|block| branches(block?));
        runtime.timed(name, |runtime| runtime.traverse(Stage::new(name, step), seeds))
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
            Source::Git(arrangement, grading) => {
                let unions = match self {
                    Job::Git(job) if details.walls => Some(counts::stored_unions(journal, job, arrangement)?),
                    _ => None,
                };
                Box::new(gitfan::ChamberGraph::new(arrangement, grading, lines, unions.as_ref()))
            }
            Source::Weights(setting) => Box::new(ConeGraph { fan: setting.fan(), lines }),
        };
        replay(journal, self.stage(), &*graph, file, options::threads(threads, 1), &Cancel::default())
    }
}
