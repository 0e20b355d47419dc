//! Gathering workers into a cluster, at first and after every fault.

use std::ffi::OsString;
use std::net::SocketAddr;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use zariski_algebra::Cancel;
use zariski_storage::RunDirectory;

use super::child::{Child, launch_words};
use super::link::Link;
use super::mesh::Mesh;
use super::placement::Placement;
use super::process::{Process, Resources};
use super::protocol::{Admission, Hello, Membership, PANIC_STATUS, Purpose, Unreached, build};
use super::rendezvous::Rendezvous;
use crate::{Error, decode};

/// The time that a surviving worker has to join again before it is replaced, unless the fault timeout is shorter.
const REJOIN: Duration = Duration::from_secs(3);
/// The starts of a worker that may pass without any progress of the run.
const MAX_STARTS: u32 = 3;
const POLL: Duration = Duration::from_millis(5);

#[derive(Clone, PartialEq)]
enum Origin {
    Local,
    Host(String),
    ByHand,
}

/// The place of one worker, which outlives the processes that fill it.
struct Slot {
    origin: Origin,
    name: String,
    child: Option<Child>,
    /// Names the present launch, so that a replaced process that wakes up is refused.
    ticket: u64,
    starts: u32,
    /// Whether its process was started for the cluster being gathered.
    fresh: bool,
    deadline: Instant,
    joined: Option<(Link, SocketAddr)>,
    /// Whether the run goes on without it.
    abandoned: bool,
}

pub struct Launcher {
    placement: Placement,
    /// What the workers are told to use.
    threads: Option<usize>,
    memory: usize,
    stop: Cancel,
    problem: String,
    scratch: PathBuf,
    rendezvous: Option<Rendezvous>,
    slots: Vec<Slot>,
    /// The slot of each process of the present cluster after the first.
    membership: Vec<usize>,
    tickets: u64,
    /// Whether a cluster has ever stood. Until then a missing worker is an error.
    established: bool,
}

impl Launcher {
    pub fn new(
        placement: &Placement,
        threads: Option<usize>,
        memory: usize,
        stop: &Cancel,
        directory: &RunDirectory,
    ) -> Launcher {
        let local = (1..placement.processes)
            .filter(|_| placement.hosts.is_empty())
            .map(|i| (Origin::Local, format!("process {i}")));
        let remote = placement
            .hosts
            .iter()
            .flat_map(|host| vec![(Origin::Host(host.clone()), format!("host {host}")); placement.processes]);
        let by_hand = (1..=placement.by_hand).map(|i| (Origin::ByHand, format!("worker {i} started by hand")));
        let slot = |(origin, name)| Slot {
            origin,
            name,
            child: None,
            ticket: 0,
            starts: 0,
            fresh: false,
            deadline: Instant::now(),
            joined: None,
            abandoned: false,
        };
        Launcher {
            slots: local.chain(remote).chain(by_hand).map(slot).collect(),
            placement: placement.clone(),
            threads,
            memory,
            stop: stop.clone(),
            problem: directory.manifest().hash.clone(),
            scratch: directory.scratch(),
            rendezvous: None,
            membership: Vec::new(),
            tickets: 0,
            established: false,
        }
    }

    /// The first process that computes.
    pub fn first_owner(&self) -> usize {
        usize::from(!self.placement.hosts.is_empty())
    }

    /// The place of a computing process of the present cluster among all that the run was given.
    pub fn rank(&self, process: usize) -> usize {
        process.checked_sub(1).map_or(0, |worker| self.membership[worker] + 1 - self.first_owner())
    }

    /// Notes a fault, and whether the run had got further since the one before.
    pub fn recover(&mut self, progressed: bool) {
        self.slots.iter_mut().filter(|_| progressed).for_each(|slot| slot.starts = 0);
    }

    /// Starts or awaits the workers, and links them.
    pub fn assemble(&mut self, resources: &Resources) -> Result<Process, Error> {
        let mut resources = resources.clone();
        let mut links = vec![None];
        if !self.slots.is_empty() {
            self.gather()?;
            links.extend(self.introduce()?.into_iter().map(Some));
        }
        self.established = true;
        if self.first_owner() > 0 {
            resources.threads = 0;
        }
        Process::new(Mesh::new(links), resources, self.first_owner())
    }

