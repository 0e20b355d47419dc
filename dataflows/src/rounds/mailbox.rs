//! The dataflow that carries the messages of rounds, in order between each two processes.

use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use timely::container::CapacityContainerBuilder;
use timely::dataflow::operators::core::Input;
use timely::dataflow::operators::core::input::Handle;
use timely::dataflow::operators::generic::builder_rc::OperatorBuilder;

use crate::Error;
use crate::message::{single, unpack};
use crate::network::Process;
use crate::scope::Shared;
use crate::wire::{Packet, addressed};

/// The header of a message.
#[derive(Serialize, Deserialize)]
pub enum Message {
    /// To the leader: the sender has so many threads.
    Threads(usize),
    /// An item, under this number.
    Item(u64),
    Cancel(u64),
    /// To the leader: the outcome of an item, and the time that it took.
    Solved(u64, Duration),
    /// The update of a round, which voids its items. The leader gets those of the journal, from the launcher.
    Update,
    /// To the leader: the journal has no more. To the others: no round is left.
    End,
    /// To the launcher: a round has begun.
    Note(String),
    /// To the launcher: the update of a round, with the process and the time of each item.
    Closed(Vec<(usize, Duration)>),
    /// To the launcher: the answer.
    Answer,
}

/// The dataflow ends once every process has dropped its mailbox, and takes any late messages with it.
pub struct Mailbox {
    input: Handle<(), CapacityContainerBuilder<Packet>>,
    inbox: Shared<VecDeque<Packet>>,
    me: usize,
}

impl Mailbox {
    pub fn open(process: &mut Process) -> Mailbox {
        let inbox = Shared::<VecDeque<Packet>>::default();
        let target = Rc::clone(&inbox);
        let input = process.worker.dataflow::<(), _, _>(|scope| {
            let (handle, packets) = scope.new_input_with_builder::<CapacityContainerBuilder<Packet>>();
            let mut builder = OperatorBuilder::new("Mailbox".to_owned(), scope);
            let mut input = builder.new_input(packets, addressed());
            builder.build(move |_| {
                move |_| input.for_each(|_, packet| target.borrow_mut().push_back(std::mem::take(packet)))
            });
            handle
        });
        Mailbox { input, inbox, me: process.index() }
    }

    pub fn send(&mut self, to: usize, message: &Message, body: &[u8]) {
        self.input.send_batch(&mut single(self.me, to, message, body));
    }

    /// The sender, the header and the body of the next message.
    pub fn receive(&mut self) -> Result<Option<(usize, Message, Vec<u8>)>, Error> {
        let Some(mut packet) = self.inbox.borrow_mut().pop_front() else { return Ok(None) };
        Ok(unpack(&mut packet)?.pop().map(|(message, body)| (packet.from, message, body)))
    }
}
