//! The command `gb`, and `resume`, `export` and `status` for its runs.

mod output;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use zariski_algebra::Cancel;
use zariski_algebra::f4::{AnyBasis, Basis, System};
use zariski_algebra::polynomial::Order;
use zariski_dataflows::gb::{self, Job};
use zariski_storage::{Journal, Manifest, ResultFile, RunDirectory};

use self::output::Layout;
use crate::arguments::{Export, Gb, NamedOrder, Resume};
use crate::failure::Failure;
use crate::formats::{Document, Source, write_ideal, write_ring};
use crate::invocation::{INCOMPLETE, Invocation, absolute, check_format, how_to_resume, open_results, stored, to_json};
use crate::summary::{Summary, describe, is_complete};
use crate::terminal::answer;

pub const COMMAND: &str = "gb";
const FORMATS: [&str; 2] = ["txt", "sing"];

#[derive(Serialize, Deserialize)]
struct Specification {
    /// The lines of a file of declarations, with the variables renamed.
    declarations: Vec<String>,
    certify: bool,
}

/// What the last command asked to be told, so that `resume` tells the same.
#[derive(Serialize, Deserialize)]
struct Settings {
    variables: Vec<String>,
    output: Option<PathBuf>,
    json: bool,
    seed: u64,
    /// Whether we chose the run directory, and remove it once the basis is written.
    temporary: bool,
}

impl Specification {
    fn job(&self, directory: &RunDirectory, settings: &Settings) -> Result<Job, Failure> {
        let document = Document::parse(Source { name: "the manifest".to_owned(), text: self.declarations.join("\n") })?;
        let system = system_of(&document, None)?;
        if settings.variables.len() != system.variables {
            return Err(Failure::input(format!(
                "the manifest in {} has the wrong number of names",
                directory.path().display()
            )));
        }
        // The choices follow from the problem too, so no input can be built against a known list of primes.
        let salt = directory.manifest().hash.get(..16).and_then(|digits| u64::from_str_radix(digits, 16).ok());
        Ok(Job::new(system, (!self.certify).then_some(settings.seed ^ salt.unwrap_or(0))))
    }
}

fn system_of(document: &Document, order: Option<NamedOrder>) -> Result<System, Failure> {
    let input = document.ideal()?;
    let variables = input.names.len();
    let order = match order {
        Some(NamedOrder::Lex) => Order::Lex,
        Some(NamedOrder::Grevlex) => Order::Grevlex,
        Some(NamedOrder::Deglex) => Order::deglex(variables),
        None => input
            .order
            .clone()
            .map_err(|(span, cause)| Failure::at(&document.source, span, cause).help("--order overrides the ring's"))?,
    };
    Ok(System { characteristic: input.characteristic.clone(), variables, order, generators: input.generators.clone() })
}

pub fn start(arguments: &Gb) -> Result<ExitCode, Failure> {
    let (invocation, document) = (Invocation::begin(&arguments.run, &FORMATS)?, Document::read(&arguments.file)?);
    let system = system_of(&document, arguments.order)?;
    let names: Vec<String> = (1..=system.variables).map(|i| format!("x{i}")).collect();
    let text = format!(
        "{}\n{}",
        write_ring(&system.characteristic, &names, &system.order),
        write_ideal(&names, &system.generators)
    );
    let specification =
        Specification { declarations: text.lines().map(str::to_owned).collect(), certify: arguments.certify };
    let settings = Settings {
        variables: document.ideal()?.names.clone(),
        output: absolute(arguments.run.output.as_deref())?,
        json: arguments.run.json,
        seed: arguments.run.seed.unwrap_or(0),
        temporary: arguments.run.run_dir.is_none(),
    };
    let manifest = Manifest::new(COMMAND, json!(specification), to_json(&settings)?);
    let directory =
        invocation.claim(arguments.run.run_dir.as_deref(), manifest, std::slice::from_ref(&arguments.file))?;
    compute(&invocation, directory, &specification, &settings)
}

pub fn resume(arguments: &Resume, found: &RunDirectory) -> Result<ExitCode, Failure> {
    let invocation = Invocation::begin(&arguments.run, &FORMATS)?;
    let ((specification, mut settings), mut manifest): ((_, Settings), _) = (stored(found)?, found.manifest().clone());
    settings.json |= arguments.run.json;
    settings.seed = arguments.run.seed.unwrap_or(settings.seed);
    settings.output = absolute(arguments.run.output.as_deref())?.or(settings.output);
    manifest.settings = to_json(&settings)?;
    compute(&invocation, invocation.claim(Some(found.path()), manifest, &[])?, &specification, &settings)
}

