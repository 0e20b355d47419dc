//! A stage that is a single task. It runs on the leader, off the thread that communicates.

use std::any::Any;
use std::sync::Arc;
use std::time::{Duration, Instant};

use xxhash_rust::xxh3::xxh3_128;
use zariski_algebra::{Cancel, Task};
use zariski_storage::{Entries, Kind};

use crate::executor::unparker;
use crate::network::{Process, Signal, registry};
use crate::runtime::Runtime;
use crate::{Error, decode, encode};

/// Without its type, so that the pool is compiled once.
type Output = Box<dyn Any + Send>;
type Job = Box<dyn FnOnce(&Cancel) -> Result<Output, Error> + Send>;

fn kind<T: Task>() -> String {
    format!("task {:?}", T::NAME)
}

pub fn register<T: Task>() {
    registry::register(kind::<T>(), |process, task| {
        let job: Job = Box::new(move |cancel| Ok(Box::new(encode(&decode::<T>(&task)?.run(cancel)?))));
        let (output, elapsed) = execute(process, job, &mut |process| process.check_stop())?;
        process.send(0, Signal::Output(downcast(output), elapsed));
        Ok(())
    });
}

fn downcast<T: 'static>(output: Output) -> T {
    *output.downcast().expect("a job returns what its task does")
}

/// Runs a job in this process, which goes on communicating. It is cancelled if `poll` fails.
fn execute(
    process: &mut Process,
    job: Job,
    poll: &mut dyn FnMut(&mut Process) -> Result<(), Error>,
) -> Result<(Output, Duration), Error> {
    let mut pool = process.pool(|_| 1);
    let cancel = Cancel::default();
    let token = cancel.clone();
    let start = Instant::now();
    pool.submit(move || job(&token), 1, unparker())?;
    loop {
        if let Some(output) = pool.result() {
            return Ok((output?, start.elapsed()));
        }
        process.step_or_park().and_then(|()| poll(process)).inspect_err(|_| cancel.set())?;
    }
}

/// Returns the output with the process that computed it, and the time that it took.
fn dispatch<T: Task>(runtime: &mut Runtime<'_>, stage: &str, task: T) -> Result<(T::Output, usize, Duration), Error> {
    if runtime.is_on_calling_thread() {
        let start = Instant::now();
        return Ok((task.run(runtime.stop())?, 0, start.elapsed()));
    }
    let task = Arc::new(task);
    runtime.until_stopped(|runtime, process| {
        if process.is_leader() {
            let task = Arc::clone(&task);
            let job: Job = Box::new(move |cancel| Ok(Box::new(task.run(cancel)?)));
            let (output, elapsed) = execute(process, job, &mut |process| runtime.poll(process, stage))?;
            return Ok((downcast(output), 0, elapsed));
        }
        process.send(process.first_owner, Signal::Stage(kind::<T>(), encode(&*task)));
        loop {
            if let Some((output, elapsed)) = process.output.take() {
                return Ok((decode(&output)?, process.first_owner, elapsed));
            }
            process.step_or_park()?;
            runtime.poll(process, stage)?;
        }
    })
}

/// Runs a task as a part of `stage`, and leaves it to the caller to store the output.
pub fn run_unrecorded<T: Task>(runtime: &mut Runtime<'_>, stage: &str, task: T) -> Result<T::Output, Error> {
    let (output, process, elapsed) = dispatch(runtime, stage, task)?;
    runtime.count_tasks(stage, process, 0, elapsed);
    Ok(output)
}

/// Runs a task as a stage of its own, unless the journal has its output. That is stored under a hash of the task, so
/// it is right whatever came before.
pub fn run<T: Task>(runtime: &mut Runtime<'_>, task: T) -> Result<T::Output, Error> {
    runtime.timed(T::NAME, |runtime| {
        let key = xxh3_128(&encode(&task)).to_le_bytes();
        for block in runtime.journal().blocks(Kind::Finished, T::NAME) {
            if let Some((_, output)) = block?.iter().find(|entry| entry.0 == key) {
                return decode(output);
            }
        }
        let (output, process, elapsed) = dispatch(runtime, T::NAME, task)?;
        let mut finished = Entries::default();
        finished.push(&key, &encode(&output));
        runtime.commit(T::NAME, &finished, &[(process, elapsed)])?;
        Ok(output)
    })
}
