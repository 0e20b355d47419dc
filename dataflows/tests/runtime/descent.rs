//! Descents that have nothing to do with algebra.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use zariski_algebra::Cancel;
use zariski_dataflows::custom::{Agenda, Descent, Plan, descend};
use zariski_dataflows::{Error, Options, Runtime};
use zariski_storage::{Manifest, RunDirectory};

/// A binary tree, breadth first, with so many bytes in each task. Node `n` has the children `2n` and `2n + 1`.
#[derive(Clone, Default, Serialize, Deserialize)]
struct Tree {
    nodes: u64,
    bytes: usize,
    /// The task that never ends by itself. Its right sibling makes it needless.
    endless: Option<u64>,
    /// The task whose outcome makes the plan panic.
    fatal: Option<u64>,
}

struct Sum<'a> {
    tree: &'a Tree,
    squares: u64,
    retracted: Option<u64>,
}

impl Descent for Tree {
    const NAME: &str = "tree";
    type Task = (u64, String);
    type Outcome = u64;
    type Finding = u64;
    type Answer = u64;

    fn plan(&self) -> impl Plan<Self> {
        Sum { tree: self, squares: 0, retracted: None }
    }

    fn solve(&self, (node, load): (u64, String), cancel: &Cancel) -> Result<u64, Error> {
        assert_eq!(load.len(), self.bytes);
        while self.endless == Some(node) {
            cancel.check()?;
            std::thread::sleep(Duration::from_millis(1));
        }
        Ok(node * node)
    }
}

impl Plan<Tree> for Sum<'_> {
    fn start(&mut self, agenda: &mut Agenda<Tree>) -> Result<(), Error> {
        agenda.add((1, "x".repeat(self.tree.bytes)));
        Ok(())
    }

    fn priority(&self, task: &(u64, String)) -> Vec<u64> {
        vec![task.0]
    }

    fn wants(&self, task: &(u64, String)) -> bool {
        self.retracted != Some(task.0)
    }

    fn absorb(&mut self, (node, load): (u64, String), square: u64, agenda: &mut Agenda<Tree>) -> Result<(), Error> {
        assert_ne!(self.tree.fatal, Some(node), "a fatal outcome");
        self.squares += square;
        self.retracted = self.retracted.or(self.tree.endless.filter(|endless| endless + 1 == node));
        agenda.report(node);
        (2 * node..=self.tree.nodes.min(2 * node + 1)).for_each(|child| agenda.add((child, load.clone())));
        Ok(())
    }

    fn finish(self) -> Result<u64, Error> {
        Ok(self.squares)
    }
}

fn squares(n: u64) -> u64 {
    n * (n + 1) * (2 * n + 1) / 6
}

fn open(folder: &tempfile::TempDir, threads: usize) -> (RunDirectory, Runtime<'static>) {
    let directory = RunDirectory::claim(folder.path(), Manifest::new("tree", ().into(), ().into())).unwrap();
    let mut options = Options::default();
    options.threads = Some(threads);
    options.memory = 100_000;
    let runtime = Runtime::open(&directory, &options, |_| {}).unwrap();
    (directory, runtime)
}

fn findings(runtime: &mut Runtime<'_>, tree: Tree) -> Result<(u64, Vec<u64>), Error> {
    let mut found = Vec::new();
    let answer = descend(runtime, "tree", tree, &mut |node| {
        found.push(node);
        Ok(())
    })?;
    Ok((answer, found))
}

#[test]
fn a_frontier_on_disk_is_stopped_and_resumed_with_each_finding_once() {
    let folder = tempfile::tempdir().unwrap();
    let tree = Tree { nodes: 600, bytes: 2000, ..Tree::default() };
    let (directory, mut runtime) = open(&folder, 1);
    let stop = runtime.stop().clone();
    let mut has_spilled = false;
    let outcome = descend(&mut runtime, "tree", Tree { endless: Some(300), ..tree.clone() }, &mut |node| {
        if node == 299 {
            has_spilled = directory.scratch().read_dir().is_ok_and(|mut shards| shards.next().is_some());
            stop.set();
        }
        Ok(())
    });
    assert!(matches!(outcome, Err(Error::Stopped)) && has_spilled, "{outcome:?}");
    runtime.finish().unwrap();
    drop(directory);

    let (_directory, mut runtime) = open(&folder, 3);
    let (answer, mut found) = findings(&mut runtime, tree).unwrap();
    found.sort_unstable();
    assert_eq!((answer, found), (squares(600), Vec::from_iter(1..=600)));
    let statistics = runtime.finish().unwrap();
    assert_eq!((statistics.tasks_restored, statistics.tasks()), (299, 600));
}

#[test]
fn a_retraction_cancels_a_running_task_and_all_below_it() {
    let folder = tempfile::tempdir().unwrap();
    let (_directory, mut runtime) = open(&folder, 2);
    let (_, mut found) = findings(&mut runtime, Tree { nodes: 15, endless: Some(2), ..Tree::default() }).unwrap();
    found.sort_unstable();
    assert_eq!(found, [1, 3, 6, 7, 12, 13, 14, 15]);
}

#[test]
fn the_calling_thread_takes_tasks_by_priority() {
    let tree = Tree { nodes: 400, bytes: 10, ..Tree::default() };
    let outcome = findings(&mut Runtime::on_calling_thread().unwrap(), tree).unwrap();
    assert_eq!(outcome, (squares(400), Vec::from_iter(1..=400)));
}

#[test]
fn a_panic_in_a_plan_is_an_error_and_no_hang() {
    let folder = tempfile::tempdir().unwrap();
    let (_directory, mut runtime) = open(&folder, 2);
    let outcome = findings(&mut runtime, Tree { nodes: 15, fatal: Some(5), ..Tree::default() });
    assert!(matches!(&outcome, Err(Error::Internal(message)) if message.contains("fatal")), "{outcome:?}");
}
