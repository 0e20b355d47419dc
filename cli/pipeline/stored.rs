//! A run as its directory has it, whatever command made it.

use std::path::Path;

use serde::Deserialize;
use zariski_dataflows::commands::{self, Computation, Summary};
use zariski_storage::{Journal, RunDirectory};

use super::destination::notice_damage;
use super::settings::Settings;
use crate::failure::Failure;

/// A finished, stopped or live run. It is only read.
pub struct StoredRun {
    pub directory: RunDirectory,
    pub settings: Settings,
    pub computation: Box<dyn Computation>,
}

impl StoredRun {
    pub fn open(path: &Path) -> Result<StoredRun, Failure> {
        let directory = RunDirectory::inspect(path)?;
        let settings = &directory.manifest().settings;
        // The settings of an unknown command may have any form, and that command is the better diagnosis.
        let variables = Vec::<String>::deserialize(&settings["variables"]).unwrap_or_default();
        let mut computation = commands::restore(&directory, &variables)?;
        let settings = Settings::decode(&directory, settings)?;
        settings.apply(&mut *computation)?;
        Ok(StoredRun { directory, settings, computation })
    }

    /// Takes in the journal up to any damage, which is warned of. Also returns whether there is some.
    pub fn load(&mut self) -> Result<(Journal, bool), Failure> {
        let journal = self.directory.journal()?;
        let is_damaged = notice_damage(&self.directory, &journal)?;
        self.computation.load(&journal)?;
        Ok((journal, is_damaged))
    }

    /// The summary of what was loaded from `journal`.
    pub fn summary(&self, journal: &Journal) -> Result<Summary, Failure> {
        let mut summary = self.computation.summary()?;
        summary.insert("tasks".into(), journal.stages().map(|stage| stage.1.finished).sum::<u64>().into());
        Ok(summary)
    }
}
