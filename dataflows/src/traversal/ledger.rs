//! The launcher's side of a traversal: what goes into the journal and the result file, and when.
//!
//! A discovered node may be written at once. A finished one waits until the frontier has passed its time, when all
//! its neighbours are there. So every prefix of the journal is a state from which the traversal can go on.

use std::time::{Duration, Instant};

use zariski_storage::{Entries, Journal, Kind, ResultFile, Tally};

use crate::Error;
use crate::wire::Parcel;

const COMMIT_EVERY: Duration = Duration::from_millis(100);
const SYNC_EVERY: Duration = Duration::from_secs(1);
/// The size at which a block of the journal is closed.
const BLOCK_BYTES: usize = 1 << 16;

/// A result file, and the name of what its lines hold.
pub struct Output<'a> {
    pub file: &'a mut ResultFile,
    pub style: &'a str,
}

pub struct Ledger<'a> {
    pub journal: &'a mut Journal,
    pub stage: &'a str,
    output: Option<Output<'a>>,
    /// How many more finished nodes are accepted. Later ones are dropped, and found again on resuming.
    pub allowance: u64,
    /// For each process, the nodes committed; and the time that they took.
    pub tasks: Vec<u64>,
    pub busy: Duration,
    discovered: Entries,
    waiting: Vec<(u64, Parcel, Entries)>,
    frontier: u64,
    committed: Instant,
    synced: Instant,
}

impl<'a> Ledger<'a> {
    pub fn new(
        journal: &'a mut Journal,
        stage: &'a str,
        output: Option<Output<'a>>,
        allowance: u64,
        peers: usize,
    ) -> Self {
        Ledger {
            journal,
            stage,
            output,
            allowance,
            tasks: vec![0; peers],
            busy: Duration::ZERO,
            discovered: Entries::default(),
            waiting: Vec::new(),
            frontier: 0,
            committed: Instant::now(),
            synced: Instant::now(),
        }
    }

    pub fn tally(&self) -> Tally {
        self.journal.tally(self.stage)
    }

    /// The blocks of the stage, the finished ones first.
    pub(super) fn history(&self) -> impl Iterator<Item = Result<(bool, Entries), Error>> + use<> {
        let blocks =
            |kind| self.journal.blocks(kind, self.stage).map(move |block| Ok((kind == Kind::Finished, block?)));
        blocks(Kind::Finished).chain(blocks(Kind::Discovered))
    }

    pub(super) fn receive(&mut self, parcels: Vec<(u64, Parcel)>, frontier: u64) -> Result<(), Error> {
        for (time, mut parcel) in parcels {
            let mut entries = parcel.take_entries();
            if !parcel.finished {
                self.discovered.absorb(entries);
                if self.discovered.as_bytes().len() >= BLOCK_BYTES {
                    self.journal.append(Kind::Discovered, self.stage, &std::mem::take(&mut self.discovered))?;
                }
                continue;
            }
            if entries.len() as u64 > self.allowance {
                entries.split_off(self.allowance as usize);
                let lines = parcel.text.split_inclusive(|&byte| byte == b'\n').take(entries.len());
                parcel.text.truncate(lines.map(<[u8]>::len).sum());
            }
            self.allowance -= entries.len() as u64;
            self.waiting.push((time, parcel, entries));
        }
        self.frontier = frontier;
        if self.committed.elapsed() >= COMMIT_EVERY { self.commit() } else { Ok(()) }
    }

    pub(super) fn commit(&mut self) -> Result<(), Error> {
        self.committed = Instant::now();
        self.journal.append(Kind::Discovered, self.stage, &std::mem::take(&mut self.discovered))?;
        let mut block = Entries::default();
        let mut texts = Vec::new();
        for (_, parcel, entries) in self.waiting.extract_if(.., |waiting| waiting.0 < self.frontier) {
            self.tasks[parcel.from] += entries.len() as u64;
            self.busy += Duration::from_nanos(parcel.nanoseconds);
            texts.push((parcel.text, entries.len() as u64));
            block.absorb(entries);
            if block.as_bytes().len() >= BLOCK_BYTES {
                self.journal.append(Kind::Finished, self.stage, &std::mem::take(&mut block))?;
            }
        }
        self.journal.append(Kind::Finished, self.stage, &block)?;
        if let Some(output) = self.output.as_mut().filter(|_| !texts.is_empty()) {
            texts.iter().try_for_each(|(text, lines)| output.file.write(text, *lines))?;
            output.file.mark(self.journal, self.stage, output.style)?;
        }
        if self.synced.elapsed() >= SYNC_EVERY {
            self.synced = Instant::now();
            self.journal.sync_in_background()?;
        }
        Ok(())
    }
}
