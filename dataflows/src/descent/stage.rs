//! A descent as a stage: the launcher's part and a worker's.

use std::sync::{Arc, mpsc};
use std::time::Instant;

use zariski_storage::{Entries, Kind};

use super::dataflow::Dataflow;
use super::decide::Scheduler;
use super::ledger::Ledger;
use super::plan::Descent;
use super::scheduler::schedule;
use super::sequential::CallingThread;
use crate::executor::Solver;
use crate::network::{Process, registry};
use crate::runtime::Runtime;
use crate::scope::launcher_rest;
use crate::{Error, decode, encode};

/// The messages of the journal that may be under way, and the size at which one is closed. So a journal that is larger
/// than memory can be replayed.
const WINDOW: u64 = 16;
const MESSAGE_BYTES: usize = 1 << 20;

fn kind<D: Descent>() -> String {
    format!("descent {:?}", D::NAME)
}

fn solver<D: Descent>(problem: &Arc<D>) -> Solver {
    let problem = Arc::clone(problem);
    Arc::new(move |task, cancel| Ok(encode(&problem.solve(decode(task)?, cancel)?)))
}

/// `deliver` makes the body of the answer's message.
fn scheduler<D: Descent>(
    problem: &Arc<D>,
    process: &Process,
    deliver: Box<dyn FnOnce(D::Answer) -> Vec<u8> + Send>,
) -> Option<Scheduler> {
    let problem = Arc::clone(problem);
    let resources = process.resources.clone();
    let scheduler: Scheduler =
        Box::new(move |channel, cancel| schedule(&*problem, &resources, channel, cancel).map(deliver));
    process.is_leader().then_some(scheduler)
}

/// Lets this process take part in descents of this kind.
pub fn register<D: Descent>() {
    registry::register(kind::<D>(), |process, problem| {
        let problem = Arc::new(decode::<D>(&problem)?);
        let scheduler = scheduler(&problem, process, Box::new(|answer| encode(&answer)));
        serve(process, solver(&problem), scheduler)
    });
}

fn serve(process: &mut Process, solver: Solver, scheduler: Option<Scheduler>) -> Result<(), Error> {
    let mut dataflow = Dataflow::new(process, Some(solver), scheduler);
    while dataflow.step(process)? {
        process.check_stop()?;
    }
    Ok(())
}

/// Does what the journal lacks of a descent. `found` gets every finding once, those of earlier invocations too.
pub fn descend<D: Descent>(
    runtime: &mut Runtime<'_>,
    stage: &str,
    problem: D,
    found: &mut dyn FnMut(D::Finding) -> Result<(), Error>,
) -> Result<D::Answer, Error> {
    let problem = Arc::new(problem);
    let mut sink = |finding: &[u8]| found(decode(finding)?);
    let mut ledger = Ledger::new(stage, &mut sink);
    runtime.timed(stage, |runtime| {
        if runtime.is_on_calling_thread() {
            let resources = runtime.resources().clone();
            let stop = runtime.stop().clone();
            let mut channel = CallingThread::new(runtime, &mut ledger, solver(&problem));
            return schedule(&*problem, &resources, &mut channel, &stop);
        }
        runtime.until_stopped(|runtime, process| {
            process.announce(&kind::<D>(), || encode(&*problem));
            // An answer can be large, and is not encoded within one process.
            let (sender, local) = mpsc::channel();
            let deliver = Box::new(move |answer| sender.send(answer).map(|()| Vec::new()).unwrap_or_default());
            let scheduler = scheduler(&problem, process, deliver);
            let dataflow = Dataflow::new(process, process.is_leader().then(|| solver(&problem)), scheduler);
            let answer = keep_records(runtime, process, dataflow, &mut ledger)?;
            local.try_recv().or_else(|_| decode(&answer))
        })
    })
}

/// Replays the journal into the dataflow, and journals what comes out. Returns the body of the answer.
fn keep_records(
    runtime: &mut Runtime<'_>,
    process: &mut Process,
    mut dataflow: Dataflow,
    ledger: &mut Ledger<'_>,
) -> Result<Vec<u8>, Error> {
    let mut history = runtime.journal().blocks(Kind::Finished, ledger.stage);
    let mut sent = 0;
    let start = Instant::now();
    ledger.restart();
    loop {
        while dataflow.is_replaying() && sent < ledger.replayed + WINDOW {
            let mut message = Entries::default();
            while message.as_bytes().len() < MESSAGE_BYTES
                && let Some(block) = history.next()
            {
                message.absorb(block?);
            }
            dataflow.replay((!message.is_empty()).then(|| message.as_bytes()));
            sent += 1;
        }
        let goes_on = dataflow.step(process);
        // What has arrived is sound even if a process has since been lost.
        ledger.accept(runtime, dataflow.take_records()?)?;
        if !goes_on? {
            return ledger.answer.take().ok_or_else(|| Error::Internal("a descent ended without an answer".into()));
        }
        runtime.poll(process, ledger.stage)?;
        if !process.is_leader() && !dataflow.is_replaying() && ledger.answer.is_none() {
            std::thread::sleep(launcher_rest(process.owners(), start));
        }
    }
}
