//! The command `export` for fans.

use std::path::Path;
use std::process::ExitCode;

use serde_json::Value;
use zariski_dataflows::fans::Stored;
use zariski_storage::{Journal, ResultFile, RunDirectory};

use super::summary::summarise;
use super::systems::{self, Listing};
use super::{FORMATS, Settings, Specification};
use crate::arguments::{Counts, Export};
use crate::destination::{check_format, deliver, notice_damage, open_export};
use crate::failure::Failure;
use crate::gitfan::leave_behind;
use crate::invocation::{INCOMPLETE, how_to_resume, stored};
use crate::terminal::announce;

const REINBOLD: &str = "reinbold";

/// A format for a whole fan.
#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Singular,
    Gfan,
    Polymake,
    Graphviz,
}

impl Format {
    /// `None` means a line for each orbit.
    pub fn of(path: Option<&Path>) -> Option<Format> {
        Format::named(&path?.extension()?.to_string_lossy().to_lowercase())
    }

    fn named(name: &str) -> Option<Format> {
        match name {
            "sing" => Some(Format::Singular),
            "gfan" | "fan" => Some(Format::Gfan),
            "polymake" | "json" | "poly" => Some(Format::Polymake),
            "dot" => Some(Format::Graphviz),
            _ => None,
        }
    }
}

/// Replaces the contents of `file` by the fan, with all cones if it is to be `expanded`.
pub fn write(
    fan: &Stored,
    journal: &Journal,
    format: Format,
    expanded: bool,
    file: &mut ResultFile,
) -> Result<(), Failure> {
    let Some(frame) = fan.frame() else { return Ok(()) };
    let labels = fan.labels(journal)?;
    if format == Format::Graphviz {
        let text = systems::graphviz(&labels, &fan.adjacency(journal)?);
        return Ok(file.clear().and_then(|()| file.write(text.as_bytes(), 0))?);
    }
    let complex = fan.complex(journal)?.ok_or_else(|| {
        Failure::input("the group of stored orbit cones is not known on the rays, so this format cannot be written")
            .help("export .jsonl with --rays, or run again with --no-symmetry")
    })?;
    let listing = Listing { expanded: expanded || complex.action.is_empty(), frame, complex, labels };
    file.clear()?;
    let mut put = |text: String| file.write(text.as_bytes(), 0);
    Ok(match format {
        Format::Singular => listing.singular(&mut put),
        Format::Gfan => listing.gfan(&mut put),
        _ => listing.polymake(&mut put),
    }?)
}

pub fn export<S: Specification>(arguments: &Export, directory: &RunDirectory) -> Result<ExitCode, Failure> {
    let (specification, mut settings): (S, Settings) = stored(directory)?;
    let journal = directory.journal()?;
    let job = specification.job(&settings.variables)?;
    let counted = settings.details();
    let counts = Counts { walls: arguments.walls, f_vector: false };
    specification.admits(counts)?;
    settings.add(arguments.details);
    settings.add_counts(counts);
    let path = arguments.output.as_deref().filter(|path| *path != Path::new("-"));
    let format = match arguments.format.as_deref() {
        None => path.map_or(Ok(()), |path| check_format(path, &FORMATS)).map(|()| Format::of(path))?,
        Some("jsonl" | REINBOLD) => None,
        Some(name) => Some(Format::named(name).ok_or_else(|| {
            Failure::input(format!("a fan has no format {name:?}"))
                .help("use jsonl, sing, gfan, polymake, dot or reinbold")
        })?),
    };
    let is_folder = arguments.format.as_deref() == Some(REINBOLD);
    if arguments.details.expand && !is_folder && format.is_none_or(|format| format == Format::Graphviz) {
        return Err(Failure::input("--expand needs the format of Singular, gfan, polymake or Reinbold")
            .help("give -o FILE.gfan or -o FILE.poly"));
    }
    let is_damaged = notice_damage(directory, &journal)?;
    let fan = job.read(&journal)?;
    if is_folder {
        leave_behind(&job, &fan, &journal, arguments.details.expand, path)?;
    } else {
        let mut file = open_export(path, directory, is_damaged)?;
        match format {
            Some(format) => write(&fan, &journal, format, arguments.details.expand, &mut file)?,
            None => job.export(&journal, settings.details(), &mut file, arguments.threads)?,
        }
        deliver(&mut file)?;
    }
    if arguments.json {
        let summary = summarise(&fan, counted, &specification.assumptions());
        announce(&format!("{}\n", Value::Object(summary)), fan.complete)?;
    }
    if fan.complete {
        return Ok(ExitCode::SUCCESS);
    }
    tracing::warn!("the run is incomplete, so these are not all its cones; {}", how_to_resume(directory));
    Ok(INCOMPLETE.into())
}
