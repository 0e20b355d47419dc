//! Which blocks after a gap may stay, so that every prefix of the mended journal is again a state to go on from.
//!
//! An inventory after the gap tells what each stage has lost. Without one, only the answer stays.
//!
//! | A stage has lost | Its later blocks | The stages after it |
//! |---|---|---|
//! | nothing, or marks | stay | stay |
//! | discovered nodes that have no data and were all finished later | stay, and the nodes are restored | stay |
//! | finished nodes of a traversal | stay, and those nodes are expanded again | stay after a result |
//! | other nodes, or tasks of rounds and descents, whose order matters | go | stay after a result |
//! | a result | go | go |
//!
//! A *result* is a value other than a mark. It stands for the stages before it: what follows it does not depend on the
//! order of their records. A result that is computed again might number things differently, so nothing outlives one.

use std::collections::BTreeMap;

use hashbrown::HashSet;
use xxhash_rust::xxh3::xxh3_128;

use super::Journal;
use super::block::{self, Kind, Source};
use super::inventory::{self, Counts};
use crate::disk::File;
use crate::{Entries, Error};

/// The keys whose hashes are in memory at once.
const KEYS_PER_PASS: u64 = 1 << 22;

/// A valid block after the first gap.
struct Survivor {
    offset: u64,
    kind: Kind,
    stage: String,
    counts: Counts,
}

/// What is to follow the valid prefix.
#[derive(Default)]
pub struct Salvage {
    /// Discovered nodes that were in a gap, by stage.
    restored: BTreeMap<String, Entries>,
    kept: Vec<Survivor>,
    /// The finished tasks in good blocks that cannot stay.
    pub dropped_tasks: u64,
}

/// The blocks after the first gap, and what is known of the gaps.
#[derive(Default)]
struct Survey {
    survivors: Vec<Survivor>,
    /// So many of them come before any gap that no inventory follows.
    accounted: usize,
    /// What each stage has lost before then, in the order in which the stages began.
    losses: Vec<(String, Counts)>,
}

fn survey(journal: &Journal, size: u64) -> Result<Survey, Error> {
    let mut survey = Survey::default();
    let mut seen = BTreeMap::from_iter(journal.stages.iter().cloned());
    let mut offset = journal.length;
    let mut is_accounted = false;
    while offset < size {
        let Some(block) = journal.source.read(offset, size)? else {
            is_accounted = false;
            offset = journal.source.next_block(offset, size)?.unwrap_or(size);
            continue;
        };
        if block.stage == inventory::STAGE {
            let lost = |(stage, all): (String, Counts)| {
                all.without(seen.get(&stage).copied().unwrap_or_default()).map(|lost| (stage, lost))
            };
            if let Some(losses) = inventory::decode(&block.entries).and_then(|all| all.into_iter().map(lost).collect())
            {
                survey.losses = losses;
                is_accounted = true;
            }
        } else {
            let counts = Counts::of(block.kind, &block.stage, &block.entries);
            seen.entry(block.stage.clone()).or_default().add(counts);
            survey.survivors.push(Survivor { offset, kind: block.kind, stage: block.stage, counts });
        }
        if is_accounted {
            survey.accounted = survey.survivors.len();
        }
        offset = block.end;
    }
    Ok(survey)
}

/// The nodes of `stage` that are finished among the `survivors`, and nowhere discovered.
fn undiscovered(journal: &Journal, survivors: &[Survivor], stage: &str, size: u64) -> Result<Entries, Error> {
    let of_kind = |kind| survivors.iter().filter(move |block| block.kind == kind && block.stage == stage);
    let read = |kind| of_kind(kind).map(|block| journal.source.read_again(block.offset, size));
    let passes = of_kind(Kind::Finished).map(|block| block.counts.finished).sum::<u64>().div_ceil(KEYS_PER_PASS);
    let mut nodes = Entries::default();
    for pass in 0..passes {
        let mut open = HashSet::<u128>::new();
        for block in read(Kind::Finished) {
            open.extend(block?.iter().map(|(key, _)| xxh3_128(key)).filter(|&hash| hash as u64 % passes == pass));
        }
        for block in journal.blocks(Kind::Discovered, stage).chain(read(Kind::Discovered)) {
            for (key, _) in block?.iter() {
                open.remove(&xxh3_128(key));
            }
        }
        for block in read(Kind::Finished) {
            block?.iter().filter(|(key, _)| open.remove(&xxh3_128(key))).for_each(|(key, _)| nodes.push(key, &[]));
        }
    }
    Ok(nodes)
}

