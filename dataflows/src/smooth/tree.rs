//! The launcher's tree of charts: which to do next, and what the end of one means for the others.
//!
//! Charts are taken depth first, so that subtrees close early; idle threads race ahead on their siblings.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64_with_seed;
use zariski_algebra::Cancel;
use zariski_algebra::smooth::{Chart, Choice, Join, Scheme, Step};

use super::{Certificate, Entry};
use crate::dispatch::descent::Plan;
use crate::live::Live;
use crate::{Error, encode};

#[derive(Serialize, Deserialize)]
pub struct Task {
    /// Nodes are numbered as outcomes come in, and a resumed run takes those in the same order.
    node: usize,
    pub chart: Chart,
    pub seed: u64,
    /// Given, if a certificate is being checked.
    pub choice: Option<Choice>,
}

#[derive(Clone, Copy, PartialEq)]
enum Rule {
    All,
    Any,
    Cover,
}

struct Node {
    path: Vec<usize>,
    parent: Option<usize>,
    chart: Chart,
    /// Whether it only tests its parent's cover.
    is_test: bool,
    /// Once its step is taken.
    rule: Option<Rule>,
    children: Vec<usize>,
    holds: Option<bool>,
}

pub struct Tree<'a> {
    scheme: &'a Scheme,
    nodes: Vec<Node>,
    live: Live,
    /// By path; a test has that of its parent, and so comes before the charts that it may spare.
    waiting: BTreeSet<(Vec<usize>, usize)>,
    seed: u64,
    script: Option<BTreeMap<Vec<usize>, Choice>>,
    certificate: Certificate,
    closed: usize,
    found: &'a mut dyn FnMut(&Entry) -> Result<(), Error>,
}

impl<'a> Tree<'a> {
    /// With a `script`, its choices are taken, and a chart that has none fails.
    pub fn new(
        scheme: &'a Scheme,
        root: Chart,
        seed: u64,
        script: Option<BTreeMap<Vec<usize>, Choice>>,
        found: &'a mut dyn FnMut(&Entry) -> Result<(), Error>,
    ) -> Tree<'a> {
        let (nodes, waiting, certificate) = Default::default();
        let mut tree = Tree { scheme, nodes, live: Live::new(), waiting, seed, script, certificate, closed: 0, found };
        tree.grow(None, root, Vec::new(), false);
        tree.open(0);
        tree
    }

    fn grow(&mut self, parent: Option<usize>, chart: Chart, path: Vec<usize>, is_test: bool) -> usize {
        self.nodes.push(Node { path, parent, chart, is_test, rule: None, children: Vec::new(), holds: None });
        self.nodes.len() - 1
    }

    fn open(&mut self, node: usize) {
        self.nodes[node].parent.into_iter().for_each(|parent| self.live.add(parent, node));
        self.waiting.insert((self.nodes[node].path.clone(), node));
    }

    /// Settles a node, and whatever follows for its ancestors.
    fn settle(&mut self, mut node: usize, mut holds: bool) {
        loop {
            self.nodes[node].holds = Some(holds);
            self.live.settle(node);
            self.closed += usize::from(holds && !self.nodes[node].is_test);
            let Some(parent) = self.nodes[node].parent else { return };
            let Some(verdict) = self.consequence(parent, node, holds) else { return };
            node = parent;
            holds = verdict;
        }
    }

    /// The verdict on `parent`, if there is one now that `child` has its own.
    fn consequence(&mut self, parent: usize, child: usize, holds: bool) -> Option<bool> {
        let Node { rule, children, chart, path, .. } = &self.nodes[parent];
        let with =
            |verdict| children.iter().copied().filter(|&child| self.nodes[child].holds == verdict).collect::<Vec<_>>();
        let proved = with(Some(true));
        let unsettled = with(None);
        match (rule.as_ref()?, holds) {
            _ if proved.len() == children.len() => return Some(true),
            (Rule::Any, true) => return Some(true),
            (Rule::Cover, true) if self.nodes[child].is_test => return Some(true),
            (Rule::All, true) => {}
            (Rule::Cover, true) => {
                let test = chart.cover(proved.iter().map(|&child| &self.nodes[child].chart))?;
                let test = self.grow(Some(parent), test, path.clone(), true);
                self.open(test);
            }
            (Rule::Any, false) if !unsettled.is_empty() => self.open(unsettled[0]),
            // A search fails only where the claim is false. A script may leave charts out, if the others cover.
            (Rule::Cover, false) if self.script.is_some() || self.nodes[child].is_test => {
                let is_testing = |node: &Node| node.is_test && node.parent == Some(parent) && node.holds.is_none();
                return (unsettled.is_empty() && !self.nodes[parent..].iter().any(is_testing)).then_some(false);
            }
            (_, false) => return Some(false),
        }
        None
    }

    /// Lets the changes take effect, and counts the charts that they cancel.
    fn update(&mut self) {
        let is_due = |(number, node): &(usize, &Node)| {
            node.rule.is_none() && node.holds.is_none() && !node.is_test && self.live.contains(*number)
        };
        let due: Vec<usize> = self.nodes.iter().enumerate().filter(is_due).map(|pair| pair.0).collect();
        self.live.update();
        self.certificate.cancelled += due.iter().filter(|&&node| !self.live.contains(node)).count() as u64;
        self.waiting.retain(|waiting| self.live.contains(waiting.1));
    }

    fn choice(&self, node: usize) -> Option<Choice> {
        let Node { is_test, path, .. } = &self.nodes[node];
        // No chart is settled by this choice.
        let given =
            |script: &BTreeMap<_, Choice>| script.get(path).filter(|_| !is_test).cloned().unwrap_or(Choice::Cover);
        self.script.as_ref().map(given)
    }

    /// The certificate, unless neither answer was proved.
    pub fn finish(self) -> Option<Certificate> {
        (self.nodes[0].holds == Some(true) || self.certificate.witness().is_some()).then_some(self.certificate)
    }
}

