//! Processes on this and other machines: where they are, and how one of them works for a run.

pub use crate::network::{PANIC_STATUS, Placement, WorkerOptions, hosts};
use crate::{Error, fans, gb, gitfan, network, parametric, smooth, synthetic, triangular};

/// Each makes the stages of one problem known to this process.
const PROBLEMS: [fn(); 7] = [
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
