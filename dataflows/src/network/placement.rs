//! Which processes a run has, and where.

use std::ffi::OsString;
use std::net::IpAddr;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

/// Which processes there are, and how they are started and reached.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Placement {
    /// The processes on this machine, or on each host if there are hosts.
    pub processes: usize,
    /// The machines to compute on. If there are any, the launching process only keeps the journal.
    pub hosts: Vec<String>,
    /// The number of further workers that are started by hand.
    pub by_hand: usize,
    /// The words that run a command on `{host}`. `{command}` stands for that command, quoted for a shell.
    pub launcher: Vec<String>,
    /// The path of the program on the hosts; by default that of this one. It must take the arguments of `zariski worker`.
    pub remote_binary: Option<OsString>,
    /// Whether workers read their invitation from the run directory, because the launcher passes no standard input.
    pub invite_by_file: bool,
    /// Where the working sets go; `{host}` in it stands for the host.
    pub scratch: Option<PathBuf>,
    /// The address at which the launcher listens.
    pub listen: Option<IpAddr>,
    /// The ports on which any process may listen.
    pub ports: Option<RangeInclusive<u16>>,
    /// The silence after which a process counts as lost.
    pub fault_timeout: Duration,
    /// The time that workers have to join at first.
    pub start_timeout: Duration,
}

impl Default for Placement {
    fn default() -> Placement {
        Placement {
            processes: 1,
            hosts: Vec::new(),
            by_hand: 0,
            launcher: vec!["ssh".into(), "{host}".into()],
            remote_binary: None,
            invite_by_file: false,
            scratch: None,
            listen: None,
            ports: None,
            fault_timeout: Duration::from_secs(10),
            start_timeout: Duration::from_secs(30),
        }
    }
}

impl Placement {
    pub(crate) fn computing_processes(&self) -> usize {
        self.processes * self.hosts.len().max(1) + self.by_hand
    }
}
