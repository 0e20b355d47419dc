//! The operator that feeds the pool from the frontier, and gives surplus nodes to idle processes.
//!
//! Every step of the timely worker may send a message to every process. So while the frontier is large we queue work
//! ahead and let the worker rest between steps: the number of messages then depends on time, not on the cores.

use std::sync::Arc;
use std::time::{Duration, Instant};

use timely::dataflow::operators::Capability;
use timely::dataflow::operators::generic::builder_rc::OperatorBuilder;
use timely::scheduling::{Activator, SyncActivator};
use zariski_storage::Entries;

use super::batches::Batches;
use super::graph::Graph;
use super::shard::Shard;
use crate::Error;
use crate::network::Process;
use crate::scope::{Packets, Shared, Time, pace, retain};
use crate::wire::{Packet, addressed};

/// The time that a batch should take: long next to waking a thread, short next to a run.
const BATCH_TIME: Duration = Duration::from_millis(10);
const MAX_BATCH: usize = 4096;
/// The most batches that are queued for each thread.
const MAX_DEPTH: usize = 64;
/// The most tasks that are queued for each thread, which bounds the memory for their results.
const MAX_QUEUED: usize = 8 * MAX_BATCH;
/// How often a busy process lets its earlier results be committed.
const TICK: Duration = Duration::from_millis(100);

const NEIGHBOURS: usize = 0;
const FINISHED: usize = 1;
const SURPLUS: usize = 2;

/// The outputs of the operator.
pub struct Expanded<'scope> {
    pub neighbours: Packets<'scope>,
    pub finished: Packets<'scope>,
    pub surplus: Packets<'scope>,
}

pub struct Expander {
    shard: Shared<Shard>,
    /// Gone once the run is stopping. A launcher that only keeps the journal has none.
    pool: Option<Batches>,
    me: usize,
    first_owner: usize,
    owners: usize,
    threads: usize,
    is_inline: bool,
    /// The batches in the pool, and the tasks in them.
    in_flight: usize,
    queued: usize,
    /// A running estimate, which starts high: nothing is batched until tasks are known to be short.
    task_time: Duration,
    /// Whether we have asked for work since we last had any.
    asked: bool,
}

impl Expander {
    pub fn new(process: &Process, graph: Option<Arc<dyn Graph>>, shard: Shared<Shard>) -> Expander {
        Expander {
            shard,
            pool: graph.map(|graph| Batches::new(graph, process)),
            me: process.worker.index(),
            first_owner: process.first_owner,
            owners: process.owners(),
            threads: process.resources.threads,
            is_inline: process.resources.is_inline,
            in_flight: 0,
            queued: 0,
            task_time: BATCH_TIME,
            asked: false,
        }
    }

    pub fn attach(mut self, work: Packets<'_>) -> (Expanded<'_>, Activator) {
        let scope = work.scope();
        let mut builder = OperatorBuilder::new("Expand".to_owned(), scope);
        let address = builder.operator_info().address;
        let activator = scope.activator_for(address.clone());
        let wake = scope.worker().sync_activator_for(address.to_vec());
        let mut input = builder.new_input(work, addressed());
        let [(a, neighbours), (b, finished), (c, surplus)] = [(); 3].map(|()| builder.new_output::<Packet>());
        let mut outputs = [a, b, c];
        let timer = activator.clone();
        let shard = Shared::clone(&self.shard);
        // One capability for each output, held while there are nodes to expand.
        builder.build(move |mut held: Vec<Capability<Time>>| {
            let start = Instant::now();
            let mut next_tick = Instant::now();
            move |_| {
                shard.borrow_mut().guard(|shard| {
                    let mut arrivals = Vec::new();
                    input.for_each(|time, packet| {
                        if held.is_empty() {
                            held.extend([NEIGHBOURS, FINISHED, SURPLUS].map(|port| retain(&time, port)));
                        }
                        arrivals.push(packet.take_entries());
                    });
                    arrivals.iter().try_for_each(|nodes| shard.enqueue(nodes))?;
                    self.advance(shard, &wake, |port, mut packet| {
                        outputs[port].activate().give(&held[port], &mut packet)
                    })?;
                    let now = Instant::now();
                    if self.pool.is_none() || (self.in_flight == 0 && shard.frontier.is_empty()) {
                        held.clear();
                    } else if now >= next_tick {
                        // Every process counts microseconds, so none lags far behind the others' times.
                        let time = Time::new((), held[0].time().inner.max((now - start).as_micros() as u64) + 1);
                        held.iter_mut().for_each(|capability| capability.downgrade(&time));
                        next_tick = now + TICK;
                        timer.activate_after(TICK);
                    }
                    Ok(())
                });
            }
        });
        (Expanded { neighbours, finished, surplus }, activator)
    }

