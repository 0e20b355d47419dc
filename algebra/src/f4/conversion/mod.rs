//! Bases for orders that are hard to compute directly.

pub mod completer;
pub mod orders;
pub mod tasks;
