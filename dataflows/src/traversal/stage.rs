//! A traversal as a stage: its seeds, its result file and its limits.

use std::sync::Arc;

use zariski_storage::{Entries, Journal, Kind};

use super::dataflow;
use super::graph::{Graph, GraphSource};
use super::ledger::{Ledger, Output};
use super::replay::replay;
use crate::network::registry;
use crate::runtime::Runtime;
use crate::{Error, decode, encode};

fn kind<S: GraphSource>() -> String {
    format!("traversal {:?}", S::NAME)
}

/// Lets this process take part in traversals of this kind.
pub fn register<S: GraphSource>() {
    registry::register(kind::<S>(), |process, source| dataflow::serve(process, decode::<S>(&source)?.build()?));
}

/// A [`GraphSource`] of any kind.
trait AnySource {
    fn kind(&self) -> String;
    fn encode(&self) -> Vec<u8>;
    fn graph(&self) -> Result<Arc<dyn Graph>, Error>;
}

impl<S: GraphSource> AnySource for S {
    fn kind(&self) -> String {
        kind::<S>()
    }

    fn encode(&self) -> Vec<u8> {
        encode(self)
    }

    fn graph(&self) -> Result<Arc<dyn Graph>, Error> {
        self.build()
    }
}

/// A traversal to run.
pub struct Stage<'a> {
    pub name: &'a str,
    source: Box<dyn AnySource>,
    /// This process's graph, if it is built already.
    pub graph: Option<Arc<dyn Graph>>,
    /// Whether its nodes are the results that [`crate::Options::max_results`] counts.
    pub limited: bool,
    /// The traversal returns early, and without an error, once so many of its nodes are finished.
    pub pause_at: u64,
    pub output: Option<Output<'a>>,
}

impl<'a> Stage<'a> {
    pub fn new(name: &'a str, source: impl GraphSource + 'static) -> Stage<'a> {
        Stage { name, source: Box::new(source), graph: None, limited: false, pause_at: u64::MAX, output: None }
    }

    /// Finishes every node that can be reached from the `seeds`, which are distinct and come in a fixed order.
    pub fn traverse(
        mut self,
        runtime: &mut Runtime<'_>,
        seeds: impl IntoIterator<Item = Result<Entries, Error>>,
    ) -> Result<(), Error> {
        // The seeds are the first nodes discovered, so the count tells which of them the journal has.
        let mut known = runtime.journal.tally(self.name).discovered as usize;
        for block in seeds {
            let mut block = block?;
            runtime.journal.append(Kind::Discovered, self.name, &block.split_off(known))?;
            known -= block.len();
        }
        self.run(runtime)
    }

    /// Built only if needed: most stages of a resumed run are complete.
    fn graph(&mut self) -> Result<Arc<dyn Graph>, Error> {
        let built = self.graph.take().map_or_else(|| self.source.graph(), Ok)?;
        Ok(Arc::clone(self.graph.insert(built)))
    }

    fn is_due(&self, journal: &Journal) -> bool {
        let tally = journal.tally(self.name);
        tally.finished == tally.discovered || tally.finished >= self.pause_at
    }

    /// Makes the result file agree with the journal.
    fn restore_output(&mut self, runtime: &mut Runtime<'_>, Output { file, style }: &mut Output) -> Result<(), Error> {
        file.rewind(&runtime.journal, self.name, style)?;
        if file.lines() < runtime.journal.tally(self.name).finished {
            replay(&runtime.journal, self.name, &*self.graph()?, file, runtime.resources().threads, runtime.stop())?;
            file.mark(&mut runtime.journal, self.name, style)?;
        }
        Ok(file.settle()?)
    }

    fn run(&mut self, runtime: &mut Runtime<'_>) -> Result<(), Error> {
        let name = self.name;
        let mut output = self.output.take();
        output.iter_mut().try_for_each(|output| self.restore_output(runtime, output))?;
        if (!self.limited || runtime.allowance > 0) && !self.is_due(&runtime.journal) {
            runtime.with_recovery(|runtime, process| {
                process.announce(&self.source.kind(), || self.source.encode());
                let graph = process.is_leader().then(|| self.graph()).transpose()?;
                let output = output.as_mut().map(|output| Output { file: &mut *output.file, style: output.style });
                let before = runtime.journal.tally(name).finished;
                let allowance = if self.limited { runtime.allowance } else { self.pause_at.saturating_sub(before) };
                let outcome = dataflow::lead(process, graph, &mut Ledger::new(runtime, name, output, allowance));
                if self.limited {
                    runtime.allowance -= runtime.journal.tally(name).finished - before;
                }
                outcome
            })?;
        }
        if self.is_due(&runtime.journal) {
            Ok(())
        } else if runtime.stop().is_set() || (self.limited && runtime.allowance == 0) {
            Err(Error::Stopped)
        } else {
            Err(Error::Internal(format!("the stage \"{name}\" ended with {:?}", runtime.journal.tally(name))))
        }
    }
}