    fn advance(
        &mut self,
        shard: &mut Shard,
        wake: &SyncActivator,
        mut send: impl FnMut(usize, Packet),
    ) -> Result<(), Error> {
        let Some(pool) = &mut self.pool else { return Ok(()) };
        let mut neighbours = vec![Entries::default(); self.owners];
        let mut finished = Entries::default();
        let mut text = Vec::new();
        let mut elapsed = Duration::ZERO;
        while let Some(batch) = pool.next_expanded().transpose()? {
            self.in_flight -= 1;
            self.queued -= batch.finished.len() + batch.untouched.len();
            self.task_time = (self.task_time + batch.elapsed / batch.finished.len() as u32) / 2;
            shard.enqueue(&batch.untouched)?;
            neighbours.iter_mut().zip(&batch.expansion.neighbours).for_each(|(all, some)| all.append(some));
            finished.absorb(batch.finished);
            text.extend(batch.expansion.text);
            elapsed += batch.elapsed;
        }
        for (nodes, to) in neighbours.into_iter().zip(self.first_owner..).filter(|(nodes, _)| !nodes.is_empty()) {
            send(NEIGHBOURS, Packet::new(to, nodes));
        }
        if !finished.is_empty() {
            let mut packet = Packet::new(0, finished);
            packet.from = self.me;
            packet.finished = true;
            packet.text = text;
            packet.nanoseconds = elapsed.as_nanos() as u64;
            send(FINISHED, packet);
        }
        if shard.stopping {
            self.pool = None;
            shard.rest = Duration::ZERO;
            return Ok(());
        }
        // Long tasks, and half of the short ones, stay where they can be given away.
        let tasks_in = |time: Duration| (time.as_nanos() / self.task_time.as_nanos().max(1)) as usize;
        let ahead = if self.task_time < BATCH_TIME {
            tasks_in(3 * pace(self.owners)).min(MAX_QUEUED) * self.threads
        } else {
            0
        };
        while !shard.frontier.is_empty()
            && (self.in_flight < self.threads
                || (self.queued < ahead.min(shard.frontier.len()) && self.in_flight < MAX_DEPTH * self.threads))
        {
            let size = tasks_in(BATCH_TIME).min(MAX_BATCH).min(shard.frontier.len().div_ceil(self.threads));
            let batch = shard.frontier.pop(size, &mut shard.blocks)?;
            self.in_flight += 1;
            self.queued += batch.len();
            self.asked = false;
            pool.submit(batch, self.in_flight.min(self.threads), wake)?;
        }
        let waiting = if self.in_flight > 2 * self.threads && !self.is_inline { self.queued / self.threads } else { 0 };
        shard.rest = pace(self.owners).min(self.task_time * waiting as u32 / 3);
        while !shard.frontier.is_empty()
            && let Some(idle) = shard.idle.pop_first()
        {
            let surplus = shard.frontier.pop(shard.frontier.len().div_ceil(self.owners), &mut shard.blocks)?;
            send(SURPLUS, Packet::new(idle, surplus));
        }
        if self.in_flight < self.threads && !self.asked {
            shard.wants_work = true;
            self.asked = true;
        }
        Ok(())
    }
}
