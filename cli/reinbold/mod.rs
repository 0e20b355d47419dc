//! Moving cones, orbit cones and codes in the files of Reinbold's program.

use std::path::{Path, PathBuf};

use zariski_algebra::Cancel;
use zariski_algebra::git::{Problem, Region};
use zariski_algebra::text::{self, SsiCone, write};
use zariski_dataflows::commands::Computation;
use zariski_dataflows::commands::gitfan::Builder;
use zariski_dataflows::fans::{Job, Stored};
use zariski_storage::{Journal, create_directories, replace_file};

use crate::failure::{Failure, blame_path};
use crate::files::read_source;

/// A file appears whole or not at all, since a part of one could be read later as another cone.
fn write(path: &Path, text: &str) -> Result<(), Failure> {
    if has(path, text) { Ok(()) } else { replace_file(path, text.as_bytes()).map_err(blame_path) }
}

fn has(path: &Path, text: &str) -> bool {
    path.is_file() && std::fs::read(path).is_ok_and(|old| old == text.as_bytes())
}

/// Computes the moving cone, and writes it to `path`.
pub fn write_moving_cone(path: &Path, problem: &Problem) -> Result<(), Failure> {
    let omitting = |variable| Region::omitting(problem, variable, &Cancel::default());
    let cones = Region::variable_orbits(problem).into_iter().map(omitting).collect::<Result<Vec<_>, _>>()?;
    let region = Region::moving(problem, &cones);
    write(path, &SsiCone::new(problem.grading(), &region.cone().facets(), &region.cone().equations()).write())
}

/// Adds the cones in the files that `list` names relative to itself. Returns those files.
pub fn read_orbit_cones(list: &Path, builder: &mut Builder) -> Result<Vec<PathBuf>, Failure> {
    let source = read_source(list)?;
    let mut files = Vec::new();
    for (span, line) in source.lines() {
        let path = list.parent().unwrap_or(list).join(line);
        if !path.is_file() {
            return Err(text::Error::at(&source, span, format!("there is no file {}", path.display())).into());
        }
        builder.orbit_cone(&read_source(&path)?)?;
        files.push(path);
    }
    if files.is_empty() {
        return Err(Failure::input(format!("{} lists no cone", source.name())));
    }
    Ok(files)
}

/// Writes `orbit_cones/list`, the cones that it names, and `symmetry_group_on_hashes`, once a GIT fan has its orbit cones.
pub fn save_orbit_cones(directory: &Path, computation: &dyn Computation) -> Result<(), Failure> {
    let Some(Job::Git(job)) = computation.fan() else { return Ok(()) };
    let Some(arrangement) = computation.cones().and_then(Stored::arrangement) else { return Ok(()) };
    let folder = directory.join("orbit_cones");
    create_directories(&folder).map_err(blame_path)?;
    let equations = arrangement.region().cone().equations();
    let names = Vec::from_iter((1..=arrangement.cone_count()).map(|number| format!("{number}.ssi")));
    let text = |cone| SsiCone::new(job.problem.grading(), &arrangement.inequalities(cone), &equations).write();
    let cones = names.iter().enumerate().map(|(cone, name)| (folder.join(name), text(cone)));
    let action = write::permutations(arrangement.action());
    let list = folder.join("list");
    for (path, text) in cones.chain([(directory.join("symmetry_group_on_hashes"), action)]) {
        if !has(&path, &text) {
            // An old list must never name a mixture of old and new cones.
            write(&list, "")?;
            write(&path, &text)?;
        }
    }
    write(&list, &String::from_iter(names.iter().map(|name| format!("{name}\n"))))
}

/// Writes what Reinbold's program leaves in its working directory: the orbit cones, the codes, the action and a script.
pub fn export(
    computation: &dyn Computation,
    journal: &Journal,
    expanded: bool,
    folder: Option<&Path>,
) -> Result<(), Failure> {
    let (Some(Job::Git(_)), Some(folder)) = (computation.fan(), folder) else {
        return Err(Failure::input("this format is for GIT fans, and -o names its folder"));
    };
    let Some(fan) = computation.cones().filter(|fan| fan.arrangement().is_some()) else { return Ok(()) };
    save_orbit_cones(&folder.join("result"), computation)?;
    let mut codes = String::new();
    fan.codes(journal, expanded, |code| {
        let digit =
            |bits: &[u32]| char::from_digit(bits.iter().zip([8, 4, 2, 1]).map(|(bit, value)| bit * value).sum(), 16);
        codes.extend(code.chunks(4).filter_map(digit).chain(['\n']));
    })?;
    write(&folder.join("result/git_cones"), &codes)?;
    write(&folder.join("load_git_cones.sing"), include_str!("load_git_cones.sing"))
}
