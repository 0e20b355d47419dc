//! Gröbner bases beside msolve, one thread each, both writing the basis: `cargo bench --bench msolve [-- EXAMPLE…]`.
//!
//! msolve must be on the path. It is credited with the better of its modes `-l 44` and `-l 2`.

pub mod support;

use std::process::Command;

use support::{BINARY, arguments, example, for_msolve, measure};

const MODULAR: [&str; 10] = [
    "katsura-11",
    "katsura-12",
    "cyclic-8",
    "cyclic-9",
    "eco-12",
    "eco-13",
    "noon-8",
    "noon-9",
    "reimer-7",
    "quadrics-11",
];
const RATIONAL: [&str; 4] = ["katsura-9", "katsura-10", "cyclic-7", "cyclic-8"];

fn main() {
    let all = MODULAR.iter().map(|name| format!("{name}-p2147483647")).chain(RATIONAL.map(str::to_owned)).collect();
    println!("| System | msolve, CPU s | Zariski, CPU s | Ratio | msolve, MB | Zariski, MB |");
    let mut ratios = [Vec::new(), Vec::new()];
    for name in Some(arguments()).filter(|names| !names.is_empty()).unwrap_or(all) {
        let folder = tempfile::tempdir().unwrap();
        let input = example(folder.path(), &name);
        std::fs::write(folder.path().join("input.ms"), for_msolve(&std::fs::read_to_string(input).unwrap())).unwrap();
        let run = |program: &str, arguments: &str, limit: f64| {
            let mut command = Command::new(program);
            command.args(arguments.split(' ')).current_dir(&folder).env("XDG_STATE_HOME", folder.path());
            measure(command, limit)
        };
        let ours = run(BINARY, "gb input.ms --threads 1 -o ours.txt --quiet", f64::INFINITY).unwrap();
        let msolve = |mode, limit| run("msolve", &format!("-f input.ms -o theirs -g 2 -t 1 -l {mode}"), limit);
        let first = msolve(44, f64::INFINITY);
        let second = msolve(2, first.as_ref().map_or(f64::INFINITY, |first| first.elapsed));
        let theirs =
            [first, second].into_iter().flatten().min_by(|a, b| a.launcher_cpu.total_cmp(&b.launcher_cpu)).unwrap();
        let a = theirs.launcher_cpu;
        let b = ours.launcher_cpu;
        println!("| {name} | {a:.2} | {b:.2} | {:.2} | {:.0} | {:.0} |", b / a, theirs.peak, ours.peak);
        ratios[usize::from(name.contains("-p"))].push((b / a).ln());
    }
    let [rational, modular] = ratios.map(|logarithms| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp());
    println!("The geometric mean of the ratios is {modular:.2} modulo the prime and {rational:.2} over Q.");
}
