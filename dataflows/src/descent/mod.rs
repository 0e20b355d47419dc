//! The descent: tasks of very unequal length, whose outcomes decide what else is to be done.
//!
//! ```text
//!    ┌──────── feedback ◄── tasks and retractions, exchanged ──┐
//!    ▼                                                         │
//!  solve (every process) ────────── outcomes ──────────► decide (leader) ◄── the journal so far
//!                                                              │ finished tasks, findings
//!                                                              ▼
//!                                                       ledger (launcher)
//! ```
//!
//! `decide` holds the plan, and the frontier of waiting tasks, which is in sled beyond its share of memory. It sends the
//! most urgent task wherever a thread is idle. `solve` holds a capability for each task until that is solved or
//! retracted, so the scope ends when the plan does.
//!
//! The journal has each task with its outcome, in the order in which the plan took them. A resumed run feeds them to a
//! new plan, which so comes to the same state, on any number of processes.

mod dataflow;
mod decide;
mod ledger;
mod live;
mod plan;
mod protocol;
mod scheduler;
mod sequential;
mod solve;
mod stage;

pub use live::LiveTasks;
pub use plan::{Agenda, Descent, Plan};
pub use sequential::recorded_findings;
pub use stage::{descend, register};
