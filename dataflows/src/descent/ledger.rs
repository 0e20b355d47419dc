//! The launcher's side of a descent: finished tasks go into the journal, and only then are their findings passed on.

use zariski_storage::Entries;

use super::protocol::Record;
use crate::Error;
use crate::runtime::Runtime;

/// Takes an encoded finding.
pub type Sink<'a> = dyn FnMut(&[u8]) -> Result<(), Error> + 'a;

pub struct Ledger<'a> {
    pub stage: &'a str,
    sink: &'a mut Sink<'a>,
    /// The findings that were passed on, and those that the present plan has reported. A new plan repeats them all.
    delivered: u64,
    reported: u64,
    /// The blocks of the journal that the present plan has taken in.
    pub replayed: u64,
    pub answer: Option<Vec<u8>>,
}

impl<'a> Ledger<'a> {
    pub fn new(stage: &'a str, sink: &'a mut Sink<'a>) -> Ledger<'a> {
        Ledger { stage, sink, delivered: 0, reported: 0, replayed: 0, answer: None }
    }

    /// Prepares for a new plan.
    pub fn restart(&mut self) {
        self.reported = 0;
        self.replayed = 0;
        self.answer = None;
    }

    pub fn accept(&mut self, runtime: &mut Runtime<'_>, records: Vec<(Record, Vec<u8>)>) -> Result<(), Error> {
        let mut finished = Entries::default();
        let mut credits = Vec::new();
        let mut findings = Vec::new();
        for (record, body) in records {
            match record {
                Record::Finished { process, elapsed } => {
                    finished.absorb(Entries::from_parts(body, 1));
                    credits.push((process, elapsed));
                }
                Record::Finding => findings.push(body),
                Record::Replayed => self.replayed += 1,
                Record::Note(note) => runtime.note(note),
                Record::Answer => self.answer = Some(body),
            }
        }
        runtime.commit(self.stage, &finished, &credits)?;
        for finding in findings {
            self.reported += 1;
            if self.reported > self.delivered {
                self.delivered += 1;
                (self.sink)(&finding)?;
            }
        }
        Ok(())
    }
}
