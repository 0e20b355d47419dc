//! Whole runs: `cargo bench --bench fans [-- NAME…]`.

pub mod support;

use support::{HOSTS, arguments, cpu_seconds, example, gitfan};

const M06: &str = "--moving-cone -o cones.jsonl";
/// A third host that gets little time while the others keep both cores busy.
const SLOW_HOST: &str = r#"--hosts 0,0,10 --launcher "nice -n {host}" --listen 127.0.0.1 --threads 1"#;

fn main() {
    let cases = [
        ("m06", "m06", format!("{M06} --threads 2")),
        ("m06-one-thread", "m06", format!("{M06} --threads 1")),
        ("m06-two-processes", "m06", format!("{M06} --processes 2 --threads 1")),
        ("m06-sixteen-processes", "m06", format!("{M06} --processes 16 --threads 1")),
        ("m06-portable", "m06", format!("{M06} --threads 2 ZARISKI_VECTORS=portable")),
        ("m06-hosts", "m06", format!("{M06} {HOSTS}")),
        ("m06-slow-host", "m06", format!("{M06} {SLOW_HOST}")),
        ("m06-hosts-no-output", "m06", format!("--moving-cone {HOSTS}")),
        ("g28", "grassmannian-2-8", "--threads 2".to_owned()),
        ("g28-rays", "grassmannian-2-8", "--threads 2 --rays".to_owned()),
        ("g29", "grassmannian-2-9", "--threads 2".to_owned()),
        ("g29-hosts", "grassmannian-2-9", HOSTS.to_owned()),
    ];
    let folder = tempfile::tempdir().unwrap();
    let wanted = arguments();
    println!(
        "| Run | Orbits | Seconds | CPU s | Peak MB | Greatest share | Wire B | Journal B | Launcher µs | Task µs |"
    );
    for (name, input, flags) in
        cases.iter().filter(|case| wanted.is_empty() || wanted.iter().any(|name| name == case.0))
    {
        let input = example(folder.path(), input);
        let before = cpu_seconds("self").1;
        let run = gitfan(&input, flags);
        let cpu = cpu_seconds("self").1 - before;
        let summary = &run.summary;
        let number = |value: &serde_json::Value| value.as_f64().unwrap();
        let tasks: Vec<f64> = summary["tasks_by_process"].as_array().unwrap().iter().map(number).collect();
        let share = tasks.iter().copied().fold(0.0, f64::max) * tasks.len() as f64 / tasks.iter().sum::<f64>();
        let orbits = number(&summary["orbits"]);
        let [wire, journal] = ["wire_bytes", "journal_bytes"].map(|key| number(&summary[key]) / orbits);
        let [launcher, task] = [run.launcher_cpu, cpu - run.launcher_cpu].map(|seconds| seconds * 1e6 / orbits);
        let split = if flags.contains("--hosts") { format!("{launcher:.2} | {task:.0}") } else { "|".to_owned() };
        let seconds = run.elapsed;
        let peak = run.peak;
        println!(
            "| {name} | {orbits} | {seconds:.2} | {cpu:.2} | {peak:.0} | {share:.2} | {wire:.0} | {journal:.0} | {split} |"
        );
    }
}
