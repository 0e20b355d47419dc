//! A worker process: joins the launcher, links to the others, serves, and joins again after a fault.

use std::io;
use std::net::{IpAddr, SocketAddr};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::link::Link;
use super::listener::Listener;
use super::mesh::Mesh;
use super::process::{Process, Resources, Signal, threads};
use super::protocol::{Admission, Hello, Invitation, Membership, Purpose, Unreached, build};
use super::registry;
use crate::pool::spawn;
use crate::progress::host_name;
use crate::{Error, decode, encode};

/// The time allowed for reaching the launcher again. It adds to the fault timeout when the launcher is cut off.
const RECONNECT: Duration = Duration::from_secs(3);

/// What a worker may choose for itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WorkerOptions {
    /// The number by which the launcher knows a process that it has started.
    pub ticket: Option<u64>,
    /// The computing threads, instead of the run's choice.
    pub threads: Option<usize>,
    /// The directory for the working sets, instead of the run's choice.
    pub scratch: Option<PathBuf>,
    /// The address at which the other workers reach this one; by default the one that reaches the launcher.
    pub listen: Option<IpAddr>,
}

/// Works for the run that wrote `invitation` until it ends. Returns `None` if that is no invitation.
pub fn work(invitation: &str, options: &WorkerOptions) -> Option<Result<(), Error>> {
    let worker = Worker { invitation: Invitation::from_line(invitation)?, options };
    let mut connect_timeout = worker.invitation.fault_timeout;
    loop {
        match worker.join(connect_timeout).and_then(serve) {
            Err(Error::Lost(cause)) => tracing::info!("{cause}; joining again"),
            outcome => return Some(outcome),
        }
        connect_timeout = connect_timeout.min(RECONNECT);
    }
}

/// Takes part in the launcher's stages until it says that the run is over.
fn serve(mut process: Process) -> Result<(), Error> {
    while let Some((kind, problem)) = process.next_stage()? {
        // Another process would fail in the same way, so the launcher must end the run rather than retry.
        match registry::find(&kind).and_then(|serve| serve(&mut process, problem)) {
            Err(Error::Algebra(error)) => process.send(0, Signal::Refuted(error)),
            Err(Error::Internal(message)) => process.send(0, Signal::Crashed(message)),
            // The next step reports a broken link.
            Err(Error::Stopped) if process.stopping || process.mesh.disconnected().is_set() => {}
            outcome => outcome?,
        }
    }
    process.leave();
    Ok(())
}

struct Worker<'a> {
    invitation: Invitation,
    options: &'a WorkerOptions,
}

impl Worker<'_> {
    fn hello(&self, purpose: &Purpose) -> Hello {
        let build = build().to_owned();
        let problem = self.invitation.problem.clone();
        Hello { build, host: host_name(), problem, ticket: self.options.ticket, purpose: encode(purpose) }
    }

    /// Starts to connect to all `addresses` at once, so that a dead one delays no other.
    fn dial(
        &self,
        addresses: &[SocketAddr],
        connect_timeout: Duration,
    ) -> Result<impl Iterator<Item = (usize, io::Result<Link>)>, Error> {
        let (sender, links) = crossbeam_channel::unbounded();
        for (place, &address) in addresses.iter().enumerate() {
            let sender = sender.clone();
            let secret = self.invitation.secret;
            let timeout = self.invitation.fault_timeout;
            spawn("dial", move || {
                drop(sender.send((place, Link::connect(address, &secret, connect_timeout, timeout))))
            })?;
        }
        Ok(links.into_iter())
    }

    fn reach_launcher(&self, connect_timeout: Duration) -> Result<Link, Error> {
        let mut failures = Vec::new();
        for (place, link) in self.dial(&self.invitation.addresses, connect_timeout)? {
            match link {
                Ok(link) => return Ok(link),
                Err(error) => failures.push(format!("{}: {error}", self.invitation.addresses[place])),
            }
        }
        Err(Error::Cluster(format!("cannot reach the launcher at {}", failures.join("; "))))
    }

    fn join(&self, connect_timeout: Duration) -> Result<Process, Error> {
        let lost = |error| Error::Lost(format!("lost the link to the launcher: {error}"));
        let launcher = self.reach_launcher(connect_timeout)?;
        let ip = self
            .options
            .listen
            .map_or_else(|| launcher.local_address().map(|address| address.ip()), Ok)
            .map_err(lost)?;
        let listener =
            Listener::open(ip, self.invitation.ports.clone(), self.invitation.secret, self.invitation.fault_timeout)?;
        launcher.send(&self.hello(&Purpose::Join(listener.address()?))).map_err(lost)?;
        let membership = launcher.receive::<Admission>().map_err(lost)?;
        let membership =
            membership.map_err(|cause| Error::Cluster(format!("the launcher refused this worker: {cause}")))?;
        let mut links = self.link_peers(&membership, &listener)?;
        links[0] = Some(launcher.clone());
        let unreached: Unreached =
            (0..links.len()).filter(|&other| other != membership.process && links[other].is_none()).collect();
        launcher.send(&unreached).map_err(lost)?;
        if !unreached.is_empty() {
            // Wait for the launcher to hang up, so that our report is not lost with the link.
            launcher.receive::<()>().ok();
            return Err(Error::Lost("some workers cannot be reached".into()));
        }
        let resources = Resources {
            threads: threads(self.options.threads.or(membership.threads), membership.sharing),
            is_inline: false,
            memory: membership.memory,
            scratch: self
                .options
                .scratch
                .clone()
                .or(membership.scratch.map(PathBuf::from))
                .unwrap_or_else(std::env::temp_dir),
        };
        let named = links.into_iter().zip(membership.members).map(|(link, (name, _))| link.map(|link| (name, link)));
        Process::new(Mesh::new(named.collect()), resources, membership.first_owner)
    }

    /// Calls the workers before this one, and awaits those after it.
    fn link_peers(&self, membership: &Membership, listener: &Listener) -> Result<Vec<Option<Link>>, Error> {
        let connect_timeout = self.invitation.fault_timeout;
        let deadline = Instant::now() + connect_timeout;
        let mut links = vec![None; membership.members.len()];
        let earlier: Vec<SocketAddr> =
            membership.members[1..membership.process].iter().map(|member| member.1).collect();
        let hello = self.hello(&Purpose::Peer { process: membership.process, layout: membership.layout });
        for (place, link) in self.dial(&earlier, connect_timeout)? {
            links[place + 1] = link.ok().filter(|link| link.send(&hello).is_ok());
        }
        while links[membership.process + 1..].iter().any(Option::is_none)
            && let Ok((link, theirs)) = listener.arrivals.recv_deadline(deadline)
        {
            if let Ok(Purpose::Peer { process, layout }) = decode(&theirs.purpose)
                && (&theirs.build, &theirs.problem, layout) == (&hello.build, &hello.problem, membership.layout)
            {
                links[process] = Some(link);
            }
        }
        Ok(links)
    }
}
