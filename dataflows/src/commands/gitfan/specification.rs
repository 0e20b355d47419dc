//! A GIT fan problem as the manifest keeps it: in the input formats, which later releases still read.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use zariski_algebra::BitSet;
use zariski_algebra::group::Permutation;
use zariski_algebra::text::{self, GitInput, SsiCone};

use super::reducible;
use crate::commands::computation::{stored_document, stored_source};
use crate::commands::fan::FanRun;
use crate::fans;
use crate::gitfan::{Job, Restriction};

const ADVICE: &str = "this run is large and has no group G; with --find-symmetry it may be much shorter";

/// Comments, layout and the names of the variables leave no trace here, so they do not make another problem.
#[derive(Serialize, Deserialize)]
pub struct Specification {
    /// The lines of a file of declarations.
    pub declarations: Vec<String>,
    pub restriction: StoredRestriction,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub trust_symmetry: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub find_symmetry: bool,
    /// Faces, with variables counted from zero.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub representatives: Option<Vec<Vec<usize>>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub orbit_cones: Option<StoredCones>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum StoredRestriction {
    None,
    MovingCone,
    /// In the ssi format.
    Cone(String),
}

#[derive(Default, Serialize, Deserialize)]
pub struct StoredCones {
    /// In the ssi format.
    pub cones: Vec<String>,
    pub action: Vec<Permutation>,
}

impl Specification {
    /// `names` are the user's for the variables.
    pub fn run(&self, names: &[String]) -> Result<FanRun, text::Error> {
        let mut job = Job::new(GitInput::read(&stored_document(&self.declarations)?, true)?.problem);
        let grading = job.problem.grading();
        let variables = job.problem.ideal().variables();
        let cone = |text: &String| SsiCone::read(&stored_source(text), grading).map(|cone| cone.working_cone(grading));
        job.restriction = match &self.restriction {
            StoredRestriction::None => Restriction::None,
            StoredRestriction::MovingCone => Restriction::MovingCone,
            StoredRestriction::Cone(text) => Restriction::Cone(cone(text)?),
        };
        job.trust_symmetry = self.trust_symmetry;
        job.find_symmetry = self.find_symmetry;
        if names.len() == variables {
            job.names = names.to_vec();
        }
        let face = |members: &Vec<usize>| BitSet::of(variables, members.iter().copied());
        job.representatives = self.representatives.as_ref().map(|faces| faces.iter().map(face).collect());
        if let Some(StoredCones { cones, action }) = &self.orbit_cones {
            job.orbit_cones = Some((cones.iter().map(cone).collect::<Result<_, _>>()?, action.clone()));
        }
        let has_group = self.declarations.iter().any(|line| line.starts_with("intmat G"));
        let problem = Arc::clone(&job.problem);
        let names = job.names.clone();
        let mut run = FanRun::new(fans::Job::Git(job));
        run.blame = Box::new(move |error| reducible::refuse(error, &problem, &names));
        run.advice = (!has_group && !self.find_symmetry && self.orbit_cones.is_none()).then_some(ADVICE);
        Ok(run)
    }
}