/// How a stage comes out of the gaps.
#[derive(Clone, Copy, PartialEq)]
enum State {
    Whole,
    /// Consistent, with some nodes to expand again.
    Reopened,
    /// Consistent only up to the first gap.
    Cut,
    WithoutResult,
}

impl Salvage {
    /// `journal` has the valid prefix of a file of this `size`. The values of the stage `answer` depend on nothing.
    pub fn plan(journal: &Journal, size: u64, answer: &str) -> Result<Salvage, Error> {
        let Survey { survivors, accounted, losses } = survey(journal, size)?;
        let mut salvage = Salvage::default();
        let mut states = Vec::new();
        for (stage, lost) in losses {
            let is_traversal = journal.counts(&stage).discovered > 0
                || survivors.iter().any(|block| block.stage == stage && block.kind == Kind::Discovered);
            let mut is_closed = lost.discovered == 0;
            if !is_closed {
                let nodes = undiscovered(journal, &survivors[..accounted], &stage, size)?;
                // Equal sizes show that the lost entries had no data.
                is_closed =
                    [nodes.len(), nodes.as_bytes().len()].map(|n| n as u64) == [lost.discovered, lost.discovered_bytes];
                salvage.restored.insert(stage.clone(), nodes);
            }
            let state = match (is_closed, lost.finished) {
                _ if lost.results > 0 => State::WithoutResult,
                (true, 0) => State::Whole,
                (true, _) if is_traversal => State::Reopened,
                _ => State::Cut,
            };
            states.push((stage, state));
        }
        let sound = select(&survivors[..accounted], &states);
        salvage.restored.retain(|stage, restored| {
            let mut nodes = survivors.iter().zip(&sound).filter(|(block, _)| block.stage == *stage);
            !restored.is_empty() && nodes.all(|(block, &stays)| stays || block.kind == Kind::Value)
        });
        for (place, block) in survivors.into_iter().enumerate() {
            if sound.get(place) == Some(&true) || block.stage == answer {
                salvage.kept.push(block);
            } else {
                salvage.dropped_tasks += block.counts.finished;
            }
        }
        Ok(salvage)
    }

    pub fn is_empty(&self) -> bool {
        self.kept.is_empty()
    }

    pub fn kept_tasks(&self) -> u64 {
        self.kept.iter().map(|block| block.counts.finished).sum()
    }

    /// Writes the first `prefix` bytes of `source` to `file`, and then what stays of the rest.
    pub fn write(mut self, source: &Source, prefix: u64, file: &File) -> Result<(), Error> {
        source.file.scan(0, prefix, |offset, chunk| file.write_at(chunk, offset))?;
        let mut end = prefix;
        for Survivor { offset, kind, stage, .. } in self.kept {
            if let Some(nodes) = self.restored.remove(&stage) {
                end = block::write(file, source.seed, end, Kind::Discovered, &stage, &nodes)?;
            }
            end = block::write(file, source.seed, end, kind, &stage, &source.read_again(offset, u64::MAX)?)?;
        }
        Ok(())
    }
}

/// For each block, whether it stays. `states` has the stages in the order in which they began; any other began later.
fn select(survivors: &[Survivor], states: &[(String, State)]) -> Vec<bool> {
    let rank = |stage: &str| states.iter().position(|known| known.0 == stage).unwrap_or(states.len());
    // The stages before this one have a result that stands for them.
    let mut settled = 0;
    // A stage stays or goes as a whole, as its first block decides.
    let mut verdicts = BTreeMap::new();
    let mut stays = |block: &Survivor| {
        let rank = rank(&block.stage);
        if states.iter().take(rank + 1).any(|stage| stage.1 == State::WithoutResult) {
            return false;
        }
        if block.counts.results > 0 {
            settled = settled.max(states.len().min(rank + 1));
            return true;
        }
        // A result does not stand for tasks of its own stage that come after it.
        settled = settled.min(rank);
        let own = states.get(rank).map_or(State::Whole, |stage| stage.1);
        let has_its_input = states.iter().take(rank).skip(settled).all(|stage| stage.1 == State::Whole);
        let is_kept = *verdicts.entry(block.stage.clone()).or_insert(has_its_input && own != State::Cut);
        // The marks of a reopened stage count lines that it no longer has.
        is_kept && (block.kind != Kind::Value || own == State::Whole)
    };
    survivors.iter().map(&mut stays).collect()
}
