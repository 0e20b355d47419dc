//! The binary, end to end, in fresh directories.

mod bad_input;
mod bases;
mod chains;
mod cluster;
mod definition;
mod fans;
mod faults;
mod manual;
mod namespaces;
mod peers;
mod precomputed;
mod reports;
mod resuming;
mod smoothness;
mod soak;
mod stored;
mod structures;
mod support;
mod weights;
