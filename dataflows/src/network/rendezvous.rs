//! Where the launcher listens, and the invitation that leads there.

use std::fs::{self, File};
use std::io::Write;
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::child::calls;
use super::link::Link;
use super::listener::Listener;
use super::placement::Placement;
use super::protocol::{Hello, Invitation};
use crate::Error;

pub struct Rendezvous {
    listener: Listener,
    invitation: Invitation,
    /// The invitation as a file, which is removed with the rendezvous.
    file: Option<PathBuf>,
    hosts_read_file: bool,
}

/// The addresses at which other machines may reach a listener.
fn reachable(listener: SocketAddr) -> Vec<SocketAddr> {
    if !listener.ip().is_unspecified() {
        return vec![listener];
    }
    let mut interfaces = if_addrs::get_if_addrs().unwrap_or_default();
    interfaces.retain(|interface| interface.ip().is_ipv4() == listener.is_ipv4());
    // A worker listens where it met us, and the other hosts could not reach it on loopback.
    if !interfaces.iter().all(if_addrs::Interface::is_loopback) {
        interfaces.retain(|interface| !interface.is_loopback());
    }
    interfaces.iter().map(|interface| SocketAddr::new(interface.ip(), listener.port())).collect()
}

impl Rendezvous {
    pub fn open(placement: &Placement, problem: &str, scratch: &Path) -> Result<Rendezvous, Error> {
        let is_local = |host: &String| host == "localhost" || host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback());
        let local = placement.by_hand == 0 && placement.hosts.iter().all(is_local);
        let given = placement.listen.filter(|_| placement.by_hand > 0 || !placement.hosts.is_empty());
        let ip = given.unwrap_or(if local { Ipv4Addr::LOCALHOST } else { Ipv4Addr::UNSPECIFIED }.into());
        let mut secret = [0; 32];
        getrandom::fill(&mut secret).map_err(|error| Error::Cluster(format!("cannot make a secret: {error}")))?;
        let ports = placement.ports.clone();
        let fault_timeout = placement.fault_timeout;
        let listener = Listener::open(ip, ports.clone(), secret, fault_timeout)?;
        let addresses = reachable(listener.address()?);
        tracing::debug!(?addresses, "listening");
        let invitation = Invitation { secret, addresses, problem: problem.to_owned(), ports, fault_timeout };
        let hosts_read_file = placement.invite_by_file || calls(&placement.launcher, &["pbsdsh"]);
        let mut rendezvous = Rendezvous { listener, invitation, file: None, hosts_read_file };
        if hosts_read_file || placement.by_hand > 0 {
            let path = rendezvous.write_file(scratch).map_err(|error| {
                Error::Cluster(format!("cannot write the invitation to {}: {error}", scratch.display()))
            })?;
            if placement.by_hand > 0 {
                let count = placement.by_hand;
                let path = path.to_string_lossy();
                let path = shlex::try_quote(&path).unwrap_or_default();
                tracing::warn!("waiting for workers; start {count} with: zariski worker --invitation {path}");
            }
            rendezvous.file = Some(path);
        }
        Ok(rendezvous)
    }

    fn write_file(&self, directory: &Path) -> std::io::Result<PathBuf> {
        fs::create_dir_all(directory)?;
        let path = std::path::absolute(directory.join("invitation"))?;
        let draft = path.with_extension("new");
        File::options()
            .write(true)
            .create_new(true)
            .mode(0o600)
            .open(&draft)?
            .write_all(self.invitation().as_bytes())?;
        fs::rename(draft, &path).map(|()| path)
    }

    pub fn invitation(&self) -> String {
        self.invitation.to_line()
    }

    pub fn file_for_hosts(&self) -> Option<&Path> {
        self.file.as_deref().filter(|_| self.hosts_read_file)
    }

    pub fn arrival(&self, timeout: Duration) -> Option<(Link, Hello)> {
        self.listener.arrivals.recv_timeout(timeout).ok()
    }
}

impl Drop for Rendezvous {
    fn drop(&mut self) {
        self.file.as_ref().map(fs::remove_file);
    }
}
