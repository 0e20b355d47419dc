//! A GIT fan problem as the manifest keeps it: in the input formats, which later releases still read.

use serde::{Deserialize, Serialize};
use zariski_algebra::BitSet;
use zariski_algebra::cone::Cone;
use zariski_algebra::git::Grading;
use zariski_algebra::group::Permutation;
use zariski_dataflows::fans;
use zariski_dataflows::gitfan::{Job, Restriction};

use super::input::Input;
use super::precomputed::save_orbit_cones;
use crate::arguments::Counts;
use crate::failure::Failure;
use crate::fans::Settings;
use crate::formats::{Document, Source, ssi, write_declarations};

/// Comments, layout and the names of the variables leave no trace here, so they do not make another problem.
#[derive(Serialize, Deserialize)]
pub struct Specification {
    /// The lines of a file of declarations.
    declarations: Vec<String>,
    pub restriction: StoredRestriction,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub trust_symmetry: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub find_symmetry: bool,
    /// Whether the user has said that no group is wanted. That does not make another problem.
    #[serde(skip)]
    pub is_group_ignored: bool,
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

#[derive(Serialize, Deserialize)]
pub struct StoredCones {
    /// In the ssi format.
    pub cones: Vec<String>,
    pub action: Vec<Permutation>,
}

/// Reads a cone of the user's, which must have a coordinate for each row of the grading.
pub fn working_cone(source: &Source, grading: &Grading) -> Result<Cone, Failure> {
    let cone = checked_cone(source, grading)?;
    Ok(grading.working_cone(&cone.inequalities, &cone.equations))
}

pub fn checked_cone(source: &Source, grading: &Grading) -> Result<ssi::ConeInput, Failure> {
    let cone = ssi::read_cone(source)?;
    let rows = grading.user_dimension();
    if cone.ambient != rows {
        let cause = format!("this cone has {} coordinates, but the grading has {rows} rows", cone.ambient);
        return Err(Failure::at(source, source.end(), cause));
    }
    Ok(cone)
}

impl Specification {
    /// The whole fan of `input`, with nothing taken on trust.
    pub fn new(input: &Input) -> Specification {
        let names: Vec<String> = (1..=input.names.len()).map(|i| format!("x{i}")).collect();
        let text = write_declarations(&names, input.problem.ideal(), &input.grading, input.problem.symmetry());
        Specification {
            declarations: text.lines().map(str::to_owned).collect(),
            restriction: StoredRestriction::None,
            trust_symmetry: false,
            find_symmetry: false,
            is_group_ignored: false,
            representatives: None,
            orbit_cones: None,
        }
    }
}

impl crate::fans::Specification for Specification {
    fn job(&self, names: &[String]) -> Result<fans::Job, Failure> {
        let source = |text: &str| Source { name: "the manifest".to_owned(), text: text.to_owned() };
        let document = Document::parse(source(&self.declarations.join("\n")))?;
        let mut job = Job::new(Input::of(&document)?.problem);
        let grading = job.problem.grading();
        let variables = job.problem.ideal().variables();
        job.restriction = match &self.restriction {
            StoredRestriction::None => Restriction::None,
            StoredRestriction::MovingCone => Restriction::MovingCone,
            StoredRestriction::Cone(text) => Restriction::Cone(working_cone(&source(text), grading)?),
        };
        job.trust_symmetry = self.trust_symmetry;
        job.find_symmetry = self.find_symmetry;
        if names.len() == variables {
            job.names = names.to_vec();
        }
        let face = |members: &Vec<usize>| BitSet::of(variables, members.iter().copied());
        job.representatives = self.representatives.as_ref().map(|faces| faces.iter().map(face).collect());
        if let Some(StoredCones { cones, action }) = &self.orbit_cones {
            let cones = cones.iter().map(|text| working_cone(&source(text), grading)).collect::<Result<_, _>>()?;
            job.orbit_cones = Some((cones, action.clone()));
        }
        Ok(fans::Job::Git(job))
    }

    fn advice(&self) -> Option<&'static str> {
        let has_group = self.declarations.iter().any(|line| line.starts_with("intmat G"));
        let is_settled = has_group || self.find_symmetry || self.is_group_ignored || self.orbit_cones.is_some();
        (!is_settled).then_some("this run is large and has no group G; with --find-symmetry it may be much shorter")
    }

    fn admits(&self, counts: Counts) -> Result<(), Failure> {
        match &self.orbit_cones {
            Some(stored) if counts.walls || (counts.f_vector && !stored.action.is_empty()) => {
                let flag = if counts.walls { "--walls" } else { "--f-vector under a group" };
                Err(Failure::input(format!("{flag} needs more than stored orbit cones")).help("give the ideal and G"))
            }
            _ => Ok(()),
        }
    }

    fn save(job: &fans::Job, settings: &Settings, fan: &fans::Stored) -> Result<(), Failure> {
        match (job, &settings.save_orbit_cones, fan.arrangement()) {
            (fans::Job::Git(job), Some(target), Some(cones)) => save_orbit_cones(target, cones, job.problem.grading()),
            _ => Ok(()),
        }
    }

    fn assumptions(&self) -> Vec<&'static str> {
        let assumptions = [
            (self.trust_symmetry, "the group permutes the a-faces (--trust-symmetry)"),
            (self.representatives.is_some(), "the given faces meet every orbit of a-faces"),
            (self.orbit_cones.is_some(), "the stored orbit cones and their group action are those of the variety"),
        ];
        assumptions.into_iter().filter(|assumption| assumption.0).map(|assumption| assumption.1).collect()
    }
}
