//! Tasks that the launcher hands out one by one, as threads fall idle, and may take back.
//!
//! ```text
//!              orders, cancellations, news
//!   launcher ───────────────────────────────► each process: a crew, and one copy of the shared state
//!            ◄───────────────────────────────
//!                        reports
//! ```
//!
//! Two policies stand on this dataflow. In [`rounds`] all processes keep the same state, and an order is a mere number.
//! In a [`descent`] a plan on the launcher names the tasks, and a result may add tasks or make others needless.

pub mod descent;
mod desk;
mod post;
pub mod rounds;

use std::sync::Arc;
use std::time::{Duration, Instant};

use foldhash::HashMap;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use zariski_algebra::Cancel;
use zariski_algebra::f4::{Claim, Completion, Images, Method, System};

use self::post::{Letter, Post};
use crate::crew::Crew;
use crate::member::Member;
use crate::{Error, decode, encode, gb, parametric, smooth, triangular};

/// From an encoded task to its encoded outcome.
pub type Solver = Arc<dyn Fn(&[u8], &Cancel) -> Result<Vec<u8>, Error> + Send + Sync>;

pub fn solver<T: DeserializeOwned, O: Serialize>(
    solve: impl Fn(T, &Cancel) -> Result<O, zariski_algebra::Error> + Send + Sync + 'static,
) -> Solver {
    Arc::new(move |task, cancel| Ok(encode(&solve(decode(task)?, cancel)?)))
}

/// What every process must know to take orders.
#[derive(Clone, Serialize, Deserialize)]
pub enum Assignment {
    Completion(Completion),
    Images(Images),
    Claim(Claim),
    Race(System, Method),
    Cases(zariski_algebra::parametric::Family),
    Charts,
    Chains(zariski_algebra::triangular::Solver),
}

/// The state that a process keeps between orders.
pub trait State {
    /// Takes in a change, which voids all earlier orders.
    fn hear(&mut self, news: &[u8]) -> Result<(), Error>;
    /// What carries out orders now; `None` if no more will come.
    fn solver(&mut self) -> Result<Option<Solver>, Error>;
}

impl State for Solver {
    fn hear(&mut self, _: &[u8]) -> Result<(), Error> {
        Err(Error::Internal("these tasks share no state".into()))
    }

    fn solver(&mut self) -> Result<Option<Solver>, Error> {
        Ok(Some(Arc::clone(self)))
    }
}

impl Assignment {
    fn state(&self) -> Result<Box<dyn State>, Error> {
        Ok(match self {
            Assignment::Completion(completion) => Box::new(rounds::Replica::new(completion)?),
            Assignment::Images(images) => Box::new(gb::image_solver(images)),
            Assignment::Claim(claim) => Box::new(gb::claim_solver(claim)),
            Assignment::Race(system, method) => Box::new(gb::race_solver(system, *method)),
            Assignment::Cases(family) => Box::new(parametric::case_solver(family)),
            Assignment::Charts => Box::new(smooth::chart_solver()),
            Assignment::Chains(solver) => Box::new(triangular::task_solver(solver)),
        })
    }
}

/// A task that is done.
pub struct Report {
    pub order: u64,
    pub process: usize,
    pub outcome: Vec<u8>,
    pub elapsed: Duration,
}

/// The orders at work in this process. Dropping them cancels them.
struct Orders {
    crew: Crew<Option<Report>>,
    tokens: HashMap<u64, Cancel>,
    threads: usize,
    process: usize,
}

impl Orders {
    fn new(member: &Member) -> Orders {
        let crew = Crew::new(Arc::clone(&member.meter), |report: &Option<_>| report.iter().len());
        Orders { crew, tokens: HashMap::default(), threads: member.resources.threads, process: member.worker.index() }
    }

    fn start(&mut self, order: u64, task: Vec<u8>, solver: &Solver) -> Result<(), Error> {
        let solver = Arc::clone(solver);
        let process = self.process;
        let cancel = self.tokens.entry(order).or_default().clone();
        let job = move || {
            let start = Instant::now();
            let outcome = cancel.check().map_err(Error::from).and_then(|()| solver(&task, &cancel));
            (!cancel.is_set())
                .then(|| Ok(Report { order, process, outcome: outcome?, elapsed: start.elapsed() }))
                .transpose()
        };
        let communicator = std::thread::current();
        self.crew.submit(job, self.tokens.len().min(self.threads), move || communicator.unpark())
    }

    fn cancel(&mut self, order: u64) {
        self.tokens.remove(&order).iter().for_each(Cancel::set);
    }

    fn report(&mut self) -> Result<Option<Report>, Error> {
        while let Some(report) = self.crew.result().transpose()? {
            if let Some(report) = report.filter(|report| self.tokens.remove(&report.order).is_some()) {
                return Ok(Some(report));
            }
        }
        Ok(None)
    }
}

impl Drop for Orders {
    fn drop(&mut self) {
        self.tokens.values().for_each(Cancel::set);
    }
}

/// A worker's part: carries out orders until the launcher ends the stage.
pub fn follow(member: &mut Member, assignment: &Assignment) -> Result<(), Error> {
    let mut post = Post::open(member);
    let mut orders = Orders::new(member);
    let mut state = assignment.state()?;
    let mut solver = None;
    let mut waiting = Vec::new();
    loop {
        // All letters are read first: a process that lags behind then skips the rounds that are over.
        while let Some((_, letter, body)) = post.receive()? {
            match letter {
                Letter::Order(order) => waiting.push((order, body)),
                Letter::Cancel(order) => {
                    waiting.retain(|known| known.0 != order);
                    orders.cancel(order);
                }
                Letter::News => {
                    solver = None;
                    state.hear(&body)?;
                    member.worker.step();
                }
                Letter::End | Letter::Report(..) => return Ok(()),
            }
        }
        let Some(current) = &solver else {
            solver = Some(state.solver()?);
            member.worker.step();
            continue;
        };
        if let Some(current) = current {
            waiting.drain(..).try_for_each(|(order, task)| orders.start(order, task, current))?;
        }
        while let Some(report) = orders.report()? {
            post.send(0, Letter::Report(report.order, report.elapsed), &report.outcome);
        }
        member.turn()?;
    }
}
