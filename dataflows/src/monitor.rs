//! Stops and progress reports, between the steps of a dataflow.

use std::time::{Duration, Instant};

use zariski_algebra::Cancel;
use zariski_storage::Tally;

use crate::Error;
use crate::network::Process;
use crate::progress::Progress;

/// How long a stopping run waits for results under way; a frozen process must not hold it up.
const STOP_GRACE: Duration = Duration::from_millis(1500);
const OBSERVE_EVERY: Duration = Duration::from_millis(200);

pub struct Monitor<'a> {
    pub stop: Cancel,
    /// How far the present stage has come.
    pub note: String,
    stopping_since: Option<Instant>,
    observer: Box<dyn FnMut(&Progress) + 'a>,
    observed: Instant,
}

impl<'a> Monitor<'a> {
    pub fn new(stop: Cancel, observer: Box<dyn FnMut(&Progress) + 'a>) -> Monitor<'a> {
        Monitor { stop, note: String::new(), stopping_since: None, observer, observed: Instant::now() }
    }

    /// Stops all processes if that is asked for or the stage is `exhausted`, and reports progress if that is due.
    pub fn poll(&mut self, process: &mut Process, stage: &str, tally: Tally, exhausted: bool) -> Result<(), Error> {
        if exhausted || self.stop.is_set() {
            process.stop_all();
        }
        if self.stop.is_set() && self.stopping_since.get_or_insert_with(Instant::now).elapsed() > STOP_GRACE {
            return Err(Error::Stopped);
        }
        if self.observed.elapsed() >= OBSERVE_EVERY {
            self.observed = Instant::now();
            (self.observer)(&Progress {
                stage: stage.to_owned(),
                finished: tally.finished,
                frontier: tally.discovered - tally.finished,
                note: self.note.clone(),
                processes: process.reports[process.first_owner..].iter().map(|report| report.0.clone()).collect(),
            });
        }
        Ok(())
    }
}
