//! Typed messages in packets: a small header, and a body of bytes that is passed on unread.

use std::collections::BTreeMap;

use serde::Serialize;
use serde::de::DeserializeOwned;
use zariski_storage::Entries;

use crate::wire::Packet;
use crate::{Error, decode, encode};

/// Messages that wait to be sent, in order for each addressee.
#[derive(Default)]
pub struct Outbox(BTreeMap<usize, Entries>);

impl Outbox {
    pub fn push(&mut self, to: usize, header: &impl Serialize, body: &[u8]) {
        self.0.entry(to).or_default().push(&encode(header), body);
    }

    /// A packet for each addressee.
    pub fn into_packets(self, from: usize) -> impl Iterator<Item = Packet> {
        self.0.into_iter().map(move |(to, messages)| Packet::new(to, messages).sent_by(from))
    }
}

/// A packet with one message.
pub fn single(from: usize, to: usize, header: &impl Serialize, body: &[u8]) -> Packet {
    let mut messages = Entries::default();
    messages.push(&encode(header), body);
    Packet::new(to, messages).sent_by(from)
}

/// Takes the messages out of a packet.
pub fn unpack<H: DeserializeOwned>(packet: &mut Packet) -> Result<Vec<(H, Vec<u8>)>, Error> {
    packet.take_entries().iter().map(|(header, body)| Ok((decode(header)?, body.to_vec()))).collect()
}
