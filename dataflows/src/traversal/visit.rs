//! The operator that drops the nodes seen before.

use std::time::{Duration, Instant};

use timely::dataflow::operators::Capability;
use timely::dataflow::operators::generic::builder_rc::OperatorBuilder;
use zariski_storage::{Entries, Sighting};

use super::shard::Shard;
use crate::scope::{Packets, Shared, Time, retain};
use crate::wire::{Packet, addressed};

/// Deferred keys hold back commits, so they wait at most this long, or ten times as long as the last pass took.
const MAX_DEFERRAL: Duration = Duration::from_secs(1);
/// How often to look whether the frontier has run dry while keys are deferred.
const POLL: Duration = Duration::from_millis(2);

/// Returns the new nodes twice: for this process to expand, and for the launcher to journal.
pub fn attach(candidates: Packets<'_>, shard: Shared<Shard>, me: usize) -> (Packets<'_>, Packets<'_>) {
    let scope = candidates.scope();
    let mut builder = OperatorBuilder::new("Visit".to_owned(), scope);
    let activator = scope.activator_for(builder.operator_info().address);
    let mut input = builder.new_input(candidates, addressed());
    let (mut to_loop, fresh) = builder.new_output::<Packet>();
    let (mut to_ledger, discovered) = builder.new_output::<Packet>();
    builder.build(move |mut capabilities| {
        // Trails the input frontier; it leads to the ledger only, so it does not keep the loop alive.
        let mut earliest = capabilities.pop();
        // Keeps the loop alive while new nodes may come of what has been received.
        let mut held: Option<Capability<Time>> = None;
        let mut due = Instant::now() + MAX_DEFERRAL;
        let mut next_poll = Instant::now();
        move |frontiers| {
            shard.borrow_mut().guard(|shard| {
                let mut packets = Vec::new();
                let mut new = Entries::default();
                input.for_each(|time, packet| {
                    held.get_or_insert_with(|| retain(&time, 0));
                    packets.push(packet.take_entries());
                });
                for (key, data) in packets.iter().flat_map(Entries::iter) {
                    if shard.visited.offer(key, data, &mut shard.blocks)? == Sighting::First {
                        new.push(key, data);
                    }
                }
                let now = Instant::now();
                let dry = shard.frontier.is_empty() && new.is_empty();
                if shard.visited.is_unsettled() && (dry || now >= due || shard.stopping || shard.visited.must_settle())
                {
                    new.append(&shard.visited.settle(&mut shard.blocks)?);
                    due = Instant::now() + MAX_DEFERRAL.max(10 * now.elapsed());
                }
                if let (Some(held), Some(earliest), false) = (&held, &earliest, new.is_empty()) {
                    to_ledger.activate().give(earliest, &mut Packet::new(0, new.clone()));
                    to_loop.activate().give(held, &mut Packet::new(me, new));
                }
                if !shard.visited.is_unsettled() {
                    held = None;
                    earliest =
                        earliest.as_ref().zip(frontiers[0].frontier().first()).map(|(old, time)| old.delayed(time));
                } else if now >= next_poll {
                    next_poll = now + POLL;
                    activator.activate_after(POLL);
                }
                Ok(())
            });
        }
    });
    (fresh, discovered)
}
