//! Starting processes on this and other machines, and joining them by authenticated links.
//!
//! The launcher listens, and starts workers with an *invitation*: its addresses and a fresh secret. Each worker joins,
//! gets the membership, and links to the others. Timely cannot outlive a process, so after any fault all links are
//! dropped; the surviving workers join again, and the launcher replaces or forgoes the rest.

mod child;
pub mod hosts;
mod launcher;
mod link;
mod listener;
mod mesh;
mod placement;
mod process;
mod protocol;
pub mod registry;
mod rendezvous;
mod worker;

pub use launcher::Launcher;
pub use placement::Placement;
pub use process::{Process, Resources, Signal, threads};
pub use protocol::PANIC_STATUS;
pub use worker::{WorkerOptions, work};