fn summarise(basis: Option<&AnyBasis>, system: &System) -> Result<Summary, Failure> {
    fn of<E>(basis: &Basis<E>, system: &System, chance: &str) -> Result<Summary, Failure> {
        let size = basis.hilbert_series(system.variables, &Cancel::default())?.dimension_and_degree();
        let keys = [
            ("status", Some(json!("complete"))),
            ("size", Some(basis.len().into())),
            ("dimension", Some(size.as_ref().map_or(json!(-1), |size| size.0.into()))),
            ("degree", size.filter(|size| size.0 == 0).map(|size| crate::summary::number(&size.1))),
            ("proof", Some(json!(if basis.rests_on_chance() { "probabilistic" } else { "exact" }))),
            ("proof_note", basis.rests_on_chance().then(|| format!("{chance}; --certify gives a proof").into())),
        ];
        Ok(keys.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))).collect())
    }
    let combinations = "random row combinations, with an error probability below 2^-60";
    match basis {
        Some(AnyBasis::Small(basis)) => of(basis, system, combinations),
        Some(AnyBasis::Large(basis)) => of(basis, system, combinations),
        Some(AnyBasis::Rational(basis)) => of(basis, system, "lifted from random primes and confirmed modulo one more"),
        None => Ok([("status".to_owned(), json!("incomplete"))].into_iter().collect()),
    }
}

fn write(
    mut file: ResultFile,
    path: Option<&Path>,
    basis: &AnyBasis,
    system: &System,
    names: &[String],
    summary: &Summary,
) -> Result<(), Failure> {
    let is_empty = summary["size"] == 0;
    let layout = match path.and_then(Path::extension).is_some_and(|extension| extension.eq_ignore_ascii_case("sing")) {
        true => Layout::singular(&write_ring(&system.characteristic, names, &system.order), is_empty),
        false => Layout::lines(is_empty),
    };
    file.clear()?;
    output::write(&mut file, basis, names, &layout)?;
    Ok(file.sync()?)
}

fn compute(
    invocation: &Invocation<'_>,
    directory: RunDirectory,
    specification: &Specification,
    settings: &Settings,
) -> Result<ExitCode, Failure> {
    let (job, path, mut basis) = (specification.job(&directory, settings)?, settings.output.as_deref(), None);
    let file = match path {
        Some(path) => Some(open_results(path, &directory)?),
        None => (!settings.json).then(ResultFile::standard_output).transpose()?,
    };
    let statistics =
        match invocation.compute(&directory, |runtime| gb::run(runtime, &job).map(|found| basis = Some(found))) {
            Err(zariski_dataflows::Error::Algebra(error)) => {
                directory.remove();
                return Err(error.into());
            }
            outcome => outcome.map_err(|error| Failure::from(error).help(how_to_resume(&directory)))?,
        };
    let mut summary = summarise(basis.as_ref(), &job.system)?;
    let (complete, delivered) = (is_complete(&summary), file.is_some());
    if let Some((file, basis)) = file.zip(basis.as_ref()) {
        write(file, path, basis, &job.system, &settings.variables, &summary)
            .map_err(|failure| failure.help(how_to_resume(&directory)))?;
    }
    invocation.summarise(&statistics, &mut summary);
    if !(complete && delivered && settings.temporary) {
        summary.insert("run_dir".into(), directory.path().to_string_lossy().into());
    }
    match (settings.json, path) {
        (true, _) => answer(&format!("{}\n", Value::Object(summary)))?,
        (false, Some(_)) => answer(&describe(&summary))?,
        (false, None) => tracing::warn!("{}", describe(&summary).trim_end()),
    }
    Ok(invocation.conclude(directory, complete, settings.temporary, delivered))
}

/// The summary of what `journal` holds.
pub fn stored_summary(directory: &RunDirectory, journal: &Journal) -> Result<Summary, Failure> {
    let (specification, settings): (Specification, Settings) = stored(directory)?;
    let job = specification.job(directory, &settings)?;
    summarise(gb::read(journal, &job)?.as_ref(), &job.system)
}

pub fn export(arguments: &Export, directory: &RunDirectory) -> Result<ExitCode, Failure> {
    let (specification, settings): (Specification, Settings) = stored(directory)?;
    let (job, path) =
        (specification.job(directory, &settings)?, arguments.output.as_deref().filter(|path| *path != Path::new("-")));
    path.map_or(Ok(()), |path| check_format(path, &FORMATS))?;
    let basis = gb::read(&directory.journal()?, &job)?;
    let summary = summarise(basis.as_ref(), &job.system)?;
    if let Some(basis) = &basis {
        let file = path.map_or_else(|| Ok(ResultFile::standard_output()?), |path| open_results(path, directory))?;
        write(file, path, basis, &job.system, &settings.variables, &summary)?;
    } else {
        tracing::warn!("the run has no basis yet; {}", how_to_resume(directory));
    }
    if arguments.json {
        answer(&format!("{}\n", Value::Object(summary)))?;
    }
    Ok(if basis.is_some() { ExitCode::SUCCESS } else { INCOMPLETE.into() })
}
