//! The links of one process to all others, as timely's transport.
//!
//! Timely's network threads panic on any error. So they never see one: a broken link is noted as a fault, which the
//! worker polls, and timely is shown a clean end after the last whole message.

use std::io::{self, Read, Write};
use std::net::Shutdown;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use timely::communication::allocator::zero_copy::initialize::{CommsGuard, initialize_networking_from_sockets};
use timely::communication::allocator::zero_copy::stream::Stream;
use timely::communication::allocator::{ProcessBuilder, Thread};
use timely::communication::networking::MessageHeader;
use timely::communication::{Allocator, Hooks};
use zariski_algebra::Cancel;

use super::link::Link;
use crate::Error;

/// How long a closing process waits for the others to close too.
const CLOSE_TIMEOUT: Duration = Duration::from_secs(1);
/// The header of no message, with which timely ends a stream.
const END: [u8; 48] = [0; 48];

#[derive(Default)]
struct Health {
    fault: OnceLock<String>,
    ended: AtomicUsize,
    /// Set once any incoming stream has ended, cleanly or not.
    disconnected: Cancel,
}

pub struct Mesh {
    /// The name of each process and the link to it; none to this one.
    links: Vec<Option<(String, Link)>>,
    health: Arc<Health>,
    closing: bool,
    threads: Option<CommsGuard>,
}

impl Mesh {
    pub(super) fn new(links: Vec<Option<(String, Link)>>) -> Mesh {
        Mesh { links, health: Arc::default(), closing: false, threads: None }
    }

    /// Hands the links to timely.
    pub fn allocator(&mut self) -> Result<Allocator, Error> {
        if self.links.len() == 1 {
            return Ok(Allocator::Thread(Thread::default()));
        }
        let me = self.links.iter().take_while(|link| link.is_some()).count();
        let stream = |(name, link): &(String, Link)| Transport::new(name, link, &self.health);
        let streams = self.links.iter().map(|link| link.as_ref().map(stream)).collect();
        let hooks = Hooks::default();
        let local = ProcessBuilder::new_typed_vector(1, hooks.refill.clone(), hooks.spill.clone());
        let (mut builders, threads) = initialize_networking_from_sockets(local, streams, me, 1, hooks)
            .map_err(|error| Error::Cluster(format!("cannot start the network threads: {error}")))?;
        self.threads = Some(threads);
        Ok(Allocator::Tcp(builders.swap_remove(0).build()))
    }

    pub fn check(&self) -> Result<(), Error> {
        self.health.fault.get().map_or(Ok(()), |cause| Err(Error::Lost(cause.clone())))
    }

    /// A token for long steps on the communicating thread, which cannot look for faults meanwhile.
    pub fn disconnected(&self) -> Cancel {
        self.health.disconnected.clone()
    }

    pub fn bytes_sent(&self) -> u64 {
        self.links.iter().flatten().map(|(_, link)| link.bytes_sent()).sum()
    }

    /// From now on, dropping the mesh ends its streams cleanly and the others see no fault.
    pub fn close_gracefully(&mut self) {
        self.closing = true;
    }

    /// Must precede dropping timely's worker, which would announce a clean end.
    pub fn sever_unless_closing(&self) {
        if !self.closing {
            self.links.iter().flatten().for_each(|(_, link)| link.sever());
        }
    }
}

impl Drop for Mesh {
    fn drop(&mut self) {
        let deadline = Instant::now() + CLOSE_TIMEOUT;
        // Each link has two directions to end.
        let open = || self.health.ended.load(Ordering::Acquire) < 2 * (self.links.len() - 1);
        while self.closing && open() && Instant::now() < deadline {
            std::thread::sleep(Duration::from_millis(1));
        }
        self.closing = false;
        self.sever_unless_closing();
    }
}

struct Transport {
    name: String,
    link: Link,
    health: Arc<Health>,
    /// Bytes received: `given..whole` are whole messages that timely has yet to read.
    buffer: Vec<u8>,
    given: usize,
    whole: usize,
    ended: bool,
}

impl Transport {
    fn new(name: &str, link: &Link, health: &Arc<Health>) -> Transport {
        let name = name.to_owned();
        let link = link.clone();
        let health = Arc::clone(health);
        Transport { name, link, health, buffer: Vec::new(), given: 0, whole: 0, ended: false }
    }

    fn fail(&self, error: &io::Error) {
        self.health.fault.get_or_init(|| format!("lost the link to {}: {error}", self.name));
        self.link.sever();
    }
}

impl Read for Transport {
    fn read(&mut self, target: &mut [u8]) -> io::Result<usize> {
        while self.given == self.whole && !self.ended {
            self.buffer.drain(..self.whole);
            self.given = 0;
            self.whole = 0;
            if let Err(error) = self.link.read(&mut self.buffer) {
                self.fail(&error);
                self.buffer = END.to_vec();
            }
            while let Some(header) = MessageHeader::try_read(&self.buffer[self.whole..]).filter(|_| !self.ended) {
                self.whole += header.required_bytes();
                self.ended = header.length == 0;
            }
            if self.ended {
                self.health.ended.fetch_add(1, Ordering::Release);
                self.health.disconnected.set();
            }
        }
        let read = (&self.buffer[self.given..self.whole]).read(target)?;
        self.given += read;
        Ok(read)
    }
}

impl Write for Transport {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Err(error) = self.link.write(bytes) {
            self.fail(&error);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Stream for Transport {
    fn try_clone(&self) -> io::Result<Transport> {
        Ok(Transport::new(&self.name, &self.link, &self.health))
    }

    fn set_nonblocking(&self, _: bool) -> io::Result<()> {
        Ok(())
    }

    fn shutdown(&self, _: Shutdown) -> io::Result<()> {
        self.health.ended.fetch_add(1, Ordering::Release);
        Ok(())
    }
}
