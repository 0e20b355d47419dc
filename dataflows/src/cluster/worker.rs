//! A worker process: joins the launcher, links to the others, serves, and joins again after a fault.

use std::io;
use std::net::{IpAddr, SocketAddr};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::Mesh;
use super::doorway::Doorway;
use super::link::Link;
use super::protocol::{Greeting, Invitation, Purpose, Roster, Unreached, Verdict, build};
use crate::member::{Member, Resources};
use crate::progress::host_name;
use crate::{Error, decode, encode, options, spawn};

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
    let mut patience = worker.invitation.fault_timeout;
    loop {
        match worker.join(patience).and_then(Member::serve) {
            Err(Error::Lost(cause)) => tracing::info!("{cause}; joining again"),
            outcome => return Some(outcome),
        }
        patience = patience.min(RECONNECT);
    }
}

struct Worker<'a> {
    invitation: Invitation,
    options: &'a WorkerOptions,
}

impl Worker<'_> {
    fn greeting(&self, purpose: &Purpose) -> Greeting {
        let build = build().to_owned();
        let problem = self.invitation.problem.clone();
        Greeting { build, host: host_name(), problem, ticket: self.options.ticket, purpose: encode(purpose) }
    }

    /// Starts to connect to all `addresses` at once, so that a dead one delays no other.
    fn dial(
        &self,
        addresses: &[SocketAddr],
        patience: Duration,
    ) -> Result<impl Iterator<Item = (usize, io::Result<Link>)>, Error> {
        let (sender, links) = crossbeam_channel::unbounded();
        for (place, &address) in addresses.iter().enumerate() {
            let sender = sender.clone();
            let secret = self.invitation.secret;
            let timeout = self.invitation.fault_timeout;
            spawn("dial", move || drop(sender.send((place, Link::connect(address, &secret, patience, timeout)))))?;
        }
        Ok(links.into_iter())
    }

    fn reach_launcher(&self, patience: Duration) -> Result<Link, Error> {
        let mut failures = Vec::new();
        for (place, link) in self.dial(&self.invitation.addresses, patience)? {
            match link {
                Ok(link) => return Ok(link),
                Err(error) => failures.push(format!("{}: {error}", self.invitation.addresses[place])),
            }
        }
        Err(Error::Cluster(format!("cannot reach the launcher at {}", failures.join("; "))))
    }

    fn join(&self, patience: Duration) -> Result<Member, Error> {
        let lost = |error| Error::Lost(format!("lost the link to the launcher: {error}"));
        let launcher = self.reach_launcher(patience)?;
        let ip = self
            .options
            .listen
            .map_or_else(|| launcher.local_address().map(|address| address.ip()), Ok)
            .map_err(lost)?;
        let doorway =
            Doorway::open(ip, self.invitation.ports.clone(), self.invitation.secret, self.invitation.fault_timeout)?;
        launcher.send(&self.greeting(&Purpose::Join(doorway.address()?))).map_err(lost)?;
        let roster = launcher.receive::<Verdict>().map_err(lost)?;
        let roster = roster.map_err(|cause| Error::Cluster(format!("the launcher refused this worker: {cause}")))?;
        let mut links = self.link_peers(&roster, &doorway)?;
        links[0] = Some(launcher.clone());
        let unreached: Unreached =
            (0..links.len()).filter(|&other| other != roster.process && links[other].is_none()).collect();
        launcher.send(&unreached).map_err(lost)?;
        if !unreached.is_empty() {
            // Wait for the launcher to hang up, so that our report is not lost with the link.
            launcher.receive::<()>().ok();
            return Err(Error::Lost("some workers cannot be reached".into()));
        }
        let resources = Resources {
            threads: options::threads(self.options.threads.or(roster.threads), roster.sharing),
            memory: roster.memory,
            scratch: self
                .options
                .scratch
                .clone()
                .or(roster.scratch.map(PathBuf::from))
                .unwrap_or_else(std::env::temp_dir),
        };
        let named = links.into_iter().zip(roster.members).map(|(link, (name, _))| link.map(|link| (name, link)));
        Member::new(Mesh::new(named.collect()), resources, roster.first_owner)
    }

    /// Calls the workers before this one, and awaits those after it.
    fn link_peers(&self, roster: &Roster, doorway: &Doorway) -> Result<Vec<Option<Link>>, Error> {
        let patience = self.invitation.fault_timeout;
        let deadline = Instant::now() + patience;
        let mut links = vec![None; roster.members.len()];
        let earlier: Vec<SocketAddr> = roster.members[1..roster.process].iter().map(|member| member.1).collect();
        let greeting = self.greeting(&Purpose::Peer { process: roster.process, layout: roster.layout });
        for (place, link) in self.dial(&earlier, patience)? {
            links[place + 1] = link.ok().filter(|link| link.send(&greeting).is_ok());
        }
        while links[roster.process + 1..].iter().any(Option::is_none)
            && let Ok((link, theirs)) = doorway.arrivals.recv_deadline(deadline)
        {
            if let Ok(Purpose::Peer { process, layout }) = decode(&theirs.purpose)
                && (&theirs.build, &theirs.problem, layout) == (&greeting.build, &greeting.problem, roster.layout)
            {
                links[process] = Some(link);
            }
        }
        Ok(links)
    }
}
