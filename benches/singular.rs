//! Processor time beside Singular's gitfan.lib: `cargo bench --bench singular [-- 'FILE FLAGS'…]`.
//!
//! A file has declarations of `I`, `Q` and perhaps `G`; the flags may be `--no-symmetry` or `--moving-cone`. Singular
//! is charged for the call of its library alone, and we for our whole process.

pub mod support;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use support::{arguments, cpu_seconds, example, gitfan};

/// Our runs are too short for the kernel's clock tick, so we take a mean.
const REPEATS: u32 = 100;

/// The library wants every element of the group, the identity first.
const LIST_GROUP: &str = "
    int i; int j; int k; intvec g; intvec h; list elements = intvec(1..ncols(G)); list group;
    for (i = 1; i <= size(elements); i++) {
      g = elements[i]; group[i] = permutationFromIntvec(g);
      for (j = 1; j <= nrows(G); j++) {
        for (k = 1; k <= ncols(G); k++) { h[k] = G[j, g[k]]; }
        for (k = 1; k <= size(elements); k++) { if (elements[k] == h) { break; } }
        if (k > size(elements)) { elements[k] = h; }
      }
    }";

fn singular_seconds(folder: &Path, declarations: &str, flags: &str) -> f64 {
    let (preparation, call) = if flags.contains("--moving-cone") {
        ("", "GITfanFromOrbitCones(orbitCones(afaces(I), Q, nrows(Q)), Q, movingCone(Q))")
    } else if declarations.contains("intmat G") && !flags.contains("--no-symmetry") {
        (LIST_GROUP, "GITfan(I, Q, group)")
    } else {
        ("", "GITfan(I, Q)")
    };
    let timed = format!("int begun = timer; def result = {call}; \"milliseconds\", timer - begun; quit;");
    std::fs::write(folder.join("peer"), format!("LIB \"gitfan.lib\";\n{declarations}\n{preparation}\n{timed}\n"))
        .unwrap();
    let mut command = Command::new("Singular");
    command.args(["-q", "--ticks-per-sec=1000", "peer"]).current_dir(folder).stdin(Stdio::null());
    let output = String::from_utf8(command.output().expect("Singular must be installed").stdout).unwrap();
    assert!(!output.contains("   ? "), "Singular failed:\n{output}");
    output.rsplit("milliseconds").next().unwrap().trim().parse::<f64>().unwrap() / 1000.0
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let generated = [("grassmannian-2-5", ""), ("grassmannian-2-5", "--no-symmetry"), ("m05", "")];
    let mut cases = Vec::from(generated.map(|(name, flags)| (example(folder.path(), name), flags.to_owned())));
    for argument in arguments() {
        let (file, flags) =
            argument.split_once(" --").map_or((&*argument, String::new()), |(f, rest)| (f, format!("--{rest}")));
        cases.push((PathBuf::from(file).canonicalize().unwrap(), flags));
    }
    println!("| Input | Singular, CPU s | Zariski, CPU ms | Ratio |");
    for (input, flags) in cases {
        let theirs = singular_seconds(folder.path(), &std::fs::read_to_string(&input).unwrap(), &flags);
        let before = cpu_seconds("self").1;
        (0..REPEATS).for_each(|_| drop(gitfan(&input, &flags)));
        let ours = (cpu_seconds("self").1 - before) / f64::from(REPEATS);
        println!(
            "| {} {flags} | {theirs:.2} | {:.1} | {:.0} |",
            input.file_name().unwrap().display(),
            ours * 1e3,
            theirs / ours
        );
    }
}
