//! The closure of sets under a permutation group, as a differential fixed point.

use std::cell::RefCell;
use std::rc::Rc;

use differential_dataflow::input::Input;
use differential_dataflow::operators::Iterate;
use timely::dataflow::operators::{Exchange, Inspect};
use zariski_algebra::group::Permutation;

use crate::Error;
use crate::member::Member;

/// Takes part in closing the `sets` of all processes, each an ascending list. The launcher gets the result.
pub fn close(
    member: &mut Member,
    generators: Vec<Permutation>,
    sets: &[Vec<u32>],
    mut watch: impl FnMut(&mut Member) -> Result<(), Error>,
) -> Result<Vec<Vec<u32>>, Error> {
    let images = move |set: Vec<u32>| {
        let image = |g: &Permutation| {
            let mut image: Vec<u32> = set.iter().map(|&point| g.images()[point as usize]).collect();
            image.sort_unstable();
            image
        };
        generators.iter().map(image).collect::<Vec<_>>()
    };
    let dataflow = member.worker.next_dataflow_index();
    let closed = Rc::new(RefCell::new(Vec::new()));
    let sink = Rc::clone(&closed);
    member.worker.dataflow::<u32, _, _>(|scope| {
        let given = scope.new_collection_from(sets.to_vec()).1;
        let orbits = given.iterate(|_, known| known.clone().flat_map(images).concat(known).distinct());
        orbits.consolidate().inner.exchange(|_| 0).inspect(move |(set, _, _)| sink.borrow_mut().push(set.clone()));
    });
    while member.is_running(dataflow) {
        member.turn()?;
        watch(member)?;
    }
    Ok(closed.take())
}
