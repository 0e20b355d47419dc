//! Processes on this and other machines: where they are, and how one of them works for a run.

pub use crate::network::{PANIC_STATUS, Placement, WorkerOptions, hosts};
use crate::{Error, components, fans, gb, gitfan, network, parametric, smooth, synthetic, triangular};

/// Each makes the stages of one problem known to this process.
const PROBLEMS: [fn(); 8] = [
    components::register,
    fans::register,
    gb::register,
    gitfan::register,
    parametric::register,
    smooth::register,
    synthetic::register,
    triangular::register,
];

/// Works for the run that wrote `invitation` until it ends. Returns `None` if that is no invitation.
///
/// It knows the problems of this crate, and those that were registered through [`crate::custom`].
pub fn work(invitation: &str, options: &WorkerOptions) -> Option<Result<(), Error>> {
    PROBLEMS.iter().for_each(|register| register());
    network::work(invitation, options)
}

/// If this process was started as a worker, serves the run and exits. Otherwise returns at once.
///
/// Other processes run the launcher's own program with the argument `worker`, so its `main` begins with this.
pub fn serve_if_worker() {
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
