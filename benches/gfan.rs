//! Gröbner fans, tropical varieties and secondary fans beside gfan and TOPCOM, on one thread; then two large fans on two
//! threads: `cargo bench --bench gfan`. The peers must be on the path.

pub mod support;

use std::path::Path;
use std::process::Command;

use support::{BINARY, cpu_seconds, declarations, example, measure, seconds, zariski};

const LIMIT: f64 = 75.0;
/// Our runs are short next to a tick of the clock.
const REPEATS: u32 = 5;

/// The rows of a matrix in an example's declarations.
fn matrix(text: &str, name: &str) -> Vec<Vec<i64>> {
    let body = text.split_once(&format!("intmat {name}[")).and_then(|rest| rest.1.split_once("=\n")).unwrap().1;
    let row = |line: &str| line.split_terminator(',').map(|entry| entry.trim().parse().unwrap()).collect();
    body.split_once(';').unwrap().0.lines().map(row).collect()
}

/// In gfan's notation.
fn vectors(rows: &[Vec<i64>]) -> String {
    format!("{{{}}}\n", format!("{rows:?}").replace("[[", "[").replace("]]", "]").replace('[', "(").replace(']', ")"))
}

fn ideal(text: &str) -> String {
    let between = |before: &str, after: char| text.split_once(before).unwrap().1.split_once(after).unwrap().0;
    format!("Q[{}]\n{{{}}}\n", between(", (", ')'), between("ideal I =\n", ';'))
}

/// The rotation and the reflection of a polygon, on Plücker coordinates. They need no signs, so gfan can use them.
fn dihedral(text: &str, n: u32) -> Vec<Vec<i64>> {
    let names = text.split_once(", (").unwrap().1.split_once(')').unwrap().0.split(',');
    let sets: Vec<u32> =
        names.map(|name| name.chars().filter_map(|c| c.to_digit(10)).map(|i| 1 << (i - 1)).sum()).collect();
    let place = |set: u32| sets.iter().position(|&other| other == set & ((1 << n) - 1)).unwrap() as i64;
    vec![
        sets.iter().map(|set| place(set << 1 | set >> (n - 1))).collect(),
        sets.iter().map(|set| place(set.reverse_bits() >> (32 - n))).collect(),
    ]
}

/// The processor seconds of a pipeline of the shell, unless it fails or passes the limit.
fn processor_time(folder: &Path, script: &str) -> Option<f64> {
    let before = cpu_seconds("self").1;
    let mut command = Command::new("sh");
    command.args(["-c", script, BINARY]).current_dir(folder).env("XDG_STATE_HOME", folder);
    measure(command, f64::INFINITY).map(|_| cpu_seconds("self").1 - before)
}

fn compare(folder: &Path, name: &str, command: &str, input: &str, peers: &[(&str, &str)]) {
    std::fs::write(folder.join("input"), input).unwrap();
    let time = |script: &str| {
        processor_time(folder, &format!("({}) >theirs 2>&1", script.replace("LIMITED", &format!("timeout {LIMIT}"))))
    };
    let theirs = Vec::from_iter(peers.iter().map(|(peer, script)| (peer, time(script))));
    let once = format!("\"$0\" {command} input --rays --threads 1 --quiet -o ours.jsonl >summary");
    let ours = processor_time(folder, &vec![once; REPEATS as usize].join(" && ")).unwrap() / f64::from(REPEATS);
    let best = theirs.iter().map(|peer| peer.1.unwrap_or(LIMIT)).fold(f64::INFINITY, f64::min);
    let theirs = Vec::from_iter(theirs.iter().map(|(peer, time)| format!("{peer} {}", seconds(*time, LIMIT))));
    println!("| `{command}` of {name} | {} | {ours:.3} | {:.0} |", theirs.join(", "), best / ours);
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    println!("| Fan | Peer, CPU s | Zariski, CPU s | Ratio |");
    let minors = ideal(&declarations("minors-2-3x4"));
    compare(folder, "minors-2-3x4", "groebner-fan", &minors, &[("gfan", "LIMITED gfan _bases <input")]);
    for (name, n) in [("grassmannian-2-7", 7), ("grassmannian-3-6", 6)] {
        let text = declarations(name);
        std::fs::write(folder.join("group"), vectors(&dihedral(&text, n))).unwrap();
        let script = "LIMITED gfan _tropicalstartingcone <input >cone && cat cone group | LIMITED gfan _tropicaltraverse --symmetry";
        compare(folder, name, "tropical", &(ideal(&text) + &vectors(&dihedral(&text, n))), &[("gfan", script)]);
    }
    let text = declarations("simplices-2x4");
    let rows = matrix(&text, "A");
    let group = matrix(&text, "G");
    // The peers want independent rows.
    let points =
        Vec::from_iter((0..rows[0].len()).map(|column| Vec::from_iter(rows[1..].iter().map(|row| row[column]))));
    let group = Vec::from_iter(group.iter().map(|images| Vec::from_iter(images.iter().map(|image| image - 1))));
    std::fs::write(folder.join("points"), format!("{points:?} {group:?}")).unwrap();
    let peers = [
        ("gfan", "LIMITED gfan _secondaryfan --symmetry <input"),
        ("TOPCOM", "LIMITED topcom-points2ntriangs --regular <points"),
    ];
    compare(folder, "simplices-2x4", "secondary-fan", &(vectors(&points) + &vectors(&group)), &peers);

    println!("\n| Fan | Cones | Orbits | Seconds | CPU seconds | MB | `verify`, seconds |");
    for (command, name, flags) in [("secondary-fan", "cube-4", "--sample 1000"), ("tropical", "grassmannian-3-7", "")] {
        let run = folder.join(format!("{name}.run"));
        let ours = zariski(command, &example(folder, name), &format!("--threads 2 --run-dir '{}'", run.display()));
        let summary = &ours.summary;
        let check = zariski("verify", &run, &format!("--threads 2 {flags}")).elapsed;
        let figures = format!("{:.1} | {:.1} | {:.0} | {check:.1} {flags}", ours.elapsed, ours.launcher_cpu, ours.peak);
        println!("| `{command}` of {name} | {} | {} | {figures} |", summary["cones"], summary["orbits"]);
    }
}
