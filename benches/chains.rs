//! Triangular decompositions on one thread: `cargo bench --bench chains [-- points|primes|incremental]`.
//!
//! Finitely many points are solved beside msolve's parametrisation and Singular's `triangMH`, and positive dimension
//! beside its minimal primes. For those, `CHAINS_CASES` may name a folder of Singular files, each with one ideal.

pub mod support;

use std::path::Path;
use std::process::Command;

use support::{arguments, cpu_seconds, declarations, for_msolve, measure, seconds, singular, zariski};

const LIMIT: f64 = 15.0;
/// The resolution of the clock.
const TICK: f64 = 0.01;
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

fn ideal(variables: &str, equations: impl IntoIterator<Item = String>) -> String {
    format!("ring R = 0, ({variables}), dp;\nideal I = {};\n", Vec::from_iter(equations).join(",\n"))
}

/// The terms for each index from `first` to `last`, added.
fn sum(first: usize, last: usize, term: impl Fn(usize) -> String) -> String {
    Vec::from_iter((first..=last).map(term)).join("+")
}

/// Systems of positive dimension, with their names.
fn varieties() -> Vec<(String, String)> {
    let curve = |d: usize| {
        let coordinate = |name, seed| format!("{name}-({})", sum(1, d, |k| format!("{}*t^{k}", 1 + seed * k * k % 17)));
        ideal("t,x,y", [coordinate("x", 3), coordinate("y", 5) + "+t^2"])
    };
    let linear = |n: usize| {
        let row = |i| format!("{}-b({i})", sum(1, n, |j| format!("a({i})({j})*x({j})")));
        ideal(&format!("x(1..{n}),a(1..{n})(1..{n}),b(1..{n})"), (1..=n).map(row))
    };
    let jets = |n: usize| {
        let order = |k| sum(0, k, |i| format!("x({i})*y({})-z({i})*z({0})", k - i));
        ideal(&format!("x(0..{n}),y(0..{n}),z(0..{n})"), (0..=n).map(order))
    };
    let minors = |n: usize| {
        let minor = |(i, j)| format!("m({i})({j})*m({0})({1})-m({i})({1})*m({0})({j})", i + 1, j + 1);
        ideal(&format!("m(1..3)(1..{n})"), (1..3).flat_map(|i: usize| (1..n).map(move |j| (i, j))).map(minor))
    };
    let switch = |n: usize, hill: usize| {
        let gene = |i| format!("p({i})*(1+{}-p({i})^{hill})-s", sum(1, n, |j| format!("p({j})^{hill}")));
        ideal(&format!("p(1..{n}),s"), (1..=n).map(gene))
    };
    let lorenz = |n: usize| {
        let site = |i: usize| format!("x({})*(x({})-x({}))-x({i})+f", (i + n - 1) % n, (i + 1) % n, (i + n - 2) % n);
        ideal(&format!("x(0..{}),f", n - 1), (0..n).map(site))
    };
    let double_root = |d: usize| {
        let f = format!("x^{d}+{}", sum(0, d - 2, |k| format!("a({k})*x^{k}")));
        ideal(&format!("x,a(0..{})", d - 2), [f.clone(), format!("diff({f},x)")])
    };
    let named = [
        ("plane curve of degree 10", curve(10)),
        ("generic linear system, 3 by 3", linear(3)),
        ("third jets of a cone", jets(3)),
        ("adjacent minors, 3 by 4", minors(4)),
        ("switch of 4 genes", switch(4, 2)),
        ("Lorenz 96 on 4 sites", lorenz(4)),
        ("double root of a quintic", double_root(5)),
    ];
    named.map(|(name, text)| (name.to_owned(), text)).into()
}

fn files(folder: &Path) -> Vec<(String, String)> {
    let mut paths = Vec::from_iter(folder.read_dir().unwrap().map(|entry| entry.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "sing"));
    paths.sort();
    let case = |path: &Path| (path.file_stem().unwrap().display().to_string(), std::fs::read_to_string(path).unwrap());
    paths.iter().map(|path| case(path)).collect()
}

