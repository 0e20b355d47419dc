//! The operator that feeds the pool from the frontier, and gives surplus nodes to hungry processes.

use std::sync::Arc;
use std::time::{Duration, Instant};

use timely::dataflow::operators::Capability;
use timely::dataflow::operators::generic::builder_rc::OperatorBuilder;
use timely::scheduling::{Activator, SyncActivator};

use super::pool::Pool;
use super::shard::Shard;
use super::{Parcels, Shared, Time, retain};
use crate::Error;
use crate::graph::Graph;
use crate::member::Member;
use crate::wire::{Parcel, addressed};

/// The time that a batch should take: long next to waking a thread, short next to a run.
const BATCH_TIME: Duration = Duration::from_millis(10);
const MAX_BATCH: usize = 8192;
/// How often a busy process lets its earlier results be committed.
const TICK: Duration = Duration::from_millis(100);

const NEIGHBOURS: usize = 0;
const FINISHED: usize = 1;
const GIFTS: usize = 2;

/// The outputs of the operator.
pub struct Expanded<'scope> {
    pub neighbours: Parcels<'scope>,
    pub finished: Parcels<'scope>,
    pub gifts: Parcels<'scope>,
}

pub struct Expander {
    shard: Shared<Shard>,
    /// Gone once the run is stopping.
    pool: Option<Pool>,
    me: usize,
    first_owner: usize,
    owners: usize,
    threads: usize,
    in_flight: usize,
    /// A running estimate, which starts high: nothing is batched until tasks are known to be short.
    task_time: Duration,
    /// Whether we have asked for work since we last had any.
    asked: bool,
}

impl Expander {
    pub fn new(member: &Member, graph: Arc<dyn Graph>, shard: Shared<Shard>) -> Expander {
        Expander {
            shard,
            pool: Some(Pool::new(graph, member.owners(), Arc::clone(&member.meter))),
            me: member.worker.index(),
            first_owner: member.first_owner,
            owners: member.owners(),
            threads: member.resources.threads,
            in_flight: 0,
            task_time: BATCH_TIME,
            asked: false,
        }
    }

    pub fn attach(mut self, work: Parcels<'_>) -> (Expanded<'_>, Activator) {
        let scope = work.scope();
        let mut builder = OperatorBuilder::new("Expand".to_owned(), scope);
        let address = builder.operator_info().address;
        let (activator, wake) =
            (scope.activator_for(address.clone()), scope.worker().sync_activator_for(address.to_vec()));
        let mut input = builder.new_input(work, addressed());
        let [(a, neighbours), (b, finished), (c, gifts)] = [(); 3].map(|()| builder.new_output::<Parcel>());
        let (mut outputs, timer, shard) = ([a, b, c], activator.clone(), Shared::clone(&self.shard));
        // One capability for each output, held while there are nodes to expand.
        builder.build(move |mut held: Vec<Capability<Time>>| {
            let (start, mut next_tick) = (Instant::now(), Instant::now());
            move |_| {
                shard.borrow_mut().guard(|shard| {
                    let mut arrivals = Vec::new();
                    input.for_each(|time, parcel| {
                        if held.is_empty() {
                            held.extend([NEIGHBOURS, FINISHED, GIFTS].map(|port| retain(&time, port)));
                        }
                        arrivals.push(parcel.take_entries());
                    });
                    arrivals.iter().try_for_each(|nodes| shard.enqueue(nodes))?;
                    self.advance(shard, &wake, |port, mut parcel| {
                        outputs[port].activate().give(&held[port], &mut parcel)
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
        (Expanded { neighbours, finished, gifts }, activator)
    }

    fn advance(
        &mut self,
        shard: &mut Shard,
        wake: &SyncActivator,
        mut send: impl FnMut(usize, Parcel),
    ) -> Result<(), Error> {
        let Some(pool) = &mut self.pool else { return Ok(()) };
        while let Some(harvest) = pool.harvest().transpose()? {
            self.in_flight -= 1;
            self.task_time = (self.task_time + harvest.elapsed / harvest.finished.len() as u32) / 2;
            shard.enqueue(&harvest.untouched)?;
            for (nodes, to) in harvest.expansion.neighbours.into_iter().zip(self.first_owner..) {
                if !nodes.is_empty() {
                    send(NEIGHBOURS, Parcel::new(to, nodes));
                }
            }
            let mut parcel = Parcel::new(0, harvest.finished);
            (parcel.from, parcel.finished, parcel.text) = (self.me, true, harvest.expansion.text);
            parcel.nanoseconds = harvest.elapsed.as_nanos() as u64;
            send(FINISHED, parcel);
        }
        if shard.stopping {
            self.pool = None;
            return Ok(());
        }
        // Short tasks are queued ahead, so that no thread waits for us. Long ones stay where they can be given away.
        let depth = self.threads * if self.task_time < BATCH_TIME { 3 } else { 1 };
        let fitting = (BATCH_TIME.as_nanos() / self.task_time.as_nanos().max(1)) as usize;
        while self.in_flight < depth && !shard.frontier.is_empty() {
            let size = fitting.min(MAX_BATCH).min(shard.frontier.len().div_ceil(self.threads));
            (self.in_flight, self.asked) = (self.in_flight + 1, false);
            pool.submit(shard.frontier.pop(size, &mut shard.blocks)?, self.in_flight.min(self.threads), wake)?;
        }
        while !shard.frontier.is_empty()
            && let Some(hungry) = shard.hungry.pop_first()
        {
            let gift = shard.frontier.pop(shard.frontier.len().div_ceil(self.owners), &mut shard.blocks)?;
            send(GIFTS, Parcel::new(hungry, gift));
        }
        if self.in_flight < self.threads && !self.asked {
            (shard.wants_work, self.asked) = (true, true);
        }
        Ok(())
    }
}
