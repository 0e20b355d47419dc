//! The summary of a fan, as JSON.

use serde_json::json;
use zariski_dataflows::gitfan::Fan;

use crate::summary::{Summary, number};

/// The keys that describe the answer. `rays` says whether they were asked for.
pub fn summarise(fan: &Fan, rays: bool, assumptions: &[&str]) -> Summary {
    let complete = fan.complete && (!rays || fan.rays.is_some());
    let sizes: Summary = fan.orbit_sizes.iter().map(|(size, &count)| (size.to_string(), count.into())).collect();
    let arrangement = fan.arrangement.as_ref();
    let keys = [
        ("status", Some(json!(if complete { "complete" } else { "incomplete" }))),
        ("cones", Some(number(&fan.cones()))),
        ("orbits", Some(fan.orbits().into())),
        ("orbit_sizes", Some(sizes.into())),
        ("dimension", arrangement.map(|a| a.region().cone().dimension().into())),
        ("lineality", arrangement.map(|a| a.lineality().into())),
        ("rays", fan.rays.as_ref().filter(|_| rays).map(number)),
        ("orbit_cones", arrangement.map(|a| a.cone_count().into())),
        ("proof", Some(json!(if assumptions.is_empty() { "exact" } else { "assumed" }))),
        ("proof_note", (!assumptions.is_empty()).then(|| format!("taken on trust: {}", assumptions.join("; ")).into())),
    ];
    keys.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))).collect()
}
