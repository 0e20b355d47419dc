//! A process that applies the leader's updates and solves the items that it is given.

use super::mailbox::{Mailbox, Message};
use super::replica::Replica;
use crate::executor::{Executor, Solved, Solver, unparker};
use crate::network::Process;
use crate::{Error, decode};

pub fn follow<R: Replica>(process: &mut Process, mut mailbox: Mailbox, problem: &R::Problem) -> Result<(), Error> {
    let leader = process.first_owner;
    mailbox.send(leader, &Message::Threads(process.resources.threads), &[]);
    process.worker.step();
    let cancel = process.mesh.disconnected();
    let mut executor = Executor::new(process);
    let mut replica = R::start(problem)?;
    let mut is_begun = replica.begin(&cancel)?.is_some();
    let mut solver: Option<Solver> = None;
    let mut waiting = Vec::new();
    loop {
        process.check_stop()?;
        // All messages are read first: a process that lags behind then skips the rounds that are over.
        while let Some((_, message, body)) = mailbox.receive()? {
            match message {
                Message::Item(number) => waiting.push((number, body)),
                Message::Cancel(number) => {
                    waiting.retain(|known| known.0 != number);
                    executor.cancel(number);
                }
                Message::Update => {
                    solver = None;
                    replica.apply(decode(&body)?);
                    is_begun = replica.begin(&cancel)?.is_some();
                    process.worker.step();
                }
                _ => return Ok(()),
            }
        }
        if is_begun && solver.is_none() {
            solver = Some(replica.prepare(&cancel)?.into_solver());
            process.worker.step();
            continue;
        }
        if let Some(solver) = &solver {
            waiting.drain(..).try_for_each(|(number, item)| executor.start(number, item, solver, unparker()))?;
        }
        while let Some(Solved { number, outcome, elapsed }) = executor.next_solved()? {
            mailbox.send(leader, &Message::Solved(number, elapsed), &outcome);
        }
        process.step_or_park()?;
    }
}
