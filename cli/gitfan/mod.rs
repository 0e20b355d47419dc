//! The command `gitfan`, and `resume`, `export` and `status` for its runs.

mod input;
mod precomputed;
mod specification;
mod summary;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use zariski_dataflows::Error;
use zariski_dataflows::gitfan::{self, Details, Fan};
use zariski_storage::{Journal, Manifest, ResultFile, RunDirectory};

use self::input::{Input, refuse_symmetry};
use self::specification::{Specification, StoredRestriction};
use self::summary::summarise;
use crate::arguments::{self, Export, Gitfan, Resume};
use crate::failure::Failure;
use crate::invocation::{Invocation, absolute, check_format, how_to_resume, open_results, stored, to_json};
use crate::summary::{Summary, describe, is_complete};
use crate::terminal::answer;

pub const COMMAND: &str = "gitfan";
const FORMATS: [&str; 2] = ["jsonl", "ndjson"];

/// What the last command asked to be told, so that `resume` tells the same.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Settings {
    variables: Vec<String>,
    output: Option<PathBuf>,
    save_orbit_cones: Option<PathBuf>,
    facets: bool,
    rays: bool,
    json: bool,
    /// Whether we chose the run directory, and remove it once the results are written.
    temporary: bool,
}

impl Settings {
    fn add(&mut self, details: arguments::Details) {
        self.facets |= details.facets;
        self.rays |= details.rays;
    }

    fn details(&self) -> Details {
        let mut details = Details::default();
        (details.facets, details.rays) = (self.facets, self.rays);
        details
    }
}

pub fn start(arguments: &Gitfan) -> Result<ExitCode, Failure> {
    let invocation = Invocation::begin(&arguments.run, &FORMATS)?;
    let (input, cone_file) = (Input::read(arguments)?, arguments.moving_cone.clone().flatten());
    let (faces, cones) = (&arguments.simplex_orbit_representatives, &arguments.precomputed_orbit_cones);
    let action = &arguments.precomputed_symmetry_group_on_hashes;
    let files = [
        &arguments.file,
        &arguments.ideal,
        &arguments.torus_action,
        &arguments.symmetry_group,
        &cone_file,
        faces,
        cones,
        action,
    ];
    let mut inputs: Vec<PathBuf> = files.into_iter().flatten().cloned().collect();

    let mut specification = Specification::new(&input);
    specification.trust_symmetry = arguments.trust_symmetry && !input.problem.symmetry().is_empty();
    specification.representatives =
        faces.as_deref().map(|path| precomputed::read_faces(path, input.names.len())).transpose()?;
    if let Some(list) = cones {
        let action = action.as_deref().filter(|_| !arguments.no_symmetry);
        specification.orbit_cones =
            Some(precomputed::read_orbit_cones(list, action, input.problem.grading(), &mut inputs)?);
    }
    specification.restriction = match (&arguments.moving_cone, &cone_file) {
        (None, _) => StoredRestriction::None,
        (Some(_), None) => StoredRestriction::MovingCone,
        (Some(_), Some(path)) => StoredRestriction::Cone(precomputed::moving_cone(path, &input.problem)?),
    };
    let mut settings = Settings {
        variables: input.names.clone(),
        output: absolute(arguments.run.output.as_deref())?,
        save_orbit_cones: absolute(arguments.save_orbit_cones.as_deref())?,
        json: arguments.run.json,
        temporary: arguments.run.run_dir.is_none(),
        ..Settings::default()
    };
    settings.add(arguments.details);
    let manifest = Manifest::new(COMMAND, json!(specification), to_json(&settings)?);
    let directory = invocation.claim(arguments.run.run_dir.as_deref(), manifest, &inputs)?;
    compute(&invocation, directory, &specification, &settings, Some(&input))
}

pub fn resume(arguments: &Resume, found: &RunDirectory) -> Result<ExitCode, Failure> {
    let invocation = Invocation::begin(&arguments.run, &FORMATS)?;
    let ((specification, mut settings), mut manifest): ((_, Settings), _) = (stored(found)?, found.manifest().clone());
    settings.add(arguments.details);
    settings.json |= arguments.run.json;
    settings.output = absolute(arguments.run.output.as_deref())?.or(settings.output);
    manifest.settings = to_json(&settings)?;
    compute(&invocation, invocation.claim(Some(found.path()), manifest, &[])?, &specification, &settings, None)
}

