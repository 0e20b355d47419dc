//! Smoothness beside Singular's Jacobian criterion: `cargo bench --bench smooth [-- EXAMPLE-OR-FILE…]`.
//!
//! The inputs are projective, and their ideal is `I`. Singular must be on the path.

pub mod support;

use support::{arguments, declarations, seconds, singular, zariski};

const LIMIT: f64 = 20.0;
const CRITERION: &str = "ideal G = std(I); dim(std(G + minor(jacob(I), nvars(basering) - dim(G), G)));";

fn main() {
    let all = ["veronese-2-p32003", "veronese-3-p32003", "godeaux-p103", "godeaux-node-p103"].map(str::to_owned).into();
    println!("| Input | Smooth | Singular, CPU s | Zariski, s | CPU s | MB |");
    for name in Some(arguments()).filter(|names| !names.is_empty()).unwrap_or(all) {
        let folder = tempfile::tempdir().unwrap();
        let text = std::fs::read_to_string(&name).unwrap_or_else(|_| declarations(&name));
        std::fs::write(folder.path().join("input"), &text).unwrap();
        let ours = zariski("smooth", &folder.path().join("input"), "--projective");
        let theirs = seconds(singular(&text, CRITERION, LIMIT), LIMIT);
        let smooth = &ours.summary["smooth"];
        println!(
            "| {name} | {smooth} | {theirs} | {:.2} | {:.2} | {:.0} |",
            ours.elapsed, ours.launcher_cpu, ours.peak
        );
    }
}