/// The processor seconds of a whole run, and its number of chains.
fn timed(input: &Path, flags: &str) -> (f64, String) {
    let before = cpu_seconds("self").1;
    let summary = zariski("triangularize", input, &format!("--threads 1 -o out.txt {flags}")).summary;
    (cpu_seconds("self").1 - before, summary["chains"].to_string())
}

fn points(folder: &Path) {
    let translated = folder.join("input.ms");
    println!("| System | msolve, CPU s | Singular, CPU s | Zariski, CPU s | MB |");
    for name in ["cyclic-7-p32003", "katsura-10-p32003", "katsura-7"] {
        let text = declarations(name);
        let mut msolve = Command::new("msolve");
        std::fs::write(&translated, for_msolve(&text)).unwrap();
        msolve.args(["-f", "input.ms", "-o", "theirs", "-t", "1", "-P", "2"]).current_dir(folder);
        let peers = [measure(msolve, LIMIT).map(|run| run.launcher_cpu), singular(&text, TRIANG_MH, LIMIT)];
        let [msolve, singular] = peers.map(|time| seconds(time, LIMIT));
        let ours = zariski("triangularize", &translated, "--threads 1 -o out.txt");
        println!("| {name} | {msolve} | {singular} | {:.2} | {:.0} |", ours.launcher_cpu, ours.peak);
    }
}

fn primes(input: &Path) {
    let cases = std::env::var_os("CHAINS_CASES").map_or_else(varieties, |folder| files(folder.as_ref()));
    let mut logarithms = 0.0;
    println!(
        "| System | minAssGTZ, CPU s | minAssChar, CPU s | Kalkbrener, CPU s | Chains | Lazard and Wu, CPU s | Chains |"
    );
    for (name, text) in &cases {
        std::fs::write(input, text).unwrap();
        let declared = text.split_once("\nideal ").and_then(|parts| parts.1.split_once('=')).expect("an ideal").0;
        let script = format!("LIB \"primdec.lib\";\n{text}");
        let peers =
            ["minAssGTZ", "minAssChar"].map(|method| singular(&script, &format!("size({method}({declared}));"), LIMIT));
        let (closures, few) = timed(input, "--sense kalkbrener");
        let (all, many) = timed(input, "");
        logarithms += (closures.max(TICK) / peers.iter().flatten().copied().fold(LIMIT, f64::min).max(TICK)).ln();
        let [gtz, characteristic] = peers.map(|time| seconds(time, LIMIT));
        println!("| {name} | {gtz} | {characteristic} | {closures:.2} | {few} | {all:.2} | {many} |");
    }
    let mean = (logarithms / cases.len() as f64).exp();
    println!(
        "In the geometric mean, Kalkbrener's sense takes {mean:.2} times as long as the faster of Singular's two."
    );
}

fn incremental(input: &Path) {
    println!("| System | CPU s | Chains |");
    for name in ["eco-7-p387799", "noon-4-p7703", "katsura-5-p32003", "cyclic-5-p32003", "cyclic-5", "cyclic-6-p32003"]
    {
        std::fs::write(input, declarations(name)).unwrap();
        let (time, chains) = timed(input, "--method incremental");
        println!("| {name} | {time:.2} | {chains} |");
    }
    std::fs::write(input, many_components()).unwrap();
    let [one, threads, processes] = ["--threads 1", "--threads 2", "--threads 1 --processes 2"]
        .map(|flags| zariski("triangularize", input, &format!("--method incremental -o out.txt {flags}")).elapsed);
    println!("Many components: {one:.2} s on one thread, {threads:.2} s on two, {processes:.2} s on two processes.");
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("input");
    let is_wanted = |part: &str| arguments().first().is_none_or(|wanted| wanted == part);
    if is_wanted("points") {
        points(folder.path());
    }
    if is_wanted("primes") {
        primes(&input);
    }
    if is_wanted("incremental") {
        incremental(&input);
    }
}
