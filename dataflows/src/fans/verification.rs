//! The proof that a list of orbits is a whole fan.
//!
//! The problem is prepared anew, and each cone is [audited](zariski_algebra::fan::Fan::audit) from its point alone. What its walls need
//! becomes a node of the traversal, which so removes repeats. The launcher then looks for each need among the offers.
//! For a sample, the run's own step says which stored orbits lie around a cone, and their audits must confirm it.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};
use zariski_algebra::Random;
use zariski_algebra::extension::Extension;
use zariski_storage::{Entries, Journal};

use super::audit::{Audits, Claim, Finding, Role};
use super::balancing;
use super::job::Job;
use super::source::Frame;
use super::stored::{Stored, has_all_orbit_cones};
use super::tasks::Anchors;
use crate::traversal::{BRANCH, LEAF, Stage, for_each_finished};
use crate::{Error, Runtime, decode, encode, task};

const AUDITS: &str = "audits";
const NEIGHBOURS: &str = "audits of neighbours";
/// The claims in a block of the journal.
const BLOCK: usize = 1024;

/// What is to be verified.
#[derive(Clone, Copy, Debug)]
pub enum Claims<'a> {
    /// All orbits of the run.
    Stored,
    /// So many of them, drawn with this seed.
    Sample(usize, u64),
    /// The lines of a result file, blank ones included.
    Lines(&'a str),
}

/// Why the orbits are not those of the fan.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Fault(String);

/// The findings of audits, by the number of the claim.
type Findings = Vec<(usize, Result<Finding, String>)>;

fn audit<'a>(
    runtime: &mut Runtime<'_>,
    stage: &str,
    audits: &Audits,
    mut claims: impl Iterator<Item = (usize, Claim<'a>)>,
) -> Result<Findings, Error> {
    let blocks = std::iter::from_fn(|| {
        let mut block = Entries::default();
        claims.by_ref().take(BLOCK).for_each(|(number, claim)| block.push(&encode(&(BRANCH, number)), &encode(&claim)));
        (!block.is_empty()).then_some(Ok(block))
    });
    runtime.timed(stage, |runtime| Stage::new(stage, audits.clone()).traverse(runtime, blocks))?;
    let mut findings = Findings::new();
    for_each_finished(runtime.journal(), stage, |key, record| {
        if key[0] == BRANCH {
            findings.push((decode(&key[1..])?, decode(record)?));
        }
        Ok(())
    })?;
    findings.sort_unstable_by_key(|finding| finding.0);
    Ok(findings)
}

impl Job {
    /// Checks the `claims` about the run that has this `journal`. Returns what was verified, without its other counts.
    pub fn verify(
        &self,
        runtime: &mut Runtime<'_>,
        journal: &Journal,
        claims: Claims<'_>,
    ) -> Result<Result<Stored, Fault>, Error> {
        self.verify_over(&Extension::default(), runtime, journal, claims)
    }

    /// The same for an ideal over an `extension` of its prime field.
    pub(crate) fn verify_over(
        &self,
        extension: &Extension,
        runtime: &mut Runtime<'_>,
        journal: &Journal,
        claims: Claims<'_>,
    ) -> Result<Result<Stored, Fault>, Error> {
        let mut stored = self.read(journal)?;
        let fresh = self.source(extension, runtime)?;
        let fault = |cause: String| Ok(Err(Fault(cause)));
        // An older run may have assumed what is proved now.
        let Frame { is_connected, .. } = fresh.frame();
        if stored.frame().is_some_and(|frame| Frame { is_connected, ..frame } != fresh.frame()) {
            return fault("its dimension, lineality space or group is not the problem's".to_owned());
        }
        let audits = Audits { fresh: fresh.clone(), stored: stored.source.clone(), names: self.names().to_vec() };
        let nodes = stored.nodes(journal)?;
        let nodes = Vec::from_iter(nodes.iter());
        let claim =
            |number: usize, role| (number, Claim::Stored { key: nodes[number].0, record: nodes[number].1, role });
        let findings = match claims {
            Claims::Stored => {
                audit(runtime, AUDITS, &audits, (0..nodes.len()).map(|number| claim(number, Role::OneOfAll)))?
            }
            Claims::Lines(text) => {
                let lines = text.lines().enumerate().filter(|line| !line.1.trim().is_empty());
                audit(runtime, AUDITS, &audits, lines.map(|(number, line)| (number, Claim::Line(line))))?
            }
            Claims::Sample(size, seed) => {
                let mut random = Random::new(seed);
                let mut rest = Vec::from_iter(0..nodes.len());
                let sample =
                    BTreeSet::from_iter((0..size.min(nodes.len())).map(|_| rest.swap_remove(random.below(rest.len()))));
                let mut findings =
                    audit(runtime, AUDITS, &audits, sample.iter().map(|&number| claim(number, Role::Sampled)))?;
                let keys = findings.iter().flat_map(|finding| &finding.1).flat_map(|finding| &finding.around);
                let around = BTreeSet::from_iter(
                    keys.filter_map(|key| nodes.binary_search_by_key(&&key[..], |node| node.0).ok()),
                );
                let others = around.difference(&sample).map(|&number| claim(number, Role::Neighbour));
                findings.append(&mut audit(runtime, NEIGHBOURS, &audits, others)?);
                findings
            }
        };
        let label = |number: usize| match claims {
            Claims::Lines(_) => format!("line {}", number + 1),
            _ => format!("the orbit {}", stored.id(nodes[number].0)),
        };
        let mut names = HashMap::default();
        let mut offers = HashSet::default();
        for (number, finding) in &findings {
            let finding = match finding {
                Ok(finding) => finding,
                Err(cause) => return fault(format!("{}: {cause}", label(*number))),
            };
            if let Some(earlier) = names.insert(&finding.name, *number) {
                return fault(format!("{} is equivalent to {}", label(*number), label(earlier)));
            }
            offers.extend(finding.offers.iter().map(Vec::as_slice));
        }
        let mut unmet = BTreeSet::new();
        for_each_finished(runtime.journal(), AUDITS, |key, branch| {
            if key[0] == LEAF && !offers.contains(&key[1..]) {
                unmet.insert(decode::<usize>(&branch[1..])?);
            }
            Ok(())
        })?;
        if let Some(&number) = unmet.first() {
            return fault(format!("an orbit is missing beyond a wall of {}", label(number)));
        }
        let anchors = if let Claims::Sample(..) = claims {
            Vec::new()
        } else {
            task::run_unrecorded(runtime, AUDITS, Anchors(fresh.clone()))?
        };
        if (findings.is_empty() && fresh.frame().dimension.is_some())
            || anchors.iter().any(|anchor| !offers.contains(&anchor[..]))
        {
            return fault("a whole part of the fan is missing".to_owned());
        }
        let findings =
            Vec::from_iter(findings.iter().filter_map(|(number, found)| Some((*number, found.as_ref().ok()?))));
        if let Some(cause) = balancing::fault(&findings, label) {
            return fault(cause);
        }
        stored.is_balanced = stored.summands.is_some();
        if let Claims::Lines(_) = claims {
            stored.orbit_sizes.clear();
            stored.summands.iter_mut().for_each(|summands| summands.clear());
            for (_, finding) in findings {
                stored.add_orbit(finding.orbit_size.clone(), finding.summand.clone());
            }
        }
        stored.source = Some(fresh);
        stored.has_all_orbit_cones = has_all_orbit_cones(runtime.journal())?;
        stored.rays = None;
        stored.walls = None;
        stored.f_vector = None;
        Ok(Ok(stored))
    }
}
