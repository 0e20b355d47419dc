//! A user's program as a worker.

use super::graph::{Traversal, register};
use crate::cluster::{WorkerOptions, work};
use crate::descent::{self, Descent};

/// If this process was started as a worker, serves the run and exits. Otherwise returns at once.
pub fn serve_if_worker<T: Traversal>() {
    register::<T>();
    serve();
}

/// The same for a descent.
pub fn serve_descent_if_worker<D: Descent>() {
    descent::register::<D>();
    serve();
}

fn serve() {
    let arguments = Vec::from_iter(std::env::args_os().skip(1));
    if arguments.first().is_none_or(|command| command != "worker") {
        return;
    }
    let flag = |name: &str| arguments.windows(2).find(|pair| pair[0] == name).map(|pair| &pair[1]);
    let ticket = flag("--ticket").and_then(|ticket| ticket.to_str()?.parse().ok());
    let invitation = flag("--invitation")
        .map_or_else(|| std::io::stdin().lines().next(), |file| Some(std::fs::read_to_string(file)));
    let outcome = invitation.and_then(|line| work(&line.ok()?, &WorkerOptions { ticket, ..WorkerOptions::default() }));
    let failure = outcome.map_or(Some("there is no invitation to a run".to_owned()), |outcome| {
        outcome.err().map(|error| error.to_string())
    });
    // The launcher passes this on to the user.
    failure.iter().for_each(|cause| eprintln!("error: {cause}"));
    std::process::exit(failure.is_some().into());
}
