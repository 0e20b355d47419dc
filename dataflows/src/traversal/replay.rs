//! Reading finished nodes back, and writing the results that the journal has and a result file lacks.

use zariski_algebra::Cancel;
use zariski_storage::{Entries, Journal, Kind, ResultFile};

use super::graph::{Expansion, Graph};
use crate::Error;

/// Visits the key and the record of each finished node of `stage`.
pub fn for_each_finished(
    journal: &Journal,
    stage: &str,
    mut visit: impl FnMut(&[u8], &[u8]) -> Result<(), Error>,
) -> Result<(), Error> {
    journal
        .blocks(Kind::Finished, stage)
        .try_for_each(|block| block?.iter().try_for_each(|(key, record)| visit(key, record)))
}

/// Brings `file` up to the journal by describing finished nodes again, on this machine.
pub fn replay(
    journal: &Journal,
    stage: &str,
    graph: &dyn Graph,
    file: &mut ResultFile,
    threads: usize,
    cancel: &Cancel,
) -> Result<(), Error> {
    let describe = |nodes: Entries| {
        let mut expansion = Expansion::new(1);
        for (key, record) in nodes.iter() {
            cancel.check()?;
            graph.describe(key, record, &mut expansion, cancel)?;
        }
        Ok::<_, Error>((expansion.text, nodes.len() as u64))
    };
    let mut written = file.lines() as usize;
    for block in journal.blocks(Kind::Finished, stage) {
        let mut block = block?;
        let mut missing = block.split_off(written);
        written -= block.len();
        let share = missing.len().div_ceil(threads);
        let parts: Vec<_> = std::thread::scope(|scope| {
            let mut parts = Vec::new();
            while !missing.is_empty() {
                let rest = missing.split_off(share);
                let part = std::mem::replace(&mut missing, rest);
                parts.push(scope.spawn(|| describe(part)));
            }
            parts.into_iter().map(|part| part.join()).collect()
        });
        for part in parts {
            let (text, lines) = part.map_err(|_| Error::Internal("a task panicked".into()))??;
            file.write(&text, lines)?;
        }
    }
    Ok(())
}
