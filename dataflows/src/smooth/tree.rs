//! The tree of charts: which to do next, and what the end of one means for the others.
//!
//! Charts are taken depth first, so that subtrees close early; idle threads race ahead on their siblings.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64_with_seed;
use zariski_algebra::Cancel;
use zariski_algebra::smooth::{Chart, Choice, Inference, Join, Method, Scheme};

use super::certificate::Entry;
use crate::descent::{Agenda, Descent, LiveTasks, Plan};
use crate::{Error, encode};

#[derive(Serialize, Deserialize)]
pub struct Charts {
    pub scheme: Scheme,
    pub method: Method,
    pub seed: u64,
    /// If there is one, its choices are taken, and a chart that has none fails.
    pub script: Option<BTreeMap<Vec<usize>, Choice>>,
}

#[derive(Serialize, Deserialize)]
pub struct ChartTask {
    /// Nodes are numbered as outcomes come in, and a resumed run takes those in the same order.
    node: usize,
    chart: Chart,
    seed: u64,
    /// Given, if a certificate is being checked.
    choice: Option<Choice>,
}

#[derive(Serialize, Deserialize)]
pub struct Conclusion {
    /// Whether smoothness is proved.
    pub is_smooth: bool,
    /// The charts that were retracted unfinished.
    pub cancelled: u64,
}

impl Descent for Charts {
    const NAME: &str = "zariski charts";
    type Task = ChartTask;
    type Outcome = Inference;
    type Finding = Entry;
    type Answer = Conclusion;

    fn plan(&self) -> impl Plan<Self> {
        Tree { charts: self, nodes: Vec::new(), live: LiveTasks::new(), closed: 0, cancelled: 0 }
    }

    fn solve(&self, task: ChartTask, cancel: &Cancel) -> Result<Inference, Error> {
        Ok(match &task.choice {
            Some(choice) => task.chart.take(choice, cancel)?,
            None => task.chart.search(task.seed, cancel)?,
        })
    }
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
    /// Here until the node is opened; then in its task, and here again afterwards if a cover needs it.
    chart: Option<Chart>,
    /// Whether it only tests its parent's cover.
    is_test: bool,
    /// Once its step is taken.
    rule: Option<Rule>,
    children: Vec<usize>,
    holds: Option<bool>,
}

struct Tree<'a> {
    charts: &'a Charts,
    nodes: Vec<Node>,
    live: LiveTasks,
    closed: usize,
    cancelled: u64,
}

impl Tree<'_> {
    fn grow(&mut self, parent: Option<usize>, chart: Chart, path: Vec<usize>, is_test: bool) -> usize {
        let chart = Some(chart);
        self.nodes.push(Node { path, parent, chart, is_test, rule: None, children: Vec::new(), holds: None });
        self.nodes.len() - 1
    }

    fn open(&mut self, node: usize, agenda: &mut Agenda<Charts>) {
        let Some(chart) = self.nodes[node].chart.take() else { return };
        self.nodes[node].parent.into_iter().for_each(|parent| self.live.add(parent, node));
        let seed = xxh3_64_with_seed(&encode(&self.nodes[node].path), self.charts.seed);
        agenda.add(ChartTask { node, chart, seed, choice: self.choice(node) });
    }

    /// Settles a node, and whatever follows for its ancestors.
    fn settle(&mut self, mut node: usize, mut holds: bool, agenda: &mut Agenda<Charts>) {
        loop {
            self.nodes[node].holds = Some(holds);
            self.live.settle(node);
            self.closed += usize::from(holds && !self.nodes[node].is_test);
            let Some(parent) = self.nodes[node].parent else { return };
            let Some(verdict) = self.consequence(parent, node, holds, agenda) else { return };
            node = parent;
            holds = verdict;
        }
    }

    /// The verdict on `parent`, if there is one now that `child` has its own.
    fn consequence(&mut self, parent: usize, child: usize, holds: bool, agenda: &mut Agenda<Charts>) -> Option<bool> {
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
                let test =
                    chart.as_ref()?.cover(proved.iter().filter_map(|&child| self.nodes[child].chart.as_ref()))?;
                let test = self.grow(Some(parent), test, path.clone(), true);
                self.open(test, agenda);
            }
            (Rule::Any, false) if !unsettled.is_empty() => self.open(unsettled[0], agenda),
            // A search fails only where the claim is false. A script may leave charts out, if the others cover.
            (Rule::Cover, false) if self.charts.script.is_some() || self.nodes[child].is_test => {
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
        self.cancelled += due.iter().filter(|&&node| !self.live.contains(node)).count() as u64;
    }

    fn choice(&self, node: usize) -> Option<Choice> {
        let Node { is_test, path, .. } = &self.nodes[node];
        // No chart is settled by this choice.
        let given =
            |script: &BTreeMap<_, Choice>| script.get(path).filter(|_| !is_test).cloned().unwrap_or(Choice::Cover);
        self.charts.script.as_ref().map(given)
    }
}

