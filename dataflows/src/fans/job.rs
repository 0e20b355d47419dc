//! The stages of a fan, and its result file.

use std::sync::Arc;

use zariski_algebra::Cancel;
use zariski_algebra::extension::Extension;
use zariski_algebra::fan::{Details, Node, Problem, Setting};
use zariski_algebra::group::Permutation;
use zariski_storage::{Entries, Journal, Kind, ResultFile};

use super::graphs::{ConeGraph, WeightGraph, split_record};
use super::source::Source;
use super::tasks::Preparation;
use crate::gitfan::{GitGraph, counts};
use crate::traversal::{BRANCH, Graph, Output, Stage, for_each_finished, replay};
use crate::{Error, Runtime, decode, encode, gitfan, network, task};

// The names of stages and values in the journal.
const SETTING: &str = "setting";
const SEARCH: &str = "smaller components";
const CONES: &str = "cones";
pub const RAYS: &str = "rays";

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

/// With all its seeds, from the journal if it is there.
fn setting(runtime: &mut Runtime<'_>, preparation: Preparation) -> Result<Setting, Error> {
    let stored = runtime.journal().value(SETTING, SETTING.as_bytes())?;
    let (mut setting, open): (Setting, Vec<Node>) = runtime.timed(SETTING, |runtime| match &stored {
        Some(bytes) => Ok((decode(bytes)?, Vec::new())),
        None => task::run_unrecorded(runtime, SETTING, preparation),
    })?;
    if !open.is_empty() {
        let mut first = Entries::default();
        open.iter().for_each(|(key, data)| first.push(key, data));
        let stage = Stage::new(SEARCH, WeightGraph::Search(Arc::new(setting.clone())));
        runtime.timed(SEARCH, |runtime| stage.traverse(runtime, [Ok(first)]))?;
        let mut found = Vec::new();
        for_each_finished(runtime.journal(), SEARCH, |_, record| {
            decode(record).map(|seed: Option<Node>| found.extend(seed))
        })?;
        setting.add_seeds(found);
    }
    if stored.is_none() {
        runtime.journal.set_value(SETTING, SETTING.as_bytes(), &encode(&setting))?;
    }
    Ok(setting)
}

impl Job {
    /// The stage that has a node for each orbit.
    pub(super) fn stage(&self) -> &'static str {
        if let Job::Git(_) = self { gitfan::CHAMBERS } else { CONES }
    }

    pub(super) fn names(&self) -> &[String] {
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
    pub(super) fn source(&self, extension: &Extension, runtime: &mut Runtime<'_>) -> Result<Source, Error> {
        Ok(match self {
            Job::Git(job) => Source::Git(Arc::new(gitfan::arrangement(runtime, job)?), job.problem.grading().clone()),
            Job::Weights { problem, symmetry, .. } => {
                let preparation = Preparation(problem.clone(), extension.clone(), symmetry.clone());
                Source::Weights(Arc::new(setting(runtime, preparation)?))
            }
        })
    }

    pub(super) fn stored_source(&self, journal: &Journal) -> Result<Option<Source>, Error> {
        if let Job::Git(job) = self {
            let source = |arrangement| Source::Git(Arc::new(arrangement), job.problem.grading().clone());
            return Ok(gitfan::stored_arrangement(journal)?.map(source));
        }
        Ok(journal.value(SETTING, SETTING.as_bytes())?.map(|bytes| decode(&bytes)).transpose()?.map(Source::Weights))
    }

    /// Does what the journal lacks, and streams a line for each orbit to `file`. [`Job::read`] has the answer.
    pub fn run(&self, runtime: &mut Runtime<'_>, details: Details, file: Option<&mut ResultFile>) -> Result<(), Error> {
        self.run_over(&Extension::default(), runtime, details, file)
    }

    /// The same for an ideal over an `extension` of its prime field.
    pub(crate) fn run_over(
        &self,
        extension: &Extension,
        runtime: &mut Runtime<'_>,
        details: Details,
        file: Option<&mut ResultFile>,
    ) -> Result<(), Error> {
        let name = self.stage();
        let style = self.style(details);
        let prepared = self.source(extension, runtime).and_then(|source| match (self, &source) {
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
                    gitfan::chambers(runtime, arrangement, grading, lines, unions.clone())?
                }
                Source::Weights(setting) => {
                    let mut seeds = Entries::default();
                    setting.seeds().for_each(|(key, data)| seeds.push(key, data));
                    (Stage::new(name, WeightGraph::Cones(Arc::clone(setting), lines)), seeds)
                }
            };
            stage.limited = true;
            stage.output = file.map(|file| Output { file, style: &style });
            stage.traverse(runtime, [Ok(seeds)])
        })?;
        if details.rays {
            let stage = match &source {
                Source::Git(arrangement, _) => Stage::new(RAYS, GitGraph::Rays(Arc::clone(arrangement))),
                Source::Weights(setting) => Stage::new(RAYS, WeightGraph::Rays(Arc::clone(setting))),
            };
            self.count(runtime, stage)?;
        }
        if let (Source::Git(arrangement, grading), Some(unions)) = (&source, unions) {
            let walls = GitGraph::Walls(Arc::clone(arrangement), grading.clone(), unions);
            self.count(runtime, Stage::new(counts::WALLS, walls))?;
        }
        if details.f_vector {
            let stage = match source {
                Source::Git(arrangement, grading) => {
                    Stage::new(counts::F_VECTOR, GitGraph::Cones(arrangement, grading))
                }
                Source::Weights(setting) => Stage::new(counts::F_VECTOR, WeightGraph::Faces(setting)),
            };
            self.count(runtime, stage)?;
        }
        Ok(())
    }

    /// Runs a stage that has a branch for each orbit of the complete fan.
    fn count(&self, runtime: &mut Runtime<'_>, stage: Stage<'_>) -> Result<(), Error> {
        let branches = |block: Entries| {
            let mut branches = Entries::default();
            for (key, record) in block.iter() {
                branches.push(&[&[BRANCH], key].concat(), split_record(record)?.1);
            }
            Ok(branches)
        };
        let seeds = runtime.journal().blocks(Kind::Finished, self.stage()).map(|block| branches(block?));
        runtime.timed(stage.name, |runtime| stage.traverse(runtime, seeds))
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
        replay(journal, self.stage(), &*graph, file, network::threads(threads, 1), &Cancel::default())
    }
}
