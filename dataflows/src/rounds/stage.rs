//! Rounds as a stage: the launcher's part and a worker's.

use std::time::Instant;

use super::follower::follow;
use super::leader::{Leader, commit, note, recorded_updates};
use super::mailbox::{Mailbox, Message};
use super::replica::Replica;
use crate::network::{Process, registry};
use crate::runtime::Runtime;
use crate::scope::launcher_rest;
use crate::{Error, decode, encode};

fn kind<R: Replica>() -> String {
    format!("rounds {:?}", R::NAME)
}

/// Lets this process take part in rounds of this kind.
pub fn register<R: Replica>() {
    registry::register(kind::<R>(), |process, problem| {
        let problem = decode(&problem)?;
        let mailbox = Mailbox::open(process);
        if !process.is_leader() {
            return follow::<R>(process, mailbox, &problem);
        }
        let mut leader = Leader::new(process, mailbox, None);
        let answer = encode(&leader.run::<R>(&problem)?);
        leader.send_answer(&answer);
        Ok(())
    });
}

/// Does the rounds that the journal lacks.
pub fn complete<R: Replica>(runtime: &mut Runtime<'_>, stage: &str, problem: &R::Problem) -> Result<R::Answer, Error> {
    runtime.timed(stage, |runtime| {
        runtime.until_stopped(|runtime, process| {
            process.announce(&kind::<R>(), || encode(problem));
            let mailbox = Mailbox::open(process);
            if process.is_leader() {
                Leader::new(process, mailbox, Some((runtime, stage))).run::<R>(problem)
            } else {
                decode(&keep_records(runtime, process, mailbox, stage)?)
            }
        })
    })
}

/// The part of a launcher that computes nothing. Returns the encoded answer.
fn keep_records(
    runtime: &mut Runtime<'_>,
    process: &mut Process,
    mut mailbox: Mailbox,
    stage: &str,
) -> Result<Vec<u8>, Error> {
    let start = Instant::now();
    for update in recorded_updates(runtime, stage) {
        mailbox.send(process.first_owner, &Message::Update, &update?);
    }
    mailbox.send(process.first_owner, &Message::End, &[]);
    loop {
        let health = process.step_or_park();
        while let Some((_, message, body)) = mailbox.receive()? {
            match message {
                Message::Note(description) => note(runtime, stage, description),
                Message::Closed(credits) => commit(runtime, stage, &body, &credits)?,
                _ => return Ok(body),
            }
        }
        health?;
        runtime.poll(process, stage)?;
        std::thread::sleep(launcher_rest(process.owners(), start));
    }
}