impl Plan<Charts> for Tree<'_> {
    fn start(&mut self, agenda: &mut Agenda<Charts>) -> Result<(), Error> {
        let root = self.grow(None, Chart::root(&self.charts.scheme, self.charts.method), Vec::new(), false);
        self.open(root, agenda);
        Ok(())
    }

    /// By path; a test has that of its parent, and so comes before the charts that it may spare.
    fn priority(&self, task: &ChartTask) -> Vec<u64> {
        let path = self.nodes.get(task.node).into_iter().flat_map(|node| &node.path);
        path.map(|&place| place as u64 + 1).chain([0, task.node as u64]).collect()
    }

    fn absorb(&mut self, task: ChartTask, inference: Inference, agenda: &mut Agenda<Charts>) -> Result<(), Error> {
        let ChartTask { node, chart, .. } = task;
        let known = self.nodes.get(node).ok_or_else(|| Error::Internal("the journal has an unknown chart".into()))?;
        let path = known.path.clone();
        let is_in_cover = known.parent.is_some_and(|parent| self.nodes[parent].rule == Some(Rule::Cover));
        let (rule, charts, witness) = match inference.join {
            Join::All(charts) => (Rule::All, charts, None),
            Join::Any(charts) => (Rule::Any, charts, None),
            Join::Cover(charts) => (Rule::Cover, charts, None),
            Join::Singular(witness) => (Rule::Any, Vec::new(), Some(self.charts.scheme.present(&witness)?)),
            Join::Failed => (Rule::Any, Vec::new(), None),
        };
        let entry = Entry {
            chart: path.clone(),
            choice: inference.choice,
            dimension: inference.dimension,
            charts: charts.len(),
            witness,
        };
        self.nodes[node].rule = Some(rule);
        self.nodes[node].chart = (is_in_cover || rule == Rule::Cover).then_some(chart);
        for (place, chart) in charts.into_iter().enumerate() {
            let child = self.grow(Some(node), chart, [&path[..], &[place]].concat(), false);
            self.nodes[node].children.push(child);
            if place == 0 || rule != Rule::Any {
                self.open(child, agenda);
            }
        }
        match (&entry.witness, entry.charts) {
            (Some(_), _) => self.settle(0, false, agenda),
            (None, 0) => self.settle(node, rule != Rule::Any, agenda),
            _ => {}
        }
        self.update();
        if !self.nodes[node].is_test {
            agenda.report(entry);
        }
        Ok(())
    }

    fn wants(&self, task: &ChartTask) -> bool {
        self.live.contains(task.node)
    }

    fn is_done(&self) -> bool {
        self.nodes[0].holds.is_some()
    }

    fn describe(&self) -> String {
        format!("{} open, {} closed, {} cancelled", self.live.len(), self.closed, self.cancelled)
    }

    fn finish(self) -> Result<Conclusion, Error> {
        Ok(Conclusion { is_smooth: self.nodes[0].holds == Some(true), cancelled: self.cancelled })
    }
}
