//! The runtime on a graph that has nothing to do with fans.

use zariski_dataflows::synthetic::Torus;
use zariski_dataflows::{Error, Options, Runtime};
use zariski_storage::{Manifest, RunDirectory};

fn claim(folder: &tempfile::TempDir) -> RunDirectory {
    RunDirectory::claim(folder.path(), Manifest::new("synthetic", ().into(), ().into())).unwrap()
}

#[test]
fn every_node_is_finished_once_in_little_memory_and_across_stops() {
    let folder = tempfile::tempdir().unwrap();
    let torus = Torus(vec![30, 40, 50]);
    let mut options = Options::default();
    options.memory = 100_000;
    options.max_results = Some(25_000);
    for round in 0..3 {
        let directory = claim(&folder);
        let mut runtime = Runtime::open(&directory, &options, |_| {}).unwrap();
        let outcome = torus.traverse(&mut runtime);
        assert!(matches!((round, &outcome), (0 | 1, Err(Error::Stopped)) | (2, Ok(60_000))), "{outcome:?}");
        assert!(directory.scratch().exists(), "the sets have spilled");
        assert_eq!(runtime.finish().unwrap().tasks_restored, round * 25_000);
    }
}

#[test]
fn a_panic_in_a_task_is_an_error_and_no_hang() {
    let folder = tempfile::tempdir().unwrap();
    let mut runtime = Runtime::open(&claim(&folder), &Options::default(), |_| {}).unwrap();
    let outcome = Torus(vec![0]).traverse(&mut runtime);
    assert!(matches!(&outcome, Err(Error::Internal(message)) if message.contains("zero")), "{outcome:?}");
}
