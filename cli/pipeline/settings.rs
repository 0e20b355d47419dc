//! What the last command asked to be told, so that `resume` tells the same.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::Value;
use zariski_dataflows::commands::Computation;
use zariski_dataflows::fans::Details;
use zariski_storage::RunDirectory;

use crate::failure::Failure;
use crate::flags::{self, Counts, Run};

/// The keys that only the manifest of a fan has, and those that it lacks.
const OF_FANS: &[&str] = &["save_orbit_cones", "facets", "rays", "walls", "f_vector", "expand"];
const OF_OTHERS: &[&str] = &["seed"];

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    variables: Vec<String>,
    pub output: Option<PathBuf>,
    pub save_orbit_cones: Option<PathBuf>,
    facets: bool,
    rays: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    walls: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    f_vector: bool,
    pub expand: bool,
    pub json: bool,
    pub seed: u64,
    /// Whether we chose the run directory, and remove it once the results are written.
    pub temporary: bool,
}

/// Resuming may happen in another working directory.
pub fn absolute(path: Option<&Path>) -> Result<Option<PathBuf>, Failure> {
    let resolve =
        |path: &Path| std::path::absolute(path).map_err(|error| Failure::input(format!("{}: {error}", path.display())));
    path.map(resolve).transpose()
}

impl Settings {
    /// Those of a first command.
    pub fn new(computation: &dyn Computation, flags: &Run) -> Result<Settings, Failure> {
        let Details { facets, rays, walls, f_vector, .. } = computation.details();
        let variables = computation.variables().to_vec();
        let temporary = flags.run_dir.is_none();
        let mut settings = Settings { variables, facets, rays, walls, f_vector, temporary, ..Settings::default() };
        settings.add_run(flags)?;
        Ok(settings)
    }

    /// Reads those of the run in `directory`.
    pub fn decode(directory: &RunDirectory, settings: &Value) -> Result<Settings, Failure> {
        let place = directory.path().display();
        Settings::deserialize(settings)
            .map_err(|cause| Failure::input(format!("cannot read the manifest in {place}: {cause}")))
    }

    /// As the manifest of `computation` has them.
    pub fn encode(&self, computation: &dyn Computation) -> Result<Value, Failure> {
        let mut settings = serde_json::to_value(self)
            .map_err(|error| Failure::input(format!("an output's path cannot be stored: {error}")))?;
        let foreign = if computation.fan().is_some() { OF_OTHERS } else { OF_FANS };
        if let Value::Object(keys) = &mut settings {
            keys.retain(|key, _| !foreign.contains(&key.as_str()));
        }
        Ok(settings)
    }

    pub fn add_run(&mut self, flags: &Run) -> Result<(), Failure> {
        self.output = absolute(flags.output.as_deref())?.or(self.output.take());
        self.json |= flags.json;
        self.seed = flags.seed.unwrap_or(self.seed);
        Ok(())
    }

    pub fn add_details(&mut self, details: flags::Details, counts: Counts) {
        self.facets |= details.facets;
        self.rays |= details.rays;
        self.expand |= details.expand;
        self.walls |= counts.walls;
        self.f_vector |= counts.f_vector;
    }

    /// Passes on those that `computation` must know.
    pub fn apply(&self, computation: &mut dyn Computation) -> Result<(), Failure> {
        let mut details = Details::default();
        details.facets = self.facets;
        details.rays = self.rays;
        details.walls = self.walls;
        details.f_vector = self.f_vector;
        Ok(computation.configure(details, self.seed)?)
    }
}
