//! Zariski's runtime and its commands: timely dataflows across threads and machines, resumable from a journal.
//!
//! | To | Use |
//! |---|---|
//! | get an answer from text, in one call | a function of [`commands`], with [`Runtime::on_calling_thread`] |
//! | use threads, processes and hosts, and resume | the same with [`Runtime::open`], [`Options`] and [`cluster`] |
//! | start from polynomials and matrices | [`fans::Job`], [`gitfan::chamber::Job`], [`gb::run`], [`components::run`], [`parametric::run`], [`smooth::run`], [`triangular::run`] |
//! | explore a graph of your own | [`custom::Traversal`] |
//! | run a search of your own | [`custom::Descent`] |
//! | follow a run, or learn why it ended | [`Progress`], [`Statistics`], [`Error`] |
//!
//! A [`Runtime`] runs stages one after another. Each is a traversal of a graph, a descent through tasks that a plan
//! names, rounds on a shared state, or a single task. The runtime knows only these shapes: a problem registers with it
//! under a name, and a worker looks that up.
//!
//! Each process has one timely worker, which routes the work, and a pool of threads that compute. So a long step never
//! stalls communication, and hosts may differ in their number of cores.

// Each group imports only from those before it.

mod codec;
mod error;
mod message;
mod pool;
mod progress;
mod scope;
mod wire;

mod executor;
mod monitor;
mod network;
mod options;
mod runtime;

mod descent;
mod rounds;
mod task;
mod traversal;

pub mod components;
pub mod fans;
pub mod gb;
pub mod gitfan;
mod orbit_lines;
pub mod parametric;
pub mod smooth;
pub mod synthetic;
pub mod triangular;

pub mod cluster;
pub mod commands;
pub mod custom;

use codec::{decode, encode};
pub use error::Error;
pub use options::Options;
pub use progress::{ProcessStatus, Progress, StageTime, Statistics};
pub use runtime::{Runtime, kept};
