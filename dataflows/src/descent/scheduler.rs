//! The loop that feeds outcomes to a plan, and hands out and retracts its tasks.

use std::collections::BTreeMap;
use std::time::Duration;

use zariski_algebra::Cancel;
use zariski_storage::{Blocks, Entries, PriorityFrontier};

use super::plan::{Agenda, Descent, Plan, Visitor};
use super::protocol::{Change, Channel, Event, Record};
use crate::executor::Load;
use crate::network::Resources;
use crate::{Error, decode, encode};

/// A task with its bytes.
type Encoded<T> = (T, Vec<u8>);

struct Running<T> {
    process: usize,
    task: T,
}

/// The tasks that are known and not finished.
struct OpenTasks<T> {
    frontier: PriorityFrontier,
    blocks: Blocks,
    running: BTreeMap<u64, Running<T>>,
}

struct Scheduler<'a, D: Descent, P> {
    plan: P,
    open: OpenTasks<D::Task>,
    load: Load,
    issued: u64,
    channel: &'a mut dyn Channel,
    cancel: &'a Cancel,
}

/// Bytes that sort as the numbers do.
fn frontier_key(priority: &[u64]) -> Vec<u8> {
    let mut key = Vec::new();
    for number in priority {
        let skipped = number.leading_zeros() as usize / 8;
        key.push(8 - skipped as u8);
        key.extend(&number.to_be_bytes()[skipped..]);
    }
    key
}

/// Runs the plan of `problem` to its end.
pub fn schedule<D: Descent>(
    problem: &D,
    resources: &Resources,
    channel: &mut dyn Channel,
    cancel: &Cancel,
) -> Result<D::Answer, Error> {
    let mut agenda = Agenda { tasks: Vec::new(), findings: Vec::new(), open: &|_| Ok(()), cancel };
    let mut plan = problem.plan();
    plan.start(&mut agenda)?;
    let open = OpenTasks {
        frontier: PriorityFrontier::new(resources.memory / 2),
        blocks: Blocks::new(&resources.scratch),
        running: BTreeMap::new(),
    };
    let mut scheduler = Scheduler::<D, _> { plan, open, load: Load::default(), issued: 0, channel, cancel };
    scheduler.carry_out(agenda.tasks, agenda.findings)?;
    let mut is_resumed = false;
    while !is_resumed || scheduler.hand_out()? {
        match scheduler.channel.receive()? {
            (Event::Recorded, block) => scheduler.replay(block)?,
            (Event::Resume, _) => is_resumed = true,
            (Event::Threads { process, threads }, _) => scheduler.load.set_threads(process, threads),
            (Event::Solved { number, elapsed }, outcome) => scheduler.finish_task(number, &outcome, elapsed)?,
        }
    }
    scheduler.retract(|_, _| true);
    scheduler.plan.finish()
}

impl<D: Descent, P: Plan<D>> Scheduler<'_, D, P> {
    fn enqueue(&mut self, task: &D::Task) -> Result<(), Error> {
        let key = frontier_key(&self.plan.priority(task));
        Ok(self.open.frontier.push(key, encode(task), &mut self.open.blocks)?)
    }

    fn carry_out(&mut self, tasks: Vec<D::Task>, findings: Vec<D::Finding>) -> Result<(), Error> {
        tasks.iter().try_for_each(|task| self.enqueue(task))?;
        findings.iter().try_for_each(|finding| self.channel.record(Record::Finding, encode(finding)))
    }

    fn absorb(&mut self, task: D::Task, outcome: &[u8]) -> Result<(), Error> {
        let OpenTasks { frontier, blocks, running } = &self.open;
        let open = |visit: &mut Visitor<'_, D::Task>| {
            running.values().try_for_each(|running| visit(&running.task))?;
            frontier.for_each(blocks, |task| visit(&decode(task)?))
        };
        let mut agenda = Agenda { tasks: Vec::new(), findings: Vec::new(), open: &open, cancel: self.cancel };
        self.plan.absorb(task, decode(outcome)?, &mut agenda)?;
        let Agenda { tasks, findings, .. } = agenda;
        self.carry_out(tasks, findings)
    }

    fn replay(&mut self, block: Vec<u8>) -> Result<(), Error> {
        let block = Entries::from_bytes(block).ok_or_else(|| Error::Internal("a block is malformed".into()))?;
        for (task, outcome) in block.iter() {
            self.cancel.check()?;
            let task = decode(task)?;
            self.open.frontier.remove(&frontier_key(&self.plan.priority(&task)), &mut self.open.blocks)?;
            self.absorb(task, outcome)?;
        }
        self.channel.record(Record::Replayed, Vec::new())
    }

    fn finish_task(&mut self, number: u64, outcome: &[u8], elapsed: Duration) -> Result<(), Error> {
        // An outcome may have crossed its task's retraction.
        let Some(Running { process, task }) = self.open.running.remove(&number) else { return Ok(()) };
        self.load.remove(process);
        let mut finished = Entries::default();
        finished.push(&encode(&task), outcome);
        self.channel.record(Record::Finished { process, elapsed }, finished.into_bytes())?;
        self.absorb(task, outcome)?;
        self.retract(|plan, task| !plan.wants(task));
        Ok(())
    }

    /// Waiting tasks are retracted when their turn comes.
    fn retract(&mut self, is_needless: impl Fn(&P, &D::Task) -> bool) {
        self.open.running.retain(|&number, Running { process, task }| {
            let is_needless = is_needless(&self.plan, task);
            if is_needless {
                self.load.remove(*process);
                self.channel.change(*process, Change::Retract(number), Vec::new());
            }
            !is_needless
        });
    }

    /// The most urgent task that may start.
    fn next_task(&mut self) -> Result<Option<Encoded<D::Task>>, Error> {
        while let Some((key, bytes)) = self.open.frontier.pop(&mut self.open.blocks)? {
            let task = decode(&bytes)?;
            if !self.plan.wants(&task) {
                continue;
            }
            if self.open.running.is_empty() || self.plan.may_start(&task) {
                return Ok(Some((task, bytes)));
            }
            self.open.frontier.push(key, bytes, &mut self.open.blocks)?;
            return Ok(None);
        }
        Ok(self.plan.speculate().map(|task| {
            let bytes = encode(&task);
            (task, bytes)
        }))
    }

    /// Gives a task to each idle thread. Returns whether the descent goes on.
    fn hand_out(&mut self) -> Result<bool, Error> {
        if self.plan.is_done() {
            return Ok(false);
        }
        while let Some(process) = self.load.vacancy(|_| 1) {
            let Some((task, bytes)) = self.next_task()? else {
                if self.open.running.is_empty() {
                    return Ok(false);
                }
                break;
            };
            self.issued += 1;
            self.load.add(process);
            self.open.running.insert(self.issued, Running { process, task });
            self.channel.change(process, Change::Insert(self.issued), bytes);
        }
        self.channel.record(Record::Note(self.plan.describe()), Vec::new()).map(|()| true)
    }
}

#[cfg(test)]
mod tests {
    use zariski_algebra::Random;

    use super::frontier_key;

    #[test]
    fn keys_sort_as_priorities_do() {
        let mut random = Random::new(1);
        let mut draw = || Vec::from_iter((0..random.below(4)).map(|_| random.word() >> 1 >> random.below(64)));
        for _ in 0..5000 {
            let [a, b] = [draw(), draw()];
            assert_eq!(frontier_key(&a).cmp(&frontier_key(&b)), a.cmp(&b), "{a:?} {b:?}");
        }
    }
}
