//! The proof that a list of orbits is a whole fan.
//!
//! The problem is prepared anew, and each cone is [audited](Fan::audit) from its point alone. What its walls need
//! becomes a node of the traversal, which so removes repeats. The launcher then looks for each need among the offers.
//! For a sample, the run's own step says which stored orbits lie around a cone, and their audits must confirm it.

use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use zariski_algebra::fan::{Audit, Details, Fan};
use zariski_algebra::linear::Vector;
use zariski_algebra::{Cancel, Int, Random};
use zariski_storage::{Entries, Journal};

use super::steps::{BRANCH, LEAF, Step, split_record};
use super::stored::{Source, has_all_orbit_cones};
use super::{Job, Lines, Stored};
use crate::graph::{self, Expansion, Graph};
use crate::runtime::Stage;
use crate::traversal::for_each_finished;
use crate::{Error, Runtime, decode, encode};

const AUDITS: &str = "audits";
const NEIGHBOURS: &str = "audits of neighbours";
/// The claims in a block of the journal.
const BLOCK: usize = 1024;
const NO_CONE: &str = "its point is interior to no maximal cone";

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

#[derive(Serialize, Deserialize)]
enum Claim<'a> {
    Stored { key: &'a [u8], record: &'a [u8], role: Role },
    Line(&'a str),
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
enum Role {
    OneOfAll,
    Sampled,
    /// Its own walls are not followed.
    Neighbour,
}

/// The record of a claim that is right in itself.
#[derive(Serialize, Deserialize)]
struct Finding {
    name: Vec<u8>,
    orbit_size: Int,
    offers: Vec<Vec<u8>>,
    /// For a sampled cone, the keys of the orbits around it.
    around: Vec<Vec<u8>>,
}

pub struct Auditor {
    fresh: Arc<dyn Fan>,
    stored: Arc<dyn Fan>,
    ambient: usize,
    lines: Lines,
}

impl Auditor {
    pub fn new(fresh: &Source, stored: Option<&Source>, names: &[String]) -> Auditor {
        let ambient = fresh.frame().ambient;
        let lines = fresh.lines(names, Details::default());
        let fan = fresh.fan();
        Auditor { stored: stored.map_or_else(|| Arc::clone(&fan), Source::fan), fresh: fan, ambient, lines }
    }

    fn check_stored(&self, key: &[u8], record: &[u8], cancel: &Cancel) -> Result<Result<Audit, String>, Error> {
        let (size, data) = split_record(record)?;
        let shape = self.stored.shape(key, data, Details::default(), cancel)?;
        Ok(match self.fresh.audit(&shape.point, Details::default(), cancel)? {
            None => Err(NO_CONE.to_owned()),
            Some(audit) if audit.orbit_size != size => Err(format!("it has {} cones, not {size}", audit.orbit_size)),
            Some(audit) if audit.shape.content != shape.content => Err("its point gives another cone".to_owned()),
            Some(audit) => Ok(audit),
        })
    }

    fn check_line(&self, line: &str, cancel: &Cancel) -> Result<Result<Audit, String>, Error> {
        let claimed: Map<String, Value> = serde_json::from_str(line).unwrap_or_default();
        let entries = claimed.get("point").and_then(Value::as_array).filter(|point| point.len() == self.ambient);
        let point: Option<Vector> =
            entries.and_then(|point| point.iter().map(|x| Int::parse(&x.to_string(), 10)).collect());
        let Some(point) = point.filter(|_| claimed.contains_key("orbit_size")) else {
            return Ok(Err(format!(
                "it is no JSON object with an orbit_size and a point of {} integers",
                self.ambient
            )));
        };
        let mut lines = self.lines.clone();
        let mut text = Vec::new();
        lines.details.facets = claimed.contains_key("facets");
        lines.details.rays = claimed.contains_key("rays");
        let Some(audit) = self.fresh.audit(&point, lines.details, cancel)? else { return Ok(Err(NO_CONE.to_owned())) };
        lines.write(&mut text, &[], &audit.orbit_size, audit.shape.clone());
        let right: Map<String, Value> = serde_json::from_slice(&text).unwrap_or_default();
        let wrong =
            right.iter().find(|&(key, value)| key != "id" && claimed.get(key).is_some_and(|given| given != value));
        Ok(wrong.map_or(Ok(audit), |(key, value)| {
            Err(format!("its {key} should be {value:.200}", value = value.to_string()))
        }))
    }
}

impl Graph for Auditor {
    /// A branch is the number of a claim. A leaf is a name that is needed, to a branch that needs it.
    fn expand(&self, key: &[u8], data: &[u8], expansion: &mut Expansion, cancel: &Cancel) -> Result<(), Error> {
        if key[0] == LEAF {
            expansion.record = data.to_vec();
            return Ok(());
        }
        let mut around = Vec::new();
        let (audit, role) = match decode(data)? {
            Claim::Line(line) => (self.check_line(line, cancel)?, Role::OneOfAll),
            Claim::Stored { key, record, role } => {
                if role == Role::Sampled {
                    self.stored.visit(key, split_record(record)?.1, &mut |key, _| around.push(key.to_vec()), cancel)?;
                }
                (self.check_stored(key, record, cancel)?, role)
            }
        };
        for need in audit.iter().filter(|_| role != Role::Neighbour).flat_map(|audit| &audit.needs) {
            expansion.neighbour(&[&[LEAF], &need[..]].concat(), key);
        }
        let finding = |Audit { name, orbit_size, offers, .. }| Finding { name, orbit_size, offers, around };
        expansion.record = encode(&audit.map(finding));
        Ok(())
    }
}

/// The findings of audits, by the number of the claim.
type Findings = Vec<(usize, Result<Finding, String>)>;

fn audit<'a>(
    runtime: &mut Runtime<'_>,
    stage: &str,
    step: &Step,
    mut claims: impl Iterator<Item = (usize, Claim<'a>)>,
) -> Result<Findings, Error> {
    let blocks = std::iter::from_fn(|| {
        let mut block = Entries::default();
        claims.by_ref().take(BLOCK).for_each(|(number, claim)| block.push(&encode(&(BRANCH, number)), &encode(&claim)));
        (!block.is_empty()).then_some(Ok(block))
    });
    runtime.timed(stage, |runtime| runtime.traverse(Stage::new(stage, graph::Step::Fan(step.clone())), blocks))?;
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
        let mut stored = self.read(journal)?;
        let fresh = self.source(runtime)?;
        let fault = |cause: String| Ok(Err(Fault(cause)));
        if stored.frame().is_some_and(|frame| frame != fresh.frame()) {
            return fault("its dimension, lineality space or group is not the problem's".to_owned());
        }
        let step = Step::Audit(fresh.clone(), stored.source.clone(), self.names().to_vec());
        let nodes = stored.nodes(journal)?;
        let nodes = Vec::from_iter(nodes.iter());
        let claim =
            |number: usize, role| (number, Claim::Stored { key: nodes[number].0, record: nodes[number].1, role });
        let findings = match claims {
            Claims::Stored => {
                audit(runtime, AUDITS, &step, (0..nodes.len()).map(|number| claim(number, Role::OneOfAll)))?
            }
            Claims::Lines(text) => {
                let lines = text.lines().enumerate().filter(|line| !line.1.trim().is_empty());
                audit(runtime, AUDITS, &step, lines.map(|(number, line)| (number, Claim::Line(line))))?
            }
            Claims::Sample(size, seed) => {
                let mut random = Random::new(seed);
                let mut rest = Vec::from_iter(0..nodes.len());
                let sample =
                    BTreeSet::from_iter((0..size.min(nodes.len())).map(|_| rest.swap_remove(random.below(rest.len()))));
                let mut findings =
                    audit(runtime, AUDITS, &step, sample.iter().map(|&number| claim(number, Role::Sampled)))?;
                let keys = findings.iter().flat_map(|finding| &finding.1).flat_map(|finding| &finding.around);
                let around = BTreeSet::from_iter(
                    keys.filter_map(|key| nodes.binary_search_by_key(&&key[..], |node| node.0).ok()),
                );
                let others = around.difference(&sample).map(|&number| claim(number, Role::Neighbour));
                findings.append(&mut audit(runtime, NEIGHBOURS, &step, others)?);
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
        let anchors = if let Claims::Sample(..) = claims { Vec::new() } else { fresh.fan().anchors(runtime.stop())? };
        if (findings.is_empty() && fresh.frame().dimension.is_some())
            || anchors.iter().any(|anchor| !offers.contains(&anchor[..]))
        {
            return fault("a whole part of the fan is missing".to_owned());
        }
        if let Claims::Lines(_) = claims {
            stored.orbit_sizes.clear();
            for finding in findings.iter().flat_map(|finding| &finding.1) {
                *stored.orbit_sizes.entry(finding.orbit_size.clone()).or_default() += 1;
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