    fn gather(&mut self) -> Result<(), Error> {
        if self.rendezvous.is_none() {
            self.rendezvous = Some(Rendezvous::open(&self.placement, &self.problem, &self.scratch)?);
        }
        let placement = &self.placement;
        let timeout = if self.established { REJOIN.min(placement.fault_timeout) } else { placement.start_timeout };
        for slot in &mut self.slots {
            slot.fresh = false;
            slot.joined = None;
            slot.deadline = Instant::now() + timeout;
        }
        loop {
            self.stop.check()?;
            (0..self.slots.len()).try_for_each(|slot| self.supervise(slot))?;
            if self.slots.iter().all(|slot| slot.joined.is_some() || slot.abandoned) {
                return Ok(());
            }
            if let Some((link, hello)) = self.rendezvous.as_ref().and_then(|rendezvous| rendezvous.arrival(POLL)) {
                self.admit(link, &hello)?;
            }
        }
    }

    /// Starts, replaces or gives up a worker that has not joined.
    fn supervise(&mut self, place: usize) -> Result<(), Error> {
        let slot = &mut self.slots[place];
        if slot.joined.is_some() || slot.abandoned {
            return Ok(());
        }
        let mut fault = (Instant::now() >= slot.deadline).then(|| "it did not join in time".to_owned());
        if let Some(child) = &mut slot.child
            && let Some(status) = child.status()
        {
            let words = child.last_output();
            if status.code() == Some(PANIC_STATUS) {
                return Err(Error::Cluster(format!("{}: {words}", slot.name)));
            }
            // A launcher may return at once and leave its worker running.
            if !(status.success() && slot.fresh) {
                fault = Some(format!("it ended with {status}{}{words}", if words.is_empty() { "" } else { ": " }));
            }
            slot.child = None;
        }
        let startable = slot.origin != Origin::ByHand && !slot.fresh && slot.starts < MAX_STARTS;
        match fault {
            Some(fault) if startable => {
                tracing::warn!("starting {} again: {fault}", slot.name);
                self.start(place)
            }
            Some(fault) => self.abandon(place, fault),
            None if startable && slot.ticket == 0 => self.start(place),
            None => Ok(()),
        }
    }

    fn start(&mut self, place: usize) -> Result<(), Error> {
        let placement = &self.placement;
        let slot = &mut self.slots[place];
        self.tickets += 1;
        let timeout = if self.established { placement.fault_timeout } else { placement.start_timeout };
        slot.child = None;
        slot.ticket = self.tickets;
        slot.fresh = true;
        slot.deadline = Instant::now() + timeout;
        slot.starts += 1;
        let rendezvous = self.rendezvous.as_ref().expect("workers are started while gathering");
        let binary = placement.remote_binary.clone().filter(|_| slot.origin != Origin::Local);
        let binary = binary.map_or_else(|| std::env::current_exe().map(OsString::from), Ok);
        let binary = binary.map_err(|error| Error::Cluster(format!("cannot find this program: {error}")))?;
        let mut words = vec![binary, "worker".into(), "--ticket".into(), slot.ticket.to_string().into()];
        if let Origin::Host(host) = &slot.origin {
            words.extend(rendezvous.file_for_hosts().into_iter().flat_map(|file| ["--invitation".into(), file.into()]));
            words = launch_words(&placement.launcher, host, words);
        }
        tracing::debug!(command = ?words, "starting {}", slot.name);
        match Child::start(&words, &rendezvous.invitation()) {
            Ok(child) => slot.child = Some(child),
            Err(error) => self.abandon(place, format!("cannot run {}: {error}", words[0].display()))?,
        }
        Ok(())
    }

    fn abandon(&mut self, place: usize, cause: String) -> Result<(), Error> {
        let slot = &mut self.slots[place];
        let name = slot.name.clone();
        if !self.established {
            return Err(Error::Cluster(format!("{name} did not start: {cause}")));
        }
        slot.child = None;
        slot.joined = None;
        slot.abandoned = true;
        if self.first_owner() > 0 && self.slots.iter().all(|slot| slot.abandoned) {
            return Err(Error::Cluster(format!("every host is lost; the last was {name}: {cause}")));
        }
        tracing::warn!("going on without {name}: {cause}");
        Ok(())
    }

