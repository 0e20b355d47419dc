//! The summary of a fan, as JSON.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use zariski_algebra::Int;
use zariski_algebra::fan::Summand;
use zariski_algebra::git::WallKind;
use zariski_algebra::group::{Group, Permutation};

use crate::commands::summary::{Summary, keys, number, status};
use crate::fans::{Details, Stored};

const CONNECTED: &str = "the ideal is prime, or its tropical variety is otherwise pure and connected through ridges; \
    if not, parts of the variety are missing";
const ALL_PARTS: &str = "no part of the variety is missing";
const PART_OF_THE_GROUP: &str = "the a-faces are too many to list, so a larger group may permute them";

fn order(generators: &[Permutation]) -> Int {
    Group::new(generators.first().map_or(0, |g| g.images().len()), generators).order()
}

/// A row of `G`.
fn images(g: &Permutation) -> Value {
    g.images().iter().map(|image| image + 1).collect()
}

/// The number of cones for each value of a `property`.
fn tally(summands: &BTreeMap<Summand, Int>, property: impl Fn(&Summand) -> Int) -> Value {
    let mut counts = BTreeMap::<Int, Int>::new();
    summands.iter().for_each(|(summand, count)| *counts.entry(property(summand)).or_default() += count);
    Summary::from_iter(counts.iter().map(|(value, count)| (value.to_string(), number(count)))).into()
}

/// Whether the fan has all its orbits, and all counts that are `asked` for.
pub fn has_all(fan: &Stored, asked: Details) -> bool {
    let counts = [
        (asked.rays, fan.rays.is_some()),
        (asked.walls, fan.walls.is_some()),
        (asked.f_vector, fan.f_vector.is_some()),
    ];
    fan.complete && counts.iter().all(|&(is_asked, is_known)| is_known || !is_asked)
}

/// The keys that describe the answer. `asked` says which counts belong to it.
pub fn summarise(fan: &Stored, asked: Details, assumptions: &[&str]) -> Summary {
    let frame = fan.frame();
    let walls = |counts: &[Int; 3]| {
        Summary::from_iter(WallKind::ALL.iter().zip(counts).map(|(kind, count)| (kind.name().into(), number(count))))
    };
    let orbit_cones = |count: usize| if fan.has_all_orbit_cones { count.into() } else { Value::Null };
    let group = fan.symmetry.as_ref();
    let sizes: Summary = fan.orbit_sizes.iter().map(|(size, &count)| (size.to_string(), count.into())).collect();
    let doubt = frame.as_ref().is_some_and(|frame| !frame.is_connected).then_some(CONNECTED);
    let assumptions = Vec::from_iter(assumptions.iter().copied().chain(doubt));
    let summands = fan.summands.as_ref();
    let note = match assumptions.is_empty() {
        true => (summands.is_some() && fan.complete).then(|| ALL_PARTS.to_owned()),
        false => Some(format!("taken on trust: {}", assumptions.join("; "))),
    };
    keys([
        ("status", Some(status(has_all(fan, asked)))),
        ("cones", Some(number(&fan.cones()))),
        ("orbits", Some(fan.orbits().into())),
        ("orbit_sizes", Some(sizes.into())),
        ("dimension", frame.as_ref().map(|frame| frame.dimension.map_or(json!(-1), |dimension| json!(dimension)))),
        ("lineality", frame.as_ref().map(|frame| frame.lineality.len().into())),
        ("cones_by_dimension", summands.map(|summands| tally(summands, |summand| summand.dimension.into()))),
        ("multiplicities", summands.map(|summands| tally(summands, |summand| summand.multiplicity.clone()))),
        ("balanced", fan.is_balanced.then_some(true.into())),
        ("rays", fan.rays.as_ref().filter(|_| asked.rays).map(number)),
        ("walls", fan.walls.as_ref().filter(|_| asked.walls).map(|counts| walls(counts).into())),
        (
            "f_vector",
            fan.f_vector.as_ref().filter(|_| asked.f_vector).map(|counts| counts.iter().map(number).collect()),
        ),
        ("group_order", group.map(|group| number(&order(&group.generators)))),
        ("group", group.map(|group| group.generators.iter().map(images).collect())),
        ("group_note", group.filter(|group| !group.is_whole).map(|_| PART_OF_THE_GROUP.into())),
        ("orbit_cones", fan.arrangement().map(|arrangement| orbit_cones(arrangement.cone_count()))),
        ("proof", Some(json!(if assumptions.is_empty() { "exact" } else { "assumed" }))),
        ("proof_note", note.map(Value::from)),
    ])
}
