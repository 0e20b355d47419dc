//! The traversal of a graph, as an iterative timely dataflow.
//!
//! ```text
//!    ┌───────────────── feedback ◄── new nodes ──┐
//!    ▼                                           │
//!  expand ── neighbours, exchanged by key ──► visit
//!    │ finished                                  │ discovered
//!    └────────────► ledger (launcher) ◄──────────┘
//! ```
//!
//! Nodes flow freely; timestamps only mark what may be committed. `expand` sends a node's neighbours and its result
//! at the same time `t`. `visit` reports a new node at the *earliest time that can still reach it*, not at the time
//! of the message: a repeat that it later drops may come from an earlier time. So once the ledger's frontier has passed
//! `t`, it has every neighbour of every node finished by `t`.

mod expand;
mod ledger;
mod pool;
mod replay;
mod restore;
mod shard;
mod visit;

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, Instant};

pub use ledger::{Ledger, Output};
pub use replay::{for_each_finished, replay};
use timely::dataflow::operators::generic::builder_rc::OperatorBuilder;
use timely::dataflow::operators::{Capability, Concat, ConnectLoop, InputCapability, LoopVariable};
use timely::order::Product;

use self::expand::Expander;
use self::shard::Shard;
use crate::Error;
use crate::graph::Graph;
use crate::member::{Member, Signal};
use crate::wire::{Parcel, addressed};

type Time = Product<(), u64>;
type Parcels<'scope> = timely::dataflow::Stream<'scope, Time, Parcel>;
type Shared<T> = Rc<RefCell<T>>;

/// The time between the steps of a busy worker. It grows with the processes, since each step may write to them all.
fn pace(processes: usize) -> Duration {
    Duration::from_millis((40 + 10 * processes as u64).min(200))
}

fn time_of(message: &InputCapability<Time>) -> &Time {
    message.stamp().iter().next().expect("a parcel is sent at one time")
}

fn retain(message: &InputCapability<Time>, port: usize) -> Capability<Time> {
    message.delayed(time_of(message), port)
}

/// What has reached the launcher.
#[derive(Default)]
struct Inbox {
    parcels: Vec<(u64, Parcel)>,
    /// Nothing earlier can arrive.
    frontier: u64,
}

/// A worker's part in a traversal.
pub fn serve(member: &mut Member, graph: Arc<dyn Graph>) -> Result<(), Error> {
    let shard = restore::restore(member, std::iter::empty(), |_| Ok(()))?;
    run(member, graph, shard, |_, _| Ok(()))
}

/// The launcher's part: hands out what the journal has, and commits what comes back. `watch` is called often.
pub fn lead(
    member: &mut Member,
    graph: Arc<dyn Graph>,
    ledger: &mut Ledger<'_>,
    mut watch: impl FnMut(&mut Member, &Ledger<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    let shard = restore::restore(member, ledger.history(), |member| watch(member, ledger))?;
    let outcome = run(member, graph, shard, |member, inbox| {
        ledger.receive(std::mem::take(&mut inbox.parcels), inbox.frontier)?;
        watch(member, ledger)
    });
    // What lies before the last frontier is sound even if a process has since been lost.
    if matches!(outcome, Ok(()) | Err(Error::Lost(_) | Error::Stopped)) {
        ledger.commit()?;
    }
    outcome
}

fn run(
    member: &mut Member,
    graph: Arc<dyn Graph>,
    shard: Shared<Shard>,
    mut watch: impl FnMut(&mut Member, &mut Inbox) -> Result<(), Error>,
) -> Result<(), Error> {
    let dataflow = member.worker.next_dataflow_index();
    let me = member.worker.index();
    let expander = Expander::new(member, graph, Rc::clone(&shard));
    let inbox = Shared::<Inbox>::default();
    shard.borrow_mut().stopping = member.stopping;
    let wake_expander = member.worker.dataflow::<(), _, _>(|outer| {
        outer.iterative::<u64, _, _>(|scope| {
            let (feedback, work) = scope.loop_variable(1);
            let (expanded, wake) = expander.attach(work);
            let (fresh, discovered) = visit::attach(expanded.neighbours, Rc::clone(&shard), me);
            fresh.concat(expanded.gifts).connect_loop(feedback);
            collect(discovered.concat(expanded.finished), Rc::clone(&inbox));
            wake
        })
    });
    let start = Instant::now();
    while member.is_running(dataflow) {
        // A launcher that only keeps the journal rests for a small share of the stage so far.
        let idle = me < member.first_owner && !member.stopping;
        let rest = if idle {
            pace(member.owners()).min(start.elapsed() / 20)
        } else {
            std::mem::take(&mut shard.borrow_mut().rest)
        };
        std::thread::sleep(rest);
        member.turn()?;
        shard.borrow_mut().failure.take().map_or(Ok(()), Err)?;
        watch(member, &mut inbox.borrow_mut())?;
        let mut shard = shard.borrow_mut();
        if std::mem::take(&mut shard.wants_work) {
            member.broadcast(|| Signal::Hungry(me));
        }
        if !member.hungry.is_empty() || member.stopping != shard.stopping {
            shard.hungry.append(&mut member.hungry);
            shard.stopping = member.stopping;
            wake_expander.activate();
        }
    }
    inbox.borrow_mut().frontier = u64::MAX;
    watch(member, &mut inbox.borrow_mut())
}

fn collect(reports: Parcels<'_>, inbox: Shared<Inbox>) {
    let mut builder = OperatorBuilder::new("Ledger".to_owned(), reports.scope());
    let mut input = builder.new_input(reports, addressed());
    builder.build(move |_| {
        move |frontiers| {
            let mut inbox = inbox.borrow_mut();
            input.for_each(|time, parcel| inbox.parcels.push((time_of(&time).inner, std::mem::take(parcel))));
            inbox.frontier = frontiers[0].frontier().first().map_or(u64::MAX, |time| time.inner);
        }
    });
}
