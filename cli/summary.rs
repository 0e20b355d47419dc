//! The summary of a run, as text.

use serde_json::Value;
use zariski_dataflows::commands::Summary;

use crate::terminal::{counted, grouped};

/// The keys that are shown as they are.
const COUNTS: &str = "verified balanced smooth generic size rank branches components chains cones orbits dimension degree solutions lineality \
    facets rays minimal_faces stable free quasismooth fano orbit_cones group_order";

pub fn is_complete(summary: &Summary) -> bool {
    summary["status"] == "complete"
}

/// The summary as it is printed: on one line of JSON, or for people.
pub fn render(summary: Summary, json: bool) -> String {
    if json { format!("{}\n", Value::Object(summary)) } else { describe(&summary) }
}

/// The summary for people.
pub fn describe(summary: &Summary) -> String {
    rows(summary).iter().map(|(label, value)| format!("{label:<12} {value}\n")).collect()
}

/// The generators of a group as they can be pasted into an input, on one line.
fn declaration(group: Option<&Value>) -> Option<String> {
    let rows = group?.as_array()?;
    let width = rows.first()?.as_array()?.len();
    let written = Vec::from_iter(rows.iter().map(|row| row.to_string().replace(['[', ']'], "")));
    Some(format!("intmat G[{}][{width}] = {};", rows.len(), written.join(",  ")))
}

/// Its labels and values.
pub fn rows(summary: &Summary) -> Vec<(String, String)> {
    let mut rows = Vec::new();
    let mut line = |label: &str, value: String| rows.extend((!value.is_empty()).then(|| (label.to_owned(), value)));
    line(
        "status",
        if is_complete(summary) { "complete" } else { "incomplete: the counts are of what is found so far" }.to_owned(),
    );
    for key in COUNTS.split(' ') {
        summary
            .get(key)
            .filter(|value| !value.is_null())
            .into_iter()
            .for_each(|value| line(&key.replace('_', " "), grouped(value)));
        if key == "smooth" {
            let verdict =
                |smooth: &Value| smooth.as_bool().map_or("undecided", |is| if is { "smooth" } else { "singular" });
            line("", summary.get("smooth_note").and_then(Value::as_str).unwrap_or_default().to_owned());
            line("quotient", summary.get("quotient_smooth").map(verdict).unwrap_or_default().to_owned());
        }
    }
    let sizes = summary.get("orbit_sizes").and_then(Value::as_object).into_iter().flatten();
    line(
        "orbit sizes",
        sizes
            .map(|(size, count)| format!("{} of {}", counted(count, "orbit"), counted(size, "cone")))
            .collect::<Vec<_>>()
            .join("; "),
    );
    let tally = |key: &str, link: &str| {
        let counts = summary.get(key).and_then(Value::as_object).into_iter().flatten();
        Vec::from_iter(counts.map(|(value, count)| format!("{} {link} {value}", counted(count, "cone"))))
    };
    line(
        "dimensions",
        Some(tally("cones_by_dimension", "of")).filter(|all| all.len() > 1).unwrap_or_default().join("; "),
    );
    line("multiplicity", tally("multiplicities", "with").join("; "));
    let f_vector = summary.get("f_vector").and_then(Value::as_array).into_iter().flatten();
    line("f-vector", Vec::from_iter(f_vector.map(Value::to_string)).join(", "));
    line("group", declaration(summary.get("group")).unwrap_or_default());
    line("", summary.get("group_note").and_then(Value::as_str).unwrap_or_default().to_owned());
    let grading = summary.get("grading").and_then(Value::as_str).unwrap_or_default();
    line("grading", grading.replace("order", "the weights of the ring's order"));
    for key in ["class", "contracted", "weights", if summary.contains_key("point") { "point" } else { "witness" }] {
        let parts = summary.get(key).and_then(Value::as_array).into_iter().flatten();
        line(
            key,
            parts.map(|part| part.as_str().map_or(part.to_string(), str::to_owned)).collect::<Vec<_>>().join(", "),
        );
    }
    for key in ["winner", "order"] {
        summary.get(key).and_then(Value::as_str).into_iter().for_each(|order| line(key, order.to_owned()));
    }
    for (key, list) in summary.get("case").and_then(Value::as_object).into_iter().flatten() {
        let list = list.as_array().into_iter().flatten().filter_map(Value::as_str);
        line(&key.replace('_', " "), Vec::from_iter(list).join(", "));
    }
    for key in ["walls", "pairs", "trace", "charts"] {
        let parts = summary.get(key).and_then(Value::as_object).into_iter().flatten();
        let parts = parts.map(|(name, value)| format!("{} {}", name.replace('_', "-"), grouped(value)));
        line(key, parts.collect::<Vec<_>>().join("; "));
    }
    let degrees = summary.get("degree_by_dimension").filter(|_| !summary.contains_key("solutions"));
    let degrees = degrees.and_then(Value::as_object).into_iter().flatten().rev();
    line(
        "degrees",
        degrees
            .map(|(dimension, degree)| format!("{} in dimension {dimension}", grouped(degree)))
            .collect::<Vec<_>>()
            .join("; "),
    );
    for (key, points) in ["real", "points"].into_iter().filter_map(|key| Some((key, summary.get(key)?.as_array()?))) {
        line(key, grouped(points.len()));
        for point in points.iter().filter_map(Value::as_object) {
            line("", point.iter().map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>().join(", "));
        }
    }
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
    rows
}
