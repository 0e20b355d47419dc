//! Seeded Cox rings on one thread, beside Singular's `GITfan`: `cargo bench --bench cox [-- SEED]`.

pub mod support;

use support::{arguments, declarations, example, gitfan, seconds, singular};

/// The seconds after which Singular is stopped. Larger rings of that kind and rank are then not tried.
const LIMIT: f64 = 10.0;
/// Larger fans are not finished.
const MAX_CHAMBERS: u32 = 200_000;
const KINDS: [&str; 4] = ["toric", "trinomial", "form", "intersection"];

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let seed = arguments().pop().unwrap_or("1".to_owned());
    println!("| Ring | Chambers | All orbit cones | CPU s | µs for a chamber | Peak MB | Singular, CPU s |");
    for (kind, rank) in KINDS.into_iter().flat_map(|kind| (2..=5).map(move |rank| (kind, rank))) {
        let mut is_hopeless = false;
        for variables in [10, 24, 40] {
            let name = format!("cox-{kind}-{rank}-{variables}-{seed}");
            let ours = gitfan(&example(folder.path(), &name), &format!("--threads 1 --max-cones {MAX_CHAMBERS}"));
            let cones = ours.summary["cones"].as_f64().unwrap();
            let mut stages = ours.summary["stages"].as_array().unwrap().iter();
            let traversal = stages.find(|stage| stage["name"] == "chambers").unwrap()["seconds"].as_f64().unwrap();
            let theirs = (!is_hopeless).then(|| singular(&declarations(&name), &checked_call(cones), LIMIT));
            is_hopeless |= theirs == Some(None);
            println!(
                "| {name} | {}{cones} | {} | {:.2} | {:.0} | {:.0} | {} |",
                if ours.summary["status"] == "complete" { "" } else { "stopped at " },
                if ours.summary["orbit_cones"].is_null() { "no" } else { "yes" },
                ours.launcher_cpu,
                traversal / cones * 1e6,
                ours.peak,
                theirs.map_or("not tried".to_owned(), |time| seconds(time, LIMIT)),
            );
        }
    }
}

/// Singular says so on standard error if it finds another number of chambers.
fn checked_call(cones: f64) -> String {
    format!(
        "LIB \"gitfan.lib\"; fan F = GITfan(I, Q);
        if (nmaxcones(F) != {cones}) {{ write(\"/dev/stderr\", \"Singular has \" + string(nmaxcones(F)) + \" cones\"); }}"
    )
}
