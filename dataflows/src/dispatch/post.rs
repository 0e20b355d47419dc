//! The dataflow that carries letters between the launcher and the other processes, each way in order.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use timely::container::CapacityContainerBuilder;
use timely::dataflow::operators::core::Input;
use timely::dataflow::operators::core::input::Handle;
use timely::dataflow::operators::generic::builder_rc::OperatorBuilder;
use zariski_storage::Entries;

use crate::member::Member;
use crate::wire::{Parcel, addressed};
use crate::{Error, decode, encode};

/// What the body of a letter is.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Letter {
    /// A task, under this number.
    Order(u64),
    Cancel(u64),
    /// A change of the shared state.
    News,
    End,
    /// The outcome of an order, and the time that it took.
    Report(u64, Duration),
}

/// The dataflow ends once every process has dropped its post, and takes any late letters with it.
pub struct Post {
    input: Handle<u64, CapacityContainerBuilder<Parcel>>,
    inbox: Rc<RefCell<VecDeque<Parcel>>>,
    me: usize,
}

impl Post {
    pub fn open(member: &mut Member) -> Post {
        let inbox = Rc::new(RefCell::new(VecDeque::new()));
        let target = Rc::clone(&inbox);
        let input = member.worker.dataflow::<u64, _, _>(|scope| {
            let (handle, parcels) = scope.new_input_with_builder::<CapacityContainerBuilder<Parcel>>();
            let mut builder = OperatorBuilder::new("Post".to_owned(), scope);
            let mut input = builder.new_input(parcels, addressed());
            builder.build(move |_| {
                move |_| input.for_each(|_, parcel| target.borrow_mut().push_back(std::mem::take(parcel)))
            });
            handle
        });
        Post { input, inbox, me: member.worker.index() }
    }

    pub fn send(&mut self, to: usize, letter: Letter, body: &[u8]) {
        let mut entries = Entries::default();
        entries.push(&encode(&letter), body);
        let mut parcel = Parcel::new(to, entries);
        parcel.from = self.me;
        self.input.send_batch(&mut parcel);
    }

    /// The sender, the kind and the body of the next letter.
    pub fn receive(&mut self) -> Result<Option<(usize, Letter, Vec<u8>)>, Error> {
        let Some(mut parcel) = self.inbox.borrow_mut().pop_front() else { return Ok(None) };
        let entries = parcel.take_entries();
        entries.iter().next().map(|(letter, body)| Ok((parcel.from, decode(letter)?, body.to_vec()))).transpose()
    }
}
