//! What the operators of the iterative scopes share.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::{Duration, Instant};

use timely::dataflow::operators::{Capability, InputCapability};
use timely::order::Product;

use crate::Error;
use crate::wire::Packet;

pub type Time = Product<(), u64>;
pub type Packets<'scope> = timely::dataflow::Stream<'scope, Time, Packet>;
pub type Shared<T> = Rc<RefCell<T>>;

/// Operators cannot return errors, so they leave the first one here.
#[derive(Clone, Default)]
pub struct Failure(Shared<Option<Error>>);

impl Failure {
    pub fn set(&self, error: Error) {
        self.0.borrow_mut().get_or_insert(error);
    }

    pub fn check(&self) -> Result<(), Error> {
        self.0.take().map_or(Ok(()), Err)
    }
}

pub fn time_of(message: &InputCapability<Time>) -> &Time {
    message.stamp().iter().next().expect("a packet is sent at one time")
}

pub fn retain(message: &InputCapability<Time>, port: usize) -> Capability<Time> {
    message.delayed(time_of(message), port)
}

/// The time between the steps of a busy worker. It grows with the processes, since each step may write to them all.
pub fn pace(processes: usize) -> Duration {
    Duration::from_millis((40 + 10 * processes as u64).min(200))
}

/// How long a launcher that only keeps the journal rests between steps: a small share of the stage so far.
pub fn launcher_rest(processes: usize, stage_began: Instant) -> Duration {
    pace(processes).min(stage_began.elapsed() / 20)
}
