//! Rebuilding the shards from the journal, for any number of processes.
//!
//! The launcher sends each owner first its finished nodes and then its discovered ones; those that the owner has not
//! seen by then are its frontier. This dataflow ends everywhere before the traversal begins anywhere.

use std::cell::RefCell;
use std::rc::Rc;

use timely::container::CapacityContainerBuilder;
use timely::dataflow::operators::Probe;
use timely::dataflow::operators::core::Input;
use timely::dataflow::operators::generic::builder_rc::OperatorBuilder;
use zariski_storage::{Entries, Sighting};

use super::graph::owner;
use super::shard::Shard;
use crate::Error;
use crate::network::Process;
use crate::scope::Shared;
use crate::wire::{Packet, addressed};

/// The blocks that may be under way, so that a journal larger than memory can be restored.
const WINDOW: u64 = 16;

/// `history` yields blocks and whether they hold finished nodes, all of which come first.
pub fn restore(
    process: &mut Process,
    history: impl Iterator<Item = Result<(bool, Entries), Error>>,
    mut poll: impl FnMut(&mut Process) -> Result<(), Error>,
) -> Result<Shared<Shard>, Error> {
    let dataflow = process.worker.next_dataflow_index();
    let shard = Rc::new(RefCell::new(Shard::new(&process.resources)));
    let target = Rc::clone(&shard);
    let (mut input, probe) = process.worker.dataflow::<u64, _, _>(|scope| {
        let (handle, packets) = scope.new_input_with_builder::<CapacityContainerBuilder<Packet>>();
        let mut builder = OperatorBuilder::new("Restore".to_owned(), scope);
        let mut input = builder.new_input(packets, addressed());
        let (_, done) = builder.new_output::<Packet>();
        builder.build(move |_| {
            move |_| {
                input.for_each_stamp(|_, packets| {
                    packets.for_each(|p| target.borrow_mut().guard(|shard| absorb(shard, p)))
                })
            }
        });
        (handle, done.probe().0)
    });
    let mut turn = |process: &mut Process| {
        process.step_or_park()?;
        shard.borrow_mut().failure.take().map_or(Ok(()), Err)?;
        poll(process)
    };
    for (block, time) in history.zip(1u64..) {
        let (finished, entries) = block?;
        let mut parts = vec![Entries::default(); process.owners()];
        for (key, value) in entries.iter() {
            parts[owner(key, process.owners())].push(key, if finished { &[] } else { value });
        }
        for (part, to) in parts.into_iter().zip(process.first_owner..).filter(|(part, _)| !part.is_empty()) {
            let mut packet = Packet::new(to, part);
            packet.finished = finished;
            input.send_batch(&mut packet);
        }
        input.advance_to(time);
        while probe.less_than(&time.saturating_sub(WINDOW)) {
            turn(process)?;
        }
    }
    drop(input);
    while process.is_running(dataflow) {
        turn(process)?;
    }
    settle(&mut shard.borrow_mut())?;
    Ok(shard)
}

fn absorb(shard: &mut Shard, packet: &mut Packet) -> Result<(), Error> {
    for (key, data) in packet.take_entries().iter() {
        if packet.finished {
            shard.visited.insert_new(key, &mut shard.blocks)?;
        } else if shard.visited.offer(key, data, &mut shard.blocks)? == Sighting::First {
            shard.frontier.push(key, data, &mut shard.blocks)?;
        }
    }
    if shard.visited.must_settle() { settle(shard) } else { Ok(()) }
}

fn settle(shard: &mut Shard) -> Result<(), Error> {
    let unfinished = shard.visited.settle(&mut shard.blocks)?;
    shard.enqueue(&unfinished)
}
