//! The audit of each claimed cone from its point alone, as a graph.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use zariski_algebra::fan::{Audit, Details, Fan, Summand};
use zariski_algebra::linear::Vector;
use zariski_algebra::{Cancel, Int};

use super::graphs::split_record;
use super::source::Source;
use crate::orbit_lines::Lines;
use crate::traversal::{Expansion, Graph, GraphSource, LEAF};
use crate::{Error, decode, encode};

const NO_CONE: &str = "its point is interior to no maximal cone";

#[derive(Serialize, Deserialize)]
pub enum Claim<'a> {
    Stored { key: &'a [u8], record: &'a [u8], role: Role },
    Line(&'a str),
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Role {
    OneOfAll,
    Sampled,
    /// Its own walls are not followed.
    Neighbour,
}

/// An audit that agrees with a claim, and the multiplicity that is claimed; or the fault of the claim.
type Verdict = Result<(Audit, Option<Int>), String>;

/// The record of a claim that is right in itself.
#[derive(Serialize, Deserialize)]
pub struct Finding {
    pub name: Vec<u8>,
    pub orbit_size: Int,
    pub offers: Vec<Vec<u8>>,
    /// For a sampled cone, the keys of the orbits around it.
    pub around: Vec<Vec<u8>>,
    pub summand: Option<Summand>,
    /// The multiplicity that was claimed, which is not yet compared with that of the summand.
    pub multiplicity: Option<Int>,
    /// The [stars](Audit::stars) of its walls, if they are followed.
    pub stars: Vec<Vec<(Vec<u8>, Vector)>>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Audits {
    /// The problem, prepared anew.
    pub fresh: Source,
    /// The run's own preparation.
    pub stored: Option<Source>,
    pub names: Vec<String>,
}

impl GraphSource for Audits {
    const NAME: &str = "zariski audits";

    fn build(&self) -> Result<Arc<dyn Graph>, Error> {
        Ok(Arc::new(Auditor::new(&self.fresh, self.stored.as_ref(), &self.names)))
    }
}

struct Auditor {
    fresh: Arc<dyn Fan>,
    stored: Arc<dyn Fan>,
    ambient: usize,
    lines: Lines,
}

impl Auditor {
    fn new(fresh: &Source, stored: Option<&Source>, names: &[String]) -> Auditor {
        let ambient = fresh.frame().ambient;
        let lines = fresh.lines(names, Details::default());
        let fan = fresh.fan();
        Auditor { stored: stored.map_or_else(|| Arc::clone(&fan), Source::fan), fresh: fan, ambient, lines }
    }

    fn check_stored(&self, key: &[u8], record: &[u8], cancel: &Cancel) -> Result<Verdict, Error> {
        let (size, data) = split_record(record)?;
        let shape = self.stored.shape(key, data, Details::default(), cancel)?;
        Ok(match self.fresh.audit(&shape.point, Details::default(), cancel)? {
            None => Err(NO_CONE.to_owned()),
            Some(audit) if audit.orbit_size != size => Err(format!("it has {} cones, not {size}", audit.orbit_size)),
            Some(audit) if audit.shape.content != shape.content => Err("its point gives another cone".to_owned()),
            Some(audit) => Ok((audit, shape.summand.map(|summand| summand.multiplicity))),
        })
    }

    fn check_line(&self, line: &str, cancel: &Cancel) -> Result<Verdict, Error> {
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
        let multiplicity = claimed.get("multiplicity").and_then(|value| Int::parse(&value.to_string(), 10));
        let is_compared = |key: &str| key != "id" && (key != "multiplicity" || multiplicity.is_none());
        let wrong =
            right.iter().find(|&(key, value)| is_compared(key) && claimed.get(key).is_some_and(|given| given != value));
        Ok(wrong.map_or(Ok((audit, multiplicity)), |(key, value)| {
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
        for need in audit.iter().filter(|_| role != Role::Neighbour).flat_map(|(audit, _)| &audit.needs) {
            expansion.neighbour(&[&[LEAF], &need[..]].concat(), key);
        }
        let finding = |(Audit { name, orbit_size, offers, shape, stars, .. }, multiplicity)| {
            let stars = if role == Role::Neighbour { Vec::new() } else { stars };
            Finding { name, orbit_size, offers, around, summand: shape.summand, multiplicity, stars }
        };
        expansion.record = encode(&audit.map(finding));
        Ok(())
    }
}
