//! The iterative scope of a descent, as one process sees it.

use std::rc::Rc;

use timely::container::CapacityContainerBuilder;
use timely::dataflow::operators::core::Input;
use timely::dataflow::operators::core::input::Handle;
use timely::dataflow::operators::generic::builder_rc::OperatorBuilder;
use timely::dataflow::operators::{Concat, ConnectLoop, Enter, LoopVariable};
use timely::worker::Worker;

use super::decide::{self, Scheduler};
use super::protocol::{Event, Record};
use super::solve::Solve;
use crate::Error;
use crate::executor::Solver;
use crate::message::{single, unpack};
use crate::network::Process;
use crate::scope::{Failure, Packets, Shared};
use crate::wire::{Packet, addressed};

/// Dropping it cancels this process's tasks and its plan.
pub struct Dataflow {
    worker: Worker,
    index: usize,
    leader: usize,
    /// For the journal. Only the launcher's stays open.
    input: Option<Handle<(), CapacityContainerBuilder<Packet>>>,
    records: Shared<Vec<Packet>>,
    failure: Failure,
}

impl Dataflow {
    pub fn new(process: &mut Process, solver: Option<Solver>, scheduler: Option<Scheduler>) -> Dataflow {
        let index = process.worker.next_dataflow_index();
        let solve = Solve::new(process, solver);
        let records = Shared::default();
        let failure = Failure::default();
        let input = process.worker.dataflow::<(), _, _>(|outer| {
            let (input, journal) = outer.new_input_with_builder::<CapacityContainerBuilder<Packet>>();
            outer.iterative::<u64, _, _>(|scope| {
                let (feedback, tasks) = scope.loop_variable(1);
                let events = solve.attach(tasks, failure.clone()).concat(journal.enter(scope));
                let (changes, decided) = decide::attach(events, scheduler, failure.clone());
                changes.connect_loop(feedback);
                collect(decided, Rc::clone(&records));
            });
            input
        });
        let input = (process.index() == 0).then_some(input);
        Dataflow { worker: process.worker.clone(), index, leader: process.first_owner, input, records, failure }
    }

    /// Passes on a block of the journal or, once there is none left, says so.
    pub fn replay(&mut self, block: Option<&[u8]>) {
        let Some(input) = &mut self.input else { return };
        let event = if block.is_some() { Event::Recorded } else { Event::Resume };
        input.send_batch(&mut single(0, self.leader, &event, block.unwrap_or_default()));
        if block.is_none() {
            self.input = None;
        }
    }

    pub fn is_replaying(&self) -> bool {
        self.input.is_some()
    }

    /// Lets the operators work, or sleeps a little. Returns whether the descent goes on.
    pub fn step(&mut self, process: &mut Process) -> Result<bool, Error> {
        process.step_or_park()?;
        self.failure.check().map(|()| process.is_running(self.index))
    }

    /// What has reached the launcher, in order.
    pub fn take_records(&mut self) -> Result<Vec<(Record, Vec<u8>)>, Error> {
        let mut records = Vec::new();
        for mut packet in self.records.take() {
            records.append(&mut unpack(&mut packet)?);
        }
        Ok(records)
    }
}

impl Drop for Dataflow {
    fn drop(&mut self) {
        self.worker.drop_dataflow(self.index);
    }
}

fn collect(records: Packets<'_>, target: Shared<Vec<Packet>>) {
    let mut builder = OperatorBuilder::new("Ledger".to_owned(), records.scope());
    let mut input = builder.new_input(records, addressed());
    builder.build(move |_| move |_| input.for_each(|_, packet| target.borrow_mut().push(std::mem::take(packet))));
}
