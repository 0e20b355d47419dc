//! Faces, moving cones and orbit cones in the files of Reinbold's program, to read and to write.

use std::path::{Path, PathBuf};

use zariski_algebra::Cancel;
use zariski_algebra::git::{Arrangement, Grading, Problem, Region};
use zariski_algebra::group::Permutation;
use zariski_algebra::linear::Vector;
use zariski_dataflows::fans::{Job, Stored};
use zariski_storage::{Journal, create_directories, replace_file};

use super::specification::{StoredCones, checked_cone, working_cone};
use crate::destination::blame_path;
use crate::failure::Failure;
use crate::formats::{Document, Source, permutations, ssi};

/// A face per line: the numbers of its variables, from one.
pub fn read_faces(path: &Path, variables: usize) -> Result<Vec<Vec<usize>>, Failure> {
    let source = Source::read(path)?;
    let variable = |word: &str| {
        let number = word.parse::<usize>().ok().filter(|number| (1..=variables).contains(number));
        let cause = || format!("expected the number of a variable, from 1 to {variables}");
        number.map(|number| number - 1).ok_or_else(|| Failure::at(&source, source.span_of(word), cause()))
    };
    let face = |line: &str| {
        line.split(|c: char| c.is_whitespace() || ",;{}[]".contains(c))
            .filter(|word| !word.is_empty())
            .map(variable)
            .collect()
    };
    let lines = source.lines().map(|line| line.1).filter(|line| !line.starts_with('#') && !line.starts_with("//"));
    let faces: Vec<Vec<usize>> = lines.map(face).collect::<Result<_, _>>()?;
    if faces.is_empty() { Err(Failure::input(format!("{} lists no face", source.name))) } else { Ok(faces) }
}

fn write_cone(grading: &Grading, inequalities: &[Vector], equations: &[Vector]) -> String {
    let inequalities = inequalities.iter().map(|form| grading.user_form(form)).collect();
    ssi::write_cone(&ssi::ConeInput {
        ambient: grading.user_dimension(),
        inequalities,
        equations: grading.user_equations(equations),
    })
}

/// A file appears whole or not at all, since a part of one could be read later as another cone.
fn write(path: &Path, text: &str) -> Result<(), Failure> {
    if has(path, text) { Ok(()) } else { replace_file(path, text.as_bytes()).map_err(blame_path) }
}

fn has(path: &Path, text: &str) -> bool {
    path.is_file() && std::fs::read(path).is_ok_and(|old| old == text.as_bytes())
}

/// The cone in `path`, in a normal form. If there is no such file, the moving cone is computed and written there.
pub fn moving_cone(path: &Path, problem: &Problem) -> Result<String, Failure> {
    let grading = problem.grading();
    if !path.exists() {
        let omitting = |variable| Region::omitting(problem, variable, &Cancel::default());
        let cones = Region::variable_orbits(problem).into_iter().map(omitting).collect::<Result<Vec<_>, _>>()?;
        let region = Region::moving(problem, &cones);
        write(path, &write_cone(grading, &region.cone().facets(), &region.cone().equations()))?;
    }
    let cone = working_cone(&Source::read(path)?, grading)?;
    let text = write_cone(grading, &cone.facets(), &cone.equations());
    Region::given(problem, cone).map_err(|error| Failure::input(format!("{}: {error}", path.display())))?;
    Ok(text)
}

/// The cones in the files that `list` names relative to itself, and the permutations in `action`.
pub fn read_orbit_cones(
    list: &Path,
    action: Option<&Path>,
    grading: &Grading,
    inputs: &mut Vec<PathBuf>,
) -> Result<StoredCones, Failure> {
    let source = Source::read(list)?;
    let mut cones = Vec::new();
    for (span, line) in source.lines() {
        let path = list.parent().unwrap_or(list).join(line);
        if !path.is_file() {
            return Err(Failure::at(&source, span, format!("there is no file {}", path.display())));
        }
        cones.push(ssi::write_cone(&checked_cone(&Source::read(&path)?, grading)?));
        inputs.push(path);
    }
    if cones.is_empty() {
        return Err(Failure::input(format!("{} lists no cone", source.name)));
    }
    let Some(document) = action.map(Document::read).transpose()? else {
        return Ok(StoredCones { cones, action: Vec::new() });
    };
    let matrix = document
        .matrix("G", true)
        .ok_or_else(|| Failure::input(format!("{} has no permutations", document.source.name)))?;
    Ok(StoredCones { action: permutations((&document.source, matrix), cones.len())?, cones })
}

/// Writes `orbit_cones/list`, the cones that it names, and `symmetry_group_on_hashes`.
pub fn save_orbit_cones(directory: &Path, arrangement: &Arrangement, grading: &Grading) -> Result<(), Failure> {
    let folder = directory.join("orbit_cones");
    create_directories(&folder).map_err(blame_path)?;
    let equations = arrangement.region().cone().equations();
    let names = Vec::from_iter((1..=arrangement.cone_count()).map(|number| format!("{number}.ssi")));
    let cones = names
        .iter()
        .enumerate()
        .map(|(cone, name)| (folder.join(name), write_cone(grading, &arrangement.inequalities(cone), &equations)));
    let action = ssi::write_permutations(arrangement.action().iter().map(Permutation::images));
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
pub fn leave_behind(
    job: &Job,
    fan: &Stored,
    journal: &Journal,
    expanded: bool,
    folder: Option<&Path>,
) -> Result<(), Failure> {
    let (Job::Git(job), Some(folder)) = (job, folder) else {
        return Err(Failure::input("this format is for GIT fans, and -o names its folder"));
    };
    let (Some(arrangement), mut codes) = (fan.arrangement(), String::new()) else { return Ok(()) };
    save_orbit_cones(&folder.join("result"), arrangement, job.problem.grading())?;
    fan.codes(journal, expanded, |code| {
        let digit =
            |bits: &[u32]| char::from_digit(bits.iter().zip([8, 4, 2, 1]).map(|(bit, value)| bit * value).sum(), 16);
        codes.extend(code.chunks(4).filter_map(digit).chain(['\n']));
    })?;
    write(&folder.join("result/git_cones"), &codes)?;
    write(&folder.join("load_git_cones.sing"), include_str!("load_git_cones.sing"))
}
