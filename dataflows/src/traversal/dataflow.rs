//! The iterative scope of a traversal, as one process sees it.

use std::rc::Rc;
use std::sync::Arc;
use std::time::Instant;

use timely::dataflow::operators::generic::builder_rc::OperatorBuilder;
use timely::dataflow::operators::{Concat, ConnectLoop, LoopVariable};

use super::expand::Expander;
use super::graph::Graph;
use super::ledger::Ledger;
use super::shard::Shard;
use super::{restore, visit};
use crate::Error;
use crate::network::{Process, Signal};
use crate::scope::{Packets, Shared, launcher_rest, time_of};
use crate::wire::{Packet, addressed};

/// What has reached the launcher.
#[derive(Default)]
struct Inbox {
    packets: Vec<(u64, Packet)>,
    /// Nothing earlier can arrive.
    frontier: u64,
}

/// A worker's part in a traversal.
pub fn serve(process: &mut Process, graph: Arc<dyn Graph>) -> Result<(), Error> {
    let shard = restore::restore(process, std::iter::empty(), |_| Ok(()))?;
    run(process, Some(graph), shard, |_, _| Ok(()))
}

/// The launcher's part: hands out what the journal has, and commits what comes back. It needs the `graph` only if it
/// computes.
pub fn lead(process: &mut Process, graph: Option<Arc<dyn Graph>>, ledger: &mut Ledger<'_, '_>) -> Result<(), Error> {
    let shard = restore::restore(process, ledger.history(), |process| ledger.poll(process))?;
    let outcome = run(process, graph, shard, |process, inbox| {
        ledger.receive(std::mem::take(&mut inbox.packets), inbox.frontier)?;
        ledger.poll(process)
    });
    // What lies before the last frontier is sound even if a process has since been lost.
    if matches!(outcome, Ok(()) | Err(Error::Lost(_) | Error::Stopped)) {
        ledger.commit()?;
    }
    outcome
}

fn run(
    process: &mut Process,
    graph: Option<Arc<dyn Graph>>,
    shard: Shared<Shard>,
    mut poll: impl FnMut(&mut Process, &mut Inbox) -> Result<(), Error>,
) -> Result<(), Error> {
    let dataflow = process.worker.next_dataflow_index();
    let me = process.worker.index();
    let expander = Expander::new(process, graph, Rc::clone(&shard));
    let inbox = Shared::<Inbox>::default();
    shard.borrow_mut().stopping = process.stopping;
    let wake_expander = process.worker.dataflow::<(), _, _>(|outer| {
        outer.iterative::<u64, _, _>(|scope| {
            let (feedback, work) = scope.loop_variable(1);
            let (expanded, wake) = expander.attach(work);
            let (fresh, discovered) = visit::attach(expanded.neighbours, Rc::clone(&shard), me);
            fresh.concat(expanded.surplus).connect_loop(feedback);
            collect(discovered.concat(expanded.finished), Rc::clone(&inbox));
            wake
        })
    });
    let start = Instant::now();
    while process.is_running(dataflow) {
        let only_records = me < process.first_owner && !process.stopping;
        let rest = if only_records {
            launcher_rest(process.owners(), start)
        } else {
            std::mem::take(&mut shard.borrow_mut().rest)
        };
        std::thread::sleep(rest);
        process.step_or_park()?;
        shard.borrow_mut().failure.take().map_or(Ok(()), Err)?;
        poll(process, &mut inbox.borrow_mut())?;
        let mut shard = shard.borrow_mut();
        if std::mem::take(&mut shard.wants_work) {
            process.broadcast(|| Signal::Idle(me));
        }
        if !process.idle.is_empty() || process.stopping != shard.stopping {
            shard.idle.append(&mut process.idle);
            shard.stopping = process.stopping;
            wake_expander.activate();
        }
    }
    inbox.borrow_mut().frontier = u64::MAX;
    poll(process, &mut inbox.borrow_mut())
}

fn collect(reports: Packets<'_>, inbox: Shared<Inbox>) {
    let mut builder = OperatorBuilder::new("Ledger".to_owned(), reports.scope());
    let mut input = builder.new_input(reports, addressed());
    builder.build(move |_| {
        move |frontiers| {
            let mut inbox = inbox.borrow_mut();
            input.for_each(|time, packet| inbox.packets.push((time_of(&time).inner, std::mem::take(packet))));
            inbox.frontier = frontiers[0].frontier().first().map_or(u64::MAX, |time| time.inner);
        }
    });
}
