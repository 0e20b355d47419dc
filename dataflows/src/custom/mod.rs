//! Problems of your own. Implement [`Traversal`] or [`Descent`], and get threads, processes, hosts, resuming and
//! streaming. The problems of this crate register with the runtime in the same way.
//!
//! Other processes run your own program with the argument `worker`. So `main` begins with [`serve_if_worker`] or
//! [`serve_descent_if_worker`], and then calls [`run`] or [`descend`]. `examples/arrangement.rs` and
//! `examples/golomb.rs` are whole programs.

mod graph;
mod worker;

pub use graph::{Outcome, Traversal, register, run};
pub use worker::{serve_descent_if_worker, serve_if_worker};

pub use crate::descent::{Agenda, Descent, Plan, descend, register as register_descent};
