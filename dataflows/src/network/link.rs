//! An authenticated, encrypted connection that notices silence.
//!
//! The handshake is Noise NNpsk0 with the run's secret. A frame is two bytes of length and a Noise message; an empty
//! one is a heartbeat, which a thread of the link sends however busy the process is.

use std::io::{self, BufReader, ErrorKind, Read, Write};
use std::net::{Shutdown, SocketAddr, TcpStream};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use serde::Serialize;
use serde::de::DeserializeOwned;
use snow::StatelessTransportState;

use super::protocol::Secret;

const PATTERN: &str = "Noise_NNpsk0_25519_AESGCM_BLAKE2s";
const TAG: usize = 16;
const MAX_PAYLOAD: usize = u16::MAX as usize - TAG;
/// An ephemeral key and a tag.
const HANDSHAKE_BYTES: usize = 48;
const HEARTBEATS_PER_TIMEOUT: u32 = 8;

/// A handle to a link. The connection closes with the last one.
#[derive(Clone)]
pub struct Link(Arc<Inner>);

struct Inner {
    socket: TcpStream,
    cipher: StatelessTransportState,
    /// The next nonce of each direction.
    sending: Mutex<u64>,
    receiving: Mutex<(u64, BufReader<TcpStream>)>,
    bytes_sent: AtomicU64,
}

fn invalid(error: impl ToString) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, error.to_string())
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Reads a handshake message by the deadline, however slowly its bytes trickle in.
fn read_handshake(mut socket: &TcpStream, deadline: Instant) -> io::Result<[u8; HANDSHAKE_BYTES]> {
    let mut message = [0; HANDSHAKE_BYTES];
    let mut filled = 0;
    while filled < message.len() {
        let left = deadline.checked_duration_since(Instant::now()).filter(|left| !left.is_zero());
        socket.set_read_timeout(Some(left.ok_or(ErrorKind::TimedOut)?))?;
        match socket.read(&mut message[filled..]) {
            Ok(0) => return Err(invalid("the connection closed in the handshake, as it does for a wrong key")),
            Ok(read) => filled += read,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(message)
}

impl Link {
    /// Connects and authenticates within `connect_timeout`. The link then breaks after `timeout` of silence.
    pub fn connect(
        address: SocketAddr,
        secret: &Secret,
        connect_timeout: Duration,
        timeout: Duration,
    ) -> io::Result<Link> {
        let deadline = Instant::now() + connect_timeout;
        Link::establish(TcpStream::connect_timeout(&address, connect_timeout)?, true, secret, deadline, timeout)
    }

    pub fn establish(
        socket: TcpStream,
        initiator: bool,
        secret: &Secret,
        deadline: Instant,
        timeout: Duration,
    ) -> io::Result<Link> {
        socket.set_nonblocking(false)?;
        socket.set_nodelay(true)?;
        let builder = snow::Builder::new(PATTERN.parse().map_err(invalid)?).psk(0, secret).map_err(invalid)?;
        let mut noise =
            if initiator { builder.build_initiator() } else { builder.build_responder() }.map_err(invalid)?;
        let mut buffer = [0; 2 * HANDSHAKE_BYTES];
        while !noise.is_handshake_finished() {
            if noise.is_my_turn() {
                let length = noise.write_message(&[], &mut buffer).map_err(invalid)?;
                (&socket).write_all(&buffer[..length])?;
            } else {
                noise.read_message(&read_handshake(&socket, deadline)?, &mut buffer).map_err(invalid)?;
            }
        }
        socket.set_read_timeout(Some(timeout))?;
        let link = Link(Arc::new(Inner {
            receiving: Mutex::new((0, BufReader::new(socket.try_clone()?))),
            socket,
            cipher: noise.into_stateless_transport_mode().map_err(invalid)?,
            sending: Mutex::new(0),
            bytes_sent: AtomicU64::new(0),
        }));
        let weak = Arc::downgrade(&link.0);
        std::thread::Builder::new().name("heartbeat".into()).spawn(move || {
            loop {
                std::thread::sleep(timeout / HEARTBEATS_PER_TIMEOUT);
                if weak.upgrade().is_none_or(|inner| Link(inner).write_frame(&[]).is_err()) {
                    break;
                }
            }
        })?;
        Ok(link)
    }

    pub fn local_address(&self) -> io::Result<SocketAddr> {
        self.0.socket.local_addr()
    }

    pub fn bytes_sent(&self) -> u64 {
        self.0.bytes_sent.load(Ordering::Relaxed)
    }

    /// Breaks the link for all its handles, and wakes threads that wait on it.
    pub fn sever(&self) {
        self.0.socket.shutdown(Shutdown::Both).ok();
    }

    fn write_frame(&self, payload: &[u8]) -> io::Result<()> {
        let mut frame = vec![0; 2 + payload.len() + TAG];
        frame[..2].copy_from_slice(&((payload.len() + TAG) as u16).to_be_bytes());
        let mut nonce = lock(&self.0.sending);
        self.0.cipher.write_message(*nonce, payload, &mut frame[2..]).map_err(invalid)?;
        *nonce += 1;
        self.0.bytes_sent.fetch_add(frame.len() as u64, Ordering::Relaxed);
        (&self.0.socket).write_all(&frame)
    }

    pub fn write(&self, bytes: &[u8]) -> io::Result<()> {
        bytes.chunks(MAX_PAYLOAD).try_for_each(|payload| self.write_frame(payload))
    }

    /// Appends the payload of the next frame, which is empty for a heartbeat.
    pub fn read(&self, bytes: &mut Vec<u8>) -> io::Result<()> {
        let (nonce, socket) = &mut *lock(&self.0.receiving);
        let explain = |error: io::Error| match error.kind() {
            ErrorKind::WouldBlock | ErrorKind::TimedOut => io::Error::new(ErrorKind::TimedOut, "it has fallen silent"),
            ErrorKind::UnexpectedEof => io::Error::new(ErrorKind::UnexpectedEof, "the connection closed"),
            _ => error,
        };
        let mut length = [0; 2];
        socket.read_exact(&mut length).map_err(explain)?;
        let mut frame = vec![0; usize::from(u16::from_be_bytes(length))];
        socket.read_exact(&mut frame).map_err(explain)?;
        let mut payload = vec![0; frame.len()];
        let length = self.0.cipher.read_message(*nonce, &frame, &mut payload).map_err(invalid)?;
        *nonce += 1;
        bytes.extend_from_slice(&payload[..length]);
        Ok(())
    }

    pub fn send(&self, message: &impl Serialize) -> io::Result<()> {
        let body = crate::encode(message);
        self.write(&[&(body.len() as u64).to_le_bytes(), &body[..]].concat())
    }

    /// The next message, for which we wait as long as the other side lives.
    pub fn receive<T: DeserializeOwned>(&self) -> io::Result<T> {
        let mut bytes = Vec::new();
        loop {
            self.read(&mut bytes)?;
            if let Some((length, body)) = bytes.split_first_chunk()
                && body.len() as u64 >= u64::from_le_bytes(*length)
            {
                return postcard::from_bytes(body).map_err(invalid);
            }
        }
    }
}
