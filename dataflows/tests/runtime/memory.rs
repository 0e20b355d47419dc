//! Stages that would exceed the memory.

use serde_json::Value;
use zariski_algebra::Int;
use zariski_algebra::git::Problem;
use zariski_algebra::git::examples::{self, Example, Relations};
use zariski_algebra::linear::Vector;
use zariski_storage::{Manifest, RunDirectory};

use zariski_dataflows::fans::{self, Details};
use zariski_dataflows::gitfan::{Job, chamber};
use zariski_dataflows::{Error, Options, Runtime};

fn problem(example: &Example) -> Problem {
    Problem::new(example.ideal.clone(), &example.grading, &example.symmetry).unwrap()
}

/// Runs `work` with so many bytes, which must stop it in this stage, and then again with enough.
fn resumed<T>(limit: usize, expected: &str, work: impl Fn(&mut Runtime<'_>) -> Result<T, Error>) -> T {
    let folder = tempfile::tempdir().unwrap();
    let directory = RunDirectory::claim(folder.path(), Manifest::new("test", Value::Null, Value::Null)).unwrap();
    let run = |options: Options| {
        let mut runtime = Runtime::open(&directory, &options, |_| {}).unwrap();
        let outcome = work(&mut runtime);
        runtime.finish().unwrap();
        outcome
    };
    let mut limited = Options::default();
    limited.memory_limit = limit;
    let outcome = run(limited).map(drop);
    assert!(matches!(&outcome, Err(Error::Memory { stage, .. }) if stage == expected), "{outcome:?}");
    run(Options::default()).unwrap()
}

#[test]
fn a_fan_stops_in_the_stage_that_is_too_large_and_goes_on_with_more_memory() {
    let problem = problem(&examples::grassmannian(6).unwrap());
    for (problem, stage) in [(problem.without_symmetry(), "faces"), (problem, "orbit cones")] {
        let job = fans::Job::Git(Job::new(problem));
        let cones = resumed(50_000, stage, |runtime| {
            job.run(runtime, Details::default(), None)?;
            Ok(job.read(runtime.journal())?.cones())
        });
        assert_eq!(cones, Int::from(1678));
    }
}

#[test]
fn a_class_with_too_many_minimal_faces_does_too() {
    let example = examples::cox_ring(Relations::Toric, 3, 40, 1).unwrap();
    let class: Vector = [1000, 1, 7].map(Int::from).into();
    let job = chamber::Job::new(problem(&example), chamber::Class::Given(class));
    assert!(resumed(50_000, "minimal faces", |runtime| job.run(runtime)).minimal_faces.len() > 1000);
}
