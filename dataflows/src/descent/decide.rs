//! The operator that holds the plan. It runs the scheduler on a thread of its own, since a plan may compute for long.

use crossbeam_channel::{Receiver, Sender, unbounded};
use timely::dataflow::operators::Capability;
use timely::dataflow::operators::generic::builder_rc::OperatorBuilder;
use timely::scheduling::SyncActivator;
use zariski_algebra::Cancel;

use super::protocol::{Change, Channel, Event, Record};
use crate::Error;
use crate::message::{Outbox, unpack};
use crate::pool::{catch_panic, spawn};
use crate::scope::{Failure, Packets, Time, time_of};
use crate::wire::{Packet, addressed};

/// Runs a plan to its end, and returns the body of the answer.
pub type Scheduler = Box<dyn FnOnce(&mut dyn Channel, &Cancel) -> Result<Vec<u8>, Error> + Send>;

enum Output {
    Change(usize, Change, Vec<u8>),
    Record(Record, Vec<u8>),
    Failed(Error),
}

/// The scheduler's ends of its queues.
struct Queues {
    events: Receiver<(Event, Vec<u8>)>,
    outputs: Sender<Output>,
    operator: SyncActivator,
}

impl Queues {
    fn send(&self, output: Output) {
        // Once the operator is gone, the next `receive` fails.
        self.outputs.send(output).ok();
        self.operator.activate().ok();
    }
}

impl Channel for Queues {
    fn receive(&mut self) -> Result<(Event, Vec<u8>), Error> {
        self.events.recv().map_err(|_| Error::Stopped)
    }

    fn change(&mut self, process: usize, change: Change, body: Vec<u8>) {
        self.send(Output::Change(process, change, body));
    }

    fn record(&mut self, record: Record, body: Vec<u8>) -> Result<(), Error> {
        self.send(Output::Record(record, body));
        Ok(())
    }
}

/// The operator's ends. Dropping them cancels the scheduler.
struct SchedulerThread {
    events: Sender<(Event, Vec<u8>)>,
    outputs: Receiver<Output>,
    cancel: Cancel,
}

impl SchedulerThread {
    fn start(scheduler: Scheduler, operator: SyncActivator) -> Result<SchedulerThread, Error> {
        let (event_sender, events) = unbounded();
        let (outputs, output_receiver) = unbounded();
        let cancel = Cancel::default();
        let token = cancel.clone();
        spawn("plan", move || {
            let mut queues = Queues { events, outputs, operator };
            let answer = catch_panic(|| scheduler(&mut queues, &token));
            queues.send(answer.map_or_else(Output::Failed, |body| Output::Record(Record::Answer, body)));
        })?;
        Ok(SchedulerThread { events: event_sender, outputs: output_receiver, cancel })
    }

    /// Sorts what the scheduler has sent. Returns whether the answer is among it.
    fn drain(&self, changes: &mut Outbox, records: &mut Outbox) -> Result<bool, Error> {
        for output in self.outputs.try_iter() {
            match output {
                Output::Change(process, change, body) => changes.push(process, &change, &body),
                Output::Record(record, body) => {
                    records.push(0, &record, &body);
                    if let Record::Answer = record {
                        return Ok(true);
                    }
                }
                Output::Failed(error) => return Err(error),
            }
        }
        Ok(false)
    }
}

impl Drop for SchedulerThread {
    fn drop(&mut self) {
        self.cancel.set();
    }
}

/// Returns the changes to the processes' tasks, and the records. Only the leader has a `scheduler`.
pub fn attach(events: Packets<'_>, scheduler: Option<Scheduler>, failure: Failure) -> (Packets<'_>, Packets<'_>) {
    let scope = events.scope();
    let me = scope.worker().index();
    let mut builder = OperatorBuilder::new("Decide".to_owned(), scope);
    let activator = scope.worker().sync_activator_for(builder.operator_info().address.to_vec());
    let mut input = builder.new_input(events, addressed());
    let (to_loop, changes) = builder.new_output::<Packet>();
    let (to_ledger, records) = builder.new_output::<Packet>();
    let mut outputs = [to_loop, to_ledger];
    builder.build(move |mut held: Vec<Capability<Time>>| {
        let fail = move |error| failure.set(error);
        if scheduler.is_none() {
            held.clear();
        }
        let mut thread =
            scheduler.and_then(|scheduler| SchedulerThread::start(scheduler, activator).map_err(&fail).ok());
        move |_| {
            input.for_each(|time, packet| {
                let Some(thread) = &thread else { return };
                let time = time_of(&time).max(held[0].time()).to_owned();
                held.iter_mut().for_each(|capability| capability.downgrade(&time));
                for event in unpack(packet).map_err(&fail).unwrap_or_default() {
                    thread.events.send(event).ok();
                }
            });
            let Some(running) = &thread else { return };
            let [mut changes, mut records] = [(); 2].map(|()| Outbox::default());
            // After a failure the capabilities stay, so that no process takes the descent for finished.
            let is_answered = running.drain(&mut changes, &mut records).map_err(&fail) == Ok(true);
            for ((outbox, output), capability) in [changes, records].into_iter().zip(&mut outputs).zip(&held) {
                outbox.into_packets(me).for_each(|mut packet| output.activate().give(capability, &mut packet));
            }
            if is_answered {
                held.clear();
                thread = None;
            }
        }
    });
    (changes, records)
}
