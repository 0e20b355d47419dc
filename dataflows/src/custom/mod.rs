//! Problems of your own. Implement [`Traversal`] or [`Descent`], and get threads, processes, hosts, resuming and
//! streaming. The problems of this crate register with the runtime in the same way.
//!
//! Other processes run your own program with the argument `worker`. So `main` [registers](register_descent) its problems
//! and calls [`cluster::serve_if_worker`], before [`run`] or [`descend`]. `examples/arrangement.rs` and
//! `examples/golomb.rs` are whole programs.

mod graph;

pub use graph::{Outcome, Traversal, register, run};

use crate::cluster;
pub use crate::descent::{Agenda, Descent, Plan, descend, register as register_descent};

/// [Registers](register) a traversal, and then calls [`cluster::serve_if_worker`].
pub fn serve_if_worker<T: Traversal>() {
    register::<T>();
    cluster::serve_if_worker();
}
