//! Stages of independent tasks, and their records.

use serde::de::DeserializeOwned;
use zariski_storage::Journal;

use super::graphs::GitGraph;
use crate::traversal::{Stage, for_each_finished};
use crate::{Error, Runtime, decode};

/// The records of independent tasks, in no particular order.
pub fn map<T: DeserializeOwned>(
    runtime: &mut Runtime<'_>,
    name: &str,
    step: GitGraph,
    keys: impl Iterator<Item = Vec<u8>>,
) -> Result<Vec<T>, Error> {
    Stage::new(name, step).traverse(runtime, [Ok(keys.collect())])?;
    records(runtime.journal(), name)
}

/// The record of a stage that is one task.
pub fn single<T: DeserializeOwned>(runtime: &mut Runtime<'_>, name: &str, step: GitGraph) -> Result<T, Error> {
    let mut records = runtime.timed(name, |runtime| map(runtime, name, step, [vec![0]].into_iter()))?;
    records.pop().ok_or_else(|| Error::Internal(format!("the stage \"{name}\" has no record")))
}

pub fn records<T: DeserializeOwned>(journal: &Journal, name: &str) -> Result<Vec<T>, Error> {
    let mut records = Vec::new();
    for_each_finished(journal, name, |_, record| decode(record).map(|record| records.push(record)))?;
    Ok(records)
}