impl Plan for Tree<'_> {
    type Task = Task;
    type Outcome = Step;

    fn next_task(&mut self) -> Option<Task> {
        let (path, node) = self.waiting.pop_first()?;
        let chart = self.nodes[node].chart.clone();
        let seed = xxh3_64_with_seed(&encode(&path), self.seed);
        Some(Task { node, chart, seed, choice: self.choice(node) })
    }

    fn absorb(&mut self, Task { node, .. }: Task, step: Step, _: &Cancel) -> Result<(), Error> {
        let path = self
            .nodes
            .get(node)
            .ok_or_else(|| Error::Internal("the journal has an unknown chart".into()))?
            .path
            .clone();
        self.waiting.remove(&(path.clone(), node));
        let (rule, charts, witness) = match step.join {
            Join::All(charts) => (Rule::All, charts, None),
            Join::Any(charts) => (Rule::Any, charts, None),
            Join::Cover(charts) => (Rule::Cover, charts, None),
            Join::Singular(witness) => (Rule::Any, Vec::new(), Some(self.scheme.present(&witness)?)),
            Join::Failed => (Rule::Any, Vec::new(), None),
        };
        let entry = Entry {
            chart: path.clone(),
            choice: step.choice,
            dimension: step.dimension,
            charts: charts.len(),
            witness,
        };
        self.nodes[node].rule = Some(rule);
        for (place, chart) in charts.into_iter().enumerate() {
            let child = self.grow(Some(node), chart, [&path[..], &[place]].concat(), false);
            self.nodes[node].children.push(child);
            if place == 0 || rule != Rule::Any {
                self.open(child);
            }
        }
        match (&entry.witness, entry.charts) {
            (Some(_), _) => self.settle(0, false),
            (None, 0) => self.settle(node, rule != Rule::Any),
            _ => {}
        }
        self.update();
        if !self.nodes[node].is_test {
            (self.found)(&entry)?;
            self.certificate.entries.push(entry);
        }
        Ok(())
    }

    fn wants(&self, task: &Task) -> bool {
        self.live.contains(task.node)
    }

    fn is_done(&self) -> bool {
        self.nodes[0].holds.is_some()
    }

    fn describe(&self) -> String {
        format!("{} open, {} closed, {} cancelled", self.live.len(), self.closed, self.certificate.cancelled)
    }
}
