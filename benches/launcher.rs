//! The launcher's processor time per byte when two hosts flood it with trivial nodes: `cargo bench --bench launcher`.

pub mod support;

use zariski_dataflows::cluster::{WorkerOptions, work};
use zariski_dataflows::synthetic::Torus;
use zariski_dataflows::{Options, Runtime};
use zariski_storage::{Manifest, RunDirectory};

fn main() {
    // The launcher starts this same program as `worker --ticket N`.
    if let [_, _, ticket] = &support::arguments()[..] {
        let mut options = WorkerOptions::default();
        options.ticket = ticket.parse().ok();
        return work(&std::io::stdin().lines().next().unwrap().unwrap(), &options).unwrap().unwrap();
    }
    let folder = tempfile::tempdir().unwrap();
    let mut options = Options::default();
    options.threads = Some(1);
    options.placement.launcher = vec!["env".into()];
    options.placement.hosts = vec!["localhost".into(); 2];
    let directory = RunDirectory::claim(folder.path(), Manifest::new("synthetic", ().into(), ().into())).unwrap();
    let mut runtime = Runtime::open(&directory, &options, |_| {}).unwrap();
    let nodes = Torus(vec![50, 50, 80, 100]).traverse(&mut runtime).unwrap();
    let bytes = runtime.finish().unwrap().journal_bytes;
    let [all, main] = ["self", "thread-self"].map(|who| support::cpu_seconds(who).0 * 1e9 / bytes as f64);
    println!(
        "{nodes} nodes, {bytes} bytes: {all:.2} ns per byte in the launcher, {main:.2} of them in its main thread"
    );
}
