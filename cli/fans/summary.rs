//! The summary of a fan, as JSON.

use serde_json::json;
use zariski_dataflows::fans::Stored;

use crate::summary::{Summary, keys, number};

const CONNECTED: &str = "the ideal is prime, or its tropical variety is otherwise pure and connected through ridges";

/// The keys that describe the answer. `rays` says whether they were asked for.
pub fn summarise(fan: &Stored, rays: bool, assumptions: &[&str]) -> Summary {
    let (complete, frame) = (fan.complete && (!rays || fan.rays.is_some()), fan.frame());
    let sizes: Summary = fan.orbit_sizes.iter().map(|(size, &count)| (size.to_string(), count.into())).collect();
    let doubt = frame.as_ref().is_some_and(|frame| !frame.is_connected).then_some(CONNECTED);
    let assumptions = Vec::from_iter(assumptions.iter().copied().chain(doubt));
    keys([
        ("status", Some(json!(if complete { "complete" } else { "incomplete" }))),
        ("cones", Some(number(&fan.cones()))),
        ("orbits", Some(fan.orbits().into())),
        ("orbit_sizes", Some(sizes.into())),
        ("dimension", frame.as_ref().map(|frame| frame.dimension.map_or(json!(-1), |dimension| json!(dimension)))),
        ("lineality", frame.as_ref().map(|frame| frame.lineality.len().into())),
        ("rays", fan.rays.as_ref().filter(|_| rays).map(number)),
        ("orbit_cones", fan.arrangement().map(|arrangement| arrangement.cone_count().into())),
        ("proof", Some(json!(if assumptions.is_empty() { "exact" } else { "assumed" }))),
        ("proof_note", (!assumptions.is_empty()).then(|| format!("taken on trust: {}", assumptions.join("; ")).into())),
    ])
}
