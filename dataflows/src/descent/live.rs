//! The tasks of a tree that are still open, as a differential collection.
//!
//! A task is open if it is reached from the root through tasks that are not settled. Settling one thus retracts all
//! below it, and the launcher cancels what is retracted.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use differential_dataflow::input::{Input, InputSession};
use differential_dataflow::operators::Iterate;
use timely::WorkerConfig;
use timely::communication::Allocator;
use timely::communication::allocator::Thread;
use timely::dataflow::ProbeHandle;
use timely::worker::Worker;

/// Tasks are numbers, and the root is zero.
pub struct LiveTasks {
    edges: InputSession<u32, (usize, usize), isize>,
    settled: InputSession<u32, usize, isize>,
    probe: ProbeHandle<u32>,
    open: Rc<RefCell<BTreeSet<usize>>>,
    worker: Worker,
}

impl LiveTasks {
    pub fn new() -> LiveTasks {
        let mut worker = Worker::new(WorkerConfig::default(), Allocator::Thread(Thread::default()), None);
        let probe = ProbeHandle::new();
        let open = Rc::new(RefCell::new(BTreeSet::new()));
        let sink = Rc::clone(&open);
        let (edges, settled) = worker.dataflow::<u32, _, _>(|scope| {
            let (edge_input, edges) = scope.new_collection();
            let (settled_input, settled) = scope.new_collection();
            // The root hangs from a task that is never settled.
            let passable = edges
                .map(|(parent, child): (usize, usize)| (child, parent))
                .antijoin(settled)
                .map(|(child, parent)| (parent, child));
            let reached = scope.new_collection_from([usize::MAX]).1.iterate(|inner, reached| {
                passable.enter(inner).semijoin(reached.clone()).map(|edge| edge.1).concat(reached).distinct()
            });
            let change = move |&(task, _, sign): &(usize, u32, isize)| {
                let _ = if sign > 0 { sink.borrow_mut().insert(task) } else { sink.borrow_mut().remove(&task) };
            };
            reached.consolidate().inspect(change).probe_with(&probe);
            (edge_input, settled_input)
        });
        let mut live = LiveTasks { edges, settled, probe, open, worker };
        live.add(usize::MAX, 0);
        live.update();
        live
    }

    pub fn add(&mut self, parent: usize, child: usize) {
        self.edges.insert((parent, child));
    }

    /// Each task is settled at most once.
    pub fn settle(&mut self, task: usize) {
        self.settled.insert(task);
    }

    /// Lets the changes take effect.
    pub fn update(&mut self) {
        let time = self.edges.time() + 1;
        self.edges.advance_to(time);
        self.settled.advance_to(time);
        self.edges.flush();
        self.settled.flush();
        self.worker.step_while(|| self.probe.less_than(&time));
    }

    pub fn contains(&self, task: usize) -> bool {
        self.open.borrow().contains(&task)
    }

    pub fn len(&self) -> usize {
        self.open.borrow().range(..usize::MAX).count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn settling_a_task_retracts_exactly_those_below_it() {
        let mut live = LiveTasks::new();
        (1..15).for_each(|task| live.add((task - 1) / 2, task));
        live.update();
        assert_eq!(live.len(), 15);
        live.settle(1);
        live.settle(14);
        live.add(3, 15);
        live.update();
        assert_eq!((0..16).filter(|&task| live.contains(task)).collect::<Vec<_>>(), [0, 2, 5, 6, 11, 12, 13]);
    }
}
