//! A traversal with typed keys, data and records.

use std::collections::BTreeMap;
use std::marker::PhantomData;
use std::path::Path;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use zariski_algebra::Cancel;
use zariski_storage::{Entries, Journal, Manifest, ResultFile, RunDirectory};

use crate::traversal::{self, Expansion, Graph, GraphSource, Output, Stage, for_each_finished};
use crate::{Error, Options, Runtime, Statistics, decode, encode};

const STAGE: &str = "nodes";

/// A graph to explore: the orbits of cones of a fan, say, or a tree of tasks. The value is the problem; it is sent to
/// every process, and a run directory belongs to one value.
///
/// Methods must depend on their arguments alone, since any worker may repeat any call after a crash.
pub trait Traversal: Serialize + DeserializeOwned + Send + Sync + 'static {
    /// Tells this kind of run from all others. Change it when stored keys, data or records change their meaning.
    const NAME: &str;
    /// Names a node. Two nodes are the same exactly when their keys serialise alike, so avoid hashed collections.
    type Key: Serialize + DeserializeOwned;
    /// What is handed to a node by whoever finds it first.
    type Data: Serialize + DeserializeOwned;
    /// The result of a node. Its JSON is a line of the result file.
    type Record: Serialize + DeserializeOwned;

    /// Nodes from which all others can be reached.
    fn starts(&self) -> Vec<(Self::Key, Self::Data)>;
    /// Reports the neighbours of a node, and returns its result. Long work should poll `cancel`.
    fn expand(
        &self,
        key: Self::Key,
        data: Self::Data,
        neighbour: &mut dyn FnMut(Self::Key, Self::Data),
        cancel: &Cancel,
    ) -> Result<Self::Record, Error>;
}

/// A finished or stopped run.
#[non_exhaustive]
pub struct Outcome<T> {
    /// Whether every node is finished. If not, the same call goes on.
    pub complete: bool,
    /// What was done.
    pub statistics: Statistics,
    journal: Journal,
    kind: PhantomData<T>,
}

impl<T: Traversal> Outcome<T> {
    /// Reads the finished nodes from the journal, one at a time and in no particular order.
    pub fn for_each(&self, mut visit: impl FnMut(T::Key, T::Record)) -> Result<(), Error> {
        for_each_finished(&self.journal, STAGE, |key, record| {
            visit(decode(key)?, decode(record)?);
            Ok(())
        })
    }
}

/// The problem stays encoded, since it need not be `Clone`.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
struct Source<T> {
    problem: Vec<u8>,
    lines: bool,
    kind: PhantomData<T>,
}

impl<T: Traversal> GraphSource for Source<T> {
    const NAME: &str = T::NAME;

    fn build(&self) -> Result<Arc<dyn Graph>, Error> {
        Ok(Arc::new(Custom::<T> { problem: decode(&self.problem)?, lines: self.lines }))
    }
}

struct Custom<T> {
    problem: T,
    lines: bool,
}

impl<T: Traversal> Graph for Custom<T> {
    fn expand(&self, key: &[u8], data: &[u8], expansion: &mut Expansion, cancel: &Cancel) -> Result<(), Error> {
        let mut neighbour = |key, data| expansion.neighbour(&encode(&key), &encode(&data));
        let record = encode(&self.problem.expand(decode(key)?, decode(data)?, &mut neighbour, cancel)?);
        self.describe(key, &record, expansion, cancel).map(|()| expansion.record = record)
    }

    fn describe(&self, _: &[u8], record: &[u8], expansion: &mut Expansion, _: &Cancel) -> Result<(), Error> {
        if self.lines {
            serde_json::to_writer(&mut expansion.text, &decode::<T::Record>(record)?).map_err(not_json)?;
            expansion.text.push(b'\n');
        }
        Ok(())
    }
}

fn not_json(error: serde_json::Error) -> Error {
    Error::Internal(format!("a problem or a record cannot be written as JSON: {error}"))
}

/// Makes `T` known to this process. A program with several traversals calls this for the others before
/// [`super::serve_if_worker`].
pub fn register<T: Traversal>() {
    traversal::register::<Source<T>>();
}

/// Expands every node that the run in `directory` lacks, and streams a line for each to `output`, exactly once.
pub fn run<T: Traversal>(
    problem: &T,
    directory: &Path,
    options: &Options,
    output: Option<&Path>,
) -> Result<Outcome<T>, Error> {
    let manifest = Manifest::new(T::NAME, serde_json::to_value(problem).map_err(not_json)?, ().into());
    let directory = RunDirectory::claim(directory, manifest)?;
    let mut file = output.map(ResultFile::open).transpose()?;
    if !directory.is_new() {
        file.iter_mut().for_each(ResultFile::guard);
    }
    let mut runtime = Runtime::open(&directory, options, |_| {})?;
    let mut seeds = Entries::default();
    let starts = BTreeMap::from_iter(problem.starts().iter().map(|(key, data)| (encode(key), encode(data))));
    starts.iter().for_each(|(key, data)| seeds.push(key, data));
    let source = Source::<T> { problem: encode(problem), lines: file.is_some(), kind: PhantomData };
    let mut stage = Stage::new(STAGE, source);
    stage.limited = true;
    stage.output = file.as_mut().map(|file| Output { file, style: "jsonl" });
    let complete = match runtime.timed(STAGE, |runtime| stage.traverse(runtime, [Ok(seeds)])) {
        Err(Error::Stopped) => false,
        outcome => outcome.map(|()| true)?,
    };
    let statistics = runtime.finish()?;
    file.iter().try_for_each(ResultFile::sync)?;
    directory.clear_scratch();
    Ok(Outcome { complete, statistics, journal: directory.read_journal()?, kind: PhantomData })
}
