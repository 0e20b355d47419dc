//! Triangular decompositions beside msolve's parametrisation and Singular's `triangMH`, on one thread; and a system with
//! many components on more: `cargo bench --bench chains`. Both peers must be on the path.

pub mod support;

use std::process::Command;

use support::{declarations, for_msolve, measure, seconds, singular, zariski};

const LIMIT: f64 = 15.0;
const TRIANG_MH: &str = r#"LIB "triang.lib"; option(redSB); ideal G = std(I);
list l = ringlist(R); l[3][1][1] = "lp"; def S = ring(l); setring S; size(triangMH(fglm(R, G)));"#;

/// Eco 7 over each of twelve points in further variables, which shift its last equation.
fn many_components() -> String {
    let products = (1..=12).flat_map(|i| (1..i).map(move |j| format!("a({i})*a({j})")));
    let sum = |weight: u32| (1..=12u32).map(|i| format!("+{}*a({i})", i.pow(weight))).collect::<String>();
    let equations: Vec<String> = products.chain([format!("-1{}", sum(0))]).collect();
    let eco = declarations("eco-7-p387799").replace("x7), dp", "x7,a(1..12)), dp");
    format!("{}{},\n{};", eco.trim_end().trim_end_matches(';'), sum(1), equations.join(","))
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let (input, translated) = (folder.path().join("input"), folder.path().join("input.ms"));
    println!("| System | msolve, CPU s | Singular, CPU s | Zariski, CPU s | MB |");
    for name in ["cyclic-7-p32003", "katsura-10-p32003", "katsura-7"] {
        let text = declarations(name);
        let mut msolve = Command::new("msolve");
        std::fs::write(&translated, for_msolve(&text)).unwrap();
        msolve.args(["-f", "input.ms", "-o", "theirs", "-t", "1", "-P", "2"]).current_dir(&folder);
        let peers = [measure(msolve, LIMIT).map(|run| run.launcher_cpu), singular(&text, TRIANG_MH, LIMIT)];
        let [msolve, singular] = peers.map(|time| seconds(time, LIMIT));
        let ours = zariski("triangularize", &translated, "--threads 1 -o out.txt");
        println!("| {name} | {msolve} | {singular} | {:.2} | {:.0} |", ours.launcher_cpu, ours.peak);
    }
    std::fs::write(&input, many_components()).unwrap();
    let [one, threads, processes] = ["--threads 1", "--threads 2", "--threads 1 --processes 2"]
        .map(|flags| zariski("triangularize", &input, &format!("--method incremental -o out.txt {flags}")).elapsed);
    println!("Many components: {one:.2} s on one thread, {threads:.2} s on two, {processes:.2} s on two processes.");
}
