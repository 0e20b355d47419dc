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

use super::Shared;
use super::shard::Shard;
use crate::Error;
use crate::graph::owner;
use crate::member::Member;
use crate::wire::{Parcel, addressed};

/// The blocks that may be under way, so that a journal larger than memory can be restored.
const WINDOW: u64 = 16;

/// `history` yields blocks and whether they hold finished nodes, all of which come first.
pub fn restore(
    member: &mut Member,
    history: impl Iterator<Item = Result<(bool, Entries), Error>>,
    mut watch: impl FnMut(&mut Member) -> Result<(), Error>,
) -> Result<Shared<Shard>, Error> {
    let dataflow = member.worker.next_dataflow_index();
    let shard = Rc::new(RefCell::new(Shard::new(&member.resources)));
    let target = Rc::clone(&shard);
    let (mut input, probe) = member.worker.dataflow::<u64, _, _>(|scope| {
        let (handle, parcels) = scope.new_input_with_builder::<CapacityContainerBuilder<Parcel>>();
        let mut builder = OperatorBuilder::new("Restore".to_owned(), scope);
        let mut input = builder.new_input(parcels, addressed());
        let (_, done) = builder.new_output::<Parcel>();
        builder.build(move |_| {
            move |_| {
                input.for_each_stamp(|_, parcels| {
                    parcels.for_each(|p| target.borrow_mut().guard(|shard| absorb(shard, p)))
                })
            }
        });
        (handle, done.probe().0)
    });
    let mut turn = |member: &mut Member| {
        member.turn()?;
        shard.borrow_mut().failure.take().map_or(Ok(()), Err)?;
        watch(member)
    };
    for (block, time) in history.zip(1u64..) {
        let (finished, entries) = block?;
        let mut parts = vec![Entries::default(); member.owners()];
        for (key, value) in entries.iter() {
            parts[owner(key, member.owners())].push(key, if finished { &[] } else { value });
        }
        for (part, to) in parts.into_iter().zip(member.first_owner..).filter(|(part, _)| !part.is_empty()) {
            let mut parcel = Parcel::new(to, part);
            parcel.finished = finished;
            input.send_batch(&mut parcel);
        }
        input.advance_to(time);
        while probe.less_than(&time.saturating_sub(WINDOW)) {
            turn(member)?;
        }
    }
    drop(input);
    while member.is_running(dataflow) {
        turn(member)?;
    }
    settle(&mut shard.borrow_mut())?;
    Ok(shard)
}

fn absorb(shard: &mut Shard, parcel: &mut Parcel) -> Result<(), Error> {
    for (key, data) in parcel.take_entries().iter() {
        if parcel.finished {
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
