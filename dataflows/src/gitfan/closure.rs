//! The closure of the orbit cones under the group: a differential fixed point, within one task.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use differential_dataflow::input::Input;
use differential_dataflow::operators::Iterate;
use serde::{Deserialize, Serialize};
use timely::WorkerConfig;
use timely::communication::Allocator;
use timely::communication::allocator::Thread;
use timely::worker::Worker;
use zariski_algebra::git::{Arrangement, Method, Numbering, OrbitCone, Problem, Region};
use zariski_algebra::group::Permutation;
use zariski_algebra::{Cancel, Error, Int, Task};

/// What an orbit cone takes in memory while the orbits are listed: by itself, and for each variable and facet.
pub const CONE_BYTES: usize = 300;
const ENTRY_BYTES: usize = 12;

#[derive(Serialize, Deserialize)]
pub struct Closure {
    pub problem: Arc<Problem>,
    pub method: Method,
    pub region: Region,
    /// At least one from each orbit.
    pub cones: Vec<OrbitCone>,
    pub memory_limit: usize,
}

/// A closure that would exceed the memory.
#[derive(Serialize, Deserialize)]
pub struct TooLarge {
    pub cones: Int,
    pub bytes: Int,
}

impl Task for Closure {
    const NAME: &str = "closure";
    type Output = Result<Arrangement, TooLarge>;

    fn run(&self, cancel: &Cancel) -> Result<Self::Output, Error> {
        let Closure { problem, method, region, .. } = self;
        let numbering = Numbering::new(problem, region, &self.cones);
        let mut sets = numbering.sets().to_vec();
        if !problem.symmetry().is_empty() {
            let (entries, cones) = numbering.closure_size(problem);
            let bytes = entries * ENTRY_BYTES.into() + &cones * &CONE_BYTES.into();
            if bytes > self.memory_limit.into() {
                return Ok(Err(TooLarge { cones, bytes }));
            }
            sets = close(numbering.generators(problem), sets, cancel)?;
        }
        Arrangement::found_by(*method, problem, region.clone(), numbering, &sets).map(Ok)
    }
}

/// The closure of `sets`, each an ascending list of points, under the group of `generators`.
fn close(generators: Vec<Permutation>, sets: Vec<Vec<u32>>, cancel: &Cancel) -> Result<Vec<Vec<u32>>, Error> {
    let images = move |set: Vec<u32>| {
        let image = |g: &Permutation| {
            let mut image: Vec<u32> = set.iter().map(|&point| g.images()[point as usize]).collect();
            image.sort_unstable();
            image
        };
        generators.iter().map(image).collect::<Vec<_>>()
    };
    let closed = Rc::new(RefCell::new(Vec::new()));
    let sink = Rc::clone(&closed);
    let mut worker = Worker::new(WorkerConfig::default(), Allocator::Thread(Thread::default()), None);
    worker.dataflow::<u32, _, _>(|scope| {
        let given = scope.new_collection_from(sets).1;
        let orbits = given.iterate(|_, known| known.clone().flat_map(images).concat(known).distinct());
        orbits.consolidate().inspect(move |(set, _, _)| sink.borrow_mut().push(set.clone()));
    });
    while worker.step() {
        cancel.check()?;
    }
    Ok(closed.take())
}
