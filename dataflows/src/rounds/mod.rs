//! Rounds: a state of which every process has a replica, advanced by batches of independent items.
//!
//! ```text
//!             finished rounds                items, cancellations, updates
//!   launcher ◄─────────────── leader ───────────────────────────────────► each other process
//!                                    ◄───────────── outcomes ────────────
//! ```
//!
//! As in Kredel's hybrid, "Parallel and distributed Gröbner bases computation in JAS", an update crosses to each
//! process once, and work is sent as numbers. The journal has a block for each round: an entry for each item, the last
//! of which holds the update.

mod follower;
mod leader;
mod mailbox;
mod replica;
mod stage;

pub use replica::{Replica, Work};
pub use stage::{complete, register};