fn compute(
    invocation: &Invocation<'_>,
    directory: RunDirectory,
    specification: &Specification,
    settings: &Settings,
    input: Option<&Input>,
) -> Result<ExitCode, Failure> {
    let job = specification.job()?;
    let mut results = settings.output.as_deref().map(|path| open_results(path, &directory)).transpose()?;
    let statistics = match invocation
        .compute(&directory, |runtime| gitfan::run(runtime, &job, settings.details(), results.as_mut()))
    {
        Ok(statistics) => statistics,
        Err(Error::NotASymmetry(witness)) => {
            // The problem has no answer, and its corrected form should find the directory free.
            directory.remove();
            let names = &settings.variables;
            let named = names.len() == job.problem.ideal().variables();
            let place = input.and_then(|input| input.place_of(&witness.permutation));
            return Err(if named {
                refuse_symmetry(&witness, names, place)
            } else {
                Error::NotASymmetry(witness).into()
            });
        }
        Err(Error::Algebra(error)) => {
            directory.remove();
            let doubt =
                |failure: Failure, assumption| failure.note(format!("or else it is not true that {assumption}"));
            return Err(specification.assumptions().into_iter().fold(error.into(), doubt));
        }
        Err(error) => return Err(Failure::from(error).help(how_to_resume(&directory))),
    };
    let fan = Fan::read(&directory.journal()?)?;
    if let (Some(target), Some(arrangement)) = (&settings.save_orbit_cones, &fan.arrangement) {
        precomputed::save_orbit_cones(target, arrangement, job.problem.grading())
            .map_err(|f| f.help(how_to_resume(&directory)))?;
    }
    let mut summary = summarise(&fan, settings.rays, &specification.assumptions());
    let written = results.as_ref().map(|file| file.lines() == fan.orbits());
    if written == Some(false) {
        summary["status"] = "incomplete".into();
    }
    results
        .as_ref()
        .map_or(Ok(()), ResultFile::sync)
        .map_err(|error| Failure::from(error).help(how_to_resume(&directory)))?;
    let complete = is_complete(&summary);
    invocation.summarise(&statistics, &mut summary);
    if !(complete && written.is_some() && settings.temporary) {
        summary.insert("run_dir".into(), directory.path().to_string_lossy().into());
    }
    answer(&if settings.json { format!("{}\n", Value::Object(summary)) } else { describe(&summary) })?;
    Ok(invocation.conclude(directory, complete, settings.temporary, written.is_some()))
}

/// The summary of what `journal` holds.
pub fn stored_summary(directory: &RunDirectory, journal: &Journal) -> Result<Summary, Failure> {
    let (specification, settings): (Specification, Settings) = stored(directory)?;
    Ok(summarise(&Fan::read(journal)?, settings.rays, &specification.assumptions()))
}

pub fn export(arguments: &Export, directory: &RunDirectory) -> Result<ExitCode, Failure> {
    let ((specification, mut settings), journal): ((Specification, Settings), _) =
        (stored(directory)?, directory.journal()?);
    let stored_rays = settings.rays;
    settings.add(arguments.details);
    let mut file = match arguments.output.as_deref().filter(|path| *path != Path::new("-")) {
        Some(path) => {
            check_format(path, &FORMATS)?;
            if directory.is_alive() && absolute(Some(path))? == settings.output {
                return Err(Failure::input(format!("the live run is writing {} itself", path.display())));
            }
            open_results(path, directory)?
        }
        None => ResultFile::standard_output()?,
    };
    gitfan::export(&journal, &specification.job()?.problem, settings.details(), &mut file, arguments.threads)?;
    let fan = Fan::read(&journal)?;
    if arguments.json {
        answer(&format!("{}\n", Value::Object(summarise(&fan, stored_rays, &specification.assumptions()))))?;
    }
    if fan.complete {
        return Ok(ExitCode::SUCCESS);
    }
    tracing::warn!("the run is incomplete, so these are not all its cones; {}", how_to_resume(directory));
    Ok(crate::invocation::INCOMPLETE.into())
}
