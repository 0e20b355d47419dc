//! The launcher's side of a traversal: what goes into the journal and the result file, and when.
//!
//! A discovered node may be written at once. A finished one waits until the frontier has passed its time, when all
//! its neighbours are there. So every prefix of the journal is a state from which the traversal can go on.

use std::time::{Duration, Instant};

use zariski_storage::{Entries, Kind, ResultFile};

use crate::Error;
use crate::network::Process;
use crate::runtime::Runtime;
use crate::wire::Packet;

const COMMIT_EVERY: Duration = Duration::from_millis(100);
/// The size at which a block of the journal is closed.
const BLOCK_BYTES: usize = 1 << 16;

/// A result file, and the name of what its lines hold.
pub struct Output<'a> {
    pub file: &'a mut ResultFile,
    pub style: &'a str,
}

pub struct Ledger<'a, 'r> {
    runtime: &'a mut Runtime<'r>,
    stage: &'a str,
    output: Option<Output<'a>>,
    /// How many more finished nodes are accepted. Later ones are dropped, and found again on resuming.
    allowance: u64,
    discovered: Entries,
    waiting: Vec<(u64, Packet, Entries)>,
    frontier: u64,
    committed: Instant,
}

impl<'a, 'r> Ledger<'a, 'r> {
    pub fn new(runtime: &'a mut Runtime<'r>, stage: &'a str, output: Option<Output<'a>>, allowance: u64) -> Self {
        Ledger {
            runtime,
            stage,
            output,
            allowance,
            discovered: Entries::default(),
            waiting: Vec::new(),
            frontier: 0,
            committed: Instant::now(),
        }
    }

    /// Reports progress, and stops the processes when no more nodes are wanted.
    pub(super) fn poll(&mut self, process: &mut Process) -> Result<(), Error> {
        let tally = self.runtime.journal.tally(self.stage);
        self.runtime.monitor.poll(process, self.stage, tally, self.allowance == 0)
    }

    /// The blocks of the stage, the finished ones first.
    pub(super) fn history(&self) -> impl Iterator<Item = Result<(bool, Entries), Error>> + use<> {
        let blocks =
            |kind| self.runtime.journal.blocks(kind, self.stage).map(move |block| Ok((kind == Kind::Finished, block?)));
        blocks(Kind::Finished).chain(blocks(Kind::Discovered))
    }

    pub(super) fn receive(&mut self, packets: Vec<(u64, Packet)>, frontier: u64) -> Result<(), Error> {
        for (time, mut packet) in packets {
            let mut entries = packet.take_entries();
            if !packet.finished {
                self.discovered.absorb(entries);
                if self.discovered.as_bytes().len() >= BLOCK_BYTES {
                    self.runtime.journal.append(Kind::Discovered, self.stage, &std::mem::take(&mut self.discovered))?;
                }
                continue;
            }
            if entries.len() as u64 > self.allowance {
                entries.split_off(self.allowance as usize);
                let lines = packet.text.split_inclusive(|&byte| byte == b'\n').take(entries.len());
                packet.text.truncate(lines.map(<[u8]>::len).sum());
            }
            self.allowance -= entries.len() as u64;
            self.waiting.push((time, packet, entries));
        }
        self.frontier = frontier;
        if self.committed.elapsed() >= COMMIT_EVERY { self.commit() } else { Ok(()) }
    }

    pub(super) fn commit(&mut self) -> Result<(), Error> {
        self.committed = Instant::now();
        self.runtime.journal.append(Kind::Discovered, self.stage, &std::mem::take(&mut self.discovered))?;
        let mut block = Entries::default();
        let mut texts = Vec::new();
        for (_, packet, entries) in self.waiting.extract_if(.., |waiting| waiting.0 < self.frontier) {
            let busy = Duration::from_nanos(packet.nanoseconds);
            self.runtime.count_tasks(self.stage, packet.from, entries.len() as u64, busy);
            texts.push((packet.text, entries.len() as u64));
            block.absorb(entries);
            if block.as_bytes().len() >= BLOCK_BYTES {
                self.runtime.journal.append(Kind::Finished, self.stage, &std::mem::take(&mut block))?;
            }
        }
        self.runtime.journal.append(Kind::Finished, self.stage, &block)?;
        if let Some(output) = self.output.as_mut().filter(|_| !texts.is_empty()) {
            texts.iter().try_for_each(|(text, lines)| output.file.write(text, *lines))?;
            output.file.mark(&mut self.runtime.journal, self.stage, output.style)?;
        }
        self.runtime.sync_if_due()
    }
}
