//! Packets: the flat blocks of nodes that dataflows carry, and their form between processes.
//!
//! abomonation copies a packet's memory as it is. That is sound only between identical builds, which the handshake
//! ensures, and on authenticated links. Nothing in this form is ever stored.

// abomonation's interface is unsafe. The serde derive on `Packet` is the safe twin that the test compares with.
#![allow(unsafe_code)]

use std::io::Write;

use abomonation::Abomonation;
use timely::bytes::arc::Bytes;
use timely::communication::Push;
use timely::container::Accountable;
use timely::dataflow::channels::pact::DistributorPact;
use timely::dataflow::channels::pushers::exchange::Distributor;
use timely::dataflow::channels::{ContainerBytes, Message};
use timely::progress::Stamp;
use zariski_storage::Entries;

/// Entries on their way to one process.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Packet {
    pub to: usize,
    pub from: usize,
    /// Whether the entries are finished nodes with their records, rather than nodes with their data.
    pub finished: bool,
    /// The time that finishing them took.
    pub nanoseconds: u64,
    count: usize,
    entries: Vec<u8>,
    /// A line for each finished node, if results are written.
    pub text: Vec<u8>,
}

/// The numbers of a packet, and its two buffers. Every bit pattern of the fixed part is valid, but for the lengths.
type Flat = ([u64; 5], Vec<u8>, Vec<u8>);

impl Packet {
    pub fn new(to: usize, entries: Entries) -> Packet {
        Packet { to, count: entries.len(), entries: entries.into_bytes(), ..Packet::default() }
    }

    pub fn sent_by(self, from: usize) -> Packet {
        Packet { from, ..self }
    }

    pub fn take_entries(&mut self) -> Entries {
        Entries::from_parts(std::mem::take(&mut self.entries), std::mem::take(&mut self.count))
    }

    fn decode(bytes: &[u8]) -> Option<Packet> {
        let mut aligned = vec![0u64; bytes.len().div_ceil(8)];
        // SAFETY: the words cover at least this many bytes, and are not otherwise used while the slice lives.
        let buffer = unsafe { std::slice::from_raw_parts_mut(aligned.as_mut_ptr().cast::<u8>(), bytes.len()) };
        buffer.copy_from_slice(bytes);
        // SAFETY: the buffer is aligned for `Flat` and was written by `into_bytes` in this same build. `decode` checks
        // the lengths against the buffer and replaces the pointers; the vectors are only read, never dropped.
        let (([to, from, finished, nanoseconds, count], entries, text), _) =
            unsafe { abomonation::decode::<Flat>(buffer) }?;
        let entries = entries.to_vec();
        let text = text.to_vec();
        Some(Packet {
            to: *to as usize,
            from: *from as usize,
            finished: *finished != 0,
            nanoseconds: *nanoseconds,
            count: *count as usize,
            entries,
            text,
        })
    }

    fn unpadded_length(&self) -> usize {
        size_of::<Flat>() + self.entries.extent() + self.text.extent()
    }
}

impl Accountable for Packet {
    fn record_count(&self) -> i64 {
        i64::from(!self.entries.is_empty())
    }
}

impl ContainerBytes for Packet {
    fn from_bytes(bytes: Bytes) -> Packet {
        Packet::decode(&bytes).expect("an authenticated peer of the same build sends whole packets")
    }

    fn length_in_bytes(&self) -> usize {
        self.unpadded_length().next_multiple_of(8)
    }

    fn into_bytes<W: Write>(&self, writer: &mut W) {
        let numbers = [self.to as u64, self.from as u64, u64::from(self.finished), self.nanoseconds, self.count as u64];
        let flat: Flat = (numbers, self.entries.clone(), self.text.clone());
        // SAFETY: `Flat` consists of whole words, so no padding is read.
        let written = unsafe { abomonation::encode(&flat, writer) };
        let padding = &[0; 8][..self.length_in_bytes() - self.unpadded_length()];
        written.and_then(|()| writer.write_all(padding)).expect("timely reserves the length that we state");
    }
}

/// Sends each packet whole to its addressee.
pub struct Addressed;

impl Distributor<Packet> for Addressed {
    fn partition<T: Clone, P: Push<Message<T, Packet>>>(
        &mut self,
        packet: &mut Packet,
        stamp: &Stamp<T>,
        pushers: &mut [P],
    ) {
        let pusher = &mut pushers[packet.to];
        Message::push_at(packet, stamp.clone(), pusher);
    }

    fn flush<T: Clone, P: Push<Message<T, Packet>>>(&mut self, _: &Stamp<T>, _: &mut [P]) {}
}

/// The exchange of packets.
pub fn addressed() -> DistributorPact<fn(usize) -> Addressed> {
    DistributorPact(|_| Addressed)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_serde_at_any_alignment_and_refuses_short_buffers() {
        for length in 0..20 {
            let mut packet = Packet::new(3, (0..length).map(|i| vec![7; i]).collect());
            packet.from = 5;
            packet.finished = true;
            packet.nanoseconds = u64::MAX;
            packet.text = vec![b'x'; length];
            let mut bytes = vec![0; length];
            ContainerBytes::into_bytes(&packet, &mut bytes);
            let bytes = &bytes[length..];
            assert_eq!(bytes.len(), packet.length_in_bytes());
            assert_eq!(Packet::decode(bytes), crate::decode(&crate::encode(&packet)).ok());
            assert!((0..packet.unpadded_length()).all(|end| Packet::decode(&bytes[..end]).is_none()));
        }
    }
}
