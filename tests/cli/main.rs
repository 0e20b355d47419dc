//! The binary, end to end, in fresh directories.

mod bad_input;
mod bases;
mod chains;
mod cluster;
mod components;
mod damage;
mod definition;
mod delivery;
mod descents;
mod fans;
mod faults;
mod fields;
mod formats;
mod gradings;
#[cfg(any(debug_assertions, feature = "fault-injection"))]
mod injection;
mod interface;
mod manual;
mod models;
mod names;
mod namespaces;
mod pace;
mod peers;
mod precomputed;
mod reports;
mod resuming;
mod smoothness;
mod soak;
mod stored;
mod structures;
mod support;
mod tropical;
mod varieties_over_fields;
mod weights;
