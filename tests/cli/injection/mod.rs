//! Faults under the storage layer, as in SQLite's tests: at each change to the disk in turn, the change fails, the disk
//! fills up, or the power is cut. After each, going on must keep the work and give the same answer and result file.
//!
//! `cargo test` draws a seeded share of the faults, the long tests a larger one, and the soak test takes them all.

mod experiment;
mod locks;
mod model;

use zariski_algebra::Random;

use self::experiment::{Experiment, Fault, Situation};
use self::model::Unsynced;

/// An example, a command for it, and the name of its result file. The lines of a `.jsonl` may come in any order.
type Case = (&'static str, &'static str, &'static str);

/// A small run of each command, and of each way in which one keeps its records.
const CASES: &[Case] = &[
    ("m05", "gitfan --rays", "out.jsonl"),
    ("square", "gitfan --moving-cone --expand --save-orbit-cones saved", "out.gfan"),
    ("m05", "chamber --at=3,-1,-1,-1,-1 --rays --smooth", "out.txt"),
    ("minors-2-2x3", "groebner-fan --no-symmetry", "out.jsonl"),
    ("grassmannian-2-5", "tropical --no-symmetry", "out.jsonl"),
    ("cube-3", "secondary-fan", "out.sing"),
    ("katsura-3-p101", "gb", "out.txt"),
    ("katsura-3", "gb", "out.m2"),
    ("roots-3", "gb --comprehensive", "out.jsonl"),
    ("veronese-2", "smooth --projective --method hybrid", "out.jsonl"),
    ("cyclic-4", "triangularize", "out.txt"),
    ("cyclic-4", "components", "out.txt"),
];

/// A run that lasts long enough to commit many times, and to sync in the background.
const LONG_CASE: Case = ("grassmannian-2-7", "gitfan --no-symmetry --moving-cone", "out.jsonl");

/// Injects about `limit` of the faults that `case` has room for, or all, and returns how many did occur.
fn inject(case: Case, situation: Situation, limit: usize, random: &mut Random) -> usize {
    let experiment = Experiment::new(case, situation);
    let mut faults = Vec::new();
    for place in 0..experiment.operations() {
        let mixed = [(); 3].map(|()| Unsynced::Mixed(random.below(1 << 30) as u64));
        let cuts = [Unsynced::Lost, Unsynced::Kept].into_iter().chain(mixed);
        faults.extend([Fault::Failure(place), Fault::FullDisk(place)]);
        faults.extend(cuts.map(|unsynced| Fault::PowerCut(place + 1, unsynced)));
    }
    while faults.len() > limit {
        faults.swap_remove(random.below(faults.len()));
    }
    let count = faults.iter().filter(|&&fault| experiment.survives(fault)).count();
    // The number of operations depends a little on the clock, so one of the last may not come.
    assert!(2 * count > faults.len(), "only {count} of {} faults occurred in {case:?}", faults.len());
    count
}

fn inject_into_every_command(situation: Situation, limit: usize) -> usize {
    let mut random = Random::new(situation as u64);
    let count = CASES.iter().map(|&case| inject(case, situation, limit, &mut random)).sum();
    println!("{situation:?}: {count} faults");
    count
}

#[test]
fn a_new_run_survives_faults() {
    inject_into_every_command(Situation::Named, 6);
}

#[test]
fn a_run_that_removes_its_directory_survives_faults() {
    inject_into_every_command(Situation::Unnamed, 4);
}

#[test]
fn recovery_survives_faults() {
    for situation in [Situation::Torn, Situation::Flipped, Situation::Overwritten] {
        inject_into_every_command(situation, 3);
    }
}

#[test]
fn an_export_survives_faults() {
    inject_into_every_command(Situation::Export, 4);
}

#[test]
#[ignore = "takes minutes"]
fn soak_with_every_fault_at_every_operation() {
    use Situation::*;
    let situations = [Named, Unnamed, Torn, Flipped, Overwritten, Export];
    let small: usize = situations.into_iter().map(|situation| inject_into_every_command(situation, usize::MAX)).sum();
    let mut random = Random::new(16);
    let long: usize =
        [Named, Overwritten].into_iter().map(|situation| inject(LONG_CASE, situation, 25, &mut random)).sum();
    println!("{small} faults in small runs, and {long} in a long one");
}

mod long {
    use super::*;

    #[test]
    #[ignore = "long"]
    fn a_new_run_survives_faults() {
        inject_into_every_command(Situation::Named, 30);
    }

    #[test]
    #[ignore = "long"]
    fn a_run_that_removes_its_directory_survives_faults() {
        inject_into_every_command(Situation::Unnamed, 15);
    }

    #[test]
    #[ignore = "long"]
    fn recovery_survives_faults() {
        for situation in [Situation::Torn, Situation::Flipped, Situation::Overwritten] {
            inject_into_every_command(situation, 8);
        }
    }
}
