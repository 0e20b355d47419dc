//! The operator that solves the tasks which reach this process, and cancels those that are retracted.

use foldhash::HashMap;
use timely::dataflow::operators::Capability;
use timely::dataflow::operators::generic::builder_rc::OperatorBuilder;

use super::protocol::{Change, Event};
use crate::executor::{Executor, Solved, Solver};
use crate::message::{single, unpack};
use crate::network::Process;
use crate::scope::{Failure, Packets, Time, retain};
use crate::wire::{Packet, addressed};

pub struct Solve {
    executor: Executor,
    /// None on a launcher that only keeps the journal.
    solver: Option<Solver>,
    me: usize,
    leader: usize,
    threads: usize,
}

impl Solve {
    pub fn new(process: &Process, solver: Option<Solver>) -> Solve {
        Solve {
            executor: Executor::new(process),
            solver,
            me: process.index(),
            leader: process.first_owner,
            threads: process.resources.threads,
        }
    }

    /// Returns the events for the leader.
    pub fn attach(self, changes: Packets<'_>, failure: Failure) -> Packets<'_> {
        let Solve { mut executor, solver, me, leader, threads } = self;
        let scope = changes.scope();
        let mut builder = OperatorBuilder::new("Solve".to_owned(), scope);
        let activator = scope.worker().sync_activator_for(builder.operator_info().address.to_vec());
        let wake = move || activator.activate().unwrap_or(());
        let mut input = builder.new_input(changes, addressed());
        let (mut output, events) = builder.new_output::<Packet>();
        builder.build(move |mut initial: Vec<Capability<Time>>| {
            let fail = move |error| failure.set(error);
            // One for each task at work.
            let mut held = HashMap::default();
            move |_| {
                let mut send = |capability: Capability<Time>, event: Event, body: &[u8]| {
                    output.activate().give(&capability, &mut single(me, leader, &event, body));
                };
                if let Some(capability) = initial.pop() {
                    send(capability, Event::Threads { process: me, threads }, &[]);
                }
                let Some(solver) = &solver else { return };
                input.for_each(|time, packet| {
                    for (change, task) in unpack(packet).map_err(&fail).unwrap_or_default() {
                        match change {
                            Change::Insert(number) => {
                                held.insert(number, retain(&time, 0));
                                executor.start(number, task, solver, wake.clone()).unwrap_or_else(&fail);
                            }
                            Change::Retract(number) => {
                                held.remove(&number);
                                executor.cancel(number);
                            }
                        }
                    }
                });
                while let Ok(Some(Solved { number, outcome, elapsed })) = executor.next_solved().map_err(&fail) {
                    let capability = held.remove(&number).expect("a task that was retracted is not reported");
                    send(capability, Event::Solved { number, elapsed }, &outcome);
                }
            }
        });
        events
    }
}
