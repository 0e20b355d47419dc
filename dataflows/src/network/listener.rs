//! A listening socket that passes on only those who know the secret.
//!
//! Each connection gets a thread and a deadline of its own, and the oldest handshake yields when there are too many.
//! So strangers cannot keep a worker from joining.

use std::collections::VecDeque;
use std::io;
use std::net::{IpAddr, Shutdown, SocketAddr, TcpListener, TcpStream};
use std::ops::RangeInclusive;
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender, unbounded};
use rustix::event::{PollFd, PollFlags, Timespec, poll};

use super::link::Link;
use super::protocol::{Hello, Secret};
use crate::Error;
use crate::pool::spawn;

const HANDSHAKE_DEADLINE: Duration = Duration::from_secs(5);
const MAX_HANDSHAKES: usize = 128;

/// The port closes soon after this is dropped.
pub struct Listener {
    listener: Arc<TcpListener>,
    pub arrivals: Receiver<(Link, Hello)>,
}

impl Listener {
    /// Listens on the first free one of `ports`, or on any port.
    pub fn open(
        ip: IpAddr,
        ports: Option<RangeInclusive<u16>>,
        secret: Secret,
        timeout: Duration,
    ) -> Result<Listener, Error> {
        let candidates: Vec<SocketAddr> =
            ports.clone().unwrap_or(0..=0).map(|port| SocketAddr::new(ip, port)).collect();
        let listener = TcpListener::bind(&candidates[..]).and_then(|l| l.set_nonblocking(true).map(|()| Arc::new(l)));
        let listener = listener.map_err(|error| {
            let ports = ports.map(|ports| format!(", ports {}-{}", ports.start(), ports.end())).unwrap_or_default();
            Error::Cluster(format!("cannot listen on {ip}{ports}: {error}"))
        })?;
        let (sender, arrivals) = unbounded();
        let weak = Arc::downgrade(&listener);
        spawn("listener", move || admit(&weak, secret, timeout, &sender))?;
        Ok(Listener { listener, arrivals })
    }

    pub fn address(&self) -> Result<SocketAddr, Error> {
        self.listener.local_addr().map_err(|error| Error::Cluster(format!("cannot listen: {error}")))
    }
}

fn admit(listener: &Weak<TcpListener>, secret: Secret, timeout: Duration, arrivals: &Sender<(Link, Hello)>) {
    let mut pending: VecDeque<Weak<TcpStream>> = VecDeque::new();
    while let Some(listener) = listener.upgrade() {
        poll(&mut [PollFd::new(&listener, PollFlags::IN)], Some(&Timespec { tv_sec: 0, tv_nsec: 50_000_000 })).ok();
        let Ok((socket, address)) = listener.accept() else {
            // Out of descriptors, perhaps, with the connection still waiting.
            std::thread::sleep(Duration::from_millis(1));
            continue;
        };
        pending.retain(|socket| socket.strong_count() > 0);
        if pending.len() >= MAX_HANDSHAKES
            && let Some(oldest) = pending.pop_front().and_then(|socket| socket.upgrade())
        {
            oldest.shutdown(Shutdown::Both).ok();
        }
        let socket = Arc::new(socket);
        let arrivals = arrivals.clone();
        pending.push_back(Arc::downgrade(&socket));
        let authenticate = move || {
            let link =
                Link::establish(socket.try_clone()?, false, &secret, Instant::now() + HANDSHAKE_DEADLINE, timeout)?;
            let hello = link.receive()?;
            io::Result::Ok((link, hello))
        };
        let handshake = move || match authenticate() {
            Ok(arrival) => drop(arrivals.send(arrival)),
            Err(error) => tracing::debug!(%address, %error, "a connection was turned away"),
        };
        spawn("handshake", handshake).ok();
    }
}
