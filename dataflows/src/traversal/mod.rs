//! The traversal of a graph, as an iterative timely dataflow.
//!
//! ```text
//!    ┌───────────────── feedback ◄── new nodes ──┐
//!    ▼                                           │
//!  expand ── neighbours, exchanged by key ──► visit
//!    │ finished                                  │ discovered
//!    └────────────► ledger (launcher) ◄──────────┘
//! ```
//!
//! Nodes flow freely; timestamps only mark what may be committed. `expand` sends a node's neighbours and its result
//! at the same time `t`. `visit` reports a new node at the *earliest time that can still reach it*, not at the time
//! of the message: a repeat that it later drops may come from an earlier time. So once the ledger's frontier has passed
//! `t`, it has every neighbour of every node finished by `t`.

mod batches;
mod dataflow;
mod expand;
mod graph;
mod ledger;
mod replay;
mod restore;
mod shard;
mod stage;
mod visit;

pub use graph::{BRANCH, Expansion, Graph, GraphSource, LEAF};
pub use ledger::Output;
pub use replay::{for_each_finished, replay};
pub use stage::{Stage, register};