    fn admit(&mut self, link: Link, hello: &Hello) -> Result<(), Error> {
        let place = self.slots.iter().position(|slot| match hello.ticket {
            Some(ticket) => slot.ticket == ticket && !slot.abandoned,
            None => slot.origin == Origin::ByHand && slot.joined.is_none(),
        });
        let refusal = match (place, decode(&hello.purpose)) {
            _ if hello.build != build() => {
                format!("it is a different build: {} there, {} here", hello.build, build())
            }
            _ if hello.problem != self.problem => "it was invited to another problem".to_owned(),
            (Some(place), Ok(Purpose::Join(address))) => {
                self.slots[place].joined = Some((link, address));
                self.slots[place].abandoned = false;
                return Ok(());
            }
            _ => "the run has no place for it".to_owned(),
        };
        link.send(&Admission::Err(refusal.clone())).ok();
        match place.filter(|_| hello.ticket.is_some()) {
            Some(place) => self.abandon(place, refusal),
            None => {
                tracing::warn!("refused a worker on {}: {refusal}", hello.host);
                Ok(())
            }
        }
    }

    /// Sends every worker the membership, and waits until they have linked to each other.
    fn introduce(&mut self) -> Result<Vec<(String, Link)>, Error> {
        let mut links = Vec::new();
        let mut members = vec![("the launcher".to_owned(), SocketAddr::from(([0; 4], 0)))];
        self.membership.clear();
        for (place, slot) in self.slots.iter_mut().enumerate() {
            if let Some((link, address)) = slot.joined.take() {
                self.membership.push(place);
                members.push((slot.name.clone(), address));
                links.push((slot.name.clone(), link));
            }
        }
        self.tickets += 1;
        let lost = |name: &str, error| Error::Lost(format!("lost the link to {name}: {error}"));
        for (worker, (name, link)) in links.iter().enumerate() {
            link.send(&Admission::Ok(self.part(worker, &members))).map_err(|error| lost(name, error))?;
        }
        let mut broken_links = vec![0; members.len()];
        for (worker, (name, link)) in links.iter().enumerate() {
            for other in link.receive::<Unreached>().map_err(|error| lost(name, error))? {
                broken_links[other] += 1;
                broken_links[worker + 1] += 1;
            }
        }
        if let Some(worst) =
            (1..members.len()).filter(|&process| broken_links[process] > 0).max_by_key(|&process| broken_links[process])
        {
            self.abandon(
                self.membership[worst - 1],
                format!("it has no link to some other workers (it listens at {})", members[worst].1),
            )?;
            return Err(Error::Lost("some workers cannot reach each other".into()));
        }
        Ok(links)
    }

    fn part(&self, worker: usize, members: &[(String, SocketAddr)]) -> Membership {
        let placement = &self.placement;
        let origin = &self.slots[self.membership[worker]].origin;
        let scratch = match (origin, &placement.scratch) {
            (Origin::Host(host), Some(path)) => Some(path.to_string_lossy().replace("{host}", host).into()),
            (Origin::Local, None) => Some(self.scratch.clone()),
            (_, path) => path.clone(),
        };
        Membership {
            process: worker + 1,
            members: members.to_vec(),
            layout: self.tickets,
            first_owner: self.first_owner(),
            threads: self.threads,
            sharing: if *origin == Origin::ByHand { 1 } else { placement.processes },
            memory: self.memory,
            scratch: scratch.map(|path| path.into_os_string()),
        }
    }
}

impl Drop for Launcher {
    /// Gives the workers a moment to clean up and leave; the rest are killed with their slots.
    fn drop(&mut self) {
        self.rendezvous = None;
        self.slots.iter_mut().for_each(|slot| slot.joined = None);
        let deadline = Instant::now() + Duration::from_millis(500);
        for child in self.slots.iter_mut().filter_map(|slot| slot.child.as_mut()) {
            while child.status().is_none() && Instant::now() < deadline {
                std::thread::sleep(Duration::from_millis(1));
            }
        }
    }
}
