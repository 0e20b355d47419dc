//! The summary of a fan, as JSON.

use serde_json::{Value, json};
use zariski_algebra::Int;
use zariski_algebra::git::WallKind;
use zariski_algebra::group::{Group, Permutation};

use crate::commands::summary::{Summary, keys, number, status};
use crate::fans::{Details, Stored};

const CONNECTED: &str = "the ideal is prime, or its tropical variety is otherwise pure and connected through ridges";
const PART_OF_THE_GROUP: &str = "the a-faces are too many to list, so a larger group may permute them";

fn order(generators: &[Permutation]) -> Int {
    Group::new(generators.first().map_or(0, |g| g.images().len()), generators).order()
}

/// A row of `G`.
fn images(g: &Permutation) -> Value {
    g.images().iter().map(|image| image + 1).collect()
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
    keys([
        ("status", Some(status(has_all(fan, asked)))),
        ("cones", Some(number(&fan.cones()))),
        ("orbits", Some(fan.orbits().into())),
        ("orbit_sizes", Some(sizes.into())),
        ("dimension", frame.as_ref().map(|frame| frame.dimension.map_or(json!(-1), |dimension| json!(dimension)))),
        ("lineality", frame.as_ref().map(|frame| frame.lineality.len().into())),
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
        ("proof_note", (!assumptions.is_empty()).then(|| format!("taken on trust: {}", assumptions.join("; ")).into())),
    ])
}
