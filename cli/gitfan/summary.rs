//! The summary of a fan, as JSON and as text.

use serde_json::{Map, Value, json};
use zariski_algebra::Int;
use zariski_dataflows::gitfan::Fan;

use crate::terminal::grouped;

pub type Summary = Map<String, Value>;

/// A JSON number of any size.
fn number(value: &Int) -> Value {
    value.to_string().parse().expect("an integer is JSON")
}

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

pub fn is_complete(summary: &Summary) -> bool {
    summary["status"] == "complete"
}

/// The same for people.
pub fn describe(summary: &Summary) -> String {
    let mut text = String::new();
    let mut line = |label: &str, value: String| text += &format!("{label:<13}{value}\n");
    line(
        "status",
        if is_complete(summary) { "complete" } else { "incomplete: the counts are of what is found so far" }.to_owned(),
    );
    for key in ["cones", "orbits", "dimension", "lineality", "rays", "orbit_cones"] {
        summary.get(key).into_iter().for_each(|value| line(&key.replace('_', " "), grouped(value)));
    }
    let sizes = summary["orbit_sizes"].as_object().into_iter().flatten();
    line(
        "orbit sizes",
        sizes.map(|(size, count)| format!("{} of {}", grouped(count), grouped(size))).collect::<Vec<_>>().join("; "),
    );
    let proof = ["proof", "proof_note"].iter().filter_map(|key| summary.get(*key)?.as_str());
    line("proof", proof.collect::<Vec<_>>().join(", "));
    if let Some(seconds) = summary.get("seconds").and_then(Value::as_f64) {
        let stage = |stage: &Value| Some(format!("{} {:.2}", stage["name"].as_str()?, stage["seconds"].as_f64()?));
        let stages: Vec<String> = summary["stages"].as_array().into_iter().flatten().filter_map(stage).collect();
        let busy = 100.0 * summary["utilisation"].as_f64().unwrap_or(0.0);
        line(
            "tasks",
            format!(
                "{} ({} restored), utilisation {busy:.0}%",
                grouped(&summary["tasks"]),
                grouped(&summary["tasks_restored"])
            ),
        );
        line("seconds", format!("{seconds:.2} ({})", stages.join(", ")));
    }
    text
}
