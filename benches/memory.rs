//! A traversal of 20 million nodes with 128 MiB for its sets: `cargo bench --bench memory [-- MEBIBYTES]`.

pub mod support;

use std::time::Instant;

use zariski_dataflows::synthetic::Torus;
use zariski_dataflows::{Options, Runtime};
use zariski_storage::{Manifest, RunDirectory};

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let torus = Torus(vec![50, 50, 80, 100]);
    let mut options = Options::default();
    options.memory = support::arguments().first().map_or(128, |size| size.parse::<usize>().unwrap()) << 20;
    let directory = RunDirectory::claim(folder.path(), Manifest::new("synthetic", ().into(), ().into())).unwrap();
    let start = Instant::now();
    let mut runtime = Runtime::open(&directory, &options, |_| {}).unwrap();
    let nodes = torus.traverse(&mut runtime).unwrap();
    runtime.finish().unwrap();
    assert_eq!(nodes, torus.0.iter().product::<u64>());
    let seconds = start.elapsed().as_secs_f64();
    let peak = support::peak_megabytes("self").unwrap();
    println!("{nodes} nodes with {} MiB: {seconds:.1} s, peak {peak:.0} MB", options.memory >> 20);
}
