//! What processes say to each other before timely takes over their links.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::net::SocketAddr;
use std::ops::RangeInclusive;

use std::sync::LazyLock;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::Xxh3;

/// The exit status by which a worker says that it has panicked, so that the launcher does not try again.
pub const PANIC_STATUS: i32 = 70;

pub type Secret = [u8; 32];

/// All that a worker needs to join. It holds the secret, so it has no `Debug`, and travels by standard input or in a
/// file that only its owner can read.
#[derive(Clone, Serialize, Deserialize)]
pub struct Invitation {
    pub secret: Secret,
    /// Where the launcher may be reached.
    pub addresses: Vec<SocketAddr>,
    /// The hash of the problem.
    pub problem: String,
    pub ports: Option<RangeInclusive<u16>>,
    pub fault_timeout: Duration,
}

impl Invitation {
    pub fn to_line(&self) -> String {
        crate::encode(self).iter().map(|byte| format!("{byte:02x}")).chain(["\n".to_owned()]).collect()
    }

    pub fn from_line(line: &str) -> Option<Invitation> {
        let digits = line.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}').as_bytes().chunks(2);
        let bytes = digits.map(|pair| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok());
        crate::decode(&bytes.collect::<Option<Vec<u8>>>()?).ok()
    }
}

/// The first message on a link. Its layout never changes, so that other builds can be told why they are refused.
#[derive(Serialize, Deserialize)]
pub struct Hello {
    pub build: String,
    pub host: String,
    pub problem: String,
    /// The launch that started a worker; none for one started by hand.
    pub ticket: Option<u64>,
    /// An encoded [`Purpose`].
    pub purpose: Vec<u8>,
}

#[derive(Serialize, Deserialize)]
pub enum Purpose {
    /// To the launcher, from a worker that listens at this address.
    Join(SocketAddr),
    /// To another worker, from this process of the membership with this layout.
    Peer { process: usize, layout: u64 },
}

/// The launcher's answer to a worker: its part, or why it has none.
pub type Admission = Result<Membership, String>;

#[derive(Serialize, Deserialize)]
pub struct Membership {
    /// The receiver's place; the launcher has place 0.
    pub process: usize,
    /// The name of each process, and where each worker listens.
    pub members: Vec<(String, SocketAddr)>,
    /// Tells this membership from all others of the run.
    pub layout: u64,
    pub first_owner: usize,
    pub threads: Option<usize>,
    /// The processes that share the receiver's cores.
    pub sharing: usize,
    pub memory: usize,
    pub scratch: Option<OsString>,
}

/// A worker's answer to the membership: the processes with which it got no link.
pub type Unreached = Vec<usize>;

/// The version and a hash of this executable. The wire format is sound only between equal builds.
pub fn build() -> &'static str {
    static BUILD: LazyLock<String> = LazyLock::new(|| {
        let digest = || {
            let file = File::open("/proc/self/exe").or_else(|_| File::open(std::env::current_exe()?))?;
            io::Result::Ok(format!("{:016x}", hash_executable(file.metadata()?.len(), file)?))
        };
        // An executable that cannot be read equals no other.
        let digest = digest().unwrap_or_else(|_| format!("unreadable in process {}", std::process::id()));
        format!("{} ({digest})", env!("CARGO_PKG_VERSION"))
    });
    &BUILD
}

/// Where the linker has put its own hash of the program into the first page, that page and the length stand for all.
/// Reading the rest would cost each process of a short run more than its work.
fn hash_executable(length: u64, mut file: impl Read) -> io::Result<u64> {
    let is_build_id = |note: &[u8]| matches!(note, [4, 0, 0, 0, 16..=64, 0, 0, 0, 3, 0, 0, 0, b'G', b'N', b'U', 0]);
    let mut hash = Xxh3::with_seed(length);
    let mut buffer = Vec::new();
    file.by_ref().take(4096).read_to_end(&mut buffer)?;
    hash.update(&buffer);
    if !buffer.windows(16).any(is_build_id) {
        buffer.resize(1 << 16, 0);
        while let read @ 1.. = file.read(&mut buffer)? {
            hash.update(&buffer[..read]);
        }
    }
    Ok(hash.digest())
}

#[cfg(test)]
mod tests {
    use super::hash_executable;

    #[test]
    fn executables_differ_by_their_build_id_or_else_by_any_byte() {
        let hash = |note: &[u8], last: u8| {
            let bytes = [&[1; 100], note, &[2; 10_000], &[last]].concat();
            hash_executable(bytes.len() as u64, &bytes[..]).unwrap()
        };
        let note = |id: u8| [&b"\x04\0\0\0\x14\0\0\0\x03\0\0\0GNU\0"[..], &[id; 20]].concat();
        assert_ne!(hash(&[], 0), hash(&[], 1));
        assert_ne!(hash(&note(0), 0), hash(&note(1), 0));
        assert_eq!(hash(&note(0), 0), hash(&note(0), 1));
    }
}
