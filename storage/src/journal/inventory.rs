//! How much of each stage the journal has. It is stored now and then, so that it is known what a gap held.

use serde::{Deserialize, Serialize};

use super::block::Kind;
use crate::Entries;

/// The stage of the values that hold an inventory, an entry for each other stage.
pub const STAGE: &str = "inventory";
/// How the names of the marks of result files begin. Nothing depends on a mark.
const MARK: &[u8] = b"jsonl";

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Counts {
    pub discovered: u64,
    /// The size of those entries.
    pub discovered_bytes: u64,
    pub finished: u64,
    /// The blocks of values that are the result of a computation.
    pub results: u64,
}

pub fn is_result(kind: Kind, stage: &str, entries: &Entries) -> bool {
    kind == Kind::Value && stage != STAGE && !entries.iter().all(|(name, _)| name.starts_with(MARK))
}

impl Counts {
    /// Those of one block.
    pub fn of(kind: Kind, stage: &str, entries: &Entries) -> Counts {
        let count = entries.len() as u64;
        let none = Counts::default();
        match kind {
            Kind::Discovered => Counts { discovered: count, discovered_bytes: entries.as_bytes().len() as u64, ..none },
            Kind::Finished => Counts { finished: count, ..none },
            Kind::Value => Counts { results: is_result(kind, stage, entries).into(), ..none },
        }
    }

    pub fn add(&mut self, other: Counts) {
        self.discovered += other.discovered;
        self.discovered_bytes += other.discovered_bytes;
        self.finished += other.finished;
        self.results += other.results;
    }

    /// What these have beyond `part`.
    pub fn without(self, part: Counts) -> Option<Counts> {
        Some(Counts {
            discovered: self.discovered.checked_sub(part.discovered)?,
            discovered_bytes: self.discovered_bytes.checked_sub(part.discovered_bytes)?,
            finished: self.finished.checked_sub(part.finished)?,
            results: self.results.checked_sub(part.results)?,
        })
    }
}

/// The stages keep their order.
pub fn encode(stages: &[(String, Counts)]) -> Entries {
    let mut entries = Entries::default();
    for (name, counts) in stages.iter().filter(|stage| stage.1 != Counts::default()) {
        entries.push(name.as_bytes(), &postcard::to_stdvec(counts).expect("numbers serialise"));
    }
    entries
}

pub fn decode(entries: &Entries) -> Option<Vec<(String, Counts)>> {
    let stage = |(name, counts)| Some((str::from_utf8(name).ok()?.to_owned(), postcard::from_bytes(counts).ok()?));
    entries.iter().map(stage).collect()
}
